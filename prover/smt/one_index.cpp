#include "prover/smt/one_index.hpp"

#include <algorithm>

#include "prover/base/counters.hpp"
#include "prover/base/meanings.hpp"
#include "prover/ic3/engine.hpp"
#include "prover/ic3/follow.hpp"
#include "prover/smt/conflict_lemma.hpp"
#include "prover/smt/implicant.hpp"
#include "prover/tableau/zones.hpp"

namespace stabcert::smt {
namespace {

// What a search on propositions is taken to cost, for each clause of the step.
constexpr std::uint64_t cost_of_clause = 100;

std::optional<Linear> moving_index(const Constraint& meaning, Variable k,
                                   const Vocabulary& vocabulary) {
  for (const Variable variable : variables_of({meaning}, vocabulary)) {
    const Applied* application = vocabulary.application(variable);
    if (application != nullptr && !application->head.indices.empty() &&
        application->head.indices[0].coefficient(k) != 0) {
      return application->head.indices[0];
    }
  }
  return std::nullopt;
}

// Puts into the state whatever a step can say of a cell that the next step has too. The first step
// to have a cell then sees all of its literals. A comparison such as k ≤ m joins its neighbours.
void share_cells(System& system, Vocabulary& vocabulary) {
  const Frame& frame = system.frame;
  const Meanings meanings = meanings_of(system.step, frame.n, vocabulary);
  std::map<Linear, std::multimap<Integer, Atom>> tracks;  // the atoms by their distance from k
  for (std::size_t j = 0; j < meanings.size(); ++j) {
    const Atom atom = system.step.atoms()[j];
    if (!meanings[j]) {
      continue;
    }
    if (const std::optional<Linear> index = moving_index(*meanings[j], frame.k(), vocabulary)) {
      tracks[variable_part(*index)].emplace(index->coefficient(frame.k()) * index->constant, atom);
    } else {
      system.add_state(atom);
    }
  }
  for (const auto& [track, atoms] : tracks) {
    for (const auto& [own, atom] : atoms) {
      for (Integer other = atoms.begin()->first + 1; other <= atoms.rbegin()->first; ++other) {
        system.add_state(instantiate(atom, frame.at(Linear(frame.k()) + (other - own))));
      }
    }
  }
}

// Reads a run as the theory literals that it needs, in the system as it was before any lemma.
class Reader {
 public:
  Reader(System system, Vocabulary& vocabulary) : system_(std::move(system)) {
    for (const Zone zone : {Zone::top, Zone::base, Zone::step}) {
      meanings_.push_back(meanings_of(part_of(system_, zone), system_.frame.n, vocabulary));
      implicants_.emplace_back(vocabulary.schema(), system_, zone, meanings_.back());
    }
  }

  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;
  ~Reader() = default;

  // From `top` down to `base`. `current` is the system with its lemmas.
  [[nodiscard]] std::vector<Clause> branches(const System& current, const Trace& trace,
                                             const Schema& schema, const Budget& budget) const {
    std::vector<std::pair<Zone, std::vector<bool>>> solutions;
    follow(current, trace, budget, [&](Zone zone, const Solver& solver) {
      std::vector<bool>& values = solutions.emplace_back(zone, 0).second;
      for (std::size_t j = 0; j < meanings_[number(zone)].size(); ++j) {
        values.push_back(solver.holds({j, false}));
      }
    });
    std::vector<Clause> result;
    Layer layer;
    for (; !solutions.empty(); solutions.pop_back()) {
      result.push_back(branch(solutions.back().first, solutions.back().second, layer, schema));
    }
    return result;
  }

 private:
  // Takes the layer that the parts above need, and leaves the one that this part needs.
  Clause branch(Zone zone, const std::vector<bool>& values, Layer& layer,
                const Schema& schema) const {
    const Part& part = part_of(system_, zone);
    const Meanings& meanings = meanings_[number(zone)];
    Lits given = system_.at(entry_of(zone), layer);
    for (std::size_t j = 0; j < meanings.size(); ++j) {
      if (meanings[j] && means<Comparison>(schema[part.atoms()[j].symbol])) {
        given.emplace_back(j, !values[j]);
      }
    }
    const Lits lits = implicants_[number(zone)].branch(
        given, [&](Lit lit) { return values[lit.atom()] != lit.negative(); });
    layer = zone == Zone::base ? Layer{} : exit_layer(system_, zone, lits);
    Clause literals;
    for (const Lit lit : lits) {
      if (meanings[lit.atom()]) {
        literals.push_back(part.literal(lit));
      }
    }
    std::ranges::sort(literals);
    return literals;
  }

  System system_;
  std::deque<Meanings> meanings_;  // by Zone
  std::vector<Implicants> implicants_;
};

void add_branch(const Clause& branch, Variable k, Conflict& suspect) {
  Clause cube;
  for (const Literal& literal : branch) {
    if (mentions(literal.atom, k)) {
      cube.push_back(literal);
    } else {
      suspect.fixed.insert(literal);
    }
  }
  if (!cube.empty() && std::ranges::count(suspect.cubes, cube) == 0) {
    suspect.cubes.push_back(std::move(cube));
  }
}

}  // namespace

std::variant<Layers, Run> close_by_conflicts(Schema& schema, System& system,
                                             std::vector<DeltaSymbol>& lemmas, BlackBox& z3) {
  const Frame& frame = system.frame;
  Effort& effort = z3.effort();
  Vocabulary vocabulary(schema, frame.where(), frame.arity());
  share_cells(system, vocabulary);
  const Reader reader(system, vocabulary);
  std::set<Clause> seen;
  // Whether the literals had a conflict.
  const auto refine = [&](const Conflict& suspect) {
    const std::optional<Conflict> conflict = minimise(suspect, schema, frame, z3);
    if (conflict) {
      forbid(*conflict, schema, system, lemmas, effort);
    }
    return conflict.has_value();
  };
  while (true) {
    effort.spend(cost_of_clause * system.step.clauses().size());
    std::variant<Layers, Trace> result = close_as_propositions(schema, system, effort.budget());
    const auto* trace = std::get_if<Trace>(&result);
    if (trace == nullptr) {
      return std::get<Layers>(std::move(result));
    }
    // A conflict within one part needs no induction, so those come first.
    bool refined = false;
    Conflict whole;
    for (const Clause& branch : reader.branches(system, *trace, schema, effort.budget())) {
      add_branch(branch, frame.k(), whole);
      if (seen.insert(branch).second) {
        Conflict own;
        add_branch(branch, frame.k(), own);
        refined = refine(own) || refined;
      }
    }
    if (!refined && !refine(whole)) {
      return Run{std::ssize(trace->states) - 1, {}};
    }
  }
}

}  // namespace stabcert::smt
