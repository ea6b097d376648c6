#include "prover/lemmas/samples.hpp"

#include <algorithm>
#include <ranges>
#include <set>

#include "prover/lemmas/wording.hpp"

namespace stabcert::lemmas {
namespace {

constexpr std::size_t max_goals = 3;
constexpr Integer greatest_small_value = 8;
constexpr std::size_t max_small_points = 40;
constexpr std::size_t max_shown_cells = 40;

// Tuples by rising sum.
std::vector<Point> small_points(std::size_t parameters) {
  std::vector<Point> points{Point(parameters)};
  for (std::size_t j = 0; j < points.size() && points.size() < max_small_points; ++j) {
    for (std::size_t raised = 0; raised < parameters; ++raised) {
      Point next = points[j];
      if (++next[raised] <= greatest_small_value && std::ranges::count(points, next) == 0) {
        points.push_back(std::move(next));
      }
    }
  }
  return points;
}

std::string case_text(const Schema& schema, const Point& point, const Sentence& sentence,
                      const std::string& condition) {
  std::string text = "it fails at ";
  for (std::size_t j = 0; j < point.size(); ++j) {
    text += (j == 0 ? "" : ", ") + schema.parameters[j] + "=" + std::to_string(point[j]);
  }
  text += condition;
  const std::vector<std::string> cells = sentence.cells();
  text += cells.empty() ? "" : ":";
  for (const std::string& cell : cells | std::views::take(max_shown_cells)) {
    text += " " + cell;
  }
  return cells.size() > max_shown_cells ? text + " ..." : text;
}

}  // namespace

std::vector<Literal> conjuncts_of(const Schema& schema) {
  std::vector<Literal> conjuncts;
  std::set<Literal> seen;
  for (std::vector<Literal> pending{schema.formula}; !pending.empty();) {
    const Literal next = std::move(pending.back());
    pending.pop_back();
    const auto* conjunction = meaning_of<Conjunction>(schema, next);
    if (!seen.insert(next).second) {
      continue;
    }
    if (conjunction != nullptr && !next.negative) {
      pending.insert(pending.end(), conjunction->operands.begin(), conjunction->operands.end());
    } else {
      conjuncts.push_back(next);
    }
  }
  std::ranges::sort(conjuncts);
  return conjuncts;
}

bool is_constraint(const Schema& schema, const Literal& formula) {
  const auto is_comparison = [&](const Literal& literal) {
    return meaning_of<Comparison>(schema, literal) != nullptr;
  };
  const auto* conjunction = meaning_of<Conjunction>(schema, formula);
  return is_comparison(formula) ||
         (conjunction != nullptr && std::ranges::all_of(conjunction->operands, is_comparison));
}

// People write the goal last. A name is numbered where it ends in the text, but a proposition where
// it first occurs, so among those the one that holds a parameter is taken for the later.
std::vector<std::size_t> likely_goals(const Schema& schema, const std::vector<Literal>& conjuncts) {
  std::vector<std::size_t> goals;
  for (std::size_t j = conjuncts.size(); j-- > 0;) {
    if (!is_constraint(schema, conjuncts[j])) {
      goals.push_back(j);
    }
  }
  std::ranges::stable_sort(goals, {}, [&](std::size_t j) {
    const auto& [atom, negative] = conjuncts[j];
    const bool is_rule = !negative && meaning_of<Iteration>(schema, conjuncts[j]) != nullptr;
    const bool at_start = !atom.indices.empty() && !schema[atom.symbol].spelling.empty() &&
                          std::ranges::all_of(atom.indices, &Linear::is_constant);
    return is_rule ? 1 : at_start ? 2 : 0;
  });
  goals.resize(std::min(goals.size(), max_goals));
  return goals;
}

std::unique_ptr<Sentence> instance_without(Library& library, std::optional<std::size_t> left_out,
                                           const Point& parameters, Effort& effort) {
  auto sentence = std::make_unique<Sentence>(library, effort, parameters);
  const std::vector<Literal> conjuncts = conjuncts_of(library.schema());
  for (std::size_t j = 0; j < conjuncts.size(); ++j) {
    if (j != left_out) {
      sentence->add({{conjuncts[j]}, {}, {}});
    }
  }
  return sentence;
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
        const std::unique_ptr<Sentence> sentence =
            instance_without(library, left_out, point, effort);
        if (sentence->solve({sentence->lit(~lemma)})) {
          const std::string condition = left_out
                                            ? ", where all of the schema holds but " +
                                                  Wording(schema).operand(conjuncts[*left_out], 0)
                                            : " in a model of the schema";
          return Failure{!left_out, case_text(schema, point, *sentence, condition)};
        }
        has_models = has_models || (std::ranges::min(point) >= 2 && sentence->solve({}));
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
