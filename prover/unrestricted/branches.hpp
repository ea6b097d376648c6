// The propositional rules on one case of a node. A SAT solver finds the branches that they leave
// open, one after the other, and each is then closed by an appeal to a node.
//
// It adds the definitions of names itself, not through clausal/instances.hpp. That leaves out an
// axiom whose guard is not known to hold. Here such a guard is remembered, since a branch that
// needs the axiom must split on it, and so is the literal that each clause belongs to.
#pragma once

#include "prover/clausal/part.hpp"
#include "prover/unrestricted/moves.hpp"

namespace stabcert::unrestricted {

struct AllClosed {};

class Branches {
 public:
  // The arguments must outlive the object.
  Branches(const Expand& expand, const Facts& facts, const Context& context);

  // Lets the branches that hold It(x.., k) use its body at the counter. The appeal says that they
  // cannot be apart.
  void instantiate(const Literal& iteration, const Literal& body, const Appeal& appeal);

  // Closes every branch that holds the literals, which are the node's at the appeal's arguments.
  void close(const Clause& literals, const Appeal& appeal);

  // The literals of an open branch, those to drop first at the front; or a condition on which its
  // expansion depends.
  std::variant<AllClosed, Members, Compare> next();

  // Once all are closed: the rule of the goal's symbol. A call has the number of the node.
  Rule rule(const Goal& goal, Construction construction);

 private:
  // One axiom of a literal: ¬literal ∨ alternatives, or else a condition of its guard that the
  // facts leave open.
  struct Consequence {
    Lits alternatives;
    std::optional<Linear> undecided;
  };

  Lit lit(const Literal& literal) { return part_.lit(facts_->normal(literal)); }
  void add(const Clause& clause, Step step);
  [[nodiscard]] bool is_open(const Literal& literal) const;
  void define(Lit start);
  void define(const Literal& literal, AxiomId id, Lits& pending);
  [[nodiscard]] Lit chosen(const Lits& alternatives, const std::set<Lit>& branch) const;
  [[nodiscard]] Members members_of(const Lits& literals);

  const Expand* expand_;
  const Facts* facts_;
  const Context* context_;
  Part part_;
  Proof proof_;
  Solver solver_;
  Lits assumptions_;
  std::set<Atom> unfolded_;
  std::set<Lit> defined_;
  std::set<Lit> opened_;
  std::multimap<Lit, Consequence> consequences_;
  std::map<std::size_t, Lits> appeals_;  // by clause: the literals that the callee takes
};

}  // namespace stabcert::unrestricted
