// Small certificates written out, and tables of what the checks must say when they are edited.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "common/certificate.hpp"

namespace stabcert::testing {

// "accepted", or "rejected: ", "limit: " or "misuse: " and the complaint.
std::string outcome_of(const std::function<void()>& action);

std::string outcome_for_all(const std::string& certificate);
std::string outcome_for(const std::string& certificate, Integer low, Integer high);

// The outcome contains `expected`, and is a rejection unless `expected` starts with another kind.
void check_outcome(const std::string& outcome, const std::string& expected);

// Replaces edits[0], which must occur exactly once, by edits[1], and so on.
std::string edited(std::string text, const std::vector<std::string>& edits);

std::string repeated(const std::string& text, std::size_t times);
std::string json_of(const Certificate& certificate);

struct Case {
  std::string name;
  std::vector<std::string> edits;
  std::string all;       // expected under --all
  std::string unfolded;  // expected under --n 0..6; empty if it is the same
};

void check_cases(const std::string& certificate, const std::vector<Case>& cases);

// A refutation with the given symbols.
std::string refutation_of(const std::string& schema, const std::string& symbols);

// A refutation whose only symbol has the given cases.
std::string entry_only(const std::string& schema, const std::string& cases);

// delta(k) derives p_k, in p_0 ∧ ⋀ (p_i-1 → p_i) ∧ ¬p_n.
std::string chain_by_lemma();

// nu(k) derives X from ¬p_k ∨ X, in p_0 ∧ ⋀ (p_i-1 → p_i) ∧ (¬p_n ∨ q) ∧ ¬q.
std::string chain_by_variables();

}  // namespace stabcert::testing
