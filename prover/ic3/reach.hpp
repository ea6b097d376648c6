// The tableau's ranks as decision diagrams, from `top` down and from `base` up at once. All layers
// are then one formula, which stays small where clauses cannot: sums of carries, one-hot states.
#pragma once

#include <array>
#include <set>

#include "prover/ic3/bdd.hpp"
#include "prover/ic3/order.hpp"

namespace stabcert {

// A function of the state as a list of choices, children first. In a Lit of `then`, `otherwise`
// and `root`, atom 0 is true and atom j+1 is choice j.
struct Diagram {
  struct Choice {
    std::size_t variable = 0;
    Lit then;
    Lit otherwise;
  };

  std::vector<Choice> choices;
  Lit root;
  std::vector<std::size_t> order;  // of all the machine's variables
};

class Reach {
 public:
  // The machine must outlive the search. With `least_steps`, shorter runs do not count, and a
  // diagram says only that there is no longer one.
  Reach(const Machine& machine, Arrangement arrangement, const Budget& budget,
        std::size_t least_steps = 0);

  // Searches on until there is an answer or work() passes the limit. The diagram is a layer.
  // After one, a further call goes on with the other wave, whose diagram may be much smaller.
  std::optional<std::variant<Diagram, Trace>> run(std::uint64_t limit);

  [[nodiscard]] std::uint64_t work() const { return bdds_.work(); }

  // The operations on diagrams recurse as deep as there are variables, but for those that name the
  // cases of a long clause.
  static bool suits(const Machine& machine);

 private:
  using Levels = std::set<Bdds::Level>;

  // A conjunction from which a part's own variables are being removed.
  struct Product {
    struct Factor {
      Bdd function;
      Levels locals;
    };
    std::vector<Factor> factors;
    std::vector<std::vector<std::size_t>> conditions;  // see find_cases
    std::vector<bool> is_condition;                    // by clause
    std::vector<std::vector<std::size_t>> buckets;     // from the deepest level: factors with it
    std::size_t clauses = 0;                           // how many have become factors
    std::size_t removed = 0;                           // so many buckets are done
  };

  // The states at each distance from one end.
  struct Wave {
    std::vector<Bdd> rings;
    Bdd reached;
    std::uint64_t work = 0;
    bool closed = false;
  };

  Bdd conjoin(std::vector<Bdd> functions, Bdd hidden);
  void add_factor(Product& product, Bdd function, Levels locals) const;
  static void find_cases(const Machine& machine, const std::vector<Lits>& clauses,
                         Product& product);
  Bdd function_of(const Lits& clause);
  Bdd disjoin(std::span<const Bdd> functions);
  Bdd project(const std::vector<Lits>& clauses, Product& product);
  void prepare();
  Bdd image(Bdd states, bool forwards);
  void spread(bool forwards);
  std::pair<Lits, Bdd> pick(Bdd states);
  Trace trace();
  Diagram diagram_of(Bdd function);

  const Machine& machine_;
  std::size_t least_steps_;
  Bdds bdds_;
  std::vector<Bdds::Level> level_of_;
  std::vector<std::size_t> variable_at_;  // by level / 2
  std::array<Product, 3> products_;
  std::vector<Bdd> parts_;  // step, base and top, as they become ready
  Bdd before_;              // the conjunction of the state's variables at k-1
  Bdd after_;
  Wave forwards_;
  Wave backwards_;
};

}  // namespace stabcert
