#include "common/reading.hpp"

#include <algorithm>

#include "common/require.hpp"

namespace stabcert {
namespace {

// Opening a shared name wherever it occurs could take exponential time. After so many times it
// stays a literal, which its definition explains.
constexpr std::size_t max_openings = 32;

// A guard is copied into every conjunct under it, which can square the size of the text.
constexpr std::size_t max_guard_monomials = 10'000'000;

Axiom with(Axiom axiom, const Linear& condition) {
  axiom.guard.push_back(condition);
  return axiom;
}

Axiom with(Axiom axiom, const Clause& literals) {
  axiom.clause.insert(axiom.clause.end(), literals.begin(), literals.end());
  return axiom;
}

class Reader {
 public:
  explicit Reader(Schema& schema) : schema_(schema) {}

  // States `context ∨ literal`, leaving what is a clause already as it is.
  void assert_literal(Axiom context, const Literal& literal) {
    const std::vector<Linear>& indices = literal.atom.indices;
    const Meaning& meaning = schema_[literal.atom.symbol].meaning;
    const auto* conjunction = std::get_if<Conjunction>(&meaning);
    const auto* iteration = std::get_if<Iteration>(&meaning);
    const auto* exclusion = std::get_if<Xor>(&meaning);
    if (conjunction != nullptr && !literal.negative && may_open(literal)) {
      for (const Literal& operand : conjunction->operands) {
        assert_literal(context, instantiate(operand, indices));
      }
    } else if (iteration != nullptr && !literal.negative && context.clause.empty() &&
               may_open(literal)) {
      std::vector<Linear> inner = indices;
      inner.back() = local(context.arity++);
      context.guard.push_back(inner.back() - instantiate(iteration->low, inner));
      context.guard.push_back(indices.back() - inner.back());
      assert_literal(std::move(context), instantiate(iteration->body, inner));
    } else if (exclusion != nullptr) {
      const Literal left = instantiate(exclusion->left, indices);
      const Literal right = instantiate(exclusion->right, indices);
      state(with(context, {literal.negative ? ~left : left, right}));
      state(with(context, {literal.negative ? left : ~left, ~right}));
    } else {
      assert_clause(std::move(context), literal);
    }
  }

  void define(SymbolId id) {
    // Axiom 0 can stand in for assertions whose guards are out of reach; nothing can for a rule.
    keeps_comparisons_ = schema_.parameters.size() > 1;
    const std::size_t first = schema_.axioms.size();
    const Symbol& symbol = schema_[id];
    const Literal name{{id, locals(symbol.arity)}};
    const Axiom if_true{symbol.arity, {}, {~name}};
    const Axiom if_false{symbol.arity, {}, {name}};
    std::visit([&](const auto& meaning) { define(meaning, if_true, if_false); }, symbol.meaning);
    // A law is true by itself. With the atom in front, it is found among the atom's definitions.
    for (const Literal& law : laws_of(schema_, symbol.meaning)) {
      state(with(if_true, {law}));
      state(with(if_false, {law}));
    }
    for (std::size_t j = first; j < schema_.axioms.size(); ++j) {
      schema_.symbols[number(id)].definition.push_back(static_cast<AxiomId>(j));
    }
  }

 private:
  void state(Axiom axiom) {
    for (const Linear& condition : axiom.guard) {
      guard_monomials_ += std::max<std::size_t>(condition.monomials.size(), 1);
    }
    require<LimitReached>(guard_monomials_ <= max_guard_monomials,
                          "the axioms' guards are past the limit of ten million monomials");
    schema_.axioms.push_back(std::move(axiom));
  }

  bool may_open(const Literal& literal) {
    return literal.atom.symbol == SymbolId{} || ++openings_[literal.atom.symbol] <= max_openings;
  }

