// Which parts of a contradictory file clash. Of `p /\ q /\ ~p` the core is `p /\ ~p`.
//
//   the parts of a schema's text, and the text with only some of them   parts.hpp
//   the part that each axiom comes from, and so what a proof uses       origins.hpp
//   dropping parts, from those that a proof uses, until none can go     find_core
#pragma once

#include "prover/driver/prove.hpp"
#include "prover/translate/translate.hpp"

namespace stabcert {

struct UnsatCore {
  // If this has a refutation, it is one of `text`. Otherwise it is the outcome for the whole file,
  // and there is no core.
  Outcome outcome;
  std::string text;               // the file in its own format, with only the parts of the core
  std::vector<std::size_t> kept;  // their positions among the file's parts
  std::vector<Place> places;      // of all the file's parts
  // The parts of the core without which no answer came. If there is none, the core is minimal: a
  // model has been checked for the core without any one part.
  std::vector<std::size_t> undecided;
};

// The top-level conjuncts or assertions of a file. Throws Error, with a place in the file.
Conjuncts conjuncts_of(InputFormat format, std::string_view bytes);

// The budget is for all the searches together; when it is spent, the result is the smallest core so
// far. `improved` sees each core on the way. Throws Error if the file cannot be read.
UnsatCore find_core(InputFormat format, std::string_view bytes, const Options& options = {},
                    const std::function<void(const UnsatCore&)>& improved = {});

// The same, for a caller that has read the file's schema, or that of its translation, already.
UnsatCore find_core(InputFormat format, std::string_view bytes, Schema schema,
                    const Options& options, const std::function<void(const UnsatCore&)>& improved);

// Lines for people: how many parts are kept, where they stand, and whether the set is minimal.
std::vector<std::string> describe(const UnsatCore& core);

}  // namespace stabcert
