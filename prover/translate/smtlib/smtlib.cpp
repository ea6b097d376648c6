#include "prover/translate/smtlib/smtlib.hpp"

#include <algorithm>
#include <memory>
#include <set>

#include "common/unicode/source.hpp"
#include "prover/base/text.hpp"
#include "prover/translate/smtlib/evaluate.hpp"
#include "prover/translate/smtlib/expressions.hpp"
#include "prover/translate/smtlib/translate.hpp"

namespace stabcert::smtlib {
namespace {

constexpr std::size_t max_file_bytes = std::size_t{16} << 20U;
constexpr std::size_t max_remarks = 20;
constexpr Integer max_model_bits = 100'000'000;

std::string text_of_file(std::string_view bytes) {
  if (bytes.size() > max_file_bytes) {
    throw LimitReached("the file is past the limit of 16 MB", {1, 1});
  }
  return decode(bytes);
}

// A name between bars can hold anything, and --json spells all that needs an escape as \u00XX,
// where json_string would write \n and \".
std::string json_name(std::string_view name) {
  constexpr std::string_view hexadecimal = "0123456789abcdef";
  std::string result = "\"";
  for (const char c : name) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte < ' ' || byte == 0x7F || c == '"' || c == '\\') {
      result += {'\\', 'u', '0', '0', hexadecimal[byte / 16], hexadecimal[byte % 16]};
    } else {
      result += c;
    }
  }
  return result + "\"";
}

// What the schema does not mention is 0.
Values values_in(const Script& script, const Translated& translated, const Schema& schema,
                 const Model& model) {
  std::vector<Integer> parameters;
  for (const std::string& name : translated.parameters) {
    const auto position = static_cast<std::size_t>(std::ranges::find(schema.parameters, name) -
                                                   schema.parameters.begin());
    parameters.push_back(position < model.parameters.size() ? model.parameters[position] : 0);
  }
  Values values;
  for (const Linear& integer : translated.integers) {
    values.integers.push_back(evaluate(integer, parameters));
  }
  if (!is_well_sorted(script, values.integers)) {
    throw Error("the model of the translation has a width or an index out of range");
  }
  for (const Constant& constant : script.constants) {
    const Type& type = script[constant.term].type;
    const bool is_word = type.kind == Type::Kind::word;
    const Integer width = type == Type{} ? 1 : evaluate(type.width, values.integers);
    if (width > max_model_bits) {
      throw LimitReached("a word of the model is past the limit of 10^8 bits", constant.place);
    }
    const auto symbol =
        schema.by_spelling.find({translated.symbols[values.constants.size()], is_word ? 1 : 0});
    Bits& bits = values.constants.emplace_back(static_cast<std::size_t>(width));
    for (Integer i = 0; i < width && symbol != schema.by_spelling.end(); ++i) {
      const auto cell =
          model.values.find({symbol->second, std::vector<Integer>(is_word ? 1 : 0, i), {}});
      bits[static_cast<std::size_t>(i)] = cell != model.values.end() && cell->second.numerator != 0;
    }
  }
  return values;
}

Witness witness_of(const Script& script, const Values& values) {
  if (const Assertion* assertion = first_false(script, values)) {
    throw Error("the model of the translation does not satisfy this assertion", assertion->place);
  }
  Witness witness{{}, "values", "{"};
  for (std::size_t j = 0; j < script.constants.size(); ++j) {
    const Constant& constant = script.constants[j];
    const Node& node = script[constant.term];
    const Bits& bits = values.constants[j];
    std::string value = "#b";
    if (node.type.kind == Type::Kind::word) {
      std::transform(bits.rbegin(), bits.rend(), std::back_inserter(value),
                     [](bool bit) { return bit ? '1' : '0'; });
    } else if (node.type.kind == Type::Kind::boolean) {
      value = bits[0] ? "true" : "false";
    } else {
      value = std::to_string(evaluate(node.value, values.integers));
    }
    witness.lines.push_back(shown(constant.name) + " = " + value);
    witness.json += (j == 0 ? "" : ", ") + json_name(constant.name) + ": " +
                    (value[0] == '#' ? json_string(value) : value);
  }
  witness.json += "}";
  return witness;
}

// Says which values are outside the question, beyond those that make a constant's width 0. Of
// conditions that differ only in their number, the first is the strongest.
std::vector<std::string> remarks_on(const Script& script) {
  if (script.conditions.empty()) {
    return {};
  }
  std::vector<std::string> remarks{
      "the question is about all values that make every width positive"};
  std::set<Linear> declared;
  for (const Constant& constant : script.constants) {
    declared.insert(script[constant.term].type.width - 1);
  }
  std::set<std::vector<Monomial>> seen;
  for (const auto& [condition, place] : script.conditions) {
    if (seen.insert(condition.monomials).second && !declared.contains(condition) &&
        remarks.size() <= max_remarks) {
      remarks.push_back("and only about those with " + text_of_condition(condition, script) +
                        ": otherwise the term at line " + std::to_string(place.line) + ", column " +
                        std::to_string(place.column) + " has no sort");
    }
  }
  return remarks;
}

// The text without the assertions that are not kept. One whose `:named` term a later command uses
// cannot go, so it is made true: (assert (or true TERM)).
std::string keep_assertions(const std::string& text, const std::vector<Assertion>& assertions,
                            const std::vector<std::size_t>& kept) {
  std::string result;
  std::size_t done = 0;
  for (std::size_t j = 0; j < assertions.size(); ++j) {
    const Assertion& assertion = assertions[j];
    if (std::ranges::binary_search(kept, j)) {
      continue;
    }
    result += text.substr(done, assertion.begin - done);
    done = assertion.end;
    if (assertion.lends_name) {
      const std::string command = text.substr(assertion.begin, assertion.end - assertion.begin);
      result += "(assert (or true " + std::string(read_expressions(command)[2].text) + "))";
    } else if ((result.empty() || result.back() == '\n') && done < text.size() &&
               text[done] == '\n') {
      ++done;
    }
  }
  return result + text.substr(done);
}

}  // namespace
}  // namespace stabcert::smtlib

stabcert::Translation stabcert::translate_smtlib(std::string_view bytes) {
  using namespace smtlib;
  const auto script = std::make_shared<const Script>(read_script(text_of_file(bytes)));
  Translated translated = smtlib::translate(*script);
  Translation translation{std::move(translated.schema), {}, remarks_on(*script), {}};
  translation.witness = [script, translated](const Schema& schema, const Model& model) {
    return witness_of(*script, values_in(*script, translated, schema, model));
  };
  return translation;
}

stabcert::Conjuncts stabcert::conjuncts_of_smtlib(std::string_view bytes) {
  using namespace smtlib;
  const std::string text = text_of_file(bytes);
  const std::vector<smtlib::Assertion> assertions = read_script(text).assertions;
  Conjuncts conjuncts;
  for (const smtlib::Assertion& assertion : assertions) {
    conjuncts.places.push_back(assertion.place);
  }
  conjuncts.keep = [text, assertions](const std::vector<std::size_t>& kept) {
    return keep_assertions(text, assertions, kept);
  };
  return conjuncts;
}
