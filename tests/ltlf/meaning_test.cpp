// The translation, the evaluator and the prover against a direct reading of the semantics.
#include <doctest/doctest.h>

#include <algorithm>
#include <filesystem>
#include <random>

#include "checker/check.hpp"
#include "common/ui/file.hpp"
#include "prover/driver/prove.hpp"
#include "prover/translate/ltlf/definitions.hpp"
#include "prover/translate/ltlf/evaluate.hpp"
#include "prover/translate/ltlf/ltlf.hpp"
#include "tests/support/certified.hpp"
#include "tests/support/setting.hpp"

namespace stabcert::ltlf {
namespace {

// The textbook's clauses, with their quantifiers.
bool satisfies(const Formula& formula, const Instants& trace, std::uint32_t position, int i) {
  const Node& node = formula.nodes[position];
  const auto a = [&](int j) { return satisfies(formula, trace, node.a, j); };
  const auto b = [&](int j) { return satisfies(formula, trace, node.b, j); };
  const auto inside = [&](int j) { return j >= 0 && j < std::ssize(trace); };
  const auto yes = [](int) { return true; };
  const auto no = [](auto holds_at) { return [=](int j) { return !holds_at(j); }; };
  // `goal` holds somewhere from i on in this direction, and `way` at each instant before that.
  const auto reaches = [&](int direction, auto way, auto goal) {
    int j = i;
    while (inside(j) && !goal(j) && way(j)) {
      j += direction;
    }
    return inside(j) && goal(j);
  };
  using enum Operator;
  const int direction =
      (node.op >= yesterday && node.op <= historically) || node.op == since || node.op == triggered
          ? -1
          : 1;
  switch (node.op) {
    case name:
      return std::ranges::count(trace[static_cast<std::size_t>(i)], node.a) > 0;
    case truth:
    case falsity:
      return node.op == truth;
    case negation:
      return !a(i);
    case next:
    case yesterday:
      return inside(i + direction) && a(i + direction);
    case weak_next:
    case weak_yesterday:
      return !inside(i + direction) || a(i + direction);
    case eventually:
    case once:
      return reaches(direction, yes, a);
    case always:
    case historically:
      return !reaches(direction, yes, no(a));
    case until:
    case since:
      return reaches(direction, a, b);
    case weak_until:
      return !reaches(direction, no(b), [&](int j) { return !a(j) && !b(j); });
    case release:
    case triggered:
      return !reaches(direction, no(a), no(b));
    case strong_release:
      return reaches(direction, b, [&](int j) { return a(j) && b(j); });
    case conjunction:
      return a(i) && b(i);
    case disjunction:
      return a(i) || b(i);
    case implication:
      return !a(i) || b(i);
    default:
      return a(i) == b(i);
  }
}

std::string random_text(std::mt19937_64& random, std::uint64_t size) {
  if (size <= 1) {
    constexpr std::array leaves{"p", "p", "p", "p", "n_1", "n_1", "n_1", "true", "false"};
    return leaves.at(random() % leaves.size());
  }
  const auto op = static_cast<Operator>(3 + random() % (operator_count - 3));
  const std::uint64_t first = random() % size;
  const std::string left = arity(op) == 2 ? random_text(random, first) + " " : "";
  return "(" + left + std::string(spelling(op)) + " " +
         random_text(random, size - 1 - (arity(op) == 2 ? first : 0)) + ")";
}

// Visits every trace of this length over the formula's names.
template <typename Visit>
void for_each_trace(const Formula& formula, std::size_t length, Visit visit) {
  const std::size_t names = formula.names.size();
  for (std::size_t bits = 0; bits < std::size_t{1} << names * length; ++bits) {
    Instants trace(length);
    for (std::size_t bit = 0; bit < names * length; ++bit) {
      if ((bits >> bit & 1U) != 0) {
        trace[bit / names].push_back(static_cast<std::uint32_t>(bit % names));
      }
    }
    visit(trace);
  }
}

// A formula that holds on this trace alone.
std::string characteristic(const Formula& formula, const Instants& trace) {
  std::string text;
  for (const std::vector<std::uint32_t>& names : trace) {
    text += text.empty() ? "(true" : " & X (true";
    for (std::uint32_t name = 0; name < formula.names.size(); ++name) {
      text += (std::ranges::count(names, name) > 0 ? " & " : " & !") + formula.names[name];
    }
  }
  return text + " & !X true" + std::string(trace.size(), ')');
}

// The length of the trace that the prover finds, or 0 if it proves that there is none.
Integer proved_length(const std::string& text) {
  const Translation translation = translate_ltlf(text);
  const Outcome outcome = prove(read_schema(translation.schema));
  REQUIRE(outcome.certificate);
  CHECK(testing::rejection(*outcome.certificate, 3) == "");
  const auto* model = std::get_if<Model>(&outcome.certificate->evidence);
  return model == nullptr
             ? 0
             : std::ssize(translation.witness(outcome.certificate->schema, *model).lines);
}

TEST_CASE("random formulas get a shortest trace, or a refutation if they have no short one") {
  constexpr std::size_t longest = 4;
  std::mt19937_64 random(testing::setting("STABCERT_SEED", 1));
  std::array<std::size_t, 3> kinds{};  // no trace, one instant, more
  const std::uint64_t cases = testing::setting("STABCERT_CASES", 400);
  for (std::uint64_t j = 0; j < cases; ++j) {
    std::string text = random_text(random, 2 + random() % 8);
    for (std::uint64_t more = random() % 4; more > 0; --more) {
      text += " & " + random_text(random, 2 + random() % 8);
    }
    CAPTURE(text);
    const Formula formula = read(text);
    const auto root = static_cast<std::uint32_t>(formula.nodes.size() - 1);
    std::size_t shortest = 0;
    bool agrees = true;
    for (std::size_t length = longest; length > 0; --length) {
      for_each_trace(formula, length, [&](const Instants& trace) {
        const bool value = satisfies(formula, trace, root, 0);
        agrees = agrees && holds(formula, trace) == value;
        shortest = value ? length : shortest;
      });
    }
    CHECK(agrees);
    const auto length = static_cast<std::size_t>(proved_length(text));
    CHECK((length > longest ? 0 : length) == shortest);
    ++kinds.at(std::min<std::size_t>(length, 2));
  }
  CHECK(std::ranges::min(kinds) > cases / 10);
}

TEST_CASE("each operator's row gives its meaning on each short trace, at each instant") {
  for (std::size_t j = 3; j < operator_count; ++j) {
    const auto op = static_cast<Operator>(j);
    const std::string core = (arity(op) == 2 ? "(q " : "(") + std::string(spelling(op)) + " p)";
    const Formula formula = read(core);
    const auto root = static_cast<std::uint32_t>(formula.nodes.size() - 1);
    for (std::size_t length = 1; length <= (arity(op) == 2 ? 2U : 3U); ++length) {
      for_each_trace(formula, length, [&](const Instants& trace) {
        std::string values;
        for (int i = 0; i < std::ssize(trace); ++i) {
          values += (i == 0 ? "(" : " & X(") +
                    std::string(satisfies(formula, trace, root, i) ? "" : "!") + core;
        }
        values.append(length, ')');
        CAPTURE(values);
        CHECK(proved_length(characteristic(formula, trace) + " & " + values) == std::ssize(trace));
        CHECK(proved_length(characteristic(formula, trace) + " & !" + values) == 0);
      });
    }
  }
}

TEST_CASE("connectives that nest deeply keep their meaning") {
  std::string text = "p";
  for (int j = 0; j < 333; ++j) {
    text = "!(q -> !!" + text + ")";  // q & !text
  }
  CHECK(translate_ltlf(text).schema.find("B1'") != std::string::npos);
  CHECK(proved_length("X(" + text + " & !p)") == 2);
  CHECK(proved_length("X(" + text + " & p)") == 0);
}

TEST_CASE("a trace is shown in the file's names, and only if the formula holds on it") {
  const Translation translation =
      translate_ltlf(R"(in & !"a\b" & X("a\b" & in & X(!in & !"a\b")))");
  Certificate certificate = prove(read_schema(translation.schema)).certificate.value();
  auto& model = std::get<Model>(certificate.evidence);
  const Witness witness = translation.witness(certificate.schema, model);
  CHECK(witness.lines == std::vector<std::string>{"0: in", R"(1: in "a\b")", "2:"});
  CHECK(witness.json == R"([["in"], ["in", "a\\b"], []])");
  model.values.clear();
  CHECK_THROWS_AS(translation.witness(certificate.schema, model), Error);
}

TEST_CASE("where a shortest trace is too dear, a longer one is given with a remark") {
  std::string text = "true";
  for (int j = 0; j < 45; ++j) {
    const std::string name = "a" + std::to_string(j);
    text += " & F " + name + " & G(" + name + " -> !X a" + std::to_string(j * 7 % 45) + ")";
    for (int earlier = 0; earlier < j; ++earlier) {
      text += " & G !(" + name + " & a" + std::to_string(earlier) + ")";
    }
  }
  const Translation translation = translate_ltlf(text);
  const Outcome outcome = prove_or_settle(read_schema(translation.schema));
  REQUIRE(outcome.certificate);
  const auto& [schema, evidence] = *outcome.certificate;
  CHECK(translation.witness(schema, std::get<Model>(evidence)).lines.size() >= 45);
  REQUIRE(outcome.remarks.size() == 1);
  CHECK(outcome.remarks[0].starts_with("this model may not be the shortest"));
  CHECK(prove_or_settle(read_schema(translate_ltlf("X X p").schema)).remarks.empty());
}

TEST_CASE("the examples get the answers that they expect") {
  std::size_t count = 0;
  for (const auto& file :
       std::filesystem::directory_iterator(STABCERT_SOURCE_DIR "/schemas/ltlf")) {
    const std::string text = read_file(file.path().string());
    CAPTURE(file.path());
    CHECK(translate_ltlf(text).warnings.empty());
    const Integer length = proved_length(text);
    const std::string expected = length == 0 ? "unsat" : "sat n=" + std::to_string(length - 1);
    CHECK(text.find("// expect: " + expected + "\n") != std::string::npos);
    ++count;
  }
  CHECK(count >= 2);
}

TEST_CASE("the manual prints the table of definitions") {
  const auto cell = [](std::string_view text) {
    return text.empty() ? std::string(" |") : " `" + std::string(text) + "` |";
  };
  std::string table;
  for (const Definition& row : definitions) {
    CHECK(&row == &definitions.at(static_cast<std::size_t>(row.op)));
    std::string written(row.op == Operator::disjunction ? "\\|" : spelling(row.op));
    if (arity(row.op) > 0) {
      written = arity(row.op) == 2 ? "a " + written + " b" : written + " a";
    }
    table += "|" + cell(row.op == Operator::name ? "t" : written) + cell(row.value) +
             cell(row.law) + cell(row.edge) + "\n";
  }
  CAPTURE(table);
  CHECK(read_file(STABCERT_SOURCE_DIR "/docs/ltlf.md").find("|---|\n" + table + "\n") !=
        std::string::npos);
}

}  // namespace
}  // namespace stabcert::ltlf
