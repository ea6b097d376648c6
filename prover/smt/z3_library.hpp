// Z3 is not linked but loaded on first use, because loading it takes longer than most
// propositional proofs.
#pragma once

#include <z3.h>

// The functions of Z3's C interface that we call, without their prefix.
// clang-format off
#define STABCERT_Z3_FUNCTIONS(F) \
  F(global_param_set) F(mk_config) F(del_config) F(mk_context) F(del_context) F(interrupt) \
  F(set_error_handler) F(get_error_code) F(get_error_msg) \
  F(mk_params) F(params_inc_ref) F(params_dec_ref) F(params_set_bool) F(params_set_uint) \
  F(mk_string_symbol) F(mk_bool_sort) F(mk_int_sort) F(mk_real_sort) F(mk_uninterpreted_sort) \
  F(mk_fresh_const) F(mk_fresh_func_decl) F(mk_app) F(mk_int64) F(mk_int2real) \
  F(mk_add) F(mk_mul) F(mk_eq) F(mk_ge) F(mk_le) F(mk_not) F(mk_or) F(mk_false) \
  F(mk_simple_solver) F(solver_inc_ref) F(solver_dec_ref) F(solver_set_params) F(solver_assert) \
  F(solver_check_assumptions) F(solver_get_reason_unknown) \
  F(solver_get_model) F(model_inc_ref) F(model_dec_ref) F(model_eval) \
  F(get_bool_value) F(get_numeral_rational_int64) \
  F(solver_get_unsat_core) F(ast_vector_inc_ref) F(ast_vector_dec_ref) \
  F(ast_vector_size) F(ast_vector_get) \
  F(solver_get_statistics) F(stats_inc_ref) F(stats_dec_ref) F(stats_size) F(stats_get_key) \
  F(stats_is_uint) F(stats_get_uint_value) F(stats_get_double_value)
// clang-format on

namespace stabcert::smt {

struct Z3Library {
// NOLINTNEXTLINE(bugprone-macro-parentheses): a member's name takes none
#define STABCERT_Z3_MEMBER(name) decltype(&Z3_##name) name = nullptr;
  STABCERT_Z3_FUNCTIONS(STABCERT_Z3_MEMBER)
#undef STABCERT_Z3_MEMBER
};

// Loads the library for good. Throws GaveUp if it or one of the functions is missing.
Z3Library load_z3(const char* file = "libz3.so.4");

}  // namespace stabcert::smt
