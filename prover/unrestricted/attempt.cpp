#include "prover/unrestricted/attempt.hpp"

#include <algorithm>

#include "prover/unrestricted/branches.hpp"
#include "prover/unrestricted/countdown.hpp"
#include "prover/unrestricted/purity.hpp"

namespace stabcert::unrestricted {
namespace {

constexpr std::size_t max_splits = 200;  // on the way to one rule
constexpr std::size_t max_loop_splits = 4;

// One case of a node.
struct Case {
  std::size_t node = 0;
  Facts facts;
  Members members;  // those that are not idle in this case
  std::size_t splits = 0;
  std::size_t loop_splits = 0;
};

bool is_called(const Appeal& appeal, const Rule& rule) {
  return std::ranges::any_of(rule.steps, [&](const Step& step) {
    const auto* call = std::get_if<Call>(&step);
    return call != nullptr && number(call->callee) == appeal.node &&
           call->arguments == appeal.arguments;
  });
}

class Attempt {
 public:
  Attempt(Nodes& nodes, const Tactics& tactics, Construction construction, const Context& context)
      : nodes_(nodes),
        tactics_(tactics),
        construction_(construction),
        context_(context),
        schema_(context.schema) {}

  std::size_t run(const Guard& guard) {
    const std::size_t root = nodes_.add({{{}, local(0), guard, {{schema_.formula, {}}}, {}}});
    expand(root);
    return root;
  }

  [[nodiscard]] const std::vector<Signature>& branch() const { return signatures_; }

 private:
  // The appeals of a rule in the making, whose edges stay only if the rule uses them.
  using Appeals = std::vector<std::pair<Appeal, Edge>>;

  // Closes a new node. A branch that is long, wide or keeps repeating one kind of node is taken for
  // one that never closes.
  void expand(std::size_t node) {
    const Goal& goal = nodes_[node].goal;
    const std::size_t room = 4 + tactics_.level();
    signatures_.push_back(signature_of(goal.members, schema_));
    const auto recurrences =
        static_cast<std::size_t>(std::ranges::count(signatures_, signatures_.back()));
    if (path_.size() > 12 * room || recurrences > room * room / 2 + 4 ||
        goal.members.size() > 8 * room) {
      throw Abandoned();
    }
    path_.push_back(node);
    nodes_[node].cases = close({node, context_.facts_of(goal), goal.members});
    path_.pop_back();
    signatures_.pop_back();
  }

  Cases close(Case at) {
    if (at.facts.impossible()) {
      return at.facts.where().empty() ? Cases{Impossible{}}
                                      : Cases{at.facts.renumbered(Rule{at.facts.where()})};
    }
    if (at.splits++ > max_splits) {
      throw Abandoned();
    }
    const Move move = choose(at);
    return std::visit([&](const auto& kind) { return this->apply(kind, at); }, move);
  }

  [[nodiscard]] bool closes_at_once(const Case& at) const {
    std::set<Literal> seen;
    return std::ranges::any_of(at.members, [&](const Member& member) {
      return seen.contains(~*seen.insert(at.facts.normal(member.literal)).first);
    });
  }

  // The moves that need no choice come first: the rules for ∧ and ∨, an equation that is unsolved,
  // and a loop that holds already. Then idle members are dropped, and closure and loops get their
  // case splits. Only then does the tactic pick an iteration.
  Move choose(Case& at) {
    if (nodes_[at.node].countdown) {
      return Expand{at.members, {at.members.back().literal.atom}, {}};
    }
    const auto compound = [&](const Member& member) {
      return is_compound(schema_, member.literal);
    };
    if (closes_at_once(at) || std::ranges::any_of(at.members, compound)) {
      return Expand{at.members, {}, {}};
    }
    if (at.facts.unsolved()) {
      return reduce_equation(*at.facts.unsolved());
    }
    const std::optional<Loop> loop = nodes_.loop(at.node, at.members, at.facts);
    if (loop && !loop->missing) {
      return Expand{at.members, {}, {}};
    }
    Goal goal = goal_of(at.members, {}, at.facts);
    Samples samples = confirm(goal, context_);
    if (at.splits > 1) {
      drop_idle(goal.members, samples, at.facts, context_);
    }
    const bool loop_is_kept = goal.members.size() == at.members.size();
    at.members = std::move(goal.members);
    if (const std::optional<Compare> split = disequation(at.members, at.facts, schema_)) {
      return *split;
    }
    if (loop && loop_is_kept && at.loop_splits++ < max_loop_splits) {
      return Compare{*loop->missing};
    }
    const Tactic tactic = tactics_.of(signatures_.back());
    Move move = tactic.unfolds
                    ? unfold_longest(at.members, at.facts, context_)
                    : instantiate_needed(at.members, at.facts, samples, tactic.upwards, context_);
    if (auto* expansion = std::get_if<Expand>(&move)) {
      expansion->short_range = tactic.short_range;
    }
    return move;
  }

  Cases close_under(Case at, Facts facts) {
    at.facts = std::move(facts);
    return close(std::move(at));
  }

