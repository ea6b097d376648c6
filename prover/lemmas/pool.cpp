// The atoms of candidate invariants: the schema's own with their counters renamed, each cell of a
// table or an array, and the order between two such cells, or a cell and an index.
#include <algorithm>
#include <array>
#include <numeric>
#include <set>

#include "prover/base/counters.hpp"
#include "prover/base/formulas.hpp"
#include "prover/clausal/formula_text.hpp"
#include "prover/lemmas/guess.hpp"

namespace stabcert::lemmas {
namespace {

constexpr std::size_t max_pool = 240;
constexpr std::size_t max_own_atoms = 60;

// The ways to give the two counters to so many places.
std::vector<std::vector<Linear>> fillings(std::size_t places) {
  const Linear x = local(0);
  const Linear y = local(1);
  switch (places) {
    case 0:
      return {{}};
    case 1:
      return {{x}, {y}};
    case 2:
      return {{x, y}, {y, x}, {x, x}};
    default:
      return {};
  }
}

class Pool {
 public:
  Pool(Library& library, std::span<const FactSolver* const> samples)
      : library_(&library), samples_(samples) {
    std::set<SymbolId> seen;
    for (std::vector<Literal> pending{schema().formula}; !pending.empty();) {
      const Literal next = std::move(pending.back());
      pending.pop_back();
      const Meaning meaning = schema()[next.atom.symbol].meaning;
      const bool is_new = seen.insert(next.atom.symbol).second;
      if (!schema()[next.atom.symbol].spelling.empty()) {
        own_.insert(next.atom);
      }
      if (const auto* inequality = std::get_if<Inequality>(&meaning)) {
        read_theory_atom(next.atom.symbol, {inequality->term});
      } else if (const auto* equality = std::get_if<Equality>(&meaning)) {
        read_theory_atom(next.atom.symbol, {equality->left, equality->right});
      } else if (is_new) {
        std::ranges::copy(operands(meaning), std::back_inserter(pending));
      }
    }
  }

  std::vector<Atom> atoms() && {
    for (const Atom& atom : own_) {
      if (!schema()[atom.symbol].spelling.empty()) {
        for (std::vector<Linear>& indices : fillings(atom.indices.size())) {
          add({atom.symbol, std::move(indices)});
        }
      }
    }
    for (const Term& cell : cells_) {
      add_fit(cell);
      for (const Term& other : cells_) {
        for (const Integer sign : {1, -1}) {
          Term sum = cell;
          add_multiple(sum, sign, other);
          if (cell < other && is_number(cell) && is_number(other) && !mentions(sum, local(1))) {
            add_fit(sum);
          }
        }
      }
    }
    for (const Term& cell : cells_) {
      add_residue(cell);
      add_bounds(cell);
    }
    add_own();
    for (const Term& cell : cells_) {
      for (const Term& other : cells_) {
        add_order(cell, other);
      }
    }
    return std::move(atoms_);
  }

 private:
  [[nodiscard]] const Schema& schema() const { return library_->schema(); }

  void add(const Atom& atom) {
    if (atoms_.size() < max_pool && atom.symbol != SymbolId{} &&
        std::ranges::count(atoms_, atom) == 0) {
      atoms_.push_back(atom);
    }
  }

  // term ≥ bound
  void add(Term term, const Term& bound) {
    add_multiple(term, -1, bound);
    if (atoms_.size() < max_pool) {
      add(library_->at_least_zero(std::move(term)).atom);
    }
  }

  void read_theory_atom(SymbolId id, const std::vector<Term>& terms) {
    own_.insert({id, locals(schema()[id].arity)});
    for (const Term& term : terms) {
      read_cells(term);
    }
  }

  // Collects the cells of a term, with the two counters x and y in their places: a_{i+1}(j) gives
  // a_x(y), a_y(x) and a_x(x). Where an argument is data, a(k_i) gives a(k_x) and a(k_y) as well.
  void read_cells(const Term& term) {
    for (const auto& [application, coefficient] : term.summands) {
      const std::size_t arity = application.head.indices.size();
      const auto domain = profile_of(schema(), application.head).domain;
      const auto is_whole = [](const Sort& sort) { return sort == "Int" || sort == "Nat"; };
      if (schema().named_terms.contains(application.head.symbol)) {
        continue;
      }
      for (const std::vector<Linear>& places : fillings(arity + domain.size())) {
        Application cell{{application.head.symbol, places}, {}};
        cell.head.indices.resize(arity);
        for (const Linear& argument : std::span(places).subspan(arity)) {
          cell.arguments.push_back({{}, argument});
        }
        if (std::ranges::all_of(domain, is_whole)) {
          cells_.insert(term_of(std::move(cell)));
        }
      }
      for (const Term& argument : application.arguments) {
        read_cells(argument);
        const Term whole = term_of(application);
        if (!argument.summands.empty() && !reaches(whole, local(2))) {
          for (const std::vector<Linear>& places : fillings(2)) {
            cells_.insert(instantiate(whole, places));
          }
        }
      }
    }
  }

