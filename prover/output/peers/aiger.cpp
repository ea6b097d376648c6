// The circuit reads one index at each tick t. A proposition, an iteration and a defined symbol are
// each a *stream*: a wire that has the symbol's value at t. An earlier index, as in p_i-1, comes
// from a line of latches, and a constant one, as in p_0, is held in a latch.
//
// A later index cannot be read, so for p_i+2 the stream of p runs 2 ticks ahead: that is its
// *lead*. Likewise the output for n is given `finish` ticks after t = n, if it needs p_n+1.
#include <algorithm>
#include <set>

#include "prover/base/formulas.hpp"
#include "prover/base/meanings.hpp"
#include "prover/output/peers/circuit.hpp"
#include "prover/output/peers/offset.hpp"
#include "prover/output/peers/peers.hpp"

namespace stabcert {
namespace {

constexpr Variable now = local(0);
constexpr Integer longest_unrolled = 64;

struct Timing {
  Integer start = 0;  // the time of the first tick
  Integer finish = 0;
  std::map<SymbolId, Integer> leads;
  bool operator==(const Timing&) const = default;
};

// Where a formula is read: at the output, or in a stream.
struct Context {
  bool output = false;
  Integer earliest = 0;  // before this time, its value does not matter
  std::map<Atom, Lit> signals;
};

// One attempt with a given timing, which also finds the timing that it would have needed.
class AigerWriter {
 public:
  AigerWriter(const Schema& schema, Timing timing)
      : schema_(schema), timing_(std::move(timing)), needed_{.leads = timing_.leads} {
    Context context{.output = true, .earliest = timing_.finish};
    const Lit formula = signal(schema.formula, context);
    output_ = circuit_.both(reached(timing_.finish), formula);
    while (!unconnected_.empty()) {
      const SymbolId id = unconnected_.extract(unconnected_.begin()).value();
      const Lit source = stream(id);
      circuit_.connect(lines_[id].front(), source);
    }
  }

  [[nodiscard]] const Timing& needed() const { return needed_; }
  void write(std::ostream& out) const { circuit_.write(out, output_); }

 private:
  Lit signal(const Literal& literal, Context& context) {
    auto known = context.signals.find(literal.atom);
    if (known == context.signals.end()) {
      known = context.signals.emplace(literal.atom, translate(literal.atom, context)).first;
    }
    return literal.negative ? ~known->second : known->second;
  }

  Lit all(const Clause& conjuncts, Context& context) {
    Lit result = Circuit::constant(true);
    for (const Literal& each : conjuncts) {
      result = circuit_.both(result, signal(each, context));
    }
    return result;
  }

  Lit translate(const Atom& atom, Context& context) {
    const Symbol& symbol = schema_[atom.symbol];
    if (means<Conjunction>(symbol)) {
      return all(operands_of(schema_, atom), context);
    }
    if (const auto* difference = std::get_if<Xor>(&symbol.meaning)) {
      const Lit left = signal(instantiate(difference->left, atom.indices), context);
      const Lit right = signal(instantiate(difference->right, atom.indices), context);
      return circuit_.choose(left, ~right, right);
    }
    if (const auto* comparison = std::get_if<Comparison>(&symbol.meaning)) {
      return holds(in_time(instantiate(comparison->condition, atom.indices), context, symbol));
    }
    return read(atom, context);
  }

  Lit read(const Atom& atom, Context& context) {
    const Symbol& symbol = schema_[atom.symbol];
    const auto* iteration = std::get_if<Iteration>(&symbol.meaning);
    if (iteration == nullptr && symbol.spelling.empty()) {
      throw Error("a circuit takes no theory atoms", symbol.place);
    }
    const Linear index = atom.indices.empty() ? 0 : in_time(atom.indices.back(), context, symbol);
    if (const std::optional<Integer> period = period_of(symbol);
        period && index.monomials.size() <= 1) {
      return is_multiple(index, *period);
    }
    if (symbol.arity > 1 || !is_offset(index) ||
        (iteration != nullptr && !iteration->low.is_constant())) {
      throw not_flat(symbol);
    }
    if (!index.is_constant()) {
      return delayed(atom.symbol, index.constant, context);
    }
    if (const auto* rules = std::get_if<Recursion>(&symbol.meaning);
        rules != nullptr && index.constant == 0) {
      return signal(rules->base, context);
    }
    if (iteration != nullptr && (index - iteration->low).constant < longest_unrolled) {
      Clause bodies;
      for (Integer j = iteration->low.constant; j <= index.constant; ++j) {
        bodies.push_back(body_of(schema_, {atom}, j));
      }
      return all(bodies, context);
    }
    return held(atom.symbol, index.constant, context);
  }

  // An index in terms of t. Only the output can speak of n, which is t - finish there.
  Linear in_time(Linear expression, const Context& context, const Symbol& symbol) const {
    if (context.output) {
      expression = substitute(expression, parameter(0), Linear(now) - timing_.finish);
    }
    if (!expression.is_constant() && expression.monomials.front().variable != now) {
      throw not_flat(symbol);
    }
    return expression;
  }

  static Error not_flat(const Symbol& symbol) {
    return Error(
        "a circuit takes only flat schemata: one parameter n, iterations from a constant, indices "
        "c or i+c inside them and c or n+c outside",
        symbol.place);
  }

  // a·t + c ≥ 0
  Lit holds(const Linear& condition) {
    const Integer factor = condition.coefficient(now);
    if (factor == 0) {
      return Circuit::constant(condition.constant >= 0);
    }
    return factor > 0 ? reached(-floor_divide(condition.constant, factor))
                      : ~holds(complement(condition));
  }

