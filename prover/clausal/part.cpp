#include "prover/clausal/part.hpp"

namespace stabcert {

std::size_t AtomHash::operator()(const Atom& atom) const {
  std::size_t hash = number(atom.symbol);
  const auto mix = [&](auto value) {
    hash = (hash ^ hash >> 29U) * 0x9E3779B97F4A7C15U + static_cast<std::size_t>(value);
  };
  for (const Linear& index : atom.indices) {
    mix(index.constant);
    for (const auto& [variable, coefficient] : index.monomials) {
      mix(variable);
      mix(coefficient);
    }
  }
  return hash;
}

std::size_t Part::variable(const Atom& atom) {
  const auto [entry, is_new] = variables_.try_emplace(atom, atoms_.size());
  if (is_new) {
    atoms_.push_back(atom);
  }
  return entry->second;
}

std::optional<std::size_t> Part::find(const Atom& atom) const {
  const auto found = variables_.find(atom);
  return found == variables_.end() ? std::nullopt : std::optional(found->second);
}

void Part::add(const Clause& clause, Source source) {
  Lits lits;
  lits.reserve(clause.size());
  for (const Literal& literal : clause) {
    lits.push_back(lit(literal));
  }
  if (normalise(lits)) {
    clauses_.push_back(std::move(lits));
    sources_.push_back(std::move(source));
  }
}

}  // namespace stabcert
