#include "prover/clausal/part.hpp"

#include "prover/base/text.hpp"

namespace stabcert {

std::size_t AtomHash::operator()(const Atom& atom) const {
  std::size_t hash = 0;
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
  // Symbols that are numbered together are used together, so they get neighbouring buckets.
  return (hash * 0x9E3779B97F4A7C15U >> 32U) + number(atom.symbol);
}

std::size_t Part::bucket_of(const Atom& atom) const {
  return AtomHash{}(atom) & (buckets_.size() - 1);
}

std::size_t Part::variable(const Atom& atom) {
  if (const std::optional<std::size_t> known = find(atom)) {
    return *known;
  }
  atoms_.push_back(atom);
  if (atoms_.size() > buckets_.size()) {
    buckets_.assign(std::max<std::size_t>(4 * buckets_.size(), 16), 0);
    next_in_bucket_.clear();
  }
  while (next_in_bucket_.size() < atoms_.size()) {
    std::uint32_t& first = buckets_[bucket_of(atoms_[next_in_bucket_.size()])];
    next_in_bucket_.push_back(first);
    first = static_cast<std::uint32_t>(next_in_bucket_.size());
  }
  return atoms_.size() - 1;
}

std::optional<std::size_t> Part::find(const Atom& atom) const {
  for (std::size_t link = atoms_.empty() ? 0 : buckets_[bucket_of(atom)]; link != 0;
       link = next_in_bucket_[link - 1]) {
    if (atoms_[link - 1] == atom) {
      return link - 1;
    }
  }
  return std::nullopt;
}

Lits Part::lits(const Clause& literals) {
  return mapped(literals, [this](const Literal& literal) { return lit(literal); });
}

void Part::add(const Clause& clause, Source source) {
  if (Lits own = lits(clause); normalise(own)) {
    clauses_.push_back(std::move(own));
    sources_.push_back(std::move(source));
  }
}

}  // namespace stabcert
