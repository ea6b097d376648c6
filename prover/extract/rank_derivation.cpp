// V is a tableau for L₀ ∨ (L₁ ∨ (L₂ ∨ ...)), where each layer L has its own subtableau below it.
// At such a ∨, Definition 22 takes a clause C of the layers to the right, and adds it to each
// literal of the layer to the left. So the subtableau of that layer derives G ∨ C, for a clause G
// of the next rank. Then G ∨ C stands in for C in the layers to the right, and the last leaves G.
// The definition makes these derivations for every C. We make those that are asked for, each once.
#include "prover/extract/rank_derivation.hpp"

#include <algorithm>

#include "prover/base/text.hpp"
#include "prover/extract/branch_writer.hpp"

namespace stabcert {
namespace {

// Derives one goal G.
class GoalWriter : BranchWriter {
 public:
  GoalWriter(const System& system, const Tableau& tableau, const RankStep& step, const Lits& goal,
             Proof& proof, std::size_t& allowance, const Budget& budget)
      : BranchWriter(tableau, budget),
        system_(system),
        step_(step),
        goal_(goal),
        proof_(proof),
        allowance_(allowance) {}

  ClauseId write() {
    return step_.zone == Zone::top ? descend(tableau.root).id : past(step_.rank.size(), {}).id;
  }

 private:
  [[nodiscard]] const Layer& layer(std::size_t position) const {
    return tableau.layers[step_.rank[position]].literals;
  }

  static bool meets(const Lits& clause, const Layer& layer) {
    return std::ranges::any_of(layer,
                               [&](Lit lit) { return std::ranges::binary_search(clause, lit); });
  }

  // A subset of G ∨ C, by the subtableaux of the first `count` layers. C is a clause of the
  // disjunction of the other layers: it has a literal of each.
  BranchClause past(std::size_t count, Lits clause) {
    spend(step_.rank.size());
    while (count > 0 && meets(clause, layer(count - 1))) {
      --count;
    }
    if (count == 0) {
      return premise(clause);
    }
    minimise(count, clause);
    if (const auto known = known_.find({count, clause}); known != known_.end()) {
      return known->second;
    }
    return known_[{count, clause}] = through(count - 1, clause);
  }

  // The clausal form is subsumption-minimal: a literal goes if the others meet all the layers.
  void minimise(std::size_t first, Lits& clause) {
    for (std::size_t j = clause.size(); j-- > 0;) {
      Lits others = clause;
      others.erase(others.begin() + static_cast<std::ptrdiff_t>(j));
      std::size_t met = first;
      while (met < step_.rank.size() && meets(others, layer(met))) {
        ++met;
      }
      clause = met == step_.rank.size() ? others : clause;
    }
  }

  // Λ′(C): the subtableau of one layer, with C added to each of its literals.
  BranchClause through(std::size_t position, const Lits& clause) {
    std::map<Lit, BranchClause> label;
    for (const Lit in_state : layer(position)) {
      const Lit lit = system_.at(entry_of(step_.zone), in_state);
      Lits wider = clause;
      wider.push_back(in_state);
      BranchClause given =
          normalise(wider)
              ? past(position, std::move(wider))
              : BranchClause{proof_.split(lit.atom()), {{lit.atom(), false}, {lit.atom(), true}}};
      if (!std::ranges::binary_search(given.literals, lit)) {
        return given;
      }
      label.emplace(lit, std::move(given));
    }
    branch = std::move(label);
    const Node& explosion = tableau[tableau.layers[step_.rank[position]].explosion];
    return descend(explosion.children[step_.zone == Zone::base ? 0 : 1]);
  }

  // A clause that meets every layer includes one of their clausal form.
  BranchClause premise(const Lits& clause) {
    const auto found = std::ranges::find_if(
        step_.premises, [&](const Lits& each) { return std::ranges::includes(clause, each); });
    const auto position = static_cast<std::size_t>(found - step_.premises.begin());
    Lits literals = system_.at(entry_of(step_.zone), step_.premises.at(position));
    normalise(literals);
    return {proof_.leaf(part_of(system_, step_.zone).clauses().size() + position),
            std::move(literals)};
  }

  void spend(std::size_t work) {
    if (allowance_ < work) {
      throw GaveUp("the derivations of Definition 22 are past their limit");
    }
    allowance_ -= work;
  }

  ClauseId disjunction(const Node& node) override {
    spend(1);
    return node.rule == Expansion::split ? proof_.split(node.literals[0].atom())
                                         : proof_.leaf(node.subject);
  }

  // φ · ¬φ · ⊥, with the positive literal first.
  ClauseId closure(Lit lit, ClauseId with, ClauseId against) override {
    spend(1);
    const Link link{{lit.atom(), true}, lit.negative() ? with : against};
    return proof_.chain(lit.negative() ? against : with, {&link, 1});
  }

  // A leaf is a layer of the next rank, so G has one of its literals. The one that the branch got
  // first leaves the most of the ∨ above it unneeded.
  std::optional<BranchClause> purity(const Node& node, std::size_t /*depth*/) override {
    spend(1);
    const BranchClause* best = nullptr;
    for (const Lit lit : tableau.layers[tableau[node.children[0]].subject].literals) {
      if (std::ranges::binary_search(goal_, lit)) {
        const BranchClause& clause = branch.at(system_.at(exit_of(step_.zone), lit));
        best = best == nullptr || clause.id < best->id ? &clause : best;
      }
    }
    if (best == nullptr) {
      throw Error("a clause of a rank misses one of its layers");
    }
    return *best;
  }

  const System& system_;
  const RankStep& step_;
  const Lits& goal_;
  Proof& proof_;
  std::size_t& allowance_;
  std::map<std::pair<std::size_t, Lits>, BranchClause> known_;
};

}  // namespace

std::vector<ClauseId> derive_from_tableau(const System& system, const Tableau& tableau,
                                          const RankStep& step, Proof& proof,
                                          std::size_t& allowance, const Budget& budget) {
  return mapped(step.goals, [&](const Lits& goal) {
    return GoalWriter(system, tableau, step, goal, proof, allowance, budget).write();
  });
}

}  // namespace stabcert
