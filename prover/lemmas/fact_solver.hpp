// Decides finitely many facts over atoms with symbolic indices, such as a_i < a_j, P_{i,j} and
// i ≤ n. A SAT solver proposes an assignment, and the laws of numbers and of equality refute it by
// further facts, until no assignment is left or one has a model.
//
// Only the *relevant* literals of an assignment count: one true literal of each asserted clause,
// and of each clause that says what a relevant literal means. If p ∨ q is asserted and both are
// true, only p is relevant, and no instance is made for the sake of q.
//
// smt::PartSolver cannot serve here: it compares terms only if they are written at the same
// indices, which is all that a step of a system needs. Here a_i and a_j are equal wherever i = j
// is, and the caller reads the values of the indices to choose instances.
//
// Nor can the class Instances add the definitions of names. It leaves out an axiom whose guard is
// not known to hold, where we need the clause with its guard as comparisons, and it does not say
// which literal a clause defines, on which relevance rests.
#pragma once

#include "prover/base/meanings.hpp"
#include "prover/base/points.hpp"
#include "prover/lemmas/library.hpp"
#include "prover/sat/solver.hpp"
#include "prover/smt/interpretation.hpp"

namespace stabcert::lemmas {

enum class Truth : std::uint8_t { no, unknown, yes };

class FactSolver {
 public:
  static constexpr std::size_t max_locals = 200;

  // With `values` for the parameters, it is one instance: iterations and defined symbols are then
  // spelt out like the other names. Without, their meaning is for the caller to add.
  FactSolver(Library& library, Effort& effort, std::span<const Integer> values = {});
  FactSolver(const FactSolver&) = delete;
  FactSolver& operator=(const FactSolver&) = delete;
  ~FactSolver() = default;

  // The literal's number. The clauses that say what follows from it are added.
  Lit lit(const Literal& literal);

  // A variable that stands for no atom, by which facts are switched on.
  Lit selector();

  // Asserts the fact. With an `owner`, it counts only while that literal is relevant; with a
  // selector, only while that is assumed.
  void add(Fact fact, std::optional<Lit> owner = {}, std::optional<Lit> selector = {});

  // Adds the clauses that say what follows from a literal of a defined symbol.
  void unfold(Lit lit);

  // Makes one of the atom's two literals relevant in every model.
  void split(Lit lit) { splits_.push_back(lit); }

  // With a seed other than 0, the first value that is tried for each new atom is a random one.
  void vary(std::uint32_t seed) { seed_ = seed; }

  // Gives a local a value in every model.
  void declare(Variable variable) { values_.watch(variable); }

  bool solve(const Lits& assumptions);

  // After a refutation: the assumptions and the facts that it rests on.
  [[nodiscard]] const Lits& core() const { return solver_.core(); }
  [[nodiscard]] std::vector<std::pair<Fact, std::optional<Lit>>> facts_used() const;

  // After a model was found, until the next call of solve. A literal that only a law of equality
  // needs is_relevant, but is not among relevant().
  [[nodiscard]] std::span<const Lit> relevant() const { return {relevant_.data(), needed_}; }
  [[nodiscard]] bool is_relevant(Lit lit) const {
    return lit.code() < marks_.size() && marks_[lit.code()];
  }
  [[nodiscard]] smt::Value value(const Linear& term) const { return values_.value(term); }
  [[nodiscard]] Point values(const std::vector<Linear>& indices) const;
  [[nodiscard]] Point parameters() const;

  // What the relevant literals say of a formula, with these values for its variables. This and
  // cells() are in evaluate.cpp.
  [[nodiscard]] Truth evaluate(const Literal& literal, const Point& point) const;
  [[nodiscard]] std::optional<smt::Value> evaluate(const Term& term, const Point& point) const;

  // How often evaluate() has met a proposition, a defined symbol or a term without a value.
  [[nodiscard]] std::size_t misses() const { return misses_; }

  // The cells that the relevant literals give a value, in the words of a `v` line.
  [[nodiscard]] std::vector<std::string> cells() const;

  [[nodiscard]] std::size_t atoms() const { return atoms_.atoms().size(); }
  [[nodiscard]] Literal literal(Lit lit) const { return atoms_.literal(lit); }

  // The applications in a theory atom, at any depth, as variables of the vocabulary.
  [[nodiscard]] const std::vector<Variable>& applications(Lit lit) const {
    return applications_[lit.atom()];
  }
  [[nodiscard]] const smt::Vocabulary& vocabulary() const { return vocabulary_; }

  // A proposition, a defined symbol or an iteration: an atom whose value depends on its indices
  // alone, and is not settled by finitely many clauses.
  [[nodiscard]] bool is_cell(Lit lit) const {
    return means<Proposition, Recursion, Iteration>(symbol_of(lit));
  }

 private:
  struct Entry {
    Fact fact;
    Lits lits;  // the ways to satisfy it, the cheapest first
    std::optional<Lit> selector;
  };

  // A symbol with the values of its indices and arguments.
  using Address = std::pair<SymbolId, std::vector<smt::Value>>;

  [[nodiscard]] const Symbol& symbol_of(Lit lit) const {
    return library_->schema()[atoms_.atoms()[lit.atom()].symbol];
  }
  void add_variable();
  void read_atom(std::size_t variable);
  Lit need(const Literal& literal);
  void define_pending();
  void define(Lit lit);
  std::optional<std::size_t> store(Fact fact, std::optional<Lit> selector = {});

  [[nodiscard]] bool holds(Lit lit) const {
    return solver_.holds({lit.atom(), false}) != lit.negative();
  }
  void mark(Lit lit);
  void satisfy(std::size_t entry);
  void follow_marks();

  // In laws.cpp. Each `breaks_` returns whether the relevant literals break that law, and if so
  // adds its instance.
  bool has_model();
  bool breaks_arithmetic();
  bool breaks_integers();
  bool breaks_transitivity();
  bool breaks_atom_congruence();
  bool breaks_term_congruence();
  void equate(Variable one, Variable other);
  void enforce(Fact law);
  [[nodiscard]] Address address_of(const Atom& head, std::span<const Linear> arguments = {}) const;

  Library* library_;
  Effort* effort_;
  Point fixed_;  // the values of the parameters, or nothing
  smt::Vocabulary vocabulary_;
  smt::Interpretation values_;
  Proof proof_;
  Solver solver_;

  Part atoms_;                                       // only numbers them, and has no clauses
  std::vector<std::vector<Variable>> applications_;  // by atom
  std::vector<Entry> entries_;
  std::map<Lits, std::size_t> by_clause_;
  std::size_t solved_ = 0;  // entries that the solver has
  std::vector<std::size_t> asserted_;
  std::vector<std::vector<std::size_t>> owned_;  // by literal
  std::vector<bool> defined_;                    // by literal
  Lits undefined_;
  // Work that is done and not yet spent. Spending may throw, so it waits until the tables agree.
  std::uint64_t owed_ = 0;
  Lits splits_;
  std::uint32_t seed_ = 0;

  std::vector<bool> marks_;  // by literal
  Lits relevant_;
  std::size_t followed_ = 0;  // relevant literals whose clauses are satisfied
  std::size_t needed_ = 0;    // relevant literals that the assertions need
  std::map<Address, Lit> atoms_at_;
  std::map<Address, Variable> terms_at_;
  mutable std::size_t misses_ = 0;
};

}  // namespace stabcert::lemmas
