// A header of release 1.0, which has moved.
#pragma once

#include "prover/clausal/steps.hpp"
