#include "prover/output/show/show.hpp"

#include <algorithm>
#include <array>
#include <functional>

#include "common/read_certificate.hpp"
#include "prover/clausal/instances.hpp"
#include "prover/output/legend.hpp"
#include "prover/output/show/rule_text.hpp"

namespace stabcert {
namespace {

void begin(Page& page, const std::string& title, const Schema& schema) {
  page.begin(title);
  page.heading("Schema");
  page.source(schema.text);
}

void show_legend(Page& page, const Schema& schema, const Mentioned& mentioned) {
  if (!mentioned.empty()) {
    page.heading("Names");
  }
  std::optional<SymbolId> previous;  // a defined symbol has two entries, and one anchor
  for (const auto& [symbol, name, meaning] : legend(schema, mentioned)) {
    const std::string anchor = previous == symbol ? "" : "name" + std::to_string(number(symbol));
    page.entry({.left = name, .sign = ":=", .right = {meaning}, .anchor = anchor});
    previous = symbol;
  }
}

// A Greek letter and a number are set as in the papers. Any other name is a word.
Math symbol_name(const std::string& name) {
  for (const std::string_view letter : {"ν", "μ", "γ", "δ", "λ", "ρ", "σ", "τ", "π"}) {
    if (name.starts_with(letter) &&
        name.find_first_not_of("0123456789.", letter.size()) == std::string::npos) {
      const std::string digits = name.substr(letter.size());
      return Math(letter) + (digits.empty() ? "" : superscript(digits));
    }
  }
  return word(name);
}

// Nothing keeps a certificate from using one name twice.
std::vector<std::string> distinct_names(const Refutation& refutation) {
  std::vector<std::string> names;
  std::set<std::string> taken{""};
  for (const DeltaSymbol& symbol : refutation.symbols) {
    std::string name = visible(symbol.name);
    while (!taken.insert(name).second) {
      name += (name.empty() ? "d" : ".") + std::to_string(names.size());
    }
    names.push_back(std::move(name));
  }
  return names;
}

Math mu_name(const std::string& name) {
  constexpr std::string_view nu = "ν";
  return symbol_name("μ" + (name.starts_with(nu) ? name.substr(nu.size()) : "[" + name + "]"));
}

Math links(std::string_view label, const std::set<std::size_t>& ids, const Vocabulary& vocabulary) {
  const auto name = [&](std::size_t id) { return vocabulary.symbols[id]; };
  return ids.empty() ? "" : prose(label) + join(ids, ", ", name) + ". ";
}

std::string title_of(const Refutation& refutation) {
  return "Refutation schema (" +
         std::string(construction_names.at(number(refutation.construction))) + " construction)";
}

// Each symbol with its contract and its rules, and then the legend.
void show_symbols(
    Page& page, Vocabulary vocabulary,
    const std::function<void(const Vocabulary&, DeltaId, const Pattern&)>& show_rule) {
  const Refutation& refutation = *vocabulary.refutation;
  Mentioned mentioned;
  vocabulary.mentioned = &mentioned;
  const std::vector<std::string> names = distinct_names(refutation);
  std::vector<std::set<std::size_t>> callees(names.size());
  std::vector<std::set<std::size_t>> callers(names.size());
  for (std::size_t j = 0; j < names.size(); ++j) {
    vocabulary.symbols.push_back(link_to("symbol" + std::to_string(j), symbol_name(names[j])));
    for (const Call* call : steps_in<Call>(refutation.symbols[j])) {
      callees[j].insert(number(call->callee));
      callers[number(call->callee)].insert(j);
    }
  }

  page.heading("Rules");
  for (std::size_t j = 0; j < names.size(); ++j) {
    const auto id = static_cast<DeltaId>(j);
    page.entry(contract_entry(vocabulary, id));
    for (const Pattern& pattern : patterns(refutation.symbols[j])) {
      show_rule(vocabulary, id, pattern);
    }
    if (has_variables(refutation.symbols[j].contract)) {
      page.entry(mu_entry(vocabulary, id, mu_name(names[j])));
    }
    page.end_group(links("Calls ", callees[j], vocabulary) +
                   links("Called by ", callers[j], vocabulary));
  }
  show_legend(page, *vocabulary.schema, mentioned);
  page.end();
}

}  // namespace

void show_rules(Page& page, const Schema& schema, const Refutation& refutation, bool normalised) {
  begin(page, title_of(refutation), schema);
  show_symbols(page, {&schema, &refutation, {}, nullptr, normalised},
               [&](const Vocabulary& vocabulary, DeltaId id, const Pattern& pattern) {
                 page.entry(rule_entry(vocabulary, id, pattern));
               });
}

void show_derivations(Page& page, const Schema& schema, const Refutation& refutation, bool names) {
  page.begin(title_of(refutation));
  page.heading("Schema");
  const Origins origins(schema);
  const std::vector<bool> cited = cited_axioms(schema, refutation);
  std::set<std::size_t> lines;
  for (std::size_t j = 0; j < cited.size(); ++j) {
    lines.insert(cited[j] ? origins.line(static_cast<AxiomId>(j)) : 0);
  }
  page.numbered_source(schema.text, lines);
  explanation::Lexicon lexicon(schema, {}, true);
  std::size_t rules = 0;
  const auto show_rule = [&](const Vocabulary& vocabulary, DeltaId id, const Pattern& pattern) {
    show_rule_steps(page, vocabulary, origins, id, pattern, "rule" + std::to_string(rules++));
  };
  show_symbols(page, {&schema, &refutation, {}, nullptr, !names, names ? nullptr : &lexicon},
               show_rule);
}

void show_steps(Page& page, GroundRefutation& refutation) {
  const GroundAtoms& atoms = refutation.atoms();
  const Schema& schema = atoms.schema();
  begin(page, "Refutation at " + parameter_text(schema, atoms.parameters()), schema);
  if (!refutation.remark().empty()) {
    page.paragraph("Note: " + refutation.remark() + ".");
  }
  page.heading("Steps");
  Mentioned mentioned;
  Notation notation(schema, 0, &mentioned);
  notation.substitute(fix_parameters(atoms.parameters()));

  // The listing numbers inputs and resolvents together, as they come.
  std::size_t lines = 0;
  std::map<std::size_t, std::size_t> input_lines;
  std::vector<std::size_t> derived_lines;
  const auto write = [&](std::span<const Lit> lits, const Math& reason) {
    Clause clause = mapped(lits, [&](Lit lit) { return atoms.literal(lit); });
    std::ranges::sort(clause);
    page.entry({.left = prose(std::to_string(++lines) + "."),
                .right = {notation.clause(clause)},
                .remark = "[" + reason + "]"});
    return lines;
  };
  const auto cite = [&](LineId id) {
    return std::to_string(id.derived ? derived_lines[id.position] : input_lines[id.position]);
  };
  const auto input = [&](std::size_t position) {
    constexpr std::array reasons{"input", "definition", "theory lemma"};
    const auto& [clauses, origins] = refutation.inputs();
    input_lines[position] = write(clauses[position], prose(reasons.at(number(origins[position]))));
  };
  refutation.each_resolution(input, [&](const Inference& inference) {
    const auto& [pivot, second] = inference.links.front();
    const Math reason = prose("from " + cite(inference.first) + " and " + cite(second) + " on ") +
                        notation.literal(atoms.literal({pivot.atom(), false}));
    derived_lines.push_back(write(inference.resolvent, reason));
  });
  show_legend(page, schema, mentioned);
  page.end();
}

void show_model(Page& page, const Schema& schema, const Model& model) {
  begin(page, "Model at " + parameter_text(schema, model.parameters), schema);
  page.heading("Values");
  const Notation notation(schema, 0);
  auto value = model.values.begin();
  while (value != model.values.end()) {
    const SymbolId symbol = value->first.symbol;
    Entry entry{.left = word(schema[symbol].spelling), .sign = ":", .separator = ", "};
    for (; value != model.values.end() && value->first.symbol == symbol; ++value) {
      entry.right.push_back(notation.cell(value->first, value->second));
    }
    page.entry(entry);
  }
  page.paragraph("What is not listed is false, or 0.");
  page.end();
}

}  // namespace stabcert
