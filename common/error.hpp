#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace stabcert {

// A position in a text, counted from 1, columns in characters. Line 0 stands for "nowhere".
struct Place {
  std::size_t line = 0;
  std::size_t column = 0;
};

// The input is wrong: a schema that does not parse, a certificate that does not hold.
class Error : public std::runtime_error {
 public:
  explicit Error(const std::string& what, Place place = {}) : runtime_error(what), place_(place) {}
  [[nodiscard]] Place place() const { return place_; }

 private:
  Place place_;
};

// The input may be right, but it is past a stated limit.
class LimitReached : public Error {
 public:
  using Error::Error;
};

}  // namespace stabcert
