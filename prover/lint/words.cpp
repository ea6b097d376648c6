#include "prover/lint/words.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "common/terms.hpp"
#include "prover/base/text.hpp"

namespace stabcert::linting {
namespace {

constexpr std::string_view digits = "0123456789";

// `rest` starts with the name that follows a number: the `e3` of 1e3, or the `e` of 1e-3.
bool is_exponent(std::span<const Token> rest) {
  const std::string_view name = rest[0].text;
  if (name.front() != 'e' && name.front() != 'E') {
    return false;
  }
  if (name.size() > 1) {
    return name.find_first_not_of(digits, 1) == std::string_view::npos;
  }
  return (rest[1].text == "-" || rest[1].text == "+") && !rest[1].spaced &&
         rest[2].kind == Token::Kind::number && !rest[2].spaced;
}

// The `L` of 10L, or the `ms` of 5ms: a parameter that stands only after digits.
bool is_unit(std::string_view name, const Uses& uses) {
  const auto found = uses.find(name);
  return found != uses.end() && found->second.parameter && !found->second.stands_alone &&
         found->second.subscript_of.empty() && (!is_usual_variable(name) || name == "L");
}

// Our sort that a reader takes this one for: another language's word for it, with or without a
// width, or its own letters in disorder.
std::optional<std::string_view> sort_meant(std::string_view sort) {
  constexpr auto synonyms = std::to_array<std::pair<std::string_view, std::string_view>>(
      {{"Bool", " bool bools boolean booleans bit bits prop "},
       {"Int", " int ints integer integers long short signed "},
       {"Nat", " nat nats natural naturals unsigned uint usize "},
       {"Real", " real reals float double rat rational rationals decimal "}});
  const std::string lower = lower_case(sort);
  const std::string word = lower.substr(0, lower.find_first_of(digits));
  const auto letters = [](const std::string& text) { return std::set(text.begin(), text.end()); };
  for (const auto& [ours, others] : synonyms) {
    const std::string spelling = lower_case(ours);
    if (others.find(' ' + word + ' ') != std::string_view::npos ||
        (word.front() == spelling.front() && word.size() <= spelling.size() + 1 &&
         letters(word) == letters(spelling))) {
      return ours;
    }
  }
  const std::string width = lower.substr(word.size());
  const bool is_machine_type = width == "8" || width == "16" || width == "32" || width == "64";
  if (is_machine_type && (word == "i" || word == "u" || word == "f")) {
    return word == "i" ? "Int" : word == "u" ? "Nat" : "Real";
  }
  return std::nullopt;
}

}  // namespace

std::vector<Warning> foreign_numbers(std::span<const Token> tokens, const Uses& uses) {
  std::vector<Warning> warnings;
  for (std::size_t j = 0; j < tokens.size(); ++j) {
    if (tokens[j].kind != Token::Kind::number) {
      continue;
    }
    const std::string number(tokens[j].text);
    const Token& next = tokens[j + 1];
    if (next.kind == Token::Kind::name && !next.spaced &&
        (number == "0" || is_exponent(tokens.subspan(j + 1)) || is_unit(next.text, uses))) {
      const std::string name(next.text);
      warnings.push_back({tokens[j].place, quoted(number + name) + " is " + number + " times " +
                                               quoted(name) +
                                               "; write a number in decimal digits alone, or " +
                                               quoted(number + '*' + name) + " for the product"});
    } else if (number.size() > 1 && number.front() == '0') {
      const std::string value =
          number.substr(std::min(number.find_first_not_of('0'), number.size() - 1));
      warnings.push_back({tokens[j].place, quoted(number) + " is the decimal number " + value +
                                               "; write it without leading zeros"});
    }
  }
  return warnings;
}

std::vector<Warning> lookalike_sorts(std::span<const Token> tokens, const Syntax& syntax) {
  std::vector<Warning> warnings;
  std::set<std::string_view> seen;
  for (const Var& var : syntax.vars) {
    for (const std::string_view sort : var.sorts) {
      const std::optional<std::string_view> meant = sort_meant(sort);
      if (!meant || is_interpreted(Sort(sort)) || !seen.insert(sort).second) {
        continue;
      }
      // The syntax has no place for a sort, but points into the same text as the tokens.
      auto token =
          std::ranges::lower_bound(tokens, in_reading_order(var.names[0].place), {},
                                   [](const Token& each) { return in_reading_order(each.place); });
      while (token->text.data() != sort.data()) {
        ++token;
      }
      warnings.push_back({token->place, quoted(sort) +
                                            " is a new sort, with any number of elements and no "
                                            "operation but `=`; write " +
                                            quoted(*meant) + ", or a name less like it"});
    }
  }
  return warnings;
}

std::vector<Warning> lookalike_constants(const Uses& uses, const Schema& schema) {
  std::vector<Warning> warnings;
  for (const auto& [name, use] : uses) {
    const std::string word = lower_case(name);
    if (word != "true" && word != "false") {
      continue;
    }
    if (use.parameter) {
      warnings.push_back({*use.parameter, quoted(name) + " is a parameter; write " + quoted(word)});
    } else if (use.bare && is_proposition(schema, name, 0)) {
      warnings.push_back(
          {*use.bare,
           quoted(name) + " is a proposition, which may have either value; write " + quoted(word)});
    }
  }
  return warnings;
}

}  // namespace stabcert::linting
