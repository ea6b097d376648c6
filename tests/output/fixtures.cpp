#include "tests/output/fixtures.hpp"

#include <filesystem>
#include <sstream>

#include "common/ui/file.hpp"
#include "prover/base/markup.hpp"
#include "prover/output/formats/dimacs.hpp"
#include "tests/support/circuit.hpp"

namespace stabcert::testing {

std::string problem(const std::string& name) {
  return read_file(STABCERT_SOURCE_DIR "/schemas/" + name + ".stab");
}

std::vector<std::string> refutable_problems(const std::string& folder) {
  std::vector<std::string> names;
  for (const auto& file :
       std::filesystem::directory_iterator(STABCERT_SOURCE_DIR "/schemas/" + folder)) {
    const std::string name = folder + "/" + file.path().stem().string();
    if (contains(problem(name), "expect: unsat")) {
      names.push_back(name);
    }
  }
  std::ranges::sort(names);
  return names;
}

Certificate certificate_of(const std::string& text, const Options& options) {
  Outcome outcome = prove(read_schema(text), options);
  if (!outcome.certificate) {
    throw std::runtime_error("no verdict: " + join(outcome.reasons, "; "));
  }
  return std::move(*outcome.certificate);
}

std::vector<Integer> all_at(const Schema& schema, Integer n) {
  std::vector<Integer> values(schema.parameters.size(), n);
  return values;
}

Cnf expanded(const Schema& schema, Integer n) {
  const GroundInstance instance = ground_instance(schema, all_at(schema, n));
  std::ostringstream out;
  write_dimacs(out, instance.atoms, instance.clauses);
  return read_cnf(out.str());
}

std::set<std::string> spelled(const Cnf& cnf) {
  std::set<std::string> clauses;
  for (const Numbers& clause : cnf.clauses) {
    std::vector<std::string> words;
    for (const int literal : clause) {
      words.push_back((literal < 0 ? "~" : "") + cnf.atoms.at(std::abs(literal)));
    }
    std::ranges::sort(words);
    clauses.insert(join(words, " "));
  }
  return clauses;
}

bool satisfiable(const std::vector<Numbers>& clauses) {
  Circuit circuit;
  std::map<int, int> signals;
  std::vector<int> conjuncts;
  for (const Numbers& clause : clauses) {
    std::vector<int> negations;
    for (const int literal : clause) {
      int& signal = signals[std::abs(literal)];
      signal = signal == 0 ? circuit.input() : signal;
      negations.push_back(literal < 0 ? signal : -signal);
    }
    conjuncts.push_back(-circuit.conjunction(negations));
  }
  return circuit.satisfiable(circuit.conjunction(conjuncts));
}

}  // namespace stabcert::testing
