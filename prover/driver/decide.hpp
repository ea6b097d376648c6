#pragma once

#include "prover/driver/prove.hpp"
#include "prover/tableau/engine.hpp"

namespace stabcert {

// Decides a schema that is bound-linear in its main parameter: small n one by one, and the rest
// through regular systems. A model has the least n, and has passed check_model. Throws GaveUp.
Evidence decide(Schema& schema, Engine& engine, const Options& options, Record& record);

}  // namespace stabcert
