#include "checker/lemma.hpp"

#include <algorithm>
#include <utility>

#include "checker/messages/describe.hpp"

namespace stabcert {
namespace {

// A term from the meaning of an atom, at the atom's indices and in normal form.
Term term_at(const Term& term, const Atom& atom, const Normal& normal, Work& work) {
  const Normal place = [&](const Linear& e) { return normal(instantiate(e, atom.indices)); };
  work.spend((symbolic_cost + term.summands.size()) * (1 + term.summands.size()));
  Term result{{}, place(term.offset)};
  for (const auto& [application, coefficient] : term.summands) {
    Application placed{normal_form(application.head, place), {}};
    for (const Term& argument : application.arguments) {
      placed.arguments.push_back(term_at(argument, atom, normal, work));
    }
    add_multiple(result, coefficient, Term{{Summand{std::move(placed), 1}}, 0});
  }
  return result;
}

const Sort& sort_of(const Schema& schema, const Summand& summand) {
  return std::get<Declared>(schema[summand.application.head.symbol].meaning).range;
}

// term ≥ 0, or term > 0
struct Bound {
  Term term;
  bool strict = false;
};

// t ≥ 0, or its negation -t > 0
Bound bound_of(const Schema& schema, const Literal& literal, const Normal& normal, Work& work) {
  const Meaning& meaning = schema[literal.atom.symbol].meaning;
  const auto* comparison = std::get_if<Comparison>(&meaning);
  const Term term =
      comparison != nullptr ? Term{{}, comparison->condition} : std::get<Inequality>(meaning).term;
  Bound bound{{}, literal.negative};
  add_multiple(bound.term, literal.negative ? -1 : 1, term_at(term, literal.atom, normal, work));
  return bound;
}

// Over the integers:  u > 0  ⊢  u - 1 ≥ 0,  and  d·u + c ≥ 0  ⊢  u + ⌊c/d⌋ ≥ 0
void round_down(const Schema& schema, Bound& bound, Integer divisor) {
  const auto divide = [divisor](Integer& coefficient) {
    require(coefficient % divisor == 0, "the divisor does not divide every coefficient");
    coefficient /= divisor;
  };
  for (Summand& summand : bound.term.summands) {
    require(sort_of(schema, summand) != "Real", "a bound on a real number is rounded");
    divide(summand.coefficient);
  }
  Linear& offset = bound.term.offset;
  for (Monomial& monomial : offset.monomials) {
    divide(monomial.coefficient);
  }
  offset.constant = floor_divide(add(offset.constant, bound.strict ? -1 : 0), divisor);
  bound.strict = false;
}

// The greatest value of a term, where Nat and the parameters are at least 0 and Bool is 0 or 1.
Integer maximum(const Schema& schema, const Term& term) {
  const auto remains = [](const std::string& what) { return what + " remains in the sum"; };
  Integer result = term.offset.constant;
  for (const Monomial& monomial : term.offset.monomials) {
    require(!is_local(monomial.variable) && monomial.coefficient < 0,
            [&] { return remains(describe(schema, monomial.variable)); });
  }
  for (const Summand& summand : term.summands) {
    const Sort& sort = sort_of(schema, summand);
    require(sort == "Bool" || (sort == "Nat" && summand.coefficient < 0),
            [&] { return remains(describe(schema, Literal{summand.application.head})); });
    result = add(result, std::max<Integer>(summand.coefficient, 0));
  }
  return result;
}

// f(arguments), if the term is that and nothing more.
const Application& application_of(const Term& term) {
  require(term.summands.size() == 1 && term.summands[0].coefficient == 1 && term.offset == Linear(),
          "a side of the conclusion is not an application");
  return term.summands[0].application;
}

}  // namespace

Atom normal_form(Atom atom, const Normal& normal) {
  for (Linear& index : atom.indices) {
    index = normal(index);
  }
  return atom;
}

// t₁ ≥ 0, ..., tₘ ≥ 0  ⊢  c₁t₁ + ... + cₘtₘ ≥ 0,  which is strict if a hypothesis is
void check_lemma(const Schema& schema, const Farkas& lemma, const Normal& normal, Work& work) {
  Bound sum;
  for (const Row& row : lemma.rows) {
    Bound bound = bound_of(schema, row.hypothesis, normal, work);
    if (row.divisor > 0) {
      round_down(schema, bound, row.divisor);
    }
    work.spend(sum.term.summands.size() * bound.term.summands.size());
    add_multiple(sum.term, row.coefficient, bound.term);
    sum.strict = sum.strict || bound.strict;
  }
  const Integer greatest = maximum(schema, sum.term);
  require(greatest < 0 || (greatest == 0 && sum.strict), [&] {
    return "the sum, " + std::to_string(greatest) + (sum.strict ? " > 0" : " >= 0") +
           ", is no contradiction";
  });
}

// s = t₁, t₁ = t₂, ..., tₘ = t  ⊢  s = t,  and  s₁ = t₁, ..., sₘ = tₘ  ⊢  f(s₁..sₘ) = f(t₁..tₘ)
void check_lemma(const Schema& schema, const Congruence& lemma, const Normal& normal, Work& work) {
  const auto sides = [&](const Atom& atom) {
    const auto& equality = std::get<Equality>(schema[atom.symbol].meaning);
    return std::pair(term_at(equality.left, atom, normal, work),
                     term_at(equality.right, atom, normal, work));
  };
  const auto [left, right] = sides(lemma.conclusion);
  std::vector<Term> starts = {left};
  std::vector<Term> ends = {right};
  if (lemma.by_arguments) {
    require(application_of(left).head == application_of(right).head,
            "the sides of the conclusion apply different functions");
    starts = application_of(left).arguments;
    ends = application_of(right).arguments;
  }
  require(lemma.paths.size() == starts.size(), "the number of paths is wrong");
  for (std::size_t j = 0; j < starts.size(); ++j) {
    Term& reached = starts[j];
    for (const Atom& link : lemma.paths[j]) {
      const auto [one, other] = sides(link);
      require(reached == one || reached == other, [&] {
        return "the link " + describe(schema, Literal{link}) + " does not continue its path";
      });
      reached = reached == one ? other : one;
    }
    require(reached == ends[j], [&] { return "path " + std::to_string(j) + " misses its end"; });
  }
}

}  // namespace stabcert
