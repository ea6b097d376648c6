#include "prover/lemmas/lemmas.hpp"

#include <algorithm>

#include "prover/base/text.hpp"
#include "prover/lemmas/guess.hpp"
#include "prover/lemmas/instantiation.hpp"
#include "prover/lemmas/invariants.hpp"

namespace stabcert::lemmas {
namespace {

constexpr std::uint64_t default_limit = 250'000'000;
constexpr std::uint64_t work_for_small_cases = 8'000'000;

constexpr std::uint64_t short_attempt = 2'500'000;
constexpr std::size_t max_general_guesses = 2;

// All the guessing of one round may spend so many allowances.
constexpr std::uint64_t guessing_share = 10;

}  // namespace

Argument::Argument(Schema schema, std::string_view file, const Budget& budget)
    : effort_(budget), library_(std::move(schema), budget) {
  if (!file.empty()) {
    for (Lemma& lemma : read_lemmas(file, library_.schema())) {
      entries_.push_back({std::move(lemma), false, false, {}, {}});
    }
  }
}

void Argument::allow(std::uint64_t units) {
  effort_.allow(std::min(units, round_end_ - std::min(round_end_, effort_.spent())));
}

// The empty formula stands for the refutation itself. A failed attempt leaves nothing in the
// certificate, since it works on a copy.
bool Argument::prove(const std::string& formula, std::uint64_t allowance, std::string* open_case,
                     std::uint32_t seed) {
  allow(allowance);
  if (hopeless_.contains({formula, proved_.size()}) || effort_.left() == 0) {
    return false;
  }
  ++attempts_;
  Library draft = library_;
  const DeltaId symbol = formula.empty() ? Library::entry
                                         : draft.declare("λ" + std::to_string(proved_.size() + 1),
                                                         0, {}, {draft.name(formula)}, {0});
  const Attempt attempt = derive(symbol, proved_, draft, effort_, seed);
  if (attempt.proved) {
    library_ = std::move(draft);
    proved_.push_back(symbol);
    formulas_.push_back(formula);
  } else if (attempt.exhausted) {
    hopeless_.emplace(formula, proved_.size());
  }
  if (open_case != nullptr && !attempt.open_case.empty()) {
    *open_case = attempt.open_case;
  }
  return attempt.proved;
}

// The formula in another order says the same, so it serves in its place.
bool Argument::prove_in_any_order(const std::string& formula, std::uint64_t allowance,
                                  std::string* open_case) try {
  // An attempt that starts badly drowns in instances, so several short ones go before the long one.
  for (std::uint64_t spent = short_attempt; 2 * spent <= allowance; spent += short_attempt) {
    if (prove(formula, short_attempt, nullptr, ++restarts_)) {
      return true;
    }
  }
  if (prove(formula, allowance, open_case)) {
    return true;
  }
  Library scratch = library_;
  const Literal named = scratch.name(formula);
  return std::ranges::any_of(other_orders(scratch.schema(), named), [&](const std::string& text) {
    // A `#7` in the text is a symbol that naming the formula has made in `scratch`. Naming it in
    // the library too gives the symbol the same number there.
    if (text.find('#') != std::string::npos) {
      library_.name(formula);
    }
    return prove(text, allowance / 2);
  });
} catch (const Error&) {
  return false;  // a number has overflowed, or a text has grown past its limit
}

void Argument::prove_lemmas(std::uint64_t allowance) {
  round_end_ = effort_.budget().deadline ? UINT64_MAX : default_limit;
  for (Entry& entry : entries_) {
    if (entry.proved || (entry.failure && entry.failure->in_model)) {
      continue;
    }
    effort_.budget().report("proving the lemma at line " + std::to_string(entry.lemma.place.line));
    entry.proved = prove_in_any_order(entry.lemma.formula, allowance, &entry.open_case);
    if (!entry.proved && !std::exchange(entry.sampled, true)) {
      effort_.allow(work_for_small_cases);
      entry.failure = small_failure(library_, entry.lemma.formula, effort_);
    }
  }
}

bool Argument::has_useful_lemmas() const {
  return !proved_.empty() && std::ranges::none_of(entries_, [](const Entry& entry) {
    return entry.failure && entry.failure->in_model;
  });
}

// The lemmas so far, as symbols without a rule in a library that is not kept.
std::vector<DeltaId> Argument::assumed(Library& scratch) const {
  return mapped(formulas_, [&](const std::string& formula) {
    return scratch.declare("", 0, {}, {scratch.name(formula)}, {0});
  });
}

bool Argument::refute(std::uint64_t allowance) {
  return prove("", allowance, &open_case_);
}

// Tries the goal made general, then invariants of one literal, and then those of two.
bool Argument::refute_by_guesses(std::size_t goal, std::uint64_t allowance) try {
  const auto establish = [&](const std::string& invariant, std::uint64_t work) {
    const bool proved = prove(invariant, work);
    if (proved) {
      invariants_.push_back(invariant);
    }
    return proved;
  };
  const auto is_known = [&](const std::string& text) {
    return std::ranges::count(invariants_, text) != 0;
  };
  allow(allowance);
  Guesser guesser(library_, goal, effort_);
  if (!guesser.has_samples()) {
    return false;
  }
  std::vector<Piece> guesses;
  const std::vector<std::string> generals = guesser.general_goals();
  for (const std::string& general : generals) {
    ++guesses_;
    const std::uint64_t share = allowance / std::max<std::size_t>(generals.size(), 3);
    if (!is_known(general) && establish(general, share) && refute(allowance)) {
      return true;
    }
    if (!is_known(general) && guesses.size() < max_general_guesses) {
      guesser.take(general, guesses);
    }
  }
  for (const std::size_t literals : {1U, 2U}) {
    const std::size_t before = guesses.size();
    bool complete = true;
    try {
      allow(2 * allowance);
      guesser.find_clauses(literals, guesses);
    } catch (const Abandoned&) {
      complete = false;
    }
    guesses_ += guesses.size() - before;
    // The clauses of one literal leave half of the round to those of two.
    const std::uint64_t kept = literals == 1 ? guessing_share / 2 * allowance : 0;
    // An invariant that does not refute the schema may still help the next.
    for (bool again = literals == 1 || guesses.size() > before; again;) {
      const std::optional<std::string> invariant =
          select_invariants(guesser.library(), guesses, assumed(guesser.library()), effort_,
                            allowance / 4, round_end_ - std::min(round_end_, kept));
      again = invariant && !is_known(*invariant);
      round_end_ += again ? 2 * allowance : 0;
      again = again && establish(*invariant, 2 * allowance);
      if (again && refute(allowance)) {
        return true;
      }
    }
    if (!complete) {
      break;
    }
  }
  return false;
} catch (const Abandoned&) {
  return false;
} catch (const Error&) {
  return false;  // a number has overflowed, or a text has grown past its limit
}

std::optional<Certificate> Argument::round(std::uint64_t allowance, bool guesses) {
  prove_lemmas(allowance);
  return finish(allowance, guesses);
}

std::optional<Certificate> Argument::finish(std::uint64_t allowance, bool guesses) {
  effort_.budget().report("instantiating the schema");
  bool refuted = refute(allowance);
  round_end_ = std::min(round_end_, effort_.spent() + guessing_share * allowance);
  for (const std::size_t goal : likely_goals(library_.schema(), conjuncts_of(library_.schema()))) {
    refuted = refuted || (guesses && refute_by_guesses(goal, allowance));
  }
  return refuted ? std::optional(std::move(library_).finish()) : std::nullopt;
}

std::vector<std::string> Argument::remarks() const {
  std::vector<std::string> lines;
  for (const Entry& entry : entries_) {
    if (!entry.proved) {
      const std::string name = "lemma " + std::to_string(&entry - entries_.data() + 1) +
                               ", at line " + std::to_string(entry.lemma.place.line) + ", ";
      lines.push_back(name +
                      (entry.failure && entry.failure->in_model ? "is false" : "is not proved") +
                      (entry.failure             ? ": " + entry.failure->text
                       : entry.open_case.empty() ? ""
                                                 : "; this case stays open: " + entry.open_case));
    }
  }
  return lines;
}

std::vector<std::string> Argument::open_obligation() const {
  std::vector<std::string> lines =
      mapped(invariants_, [](const std::string& text) { return "proved on the way: " + text; });
  if (!open_case_.empty()) {
    lines.push_back("the open obligation, which a lemma should exclude: " + open_case_);
  }
  return lines;
}

void Argument::count(Record& record) const {
  if (attempts_ > 0) {
    record.counts.emplace_back("attempts by instantiation", attempts_);
    record.counts.emplace_back("invariants guessed", guesses_);
    record.counts.emplace_back("invariants proved", invariants_.size());
  }
  if (!entries_.empty()) {
    record.counts.emplace_back("lemmas proved", std::ranges::count(entries_, true, &Entry::proved));
  }
}

}  // namespace stabcert::lemmas
