#include "prover/tableau/expand.hpp"

#include <algorithm>

#include "prover/tableau/rules.hpp"

namespace stabcert {
namespace {

constexpr std::size_t max_splits = 4000;  // in one branch between two layers

// A closed subtableau, and the literals of the branch that it uses.
struct Closed {
  NodeId node{};
  Lits used;

  // Whether it uses the literal, which it then no longer takes from the branch.
  bool discharge(Lit lit) { return std::erase(used, lit) > 0; }

  void use(const Lits& literals) {
    used.insert(used.end(), literals.begin(), literals.end());
    normalise(used);
  }
};

// Expands the branches of one zone until they close or reach a layer.
class Expander {
 public:
  Expander(const System& system, Tableau& tableau, Zone zone, Branching branching,
           const Budget& budget)
      : system_(system),
        tableau_(tableau),
        zone_(zone),
        clauses_(part_of(system, zone).clauses()),
        rules_(system, tableau, zone),
        branching_(branching),
        budget_(budget),
        holds_(2 * part_of(system, zone).atoms().size()),
        in_state_(holds_.size() / 2) {
    for (const StateVariable& variable : system.state) {
      if (zone != Zone::base) {
        in_state_[variable.*exit_of(zone)] = true;
      }
    }
  }

  // Nothing if a branch stays open, which can happen at 0 only.
  std::optional<NodeId> close(Lits label) {
    if (!normalise(label)) {
      return rules_.unfold(rules_.closure(*std::ranges::adjacent_find(label, {}, &Lit::atom)));
    }
    std::ranges::for_each(label, [&](Lit lit) { extend(lit); });
    const std::optional<Closed> closed = expand(0);
    retract(0);
    return closed ? std::optional(rules_.unfold(closed->node)) : std::nullopt;
  }

 private:
  [[nodiscard]] bool holds(Lit lit) const { return holds_[lit.code()]; }

  void extend(Lit lit) {
    holds_[lit.code()] = true;
    branch_.push_back(lit);
  }

  void retract(std::size_t length) {
    for (; branch_.size() > length; branch_.pop_back()) {
      holds_[branch_.back().code()] = false;
    }
  }

  // The literals of the clause whose branches would not close at once; nothing if it is satisfied.
  [[nodiscard]] std::optional<Lits> open_literals(std::size_t clause) const {
    if (std::ranges::any_of(clauses_[clause], [&](Lit lit) { return holds(lit); })) {
      return std::nullopt;
    }
    Lits open;
    std::ranges::copy_if(clauses_[clause], std::back_inserter(open),
                         [&](Lit lit) { return !holds(~lit); });
    return open;
  }

  [[nodiscard]] Lits closers(std::size_t clause) const {
    Lits result = negated(clauses_[clause]);
    std::erase_if(result, [&](Lit lit) { return !holds(lit); });
    return result;
  }

  // ∨ on the clauses that leave one branch open. Returns a clause that leaves none, if any.
  std::optional<std::size_t> propagate(std::vector<std::pair<std::size_t, Lit>>& forced) {
    for (std::size_t known = SIZE_MAX; known != forced.size();) {
      budget_.poll();
      known = forced.size();
      for (std::size_t clause = 0; clause < clauses_.size(); ++clause) {
        const std::optional<Lits> open = open_literals(clause);
        if (open && open->empty()) {
          return clause;
        }
        if (open && open->size() == 1) {
          forced.emplace_back(clause, open->front());
          extend(open->front());
        }
      }
    }
    return std::nullopt;
  }

  // Satisfies clauses by literals that Purity will drop, and returns the shortest of the rest.
  std::optional<std::size_t> choose_clause() {
    while (true) {
      std::optional<std::pair<std::size_t, std::size_t>> shortest;
      std::vector<bool> occurs(holds_.size());
      for (std::size_t clause = 0; clause < clauses_.size(); ++clause) {
        if (const std::optional<Lits> open = open_literals(clause)) {
          std::ranges::for_each(*open, [&](Lit lit) { occurs[lit.code()] = true; });
          shortest =
              std::min(shortest.value_or(std::pair(SIZE_MAX, clause)), {open->size(), clause});
        }
      }
      const std::size_t length = branch_.size();
      for (std::size_t atom = 0; atom < in_state_.size(); ++atom) {
        const Lit lit(atom, occurs[Lit(atom, true).code()]);
        if (!in_state_[atom] && occurs[lit.code()] && !occurs[(~lit).code()]) {
          extend(lit);
        }
      }
      if (branch_.size() == length) {
        return shortest ? std::optional(shortest->second) : std::nullopt;
      }
    }
  }

