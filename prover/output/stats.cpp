#include "prover/output/stats.hpp"

#include <algorithm>

#include "prover/output/layer_graph.hpp"
#include "prover/output/legend.hpp"

namespace stabcert {
namespace {

std::string count_line(const std::string& what, std::size_t count) {
  return what + ": " + std::to_string(count);
}

void add_counts(std::vector<std::string>& lines, const std::vector<ClosedTableau>& tableaux) {
  std::map<Expansion, std::size_t> uses;
  std::size_t layers = 0;
  std::size_t depth = 0;
  for (const auto& [system, tableau] : tableaux) {
    for (const Node& node : tableau.nodes) {
      ++uses[node.rule];
    }
    const Ranks found = ranks(tableau);
    layers += found.order.size();
    depth = found.order.empty() ? depth : std::max(depth, found.of_layer[found.order.back()] + 1);
  }
  // The first branch to reach a layer goes on with its Explosion; only the others loop.
  const std::size_t loops = uses[Expansion::loop] - std::min(uses[Expansion::loop], layers);
  std::size_t applications = loops;
  for (const auto& [rule, count] : uses) {
    applications += rule == Expansion::loop ? 0 : count;
  }
  lines.insert(
      lines.end(),
      {count_line("rule applications", applications),
       count_line("  Normalisation", uses[Expansion::normalisation]),
       count_line("  ∧-Decomposition", uses[Expansion::conjunction]),
       count_line("  ∨-Decomposition", uses[Expansion::disjunction]),
       count_line("  case split", uses[Expansion::split]),
       count_line("  Closure", uses[Expansion::closure]),
       count_line("  Purity", uses[Expansion::purity]), count_line("  Loop Detection", loops),
       count_line("  Explosion", uses[Expansion::explosion]),
       count_line("closed leaves", uses[Expansion::closure]), count_line("looping leaves", loops),
       count_line("unfolding depth", depth), count_line("lemmas", layers)});
}

// The lemma of a layer is its negation.
void add_lemmas(std::vector<std::string>& lines, const Schema& schema,
                const std::vector<ClosedTableau>& tableaux) {
  Mentioned mentioned;
  for (const auto& [system, tableau] : tableaux) {
    const Notation notation(schema, system.frame.arity(), &mentioned);
    const std::string range =
        tableaux.size() == 1 ? "" : "  for " + to_text(frame_text(notation, system.frame));
    for (const std::size_t layer : ranks(tableau).order) {
      Clause lemma = layer_literals(system, tableau.layers[layer].literals, system.frame.k());
      for (Literal& literal : lemma) {
        literal.negative = !literal.negative;
      }
      lines.push_back("  lemma " + to_text(notation.clause(lemma)) + range);
    }
  }
  for (const Explanation& entry : legend(schema, mentioned)) {
    lines.push_back("  where " + to_text(entry.name + " := " + entry.meaning));
  }
}

}  // namespace

std::vector<std::string> statistics(const Outcome& outcome) {
  std::vector<std::string> lines;
  lines.reserve(outcome.record.counts.size());
  for (const auto& [what, count] : outcome.record.counts) {
    lines.push_back(count_line(what, count));
  }
  add_counts(lines, outcome.record.tableaux);
  if (outcome.certificate) {
    add_lemmas(lines, outcome.certificate->schema, outcome.record.tableaux);
  }
  return lines;
}

}  // namespace stabcert
