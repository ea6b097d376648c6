#include "prover/translate/smtlib/evaluate.hpp"

#include <algorithm>

namespace stabcert::smtlib {
namespace {

template <typename Bit>
Bits tabulate(Integer width, const Bit& bit) {
  Bits bits;
  for (Integer i = 0; i < width; ++i) {
    bits.push_back(bit(i));
  }
  return bits;
}

bool at(const Bits& bits, Integer i, bool outside = false) {
  return i >= 0 && i < std::ssize(bits) ? bits[static_cast<std::size_t>(i)] : outside;
}

Bits inverse(Bits bits) {
  bits.flip();
  return bits;
}

Bits sum(const Bits& a, const Bits& b, int carry = 0) {
  return tabulate(std::ssize(a), [&](Integer i) {
    const int total = carry + (at(a, i) ? 1 : 0) + (at(b, i) ? 1 : 0);
    carry = total / 2;
    return total % 2 == 1;
  });
}

Bits negative(const Bits& a) {
  return sum(inverse(a), {}, 1);
}

Bits product(Bits a, const Bits& b) {
  Bits result(a.size());
  for (const bool bit : b) {
    result = bit ? sum(result, a) : result;
    a = sum(a, a);
  }
  return result;
}

bool below(const Bits& a, const Bits& b) {
  return std::lexicographical_compare(a.rbegin(), a.rend(), b.rbegin(), b.rend());
}

bool signed_below(const Bits& a, const Bits& b) {
  return a.back() == b.back() ? below(a, b) : a.back();
}

// Long division. By 0 it gives all ones and the dividend, as the standard has it.
std::pair<Bits, Bits> divide(const Bits& a, Bits b) {
  b.push_back(false);
  Bits quotient(a.size());
  Bits rest(b.size());
  for (std::size_t i = a.size(); i-- > 0;) {
    rest = sum(rest, rest, a[i] ? 1 : 0);
    quotient[i] = !below(rest, b);
    rest = quotient[i] ? sum(rest, negative(b)) : rest;
  }
  rest.pop_back();
  return {quotient, rest};
}

// The quotient is rounded to 0, bvsrem has the sign of the dividend, and bvsmod of the divisor.
Bits signed_division(Op op, const Bits& a, const Bits& b) {
  const auto [quotient, rest] = divide(a.back() ? negative(a) : a, b.back() ? negative(b) : b);
  const bool signs_differ = a.back() != b.back();
  if (op == Op::bvsdiv) {
    return signs_differ ? negative(quotient) : quotient;
  }
  const Bits remainder = a.back() ? negative(rest) : rest;
  return op == Op::bvsmod && signs_differ && rest != Bits(a.size()) ? sum(remainder, b) : remainder;
}

// The value of a word, or its width if that is less.
Integer distance(const Bits& bits) {
  Integer value = 0;
  for (std::size_t i = bits.size(); i-- > 0;) {
    value = std::min<Integer>(2 * value + (bits[i] ? 1 : 0), std::ssize(bits));
  }
  return value;
}

Bits value_of(const Script& script, const Node& node, const std::vector<Bits>& known,
              const Values& values) {
  const Bits none;
  const auto word = [&](std::size_t j) -> const Bits& {
    return j < node.operands.size() ? known[node.operands[j]] : none;
  };
  const auto number = [&](std::size_t j) {
    return evaluate(script[node.operands[j]].value, values.integers);
  };
  const Bits& a = word(0);
  const Bits& b = word(1);
  const Integer w =
      node.type.kind == Type::Kind::word ? evaluate(node.type.width, values.integers) : 1;
  const bool shifts = node.op >= Op::bvshl && node.op <= Op::bvashr;
  const Integer d = shifts ? distance(b) : 0;
  const auto bits = [w](const auto& bit) { return tabulate(w, bit); };
  // clang-format off
  switch (node.op) {
    case Op::constant: return values.constants[static_cast<std::size_t>(node.value.constant)];
    case Op::literal: return bits([&](Integer i) { return at(node.bits, i); });
    case Op::truth: return {true};
    case Op::falsity: return {false};
    case Op::not_: case Op::bvnot: return inverse(a);
    case Op::and_: case Op::bvand: return bits([&](Integer i) { return at(a, i) && at(b, i); });
    case Op::or_: case Op::bvor: return bits([&](Integer i) { return at(a, i) || at(b, i); });
    case Op::xor_: case Op::bvxor: return bits([&](Integer i) { return at(a, i) != at(b, i); });
    case Op::bvnand: return bits([&](Integer i) { return !at(a, i) || !at(b, i); });
    case Op::bvnor: return bits([&](Integer i) { return !at(a, i) && !at(b, i); });
    case Op::bvxnor: return bits([&](Integer i) { return at(a, i) == at(b, i); });
    case Op::implies: return {!a[0] || b[0]};
    case Op::equal: case Op::bvcomp: return {a.empty() ? number(0) == number(1) : a == b};
    case Op::distinct: return {a.empty() ? number(0) != number(1) : a != b};
    case Op::ite: return word(a[0] ? 1 : 2);
    case Op::less: return {number(0) < number(1)};
    case Op::at_most: return {number(0) <= number(1)};
    case Op::greater: return {number(0) > number(1)};
    case Op::at_least: return {number(0) >= number(1)};
    case Op::bvneg: return negative(a);
    case Op::bvadd: return sum(a, b);
    case Op::bvsub: return sum(a, negative(b));
    case Op::bvmul: return product(a, b);
    case Op::bvudiv: return divide(a, b).first;
    case Op::bvurem: return divide(a, b).second;
    case Op::bvsdiv: case Op::bvsrem: case Op::bvsmod: return signed_division(node.op, a, b);
    case Op::bvshl: return bits([&](Integer i) { return at(a, i - d); });
    case Op::bvlshr: return bits([&](Integer i) { return at(a, i + d); });
    case Op::bvashr: return bits([&](Integer i) { return at(a, i + d, a.back()); });
    case Op::bvult: return {below(a, b)};
    case Op::bvule: return {!below(b, a)};
    case Op::bvugt: return {below(b, a)};
    case Op::bvuge: return {!below(a, b)};
    case Op::bvslt: return {signed_below(a, b)};
    case Op::bvsle: return {!signed_below(b, a)};
    case Op::bvsgt: return {signed_below(b, a)};
    case Op::bvsge: return {!signed_below(a, b)};
    case Op::concat: return bits([&](Integer i) { return at(b, i) || at(a, i - std::ssize(b)); });
    case Op::int_to_bv:
      return bits([&](Integer i) { return (number(1) >> std::min<Integer>(i, 63)) % 2 != 0; });
    case Op::extract: return bits([&](Integer i) { return at(word(2), i + number(1)); });
    case Op::zero_extend: return bits([&](Integer i) { return at(b, i); });
    case Op::sign_extend: return bits([&](Integer i) { return at(b, i, b.back()); });
    case Op::repeat: return bits([&](Integer i) { return at(b, i % std::ssize(b)); });
    case Op::rotate_left: return bits([&](Integer i) { return at(b, (i + w - number(0) % w) % w); });
    case Op::rotate_right: return bits([&](Integer i) { return at(b, (i + number(0)) % w); });
    default: return {};  // a term of sort Int has no bits
  }
  // clang-format on
}

}  // namespace

bool is_well_sorted(const Script& script, const std::vector<Integer>& integers) {
  return std::ranges::all_of(script.conditions, [&](const auto& condition) {
    return evaluate(condition.first, integers) >= 0;
  });
}

const Assertion* first_false(const Script& script, const Values& values) {
  const std::vector<bool> asserted = asserted_terms(script);
  std::vector<Bits> known;
  for (const Node& node : script.terms) {
    known.push_back(asserted[known.size()] ? value_of(script, node, known, values) : Bits{});
  }
  const auto found = std::ranges::find_if(
      script.assertions, [&](const Assertion& assertion) { return !known[assertion.term][0]; });
  return found == script.assertions.end() ? nullptr : &*found;
}

}  // namespace stabcert::smtlib
