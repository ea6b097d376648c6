#include "prover/core/core.hpp"

#include <random>

#include "prover/base/markup.hpp"
#include "prover/core/origins.hpp"
#include "tests/reader/problems.hpp"
#include "tests/support/setting.hpp"

namespace stabcert::reading {
namespace {

using Picks = std::vector<std::size_t>;

// Makes the parts of random files, and a file of some parts without the help of the code under
// test.
class RandomFile {
 public:
  RandomFile(InputFormat format, std::uint64_t seed) : format_(format), random_(seed) {}

  std::string part() {
    if (format_ == InputFormat::ltlf) {
      return pick({"G", "G", "F", "X", "!"}) + "(" + temporal(2) + " | " + temporal(1) + ")";
    }
    if (format_ == InputFormat::smtlib) {
      std::string text = "(assert (" + pick({"=", "distinct", "bvult", "bvule", "bvsle"}) + " ";
      text += word(1) + " ";
      return text + word(1) + "))";
    }
    const std::size_t kind = random_() % 4;
    if (kind == 0) {
      return literal({"0", "n"});
    }
    std::string text = kind == 1 ? "\\/i=0..n (" : "/\\i=1..n (";
    text += literal({"i"}) + (kind == 1 ? " /\\ " : " \\/ ");
    return text + literal({"i", "i-1"}) + ")";
  }

  [[nodiscard]] std::string file(const std::vector<std::string>& parts) const {
    if (format_ == InputFormat::smtlib) {
      return "(declare-const k Int)(declare-const x (_ BitVec k))(declare-const y (_ BitVec k))\n" +
             join(parts, "\n");
    }
    return parts.empty() ? "true" : join(parts, format_ == InputFormat::ltlf ? "\n& " : "\n/\\ ");
  }

 private:
  std::string pick(const std::vector<std::string>& choices) {
    return choices[random_() % choices.size()];
  }

  std::string literal(const std::vector<std::string>& indices) {
    const std::string name = pick({"p_", "~p_", "q_", "~q_"});
    return name + pick(indices);
  }

  std::string temporal(int depth) {
    if (depth == 0 || random_() % 3 == 0) {
      return pick({"p", "!p", "q", "!q"});
    }
    if (random_() % 2 == 0) {
      const std::string op = pick({"X ", "wX ", "G ", "Y ", "H "});
      return op + temporal(depth - 1);
    }
    std::string text = "(" + temporal(depth - 1);
    text += pick({" U ", " & ", " S "});
    return text + temporal(depth - 1) + ")";
  }

  std::string word(int depth) {
    if (depth == 0 || random_() % 2 == 0) {
      return pick({"x", "y", "x", "y", "(_ bv0 k)", "(_ bv1 k)"});
    }
    std::string text = "(" + pick({"bvadd ", "bvand ", "bvxor "});
    text += word(depth - 1) + " ";
    return text + word(depth - 1) + ")";
  }

