#include "prover/smt/fragments.hpp"

#include <algorithm>
#include <cstdlib>
#include <set>

#include "prover/base/counters.hpp"
#include "prover/base/formulas.hpp"

namespace stabcert::smt {
namespace {

bool has_counter(const Linear& expression) {
  return reaches(expression, local(0));
}

// What in a term changes with the counters.
struct Motion {
  std::set<Linear> indices;
  bool counts = false;  // a counter is used as a number

  void add(const Application& application) {
    std::ranges::copy_if(application.head.indices, std::inserter(indices, indices.end()),
                         has_counter);
    for (const Term& argument : application.arguments) {
      add(argument);
    }
  }

  void add(const Term& term) {
    counts = counts || has_counter(term.offset);
    for (const Summand& summand : term.summands) {
      add(summand.application);
    }
  }
};

Motion motion_of(const auto& expression) {
  Motion motion;
  motion.add(expression);
  return motion;
}

// Definition 9 and Example 3: a_i ≤ u, a_i ≤ b_j, or a_{i+1} = a_i + u in Nat.
bool is_ordered(const Schema& schema, const Term& term) {
  std::vector<Summand> moving = term.summands;
  std::erase_if(moving, [](const Summand& s) { return motion_of(s.application).indices.empty(); });
  const auto is_plain = [](const Summand& summand) {
    return summand.application.arguments.empty() && std::abs(summand.coefficient) == 1;
  };
  if (motion_of(term).counts || !std::ranges::all_of(moving, is_plain)) {
    return false;
  }
  const auto cancel = [](const Summand& a, const Summand& b) {
    return a.coefficient == -b.coefficient;
  };
  const auto count = [&](const Summand& a, const Summand& b) {
    return cancel(a, b) && a.application.head.symbol == b.application.head.symbol &&
           profile_of(schema, a.application.head).range == "Nat";
  };
  return moving.size() <= 1 ||
         (term.summands.size() == 2 && term.offset == 0 && cancel(moving[0], moving[1])) ||
         (moving.size() <= 3 && std::ranges::adjacent_find(moving, count) != moving.end());
}

bool has_one_index(const Term& term) {
  const Motion motion = motion_of(term);
  return motion.indices.size() <= 1 && !motion.counts;
}

}  // namespace

bool has_one_index(const Schema& schema) {
  return std::ranges::all_of(schema.symbols, [](const Symbol& symbol) {
    const std::optional<Term> term = compared_term(symbol.meaning);
    return !term || has_one_index(*term);
  });
}

bool mixes_numbers(const Schema& schema) {
  const auto is_real = [&](const Summand& summand) {
    return profile_of(schema, summand.application.head).range == "Real";
  };
  return std::ranges::any_of(schema.symbols, [&](const Symbol& symbol) {
    const std::optional<Term> term = compared_term(symbol.meaning);
    return term && std::ranges::any_of(term->summands, is_real) &&
           !std::ranges::all_of(term->summands, is_real);
  });
}

std::optional<Place> outside_fragments(const Schema& schema) {
  std::optional<Place> unordered;
  for (const Symbol& symbol : schema.symbols) {
    const std::optional<Term> term = compared_term(symbol.meaning);
    if (term && !is_ordered(schema, *term)) {
      if (!has_one_index(*term)) {
        return symbol.place;
      }
      unordered = unordered.value_or(symbol.place);
    }
  }
  return has_one_index(schema) ? std::nullopt : unordered;
}

}  // namespace stabcert::smt
