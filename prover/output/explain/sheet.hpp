// Plain text in lines of bounded width, with remarks in a column of their own.
#pragma once

#include <vector>

#include "prover/base/markup.hpp"

namespace stabcert::explanation {

constexpr std::size_t page_width = 120;
constexpr std::size_t page_height = 60;  // of the short form

// In characters.
std::size_t width_of(std::string_view text);

// The text, or its start and "…" if it is wider.
std::string cut_to(std::string_view text, std::size_t width);

// "a", "a and b", "a, b and c"; past `most` items, "a, b and 7 more".
std::string enumerated(std::span<const std::string> items, std::size_t most = SIZE_MAX);

// "1 step", "2 steps"
std::string counted(std::size_t count, const std::string& noun);

class Sheet {
 public:
  // What does not fit goes on in further lines, which are indented more.
  void line(std::size_t indent, const Math& text, const Math& remark = {});
  void gap();

  [[nodiscard]] std::vector<std::string> lines() const;

 private:
  struct Line {
    std::size_t indent = 0;
    std::string text;
    std::string remark;
  };

  std::vector<Line> lines_;
};

}  // namespace stabcert::explanation
