#include "prover/smt/stages.hpp"

#include <algorithm>

#include "prover/smt/arithmetic.hpp"
#include "prover/smt/constraint.hpp"

namespace stabcert::smt {
namespace {

// What a row says, after rounding.
Constraint bound_of(const Row& row, Vocabulary& vocabulary) {
  const Constraint atom = constraint_of(vocabulary.sides(row.hypothesis.atom).value());
  const Constraint bound = row.hypothesis.negative ? ~atom : atom;
  return row.divisor > 0 ? normal_form(bound, vocabulary) : bound;
}

Integer last_index(const Linear& sum, const Vocabulary& vocabulary) {
  Integer last = INT64_MIN;
  for (const Monomial& monomial : sum.monomials) {
    const Applied* application = vocabulary.application(monomial.variable);
    if (application != nullptr && !application->head.indices.empty()) {
      last = std::max(last, application->head.indices[0].constant);
    }
  }
  return last;
}

// The literals must have no solution in the reals, once each is rounded.
Farkas refute(const std::vector<Literal>& literals, Vocabulary& vocabulary, Effort& effort) {
  Arithmetic arithmetic(vocabulary);
  for (std::size_t j = 0; j < literals.size(); ++j) {
    arithmetic.add_atom(j, literals[j].atom, vocabulary.sides(literals[j].atom).value().left);
  }
  const auto holds = [&](Lit lit) { return lit.negative() == literals[lit.atom()].negative; };
  return arithmetic.conflict(holds, effort).value();
}

}  // namespace

std::vector<Farkas> in_stages(const Farkas& lemma, Vocabulary& vocabulary, Effort& effort) {
  std::map<Integer, std::vector<Row>> by_index;
  for (const Row& row : lemma.rows) {
    by_index[last_index(bound_of(row, vocabulary).sum, vocabulary)].push_back(row);
  }
  std::vector<Farkas> stages;
  std::vector<Literal> hypotheses;
  Constraint sum;
  for (const auto& [index, rows] : by_index) {
    for (const Row& row : rows) {
      sum = combine(1, sum, row.coefficient, bound_of(row, vocabulary));
      hypotheses.push_back(row.hypothesis);
    }
    if (index != by_index.rbegin()->first && hypotheses.size() > 1 && !sum.sum.is_constant()) {
      const Literal partial = name(normal_form(sum, vocabulary), vocabulary);
      hypotheses.push_back(~partial);
      stages.push_back(refute(hypotheses, vocabulary, effort));
      hypotheses = {partial};
    }
  }
  stages.push_back(refute(hypotheses, vocabulary, effort));
  return stages;
}

}  // namespace stabcert::smt
