#include "common/read_certificate.hpp"

#include <algorithm>

#include "common/strict_json.hpp"

namespace stabcert {
namespace {

template <typename Id>
Id read_id(const Field& field) {
  return static_cast<Id>(field.natural());
}

// 2·atom, plus 1 if it is negative
Lit read_lit(const Field& field) {
  const std::size_t code = field.natural();
  return {code / 2, code % 2 != 0};
}

// [first, pivot, clause, pivot, clause, ...]
Chain read_chain(const Field& field) {
  Chain chain{read_id<ClauseId>(field.at(0)), {}};
  chain.links.reserve(field.size() / 2);
  for (std::size_t j = 1; j < field.size(); j += 2) {
    chain.links.push_back({read_lit(field.at(j)), read_id<ClauseId>(field.at(j + 1))});
  }
  return chain;
}

// Reads whatever contains variables. The file numbers them in one row: parameters, then locals.
class SymbolReader {
 public:
  explicit SymbolReader(std::size_t parameters) : parameters_(parameters) {}

  DeltaSymbol operator()(const Field& field) const {
    field.only({"name", "arity", "guard", "premises", "conclusions", "measure", "cases"});
    return {field["name"].text(),
            field["arity"].natural(),
            {each(field["guard"], &SymbolReader::linear),
             each(field["premises"], &SymbolReader::premise),
             each(field["conclusions"], &SymbolReader::conclusion)},
            each(field["measure"], &SymbolReader::linear),
            cases(field["cases"])};
  }

 private:
  template <typename Element>
  std::vector<Element> each(const Field& field, Element (SymbolReader::*read)(const Field&) const,
                            std::size_t first = 0) const {
    return field.list(std::bind_front(read, this), first);
  }

  [[nodiscard]] Variable variable(std::size_t number) const {
    return number < parameters_ ? parameter(number) : local(number - parameters_);
  }

  // constant, or [constant, the coefficient of each variable...]
  [[nodiscard]] Linear linear(const Field& field) const {
    if (!field.json().is_array()) {
      return field.integer();
    }
    Linear result = field.at(0).integer();
    for (std::size_t j = 1; j < field.size(); ++j) {
      if (const Integer coefficient = field.at(j).integer(); coefficient != 0) {
        result.monomials.push_back({variable(j - 1), coefficient});
      }
    }
    return result;
  }

  // [symbol, indices...]
  [[nodiscard]] Atom atom(const Field& field) const {
    return {read_id<SymbolId>(field.at(0)), each(field, &SymbolReader::linear, 1)};
  }

  [[nodiscard]] std::vector<Atom> atoms(const Field& field) const {
    return each(field, &SymbolReader::atom);
  }

  [[nodiscard]] Literal literal(const Field& field) const {
    if (field.json().is_array()) {
      return {atom(field), false};
    }
    field.only({"not"});
    return {atom(field["not"]), true};
  }

  [[nodiscard]] Premise premise(const Field& field) const {
    field.only({"clause", "open"});
    return {each(field["clause"], &SymbolReader::literal), field["open"].boolean()};
  }

  [[nodiscard]] Conclusion conclusion(const Field& field) const {
    field.only({"clause", "variables"});
    return {each(field["clause"], &SymbolReader::literal),
            field["variables"].list(&Field::natural)};
  }

  [[nodiscard]] Row row(const Field& field) const {
    field.only({"hypothesis", "coefficient", "divisor"});
    return {literal(field["hypothesis"]), field["coefficient"].integer(),
            field["divisor"].integer()};
  }

  [[nodiscard]] Step step(const Field& field) const {
    if (field.has("chain")) {
      field.only({"chain"});
      return read_chain(field["chain"]);
    }
    if (field.has("axiom")) {
      field.only({"axiom", "at"});
      return Instance{read_id<AxiomId>(field["axiom"]), each(field["at"], &SymbolReader::linear)};
    }
    if (field.has("call")) {
      field.only({"call", "at", "given"});
      return Call{read_id<DeltaId>(field["call"]), each(field["at"], &SymbolReader::linear),
                  field["given"].list(read_id<ClauseId>)};
    }
    if (field.has("farkas")) {
      field.only({"farkas"});
      return Farkas{each(field["farkas"], &SymbolReader::row)};
    }
    if (field.has("congruence")) {
      field.only({"congruence", "by_arguments", "paths"});
      return Congruence{atom(field["congruence"]), field["by_arguments"].boolean(),
                        each(field["paths"], &SymbolReader::atoms)};
    }
    field.only({"split"});
    return Split{read_lit(field["split"])};
  }

  [[nodiscard]] Equation equation(const Field& field) const {
    field.only({"variable", "value"});
    return {variable(field["variable"].natural()), linear(field["value"])};
  }

