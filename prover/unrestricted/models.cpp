#include "prover/unrestricted/models.hpp"

#include <algorithm>
#include <numeric>

#include "prover/base/counters.hpp"
#include "prover/base/text.hpp"
#include "prover/clausal/classify.hpp"
#include "prover/clausal/instances.hpp"

namespace stabcert::unrestricted {
namespace {

constexpr std::size_t max_instance = 20'000'000;

constexpr Integer far = 16;
constexpr std::size_t max_thresholds = 64;
constexpr int leaps_in_round = 32;

// The conditions on the parameters alone at which a comparison turns or a range becomes empty.
Guard thresholds_of(const Schema& schema) {
  std::set<Linear> found;
  const auto add_length = [&](const Literal& literal) {
    if (is_iteration(schema, literal)) {
      found.insert(literal.atom.indices.back() - low_of(schema, literal));
    }
  };
  add_length(schema.formula);
  for (const Symbol& symbol : schema.symbols) {
    std::ranges::for_each(operands(symbol.meaning), add_length);
    if (const auto* comparison = std::get_if<Comparison>(&symbol.meaning)) {
      found.insert(comparison->condition);
    }
  }
  std::erase_if(found, [](const Linear& e) { return e.is_constant() || reaches(e, local(0)); });
  Guard result(found.begin(), found.end());
  std::ranges::stable_sort(result, std::greater{},
                           [](const Linear& e) { return std::abs(e.constant); });
  result.resize(result.empty() || std::abs(result[0].constant) < far
                    ? 0
                    : std::min(result.size(), max_thresholds));
  return result;
}

}  // namespace

ModelSearch::ModelSearch(Schema& schema, Effort& effort)
    : schema_(&schema),
      effort_(&effort),
      theories_(classify(schema).theories),
      next_(schema.parameters.size()),
      thresholds_(thresholds_of(schema)) {}

std::optional<Model> ModelSearch::decide(const Point& parameters) {
  effort_->spend(300);
  ++instances_;
  Ground ground(*schema_, parameters, max_instance, *effort_);
  Lits formula;
  ground.assume({schema_->formula, {}}, parameters, formula);
  if (ground.refute(formula)) {
    return std::nullopt;
  }
  if (!theories_) {
    return ground.model();
  }
  if (!in_theories_) {
    in_theories_ = make_instance_solver(*schema_, effort_->budget());
  }
  const std::vector<Equation> where = fix_parameters(parameters);
  const Part instance = instance_of(*schema_, where, effort_->budget());
  effort_->spend(20'000 + 1'000 * instance.clauses().size());
  return in_theories_(instance, where);
}

std::optional<Model> ModelSearch::try_values(const Point& parameters) try {
  return decide(parameters);
} catch (const Abandoned&) {
  return std::nullopt;
}

// Takes a random side of each threshold, and a point near the corner of what is left.
std::optional<Model> ModelSearch::leap() try {
  const std::vector<Hint> no_hints;
  for (int count = 0; count < leaps_in_round && !thresholds_.empty(); ++count) {
    Goal region;
    for (const Linear& threshold : thresholds_) {
      region.guard.push_back(random_() % 2 == 0 ? threshold : complement(threshold));
      if (contradictory(region.guard, *effort_)) {
        region.guard.back() = complement(region.guard.back());
      }
    }
    Probe probe(*schema_, 2 + count % 4, no_hints, *effort_);
    for (Sample& sample : probe.samples(region)) {
      sample.point.resize(next_.size());
      if (!leapt_to_.contains(sample.point)) {
        if (std::optional<Model> model = decide(sample.point)) {
          return model;
        }
        leapt_to_.insert(sample.point);
        break;
      }
    }
  }
  return std::nullopt;
} catch (const Abandoned&) {
  return std::nullopt;
}

std::optional<Model> ModelSearch::resume() try {
  for (;; next_by_sum(next_)) {
    if (std::optional<Model> model = decide(next_)) {
      return model;
    }
  }
} catch (const Abandoned&) {
  return std::nullopt;
}

std::string ModelSearch::excluded() const {
  const Integer reached = std::accumulate(next_.begin(), next_.end(), Integer{0});
  if (reached == 0) {
    return "no value of the parameters is excluded";
  }
  return "there is no model with " + join(schema_->parameters, " + ") +
         " <= " + std::to_string(reached - 1);
}

}  // namespace stabcert::unrestricted
