#include "prover/cli/archive_index.hpp"

#include <sha2.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "prover/cli/input.hpp"
#include "prover/cli/output_file.hpp"

namespace stabcert {
namespace {

using Json = nlohmann::ordered_json;

std::string one_line(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

// The index is only a summary of the certificates, so a damaged one is made again.
std::vector<Json> entries_of(const std::string& text) {
  const auto shallow = [](int depth, Json::parse_event_t, Json&) { return depth <= 4; };
  const Json index = Json::parse(text, shallow, false);
  std::vector<Json> entries;
  if (index.contains("entries")) {
    for (const Json& entry : index["entries"]) {
      if (entry.contains("schema") && entry["schema"].is_string()) {
        entries.push_back(entry);
      }
    }
  }
  return entries;
}

void describe(Json& entry, const std::string& role, const Fingerprint& file) {
  if (!file.sha256.empty()) {
    entry[role] = file.name;
    entry[role + "_bytes"] = file.bytes;
    entry[role + "_sha256"] = file.sha256;
  }
}

}  // namespace

Fingerprint fingerprint(std::string name, std::string_view bytes) {
  std::array<char, SHA256_DIGEST_STRING_LENGTH> digits{};
  SHA256Data(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(), digits.data());
  return {std::move(name), bytes.size(), digits.data()};
}

ArchiveIndex::ArchiveIndex(const std::filesystem::path& folder,
                           const std::vector<std::string>& problems, std::string from)
    : path_(folder / "index.json"), from_(std::move(from)) {
  if (std::filesystem::is_regular_file(path_)) {
    saved_ = read_input(path_);
  }
  for (const Json& entry : entries_of(saved_)) {
    const std::string name = entry["schema"];
    const Json format = entry.contains("from") ? entry["from"] : Json("stab");
    if (format != from_ || std::ranges::binary_search(problems, name)) {
      entries_[name] = one_line(entry);
    }
  }
}

void ArchiveIndex::set(const Report& report, const std::string& construction,
                       const Fingerprint& problem, const Fingerprint& certificate) {
  Json entry = {{"schema", problem.name}, {"result", name_of(report.result)}};
  if (report.result == Result::unsatisfiable) {
    entry["construction"] = construction;
  } else if (report.result == Result::error) {
    entry["error"] = report.reasons.front();
  }
  for (const auto& [name, value] : report.parameters) {
    entry["parameters"][name] = value;
  }
  describe(entry, "schema", problem);
  if (from_ != "stab") {
    entry["from"] = from_;
  }
  if (!report.translation.empty()) {
    entry["translation_bytes"] = report.translation.size();
    entry["translation_sha256"] = fingerprint("", report.translation).sha256;
  }
  describe(entry, "certificate", certificate);
  entries_[problem.name] = one_line(entry);
}

void ArchiveIndex::save() {
  std::string text = R"({"format":"stabcert-index","version":1,"entries":[)";
  const char* separator = "\n";
  for (const auto& [schema, entry] : entries_) {
    text += std::exchange(separator, ",\n") + entry;
  }
  text += "\n]}\n";
  if (text != saved_) {
    write_file(path_, [&](std::ostream& out) { out << text; });
    saved_ = text;
  }
}

}  // namespace stabcert
