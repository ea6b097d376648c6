// The way into the library; docs/library.md takes a problem through it. Everything is in the
// namespace stabcert. Wrong input throws Error, whose place() is in the text that was given.
#pragma once

// read_schema: a Schema from the bytes of a .stab file
#include "common/schema.hpp"

// lint: warnings where such a file misleads
#include "prover/lint/lint.hpp"

// translate: the text of a schema from an LTLf or SMT-LIB file, and the way back for a model
#include "prover/translate/translate.hpp"

// prove: a Certificate that the checker has accepted, or the reasons why there is none
#include "prover/driver/prove.hpp"

// find_core: the parts of a file that clash; explain: a certificate's argument in words
#include "prover/core/core.hpp"
#include "prover/output/explain/explain.hpp"

// write_certificate, read_certificate: its JSON
#include "common/read_certificate.hpp"
#include "prover/output/json.hpp"

// check_all, check_model: every n at once; check_instances: step by step, for given n
#include "checker/check.hpp"
#include "checker/unfold.hpp"
