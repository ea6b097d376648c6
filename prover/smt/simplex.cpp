#include "prover/smt/simplex.hpp"

#include <algorithm>

namespace stabcert::smt {
namespace {

void add_multiple(Simplex::Combination& sum, Fraction factor, const Simplex::Combination& other) {
  for (const auto& [column, share] : other) {
    const auto entry = sum.try_emplace(column).first;
    entry->second = entry->second + factor * share;
    if (entry->second == 0) {
      sum.erase(entry);
    }
  }
}

}  // namespace

std::size_t Simplex::add_free() {
  columns_.emplace_back();
  return columns_.size() - 1;
}

std::size_t Simplex::add_defined(const Combination& sum) {
  const std::size_t defined = add_free();
  Combination row;
  for (const auto& [column, factor] : sum) {
    const auto basic = rows_.find(column);
    add_multiple(row, factor, basic != rows_.end() ? basic->second : Combination{{column, 1}});
    columns_[defined].value = columns_[defined].value + factor * columns_[column].value;
  }
  rows_[defined] = std::move(row);
  return defined;
}

void Simplex::clear_bounds() {
  for (Column& column : columns_) {
    column.lower.reset();
    column.upper.reset();
  }
}

void Simplex::tighten(std::size_t column, bool upper, const Value& limit) {
  std::optional<Value>& bound = upper ? columns_[column].upper : columns_[column].lower;
  if (!bound || (upper ? limit < *bound : limit > *bound)) {
    bound = limit;
  }
}

// How far the column is above its upper bound, or, negatively, below its lower one.
Value Simplex::excess(std::size_t column) const {
  const auto& [value, lower, upper] = columns_[column];
  if (lower && value < *lower) {
    return value - *lower;
  }
  return upper && value > *upper ? value - *upper : Value{};
}

void Simplex::move(std::size_t column, const Value& amount) {
  columns_[column].value = columns_[column].value + amount;
  for (const auto& [basic, row] : rows_) {
    if (const auto entry = row.find(column); entry != row.end()) {
      columns_[basic].value = columns_[basic].value + entry->second * amount;
    }
  }
}

// Returns the number of entries that it has touched.
std::size_t Simplex::pivot(std::size_t leaving, std::size_t entering) {
  Combination zero = std::move(rows_.extract(leaving).mapped());
  zero[leaving] = -1;
  const Fraction factor = zero[entering];
  std::size_t work = rows_.size();
  rows_[entering] = {{entering, 1}};
  for (auto& [basic, row] : rows_) {
    if (const auto entry = row.find(entering); entry != row.end()) {
      add_multiple(row, -entry->second / factor, zero);
      work += zero.size();
    }
  }
  return work;
}

std::optional<std::vector<std::pair<std::size_t, Fraction>>> Simplex::conflict(Effort& effort) {
  for (std::size_t j = 0; j < columns_.size(); ++j) {
    if (columns_[j].lower && columns_[j].upper && *columns_[j].upper < *columns_[j].lower) {
      return {{{j, 1}, {j, -1}}};
    }
    if (!rows_.contains(j) && excess(j) != Value{}) {
      move(j, -1 * excess(j));
    }
  }
  // Taking the first column that will do, both times, is Bland's rule against cycling.
  while (true) {
    const auto violated =
        std::ranges::find_if(rows_, [&](const auto& row) { return excess(row.first) != Value{}; });
    if (violated == rows_.end()) {
      return std::nullopt;
    }
    const auto& [leaving, row] = *violated;
    const Fraction sign = excess(leaving) < Value{} ? 1 : -1;
    const auto entering = std::ranges::find_if(row, [&](const auto& entry) {
      const Column& column = columns_[entry.first];
      return column.value != (sign * entry.second > 0 ? column.upper : column.lower);
    });
    if (entering == row.end()) {
      std::vector<std::pair<std::size_t, Fraction>> terms{{leaving, -sign}};
      for (const auto& [column, factor] : row) {
        terms.emplace_back(column, sign * factor);
      }
      return terms;
    }
    move(entering->first, (-1 / entering->second) * excess(leaving));
    effort.spend(pivot(leaving, entering->first) / 4);
  }
}

Fraction Simplex::small_delta() const {
  Fraction delta = 1;
  const auto keep_natural = [&](const Value& slack) {
    if (slack.delta < 0) {
      delta = std::min(delta, slack.real / -slack.delta);
    }
  };
  for (const auto& [value, lower, upper] : columns_) {
    keep_natural(value - lower.value_or(value));
    keep_natural(upper.value_or(value) - value);
  }
  return delta;
}

// Whether a column is confined does not depend on the bounds' values, so all are put at 0, and the
// confined columns are then those that can only be 0. Each round asks all the others to leave 0 at
// once. If they cannot, the columns of the conflict are confined too.
std::vector<bool> Simplex::bounded(Effort& effort) const {
  std::vector<bool> result;
  Simplex cone = *this;
  for (Column& column : cone.columns_) {
    result.push_back(column.lower && column.upper);
    column.value = {};
  }
  while (true) {
    effort.spend(columns_.size());
    cone.clear_bounds();
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      const Integer gap = result[j] ? 0 : 1;
      if (columns_[j].lower) {
        cone.tighten(j, false, {gap, 0});
      }
      if (columns_[j].upper) {
        cone.tighten(j, true, {-gap, 0});
      }
    }
    const auto terms = cone.conflict(effort);
    if (!terms) {
      return result;
    }
    for (const auto& [column, factor] : *terms) {
      result[column] = true;
    }
  }
}

}  // namespace stabcert::smt
