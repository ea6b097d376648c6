#include "prover/output/json.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <concepts>
#include <functional>
#include <ostream>
#include <utility>

#include "common/read_certificate.hpp"
#include "prover/base/text.hpp"

namespace stabcert {
namespace {

using CellValue = std::pair<const Cell, Rational>;

// An array with each element on a line of its own.
template <typename Range>
struct Lines {
  const Range* elements;
};

template <typename Range>
Lines<Range> lines(const Range& elements) {
  return {&elements};
}

// Each overload of `put` writes one kind of thing. Characters are punctuation and are written as
// they are; a std::string is a text and is quoted.
class Writer {
 public:
  Writer(std::ostream& out, const Schema& schema) : out_(&out), schema_(&schema) {}

  template <typename... Parts>
  void write(const Parts&... parts) {
    (put(parts), ...);
    if (constexpr std::size_t block = 65536; buffer_.size() >= block) {
      flush();
    }
  }

  void flush() {
    out_->write(buffer_.data(), static_cast<std::streamsize>(buffer_.size()));
    buffer_.clear();
  }

 private:
  void put(const char* punctuation) { buffer_ += punctuation; }
  void put(char punctuation) { buffer_ += punctuation; }
  void put(bool value) { put(value ? "true" : "false"); }
  void put(const std::string& text) { buffer_ += json_string(text); }

  void put(std::integral auto value) {
    std::array<char, 24> digits{};
    buffer_.append(digits.data(), std::to_chars(digits.begin(), digits.end(), value).ptr);
  }

  template <typename Id>
    requires std::is_enum_v<Id>
  void put(Id id) {
    put(number(id));
  }

  template <typename Range>
  void put_array(const Range& elements, const char* gap) {
    char before = '[';
    for (const auto& element : elements) {
      write(std::exchange(before, ','), gap, element);
    }
    put(elements.empty() ? "[]" : "]");
  }

  template <typename Element>
  void put(const std::vector<Element>& elements) {
    put_array(elements, "");
  }

  template <typename Range>
  void put(Lines<Range> array) {
    put_array(*array.elements, "\n");
  }

  template <typename... Kinds>
  void put(const std::variant<Kinds...>& choice) {
    std::visit([this](const auto& kind) { this->put(kind); }, choice);
  }

  // In the file, the locals follow the schema's own parameters without a gap.
  [[nodiscard]] std::size_t column(Variable variable) const {
    return slot(variable) - (is_local(variable) ? max_parameters - schema_->parameters.size() : 0);
  }

  void put(const Linear& expression) {
    if (expression.is_constant()) {
      put(expression.constant);
      return;
    }
    write('[', expression.constant);
    std::size_t next = 0;
    for (const auto& [variable, coefficient] : expression.monomials) {
      for (; next < column(variable); ++next) {
        put(",0");
      }
      write(',', coefficient);
      ++next;
    }
    put(']');
  }

  void put(const Atom& atom) {
    write('[', atom.symbol);
    for (const Linear& index : atom.indices) {
      write(',', index);
    }
    put(']');
  }

  void put(const Literal& literal) {
    write(literal.negative ? R"({"not":)" : "", literal.atom, literal.negative ? "}" : "");
  }

  void put(const Instance& instance) {
    write(R"({"axiom":)", instance.axiom, R"(,"at":)", instance.arguments, '}');
  }

  void put(const Chain& chain) {
    write(R"({"chain":[)", chain.first);
    for (const Link& link : chain.links) {
      write(',', link.pivot.code(), ',', link.clause);
    }
    put("]}");
  }

  void put(const Call& call) {
    write(R"({"call":)", call.callee, R"(,"at":)", call.arguments, R"(,"given":)", call.given, '}');
  }

  void put(const Split& split) { write(R"({"split":)", split.literal.code(), '}'); }

  void put(const Row& row) {
    write(R"({"hypothesis":)", row.hypothesis, R"(,"coefficient":)", row.coefficient);
    write(R"(,"divisor":)", row.divisor, '}');
  }

