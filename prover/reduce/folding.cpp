#include "prover/reduce/folding.hpp"

#include <algorithm>

#include "prover/base/counters.hpp"
#include "prover/base/text.hpp"

namespace stabcert {
namespace {

constexpr Integer max_size = 5'000'000;  // clauses and state variables of a system

class Folder {
 public:
  Folder(const Schema& schema, Margins margins, System& system, const Budget& budget)
      : schema_(schema),
        margins_(margins),
        system_(system),
        frame_(system.frame),
        budget_(budget),
        at_top_(schema.symbols.size()) {}

  // A range from from·m + c to to·m + d crosses the stretches between those multiples of m. The
  // clause goes into the step once for each, and into `base` or `top` for the cells in the margins.
  void add(const RangedClause& ranged) {
    if (!ranged.moves) {
      const bool top = std::ranges::any_of(ranged.clause, [&](auto& l) { return at_top(l.atom); });
      (top ? system_.top : system_.base).add(ranged.clause, ranged.source);
      return;
    }
    const Linear m = frame_.m();
    const Integer from = ranged.low.coefficient(frame_.m());
    const Integer to = ranged.high.coefficient(frame_.m());
    if (from < to &&
        (ranged.low.constant > width_at(from) + 1 || ranged.high.constant < -width_at(to) - 1)) {
      return;  // a bound is beyond the margins
    }
    grow(stabcert::add(to, -from));
    for (Integer j = from; j <= to; ++j) {
      const Integer width = width_at(j);
      if (j < to) {
        const Linear cell = Linear(frame_.k()) + margins_.low;
        add(ranged, j % 2 == 0 ? j * m + cell : (j + 1) * m - cell, system_.step);
      }
      add_near(ranged, j, j == from ? ranged.low.constant : -width,
               j == to ? ranged.high.constant : width);
    }
  }

  // The state has the cells that one step shares with the next: with p_k-2 and p_k in the step,
  // those are p_k-1 and p_k. It also has each atom without k that is in the step, or else in both
  // `base` and `top`.
  void find_state() {
    std::map<Atom, std::pair<Integer, Integer>> windows;
    std::vector<Atom> fixed;
    for (const Atom& atom : system_.step.atoms()) {
      const auto index = std::ranges::find_if(
          atom.indices, [&](const Linear& e) { return e.coefficient(frame_.k()) != 0; });
      if (index == atom.indices.end()) {
        fixed.push_back(atom);
        continue;
      }
      const Integer offset = index->coefficient(frame_.k()) * index->constant;
      auto& [least, most] =
          windows.try_emplace(shifted(atom, -offset), offset, offset).first->second;
      least = std::min(least, offset);
      most = std::max(most, offset);
    }
    for (const auto& [track, window] : windows) {
      grow(stabcert::add(window.second, -window.first));
      for (Integer offset = window.first + 1; offset <= window.second; ++offset) {
        system_.add_state(shifted(track, offset));
      }
    }
    for (const Atom& atom : system_.top.atoms()) {
      if (system_.base.find(atom)) {
        fixed.push_back(atom);
      }
    }
    for (const Atom& atom : fixed) {
      system_.add_state(atom);
    }
  }

 private:
  [[nodiscard]] Integer width_at(Integer multiple) const {
    return multiple % 2 == 0 ? margins_.low : margins_.high - 1;
  }

  [[nodiscard]] Atom shifted(const Atom& atom, Integer offset) const {
    return instantiate(atom, frame_.at(Linear(frame_.k()) + offset));
  }

  void grow(Integer amount) {
    size_ = stabcert::add(size_, amount);
    if (size_ % 1024 == 0) {
      budget_.poll();
    }
    if (size_ > max_size) {
      throw GaveUp("the regular schema is past the limit of " + std::to_string(max_size) +
                   " clauses and atoms");
    }
  }

  // Adds the clause at the cells multiple·m + first, ..., multiple·m + last.
  void add_near(const RangedClause& ranged, Integer multiple, Integer first, Integer last) {
    const bool varies = std::ranges::any_of(
        ranged.clause, [](const Literal& each) { return mentions(each.atom, cursor); });
    last = varies ? last : std::min(first, last);
    for (Integer offset = first; offset <= last; ++offset) {
      // Of a run of more than 4·reach cells, the middle is left out.
      if (offset - first == 2 * margins_.reach) {
        offset = std::max(offset, last - 2 * margins_.reach);
      }
      grow(1);
      add(ranged, multiple * Linear(frame_.m()) + offset,
          multiple % 2 == 0 ? system_.base : system_.top);
    }
  }

  static void add(const RangedClause& ranged, const Linear& position, Part& part) {
    const auto there = [&](const Literal& literal) { return at(literal, position); };
    part.add(mapped(ranged.clause, there), at(ranged.source, position));
  }

  // Whether a fixed atom is, or is made of, something near an odd multiple of m. Its clauses then
  // go to `top`, which keeps the state small.
  bool at_top(const Atom& atom) {
    const auto is_odd = [&](const Linear& index) {
      return substitute(index, frame_.n, frame_.value_of_n()).coefficient(frame_.m()) % 2 != 0;
    };
    if (!atom.indices.empty()) {
      return std::ranges::any_of(atom.indices, is_odd);
    }
    if (!at_top_[number(atom.symbol)]) {
      const Meaning& meaning = schema_[atom.symbol].meaning;
      bool top = std::holds_alternative<Comparison>(meaning);
      for_each_index(meaning, [&](const Linear& index) { top = top || is_odd(index); });
      for (const Literal& operand : operands(meaning)) {
        top = top || at_top(operand.atom);
      }
      at_top_[number(atom.symbol)] = top;
    }
    return *at_top_[number(atom.symbol)];
  }

  const Schema& schema_;
  Margins margins_;
  System& system_;
  const Frame& frame_;
  const Budget& budget_;
  std::vector<std::optional<bool>> at_top_;
  Integer size_ = 0;
};

}  // namespace

void fold(const Schema& schema, const std::vector<RangedClause>& clauses, Margins margins,
          System& system, const Budget& budget) {
  system.frame.margin = add(margins.low, margins.high);
  Folder folder(schema, margins, system, budget);
  for (const RangedClause& ranged : clauses) {
    folder.add(ranged);
  }
  folder.find_state();
}

}  // namespace stabcert
