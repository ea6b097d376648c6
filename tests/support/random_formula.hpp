// The random pieces from which random_schema chooses.
#pragma once

#include <random>

#include "tests/support/random_schema.hpp"

namespace stabcert::testing {

class RandomFormulas {
 public:
  RandomFormulas(Family family, std::uint64_t seed, Size size);

  std::int64_t between(std::int64_t low, std::int64_t high);
  bool chance(int percent) { return between(0, 99) < percent; }

  // A tree without conjuncts, with the defined symbols and macros that later formulas may use.
  Tree declarations();

  Formula conjunct();

  // The same formula with iterations shifted, reflected or split; if `flawed`, now and then with a
  // bound that is off by one.
  Formula rewritten(Formula formula, bool flawed);

 private:
  struct Counter {
    std::string name;
    bool natural = false;  // never negative, so a defined symbol may take it
  };

  template <typename Item>
  Item pick(const std::vector<Item>& items) {
    return items[static_cast<std::size_t>(between(0, std::ssize(items) - 1))];
  }

  Index some_parameter();
  Index fixed_index();
  Index index();
  Index natural_index();
  Formula signed_atom(const std::string& name, std::vector<Index> indices);
  Formula comparison();
  Formula leaf();
  Formula connect(Formula left, Formula right);
  Formula formula(int size);
  Formula transition();
  std::vector<Index> bounds();
  Formula iteration(Kind kind, int size);
  Definition definition(const std::string& name);

  Family family_;
  Size size_;
  std::mt19937_64 engine_;
  bool plain_;  // few strange bounds and indices, so that the conjuncts bear on each other
  std::size_t max_depth_;
  std::vector<std::string> symbols_;
  std::vector<std::string> defined_;
  std::vector<std::string> macros_;
  std::vector<Counter> counters_;
};

}  // namespace stabcert::testing
