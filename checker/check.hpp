// The checks. Each returns if its claim is verified, throws Error if the evidence is wrong, and
// throws LimitReached if it gives up.
#pragma once

#include "common/certificate.hpp"

namespace stabcert {

// The schema has no model, whatever its parameters are.
void check_all(const Schema& schema, const Refutation& refutation);

// The model satisfies the schema.
void check_model(const Schema& schema, const Model& model);

// Every number in the refutation refers to something, every list has its proper length, and the
// entry claims the empty clause. This proves nothing, but makes the refutation safe to walk.
void check_shape(const Schema& schema, const Refutation& refutation);

}  // namespace stabcert
