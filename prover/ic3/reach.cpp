#include "prover/ic3/reach.hpp"

#include <algorithm>

namespace stabcert {

// A state variable has the levels 2j, at k-1, and 2j+1, at k.
Reach::Reach(const Machine& machine, Arrangement arrangement, const Budget& budget,
             std::size_t least_steps)
    : machine_(machine),
      least_steps_(least_steps),
      bdds_(budget),
      level_of_(machine.variables),
      variable_at_(arrange(machine, arrangement)) {
  for (std::size_t j = variable_at_.size(); j-- > 0;) {
    const std::size_t variable = variable_at_[j];
    const auto level = static_cast<Bdds::Level>(2 * j);
    level_of_[variable] = level;
    if (variable < machine.size) {
      level_of_[machine.size + variable] = level + 1;
      before_ = bdds_.both(bdds_.literal(level, false), before_);
      after_ = bdds_.both(bdds_.literal(level + 1, false), after_);
    }
  }
}

// From the deepest function up, so that each conjunction touches the top of the product only.
Bdd Reach::conjoin(std::vector<Bdd> functions, Bdd hidden) {
  std::ranges::stable_sort(functions, std::greater{}, [&](Bdd f) { return bdds_.level(f); });
  Bdd product = Bdds::constant(true);
  for (const Bdd& function : functions) {
    product = &function == &functions.back() ? bdds_.both_hiding(product, function, hidden)
                                             : bdds_.both(product, function);
  }
  return product;
}

// A factor waits in the bucket of its deepest local variable, or in the last one if it has none.
// The deepest goes first: along a chain of factors the product then grows at its top, whereas
// growing at its bottom would rebuild it each time.
void Reach::add_factor(Product& product, Bdd function, Levels locals) const {
  const std::size_t above = locals.empty() ? 0 : *locals.rbegin() / 2 + 1;
  product.buckets[variable_at_.size() - above].push_back(product.factors.size());
  product.factors.push_back({function, std::move(locals)});
}

// In a long clause x ∨ y ∨ ..., a local variable often names one case: x is in no other clause,
// and ¬x only beside literals of the state. Those clauses are its conditions, and their conjunction
// can stand for x. Removing such variables one by one would rebuild the whole disjunction each
// time.
void Reach::find_cases(const Machine& machine, const std::vector<Lits>& clauses, Product& product) {
  constexpr std::size_t long_clause = 32;
  std::vector<std::vector<std::size_t>> occurrences(2 * machine.variables);
  std::vector<std::size_t> locals(clauses.size());
  for (std::size_t j = 0; j < clauses.size(); ++j) {
    for (const Lit lit : clauses[j]) {
      if (lit.atom() >= 2 * machine.size) {
        occurrences[lit.code()].push_back(j);
        ++locals[j];
      }
    }
  }
  product.conditions.resize(occurrences.size());
  product.is_condition.resize(clauses.size());
  const auto is_plain = [&](std::size_t j) {
    return locals[j] == 1 && clauses[j].size() < long_clause;
  };
  for (const Lits& clause : clauses) {
    for (std::size_t j = 0; clause.size() >= long_clause && j < clause.size(); ++j) {
      const std::vector<std::size_t>& conditions = occurrences[(~clause[j]).code()];
      if (occurrences[clause[j].code()].size() == 1 && std::ranges::all_of(conditions, is_plain)) {
        product.conditions[clause[j].code()] = conditions;
        std::ranges::for_each(conditions, [&](std::size_t c) { product.is_condition[c] = true; });
      }
    }
  }
}

bool Reach::suits(const Machine& machine) {
  constexpr std::size_t max_depth = 10'000;
  std::size_t depth = machine.variables;
  for (const std::vector<Lits>* clauses : {&machine.top, &machine.base, &machine.step}) {
    if (depth > max_depth && 2 * machine.size <= max_depth) {
      Product product;
      find_cases(machine, *clauses, product);
      depth -= product.conditions.size() - static_cast<std::size_t>(std::ranges::count(
                                               product.conditions, std::vector<std::size_t>{}));
    }
  }
  return depth <= max_depth;
}

Bdd Reach::function_of(const Lits& clause) {
  Lits deepest_first = clause;
  std::ranges::sort(deepest_first, std::greater{}, [&](Lit lit) { return level_of_[lit.atom()]; });
  Bdd function = Bdds::constant(false);
  for (const Lit lit : deepest_first) {
    function = bdds_.either(bdds_.literal(level_of_[lit.atom()], lit.negative()), function);
  }
  return function;
}

// By halves, so that few of the operations are on large diagrams.
Bdd Reach::disjoin(std::span<const Bdd> functions) {
  if (functions.size() == 1) {
    return functions[0];
  }
  const Bdd first = disjoin(functions.first(functions.size() / 2));
  return bdds_.either(first, disjoin(functions.subspan(functions.size() / 2)));
}

// What the clauses say of the state, by bucket elimination. It resumes where it was suspended.
Bdd Reach::project(const std::vector<Lits>& clauses, Product& product) {
  if (product.buckets.empty()) {
    product.buckets.resize(variable_at_.size() + 1);
    find_cases(machine_, clauses, product);
  }
  for (; product.clauses < clauses.size(); ++product.clauses) {
    if (product.is_condition[product.clauses]) {
      continue;
    }
    Lits rest;
    Levels locals;
    std::vector<Bdd> cases;
    for (const Lit lit : clauses[product.clauses]) {
      std::vector<Bdd> conditions;
      for (const std::size_t j : product.conditions[lit.code()]) {
        Lits condition = clauses[j];
        std::erase(condition, ~lit);
        conditions.push_back(function_of(condition));
      }
      if (!conditions.empty()) {
        cases.push_back(conjoin(std::move(conditions), Bdds::constant(true)));
        continue;
      }
      rest.push_back(lit);
      if (lit.atom() >= 2 * machine_.size) {
        locals.insert(level_of_[lit.atom()]);
      }
    }
    cases.push_back(function_of(rest));
    add_factor(product, disjoin(cases), std::move(locals));
  }
  for (; true; ++product.removed) {
    std::vector<Bdd> functions;
    const std::vector<std::size_t> bucket = product.buckets[product.removed];
    for (const std::size_t j : bucket) {
      functions.push_back(product.factors[j].function);
    }
    if (product.removed == variable_at_.size()) {
      return conjoin(std::move(functions), Bdds::constant(true));
    }
    const auto level = static_cast<Bdds::Level>(2 * (variable_at_.size() - 1 - product.removed));
    const Bdd function = conjoin(std::move(functions), bdds_.literal(level, false));
    Levels locals;
    for (const std::size_t j : bucket) {
      Levels& more = product.factors[j].locals;
      if (more.size() > locals.size()) {
        std::swap(more, locals);
      }
      locals.merge(more);
    }
    locals.erase(level);
    add_factor(product, function, std::move(locals));
  }
}

void Reach::prepare() {
  const std::array clauses{&machine_.step, &machine_.base, &machine_.top};
  while (parts_.size() < clauses.size()) {
    parts_.push_back(project(*clauses.at(parts_.size()), products_.at(parts_.size())));
  }
  if (forwards_.rings.empty()) {
    forwards_ = {{parts_[1]}, parts_[1]};
    backwards_ = {{parts_[2]}, parts_[2]};
  }
  while (forwards_.rings.size() <= least_steps_) {
    forwards_.reached = image(forwards_.rings.back(), true);
    forwards_.rings.push_back(forwards_.reached);
  }
}

Bdd Reach::image(Bdd states, bool forwards) {
  return forwards ? bdds_.swap_twins(bdds_.both_hiding(states, parts_[0], before_))
                  : bdds_.both_hiding(bdds_.swap_twins(states), parts_[0], after_);
}

void Reach::spread(bool forwards) {
  Wave& wave = forwards ? forwards_ : backwards_;
  const Bdd ring = bdds_.both(image(wave.rings.back(), forwards), ~wave.reached);
  wave.reached = bdds_.either(wave.reached, ring);
  wave.closed = ring == Bdds::constant(false);
  wave.rings.push_back(ring);
}

// One of the states, as literals and as a function.
std::pair<Lits, Bdd> Reach::pick(Bdd states) {
  Lits state;
  for (const std::size_t variable : variable_at_) {
    if (variable < machine_.size) {
      const bool value =
          bdds_.cofactor(states, level_of_[variable], false) == Bdds::constant(false);
      states = bdds_.cofactor(states, level_of_[variable], value);
      state.emplace_back(variable, !value);
    }
  }
  Bdd function = Bdds::constant(true);
  for (auto lit = state.rbegin(); lit != state.rend(); ++lit) {
    function = bdds_.both(bdds_.literal(level_of_[lit->atom()], lit->negative()), function);
  }
  return {std::move(state), function};
}

// The last rings of the waves have just met, so the run through both is a shortest one.
Trace Reach::trace() {
  const auto [middle, start] = pick(bdds_.both(forwards_.rings.back(), backwards_.rings.back()));
  Trace result{{middle}};
  for (const Wave* wave : {&forwards_, &backwards_}) {
    Bdd state = start;
    for (std::size_t j = wave->rings.size() - 1; j-- > 0;) {
      std::tie(result.states.emplace_back(), state) =
          pick(bdds_.both(image(state, wave == &backwards_), wave->rings[j]));
    }
    if (wave == &forwards_) {
      std::ranges::reverse(result.states);
    }
  }
  return result;
}

Diagram Reach::diagram_of(Bdd function) {
  const std::vector<Bdd> nodes = bdds_.nodes_of(function);
  const auto reference = [&](Bdd edge) {
    const auto after = std::ranges::upper_bound(nodes, Bdd(edge.atom(), false)) - nodes.begin();
    return Lit(static_cast<std::size_t>(after), edge.negative());
  };
  Diagram diagram{{}, reference(function)};
  for (const Bdd node : nodes) {
    const Bdds::Level level = bdds_.level(node);
    diagram.choices.push_back({variable_at_[level / 2],
                               reference(bdds_.cofactor(node, level, true)),
                               reference(bdds_.cofactor(node, level, false))});
  }
  for (const std::size_t variable : variable_at_) {
    diagram.order.push_back(variable);
    if (variable < machine_.size) {
      diagram.order.push_back(machine_.size + variable);
    }
  }
  return diagram;
}

std::optional<std::variant<Diagram, Trace>> Reach::run(std::uint64_t limit) {
  if (forwards_.closed && backwards_.closed) {
    return std::nullopt;
  }
  bdds_.set_limit(limit);
  Wave* wave = &forwards_;
  std::uint64_t start = work();
  try {
    prepare();
    while (bdds_.both(forwards_.rings.back(), backwards_.rings.back()) == Bdds::constant(false)) {
      const auto lead = [](const Wave& each) { return std::pair(each.closed, each.work); };
      wave = lead(forwards_) <= lead(backwards_) ? &forwards_ : &backwards_;
      start = work();
      spread(wave == &forwards_);
      wave->work += 1 + work() - start;
      if (wave->closed) {
        return diagram_of(wave == &forwards_ ? ~wave->reached : wave->reached);
      }
    }
    bdds_.set_limit(UINT64_MAX);
    return trace();
  } catch (const Bdds::Suspended&) {
    wave->work += parts_.size() == products_.size() ? work() - start : 0;
    return std::nullopt;
  }
}

}  // namespace stabcert