  Cases apply(const Compare& move, const Case& at) {
    const Linear condition = rounded(move.condition);
    Test test{at.facts.renumbered(condition), {}};
    test.cases.push_back(close_under(at, at.facts.with(condition)));
    test.cases.push_back(close_under(at, at.facts.with(complement(condition))));
    return {std::move(test)};
  }

  Cases apply(const Divide& move, const Case& at) {
    if (move.divisor > static_cast<Integer>(max_splits)) {
      throw Abandoned();
    }
    Division division{at.facts.renumbered(move.dividend), {}};
    for (Integer residue = 0; residue < move.divisor; ++residue) {
      division.cases.push_back(
          close_under(at, at.facts.divided(move.dividend, move.divisor, residue)));
    }
    return {std::move(division)};
  }

  Cases apply(const Witness& move, const Case& at) {
    Goal goal = goal_of(at.members, nodes_[at.node].goal.rank, at.facts);
    Appeal appeal{0, identity(goal.variables)};
    appeal.arguments.push_back(goal.members[move.member].literal.atom.indices.back());
    appeal.node = nodes_.add(witness_node(std::move(goal), move.member, schema_));
    return finish({at.members, {}, {}}, at, appeal);
  }

  Cases apply(const Expand& move, const Case& at) { return finish(move, at, std::nullopt); }

  // The closed node which says that It(x.., k) implies its body at j. It loops on itself while k >
  // j, and at k = j the body closes the branch.
  std::size_t projection(SymbolId iteration) {
    if (const auto known = nodes_.projections().find(iteration);
        known != nodes_.projections().end()) {
      return known->second;
    }
    const std::size_t node = nodes_.add(projection_node(iteration, schema_));
    const Goal& goal = nodes_[node].goal;
    const Compare loops{nodes_[node].countdown.value() - 1};
    nodes_[node].cases = apply(loops, {node, context_.facts_of(goal), goal.members});
    return nodes_.projections()[iteration] = node;
  }

  void record(const Appeal& appeal, const Case& at, Appeals& appeals) {
    appeals.emplace_back(appeal, nodes_.edge(at.node, appeal, at.facts));
    nodes_.calls().add(appeals.back().second);
  }

  void use(const Appeal& appeal, const Case& at, Branches& branches, Appeals& appeals) {
    record(appeal, at, appeals);
    const GoalNode& callee = nodes_[appeal.node];
    if (!callee.cases && std::ranges::count(path_, appeal.node) == 0) {
      expand(appeal.node);
    }
    branches.close(literals_at(callee.goal, appeal.arguments), appeal);
  }

  // Closes the branches of an expansion one by one.
  Cases finish(const Expand& move, const Case& at, const std::optional<Appeal>& first) {
    Branches branches(move, at.facts, context_);
    Appeals appeals;
    if (const std::optional<Appeal> loop = count_down(at.node, nodes_[at.node], at.facts)) {
      branches.close(literals_at(nodes_[at.node].goal, loop->arguments), *loop);
    }
    for (const auto& [member, counter] : move.instances) {
      const Literal& iteration = move.members[member].literal;
      Appeal appeal{projection(iteration.atom.symbol), iteration.atom.indices};
      appeal.arguments.push_back(counter);
      record(appeal, at, appeals);
      branches.instantiate(iteration, body_of(schema_, iteration, counter), appeal);
    }
    if (first) {
      use(*first, at, branches, appeals);
    }
    auto next = branches.next();
    for (; std::holds_alternative<Members>(next); next = branches.next()) {
      use(successor(std::get<Members>(next), at.facts, path_, nodes_, context_), at, branches,
          appeals);
    }
    const auto* split = std::get_if<Compare>(&next);
    Rule rule = split != nullptr ? Rule{} : branches.rule(nodes_[at.node].goal, construction_);
    for (const auto& [appeal, edge] : appeals) {
      if (!is_called(appeal, rule)) {
        nodes_.calls().remove(edge);
      }
    }
    return split != nullptr ? apply(*split, at) : Cases{at.facts.renumbered(std::move(rule))};
  }

  Nodes& nodes_;
  const Tactics& tactics_;
  Construction construction_;
  const Context& context_;
  const Schema& schema_;
  std::vector<std::size_t> path_;
  std::vector<Signature> signatures_;  // of the nodes on the path
};

}  // namespace

std::size_t close_tableau(Nodes& nodes, const Guard& guard, Tactics& tactics,
                          Construction construction, const Context& context) {
  Attempt attempt(nodes, tactics, construction, context);
  try {
    return attempt.run(guard);
  } catch (const OpenBranch&) {
    nodes.discard_open();
    throw;
  } catch (const Abandoned&) {
    if (context.effort.left() > 0) {
      tactics.blame(attempt.branch());
    }
  } catch (const Error&) {
    // A number has outgrown 64 bits, which another tactic may avoid.
    tactics.blame(attempt.branch());
  }
  nodes.discard_open();
  throw Abandoned();
}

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
