// Ground resolution that passes on only what outside checkers accept. A certificate's step can
// lose its pivot or meet a tautology once atoms coincide; what comes out here is always a subset
// of the clause that the certificate states, or a tautology if that is one.
#pragma once

#include <functional>
#include <memory>

#include "prover/output/ground/atoms.hpp"

namespace stabcert {

// A position among the input clauses, or among the inferences.
struct LineId {
  std::uint32_t position = 0;
  bool derived = false;
};

struct GroundClause {
  LineId id;  // of no meaning for a tautology, which is never cited
  Lits literals;
};

using Line = std::shared_ptr<const GroundClause>;

// A chain in which each link has its pivot and no pivot comes back, so that its clauses, last
// first, are the hints of a unit propagation.
struct Inference {
  struct Link {
    Lit pivot;
    LineId clause;
  };

  LineId id;
  std::span<const Lit> resolvent;
  LineId first;
  std::span<const Link> links;  // none only if the empty clause is an input
};

using Sink = std::function<void(const Inference&)>;

enum class Steps : std::uint8_t { chains, binary };

class Resolver {
 public:
  Resolver(Sink sink, Steps steps) : sink_(std::move(sink)), steps_(steps) {}

  // `clause` is in normal form.
  Line input(std::size_t position, std::span<const Lit> clause);
  static Line split(std::size_t atom);

  void start(Line first);
  [[nodiscard]] bool has(Lit lit) const { return lit.code() < has_.size() && has_[lit.code()]; }

  // The clause so far should have ~pivot, and `other` the pivot.
  void resolve(Lit pivot, const Line& other);
  Line finish();

  // The last inference was that of the empty clause. No other will follow.
  [[nodiscard]] bool refuted() const { return refuted_; }

 private:
  void include(Lit lit);
  LineId infer(std::span<const Lit> resolvent, LineId first,
               std::span<const Inference::Link> links);

  Sink sink_;
  Steps steps_;
  Line first_;
  std::vector<Inference::Link> links_;
  Lits met_;                  // all that the chain has held, pivots included
  std::vector<bool> has_;     // by literal
  std::vector<bool> pivots_;  // by atom
  std::uint32_t inferences_ = 0;
  bool refuted_ = false;
};

}  // namespace stabcert
