#include <iostream>
#include <sstream>
#include <stabcert.hpp>

int main() {
  using namespace stabcert;

  // A schema is proved, and its certificate is stored, read back and checked.
  const Outcome chain = prove(read_schema(R"(p_0 /\ /\i=1..n (p_i-1 -> p_i) /\ ~p_n)"));
  std::ostringstream json;
  write_certificate(json, chain.certificate.value());
  const Certificate stored = read_certificate(json.str());
  check_all(stored.schema, std::get<Refutation>(stored.evidence));  // throws unless it holds
  std::cout << "unsatisfiable for every n\n";

  // A file of another format goes through its translation, and a model comes back in its terms.
  const Translation formula = translate(InputFormat::ltlf, "request & G(request -> X grant)");
  const Outcome outcome = prove(read_schema(formula.schema));
  const auto& [schema, evidence] = outcome.certificate.value();
  std::cout << formula.witness(schema, std::get<Model>(evidence)).json << '\n';
}
