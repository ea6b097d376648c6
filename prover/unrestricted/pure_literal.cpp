#include "prover/unrestricted/pure_literal.hpp"

#include <algorithm>

namespace stabcert::unrestricted {
namespace {

class Occurrences {
 public:
  Occurrences(Literal sought, const Facts& facts, const Context& context)
      : sought_(std::move(sought)), facts_(&facts), context_(&context), next_(facts.next()) {}

  // Whether the literal that is sought can occur in the formula, with counters in these ranges.
  bool in(const Literal& formula, const Guard& ranges) {
    context_->effort.spend(20);
    if (!seen_.emplace(formula, ranges).second) {
      return false;
    }
    if (formula.atom.symbol == sought_.atom.symbol) {
      return formula.negative == sought_.negative && may_coincide(formula.atom, ranges);
    }
    const Meaning& meaning = context_->schema[formula.atom.symbol].meaning;
    if (std::holds_alternative<Recursion>(meaning)) {
      return in_definition(formula, ranges);
    }
    if (std::holds_alternative<Iteration>(meaning)) {
      return in_each(formula, low_of(context_->schema, formula), ranges);
    }
    return in_operands(formula, ranges);
  }

 private:
  [[nodiscard]] bool may_coincide(const Atom& atom, Guard ranges) const {
    std::ranges::copy(same_indices(atom, sought_.atom), std::back_inserter(ranges));
    return !facts_->excludes(ranges);
  }

  bool in_operands(const Literal& formula, const Guard& ranges) {
    const Meaning& meaning = context_->schema[formula.atom.symbol].meaning;
    return std::ranges::any_of(operands(meaning), [&](const Literal& part) {
      const Literal operand = instantiate(formula.negative ? ~part : part, formula.atom.indices);
      return in(operand, ranges) || (std::holds_alternative<Xor>(meaning) && in(~operand, ranges));
    });
  }

  bool in_each(const Literal& formula, const Linear& low, Guard ranges) {
    const Variable counter = next_;
    next_ = after(next_);
    ranges.push_back(counter - low);
    ranges.push_back(formula.atom.indices.back() - counter);
    return in_operands(ending_at(formula, counter), ranges);
  }

  // Within its own rule a defined symbol is at a lower index, which the range covers already.
  bool in_definition(const Literal& formula, const Guard& ranges) {
    if (!entered_.insert(formula.atom.symbol).second) {
      return false;
    }
    const bool found = in_each(formula, 0, ranges) || in_each(~formula, 0, ranges);
    entered_.erase(formula.atom.symbol);
    return found;
  }

  Literal sought_;
  const Facts* facts_;
  const Context* context_;
  Variable next_;
  std::set<std::pair<Literal, Guard>> seen_;
  std::set<SymbolId> entered_;
};

}  // namespace

void drop_unopposed(Members& members, const Context& context) {
  std::set<std::pair<SymbolId, bool>> occurring;
  std::vector<SymbolId> pending;
  for (const Member& member : members) {
    occurring.emplace(member.literal.atom.symbol, member.literal.negative);
    pending.push_back(member.literal.atom.symbol);
  }
  // What stands inside a formula is taken to have both signs.
  for (std::set<SymbolId> inner; !pending.empty();) {
    context.effort.spend(10);
    const Meaning& meaning = context.schema[pending.back()].meaning;
    pending.pop_back();
    for (const auto& [atom, negative] : operands(meaning)) {
      if (inner.insert(atom.symbol).second) {
        occurring.insert({{atom.symbol, false}, {atom.symbol, true}});
        pending.push_back(atom.symbol);
      }
    }
  }
  std::erase_if(members, [&](const Member& member) {
    const auto& [atom, negative] = member.literal;
    return context.schema[atom.symbol].definition.empty() &&
           !occurring.contains({atom.symbol, !negative});
  });
}

bool is_pure(const Literal& literal, const Members& members, const Facts& facts,
             const Context& context) {
  Occurrences complement(~literal, facts, context);
  return context.schema[literal.atom.symbol].definition.empty() &&
         std::ranges::none_of(
             members, [&](const Member& member) { return complement.in(member.literal, {}); });
}

}  // namespace stabcert::unrestricted
