// Schemata with theories, end to end. Most come in pairs: a theorem, and a near miss with a model.
#include <doctest/doctest.h>

#include "tests/smt/answer.hpp"

namespace stabcert::testing {
namespace {

void expect(const std::string& expected, const std::string& text) {
  INFO(text);
  CHECK(answer(text) == expected);
}

TEST_CASE("section 2.3: tests on the counter") {
  const std::string rises = R"(var a : Int in /\i=0..n (i <= 2 -> a_{i+1} = a_i + 1)
    /\ /\i=0..n (i > 2 -> a_{i+1} = a_i) /\ a_0 = 0 /\ )";
  expect("unsat", rises + "a_{n+1} > 3");
  expect("sat n=2", rises + "a_{n+1} > 2");
}

TEST_CASE("section 2.3: any lower bound") {
  const std::string chain = R"(var a : Real in /\i=3..n a_i <= a_{i+1} /\ )";
  expect("unsat", chain + "a_3 > a_{n+1} | n >= 2");
  expect("sat n=3", chain + "a_2 > a_{n+1} | n >= 3");
  expect("unsat", R"(var a : Real in /\i=-2..n a_i <= a_{i+1} /\ a_{-2} > a_n)");
}

TEST_CASE("section 2.3: any translation") {
  const std::string thirds = R"(var a, c : Int in /\i=0..n a_{i+3} >= a_i /\ a_0 >= c /\ a_1 >= c)";
  expect("unsat", thirds + R"( /\ a_2 >= c /\ a_{n+3} < c)");
  expect("sat n=2", thirds + R"( /\ a_{n+3} < c)");
  expect("unsat", R"(var a : Int in /\i=1..n a_{i-1} < a_i /\ a_n < a_0)");
}

TEST_CASE("section 2.3: further parameters") {
  const std::string peak = R"(var a, c : Int in
    /\i=0..n (i < m -> a_i <= a_{i+1}) /\ /\i=0..n (i >= m -> a_i >= a_{i+1})
    /\ /\i=0..n (i = m -> a_i = c) /\ )";
  expect("unsat", peak + R"(\/i=0..n a_i > c | m <= n)");
  expect("sat n=0", peak + R"(\/i=0..n a_i > c)");
  expect("unsat", R"(/\i=0..n (i <= m -> p_i) /\ \/i=0..n (i <= k /\ ~p_i) | k <= m, m <= n)");
  expect("sat n=1", R"(/\i=0..n (i <= m -> p_i) /\ \/i=0..n (i <= k /\ ~p_i) | m <= n)");
  expect("unsat", R"(/\i=0..n i != m | m <= n)");
  expect("sat n=12", R"(\/i=0..n (i = m /\ p_i) /\ \/i=0..n (i = k /\ ~p_i) | m >= k + 12)");
}

TEST_CASE("section 2.3: the parameter inside bodies") {
  expect("unsat", R"(var a : Int in /\i=0..n a_i <= a_{i+1} /\ \/i=0..n a_i > a_n)");
  expect("sat n=1", R"(var a : Int in /\i=0..n a_i <= a_{i+1} /\ \/i=0..n a_i < a_n)");
  expect("unsat", R"(var a : Elem in /\i=0..n a_i != a_n)");
  expect("unsat", R"(var a : Int in /\i=0..n a_i <= a_{i+1} /\ \/i=0..n a_i < a_0)");
}

TEST_CASE("Theorem 4: what dropped literals say of unindexed symbols is kept") {
  expect("unsat", R"(var a, c, d : Real in \/i=0..n (c < a_i /\ a_i < d) /\ d <= c)");
  expect("unsat", R"(var a, c, d : Int in \/i=0..n (c < a_i /\ a_i < d) /\ d <= c + 1)");
  expect("sat n=0", R"(var a, c, d : Real in \/i=0..n (c < a_i /\ a_i < d) /\ d <= c + 1)");
  const std::string elements = "var a, b, c, d : Elem in var h : Elem, Elem -> Elem in ";
  expect("unsat", elements + R"(\/i=0..n (a_i = c /\ a_i = d) /\ \/i=0..n (b_i = c /\ b_i != d))");
  expect("unsat", elements + R"(\/i=0..n h(a_i, c) != h(a_i, d) /\ \/i=0..n (b_i = c /\ b_i = d))");
  expect("unsat", elements + R"(\/i=0..n (a_i = c /\ h(a_i, a_i) = d)
                                /\ \/i=0..n (b_i = c /\ h(b_i, c) != d))");
}

TEST_CASE("Example 6: the sort of a counter ends the descent") {
  const std::string counts = R"( in o_0 = 1 /\ /\i=0..n (o_{i+1} = o_i + 2 \/ o_{i+1} = o_i) /\ )";
  expect("unsat", "var o : Nat" + counts + "o_{n+1} = 6");
  expect("sat n=2", "var o : Nat" + counts + "o_{n+1} = 7");
  expect("unsat", "var o : Int" + counts + "o_{n+1} = 6");
  expect("unsat", R"(var o : Nat in \/i=0..n o_i < 0)");
  expect("unsat", R"(var o, e : Nat in o_0 = 0 /\ /\i=0..n o_{i+1} = o_i + e /\ o_{n+1} = 5
                     /\ e > 1 /\ e < 5)");
}

