#include "prover/translate/smtlib/numerals.hpp"

namespace stabcert::smtlib {
namespace {

constexpr std::size_t max_digits = 20'000;  // of a decimal literal: more than max_fixed_width needs

}  // namespace

bool is_decimal(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

Bits without_leading_zeros(Bits bits) {
  while (!bits.empty() && !bits.back()) {
    bits.pop_back();
  }
  return bits;
}

Bits bits_of_decimal(std::string_view digits, Place place) {
  if (digits.size() > max_digits) {
    throw LimitReached("a number is past the limit of " + std::to_string(max_digits) + " digits",
                       place);
  }
  std::vector<std::uint32_t> limbs;
  for (const char digit : digits) {
    auto carry = static_cast<std::uint64_t>(digit - '0');
    for (std::uint32_t& limb : limbs) {
      carry += std::uint64_t{10} * limb;
      limb = static_cast<std::uint32_t>(carry);
      carry >>= 32U;
    }
    if (carry != 0) {
      limbs.push_back(static_cast<std::uint32_t>(carry));
    }
  }
  Bits bits;
  for (std::size_t j = 0; j < 32 * limbs.size(); ++j) {
    bits.push_back((limbs[j / 32] >> j % 32 & 1U) != 0);
  }
  return without_leading_zeros(std::move(bits));
}

Bits bits_of_literal(std::string_view text) {
  const unsigned each = text[1] == 'b' ? 1 : 4;
  Bits bits;
  for (std::size_t j = text.size(); j-- > 2;) {
    const auto c = static_cast<unsigned char>(text[j]);
    const unsigned digit = c <= '9' ? c - 0x30U : (c | 0x20U) - 0x61U + 10;
    for (unsigned bit = 0; bit < each; ++bit) {
      bits.push_back((digit >> bit & 1U) != 0);
    }
  }
  return bits;
}

}  // namespace stabcert::smtlib
