#include "prover/output/ground/instance.hpp"

#include <limits>
#include <utility>

#include "prover/base/points.hpp"
#include "prover/output/ground/size.hpp"
#include "prover/output/notation.hpp"

namespace stabcert {
namespace {

constexpr std::size_t quick_literals = 200'000;

// Builds the clauses, and stops where it is past its limit or meets a name that it may not keep.
// The prover's own instance_of cannot serve: it keeps every name and the axiom behind each clause,
// while an export must have the user's clauses themselves, and up to sixty million literals.
class Builder {
 public:
  Builder(GroundInstance& instance, std::size_t limit)
      : instance_(&instance), opener_(instance.atoms, instance.long_clauses), limit_(limit) {}

  // The literals that it went through, if it did not pass the limit; infinity for a name.
  std::optional<Size> build() {
    const Schema& schema = instance_->atoms.schema();
    for (std::size_t j = 1; j < schema.assertions; ++j) {
      Valuation values = valuation(instance_->atoms.parameters());
      assert_all(schema.axioms[j], values);
    }
    while ((!laws_.empty() || defined_ < undefined_.size()) && !stopped()) {
      for (const Lit law : std::exchange(laws_, {})) {
        assert_clause({law});
      }
      define();
    }
    if (not_clausal_) {
      return std::numeric_limits<Size>::infinity();
    }
    return stopped() ? std::nullopt : std::optional(static_cast<Size>(work_));
  }

 private:
  [[nodiscard]] bool stopped() const { return not_clausal_ || work_ > limit_; }

  // Runs the next local through the range that the guard leaves it, given those before it.
  void assert_all(const Axiom& axiom, Valuation& values) {
    const Variable next = local(values.size() - max_parameters);
    if (next == local(axiom.arity)) {
      if (meets(values, axiom.guard)) {
        assert_clause(instance_->atoms.lits(axiom.clause, values));
      }
      return;
    }
    values.push_back(0);
    const Extent extent = extent_of(next, axiom.guard, values);
    const Integer low = extent.low.value_or(-INT64_MAX);
    const Integer high = extent.high.value_or(INT64_MAX);
    if (static_cast<Size>(high) - static_cast<Size>(low) > static_cast<Size>(limit_)) {
      work_ += limit_ + 1;
    }
    for (Integer value = low; value <= high && !stopped(); value = add(value, 1)) {
      ++work_;
      values.back() = value;
      assert_all(axiom, values);
    }
    values.pop_back();
  }

  void assert_clause(Lits first) {
    std::vector<Lits> pending{std::move(first)};
    while (!pending.empty() && !stopped()) {
      const Lits clause = std::move(pending.back());
      pending.pop_back();
      if (clause.size() == 1 && instance_->atoms.is_name(clause.front())) {
        instance_->asserted.push_back(clause.front());
      }
      const Flat flat = opener_.flatten(clause, limit_ - work_);
      work_ += clause.size() + flat.replacements.size();
      if (auto conjuncts = opener_.conjuncts(flat)) {
        if (first_time(opened_, flat.literals.front())) {
          instance_->asserted.push_back(flat.literals.front());
          pending.insert(pending.end(), conjuncts->rbegin(), conjuncts->rend());
        }
      } else if (!is_tautology(flat.literals) && !stopped()) {
        state(flat.literals, Origin::schema, std::nullopt);
      }
    }
  }

  // Adds a clause, and notes the names in it that are still to be defined. `defined` is the one
  // that the clause itself defines.
  void state(const Lits& clause, Origin origin, std::optional<Lit> defined) {
    instance_->clauses.add(clause, origin);
    for (const Lit lit : clause) {
      if (~lit != defined && instance_->atoms.is_name(lit) && first_time(needed_, lit)) {
        not_clausal_ = instance_->long_clauses == LongClauses::written_out;
        undefined_.push_back(lit);
      }
      need_laws(lit.atom());
    }
  }

  // A named term is a free symbol in the instance, and its law gives it its value.
  void need_laws(std::size_t atom) {
    GroundAtoms& atoms = instance_->atoms;
    const Schema& schema = atoms.schema();
    if (!schema.named_terms.empty() && first_time(lawful_, {atom, false})) {
      for (const Literal& law : laws_of(schema, schema[atoms.symbol(atom)].meaning)) {
        laws_.push_back(atoms.lit(law, atoms.valuation_of(atom)));
      }
    }
  }

  void define() {
    while (defined_ < undefined_.size() && !stopped()) {
      const Lit name = undefined_[defined_++];
      for (const Lits& clause : instance_->atoms.consequences(name)) {
        work_ += clause.size();
        state(clause, Origin::definition, name);
      }
    }
  }

  static bool first_time(std::vector<bool>& seen, Lit lit) {
    seen.resize(std::max(seen.size(), lit.code() + 1));
    const bool is_new = !seen[lit.code()];
    seen[lit.code()] = true;
    return is_new;
  }

  GroundInstance* instance_;
  Opener opener_;
  std::size_t limit_;
  std::size_t work_ = 0;
  bool not_clausal_ = false;
  std::vector<bool> opened_;
  std::vector<bool> needed_;
  std::vector<bool> lawful_;
  Lits undefined_;
  std::size_t defined_ = 0;  // how many of those are done
  Lits laws_;
};

}  // namespace

GroundInstance ground_instance(const Schema& schema, const std::vector<Integer>& parameters) {
  Size size = 0;
  for (const LongClauses long_clauses : {LongClauses::written_out, LongClauses::named}) {
    size = predict(parameters, [&](const std::vector<Integer>& values) {
      GroundInstance probe{{schema, values}, long_clauses};
      return Builder(probe, quick_literals).build();
    });
    GroundInstance instance{{schema, parameters}, long_clauses};
    if (size <= max_instance_literals) {
      const std::optional<Size> built = Builder(instance, max_instance_literals).build();
      if (built && *built <= max_instance_literals) {
        return instance;
      }
    }
  }
  throw LimitReached("the instance at " + parameter_text(schema, parameters) + " has " +
                     (size > max_instance_literals ? size_text(size) + " literals, " : "") +
                     "more than the limit of " + std::to_string(max_instance_literals) +
                     " literals; `stab-check --n` verifies a certificate without building it");
}

bool has_theory(const Schema& schema) {
  return std::ranges::any_of(schema.symbols, [](const Symbol& symbol) {
    return is_theory_atom(symbol) && !equates_indices(symbol.meaning);
  });
}

std::set<SymbolId> names_in(const GroundAtoms& atoms, const ClauseSet& set) {
  std::set<SymbolId> names;
  for (const Lit lit : set.clauses.items()) {
    if (atoms.is_name(lit)) {
      names.insert(atoms.symbol(lit.atom()));
    }
  }
  return names;
}

}  // namespace stabcert
