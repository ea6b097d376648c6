// Definition 11 gives each node α a symbol ν^α that takes φ ∨ X for each φ of its label and derives
// the disjunction of the Xs. As in Example 12 we evaluate what can be evaluated: a node with one
// parent is written into that parent's rule, and a Δ-variable that is always ⊥ is left out. What
// remains is a symbol for each layer and for each shared node.
#include <algorithm>
#include <set>

#include "prover/clausal/rule_builder.hpp"
#include "prover/extract/branch_writer.hpp"
#include "prover/extract/extract.hpp"
#include "prover/tableau/zones.hpp"

namespace stabcert {
namespace {

// A subtableau under so many waiting branches gets a symbol of its own, which bounds the recursion.
constexpr std::size_t max_inlining = 32;

class Extractor;

// Writes one rule. In its clauses, the atoms past the part's are Δ-variables.
class Writer : BranchWriter {
 public:
  Writer(Extractor& extractor, const Part& part, const Lits& label,
         const std::vector<Premise>& premises);
  Rule write(NodeId root, std::vector<Equation> where) &&;

 private:
  ClauseId disjunction(const Node& node) override;
  ClauseId closure(Lit lit, ClauseId with, ClauseId against) override;
  std::optional<BranchClause> purity(const Node& node, std::size_t depth) override;
  BranchClause call(Call call, const Lits& label);

  Extractor& extractor_;
  RuleBuilder builder_;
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
    return {
        symbol_of(layer.explosion, layer.literals), frame.at(exit_position(frame, loop.zone)), {}};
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
    : BranchWriter(extractor.tableau, extractor.budget),
      extractor_(extractor),
      builder_(part, premises.size()) {
  for (std::size_t j = 0; j < label.size(); ++j) {
    BranchClause premise{static_cast<ClauseId>(j), {label[j]}};
    if (premises[j].open) {
      premise.literals.emplace_back(part.atoms().size() + j, false);
    }
    branch.emplace(label[j], std::move(premise));
  }
}

Rule Writer::write(NodeId root, std::vector<Equation> where) && {
  const ClauseId result = descend(root).id;
  return std::move(builder_).finish(std::move(where), {result});
}

ClauseId Writer::disjunction(const Node& node) {
  return node.rule == Expansion::split ? builder_.add(Split{node.literals[0]})
                                       : builder_.clause(node.subject);
}

ClauseId Writer::closure(Lit lit, ClauseId with, ClauseId against) {
  return builder_.add(Chain{with, {{~lit, against}}});
}

std::optional<BranchClause> Writer::purity(const Node& node, std::size_t depth) {
  const NodeId child = node.children[0];
  if (extractor_.tableau[child].rule == Expansion::loop) {
    return call(extractor_.call_layer(extractor_.tableau[child]), node.literals);
  }
  if (extractor_.is_shared(child) || depth >= max_inlining) {
    return call(extractor_.call_node(child, node.literals), node.literals);
  }
  return std::nullopt;
}

BranchClause Writer::call(Call call, const Lits& label) {
  Lits rest;
  for (std::size_t j = 0; j < label.size(); ++j) {
    const BranchClause& given = branch.at(label[j]);
    call.given.push_back(given.id);
    std::ranges::remove_copy(given.literals, std::back_inserter(rest), label[j]);
    if (given.literals.size() > 1) {
      extractor_.open(call.callee, j);
    }
  }
  normalise(rest);
  return {builder_.add(std::move(call)), std::move(rest)};
}

}  // namespace

Rule extract_general(const System& system, const Tableau& tableau,
                     std::vector<DeltaSymbol>& symbols, const Budget& budget) {
  return Extractor(system, tableau, symbols, budget).run();
}

}  // namespace stabcert
