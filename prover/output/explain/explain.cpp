#include "prover/output/explain/explain.hpp"

#include <array>
#include <ostream>

#include "checker/check.hpp"
#include "prover/output/explain/table.hpp"
#include "prover/output/explain/telling.hpp"

namespace stabcert {
namespace {

using explanation::Detail;

// Ever less detail. The short form takes the first of these with which it fits the page.
constexpr auto details = std::to_array<Detail>({
    {Detail::Proofs::rows, 12, 12, 6, 8, 8, 12},
    {Detail::Proofs::labels, 12, 12, 4, 8, 8, 8},
    {Detail::Proofs::together, 14, 16, 4, 8, 8, 8},
    {Detail::Proofs::together, 8, 14, 3, 8, 8, 6},
    {Detail::Proofs::together, 4, 12, 3, 8, 8, 5},
    {Detail::Proofs::together, 0, 12, 3, 8, 8, 5},
    {Detail::Proofs::together, 0, 8, 2, 8, 3, 4},
    {Detail::Proofs::together, 0, 4, 2, 6, 1, 3},
    {Detail::Proofs::together, 0, 2, 2, 3, 0, 2},
    {Detail::Proofs::together, 0, 1, 1, 1, 0, 1},
});

std::vector<std::string> told(const Schema& schema, const Refutation& refutation, bool all) {
  explanation::Claims claims(schema, refutation);
  const explanation::Glossary glossary = explanation::glossary_of(schema, all);
  if (all) {
    return argument(claims, glossary, {.all = true});
  }
  std::vector<std::string> lines;
  for (const Detail& detail : details) {
    lines = outline(claims, glossary, detail);
    if (lines.empty()) {
      lines = argument(claims, glossary, detail);
    }
    if (lines.size() <= explanation::page_height) {
      break;
    }
  }
  return lines;
}

}  // namespace

void explain(std::ostream& out, const Certificate& certificate, const ExplainOptions& options) {
  const Schema& schema = certificate.schema;
  std::vector<std::string> lines;
  if (const auto* model = std::get_if<Model>(&certificate.evidence)) {
    check_model(schema, *model);
    lines = explanation::table(schema, *model, options.all);
  } else {
    const auto& refutation = std::get<Refutation>(certificate.evidence);
    check_all(schema, refutation);
    lines = told(schema, refutation, options.all);
  }
  for (const std::string& line : lines) {
    out << line << '\n';
  }
}

}  // namespace stabcert
