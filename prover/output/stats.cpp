#include "prover/output/stats.hpp"

#include <algorithm>
#include <utility>

#include "prover/output/layer_graph.hpp"
#include "prover/output/legend.hpp"

namespace stabcert {
namespace {

std::string count_line(const std::string& what, std::size_t count) {
  return what + ": " + std::to_string(count);
}

// The rules that tableaux apply. A node that changes nothing is no application: ∧ on one formula,
// ∨ on one literal, Purity where nothing is dropped.
struct RuleCounts {
  std::map<Expansion, std::size_t> uses;  // `loop` counts every branch that ends in a layer
  std::size_t discarded = 0;              // nodes that the search made and then did not need

  void add(const System& system, const Tableau& tableau) {
    // Each node comes with the number of literals in its branch.
    std::vector<std::pair<NodeId, std::size_t>> pending{{tableau.root, 0}};
    for (const std::size_t layer : ranks(tableau).order) {
      pending.emplace_back(tableau.layers[layer].explosion, tableau.layers[layer].literals.size());
    }
    std::vector<bool> seen(tableau.nodes.size());
    while (!pending.empty()) {
      auto [id, literals] = pending.back();
      pending.pop_back();
      if (seen[number(id)]) {
        continue;
      }
      seen[number(id)] = true;
      const Node& node = tableau[id];
      bool applies = true;
      if (node.rule == Expansion::conjunction) {
        applies = part_of(system, node.zone).clauses().size() > (node.zone == Zone::base ? 1 : 0);
      } else if (node.rule == Expansion::disjunction || node.rule == Expansion::split) {
        applies = node.children.size() > 1;
        ++literals;
      } else if (node.rule == Expansion::purity) {
        applies = std::exchange(literals, node.literals.size()) > node.literals.size();
      }
      uses[node.rule] += applies ? 1 : 0;
      for (const NodeId child : node.children) {
        pending.emplace_back(child, literals);
      }
    }
    discarded += static_cast<std::size_t>(std::ranges::count(seen, false));
  }
};

// The different layers of a tableau, by rising rank.
std::vector<Layer> different_layers(const Tableau& tableau) {
  std::vector<Layer> layers;
  std::set<Layer> seen;
  for (const std::size_t layer : ranks(tableau).order) {
    if (seen.insert(tableau.layers[layer].literals).second) {
      layers.push_back(tableau.layers[layer].literals);
    }
  }
  return layers;
}

void add_counts(std::vector<std::string>& lines, const std::vector<ClosedTableau>& tableaux) {
  RuleCounts counts;
  auto& uses = counts.uses;
  std::size_t loops = 0;
  std::size_t global_loops = 0;
  std::size_t depth = 0;
  std::size_t lemmas = 0;
  for (const auto& [system, tableau] : tableaux) {
    const std::size_t closed_globally = uses[Expansion::global_loop];
    counts.add(system, tableau);
    global_loops += uses[Expansion::global_loop] > closed_globally ? 1 : 0;
    const Ranks found = ranks(tableau);
    // The first branch to reach a layer goes on with its Explosion; only the others loop.
    const std::size_t again = std::exchange(uses[Expansion::loop], 0) - found.order.size();
    loops += tableau.global ? 0 : again;
    for (const std::size_t layer : found.order) {
      const bool explodes = tableau[tableau.layers[layer].explosion].rule == Expansion::explosion;
      depth = std::max(depth, explodes ? found.of_layer[layer] + 1 : 0);
    }
    lemmas += different_layers(tableau).size();
  }
  const std::size_t looping_leaves = loops + std::exchange(uses[Expansion::global_loop], 0);
  std::size_t applications = loops + global_loops;
  for (const auto& [rule, count] : uses) {
    applications += count;
  }
  lines.insert(lines.end(), {count_line("rule applications", applications),
                             count_line("  Normalisation", uses[Expansion::normalisation]),
                             count_line("  ∧-Decomposition", uses[Expansion::conjunction]),
                             count_line("  ∨-Decomposition", uses[Expansion::disjunction]),
                             count_line("  case split", uses[Expansion::split]),
                             count_line("  Closure", uses[Expansion::closure]),
                             count_line("  Purity", uses[Expansion::purity]),
                             count_line("  Loop Detection", loops),
                             count_line("  Global Loop Detection", global_loops),
                             count_line("  Explosion", uses[Expansion::explosion]),
                             count_line("nodes made and then not needed", counts.discarded),
                             count_line("closed leaves", uses[Expansion::closure]),
                             count_line("looping leaves", looping_leaves),
                             count_line("unfolding depth", depth), count_line("lemmas", lemmas)});
}

// The lemma of a layer is its negation.
void add_lemmas(std::vector<std::string>& lines, const Schema& schema,
                const std::vector<ClosedTableau>& tableaux) {
  Mentioned mentioned;
  for (const auto& [system, tableau] : tableaux) {
    const Notation notation(schema, system.frame.arity(), &mentioned);
    const std::string range =
        tableaux.size() == 1 ? "" : "  for " + to_text(frame_text(notation, system.frame));
    for (const Layer& layer : different_layers(tableau)) {
      const Clause lemma = system.in_k(negated(layer));
      lines.push_back("  lemma " + to_text(notation.clause(lemma)) + range);
    }
  }
  for (const Explanation& entry : legend(schema, mentioned)) {
    lines.push_back("  where " + to_text(entry.text()));
  }
}

}  // namespace

std::vector<std::string> statistics(const Outcome& outcome) {
  std::vector<std::string> lines = mapped(outcome.record.counts, [](const auto& count) {
    return count_line(count.first, count.second);
  });
  if (outcome.record.tableaux.empty()) {
    lines.emplace_back(
        outcome.schema_class.starts_with("general")
            ? "rule counts do not apply: they are those of the calculus for regular schemata"
            : "no rules are counted: there is no closed tableau");
    return lines;
  }
  add_counts(lines, outcome.record.tableaux);
  if (outcome.certificate) {
    add_lemmas(lines, outcome.certificate->schema, outcome.record.tableaux);
  }
  return lines;
}

}  // namespace stabcert
