// A refutation that goes through lemmas, the user's or the prover's, told lemma by lemma. Each is
// proved by contradiction, through auxiliary claims that carry their whole context along and say
// little to a person. So an outline gives only what each lemma rests on in the end.
#pragma once

#include "prover/output/explain/telling.hpp"

namespace stabcert::explanation {

bool has_lemmas(const Claims& claims);

std::vector<std::string> outline(Material& material, const Detail& detail);

}  // namespace stabcert::explanation
