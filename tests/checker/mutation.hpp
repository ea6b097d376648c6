// Seeded changes to certificates and to the texts of schemata.
#pragma once

#include <random>
#include <string>

namespace stabcert::testing {

using Random = std::mt19937_64;

// Changes one field or element, mostly so that the result still has the right syntax.
std::string mutated_certificate(const std::string& certificate, Random& random);

// Changes a sign, a connective, a number, a comparison or a bound. The result need not parse.
std::string mutated_schema(const std::string& text, Random& random);

std::string with_schema(const std::string& certificate, const std::string& schema);

}  // namespace stabcert::testing
