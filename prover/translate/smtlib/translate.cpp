#include "prover/translate/smtlib/translate.hpp"

#include <algorithm>
#include <cstdlib>

#include "prover/translate/smtlib/sums.hpp"
#include "prover/translate/smtlib/writer.hpp"

namespace stabcert::smtlib {
namespace {

using Name = std::string;

// A shift by a·width + c is by that number modulo 2^width. From the width `wide` on, the two are
// the same, as long as a and c are within these sizes.
constexpr Integer wide = 63;
constexpr Integer max_slope = Integer{1} << 20;
constexpr Integer max_distance = Integer{1} << 61;

// A formula in i that holds at the bits that are set: `i >= 1 /\ i < 3` for 6. The bits beyond the
// last are `rest`.
std::string set_bits(Bits bits, bool rest) {
  bits.push_back(rest);
  std::string formula;
  for (std::size_t low = 0, end = 0; low < bits.size(); low = end) {
    for (end = low; end < bits.size() && bits[end] == bits[low];) {
      ++end;
    }
    if (bits[low]) {
      const std::string from = "i >= " + std::to_string(low);
      const std::string up_to = "i < " + std::to_string(end);
      formula += formula.empty() ? "" : " \\/ ";
      formula += end == bits.size() ? (low == 0 ? "true" : from)
                                    : (low == 0 ? up_to : from + " /\\ " + up_to);
    }
  }
  return formula.empty() ? "false" : formula;
}

Bits bits_of(Integer value) {
  Bits bits;
  for (; value != 0 && value != -1; value >>= 1) {
    bits.push_back(value % 2 != 0);
  }
  return bits;
}

// How far a word of width w is shifted by the word for e: e modulo 2^w, and at most w.
Integer wrapped(Integer e, Integer w) {
  if (w < wide) {
    const Integer modulus = Integer{1} << w;
    return std::min(e - modulus * floor_divide(e, modulus), w);
  }
  return e < 0 ? w : std::min(e, w);
}

class Translator {
 public:
  explicit Translator(const Script& script)
      : script_(script), sums_(script), names_(script.terms.size()) {}

  Translated run() {
    const std::vector<bool> needed = plan();
    const std::vector<std::string> texts = texts_of(script_);
    Place place;
    try {
      for (const Constant& constant : script_.constants) {
        writer_.begin("", place = constant.place);
        declare(constant, texts[constant.term]);
      }
      for (const auto& [condition, origin] : script_.conditions) {
        writer_.begin("", place = origin);
        const Linear value = own(condition);
        writer_.state(writer_.text(value - value.constant) +
                      " >= " + writer_.text(-value.constant));
      }
      name_fixed_width();
      for (TermId id = 0; id < script_.terms.size(); ++id) {
        if (needed[id] && script_[id].op != Op::constant && script_[id].op != Op::integer) {
          writer_.begin(texts[id], place = script_.places[id]);
          names_[id] = writer_.describe(term(id));
        }
      }
    } catch (const LimitReached&) {
      throw;
    } catch (const Error& overflow) {
      throw Error(overflow.what(), place);
    }
    for (const Assertion& assertion : script_.assertions) {
      writer_.state(names_[assertion.term] + "  // asserts " + texts[assertion.term]);
    }
    result_.schema = writer_.schema();
    result_.parameters = writer_.parameters();
    return std::move(result_);
  }

 private:
  // Which terms need a symbol. Those inside a combination do not, nor does a constant factor or
  // distance.
  std::vector<bool> plan() {
    std::vector<bool> needed(script_.terms.size());
    for (const Assertion& assertion : script_.assertions) {
      needed[assertion.term] = true;
    }
    std::size_t summands = 0;
    for (TermId id = script_.terms.size(); id-- > 0;) {
      if (!needed[id]) {
        continue;
      }
      std::vector<TermId> operands = script_[id].operands;
      if (auto sum = summands < max_summands ? sums_.combination(id) : std::nullopt) {
        operands.clear();
        for (const auto& word : sum->words) {
          operands.push_back(word.first);
        }
        summands += operands.size() + 100;
        combinations_.emplace(id, *std::move(sum));
      } else if (const auto product = sums_.multiple(id)) {
        operands = {product->second};
      } else if (slope(script_[id])) {
        operands.pop_back();
      }
      for (const TermId operand : operands) {
        needed[operand] = true;
      }
    }
    return needed;
  }

