// Fills a part with instances of axioms, on demand: a name brings the clauses that define it,
// under the sign with which it is used.
//
// This is the instantiator. Three others choose instances of the same axioms, and each says why it
// cannot be this one: reduce/ranges.hpp, unrestricted/branches.hpp and unrestricted/ground.hpp.
#pragma once

#include <functional>
#include <ranges>

#include "prover/base/budget.hpp"
#include "prover/clausal/part.hpp"

namespace stabcert {

// Whether `condition ≥ 0` is known to hold where the part is used.
using Known = std::function<bool(const Linear&)>;

constexpr std::size_t max_instance_clauses = 10'000'000;

class LargeInstance : public GaveUp {
 public:
  explicit LargeInstance(std::size_t limit)
      : GaveUp("an instance is past the limit of " + std::to_string(limit) + " clauses") {}
};

// The axioms that say what follows from the literal of a name. If N means p ∧ q, those of N are
// ¬N ∨ p and ¬N ∨ q, and that of ¬N is N ∨ ¬p ∨ ¬q.
inline auto definition_of(const Schema& schema, const Literal& literal) {
  const auto follows = [&schema, negative = literal.negative](AxiomId id) {
    return schema[id].clause.front().negative != negative;
  };
  return std::views::filter(schema[literal.atom.symbol].definition, follows);
}

class Instances {
 public:
  // `where` is applied to every index. The schema and the part must outlive the object.
  Instances(const Schema& schema, Part& part, std::vector<Equation> where, Known known,
            std::size_t limit = max_instance_clauses)
      : schema_(&schema),
        part_(&part),
        where_(std::move(where)),
        known_(std::move(known)),
        limit_(limit) {}

  [[nodiscard]] Linear normal(Linear expression) const;
  [[nodiscard]] Literal normal(Literal literal) const;

  // Adds the instance if its guard is known to hold.
  void add(Instance instance);

  // Adds a clause from elsewhere, such as the conclusion of a lemma.
  void add(Clause clause, Source source);

  // Asks for the clauses that say what follows from the literal.
  void need(const Literal& literal);

  // Adds the definitions that are asked for, and those that they ask for, through the atoms that
  // `open` admits; all if it is empty. Throws LargeInstance past the limit.
  void define(const Budget& budget, const std::function<bool(const Atom&)>& open = {});

  [[nodiscard]] std::size_t limit() const { return limit_; }

 private:
  void add(Clause clause, Source source, std::size_t first_needed);
  void need(Lit lit);

  const Schema* schema_;
  Part* part_;
  std::vector<Equation> where_;
  Known known_;
  std::size_t limit_;
  std::vector<bool> needed_;
  Lits pending_;
};

// The equations that give the first parameters these values.
std::vector<Equation> fix_parameters(std::span<const Integer> values);

// The instance of a schema at the values that `where` gives to its parameters. A parameter
// without a value stays symbolic, and comparisons on it stay undefined, for a theory to read.
Part instance_of(const Schema& schema, const std::vector<Equation>& where, const Budget& budget,
                 std::size_t limit = max_instance_clauses);

// The instance at `values`, with only `where` applied to its atoms.
Part instance_at(const Schema& schema, const std::vector<Equation>& where,
                 const std::vector<Equation>& values, const Budget& budget,
                 std::size_t limit = max_instance_clauses);

}  // namespace stabcert
