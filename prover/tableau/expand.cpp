#include "prover/tableau/expand.hpp"

#include <algorithm>
#include <numeric>

#include "prover/tableau/rules.hpp"
#include "prover/tableau/zones.hpp"

namespace stabcert {
namespace {

constexpr std::size_t max_splits = 4000;  // in one branch between two layers

// Ranks can take exponentially long to come back, and each is built anew.
constexpr std::size_t max_global_ranks = 64;
constexpr std::size_t max_global_nodes = 1'000'000;
constexpr std::size_t max_layers_of_rank = 1000;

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
        in_state_(exit_variables(system, zone)) {}

  // From now on, a branch can end only in the layers that are made from now on.
  void start_rank() { first_layer_ = tableau_.layers.size(); }

  // Nothing if a branch stays open, which can happen at 0 only.
  std::optional<NodeId> close(Lits label) {
    if (!normalise(label)) {
      return rules_.closure(*std::ranges::adjacent_find(label, {}, &Lit::atom));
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

  // The literals of the branch that contradict a literal of the clause.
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

  // The shortest clause that the branch does not satisfy. First, a literal outside the state whose
  // complement is in no such clause joins the branch: it can do no harm, and Purity will drop it.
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
    for (std::size_t j = first_layer_; zone_ != Zone::base && j < tableau_.layers.size(); ++j) {
      if (std::ranges::all_of(tableau_.layers[j].literals, in_branch)) {
        return loop(j);
      }
    }
    return std::nullopt;
  }

  Closed new_layer() {
    tableau_.layers.push_back({layer_at_exit(system_, zone_, [&](Lit lit) { return holds(lit); })});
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
    if (tableau_.global && (tableau_.nodes.size() > max_global_nodes ||
                            tableau_.layers.size() - first_layer_ > max_layers_of_rank)) {
      throw GaveUp("the tableau is past the limits of global looping");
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
  std::size_t first_layer_ = 0;
};

// Applies Explosion to each layer of a rank. False if the case 0 of one stays open.
bool explode_all(const System& system, Tableau& tableau, const Rank& rank, Expander& base,
                 Expander& step) {
  for (const std::size_t position : rank) {
    const Layer layer = tableau.layers[position].literals;
    const std::optional<NodeId> at_zero = base.close(system.at(&StateVariable::base, layer));
    if (!at_zero) {
      return false;
    }
    explode(tableau, position, *at_zero, *step.close(system.at(&StateVariable::after, layer)));
  }
  return true;
}

Rank layers_from(const Tableau& tableau, std::size_t first) {
  Rank rank(tableau.layers.size() - first);
  std::iota(rank.begin(), rank.end(), first);
  return rank;
}

// Makes the newest layers a rank that can be compared with others. They are sorted, and one that
// includes another is dropped, since p ∨ (p ∧ q) is p. The branches that end in them, which are the
// nodes from `first_node` on, are told.
std::vector<Layer> settle_rank(const System& system, Tableau& tableau, std::size_t first_layer,
                               std::size_t first_node) {
  std::vector<Layer> found;
  for (const std::size_t position : layers_from(tableau, first_layer)) {
    found.push_back(std::move(tableau.layers[position].literals));
  }
  std::vector<Layer> kept;
  std::ranges::copy_if(found, std::back_inserter(kept), [&](const Layer& layer) {
    return std::ranges::none_of(found, [&](const Layer& other) {
      return other.size() < layer.size() && std::ranges::includes(layer, other);
    });
  });
  std::ranges::sort(kept);
  tableau.layers.resize(first_layer);
  for (const Layer& layer : kept) {
    tableau.layers.push_back({layer});
  }
  for (Node& node : std::span(tableau.nodes).subspan(first_node)) {
    if (node.rule == Expansion::purity) {
      std::size_t& subject = tableau.nodes[number(node.children[0])].subject;
      const auto included = std::ranges::find_if(kept, [&](const Layer& layer) {
        return std::ranges::includes(found[subject - first_layer], layer);
      });
      subject = first_layer + static_cast<std::size_t>(included - kept.begin());
      node.literals = system.at(exit_of(node.zone), *included);
    }
  }
  return kept;
}

}  // namespace

std::variant<Tableau, Run> expand(const System& system, Branching branching, const Budget& budget) {
  Tableau tableau;
  const NodeId root = *Expander(system, tableau, Zone::top, branching, budget).close({});
  Expander base(system, tableau, Zone::base, branching, budget);
  Expander step(system, tableau, Zone::step, branching, budget);
  for (std::size_t rank = 0, first = 0; first < tableau.layers.size(); ++rank) {
    const Rank layers = layers_from(tableau, first);
    first = tableau.layers.size();
    budget.report("rank " + std::to_string(rank) + ", " + std::to_string(first) + " layers");
    if (!explode_all(system, tableau, layers, base, step)) {
      return Run{static_cast<Integer>(rank), {}};
    }
  }
  finish(tableau, root);
  return tableau;
}

std::variant<GlobalTableau, Run> expand_globally(const System& system, Branching branching,
                                                 const Budget& budget) {
  GlobalTableau result;
  auto& [tableau, loop] = result;
  tableau.global = true;
  const NodeId root = *Expander(system, tableau, Zone::top, branching, budget).close({});
  Expander base(system, tableau, Zone::base, branching, budget);
  Expander step(system, tableau, Zone::step, branching, budget);
  std::map<std::vector<Layer>, std::size_t> known;  // the number of each rank, by its layers
  for (std::size_t first_layer = 0, first_node = 0; first_layer < tableau.layers.size();) {
    const auto [entry, is_new] =
        known.emplace(settle_rank(system, tableau, first_layer, first_node), loop.ranks.size());
    const Rank rank = layers_from(tableau, first_layer);
    if (!is_new) {
      // Global Loop Detection. Every open leaf is in this rank, and an earlier one is the same.
      loop.back = entry->second;
      for (std::size_t j = 0; j < rank.size(); ++j) {
        tableau.layers[rank[j]].explosion =
            tableau.add({Expansion::global_loop, Zone::step, loop.ranks[*loop.back][j], {}, {}});
      }
      break;
    }
    if (loop.ranks.size() == max_global_ranks) {
      throw GaveUp("the ranks are past the limit of " + std::to_string(max_global_ranks));
    }
    budget.report("rank " + std::to_string(loop.ranks.size()) + ", " + std::to_string(rank.size()) +
                  " layers");
    first_layer = tableau.layers.size();
    first_node = tableau.nodes.size();
    step.start_rank();
    if (!explode_all(system, tableau, rank, base, step)) {
      return Run{std::ssize(loop.ranks), {}};
    }
    loop.ranks.push_back(rank);
  }
  finish(tableau, root);
  return result;
}

}  // namespace stabcert
