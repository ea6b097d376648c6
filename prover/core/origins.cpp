// To learn that ¬p_x-1 ∨ p_x comes from `p_i-1 -> p_i` in line 2, the text is cut into its smallest
// conjuncts, the trusted base reads each alone, and the axioms that come out are looked up among
// the schema's. So nothing here repeats the rules of that reading.
#include "prover/core/origins.hpp"

#include <algorithm>

#include "common/elaborate.hpp"
#include "common/names.hpp"
#include "common/reading.hpp"
#include "prover/base/formulas.hpp"
#include "prover/base/meanings.hpp"
#include "prover/base/text.hpp"
#include "prover/base/walks.hpp"
#include "prover/core/parts.hpp"

namespace stabcert {
namespace {

// The trusted reading opens a shared name this often, and then asserts the name itself.
constexpr std::size_t max_statement_openings = 32;

// A conjunct of a part, inside copies of the ⋀ round it: ⋀i (A ∧ B) has ⋀i A and ⋀i B.
struct Slice {
  Expression whole;
  const Expression* inner = nullptr;
  std::size_t part = 0;
};

std::vector<Slice> slices_of(const Expression& expression, std::size_t part) {
  std::vector<Slice> slices;
  for (const Expression* conjunct : conjuncts_in(expression)) {
    if (conjunct->kind != Expression::Kind::every) {
      slices.push_back({*conjunct, conjunct, part});
      continue;
    }
    for (Slice& slice : slices_of(conjunct->operands[2], part)) {
      Expression outer{conjunct->kind, conjunct->place, conjunct->name};
      outer.operands = {conjunct->operands[0], conjunct->operands[1]};
      outer.operands.push_back(std::move(slice.whole));
      slices.push_back({std::move(outer), slice.inner, part});
    }
  }
  return slices;
}

// Elaboration gives only the literal of the whole formula. So it is handed the conjunction of
// `formula ⊕ ?_j` for each formula, where `?` is a proposition that no text can have, and the
// literals are read off that. The first formula is the schema's own, so its symbols keep their
// numbers, and `?` is the next.
std::vector<Literal> literals_of(Schema& schema, Syntax& syntax, std::vector<Expression> formulas) {
  Expression all{Expression::Kind::conjunction};
  for (Expression& formula : formulas) {
    Expression marker{Expression::Kind::symbol, {}, "?"};
    marker.indices.push_back({Expression::Kind::number, {}, {}, std::ssize(all.operands)});
    Expression& marked = all.operands.emplace_back(Expression{Expression::Kind::exclusion});
    marked.operands.push_back(std::move(formula));
    marked.operands.push_back(std::move(marker));
  }
  std::swap(syntax.formula, all);
  elaborate(schema, syntax);
  std::swap(syntax.formula, all);
  const SymbolId marker = schema.by_spelling.at({"?", 1});
  std::vector<Literal> literals(formulas.size());
  for (const Literal& marked : operands(schema[schema.formula.atom.symbol].meaning)) {
    std::vector<Literal> sides = operands(schema[marked.atom.symbol].meaning);
    if (sides.empty()) {
      sides = {truth(false), {marked.atom}};
    } else if (sides[0].atom.symbol == marker) {
      std::swap(sides[0], sides[1]);
    }
    literals[static_cast<std::size_t>(sides[1].atom.indices[0].constant)] =
        marked.negative ? ~sides[0] : sides[0];
  }
  return literals;
}

// Opens the conjunctions and ⋀ that a macro may hide in a slice, and reads each piece alone.
class PieceReader {
 public:
  using Key = std::tuple<std::size_t, Guard, Clause>;

  PieceReader(Schema& schema, std::size_t own_symbols)
      : schema_(&schema), own_symbols_(own_symbols) {}

  void read(Statement statement) {
    const Literal literal = statement.literal;
    const Symbol& symbol = (*schema_)[literal.atom.symbol];
    const bool is_compound = symbol.spelling.empty() && literal.atom.symbol != SymbolId{};
    if (!statement.call.empty() && is_compound && number(literal.atom.symbol) < own_symbols_) {
      statement.line = symbol.place.line;
    }
    const bool opens =
        !literal.negative && ++openings_[literal.atom.symbol] <= max_statement_openings;
    if (opens && means<Conjunction>(symbol)) {
      for (const Literal& operand : operands_of(*schema_, literal.atom)) {
        statement.literal = operand;
        read(statement);
      }
    } else if (opens && means<Iteration>(symbol)) {
      statement.literal = body_of(*schema_, literal, local(ranges_.size()));
      ranges_.emplace_back(low_of(*schema_, literal), literal.atom.indices.back());
      read(std::move(statement));
      ranges_.pop_back();
    } else {
      add(statement);
    }
  }

  std::map<Key, Statement> by_axiom;

 private:
  void add(const Statement& statement) {
    Literal closed = statement.literal;
    for (std::size_t j = ranges_.size(); j-- > 0;) {
      closed = every(*schema_, local(j), {ranges_[j].first, closed}, ranges_[j].second, {});
    }
    schema_->formula = std::move(closed);
    schema_->axioms.clear();
    read_assertions(*schema_);
    for (Axiom& axiom : std::span(schema_->axioms).subspan(1)) {
      by_axiom.try_emplace({axiom.arity, std::move(axiom.guard), std::move(axiom.clause)},
                           statement);
    }
  }

