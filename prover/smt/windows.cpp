#include "prover/smt/windows.hpp"

#include <algorithm>

#include "prover/base/counters.hpp"
#include "prover/tableau/zones.hpp"

namespace stabcert::smt {
namespace {

// A window is widened by at most this to take in a fixed cell. Beyond it, wider margins are
// cheaper.
constexpr Integer max_extension = 4;

bool is_made_of_counters(const Linear& term) {
  return !reaches(term, local(2));
}

bool has_moving_index(const Atom& head, Variable k) {
  return !head.indices.empty() && head.indices[0].coefficient(k) != 0;
}

}  // namespace

Windows::Windows(const Frame& frame, const Meanings& base, const Meanings& step,
                 const Vocabulary& vocabulary)
    : frame_(frame) {
  std::set<Variable> variables = variables_of(base, vocabulary);
  variables.merge(variables_of(step, vocabulary));
  m_is_a_term_ = variables.contains(frame.m());
  for (const Variable variable : variables) {
    if (const Applied* application = vocabulary.application(variable)) {
      add(*application);
      if (!application->arguments.empty() && !mentions(vocabulary.unflatten(variable), frame.k())) {
        fixed_calls_.push_back(variable);
      }
    }
  }
  extend_to_fixed_cells();
}

void Windows::add(const Applied& application) {
  const auto& [head, arguments] = application;
  if (has_moving_index(head, frame_.k())) {
    indices_[head.symbol].insert(head.indices[0]);
    return;
  }
  rigid_.insert(head);
  for (std::size_t j = 0; j < arguments.size(); ++j) {
    if (is_made_of_counters(arguments[j]) && arguments[j].coefficient(frame_.k()) != 0) {
      arguments_[{head, j}].insert(arguments[j]);
    }
  }
}

bool Windows::starts_near(const Linear& moving, const Linear& position) const {
  return (position - substitute(moving, frame_.k(), 0)).is_constant();
}

// If `base` has a_3, the layers keep a_{k+3}, which is that cell at k = 0.
void Windows::extend_to_fixed_cells() {
  for (auto& [symbol, track] : indices_) {
    for (const Linear& index : Track(track)) {
      for (const Atom& head : rigid_) {
        if (head.symbol == symbol && starts_near(index, head.indices[0])) {
          const Integer gap = head.indices[0].constant - index.constant;
          track.insert(index + (std::abs(gap) <= max_extension ? gap : 0));
        }
      }
    }
  }
}

// Rewrites an index of `top` or of the step in terms of the k of the layer below, as a_n becomes
// a_k. Nothing if no step up to that layer has the index, so that its cell has to be eliminated.
std::optional<Linear> Windows::passed(const Track& track, const Linear& position, Zone zone) const {
  const auto last_step = frame_.at(exit_position(frame_, zone));
  for (const Linear& moving : track) {
    const Linear gap = instantiate(moving, last_step) - position;
    const Integer stride = moving.coefficient(frame_.k());
    if (gap.is_constant() && gap.constant % stride == 0 && gap.constant / stride >= 0) {
      return moving - gap;
    }
  }
  return std::nullopt;
}

std::optional<Atom> Windows::in_window(const Atom& head, Zone zone) const {
  const auto track = indices_.find(head.symbol);
  const auto index =
      track == indices_.end() ? std::nullopt : passed(track->second, head.indices[0], zone);
  return index ? std::optional(Atom{head.symbol, {*index}}) : std::nullopt;
}

std::optional<Atom> Windows::in_layer(const Atom& head, Zone zone) const {
  // An early step may have a cell that `base` lacks: a_0 is a_{k-1} in the first.
  const auto track = indices_.find(head.symbol);
  const bool early = track != indices_.end() && std::ranges::any_of(track->second, [&](auto& e) {
                       return starts_near(e, head.indices[0]);
                     });
  const bool fixed =
      zone == Zone::top ? rigid_.contains(head) : !has_moving_index(head, frame_.k());
  return early || fixed ? head : in_window(head, zone);
}

bool Windows::keeps(const Applied& application, Zone zone) const {
  for (std::size_t j = 0; j < application.arguments.size() && zone == Zone::step; ++j) {
    const Linear& argument = application.arguments[j];
    const auto track = arguments_.find({application.head, j});
    if (track != arguments_.end() && is_made_of_counters(argument) &&
        argument.coefficient(frame_.k()) != 0 && !passed(track->second, argument, zone)) {
      return false;
    }
  }
  return in_layer(application.head, zone).has_value();
}

// What holds in the first layer because there k is the number of steps: the frame's guard, and that
// a fixed cell such as a_n is the cell a_k.
Constraints Windows::at_the_top(Vocabulary& vocabulary) const {
  const Linear k = frame_.k();
  Constraints facts;
  for (const Linear& condition : frame_.guard) {
    facts.push_back({substitute(vocabulary.normal(condition), frame_.m(), k + frame_.margin)});
  }
  if (m_is_a_term_) {
    facts.push_back({k - frame_.length(), Relation::equal});
  }
  for (const Atom& head : rigid_) {
    const std::optional<Atom> moving = in_window(head, Zone::top);
    if (moving && vocabulary.profile(head).domain.empty()) {
      const Linear fixed = vocabulary.intern({head, {}});
      facts.push_back({fixed - vocabulary.intern({*moving, {}}), Relation::equal});
    }
  }
  return facts;
}

Constraints Windows::to_layer(Constraints constraints, Zone zone, Vocabulary& vocabulary) const {
  const Linear k = frame_.k();
  const auto counter = [&](Variable variable) -> Linear {
    if (zone == Zone::step) {
      return variable == frame_.k() ? k + 1 : variable;
    }
    return variable == frame_.m() && !m_is_a_term_ ? k + frame_.margin : variable;
  };
  const Renaming renaming{[&](const Atom& head) { return in_layer(head, zone).value_or(head); },
                          counter};
  for (Constraint& constraint : constraints) {
    constraint.sum = vocabulary.rename(constraint.sum, renaming);
  }
  if (zone == Zone::top) {
    std::ranges::copy(at_the_top(vocabulary), std::back_inserter(constraints));
  }
  constraints = simplify(constraints, vocabulary);
  // That k is not negative goes without saying.
  std::erase_if(constraints, [&](const Constraint& constraint) {
    const Linear rest = constraint.sum - k;
    return constraint.is_bound() && rest.is_constant() && rest.constant >= 0;
  });
  return constraints;
}

}  // namespace stabcert::smt
