#include "checker/unfold.hpp"

#include <numeric>
#include <unordered_map>

#include "checker/agenda.hpp"
#include "checker/check.hpp"
#include "checker/measure.hpp"
#include "checker/messages/describe.hpp"
#include "checker/replay.hpp"

namespace stabcert {
namespace {

// Finds out which of a rule's atoms coincide at given values, by sorting them. The order seldom
// changes from one use of the rule to the next, and then one pass is enough.
class GroundAtoms {
 public:
  explicit GroundAtoms(const std::vector<Atom>& atoms) : order_(atoms.size()), same_(atoms.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    for (const Atom& atom : atoms) {
      starts_.push_back(starts_.back() + 1 + atom.indices.size());
    }
    keys_.resize(starts_.back());
  }

  std::span<const std::size_t> identify(const std::vector<Atom>& atoms,
                                        std::span<const Integer> values) {
    auto next = keys_.begin();
    for (const Atom& atom : atoms) {
      *next++ = static_cast<Integer>(atom.symbol);
      for (const Linear& index : atom.indices) {
        *next++ = evaluate(index, values);
      }
    }
    while (!merge_neighbours()) {
      std::ranges::sort(order_, [this](std::size_t a, std::size_t b) { return compare(a, b) < 0; });
    }
    return same_;
  }

  [[nodiscard]] std::size_t size() const { return keys_.size(); }

 private:
  [[nodiscard]] std::strong_ordering compare(std::size_t a, std::size_t b) const {
    const Integer* const keys = keys_.data();
    return std::lexicographical_compare_three_way(keys + starts_[a], keys + starts_[a + 1],
                                                  keys + starts_[b], keys + starts_[b + 1]);
  }

  // False if the atoms turn out not to be sorted.
  bool merge_neighbours() {
    for (std::size_t j = 0; j < order_.size(); ++j) {
      const auto order = j == 0 ? std::strong_ordering::less : compare(order_[j - 1], order_[j]);
      if (order > 0) {
        return false;
      }
      same_[order_[j]] = order == 0 ? same_[order_[j - 1]] : order_[j];
    }
    return true;
  }

  std::vector<Integer> keys_;  // of each atom: its symbol and the values of its indices
  std::vector<std::size_t> starts_{0};
  std::vector<std::size_t> order_;
  std::vector<std::size_t> same_;
};

// Verifies each call once against its contract, with its Δ-variables opaque, and takes the
// contracts of its own calls on trust until their turn comes.
class Unfolding {
 public:
  Unfolding(const Schema& schema, const Refutation& refutation, const Progress& progress)
      : schema_(&schema),
        refutation_(&refutation),
        progress_(&progress),
        replay_(schema, refutation, normal_, work_, Pivots::may_vanish),
        agenda_(refutation) {}

  Counts check(const Sweep& sweep) {
    values_ = sweep.first;
    for (Integer value = sweep.first[sweep.swept];; ++value) {
      values_[sweep.swept] = value;
      const std::uint64_t before = work_.spent();
      check_instance(value);
      if (value >= sweep.last) {
        return {rules_, replay_.resolutions()};
      }
      work_.foresee(static_cast<double>(work_.spent() - before) *
                    static_cast<double>(sweep.last - value));
    }
  }

 private:
  struct Prepared {
    Derivation derivation;
    GroundAtoms atoms;
  };

  void check_instance(Integer value) {
    const std::uint64_t start = work_.spent();
    values_.resize(max_parameters);
    evaluate_all(refutation_->symbols[0].measure, callee_measure_);
    agenda_.add(callee_measure_, DeltaId{}, {});
    earlier_measure_.clear();
    while (!agenda_.empty()) {
      const std::size_t symbol = number(agenda_.take(measure_, arguments_));
      values_.resize(max_parameters);
      values_.insert(values_.end(), arguments_.begin(), arguments_.end());
      within(
          [&] {
            return describe(*refutation_, symbol) + " at " + describe_values(*schema_, values_);
          },
          [&] { check_call(refutation_->symbols[symbol]); });
      if (work_.spent() >= next_forecast_) {
        forecast(value, static_cast<double>(work_.spent() - start));
      }
    }
  }

  void check_call(const DeltaSymbol& symbol) {
    const Rule& rule = select(symbol.cases);
    within([&] { return describe(symbol, rule); }, [&] { check_rule(symbol.contract, rule); });
    ++rules_;
  }

