#include "prover/base/markup.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "common/unicode/source.hpp"

namespace stabcert {
namespace {

// Each mark opens a group, and `end` closes the innermost one.
enum class Mark : char { end = 1, word, prose, subscript, superscript, link, anchor };

Math group(Mark mark, std::string_view content) {
  return static_cast<char>(mark) + std::string(content) + static_cast<char>(Mark::end);
}

bool is_mark(char byte) {
  return byte >= static_cast<char>(Mark::end) && byte <= static_cast<char>(Mark::anchor);
}

bool is_digit(char byte) {
  return byte >= '0' && byte <= '9';
}

bool is_alphanumeric(char byte) {
  return is_digit(byte) || (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

char32_t code_point(std::string_view character) {
  return take_utf8(character);
}

// Renders groups from the inside out. `plain` sees each character outside words and prose, whose
// content `wrap` gets as it is.
template <typename Plain, typename Wrap>
std::string render(std::string_view math, Plain plain, Wrap wrap) {
  std::vector<std::pair<Mark, std::string>> open{{Mark::end, {}}};
  while (!math.empty()) {
    const std::string_view character = take_character(math);
    const Mark inside = open.back().first;
    if (!is_mark(character[0])) {
      const bool raw = inside == Mark::word || inside == Mark::prose;
      open.back().second += raw ? std::string(character) : plain(character);
    } else if (static_cast<Mark>(character[0]) != Mark::end) {
      open.emplace_back(static_cast<Mark>(character[0]), "");
    } else {
      const std::string content = wrap(inside, std::move(open.back().second));
      open.pop_back();
      open.back().second += content;
    }
  }
  return std::move(open.back().second);
}

using Spelling = std::pair<std::string_view, std::string_view>;

// What the table has for the character, or nothing.
std::string_view spelt(std::span<const Spelling> table, std::string_view character) {
  const auto found = std::ranges::find(table, character, &Spelling::first);
  return found == table.end() ? "" : found->second;
}

// The text with each character that the table has in its other spelling.
std::string respelt(std::span<const Spelling> table, std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::string_view character = take_character(text);
    const std::string_view other = spelt(table, character);
    result += other.empty() ? character : other;
  }
  return result;
}

// For math mode.
constexpr auto latex_commands = std::to_array<Spelling>({
    {"¬", "\\neg "},        {"∧", "\\wedge "},
    {"∨", "\\vee "},        {"⊕", "\\oplus "},
    {"→", "\\rightarrow "}, {"↔", "\\leftrightarrow "},
    {"⇒", "\\Rightarrow "}, {"⇔", "\\Leftrightarrow "},
    {"⊤", "\\top "},        {"⊥", "\\bot "},
    {"⋀", "\\bigwedge "},   {"⋁", "\\bigvee "},
    {"≤", "\\leq "},        {"≥", "\\geq "},
    {"≠", "\\neq "},        {"·", "\\cdot "},
    {"⊢", "\\vdash "},      {"−", "-"},
    {"ν", "\\nu "},         {"μ", "\\mu "},
    {"γ", "\\gamma "},      {"δ", "\\delta "},
    {"λ", "\\lambda "},     {"ρ", "\\rho "},
    {"σ", "\\sigma "},      {"τ", "\\tau "},
    {"π", "\\pi "},         {"Δ", "\\Delta "},
    {"…", "\\ldots "},      {"#", "\\#"},
});

std::string latex_word(const std::string& identifier) {
  if (!std::ranges::all_of(identifier, [](char c) { return is_alphanumeric(c) || c == '\''; })) {
    return "\\mbox{" + escape_latex(identifier) + "}";
  }
  return identifier.size() == 1 ? identifier : "\\mathit{" + identifier + "}";
}

// p_0, p_12 and p_k need no braces.
bool is_simple_index(const std::string& index) {
  return std::ranges::all_of(index, is_digit) || (index.size() == 1 && is_alphanumeric(index[0]));
}

std::string unchanged(std::string_view character) {
  return std::string(character);
}

std::string text_group(Mark mark, std::string content) {
  if (mark == Mark::subscript) {
    return is_simple_index(content) ? "_" + content : "_{" + content + "}";
  }
  return mark == Mark::anchor ? "" : std::move(content);
}

std::optional<std::string> lowered(const std::string& index) {
  constexpr std::string_view high = "0123456789+-hklmn";
  constexpr std::string_view low = "₀₁₂₃₄₅₆₇₈₉₊₋ₕₖₗₘₙ";
  constexpr std::size_t width = low.size() / high.size();
  if (index.find_first_not_of(high) != std::string::npos) {
    return std::nullopt;
  }
  std::string result;
  for (const char byte : index) {
    result += low.substr(width * high.find(byte), width);
  }
  return result;
}

}  // namespace

Math word(std::string_view identifier) {
  return group(Mark::word, visible(identifier));
}
Math prose(std::string_view words) {
  return group(Mark::prose, visible(words));
}
Math subscript(const Math& index) {
  return group(Mark::subscript, index);
}
Math superscript(const Math& number) {
  return group(Mark::superscript, number);
}

Math link_to(std::string_view anchor, const Math& label) {
  return group(Mark::link, group(Mark::anchor, anchor) + label);
}

std::string to_text(const Math& math) {
  return render(math, unchanged, text_group);
}

std::string to_ascii(const Math& math) {
  static constexpr auto spellings = std::to_array<Spelling>({{"¬", "~"},
                                                             {"∧", "/\\"},
                                                             {"∨", "\\/"},
                                                             {"⋀", "/\\"},
                                                             {"⋁", "\\/"},
                                                             {"⊕", "(+)"},
                                                             {"↔", "<->"},
                                                             {"⊤", "true"},
                                                             {"⊥", "false"},
                                                             {"≤", "<="},
                                                             {"≥", ">="},
                                                             {"≠", "!="}});
  return respelt(spellings, to_text(math));
}

std::string to_unicode(const Math& math) {
  return render(math, unchanged, [](Mark mark, std::string content) {
    const std::optional<std::string> low =
        mark == Mark::subscript ? lowered(content) : std::nullopt;
    return low ? *low : text_group(mark, std::move(content));
  });
}

std::string to_latex(const Math& math) {
  const auto plain = [](std::string_view character) { return respelt(latex_commands, character); };
  return render(math, plain, [](Mark mark, const std::string& content) -> std::string {
    switch (mark) {
      case Mark::word:
        return latex_word(content);
      case Mark::prose:
        return "\\mbox{" + escape_latex(content) + "}";
      case Mark::subscript:
        return "_{" + content + "}";
      case Mark::superscript:
        return "^{" + content + "}";
      default:
        return mark == Mark::anchor ? "" : content;
    }
  });
}

std::string to_html(const Math& math) {
  return render(math, escape_html, [](Mark mark, const std::string& content) -> std::string {
    switch (mark) {
      case Mark::word:
        return "<i>" + escape_html(content) + "</i>";
      case Mark::subscript:
        return "<sub>" + content + "</sub>";
      case Mark::superscript:
        return "<sup>" + content + "</sup>";
      case Mark::anchor:
        return "<a href=\"#" + content + "\">";
      case Mark::link:
        return content + "</a>";
      default:
        return escape_html(content);
    }
  });
}

std::string escape_latex(std::string_view line) {
  const std::string clean = visible(line);
  std::string result;
  for (std::string_view rest = clean; !rest.empty();) {
    const std::string_view character = take_character(rest);
    const std::string code = std::to_string(code_point(character));
    if (is_alphanumeric(character[0]) || character.find_first_of(" .,:;()=+-/'") == 0) {
      result += character;
    } else if (character.size() == 1) {
      result += "\\texttt{\\symbol{" + code + "}}";
    } else if (const std::string_view command = spelt(latex_commands, character);
               !command.empty()) {
      result += "\\ensuremath{" + std::string(command) + "}";
    } else {
      result += "\\texttt{\\&\\#" + code + ";}";  // plain LaTeX may have no glyph for it
    }
  }
  return result;
}

std::string escape_html(std::string_view line) {
  static constexpr auto entities =
      std::to_array<Spelling>({{"<", "&lt;"}, {">", "&gt;"}, {"&", "&amp;"}, {"\"", "&quot;"}});
  return respelt(entities, visible(line));
}

}  // namespace stabcert
