#include "prover/smt/conflict.hpp"

#include <algorithm>

namespace stabcert::smt {
namespace {

// The positions of some of the assumptions that have no common model.
class Core {
 public:
  // The sentence has just refuted the assumptions.
  Core(Sentence& sentence, Formulas assumptions)
      : sentence_(sentence), assumptions_(std::move(assumptions)), members_(sentence.core()) {}

  [[nodiscard]] bool has(std::size_t j) const { return members_.contains(assumptions_[j]); }

  void try_without(std::size_t first, std::size_t count) {
    Formulas rest;
    for (std::size_t j = 0; j < assumptions_.size(); ++j) {
      if (has(j) && (j < first || j >= first + count)) {
        rest.push_back(assumptions_[j]);
      }
    }
    if (rest.size() < members_.size() && !sentence_.satisfiable(rest)) {
      members_ = sentence_.core();
    }
  }

 private:
  Sentence& sentence_;
  Formulas assumptions_;
  std::set<Formula> members_;
};

}  // namespace

Guard Witnesses::guard(std::size_t placed) const {
  Guard guard = frame.guard;
  for (std::size_t j = 0; j < count; ++j) {
    guard.push_back(frame.length() - counter(j));
    if (j < placed) {
      guard.push_back(Linear(counter(j)) - 1);
    }
  }
  return guard;
}

std::optional<Conflict> minimise(const Conflict& suspect, Schema& schema, const Frame& frame,
                                 BlackBox& z3) {
  const Witnesses witnesses{frame, suspect.cubes.size()};
  Vocabulary vocabulary(schema, frame.where(), witnesses.arity());
  Sentence sentence(z3, vocabulary);
  for (const Linear& fact : vocabulary.normal(witnesses.guard(witnesses.count))) {
    sentence.add({sentence.formula({fact})});
  }
  Formulas assumptions;
  const auto assume = [&](const Literal& literal) {
    const Constraint meaning = constraint_of(vocabulary.sides(literal.atom).value());
    assumptions.push_back(sentence.proposition());
    sentence.add({sentence.negation(assumptions.back()),
                  sentence.formula(literal.negative ? ~meaning : meaning)});
  };
  for (std::size_t j = 0; j < witnesses.count; ++j) {
    for (const Literal& literal : suspect.cubes[j]) {
      assume(witnesses.at(j, literal));
    }
  }
  std::ranges::for_each(suspect.fixed, assume);
  if (sentence.satisfiable(assumptions)) {
    return std::nullopt;
  }

  // Whole cubes go first, because each witness multiplies the size of an unfolding by n.
  Core core(sentence, assumptions);
  std::size_t next = 0;
  for (const Clause& cube : suspect.cubes) {
    core.try_without(next, cube.size());
    next += cube.size();
  }
  for (std::size_t j = 0; j < assumptions.size(); ++j) {
    core.try_without(j, 1);
  }

  next = 0;
  const auto is_needed = [&](const Literal& /*in order*/) { return core.has(next++); };
  Conflict conflict;
  for (const Clause& cube : suspect.cubes) {
    Clause kept;
    std::ranges::copy_if(cube, std::back_inserter(kept), is_needed);
    if (!kept.empty()) {
      conflict.cubes.push_back(std::move(kept));
    }
  }
  std::ranges::copy_if(suspect.fixed, std::inserter(conflict.fixed, conflict.fixed.end()),
                       is_needed);
  return conflict;
}

}  // namespace stabcert::smt
