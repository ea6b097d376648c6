#include "prover/clausal/rule_builder.hpp"

#include <array>

#include "prover/base/text.hpp"
#include "prover/clausal/deducer.hpp"

namespace stabcert {

Lit RuleBuilder::own(Lit lit) {
  atoms_.resize(part_->atoms().size());
  std::size_t& position = atoms_[lit.atom()];
  if (position == 0) {
    rule_.atoms.push_back(part_->atoms()[lit.atom()]);
    position = rule_.atoms.size();
  }
  return {position - 1, lit.negative()};
}

ClauseId RuleBuilder::add(Step step, std::size_t yields) {
  if (auto* chain = std::get_if<Chain>(&step)) {
    for (Link& link : chain->links) {
      link.pivot = own(link.pivot);
    }
  } else if (auto* split = std::get_if<Split>(&step)) {
    split->literal = own(split->literal);
  }
  rule_.steps.push_back(std::move(step));
  next_ += yields;
  return static_cast<ClauseId>(next_ - yields);
}

ClauseId RuleBuilder::clause(std::size_t position) {
  const auto [entry, is_new] = fetched_.try_emplace(position);
  if (is_new) {
    const Source& source = part_->source(position);
    entry->second =
        static_cast<ClauseId>(number(add(source.step, source.yields)) + source.position);
  }
  return entry->second;
}

std::vector<ClauseId> RuleBuilder::copy(const Proof& proof, std::span<const ClauseId> goals,
                                        const std::function<ClauseId(std::size_t)>& hypothesis) {
  const auto leaf = [&](std::size_t tag) {
    const std::size_t own_clauses = part_->clauses().size();
    return tag >= Proof::split_tag ? add(Split{{tag - Proof::split_tag, false}})
           : tag >= own_clauses    ? hypothesis(tag - own_clauses)
                                   : clause(tag);
  };
  // A leaf is fetched where it is first used, which is how a person would write the rule.
  std::vector<std::optional<ClauseId>> copies(proof.size());
  const auto copy_of = [&](ClauseId line) {
    std::optional<ClauseId>& known = copies[number(line)];
    if (!known) {
      known = leaf(proof.tag(line));
    }
    return *known;
  };
  for (const ClauseId line : proof.cone(goals)) {
    if (!proof.is_leaf(line)) {
      Chain chain{copy_of(proof.first(line)), {}};
      chain.links.reserve(proof.links(line).size());
      for (const Link& link : proof.links(line)) {
        chain.links.push_back({link.pivot, copy_of(link.clause)});
      }
      copies[number(line)] = add(std::move(chain));
    }
  }
  return mapped(goals, copy_of);
}

Rule RuleBuilder::finish(std::vector<Equation> where, std::vector<ClauseId> results) && {
  rule_.where = std::move(where);
  rule_.results = std::move(results);
  return std::move(rule_);
}

Rule rule_from(const Part& part, const Proof& proof, std::span<const ClauseId> goals,
               std::vector<Equation> where) {
  RuleBuilder builder(part);
  std::vector<ClauseId> results = builder.copy(proof, goals);
  return std::move(builder).finish(std::move(where), std::move(results));
}

std::optional<Rule> refute(const Part& part, std::vector<Equation> where, const Budget& budget) {
  Proof proof;
  Solver solver(budget, &proof);
  solver.reserve(part.atoms().size());
  for (std::size_t j = 0; j < part.clauses().size(); ++j) {
    solver.add(part.clauses()[j], proof.leaf(j));
  }
  if (solver.solve()) {
    return std::nullopt;
  }
  return rule_from(part, proof, std::array{solver.core_line()}, std::move(where));
}

Rule deduce(Part& part, const std::vector<Clause>& goals, std::vector<Equation> where,
            const Budget& budget) {
  const std::vector<Lits> clauses =
      mapped(goals, [&](const Clause& goal) { return part.lits(goal); });
  Proof proof;
  const std::vector<ClauseId> lines = Deducer(part, {}, clauses, proof, budget).derive_all(clauses);
  return rule_from(part, proof, lines, std::move(where));
}

}  // namespace stabcert
