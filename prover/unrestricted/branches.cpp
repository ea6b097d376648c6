#include "prover/unrestricted/branches.hpp"

#include <algorithm>

#include "prover/base/text.hpp"
#include "prover/clausal/instances.hpp"
#include "prover/clausal/model.hpp"
#include "prover/clausal/rule_builder.hpp"
#include "prover/unrestricted/descent.hpp"

namespace stabcert::unrestricted {
namespace {

constexpr std::size_t max_holes = 12;

std::optional<Lit> complementary(Lits lits) {
  return normalise(lits) ? std::nullopt
                         : std::optional(*std::ranges::adjacent_find(lits, {}, &Lit::atom));
}

bool same_iteration(const Literal& a, const Literal& b) {
  return ending_at(a, 0) == ending_at(b, 0);
}

}  // namespace

Branches::Branches(const Expand& expand, const Facts& facts, const Context& context)
    : expand_(&expand),
      facts_(&facts),
      context_(&context),
      solver_(context.effort.budget(), &proof_) {
  for (const Atom& atom : expand.unfolded) {
    unfolded_.insert(facts.normal(Literal{atom}).atom);
  }
  for (const Member& member : expand.members) {
    assumptions_.push_back(lit(member.literal));
    define(assumptions_.back());
  }
}

void Branches::add(const Clause& clause, Step step) {
  context_->effort.spend(100 + 30 * clause.size());
  const std::size_t position = part_.clauses().size();
  part_.add(clause, {std::move(step)});
  if (position < part_.clauses().size()) {
    solver_.add(part_.clauses()[position], proof_.leaf(position));
  }
}

// Whether this expansion takes the literal apart. Defined symbols at one index are unfolded
// together, and an iteration that is known to be short is unfolded to its end.
bool Branches::is_open(const Literal& literal) const {
  const Schema& schema = context_->schema;
  if (is_defined(schema, literal)) {
    return std::ranges::any_of(unfolded_, [&](const Atom& atom) {
      return is_defined(schema, {atom}) && atom.indices == literal.atom.indices;
    });
  }
  if (is_iteration(schema, literal)) {
    const Linear length = literal.atom.indices.back() - low_of(schema, literal) + 1;
    return unfolded_.contains(literal.atom) || facts_->holds(expand_->short_range - length);
  }
  return is_compound(schema, literal);
}

void Branches::define(const Literal& literal, AxiomId id, Lits& pending) {
  const Axiom& axiom = context_->schema[id];
  const Guard guard = stabcert::instantiate(axiom.guard, literal.atom.indices);
  Consequence consequence{{}, facts_->missing(guard)};
  if (consequence.undecided && facts_->excludes(guard)) {
    return;
  }
  if (!consequence.undecided) {
    Clause clause{~literal};
    for (const Literal& alternative : std::span(axiom.clause).subspan(1)) {
      clause.push_back(facts_->normal(stabcert::instantiate(alternative, literal.atom.indices)));
      consequence.alternatives.push_back(part_.lit(clause.back()));
      pending.push_back(consequence.alternatives.back());
    }
    add(clause, Instance{id, literal.atom.indices});
  }
  consequences_.emplace(part_.lit(literal), std::move(consequence));
}

void Branches::define(Lit start) {
  for (Lits pending{start}; !pending.empty();) {
    const Lit next = pending.back();
    pending.pop_back();
    const Literal literal = part_.literal(next);
    if (!defined_.insert(next).second || !is_open(literal)) {
      continue;
    }
    opened_.insert(next);
    for (const AxiomId id : definition_of(context_->schema, literal)) {
      define(literal, id, pending);
    }
  }
}

void Branches::instantiate(const Literal& iteration, const Literal& body, const Appeal& appeal) {
  close({~body, iteration}, appeal);
  consequences_.emplace(lit(iteration), Consequence{{lit(body)}, {}});
  define(lit(body));
}

void Branches::close(const Clause& literals, const Appeal& appeal) {
  Clause clause;
  Lits taken;
  for (const Literal& literal : literals) {
    clause.push_back(~facts_->normal(literal));
    taken.push_back(lit(literal));
  }
  if (!complementary(taken)) {
    appeals_[part_.clauses().size()] = std::move(taken);
    add(clause, Call{static_cast<DeltaId>(appeal.node), appeal.arguments, {}});
  }
}

// The ∨ rule. An alternative that the branch has already costs nothing.
Lit Branches::chosen(const Lits& alternatives, const std::set<Lit>& branch) const {
  const auto cost = [&](Lit lit) {
    const bool iterates = is_iteration(context_->schema, part_.literal(lit));
    return std::tuple(!solver_.holds(lit), !branch.contains(lit), iterates);
  };
  return std::ranges::min(alternatives, {}, cost);
}

std::variant<AllClosed, Members, Compare> Branches::next() {
  solver_.reserve(part_.atoms().size());
  if (!solve_counted(solver_, assumptions_, context_->effort, 100 + 10 * part_.atoms().size())) {
    return AllClosed{};
  }
  std::set<Lit> branch;
  Lits order;
  const auto reach = [&](Lit lit) {
    if (branch.insert(lit).second) {
      order.push_back(lit);
    }
  };
  std::ranges::for_each(assumptions_, reach);
  for (std::size_t j = 0; j < order.size(); ++j) {  // NOLINT(*-loop-convert): it grows
    for (auto [at, end] = consequences_.equal_range(order[j]); at != end; ++at) {
      if (const std::optional<Linear>& condition = at->second.undecided) {
        return Compare{*condition};
      }
      reach(chosen(at->second.alternatives, branch));
    }
  }
  std::erase_if(order, [this](Lit lit) { return opened_.contains(lit); });
  return members_of(order);
}

// A literal that was a member before keeps the indices that it had, not their normal form. After
// It(k) is unfolded, It(k-1) inherits its holes.
Members Branches::members_of(const Lits& literals) {
  Members result;
  for (const Lit own : literals) {
    Member& member = result.emplace_back(Member{part_.literal(own), {}});
    if (const auto old = std::ranges::find(assumptions_, own); old != assumptions_.end()) {
      member = expand_->members[static_cast<std::size_t>(old - assumptions_.begin())];
    } else if (is_iteration(context_->schema, member.literal)) {
      for (const Member& longer : expand_->members) {
        if (unfolded_.contains(facts_->normal(longer.literal).atom) &&
            same_iteration(facts_->normal(longer.literal), member.literal)) {
          member.holes = longer.holes;
        }
      }
    }
    const std::size_t excess = std::max(member.holes.size(), max_holes) - max_holes;
    member.holes.erase(member.holes.begin(),
                       member.holes.begin() + static_cast<std::ptrdiff_t>(excess));
  }
  return result;
}

Rule Branches::rule(const Goal& goal, Construction construction) {
  const std::optional<Lit> clash = complementary(assumptions_);
  const ClauseId goal_line = solver_.core_line();
  if (construction == Construction::lemma) {
    const ClauseId line = clash ? proof_.split(clash->atom()) : goal_line;
    return rule_from(part_, proof_, {&line, 1}, facts_->where());
  }
  const Lits premises =
      mapped(goal.members, [&](const Member& member) { return lit(member.literal); });
  std::vector<std::size_t> core;
  for (const ClauseId line : clash ? std::vector<ClauseId>{} : proof_.cone({&goal_line, 1})) {
    if (proof_.is_leaf(line) && proof_.tag(line) < part_.clauses().size()) {
      core.push_back(proof_.tag(line));
    }
  }
  RuleBuilder builder(part_, premises.size());
  const ClauseId result = descend({part_, premises, core, appeals_}, builder, context_->effort);
  return std::move(builder).finish(facts_->where(), {result});
}

}  // namespace stabcert::unrestricted
