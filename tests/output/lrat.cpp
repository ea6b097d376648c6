#include "tests/output/lrat.hpp"

#include <algorithm>
#include <set>
#include <sstream>
#include <stdexcept>

namespace stabcert::testing {
namespace {

void demand(bool condition, const std::string& what) {
  if (!condition) {
    throw std::runtime_error(what);
  }
}

void check_clause(const Cnf& cnf, const Numbers& clause) {
  std::set<int> variables;
  for (const int literal : clause) {
    demand(cnf.atoms.contains(std::abs(literal)), "unknown variable");
    demand(variables.insert(std::abs(literal)).second, "repeated variable");
  }
}

void check_hints(const std::vector<Numbers>& clauses, const Numbers& clause, const Numbers& hints) {
  demand(!hints.empty(), "no conflict");
  std::set<int> falsified(clause.begin(), clause.end());
  std::set<int> unused;
  for (std::size_t j = 0; j < hints.size(); ++j) {
    demand(hints[j] >= 1 && hints[j] <= std::ssize(clauses), "unknown hint");
    Numbers open;
    for (const int literal : clauses[static_cast<std::size_t>(hints[j] - 1)]) {
      demand(!falsified.contains(-literal), "satisfied hint");
      unused.erase(literal);
      if (!falsified.contains(literal)) {
        open.push_back(literal);
      }
    }
    if (j + 1 == hints.size()) {
      demand(open.empty(), "no conflict");
    } else {
      demand(open.size() == 1, "hint not unit");
      falsified.insert(-open[0]);
      unused.insert(-open[0]);
    }
  }
  demand(unused.empty(), "spare hint");
}

bool has(const Numbers& clause, int literal) {
  return std::ranges::find(clause, literal) != clause.end();
}

// The hints are a negated id for each clause with the pivot's complement, in their order, each
// followed by the hints for the resolvent.
void check_rat(const std::vector<Numbers>& clauses, const Numbers& clause, const Numbers& hints) {
  auto next = hints.begin();
  for (std::size_t j = 0; j < clauses.size(); ++j) {
    if (!has(clauses[j], -clause.at(0))) {
      continue;
    }
    demand(next != hints.end() && *next == -static_cast<int>(j + 1), "resolvent left out");
    const auto end = std::find_if(++next, hints.end(), [](int hint) { return hint < 0; });
    Numbers resolvent = clause;
    std::ranges::remove_copy(clauses[j], std::back_inserter(resolvent), -clause[0]);
    if (std::ranges::none_of(resolvent, [&](int literal) { return has(resolvent, -literal); })) {
      check_hints(clauses, resolvent, {next, end});
    }
    next = end;
  }
  demand(next == hints.end(), "spare hint");
}

}  // namespace

std::vector<Numbers> read_numbers(const std::string& text) {
  demand(text.empty() || text.back() == '\n', "no final newline");
  std::vector<Numbers> lines;
  std::istringstream in(text);
  for (std::string line; std::getline(in, line);) {
    Numbers& numbers = lines.emplace_back();
    std::istringstream words(line);
    std::string canonical;
    for (int number = 0; words >> number;) {
      canonical += (numbers.empty() ? "" : " ") + std::to_string(number);
      numbers.push_back(number);
    }
    demand(line == canonical && !numbers.empty() && numbers.back() == 0, "bad layout");
  }
  return lines;
}

Cnf read_cnf(const std::string& text) {
  Cnf cnf;
  std::istringstream in(text);
  std::set<std::string> names;
  std::string line;
  while (std::getline(in, line) && line.starts_with("c ")) {
    const int next = static_cast<int>(cnf.atoms.size()) + 1;
    if (const std::string start = "c atom " + std::to_string(next) + " "; line.starts_with(start)) {
      cnf.atoms[next] = line.substr(start.size());
      demand(names.insert(cnf.atoms[next]).second, "repeated name");
    }
  }
  cnf.clauses = read_numbers(std::string(std::istreambuf_iterator<char>(in), {}));
  demand(line == "p cnf " + std::to_string(names.size()) + " " + std::to_string(cnf.clauses.size()),
         "bad header");
  for (Numbers& clause : cnf.clauses) {
    clause.pop_back();
    check_clause(cnf, clause);
  }
  return cnf;
}

void check_lrat(const Cnf& cnf, const std::string& proof) {
  std::vector<Numbers> clauses = cnf.clauses;
  bool refuted = false;
  for (const Numbers& line : read_numbers(proof)) {
    demand(!refuted, "line after the end");
    demand(line.front() == std::ssize(clauses) + 1, "id out of sequence");
    demand(std::ranges::count(line, 0) == 2, "bad layout");
    const auto middle = std::ranges::find(line, 0);
    const Numbers clause(line.begin() + 1, middle);
    check_clause(cnf, clause);
    check_hints(clauses, clause, {middle + 1, line.end() - 1});
    clauses.push_back(clause);
    refuted = clause.empty();
  }
  demand(refuted, "no empty clause");
}

void check_extended_lrat(const Cnf& cnf, const std::string& proof) {
  std::vector<Numbers> clauses = cnf.clauses;
  std::set<int> deleted;
  std::istringstream in(proof);
  bool refuted = false;
  for (std::string text; std::getline(in, text);) {
    demand(!refuted, "line after the end");
    if (const std::size_t mark = text.find(" d "); mark != std::string::npos) {
      const Numbers ids = read_numbers(text.substr(mark + 3) + '\n').at(0);
      deleted.insert(ids.begin(), ids.end() - 1);
      continue;
    }
    const Numbers line = read_numbers(text + '\n').at(0);
    demand(line.front() == std::ssize(clauses) + 1, "id out of sequence");
    const auto middle = std::ranges::find(line, 0);
    const Numbers clause(line.begin() + 1, middle);
    const Numbers hints(middle + 1, line.end() - 1);
    demand(std::ranges::none_of(hints, [&](int id) { return deleted.contains(std::abs(id)); }),
           "deleted hint");
    (hints.empty() || hints[0] < 0 ? check_rat : check_hints)(clauses, clause, hints);
    clauses.push_back(clause);
    refuted = clause.empty();
  }
  demand(refuted, "no empty clause");
}

}  // namespace stabcert::testing
