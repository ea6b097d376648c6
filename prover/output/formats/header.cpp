#include "prover/output/formats/header.hpp"

#include "prover/output/legend.hpp"

namespace stabcert {

void write_header(std::ostream& out, std::string_view mark, const GroundAtoms& atoms,
                  const ClauseSet& set) {
  const auto count = [&](Origin origin) { return std::ranges::count(set.origins, origin); };
  out << mark << " the instance at " << parameter_text(atoms.schema(), atoms.parameters()) << '\n';
  out << mark << " clauses: " << count(Origin::schema) << " of the schema, then "
      << count(Origin::definition) << " of definitions";
  if (count(Origin::theory) > 0) {
    out << " and " << count(Origin::theory) << " theory lemmas";
  }
  out << '\n';
  for (const Explanation& entry : legend(atoms.schema(), names_in(atoms, set))) {
    out << mark << " name " << to_ascii(entry.text()) << '\n';
  }
}

}  // namespace stabcert
