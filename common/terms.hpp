// The part of elaboration below the connectives: indices, atoms, terms and their sorts.
#pragma once

#include <functional>

#include "common/parser.hpp"
#include "common/piecewise.hpp"
#include "common/schema.hpp"

namespace stabcert {

// What a counter or a macro's argument stands for. A bare name can serve as a symbol or as a
// parameter, so it has no value until it is used as one.
struct Binding {
  std::string_view symbol;
  std::optional<Linear> value;
  bool names_macro = false;
  const Let* macro = nullptr;     // the one that it names
  std::optional<Piecewise> term;  // any other argument; a formula is a term of sort Bool
  auto operator<=>(const Binding&) const = default;
};

using Scope = std::map<std::string_view, Binding>;

class Terms {
 public:
  // Reads a formula that stands inside the term that is being read.
  using Formula = std::function<Literal(const Expression&)>;

  Terms(Schema& schema, bool further, Formula formula = {})
      : schema_(schema), further_(further), formula_(std::move(formula)) {}

  [[nodiscard]] bool further() const { return further_; }
  // Whether an argument has been read that version 1 of the format does not allow.
  [[nodiscard]] bool needs_version_2() const { return needs_version_2_; }
  // From now on, `#` cannot refer to symbols that are yet to be made.
  void close_references() { references_ = schema_.symbols.size(); }
  // How many terms and indices have been read since the last call.
  std::size_t take_count() { return std::exchange(count_, 0); }
  void declare(const Var& var);
  [[nodiscard]] bool is_declared(std::string_view name) const;

  Linear linear(const Expression& expression, const Scope& scope);
  Binding argument(const Expression& expression, const Scope& scope);
  Literal atom(const Expression& expression, const Scope& scope);
  Literal comparison(const Expression& expression, const Scope& scope);

  // Whether it is a term of another sort than Bool by the look of it, which a new name is not.
  [[nodiscard]] bool is_term(const Expression& expression, const Scope& scope) const;

 private:
  [[nodiscard]] const Declared* profile_of(const Expression& expression, const Scope& scope) const;
  [[nodiscard]] bool is_linear(const Expression& expression, const Scope& scope) const;
  Linear variable(const Expression& expression, const Scope& scope);
  Atom head(const Expression& expression, const Scope& scope);
  Piecewise term(const Expression& expression, const Scope& scope);
  Piecewise by_kind(const Expression& expression, const Scope& scope);
  Piecewise sum(const Expression& expression, const Scope& scope);
  Piecewise application(const Expression& expression, const Scope& scope);
  Piecewise choice(const Expression& expression, const Scope& scope);
  Piecewise division(const Expression& expression, const Scope& scope);
  Literal inner_formula(const Expression& expression);
  Literal compare(std::span<Piecewise, 2> sides, std::string_view relation, Place place);
  std::vector<Combination> combine(std::span<Piecewise> terms, Place place);
  void count_copies(const Term& term, Place place, std::size_t depth = 0);
  void check_numeric(const Sort& sort, Place place) const;

  Schema& schema_;
  bool further_;
  Formula formula_;
  bool needs_version_2_ = false;
  std::size_t references_ = SIZE_MAX;
  std::size_t count_ = 0;
  std::size_t copied_ = 0;
  std::size_t depth_ = 0;
};

bool is_bare_name(const Expression& expression);
std::string quoted(std::string_view name);

// The expression must have this many arguments.
void check_count(const Expression& expression, std::size_t count);

}  // namespace stabcert
