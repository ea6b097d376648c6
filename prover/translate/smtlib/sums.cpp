#include "prover/translate/smtlib/sums.hpp"

#include <algorithm>
#include <cstdlib>

namespace stabcert::smtlib {
namespace {

constexpr Integer max_adders = 6;                 // the weight up to which adders are used
constexpr Integer max_weight = Integer{1} << 30;  // beyond it, lemmas would overflow
constexpr Integer max_number = Integer{1} << 61;  // in size
constexpr std::size_t max_opened = 2'000;         // terms in one combination
constexpr std::size_t least_words_when_fixed = 3;

// At a fixed width, a word whose top bit is set is read as negative, which keeps -1 small.
std::optional<Linear> number_of_literal(Bits bits, const Linear& width) {
  bool is_negative = false;
  if (width.is_constant()) {
    bits.resize(static_cast<std::size_t>(width.constant));
    is_negative = bits.back();
  }
  Integer value = is_negative ? -1 : 0;
  for (std::size_t j = bits.size(); j-- > 0;) {
    value = 2 * value + (bits[j] ? 1 : 0);
    if (std::abs(value) >= max_number) {
      return std::nullopt;
    }
  }
  return value;
}

}  // namespace

Sums::Sums(const Script& script) : script_(&script), negated_(script.terms.size()) {
  for (TermId id = 0; id < script.terms.size(); ++id) {
    try {
      numbers_.push_back(fold(script[id]));
    } catch (const Error&) {
      numbers_.emplace_back();  // too large to be of use as a number
    }
    if (script[id].op == Op::not_) {
      negated_[script[id].operands[0]] = true;
    }
    Integer weight = numbers_[id] ? 0 : 1;
    if (const std::optional<Combination> level = one_level(id); level && !numbers_[id]) {
      weight = 0;
      for (const auto& [word, coefficient] : level->words) {
        weight += std::min(std::abs(coefficient), max_weight) * weights_[word];
      }
    }
    weights_.push_back(std::min(weight, max_weight));
  }
}

std::optional<Linear> Sums::fold(const Node& node) const {
  if (node.op == Op::literal) {
    return number_of_literal(node.bits, node.type.width);
  }
  if (node.op == Op::int_to_bv) {
    return (*script_)[node.operands[1]].value;
  }
  const auto is_number = [&](TermId id) { return numbers_[id].has_value(); };
  if (node.operands.empty() || !std::ranges::all_of(node.operands, is_number)) {
    return std::nullopt;
  }
  const Linear& a = *numbers_[node.operands.front()];
  const Linear& b = *numbers_[node.operands.back()];
  const auto if_constant = [&](Integer value) {
    return a.is_constant() && b.is_constant() ? std::optional(Linear(add(value, 0))) : std::nullopt;
  };
  // clang-format off
  switch (node.op) {
    case Op::bvnot: return -1 - a;
    case Op::bvneg: return 0 - a;
    case Op::bvadd: return a + b;
    case Op::bvsub: return a - b;
    case Op::bvmul: return if_constant(multiply(a.constant, b.constant));
    case Op::bvand: return if_constant(a.constant & b.constant);
    case Op::bvor: return if_constant(a.constant | b.constant);
    case Op::bvxor: return if_constant(a.constant ^ b.constant);
    default: return std::nullopt;
  }
  // clang-format on
}

std::optional<std::pair<Integer, TermId>> Sums::multiple(TermId id) const {
  const Node& node = (*script_)[id];
  for (std::size_t j = 0; j < 2 && node.op == Op::bvmul; ++j) {
    if (const auto& factor = numbers_[node.operands[j]]; factor && factor->is_constant()) {
      return std::pair(factor->constant, node.operands[1 - j]);
    }
  }
  return std::nullopt;
}

// The term as a combination of its own operands.
std::optional<Combination> Sums::one_level(TermId id) const {
  const Node& node = (*script_)[id];
  const std::vector<TermId>& operands = node.operands;
  if (numbers_[id]) {
    return Combination{{}, *numbers_[id]};
  }
  if (const auto product = multiple(id)) {
    return Combination{{{product->second, product->first}}, 0};
  }
  // The complement of a word that is no sum is left to its bits, where it costs no carry.
  if (node.op == Op::bvneg || (node.op == Op::bvnot && weights_[operands[0]] > 1)) {
    return Combination{{{operands[0], -1}}, node.op == Op::bvnot ? -1 : 0};
  }
  if (node.op != Op::bvadd && node.op != Op::bvsub) {
    return std::nullopt;
  }
  Combination sum{{{operands[0], 1}}, 0};
  sum.words[operands[1]] += node.op == Op::bvadd ? 1 : -1;
  return sum;
}

std::optional<Combination> Sums::combination(TermId id) const try {
  const Node& node = (*script_)[id];
  const bool compares = (node.op == Op::equal || node.op == Op::distinct) &&
                        (*script_)[node.operands[0]].type.kind == Type::Kind::word;
  const TermId first = compares ? node.operands[0] : id;
  const Integer weight = weights_[first] + (compares ? weights_[node.operands[1]] : 0);
  const bool is_fixed = (*script_)[first].type.width.is_constant();
  // At a fixed width a SAT solver finds solutions well, and needs help only to prove an identity.
  const bool is_denied = compares && (node.op == Op::distinct || negated_[id]);
  if (weight <= max_adders || weight >= max_weight || (is_fixed && !is_denied)) {
    return std::nullopt;
  }
  std::map<TermId, Integer> pending{{first, 1}};
  if (compares) {
    --pending[node.operands[1]];
  }
  // The latest term comes first, so that all its uses are counted before it is opened.
  Combination result;
  for (std::size_t opened = 0; !pending.empty(); ++opened) {
    const auto [term, factor] = *pending.rbegin();
    pending.erase(term);
    const std::optional<Combination> level = opened < max_opened ? one_level(term) : std::nullopt;
    if (level) {
      add_multiple(result.offset, factor, level->offset);
      for (const auto& [word, coefficient] : level->words) {
        pending[word] = add(pending[word], multiply(factor, coefficient));
      }
    } else {
      result.words.emplace(term, factor);
    }
  }
  const bool is_short = result.words.size() < least_words_when_fixed;
  std::erase_if(result.words, [](const auto& word) { return word.second == 0; });
  if (is_fixed && is_short && !result.words.empty()) {
    return std::nullopt;
  }
  return result;
} catch (const Error&) {
  return std::nullopt;  // an overflow, which adders do not have
}

}  // namespace stabcert::smtlib
