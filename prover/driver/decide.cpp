// Each residue of n is worked through from 0 up. A system is always sound, but may be weaker than
// the schema: a run that is no model sends us back for a system with wider margins, and the
// values of n that such a system leaves out are decided one by one. Where a large constant makes
// that dear, the unrestricted calculus is asked for whole intervals of them.
#include "prover/driver/decide.hpp"

#include <algorithm>

#include "checker/check.hpp"
#include "prover/clausal/entry.hpp"
#include "prover/clausal/instances.hpp"
#include "prover/clausal/rule_builder.hpp"
#include "prover/driver/close.hpp"
#include "prover/reduce/folding.hpp"
#include "prover/reduce/interval.hpp"
#include "prover/reduce/ranges.hpp"
#include "prover/unrestricted/intervals.hpp"

namespace stabcert {
namespace {

constexpr Integer first_reach = 256;  // constants up to this are spelt out from the start
constexpr Integer few_steps = 8;
constexpr Integer max_symbolic = 100'000;  // the m up to which an instance is cheap to try
constexpr Integer cheap_attempts = 6;
constexpr Integer max_attempts = 24;

// A system for least ≤ m ≤ most.
struct Pending {
  System system;
  Integer least = 0;
  std::optional<Integer> most;
};

struct Residue {
  Frame frame;
  std::vector<Interval> intervals;
  std::optional<Integer> next = 0;  // the least m that is not dealt with
  Integer attempts = 0;             // systems whose run was no model
  std::optional<Pending> pending;
  Integer next_symbolic = 0;  // the least m at which refute_symbolically tries again
  Integer wait = 1;

  // The frame has no margin, so its number of steps is m itself.
  [[nodiscard]] Integer n_at(Integer m) const { return frame.n_at(m); }

  void cover(Rule rule, std::optional<Integer> most) {
    intervals.push_back({*next, std::move(rule)});
    next = most ? std::optional(add(*most, 1)) : std::nullopt;
  }

  // Takes this residue's share of an interval of n that starts at or below its next value.
  void cover(const RefutedInterval& refuted) {
    std::optional<Integer> most = refuted.last;
    if (most) {
      most = floor_divide(*most - frame.residue, frame.modulus);
    }
    if (next && *next <= most.value_or(INT64_MAX)) {
      cover(refuted.rule, most);
      pending.reset();
    }
  }
};

class Decider {
 public:
  Decider(Schema& schema, Engine& engine, const Options& options, Record& record)
      : schema_(schema),
        engine_(engine),
        options_(options),
        budget_(options.budget),
        record_(record),
        main_(main_parameter(schema)),
        symbols_(1),
        intervals_(schema, options.construction, budget_),
        reach_(std::max(first_reach, 2 * widest_window(schema))),
        // The calculus knows no theory, no γ and no strategy but its own.
        asks_calculus_(intervals_.farthest() > reach_ && !engine.has_theory() &&
                       options.construction != Construction::global &&
                       options.strategy == Strategy::learn) {}

  Evidence run() {
    const Integer modulus = modulus_of(schema_);
    std::vector<Residue> residues;
    for (Integer r = 0; r < modulus; ++r) {
      residues.push_back({{parameter(main_), modulus, r}});
    }
    const auto frontier = [](const Residue& r) { return r.next ? r.n_at(*r.next) : INT64_MAX; };
    while (true) {
      Residue& residue = *std::ranges::min_element(residues, {}, frontier);
      if (!residue.next || (model_ && frontier(residue) > model_->parameters[main_])) {
        break;
      }
      budget_.report(Finding::excluded, excluded_below(frontier(residue)));
      try {
        if (asks_calculus_ && intervals_.is_due()) {
          ask_calculus(residues, frontier(residue));
        } else {
          try_to_advance(residue);
        }
      } catch (const GaveUp& reason) {
        const std::string excluded = excluded_below(frontier(residue));
        throw GaveUp(reason.what() + (excluded.empty() ? "" : "; " + excluded));
      }
    }
    record_.counts.emplace_back("instances decided one by one", instances_);
    record_.counts.emplace_back("regular systems searched", systems_);
    if (covered_intervals_ > 0) {
      record_.counts.emplace_back("stretches refuted by the general calculus", covered_intervals_);
    }
    if (model_) {
      return *std::move(model_);
    }
    std::vector<std::vector<Interval>> intervals;
    for (Residue& residue : residues) {
      intervals.push_back(std::move(residue.intervals));
    }
    return assemble(options_.construction, parameter(main_), std::move(intervals),
                    std::move(symbols_));
  }

