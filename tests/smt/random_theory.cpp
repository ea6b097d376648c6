#include "tests/smt/random_theory.hpp"

#include <dlfcn.h>

#include <random>
#include <stdexcept>
#include <vector>

#include "prover/smt/z3_library.hpp"

namespace stabcert::testing {
namespace {

// One thing in both languages. In SMT-LIB an index is a first argument, and Nat is |Int|.
using Text = RandomTheory;

Text number(int value) {
  return {std::to_string(value), std::to_string(value)};
}

Text infix(const Text& left, const Text& operation, const Text& right) {
  return {"(" + left.stab + " " + operation.stab + " " + right.stab + ")",
          "(" + operation.smtlib + " " + left.smtlib + " " + right.smtlib + ")"};
}

Text plus(const Text& term, int offset) {
  return offset == 0 ? term : infix(term, {"+", "+"}, number(offset));
}

Text cell(const std::string& name, const Text& index) {
  return {name + "_{" + index.stab + "}", "(" + name + " " + index.smtlib + ")"};
}

Text call(const std::string& name, const Text& argument) {
  return {name + "(" + argument.stab + ")", "(" + name + " " + argument.smtlib + ")"};
}

class Generator {
 public:
  Generator(Fragment fragment, std::uint64_t seed) : fragment_(fragment), random_(seed) {
    sort_ = fragment == Fragment::ordered
                ? pick<std::string>({"Int", "Int", "Real", "Nat"})
                : pick<std::string>({"Elem", "Elem", "Real", "Int", "Int"});
    sort_ = fragment == Fragment::divisibility ? "Int" : sort_;
    counts_ = fragment == Fragment::ordered && chance(30);
    has_m_ = chance(15);
  }

  Text schema() {
    Text all = chance(50) ? invariant() : iteration();
    for (int left = fragment_ == Fragment::divisibility ? below(3) : 2 + below(5); left > 0;
         --left) {
      all = infix(all, {"/\\", "and"}, chance(50) ? iteration() : formula(below(2), false));
    }
    if (fragment_ == Fragment::divisibility) {
      all = infix(all, {"/\\", "and"}, infix(witness(), {"/\\", "and"}, witness()));
    }
    if (counts_) {
      all = infix(all, {"/\\", "and"}, counter());
    }
    if (has_m_) {
      all = infix(all, {"/\\", "and"}, {"m <= n", "(<= 0 m n)"});
    }
    all = infix(all, {"/\\", "and"}, infix({"n", "n"}, {">=", ">="}, number(below(3) * below(2))));
    const Text head = declarations();
    return {head.stab + all.stab,
            head.smtlib + "(define-fun schema ((n Int)) Bool " + all.smtlib + ")"};
  }

 private:
  int below(int bound) { return static_cast<int>(random_() % static_cast<std::uint64_t>(bound)); }
  bool chance(int percent) { return below(100) < percent; }

  template <typename Item>
  Item pick(const std::vector<Item>& items) {
    return items[random_() % items.size()];
  }

  [[nodiscard]] Text declarations() const {
    const std::string s = sort_ == "Nat" ? "Int" : sort_;
    return {"var a, b, c, d : " + sort_ + " in var f, g : " + sort_ + " -> " + sort_ +
                " in var h : " + sort_ + ", " + sort_ + " -> " + sort_ + " in var r : " + sort_ +
                " -> Bool in var q : Bool in var o : Nat in\n",
            "(declare-sort Elem 0) (declare-const m Int) (declare-fun o (Int) Int)"
            "(declare-fun p (Int) Bool) (declare-fun q (Int) Bool) (declare-fun r (" +
                s +
                ") Bool)"
                "(declare-fun a (Int) " +
                s + ") (declare-fun b (Int) " + s + ") (declare-const c " + s +
                ") (declare-const d " + s + ") (declare-fun f (" + s + ") " + s +
                ") (declare-fun g (Int " + s + ") " + s + ") (declare-fun h (" + s + " " + s +
                ") " + s + ")"};
  }

  [[nodiscard]] Text sorted(const Text& term) const {
    return {term.stab, sort_ == "Nat" ? "(abs " + term.smtlib + ")" : term.smtlib};
  }

