#include "prover/sat/simplify.hpp"

#include <algorithm>

namespace stabcert {
namespace {

constexpr std::size_t max_resolvent = 12;
constexpr std::size_t max_pairs = 200;        // of clauses, to try for one variable
constexpr std::size_t max_candidates = 1000;  // to try for subsumption by one clause

class Simplifier {
 public:
  Simplifier(std::vector<bool> frozen, Proof& proof)
      : frozen_(std::move(frozen)),
        proof_(proof),
        occurrences_(2 * frozen_.size()),
        touched_(frozen_.size(), true) {}

  void add(Lits literals, ClauseId line) {
    std::uint64_t signature = 0;
    for (const Lit lit : literals) {
      occurrences_[lit.code()].push_back(static_cast<std::uint32_t>(clauses_.size()));
      signature |= std::uint64_t{1} << lit.atom() % 64;
    }
    clauses_.push_back({{std::move(literals), line}, signature});
  }

  std::vector<DerivedClause> run(const Budget& budget) && {
    for (bool changed = true; changed;) {
      changed = false;
      subsume();
      for (std::size_t variable = 0; variable < frozen_.size(); ++variable) {
        if (variable % 1024 == 1023) {
          budget.poll();
        }
        if (touched_[variable] && !frozen_[variable]) {
          touched_[variable] = false;
          changed = eliminate(variable) || changed;
        }
      }
    }
    std::vector<DerivedClause> result;
    for (Entry& entry : clauses_) {
      if (entry.alive) {
        result.push_back(std::move(entry.clause));
      }
    }
    return result;
  }

 private:
  struct Entry {
    DerivedClause clause;
    std::uint64_t signature = 0;
    bool alive = true;
  };

  const std::vector<std::uint32_t>& living(Lit lit) {
    std::erase_if(occurrences_[lit.code()], [&](auto j) { return !clauses_[j].alive; });
    return occurrences_[lit.code()];
  }

  [[nodiscard]] const Lits& literals(std::size_t j) const { return clauses_[j].clause.literals; }

  void remove(std::size_t j) {
    clauses_[j].alive = false;
    for (const Lit lit : literals(j)) {
      touched_[lit.atom()] = true;
    }
  }

  void add_resolvent(std::size_t first, std::size_t second, Lit pivot) {
    const Link link{pivot, clauses_[second].clause.line};
    add(resolvent(literals(first), literals(second), pivot),
        proof_.chain(clauses_[first].clause.line, {&link, 1}));
  }

  // Removes `other` if the clause subsumes it, or its resolvent with it does.
  void subsume(std::size_t clause, std::size_t other) {
    if (other == clause || !clauses_[other].alive ||
        (clauses_[clause].signature & ~clauses_[other].signature) != 0) {
      return;
    }
    std::optional<Lit> pivot;
    auto at = literals(other).begin();
    for (const Lit lit : literals(clause)) {
      at = std::lower_bound(at, literals(other).end(), Lit(lit.atom(), false));
      if (at == literals(other).end() || at->atom() != lit.atom() || (*at != lit && pivot)) {
        return;
      }
      pivot = *at != lit ? lit : pivot;
    }
    // Shortening a long clause one literal at a time would be quadratic.
    if (pivot && literals(other).size() > 8 * max_resolvent) {
      return;
    }
    remove(other);
    if (pivot) {
      add_resolvent(other, clause, *pivot);
    }
  }

  void subsume() {
    const auto count = [&](Lit lit) {
      return occurrences_[lit.code()].size() + occurrences_[(~lit).code()].size();
    };
    for (; subsumed_ < clauses_.size(); ++subsumed_) {
      if (!clauses_[subsumed_].alive || literals(subsumed_).empty()) {
        continue;
      }
      const Lit rarest = std::ranges::min(literals(subsumed_), {}, count);
      if (count(rarest) > max_candidates && literals(subsumed_).size() > 1) {
        continue;
      }
      for (const Lit lit : {rarest, ~rarest}) {
        for (std::size_t j = 0; j < occurrences_[lit.code()].size(); ++j) {
          subsume(subsumed_, occurrences_[lit.code()][j]);
        }
      }
    }
  }

  // The size of the resolvent, or nothing if it is a tautology.
  static std::optional<std::size_t> resolvent_size(const Lits& a, const Lits& b, std::size_t on) {
    std::size_t size = a.size() + b.size() - 2;
    auto at = b.begin();
    for (const Lit lit : a) {
      while (at != b.end() && at->atom() < lit.atom()) {
        ++at;
      }
      if (at != b.end() && at->atom() == lit.atom() && lit.atom() != on) {
        if (*at != lit) {
          return std::nullopt;
        }
        --size;
      }
    }
    return size;
  }

  // Replaces the variable's clauses by their resolvents, if those are no more.
  bool eliminate(std::size_t variable) {
    const Lit pivot(variable, false);
    const auto& positive = living(pivot);
    const auto& negative = living(~pivot);
    const std::size_t before = positive.size() + negative.size();
    if (before == 0 || positive.size() * negative.size() > max_pairs) {
      return false;
    }
    pairs_.clear();
    for (const std::uint32_t second : positive) {
      for (const std::uint32_t first : negative) {
        if (std::max(literals(first).size(), literals(second).size()) > 2 * max_resolvent) {
          return false;
        }
        if (const auto size = resolvent_size(literals(first), literals(second), variable)) {
          pairs_.emplace_back(first, second);
          if (*size > max_resolvent || pairs_.size() > before) {
            return false;
          }
        }
      }
    }
    std::ranges::for_each(positive, [&](auto j) { remove(j); });
    std::ranges::for_each(negative, [&](auto j) { remove(j); });
    for (const auto& [first, second] : pairs_) {
      add_resolvent(first, second, pivot);
    }
    subsume();
    return true;
  }

  std::vector<bool> frozen_;
  Proof& proof_;
  std::vector<Entry> clauses_;
  std::vector<std::vector<std::uint32_t>> occurrences_;
  std::vector<bool> touched_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> pairs_;
  std::size_t subsumed_ = 0;  // the clauses before it have been tried as subsumers
};

}  // namespace

std::vector<DerivedClause> simplify(const std::vector<Lits>& clauses, std::vector<bool> frozen,
                                    Proof& proof, const Budget& budget) {
  Simplifier simplifier(std::move(frozen), proof);
  for (std::size_t j = 0; j < clauses.size(); ++j) {
    simplifier.add(clauses[j], proof.leaf(j));
  }
  return std::move(simplifier).run(budget);
}

}  // namespace stabcert
