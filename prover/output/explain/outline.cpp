// A refutation that goes through lemmas, the user's or the prover's, told lemma by lemma. Each is
// proved by contradiction, through auxiliary claims that carry their whole context along and say
// little to a person. So an outline gives only what each lemma rests on in the end.
#include <algorithm>

#include "prover/base/walks.hpp"
#include "prover/output/explain/telling.hpp"

namespace stabcert::explanation {
namespace {

// The prover calls the symbol of a lemma λ.
bool is_lemma(const Claims& claims, const Claim& claim) {
  return claim.arity == 0 && claim.guard.empty() && claim.parts.size() == 1 &&
         claims.symbol(claim.first).name.starts_with("λ");
}

// All that the rules of a symbol cite, through the symbols that they call, down to other lemmas.
struct Support {
  std::set<std::size_t> lemmas;
  std::set<AxiomId> assertions;
  std::set<SymbolId> defined;
  std::set<Literal> asserted;  // that the lemma's contract has as conditions
  bool induction = false;
  bool theory = false;
};

class Outline : Telling {
 public:
  using Telling::Telling;

  std::vector<std::string> lines() && {
    for (const Claim& claim : claims_.all()) {
      if (is_lemma(claims_, claim)) {
        numbers_.emplace(claim.first, lemmas_.size() + 1);
        lemmas_.push_back(&claim);
      }
    }
    if (lemmas_.empty()) {
      return {};
    }
    abridged_ = true;
    write_opening();
    const std::size_t first = write_unshown(lemmas_.size(), "lemma");
    for (std::size_t j = first; j < lemmas_.size(); ++j) {
      sheet_.gap();
      sheet_.line(0, "Lemma " + std::to_string(j + 1) + ".  " +
                         Wording(lexicon_, 0).clause(lemmas_[j]->parts[0].clause));
      write_support(2, "This follows", support_of(lemmas_[j]->first));
    }
    sheet_.gap();
    write_support(0, "Conclusion. A contradiction follows", support_of(DeltaId{}));
    write_closing();
    return sheet_.lines();
  }

 private:
  [[nodiscard]] Support support_of(DeltaId root) const {
    Support support;
    for (const Conclusion& conclusion : claims_.symbol(root).contract.conclusions) {
      for (const Literal& literal : conclusion.clause) {
        if (claims_.asserted().contains(~literal)) {
          support.asserted.insert(~literal);
        }
      }
    }
    reachable_from<DeltaId>({root}, [&](DeltaId id) {
      std::vector<DeltaId> callees;
      const DeltaSymbol& symbol = claims_.symbol(id);
      support.theory |= !steps_in<Farkas>(symbol).empty() || !steps_in<Congruence>(symbol).empty();
      for (const Instance* instance : steps_in<Instance>(symbol)) {
        add(instance->axiom, support);
      }
      for (const Call* call : steps_in<Call>(symbol)) {
        if (call->callee != root && numbers_.contains(call->callee)) {
          support.lemmas.insert(numbers_.at(call->callee));
        } else {
          callees.push_back(call->callee);
          support.induction |= call->callee == id && claims_.role(id) == Role::claim;
        }
      }
      return callees;
    });
    return support;
  }

  void add(AxiomId axiom, Support& support) const {
    if (number(axiom) < schema_.assertions) {
      support.assertions.insert(axiom);
    } else if (const SymbolId id = schema_[axiom].clause[0].atom.symbol;
               means<Recursion>(schema_[id]) && !is_built_in(schema_[id])) {
      support.defined.insert(id);
    }
  }

  // Each formula of the support for all values of its variables, and where it comes from.
  std::vector<std::pair<Math, Math>> rows_of(const Support& support) {
    std::vector<std::pair<Math, Math>> rows;
    for (const Literal& literal : support.asserted) {
      rows.emplace_back(Wording(lexicon_, 0).formula(literal), "the text");
    }
    for (const AxiomId id : support.assertions) {
      const Axiom& axiom = schema_[id];
      const Wording wording(lexicon_, axiom.arity);
      const Fact fact = fact_of(claims_, id, locals(axiom.arity));
      const Math range =
          axiom.clause.empty() && axiom.arity == 0 ? "" : wording.conditions(axiom.guard);
      std::pair<Math, Math> row{
          wording.clause(fact.clause) + (range.empty() ? "" : ",  for " + range),
          source_text(fact)};
      if (rows.empty() || rows.back() != row) {
        rows.push_back(std::move(row));
      }
    }
    for (const SymbolId id : support.defined) {
      const Wording wording(lexicon_, schema_[id].arity);
      for (const auto& [head, body] : defining_rules(schema_, id)) {
        rows.emplace_back(wording.formula(head) + " := " + wording.formula(body), "definition");
      }
    }
    return rows;
  }

  void write_support(std::size_t indent, const std::string& start, const Support& support) {
    const std::vector<std::pair<Math, Math>> rows = rows_of(support);
    const std::size_t shown = std::min(rows.size(), detail_.facts);
    std::vector<std::string> ways;
    if (support.induction) {
      ways.emplace_back("induction");
    }
    if (support.theory) {
      ways.emplace_back("arithmetic and equality");
    }
    std::vector<std::string> named =
        mapped(support.lemmas, [](std::size_t lemma) { return "lemma " + std::to_string(lemma); });
    if (shown == 0 && !rows.empty()) {
      named.push_back(counted(rows.size(), "statement") + " of the text");
    }
    const std::string from = named.empty() ? (shown > 0 ? " from" : ".")
                             : shown > 0   ? " from " + join(named, ", ") + " and"
                                           : " from " + enumerated(named) + ".";
    sheet_.line(indent, start + (ways.empty() ? "" : " by " + join(ways, ", ")) + from);
    write_some(shown == 0 ? 0 : rows.size(), shown, indent + 4, "statement",
               [&](std::size_t j) { sheet_.line(indent + 4, rows[j].first, rows[j].second); });
  }

  std::vector<const Claim*> lemmas_;
  std::map<DeltaId, std::size_t> numbers_;
};

}  // namespace

std::vector<std::string> outline(Claims& claims, const Glossary& glossary, const Detail& detail) {
  return Outline(claims, glossary, detail).lines();
}

}  // namespace stabcert::explanation
