#include "prover/general/attempt.hpp"

#include <algorithm>
#include <ranges>

#include "prover/general/branches.hpp"
#include "prover/general/generalise.hpp"
#include "prover/general/purity.hpp"

namespace stabcert::general {
namespace {

constexpr std::size_t max_splits = 200;  // on the way to one rule
constexpr std::size_t max_loop_splits = 4;
constexpr std::size_t max_ancestors = 3;  // that a new node is compared with

// One case of a node.
struct Case {
  std::size_t node = 0;
  Facts facts;
  Members members;  // those that are not idle in this case
  std::size_t splits = 0;
  std::size_t loop_splits = 0;
};

Members settled(Members members, const Facts& facts) {
  for (Member& member : members) {
    for (Linear& index : member.literal.atom.indices) {
      index = facts.settled(std::move(index));
    }
    for (Position& hole : member.holes) {
      hole.numerator = facts.settled(std::move(hole.numerator));
    }
  }
  return members;
}

Goal goal_of(const Members& members, const Facts& facts) {
  return {facts.free_variables(), facts.next(), facts.guard(), settled(members, facts), {}};
}

Rule renumbered(Rule rule, const Facts& facts) {
  const auto renumber = [&](std::vector<Linear>& expressions) {
    for (Linear& expression : expressions) {
      expression = facts.renumbered(std::move(expression));
    }
  };
  for (auto& [variable, value] : rule.where) {
    variable = facts.renumbered(variable).monomials[0].variable;
    value = facts.renumbered(std::move(value));
  }
  for (Atom& atom : rule.atoms) {
    renumber(atom.indices);
  }
  for (Step& step : rule.steps) {
    if (auto* instance = std::get_if<Instance>(&step)) {
      renumber(instance->arguments);
    } else if (auto* call = std::get_if<Call>(&step)) {
      renumber(call->arguments);
    }
  }
  return rule;
}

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

  std::size_t run() {
    const std::size_t root = nodes_.add({{{}, local(0), {}, {{schema_.formula, {}}}, {}}});
    expand(root);
    return root;
  }

  [[nodiscard]] const std::vector<Signature>& branch() const { return signatures_; }

