#include "prover/unrestricted/probe.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace stabcert::unrestricted {
namespace {

constexpr Integer cheap_magnitude = 64;
constexpr std::size_t max_hints = 24;

std::uint32_t parameters_in(const Linear& expression) {
  std::uint32_t bits = 0;
  for (const Monomial& monomial : expression.monomials) {
    bits |= is_local(monomial.variable) ? 0U : 1U << slot(monomial.variable);
  }
  return bits;
}

std::uint32_t parameters_in(const Literal& literal, const std::vector<std::uint32_t>& by_symbol) {
  std::uint32_t bits = by_symbol[number(literal.atom.symbol)];
  for (const Linear& index : literal.atom.indices) {
    bits |= parameters_in(index);
  }
  return bits;
}

// A defined symbol comes before the names of its rules, so one pass is not always enough.
std::vector<std::uint32_t> parameters_by_symbol(const Schema& schema) {
  std::vector<std::uint32_t> bits(schema.symbols.size());
  for (std::vector<std::uint32_t> before; before != bits;) {
    before = bits;
    for (std::size_t j = 0; j < bits.size(); ++j) {
      const Meaning& meaning = schema.symbols[j].meaning;
      if (const auto* iteration = std::get_if<Iteration>(&meaning)) {
        bits[j] |= parameters_in(iteration->low);
      } else if (const auto* comparison = std::get_if<Comparison>(&meaning)) {
        bits[j] |= parameters_in(comparison->condition);
      }
      for (const Literal& operand : operands(meaning)) {
        bits[j] |= parameters_in(operand, bits);
      }
    }
  }
  return bits;
}

// The size of the greatest index, by which the cost of a sample is judged.
Integer magnitude(const Point& point, const Members& members) {
  Integer result = 0;
  for (const Member& member : members) {
    for (const Linear& index : member.literal.atom.indices) {
      result = std::max(result, std::abs(evaluate(index, point)));
    }
  }
  return std::min<Integer>(result, 16 * cheap_magnitude);
}

}  // namespace

Probe::Probe(const Schema& schema, Integer radius, const std::vector<Hint>& hints, Effort& effort,
             std::size_t capacity)
    : schema_(&schema),
      radius_(radius),
      capacity_(capacity),
      hints_(&hints),
      effort_(&effort),
      parameters_of_(parameters_by_symbol(schema)),
      random_(static_cast<std::uint32_t>(radius) + hints.size()) {}

// The parameters that matter to the goal, and its locals.
Variables Probe::dimensions(const Goal& goal) const {
  std::uint32_t bits = 0;
  for (const Member& member : goal.members) {
    bits |= parameters_in(member.literal, parameters_of_);
    for (const Position& hole : member.holes) {
      bits |= parameters_in(hole.numerator);
    }
  }
  for (const Linear& condition : goal.guard) {
    bits |= parameters_in(condition);
  }
  Variables result;
  for (std::size_t j = 0; j < max_parameters; ++j) {
    if ((bits >> j & 1U) != 0) {
      result.push_back(parameter(j));
    }
  }
  result.insert(result.end(), goal.variables.begin(), goal.variables.end());
  return result;
}

Integer Probe::choose(const Extent& range, Integer scale) {
  const auto up_to = [this](Integer most) { return static_cast<Integer>(random_()) % (most + 1); };
  if (range.low && range.high) {
    const Integer offset = up_to(std::min(scale, add(*range.high, -*range.low)));
    return up_to(1) == 0 ? *range.low + offset : *range.high - offset;
  }
  if (range.low || range.high) {
    return range.low ? add(*range.low, up_to(scale)) : add(*range.high, -up_to(scale));
  }
  return up_to(3 * scale) - scale;
}

// bounds[j] bounds order[j] in terms of the variables before it.
std::optional<Point> Probe::draw(const Variables& order, const std::vector<Guard>& bounds,
                                 const Hint& hint, std::size_t size) {
  Point point(size);
  const Integer scale = std::array{Integer{1}, Integer{2}, radius_ / 2 + 1, radius_}[random_() % 4];
  for (std::size_t j = 0; j < order.size(); ++j) {
    const Extent range = extent_of(order[j], bounds[j], point);
    if (range.low && range.high && *range.low > *range.high) {
      return std::nullopt;
    }
    const auto hinted = hint.find(order[j]);
    point[slot(order[j])] = hinted == hint.end()
                                ? choose(range, random_() % 4 == 0 ? radius_ : scale)
                                : std::clamp(hinted->second, range.low.value_or(INT64_MIN),
                                             range.high.value_or(INT64_MAX));
  }
  return point;
}

