// From the prover's outcome to a report.
#pragma once

#include "common/certificate.hpp"
#include "prover/base/budget.hpp"
#include "prover/cli/commands.hpp"
#include "prover/cli/report.hpp"

namespace stabcert {

// The parts of a report that cost time, and are only made on request.
struct Wanted {
  bool certificate = false;
  bool statistics = false;
  bool picture = false;
};

Construction construction_of(const SearchOptions& search);

Report answer(Schema schema, const SearchOptions& search, const Budget& budget, Wanted wanted);

// The result and, if it is a model, its parameters.
Report verdict_of(const Certificate& certificate);

}  // namespace stabcert