  Text index(bool inside) {
    if (inside) {
      return plus({"i", "i"}, chance(5) ? 2 : below(2));
    }
    return chance(45) ? number(chance(15) ? 1 : 0) : plus({"n", "n"}, below(2));
  }

  Text rigid() {
    const std::string name = chance(65) ? "c" : "d";
    if (sort_ == "Elem") {
      return {name, name};
    }
    return chance(35) ? number(below(4)) : plus(sorted({name, name}), chance(20) ? 1 : 0);
  }

  Text moving(const Text& at) { return sorted(cell(chance(65) ? "a" : "b", at)); }

  // A term whose only index is `at`.
  Text term(const Text& at, int depth) {
    if (depth == 0 || chance(40)) {
      return chance(65) ? moving(at) : rigid();
    }
    const Text inner = term(at, depth - 1);
    if (chance(25)) {
      return {"g_{" + at.stab + "}(" + inner.stab + ")",
              "(g " + at.smtlib + " " + inner.smtlib + ")"};
    }
    if (sort_ == "Int" && chance(40)) {
      return infix(number(2 + below(2)), {"*", "*"}, inner);
    }
    if (sort_ != "Elem" && chance(50)) {
      return infix(inner, pick<Text>({{"+", "+"}, {"-", "-"}}), term(at, 0));
    }
    if (chance(70)) {
      return call("f", inner);
    }
    const Text second = term(at, 0);
    return {"h(" + inner.stab + ", " + second.stab + ")",
            "(h " + inner.smtlib + " " + second.smtlib + ")"};
  }

  Text relation() {
    const std::vector<Text> relations{{"=", "="}, {"!=", "distinct"}, {"=", "="}, {"<=", "<="},
                                      {"<", "<"}, {">=", ">="},       {">", ">"}, {"<=", "<="}};
    return relations[static_cast<std::size_t>(below(sort_ == "Elem" ? 3 : 8))];
  }

  // That c or d has some remainder, which no layer can state.
  Text multiple(const Text& at) {
    const Text factor = number(pick<int>({2, 2, 2, 3, 4}));
    const Text left = infix(factor, {"*", "*"}, term(at, chance(80) ? 0 : 1));
    const std::string name = chance(85) ? "c" : "d";
    return infix(left, {"=", "="}, plus({name, name}, below(3)));
  }

  Text atom(bool inside) {
    const Text at = index(inside);
    if (chance(15)) {
      const Text truth = cell(chance(50) ? "p" : "q", at);
      return chance(50) ? truth : Text{"~" + truth.stab, "(not " + truth.smtlib + ")"};
    }
    if (inside && chance(has_m_ ? 20 : 4)) {
      const Text order = pick<Text>({{"=", "="}, {"<=", "<="}, {">", ">"}});
      return infix({"i", "i"}, order, has_m_ ? Text{"m", "m"} : number(below(3)));
    }
    if (fragment_ == Fragment::divisibility && chance(40)) {
      return multiple(at);
    }
    const Text order = relation();
    if (fragment_ == Fragment::ordered) {
      const Text left = moving(at);
      return infix(left, order, chance(50) ? moving(index(inside)) : rigid());
    }
    const Text left = term(at, 2);
    if (chance(12)) {
      const Text truth = call("r", left);
      return chance(50) ? truth : Text{"~" + truth.stab, "(not " + truth.smtlib + ")"};
    }
    return infix(left, order, term(at, 1));
  }

  Text formula(int depth, bool inside) {
    if (depth == 0) {
      return atom(inside);
    }
    const Text left = formula(below(depth), inside);
    const Text connective =
        pick<Text>({{"\\/", "or"}, {"/\\", "and"}, {"->", "=>"}, {"->", "=>"}, {"<->", "="}});
    return infix(left, connective, formula(depth - 1, inside));
  }

  static Text iterate(bool every, int low, int past_n, const Text& body) {
    const Text high = plus({"n", "n"}, past_n);
    Text result{
        (every ? "/\\i=" : "\\/i=") + std::to_string(low) + ".." + high.stab + " " + body.stab,
        every ? "(and" : "(or"};
    for (int i = low; i <= largest_instance + past_n; ++i) {
      result.smtlib += " (let ((i " + std::to_string(i) + ")) (" + (every ? "=>" : "and") +
                       " (<= i " + high.smtlib + ") " + body.smtlib + "))";
    }
    result.smtlib += ")";
    return result;
  }

