#include "prover/output/ground/extension.hpp"

#include <unordered_set>

#include "prover/base/meanings.hpp"
#include "prover/base/text.hpp"
#include "prover/base/walks.hpp"
#include "prover/output/ground/propagation.hpp"

namespace stabcert {
namespace {

class Extender {
 public:
  Extender(GroundInstance& instance, std::size_t first)
      : atoms_(instance.atoms), needed_(instance.clauses), first_(first) {}

  // Sets `clauses` to their new order, unless one is no RAT where it comes to stand.
  std::optional<std::vector<Extension>> run(ClauseSet& clauses) && {
    for (std::size_t j = 0; j < first_; ++j) {
      append(needed_.clauses[j], needed_.origins[j]);
    }
    std::unordered_set<std::size_t> seen;
    Lits names;
    for (std::size_t j = first_; j < needed_.size(); ++j) {
      std::ranges::copy_if(needed_.clauses[j], std::back_inserter(names), [&](Lit lit) {
        return atoms_.is_name(lit) && seen.insert(lit.atom()).second;
      });
    }
    // A gate is the name of a ∧ or a ⊕. Those that will be hints must be known to be needed before
    // any name is introduced, since a name gets all its clauses at once.
    for (const Lit name : names) {
      for (const Lits& clause : gates_below(name.atom())) {
        needed_.add(clause, Origin::definition);
      }
    }
    std::unordered_set<std::size_t> done;
    for (const Lit name : names) {
      in_postorder(
          name.atom(), done, [&](std::size_t atom) { return names_below(atom); },
          [&](std::size_t atom) { introduce(atom); });
    }
    if (!is_justified_ || ordered_.size() != needed_.size()) {
      return std::nullopt;
    }
    clauses = std::move(ordered_);
    return std::move(extensions_);
  }

 private:
  template <typename... Kinds>
  [[nodiscard]] bool is(std::size_t atom) const {
    return means<Kinds...>(atoms_.schema()[atoms_.symbol(atom)]);
  }

  bool is_gate(std::size_t atom) {
    return is<Conjunction, Xor>(atom) && !atoms_.constant({atom, false});
  }

  // The axioms that define a name. The bridge also says that a defined symbol equals its rule.
  std::vector<Lits> definition(std::size_t atom) {
    std::vector<Lits> clauses;
    for (const bool negative : {false, true}) {
      const Lit name(atom, negative);
      std::ranges::move(atoms_.consequences(name), std::back_inserter(clauses));
      if (is<Recursion>(atom)) {
        const Lit rule = atoms_.gate(atom).operands.front();
        clauses.push_back(atoms_.normal({~name, negative ? ~rule : rule}));
      }
    }
    return clauses;
  }

  // Those that the proof needs, and that the instance does not have.
  std::vector<Lits> additions(std::size_t atom) {
    std::vector<Lits> clauses = definition(atom);
    std::erase_if(clauses, [&](const Lits& clause) {
      const std::optional<std::size_t> position = needed_.clauses.find(clause);
      return !position || *position < first_;
    });
    return clauses;
  }

  // The axioms of a defined symbol have the connectives of its rule opened, so that their
  // resolvents need the definitions of those. Here they are, from the bottom up.
  std::vector<Lits> gates_below(std::size_t atom) {
    std::vector<Lits> clauses;
    std::unordered_set<std::size_t> done;
    if (is<Recursion>(atom)) {
      in_postorder(
          atom, done, [&](std::size_t each) { return gates_in(each); },
          [&](std::size_t each) {
            if (each != atom) {
              std::ranges::move(definition(each), std::back_inserter(clauses));
            }
          });
    }
    return clauses;
  }

  std::vector<std::size_t> gates_in(std::size_t atom) {
    std::vector<std::size_t> gates;
    for (const Lit operand : atoms_.gate(atom).operands) {
      if (is_gate(operand.atom())) {
        gates.push_back(operand.atom());
      }
    }
    return gates;
  }

  std::vector<std::size_t> names_below(std::size_t atom) {
    std::vector<std::size_t> names =
        is<Recursion>(atom) ? gates_in(atom) : std::vector<std::size_t>{};
    for (const Lits& clause : is_gate(atom) ? definition(atom) : additions(atom)) {
      for (const Lit lit : clause) {
        if (lit.atom() != atom && atoms_.is_name(lit)) {
          names.push_back(lit.atom());
        }
      }
    }
    return names;
  }

  void append(std::span<const Lit> clause, Origin origin) {
    const std::size_t position = ordered_.add(clause, origin);
    occurrences_.resize(2 * atoms_.size());
    for (const Lit lit : clause) {
      if (atoms_.is_name(lit)) {
        occurrences_[lit.code()].push_back(position);
      }
    }
  }

  void introduce(std::size_t atom) {
    const std::vector<Lits> clauses = additions(atom);
    const std::vector<Lits> gates = clauses.empty() ? clauses : gates_below(atom);
    occurrences_.resize(2 * atoms_.size());
    for (const Lits& clause : clauses) {
      if (ordered_.clauses.find(clause)) {
        continue;
      }
      Extension extension{*std::ranges::find(clause, atom, &Lit::atom), {}};
      for (const std::size_t partner : occurrences_[(~extension.pivot).code()]) {
        extension.partners.push_back({partner, hints(clause, partner, extension.pivot, gates)});
      }
      extensions_.push_back(std::move(extension));
      append(clause, Origin::definition);
    }
  }

  // Why the resolvent of a new clause of v with an earlier one holds. Clauses with ¬v say that v's
  // rule is true, and those with v that it is false. With one of each denied, one pass over the
  // gates of the rule, from the bottom up, ends in a conflict.
  std::vector<std::size_t> hints(const Lits& clause, std::size_t partner, Lit pivot,
                                 const std::vector<Lits>& gates) {
    const std::span<const Lit> other = ordered_.clauses[partner];
    const auto clashes = [&](std::span<const Lit> few, std::span<const Lit> many) {
      return std::ranges::any_of(few, [&](Lit lit) {
        return lit.atom() != pivot.atom() && std::ranges::binary_search(many, ~lit);
      });
    };
    if (other.size() < clause.size() ? clashes(other, clause) : clashes(clause, other)) {
      return {};
    }
    propagation_.deny(other, atoms_.size());
    propagation_.deny(clause, atoms_.size());
    for (std::uint32_t j = 0; j < gates.size() && !propagation_.has_conflict(); ++j) {
      propagation_.offer(j, gates[j]);
    }
    if (!propagation_.has_conflict()) {
      is_justified_ = false;
      propagation_ = {};
      return {};
    }
    return mapped(propagation_.take_hints([&](std::size_t j) { return std::span(gates[j]); }),
                  [&](std::size_t j) { return ordered_.clauses.find(gates[j]).value(); });
  }

  GroundAtoms& atoms_;
  ClauseSet needed_;
  std::size_t first_;
  ClauseSet ordered_;
  std::vector<Extension> extensions_;
  std::vector<std::vector<std::size_t>> occurrences_;  // by literal of a name, in `ordered_`
  UnitPropagation propagation_;
  bool is_justified_ = true;
};

}  // namespace

std::optional<std::vector<Extension>> order_as_extensions(GroundInstance& instance,
                                                          std::size_t first) {
  return Extender(instance, first).run(instance.clauses);
}

}  // namespace stabcert
