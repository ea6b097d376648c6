// From what the user asks of a certificate to what is then known.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "checker/unfold.hpp"

namespace stabcert {

// The question does not fit the certificate, so it has no answer.
class Misuse : public Error {
 public:
  using Error::Error;
};

struct Range {
  Integer low = 0;
  Integer high = 0;
};

// With neither `n` nor `set`, the question is about all values.
struct Question {
  bool all = false;
  std::optional<Range> n;
  std::map<std::string, Integer> set;
  std::optional<std::string> schema;  // the bytes of the file that the certificate must be about
  std::optional<bool> satisfiable;    // the result that it must have
};

struct Answer {
  bool satisfiable = false;
  std::string claim;
  std::optional<Counts> counts;  // of an unfolding
};

// Throws Error if the certificate is wrong, and LimitReached or Misuse if that stays open.
Answer verify(std::string_view bytes, const Question& question, const Progress& progress = {});
Answer verify_certificate(const Certificate& certificate, const Question& question,
                          const Progress& progress = {});

}  // namespace stabcert