TEST_CASE("deep models have the least n") {
  expect("sat n=59", R"(var o : Nat in o_0 = 0 /\ o_{n+1} = 60
                        /\ /\i=0..n (o_{i+1} = o_i + 1 \/ o_{i+1} = o_i))");
  expect("sat n=40", R"(var a : Real in /\i=0..n a_i < a_{i+1} /\ a_{n+1} - a_0 < 1 | n >= 40)");
  expect("sat n=2000", R"(var a : Elem in /\i=0..n a_i != a_{i+1} /\ a_0 = a_{n+1} | n >= 2000)");
}

TEST_CASE("a late start costs no case analysis") {
  expect("unsat", R"(var a, t : Real in t_0 = a_0 /\ \/i=0..n a_i > t_n
    /\ /\i=0..n-1 (a_{i+1} > t_i /\ t_{i+1} = a_{i+1} \/ a_{i+1} <= t_i /\ t_{i+1} = t_i) | n >= 100)");
  expect("unsat", R"(var a : Int in a_0 = 0 /\ a_{n+1} <= 30
    /\ /\i=0..n (a_{i+1} = a_i + 1 \/ a_{i+1} = a_i + 2 /\ p_i) | n >= 30)");
}

TEST_CASE("instances with many paths get lemmas in stages") {
  const std::string diamonds =
      R"( /\ /\i=0..n (a_i = b_i /\ b_i = a_{i+1} \/ a_i = c_i /\ c_i = a_{i+1}) | n >= 7)";
  expect("unsat", "var a, b, c : Elem in a_7 != a_{n+1}" + diamonds);
  expect("unsat", "var a, b, c : Real in a_7 != a_{n+1}" + diamonds);
  expect("unsat", R"(var a, b, c : Int in a_9 < a_0 + 18
    /\ /\i=0..8 (a_i < b_i /\ b_i < a_{i+1} \/ a_i < c_i /\ c_i < a_{i+1}))");
}

TEST_CASE("nested terms") {
  const std::string symbols = "var a, b, c : Elem in var f, g : Elem -> Elem in ";
  const std::string differ = R"(\/i=0..n f(g_i(f(a_i))) != f(g_i(f(b_i))))";
  expect("unsat", symbols + R"(/\i=0..n a_i = b_i /\ )" + differ);
  expect("sat n=0", symbols + R"(/\i=0..n g(a_i) = g(b_i) /\ )" + differ);
  expect("unsat", symbols + R"(a_0 = b_0 /\ a_{n+1} != b_{n+1}
                               /\ /\i=0..n (a_{i+1} = f(g(a_i)) /\ b_{i+1} = f(g(b_i))))");
  expect("unsat", symbols + R"(a_0 = c /\ f(c) = c /\ /\i=0..n a_{i+1} = f(a_i) /\ a_{n+1} != c)");
}

TEST_CASE("predicates") {
  const std::string chain = R"(var a : Elem in var p : Elem -> Bool in /\i=0..n a_i = a_{i+1} /\ )";
  expect("unsat", chain + R"(p(a_0) /\ ~p(a_{n+1}))");
  expect("sat n=0", chain + R"(p_0(a_0) /\ ~p_{n+1}(a_{n+1}))");
  expect("unsat",
         chain + R"(p_0(a_0) /\ /\i=0..n (p_i(a_i) -> p_{i+1}(a_i)) /\ ~p_{n+1}(a_{n+1}))");
}

TEST_CASE("Bool is a sort of two values") {
  const std::string symbols = "var b : Bool in var f : Bool -> Elem in var c : Elem in ";
  expect("unsat", symbols + R"(f(true) = c /\ f(false) = c /\ \/i=0..n f(b_i) != c)");
  expect("sat n=0", symbols + R"(f(true) = c /\ \/i=0..n f(b_i) != c)");
  expect("unsat", symbols + R"(\/i=0..n (b_i != b_{i+1} /\ b_{i+1} != b_{i+2} /\ b_i != b_{i+2}))");
  expect("sat n=3", symbols + R"(/\i=0..n b_i != b_{i+1} /\ b_0 = b_{n+1} | n >= 2)");
}

TEST_CASE("functions over numbers") {
  const std::string symbols = "var a, c : Int in var f : Int -> Int in ";
  expect("unsat",
         symbols + R"(/\i=0..n (a_i <= a_{i+1} /\ a_{i+1} <= a_i) /\ f(a_0) < f(a_{n+1}))");
  const std::string zero = R"(\/i=0..n (c <= a_i /\ a_i <= c + 1 /\ f(a_i) = 0) /\ f(c) = 1)";
  expect("unsat", symbols + zero + R"( /\ f(c + 1) = 1)");
  expect("sat n=0", symbols + zero);
  expect("sat n=0", "var a, c : Real in var f : Real -> Real in " + zero + R"( /\ f(c + 1) = 1)");
}

