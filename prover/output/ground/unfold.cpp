#include "prover/output/ground/unfold.hpp"

#include "prover/clausal/steps.hpp"
#include "prover/output/ground/size.hpp"
#include "prover/output/notation.hpp"

namespace stabcert {
namespace {

constexpr std::size_t quick_effort = 3'000'000;
constexpr std::size_t effort_of_call = 30;

// A call as its callee and its arguments.
using Key = std::vector<Integer>;

Key key_of(const Call& call, const Valuation& values) {
  Key key{static_cast<Integer>(call.callee)};
  for (const Linear& argument : call.arguments) {
    key.push_back(evaluate(argument, values));
  }
  return key;
}

// A rule that is being applied.
struct Redex {
  const Rule* rule = nullptr;
  Valuation values;
  std::size_t next = 0;  // step
};

// The rule of the case that the arguments fall in.
Redex match(const Refutation& refutation, std::span<const Integer> parameters, const Key& key) {
  Valuation values = valuation(parameters, std::span(key).subspan(1));
  const Cases* cases = &refutation.symbols[static_cast<std::size_t>(key.front())].cases;
  while (!std::holds_alternative<Rule>(cases->node)) {
    if (const auto* test = std::get_if<Test>(&cases->node)) {
      cases = &test->cases[evaluate(test->condition, values) >= 0 ? 0 : 1];
    } else {
      const auto& division = std::get<Division>(cases->node);
      const Integer dividend = evaluate(division.dividend, values);
      const Integer divisor = std::ssize(division.cases);
      values.push_back(floor_divide(dividend, divisor));
      cases = &division.cases[static_cast<std::size_t>((dividend % divisor + divisor) % divisor)];
    }
  }
  return {&std::get<Rule>(cases->node), std::move(values)};
}

std::size_t weight(const Step& step) {
  const auto* chain = std::get_if<Chain>(&step);
  return chain != nullptr ? chain->links.size() : 1;
}

// The steps of the unfolding, or nothing if counting takes too long. Each call is visited once, but
// one with premises counts wherever it is made, and one without, being shared, only once.
std::optional<Size> count_steps(const Refutation& refutation,
                                const std::vector<Integer>& parameters) {
  struct Activation {
    Redex redex;
    std::size_t call;
  };
  SequenceTable<Integer> calls;
  std::vector<Size> sizes{0};  // by call, without the calls that are shared
  std::vector<std::size_t> shared{calls.add(Key{0})};
  std::vector<Activation> stack{{match(refutation, parameters, {0}), 0}};
  for (std::size_t effort = 0; !stack.empty(); ++effort) {
    auto& [redex, caller] = stack.back();
    if (effort > quick_effort) {
      return std::nullopt;
    }
    if (redex.next == redex.rule->steps.size()) {
      stack.pop_back();
      continue;
    }
    const Step& step = redex.rule->steps[redex.next];
    if (const auto* call = std::get_if<Call>(&step)) {
      const Key key = key_of(*call, redex.values);
      const std::size_t callee = calls.add(key);
      if (callee == sizes.size()) {
        sizes.push_back(0);
        if (call->given.empty()) {
          shared.push_back(callee);
        }
        effort += effort_of_call;
        stack.push_back({match(refutation, parameters, key), callee});
        continue;  // and meet this step again once its size is known
      }
      sizes[caller] += call->given.empty() ? 0 : sizes[callee];
    }
    sizes[caller] += static_cast<Size>(weight(step));
    ++redex.next;
  }
  Size total = 0;
  for (const std::size_t call : shared) {
    total += sizes[call];
  }
  return total;
}

[[noreturn]] void refuse(const std::string& size, std::size_t limit, const Refutation& refutation) {
  throw LimitReached(
      "the unfolding takes " + size + "more than the limit of " + std::to_string(limit) +
      " steps; " +
      (refutation.construction == Construction::lemma
           ? "`stab-check --n` verifies it without writing it"
           : "prove the schema with `--construction lemma`, which shares its steps"));
}

// Numbers from 1 the places at which a rule cites a clause, and gives for each clause its last.
std::vector<std::size_t> last_uses(const Rule& rule) {
  std::vector<std::size_t> last;
  std::size_t uses = 0;
  const auto use = [&](ClauseId id) {
    last.resize(std::max(last.size(), number(id) + 1));
    last[number(id)] = ++uses;
  };
  for (const Step& step : rule.steps) {
    if (const auto* chain = std::get_if<Chain>(&step)) {
      use(chain->first);
      std::ranges::for_each(chain->links, use, &Link::clause);
    } else if (const auto* call = std::get_if<Call>(&step)) {
      std::ranges::for_each(call->given, use);
    }
  }
  std::ranges::for_each(rule.results, use);
  return last;
}

class Unfolder {
 public:
  Unfolder(const Refutation& refutation, GroundAtoms& atoms, const Leaves& leaves,
           Resolver& resolver)
      : refutation_(&refutation), atoms_(&atoms), leaves_(&leaves), resolver_(&resolver) {}

