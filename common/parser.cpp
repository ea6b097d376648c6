#include "common/parser.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <string>
#include <utility>

#include "common/lexer.hpp"
#include "common/messages/hints.hpp"
#include "common/schema.hpp"

namespace stabcert {
namespace {

using Kind = Expression::Kind;

// Loosest first.
constexpr auto connectives =
    std::to_array<std::pair<std::string_view, Kind>>({{"<->", Kind::equivalence},
                                                      {"->", Kind::implication},
                                                      {"(+)", Kind::exclusion},
                                                      {"\\/", Kind::disjunction},
                                                      {"/\\", Kind::conjunction}});

constexpr auto comparisons = std::to_array<std::string_view>({"<", "<=", "=", "!=", ">=", ">"});

// In an index or a bound, a name is a variable: what follows it is not its index or argument.
enum class Names : std::uint8_t { variables, symbols };

// Makes the expression the first operand of a new one.
void wrap(Expression& expression, Kind kind, Integer value = 0) {
  Expression outer{kind, expression.place, {}, value};
  outer.operands.push_back(std::move(expression));
  expression = std::move(outer);
}

class Parser {
 public:
  explicit Parser(std::string_view text) : tokens_(tokenise(text)) {}

  Syntax file() {
    Syntax syntax;
    while (at("let") || at("var")) {
      if (take().text == "let") {
        syntax.lets.push_back(let());
      } else {
        syntax.vars.push_back(var());
      }
      expect("in");
    }
    syntax.formula = formula();
    if (at("|")) {
      constraints(syntax.formula);
    }
    if (peek().kind != Token::Kind::end) {
      unexpected("a connective or the end of the text");
    }
    syntax.version = version_;
    return syntax;
  }

 private:
  [[nodiscard]] const Token& peek() const { return tokens_[next_]; }
  [[nodiscard]] bool at(std::string_view mark) const { return peek().text == mark; }
  const Token& take() { return tokens_[next_++]; }

  bool accept(std::string_view mark) {
    const bool found = at(mark);
    next_ += found ? 1 : 0;
    return found;
  }

  void expect(std::string_view mark) {
    if (!accept(mark)) {
      unexpected("`" + std::string(mark) + "`");
    }
  }

  [[noreturn]] void unexpected(const std::string& wanted, bool operand = false) const {
    const std::string quote = peek().kind == Token::Kind::end ? "" : "`";
    const std::string found = quote + std::string(peek().text.substr(0, 40)) + quote;
    throw Error(
        "expected " + wanted + ", found " + found + std::string(hint_on(peek().text, operand)),
        peek().place);
  }

  void descend() { reach(++depth_); }

  void reach(std::size_t depth) {
    deepest_ = std::max(deepest_, depth);
    if (depth > max_nesting) {
      throw LimitReached("nesting past the limit of " + std::to_string(max_nesting), peek().place);
    }
  }

  Expression name() {
    if (peek().kind != Token::Kind::name) {
      unexpected("a name");
    }
    return {Kind::symbol, peek().place, take().text};
  }

  Expression numeral() {
    Expression result{Kind::number, peek().place};
    if (peek().kind != Token::Kind::number) {
      unexpected("a number, as arithmetic is linear");
    }
    const std::string_view digits = take().text;
    if (std::from_chars(digits.begin(), digits.end(), result.value).ec != std::errc{}) {
      throw Error("the number does not fit in 64 bits", result.place);
    }
    return result;
  }

  Let let() {
    Expression head = name();
    if (accept("_")) {
      if (accept("{")) {
        braced_indices(head);
      } else {
        head.indices.push_back(sum(Names::variables));
      }
    } else {
      arguments(head);
    }
    expect(":=");
    return {std::move(head), formula()};
  }

  Var var() {
    Var result{{name()}, {}};
    while (accept(",")) {
      result.names.push_back(name());
    }
    expect(":");
    result.sorts.push_back(name().name);
    while (accept(",")) {
      result.sorts.push_back(name().name);
    }
    if (result.sorts.size() > 1 || at("->")) {
      expect("->");
      result.sorts.push_back(name().name);
    }
    return result;
  }

  void constraints(Expression& whole) {
    wrap(whole, Kind::conjunction);
    for (bool more = true; more; more = at(",")) {
      const Place separator = take().place;
      whole.operands.push_back(formula());
      const Expression* first = &whole.operands.back();
      while (first->kind == Kind::conjunction) {
        first = &first->operands.front();
      }
      if (first->kind != Kind::comparison) {
        throw Error("a constraint is a comparison" + std::string(hint_on("|", false)), separator);
      }
    }
  }

  Expression formula() {
    Expression result = connected(0);
    if (at("?")) {
      version_ = 2;
      descend();
      wrap(result, Kind::choice);
      result.place = take().place;
      result.operands.push_back(formula());
      expect(":");
      result.operands.push_back(formula());
      --depth_;
    }
    return result;
  }

  // Takes the connectives from `loosest` on; a run of one connective is one expression.
  Expression connected(std::size_t loosest) {
    Expression left = operand();
    for (std::size_t level = connectives.size(); level-- > loosest;) {
      const auto& [mark, kind] = connectives.at(level);
      if (at(mark)) {
        wrap(left, kind);
      }
      while (accept(mark)) {
        left.operands.push_back(connected(level + 1));
      }
    }
    return left;
  }

