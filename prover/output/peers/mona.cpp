// In WS1S a proposition is the finite set of the indices at which it holds, and an iteration is a
// bounded quantifier. There are no negative numbers, so sets and counters are shifted up.
#include <algorithm>
#include <set>

#include "prover/base/counters.hpp"
#include "prover/base/formulas.hpp"
#include "prover/base/meanings.hpp"
#include "prover/base/sum_text.hpp"
#include "prover/base/text.hpp"
#include "prover/output/peers/offset.hpp"
#include "prover/output/peers/peers.hpp"

namespace stabcert {
namespace {

// A longer subformula becomes a predicate, so that sharing is not unfolded.
constexpr std::size_t longest_inline = 4000;

// MONA reads its numbers as `int`.
constexpr Integer largest_offset = 1'000'000'000;

// Prefixed, so that it is no keyword. A user's name has no underscore.
std::string identifier(const std::string& prefix, std::string spelling) {
  std::ranges::replace(spelling, '\'', '_');
  return prefix + spelling;
}

class MonaWriter {
 public:
  explicit MonaWriter(const Schema& schema) : schema_(schema) {}

  void write(std::ostream& out) {
    // How far each set is shifted, and how far a defined symbol must obey its rules, is known only
    // once every index has been seen. So the text is made twice.
    assertions();
    texts_.clear();
    predicates_.clear();
    const std::string body = assertions();
    out << "ws1s;\n";
    for (std::size_t j = 0; j < schema_.parameters.size(); ++j) {
      out << "var1 " << variable(parameter(j)) << ";\n";
    }
    for (const auto& [id, shift] : shifts_) {
      out << "var2 " << set_of(id) << ";";
      if (shift != 0) {
        out << "  # holds index + " << shift;
      }
      out << '\n';
    }
    for (const std::string& predicate : predicates_) {
      out << predicate;
    }
    out << body;
  }

 private:
  std::string assertions() {
    const std::string formula = text(schema_.formula) + ";\n";
    std::string definitions;
    for (std::size_t j = 0; j < schema_.symbols.size(); ++j) {
      if (const auto* rules = std::get_if<Recursion>(&schema_.symbols[j].meaning)) {
        definitions += definition(static_cast<SymbolId>(j), *rules);
      }
    }
    return definitions + formula;
  }

  // A finite set can obey the rules only up to a bound, which is taken above every index in use.
  std::string definition(SymbolId id, const Recursion& rules) {
    const std::string first = member(id, 0);
    const std::vector<Linear> next{Linear(local(0)) + 1};
    const Integer reach = multiply(reach_, static_cast<Integer>(deepest_) + 2);
    std::string range;
    for (std::size_t j = 0; j < schema_.parameters.size(); ++j) {
      range += (j == 0 ? "" : " | ") + variable(local(0)) + " <= " + variable(parameter(j)) + "+" +
               std::to_string(std::min(reach, largest_offset));
    }
    const std::string base = first + " <=> " + text(rules.base);
    const std::string step = member(id, next[0]) + " <=> " + text(instantiate(rules.step, next));
    return base + ";\nall1 " + variable(local(0)) + ": (" + range + ") => (" + step + ");\n";
  }

  std::string text(const Literal& literal) {
    auto known = texts_.find(literal.atom);
    if (known == texts_.end()) {
      std::string formula = translate(literal.atom);
      known = texts_.emplace(literal.atom, shorten(literal.atom, std::move(formula))).first;
    }
    return (literal.negative ? "~" : "") + known->second;
  }

  std::string shorten(const Atom& atom, std::string formula) {
    if (formula.size() <= longest_inline) {
      return formula;
    }
    const std::set<Variable> counters = counters_in(atom);
    const std::string formals =
        join(counters, ", ", [this](Variable each) { return "var1 " + variable(each); });
    const std::string name = "f" + std::to_string(predicates_.size());
    predicates_.push_back("pred " + name + "(" + formals + ") = " + formula + ";\n");
    return name + "(" + join(counters, ", ", [this](Variable each) { return variable(each); }) +
           ")";
  }