TEST_CASE("a function as an array") {
  const std::string symbols = "var c : Int in var f : Int -> Int in ";
  expect("sat n=0", symbols + R"(/\i=0..n f(i) = 0 /\ f(c) = 1 /\ 0 <= c)");
  expect("unsat", symbols + R"(/\i=0..n f(i) = 0 /\ f(c) = 1 /\ 0 <= c /\ c <= n)");
  expect("unsat", symbols + R"(f(0) >= 0 /\ /\i=0..n f(i + 1) > f(i) /\ f(n + 1) <= 0)");
  expect("unsat", symbols + R"(/\i=0..n f(i) = 0 /\ f(m) = 1 | m <= n)");
}

TEST_CASE("Int and Real together") {
  const std::string symbols = "var a, c : Int in var x : Real in ";
  const std::string between = R"(/\i=0..n (a_i < x_i /\ x_i < a_{i+1}) /\ a_0 = 0 /\ )";
  expect("unsat", symbols + between + "a_{n+1} < 3 | n >= 2");
  expect("sat n=2", symbols + between + "a_{n+1} < 4 | n >= 2");
  expect("unsat", symbols + R"(\/i=0..n (a_i = x_i /\ 0 < 3*x_i /\ 3*x_i < 2))");
  expect("sat n=0", symbols + R"(\/i=0..n (3*x_i = 1 /\ a_i < x_i))");
}

TEST_CASE("integer rounding, cuts and branches") {
  const std::string symbols = "var a, b, c, d : Int in ";
  expect("unsat", symbols + R"(\/i=0..n 2*a_i = 2*b_i + 1)");
  expect("unsat", symbols + R"(\/i=0..n (c = 2*a_i /\ c = 2*b_i + 1))");
  expect("unsat", symbols + R"(\/i=0..n (c = 6*a_i + 1 /\ c + 10*d = 4*b_i))");
  expect("unsat", symbols + R"(27 <= 11*a + 13*b /\ 11*a + 13*b <= 45
                               /\ -10 <= 7*a - 9*b /\ 7*a - 9*b <= 4)");
  expect("unsat", symbols + R"(\/i=0..n 3*a_i = c /\ \/i=0..n (7 <= b_i /\ b_i <= 8 /\ b_i = c))");
}

TEST_CASE("divisibility is said through a fixed cell") {
  const std::string even = R"(var a, b, c, d : Int in \/i=0..n 2*a_i = c /\ )";
  expect("unsat", even + "c = 2*d + 1");
  expect("unsat", even + "c = 2*b_{n+1} + 1");
  expect("unsat", even + R"(/\i=0..n (2*b_i = c + 1 \/ 4*b_i = c + 3))");
  expect("sat n=0", even + R"(/\i=0..n (2*b_i = c + 1 \/ 3*b_i = c + 3) /\ c > 100)");
}

TEST_CASE("counters and parameters in terms") {
  const std::string counts = R"(var o : Int in o_0 = 0
    /\ /\i=0..n (o_{i+1} = o_i + 1 \/ o_{i+1} = o_i) /\ )";
  expect("unsat", counts + "o_{n+1} > n + 1");
  expect("sat n=3", counts + R"(o_{n+1} = n - 1 /\ o_{n+1} > 1)");
  expect("unsat", R"(var s : Int in s_0 = 0 /\ /\i=0..n s_{i+1} = s_i + i /\ s_{n+1} < 0)");
  expect("unsat", R"(var a : Int in a_0 = n /\ /\i=0..n a_{i+1} = a_i - 1 /\ a_{n+1} >= 0)");
}

TEST_CASE("bound-linear indices") {
  expect("unsat", R"(var a : Int in /\i=0..2n a_i <= a_{i+1} /\ a_0 > a_{2n+1})");
  expect("unsat", R"(var a, b : Int in /\i=0..n b_i = a_{n-i} /\ /\i=0..n-1 a_i <= a_{i+1}
                     /\ \/i=0..n-1 b_i < b_{i+1})");
  expect("sat n=1", R"(var a, b : Int in /\i=0..n b_i = a_{n-i} /\ /\i=0..n-1 a_i <= a_{i+1}
                       /\ \/i=0..n-1 b_i > b_{i+1})");
}

TEST_CASE("defined symbols, macros and names that the prover likes too") {
  expect("unsat", R"(var a : Int in let s_0 := true in let s_i+1 := s_i /\ a_i <= a_{i+1} in
                     s_n /\ a_0 > a_n)");
  const std::string prefix = R"(let v_0 := p_0 in let v_i+1 := v_i /\ (i < m -> p_i+1) in v_n /\ )";
  expect("unsat", prefix + R"(\/i=0..n (i <= m /\ ~p_i))");
  expect("sat n=1", prefix + R"(\/i=0..n (i <= m + 1 /\ ~p_i))");
  expect("unsat", R"(var k, k', m : Int in let Up(x, i) := x_i < x_{i+1} in
                     /\i=0..n Up(k, i) /\ k_0 = k' + m /\ k_{n+1} <= k' + m)");
}

}  // namespace
}  // namespace stabcert::testing
