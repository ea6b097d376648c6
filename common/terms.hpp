// The part of elaboration below the connectives: indices, atoms, terms and their sorts.
#pragma once

#include "common/parser.hpp"
#include "common/schema.hpp"

namespace stabcert {

// What a counter or a macro's argument stands for. A bare name can serve as a symbol or as a
// parameter, so it has no value until it is used as one.
struct Binding {
  std::string_view symbol;
  std::optional<Linear> value;
  bool names_macro = false;
  auto operator<=>(const Binding&) const = default;
};

using Scope = std::map<std::string_view, Binding>;

class Terms {
 public:
  Terms(Schema& schema, bool further) : schema_(schema), further_(further) {}

  [[nodiscard]] bool further() const { return further_; }
  // How many terms and indices have been read since the last call.
  std::size_t take_count() { return std::exchange(count_, 0); }
  void declare(const Var& var);
  [[nodiscard]] bool is_declared(std::string_view name) const;

  Linear linear(const Expression& expression, const Scope& scope);
  Binding argument(const Expression& expression, const Scope& scope);
  Literal atom(const Expression& expression, const Scope& scope);
  Literal comparison(const Expression& expression, const Scope& scope);

 private:
  struct Sorted {
    Term term;
    Sort sort;
  };

  [[nodiscard]] bool applies_declared(const Expression& expression, const Scope& scope) const;
  Linear variable(const Expression& expression, const Scope& scope);
  Atom head(const Expression& expression, const Scope& scope);
  Sorted term(const Expression& expression, const Scope& scope);
  Sorted sum(const Expression& expression, const Scope& scope);
  Sorted application(const Expression& expression, const Scope& scope);
  void check_numeric(const Sort& sort, Place place) const;

  Schema& schema_;
  bool further_;
  std::size_t count_ = 0;
};

bool is_bare_name(const Expression& expression);
std::string quoted(std::string_view name);

// The expression must have this many arguments.
void check_count(const Expression& expression, std::size_t count);

}  // namespace stabcert
