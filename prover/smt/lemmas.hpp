// Finds theory lemmas, with their evidence, against an assignment to the atoms of a part.
#pragma once

#include "prover/clausal/instances.hpp"
#include "prover/smt/interpretation.hpp"

namespace stabcert::smt {

class Lemmas {
 public:
  // `facts` hold of the counters wherever the part is used.
  Lemmas(Part& part, Vocabulary& vocabulary, Guard facts, Effort& effort);
  Lemmas(const Lemmas&) = delete;
  Lemmas& operator=(const Lemmas&) = delete;
  ~Lemmas() = default;

  // Adds clauses or atoms to the part so that the assignment, which must be total and satisfy the
  // part, cannot come again. Returns false if it has a model in the theory.
  bool exclude(const std::function<bool(Lit)>& holds);

  // To be called when the part has gained atoms from elsewhere.
  void read_new_atoms();

  // It has the model, after `exclude` has found one.
  Interpretation& values() { return values_; }

  // The atoms, since the last call, that an assignment must decide though no clause has them.
  std::vector<std::size_t> take_splits() { return std::exchange(splits_, {}); }

 private:
  bool takes_stages(std::size_t length);
  std::vector<Atom> shorten(const Linear& start, const std::vector<Atom>& path);
  Atom equality(const Linear& left, const Linear& right);

  bool transitivity(const std::function<bool(Lit)>& holds);
  bool farkas(const std::function<bool(Lit)>& holds);
  bool split();
  bool state_facts();
  bool congruence();

  Part& part_;
  Vocabulary& vocabulary_;
  Effort& effort_;
  Guard unstated_facts_;
  Instances instances_;
  Interpretation values_;
  std::size_t long_lemmas_ = 0;
  std::size_t read_ = 0;  // atoms of the part
  std::vector<std::size_t> splits_;
  std::map<std::pair<Linear, Linear>, Atom> equalities_;  // by their sides, in order
};

}  // namespace stabcert::smt
