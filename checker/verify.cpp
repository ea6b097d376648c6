#include "checker/verify.hpp"

#include <algorithm>

#include "checker/check.hpp"
#include "checker/messages/describe.hpp"
#include "common/read_certificate.hpp"
#include "common/require.hpp"

namespace stabcert {
namespace {

// The values that are asked for, of each parameter.
using Ranges = std::vector<std::optional<Range>>;

// --n is for the main parameter; if --set has taken that, for the first that is left.
Ranges ranges_of(const Schema& schema, const Question& question) {
  Ranges ranges(schema.parameters.size());
  for (const auto& entry : question.set) {
    const auto found = std::ranges::find(schema.parameters, entry.first);
    require<Misuse>(found != schema.parameters.end(),
                    [&] { return "the schema has no parameter " + quote(entry.first); });
    ranges[static_cast<std::size_t>(found - schema.parameters.begin())] = {entry.second,
                                                                           entry.second};
  }
  if (question.n) {
    require<Misuse>(!question.set.contains("n"), "both --n and --set give a value to n");
    const auto main = ranges.begin() + static_cast<std::ptrdiff_t>(main_parameter(schema));
    const auto left =
        *main ? std::ranges::find(ranges, false, &std::optional<Range>::has_value) : main;
    if (left != ranges.end()) {
      *left = question.n;
    }
  }
  return ranges;
}

Sweep sweep_of(const Schema& schema, const Ranges& ranges) {
  Sweep sweep{{}, main_parameter(schema), 0};
  for (std::size_t j = 0; j < ranges.size(); ++j) {
    const std::string& name = schema.parameters[j];
    require<Misuse>(ranges[j].has_value(), [&] {
      return "the parameter " + name + " needs a value: add --set " + name + "=VALUE";
    });
    const Range range = ranges[j].value_or(Range{});
    sweep.first.push_back(range.low);
    sweep.swept = range.low < range.high ? j : sweep.swept;
  }
  sweep.last = ranges[sweep.swept].value_or(Range{}).high;
  return sweep;
}

std::string describe(const Schema& schema, const Sweep& sweep) {
  return listed(sweep.first.size(), [&](std::size_t j) {
    const bool rises = j == sweep.swept && sweep.first[j] < sweep.last;
    return schema.parameters[j] + '=' + std::to_string(sweep.first[j]) +
           (rises ? ".." + std::to_string(sweep.last) : "");
  });
}

Answer answer(const Schema& schema, const Refutation& refutation, const Question& question,
              const Progress& progress) {
  Answer result;
  const bool unfolds = question.n || !question.set.empty();
  if (unfolds) {
    const Sweep sweep = sweep_of(schema, ranges_of(schema, question));
    result.counts = check_instances(schema, refutation, sweep, progress);
    result.claim = "the schema is unsatisfiable for " + describe(schema, sweep) +
                   "; other values were not checked";
  }
  if (question.all || !unfolds) {
    check_all(schema, refutation);
    const auto name = [&](std::size_t j) { return schema.parameters[j]; };
    result.claim = "the schema is unsatisfiable for all " + listed(schema.parameters.size(), name);
  }
  return result;
}

Answer answer(const Schema& schema, const Model& model, const Question& question,
              const Progress& /*progress*/) {
  check_model(schema, model);
  const std::string place = describe(schema, Sweep{model.parameters, 0, 0});
  const Ranges ranges = ranges_of(schema, question);
  for (std::size_t j = 0; j < ranges.size(); ++j) {
    const Range range = ranges[j].value_or(Range{0, INT64_MAX});
    require<Misuse>(range.low <= model.parameters[j] && model.parameters[j] <= range.high, [&] {
      return "the certificate is a model for " + place +
             ", and says nothing of the values asked for";
    });
  }
  return {true, "the schema is satisfiable for " + place + "; other values were not checked", {}};
}

}  // namespace

Answer verify(std::string_view bytes, const Question& question, const Progress& progress) {
  return verify_certificate(read_certificate(bytes), question, progress);
}

Answer verify_certificate(const Certificate& certificate, const Question& question,
                          const Progress& progress) {
  const bool is_model = std::holds_alternative<Model>(certificate.evidence);
  require(question.satisfiable.value_or(is_model) == is_model,
          is_model ? "the result is satisfiable, but unsatisfiable is expected"
                   : "the result is unsatisfiable, but satisfiable is expected");
  const std::string& text = certificate.schema.text;
  require(!question.schema || *question.schema == text || same_schema(*question.schema, text),
          "the certificate is about another schema than the one that --schema names");
  return std::visit(
      [&](const auto& evidence) {
        return answer(certificate.schema, evidence, question, progress);
      },
      certificate.evidence);
}

}  // namespace stabcert