  InputFormat format_;
  std::mt19937_64 random_;
};

bool has_model(InputFormat format, const std::string& text) {
  return std::holds_alternative<Model>(proved(translate(format, text).schema).evidence);
}

}  // namespace

TEST_CASE("a random file's core has no model, and has one without any of its parts") {
  const std::uint64_t first = testing::setting("STABCERT_SEED", 1);
  const std::uint64_t cases = testing::setting("STABCERT_CASES", 20);
  for (const InputFormat format : {InputFormat::stab, InputFormat::ltlf, InputFormat::smtlib}) {
    std::size_t smaller = 0;
    for (std::uint64_t seed = first; seed < first + cases; ++seed) {
      RandomFile random(format, seed);
      std::vector<std::string> parts;
      do {
        std::generate_n(std::back_inserter(parts), 4, [&] { return random.part(); });
      } while (has_model(format, random.file(parts)));
      INFO(random.file(parts));
      const UnsatCore core = find_core(format, random.file(parts));
      REQUIRE(core.places.size() == parts.size());
      CHECK(core.undecided.empty());
      CHECK(!has_model(format, core.text));
      CHECK(conjuncts_of(format, core.text).places.size() == core.kept.size());
      std::vector<std::string> kept;
      for (const std::size_t j : core.kept) {
        kept.push_back(parts[j]);
      }
      CHECK(!has_model(format, random.file(kept)));
      for (std::size_t j = 0; j < kept.size(); ++j) {
        std::vector<std::string> others = kept;
        others.erase(others.begin() + static_cast<std::ptrdiff_t>(j));
        CHECK(has_model(format, random.file(others)));
      }
      smaller += kept.size() < parts.size() ? 1 : 0;
    }
    CHECK(smaller > 0);
  }
}

TEST_CASE("a core keeps the user's words, and only the declarations that it needs") {
  const UnsatCore core = find_core(InputFormat::stab,
                                   "\xEF\xBB\xBFvar x, y : Int in var z : Int in\r\n"
                                   "let Up(i) := x_i > y in // rises\r\n"
                                   "let All := ⋀i=1..n Up(i) in let Other := z > 0 in\r\n"
                                   "(Other ∧ (All ∧ ⊤)) ∧ ((x_n) <= y // why not\r\n"
                                   "  ∨ ⊥) /\\ /\\i=1..n /\\j=1..i q_j | m > 2, n >= 1");
  CHECK(core.text ==
        "var x, y : Int in\nlet Up(i) := x_i > y in\nlet All := ⋀i=1..n Up(i) in\n"
        "All\n/\\ ((x_n) <= y // why not\n  ∨ ⊥)\n| n >= 1\n");
  CHECK(core.kept == Picks{1, 3, 6});
  CHECK(describe(core)[0] == "the core has 3 of 7 parts, at 4:11, 4:23, 5:42");
  CHECK(has(describe(core)[1], "it is minimal"));
}

TEST_CASE("constraints alone, one part, and defined symbols make cores") {
  CHECK(find_core(InputFormat::stab, "p | n > 3, n < 2").text == "true\n| n > 3, n < 2\n");
  CHECK(find_core(InputFormat::stab, R"(p /\ false /\ q)").text == "false\n");
  CHECK(find_core(InputFormat::stab, R"(p /\ ~p \/ false)").text == "p /\\ ~p \\/ false\n");
  CHECK(find_core(InputFormat::stab, "let v_0 := false in let v_i+1 := v_i in q /\\ v_n").text ==
        "let v_0 := false in\nlet v_i+1 := v_i in\nv_n\n");
}

TEST_CASE("a file with a model has no core") {
  const UnsatCore core = find_core(InputFormat::ltlf, "p & X q");
  CHECK(std::holds_alternative<Model>(core.outcome.certificate.value().evidence));
  CHECK(core.text.empty());
  CHECK(has(describe(core)[0], "no core"));
}

TEST_CASE("a core that is cut short has no model, and says that it may not be minimal") {
  std::atomic<bool> interrupted = false;
  Options options;
  options.budget.interrupted = &interrupted;
  options.budget.progress = [&](const std::string& state) {
    interrupted = interrupted || state.starts_with("a core of");
  };
  const UnsatCore core = find_core(InputFormat::stab, R"(r /\ p_n /\ ~p_n)", options);
  CHECK(!core.undecided.empty());
  CHECK(has(describe(core)[1], "may not be minimal"));
  CHECK(!has_model(InputFormat::stab, core.text));
}

TEST_CASE("an axiom has the line of its statement, and a proof uses the parts that it cites") {
  const Certificate certificate = proved(R"(let Step(i) :=
      (p_i-1 -> p_i) in
    ~r /\ p_0
    /\ /\i=1..n (Step(i)
                 /\ q_i)
    /\ ~p_n)");
  const Origins origins(certificate.schema);
  Picks lines;
  for (std::size_t j = 1; j < certificate.schema.assertions; ++j) {
    lines.push_back(origins.line(static_cast<AxiomId>(j)));
  }
  std::ranges::sort(lines);
  CHECK(lines == Picks{2, 3, 3, 5, 6});
  CHECK(origins.used_parts(std::get<Refutation>(certificate.evidence)) == Picks{1, 2, 3});
  const Certificate unrestricted = proved(R"(r /\ /\i=1..n p_2i /\ ~p_2n /\ n >= 1)");
  CHECK(Origins(unrestricted.schema).used_parts(std::get<Refutation>(unrestricted.evidence)) ==
        Picks{1, 2, 3});
}

}  // namespace stabcert::reading