  // A parameter is never negative. An Int constant is a parameter plus its least value, if a width
  // gives it one below 0, and otherwise the difference of two.
  void declare(const Constant& constant, const std::string& text) {
    const Node& node = script_[constant.term];
    result_.symbols.emplace_back();
    if (node.op == Op::constant) {
      names_[constant.term] = result_.symbols.back() = writer_.name_for(constant.name, text, false);
      return;
    }
    std::optional<Integer> least;
    for (const auto& [condition, place] : script_.conditions) {
      const Integer slope = condition.coefficient(node.value.monomials[0].variable);
      if (condition.monomials.size() == 1 && slope > 0) {
        least = std::max(least.value_or(INT64_MIN), -floor_divide(condition.constant, slope));
      }
    }
    const auto add = [&](Name name) { return Linear(writer_.add_parameter(std::move(name))); };
    if (least >= 0) {
      result_.integers.push_back(add(writer_.name_for(constant.name, text, true)));
    } else if (least) {
      const std::string raised = "(+ " + text + " " + std::to_string(-*least) + ")";
      result_.integers.push_back(add(writer_.fresh('k', raised)) + *least);
    } else {
      const Linear above = add(writer_.fresh('k', "what " + text + " is above 0"));
      const Linear below = add(writer_.fresh('k', "what " + text + " is below 0"));
      writer_.state("(" + writer_.text(above) + " = 0 \\/ " + writer_.text(below) + " = 0)");
      result_.integers.push_back(above - below);
    }
  }

  // An identity between sums is easier for all widths than for 64 bits one by one.
  void name_fixed_width() {
    if (script_.integers.empty() && !combinations_.empty()) {
      const Node& comparison = script_[combinations_.rbegin()->first];
      writer_.name_width(script_[comparison.operands[0]].type.width.constant);
    }
  }

  // An integer of the file in terms of the schema's parameters.
  [[nodiscard]] Linear own(const Linear& value) const {
    Linear result = value.constant;
    for (const auto& [variable, coefficient] : value.monomials) {
      add_multiple(result, coefficient, result_.integers[slot(variable)]);
    }
    return result;
  }

  Name row(std::string_view name, const Blanks& blanks) { return writer_.define(name, blanks); }
  Name formula(const std::string& text) { return row("formula", {0, text}); }
  Name negation(const Name& a) { return row("not", {0, a}); }
  // The negation of a symbol that was made for the opposite of the present term.
  Name opposite(const Name& a) { return negation(writer_.describe(a, "(not ", ")")); }
  Name bit(const Name& a, const Linear& at) { return row("bit", {0, a, "", "", at}); }
  Name is_zero(const Linear& w, const Name& a) { return row("zero from", {w, a}); }
  Name ite(const Linear& w, const Name& c, const Name& a, const Name& b) {
    return row("ite", {w, a, b, c});
  }
  Name compare(const Linear& a, const std::string& relation, const Linear& b) {
    return formula(writer_.text(a) + " " + relation + " " + writer_.text(b));
  }
  Name word(const Linear& w, Integer value) {
    return row("word", {w, set_bits(bits_of(value), value < 0)});
  }
  Name less(const Linear& w, bool is_signed, const Name& a, const Name& b) {
    const Name below = row("bvult", {w, a, b});
    return is_signed ? row("bvslt", {w, a, b, writer_.describe(below, "the unsigned order in ")})
                     : below;
  }

  Name sum(const Linear& w, const Combination& combination) {
    std::string text;
    for (const auto& [id, coefficient] : combination.words) {
      text += coefficient < 0 ? (text.empty() ? "-" : " - ") : (text.empty() ? "" : " + ");
      text += std::to_string(std::abs(coefficient)) + "*" + row("digits", {w, names_[id]}) + "_i";
    }
    return row("sum", {w, text.empty() ? "0" : text, "", "", own(combination.offset)});
  }

