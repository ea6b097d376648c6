#include "prover/output/formats/smtlib.hpp"

#include <cstdlib>

#include "prover/base/markup.hpp"
#include "prover/output/formats/dialect.hpp"
#include "prover/output/formats/header.hpp"

namespace stabcert {
namespace {

// A user's `xor` becomes `xor_`, because |xor| would still be the operator. Each solver reserves
// words of its own, but none that is a single letter, or ends in an underscore or an index.
std::string identifier(const std::string& word) {
  if (word.find_first_of("'#") != std::string::npos) {
    return "|" + word + "|";
  }
  return word.size() > 1 && word.find('_') == std::string::npos ? word + "_" : word;
}

std::string call(const std::string& head, const std::vector<std::string>& arguments) {
  return "(" + head + " " + join(arguments, " ") + ")";
}

std::string numeral(Integer value, bool real) {
  const std::string size = std::to_string(std::abs(value)) + (real ? ".0" : "");
  return value < 0 ? call("-", {size}) : size;
}

std::string equal(const std::string& left, const std::string& right) {
  return call("=", {left, right});
}

void declare(std::ostream& out, const Speller& speller, const Signature& signature) {
  const auto sort = [&](const Sort& name) {
    return name == "Nat" ? "Int" : is_interpreted(name) ? name : speller.uninterpreted(name);
  };
  for (const Sort& name : signature.sorts) {
    out << "(declare-sort " << sort(name) << " 0)\n";
  }
  for (const Atom& function : signature.functions) {
    const Declared& profile = speller.profile(function);
    out << "(declare-fun " << speller.function(function) << " (" << join(profile.domain, " ", sort)
        << ") " << sort(profile.range) << ")\n";
  }
  for (const std::size_t atom : signature.propositions) {
    out << "(declare-fun " << speller.atom(atom) << " () Bool)\n";
  }
}

}  // namespace

void write_smtlib(std::ostream& out, const GroundAtoms& atoms, const ClauseSet& set) {
  const Dialect dialect{identifier, call, numeral, equal, "+", "*", ">=", "to_real", true};
  const Speller speller(atoms, dialect);
  const Signature signature = speller.signature(set);
  write_header(out, ";", atoms, set);
  out << "(set-logic " << (has_theory(atoms.schema()) ? "ALL" : "QF_UF") << ")\n";
  declare(out, speller, signature);
  for (const std::string& range : speller.ranges(signature)) {
    out << "(assert " << range << ")\n";
  }
  for (std::size_t j = 0; j < set.size(); ++j) {
    std::vector<std::string> literals = mapped(set.clauses[j], [&](Lit lit) {
      const std::string atom = speller.atom(lit.atom());
      return lit.negative() ? call("not", {atom}) : atom;
    });
    if (literals.empty()) {
      literals.emplace_back("false");
    }
    out << "(assert " << (literals.size() == 1 ? literals[0] : call("or", literals)) << ")\n";
  }
  out << "(check-sat)\n";
}

}  // namespace stabcert