  std::string translate(const Atom& atom) {
    const Symbol& symbol = schema_[atom.symbol];
    if (means<Conjunction, Xor>(symbol)) {
      Clause inner = operands_of(schema_, atom);
      if (means<Xor>(symbol)) {
        inner[1] = ~inner[1];
      }
      const std::string all = join(inner, means<Xor>(symbol) ? " <=> " : " & ",
                                   [this](const Literal& each) { return text(each); });
      return all.empty() ? "true" : "(" + all + ")";
    }
    if (means<Iteration>(symbol)) {
      return quantify(atom);
    }
    if (const auto* comparison = std::get_if<Comparison>(&symbol.meaning)) {
      return non_negative(instantiate(comparison->condition, atom.indices), symbol.place);
    }
    if (symbol.spelling.empty()) {
      throw Error("MONA takes no theory atoms", symbol.place);
    }
    Linear index = atom.indices.empty() ? 0 : atom.indices[0];
    // c - x is a multiple where x - c is, and MONA cannot subtract x.
    if (const std::optional<Integer> period = period_of(symbol); period && !is_offset(index)) {
      index = 0 - index;
      index.constant -= *period * floor_divide(index.constant, *period);
    }
    return member(atom.symbol, index);
  }

  std::string quantify(const Atom& atom) {
    const Place place = schema_[atom.symbol].place;
    const std::set<Variable> outer = counters_in(atom);
    const std::size_t depth = outer.empty() ? 0 : slot(*outer.rbegin()) - max_parameters + 1;
    deepest_ = std::max(deepest_, depth);
    const Linear low = low_of(schema_, {atom});
    if (!is_offset(low)) {
      throw Error("MONA takes only bounds of the form c or x+c", place);
    }
    const Linear counter = Linear(local(depth)) + std::min<Integer>(low.constant, 0);
    const std::string from = non_negative(counter - low, place);
    const std::string to = non_negative(atom.indices.back() - counter, place);
    const std::string body = text(body_of(schema_, {atom}, counter));
    return "(all1 " + variable(local(depth)) + ": (" + from + " & " + to + ") => " + body + ")";
  }

  std::string non_negative(const Linear& condition, Place place) {
    const Linear greater = positive_part(condition);
    const std::string less = term(greater - condition, place);
    return "(" + less + " <= " + term(greater, place) + ")";
  }

  std::string member(SymbolId id, const Linear& index) {
    if (schema_[id].arity > 1) {
      throw Error("MONA takes no symbol with several indices", schema_[id].place);
    }
    Integer& shift = shifts_[id];
    shift = std::max(shift, -index.constant);
    return "(" + term(index + shift, schema_[id].place) + " in " + set_of(id) + ")";
  }

  std::string term(const Linear& value, Place place) {
    if (!is_offset(value) || value.constant > largest_offset) {
      throw Error("MONA takes only indices and bounds of the form c or x+c, with c up to 10^9",
                  place);
    }
    reach_ = std::max(reach_, value.constant);
    return SumText().plus(value, [this](Variable name) { return variable(name); });
  }

  [[nodiscard]] std::string variable(Variable name) const {
    return is_local(name) ? "i" + std::to_string(slot(name) - max_parameters)
                          : identifier("n_", schema_.parameters[slot(name)]);
  }

  [[nodiscard]] std::string set_of(SymbolId id) const {
    return identifier(schema_[id].arity == 0 ? "B_" : "S_", schema_[id].spelling);
  }

  const Schema& schema_;
  std::map<SymbolId, Integer> shifts_;
  Integer reach_ = 0;        // the largest constant of a term
  std::size_t deepest_ = 0;  // the largest number of a counter
  std::map<Atom, std::string> texts_;
  std::vector<std::string> predicates_;
};

}  // namespace

void write_mona(std::ostream& out, const Schema& schema) {
  MonaWriter(schema).write(out);
}

}  // namespace stabcert
