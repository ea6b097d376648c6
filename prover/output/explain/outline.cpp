#include "prover/output/explain/outline.hpp"

#include <algorithm>

#include "prover/base/walks.hpp"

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
  Outline(Material& material, const Detail& detail) : Telling(material, detail) {
    for (const Claim& claim : claims_.all()) {
      if (is_lemma(claims_, claim)) {
        numbers_.emplace(claim.first, lemmas_.size() + 1);
        lemmas_.push_back(&claim);
      }
    }
    abridged_ = true;
  }

  std::vector<std::string> lines() && {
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
      for (const Pattern& pattern : claims_.cases(id)) {
        std::ranges::for_each(pattern.rule->steps, [&](const Step& step) { add(step, support); });
      }
      for (const Call* call : calls_in(claims_.cases(id))) {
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

  void add(const Step& step, Support& support) const {
    const auto* instance = std::get_if<Instance>(&step);
    if (instance == nullptr) {
      support.theory = support.theory || std::holds_alternative<Farkas>(step) ||
                       std::holds_alternative<Congruence>(step);
    } else if (number(instance->axiom) < schema_.assertions) {
      support.assertions.insert(instance->axiom);
    } else if (const SymbolId id = schema_[instance->axiom].clause[0].atom.symbol;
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
      const Fact fact = fact_of(schema_, origins_, id, locals(axiom.arity));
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
    for (const auto& [formula, source] : std::span(rows).first(shown)) {
      sheet_.line(indent + 4, formula, source);
    }
    more(indent + 4, shown == 0 ? 0 : rows.size() - shown, "statement");
  }

  std::vector<const Claim*> lemmas_;
  std::map<DeltaId, std::size_t> numbers_;
};

}  // namespace

bool has_lemmas(const Claims& claims) {
  return std::ranges::any_of(claims.all(),
                             [&](const Claim& claim) { return is_lemma(claims, claim); });
}

std::vector<std::string> outline(Material& material, const Detail& detail) {
  return Outline(material, detail).lines();
}

}  // namespace stabcert::explanation
