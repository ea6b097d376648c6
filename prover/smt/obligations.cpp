#include "prover/smt/obligations.hpp"

#include <algorithm>

#include "prover/smt/dimensions.hpp"
#include "prover/smt/elimination.hpp"
#include "prover/tableau/zones.hpp"

namespace stabcert::smt {

Guard facts_of(const Frame& frame, Zone zone, const Vocabulary& vocabulary) {
  Guard facts = frame.guard;
  if (zone == Zone::step) {
    facts.push_back(Linear(frame.k()) - 1);
    facts.push_back(frame.length() - frame.k());
  }
  return vocabulary.normal(facts);
}

Problem::Problem(const System& system, Vocabulary& vocabulary, BlackBox& z3, Integer reach,
                 std::function<void()> on_inexact)
    : system(system),
      vocabulary(vocabulary),
      z3(z3),
      reach(reach),
      on_inexact(std::move(on_inexact)),
      meanings{meanings_of(system.top, system.frame.n, vocabulary),
               meanings_of(system.base, system.frame.n, vocabulary),
               meanings_of(system.step, system.frame.n, vocabulary)},
      windows(system.frame, meanings[number(Zone::base)], meanings[number(Zone::step)],
              vocabulary) {}

Obligations::Scene::Scene(const Problem& problem, Zone zone)
    : encoding(problem.z3, problem.vocabulary, part_of(problem.system, zone),
               problem.meanings[number(zone)]),
      implicants(problem.vocabulary.schema(), problem.system, zone,
                 problem.meanings[number(zone)]) {
  for (const Linear& fact : facts_of(problem.system.frame, zone, problem.vocabulary)) {
    encoding.sentence.add({encoding.sentence.formula({fact})});
  }
}

Obligations::Obligations(const Problem& problem) : problem_(problem) {
  for (const Zone zone : {Zone::top, Zone::base, Zone::step}) {
    scenes_.emplace_back(problem, zone);
  }
  for (const Cube& cube : problem.unreachable) {
    exclude(Zone::top, cube, nullptr);
    exclude(Zone::step, cube, nullptr);
  }
}

Constraint Obligations::at(const Constraint& constraint, const Linear& position) {
  return {at_position(constraint.sum, position, problem_.system.frame, problem_.vocabulary),
          constraint.relation};
}

Switch Obligations::new_switch() {
  for (const Zone zone : {Zone::top, Zone::step}) {
    scene(zone).switches.push_back(scene(zone).encoding.sentence.proposition());
  }
  return static_cast<Switch>(scene(Zone::top).switches.size() - 1);
}

Formula Obligations::assumption(Zone zone, const Condition& condition) {
  Encoding& encoding = scene(zone).encoding;
  if (const Lit* lit = std::get_if<Lit>(&condition)) {
    return encoding.formula(problem_.system.at(entry_of(zone), *lit));
  }
  Formula& known = scene(zone).assumptions[condition];
  if (known == nullptr) {
    const Linear position = zone == Zone::base ? Linear(0) : problem_.system.frame.k();
    known = encoding.sentence.proposition();
    encoding.sentence.add({encoding.sentence.negation(known),
                           encoding.sentence.formula(at(std::get<1>(condition), position))});
  }
  return known;
}

void Obligations::exclude(Zone zone, const Cube& cube, Formula when) {
  const Linear position = exit_position(problem_.system.frame, zone);
  Encoding& encoding = scene(zone).encoding;
  Formulas clause;
  if (when != nullptr) {
    clause.push_back(encoding.sentence.negation(when));
  }
  for (const Condition& condition : cube) {
    Formula& known = scene(zone).exits[condition];
    if (known == nullptr) {
      const Lit* lit = std::get_if<Lit>(&condition);
      known = lit != nullptr ? encoding.formula(problem_.system.at(exit_of(zone), *lit))
                             : encoding.sentence.formula(at(std::get<1>(condition), position));
    }
    clause.push_back(encoding.sentence.negation(known));
  }
  encoding.sentence.add(clause);
}

void Obligations::exclude(const Cube& cube, Switch when) {
  for (const Zone zone : {Zone::top, Zone::step}) {
    exclude(zone, cube, scene(zone).switches[number(when)]);
  }
}

bool Obligations::satisfiable(Zone zone, const Cube& cube, std::span<const Switch> on,
                              Formulas assumptions) {
  for (const Switch which : on) {
    assumptions.push_back(scene(zone).switches[number(which)]);
  }
  for (const Condition& condition : cube) {
    assumptions.push_back(assumption(zone, condition));
  }
  return scene(zone).encoding.sentence.satisfiable(assumptions);
}

bool Obligations::meets_base(const Cube& cube) {
  return satisfiable(Zone::base, cube, {}, {});
}

bool Obligations::top_escapes(std::span<const Switch> on) {
  return satisfiable(Zone::top, {}, on, {});
}

bool Obligations::step_escapes(const Cube& cube, std::span<const Switch> on, bool inductively) {
  if (!inductively) {
    return satisfiable(Zone::step, cube, on, {});
  }
  Sentence& sentence = scene(Zone::step).encoding.sentence;
  if (hypothesis_ != nullptr) {
    sentence.add({sentence.negation(hypothesis_)});
  }
  hypothesis_ = sentence.proposition();
  exclude(Zone::step, cube, hypothesis_);
  return satisfiable(Zone::step, cube, on, {hypothesis_});
}

Cube Obligations::exit(Zone zone, const Cube& cube) {
  const System& system = problem_.system;
  const Meanings& meanings = problem_.meanings[number(zone)];
  Encoding& encoding = scene(zone).encoding;
  Lits given;
  Constraints constraints;
  for (const Condition& condition : cube) {
    if (const Lit* lit = std::get_if<Lit>(&condition)) {
      given.push_back(system.at(&StateVariable::after, *lit));
    } else {
      constraints.push_back(std::get<Constraint>(condition));
    }
  }
  std::vector<std::optional<bool>> values(meanings.size());
  const auto holds = [&](Lit lit) {
    if (!values[lit.atom()]) {
      values[lit.atom()] = encoding.sentence.holds(encoding.atoms[lit.atom()]);
    }
    return *values[lit.atom()] != lit.negative();
  };
  Lits propositions;
  for (const Lit lit : scene(zone).implicants.branch(given, holds)) {
    if (const auto& meaning = meanings[lit.atom()]) {
      constraints.push_back(lit.negative() ? ~*meaning : *meaning);
    } else {
      propositions.push_back(lit);
    }
  }
  Cube layer;
  std::ranges::copy(exit_layer(system, zone, propositions), std::back_inserter(layer));
  std::ranges::copy(eliminated(constraints, zone), std::back_inserter(layer));
  std::ranges::sort(layer);
  return layer;
}

Constraints Obligations::eliminated(const Constraints& constraints, Zone zone) {
  Vocabulary& vocabulary = problem_.vocabulary;
  const Windows& windows = problem_.windows;
  Sentence& sentence = scene(zone).encoding.sentence;
  const Guide guide{[&](const Applied& application) { return windows.keeps(application, zone); },
                    [&](const Linear& term) { return sentence.value(term); }, problem_.reach,
                    windows.fixed_calls()};
  problem_.z3.effort().spend(constraints.size() * constraints.size());
  auto [remainder, exact] = eliminate(constraints, guide, vocabulary);
  if (!exact) {
    problem_.on_inexact();
  }
  // What a layer cannot say outright, it may say through fixed cells: c is odd if c = 2·b_0 + 1.
  // So `top` keeps all of its own, and a step adds what its model makes of the atoms of `base`.
  if (!exact && zone == Zone::top) {
    remainder = constraints;
  } else if (!exact) {
    for (const auto& meaning : problem_.meanings[number(Zone::base)]) {
      if (meaning) {
        remainder.push_back(sentence.holds(sentence.formula(*meaning)) ? *meaning : ~*meaning);
      }
    }
  }
  return split_equations(windows.to_layer(std::move(remainder), zone, vocabulary), vocabulary);
}

Cube Obligations::core(Zone zone, const Cube& cube) {
  const std::set<Formula> core = scene(zone).encoding.sentence.core();
  Cube used = cube;
  std::erase_if(used, [&](const Condition& c) { return !core.contains(assumption(zone, c)); });
  return used;
}

std::vector<Switch> Obligations::core(Zone zone, std::span<const Switch> on) {
  const std::set<Formula> core = scene(zone).encoding.sentence.core();
  std::vector<Switch> used(on.begin(), on.end());
  std::erase_if(used, [&](Switch s) { return !core.contains(scene(zone).switches[number(s)]); });
  return used;
}

Cubes trim(const Cubes& layers, const Problem& problem) {
  Obligations obligations(problem);
  std::vector<Switch> all;
  for (const Cube& layer : layers) {
    all.push_back(obligations.new_switch());
    obligations.exclude(layer, all.back());
  }
  Cubes reached;
  std::set<Switch> seen;
  const auto reach = [&](bool escapes, Zone zone) {
    if (escapes) {
      throw GaveUp("Z3 contradicts its earlier answers");
    }
    for (const Switch which : obligations.core(zone, all)) {
      if (seen.insert(which).second) {
        reached.push_back(layers[number(which)]);
      }
    }
  };
  reach(obligations.top_escapes(all), Zone::top);
  for (std::size_t next = 0; next < reached.size();) {
    reach(obligations.step_escapes(reached[next++], all), Zone::step);
  }
  return reached;
}

}  // namespace stabcert::smt
