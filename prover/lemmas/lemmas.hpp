// Refutes a schema through lemmas, the user's and our own. This is the calculus for tables, and for
// theory atoms at several counters. A lemma is a closed further formula, and a Δ-symbol derives it.
//
//   proving one formula           instantiation.hpp; orders.hpp picks the counter of the induction
//   which instances               matching.hpp, patterns.hpp
//   the instances so far          fact_solver.hpp: resolution, Farkas's lemma and congruence
//     what their model says       evaluate.cpp; laws.cpp holds it to arithmetic and equality
//   witnesses become recursion    descent.hpp
//   the certificate so far        library.hpp
//   the user's lemmas             file.hpp; samples.hpp finds a case in which one fails
//   our own                       guess.hpp proposes, and invariants.hpp keeps what is inductive
//   their atoms and their ranges  pool.cpp, regions.hpp
#pragma once

#include <set>

#include "prover/base/effort.hpp"
#include "prover/lemmas/file.hpp"
#include "prover/lemmas/library.hpp"
#include "prover/lemmas/samples.hpp"
#include "prover/tableau/options.hpp"

namespace stabcert::lemmas {

// Works in rounds, between which another search may run. What a round has proved stays.
class Argument {
 public:
  // `file` has the bytes of a file of lemmas, or none. Throws LemmaError.
  Argument(Schema schema, std::string_view file, const Budget& budget);

  // Tries each of the user's lemmas that is still open, with this much work for one attempt.
  void prove_lemmas(std::uint64_t allowance);

  // Whether one is proved, and none has shown that the schema has a model.
  [[nodiscard]] bool has_useful_lemmas() const;

  // The lemmas, and then the schema: as it stands, and through invariants. Without a deadline, the
  // rounds stop doing anything after a fixed amount of work. After a certificate, none may follow.
  std::optional<Certificate> round(std::uint64_t allowance, bool guesses = true);

  // The part of a round that follows prove_lemmas.
  std::optional<Certificate> finish(std::uint64_t allowance, bool guesses);

  // A line for each lemma that is not proved.
  [[nodiscard]] std::vector<std::string> remarks() const;

  // Lines that say what has been proved, and which case was not refuted.
  [[nodiscard]] std::vector<std::string> open_obligation() const;

  void count(Record& record) const;

 private:
  struct Entry {
    Lemma lemma;
    bool proved = false;
    bool sampled = false;
    std::optional<Failure> failure;
    std::string open_case;
  };

  bool prove(const std::string& formula, std::uint64_t allowance, std::string* open_case = nullptr,
             std::uint32_t seed = 0);
  bool prove_in_any_order(const std::string& formula, std::uint64_t allowance,
                          std::string* open_case);
  bool refute(std::uint64_t allowance);
  bool refute_by_guesses(std::size_t goal, std::uint64_t allowance);
  std::vector<DeltaId> assumed(Library& scratch) const;
  void allow(std::uint64_t units);

  Effort effort_;
  std::uint64_t round_end_ = 0;  // of the effort
  std::vector<Entry> entries_;
  Library library_;
  std::vector<DeltaId> proved_;
  std::vector<std::string> formulas_;    // of these
  std::vector<std::string> invariants_;  // the lemmas of our own among them
  // The formulas that more work would not prove from so many lemmas.
  std::set<std::pair<std::string, std::size_t>> hopeless_;
  std::string open_case_;
  std::uint32_t restarts_ = 0;
  std::size_t attempts_ = 0;
  std::size_t guesses_ = 0;
};

}  // namespace stabcert::lemmas
