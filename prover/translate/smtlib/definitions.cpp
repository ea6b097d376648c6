#include "prover/translate/smtlib/definitions.hpp"

#include <array>

namespace stabcert::smtlib {

std::span<const Definition> definitions() {
  // clang-format off
  static constexpr auto table = std::to_array<Definition>({
    {"formula", R"((T <-> (F)))"},
    {"not", R"((T <-> ~A))"},
    {"and", R"((T <-> A /\ B))"},
    {"or", R"((T <-> A \/ B))"},
    {"xor", R"((T <-> A (+) B))"},
    {"=>", R"((T <-> ~A \/ B))"},
    {"ite on Bool", R"((T <-> C /\ A \/ ~C /\ B))"},
    {"ite", R"(/\i=0..W-1 (T_i <-> C /\ A_i \/ ~C /\ B_i))"},
    {"=", R"((T <-> /\i=0..W-1 (A_i <-> B_i)))"},
    {"zero from", R"((T <-> /\i=E..W-1 ~A_i))"},
    {"bit", R"((T <-> A_{E}))"},
    {"word", R"(/\i=0..W-1 (T_i <-> (F)))"},
    {"bvnot", R"(/\i=0..W-1 (T_i <-> ~A_i))"},
    {"bvand", R"(/\i=0..W-1 (T_i <-> A_i /\ B_i))"},
    {"bvor", R"(/\i=0..W-1 (T_i <-> A_i \/ B_i))"},
    {"bvxor", R"(/\i=0..W-1 (T_i <-> A_i (+) B_i))"},
    {"bvneg", R"(~H_0 /\ /\i=0..W-1 ((T_i <-> A_i (+) H_i) /\ (H_{i+1} <-> A_i \/ H_i)))", "the borrow"},
    {"bvadd", R"(~H_0 /\ /\i=0..W-1 ((T_i <-> A_i (+) B_i (+) H_i) /\ (H_{i+1} <-> A_i /\ B_i \/ H_i /\ (A_i \/ B_i))))", "the carry"},
    {"bvsub", R"(~H_0 /\ /\i=0..W-1 ((T_i <-> A_i (+) B_i (+) H_i) /\ (H_{i+1} <-> ~A_i /\ B_i \/ H_i /\ (~A_i \/ B_i))))", "the borrow"},
    {"bvult", R"(~H_0 /\ /\i=0..W-1 (H_{i+1} <-> ~A_i /\ B_i \/ H_i /\ (~A_i \/ B_i)) /\ (T <-> H_{W}))", "the borrow"},
    {"bvslt", R"((T <-> C (+) A_{W-1} (+) B_{W-1}))"},
    {"bvshl", R"(/\i=0..E-1 ~T_i /\ /\i=E..W-1 (T_i <-> A_{i-E}))"},
    {"bvlshr", R"(/\i=0..W-E-1 (T_i <-> A_{i+E}) /\ /\i=W-E..W-1 ~T_i)"},
    {"bvashr", R"(/\i=0..W-E-1 (T_i <-> A_{i+E}) /\ /\i=W-E..W-1 (T_i <-> A_{W-1}))"},
    {"extract", R"(/\i=0..W-1 (T_i <-> A_{i+E}))"},
    {"concat", R"(/\i=0..E-1 (T_i <-> B_i) /\ /\i=E..W-1 (T_i <-> A_{i-E}))"},
    {"zero_extend", R"(/\i=0..E-1 (T_i <-> A_i) /\ /\i=E..W-1 ~T_i)"},
    {"sign_extend", R"(/\i=0..E-1 (T_i <-> A_i) /\ /\i=E..W-1 (T_i <-> A_{E-1}))"},
    {"digits", R"(/\i=0..W-1 (T_i <= 1 /\ (T_i >= 1 <-> A_i)))", "", "T: Nat", "as digits"},
    {"sum", R"(H_0 = E /\ /\i=0..W-1 ((T_i -> S + H_i = 2*H_{i+1} + 1) /\ (~T_i -> S + H_i = 2*H_{i+1})))", "the carry", "H: Int"},
    {"distance", R"(H_{W} = 0 /\ /\i=0..W-1 ((A_i -> H_i = 2*H_{i+1} + 1) /\ (~A_i -> H_i = 2*H_{i+1})) /\ T <= W /\ T <= H_0 /\ (T >= W \/ T >= H_0))", "the value of the upper bits", "H: Nat", "as the distance of a shift"},
    {"bvmul", R"(/\i=0..W-1 (~R_{0,i} /\ ~H_{i,0} /\ (T_i <-> R_{W,i})) /\ /\j=0..W-1 /\i=0..W-1 ((R_{j+1,i} <-> R_{j,i} (+) H_{j,i} (+) i >= j /\ A_{i-j} /\ B_j) /\ (H_{j,i+1} <-> R_{j,i} /\ H_{j,i} \/ (R_{j,i} \/ H_{j,i}) /\ i >= j /\ A_{i-j} /\ B_j)))", "the carry"},
  });
  // clang-format on
  return table;
}

}  // namespace stabcert::smtlib
