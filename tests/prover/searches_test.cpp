// The searches of the `learn` strategy, each alone, against a walk through all states. On small
// schemata only the first of them gets a turn, so the property tests do not reach the others.
#include <doctest/doctest.h>

#include <ranges>
#include <set>

#include "prover/ic3/equivalences.hpp"
#include "prover/ic3/pdr.hpp"
#include "prover/ic3/reach.hpp"
#include "prover/ic3/unrolling.hpp"
#include "tests/prover/random_clauses.hpp"

namespace stabcert::testing {
namespace {

constexpr std::size_t size = 4;
constexpr std::uint64_t states = 1U << size;

// Each state variable is a random function of two others and of an input, or has no constraint.
Machine random_machine(std::mt19937& random) {
  Machine machine{size, 2 * size + 1};
  for (std::size_t j = 0; j < size; ++j) {
    const std::array<std::size_t, 3> sources{random() % size, random() % size,
                                             random() % 3 == 0 ? 2 * size : j};
    for (unsigned row = 0; row < 8; ++row) {
      Lits clause{Lit(size + j, random() % 2 == 0)};
      for (unsigned bit = 0; bit < 3; ++bit) {
        clause.emplace_back(sources.at(bit), (row >> bit & 1U) != 0);
      }
      if (normalise(clause) && random() % 20 != 0) {
        machine.step.push_back(clause);
      }
    }
    machine.base.push_back({Lit(j, true)});
  }
  machine.base.resize(size - random() % 2);
  machine.top = random_clauses(random, 3, 1, [&] { return random() % size; });
  return machine;
}

bool leads(const Machine& machine, std::uint64_t from, std::uint64_t to) {
  const std::uint64_t both = from | to << size;
  return satisfies(both, machine.step) || satisfies(both | states * states, machine.step);
}

// The number of states in a shortest run, or 0.
std::size_t shortest_run(const Machine& machine) {
  std::set<std::uint64_t> reached;
  for (std::size_t length = 1; length <= states; ++length) {
    for (const auto earlier = reached;
         const auto state : std::views::iota(std::uint64_t{0}, states)) {
      if (satisfies(state, machine.base) ||
          std::ranges::any_of(earlier, [&](auto from) { return leads(machine, from, state); })) {
        reached.insert(state);
      }
    }
    if (std::ranges::any_of(reached, [&](auto state) { return satisfies(state, machine.top); })) {
      return length;
    }
  }
  return 0;
}

bool inside(const Layers& layers, std::uint64_t state) {
  return std::ranges::any_of(layers, [&](const Layer& layer) {
    return std::ranges::all_of(layer, [&](Lit lit) { return is_true(lit, state); });
  });
}

bool inside(const Diagram& diagram, std::uint64_t state) {
  bool value = true;
  for (Lit at = diagram.root; true;) {
    value = value != at.negative();
    if (at.atom() == 0) {
      return value;
    }
    const Diagram::Choice& choice = diagram.choices[at.atom() - 1];
    at = is_true({choice.variable, false}, state) ? choice.then : choice.otherwise;
  }
}

bool unreachable(const Machine& machine, const auto& layers) {
  for (std::uint64_t pair = 0; pair < states * states; ++pair) {
    const std::uint64_t from = pair / states;
    const std::uint64_t to = pair % states;
    if (inside(layers, to) &&
        (satisfies(to, machine.base) || (!inside(layers, from) && leads(machine, from, to)))) {
      return false;
    }
  }
  return true;
}

// The limit rises slowly, so the search is suspended and resumed many times.
template <typename Search>
void check_search(auto... options) {
  std::mt19937 random(3);
  const Budget budget;
  std::set<std::size_t> lengths;
  for (int round = 0; round < 1500; ++round) {
    const Machine machine = random_machine(random);
    Search search(machine, options..., budget);
    auto result = search.run(0);
    while (!result) {
      result = search.run(search.work() + 60);
    }
    const auto* trace = std::get_if<Trace>(&*result);
    const std::size_t length = trace != nullptr ? trace->states.size() : 0;
    REQUIRE(length == shortest_run(machine));
    lengths.insert(length);
    for (std::uint64_t state = 0; trace == nullptr && state < states; ++state) {
      CHECK((!satisfies(state, machine.top) || inside(std::get<0>(*result), state)));
    }
    CHECK((trace != nullptr || unreachable(machine, std::get<0>(*result))));
  }
  CHECK(lengths.size() > 5);
}

TEST_CASE("IC3 finds a shortest run or closed layers") {
  check_search<Pdr>();
}

TEST_CASE("decision diagrams find a shortest run or a closed layer") {
  check_search<Reach>(Arrangement::along_step);
  check_search<Reach>(Arrangement::from_top);
}

TEST_CASE("decision diagrams take the cases of a long clause together") {
  std::mt19937 random(11);
  const Budget budget;
  std::set<std::size_t> lengths;
  for (int round = 0; round < 300; ++round) {
    Machine plain = random_machine(random);
    Machine by_cases = plain;
    by_cases.top = {{}};
    // Each of 40 local variables says that the state is one of two.
    const std::array<std::uint64_t, 2> wanted{random() % states, random() % states};
    for (std::size_t j = 0; j < 40; ++j) {
      const Lit name(by_cases.variables++, j % 3 == 0);
      by_cases.top[0].push_back(name);
      for (std::size_t bit = 0; bit < size; ++bit) {
        by_cases.top.push_back({Lit(bit, (wanted.at(j % 2) >> bit & 1U) == 0), ~name});
      }
    }
    plain.top.clear();
    for (std::uint64_t state = 0; state < states; ++state) {
      Lits other;
      for (std::size_t bit = 0; bit < size; ++bit) {
        other.emplace_back(bit, (state >> bit & 1U) != 0);
      }
      plain.top.insert(plain.top.end(), state == wanted[0] || state == wanted[1] ? 0 : 1, other);
    }
    const auto result = Reach(by_cases, Arrangement::along_step, budget).run(UINT64_MAX).value();
    const auto* trace = std::get_if<Trace>(&result);
    CHECK((trace != nullptr ? trace->states.size() : 0) == shortest_run(plain));
    lengths.insert(shortest_run(plain));
  }
  CHECK(lengths.size() > 5);
}

TEST_CASE("unrolling finds a run at the least length, and none before") {
  std::mt19937 random(7);
  const Budget budget;
  const auto bits_of = [](const Lits& state) {
    std::uint64_t bits = 0;
    for (const Lit lit : state) {
      bits |= lit.negative() ? 0 : std::uint64_t{1} << lit.atom();
    }
    return bits;
  };
  std::set<std::size_t> lengths;
  for (int round = 0; round < 500; ++round) {
    const Machine machine = random_machine(random);
    const std::size_t length = shortest_run(machine);
    lengths.insert(length);
    Unrolling unrolling(machine, budget);
    for (std::size_t steps = 0; steps < (length == 0 ? states : length); ++steps) {
      std::optional<bool> found;
      for (std::uint64_t turn = 30; !found; turn *= 2) {
        found = unrolling.has_run(steps, unrolling.work() + turn);
      }
      REQUIRE(*found == (steps + 1 == length));
    }
    if (length > 0) {
      const std::vector<Lits> run = unrolling.trace().states;
      REQUIRE(run.size() == length);
      CHECK(satisfies(bits_of(run.front()), machine.base));
      CHECK(satisfies(bits_of(run.back()), machine.top));
      for (std::size_t k = 1; k < length; ++k) {
        CHECK(leads(machine, bits_of(run[k - 1]), bits_of(run[k])));
      }
    }
  }
  CHECK(lengths.size() > 5);
}

TEST_CASE("equivalences are inductive") {
  std::mt19937 random(5);
  std::size_t found = 0;
  for (int round = 0; round < 500; ++round) {
    const Machine machine = random_machine(random);
    const Layers layers = find_equivalences(machine, UINT64_MAX, {}).value();
    CHECK(unreachable(machine, layers));
    found += layers.size();
  }
  CHECK(found > 50);
}

}  // namespace
}  // namespace stabcert::testing
