// A certificate as a colleague would put it on a whiteboard.
//
//   glossary   the user's words for symbols and places
//   wording    formulas and ranges, with every name written out
//   claims     the contracts of the Δ-symbols, as formulas that hold for every k
//   reasons    what a rule rests on: other claims, statements of the text, arithmetic
//   telling    lists of reasons, the parts that are used, and what is left out
//   argument   claims, base cases, steps and the contradiction
//   outline    the same for a proof through lemmas, without the claims that prove each
//   table      a model
//   sheet      lines of bounded width
//   explain    tries ever less detail, until the lines fit a page
#pragma once

#include <iosfwd>

#include "common/certificate.hpp"

namespace stabcert {

struct ExplainOptions {
  bool all = false;  // also what the short form, of about 60 lines, leaves out
};

// Checks the certificate, and throws what the checker throws before anything is written. No line
// is longer than 120 characters. The caller tests the stream.
void explain(std::ostream& out, const Certificate& certificate, const ExplainOptions& options = {});

}  // namespace stabcert
