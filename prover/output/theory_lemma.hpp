#pragma once

#include "prover/clausal/steps.hpp"