  [[nodiscard]] Cases cases(const Field& field) const {
    if (field.has("test")) {
      field.only({"test", "cases"});
      return {Test{linear(field["test"]), each(field["cases"], &SymbolReader::cases)}};
    }
    if (field.has("divide")) {
      field.only({"divide", "cases"});
      return {Division{linear(field["divide"]), each(field["cases"], &SymbolReader::cases)}};
    }
    if (field.json() == "impossible") {
      return {Impossible{}};
    }
    field.only({"where", "atoms", "steps", "results"});
    return {Rule{each(field["where"], &SymbolReader::equation), atoms(field["atoms"]),
                 each(field["steps"], &SymbolReader::step),
                 field["results"].list(read_id<ClauseId>)}};
  }

  std::size_t parameters_;
};

// The place of an error in a text of the input language is not a place in the certificate's file.
template <typename Read>
void read_text(const Field& field, const Read& read) {
  try {
    read(field.text());
  } catch (const LimitReached&) {
    throw;
  } catch (const Error& error) {
    const auto [line, column] = error.place();
    const std::string place = std::to_string(line) + ':' + std::to_string(column) + ": ";
    field.expect(false, (line == 0 ? "" : "at " + place) + error.what());
  }
}

Refutation read_refutation(const Field& root, Schema& schema) {
  const Field construction = root["construction"];
  const auto* const found = std::ranges::find(construction_names, construction.text());
  construction.expect(found != construction_names.end(),
                      [&] { return "unknown construction " + quote(construction.text()); });
  const Field further = root["further"];
  for (std::size_t j = 0; j < further.size(); ++j) {
    const Field entry = further.at(j);
    entry.only({"counters", "formula"});
    const std::vector<std::string> counters = entry["counters"].list(&Field::text);
    read_text(entry["formula"], [&](const auto& text) { add_further(schema, {counters, text}); });
  }
  return {static_cast<Construction>(found - construction_names.begin()),
          root["symbols"].list(SymbolReader(schema.parameters.size()))};
}

// integer, or [numerator, denominator]
Rational read_rational(const Field& field) {
  if (!field.json().is_array()) {
    return {field.integer(), 1};
  }
  field.expect(field.size() == 2, "expected a numerator and a denominator");
  return {field.at(0).integer(), field.at(1).integer()};
}

// [spelling, indices, arguments, value]
void read_cell(const Field& field, const Schema& schema, Model& model) {
  field.expect(field.size() == 4, "expected a symbol, its indices, its arguments and a value");
  const std::string spelling = field.at(0).text();
  std::vector<Integer> indices = field.at(1).list(&Field::integer);
  const auto found = schema.by_spelling.find({spelling, indices.size()});
  field.expect(found != schema.by_spelling.end(), [&] {
    return "the schema has no symbol " + quote(spelling) + " with so many indices";
  });
  Cell cell{found->second, std::move(indices), field.at(2).list(read_rational)};
  const std::size_t before = model.values.size();
  // Cells that come in order need no search.
  model.values.emplace_hint(model.values.end(), std::move(cell), read_rational(field.at(3)));
  field.expect(model.values.size() > before, "the cell has a value already");
}

Model read_model(const Field& root, const Schema& schema) {
  Model model;
  const Field parameters = root["parameters"];
  for (const std::string& name : schema.parameters) {
    model.parameters.push_back(parameters[name].integer());
  }
  parameters.expect(parameters.json().size() == schema.parameters.size(),
                    "a value is given to something that is not a parameter");
  const Field cells = root["model"];
  for (std::size_t j = 0; j < cells.size(); ++j) {
    read_cell(cells.at(j), schema, model);
  }
  return model;
}

}  // namespace

Certificate read_certificate(std::string_view bytes) {
  const nlohmann::json document = parse_json(bytes);
  const Field root(document);
  const std::string format = root["format"].text();
  root.expect(format == "stabcert", [&] { return "unknown format " + quote(format); });
  const Integer version = root["version"].integer();
  root.expect(version == 1 || version == 2, [&] {
    return "unknown version " + std::to_string(version) + "; this checker reads versions 1 and 2";
  });
  const std::string result = root["result"].text();
  root.expect(result == "satisfiable" || result == "unsatisfiable",
              [&] { return "unknown result " + quote(result); });

  Certificate certificate;
  read_text(root["schema"], [&](const auto& text) { certificate.schema = read_schema(text); });
  if (result == "satisfiable") {
    root.only({"format", "version", "result", "schema", "parameters", "model"});
    certificate.evidence = read_model(root, certificate.schema);
  } else {
    root.only({"format", "version", "result", "construction", "schema", "further", "symbols"});
    certificate.evidence = read_refutation(root, certificate.schema);
  }
  root.expect(version == version_of(certificate.schema), [&] {
    return "version " + std::to_string(version) + " is stated, but the texts are of version " +
           std::to_string(version_of(certificate.schema));
  });
  return certificate;
}

}  // namespace stabcert
