#include <iostream>

#include "checker/check.hpp"
#include "prover/driver/prove.hpp"

int main() {
  using namespace stabcert;
  const Outcome outcome = prove(read_schema(R"(p_0 /\ /\i=1..n (p_i-1 -> p_i) /\ ~p_n)"));
  const auto& [schema, evidence] = outcome.certificate.value();
  check_all(schema, std::get<Refutation>(evidence));  // throws unless it holds for every n
  std::cout << "unsatisfiable for every n\n";
}