  Schema* schema_;
  std::size_t own_symbols_;
  std::vector<std::pair<Linear, Linear>> ranges_;  // of the enclosing ⋀, outermost first
  std::map<SymbolId, std::size_t> openings_;
};

}  // namespace

Origins::Origins(const Schema& schema) : schema_(&schema), by_axiom_(schema.assertions) {
  Syntax syntax = parse(schema.text);
  std::vector<Expression> formulas{syntax.formula};
  std::vector<Slice> slices;
  for (const TextPart& part : parts_of(schema.text, syntax)) {
    std::ranges::move(slices_of(*part.expression, parts_.size()), std::back_inserter(slices));
    formulas.push_back(*part.expression);
    parts_.push_back({part.place, on_one_line(part.text)});
  }
  for (Slice& slice : slices) {
    formulas.push_back(std::move(slice.whole));
  }
  Schema scratch;
  std::vector<Literal> literals;
  try {
    literals = literals_of(scratch, syntax, std::move(formulas));
  } catch (const LimitReached&) {
    return;  // the markers took a text past a limit that it just met: its axioms have no origin
  }
  own_symbols_ = number(scratch.by_spelling.at({"?", 1}));
  for (std::size_t j = 0; j < parts_.size(); ++j) {
    by_literal_.try_emplace(literals[1 + j], j);
  }
  std::set<std::string_view> macros;
  for (const Let& let : syntax.lets) {
    macros.insert(let.head.name);
  }
  PieceReader reader(scratch, own_symbols_);
  for (std::size_t j = 0; j < slices.size(); ++j) {
    const Expression& inner = *slices[j].inner;
    const bool calls = inner.kind == Expression::Kind::symbol && inner.indices.empty() &&
                       macros.contains(inner.name);
    reader.read({literals[1 + parts_.size() + j], start_of(inner).line, slices[j].part,
                 std::string(calls ? inner.name : "")});
  }
  for (std::size_t j = 1; j < schema.assertions; ++j) {
    const Axiom& axiom = schema.axioms[j];
    const auto found = reader.by_axiom.find({axiom.arity, axiom.guard, axiom.clause});
    if (found != reader.by_axiom.end()) {
      by_axiom_[j] = found->second;
    }
  }
}

const Statement* Origins::statement(AxiomId axiom) const {
  const bool known = number(axiom) < by_axiom_.size() && by_axiom_[number(axiom)];
  return known ? &*by_axiom_[number(axiom)] : nullptr;
}

std::size_t Origins::line(AxiomId axiom) const {
  if (number(axiom) < schema_->assertions) {
    const Statement* found = statement(axiom);
    return found != nullptr ? found->line : axiom == AxiomId{} ? parts_[0].place.line : 0;
  }
  const SymbolId defined = (*schema_)[axiom].clause[0].atom.symbol;
  return number(defined) < own_symbols_ ? (*schema_)[defined].place.line : 0;
}

std::optional<std::size_t> Origins::part(const Literal& literal) const {
  const auto found = by_literal_.find(literal);
  return found == by_literal_.end() ? std::nullopt : std::optional(found->second);
}

std::vector<std::size_t> Origins::used_parts(const Refutation& refutation) const {
  const std::vector<bool> cited = cited_axioms(*schema_, refutation);
  std::set<std::size_t> used;
  bool unknown = false;
  for (std::size_t j = 1; j < schema_->assertions; ++j) {
    if (cited[j] && by_axiom_[j]) {
      used.insert(by_axiom_[j]->part);
    }
    unknown = unknown || (cited[j] && !by_axiom_[j]);
  }
  const auto is_part = [this](const Literal& literal) { return part(literal).has_value(); };
  for (const Literal& literal : cited_conjuncts(*schema_, cited, is_part)) {
    if (const std::optional<std::size_t> found = part(literal)) {
      used.insert(*found);
    } else if (literal.negative || !means<Conjunction>((*schema_)[literal.atom.symbol])) {
      unknown = true;
    }
  }
  for (std::size_t j = 0; unknown && j < parts_.size(); ++j) {
    used.insert(j);
  }
  return {used.begin(), used.end()};
}

std::map<std::size_t, std::string_view> comments_in(std::string_view schema_text) {
  std::map<std::size_t, std::string_view> comments;
  std::size_t number = 0;
  for (const std::string_view line : lines_of(schema_text)) {
    ++number;
    if (const std::size_t start = line.find("//"); start != std::string_view::npos) {
      comments[number] = line.substr(start + 2);
    }
  }
  return comments;
}

std::map<std::size_t, std::string> asserted_texts(std::string_view schema_text) {
  constexpr std::string_view asserts = " asserts ";
  std::map<std::size_t, std::string> texts;
  for (const auto& [line, comment] : comments_in(schema_text)) {
    if (comment.starts_with(asserts)) {
      texts[line] = comment.substr(asserts.size());
    }
  }
  return texts;
}

std::vector<bool> cited_axioms(const Schema& schema, const Refutation& refutation) {
  std::vector<bool> cited(schema.axioms.size());
  for (const DeltaSymbol& symbol : refutation.symbols) {
    for (const Instance* instance : steps_in<Instance>(symbol)) {
      cited[number(instance->axiom)] = true;
    }
  }
  return cited;
}

std::set<Literal> cited_conjuncts(const Schema& schema, const std::vector<bool>& cited,
                                  const std::function<bool(const Literal&)>& stays_whole) {
  const auto cited_operands = [&](const Literal& literal) {
    const Symbol& symbol = schema[literal.atom.symbol];
    const auto* conjunction = std::get_if<Conjunction>(&symbol.meaning);
    Clause found;
    if (conjunction != nullptr && !literal.negative && !(stays_whole && stays_whole(literal))) {
      for (std::size_t j = 0; j < conjunction->operands.size(); ++j) {
        if (cited[number(symbol.definition[j])]) {
          found.push_back(conjunction->operands[j]);
        }
      }
    }
    return found;
  };
  return cited[0] ? reachable_from<Literal>({schema.formula}, cited_operands) : std::set<Literal>{};
}

}  // namespace stabcert
