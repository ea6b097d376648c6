// Strict readers of DIMACS and LRAT. They share no code with the writers, and refuse whatever one
// of cake_lpr, lrat-trim and lrat-check refuses. Each throws std::runtime_error with the reason.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace stabcert::testing {

using Numbers = std::vector<int>;

struct Cnf {
  std::map<int, std::string> atoms;
  std::vector<Numbers> clauses;
};

// Every variable must have a name of its own.
Cnf read_cnf(const std::string& text);

// The lines of a text that ends in a line end, as numbers with single spaces between them.
std::vector<Numbers> read_numbers(const std::string& text);

void check_lrat(const Cnf& cnf, const std::string& proof);

// The proof may also bring variables, add RAT clauses and delete.
void check_extended_lrat(const Cnf& cnf, const std::string& proof);

}  // namespace stabcert::testing
