// Tries to make the checker accept something false. STABCERT_MUTANTS says how many certificates
// each test changes, and STABCERT_SEED where its choices start.
#include <doctest/doctest.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <optional>

#include "checker/unfold.hpp"
#include "common/read_certificate.hpp"
#include "common/ui/file.hpp"
#include "prover/driver/prove.hpp"
#include "tests/checker/cases.hpp"
#include "tests/checker/mutation.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/random_additions.hpp"
#include "tests/support/random_schema.hpp"
#include "tests/support/setting.hpp"

namespace stabcert::testing {
namespace {

using Parameters = std::vector<Integer>;

std::uint64_t mutants() {
  return setting("STABCERT_MUTANTS", 2000);
}
std::uint64_t seed() {
  return setting("STABCERT_SEED", 1);
}

std::vector<std::string> frozen_certificates(const std::string& version) {
  std::vector<std::filesystem::path> paths(
      std::filesystem::directory_iterator(STABCERT_SOURCE_DIR "/tests/fixtures/" + version), {});
  std::ranges::sort(paths);
  std::vector<std::string> certificates(paths.size());
  std::ranges::transform(paths, certificates.begin(),
                         [](const auto& path) { return read_file(path); });
  return certificates;
}

// The frozen certificates, and small ones of random schemata by each construction in turn.
std::vector<std::string> valid_certificates() {
  std::vector<std::string> certificates = frozen_certificates("v1");
  for (std::uint64_t j = 0; j < mutants() / 100; ++j) {
    const Family family = j % 2 == 0 ? Family::flat : Family::bound_linear;
    const Tree tree = random_schema(family, 1'000'000 * seed() + j, Size::small);
    const Outcome outcome =
        prove(read_schema(text_of(tree)), {.construction = static_cast<Construction>(j % 3)});
    if (outcome.certificate && json_of(*outcome.certificate).size() < 20'000) {
      certificates.push_back(json_of(*outcome.certificate));
    }
  }
  return certificates;
}

// The same for version 2. Refutations are the rarer, so only every tenth model is kept.
std::vector<std::string> certificates_with_additions() {
  std::vector<std::string> certificates = frozen_certificates("v2");
  for (std::uint64_t j = 0; j < mutants() / 200; ++j) {
    const Outcome outcome =
        prove(read_schema(random_with_additions(1'000'000 * seed() + j, false).text),
              {.budget = {std::chrono::steady_clock::now() + std::chrono::milliseconds(500)}});
    if (outcome.certificate && json_of(*outcome.certificate).size() < 20'000 &&
        (j % 10 == 0 || std::holds_alternative<Refutation>(outcome.certificate->evidence))) {
      certificates.push_back(json_of(*outcome.certificate));
    }
  }
  return certificates;
}

bool has_theory(const Schema& schema) {
  return std::ranges::any_of(schema.symbols, [](const Symbol& symbol) {
    return std::holds_alternative<Declared>(symbol.meaning);
  });
}

// Small values at which the schema has a model. The oracle knows no theory; there a model from the
// prover serves, since it has been evaluated without any of the code that checks refutations.
std::optional<Parameters> find_witness(const Schema& schema) {
  if (!has_theory(schema)) {
    return first_model(schema, 4);
  }
  const Outcome outcome =
      prove(schema, {.budget = {std::chrono::steady_clock::now() + std::chrono::seconds(2)}});
  const Model* model =
      outcome.certificate ? std::get_if<Model>(&outcome.certificate->evidence) : nullptr;
  return model != nullptr ? std::optional(model->parameters) : std::nullopt;
}

class Judge {
 public:
  const std::optional<Parameters>& witness(const std::string& schema) {
    const auto [entry, is_new] = witnesses_.try_emplace(schema);
    if (is_new) {
      outcome_of([&, &found = entry->second] { found = find_witness(read_schema(schema)); });
    }
    return entry->second;
  }

