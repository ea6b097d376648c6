#include "prover/output/formats/dimacs.hpp"

#include <array>
#include <charconv>
#include <ranges>

#include "prover/output/formats/header.hpp"
#include "prover/output/ground/condense.hpp"

namespace stabcert {
namespace {

// Writes lines of numbers. A step of a proof is: its number, its clause, 0, what it cites, 0.
class Numbers {
 public:
  Numbers(std::ostream& out, const GroundAtoms& atoms, const ClauseSet& inputs)
      : out_(&out), variables_(atoms.size()) {
    for (const Lit lit : inputs.clauses.items()) {
      if (variables_[lit.atom()] == 0) {
        atoms_.push_back(lit.atom());
        variables_[lit.atom()] = static_cast<std::uint32_t>(atoms_.size());
      }
    }
  }

  // By variable, from 1.
  [[nodiscard]] const std::vector<std::size_t>& atoms() const { return atoms_; }

  // Clauses are numbered from 0 here, and from 1 in the file.
  void cite(std::size_t line, Integer sign = 1) { put(sign * static_cast<Integer>(line + 1)); }
  void deletion() { line_ += "d "; }

  void cite_all(const auto& lines) {
    for (const std::size_t line : lines) {
      cite(line);
    }
  }

  void literals(std::span<const Lit> clause) {
    for (const Lit lit : clause) {
      const Integer variable = variables_[lit.atom()];
      put(lit.negative() ? -variable : variable);
    }
  }

  void begin_step(std::size_t line, std::span<const Lit> clause) {
    cite(line);
    literals(clause);
    put(0);
  }

  void step(std::size_t line, std::span<const Lit> clause, const auto& cited) {
    begin_step(line, clause);
    cite_all(cited);
    end_line();
  }

  void end_line() {
    *out_ << (line_ += "0\n");
    line_.clear();
  }

 private:
  void put(Integer value) {
    std::array<char, 24> digits{};
    line_.append(digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr);
    line_ += ' ';
  }

  std::ostream* out_;
  std::vector<std::uint32_t> variables_;  // by atom
  std::vector<std::size_t> atoms_;
  std::string line_;
};

// In a RAT step the pivot comes first, and each clause that it resolves with is cited with a minus.
void write_extended_lrat(std::ostream& out, GroundRefutation& refutation) {
  Numbers numbers(out, refutation.atoms(), refutation.leaves());
  std::size_t line = refutation.inputs().size();
  for (const auto& [pivot, partners] : refutation.extensions()) {
    Lits clause{pivot};
    std::ranges::remove_copy(refutation.leaves().clauses[line], std::back_inserter(clause), pivot);
    numbers.begin_step(line++, clause);
    for (const auto& [partner, hints] : partners) {
      numbers.cite(partner, -1);
      numbers.cite_all(hints);
    }
    numbers.end_line();
  }
  condense(refutation, [&](const Propagation& step) {
    numbers.step(step.id, step.clause, step.hints);
    if (!step.spent.empty() && !step.clause.empty()) {
      numbers.cite(step.id);
      numbers.deletion();
      numbers.cite_all(step.spent);
      numbers.end_line();
    }
  });
}

}  // namespace

void write_dimacs(std::ostream& out, const GroundAtoms& atoms, const ClauseSet& set) {
  Numbers numbers(out, atoms, set);
  write_header(out, "c", atoms, set);
  for (std::size_t j = 0; j < numbers.atoms().size(); ++j) {
    out << "c atom " << j + 1 << ' ' << atoms.word(numbers.atoms()[j]) << '\n';
  }
  out << "p cnf " << numbers.atoms().size() << ' ' << set.size() << '\n';
  for (std::size_t j = 0; j < set.size(); ++j) {
    numbers.literals(set.clauses[j]);
    numbers.end_line();
  }
}

void write_lrat(std::ostream& out, GroundRefutation& refutation) {
  if (refutation.is_extended()) {
    write_extended_lrat(out, refutation);
    return;
  }
  Numbers numbers(out, refutation.atoms(), refutation.inputs());
  std::vector<std::uint32_t> parents;
  refutation.each_inference([&](const Inference& inference) {
    parents.clear();
    refutation.append_parents(inference, parents);
    numbers.step(refutation.line_of(inference.id), inference.resolvent, parents);
  });
}

void write_drup(std::ostream& out, GroundRefutation& refutation) {
  Numbers numbers(out, refutation.atoms(), refutation.inputs());
  refutation.each_inference([&](const Inference& inference) {
    numbers.literals(inference.resolvent);
    numbers.end_line();
  });
}

void write_tracecheck(std::ostream& out, GroundRefutation& refutation) {
  const ClauseSet& inputs = refutation.inputs();
  Numbers numbers(out, refutation.atoms(), inputs);
  std::vector<std::uint32_t> parents;
  for (std::uint32_t j = 0; j < inputs.size(); ++j) {
    numbers.step(j, inputs.clauses[j], parents);
  }
  refutation.each_inference([&](const Inference& inference) {
    parents.clear();
    refutation.append_parents(inference, parents);
    if (!inference.links.empty()) {
      numbers.step(refutation.line_of(inference.id), inference.resolvent,
                   std::views::reverse(parents));
    }
  });
}

}  // namespace stabcert
