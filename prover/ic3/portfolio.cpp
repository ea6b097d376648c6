#include "prover/ic3/portfolio.hpp"

#include <algorithm>
#include <deque>

#include "prover/ic3/equivalences.hpp"
#include "prover/ic3/pdr.hpp"
#include "prover/ic3/unrolling.hpp"

namespace stabcert {
namespace {

// About a millisecond. What is closed by then gets layers that a person can read.
constexpr std::uint64_t first_turn = 100'000;
constexpr std::uint64_t work_per_clause = 100;  // of a large step, in the first turn
constexpr std::uint64_t second_arrangement = 16 * first_turn;
constexpr std::uint64_t first_leap = 16 * first_turn;
constexpr std::uint64_t last_turn_for_shortest = 64 * first_turn;  // in all, a few seconds
constexpr std::uint64_t work_per_node = 1500;  // of a diagram, in its derivation
constexpr std::uint64_t solver_steps_per_diagram_step = 5;
constexpr std::size_t narrow_diagram = 4;              // nodes for each variable of the state
constexpr std::uint64_t max_lengthening = 20'000'000;  // steps of work
constexpr Integer max_trace = 20'000'000;              // values of variables

class Portfolio {
 public:
  Portfolio(Machine machine, const Budget& budget, bool may_settle)
      : machine_(std::move(machine)),
        budget_(budget),
        may_settle_(may_settle),
        pdr_(std::in_place, machine_, budget) {}

  // A large diagram is dear to derive, so the others get about that long to do better.
  Findings run() && {
    const auto is_worth = [&](std::uint64_t turn) {
      return !findings_.diagram || turn < work_per_node * findings_.diagram->choices.size();
    };
    const std::uint64_t first = std::max(first_turn, work_per_clause * machine_.step.size());
    for (std::uint64_t turn = first; is_worth(turn); turn *= 2) {
      if (run_pdr(turn) || run_unrolling(turn) || (!run_equivalences(turn) && run_diagrams(turn))) {
        break;
      }
      if (may_settle_ && turn >= first_leap && !findings_.diagram && run_leaps(turn / 2) &&
          settles(turn >= std::max(last_turn_for_shortest, 16 * first))) {
        break;
      }
    }
    return std::move(findings_);
  }

 private:
  // True if the search is over.
  bool run_pdr(std::uint64_t turn) {
    auto result = pdr_->run(pdr_->work() + turn);
    if (!result) {
      return false;
    }
    if (const auto* layers = std::get_if<Layers>(&*result)) {
      findings_.layers.insert(findings_.layers.begin(), layers->begin(), layers->end());
      findings_.diagram.reset();
    } else {
      findings_.trace = std::get<Trace>(*std::move(result));
    }
    return true;
  }

  // Tries one length after the other, from the least that IC3 has not excluded. True if it finds a
  // trace.
  bool run_unrolling(std::uint64_t turn) {
    if (findings_.diagram) {
      return false;
    }
    if (!unrolling_) {
      unrolling_.emplace(machine_, budget_);
    }
    const std::uint64_t limit = unrolling_->work() + turn;
    for (least_steps_ = std::max(least_steps_, pdr_->least_steps()); true; ++least_steps_) {
      const std::optional<bool> found = unrolling_->has_run(least_steps_, limit);
      if (found != false) {
        findings_.trace = found ? std::optional(unrolling_->trace()) : std::nullopt;
        return found.has_value();
      }
    }
  }

  // That k tasks do not fit into k-1 instants is the pigeonhole principle, which stops the other
  // searches; yet a run with room to spare is easy to find. So try ever greater lengths, and then
  // bisect. True if there is such a trace.
  bool run_leaps(std::uint64_t turn) {
    if (longer_) {
      return true;
    }
    Unrolling leaps(machine_, budget_);
    for (std::size_t steps = 2 * least_steps_ + 1;
         leaps.has_run(steps, leaps.work() + turn) != true; steps *= 2) {
      if (leaps.steps() < steps || leaps.work() > 4 * turn) {
        return false;
      }
    }
    longer_ = leaps.trace();
    for (std::size_t low = least_steps_; low + 1 < longer_->states.size();) {
      const std::size_t middle = (low + longer_->states.size() - 1) / 2;
      if (Unrolling shorter(machine_, budget_); shorter.has_run(middle, turn) == true) {
        longer_ = shorter.trace();
      } else {
        low = middle + 1;
      }
    }
    return true;
  }