  Name equal(TermId id) {
    const std::vector<TermId>& sides = script_[id].operands;
    const Type& type = script_[sides[0]].type;
    if (type.kind == Type::Kind::integer) {
      return compare(own(script_[sides[0]].value), "=", own(script_[sides[1]].value));
    }
    if (type.kind == Type::Kind::boolean) {
      return opposite(row("xor", {0, names_[sides[0]], names_[sides[1]]}));
    }
    const Linear w = own(type.width);
    return combinations_.contains(id)
               ? is_zero(w, writer_.describe(sum(w, combinations_.at(id)),
                                             "the difference of the sides of "))
               : row("=", {w, names_[sides[0]], names_[sides[1]]});
  }

  // The a of a shift by a·width + c.
  [[nodiscard]] std::optional<Integer> slope(const Node& node) const {
    if (node.op < Op::bvshl || node.op > Op::bvashr || !sums_.number(node.operands[1])) {
      return std::nullopt;
    }
    const Linear& e = *sums_.number(node.operands[1]);
    const Linear& w = node.type.width;
    const Integer a =
        w.is_constant() ? 0 : e.coefficient(w.monomials[0].variable) / w.monomials[0].coefficient;
    const auto is_small = [](const Monomial& m) { return std::abs(m.coefficient) <= max_slope; };
    if (!std::ranges::all_of(e.monomials, is_small) ||
        !std::ranges::all_of(w.monomials, is_small) || std::abs(e.constant) > max_distance ||
        std::abs(w.constant) > max_slope) {
      return std::nullopt;
    }
    return (e - a * w).is_constant() ? std::optional(a) : std::nullopt;
  }

  // By e = slope·w + c. Each small width at which e wraps round to another distance is a case.
  Name shift_by_number(std::string_view op, const Linear& w, const Name& a, const Linear& e,
                       Integer slope) {
    const auto by = [&](const Linear& distance) { return row(op, {w, a, "", "", distance}); };
    if (w.is_constant()) {
      return by(wrapped(e.constant, w.constant));
    }
    const Integer c = (e - slope * w).constant;
    Name result = by(slope == 0 && c < 0 ? w : e);
    if (slope < 0 || (slope > 0 && slope + c < 0)) {
      const Name is_negative = compare(e, "<", 0);
      result = ite(w, is_negative, by(w), result);
    }
    for (Integer small = 1; small < wide; ++small) {
      const Integer value = slope * small + c;
      if (wrapped(value, small) != (value < 0 ? small : std::min(value, small))) {
        const Name is_small = compare(w, "=", small);
        result = ite(w, is_small, by(wrapped(value, small)), result);
      }
    }
    return result;
  }

  // At a fixed width, by 1, 2, 4, ... as the bits of b say. Otherwise by a new parameter.
  Name shift_by_word(std::string_view op, const Linear& w, Name a, const Name& b) {
    if (!w.is_constant()) {
      const Name name = row("distance", {w, b});
      if (!distances_.contains(name)) {
        distances_.emplace(name, writer_.add_parameter(name));
      }
      return row(op, {w, a, "", "", distances_.at(name)});
    }
    const Name all_out = row(op, {w, a, "", "", w});
    Integer j = 0;
    for (; Integer{1} << j < w.constant; ++j) {
      const Name is_set = bit(b, j);
      a = ite(w, is_set, row(op, {w, a, "", "", Integer{1} << j}), a);
    }
    return ite(w, row("zero from", {w, b, "", "", j}), a, all_out);
  }

  Name shift(std::string_view op, const Node& node) {
    const Linear w = own(node.type.width);
    const Name& a = names_[node.operands[0]];
    const std::optional<Integer> rate = slope(node);
    return rate ? shift_by_number(op, w, a, own(*sums_.number(node.operands[1])), *rate)
                : shift_by_word(op, w, a, names_[node.operands[1]]);
  }

  // The sum of a shifted by each j for which `is_set(j)` is a formula other than false.
  template <typename IsSet>
  Name shift_and_add(const Linear& w, const Name& a, Integer length, const IsSet& is_set) {
    Name total;
    for (Integer j = 0; j < length; ++j) {
      if (const Name condition = is_set(j); condition != "false") {
        Name part = j == 0 ? a : row("bvshl", {w, a, "", "", j});
        part = condition == "true" ? part : ite(w, condition, part, word(w, 0));
        total = total.empty() ? part : row("bvadd", {w, total, part});
      }
    }
    return total.empty() ? word(w, 0) : total;
  }

