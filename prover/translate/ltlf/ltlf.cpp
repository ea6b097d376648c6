#include "prover/translate/ltlf/ltlf.hpp"

#include <algorithm>
#include <memory>

#include "prover/base/text.hpp"
#include "prover/translate/ltlf/definitions.hpp"
#include "prover/translate/ltlf/evaluate.hpp"
#include "prover/translate/ltlf/spell.hpp"

namespace stabcert {
namespace ltlf {
namespace {

constexpr Integer max_instants = 10'000'000;
constexpr std::size_t max_schema_megabytes = 16;  // what read_schema takes

// Comments are about half of the text, so they go before the formula is refused.
std::string schema_of(const Formula& formula) {
  for (const Comments comments : {Comments::written, Comments::omitted}) {
    if (std::string text = define(formula, comments); text.size() <= max_schema_megabytes << 20U) {
      return text;
    }
  }
  throw LimitReached("the formula's schema is past the limit of " +
                     std::to_string(max_schema_megabytes) + " MB");
}

Instants trace_of(const Formula& formula, const Schema& schema, const Model& model) {
  const Integer last = model.parameters.at(main_parameter(schema));
  if (last < 0 || last >= max_instants) {
    throw LimitReached("the trace is past the limit of " + std::to_string(max_instants) +
                       " instants");
  }
  Instants trace(static_cast<std::size_t>(last) + 1);
  for (std::uint32_t name = 0; name < formula.names.size(); ++name) {
    const auto symbol = schema.by_spelling.find({proposition(formula, name), 1});
    if (symbol == schema.by_spelling.end()) {
      throw Error("the model is one of another schema");
    }
    for (auto entry = model.values.lower_bound({symbol->second, {0}, {}});
         entry != model.values.end() && entry->first.symbol == symbol->second; ++entry) {
      const Integer instant = entry->first.indices.at(0);
      if (instant <= last && entry->second.numerator != 0) {
        trace[static_cast<std::size_t>(instant)].push_back(name);
      }
    }
  }
  return trace;
}

Witness witness_of(const Formula& formula, const Instants& trace) {
  if (!holds(formula, trace)) {
    throw Error("the formula is false on the trace that the schema's model stands for");
  }
  Witness witness{{}, "trace", "["};
  for (const std::vector<std::uint32_t>& names : trace) {
    witness.json += witness.lines.empty() ? "[" : ", [";
    std::string line = std::to_string(witness.lines.size()) + ":";
    for (const std::uint32_t name : names) {
      line += " " + spell(formula.names[name]);
      witness.json += (name == names.front() ? "" : ", ") + json_string(formula.names[name]);
    }
    witness.json += "]";
    witness.lines.push_back(std::move(line));
  }
  witness.json += "]";
  return witness;
}

}  // namespace
}  // namespace ltlf

Translation translate_ltlf(std::string_view bytes) {
  const auto formula = std::make_shared<const ltlf::Formula>(ltlf::read(bytes));
  return {ltlf::schema_of(*formula),
          formula->warnings,
          {"read as LTL on finite traces of at least one instant; X is strong"},
          [formula](const Schema& schema, const Model& model) {
            return ltlf::witness_of(*formula, ltlf::trace_of(*formula, schema, model));
          }};
}

Conjuncts conjuncts_of_ltlf(std::string_view bytes) {
  ltlf::Formula formula = ltlf::read(bytes);
  std::vector<ltlf::Node> nodes;
  for (const std::uint32_t position : ltlf::top_level_conjuncts(formula)) {
    nodes.push_back(formula.nodes[position]);
  }
  Conjuncts conjuncts;
  Place place{1, 1};
  std::size_t offset = 0;
  for (const ltlf::Node& node : nodes) {
    place = place_after(place, std::string_view(formula.text).substr(offset, node.begin - offset));
    offset = node.begin;
    conjuncts.places.push_back(place);
  }
  conjuncts.keep = [text = std::move(formula.text),
                    nodes = std::move(nodes)](const std::vector<std::size_t>& positions) {
    std::string kept;
    for (const std::size_t position : positions) {
      const ltlf::Node& node = nodes.at(position);
      kept.append(kept.empty() ? "" : "& ").append(text, node.begin, node.end - node.begin) += '\n';
    }
    return kept.empty() ? "true\n" : kept;
  };
  return conjuncts;
}

}  // namespace stabcert
