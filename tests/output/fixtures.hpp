#pragma once

#include <set>

#include "prover/driver/prove.hpp"
#include "tests/output/lrat.hpp"

namespace stabcert::testing {

// The text of a problem such as "clausal/chain".
std::string problem(const std::string& name);

// The names of the unsatisfiable problems in a folder of schemas/, sorted.
std::vector<std::string> refutable_problems(const std::string& folder);

Certificate certificate_of(const std::string& text, const Options& options = {});

// Every parameter has the value n.
std::vector<Integer> all_at(const Schema& schema, Integer n);

Cnf expanded(const Schema& schema, Integer n);

// Each clause with its literals by name, sorted, as in "p_1 ~p_0".
std::set<std::string> spelled(const Cnf& cnf);

bool satisfiable(const std::vector<Numbers>& clauses);

inline bool contains(const std::string& text, std::string_view part) {
  return text.find(part) != std::string::npos;
}

}  // namespace stabcert::testing
