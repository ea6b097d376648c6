#include "prover/learn/portfolio.hpp"

#include <algorithm>

#include "prover/learn/equivalences.hpp"
#include "prover/learn/pdr.hpp"

namespace stabcert {
namespace {

// About a millisecond. What is closed by then gets layers that a person can read.
constexpr std::uint64_t first_turn = 100'000;
constexpr std::uint64_t solver_steps_per_diagram_step = 4;
constexpr std::uint64_t max_lengthening = 20'000'000;  // steps of work
constexpr Integer max_trace = 20'000'000;              // values of variables

}  // namespace

Findings search(Machine machine, const Budget& budget) {
  std::optional<Pdr> pdr(std::in_place, machine, budget);
  std::optional<Reach> reach;
  std::optional<Layers> known;
  for (std::uint64_t turn = first_turn; true; turn *= 2) {
    if (auto result = pdr->run(pdr->work() + turn)) {
      if (auto* trace = std::get_if<Trace>(&*result)) {
        return {std::move(*trace), {}, {}};
      }
      Layers& layers = std::get<Layers>(*result);
      std::ranges::move(std::move(known).value_or(Layers{}), std::back_inserter(layers));
      return {{}, std::move(layers), {}};
    }
    if (!known) {
      known = find_equivalences(machine, 64 * turn, budget);
      if (known && !known->empty()) {
        for (const Layer& layer : *known) {
          machine.step.push_back(negated(layer));
          machine.top.push_back(negated(layer));
        }
        pdr.emplace(machine, budget);
        reach.reset();
        continue;
      }
    }
    if (!reach && Reach::suits(machine)) {
      reach.emplace(machine, budget);
    }
    if (reach && !reach->has_given_up()) {
      if (auto result = reach->run(reach->work() + turn / solver_steps_per_diagram_step)) {
        if (auto* trace = std::get_if<Trace>(&*result)) {
          return {std::move(*trace), {}, {}};
        }
        return {{}, std::move(known).value_or(Layers{}), std::get<Diagram>(std::move(*result))};
      }
    }
  }
}

std::optional<Trace> find_longer(const Machine& machine, Integer least_steps,
                                 const Budget& budget) {
  if (!Reach::suits(machine) ||
      least_steps > max_trace / static_cast<Integer>(machine.variables + 1)) {
    return std::nullopt;
  }
  auto result = Reach(machine, budget, static_cast<std::size_t>(least_steps)).run(max_lengthening);
  auto* trace = result ? std::get_if<Trace>(&*result) : nullptr;
  return trace != nullptr ? std::optional(std::move(*trace)) : std::nullopt;
}

}  // namespace stabcert
