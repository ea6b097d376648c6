#include "prover/output/ground/opener.hpp"

#include <utility>

#include "prover/base/meanings.hpp"
#include "prover/base/text.hpp"

namespace stabcert {

bool Opener::visited(Lit lit) const {
  return lit.code() < visits_.size() && visits_[lit.code()] == round_;
}

bool Opener::visit(Lit lit) {
  visits_.resize(std::max(visits_.size(), lit.code() + 1));
  return std::exchange(visits_[lit.code()], round_) != round_;
}

// The literals whose disjunction this one is, if it is a name that may be opened.
std::optional<Lits> Opener::disjuncts(Lit lit) {
  const Symbol& symbol = atoms_->schema()[atoms_->symbol(lit.atom())];
  const bool opens = means<Iteration, Recursion>(symbol)
                         ? long_clauses_ == LongClauses::written_out
                         : lit.negative() && means<Conjunction>(symbol);
  if (!opens || atoms_->constant(lit).has_value()) {
    return std::nullopt;
  }
  Lits operands = atoms_->gate(lit.atom()).operands;
  if (lit.negative()) {
    return negated(operands);
  }
  if (operands.empty()) {
    return Lits{~lit};  // an empty conjunction follows from anything, and this makes a tautology
  }
  return operands.size() == 1 ? std::optional(operands) : std::nullopt;
}

Flat Opener::flatten(std::span<const Lit> clause, std::size_t limit) {
  ++round_;
  Flat flat;
  Lits met;
  std::ranges::copy_if(clause, std::back_inserter(met), [&](Lit lit) { return visit(lit); });
  for (std::size_t j = 0; j < met.size(); ++j) {
    const Lit lit = met[j];
    if (visited(~lit)) {
      flat.literals = tautology(lit.atom());
      return flat;
    }
    const std::optional<Lits> operands =
        flat.replacements.size() > limit ? std::nullopt : disjuncts(lit);
    if (!operands) {
      flat.literals.push_back(lit);
      continue;
    }
    for (const Lit operand : *operands) {
      if (visit(operand)) {
        met.push_back(operand);
        flat.replacements.push_back({lit, operand});
      }
    }
  }
  flat.literals = atoms_->normal(std::move(flat.literals));
  return flat;
}

std::optional<std::vector<Lits>> Opener::conjuncts(const Flat& flat) {
  if (flat.literals.size() != 1 || !atoms_->is_name(flat.literals.front())) {
    return std::nullopt;
  }
  const Lit name = flat.literals.front();
  const Gate gate = atoms_->gate(name.atom());
  if (gate.exclusive) {
    const Lit a = name.negative() ? ~gate.operands[0] : gate.operands[0];
    const Lit b = gate.operands[1];
    return std::vector<Lits>{{a, b}, {~a, ~b}};
  }
  if (name.negative()) {
    return std::nullopt;
  }
  return mapped(gate.operands, [](Lit operand) { return Lits{operand}; });
}

}  // namespace stabcert
