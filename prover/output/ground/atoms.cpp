#include "prover/output/ground/atoms.hpp"

#include "prover/base/points.hpp"
#include "prover/output/ground/size.hpp"
#include "prover/output/notation.hpp"

namespace stabcert {
namespace {

// A name that speaks of indices alone, such as i ≥ 2 ∧ i ≤ n, is true or false in an instance. It
// is evaluated by recursion, so one that nests deeper than this is treated as any other name.
constexpr std::size_t max_constant_depth = 64;

// ⋀_{i=1..k} is opened one operand at a time, and always to its end. So one that is past the limit
// is refused at its first step, and not after millions.
void require_short(const Symbol& symbol, const Valuation& values) {
  const auto* iteration = std::get_if<Iteration>(&symbol.meaning);
  const Size length =
      iteration == nullptr
          ? 0
          : static_cast<Size>(values.back()) - static_cast<Size>(evaluate(iteration->low, values));
  if (length > max_instance_literals) {
    throw LimitReached("an iteration has " + size_text(length) +
                       " operands, more than the limit of " +
                       std::to_string(max_instance_literals) + " literals in an instance");
  }
}

}  // namespace

bool equates_indices(const Meaning& meaning) {
  const auto* equality = std::get_if<Equality>(&meaning);
  return equality != nullptr && equality->left.summands.empty() && equality->right.summands.empty();
}

Valuation valuation(std::span<const Integer> parameters, std::span<const Integer> locals) {
  Valuation values(max_parameters + locals.size());
  std::ranges::copy(parameters, values.begin());
  std::ranges::copy(locals, values.begin() + max_parameters);
  return values;
}

bool holds(const Guard& guard, const Valuation& values) {
  return meets(values, guard);
}

GroundAtoms::GroundAtoms(const Schema& schema, std::vector<Integer> parameters)
    : schema_(&schema), parameters_(std::move(parameters)), is_constant_(schema.symbols.size()) {
  const auto is_constant = [&](const Literal& operand) -> bool {
    return is_constant_[number(operand.atom.symbol)];
  };
  for (std::size_t j = 0; j < schema.symbols.size(); ++j) {
    const Symbol& symbol = schema.symbols[j];
    const bool connective = means<Conjunction, Xor>(symbol) || equates_indices(symbol.meaning);
    is_constant_[j] = means<Comparison>(symbol) || period_of(symbol) ||
                      (connective && symbol.depth <= max_constant_depth &&
                       std::ranges::all_of(operands(symbol.meaning), is_constant));
  }
}

std::size_t GroundAtoms::atom(const Atom& atom, const Valuation& values) {
  key_.assign(1, static_cast<Integer>(atom.symbol));
  for (const Linear& index : atom.indices) {
    key_.push_back(evaluate(index, values));
  }
  return table_.add(key_);
}

Lit GroundAtoms::lit(const Literal& literal, const Valuation& values) {
  return {atom(literal.atom, values), literal.negative};
}

Lits GroundAtoms::lits(const Clause& clause, const Valuation& values) {
  return mapped(clause, [&](const Literal& each) { return lit(each, values); });
}

SymbolId GroundAtoms::symbol(std::size_t atom) const {
  return static_cast<SymbolId>(table_[atom].front());
}

std::span<const Integer> GroundAtoms::indices(std::size_t atom) const {
  return table_[atom].subspan(1);
}

Valuation GroundAtoms::valuation_of(std::size_t atom) const {
  return valuation(parameters_, indices(atom));
}

Literal GroundAtoms::literal(Lit lit) const {
  const auto at = indices(lit.atom());
  return {{symbol(lit.atom()), {at.begin(), at.end()}}, lit.negative()};
}

std::string GroundAtoms::word(std::size_t atom) const {
  return atom_word(*schema_, symbol(atom), indices(atom));
}

bool GroundAtoms::is_name(Lit lit) const {
  return stabcert::is_name((*schema_)[symbol(lit.atom())]);
}

bool GroundAtoms::has_name(std::span<const Lit> clause) const {
  return std::ranges::any_of(clause, [&](Lit lit) { return is_name(lit); });
}

bool GroundAtoms::evaluate_constant(std::size_t atom) {
  if (const auto* comparison = std::get_if<Comparison>(&(*schema_)[symbol(atom)].meaning)) {
    return evaluate(comparison->condition, valuation_of(atom)) >= 0;
  }
  if (const std::optional<Integer> period = period_of((*schema_)[symbol(atom)])) {
    return indices(atom).front() % *period == 0;
  }
  const Gate meaning = gate(atom);
  const auto count =
      std::ranges::count_if(meaning.operands, [&](Lit each) { return constant(each) == true; });
  return count == (meaning.exclusive ? 1 : std::ssize(meaning.operands));
}

std::optional<bool> GroundAtoms::constant(Lit lit) {
  if (!is_constant_[number(symbol(lit.atom()))]) {
    return std::nullopt;
  }
  constants_.resize(size());
  if (!constants_[lit.atom()]) {
    const bool value = evaluate_constant(lit.atom());
    constants_[lit.atom()] = value;
  }
  return constants_[lit.atom()] != lit.negative();
}

Lits GroundAtoms::normal(Lits clause) {
  std::erase_if(clause, [&](Lit lit) { return constant(lit) == false; });
  std::ranges::sort(clause);
  clause.erase(std::ranges::unique(clause).begin(), clause.end());
  for (std::size_t j = 0; j < clause.size(); ++j) {
    if (constant(clause[j]).has_value() || (j > 0 && clause[j] == ~clause[j - 1])) {
      return tautology(clause[j].atom());
    }
  }
  return clause;
}

Gate GroundAtoms::gate(std::size_t atom) {
  const SymbolId id = symbol(atom);
  const Meaning& meaning = (*schema_)[id].meaning;
  Valuation values = valuation_of(atom);
  require_short((*schema_)[id], values);
  if (const auto* recursion = std::get_if<Recursion>(&meaning)) {
    // Below 0 no axiom gives it a value, so that of the base will do.
    return {false, {lit(indices(atom).front() <= 0 ? recursion->base : recursion->step, values)}};
  }
  if (const auto* iteration = std::get_if<Iteration>(&meaning)) {
    if (values.back() < evaluate(iteration->low, values)) {
      return {};
    }
    const Lit body = lit(iteration->body, values);
    values.back() = add(values.back(), -1);
    return {false, {body, lit({{id, locals((*schema_)[id].arity)}}, values)}};
  }
  return {std::holds_alternative<Xor>(meaning), lits(operands(meaning), values)};
}

std::vector<Lits> GroundAtoms::consequences(Lit name) {
  const Valuation values = valuation_of(name.atom());
  require_short((*schema_)[symbol(name.atom())], values);
  std::vector<Lits> clauses;
  for (const AxiomId id : (*schema_)[symbol(name.atom())].definition) {
    const Axiom& axiom = (*schema_)[id];
    if (axiom.clause.front().negative != name.negative() && holds(axiom.guard, values)) {
      clauses.push_back(normal(lits(axiom.clause, values)));
    }
  }
  std::erase_if(clauses, is_tautology);
  return clauses;
}

}  // namespace stabcert
