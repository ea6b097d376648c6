// In the decidable classes, every strategy and construction gives the oracle's verdict and least n,
// with a certificate that the checker accepts.
#include <doctest/doctest.h>

#include "common/read_certificate.hpp"
#include "tests/property/property.hpp"
#include "tests/support/certified.hpp"
#include "tests/support/oracle.hpp"

namespace stabcert::testing {
namespace {

constexpr Integer most = 8;

std::optional<Fault> judge(const Tree& tree, const Options& options, std::optional<Integer> least) {
  const Outcome outcome = prove(read_schema(text_of(tree)), options);
  if (!outcome.certificate) {
    return unknown(outcome);
  }
  if (const auto* model = std::get_if<Model>(&outcome.certificate->evidence)) {
    const Integer n = model->parameters[0];
    if (n != (n > most && !least ? least_n(tree, n) : least)) {
      return Fault{"not the least n", std::to_string(n)};
    }
  } else if (least) {
    return Fault{"refuted, but has a model", std::to_string(*least)};
  } else if (std::get<Refutation>(outcome.certificate->evidence).construction !=
             options.construction) {
    return Fault{"another construction", ""};
  }
  const std::string complaint = rejection(*outcome.certificate, most);
  return complaint.empty() ? std::nullopt : std::optional(Fault{"rejected", complaint});
}

Property decided_by(Strategy strategy) {
  return [strategy](const Tree& tree) -> std::optional<Fault> {
    const std::optional<Integer> least = least_n(tree, most);
    for (const auto construction :
         {Construction::lemma, Construction::general, Construction::global}) {
      if (auto fault = judge(tree, {construction, strategy, false, patience()}, least)) {
        fault->kind += " (" + std::string(construction_names.at(number(construction))) + ")";
        return fault;
      }
    }
    return std::nullopt;
  };
}

TEST_CASE("flat schemata by learn") {
  for_random_schemata(Family::flat, Size::normal, 150, decided_by(Strategy::learn));
}

TEST_CASE("flat schemata by stab") {
  for_random_schemata(Family::flat, Size::small, 80, decided_by(Strategy::stab));
}

TEST_CASE("flat schemata by dpll") {
  for_random_schemata(Family::flat, Size::small, 80, decided_by(Strategy::dpll));
}

TEST_CASE("bound-linear schemata by learn") {
  for_random_schemata(Family::bound_linear, Size::normal, 150, decided_by(Strategy::learn));
}

// The added conjunct changes no answer, but sends the first instance to the general calculus.
TEST_CASE("bound-linear schemata with a large constant") {
  const Formula idle{
      Kind::all, "i", {{0, {}}, {21'000, {}}}, {{Kind::atom, "idle", {variable("i")}, {}}}};
  for_random_schemata(Family::bound_linear, Size::small, 12, [&](const Tree& tree) {
    Tree padded = tree;
    padded.conjuncts.push_back(idle);
    const auto construction =
        tree.conjuncts.size() % 2 == 0 ? Construction::lemma : Construction::general;
    return judge(padded, {construction, Strategy::learn, false, patience()}, least_n(tree, most));
  });
}

TEST_CASE("bound-linear schemata by stab") {
  for_random_schemata(Family::bound_linear, Size::small, 50, decided_by(Strategy::stab));
}

TEST_CASE("bound-linear schemata by dpll") {
  for_random_schemata(Family::bound_linear, Size::small, 50, decided_by(Strategy::dpll));
}

}  // namespace
}  // namespace stabcert::testing
