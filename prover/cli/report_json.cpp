#include <nlohmann/json.hpp>

#include "prover/cli/report.hpp"

namespace stabcert {

std::string as_json(const Report& report, const std::string& file, const std::string& certificate) {
  using Json = nlohmann::ordered_json;
  Json object = {{"file", file}, {"result", name_of(report.result)}};
  if (!report.schema_class.empty()) {
    object["class"] = report.schema_class;
  }
  for (const auto& [place, message] : report.warnings) {
    object["warnings"].push_back(
        {{"line", place.line}, {"column", place.column}, {"message", message}});
  }
  if (!report.remarks.empty()) {
    object["remarks"] = report.remarks;
  }
  if (report.result == Result::satisfiable && report.witness.field.empty()) {
    for (const auto& [name, value] : report.parameters) {
      object["parameters"][name] = value;
    }
    object["model"] = report.model;
  } else if (report.result == Result::unknown) {
    object["reasons"] = report.reasons;
  } else if (report.result == Result::error) {
    object["error"] = report.reasons.front();
  }
  if (report.place.line != 0) {
    object["line"] = report.place.line;
    object["column"] = report.place.column;
  }
  if (!certificate.empty()) {
    object["certificate"] = certificate;
  }
  if (report.up_to_date) {
    object["up_to_date"] = true;
  }
  if (!report.statistics.empty()) {
    object["statistics"] = report.statistics;
  }
  object["seconds"] = static_cast<double>(static_cast<Integer>(report.seconds * 1e4)) / 1e4;
  // A file's name need not be UTF-8.
  std::string line = object.dump(-1, ' ', false, Json::error_handler_t::replace);
  // The witness is JSON already, and may hold integers that would not survive being parsed.
  if (!report.witness.field.empty()) {
    line.insert(line.size() - 1, ",\"" + report.witness.field + "\":" + report.witness.json);
  }
  return line + "\n";
}

}  // namespace stabcert
