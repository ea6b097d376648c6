// Random schemata of the decidable fragments, each with a translation to SMT-LIB that owes nothing
// to the parser or the prover.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace stabcert::testing {

enum class Fragment : std::uint8_t { one_index, divisibility, ordered };

struct RandomTheory {
  std::string stab;
  std::string smtlib;  // defines (schema n), for n up to largest_instance
};

constexpr int largest_instance = 5;

RandomTheory random_theory(Fragment fragment, std::uint64_t seed);

// The least n up to largest_instance at which Z3 finds a model.
std::optional<int> least_n_by_z3(const RandomTheory& schema);

}  // namespace stabcert::testing
