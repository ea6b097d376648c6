// A resolution chain, read backwards, is a branch: under the negation of its result, each clause
// of the chain leaves one literal open, and the first leaves none.
#include <algorithm>

#include "prover/tableau/induction.hpp"
#include "prover/tableau/rules.hpp"

namespace stabcert {
namespace {

class Translator {
 public:
  // Translates the lines that the goals rest on. Hypothesis j is the tableau's layer `places[j]`.
  Translator(const System& system, Zone zone, const Proof& proof, std::span<const ClauseId> goals,
             const std::vector<std::size_t>& places, Tableau& tableau, const Budget& budget)
      : part_(part_of(system, zone)),
        proof_(proof),
        places_(places),
        rules_(system, tableau, zone),
        clauses_(proof.size()),
        nodes_(proof.size()),
        is_in_clause_(2 * part_.atoms().size()) {
    for (const ClauseId line : proof.cone(goals)) {
      budget.poll();
      Lits& clause = clauses_[number(line)];
      if (!proof.is_leaf(line)) {
        translate(line);
      } else if (is_clause(line)) {
        clause = part_.clauses()[proof.tag(line)];
      } else if (proof.tag(line) < Proof::split_tag) {
        clause = negated(system.at(exit_of(zone), tableau.layers[layer_of(line)].literals));
        normalise(clause);
      }
    }
  }

  NodeId unfold(ClauseId goal) { return rules_.unfold(close(goal)); }

 private:
  [[nodiscard]] bool is_clause(ClauseId line) const {
    return proof_.is_leaf(line) && proof_.tag(line) < part_.clauses().size();
  }

  [[nodiscard]] std::size_t layer_of(ClauseId line) const {
    return places_[proof_.tag(line) - part_.clauses().size()];
  }

  // Closes a branch in which the line's clause is false.
  NodeId close(ClauseId line) {
    if (!proof_.is_leaf(line)) {
      return rules_.purity(negated(clauses_[number(line)]), nodes_[number(line)]);
    }
    const std::size_t tag = proof_.tag(line);
    return is_clause(line)           ? rules_.disjunction(tag)
           : tag >= Proof::split_tag ? rules_.closure({tag - Proof::split_tag, false})
                                     : rules_.loop(layer_of(line));
  }

  // The clauses on the way are not written out: one of m literals may lose them in m links.
  Lits end_of_chain(ClauseId line) {
    Lits clause;
    const auto take = [&](ClauseId parent, std::optional<Lit> pivot) {
      for (const Lit lit : clauses_[number(parent)]) {
        if (lit != pivot && !is_in_clause_[lit.code()]) {
          is_in_clause_[lit.code()] = true;
          clause.push_back(lit);
        }
      }
    };
    take(proof_.first(line), std::nullopt);
    for (const auto& [pivot, other] : proof_.links(line)) {
      is_in_clause_[(~pivot).code()] = false;
      take(other, pivot);
    }
    std::erase_if(clause, [&](Lit lit) { return !is_in_clause_[lit.code()]; });
    for (const Lit lit : clause) {
      is_in_clause_[lit.code()] = false;
    }
    normalise(clause);
    return clause;
  }

  void translate(ClauseId line) {
    NodeId node = close(proof_.first(line));
    for (const auto& [pivot, other] : proof_.links(line)) {
      node = is_clause(other) ? rules_.disjunction(proof_.tag(other), {{pivot, node}})
                              : rules_.split(~pivot, close(other), node);
    }
    clauses_[number(line)] = end_of_chain(line);
    nodes_[number(line)] = node;
  }

  const Part& part_;
  const Proof& proof_;
  const std::vector<std::size_t>& places_;
  Rules rules_;
  std::vector<Lits> clauses_;
  std::vector<NodeId> nodes_;
  std::vector<bool> is_in_clause_;  // by literal, within end_of_chain
};

}  // namespace

Tableau tableau_of(const System& system, const Induction& induction, const Budget& budget) {
  Tableau tableau;
  std::vector<std::size_t> places(induction.layers.size());
  for (const std::size_t layer : induction.needed) {
    places[layer] = tableau.layers.size();
    tableau.layers.push_back({induction.layers[layer]});
  }
  Translator base(system, Zone::base, induction.base, induction.at_base, places, tableau, budget);
  Translator step(system, Zone::step, induction.step, induction.at_step, places, tableau, budget);
  for (std::size_t j = 0; j < tableau.layers.size(); ++j) {
    const NodeId at_zero = base.unfold(induction.at_base[j]);
    explode(tableau, j, at_zero, step.unfold(induction.at_step[j]));
  }
  Translator top(system, Zone::top, induction.top, {&induction.root, 1}, places, tableau, budget);
  finish(tableau, top.unfold(induction.root));
  return tableau;
}

}  // namespace stabcert
