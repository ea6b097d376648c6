#include "prover/smt/engine.hpp"

#include <algorithm>

#include "prover/smt/expansion.hpp"
#include "prover/smt/frames.hpp"
#include "prover/smt/induction.hpp"
#include "prover/smt/justify.hpp"
#include "prover/smt/one_index.hpp"

namespace stabcert::smt {
namespace {

constexpr std::uint64_t work_before_guess = 2'000'000;
constexpr Integer least_guess = 128;
constexpr Integer greatest_guess = 20'000;

// With one index, Elimination goes first, because its certificates unfold in linear time. It gets
// this much work, and a tenth once it has been inexact.
constexpr std::uint64_t work_before_conflicts = 6'000'000;

constexpr Integer first_reach = 2;
constexpr Integer max_reach = 1'000'000;

Effort effort_for(const Schema& schema, const Budget& budget) {
  const std::optional<Place> place = outside_frames(schema);
  if (!place) {
    return {budget, limit_within_frames, ""};
  }
  const std::string cause =
      "the atom at line " + std::to_string(place->line) + ", column " +
      std::to_string(place->column) +
      " puts the schema outside the decidable frames (one index in each atom; orders)";
  budget.report(Finding::cause, cause);
  return {budget, limit_outside_frames, "; " + cause};
}

Model model_of(const Part& part, const Meanings& meanings, Encoding& encoding,
               const Vocabulary& vocabulary) {
  const Schema& schema = vocabulary.schema();
  const auto value = [&](const Linear& term) {
    const Fraction fraction = encoding.sentence.value(vocabulary.normal(term));
    return Rational{fraction.numerator(), fraction.denominator()};
  };
  Model model;
  for (std::size_t j = 0; j < schema.parameters.size(); ++j) {
    model.parameters.push_back(value(parameter(j)).numerator);
  }
  const auto cell_of = [&](const Atom& head, const std::vector<Linear>& arguments) {
    Cell cell{head.symbol, {}, {}};
    for (const Linear& index : head.indices) {
      cell.indices.push_back(evaluate(index, model.parameters));
    }
    std::ranges::transform(arguments, std::back_inserter(cell.arguments), value);
    return cell;
  };
  for (std::size_t j = 0; j < part.atoms().size(); ++j) {
    if (std::holds_alternative<Proposition>(schema[part.atoms()[j].symbol].meaning)) {
      model.values[cell_of(part.atoms()[j], {})] = {
          encoding.sentence.holds(encoding.atoms[j]) ? 1 : 0, 1};
    }
  }
  for (const Variable variable : variables_of(meanings, vocabulary)) {
    const Applied* application = vocabulary.application(variable);
    if (application != nullptr && !schema.named_terms.contains(application->head.symbol)) {
      const Cell cell = cell_of(application->head, application->arguments);
      model.values[cell] = value(variable);
    }
  }
  return model;
}

// With a constraint such as n ≥ 1000, the first instance may be quicker to try than to reach.
std::optional<Run> first_instance(const Frame& frame) {
  for (const Linear& condition : frame.guard) {
    const Linear steps = frame.length() - condition;
    if (steps.is_constant() && steps.constant >= least_guess && steps.constant <= greatest_guess) {
      return Run{steps.constant, {}};
    }
  }
  return std::nullopt;
}

// Shares the work evenly between the two searches. One whose numbers overflow leaves it all to the
// other. They go on while `may_spend` admits their work so far.
std::optional<Search::Result> search(const Problem& problem, Effort& effort,
                                     const std::function<bool(std::uint64_t)>& may_spend) {
  const std::uint64_t start = effort.spent();
  std::vector<std::pair<std::uint64_t, std::unique_ptr<Search>>> searches;
  searches.emplace_back(0, make_induction(problem));
  searches.emplace_back(0, make_expansion(problem));
  while (may_spend(effort.spent() - start)) {
    const auto next = std::ranges::min_element(searches, {}, [](auto& s) { return s.first; });
    const std::uint64_t before = effort.spent();
    try {
      if (std::optional<Search::Result> result = next->second->advance()) {
        return result;
      }
      next->first += effort.spent() - before;
    } catch (const Error&) {
      searches.erase(next);
      if (searches.empty()) {
        throw;
      }
    }
  }
  return std::nullopt;
}

class TheoryEngine final : public Engine {
 public:
  TheoryEngine(Schema& schema, const Budget& budget)
      : schema_(schema), effort_(effort_for(schema, budget)), one_index_(has_one_index(schema)) {}

