#include "prover/output/formats/dialect.hpp"

#include "prover/output/notation.hpp"
#include "prover/output/terms.hpp"

namespace stabcert {

const Declared& Speller::profile(const Atom& function) const {
  return profile_of(atoms_->schema(), function);
}

// Those of a theory atom, with numbers for all indices. A proposition has none.
std::vector<Term> Speller::terms(std::size_t atom) const {
  return mapped(terms_of(atoms_->schema()[atoms_->symbol(atom)].meaning), [&](const Term& term) {
    const Valuation values = atoms_->valuation_of(atom);
    return map_indices(term, [&](const Linear& index) { return Linear(evaluate(index, values)); });
  });
}

Signature Speller::signature(const ClauseSet& set) const {
  Signature result;
  std::vector<bool> seen(atoms_->size());
  for (const Lit lit : set.clauses.items()) {
    if (seen[lit.atom()]) {
      continue;
    }
    seen[lit.atom()] = true;
    const std::vector<Term> sides = terms(lit.atom());
    if (sides.empty()) {
      result.propositions.push_back(lit.atom());
    }
    for (const Term& side : sides) {
      for_each_application(side, [&](const Application& application) {
        result.applications.insert(application);
        result.functions.insert(application.head);
        if (const Sort& range = profile(application.head).range; !is_interpreted(range)) {
          result.sorts.insert(range);
        }
      });
    }
  }
  return result;
}

std::string Speller::function(const Atom& head) const {
  const std::vector<Integer> indices = mapped(head.indices, &Linear::constant);
  return dialect_->identifier(atom_word(atoms_->schema(), head.symbol, indices));
}

// This clashes with no symbol, since in those only an index follows an underscore.
std::string Speller::uninterpreted(const Sort& sort) const {
  return dialect_->identifier("sort_" + sort);
}

std::string Speller::application(const Application& application) const {
  const std::vector<Sort>& domain = profile(application.head).domain;
  std::vector<std::string> arguments;
  for (std::size_t j = 0; j < domain.size(); ++j) {
    const Term& argument = application.arguments[j];
    if (domain[j] != "Bool" || !dialect_->has_bool_terms) {
      arguments.push_back(term(argument, domain[j] == "Real"));
    } else if (argument.summands.empty()) {
      arguments.emplace_back(argument.offset.constant == 0 ? "false" : "true");
    } else {
      arguments.push_back(this->application(argument.summands.front().application));
    }
  }
  const std::string head = function(application.head);
  return arguments.empty() ? head : dialect_->apply(head, arguments);
}

std::string Speller::summand(const Summand& summand, bool real) const {
  const Sort& range = profile(summand.application.head).range;
  std::string factor = application(summand.application);
  if (range == "Bool" && dialect_->has_bool_terms) {
    factor = dialect_->apply("ite", {factor, "1", "0"});
  }
  if (real && range != "Real") {
    factor = dialect_->apply(dialect_->to_real, {factor});
  }
  return summand.coefficient == 1
             ? factor
             : dialect_->apply(dialect_->product,
                               {dialect_->numeral(summand.coefficient, real), factor});
}

// SumText cannot serve, since neither language has infix sums. A sum is a balanced tree of calls,
// because TPTP's are binary and its readers recurse.
std::string Speller::term(const Term& term, bool real) const {
  std::vector<std::string> parts =
      mapped(term.summands, [&](const Summand& each) { return summand(each, real); });
  if (parts.empty() || term.offset.constant != 0) {
    parts.push_back(dialect_->numeral(term.offset.constant, real));
  }
  for (std::size_t stride = 1; stride < parts.size(); stride *= 2) {
    for (std::size_t j = 0; j + stride < parts.size(); j += 2 * stride) {
      parts[j] = dialect_->apply(dialect_->sum, {parts[j], parts[j + stride]});
    }
  }
  return parts.front();
}

std::string Speller::atom(std::size_t atom) const {
  std::vector<Term> sides = terms(atom);
  if (sides.empty()) {
    return dialect_->identifier(atoms_->word(atom));
  }
  const Schema& schema = atoms_->schema();
  const bool real = !is_whole(schema, sides.front()) || !is_whole(schema, sides.back());
  if (sides.size() == 2) {
    return dialect_->equal(term(sides[0], real), term(sides[1], real));
  }
  if (dialect_->has_bool_terms && is_truth_of_bool(schema, sides[0])) {
    return application(sides[0].summands[0].application);
  }
  const Integer bound = -sides[0].offset.constant;
  sides[0].offset = 0;
  return dialect_->apply(dialect_->at_least,
                         {term(sides[0], real), dialect_->numeral(bound, real)});
}

std::vector<std::string> Speller::ranges(const Signature& signature) const {
  std::vector<std::string> formulas;
  for (const Application& each : signature.applications) {
    const Sort& range = profile(each.head).range;
    const bool is_bit = range == "Bool" && !dialect_->has_bool_terms;
    if (is_bit || range == "Nat") {
      formulas.push_back(dialect_->apply(dialect_->at_least, {application(each), "0"}));
    }
    if (is_bit) {
      formulas.push_back(dialect_->apply(dialect_->at_least, {"1", application(each)}));
    }
  }
  return formulas;
}

}  // namespace stabcert
