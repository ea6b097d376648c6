// Decides single instances by expanding them according to the semantics. It uses neither the
// axioms of the clausal reading nor any part of the prover.
#pragma once

#include <optional>

#include "common/schema.hpp"
#include "tests/support/tree.hpp"

namespace stabcert::testing {

// `parameters` names every parameter of the tree.
bool satisfiable(const Tree& tree, const Values& parameters);

// `parameters` has one value for each of Schema::parameters. Throws std::invalid_argument on a
// theory atom.
bool satisfiable(const Schema& schema, const std::vector<Integer>& parameters);

// The least n up to `most` at which a tree with no other parameter has a model.
std::optional<Integer> least_n(const Tree& tree, Integer most);

// The first values of the parameters, each up to `most`, at which there is a model.
std::optional<std::vector<Integer>> first_model(const Schema& schema, Integer most);

}  // namespace stabcert::testing
