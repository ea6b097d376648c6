// Theory lemmas. Each function returns if the lemma's clause is true in every interpretation.
#pragma once

#include <functional>

#include "checker/limits.hpp"
#include "common/certificate.hpp"

namespace stabcert {

// Rewrites an expression to one with the same value: by a rule's equations in the check of all n,
// and to a constant in the check of one.
using Normal = std::function<Linear(const Linear&)>;

Atom normal_form(Atom atom, const Normal& normal);

void check_lemma(const Schema& schema, const Farkas& lemma, const Normal& normal, Work& work);
void check_lemma(const Schema& schema, const Congruence& lemma, const Normal& normal, Work& work);

}  // namespace stabcert