 private:
  // The appeals of a rule in the making, whose edges stay only if the rule uses them.
  using Appeals = std::vector<std::pair<Appeal, Edge>>;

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
                                      : Cases{renumbered({at.facts.where()}, at.facts)};
    }
    if (at.splits++ > max_splits) {
      throw Abandoned();
    }
    const Move move = choose(at);
    return std::visit([&](const auto& kind) { return this->apply(kind, at); }, move);
  }

  // Samples at which the goal's members have no model, if need be with their holes filled.
  Samples confirm(Goal& goal) {
    Samples samples = context_.probe.samples(goal);
    if (context_.probe.counterexample(samples, goal.members) == nullptr) {
      return samples;
    }
    for (Member& member : goal.members) {
      member.holes.clear();
    }
    if (const Sample* open = context_.probe.counterexample(samples, goal.members)) {
      Hint values;
      for (std::size_t j = 0; j < schema_.parameters.size(); ++j) {
        values[parameter(j)] = open->point[j];
      }
      for (const Variable variable : goal.variables) {
        values[variable] = open->point[slot(variable)];
      }
      throw OpenBranch(std::move(values));
    }
    return samples;
  }

  [[nodiscard]] bool closes_at_once(const Case& at) const {
    std::set<Literal> seen;
    return std::ranges::any_of(at.members, [&](const Member& member) {
      return seen.contains(~*seen.insert(at.facts.normal(member.literal)).first);
    });
  }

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
    Goal goal = goal_of(at.members, at.facts);
    Samples samples = confirm(goal);
    if (at.splits > 1) {
      drop_idle(goal.members, samples, context_.probe);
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

  // A node in which the iteration, as the last member, ends at any j up to its own end.
  Cases apply(const Witness& move, const Case& at) {
    Goal goal = goal_of(at.members, at.facts);
    std::swap(goal.members[move.member], goal.members.back());
    std::vector<Linear> arguments = identity(goal.variables);
    const Variable j = std::exchange(goal.next, after(goal.next));
    Literal& iteration = goal.members.back().literal;
    arguments.push_back(std::exchange(iteration.atom.indices.back(), j));
    goal.variables.push_back(j);
    goal.guard.push_back(arguments.back() - j);
    goal.rank = variable_part(at.facts.settled(nodes_[at.node].goal.rank));
    const Linear countdown = j - low_of(schema_, iteration);
    const Appeal appeal{nodes_.add({std::move(goal), {}, countdown}), arguments};
    return finish({at.members, {}, {}}, at, appeal);
  }

  Cases apply(const Expand& move, const Case& at) { return finish(move, at, std::nullopt); }

  // The node that says: It(x.., k) and ¬body(x.., j) have no model if low ≤ j ≤ k.
  std::size_t projection(SymbolId symbol) {
    if (const auto known = projections_.find(symbol); known != projections_.end()) {
      return known->second;
    }
    const std::size_t arity = schema_[symbol].arity;
    const Literal iteration{{symbol, locals(arity)}};
    const Linear j = local(arity);
    const Linear distance = local(arity - 1) - j;
    Goal goal{{},
              local(arity + 1),
              {j - low_of(schema_, iteration), distance},
              {{~body_of(schema_, iteration, j), {}}, {iteration, {}}},
              {}};
    for (std::size_t k = 0; k <= arity; ++k) {
      goal.variables.push_back(local(k));
    }
    const std::size_t node = nodes_.add({goal, {}, distance});
    const Facts facts = context_.facts_of(goal);
    const Expand unfolding{goal.members, {iteration.atom}, {}};
    Test test{distance - 1, {}};
    for (const Linear& condition : {distance - 1, 0 - distance}) {
      test.cases.push_back(finish(unfolding, {node, facts.with(condition), {}}, std::nullopt));
    }
    nodes_[node].cases = {std::move(test)};
    return projections_[symbol] = node;
  }

  // A node for an iteration rule loops on itself with the iteration one shorter.
  void count_down(const Case& at, Branches& branches) {
    const Goal& goal = nodes_[at.node].goal;
    const Linear& end = goal.members.back().literal.atom.indices.back();
    Appeal appeal{at.node, identity(goal.variables)};
    *std::ranges::find(appeal.arguments, end) = end - 1;
    if (at.facts.holds(*nodes_[at.node].countdown) &&
        !at.facts.missing(guard_at(goal, appeal.arguments))) {
      branches.close(literals_at(goal, appeal.arguments), appeal);
    }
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
    if (nodes_[at.node].countdown) {
      count_down(at, branches);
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
      use(appeal_for(std::get<Members>(next), at), at, branches, appeals);
    }
    const auto* split = std::get_if<Compare>(&next);
    Rule rule = split != nullptr ? Rule{} : branches.rule(nodes_[at.node].goal, construction_);
    for (const auto& [appeal, edge] : appeals) {
      if (!is_called(appeal, rule)) {
        nodes_.calls().remove(edge);
      }
    }
    return split != nullptr ? apply(*split, at) : Cases{renumbered(std::move(rule), at.facts)};
  }

  // The parent's rank as far as its variables are left; or else the sum of those that are, with
  // the sign under which it does not rise.
  static void inherit_rank(Goal& goal, const Linear& parent, const Facts& facts) {
    if (std::ranges::any_of(goal.rank.monomials, is_local, &Monomial::variable)) {
      return;
    }
    Linear sum;
    for (const Variable variable : goal.variables) {
      sum = sum + variable;
    }
    const bool upwards =
        !bound_above(sum - parent, facts) && parent != 0 && bound_above(0 - sum - parent, facts);
    goal.rank = upwards ? 0 - sum : sum;
  }

  Goal purified(const Members& branch, const Case& at) {
    Goal goal = goal_of(branch, at.facts);
    goal.rank = variable_part(at.facts.settled(nodes_[at.node].goal.rank));
    Samples samples = confirm(goal);
    drop_idle(goal.members, samples, context_.probe);
    drop_variables(goal, context_);
    std::erase_if(goal.guard, [&](const Linear& e) { return !at.facts.holds(e); });
    inherit_rank(goal, nodes_[at.node].goal.rank, at.facts);
    const Guard narrow = goal.guard;
    weaken_guard(goal, context_);
    if (goal.guard != narrow && samples.size() <= 1) {
      samples = context_.probe.samples(goal);
      drop_idle(goal.members, samples, context_.probe);
    }
    return goal;
  }

  // The goal, made general enough to loop on itself, if it repeats an ancestor.
  std::optional<Appeal> generalised(const Goal& goal, const Facts& facts) {
    std::vector<std::vector<Linear>> moves;
    // The last node that was made general gets one round to loop before we look above it.
    bool above = false;
    bool first_above = true;
    for (const std::size_t ancestor : std::views::reverse(path_)) {
      const auto moved = displacement(goal, nodes_[ancestor].goal, facts);
      if (moved && !nodes_[ancestor].countdown && !(above && std::exchange(first_above, false))) {
        moves.push_back(*moved);
      }
      above = above || nodes_[ancestor].generalised;
    }
    std::ranges::stable_partition(
        moves, [](const auto& moved) { return std::ranges::all_of(moved, &Linear::is_constant); });
    for (const std::vector<Linear>& moved : moves | std::views::take(max_ancestors)) {
      if (std::optional<Generalisation> wider = generalise(goal, moved, facts, context_)) {
        std::vector<Linear> arguments = identity(wider->goal.variables);
        arguments.back() = wider->start;
        if (!facts.missing(guard_at(wider->goal, arguments))) {
          return Appeal{nodes_.add({std::move(wider->goal), {}, {}, true}), arguments};
        }
      }
    }
    return std::nullopt;
  }

  // An old node on which the branch loops, or a new one.
  Appeal appeal_for(const Members& branch, const Case& at) {
    std::optional<Loop> loop = nodes_.loop(at.node, branch, at.facts);
    if (loop && !loop->missing) {
      return loop->appeal;
    }
    Goal goal = purified(branch, at);
    if (!loop || !nodes_.loop(at.node, goal.members, at.facts)) {
      if (const std::optional<Appeal> appeal = generalised(goal, at.facts)) {
        return *appeal;
      }
    }
    std::vector<Linear> arguments = identity(goal.variables);
    return {nodes_.add({std::move(goal)}), std::move(arguments)};
  }

  Nodes& nodes_;
  const Tactics& tactics_;
  Construction construction_;
  const Context& context_;
  const Schema& schema_;
  std::vector<std::size_t> path_;
  std::vector<Signature> signatures_;  // of the nodes on the path
  std::map<SymbolId, std::size_t> projections_;
};

}  // namespace

std::size_t close_tableau(Nodes& nodes, Tactics& tactics, Construction construction,
                          const Context& context) {
  Attempt attempt(nodes, tactics, construction, context);
  try {
    return attempt.run();
  } catch (const OpenBranch&) {
    nodes.discard_open();
    throw;
  } catch (const Abandoned&) {
    nodes.discard_open();
    if (context.effort.left() > 0) {
      tactics.blame(attempt.branch());
    }
    throw;
  }
}

}  // namespace stabcert::general