  // A comparison goes into the guard. If that leaves one literal, it may be opened further.
  void assert_clause(Axiom context, const Literal& literal) {
    Clause clause;
    collect(literal, context.guard, clause);
    if (clause.size() == 1 && clause[0] != literal) {
      assert_literal(std::move(context), clause[0]);
    } else {
      state(with(std::move(context), clause));
    }
  }

  void collect(const Literal& literal, Guard& guard, Clause& clause) {
    const Meaning& meaning = schema_[literal.atom.symbol].meaning;
    const auto* conjunction = std::get_if<Conjunction>(&meaning);
    const auto* comparison = std::get_if<Comparison>(&meaning);
    if (comparison != nullptr && !keeps_comparisons_) {
      const Linear condition = instantiate(comparison->condition, literal.atom.indices);
      guard.push_back(literal.negative ? condition : complement(condition));
    } else if (conjunction != nullptr && literal.negative && may_open(literal)) {
      for (const Literal& operand : conjunction->operands) {
        collect(~instantiate(operand, literal.atom.indices), guard, clause);
      }
    } else {
      clause.push_back(literal);
    }
  }

  // Propositions, declared symbols and inequalities have no definition.
  void define(const auto& /*meaning*/, const Axiom& /*if_true*/, const Axiom& /*if_false*/) {}

  // ¬N ∨ a  for each operand;  N ∨ ¬a ∨ ¬b ∨ ...
  void define(const Conjunction& meaning, const Axiom& if_true, Axiom if_false) {
    for (const Literal& operand : meaning.operands) {
      state(with(if_true, {operand}));
      if_false.clause.push_back(~operand);
    }
    state(std::move(if_false));
  }

  void define(const Xor& meaning, const Axiom& if_true, const Axiom& if_false) {
    const auto& [a, b] = meaning;
    state(with(if_true, {a, b}));
    state(with(if_true, {~a, ~b}));
    state(with(if_false, {~a, b}));
    state(with(if_false, {a, ~b}));
  }

  // It(k) ↔ body(k) ∧ It(k-1)  from the lower bound on;  It(k)  below it
  void define(const Iteration& meaning, const Axiom& if_true, const Axiom& if_false) {
    Literal previous = if_false.clause[0];
    const Linear in_range = previous.atom.indices.back() - meaning.low;
    previous.atom.indices.back().constant = -1;
    define(Conjunction{{meaning.body, previous}}, with(if_true, in_range),
           with(if_false, in_range));
    state(with(if_false, complement(in_range)));
  }

  // v(k, x..) ↔ base  at k = 0;  v(k, x..) ↔ step  from 1 on
  void define(const Recursion& meaning, const Axiom& if_true, const Axiom& if_false) {
    const Linear k = local(0);
    assert_literal(with(with(if_true, k), 0 - k), meaning.base);
    assert_literal(with(with(if_false, k), 0 - k), ~meaning.base);
    assert_literal(with(if_true, k - 1), meaning.step);
    assert_literal(with(if_false, k - 1), ~meaning.step);
  }

  void define(const Comparison& meaning, const Axiom& if_true, const Axiom& if_false) {
    state(with(if_true, complement(meaning.condition)));
    state(with(if_false, meaning.condition));
  }

  void define(const Equality& meaning, const Axiom& if_true, const Axiom& if_false) {
    if (meaning.bounds) {
      define(Conjunction{{*meaning.bounds}}, if_true, if_false);
    }
  }

  Schema& schema_;
  std::map<SymbolId, std::size_t> openings_;
  std::size_t guard_monomials_ = 0;
  bool keeps_comparisons_ = false;
};

}  // namespace

void read_assertions(Schema& schema) {
  schema.axioms.push_back({0, {}, {schema.formula}});
  Reader(schema).assert_literal({}, schema.formula);
  schema.assertions = schema.axioms.size();
}

void read_definitions(Schema& schema, std::size_t first) {
  Reader reader(schema);
  for (std::size_t j = first; j < schema.symbols.size(); ++j) {
    reader.define(static_cast<SymbolId>(j));
  }
}

}  // namespace stabcert
