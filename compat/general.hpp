// The namespace `general` is now `unrestricted`, and some of what it had is everyone's.
#pragma once

#include "prover/base/effort.hpp"
#include "prover/base/formulas.hpp"
#include "prover/base/points.hpp"
#include "prover/base/sums.hpp"

namespace stabcert {
namespace unrestricted {}
namespace general {
using namespace unrestricted;
using stabcert::Abandoned;
using stabcert::body_of, stabcert::ending_at, stabcert::is_defined, stabcert::low_of;
using stabcert::Effort;
using stabcert::meets, stabcert::quotient, stabcert::rounded, stabcert::variable_part;
using stabcert::Point;

inline const Iteration* iteration_of(const Schema& schema, const Literal& literal) {
  return meaning_of<Iteration>(schema, literal);
}
}  // namespace general
}  // namespace stabcert