  // The period divides a·t + c. A token goes round a ring of latches, one place at each tick.
  Lit is_multiple(const Linear& index, Integer period) {
    std::vector<Lit>& ring = rings_[period];
    if (ring.empty()) {
      const Lit first = circuit_.latch();  // latches start at 0, so this one is read negated
      ring.push_back(~first);
      circuit_.connect(first, ~extend(ring, static_cast<std::size_t>(period - 1)));
    }
    Lit any = Circuit::constant(false);
    for (std::size_t j = 0; j < ring.size(); ++j) {
      const Integer time = add(timing_.start, static_cast<Integer>(j));
      if (substitute(index, now, time).constant % period == 0) {
        any = circuit_.either(any, ring[j]);
      }
    }
    return any;
  }

  // t ≥ time
  Lit reached(Integer time) {
    const auto ticks = static_cast<std::size_t>(std::max<Integer>(add(time, -timing_.start), 0));
    return extend(clock_, ticks);
  }

  Lit extend(std::vector<Lit>& line, std::size_t position) {
    while (line.size() <= position) {
      const Lit latch = circuit_.latch();
      circuit_.connect(latch, line.back());
      line.push_back(latch);
    }
    return line[position];
  }

  Integer lead(SymbolId id) const {
    const auto found = timing_.leads.find(id);
    return found == timing_.leads.end() ? 0 : found->second;
  }

  // At its earliest time, the context reads what the stream has at time `due`. So the first tick
  // can be no later than that, and if `due` is still to come, the stream needs more lead or the
  // output a later finish.
  void require(SymbolId id, Integer due, const Context& context) {
    needed_.start = std::min(needed_.start, due);
    if (due > context.earliest && !context.output) {
      Integer& needed = needed_.leads[id];
      needed = std::max(needed, add(lead(id), add(due, -context.earliest)));
    }
    if (context.output) {
      needed_.finish = std::max(needed_.finish, due);
    }
  }

  // The symbol at t + offset.
  Lit delayed(SymbolId id, Integer offset, const Context& context) {
    const Integer ticks = add(lead(id), -offset);
    require(id, add(context.earliest, -ticks), context);
    if (ticks <= 0) {
      return stream(id);
    }
    // The first latch is connected last, because a defined symbol reads its own past.
    if (!lines_.contains(id)) {
      lines_[id] = {circuit_.latch()};
      unconnected_.insert(id);
    }
    return extend(lines_[id], static_cast<std::size_t>(ticks - 1));
  }

  // The symbol at a constant index.
  Lit held(SymbolId id, Integer index, const Context& context) {
    const Integer due = add(index, -lead(id));
    require(id, due, context);
    if (!held_.contains({id, index})) {
      const Lit source = stream(id);
      const Lit latch = circuit_.latch();
      const Lit value = circuit_.choose(reached(add(due, 1)), latch, source);
      circuit_.connect(latch, value);
      held_[{id, index}] = value;
    }
    return held_[{id, index}];
  }

  Lit stream(SymbolId id) {
    const auto [entry, is_new] = streams_.try_emplace(id);
    if (is_new) {
      entry->second = new_stream(id);
    } else if (!entry->second) {
      throw not_flat(schema_[id]);
    }
    return *entry->second;
  }

  Lit new_stream(SymbolId id) {
    const Symbol& symbol = schema_[id];
    // The value of a rule that applies from the index `first` on, and whether it applies yet.
    const auto from = [&](Integer first, const Literal& rule) {
      Context context{.earliest = add(first, -lead(id))};
      needed_.start = std::min(needed_.start, context.earliest);
      const std::vector<Linear> index{Linear(now) + lead(id)};
      const Lit value = signal(instantiate(rule, index), context);
      return std::pair(value, reached(context.earliest));
    };
    if (const auto* iteration = std::get_if<Iteration>(&symbol.meaning)) {
      const auto [body, applies] = from(iteration->low.constant, iteration->body);
      const Lit latch = circuit_.latch();
      const Lit failed = circuit_.either(latch, circuit_.both(applies, ~body));
      circuit_.connect(latch, failed);
      return ~failed;
    }
    if (const auto* rules = std::get_if<Recursion>(&symbol.meaning)) {
      const Lit base = from(0, rules->base).first;
      const auto [step, applies] = from(1, rules->step);
      return circuit_.choose(applies, step, base);
    }
    return circuit_.input(symbol.spelling + (symbol.arity == 0 ? "" : "_"));
  }

  const Schema& schema_;
  Timing timing_;
  Timing needed_;
  Circuit circuit_;
  Lit output_;
  std::vector<Lit> clock_{Circuit::constant(true)};
  std::map<SymbolId, std::optional<Lit>> streams_;  // without a value while it is being built
  std::map<SymbolId, std::vector<Lit>> lines_;      // the stream 1, 2, ... ticks ago
  std::map<Integer, std::vector<Lit>> rings_;       // by period
  std::set<SymbolId> unconnected_;
  std::map<std::pair<SymbolId, Integer>, Lit> held_;
};

}  // namespace

// Leads only grow, and no stream reads its own future, so the timing settles.
void write_aiger(std::ostream& out, const Schema& schema) {
  Timing timing;
  while (true) {
    const AigerWriter translation(schema, timing);
    if (translation.needed() == timing) {
      translation.write(out);
      return;
    }
    timing = translation.needed();
  }
}

}  // namespace stabcert
