// A further formula may start with `let`s, so a lemma is read as one, behind the macros of the
// schema and of the file. To keep the places of errors, the schema's macros go on a line of their
// own, and what is not wanted of the file is overwritten with spaces.
#include "prover/lemmas/file.hpp"

#include <algorithm>

#include "common/lexer.hpp"
#include "common/unicode/source.hpp"
#include "prover/base/text.hpp"
#include "prover/clausal/formula_text.hpp"

namespace stabcert::lemmas {
namespace {

constexpr std::size_t max_file_bytes = 1U << 20U;
constexpr std::size_t max_lemmas = 200;

// Bytes of a text, from `begin` up to `end`.
struct Span {
  std::size_t begin = 0;
  std::size_t end = 0;
};

// The parts between the semicolons that are in no comment.
std::vector<Span> split_at_semicolons(std::string_view text) {
  std::vector<Span> parts{{0, text.size()}};
  for (std::size_t j = 0; j < text.size(); ++j) {
    if (text.substr(j, 2) == "//") {
      j = std::min(text.find('\n', j), text.size());
    } else if (text.substr(j, 2) == "\\/" || text.substr(j, 2) == "/\\") {
      ++j;  // `\//\i=0..n` has no comment
    } else if (text[j] == ';') {
      parts.back().end = j;
      parts.push_back({j + 1, text.size()});
    }
  }
  return parts;
}

// The spans at their own lines and columns, and nothing else. They are in rising order.
std::string only(std::string_view text, const std::vector<Span>& spans) {
  std::string result;
  std::size_t next = 0;
  for (const auto& [begin, end] : spans) {
    for (const char c : text.substr(next, begin - next)) {
      result += c == '\n' ? "\n" : starts_character(c) ? " " : "";
    }
    result += text.substr(begin, end - begin);
    next = end;
  }
  return result;
}

// Without comments and line ends.
std::string on_one_line(std::string_view text) {
  std::string line;
  for (const Token& token : tokenise(text)) {
    if (token.kind != Token::Kind::end) {
      line += token.spaced && !line.empty() ? " " : "";
      line += token.text;
    }
  }
  return line;
}

// The declarations with which a text begins.
struct Declarations {
  std::vector<Span> macros;
  bool has_rules = false;
  std::optional<Place> var;
  std::size_t end = 0;
};

Declarations declarations_of(std::string_view text) {
  const std::vector<Token> tokens = tokenise(text);
  const auto offset = [&](const Token& keyword) {
    return static_cast<std::size_t>(keyword.text.data() - text.data());
  };
  Declarations result;
  for (auto first = tokens.begin(); first->text == "let" || first->text == "var";) {
    const auto last = std::ranges::find(first, tokens.end(), "in", &Token::text);
    if (last == tokens.end()) {
      break;
    }
    result.end = offset(*last) + last->text.size();
    if (first->text == "var") {
      result.var = result.var.value_or(first->place);
    } else if (first[2].text == "_") {
      result.has_rules = true;
    } else {
      result.macros.push_back({offset(*first), result.end});
    }
    first = last + 1;
  }
  return result;
}

// Names a part of the file, which starts at `place`. The prelude is the schema's macros.
Literal name_part(Schema& schema, const std::string& prelude, const std::string& part,
                  Place place) try {
  const std::size_t first = schema.symbols.size();
  Literal result = add_further(schema, {{}, prelude + part});
  for (const Symbol& symbol : std::span(schema.symbols).subspan(first)) {
    if (std::holds_alternative<Proposition>(symbol.meaning)) {
      throw Error("the schema has no symbol `" + symbol.spelling + "` with " +
                      std::to_string(symbol.arity) + (symbol.arity == 1 ? " index" : " indices"),
                  symbol.place);
    }
  }
  return result;
} catch (const Error& error) {
  const auto [line, column] = error.place();
  throw Error(error.what(), line > 1 ? Place{line - 1, column} : place);
}

// The lemma without macros, so that a checker of version 1 can read it too. Nothing if that is too
// long, or refers by number to a symbol, which may get another number in the certificate.
std::optional<std::string> written_out(const Schema& schema, const Literal& lemma) try {
  std::string text = FormulaText(schema).formula(lemma, 0);
  return text.find('#') == std::string::npos ? std::optional(std::move(text)) : std::nullopt;
} catch (const LimitReached&) {
  return std::nullopt;
}

std::vector<Lemma> read_text(const std::string& text, Schema& schema) {
  std::vector<Span> parts = split_at_semicolons(text);
  const Declarations declared = declarations_of(std::string_view(text).substr(0, parts[0].end));
  if (declared.var) {
    throw Error("a lemma speaks of the schema's symbols, so its file has no `var`", *declared.var);
  }
  const std::string prelude =
      on_one_line(only(schema.text, declarations_of(schema.text).macros)) + "\n";
  const std::string lets = only(text, {{0, declared.end}}) + " true";
  Schema scratch = schema;
  name_part(scratch, prelude, lets, {1, 1});
  if (declared.has_rules) {
    add_further(schema, {{}, on_one_line(prelude + lets)});
  }
  parts[0].begin = declared.end;
  std::vector<Lemma> lemmas;
  for (const Span& part : parts) {
    const std::string alone = only(text, {part});
    const Token first = tokenise(alone).front();
    if (first.kind == Token::Kind::end && &part == &parts.back()) {
      break;
    }
    if (first.kind == Token::Kind::end) {
      throw Error("expected a formula, found `;`", place_after({1, 1}, text.substr(0, part.end)));
    }
    if (lemmas.size() == max_lemmas) {
      throw Error("more lemmas than the limit of " + std::to_string(max_lemmas), first.place);
    }
    if (first.text == "let" || first.text == "var") {
      throw Error("the `let`s of a file of lemmas come before its first formula", first.place);
    }
    std::vector<Span> spans = declared.macros;
    spans.push_back(part);
    const std::string source = only(text, spans);
    const Literal lemma = name_part(scratch, prelude, source, first.place);
    lemmas.push_back(
        {written_out(scratch, lemma).value_or(on_one_line(prelude + source)), first.place});
  }
  return lemmas;
}

}  // namespace

std::vector<Lemma> read_lemmas(std::string_view bytes, Schema& schema) try {
  if (bytes.size() > max_file_bytes) {
    throw Error("the file of lemmas is past the limit of 1 MB");
  }
  return read_text(decode(bytes), schema);
} catch (const Error& error) {
  throw LemmaError(error.what(), error.place());
}

}  // namespace stabcert::lemmas
