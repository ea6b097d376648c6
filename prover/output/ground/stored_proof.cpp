#include "prover/output/ground/stored_proof.hpp"

#include <unordered_map>

namespace stabcert {

Sink limited(std::size_t max_literals, Sink sink) {
  return [max_literals, sink = std::move(sink),
          literals = std::size_t{0}](const Inference& inference) mutable {
    literals += inference.resolvent.size();
    if (literals > max_literals) {
      throw LimitReached(
          "the resolvents have more than the limit of " + std::to_string(max_literals) +
          " literals; those of `--construction lemma` are shortest, with `--names` or `--to lrat`");
    }
    if (sink) {
      sink(inference);
    }
  };
}

StoredProof store(const ProofSource& derivation, std::size_t max_literals) {
  StoredProof stored;
  std::unordered_map<std::uint32_t, ClauseId> leaves;
  std::vector<ClauseId> derived;
  const auto line = [&](LineId id) {
    if (id.derived) {
      return derived[id.position];
    }
    const auto [entry, is_new] = leaves.try_emplace(id.position);
    if (is_new) {
      entry->second = stored.proof.leaf(id.position);
    }
    return entry->second;
  };
  const auto keep = [&](const Inference& inference) {
    const ClauseId first = line(inference.first);
    std::vector<Link> links;
    for (const auto& [pivot, clause] : inference.links) {
      links.push_back({pivot, line(clause)});
    }
    stored.root = derived.emplace_back(stored.proof.chain(first, links));
  };
  Resolver resolver(limited(max_literals, keep), Steps::chains);
  derivation(resolver);
  return stored;
}

void replay(const StoredProof& stored, Resolver& resolver,
            const std::function<Line(std::size_t)>& leaf) {
  const Proof& proof = stored.proof;
  std::vector<Line> lines(proof.size());
  for (const ClauseId id : proof.cone(std::vector{stored.root})) {
    if (proof.is_leaf(id)) {
      lines[number(id)] = leaf(proof.tag(id));
      continue;
    }
    resolver.start(lines[number(proof.first(id))]);
    for (const Link& link : proof.links(id)) {
      resolver.resolve(link.pivot, lines[number(link.clause)]);
    }
    lines[number(id)] = resolver.finish();
  }
}

}  // namespace stabcert