  [[nodiscard]] bool is_number(const Term& cell) const {
    const Sort sort = sort_of(schema(), cell);
    return is_interpreted(sort) && sort != "Bool";
  }

  // The term's value in a sample at these counters, less that of the line.
  [[nodiscard]] static std::optional<Integer> gap(const Term& term, const Linear& line,
                                                  const FactSolver& sample, Integer x, Integer y) {
    Point point = sample.parameters();
    point.insert(point.end(), {x, y});
    const std::optional<smt::Value> value = sample.evaluate(term, point);
    return value && value->is_whole()
               ? std::optional(stabcert::add(value->floor(), -evaluate(line, point)))
               : std::nullopt;
  }

  // term = α·x + β·y + γ·n + δ·m + ε, if that fits all samples. The slopes come from three points
  // of the first, and γ and δ are tried.
  void add_fit(const Term& term) {
    const std::optional<Integer> corner = gap(term, 0, *samples_[0], 1, 1);
    const std::optional<Integer> right = gap(term, 0, *samples_[0], 2, 1);
    const std::optional<Integer> above = gap(term, 0, *samples_[0], 1, 2);
    if (!is_number(term) || !corner || !right || !above || !mentions(term, local(0))) {
      return;
    }
    const Linear slopes = stabcert::add(*right, -*corner) * Linear(local(0)) +
                          stabcert::add(*above, -*corner) * Linear(local(1));
    const Linear m = schema().parameters.size() > 1 ? Linear(parameter(1)) : Linear(0);
    constexpr std::array<Integer, 7> factors{0, 1, -1, 2, -2, 3, -3};
    for (const Integer delta : factors) {
      for (const Integer gamma : factors) {
        Linear line = slopes + gamma * Linear(parameter(0)) + delta * m;
        line = line + gap(term, line, *samples_[0], 1, 1).value();
        if (gap(term, line, *samples_[0], 3, 2).value_or(0) == 0 &&
            std::ranges::all_of(samples_, [&](const FactSolver* sample) {
              return gap(term, line, *sample, 1, 1).value_or(0) == 0;
            })) {
          add(term, {{}, line});
          add(term, {{}, line + 1});
          return;
        }
      }
    }
  }

  // cell % d = r, for a small d by which all its values in the largest sample differ
  void add_residue(const Term& cell) {
    constexpr Integer far = 4;
    constexpr Integer max_modulus = 16;
    const Sort sort = sort_of(schema(), cell);
    std::optional<Integer> first;
    Integer modulus = 0;
    for (Integer pair = 0; pair < far * far && (sort == "Int" || sort == "Nat"); ++pair) {
      if (const std::optional<Integer> value = gap(cell, 0, *samples_[0], pair / far, pair % far)) {
        first = first.value_or(*value);
        modulus = std::gcd(modulus, stabcert::add(*value, -*first));
      }
    }
    if (modulus > 1 && modulus <= max_modulus && mentions(cell, local(0))) {
      const Integer residue = *first - modulus * floor_divide(*first, modulus);
      add(library_
              ->name(FormulaText(schema()).term(cell) + " % " + std::to_string(modulus) + " = " +
                         std::to_string(residue),
                     2)
              .atom);
    }
  }

  void add_bounds(const Term& cell) {
    if (sort_of(schema(), cell) == "Bool") {
      add(cell, {{}, 1});
    }
    if (!is_number(cell)) {
      return;
    }
    std::vector<Linear> bounds{0, local(0), local(1)};
    for (std::size_t j = 0; j < schema().parameters.size(); ++j) {
      bounds.emplace_back(parameter(j));
    }
    for (const Linear& bound : bounds) {
      add(cell, {{}, bound + 1});
      add(cell, {{}, bound});
    }
  }

  void add_own() {
    std::size_t count = 0;
    for (const Atom& atom : own_) {
      const bool fits = !reaches(atom, local(2));
      for (const std::vector<Linear>& places : fillings(2)) {
        if (fits && count++ < 3 * max_own_atoms) {
          add(instantiate(atom, places));
        }
      }
    }
  }

  void add_order(const Term& cell, const Term& other) {
    if (cell != other && is_number(cell) && is_number(other)) {
      add(cell, other);
    } else if (cell < other && !is_interpreted(sort_of(schema(), cell)) &&
               sort_of(schema(), cell) == sort_of(schema(), other) && atoms_.size() < max_pool) {
      add(library_->equal(cell, other));
    }
  }

  Library* library_;
  std::span<const FactSolver* const> samples_;
  std::set<Atom> own_;
  std::set<Term> cells_;
  std::vector<Atom> atoms_;
};

}  // namespace

std::vector<Atom> atom_pool(Library& library, std::span<const FactSolver* const> samples) {
  return Pool(library, samples).atoms();
}

}  // namespace stabcert::lemmas
