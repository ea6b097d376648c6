// The way into the library. docs/library.md takes one schema through it.
#pragma once

#include "checker/check.hpp"
#include "common/read_certificate.hpp"
#include "prover/driver/prove.hpp"
#include "prover/output/json.hpp"