  void put(const Farkas& lemma) { write(R"({"farkas":)", lemma.rows, '}'); }

  void put(const Congruence& lemma) {
    write(R"({"congruence":)", lemma.conclusion, R"(,"by_arguments":)", lemma.by_arguments);
    write(R"(,"paths":)", lemma.paths, '}');
  }

  void put(const Equation& equation) {
    write(R"({"variable":)", column(equation.variable), R"(,"value":)", equation.value, '}');
  }

  void put(const Rule& rule) {
    write(R"({"where":)", rule.where, ",\n", R"("atoms":)", rule.atoms, ",\n");
    write(R"("steps":)", lines(rule.steps), ",\n", R"("results":)", rule.results, '}');
  }

  void put(const Test& test) {
    write(R"({"test":)", test.condition, R"(,"cases":)", lines(test.cases), '}');
  }

  void put(const Division& division) {
    write(R"({"divide":)", division.dividend, R"(,"cases":)", lines(division.cases), '}');
  }

  void put(Impossible /*unused*/) { put(R"("impossible")"); }
  void put(const Cases& cases) { put(cases.node); }

  void put(const Premise& premise) {
    write(R"({"clause":)", premise.clause, R"(,"open":)", premise.open, '}');
  }

  void put(const Conclusion& conclusion) {
    write(R"({"clause":)", conclusion.clause, R"(,"variables":)", conclusion.variables, '}');
  }

  void put(const DeltaSymbol& symbol) {
    write(R"({"name":)", symbol.name, R"(,"arity":)", symbol.arity);
    write(R"(,"guard":)", symbol.contract.guard, R"(,"measure":)", symbol.measure, ",\n");
    write(R"("premises":)", lines(symbol.contract.premises), ",\n");
    write(R"("conclusions":)", lines(symbol.contract.conclusions), ",\n");
    write(R"("cases":)", symbol.cases, '}');
  }

  void put(const Further& further) {
    write(R"({"counters":)", further.counters, R"(,"formula":)", further.formula, '}');
  }

  void put(const Refutation& refutation) {
    const std::string construction(construction_names.at(number(refutation.construction)));
    write(R"("result":"unsatisfiable","construction":)", construction, ",\n");
    write(R"("schema":)", schema_->text, ",\n", R"("further":)", lines(schema_->further), ",\n");
    write(R"("symbols":)", lines(refutation.symbols));
  }

  void put(const Rational& value) {
    if (value.denominator == 1) {
      put(value.numerator);
    } else {
      write('[', value.numerator, ',', value.denominator, ']');
    }
  }

  void put(const CellValue& entry) {
    const auto& [cell, value] = entry;
    write('[', (*schema_)[cell.symbol].spelling, ',', cell.indices, ',', cell.arguments);
    write(',', value, ']');
  }

  void put(const Model& model) {
    write(R"("result":"satisfiable",)", '\n', R"("schema":)", schema_->text, ",\n");
    put(R"("parameters":)");
    for (std::size_t j = 0; j < model.parameters.size(); ++j) {
      write(j == 0 ? '{' : ',', schema_->parameters.at(j), ':', model.parameters[j]);
    }
    // A cell that is not listed is 0, and each listed one costs the checker time.
    std::vector<std::reference_wrapper<const CellValue>> listed;
    std::ranges::copy_if(model.values, std::back_inserter(listed),
                         [](const CellValue& entry) { return entry.second.numerator != 0; });
    write("},\n", R"("model":)", lines(listed));
  }

  std::ostream* out_;
  const Schema* schema_;
  std::string buffer_;
};

}  // namespace

void write_certificate(std::ostream& out, const Certificate& certificate) {
  Writer writer(out, certificate.schema);
  writer.write(R"({"format":"stabcert","version":)", version_of(certificate.schema), ',',
               certificate.evidence, "}\n");
  writer.flush();
}

}  // namespace stabcert
