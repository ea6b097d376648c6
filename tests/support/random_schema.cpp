#include "tests/support/random_schema.hpp"

#include <algorithm>

#include "tests/support/oracle.hpp"
#include "tests/support/random_formula.hpp"

namespace stabcert::testing {
namespace {

bool has_model(const Tree& tree, Family family, Integer least, Integer most) {
  for (Integer n = least; n <= most; ++n) {
    for (Integer m = 0; m <= (family == Family::general ? most : 0); ++m) {
      if (satisfiable(tree, {{"n", n}, {"m", m}})) {
        return true;
      }
    }
  }
  return false;
}

bool iterates(const Formula& formula) {
  return formula.kind == Kind::all || formula.kind == Kind::some ||
         std::ranges::any_of(formula.operands, iterates);
}

// The last conjunct has no model alone, or else those without an iteration have none.
bool plainly_false(const Tree& tree, Family family) {
  Tree part = tree;
  part.conjuncts = {tree.conjuncts.back()};
  if (!has_model(part, family, 2, 3)) {
    return true;
  }
  part = tree;
  std::erase_if(part.conjuncts, iterates);
  return tree.definitions.empty() && !has_model(part, family, 2, 3);
}

// Takes out the conjuncts without which there is still no model up to `most`, save a few.
void thin_out(Tree& tree, Family family, Integer most, RandomFormulas& random, Size size) {
  for (std::size_t j = tree.conjuncts.size(); j-- > 0;) {
    Tree rest = tree;
    rest.conjuncts.erase(rest.conjuncts.begin() + static_cast<std::ptrdiff_t>(j));
    if ((size == Size::small || random.chance(75)) && !has_model(rest, family, 0, most)) {
      tree = std::move(rest);
    }
  }
}

// F ∧ ¬F', where F' says the same as F, or nearly, in other words.
void add_twins(Tree& tree, RandomFormulas& random) {
  Formula formula = random.conjunct();
  while (!iterates(formula)) {
    formula = random.conjunct();
  }
  const bool flawed = random.chance(35);
  tree.conjuncts = {formula, {Kind::negation, {}, {}, {random.rewritten(formula, flawed)}}};
}

}  // namespace

Tree random_schema(Family family, std::uint64_t seed, Size size) {
  RandomFormulas random(family, seed, size);
  Tree tree = random.declarations();
  if (random.chance(15)) {
    add_twins(tree, random);
    return tree;
  }
  // Conjuncts are added until no instance up to `most` has a model. If a later one is to keep its
  // model, a conjunct that would take it away is passed over.
  const bool keep_later = random.chance(40);
  const Integer most = keep_later ? random.between(0, 2) : 3;
  const std::size_t longest = size == Size::small ? 6 : 9;
  for (int tries = 0; tries < 40 && tree.conjuncts.size() < longest; ++tries) {
    tree.conjuncts.push_back(random.conjunct());
    if (keep_later ? !has_model(tree, family, most + 1, most + 3) : plainly_false(tree, family)) {
      tree.conjuncts.pop_back();
    } else if (!has_model(tree, family, 0, most)) {
      thin_out(tree, family, most, random, size);
      break;
    }
  }
  return tree;
}

}  // namespace stabcert::testing
