#include "prover/cli/archive_index.hpp"

#include <sha2.h>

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
std::map<std::string, std::string> entries_of(const std::string& text) {
  const auto shallow = [](int depth, Json::parse_event_t, Json&) { return depth <= 4; };
  const Json index = Json::parse(text, shallow, false);
  std::map<std::string, std::string> entries;
  if (index.contains("entries")) {
    for (const Json& entry : index["entries"]) {
      if (entry.contains("schema") && entry["schema"].is_string()) {
        entries[entry["schema"]] = one_line(entry);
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
                           const std::vector<std::string>& schemas)
    : path_(folder / "index.json") {
  if (std::filesystem::is_regular_file(path_)) {
    saved_ = read_input(path_);
  }
  std::map<std::string, std::string> old = entries_of(saved_);
  for (const std::string& schema : schemas) {
    entries_.insert(old.extract(schema));
  }
}

void ArchiveIndex::set(const Report& report, const std::string& construction,
                       const Fingerprint& schema, const Fingerprint& certificate) {
  Json entry = {{"schema", schema.name}, {"result", name_of(report.result)}};
  if (report.result == Result::unsatisfiable) {
    entry["construction"] = construction;
  } else if (report.result == Result::error) {
    entry["error"] = report.reasons.front();
  }
  for (const auto& [name, value] : report.parameters) {
    entry["parameters"][name] = value;
  }
  describe(entry, "schema", schema);
  describe(entry, "certificate", certificate);
  entries_[schema.name] = one_line(entry);
}

void ArchiveIndex::save() {
  std::string text = R"({"format":"stabcert-index","version":1,"entries":[)";
  const char* separator = "\n";
  for (const auto& [schema, entry] : entries_) {
    text += std::exchange(separator, ",\n") + entry;
  }
  text += "\n]}\n";
  if (text != saved_) {
    OutputFile file(path_);
    file.stream() << text;
    file.make_durable();
    file.commit();
    saved_ = text;
  }
}

}  // namespace stabcert
