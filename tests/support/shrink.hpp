#pragma once

#include <functional>

#include "tests/support/tree.hpp"

namespace stabcert::testing {

// Makes a tree smaller, one change at a time, for as long as `fails` stays true of it. A change can
// leave the tree ill-formed, by a negative index of a defined symbol; `fails` should then say no.
Tree shrink(Tree tree, const std::function<bool(const Tree&)>& fails);

}  // namespace stabcert::testing
