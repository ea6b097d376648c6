#include "prover/cli/report.hpp"

#include <array>
#include <cstdio>

#include "common/messages/text.hpp"
#include "prover/cli/input.hpp"
#include "prover/cli/output_file.hpp"

namespace stabcert {
namespace {

// Packing and unpacking are one walk over the report. `move(data, size)` copies bytes out of a
// field or into it.
template <typename Value, typename Move>
void transfer(Value& value, const Move& move) {
  if constexpr (std::is_trivially_copyable_v<Value>) {
    move(&value, sizeof value);
  } else if constexpr (requires { value.second; }) {
    transfer(value.first, move);
    transfer(value.second, move);
  } else if constexpr (std::is_same_v<Value, Warning>) {
    transfer(value.place, move);
    transfer(value.message, move);
  } else {
    std::size_t size = value.size();
    transfer(size, move);
    value.resize(size);
    if constexpr (std::is_same_v<Value, std::string>) {
      move(value.data(), size);
    } else {
      for (auto& element : value) {
        transfer(element, move);
      }
    }
  }
}

template <typename Move>
void transfer_report(Report& report, const Move& move) {
  const auto each = [&](auto&... fields) { (transfer(fields, move), ...); };
  each(report.result, report.schema_class, report.warnings, report.remarks, report.reasons,
       report.place, report.diagnostic, report.parameters, report.model, report.witness.lines,
       report.witness.field, report.witness.json, report.statistics, report.picture,
       report.certificate, report.core, report.translation, report.up_to_date, report.seconds);
}

std::string as_comments(const std::string& text) {
  std::string comments;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    comments += "c " + text.substr(start, end - start) + "\n";
    start = end + 1;
  }
  return comments;
}

std::string as_values(const std::vector<std::string>& words) {
  std::string line = "v";
  for (const std::string& word : words) {
    line += " " + word;
  }
  return words.empty() ? "" : line + "\n";
}

}  // namespace

std::string_view name_of(Result result) {
  constexpr std::array names{"unsatisfiable", "satisfiable", "unknown", "error"};
  return names.at(number(result));
}

int status_of(Result result) {
  constexpr std::array statuses{20, 10, 0, 1};
  return statuses.at(number(result));
}

Report unknown_because(const std::string& reason) {
  return {.reasons = {reason}};
}

Report failure(const std::exception& exception) {
  if (const auto* diagnostic = dynamic_cast<const Diagnostic*>(&exception)) {
    return {.result = Result::error,
            .reasons = {diagnostic->error().what()},
            .place = diagnostic->error().place(),
            .diagnostic = diagnostic->what()};
  }
  const bool memory = dynamic_cast<const std::bad_alloc*>(&exception) != nullptr;
  const std::string what = memory ? "out of memory" : exception.what();
  return {
      .result = Result::error, .reasons = {what}, .diagnostic = "stab: error: " + escaped(what)};
}

std::string pack(Report report) {
  std::string bytes;
  transfer_report(report, [&](const void* data, std::size_t size) {
    bytes.append(static_cast<const char*>(data), size);
  });
  return bytes;
}

Report unpack(std::string_view bytes) {
  Report report;
  transfer_report(report, [&](void* data, std::size_t size) {
    bytes.remove_prefix(bytes.copy(static_cast<char*>(data), size));
  });
  return report;
}

std::string as_text(const Report& report) {
  constexpr std::array verdicts{"s UNSATISFIABLE\n", "s SATISFIABLE\n", "s UNKNOWN\n", ""};
  if (report.result == Result::error) {
    return "";
  }
  std::string text = report.schema_class.empty() ? "" : "c class: " + report.schema_class + "\n";
  for (const auto* lines : {&report.remarks, &report.statistics, &report.reasons}) {
    for (const std::string& line : *lines) {
      text += as_comments(line);
    }
  }
  std::vector<std::string> parameters;
  parameters.reserve(report.parameters.size());
  for (const auto& [name, value] : report.parameters) {
    parameters.push_back(name + "=" + std::to_string(value));
  }
  text += verdicts.at(number(report.result)) + as_values(parameters) + as_values(report.model);
  for (const std::string& line : report.witness.lines) {
    text += "v " + line + "\n";
  }
  return text;
}

void print_result_lines(const std::string& text, bool output_is_taken) {
  if (output_is_taken) {
    std::fputs(text.c_str(), stderr);
  } else {
    write_file("-", [&](std::ostream& out) { out << text; });
  }
}

}  // namespace stabcert
