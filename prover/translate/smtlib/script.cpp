#include "prover/translate/smtlib/script.hpp"

#include <algorithm>
#include <array>

#include "common/terms.hpp"
#include "prover/base/meanings.hpp"
#include "prover/base/text.hpp"
#include "prover/translate/smtlib/expressions.hpp"

namespace stabcert::smtlib {
namespace {

constexpr std::size_t max_terms = 1'000'000;
constexpr std::size_t max_text = 100;

// How an operator takes more operands than two, in the standard's words.
enum class Many : std::uint8_t { no, left_assoc, right_assoc, chainable, pairwise };

struct Operator {
  std::string_view name;
  Op op;
  std::size_t arity = 2;  // indices included
  Many many = Many::no;
  std::size_t indices = 0;
};

// The first spelling of an operator is the one that is printed.
constexpr auto operators = std::to_array<Operator>({
    {"true", Op::truth, 0},
    {"false", Op::falsity, 0},
    {"not", Op::not_, 1},
    {"and", Op::and_, 1, Many::left_assoc},
    {"or", Op::or_, 1, Many::left_assoc},
    {"xor", Op::xor_, 2, Many::left_assoc},
    {"=>", Op::implies, 2, Many::right_assoc},
    {"=", Op::equal, 2, Many::chainable},
    {"distinct", Op::distinct, 2, Many::pairwise},
    {"ite", Op::ite, 3},
    {"+", Op::plus, 1, Many::left_assoc},
    {"-", Op::minus, 1, Many::left_assoc},
    {"*", Op::times, 1, Many::left_assoc},
    {"<", Op::less, 2, Many::chainable},
    {"<=", Op::at_most, 2, Many::chainable},
    {">", Op::greater, 2, Many::chainable},
    {">=", Op::at_least, 2, Many::chainable},
    {"bvnot", Op::bvnot, 1},
    {"bvneg", Op::bvneg, 1},
    {"bvand", Op::bvand, 2, Many::left_assoc},
    {"bvor", Op::bvor, 2, Many::left_assoc},
    {"bvxor", Op::bvxor, 2, Many::left_assoc},
    {"bvnand", Op::bvnand},
    {"bvnor", Op::bvnor},
    {"bvxnor", Op::bvxnor},
    {"bvadd", Op::bvadd, 2, Many::left_assoc},
    {"bvsub", Op::bvsub, 2, Many::left_assoc},
    {"bvmul", Op::bvmul, 2, Many::left_assoc},
    {"bvudiv", Op::bvudiv},
    {"bvurem", Op::bvurem},
    {"bvsdiv", Op::bvsdiv},
    {"bvsrem", Op::bvsrem},
    {"bvsmod", Op::bvsmod},
    {"bvshl", Op::bvshl},
    {"bvlshr", Op::bvlshr},
    {"bvashr", Op::bvashr},
    {"bvult", Op::bvult},
    {"bvule", Op::bvule},
    {"bvugt", Op::bvugt},
    {"bvuge", Op::bvuge},
    {"bvslt", Op::bvslt},
    {"bvsle", Op::bvsle},
    {"bvsgt", Op::bvsgt},
    {"bvsge", Op::bvsge},
    {"bvcomp", Op::bvcomp},
    {"concat", Op::concat, 2, Many::left_assoc},
    {"int_to_pbv", Op::int_to_bv},
    {"pextract", Op::extract, 3},
    {"pzero_extend", Op::zero_extend},
    {"psign_extend", Op::sign_extend},
    {"int_to_bv", Op::int_to_bv, 2, Many::no, 1},
    {"int2bv", Op::int_to_bv, 2, Many::no, 1},
    {"extract", Op::extract, 3, Many::no, 2},
    {"zero_extend", Op::zero_extend, 2, Many::no, 1},
    {"sign_extend", Op::sign_extend, 2, Many::no, 1},
    {"repeat", Op::repeat, 2, Many::no, 1},
    {"rotate_left", Op::rotate_left, 2, Many::no, 1},
    {"rotate_right", Op::rotate_right, 2, Many::no, 1},
});

std::string spelling(Op op) {
  return std::string(std::ranges::find(operators, op, &Operator::op)->name);
}

std::string text_of(Integer value) {
  return value < 0 ? "(- " + std::to_string(-value) + ")" : std::to_string(value);
}

std::string text_of(const Linear& value, const Script& script) {
  std::vector<std::string> summands;
  for (const auto& [variable, coefficient] : value.monomials) {
    const std::string name = is_local(variable) ? "_" : shown(script.integers[slot(variable)]);
    summands.push_back(coefficient == 1 ? name : "(* " + text_of(coefficient) + " " + name + ")");
  }
  if (summands.size() == 1 && value.constant < 0) {
    return "(- " + summands[0] + " " + text_of(-value.constant) + ")";
  }
  if (summands.empty() || value.constant != 0) {
    summands.push_back(text_of(value.constant));
  }
  return summands.size() == 1 ? summands[0] : "(+ " + join(summands, " ") + ")";
}

std::string text_of(const Type& type, const Script& script) {
  if (type.kind == Type::Kind::word) {
    return "(_ BitVec " + text_of(type.width, script) + ")";
  }
  return type.kind == Type::Kind::boolean ? "Bool" : "Int";
}

std::string text_of_literal(const Node& node, const Script& script) {
  const std::string width = text_of(node.type.width, script);
  std::uint64_t value = 0;
  for (std::size_t j = node.bits.size(); j-- > 0;) {
    value = 2 * value + (node.bits[j] ? 1 : 0);
  }
  return "(_ bv" + (node.bits.size() <= 64 ? std::to_string(value) : "...") + " " + width + ")";
}

// Refuses a negative number. A value such as k - 1 is no error: find_conditions notes that the
// question is only about k ≥ 1.
void require_natural(const Linear& value, const std::string& otherwise, Place place) {
  if (value.is_constant() && value.constant < 0) {
    throw Error(otherwise, place);
  }
}

}  // namespace

Error wrong_count(std::string_view name, const std::string& wanted, std::size_t given,
                  Place place) {
  return Error(quoted(shown(name)) + " takes " + wanted + ", not " + std::to_string(given), place);
}

bool is_operator(std::string_view name) {
  return std::ranges::find(operators, name, &Operator::name) != operators.end();
}

TermId TermTable::add(Node node, Place place) {
  const auto [entry, is_new] = known_.try_emplace(node, script_->terms.size());
  if (is_new) {
    if (script_->terms.size() == max_terms) {
      throw LimitReached("more different terms than the limit of " + std::to_string(max_terms),
                         place);
    }
    script_->terms.push_back(std::move(node));
    script_->places.push_back(place);
  }
  return entry->second;
}

TermId TermTable::integer(Linear value, Place place) {
  return add({Op::integer, {Type::Kind::integer, 0}, {}, std::move(value), {}}, place);
}

void TermTable::find_conditions() {
  Script& script = *script_;
  std::vector<bool> used = asserted_terms(script);
  for (const Constant& constant : script.constants) {
    used[constant.term] = true;
  }
  for (TermId id = 0; id < used.size(); ++id) {
    const Node& node = script[id];
    if (!used[id] || node.type.kind != Type::Kind::word) {
      continue;
    }
    std::vector<Linear> conditions{node.type.width - 1};
    if (node.op >= Op::extract) {
      const Linear& index = script[node.operands[0]].value;
      if (node.op == Op::extract) {
        conditions.push_back(script[node.operands[1]].value);
        conditions.push_back(script[node.operands[2]].type.width - 1 - index);
      } else {
        conditions.push_back(index);
      }
    }
    for (const Linear& condition : conditions) {
      if (!condition.is_constant()) {
        script.conditions.try_emplace(condition, script.places[id]);
      }
    }
  }
}

std::vector<bool> asserted_terms(const Script& script) {
  std::vector<bool> asserted(script.terms.size());
  for (const Assertion& assertion : script.assertions) {
    asserted[assertion.term] = true;
  }
  for (TermId id = script.terms.size(); id-- > 0;) {
    for (const TermId operand : script[id].operands) {
      asserted[operand] = asserted[operand] || asserted[id];
    }
  }
  return asserted;
}

Type word_type(const Linear& width, Place place) {
  require_natural(width - 1, "a width must be at least 1", place);
  if (width.is_constant() && width.constant > max_fixed_width) {
    throw LimitReached("a fixed width is past the limit of " + std::to_string(max_fixed_width),
                       place);
  }
  return {Type::Kind::word, width};
}

void TermTable::expect(TermId term, const Type& type, std::string_view where, Place place) const {
  const Type& found = (*script_)[term].type;
  if (found != type) {
    const bool any_word = type.kind == Type::Kind::word && type.width == Linear(0);
    throw Error(quoted(where) + " needs " +
                    (any_word ? "a bit-vector" : "the sort " + text_of(type, *script_)) +
                    ", but gets a term of sort " + text_of(found, *script_),
                place);
  }
}

TermId TermTable::apply(std::string_view name, std::size_t indices, std::vector<TermId> operands,
                        Place place) {
  const Operator& known = *std::ranges::find(operators, name, &Operator::name);
  if (indices != known.indices) {
    throw wrong_count(name, std::to_string(known.indices) + " indices", indices, place);
  }
  if (known.many == Many::no ? operands.size() != known.arity : operands.size() < known.arity) {
    const std::string least = known.many == Many::no ? "" : "at least ";
    throw wrong_count(name, least + std::to_string(known.arity - indices) + " operands",
                      operands.size() - indices, place);
  }
  const Op op = known.op;
  if (op >= Op::plus && op <= Op::times) {
    return arithmetic(op, operands, place);
  }
  if (known.many == Many::no) {
    return op >= Op::int_to_bv ? indexed(op, std::move(operands), place)
                               : plain(op, std::move(operands), place);
  }
  if (operands.size() == 1) {
    expect(operands[0], {}, name, place);
  }
  if (known.many == Many::right_assoc) {
    std::ranges::reverse(operands);
  }
  TermId result = operands[0];
  for (std::size_t j = 1; j < operands.size(); ++j) {
    if (known.many == Many::left_assoc) {
      result = plain(op, {result, operands[j]}, place);
    } else if (known.many == Many::right_assoc) {
      result = plain(op, {operands[j], result}, place);
    } else {
      for (std::size_t other = known.many == Many::pairwise ? 0 : j - 1; other < j; ++other) {
        const TermId pair = plain(op, {operands[other], operands[j]}, place);
        result = j == 1 ? pair : plain(Op::and_, {result, pair}, place);
      }
    }
  }
  return result;
}

TermId TermTable::arithmetic(Op op, const std::vector<TermId>& operands, Place place) {
  Linear result = op == Op::times ? 1 : 0;
  for (std::size_t j = 0; j < operands.size(); ++j) {
    expect(operands[j], {Type::Kind::integer, 0}, spelling(op), place);
    const Linear& value = (*script_)[operands[j]].value;
    if (op != Op::times) {
      add_multiple(result, op == Op::minus && (j > 0 || operands.size() == 1) ? -1 : 1, value);
    } else if (result.is_constant() || value.is_constant()) {
      result = result.is_constant() ? result.constant * value : value.constant * result;
    } else {
      throw Error("`*` of two Int constants is outside the fragment: widths are linear", place);
    }
  }
  return integer(std::move(result), place);
}

TermId TermTable::indexed(Op op, std::vector<TermId> operands, Place place) {
  const std::string name = spelling(op);
  for (std::size_t j = 0; j < operands.size(); ++j) {
    if (op == Op::int_to_bv || j + 1 < operands.size()) {
      expect(operands[j], {Type::Kind::integer, 0}, name, place);
    } else {
      expect(operands[j], {Type::Kind::word, (*script_)[operands[j]].type.width}, name, place);
    }
  }
  const Linear& index = (*script_)[operands[0]].value;
  Linear width = (*script_)[operands.back()].type.width;
  require_natural(index, "the index of `" + name + "` is negative", place);
  if (op == Op::int_to_bv) {
    width = index;
  } else if (op == Op::extract) {
    const Linear& low = (*script_)[operands[1]].value;
    for (const Linear& gap : {low, index - low, width - 1 - index}) {
      require_natural(gap, "an extraction needs 0 <= low <= high < width", place);
    }
    width = index - low + 1;
  } else if (op == Op::zero_extend || op == Op::sign_extend) {
    width = width + index;
  } else if (!index.is_constant() || index.constant > max_fixed_width) {
    throw Error("`" + name + "` is inside the fragment only with a number up to " +
                    std::to_string(max_fixed_width) + " as its index",
                place);
  } else if (op == Op::repeat) {
    width = index.constant * width;
  }
  return add({op, word_type(width, place), std::move(operands), 0, {}}, place);
}

TermId TermTable::plain(Op op, std::vector<TermId> operands, Place place) {
  const std::string name = spelling(op);
  const auto type_of = [&](TermId id) { return (*script_)[id].type; };
  Type each;  // what the operands must be
  if (op >= Op::bvnot) {
    each = {Type::Kind::word, type_of(operands[0]).width};
  } else if (op >= Op::less) {
    each.kind = Type::Kind::integer;
  } else if (op >= Op::equal) {
    each = type_of(operands[op == Op::ite ? 1 : 0]);
  }
  for (std::size_t j = 0; j < operands.size(); ++j) {
    const Type own{Type::Kind::word, type_of(operands[j]).width};
    expect(operands[j],
           op == Op::concat          ? own
           : op == Op::ite && j == 0 ? Type{}
                                     : each,
           name, place);
  }
  Type type;
  if (op == Op::ite && each.kind == Type::Kind::integer) {
    throw Error("`ite` of sort Int is outside the fragment: widths are linear", place);
  }
  if (op == Op::ite || (op >= Op::bvnot && op <= Op::bvashr)) {
    type = each;
  } else if (op == Op::bvcomp || op == Op::concat) {
    type = word_type(op == Op::bvcomp ? 1 : each.width + type_of(operands[1]).width, place);
  }
  return add({op, std::move(type), std::move(operands), 0, {}}, place);
}

std::string text_of_condition(const Linear& condition, const Script& script) {
  const Linear left = positive_part(condition);
  return "(>= " + text_of(left, script) + " " + text_of(left - condition, script) + ")";
}

std::vector<std::string> texts_of(const Script& script) {
  std::vector<std::string> texts;
  for (const Node& node : script.terms) {
    std::string text;
    if (node.op == Op::constant) {
      text = shown(script.constants[static_cast<std::size_t>(node.value.constant)].name);
    } else if (node.op == Op::integer || node.op == Op::argument) {
      text = text_of(node.value, script);
    } else if (node.op == Op::literal) {
      text = text_of_literal(node, script);
    } else {
      const bool has_index = node.op >= Op::repeat;
      text = (has_index ? "(_ " : "") + spelling(node.op);
      for (std::size_t j = 0; j < node.operands.size(); ++j) {
        text += " " + texts[node.operands[j]] + (has_index && j == 0 ? ")" : "");
      }
      text = node.operands.empty() ? text : "(" + text + ")";
    }
    if (text.size() > max_text) {
      text.resize(max_text - 3);
      text += "...";
    }
    texts.push_back(std::move(text));
  }
  return texts;
}

}  // namespace stabcert::smtlib
