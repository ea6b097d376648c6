// Plain text in lines of bounded width, with remarks in a column of their own.
#pragma once

#include <vector>

#include "prover/base/markup.hpp"

namespace stabcert::explanation {

constexpr std::size_t page_width = 120;
constexpr std::size_t page_height = 60;  // of the short form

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
