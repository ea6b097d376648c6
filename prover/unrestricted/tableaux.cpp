#include "prover/unrestricted/tableaux.hpp"

#include "prover/unrestricted/attempt.hpp"

namespace stabcert::unrestricted {

Tableaux::Tableaux(Schema& schema, Guard guard, Construction construction, Effort& effort,
                   std::size_t capacity)
    : schema_(&schema),
      guard_(std::move(guard)),
      construction_(construction == Construction::general ? construction : Construction::lemma),
      effort_(&effort),
      capacity_(capacity),
      nodes_(schema, effort) {}

void Tableaux::close(Tactics& tactics) {
  ++attempts_;
  effort_->spend(20 * schema_->symbols.size());
  Probe probe(*schema_, static_cast<Integer>(5 + tactics.level()), hints_, *effort_, capacity_);
  Cells cells(*schema_, *effort_);
  try {
    root_ =
        close_tableau(nodes_, guard_, tactics, construction_, {*schema_, *effort_, probe, cells});
  } catch (const OpenBranch& open) {
    hints_.push_back(open.values());
    throw;
  }
}

Rule Tableaux::extract(std::vector<DeltaSymbol>& symbols) {
  return nodes_.extract(root_, construction_, symbols);
}

std::vector<std::pair<Tactics, std::uint64_t>> policies() {
  return {{Tactics(Tactics::Policy::instantiate), 2},
          {Tactics(Tactics::Policy::unfold), 1},
          {Tactics(Tactics::Policy::vary), 3}};
}

}  // namespace stabcert::unrestricted
