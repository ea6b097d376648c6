// Attempts to close a tableau, depth first. A node is what the rules leave of a branch once its
// idle literals are gone; it splits its arithmetic into cases and expands its formulas in each.
#pragma once

#include "prover/unrestricted/moves.hpp"
#include "prover/unrestricted/successor.hpp"
#include "prover/unrestricted/tactics.hpp"

namespace stabcert::unrestricted {

// Returns the closed node of the schema's formula under the guard, or throws Abandoned.
std::size_t close_tableau(Nodes& nodes, const Guard& guard, Tactics& tactics,
                          Construction construction, const Context& context);

// Attempts for the values of the parameters that meet a guard. The closed nodes and the open
// branches of one attempt serve the next.
class Tableaux {
 public:
  // `construction` is `general`, or else `lemma` is built. `capacity` is that of the samples.
  Tableaux(Schema& schema, Guard guard, Construction construction, Effort& effort,
           std::size_t capacity = Probe::usual_capacity);

  // One attempt, within the effort that is left. Throws Abandoned, which may be an OpenBranch.
  void close(Tactics& tactics);

  // After close() has returned: appends the symbols, and returns the entry's rule under the guard.
  Rule extract(std::vector<DeltaSymbol>& symbols);

  [[nodiscard]] Construction construction() const { return construction_; }
  [[nodiscard]] std::size_t attempts() const { return attempts_; }
  [[nodiscard]] std::size_t nodes() const { return nodes_.size(); }

 private:
  Schema* schema_;
  Guard guard_;
  Construction construction_;
  Effort* effort_;
  std::size_t capacity_;
  Nodes nodes_;
  std::vector<Hint> hints_;
  std::size_t root_ = 0;
  std::size_t attempts_ = 0;
};

// The tactics of each policy, with their shares of the work.
std::vector<std::pair<Tactics, std::uint64_t>> policies();

}  // namespace stabcert::unrestricted
