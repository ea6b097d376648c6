// Gives the search for a model, the tableau and a rival their turns.
#pragma once

#include "prover/tableau/options.hpp"

namespace stabcert {

// Finds a model if there is one, given time; without a deadline it spends a fixed amount of work.
// Throws GaveUp with the values that it has excluded. The global construction is not offered: the
// refutation then has the construction `lemma`, and says so.
Evidence search_general(Schema& schema, const Options& options, Record& record);

// Another search for a refutation, which is given a turn in each round, with the round's allowance.
using Rival = std::function<std::optional<Certificate>(std::uint64_t allowance)>;

// If the rival wins, `schema` becomes the one that its refutation is about.
Evidence search_general(Schema& schema, const Options& options, Record& record, const Rival& rival);

}  // namespace stabcert
