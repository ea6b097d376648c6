// Loops whose invariant is not in the text.
#include <doctest/doctest.h>

#include "tests/smt/answer.hpp"

namespace stabcert::testing {
namespace {

void all_refuted(const std::vector<std::string>& schemata) {
  for (const std::string& schema : schemata) {
    INFO(schema);
    CHECK(answer(schema) == "unsat");
  }
}

TEST_CASE("equations") {
  all_refuted({
      R"(var a, b : Int in a_0 = 0 /\ b_0 = 0 /\ /\i=0..n-1 ((p_i -> a_{i+1} = a_i + 1
          /\ b_{i+1} = b_i + 2) /\ (~p_i -> a_{i+1} = a_i + 2 /\ b_{i+1} = b_i + 1))
          /\ a_n + b_n != 3*n)",
      R"(var x, y, c : Int in x_0 = c /\ y_0 = 0 /\ /\i=0..n-1 (x_i > 0 /\ x_{i+1} = x_i - 1
          /\ y_{i+1} = y_i + 3) /\ x_n = 0 /\ y_n != 3*c)",
      R"(var x, y : Int in ~p_0 /\ x_0 = 0 /\ y_0 = 0 /\ /\i=0..n-1 ((p_{i+1} <-> ~p_i)
          /\ x_{i+1} = x_i + 1 /\ y_{i+1} = y_i + (p_i ? 2 : 0)) /\ ~p_n /\ x_n != y_n)",
      R"(var free, used, t : Nat in free_0 = t /\ used_0 = 0
          /\ /\i=0..n-1 (free_{i+1} = free_i - 1
          /\ used_{i+1} = used_i + 1 \/ free_{i+1} = free_i + used_i /\ used_{i+1} = 0)
          /\ used_n > t)",
  });
}

TEST_CASE("bounds") {
  all_refuted({
      R"(var a, s : Int in s_0 = 0 /\ /\i=0..n-1 (0 <= a_i /\ a_i <= 5 /\ s_{i+1} = s_i + a_i)
          /\ s_n > 5*n)",
      R"(var a, s : Real in s_0 = 0 /\ /\i=0..n-1 (a_i > 3 /\ s_{i+1} = s_i + a_i)
          /\ s_n < 2*n)",
      R"(var a, b, s, t : Int in s_0 = 0 /\ t_0 = 0 /\ /\i=0..n-1 (a_i <= b_i
          /\ s_{i+1} = s_i + a_i /\ t_{i+1} = t_i + b_i) /\ s_n > t_n)",
      R"(var x, c : Int in x_0 <= c /\ /\i=0..n (0 <= x_i /\ x_{i+1} < x_i) /\ c < n)",
      R"(var f : Int in f_0 = 1 /\ f_1 = 1 /\ /\i=0..n f_{i+2} = f_{i+1} + f_i /\ f_n < n)",
      R"(var x : Real in x_0 = 0 /\ /\i=0..n-1 2*x_{i+1} = x_i + 1 /\ x_n >= 1)",
  });
}

TEST_CASE("congruences and finitely many values") {
  all_refuted({
      R"(var x, c : Int in x_0 = 0 /\ /\i=0..n-1 (x_{i+1} = x_i + 2 \/ x_{i+1} = x_i + 4)
          /\ x_n = 2*c + 1)",
      R"(var a, b : Int in a_0 = 0 /\ /\i=0..n a_{i+1} = a_i + 2*b_i /\ a_{n+1} = 2*b + 1)",
      R"(var x : Int in x_0 = 1 /\ /\i=0..n-1 (x_{i+1} = 2*x_i \/ x_{i+1} = x_i - 3)
          /\ x_n = 0)",
      R"(var x, c : Int in x_0 = 0 /\ /\i=0..n-1 x_{i+1} = (x_i % 2 = 0 ? x_i + 4 : x_i + 1)
          /\ x_n % 4 = 2)",
      R"(var h : Int in h_0 = 0 /\ /\i=0..n-1 h_{i+1} = (h_i + 5 >= 60 ? h_i - 55 : h_i + 5)
          /\ h_n = 33)",
  });
}

TEST_CASE("integers that a real number keeps apart") {
  all_refuted({
      R"(var a : Int in var c : Real in /\i=0..n (a_{i+1} = a_i + c_i) /\ \/i=0..n (0 < c_i
          /\ c_i < 1))",
      R"(var a, b, e : Int in var c : Real in \/i=0..n 2*a_i = e /\ 0 < c /\ c < 1
          /\ \/i=0..n (2*b_i = e + 1 \/ a_i = b_i + c))",
      R"(var a, b : Int in var c : Real in \/i=0..n (a_i = b_i + c /\ 0 < c /\ c < 1))",
      R"(var a, b, d : Int in var c, e : Real in 3*a = 2*b + c /\ d = b + e + c /\ 0 < e
          /\ 2*e < 1 /\ /\i=0..n a_i < a_{i+1})",
  });
}

TEST_CASE("the text's own remainders and quotients") {
  all_refuted({
      R"(var x : Int in /\i=0..n x_i % 2 = 0 /\ \/i=0..n (x_i + 2) % 2 = 1)",
      R"(var x : Nat in x_0 <= n /\ /\i=0..n (x_i > 0 /\ x_{i+1} = x_i / 2))",
  });
}

TEST_CASE("a guess that holds only at first is not kept") {
  CHECK(answer(R"(var x, y : Int in x_0 = 0 /\ y_0 = 0 /\ x_n != y_n
      /\ /\i=0..n-1 (x_{i+1} = x_i + 1 /\ y_{i+1} = y_i + (x_i >= 12 ? 2 : 1)))") == "sat n=13");
  CHECK(answer(R"(var x, c : Int in x_0 = 0 /\ x_n = 2*c + 1
      /\ /\i=0..n-1 x_{i+1} = x_i + (x_i = 10 ? 3 : 2))") == "sat n=6");
}

TEST_CASE("a guess that fails leaves nothing in the certificate") {
  const Outcome outcome = prove(read_schema(R"(var x, y : Int in x_0 = 1 /\ y_0 = 1 /\ y_n < 1
      /\ /\i=0..n-1 (x_{i+1} = x_i + 1 /\ y_{i+1} = y_i + x_i))"));
  REQUIRE(outcome.certificate);
  CHECK(outcome.certificate->schema.further.size() <= 4);
  CHECK(version_of(outcome.certificate->schema) == 1);
}

}  // namespace
}  // namespace stabcert::testing