  Text iteration() {
    const bool every = chance(65);
    const int low = chance(15) ? 1 : 0;
    const int past_n = chance(15) ? 1 : 0;
    return iterate(every, low, past_n, formula(below(3), true));
  }

  Text witness() {
    Text body = multiple(index(true));
    if (chance(50)) {
      const Text connective = pick<Text>({{"\\/", "or"}, {"/\\", "and"}, {"/\\", "and"}});
      body = infix(body, connective, atom(true));
    }
    return iterate(false, below(2), 0, body);
  }

  // Something that holds at first and fails at last, and a link from each index to the next. It
  // makes for refutations that need induction.
  Text invariant() {
    const auto at = [&, state = random_](const Text& position) {
      random_ = state;
      const Text left = fragment_ == Fragment::ordered ? moving(position) : term(position, 1);
      const Text order = relation();
      return infix(left, order, chance(30) ? moving(position) : rigid());
    };
    const Text first = at(number(0));
    const Text last = at(plus({"n", "n"}, 1));
    const Text before = at({"i", "i"});
    Text link = infix(before, {"->", "=>"}, at(plus({"i", "i"}, 1)));
    if (fragment_ == Fragment::ordered) {
      link =
          infix(sorted(cell("a", {"i", "i"})), relation(), sorted(cell("a", plus({"i", "i"}, 1))));
    }
    if (chance(40)) {
      link = infix(link, {"\\/", "or"}, atom(true));
    }
    const Text ends = infix(first, {"/\\", "and"}, {"~" + last.stab, "(not " + last.smtlib + ")"});
    return infix(ends, {"/\\", "and"}, iterate(true, 0, 0, link));
  }

  // The paper's Example 6, with a random condition.
  Text counter() {
    const auto count = [](const Text& at) {
      const Text value = cell("o", at);
      return Text{value.stab, "(abs " + value.smtlib + ")"};
    };
    const auto grows = [&](int by) {
      return infix(count(plus({"i", "i"}, 1)), {"=", "="}, plus(count({"i", "i"}), by));
    };
    const Text condition = atom(true);
    const Text body = infix(infix(condition, {"->", "=>"}, grows(1 + below(2))), {"/\\", "and"},
                            infix(condition, {"\\/", "or"}, grows(0)));
    const Text first = infix(count(number(0)), {"=", "="}, number(below(2)));
    const Text last = infix(count(plus({"n", "n"}, 1)), {"=", "="}, number(below(5)));
    return infix(infix(first, {"/\\", "and"}, last), {"/\\", "and"}, iterate(true, 0, 0, body));
  }

  Fragment fragment_;
  std::mt19937_64 random_;
  std::string sort_;
  bool counts_ = false;
  bool has_m_ = false;
};

}  // namespace

RandomTheory random_theory(Fragment fragment, std::uint64_t seed) {
  return Generator(fragment, seed).schema();
}

std::optional<int> least_n_by_z3(const RandomTheory& schema) {
  const smt::Z3Library z3 = smt::load_z3();
  Dl_info library{};
  dladdr(reinterpret_cast<void*>(z3.mk_context), &library);
  const auto run = reinterpret_cast<decltype(&Z3_eval_smtlib2_string)>(
      dlsym(dlopen(library.dli_fname, RTLD_LAZY), "Z3_eval_smtlib2_string"));
  Z3_context context = z3.mk_context(nullptr);
  std::string said = run(context, schema.smtlib.c_str());
  int n = -1;
  while ((said.empty() || said == "unsat\n") && ++n <= largest_instance) {
    const std::string question =
        "(push) (assert (schema " + std::to_string(n) + ")) (check-sat) (pop)";
    said = run(context, question.c_str());
  }
  z3.del_context(context);
  if (said != "sat\n" && said != "unsat\n") {
    throw std::runtime_error("Z3 says " + said);
  }
  return said == "sat\n" ? std::optional(n) : std::nullopt;
}

}  // namespace stabcert::testing
