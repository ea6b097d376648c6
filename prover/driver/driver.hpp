// From a schema to a certificate that the checker has accepted.
//
//   the choice of procedures by class, and the final check    prove.hpp
//   the decision procedure, over all values of n              decide.hpp
//   one regular system, from its layers to its rule           close.hpp
#pragma once

#include "prover/driver/prove.hpp"
