#include "prover/lemmas/samples.hpp"

#include <algorithm>
#include <ranges>
#include <set>

#include "prover/base/formulas.hpp"
#include "prover/base/points.hpp"
#include "prover/base/walks.hpp"
#include "prover/clausal/formula_text.hpp"

namespace stabcert::lemmas {
namespace {

constexpr std::size_t max_goals = 3;
constexpr Integer greatest_small_value = 8;
constexpr std::size_t max_small_points = 40;
constexpr std::size_t max_shown_cells = 40;

std::vector<Point> small_points(std::size_t parameters) {
  std::vector<Point> points;
  for (Point next(parameters); points.size() < max_small_points && next[0] <= greatest_small_value;
       next_by_sum(next)) {
    points.push_back(next);
  }
  return points;
}

std::string case_text(const Schema& schema, const Point& point, const FactSolver& solver,
                      const std::string& condition) {
  std::string text = "it fails at ";
  for (std::size_t j = 0; j < point.size(); ++j) {
    text += (j == 0 ? "" : ", ") + schema.parameters[j] + "=" + std::to_string(point[j]);
  }
  text += condition;
  const std::vector<std::string> cells = solver.cells();
  text += cells.empty() ? "" : ":";
  for (const std::string& cell : cells | std::views::take(max_shown_cells)) {
    text += " " + cell;
  }
  return cells.size() > max_shown_cells ? text + " ..." : text;
}

}  // namespace

std::vector<Literal> conjuncts_of(const Schema& schema) {
  const auto is_conjunction = [&](const Literal& literal) {
    return !literal.negative && meaning_of<Conjunction>(schema, literal) != nullptr;
  };
  std::set<Literal> parts = reachable_from(std::set{schema.formula}, [&](const Literal& part) {
    return is_conjunction(part) ? operands(schema[part.atom.symbol].meaning) : Clause{};
  });
  std::erase_if(parts, is_conjunction);
  return {parts.begin(), parts.end()};
}

bool is_constraint(const Schema& schema, const Literal& formula) {
  const auto is_comparison = [&](const Literal& literal) {
    return meaning_of<Comparison>(schema, literal) != nullptr;
  };
  const auto* conjunction = meaning_of<Conjunction>(schema, formula);
  return is_comparison(formula) ||
         (conjunction != nullptr && std::ranges::all_of(conjunction->operands, is_comparison));
}

// People write the goal last, so the conjuncts are taken from the end. But ⋀ is more often a rule,
// and a literal such as p_0 an initial condition, so those go behind the others.
std::vector<std::size_t> likely_goals(const Schema& schema, const std::vector<Literal>& conjuncts) {
  std::vector<std::size_t> goals;
  for (std::size_t j = conjuncts.size(); j-- > 0;) {
    if (!is_constraint(schema, conjuncts[j])) {
      goals.push_back(j);
    }
  }
  std::ranges::stable_sort(goals, {}, [&](std::size_t j) {
    const auto& [atom, negative] = conjuncts[j];
    const bool is_rule = !negative && is_iteration(schema, conjuncts[j]);
    const bool at_start = !atom.indices.empty() && !schema[atom.symbol].spelling.empty() &&
                          std::ranges::all_of(atom.indices, &Linear::is_constant);
    return is_rule ? 1 : at_start ? 2 : 0;
  });
  goals.resize(std::min(goals.size(), max_goals));
  return goals;
}

std::unique_ptr<FactSolver> instance_without(Library& library, std::optional<std::size_t> left_out,
                                             const Point& parameters, Effort& effort) {
  auto solver = std::make_unique<FactSolver>(library, effort, parameters);
  const std::vector<Literal> conjuncts = conjuncts_of(library.schema());
  for (std::size_t j = 0; j < conjuncts.size(); ++j) {
    if (j != left_out) {
      solver->add({{conjuncts[j]}, {}, {}});
    }
  }
  return solver;
}

std::optional<Failure> small_failure(Library library, const std::string& formula, Effort& effort) {
  const Literal lemma = library.name(formula);
  const Schema& schema = library.schema();
  const std::vector<Literal> conjuncts = conjuncts_of(schema);
  const std::vector<std::size_t> goals = likely_goals(schema, conjuncts);
  std::vector<std::optional<std::size_t>> choices{std::nullopt};
  choices.insert(choices.end(), goals.begin(), goals.end());
  const std::uint64_t share = effort.left() / choices.size();
  for (const std::optional<std::size_t> left_out : choices) {
    effort.allow(share);
    bool has_models = false;
    try {
      for (const Point& point : small_points(schema.parameters.size())) {
        const std::unique_ptr<FactSolver> solver =
            instance_without(library, left_out, point, effort);
        if (solver->solve({solver->lit(~lemma)})) {
          const std::string condition =
              left_out ? ", where all of the schema holds but " +
                             FormulaText(schema).operand(conjuncts[*left_out], 0)
                       : " in a model of the schema";
          return Failure{!left_out, case_text(schema, point, *solver, condition)};
        }
        has_models = has_models || (std::ranges::min(point) >= 2 && solver->solve({}));
      }
    } catch (const Abandoned&) {
      effort.budget().poll();  // the smaller cases have been tried
    } catch (const Error&) {
      break;  // a number has overflowed
    }
    // With a hypothesis left out, a true lemma would fail too.
    if (has_models) {
      break;
    }
  }
  return std::nullopt;
}

}  // namespace stabcert::lemmas
