#include "prover/output/show/rule_steps.hpp"

#include <utility>

#include "prover/output/show/rule_clauses.hpp"
#include "prover/output/theory_lemma.hpp"

namespace stabcert {
namespace {

// An axiom, a premise or the result of a call is listed only where it is first cited.
class StepList : RuleClauses {
 public:
  StepList(const Vocabulary& vocabulary, const Origins& origins, DeltaId id, const Pattern& pattern,
           std::string prefix)
      : RuleClauses(vocabulary, id, pattern),
        origins_(origins),
        id_(id),
        prefix_(std::move(prefix)),
        lines_(clauses_.size(), {0, prose("premise")}) {}

  NumberedRule run() && {
    for (const Step& step : pattern_->rule->steps) {
      std::visit([this](const auto& each) { this->take(each); }, step);
    }
    const std::vector<ClauseId>& results = pattern_->rule->results;
    for (std::size_t j = 0; j < results.size(); ++j) {
      cite(results[j]);
      steps_[lines_[number(results[j])].number - 1].remark +=
          prose(results.size() == 1 ? "; the result" : "; result " + std::to_string(j + 1));
    }

    const std::string range =
        steps_.size() == 1 ? "step 1" : "steps 1 to " + std::to_string(steps_.size());
    return {{left(vocabulary_->symbols[number(id_)]),
             "→",
             {prose(range)},
             "",
             condition(pattern_->conditions)},
            std::move(steps_)};
  }

 private:
  struct Line {
    std::size_t number = 0;  // 0 until it is written
    Math reason;
  };

  Math link(std::size_t step) {
    steps_[step - 1].anchor = prefix_ + "step" + std::to_string(step);
    return link_to(steps_[step - 1].anchor, std::to_string(step));
  }

  std::size_t write(const DeltaClause& clause, Math reason) {
    literals_ += clause.literals.size();
    const std::size_t step = steps_.size() + 1;
    steps_.push_back({prose(std::to_string(step) + "."),
                      "",
                      {disjunction(disjuncts(clause))},
                      "",
                      std::move(reason)});
    return step;
  }

  std::size_t cite(ClauseId id) {
    Line& line = lines_[number(id)];
    if (line.number == 0) {
      line.number = write(at(id), std::move(line.reason));
    }
    return line.number;
  }

  void add(DeltaClause clause, Math reason, std::size_t number = 0) {
    clauses_.push_back(std::move(clause));
    lines_.push_back({number, std::move(reason)});
  }

  void take(const Instance& instance) {
    const Schema& schema = *vocabulary_->schema;
    const std::string line = std::to_string(origins_.line(instance.axiom));
    const bool asserts = number(instance.axiom) < schema.assertions;
    Math reason = prose(asserts ? "axiom" : "definition");
    if (line != "0") {
      reason += prose(", ") + link_to("line" + line, prose("line " + line));
    } else if (!asserts) {
      reason += prose(" in a further formula");
    }
    add(stated(schema[instance.axiom].clause, instance.arguments), std::move(reason));
  }

  void take(const Split& split) {
    add({{lit(split.literal), ~lit(split.literal)}}, prose("tautology"));
  }
  void take(const Farkas& lemma) { add(stated(clause_of(lemma), {}), prose("arithmetic")); }
  void take(const Congruence& lemma) { add(stated(clause_of(lemma), {}), prose("congruence")); }

  void take(const Call& call) {
    const Math given = join(call.given, ", ", [this](ClauseId id) { return link(cite(id)); });
    const Math from = given.empty() ? "" : prose(" from ") + given;
    std::vector<DeltaClause> conclusions = yielded(call);
    for (std::size_t j = 0; j < conclusions.size(); ++j) {
      const std::string which =
          conclusions.size() == 1 ? "by " : "result " + std::to_string(j + 1) + " of ";
      add(std::move(conclusions[j]), prose(which) + callee(call) + from);
    }
  }

  void take(const Chain& chain) {
    DeltaClause clause = at(chain.first);
    std::size_t last = cite(chain.first);
    Math reason;
    for (const Link& next : chain.links) {
      const Lit pivot = lit(next.pivot);
      const Math& positive = spellings_[Lit(pivot.atom(), false).code()];
      reason += reason.empty() ? prose("from ") + link(last) + prose(" and ") : prose(", and ");
      reason += link(cite(next.clause)) + prose(" on ") +
                (positive.starts_with("¬") ? spellings_[Lit(pivot.atom(), true).code()] : positive);
      resolve(clause, at(next.clause), pivot);
      if (literals_ < max_intermediate_literals || &next == &chain.links.back()) {
        last = write(clause, std::exchange(reason, {}));
      }
    }
    add(std::move(clause), {}, last);
  }

  const Origins& origins_;
  DeltaId id_;
  std::string prefix_;
  std::vector<Line> lines_;  // by clause
  std::vector<Entry> steps_;
  std::size_t literals_ = 0;
};

}  // namespace

NumberedRule rule_steps(const Vocabulary& vocabulary, const Origins& origins, DeltaId id,
                        const Pattern& pattern, const std::string& prefix) {
  return StepList(vocabulary, origins, id, pattern, prefix).run();
}

}  // namespace stabcert
