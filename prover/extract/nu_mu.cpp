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

class Extractor : BranchWriter {
 public:
  Extractor(const System& system, const Tableau& tableau, std::vector<DeltaSymbol>& symbols,
            const Budget& budget)
      : BranchWriter(tableau, budget),
        system_(system),
        frame_(system.frame),
        symbols_(symbols),
        parents_(tableau.nodes.size()) {
    for (const Node& node : tableau.nodes) {
      for (const NodeId child : node.children) {
        ++parents_[number(child)];
      }
    }
  }

  Rule run() {
    Rule entry = write_rule(tableau.root, system_.top, {}, {}, frame_.where());
    // Callers come before their callees, so most rules are written once.
    while (!stale_.empty()) {
      write_symbol(stale_.extract(std::prev(stale_.end())).value());
    }
    return entry;
  }

 private:
  struct Named {
    DeltaId symbol{};
    Lits label;
  };

  // Gives the node a symbol with a premise for each literal of the label, unless it has one.
  const DeltaSymbol& declare(NodeId id, const Lits& label) {
    const auto [entry, is_new] =
        named_.try_emplace(id, Named{static_cast<DeltaId>(symbols_.size()), label});
    if (!is_new) {
      return symbols_[number(entry->second.symbol)];
    }
    const Node& node = tableau[id];
    const bool is_layer = node.rule == Expansion::explosion;
    DeltaSymbol symbol = symbol_in_k("ν" + std::to_string(symbols_.size()), frame_);
    if (node.zone != Zone::step) {
      symbol.arity = frame_.arity() - 1;
      symbol.contract.guard = frame_.guard;
      symbol.measure = {node.zone == Zone::top ? level_of_top : level_of_layers, 0};
    } else if (!is_layer) {
      symbol.contract.guard.push_back(Linear(frame_.k()) - 1);
    }
    symbol.measure.emplace_back(static_cast<Integer>(id));
    for (const Lit lit : label) {
      symbol.contract.premises.push_back(
          {is_layer ? system_.in_k({lit}) : Clause{part_of(system_, node.zone).literal(lit)}});
    }
    symbol.contract.conclusions.emplace_back();
    stale_.insert(id);
    return symbols_.emplace_back(std::move(symbol));
  }

  // A call gives the premise φ a clause φ ∨ X, so the callee must pass X on, and is written again.
  void open(NodeId callee, std::size_t premise) {
    Contract& contract = symbols_[number(named_.at(callee).symbol)].contract;
    if (!std::exchange(contract.premises[premise].open, true)) {
      std::vector<std::size_t>& variables = contract.conclusions[0].variables;
      variables.insert(std::ranges::upper_bound(variables, premise), premise);
      stale_.insert(callee);
    }
  }

  void write_symbol(NodeId id) {
    const Node& node = tableau[id];
    const auto [symbol, label] = named_.at(id);
    const std::vector<Premise> premises = symbols_[number(symbol)].contract.premises;
    Cases cases;
    if (node.rule == Expansion::explosion) {
      Rule zero = write_rule(node.children[0], system_.base,
                             system_.at(&StateVariable::base, label), premises, at_zero(frame_));
      Rule positive =
          write_rule(node.children[1], system_.step, system_.at(&StateVariable::after, label),
                     premises, frame_.where());
      cases = by_k(frame_, std::move(zero), std::move(positive));
    } else {
      cases.node = write_rule(id, part_of(system_, node.zone), label, premises, frame_.where());
    }
    symbols_[number(symbol)].cases = std::move(cases);
  }

  // In the clauses of the branch, the atoms past the part's stand for the Δ-variables.
  Rule write_rule(NodeId root, const Part& part, const Lits& label,
                  const std::vector<Premise>& premises, std::vector<Equation> where) {
    builder_.emplace(part, premises.size());
    branch.clear();
    for (std::size_t j = 0; j < label.size(); ++j) {
      BranchClause premise{static_cast<ClauseId>(j), {label[j]}};
      if (premises[j].open) {
        premise.literals.emplace_back(part.atoms().size() + j, false);
      }
      branch.emplace(label[j], std::move(premise));
    }
    const ClauseId result = descend(root).id;
    return std::move(*builder_).finish(std::move(where), {result});
  }

  ClauseId disjunction(const Node& node) override {
    return node.rule == Expansion::split ? builder_->add(Split{node.literals[0]})
                                         : builder_->clause(node.subject);
  }

  ClauseId closure(Lit lit, ClauseId with, ClauseId against) override {
    return builder_->add(Chain{with, {{~lit, against}}});
  }

  std::optional<BranchClause> purity(const Node& node, std::size_t depth) override {
    const NodeId child = node.children[0];
    if (tableau[child].rule == Expansion::loop) {
      const ExplodedLayer& layer = tableau.layers[tableau[child].subject];
      declare(layer.explosion, layer.literals);
      return call(layer.explosion, frame_.at(exit_position(frame_, node.zone)), node.literals);
    }
    if (parents_[number(child)] > 1 || depth >= max_inlining) {
      return call(child, locals(declare(child, node.literals).arity), node.literals);
    }
    return std::nullopt;
  }

  // Hands the branch's clause for each literal of the label to the symbol of a node. What those
  // clauses hold besides comes back as the result.
  BranchClause call(NodeId callee, std::vector<Linear> arguments, const Lits& label) {
    Call step{named_.at(callee).symbol, std::move(arguments), {}};
    Lits rest;
    for (std::size_t j = 0; j < label.size(); ++j) {
      const BranchClause& given = branch.at(label[j]);
      step.given.push_back(given.id);
      std::ranges::remove_copy(given.literals, std::back_inserter(rest), label[j]);
      if (given.literals.size() > 1) {
        open(callee, j);
      }
    }
    normalise(rest);
    return {builder_->add(std::move(step)), std::move(rest)};
  }

  const System& system_;
  const Frame& frame_;
  std::vector<DeltaSymbol>& symbols_;
  std::vector<std::size_t> parents_;
  std::map<NodeId, Named> named_;
  std::set<NodeId> stale_;  // whose rules are yet to be written for their present contract
  std::optional<RuleBuilder> builder_;  // of the rule that is being written
};

}  // namespace

Rule extract_general(const System& system, const Tableau& tableau,
                     std::vector<DeltaSymbol>& symbols, const Budget& budget) {
  return Extractor(system, tableau, symbols, budget).run();
}

}  // namespace stabcert
