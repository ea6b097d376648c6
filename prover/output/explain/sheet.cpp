#include "prover/output/explain/sheet.hpp"

#include <algorithm>

namespace stabcert::explanation {
namespace {

constexpr std::size_t last_remark_column = 76;
constexpr std::size_t remark_gap = 3;

// Breaks a line at a space: of those in its second half, the last one inside the fewest brackets.
void wrap(std::string_view text, std::size_t indent, std::size_t later_indent,
          std::vector<std::string>& lines) {
  do {
    std::size_t end = first_characters(text, page_width - indent).size();
    if (end < text.size()) {
      const std::size_t room = end;
      int depth = 0;
      int least = INT32_MAX;
      for (std::size_t at = 0; at <= room; ++at) {
        depth += text[at] == '(' ? 1 : text[at] == ')' ? -1 : 0;
        if (text[at] == ' ' && at > 0 && (at < room / 2 || depth <= least)) {
          end = at;
          least = at < room / 2 ? least : depth;
        }
      }
    }
    lines.push_back(std::string(indent, ' ') + std::string(text.substr(0, end)));
    text.remove_prefix(std::min(text.find_first_not_of(' ', end), text.size()));
    indent = later_indent;
  } while (!text.empty());
}

}  // namespace

void Sheet::line(std::size_t indent, const Math& text, const Math& remark) {
  lines_.push_back({indent, to_text(text), to_text(remark)});
}

void Sheet::gap() {
  if (!lines_.empty() && !lines_.back().text.empty()) {
    lines_.emplace_back();
  }
}

std::vector<std::string> Sheet::lines() const {
  std::size_t column = 0;
  for (const auto& [indent, text, remark] : lines_) {
    const std::size_t end = indent + width_of(text) + remark_gap;
    column = remark.empty() || end > last_remark_column ? column : std::max(column, end);
  }
  std::vector<std::string> result;
  for (const auto& [indent, text, remark] : lines_) {
    wrap(text, indent, indent + 6, result);
    if (remark.empty()) {
      continue;
    }
    const std::size_t used = width_of(result.back());
    const std::size_t latest = page_width - std::min(width_of(remark), page_width);
    if (used + remark_gap <= latest) {
      result.back().append(std::clamp(column, used + remark_gap, latest) - used, ' ') += remark;
    } else {
      wrap(remark, std::min(std::max(column, indent + 4), latest), indent + 4, result);
    }
  }
  return result;
}

}  // namespace stabcert::explanation
