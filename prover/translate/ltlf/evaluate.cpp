// The value of a subformula is the set of instants at which it holds. All temporal operators are
// made from two, X and U, by the textbook dualities; the past is the future of the reversed trace.
#include "prover/translate/ltlf/evaluate.hpp"

#include <algorithm>
#include <utility>

namespace stabcert::ltlf {
namespace {

using Truths = std::basic_string<char>;  // by instant, 0 or 1; a short one needs no allocation

Truths complement(Truths a) {
  for (char& value : a) {
    value = static_cast<char>(value ^ 1);
  }
  return a;
}

Truths both(Truths a, const Truths& b) {
  for (std::size_t j = 0; j < a.size(); ++j) {
    a[j] = static_cast<char>(a[j] & b[j]);
  }
  return a;
}

Truths either(const Truths& a, const Truths& b) {
  return complement(both(complement(a), complement(b)));
}

Truths reversed(Truths a) {
  std::ranges::reverse(a);
  return a;
}

// There is a next instant, and a holds at it.
Truths at_next(const Truths& a) {
  return a.substr(1) + '\0';
}

// b holds now or later, and a at each instant before that one.
Truths up_to(const Truths& a, const Truths& b) {
  Truths result(a.size(), 0);
  std::size_t first_b = SIZE_MAX;
  std::size_t first_gap = a.size();
  for (std::size_t j = a.size(); j-- > 0;) {
    first_b = b[j] != 0 ? j : first_b;
    first_gap = a[j] == 0 ? j : first_gap;
    result[j] = static_cast<char>(first_b <= first_gap);
  }
  return result;
}

Truths apply(Operator op, const Truths& a, const Truths& b) {
  using enum Operator;
  const auto mirrored = [&](Operator future) {
    return reversed(ltlf::apply(future, reversed(a), reversed(b)));
  };
  switch (op) {
    case negation:
      return complement(a);
    case conjunction:
      return both(a, b);
    case disjunction:
      return either(a, b);
    case implication:
      return either(complement(a), b);
    case equivalence:
      return either(both(a, b), complement(either(a, b)));
    case next:
      return at_next(a);
    case weak_next:
      return complement(at_next(complement(a)));
    case until:
      return up_to(a, b);
    case eventually:
      return up_to(Truths(a.size(), 1), a);
    case always:
      return complement(ltlf::apply(eventually, complement(a), b));
    case weak_until:
      return either(up_to(a, b), ltlf::apply(always, a, b));
    case release:
      return complement(up_to(complement(a), complement(b)));
    case strong_release:
      return up_to(b, both(a, b));
    case yesterday:
      return mirrored(next);
    case weak_yesterday:
      return mirrored(weak_next);
    case once:
      return mirrored(eventually);
    case historically:
      return mirrored(always);
    case since:
      return mirrored(until);
    default:
      return mirrored(release);
  }
}

}  // namespace

bool holds(const Formula& formula, const Instants& trace) {
  std::vector<Truths> names(formula.names.size(), Truths(trace.size(), 0));
  for (std::size_t j = 0; j < trace.size(); ++j) {
    for (const std::uint32_t name : trace[j]) {
      names[name][j] = 1;
    }
  }
  std::vector<Truths> stack;
  for (const Node& node : formula.nodes) {
    if (node.op == Operator::name) {
      stack.push_back(names[node.a]);
    } else if (arity(node.op) == 0) {
      stack.emplace_back(trace.size(), static_cast<char>(node.op == Operator::truth));
    } else {
      Truths b;
      if (arity(node.op) == 2) {
        b = std::move(stack.back());
        stack.pop_back();
      }
      stack.back() = ltlf::apply(node.op, stack.back(), b);
    }
  }
  return stack.back().front() != 0;
}

}  // namespace stabcert::ltlf
