// Definition 11 gives each node α a symbol ν^α that takes φ ∨ X for each φ of its label and derives
// the disjunction of the Xs. As in Example 12 we evaluate what can be evaluated: a node with one
// parent is written into that parent's rule, and a Δ-variable that is always ⊥ is left out. What
// remains is a symbol for each layer and for each shared node.
#include <algorithm>
#include <set>

#include "prover/clausal/rule_builder.hpp"
#include "prover/extract/extract.hpp"

namespace stabcert {
namespace {

// How deep shared-out subtableaux are written into one rule; it bounds the recursion.
constexpr std::size_t max_inlining = 32;

// A clause of the rule in the making. Atoms past the part's are Δ-variables.
struct Derived {
  ClauseId id{};
  Lits literals;
};

class Extractor;

// Writes one rule. For each literal φ of the branch it knows the clause φ ∨ X.
class Writer {
 public:
  Writer(Extractor& extractor, const Part& part, const Lits& label,
         const std::vector<Premise>& premises);
  Rule write(NodeId root, std::vector<Equation> where) &&;

 private:
  // The clauses that literals had before the branch replaced them.
  using Undo = std::vector<std::pair<Lit, std::optional<Derived>>>;

  void restore(Undo& undo, std::size_t length);
  Derived expand(NodeId id, std::size_t depth);
  Derived close(Lit lit);
  Derived call(Call call, const Lits& label);
  Derived first_clause(const Node& node);

  Extractor& extractor_;
  RuleBuilder builder_;
  std::map<Lit, Derived> branch_;
};

class Extractor {
 public:
  Extractor(const System& system, const Tableau& tableau, std::vector<DeltaSymbol>& symbols,
            const Budget& budget)
      : system(system),
        tableau(tableau),
        budget(budget),
        symbols_(symbols),
        parents_(tableau.nodes.size()) {
    for (const Node& node : tableau.nodes) {
      for (const NodeId child : node.children) {
        ++parents_[number(child)];
      }
    }
  }

  Rule run() {
    Rule entry = Writer(*this, system.top, {}, {}).write(tableau.root, system.frame.where());
    // Callers come before their callees, so most rules are written once.
    while (!stale_.empty()) {
      write(stale_.extract(std::prev(stale_.end())).value());
    }
    return entry;
  }

  [[nodiscard]] bool is_shared(NodeId id) const { return parents_[number(id)] > 1; }

  // The call of the layer in which a branch loops.
  Call call_layer(const Node& loop) {
    const ExplodedLayer& layer = tableau.layers[loop.subject];
    const Frame& frame = system.frame;
    const Linear position = loop.zone == Zone::top ? frame.length() : Linear(frame.k()) - 1;
    return {symbol_of(layer.explosion, layer.literals), frame.at(position), {}};
  }

  Call call_node(NodeId id, const Lits& label) {
    const DeltaId callee = symbol_of(id, label);
    return {callee, locals(symbols_[number(callee)].arity), {}};
  }

  // A call gives the premise more than its literal.
  void open(DeltaId callee, std::size_t premise) {
    Contract& contract = symbols_[number(callee)].contract;
    if (!std::exchange(contract.premises[premise].open, true)) {
      std::vector<std::size_t>& variables = contract.conclusions[0].variables;
      variables.insert(std::ranges::upper_bound(variables, premise), premise);
      stale_.insert(nodes_.at(callee));
    }
  }

  const System& system;
  const Tableau& tableau;
  const Budget& budget;

 private:
  struct Named {
    DeltaId symbol{};
    Lits label;
  };

  DeltaId symbol_of(NodeId id, const Lits& label) {
    const auto fresh = static_cast<DeltaId>(symbols_.size());
    const auto [entry, is_new] = named_.try_emplace(id, Named{fresh, label});
    if (is_new) {
      symbols_.push_back(declare(id, label, "ν" + std::to_string(number(fresh))));
      nodes_[fresh] = id;
      stale_.insert(id);
    }
    return entry->second.symbol;
  }

  [[nodiscard]] DeltaSymbol declare(NodeId id, const Lits& label, std::string name) const {
    const Node& node = tableau[id];
    const Frame& frame = system.frame;
    const bool is_layer = node.rule == Expansion::explosion;
    DeltaSymbol symbol = symbol_in_k(std::move(name), frame);
    if (node.zone != Zone::step) {
      symbol.arity = frame.arity() - 1;
      symbol.contract.guard = frame.guard;
      symbol.measure = {node.zone == Zone::top ? level_of_top : level_of_layers, 0};
    } else if (!is_layer) {
      symbol.contract.guard.push_back(Linear(frame.k()) - 1);
    }
    symbol.measure.emplace_back(static_cast<Integer>(id));
    for (const Lit lit : label) {
      symbol.contract.premises.push_back(
          {is_layer ? system.in_k({lit}) : Clause{part_of(system, node.zone).literal(lit)}});
    }
    symbol.contract.conclusions.emplace_back();
    return symbol;
  }