  // Whether the certificate is accepted for all n. Whatever either check accepts must be true.
  bool accepts(const std::string& text) {
    CAPTURE(text);
    Certificate certificate;
    if (outcome_of([&] { certificate = read_certificate(text); }) != "accepted") {
      return false;
    }
    const bool accepted = outcome_for_all(text) == "accepted";
    const Schema& schema = certificate.schema;
    if (const auto* model = std::get_if<Model>(&certificate.evidence)) {
      const bool decidable = !has_theory(schema) && std::ranges::max(model->parameters) <= 12;
      CHECK((!accepted || !decidable || satisfiable(schema, model->parameters)));
    } else {
      judge(schema, std::get<Refutation>(certificate.evidence), accepted);
    }
    return accepted;
  }

 private:
  void judge(const Schema& schema, const Refutation& refutation, bool accepted) {
    const auto unfold = [&](const Sweep& sweep) {
      return outcome_of([&] { check_instances(schema, refutation, sweep); });
    };
    if (const std::optional<Parameters>& values = witness(schema.text)) {
      CHECK_FALSE(accepted);
      CHECK(unfold({*values, 0, values->front()}) != "accepted");
    }
    if (accepted) {
      Sweep sweep{Parameters(schema.parameters.size(), 2), main_parameter(schema), 20};
      sweep.first[sweep.swept] = 0;
      // A huge coefficient can be right for all n and yet not fit in 64 bits at n = 2.
      const std::string outcome = unfold(sweep);
      CAPTURE(outcome);
      CHECK((outcome == "accepted" || outcome.find("integer overflow") != std::string::npos));
    }
  }

  std::map<std::string, std::optional<Parameters>> witnesses_;
};

// Runs the rest of a test once for each version.
const std::vector<std::string>& either_corpus() {
  bool has_additions = false;
  SUBCASE("version 1") {}
  SUBCASE("version 2") {
    has_additions = true;
  }
  if (has_additions) {
    static const std::vector<std::string> certificates = certificates_with_additions();
    return certificates;
  }
  static const std::vector<std::string> certificates = valid_certificates();
  return certificates;
}

TEST_CASE("whatever is accepted for all n is accepted for 0..20") {
  Judge judge;
  for (const std::string& certificate : either_corpus()) {
    CHECK(judge.accepts(certificate));
  }
}

TEST_CASE("a mutated certificate is rejected or true") {
  const std::vector<std::string>& corpus = either_corpus();
  Random random(seed());
  Judge judge;
  std::uint64_t accepted = 0;
  for (std::uint64_t j = 0; j < mutants(); ++j) {
    std::string certificate = mutated_certificate(corpus[j % corpus.size()], random);
    if (random() % 4 == 0) {
      certificate = mutated_certificate(certificate, random);
    }
    accepted += judge.accepts(certificate) ? 1U : 0U;
  }
  MESSAGE(accepted, " of ", mutants(), " mutants of ", corpus.size(),
          " certificates are still valid");
  CHECK(accepted > 0);
  CHECK(accepted < mutants() / 2);
}

// The refutations of the corpus, each with the texts near its schema that have a model.
std::vector<std::string> near_misses(const std::vector<std::string>& corpus, Judge& judge,
                                     Random& random) {
  std::vector<std::string> misses;
  for (const std::string& text : corpus) {
    const Certificate certificate = read_certificate(text);
    for (int j = 0; j < 8 && std::holds_alternative<Refutation>(certificate.evidence); ++j) {
      const std::string schema = mutated_schema(certificate.schema.text, random);
      if (judge.witness(schema)) {
        misses.push_back(with_schema(text, schema));
      }
    }
  }
  return misses;
}

TEST_CASE("no refutation of a satisfiable near miss is accepted, however it is mutated") {
  const std::vector<std::string>& corpus = either_corpus();
  Random random(seed());
  Judge judge;
  const std::vector<std::string> misses = near_misses(corpus, judge, random);
  REQUIRE(misses.size() >= corpus.size() / 2);
  for (const std::string& miss : misses) {
    CHECK_FALSE(judge.accepts(miss));
  }
  for (std::uint64_t j = 0; j < mutants(); ++j) {
    judge.accepts(mutated_certificate(misses[j % misses.size()], random));
  }
  MESSAGE(misses.size(), " near misses, and ", mutants(), " mutants of them");
}

}  // namespace
}  // namespace stabcert::testing