  Name times(const Linear& w, const Name& a, const Bits& factor) {
    return shift_and_add(w, a, std::ssize(factor), [&](Integer j) -> Name {
      return factor[static_cast<std::size_t>(j)] ? "true" : "false";
    });
  }

  Name product(const Linear& w, const Name& a, const Name& b) {
    return w.is_constant() ? shift_and_add(w, a, w.constant, [&](Integer j) { return bit(b, j); })
                           : row("bvmul", {w, a, b});
  }

  Name multiply(TermId id, const Linear& w) {
    if (const auto known = sums_.multiple(id)) {
      const Name size = times(w, names_[known->second], bits_of(std::abs(known->first)));
      return known->first < 0 ? row("bvneg", {w, size}) : size;
    }
    const std::vector<TermId>& factors = script_[id].operands;
    for (std::size_t j = 0; j < 2; ++j) {
      if (script_[factors[j]].op == Op::literal) {
        return times(w, names_[factors[1 - j]], script_[factors[j]].bits);
      }
    }
    return product(w, names_[factors[0]], names_[factors[1]]);
  }

  // The q and r with a = q·b + r at twice the width, and r < b. For b = 0, q is all ones.
  std::pair<Name, Name> divide(const Linear& w, const Name& a, const Name& b) {
    const auto [entry, is_new] = divisions_.try_emplace({a, b});
    if (is_new) {
      const Name q = writer_.fresh('q', "the quotient of {" + a + "} and {" + b + "}");
      const Name r = writer_.fresh('r', "the remainder of {" + a + "} and {" + b + "}");
      entry->second = {q, r};
      const auto doubled = [&](const Name& x) { return row("zero_extend", {2 * w, x, "", "", w}); };
      const Name divisor = doubled(b);
      const Name whole = row("bvadd", {2 * w, product(2 * w, divisor, doubled(q)), doubled(r)});
      writer_.state(row("=", {2 * w, whole, doubled(a)}));
      writer_.state(row("ite on Bool",
                        {0, row("=", {w, q, word(w, -1)}), less(w, false, r, b), is_zero(w, b)}));
    }
    return entry->second;
  }

  // As the standard defines them, from the division of the absolute values.
  Name divide_signed(Op op, const Linear& w, const Name& a, const Name& b) {
    const auto negated_if = [&](const Name& c, const Name& x) {
      return ite(w, c, row("bvneg", {w, x}), x);
    };
    const Name a_negative = bit(a, w - 1);
    const Name b_negative = bit(b, w - 1);
    const Name dividend = negated_if(a_negative, a);
    const auto [q, r] = divide(w, dividend, negated_if(b_negative, b));
    const Name signs_differ = row("xor", {0, a_negative, b_negative});
    if (op != Op::bvsmod) {
      return op == Op::bvsdiv ? negated_if(signs_differ, q) : negated_if(a_negative, r);
    }
    const Name rest = negated_if(a_negative, r);
    const Name moves = row("and", {0, signs_differ, negation(is_zero(w, r))});
    return ite(w, moves, row("bvadd", {w, rest, b}), rest);
  }

  // By c modulo the width, so each width below c is a case.
  Name rotate(bool left, const Linear& w, const Name& a, Integer c) {
    const auto by = [&](const Linear& d) {
      return row("bvor", {w, row("bvshl", {w, a, "", "", left ? d : w - d}),
                          row("bvlshr", {w, a, "", "", left ? w - d : d})});
    };
    Name result = by(w.is_constant() ? c % w.constant : c);
    for (Integer small = 1; small < c && !w.is_constant(); ++small) {
      const Name is_small = compare(w, "=", small);
      result = ite(w, is_small, by(c % small), result);
    }
    return result;
  }

  Name repeat(const Linear& each, const Name& a, Integer count) {
    Name result = a;
    for (Integer j = 1; j < count; ++j) {
      result = row("concat", {(j + 1) * each, a, result, "", j * each});
    }
    return result;
  }

