#include "prover/smt/instance.hpp"

#include "checker/check.hpp"
#include "prover/base/text.hpp"
#include "prover/clausal/model.hpp"
#include "prover/smt/justify.hpp"
#include "prover/smt/part_solver.hpp"

namespace stabcert::smt {
namespace {

constexpr std::uint64_t work_per_clause_before_z3 = 100;

// The one builder of models with theories, for Z3 and for our solver. clausal/model.hpp reads the
// propositions, and this adds what that cannot know: a value for each application in the atoms.
Model model_of(const Part& part, const Meanings& meanings, const Vocabulary& vocabulary,
               const std::function<bool(Lit)>& holds,
               const std::function<Fraction(const Linear&)>& value_of) {
  const Schema& schema = vocabulary.schema();
  const auto value = [&](const Linear& term) {
    const Fraction fraction = value_of(vocabulary.normal(term));
    return Rational{fraction.numerator(), fraction.denominator()};
  };
  Model model;
  for (std::size_t j = 0; j < schema.parameters.size(); ++j) {
    model.parameters.push_back(value(parameter(j)).numerator);
  }
  read_propositions(schema, part, holds, model.parameters, model);
  for (const Variable variable : variables_of(meanings, vocabulary)) {
    const Applied* application = vocabulary.application(variable);
    if (application != nullptr && !schema.named_terms.contains(application->head.symbol)) {
      Cell cell = cell_of(application->head, model.parameters);
      cell.arguments = mapped(application->arguments, value);
      model.values[cell] = value(variable);
    }
  }
  return model;
}

// As solve_instance. Throws Abandoned if it takes long, and Error if a number overflows or the
// value chosen for δ makes two arguments of a function equal.
std::optional<Model> solve_without_z3(const Part& instance, const Meanings& meanings,
                                      Vocabulary& vocabulary, Effort& effort, Part* justified) {
  Trial trial(vocabulary);
  PartSolver solver(instance, vocabulary, {}, effort);
  for (std::size_t j = 0; j < vocabulary.schema().parameters.size(); ++j) {
    solver.values().watch(vocabulary.normal(Linear(parameter(j))));
  }
  if (!solver.solve({})) {
    if (justified != nullptr) {
      solver.copy_lemmas(*justified);
      trial.keep();
    }
    return std::nullopt;
  }
  const Fraction delta = solver.values().numbers().small_delta();
  Model model = model_of(
      instance, meanings, vocabulary, [&](Lit lit) { return solver.holds(lit); },
      [&](const Linear& term) { return solver.values().value(term).at(delta); });
  check_model(vocabulary.schema(), model);
  return model;
}

}  // namespace

std::optional<Model> solve_instance(const Part& instance, Vocabulary& vocabulary, BlackBox& z3,
                                    Part* justified) {
  const Variable n = parameter(main_parameter(vocabulary.schema()));
  const Meanings meanings = meanings_of(instance, n, vocabulary);
  Effort own(z3.effort().budget());
  own.allow(work_before_z3 + work_per_clause_before_z3 * instance.clauses().size());
  try {
    std::optional<Model> model = solve_without_z3(instance, meanings, vocabulary, own, justified);
    z3.effort().spend(own.spent());
    return model;
  } catch (const Abandoned&) {
    z3.effort().spend(own.spent());
  } catch (const Error&) {
    z3.effort().spend(own.spent());
  }
  Encoding encoding(z3, vocabulary, instance, meanings);
  Sentence& sentence = encoding.sentence;
  if (sentence.satisfiable()) {
    return model_of(
        instance, meanings, vocabulary,
        [&](Lit lit) { return sentence.holds(encoding.formula(lit)); },
        [&](const Linear& term) { return sentence.value(term); });
  }
  if (justified != nullptr) {
    justify(*justified, vocabulary, z3.effort());
  }
  return std::nullopt;
}

}  // namespace stabcert::smt
