#include "prover/translate/smtlib/writer.hpp"

#include <algorithm>
#include <array>

#include "prover/translate/smtlib/definitions.hpp"

namespace stabcert::smtlib {
namespace {

constexpr std::size_t max_schema_bytes = 15'000'000;  // the reader of schemata takes 16 MB

// The names that the writer makes are a small letter and a number.
bool is_free_name(std::string_view name, bool is_parameter) {
  constexpr std::string_view digits = "0123456789";
  constexpr auto taken =
      std::to_array<std::string_view>({"i", "j", "let", "var", "in", "true", "false"});
  const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  if (name.empty() || name.size() > 20 || !is_letter(name[0]) ||
      !std::ranges::all_of(name, [&](char c) { return is_letter(c) || is_digit(c); })) {
    return false;
  }
  const bool looks_made = name[0] >= 'a' && name.size() > 1 &&
                          name.find_first_not_of(digits, 1) == std::string_view::npos;
  return !looks_made && std::ranges::count(taken, name) == 0 && (is_parameter || name != "n");
}

}  // namespace

void Writer::begin(std::string text, Place place) {
  term_ = std::move(text);
  place_ = place;
  first_of_term_ = meanings_.size();
}

std::string Writer::describe(std::string symbol, const std::string& before,
                             const std::string& after) {
  for (std::size_t j = first_of_term_; j < meanings_.size(); ++j) {
    if (meanings_[j].first == symbol) {
      meanings_[j].second = before + term_ + after;
    }
  }
  return symbol;
}

void Writer::count(std::size_t bytes) {
  bytes_ += bytes;
  if (bytes_ > max_schema_bytes) {
    throw LimitReached("the translation is past the limit of 15 MB", place_);
  }
}

std::string Writer::name_for(const std::string& name, const std::string& meaning,
                             bool is_parameter) {
  if (!is_free_name(name, is_parameter)) {
    return fresh(is_parameter ? 'k' : 'x', meaning);
  }
  count(name.size() + meaning.size() + 20);
  meanings_.emplace_back(name, meaning);
  return name;
}

std::string Writer::fresh(char letter, std::string meaning) {
  count(meaning.size() + 25);
  meanings_.emplace_back(letter + std::to_string(meanings_.size()), std::move(meaning));
  return meanings_.back().first;
}

Variable Writer::add_parameter(std::string name) {
  if (parameters_.size() == max_parameters) {
    throw LimitReached("Int constants and distances of shifts are past the limit of " +
                           std::to_string(max_parameters),
                       place_);
  }
  parameters_.push_back(std::move(name));
  return parameter(parameters_.size() - 1);
}

void Writer::name_width(Integer width) {
  named_width_ = width;
  width_name_ = fresh('k', "the width " + std::to_string(width));
  add_parameter(width_name_);
  state(width_name_ + " = " + std::to_string(width));
}

std::string Writer::define(std::string_view row, const Blanks& blanks) {
  const std::string w =
      named_width_ != 0 && blanks.w == Linear(named_width_) ? width_name_ : text(blanks.w);
  const std::string e = text(blanks.e);
  const auto [entry, is_new] = defined_.try_emplace(std::string(row) + ';' + w + ';' + blanks.a +
                                                    ';' + blanks.b + ';' + blanks.c + ';' + e);
  if (!is_new) {
    return entry->second;
  }
  const Definition& definition = *std::ranges::find(definitions(), row, &Definition::name);
  std::map<char, std::string> filling{{'A', blanks.a}, {'B', blanks.b}, {'C', blanks.c},
                                      {'F', blanks.a}, {'S', blanks.a}, {'W', w},
                                      {'E', e}};
  entry->second = filling['T'] =
      definition.result.empty()
          ? fresh('t', "a step of " + term_)
          : fresh('d', "{" + blanks.a + "} " + std::string(definition.result));
  if (!definition.helper.empty()) {
    filling['H'] = fresh('h', std::string(definition.helper) + " of " + term_);
  }
  if (definition.text.find('R') != std::string_view::npos) {
    filling['R'] = fresh('r', "the partial products of " + term_);
  }
  if (!definition.sorts.empty()) {
    const std::string line = "var " + filling.at(definition.sorts[0]) + " " +
                             std::string(definition.sorts.substr(1)) + " in\n";
    count(line.size());
    declarations_ += line;
  }
  if (row == "distance") {
    distances_.push_back({w, blanks.a, filling['H']});
  }
  std::string formula;
  for (const char c : definition.text) {
    if (c >= 'A' && c <= 'Z') {
      formula += filling.at(c);
    } else {
      formula += c;
    }
  }
  state(formula);
  return entry->second;
}

void Writer::state(const std::string& formula) {
  count(formula.size() + 4);
  formula_ += (formula_.empty() ? "" : "/\\ ") + formula + "\n";
}

// In brackets, unless it is one name or one natural number. This does not use SumText, because the
// text is trusted and certificates hold it: no change to how the prover prints may alter it.
std::string Writer::text(const Linear& value) const {
  std::string sum;
  const auto append = [&](Integer coefficient, const std::string& name) {
    const Integer size = coefficient < 0 ? -coefficient : coefficient;
    sum += coefficient < 0 ? "-" : sum.empty() ? "" : "+";
    sum += name.empty() ? std::to_string(size)
           : size == 1  ? name
                        : std::to_string(size) + "*" + name;
  };
  for (const auto& [variable, coefficient] : value.monomials) {
    append(coefficient, parameters_[slot(variable)]);
  }
  if (sum.empty() || value.constant != 0) {
    append(value.constant, "");
  }
  return sum.find_first_of("+-*") == std::string::npos ? sum : "(" + sum + ")";
}

std::string Writer::schema() const {
  std::string result(first_line);
  for (const auto& [symbol, meaning] : meanings_) {
    result += "// " + symbol + " stands for " + meaning + "\n";
  }
  return result + hints_on(distances_) + declarations_ + (formula_.empty() ? "true\n" : formula_);
}

}  // namespace stabcert::smtlib
