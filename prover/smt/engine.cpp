#include "prover/smt/engine.hpp"

#include <algorithm>

#include "prover/smt/expansion.hpp"
#include "prover/smt/fragments.hpp"
#include "prover/smt/induction.hpp"
#include "prover/smt/instance.hpp"
#include "prover/smt/invariants.hpp"
#include "prover/smt/justify.hpp"
#include "prover/smt/one_index.hpp"

namespace stabcert::smt {
namespace {

constexpr std::uint64_t work_before_study = 300'000;
constexpr int max_studies = 2;  // of systems in which the searches found a run

constexpr std::uint64_t work_before_guess = 2'000'000;
constexpr Integer least_guess = 128;
constexpr Integer greatest_guess = 20'000;

// With one index, Elimination goes first, because its certificates unfold in linear time. It gets
// this much work, and a tenth once it has been inexact.
constexpr std::uint64_t work_before_conflicts = 6'000'000;

constexpr Integer first_reach = 2;
constexpr Integer max_reach = 1'000'000;

Effort effort_for(const Schema& schema, const Budget& budget) {
  const std::optional<Place> place = outside_fragments(schema);
  if (!place) {
    return {budget, limit_within_fragments, ""};
  }
  const std::string cause =
      "the atom at line " + std::to_string(place->line) + ", column " +
      std::to_string(place->column) +
      " puts the schema outside the decidable fragments (one index in each atom; orders)";
  budget.report(Finding::cause, cause);
  return {budget, limit_outside_fragments, "; " + cause};
}

// Under a constraint such as n ≥ 1000 the searches would take 1000 rounds to reach a run. It may be
// quicker to claim one of that length, and let the caller decide that instance.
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

// Only as long as loading Z3 would take, and only while every elimination is exact.
std::optional<Search::Result> search_without_z3(const System& system, Vocabulary& vocabulary,
                                                const Budget& budget) try {
  const Trial trial(vocabulary);
  Effort effort(budget);
  effort.allow(work_before_z3);
  BlackBox stand_in(effort, true);
  const Problem problem(system, vocabulary, stand_in, first_reach, [] { throw Abandoned(); });
  std::optional<Search::Result> result = search(problem, effort, [](auto) { return true; });
  const auto* layers = std::get_if<Cubes>(&*result);
  return layers != nullptr ? trim(*layers, problem) : result;
} catch (const Abandoned&) {
  return std::nullopt;
} catch (const Error&) {
  return std::nullopt;
} catch (const GaveUp&) {
  budget.poll();
  return std::nullopt;
}

class TheoryEngine final : public Engine {
 public:
  TheoryEngine(Schema& schema, const Budget& budget)
      : schema_(schema),
        effort_(effort_for(schema, budget)),
        z3_(effort_, mixes_numbers(schema)),
        one_index_(has_one_index(schema)) {}

  std::optional<Model> solve(Part& instance, Integer n) override try {
    Vocabulary vocabulary(schema_, {{parameter(main_parameter(schema_)), n}}, 0);
    return solve_instance(instance, vocabulary, z3_, &instance);
  } catch (const Error& error) {
    throw GaveUp(error.what());
  }

  std::variant<Layers, Run> close(System& system, std::vector<DeltaSymbol>& lemmas) override try {
    if (!by_conflicts_) {
      Vocabulary vocabulary(schema_, system.frame.where(), system.frame.arity());
      if (const std::optional<Search::Result> result = find_layers(system, vocabulary)) {
        if (const Run* run = std::get_if<Run>(&*result)) {
          return *run;
        }
        return justify(system, std::get<Cubes>(*result), vocabulary, effort_);
      }
      by_conflicts_ = true;
    }
    return close_by_conflicts(schema_, system, lemmas, z3_);
  } catch (const Error& error) {
    throw GaveUp(error.what());
  }

 private:
  // From what starts at once to what takes long. Nothing if it is the turn of the conflicts.
  std::optional<Search::Result> find_layers(System& system, Vocabulary& vocabulary) {
    const Budget& budget = effort_.budget();
    // We are asked again because a run was no model, or for another residue or interval of n.
    const bool is_first = reach_ == first_reach;
    auto glanced = find_invariants(system, vocabulary, Thoroughness::glance, budget).result;
    if (glanced && std::holds_alternative<Cubes>(*glanced)) {
      return glanced;
    }
    const Integer reach = std::exchange(reach_, std::min(2 * reach_, max_reach));
    if (glanced && is_first) {
      return glanced;
    }
    if (auto result = is_first ? search_without_z3(system, vocabulary, budget) : std::nullopt) {
      return result;
    }
    bool exact = true;
    Problem problem(system, vocabulary, z3_, reach, [&] {
      exact = false;
      if (!one_index_) {
        effort_.curtail(limit_outside_fragments,
                        "; an integer could not be eliminated exactly, as layers have no "
                        "divisibility and no quantifier");
      }
    });
    // With one index the conflicts decide whatever these searches leave, so no study is needed.
    std::optional<Search::Result> result = search(problem, effort_, [&](std::uint64_t work) {
      return !one_index_ && work < work_before_study;
    });
    const bool in_doubt = result && std::holds_alternative<Run>(*result) && !is_first;
    if (!one_index_ && (!result || (in_doubt && studies_++ < max_studies))) {
      Invariants found = find_invariants(system, vocabulary, Thoroughness::study, budget);
      if (found.result) {
        return found.result;
      }
      problem.unreachable = result ? Cubes{} : std::move(found.unreachable);
    }
    // The shortest run that the frame allows is claimed only if the searches find nothing soon.
    const std::optional<Run> guess = is_first ? first_instance(system.frame) : std::nullopt;
    if (!result) {
      result = search(problem, effort_, [&](std::uint64_t work) {
        return (!guess || work < work_before_guess) &&
               (!one_index_ || work < work_before_conflicts / (exact ? 1 : 10));
      });
    }
    if (auto* layers = result ? std::get_if<Cubes>(&*result) : nullptr) {
      std::ranges::move(std::exchange(problem.unreachable, {}), std::back_inserter(*layers));
      return trim(*layers, problem);
    }
    by_conflicts_ = one_index_ && !exact;
    return result || !guess ? result : *guess;
  }

  Schema& schema_;
  Effort effort_;
  BlackBox z3_;
  bool one_index_;
  bool by_conflicts_ = false;
  int studies_ = 0;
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
  const auto effort = std::make_shared<Effort>(budget, limit_outside_fragments, "");
  const auto z3 = std::make_shared<BlackBox>(*effort, mixes_numbers(schema));
  return [&schema, effort, z3](const Part& instance, std::vector<Equation> where) {
    Vocabulary vocabulary(schema, std::move(where), 0);
    return solve_instance(instance, vocabulary, *z3, nullptr);
  };
}