Samples Probe::samples(const Goal& goal) {
  const Variables order = dimensions(goal);
  Guard rest = goal.guard;
  for (const Variable variable : order) {
    if (!is_local(variable)) {
      rest.emplace_back(variable);
    }
  }
  std::vector<Guard> bounds(order.size());
  for (std::size_t j = order.size(); j-- > 0;) {
    effort_->spend(50 + 4 * rest.size() * rest.size());
    std::ranges::copy_if(rest, std::back_inserter(bounds[j]),
                         [&](const Linear& e) { return e.coefficient(order[j]) != 0; });
    rest = eliminate(rest, order[j]);
  }
  std::set<Point> seen;
  Samples result;
  // With all variables eliminated, `rest` holds a condition only if no point meets the guard.
  Integer tries = rest.empty() ? (2 * radius_) << std::min<std::size_t>(order.size(), 4) : 0;
  for (std::size_t j = 0; tries > 0; ++j) {
    effort_->spend(15 + 5 * goal.guard.size());
    const bool hinted = j < std::min(hints_->size(), max_hints);
    const std::optional<Point> point =
        draw(order, bounds, hinted ? (*hints_)[hints_->size() - 1 - j] : Hint{}, slot(goal.next));
    const bool is_new = point && meets(*point, goal.guard) && seen.insert(*point).second;
    if (is_new) {
      result.push_back(sample_at(*point, goal.members));
    }
    tries -= hinted ? 0 : is_new ? 1 + magnitude(*point, goal.members) / cheap_magnitude : 1;
  }
  return result;
}

// Samples of about one size share a solver, if they agree on the parameters inside the meanings.
Sample Probe::sample_at(Point point, const Members& members) {
  std::uint32_t bits = 0;
  for (const Member& member : members) {
    bits |= parameters_of_[number(member.literal.atom.symbol)];
  }
  const auto size = static_cast<std::uint64_t>(magnitude(point, members));
  Point key{static_cast<Integer>(std::bit_width(size))};
  for (std::size_t j = 0; j < schema_->parameters.size(); ++j) {
    key.push_back((bits >> j & 1U) != 0 ? point[j] : 0);
  }
  std::unique_ptr<Ground>& ground = grounds_[key];
  if (!ground) {
    ground =
        std::make_unique<Ground>(*schema_, Point(key.begin() + 1, key.end()), capacity_, *effort_);
  }
  return {std::move(point), ground.get(), {}};
}

std::optional<bool> Probe::closed_at(Sample& sample, const Members& members) {
  Lits assumptions;
  try {
    for (const Member& member : members) {
      sample.ground->assume(member, sample.point, assumptions);
    }
  } catch (const TooLarge&) {
    return std::nullopt;
  }
  std::ranges::sort(assumptions);
  assumptions.erase(std::unique(assumptions.begin(), assumptions.end()), assumptions.end());
  if (sample.core && std::ranges::includes(assumptions, *sample.core)) {
    return true;
  }
  std::optional<Lits> core = sample.ground->refute(assumptions);
  if (core) {
    std::ranges::sort(sample.core.emplace(std::move(*core)));
  }
  return core.has_value();
}

const Sample* Probe::counterexample(Samples& samples, const Members& members) {
  for (auto sample = samples.begin(); sample != samples.end(); ++sample) {
    if (closed_at(*sample, members) == false) {
      std::rotate(samples.begin(), sample, sample + 1);
      return &samples.front();
    }
  }
  return nullptr;
}

bool Probe::closed(Samples& samples, const Members& members) {
  const auto decided = [&](Sample& sample) { return closed_at(sample, members).has_value(); };
  return counterexample(samples, members) == nullptr &&
         (samples.empty() || std::ranges::any_of(samples, decided));
}

bool Probe::closed(const Goal& goal) {
  Samples points = samples(goal);
  return closed(points, goal.members);
}

}  // namespace stabcert::unrestricted