  // True if the longer trace is the answer. The next turn would take about as long as all so far.
  bool settles(bool has_had_its_work) {
    const auto now = std::chrono::steady_clock::now();
    const bool is_late = budget_.deadline && now + 2 * (now - start_) > *budget_.deadline;
    if (longer_->states.size() > least_steps_ + 1) {
      if (!has_had_its_work && !is_late) {
        return false;
      }
      findings_.least_steps = least_steps_;
    }
    findings_.trace = std::move(longer_);
    return true;
  }

  // True if there are some, with which the other searches start again.
  bool run_equivalences(std::uint64_t turn) {
    if (has_equivalences_ || findings_.diagram) {
      return false;
    }
    const std::optional<Layers> layers = find_equivalences(machine_, 64 * turn, budget_);
    has_equivalences_ = layers.has_value();
    if (!layers || layers->empty()) {
      return false;
    }
    findings_.layers = *layers;
    for (const Layer& layer : *layers) {
      machine_.step.push_back(negated(layer));
      machine_.top.push_back(negated(layer));
    }
    pdr_.emplace(machine_, budget_);
    reaches_.clear();
    return true;
  }

  // True if there is a trace, or a diagram that is cheap to derive: a narrow one whose variables
  // are in the order of the step.
  bool run_diagrams(std::uint64_t turn) {
    if (Reach::suits(machine_) && reaches_.size() < (turn < second_arrangement ? 1 : 2)) {
      const auto arrangement = reaches_.empty() ? Arrangement::along_step : Arrangement::from_top;
      reaches_.emplace_back(machine_, arrangement, budget_);
    }
    for (Reach& reach : reaches_) {
      const std::uint64_t share = turn / solver_steps_per_diagram_step / reaches_.size();
      auto result = reach.run(reach.work() + share);
      if (auto* diagram = result ? std::get_if<Diagram>(&*result) : nullptr) {
        const bool is_cheap = &reach == &reaches_.front() &&
                              diagram->choices.size() <= narrow_diagram * machine_.size;
        if (is_cheap || !findings_.diagram ||
            diagram->choices.size() < findings_.diagram->choices.size()) {
          findings_.diagram = std::move(*diagram);
        }
        if (is_cheap) {
          return true;
        }
      } else if (result) {
        findings_.trace = std::get<Trace>(*std::move(result));
        return true;
      }
    }
    return false;
  }

  Machine machine_;
  const Budget& budget_;
  bool may_settle_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::optional<Pdr> pdr_;
  std::optional<Unrolling> unrolling_;
  std::size_t least_steps_ = 0;  // no run has fewer
  std::optional<Trace> longer_;
  std::deque<Reach> reaches_;
  bool has_equivalences_ = false;
  Findings findings_;
};

}  // namespace

Findings search(Machine machine, const Budget& budget, bool may_settle) {
  return Portfolio(std::move(machine), budget, may_settle).run();
}

std::optional<Trace> find_longer(const Machine& machine, Integer least_steps,
                                 const Budget& budget) {
  if (!Reach::suits(machine) ||
      least_steps > max_trace / static_cast<Integer>(machine.variables + 1)) {
    return std::nullopt;
  }
  auto result =
      Reach(machine, Arrangement::along_step, budget, static_cast<std::size_t>(least_steps))
          .run(max_lengthening);
  auto* trace = result ? std::get_if<Trace>(&*result) : nullptr;
  return trace != nullptr ? std::optional(std::move(*trace)) : std::nullopt;
}

}  // namespace stabcert
