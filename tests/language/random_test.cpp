// Random schemata with the additions of version 2, instance by instance against their own
// evaluator. STABCERT_CASES says how many, and STABCERT_SEED is the first seed.
#include <doctest/doctest.h>

#include <random>

#include "checker/check.hpp"
#include "prover/clausal/instances.hpp"
#include "prover/clausal/model.hpp"
#include "prover/driver/prove.hpp"
#include "prover/output/ground/instance.hpp"
#include "tests/support/certified.hpp"
#include "tests/support/random_additions.hpp"
#include "tests/support/setting.hpp"

namespace stabcert::testing {
namespace {

// An interpretation, as far as the evaluator has asked about it, and the schema's value in it.
struct Sample {
  Integer n = 0;
  std::map<FreeCell, Integer> cells;
  bool holds = false;
};

bool is_proposition(const FreeCell& cell) {
  return std::get<0>(cell) == "p" || std::get<0>(cell) == "q";
}

Sample sample_of(const EvaluableSchema& schema, Integer n, std::mt19937_64& random) {
  Sample sample{n};
  sample.holds = schema.holds(n, [&](const FreeCell& cell) {
    const auto fresh = static_cast<Integer>(random() % 18);
    return sample.cells.try_emplace(cell, is_proposition(cell) ? fresh % 2 : fresh / 2 - 4)
        .first->second;
  });
  return sample;
}

Model model_of(const Schema& schema, const Sample& sample) {
  Model model{{sample.n}, {}};
  for (const auto& [cell, value] : sample.cells) {
    const auto& [spelling, indices, arguments] = cell;
    const auto symbol = schema.by_spelling.find({spelling, indices.size()});
    if (symbol == schema.by_spelling.end()) {
      continue;  // the evaluator asks about a macro's argument even if the macro does not
    }
    Cell ours{symbol->second, indices, {}};
    for (const Integer argument : arguments) {
      ours.arguments.push_back({argument, 1});
    }
    model.values[ours] = {value, 1};
  }
  return model;
}

bool checker_accepts(const Schema& schema, const Model& model) {
  try {
    check_model(schema, model);
    return true;
  } catch (const Error& error) {
    REQUIRE(std::string(error.what()).starts_with("the schema is false"));
    return false;
  }
}

// The axioms of the instance, with the model's cells as units.
bool axioms_allow(const Schema& schema, const Model& model) {
  const Budget budget;
  Part part = instance_of(schema, fix_parameters(model.parameters), budget);
  Lits units;
  for (const auto& [cell, value] : model.values) {
    units.push_back(part.lit(
        {{cell.symbol, {cell.indices.begin(), cell.indices.end()}}, value.numerator == 0}));
  }
  return solver_for(part, budget).solve(units);
}

// The same for what `stab expand` writes.
bool expansion_allows(const Schema& schema, const Model& model) {
  GroundInstance instance = ground_instance(schema, model.parameters);
  Lits units;
  for (const auto& [cell, value] : model.values) {
    units.push_back(instance.atoms.lit(
        {{cell.symbol, {cell.indices.begin(), cell.indices.end()}}, value.numerator == 0}, {}));
  }
  const Budget budget;
  Solver solver(budget);
  solver.reserve(instance.atoms.size());
  for (std::size_t j = 0; j < instance.clauses.size(); ++j) {
    solver.add(instance.clauses.clauses[j]);
  }
  return solver.solve(units);
}

// Every law is an axiom, so it must be true in any interpretation.
void check_laws(Schema schema, const Model& model) {
  for (const auto& [id, term] : schema.named_terms) {
    for (const Integer index : {1, 2}) {
      schema.formula = instantiate(term.law, std::vector<Linear>(schema[id].arity, index));
      CHECK(checker_accepts(schema, model));
    }
  }
}

std::uint64_t first_seed() {
  return setting("STABCERT_SEED", 1);
}

TEST_CASE("the checker, the axioms and the expansion agree with the evaluator") {
  const std::uint64_t count = setting("STABCERT_CASES", 100);
  std::array<std::uint64_t, 2> outcomes{};
  std::uint64_t propositional = 0;
  std::uint64_t named = 0;
  for (std::uint64_t seed = first_seed(); seed < first_seed() + count; ++seed) {
    const EvaluableSchema random_schema = random_with_additions(seed, seed % 2 == 0);
    CAPTURE(random_schema.text);
    const Schema schema = read_schema(random_schema.text);
    propositional += has_theory(schema) ? 0U : 1U;
    named += schema.named_terms.empty() ? 0U : 1U;
    std::mt19937_64 random(seed);
    for (const Integer n : {0, 0, 1, 1, 2, 2, 3, 3}) {
      CAPTURE(n);
      const Sample sample = sample_of(random_schema, n, random);
      const Model model = model_of(schema, sample);
      ++outcomes.at(sample.holds ? 1 : 0);
      CHECK(checker_accepts(schema, model) == sample.holds);
      if (!has_theory(schema)) {
        CHECK(axioms_allow(schema, model) == sample.holds);
        CHECK(expansion_allows(schema, model) == sample.holds);
      } else if (n == 2) {
        check_laws(schema, model);
      }
    }
  }
  MESSAGE(count, " schemata, ", propositional, " propositional and ", named,
          " with named terms; true in ", outcomes[1], " samples and false in ", outcomes[0]);
  CHECK(std::min(outcomes[0], outcomes[1]) > count);
  CHECK(std::min(propositional, named) > count / 5);
}

TEST_CASE("the prover's verdicts agree with the evaluator") {
  const std::uint64_t count = setting("STABCERT_CASES", 100) / 16;
  std::array<std::uint64_t, 2> verdicts{};
  for (std::uint64_t seed = first_seed(), tried = 0; tried < count; ++seed) {
    const EvaluableSchema random_schema = random_with_additions(seed, seed % 2 == 0);
    CAPTURE(random_schema.text);
    std::mt19937_64 random(seed);
    bool has_model = false;
    for (Integer j = 0; j < 200 && !has_model; ++j) {
      has_model = sample_of(random_schema, j % 4, random).holds;
    }
    // Most schemata have a model, so every other one is chosen for seeming to have none.
    if (has_model && tried % 2 == 0) {
      continue;
    }
    ++tried;
    const Outcome outcome =
        prove(read_schema(random_schema.text),
              {.budget = {std::chrono::steady_clock::now() + std::chrono::seconds(1)}});
    if (!outcome.certificate) {
      continue;
    }
    CHECK(rejection(*outcome.certificate, 3) == "");
    const auto* model = std::get_if<Model>(&outcome.certificate->evidence);
    ++verdicts.at(model != nullptr ? 1 : 0);
    CHECK((model != nullptr || !has_model));
    const auto value_in_model = [&](const FreeCell& cell) {
      const Model one = model_of(outcome.certificate->schema, {0, {{cell, 0}}});
      const auto found =
          one.values.empty() ? model->values.end() : model->values.find(one.values.begin()->first);
      return found == model->values.end() ? 0 : found->second.numerator;
    };
    CHECK((model == nullptr || random_schema.holds(model->parameters[0], value_in_model)));
  }
  MESSAGE(verdicts[1], " models and ", verdicts[0], " refutations of ", count, " schemata");
  CHECK(verdicts[0] + verdicts[1] > 0);
}

}  // namespace
}  // namespace stabcert::testing
