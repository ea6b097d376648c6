// Proposes invariants: formulas that hold in small models of the hypotheses. Each clause of one or
// two literals from a pool of atoms, such as a_x ≤ a_y, gets the greatest region in which no model
// falsifies it, such as 0 ≤ x ≤ y ≤ n. None is believed until it is proved.
#pragma once

#include <set>

#include "prover/lemmas/regions.hpp"
#include "prover/lemmas/samples.hpp"

namespace stabcert::lemmas {

class Guesser {
 public:
  // The conjunct at `goal` is no hypothesis. The guesser names formulas in its own library.
  Guesser(Library library, std::size_t goal, Effort& effort);

  // Whether the hypotheses have small models, without which there is nothing to go by.
  [[nodiscard]] bool has_samples() const { return !instances_.empty(); }

  // The goal at every k, with k for some occurrences of a parameter: from a_0 > a_n comes
  // ⋀ k=0..n a_0 <= a_k.
  std::vector<std::string> general_goals();

  // Appends the pieces of a closed formula.
  void take(const std::string& formula, std::vector<Piece>& pieces);

  // Clauses of so many literals over two counters, each with the greatest range in which it holds.
  // They are appended as they are found. None follows at once from those before it.
  void find_clauses(std::size_t literals, std::vector<Piece>& pieces);

  Library& library() { return library_; }

 private:
  struct SmallInstance {
    std::unique_ptr<FactSolver> hypotheses;
    Pairs box = 0;  // the pairs that some region has
    // By model and literal of the pool: where the model leaves it free to be false.
    std::vector<std::vector<Pairs>> doubts;
  };

  using Choice = std::vector<std::size_t>;  // literals of the pool: atom a is 2a, its negation 2a+1

  [[nodiscard]] std::string general_goal(const std::vector<Variable>& parameters,
                                         std::uint64_t chosen) const;
  void make_pool();
  void settle(SmallInstance& instance);
  void sample(SmallInstance& instance);
  [[nodiscard]] Literal literal(std::size_t code) const;
  [[nodiscard]] Clause clause_at(const Choice& choice, int pair) const;
  [[nodiscard]] std::vector<Pairs> undoubted(const Choice& choice) const;
  [[nodiscard]] const Region* greatest_region(const Choice& choice) const;
  bool refutes(FactSolver& solver, const Lits& assumptions) const;
  bool follows(FactSolver& solver, const Choice& choice, Pairs pairs) const;
  [[nodiscard]] bool has_counter(const Choice& choice, Variable counter) const;
  void know(const Fact& fact);
  bool is_known(const Piece& piece);
  void consider(const Choice& choice, std::vector<Piece>& pieces);

  Library library_;
  Effort* effort_;
  std::vector<Literal> conjuncts_;
  std::size_t goal_;
  std::vector<SmallInstance> instances_;
  // The schema's clauses and the guesses so far, at the two counters and nowhere else.
  FactSolver known_;
  std::uint64_t patience_;                    // the work for one question about an instance
  std::vector<std::set<SymbolId>> subjects_;  // the declared symbols in each atom of the pool
  std::vector<Atom> pool_;                    // over local(0) and local(1)
  std::vector<Region> regions_;               // the greatest first
};

// The atoms of which Guesser makes clauses, over local(0) and local(1), the simplest first.
// The samples have models of instances, the largest first, which suggest linear equalities.
std::vector<Atom> atom_pool(Library& library, std::span<const FactSolver* const> samples);

}  // namespace stabcert::lemmas
