// The translation: the meaning of each operator in the schema language.
#pragma once

#include <array>

#include "prover/translate/ltlf/formula.hpp"

namespace stabcert::ltlf {

// In each column, `a` and `b` are the values of the operands at instant i, and `t` is an atom that
// belongs to the subformula. The law and the edge fix t at every index that is used.
struct Definition {
  Operator op{};
  std::string_view value;  // of the subformula at instant i
  std::string_view law;    // t_i is equivalent to this, for i = 0..n
  std::string_view edge;   // what t is just outside the trace
};

// clang-format off
inline constexpr std::array<Definition, operator_count> definitions{{
    {Operator::name,           "t_i",        "",                       ""},
    {Operator::truth,          "true",       "",                       ""},
    {Operator::falsity,        "false",      "",                       ""},
    {Operator::negation,       "~a",         "",                       ""},
    {Operator::next,           "t_{i+1}",    "a",                      "~t_{n+1}"},
    {Operator::weak_next,      "t_{i+1}",    "a",                      "t_{n+1}"},
    {Operator::eventually,     "t_i",        R"(a \/ t_{i+1})",        "~t_{n+1}"},
    {Operator::always,         "t_i",        R"(a /\ t_{i+1})",        "t_{n+1}"},
    {Operator::yesterday,      "t_{i-1}",    "a",                      "~t_{-1}"},
    {Operator::weak_yesterday, "t_{i-1}",    "a",                      "t_{-1}"},
    {Operator::once,           "t_i",        R"(a \/ t_{i-1})",        "~t_{-1}"},
    {Operator::historically,   "t_i",        R"(a /\ t_{i-1})",        "t_{-1}"},
    {Operator::until,          "t_i",        R"(b \/ a /\ t_{i+1})",   "~t_{n+1}"},
    {Operator::weak_until,     "t_i",        R"(b \/ a /\ t_{i+1})",   "t_{n+1}"},
    {Operator::release,        "t_i",        R"(b /\ (a \/ t_{i+1}))", "t_{n+1}"},
    {Operator::strong_release, "t_i",        R"(b /\ (a \/ t_{i+1}))", "~t_{n+1}"},
    {Operator::since,          "t_i",        R"(b \/ a /\ t_{i-1})",   "~t_{-1}"},
    {Operator::triggered,      "t_i",        R"(b /\ (a \/ t_{i-1}))", "t_{-1}"},
    {Operator::conjunction,    R"(a /\ b)",  "",                       ""},
    {Operator::disjunction,    R"(a \/ b)",  "",                       ""},
    {Operator::implication,    "a -> b",     "",                       ""},
    {Operator::equivalence,    "a <-> b",    "",                       ""},
}};
// clang-format on

// The proposition for name number `number`: the name itself, if the schema language allows it.
std::string proposition(const Formula& formula, std::size_t number);

enum class Comments : std::uint8_t { written, omitted };

// The schema: the formula's value at instant 0, every law, and every edge. A top-level conjunct
// `G a` needs no atom: it is `a` at each instant.
std::string define(const Formula& formula, Comments comments = Comments::written);

}  // namespace stabcert::ltlf
