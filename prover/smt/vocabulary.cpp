#include "prover/smt/vocabulary.hpp"

#include <algorithm>

#include "prover/base/equations.hpp"
#include "prover/base/formulas.hpp"
#include "prover/base/text.hpp"
#include "prover/clausal/formula_text.hpp"
#include "prover/clausal/further.hpp"

namespace stabcert::smt {

Kind kind_of(const Sort& sort) {
  return sort == "Bool"   ? Kind::boolean
         : sort == "Nat"  ? Kind::natural
         : sort == "Int"  ? Kind::integer
         : sort == "Real" ? Kind::real
                          : Kind::element;
}

Vocabulary::Vocabulary(Schema& schema, std::vector<Equation> where, std::size_t counters)
    : schema_(&schema),
      where_(std::move(where)),
      counters_(counters),
      first_application_(slot(local(std::max<std::size_t>(counters, 2)))) {}

Linear Vocabulary::normal(Linear index) const {
  return rewrite(std::move(index), where_);
}

Guard Vocabulary::normal(const Guard& guard) const {
  Guard facts = mapped(guard, [&](const Linear& condition) { return normal(condition); });
  std::erase_if(facts, [](const Linear& fact) { return fact.is_constant(); });
  return facts;
}

Linear Vocabulary::flatten(const Term& term) {
  Linear sum = normal(term.offset);
  for (const auto& [application, coefficient] : term.summands) {
    const auto& [head, arguments] = application;
    Applied applied{{head.symbol, mapped(head.indices, [&](const Linear& e) { return normal(e); })},
                    mapped(arguments, [&](const Term& argument) { return flatten(argument); })};
    add_multiple(sum, coefficient, intern(std::move(applied)));
  }
  return sum;
}

std::optional<Sides> Vocabulary::sides(const Atom& atom) {
  const Meaning& meaning = (*schema_)[atom.symbol].meaning;
  if (const auto* comparison = std::get_if<Comparison>(&meaning)) {
    return Sides{normal(instantiate(comparison->condition, atom.indices)), 0, false};
  }
  if (const auto* inequality = std::get_if<Inequality>(&meaning)) {
    return Sides{flatten(instantiate(inequality->term, atom.indices)), 0, false};
  }
  if (const auto* equality = std::get_if<Equality>(&meaning)) {
    return Sides{flatten(instantiate(equality->left, atom.indices)),
                 flatten(instantiate(equality->right, atom.indices)), true};
  }
  return std::nullopt;
}

Variable Vocabulary::intern(Applied application) {
  const auto next = static_cast<Variable>(first_application_ + applications_.size());
  const auto [entry, is_new] = variables_.try_emplace(application, next);
  if (is_new) {
    kinds_.push_back(kind_of(profile(application.head).range));
    applications_.push_back(std::move(application));
  }
  return entry->second;
}

const Applied* Vocabulary::application(Variable variable) const {
  return slot(variable) < first_application_ ? nullptr
                                             : &applications_[slot(variable) - first_application_];
}

const Declared& Vocabulary::profile(const Atom& head) const {
  return profile_of(*schema_, head);
}

Kind Vocabulary::kind(Variable variable) const {
  if (slot(variable) >= first_application_) {
    return kinds_[slot(variable) - first_application_];
  }
  return is_local(variable) ? Kind::integer : Kind::natural;
}

bool Vocabulary::is_integral(const Linear& term) const {
  return std::ranges::none_of(term.monomials, [&](const Monomial& monomial) {
    return kind(monomial.variable) == Kind::real || kind(monomial.variable) == Kind::element;
  });
}

bool Vocabulary::has_elements(const Linear& term) const {
  return !term.is_constant() && kind(term.monomials[0].variable) == Kind::element;
}

void Vocabulary::collect(const Linear& term, std::set<Variable>& variables) const {
  for (const Monomial& monomial : term.monomials) {
    const Applied* applied = application(monomial.variable);
    if (variables.insert(monomial.variable).second && applied != nullptr) {
      for (const Linear& argument : applied->arguments) {
        collect(argument, variables);
      }
    }
  }
}

Linear Vocabulary::rename(const Linear& term, const Renaming& renaming) {
  Linear sum = term.constant;
  for (const auto& [variable, coefficient] : term.monomials) {
    const Applied* applied = application(variable);
    if (applied == nullptr) {
      add_multiple(sum, coefficient, renaming.counter(variable));
      continue;
    }
    Applied renamed{renaming.head(applied->head), mapped(applied->arguments, [&](const Linear& e) {
                      return rename(e, renaming);
                    })};
    add_multiple(sum, coefficient, intern(std::move(renamed)));
  }
  return sum;
}

Term Vocabulary::unflatten(const Linear& sum) const {
  Term term{{}, sum.constant};
  for (const auto& [variable, coefficient] : sum.monomials) {
    if (const Applied* applied = application(variable)) {
      Application whole{applied->head,
                        mapped(applied->arguments, [&](const Linear& e) { return unflatten(e); })};
      add_multiple(term, coefficient, term_of(std::move(whole)));
    } else {
      add_multiple(term.offset, coefficient, variable);
    }
  }
  return term;
}

std::string Vocabulary::text(const Linear& term, bool boolean) const {
  return FormulaText(*schema_, true).term(unflatten(term), boolean);
}

Literal Vocabulary::name(const Linear& left, std::string_view relation, const Linear& right) {
  const auto is_boolean = [&](const Linear& term) {
    return !term.is_constant() && kind(term.monomials[0].variable) == Kind::boolean;
  };
  const bool boolean = relation == "=" && (is_boolean(left) || is_boolean(right));
  return name(text(left, boolean) + " " + std::string(relation) + " " + text(right, boolean));
}

Literal Vocabulary::name_divisible(const Linear& sum, Integer modulus) {
  return name("(" + text(sum) + ") % " + std::to_string(modulus) + " = 0");
}

Literal Vocabulary::name(const std::string& formula) {
  if (!names_.contains(formula)) {
    names_[formula] = name_formula(*schema_, formula, counters_);
  }
  return names_[formula];
}

Trial::Trial(Vocabulary& vocabulary)
    : vocabulary_(&vocabulary),
      symbols_(vocabulary.schema().symbols.size()),
      axioms_(vocabulary.schema().axioms.size()),
      further_(vocabulary.schema().further.size()) {}

Trial::~Trial() {
  if (vocabulary_ == nullptr) {
    return;
  }
  Schema& schema = *vocabulary_->schema_;
  const auto is_new = [&](const auto& entry) { return number(entry.second) >= symbols_; };
  std::erase_if(schema.by_spelling, is_new);
  std::erase_if(schema.by_meaning, is_new);
  std::erase_if(schema.by_value, is_new);
  std::erase_if(schema.named_terms,
                [&](const auto& term) { return number(term.first) >= symbols_; });
  schema.symbols.resize(symbols_);
  schema.axioms.resize(axioms_);
  schema.further.resize(further_);
  vocabulary_->names_.clear();
}

}  // namespace stabcert::smt