  void run(std::size_t limit) {
    enter({0}, {});
    std::size_t steps = 0;
    while (!resolver_->refuted() && !stack_.empty()) {
      Redex& redex = stack_.back().redex;
      if (redex.next == redex.rule->steps.size()) {
        leave();
        continue;
      }
      const Step& step = redex.rule->steps[redex.next++];
      steps += weight(step);
      if (steps > limit) {
        refuse("", limit, *refutation_);
      }
      std::visit([&](const auto& each) { apply(each, stack_.back()); }, step);
    }
    if (!resolver_->refuted()) {
      throw Error("the unfolding does not end on the empty clause");
    }
  }

 private:
  struct Activation {
    Redex redex;
    std::vector<Line> clauses;
    std::optional<std::size_t> shared;
    const std::vector<std::size_t>* last_uses = nullptr;
    std::size_t uses = 0;
  };

  void enter(const Key& key, std::vector<Line> given) {
    std::optional<std::size_t> shared;
    if (given.empty()) {
      shared = calls_.add(key);
      if (*shared < results_.size()) {
        receive(results_[*shared]);
        return;
      }
      results_.emplace_back();
    }
    Redex redex = match(*refutation_, atoms_->parameters(), key);
    const auto [entry, is_new] = last_uses_.try_emplace(redex.rule);
    if (is_new) {
      entry->second = last_uses(*redex.rule);
    }
    stack_.push_back({std::move(redex), std::move(given), shared, &entry->second});
  }

  void leave() {
    Activation activation = std::move(stack_.back());
    stack_.pop_back();
    std::vector<Line> results = use_all(activation.redex.rule->results, activation);
    if (!stack_.empty()) {
      receive(results);
    }
    if (activation.shared) {
      results_[*activation.shared] = std::move(results);
    }
  }

  void receive(const std::vector<Line>& results) {
    std::ranges::copy(results, std::back_inserter(stack_.back().clauses));
  }

  Lit ground(Lit lit, const Activation& activation) {
    return {atoms_->atom(activation.redex.rule->atoms[lit.atom()], activation.redex.values),
            lit.negative()};
  }

  Line leaf(const Clause& clause, const Valuation& values, Origin origin) {
    const Lits normal = atoms_->normal(atoms_->lits(clause, values));
    return is_tautology(normal) ? Resolver::split(normal.front().atom())
                                : (*leaves_)(normal, origin);
  }

  void apply(const Instance& instance, Activation& activation) {
    const Schema& schema = atoms_->schema();
    const Clause& clause = schema[instance.axiom].clause;
    Valuation values = valuation(atoms_->parameters());
    for (const Linear& argument : instance.arguments) {
      values.push_back(evaluate(argument, activation.redex.values));
    }
    Origin origin = Origin::schema;
    if (number(instance.axiom) >= schema.assertions) {
      // That a = b is a ≥ b ∧ b ≥ a is a fact of arithmetic. The law of a named term only defines
      // it.
      const Symbol& defined = schema[clause.front().atom.symbol];
      const bool arithmetic =
          is_theory_atom(defined) &&
          std::ranges::count(laws_of(schema, defined.meaning), clause.back()) == 0;
      origin = arithmetic ? Origin::theory : Origin::definition;
    }
    activation.clauses.push_back(leaf(clause, values, origin));
  }

  void apply(const Chain& chain, Activation& activation) {
    resolver_->start(use(chain.first, activation));
    for (const Link& link : chain.links) {
      resolver_->resolve(ground(link.pivot, activation), use(link.clause, activation));
    }
    activation.clauses.push_back(resolver_->finish());
  }

  void apply(const Split& split, Activation& activation) {
    activation.clauses.push_back(Resolver::split(ground(split.literal, activation).atom()));
  }

  void apply(const Call& call, Activation& activation) {
    enter(key_of(call, activation.redex.values), use_all(call.given, activation));
  }

  void apply(const auto& lemma, Activation& activation) {
    activation.clauses.push_back(leaf(clause_of(lemma), activation.redex.values, Origin::theory));
  }

  // A recursion is as deep as n, so an activation lets go of each clause at its last use.
  static Line use(ClauseId id, Activation& activation) {
    Line& clause = activation.clauses[number(id)];
    return (*activation.last_uses)[number(id)] == ++activation.uses ? std::move(clause) : clause;
  }

  static std::vector<Line> use_all(const std::vector<ClauseId>& ids, Activation& activation) {
    return mapped(ids, [&](ClauseId id) { return use(id, activation); });
  }

  const Refutation* refutation_;
  GroundAtoms* atoms_;
  const Leaves* leaves_;
  Resolver* resolver_;
  std::map<const Rule*, std::vector<std::size_t>> last_uses_;
  std::vector<Activation> stack_;
  SequenceTable<Integer> calls_;  // without premises
  std::vector<std::vector<Line>> results_;
};

}  // namespace

void require_steps_within(std::size_t limit, const Refutation& refutation,
                          const std::vector<Integer>& parameters) {
  const Size size = predict(
      parameters, [&](const std::vector<Integer>& at) { return count_steps(refutation, at); });
  if (size > static_cast<Size>(limit)) {
    refuse(size_text(size) + " steps, ", limit, refutation);
  }
}

void unfold(const Refutation& refutation, GroundAtoms& atoms, const Leaves& leaves,
            Resolver& resolver, std::size_t limit) {
  Unfolder(refutation, atoms, leaves, resolver).run(limit);
}

}  // namespace stabcert
