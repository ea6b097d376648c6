#include "prover/core/parts.hpp"

#include <algorithm>
#include <memory>
#include <set>

#include "common/lexer.hpp"
#include "prover/base/text.hpp"
#include "prover/base/walks.hpp"

namespace stabcert {
namespace {

// The tokens of a text, with the bytes that each covers.
class TokenSpans {
 public:
  explicit TokenSpans(std::string_view text) : tokens(tokenise(text)), text_(text) {
    Place place{1, 1};
    for (const Token& token : tokens) {
      while (in_reading_order(place) < in_reading_order(token.place)) {
        place = place_after(place, take_character(text));
      }
      starts_.push_back(text_.size() - text.size());
    }
  }

  [[nodiscard]] std::size_t at(Place place) const {
    const auto found =
        std::ranges::lower_bound(tokens, in_reading_order(place), {},
                                 [](const Token& token) { return in_reading_order(token.place); });
    return static_cast<std::size_t>(found - tokens.begin());
  }

  // The text of the tokens from `first` up to, but without, `end`.
  [[nodiscard]] std::string_view text(std::size_t first, std::size_t end) const {
    const std::string_view rest = text_.substr(starts_[end - 1]);
    const std::string_view spelling = tokens[end - 1].text;
    // A token that is not spelt as in ASCII is one character, such as ⊤.
    const std::string_view last = rest.starts_with(spelling) ? spelling : first_characters(rest, 1);
    return text_.substr(starts_[first], starts_[end - 1] + last.size() - starts_[first]);
  }

  std::vector<Token> tokens;

 private:
  std::string_view text_;
  std::vector<std::size_t> starts_;
};

// A `let` or a `var`, up to its `in`.
struct TextDeclaration {
  std::string_view text;
  std::vector<std::string_view> names;  // that it declares
};

std::vector<TextDeclaration> declarations_of(const TokenSpans& spans) {
  const std::vector<Token>& tokens = spans.tokens;
  std::vector<TextDeclaration> result;
  for (std::size_t first = 0; tokens[first].text == "let" || tokens[first].text == "var";) {
    TextDeclaration declaration{{}, {tokens[first + 1].text}};
    std::size_t last = first + 2;
    for (; tokens[first].text == "var" && tokens[last].text == ","; last += 2) {
      declaration.names.push_back(tokens[last + 1].text);
    }
    while (tokens[last].text != "in") {
      ++last;
    }
    declaration.text = spans.text(first, last + 1);
    result.push_back(std::move(declaration));
    first = last + 1;
  }
  return result;
}

// The declarations that the formula mentions, and those that they mention, in their order.
std::string declarations_for(std::string_view formula, const std::vector<TextDeclaration>& all) {
  std::multimap<std::string_view, std::size_t> unused;
  for (std::size_t j = 0; j < all.size(); ++j) {
    for (const std::string_view name : all[j].names) {
      unused.emplace(name, j);
    }
  }
  const auto mentioned_in = [&](std::string_view text) {
    std::set<std::size_t> found;
    for (const Token& token : tokenise(text)) {
      while (const auto entry = unused.extract(token.text)) {
        found.insert(entry.mapped());
      }
    }
    return found;
  };
  const std::set<std::size_t> needed = reachable_from(
      mentioned_in(formula), [&](std::size_t j) { return mentioned_in(all[j].text); });
  return join(needed, "", [&](std::size_t j) { return std::string(all[j].text) + "\n"; });
}

}  // namespace

std::vector<const Expression*> conjuncts_in(const Expression& expression) {
  if (expression.kind != Expression::Kind::conjunction) {
    return {&expression};
  }
  std::vector<const Expression*> found;
  for (const Expression& operand : expression.operands) {
    std::ranges::copy(conjuncts_in(operand), std::back_inserter(found));
  }
  return found;
}

// The place of a comparison is that of its sign, and a connective has that of its first operand.
Place start_of(const Expression& expression) {
  Place start = expression.place;
  for (const Expression* inner = &expression; !inner->operands.empty();) {
    inner = &inner->operands.front();
    start = inner->place.line == 0 ? start
                                   : std::ranges::min(start, inner->place, {}, in_reading_order);
  }
  return start;
}

std::vector<TextPart> parts_of(std::string_view text, const Syntax& syntax) {
  const TokenSpans spans(text);
  const std::vector<Token>& tokens = spans.tokens;
  const std::vector<const Expression*> conjuncts = conjuncts_in(syntax.formula);
  // One token, `/\`, `|` or `,`, stands between two parts with their brackets.
  std::vector<std::size_t> starts;
  for (const Expression* conjunct : conjuncts) {
    std::size_t first = spans.at(start_of(*conjunct));
    while (first > 0 && tokens[first - 1].text == "(") {
      --first;
    }
    starts.push_back(first);
  }
  starts.push_back(tokens.size());
  std::vector<TextPart> parts;
  bool past_bar = false;
  for (std::size_t j = 0; j < conjuncts.size(); ++j) {
    std::size_t first = starts[j];
    std::size_t end = starts[j + 1] - 1;
    past_bar = past_bar || (first > 0 && tokens[first - 1].text == "|");
    // In `(a /\ b) /\ c` the first two parts come out as `(a` and `b)`: drop what does not pair up.
    const std::span inside = std::span(tokens).subspan(first, end - first);
    const auto opened = static_cast<std::size_t>(std::ranges::count(inside, "(", &Token::text));
    const auto closed = static_cast<std::size_t>(std::ranges::count(inside, ")", &Token::text));
    first += opened - std::min(opened, closed);
    end -= closed - std::min(opened, closed);
    parts.push_back({conjuncts[j], tokens[first].place, spans.text(first, end),
                     past_bar && conjuncts[j]->kind == Expression::Kind::comparison});
  }
  return parts;
}

std::string on_one_line(std::string_view text) {
  std::string line;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text.substr(at).starts_with("//")) {
      at = std::min(text.find('\n', at), text.size()) - 1;
    } else if (text[at] != ' ' && text[at] != '\t' && text[at] != '\n') {
      line += text[at];
    } else if (!line.empty() && line.back() != ' ') {
      line += ' ';
    }
  }
  return line;
}

Conjuncts conjuncts_of_stab(const Schema& schema) {
  const auto text = std::make_shared<const std::string>(schema.text);
  std::vector<TextPart> parts = parts_of(*text, parse(*text));
  Conjuncts conjuncts;
  for (TextPart& part : parts) {
    conjuncts.places.push_back(part.place);
    part.expression = nullptr;
  }
  conjuncts.keep = [text, parts = std::move(parts), all = declarations_of(TokenSpans(*text))](
                       const std::vector<std::size_t>& positions) {
    std::string formula;
    std::string constraints;
    for (const std::size_t j : positions) {
      if (parts[j].constraint) {
        constraints += (constraints.empty() ? "\n| " : ", ") + std::string(parts[j].text);
      } else {
        formula += (formula.empty() ? "" : "\n/\\ ") + std::string(parts[j].text);
      }
    }
    formula = (formula.empty() ? "true" : formula) + constraints + "\n";
    return declarations_for(formula, all) + formula;
  };
  return conjuncts;
}

}  // namespace stabcert