  std::optional<Model> solve(Part& instance, Integer n) override try {
    const Variable main = parameter(main_parameter(schema_));
    Vocabulary vocabulary(schema_, {{main, n}}, 0);
    const Meanings meanings = meanings_of(instance, main, vocabulary);
    Encoding encoding(z3(), vocabulary, instance, meanings);
    if (encoding.sentence.satisfiable()) {
      return model_of(instance, meanings, encoding, vocabulary);
    }
    justify(instance, vocabulary, effort_);
    return std::nullopt;
  } catch (const Error& error) {
    throw GaveUp(error.what());
  }

  std::variant<Layers, Run> close(System& system, std::vector<DeltaSymbol>& lemmas) override try {
    if (!by_conflicts_) {
      if (auto result = close_by_elimination(system)) {
        return std::move(*result);
      }
      by_conflicts_ = true;
    }
    return close_by_conflicts(schema_, system, lemmas, z3());
  } catch (const Error& error) {
    throw GaveUp(error.what());
  }

 private:
  BlackBox& z3() { return z3_ ? *z3_ : z3_.emplace(effort_); }

  std::optional<std::variant<Layers, Run>> close_by_elimination(System& system) {
    bool exact = true;
    const auto on_inexact = [&] {
      exact = false;
      if (!one_index_) {
        effort_.curtail(limit_outside_frames,
                        "; an integer could not be eliminated exactly, as layers have no "
                        "divisibility and no quantifier");
      }
    };
    Vocabulary vocabulary(schema_, system.frame.where(), system.frame.arity());
    const Problem problem(system, vocabulary, z3(), reach_, on_inexact);
    // A guess is the answer once the searches have had their chance.
    const std::optional<Run> guess =
        reach_ == first_reach ? first_instance(system.frame) : std::nullopt;
    std::optional<Search::Result> result = search(problem, effort_, [&](std::uint64_t work) {
      return (!guess || work < work_before_guess) &&
             (!one_index_ || work < work_before_conflicts / (exact ? 1 : 10));
    });
    if (result && std::holds_alternative<Cubes>(*result)) {
      return justify(system, trim(std::get<Cubes>(*result), problem), vocabulary, effort_);
    }
    // If we are asked again, the run may have come from an inexact elimination.
    reach_ = std::min(2 * reach_, max_reach);
    by_conflicts_ = one_index_ && !exact;
    return result ? std::get<Run>(*result) : guess;
  }

  Schema& schema_;
  Effort effort_;
  bool one_index_;
  bool by_conflicts_ = false;
  std::optional<BlackBox> z3_;
  Integer reach_ = first_reach;
};

}  // namespace
}  // namespace stabcert::smt

std::unique_ptr<stabcert::Engine> stabcert::make_theory_engine(Schema& schema,
                                                               const Budget& budget) {
  return std::make_unique<smt::TheoryEngine>(schema, budget);
}

stabcert::InstanceSolver stabcert::make_instance_solver(Schema& schema, const Budget& budget) {
  using namespace smt;
  const auto effort = std::make_shared<Effort>(budget, limit_outside_frames, "");
  const auto z3 = std::make_shared<BlackBox>(*effort);
  return [&schema, effort, z3](const Part& instance, std::vector<Equation> where) {
    Vocabulary vocabulary(schema, std::move(where), 0);
    const Meanings meanings = meanings_of(instance, parameter(main_parameter(schema)), vocabulary);
    Encoding encoding(*z3, vocabulary, instance, meanings);
    return encoding.sentence.satisfiable()
               ? std::optional(smt::model_of(instance, meanings, encoding, vocabulary))
               : std::nullopt;
  };
}