  Closed loop(std::size_t layer) {
    Closed closed{rules_.loop(layer), {}};
    closed.use(system_.at(exit_of(zone_), tableau_.layers[layer].literals));
    return closed;
  }

  std::optional<Closed> detect_loop() {
    const auto in_branch = [&](Lit lit) { return holds(system_.at(exit_of(zone_), lit)); };
    for (std::size_t j = 0; zone_ != Zone::base && j < tableau_.layers.size(); ++j) {
      if (std::ranges::all_of(tableau_.layers[j].literals, in_branch)) {
        return loop(j);
      }
    }
    return std::nullopt;
  }

  Closed new_layer() {
    Layer layer;
    for (std::size_t j = 0; j < system_.state.size(); ++j) {
      for (const Lit lit : {Lit(j, false), Lit(j, true)}) {
        if (holds(system_.at(exit_of(zone_), lit))) {
          layer.push_back(lit);
        }
      }
    }
    tableau_.layers.push_back({std::move(layer)});
    return loop(tableau_.layers.size() - 1);
  }

  // A branch that closes without its own literal makes the rule, and the other branches, needless.
  std::optional<Closed> branch_on(std::size_t clause, std::size_t splits) {
    Lits cases = *open_literals(clause);
    const bool splits_atom = branching_ == Branching::on_atoms;
    Closed all{{}, splits_atom ? Lits{} : closers(clause)};
    cases = splits_atom ? Lits{cases[0], ~cases[0]} : cases;
    std::vector<std::pair<Lit, NodeId>> children;
    for (const Lit lit : cases) {
      extend(lit);
      std::optional<Closed> child = expand(splits + 1);
      retract(branch_.size() - 1);
      if (!child || !child->discharge(lit)) {
        return child;
      }
      all.use(child->used);
      children.emplace_back(lit, child->node);
    }
    all.node = splits_atom ? rules_.split(cases[0], children[0].second, children[1].second)
                           : rules_.disjunction(clause, children);
    return all;
  }

  std::optional<Closed> expand(std::size_t splits) {
    if (splits > max_splits) {
      throw GaveUp("a branch is past the limit of " + std::to_string(max_splits) +
                   " splits; try the default strategy");
    }
    const std::size_t length = branch_.size();
    std::vector<std::pair<std::size_t, Lit>> forced;
    const std::optional<std::size_t> conflict = propagate(forced);
    std::optional<Closed> closed =
        conflict ? Closed{rules_.disjunction(*conflict), closers(*conflict)} : detect_loop();
    if (!closed) {
      if (const std::optional<std::size_t> clause = choose_clause()) {
        closed = branch_on(*clause, splits);
      } else if (zone_ != Zone::base) {
        closed = new_layer();
      }
    }
    for (; closed && !forced.empty(); forced.pop_back()) {
      const auto [clause, lit] = forced.back();
      if (closed->discharge(lit)) {
        closed->node = rules_.disjunction(clause, {{lit, closed->node}});
        closed->use(closers(clause));
      }
    }
    retract(length);
    return closed;
  }

  const System& system_;
  Tableau& tableau_;
  Zone zone_;
  const std::vector<Lits>& clauses_;
  Rules rules_;
  Branching branching_;
  const Budget& budget_;
  std::vector<bool> holds_;
  std::vector<bool> in_state_;
  Lits branch_;
};

}  // namespace

std::variant<Tableau, Run> expand(const System& system, Branching branching, const Budget& budget) {
  Tableau tableau;
  const NodeId root = *Expander(system, tableau, Zone::top, branching, budget).close({});
  Expander base(system, tableau, Zone::base, branching, budget);
  Expander step(system, tableau, Zone::step, branching, budget);
  for (std::size_t rank = 0, first = 0; first < tableau.layers.size(); ++rank) {
    const std::size_t end = tableau.layers.size();
    budget.report("rank " + std::to_string(rank) + ", " + std::to_string(end) + " layers");
    for (; first < end; ++first) {
      const Layer layer = tableau.layers[first].literals;
      const std::optional<NodeId> at_zero = base.close(system.at(&StateVariable::base, layer));
      if (!at_zero) {
        return Run{static_cast<Integer>(rank), {}};
      }
      explode(tableau, first, *at_zero, *step.close(system.at(&StateVariable::after, layer)));
    }
  }
  finish(tableau, root);
  return tableau;
}

}  // namespace stabcert