  Expression operand() {
    if (at("~") || at("/\\") || at("\\/")) {
      return prefixed();
    }
    Expression left = sum(Names::symbols);
    if (std::ranges::find(comparisons, peek().text) != comparisons.end()) {
      wrap(left, Kind::comparison);
      left.place = peek().place;
      left.name = take().text;
      left.operands.push_back(sum(Names::symbols));
    }
    return left;
  }

  Expression prefixed() {
    descend();
    Expression result{at("~") ? Kind::negation : at("/\\") ? Kind::every : Kind::some};
    result.place = take().place;
    if (result.kind != Kind::negation) {
      result.name = name().name;
      expect("=");
      result.operands.push_back(sum(Names::variables));
      expect("..");
      result.operands.push_back(sum(Names::variables));
    }
    result.operands.push_back(operand());
    --depth_;
    return result;
  }

  Expression sum(Names names) {
    Expression result = product(names);
    if (at("+") || at("-")) {
      wrap(result, Kind::sum);
    }
    while (at("+") || at("-")) {
      const Token& sign = take();
      Expression& summand = result.operands.emplace_back(product(names));
      wrap(summand, Kind::multiple, sign.text == "+" ? 1 : -1);
      summand.tight = !sign.spaced;
    }
    return result;
  }

  // Each of `* 2`, `/ 2` and `% 2` pushes all that stands before it one level down.
  Expression product(Names names) {
    const std::size_t deepest_before = std::exchange(deepest_, depth_);
    Expression result = signed_multiple(names);
    while (at("*") || at("/") || at("%")) {
      version_ = 2;
      reach(deepest_ + 1);
      if (accept("*")) {
        wrap(result, Kind::multiple, numeral().value);
      } else {
        wrap(result, at("/") ? Kind::quotient : Kind::remainder);
        result.place = take().place;
        result.operands.push_back(divisor());
      }
    }
    deepest_ = std::max(deepest_, deepest_before);
    return result;
  }

  // A name may be a macro's argument that stands for a number.
  Expression divisor() {
    if (peek().kind == Token::Kind::name) {
      return symbol();
    }
    if (peek().kind != Token::Kind::number && !at("(")) {
      unexpected("a positive number to divide by", true);
    }
    return primary(Names::symbols);
  }

  // [-] 2, 2x, 2*x, x*2 or x
  Expression signed_multiple(Names names) {
    const Place start = peek().place;
    const bool negative = accept("-");
    Expression result = primary(names);
    const bool adjoined = peek().kind == Token::Kind::name && !peek().spaced;
    if (result.kind == Kind::number && (adjoined || accept("*"))) {
      result.kind = Kind::multiple;
      result.operands.push_back(primary(names));
    } else if (accept("*")) {
      wrap(result, Kind::multiple, numeral().value);
    }
    if (negative) {
      wrap(result, Kind::multiple, -1);
      result.place = start;
    }
    return result;
  }

  Expression primary(Names names) {
    if (peek().kind == Token::Kind::number) {
      return numeral();
    }
    if (!at("(")) {
      return names == Names::variables ? name() : symbol();
    }
    descend();
    take();
    Expression inner = names == Names::variables ? sum(names) : formula();
    expect(")");
    --depth_;
    inner.open_index = false;
    return inner;
  }

  Expression symbol() {
    Expression result{Kind::reference, peek().place};
    if (at("true") || at("false")) {
      return {Kind::constant, result.place, {}, take().text == "true" ? 1 : 0};
    }
    if (accept("#")) {
      result.value = numeral().value;
    } else if (peek().kind == Token::Kind::name) {
      result = name();
    } else {
      unexpected("a formula or a term", true);
    }
    if (accept("_")) {
      indices(result);
    }
    arguments(result);
    return result;
  }

  void braced_indices(Expression& symbol) {
    symbol.indices.push_back(sum(Names::variables));
    while (accept(",")) {
      version_ = symbol.kind == Kind::reference ? version_ : 2;
      symbol.indices.push_back(sum(Names::variables));
    }
    expect("}");
  }

  void indices(Expression& symbol) {
    if (accept("{")) {
      braced_indices(symbol);
      return;
    }
    // A `*` before a number is left alone: `a_i*2` is twice a_i.
    symbol.open_index = !at("(");
    const bool negative = accept("-");
    Expression& index = symbol.indices.emplace_back(primary(Names::variables));
    const bool times = at("*") && tokens_[next_ + 1].kind == Token::Kind::name && accept("*");
    if (times || (peek().kind == Token::Kind::name && !peek().spaced)) {
      if (index.kind != Kind::number) {
        unexpected("a linear index");
      }
      index.kind = Kind::multiple;
      index.operands.push_back(name());
    }
    if (negative) {
      wrap(index, Kind::multiple, -1);
    }
  }

  void arguments(Expression& symbol) {
    symbol.called = accept("(");
    if (!symbol.called || accept(")")) {
      return;
    }
    descend();
    symbol.operands.push_back(formula());
    while (accept(",")) {
      symbol.operands.push_back(formula());
    }
    expect(")");
    --depth_;
  }

  std::vector<Token> tokens_;
  std::size_t next_ = 0;
  std::size_t depth_ = 0;
  std::size_t deepest_ = 0;  // within the product that is being read
  int version_ = 1;
};

}  // namespace

Syntax parse(std::string_view text) {
  return Parser(text).file();
}

}  // namespace stabcert