  void write(NodeId id) {
    const Node& node = tableau[id];
    const Frame& frame = system.frame;
    const auto [symbol, label] = named_.at(id);
    const std::vector<Premise> premises = symbols_[number(symbol)].contract.premises;
    Cases cases;
    if (node.rule == Expansion::explosion) {
      Rule zero = Writer(*this, system.base, system.at(&StateVariable::base, label), premises)
                      .write(node.children[0], at_zero(frame));
      cases = by_k(frame, std::move(zero),
                   Writer(*this, system.step, system.at(&StateVariable::after, label), premises)
                       .write(node.children[1], frame.where()));
    } else {
      cases.node =
          Writer(*this, part_of(system, node.zone), label, premises).write(id, frame.where());
    }
    symbols_[number(symbol)].cases = std::move(cases);
  }

  std::vector<DeltaSymbol>& symbols_;
  std::vector<std::size_t> parents_;
  std::map<NodeId, Named> named_;
  std::map<DeltaId, NodeId> nodes_;
  std::set<NodeId> stale_;  // whose rules are yet to be written for their present contract
};

Writer::Writer(Extractor& extractor, const Part& part, const Lits& label,
               const std::vector<Premise>& premises)
    : extractor_(extractor), builder_(part, premises.size()) {
  for (std::size_t j = 0; j < label.size(); ++j) {
    Derived premise{static_cast<ClauseId>(j), {label[j]}};
    if (premises[j].open) {
      premise.literals.emplace_back(part.atoms().size() + j, false);
    }
    branch_.emplace(label[j], std::move(premise));
  }
}

Rule Writer::write(NodeId root, std::vector<Equation> where) && {
  const ClauseId result = expand(root, 0).id;
  return std::move(builder_).finish(std::move(where), {result});
}

// φ ∨ X,  ¬φ ∨ Y  ⊢  X ∨ Y
Derived Writer::close(Lit lit) {
  const Derived& first = branch_.at(lit);
  const Derived& second = branch_.at(~lit);
  return {builder_.add(Chain{first.id, {{~lit, second.id}}}),
          resolvent(first.literals, second.literals, ~lit)};
}

Derived Writer::call(Call call, const Lits& label) {
  Lits rest;
  for (std::size_t j = 0; j < label.size(); ++j) {
    const Derived& given = branch_.at(label[j]);
    call.given.push_back(given.id);
    std::ranges::remove_copy(given.literals, std::back_inserter(rest), label[j]);
    if (given.literals.size() > 1) {
      extractor_.open(call.callee, j);
    }
  }
  normalise(rest);
  return {builder_.add(std::move(call)), std::move(rest)};
}

Derived Writer::first_clause(const Node& node) {
  Lits literals = node.literals;
  normalise(literals);
  return {node.rule == Expansion::split ? builder_.add(Split{node.literals[0]})
                                        : builder_.clause(node.subject),
          std::move(literals)};
}

// In ∨, a branch takes the result of the one before it as its clause, so the last branch gives the
// result of all. A branch whose literal that clause has lost is not needed.
Derived Writer::expand(NodeId id, std::size_t depth) {
  extractor_.budget.poll();
  Undo undo;
  std::optional<Derived> result;
  while (!result) {
    const Node& node = extractor_.tableau[id];
    if (node.rule == Expansion::closure) {
      result = close(node.literals[0]);
    } else if (node.rule == Expansion::purity) {
      id = node.children[0];
      if (extractor_.tableau[id].rule == Expansion::loop) {
        result = call(extractor_.call_layer(extractor_.tableau[id]), node.literals);
      } else if (extractor_.is_shared(id) || depth >= max_inlining) {
        result = call(extractor_.call_node(id, node.literals), node.literals);
      }
    } else if (node.rule == Expansion::disjunction || node.rule == Expansion::split) {
      result = first_clause(node);
      for (std::size_t j = 0; j < node.children.size(); ++j) {
        const Lit lit = node.literals[j];
        if (!std::ranges::binary_search(result->literals, lit)) {
          continue;
        }
        const auto known = branch_.find(lit);
        undo.emplace_back(lit,
                          known == branch_.end() ? std::nullopt : std::optional(known->second));
        branch_[lit] = *std::exchange(result, std::nullopt);
        if (j + 1 == node.children.size()) {
          id = node.children[j];
        } else {
          result = expand(node.children[j], depth + 1);
          restore(undo, undo.size() - 1);
        }
      }
    } else {
      id = node.children[0];
    }
  }
  restore(undo, 0);
  return *std::move(result);
}

void Writer::restore(Undo& undo, std::size_t length) {
  for (; undo.size() > length; undo.pop_back()) {
    auto& [lit, earlier] = undo.back();
    if (earlier) {
      branch_[lit] = *std::move(earlier);
    } else {
      branch_.erase(lit);
    }
  }
}

}  // namespace

Rule extract_general(const System& system, const Tableau& tableau,
                     std::vector<DeltaSymbol>& symbols, const Budget& budget) {
  return Extractor(system, tableau, symbols, budget).run();
}

}  // namespace stabcert