 private:
  [[nodiscard]] std::string excluded_below(Integer n) const {
    return n == 0 ? "" : "no model has " + schema_.parameters[main_] + " < " + std::to_string(n);
  }

  void ask_calculus(std::vector<Residue>& residues, Integer first) {
    const auto last = model_ ? std::optional(model_->parameters[main_] - 1) : std::nullopt;
    if (const std::optional<RefutedInterval> refuted = intervals_.refute({first, last}, symbols_)) {
      ++covered_intervals_;
      for (Residue& residue : residues) {
        residue.cover(*refuted);
      }
    }
  }

  // A large instance waits until the calculus has had its turn.
  [[nodiscard]] std::size_t instance_limit() const {
    return asks_calculus_ && !intervals_.has_failed() ? IntervalRefuter::many_clauses
                                                      : max_instance_clauses;
  }

  void try_to_advance(Residue& residue) {
    try {
      advance(residue);
    } catch (const LargeInstance&) {
      if (instance_limit() == max_instance_clauses) {
        throw;
      }
      intervals_.note(instance_limit());
    }
  }

  // Deals with the next value of the residue, and with as many after it as one step allows.
  void advance(Residue& residue) {
    budget_.poll();
    const Integer n = residue.n_at(*residue.next);
    if (cover_interval(residue, refute_by_constraint(schema_, residue.frame.n, n))) {
      return;
    }
    if (!std::exchange(has_tried_first_, true) && try_first_value(residue, n)) {
      return;
    }
    if (!residue.pending || residue.pending->most.value_or(INT64_MAX) < *residue.next) {
      residue.pending = reduce(residue);
    }
    if (*residue.next >= residue.pending->least) {
      search(residue, *std::exchange(residue.pending, std::nullopt));
    } else if (residue.pending->least - *residue.next <= few_steps ||
               !refute_symbolically(residue)) {
      decide_instance(residue);
    }
  }

  // Many schemata have a model at the first n that they allow, and that instance costs a fraction
  // of a system. True if it has one.
  bool try_first_value(Residue& residue, Integer n) {
    if (engine_.has_theory() || options_.strategy != Strategy::learn || n > 1) {
      return false;
    }
    try {
      std::optional<Model> model = solve_instance(n, 2 * schema_.axioms.size()).second;
      if (model) {
        accept(residue, *std::move(model));
      }
    } catch (const LargeInstance&) {
      return false;
    }
    return !residue.next;
  }

  // Covers the values from the next on, if one refutation does that for several.
  bool cover_interval(Residue& residue, std::optional<Rule> rule) const {
    const std::optional<Integer> most =
        rule ? last_value(schema_, *rule, residue.frame, *residue.next) : residue.next;
    if (most != residue.next || (rule && rule->steps.size() == 1)) {
      residue.cover(*std::move(rule), most);
      return true;
    }
    return false;
  }

  // Refutes the next instance with n left symbolic in its atoms, in case the same steps hold up to
  // a far n. Each failure doubles the wait, so these tries cost a fraction of the instances.
  bool refute_symbolically(Residue& residue) {
    if (*residue.next < residue.next_symbolic) {
      return false;
    }
    const Integer n = residue.n_at(*residue.next);
    const Part instance =
        instance_at(schema_, {}, {{residue.frame.n, n}}, budget_, instance_limit());
    intervals_.note(instance.clauses().size());
    const bool covered = cover_interval(residue, refute(instance, {}, budget_));
    residue.wait = covered ? 1 : 2 * residue.wait;
    residue.next_symbolic = covered ? 0 : add(*residue.next, residue.wait);
    return covered;
  }