  Name term(TermId id) {
    const Node& node = script_[id];
    const std::vector<TermId>& operands = node.operands;
    const auto name = [&](std::size_t j) { return j < operands.size() ? names_[operands[j]] : ""; };
    const auto number = [&](std::size_t j) { return own(script_[operands[j]].value); };
    const Name a = name(0);
    const Name b = name(1);
    const Linear w = own(node.type.width);
    const Linear v = operands.empty() ? 0 : own(script_[operands.back()].type.width);
    if (node.type.kind == Type::Kind::word && combinations_.contains(id)) {
      return sum(w, combinations_.at(id));
    }
    // clang-format off
    switch (node.op) {
      case Op::truth: return formula("true");
      case Op::falsity: return formula("false");
      case Op::not_: return negation(a);
      case Op::and_: return row("and", {0, a, b});
      case Op::or_: return row("or", {0, a, b});
      case Op::xor_: return row("xor", {0, a, b});
      case Op::implies: return row("=>", {0, a, b});
      case Op::equal: return equal(id);
      case Op::distinct: return opposite(equal(id));
      case Op::ite: return row(node.type == Type{} ? "ite on Bool" : "ite", {w, b, name(2), a});
      case Op::less: return compare(number(0), "<", number(1));
      case Op::at_most: return compare(number(0), "<=", number(1));
      case Op::greater: return compare(number(0), ">", number(1));
      case Op::at_least: return compare(number(0), ">=", number(1));
      case Op::literal: return row("word", {w, set_bits(node.bits, false)});
      case Op::int_to_bv:
        return number(1).is_constant() ? word(w, number(1).constant)
                                       : row("sum", {w, "0", "", "", number(1)});
      case Op::bvnot: return row("bvnot", {w, a});
      case Op::bvand: return row("bvand", {w, a, b});
      case Op::bvor: return row("bvor", {w, a, b});
      case Op::bvxor: return row("bvxor", {w, a, b});
      case Op::bvnand: return row("bvnot", {w, row("bvand", {w, a, b})});
      case Op::bvnor: return row("bvnot", {w, row("bvor", {w, a, b})});
      case Op::bvxnor: return row("bvnot", {w, row("bvxor", {w, a, b})});
      case Op::bvneg: return row("bvneg", {w, a});
      case Op::bvadd: return row("bvadd", {w, a, b});
      case Op::bvsub: return row("bvsub", {w, a, b});
      case Op::bvmul: return multiply(id, w);
      case Op::bvudiv: return divide(w, a, b).first;
      case Op::bvurem: return divide(w, a, b).second;
      case Op::bvsdiv: case Op::bvsrem: case Op::bvsmod: return divide_signed(node.op, w, a, b);
      case Op::bvshl: return shift("bvshl", node);
      case Op::bvlshr: return shift("bvlshr", node);
      case Op::bvashr: return shift("bvashr", node);
      case Op::bvult: case Op::bvslt: return less(v, node.op == Op::bvslt, a, b);
      case Op::bvugt: case Op::bvsgt: return less(v, node.op == Op::bvsgt, b, a);
      case Op::bvuge: case Op::bvsge: return opposite(less(v, node.op == Op::bvsge, a, b));
      case Op::bvule: case Op::bvsle: return opposite(less(v, node.op == Op::bvsle, b, a));
      case Op::bvcomp: return row("word", {1, row("=", {v, a, b})});
      case Op::concat: return row("concat", {w, a, b, "", v});
      case Op::extract: return row("extract", {w, name(2), "", "", number(1)});
      case Op::zero_extend: return row("zero_extend", {w, b, "", "", v});
      case Op::sign_extend: return row("sign_extend", {w, b, "", "", v});
      case Op::repeat: return repeat(v, b, number(0).constant);
      case Op::rotate_left: return rotate(true, w, b, number(0).constant);
      case Op::rotate_right: return rotate(false, w, b, number(0).constant);
      default: throw Error("a term has no definition");
    }
    // clang-format on
  }

  static constexpr std::size_t max_summands = 1'000'000;  // in all combinations together

  const Script& script_;
  Sums sums_;
  Writer writer_;
  Translated result_;
  std::vector<Name> names_;
  std::map<TermId, Combination> combinations_;
  std::map<Name, Variable> distances_;
  std::map<std::pair<Name, Name>, std::pair<Name, Name>> divisions_;
};

}  // namespace

Translated translate(const Script& script) {
  return Translator(script).run();
}

}  // namespace stabcert::smtlib
