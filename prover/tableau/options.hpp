// What every procedure takes, and what it gives back.
#pragma once

#include <string>

#include "common/certificate.hpp"
#include "prover/base/budget.hpp"
#include "prover/reduce/system.hpp"
#include "prover/tableau/tableau.hpp"

namespace stabcert {

enum class Strategy : std::uint8_t { learn, stab, dpll };

struct Options {
  Construction construction = Construction::lemma;
  Strategy strategy = Strategy::learn;
  bool keep_tableaux = false;  // for pictures and statistics
  Budget budget;
  std::string lemmas;  // the bytes of a file of lemmas, or none
};

// A closed tableau, with the system whose atoms and clauses it refers to.
struct ClosedTableau {
  System system;
  Tableau tableau;
};

// What a search leaves behind besides its evidence.
struct Record {
  std::vector<ClosedTableau> tableaux;                      // with Options::keep_tableaux
  std::vector<std::pair<std::string, std::size_t>> counts;  // for people, by name
};

using Evidence = std::variant<Refutation, Model>;

}  // namespace stabcert
