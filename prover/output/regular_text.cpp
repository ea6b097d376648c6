#include "prover/output/regular_text.hpp"

#include "prover/clausal/classify.hpp"
#include "prover/output/notation.hpp"
#include "prover/reduce/exact.hpp"

namespace stabcert {
namespace {

constexpr std::size_t max_megabytes = 16;  // what the parser takes

using Words = std::vector<std::string>;

std::string conjunction_text(const Words& conjuncts) {
  return conjuncts.empty() ? "true" : join(conjuncts, "\n  /\\ ");
}

// Writes one disjunct for each instance and each system. Their atoms are new propositions with no
// meaning in the schema, so neither Notation nor FormulaText has a name for them.
class Printer {
 public:
  explicit Printer(const Schema& schema) : schema_(schema) {}

  void add(const Reduction::Single& instance) {
    text_ += "// The instance " + schema_.parameters[main_parameter(schema_)] + " = " +
             std::to_string(instance.n) + "\n";
    const Words atoms =
        mapped(instance.clauses.atoms(), [this](const Atom& atom) { return fresh(atom) + "_0"; });
    Words conjuncts;
    append(instance.clauses, atoms, conjuncts);
    alternative(conjuncts);
  }

  void add(const Reduction::Regular& regular) {
    const System& system = regular.system;
    const Frame& frame = system.frame;
    const Notation notation(schema_, frame.arity());
    const auto text = [&](const Linear& e) { return to_ascii(notation.linear(e)); };
    text_ += "// The instances at " + text(frame.value_of_n()) + ", in " + text(frame.length()) +
             " steps. Below, n counts the steps.\n";
    Words state;
    for (const StateVariable& variable : system.state) {
      state.push_back(fresh(variable.atom));
      text_ +=
          "//   " + state.back() + "_k is " + to_ascii(notation.literal({variable.atom})) + "\n";
    }
    const auto part = [&](const Part& clauses,
                          const std::vector<std::pair<Side, std::string>>& sides) {
      Words conjuncts;
      append(clauses, atoms_of(system, clauses, state, sides, conjuncts), conjuncts);
      return conjunction_text(conjuncts);
    };
    alternative(
        {"n >= " + std::to_string(regular.least_steps),
         part(system.base, {{&StateVariable::base, "_0"}}),
         "/\\i=1..n (" +
             part(system.step, {{&StateVariable::after, "_i"}, {&StateVariable::before, "_i-1"}}) +
             ")",
         part(system.top, {{&StateVariable::top, "_n"}})});
  }

  std::string finish(bool abridged) && {
    text_ += abridged
                 ? "// Of the smaller instances, each residue keeps only its first with a model.\n"
                 : "";
    return text_ + "false\n";
  }

 private:
  std::string fresh(const Atom& atom) {
    const std::string& spelling = schema_[atom.symbol].spelling;
    return (spelling.empty() ? "name" : spelling.substr(0, spelling.find_first_of("'_"))) + "x" +
           std::to_string(++names_);
  }

  // What each atom of the part is called. One that stands for two variables of the state, as p_n
  // does for p_k and p_n at the top, takes the first name, and `conjuncts` gets that the two are
  // equal.
  Words atoms_of(const System& system, const Part& part, const Words& state,
                 const std::vector<std::pair<Side, std::string>>& sides, Words& conjuncts) {
    Words atoms(part.atoms().size());
    for (const auto& [side, index] : sides) {
      for (std::size_t j = 0; j < state.size(); ++j) {
        std::string& atom = atoms[system.state[j].*side];
        if (atom.empty()) {
          atom = state[j] + index;
        } else {
          conjuncts.push_back("(" + atom);
          conjuncts.back() += " <-> " + state[j] + index + ")";
        }
      }
    }
    for (std::size_t j = 0; j < atoms.size(); ++j) {
      atoms[j] = atoms[j].empty() ? fresh(part.atoms()[j]) + sides[0].second : atoms[j];
    }
    return atoms;
  }

  static void append(const Part& part, const Words& atoms, Words& conjuncts) {
    for (const Lits& clause : part.clauses()) {
      const Words literals =
          mapped(clause, [&](Lit lit) { return (lit.negative() ? "~" : "") + atoms[lit.atom()]; });
      conjuncts.push_back(clause.empty()       ? "false"
                          : clause.size() == 1 ? literals[0]
                                               : "(" + join(literals, " \\/ ") + ")");
    }
  }

  void alternative(const Words& conjuncts) {
    text_ += "(" + conjunction_text(conjuncts) + ") \\/\n";
    if (text_.size() > (max_megabytes << 20U) - 100) {
      throw GaveUp("the regular schema is past the limit of " + std::to_string(max_megabytes) +
                   " MB");
    }
  }

  const Schema& schema_;
  std::string text_;
  std::size_t names_ = 0;
};

}  // namespace

std::string regular_text(Schema schema, const Budget& budget) {
  const Classification classification = classify(schema);
  if (classification.kind > SchemaClass::bound_linear) {
    throw Error("only a bound-linear schema can be reduced: " + classification.why,
                classification.place);
  }
  if (classification.theories) {
    throw Error("only a propositional schema can be reduced, and this one has theory atoms");
  }
  const Reduction reduction = reduce_exactly(schema, budget);
  Printer printer(schema);
  for (const Reduction::Single& instance : reduction.instances) {
    printer.add(instance);
  }
  for (const Reduction::Regular& regular : reduction.systems) {
    printer.add(regular);
  }
  return std::move(printer).finish(reduction.abridged);
}

}  // namespace stabcert