  Pending reduce(const Residue& residue) {
    if (!unnesting_) {
      unnesting_ = unnest(schema_, symbols_, budget_);
    }
    if (residue.attempts > max_attempts) {
      throw GaveUp("the schema's constants are too far apart");
    }
    const Integer slack = (Integer{1} << residue.attempts) - 1;
    const Integer reach = reach_ << residue.attempts;
    Pending result;
    Frame& frame = result.system.frame = residue.frame;
    // With a theory, a long instance is dearer than a system. So at first a constraint such as
    // n ≤ 64 is left out of the system, where it would otherwise have 64 decided on its own.
    const bool spares_instances =
        engine_.has_theory() && residue.attempts == 0 && *residue.next > few_steps;
    Regime regime{*residue.next, spares_instances ? 0 : reach};
    const std::vector<RangedClause> clauses =
        ranged_clauses(schema_, *unnesting_, frame, regime, budget_);
    Margins margins = margins_for(clauses, frame, reach);
    margins.low += slack;
    margins.high += slack;
    // Under n ≥ 3, a run of two steps would be no model. So the first three go into `base`, and
    // then every run is long enough. A theory can count the steps instead, and a long `base` would
    // cost it a lemma for every path.
    if (regime.least <= (residue.attempts == 0 ? few_steps : reach) && !engine_.has_theory()) {
      margins.low = std::max(margins.low, regime.least - margins.high);
    }
    fold(schema_, clauses, margins, result.system, budget_);
    intervals_.note(result.system.base.clauses().size() + result.system.top.clauses().size());
    result.least = std::max(regime.least, frame.margin);
    result.most = regime.most;
    frame.restrict(result.least, result.most);
    return result;
  }

  void accept(Residue& residue, Model model) {
    if (!model_ || model.parameters[main_] < model_->parameters[main_]) {
      model_ = std::move(model);
    }
    residue.next.reset();
  }

  std::pair<Part, std::optional<Model>> solve_instance(Integer n, std::size_t limit) {
    budget_.report(schema_.parameters[main_] + " = " + std::to_string(n));
    ++instances_;
    Part instance = instance_of(schema_, {{parameter(main_), n}}, budget_, limit);
    intervals_.note(instance.clauses().size());
    std::optional<Model> model = engine_.solve(instance, n);
    if (model) {
      check_model(schema_, *model);
    }
    return {std::move(instance), std::move(model)};
  }

  void decide_instance(Residue& residue) {
    const Integer m = *residue.next;
    auto [instance, model] = solve_instance(residue.n_at(m), instance_limit());
    if (model) {
      accept(residue, *std::move(model));
    } else {
      residue.cover(refute(instance, {{parameter(main_), residue.n_at(m)}}, budget_).value(), m);
    }
  }

  void search(Residue& residue, Pending pending) {
    ++systems_;
    const Integer margin = pending.system.frame.margin;
    std::variant<Rule, Run> result =
        close_system(schema_, std::move(pending.system), engine_, options_, symbols_, record_);
    if (auto* rule = std::get_if<Rule>(&result)) {
      residue.cover(std::move(*rule), pending.most);
      return;
    }
    Run& run = std::get<Run>(result);
    const Integer m = add(run.steps, margin);
    if (m >= *residue.next && m <= pending.most.value_or(m)) {
      if (!run.model || !is_model(*run.model)) {
        run.model = solve_instance(residue.n_at(m), instance_limit()).second;
      }
      if (run.model) {
        accept(residue, *std::move(run.model));
        return;
      }
    } else if (m < *residue.next && residue.attempts >= cheap_attempts) {
      decide_instance(residue);
    }
    // The run was no model, but perhaps only because its n is small. If one refutation now covers
    // the values up to twice as far, the same margins get another try from there.
    const Integer before = residue.next.value_or(INT64_MAX);
    if (before > max_symbolic || !refute_symbolically(residue) ||
        residue.next.value_or(INT64_MAX) < 2 * before + few_steps) {
      ++residue.attempts;
    }
  }

  [[nodiscard]] bool is_model(const Model& model) const {
    try {
      check_model(schema_, model);
      return true;
    } catch (const Error&) {
      return false;
    }
  }

  Schema& schema_;
  Engine& engine_;
  const Options& options_;
  const Budget& budget_;
  Record& record_;
  std::size_t main_;
  std::vector<DeltaSymbol> symbols_;
  IntervalRefuter intervals_;
  Integer reach_;  // a wide state spells out its constants anyway
  bool asks_calculus_;
  bool has_tried_first_ = false;
  std::optional<Unnesting> unnesting_;
  std::optional<Model> model_;
  std::size_t instances_ = 0;
  std::size_t systems_ = 0;
  std::size_t covered_intervals_ = 0;
};

}  // namespace

Evidence decide(Schema& schema, Engine& engine, const Options& options, Record& record) {
  return Decider(schema, engine, options, record).run();
}

}  // namespace stabcert