  // The rule of the case that the values fall in. Quotients on the way become further values.
  const Rule& select(const Cases& root) {
    const Cases* cases = &root;
    while (!std::holds_alternative<Rule>(cases->node)) {
      work_.spend(1);
      require(!std::holds_alternative<Impossible>(cases->node), "an impossible case is reached");
      if (const auto* test = std::get_if<Test>(&cases->node)) {
        cases = &test->cases[evaluate(test->condition, values_) >= 0 ? 0 : 1];
      } else {
        const auto& division = std::get<Division>(cases->node);
        const auto divisor = static_cast<Integer>(division.cases.size());
        const Integer dividend = evaluate(division.dividend, values_);
        values_.push_back(floor_divide(dividend, divisor));
        cases = &division.cases[static_cast<std::size_t>((dividend % divisor + divisor) % divisor)];
      }
    }
    return std::get<Rule>(cases->node);
  }

  Prepared& prepared(const Contract& contract, const Rule& rule) {
    if (const auto found = prepared_.find(&rule); found != prepared_.end()) {
      return found->second;
    }
    Derivation derivation = derivation_of(*schema_, *refutation_, contract, rule, preparation_);
    GroundAtoms atoms(derivation.atoms);
    return prepared_.emplace(&rule, Prepared{std::move(derivation), std::move(atoms)})
        .first->second;
  }

  void check_rule(const Contract& contract, const Rule& rule) {
    auto& [derivation, atoms] = prepared(contract, rule);
    work_.spend(values_.size() + rule.where.size() + atoms.size() + derivation.conditions.size());
    for (const Equation& equation : rule.where) {
      require(values_[slot(equation.variable)] == evaluate(equation.value, values_), [&] {
        return "the equation for " + describe(*schema_, equation.variable) + " is false";
      });
    }
    for (const auto& condition : derivation.conditions) {
      require(evaluate(condition.first, values_) >= 0, [&] {
        return describe(rule, condition.second) + ": its guard " +
               describe(*schema_, condition.first) + " >= 0 is false";
      });
    }
    for (const Descent& descent : derivation.descents) {
      within([&] { return describe(rule, descent.step); }, [&] { descend(rule, descent); });
    }
    replay_.run(derivation, atoms.identify(derivation.atoms, values_));
  }

  void descend(const Rule& rule, const Descent& descent) {
    const Call& call = std::get<Call>(rule.steps[descent.step]);
    evaluate_all(descent.measure, callee_measure_);
    const auto at_least = [](Integer a, Integer b, Integer gap) { return a - gap >= b; };
    require(falls<Integer>(measure_, callee_measure_, at_least), "the measure does not fall");
    evaluate_all(call.arguments, arguments_);
    agenda_.add(callee_measure_, call.callee, arguments_);
  }

  void evaluate_all(const std::vector<Linear>& expressions, std::vector<Integer>& results) {
    work_.spend(1 + expressions.size());
    results.clear();
    for (const Linear& expression : expressions) {
      results.push_back(evaluate(expression, values_));
    }
  }

  // Guesses the work that is left from the pace at which the measure falls towards 0. The guess
  // can end a hopeless check early, but never with a verdict.
  void forecast(Integer value, double spent) {
    constexpr std::uint64_t interval = 10'000'000;
    const auto [earlier, now] = std::ranges::mismatch(earlier_measure_, measure_);
    double left = 0;
    if (earlier != earlier_measure_.end() && *now > 0) {
      left = interval * (static_cast<double>(*now) / static_cast<double>(*earlier - *now));
    }
    work_.foresee(left);
    if (*progress_) {
      (*progress_)(value, left > 0 ? spent / (spent + left) : 0);
    }
    earlier_measure_ = measure_;
    next_forecast_ = work_.spent() + interval;
  }

  const Schema* schema_;
  const Refutation* refutation_;
  const Progress* progress_;
  std::vector<Integer> values_;  // by slot
  Normal normal_ = [this](const Linear& expression) { return evaluate(expression, values_); };
  Work preparation_{max_symbolic_work};
  Work work_{max_ground_work};
  Replay replay_;
  Agenda agenda_;
  std::unordered_map<const Rule*, Prepared> prepared_;
  std::uint64_t rules_ = 0;
  std::uint64_t next_forecast_ = 0;
  // Members only so that their memory is used again.
  std::vector<Integer> measure_;
  std::vector<Integer> callee_measure_;
  std::vector<Integer> earlier_measure_;
  std::vector<Integer> arguments_;
};

}  // namespace

Counts check_instances(const Schema& schema, const Refutation& refutation, const Sweep& sweep,
                       const Progress& progress) {
  require(sweep.first.size() == schema.parameters.size() && sweep.swept < sweep.first.size() &&
              std::ranges::min(sweep.first) >= 0,
          "each parameter needs a value of at least 0");
  check_shape(schema, refutation);
  return Unfolding(schema, refutation, progress).check(sweep);
}

}  // namespace stabcert
