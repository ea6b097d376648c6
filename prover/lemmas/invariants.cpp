#include "prover/lemmas/invariants.hpp"

#include <algorithm>

#include "prover/base/text.hpp"
#include "prover/clausal/formula_text.hpp"
#include "prover/lemmas/instantiation.hpp"

namespace stabcert::lemmas {
namespace {

// The counter K of the induction is one more parameter, in a copy of the schema. So each step is
// a closed formula, which `derive` can prove.
class Selection {
 public:
  Selection(Library library, std::span<const Piece> guesses, std::span<const DeltaId> lemmas,
            Order order, Effort& effort)
      : library_(std::move(library)), lemmas_(lemmas), effort_(&effort) {
    Schema& schema = library_.schema();
    const Range span = span_of(guesses, order.depth).value();
    const Linear k = span.low + parameter(schema.parameters.size());
    schema.parameters.push_back(FormulaText(schema).counter(max_nesting));
    for (const Piece& guess : guesses) {
      const std::string body = section(schema, guess, order, span);
      const Literal whole = library_.name(FormulaText(schema).every(0, span.low, span.high) + body);
      const Literal at_k = instantiate(library_.name(body, 1), std::span(&k, 1));
      Literal below = whole;
      below.atom.indices.assign(whole.atom.indices.size(), k - 1);
      alive_.insert(claims_.size());
      claims_.push_back({declare({whole}), declare({below}),
                         declare({~library_.at_least_zero(span.high - k), at_k})});
    }
  }

  // The guesses that the refutation uses, those that their steps use, and so on, if all are proved.
  std::optional<std::set<std::size_t>> run(std::uint64_t allowance, std::uint64_t end) {
    std::optional<std::set<std::size_t>> goal;
    while (effort_->spent() < end) {
      effort_->allow(goal ? allowance : 2 * allowance);
      goal = goal ? goal : attempt(Library::entry, &Claims::whole, alive_);
      if (!goal) {
        return std::nullopt;
      }
      std::vector<std::size_t> cone(goal->begin(), goal->end());
      std::size_t next = 0;
      for (; next < cone.size() && steps_.contains(cone[next]); ++next) {
        for (const std::size_t used : steps_[cone[next]]) {
          if (std::ranges::count(cone, used) == 0) {
            cone.push_back(used);
          }
        }
      }
      if (next == cone.size()) {
        return std::set(cone.begin(), cone.end());
      }
      const std::size_t guess = cone[next];
      // The other guesses may only distract, so the first try is without them.
      effort_->allow(allowance / 2);
      auto used = attempt(claims_[guess].step, &Claims::below, {guess});
      effort_->allow(allowance);
      used = used ? used : attempt(claims_[guess].step, &Claims::below, alive_);
      if (used) {
        steps_[guess] = std::move(*used);
        continue;
      }
      alive_.erase(guess);
      std::erase_if(steps_, [&](const auto& step) { return step.second.contains(guess); });
      goal = goal->contains(guess) ? std::nullopt : goal;
    }
    return std::nullopt;
  }

  // The guesses over one counter that need no more than each other.
  std::set<std::size_t> easy(std::span<const Piece> guesses, std::uint64_t allowance,
                             std::uint64_t end) {
    std::erase_if(alive_, [&](std::size_t guess) { return guesses[guess].ranges.size() > 1; });
    for (const std::size_t guess : std::set(alive_)) {
      effort_->allow(effort_->spent() < end ? allowance : 0);
      if (auto used = attempt(claims_[guess].step, &Claims::below, alive_)) {
        steps_[guess] = std::move(*used);
      } else {
        alive_.erase(guess);
      }
    }
    const auto lacks_support = [&](std::size_t guess) {
      return !std::ranges::includes(alive_, steps_[guess]);
    };
    while (std::ranges::any_of(alive_, lacks_support)) {
      alive_.erase(std::ranges::find_if(alive_, lacks_support));
    }
    std::set<std::size_t> inductive;  // those that some step needs, unlike the plain consequences
    for (const std::size_t guess : alive_) {
      inductive.insert(steps_[guess].begin(), steps_[guess].end());
    }
    return inductive;
  }

  [[nodiscard]] bool has_dropped() const { return alive_.size() < claims_.size(); }

 private:
  // What is said of one guess: that it holds, that it holds below K, and that it holds at K.
  struct Claims {
    DeltaId whole;
    DeltaId below;
    DeltaId step;
  };

  DeltaId declare(Clause clause) { return library_.declare("", 0, {}, std::move(clause), {0}); }

  // The guesses that a proof of the symbol uses, when this is assumed of each.
  std::optional<std::set<std::size_t>> attempt(DeltaId symbol, DeltaId Claims::* assumed,
                                               const std::set<std::size_t>& guesses) {
    std::vector<DeltaId> lemmas(lemmas_.begin(), lemmas_.end());
    for (const std::size_t guess : guesses) {
      lemmas.push_back(claims_[guess].*assumed);
    }
    const Attempt result = derive(symbol, lemmas, library_, *effort_);
    std::set<std::size_t> used = guesses;
    std::erase_if(used, [&](auto j) { return !result.lemmas_used.contains(claims_[j].*assumed); });
    return result.proved ? std::optional(used) : std::nullopt;
  }

  Library library_;
  std::span<const DeltaId> lemmas_;
  Effort* effort_;
  std::vector<Claims> claims_;
  std::set<std::size_t> alive_;
  std::map<std::size_t, std::set<std::size_t>> steps_;  // what each proof has used
};

}  // namespace

std::optional<std::string> select_invariants(const Library& library, std::span<const Piece> guesses,
                                             std::span<const DeltaId> lemmas, Effort& effort,
                                             std::uint64_t allowance, std::uint64_t end) {
  if (guesses.empty() || library.schema().parameters.size() == max_parameters) {
    return std::nullopt;
  }
  const bool has_pairs =
      std::ranges::any_of(guesses, [](const Piece& each) { return each.ranges.size() > 1; });
  const auto text = [&](const std::set<std::size_t>& kept, Order order) {
    const auto piece = [&](std::size_t guess) { return guesses[guess]; };
    return in_order(library.schema(), mapped(kept, piece), order);
  };
  for (const Order order : {Order{0, false}, Order{1, false}, Order{0, true}, Order{1, true}}) {
    if (order.depth > 0 && !has_pairs) {
      continue;
    }
    Selection selection(library, guesses, lemmas, order, effort);
    if (const auto kept = selection.run(allowance, end)) {
      return text(*kept, order).value_or("true");
    }
    if (!selection.has_dropped()) {
      break;  // all the guesses together do not refute the schema
    }
    if (order.depth == 0 && !order.downwards && lemmas.empty()) {
      if (auto easy = text(selection.easy(guesses, allowance / 8, end), order)) {
        return easy;
      }
    }
  }
  return std::nullopt;
}

}  // namespace stabcert::lemmas
