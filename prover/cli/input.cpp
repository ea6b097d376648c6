#include "prover/cli/input.hpp"

#include <algorithm>
#include <charconv>

#include "common/messages/text.hpp"
#include "common/read_certificate.hpp"
#include "common/ui/file.hpp"
#include "common/unicode/source.hpp"
#include "prover/cli/terminal.hpp"

namespace stabcert {
namespace {

std::string_view line_of(std::string_view text, std::size_t line) {
  for (; line > 1; --line) {
    const std::size_t end = text.find('\n');
    text.remove_prefix(end == std::string_view::npos ? text.size() : end + 1);
  }
  return text.substr(0, text.find('\n'));
}

// The line, clipped to what is near the column, and a caret under that column.
std::string excerpt(std::string_view line, std::size_t column) {
  constexpr std::size_t width = 90;
  constexpr std::size_t lead = 60;
  const std::size_t skipped = column > width ? column - lead : 0;
  line.remove_prefix(first_characters(line, skipped).size());
  const std::string_view shown = first_characters(line, width);
  const std::string margin = skipped > 0 ? "  ..." : "  ";
  const auto printed = [](std::string_view text) {
    std::string spaced(text);
    std::ranges::replace(spaced, '\t', ' ');
    return escaped(spaced);
  };
  const auto before = std::ranges::count_if(printed(first_characters(shown, column - 1 - skipped)),
                                            starts_character);
  const std::string caret(margin.size() + static_cast<std::size_t>(before), ' ');
  return margin + printed(shown) + (shown.size() < line.size() ? "...\n" : "\n") + caret + "^";
}

std::string message(const std::string& path, std::string_view bytes, const Error& error) {
  const auto [line, column] = error.place();
  std::string text = location(path, error.place()) + ": error: " + error.what();
  if (line != 0 && !bytes.empty()) {
    text += "\n" + excerpt(line_of(decode(bytes), line), std::max<std::size_t>(column, 1));
  }
  return text;
}

std::pair<std::string, Integer> read_setting(const std::string& setting) {
  const std::size_t sign = setting.find('=');
  if (sign != std::string::npos) {
    Integer value = 0;
    const char* end = setting.data() + setting.size();
    const auto [stop, failure] = std::from_chars(setting.data() + sign + 1, end, value);
    if (failure == std::errc() && stop == end && value >= 0) {
      return {setting.substr(0, sign), value};
    }
  }
  throw Error("--set takes a parameter and a number from 0 up, as in m=3, but got " + setting);
}

}  // namespace

std::string location(const std::string& path, Place place) {
  const std::string file = path == "-" ? "<stdin>" : escaped(path);
  return place.line == 0
             ? file
             : file + ":" + std::to_string(place.line) + ":" + std::to_string(place.column);
}

Diagnostic::Diagnostic(const std::string& path, std::string_view bytes, const Error& error)
    : runtime_error(message(path, bytes, error)), error_(error) {}

std::string read_input(const std::string& path) {
  try {
    return read_file(path);
  } catch (const Error& error) {
    throw Diagnostic(path, "", error);
  }
}

void with_certificate(const std::string& path, const std::function<void(Certificate&)>& use) {
  try {
    Certificate certificate = read_certificate(read_input(path));
    use(certificate);
  } catch (const Error& error) {
    throw Diagnostic(path, "", error);
  }
}

std::vector<Integer> parameter_values(const Schema& schema, const InstanceOptions& instance) {
  const std::vector<std::string>& names = schema.parameters;
  std::vector<std::optional<Integer>> given(names.size());
  for (const std::string& setting : instance.settings) {
    const auto [name, value] = read_setting(setting);
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) {
      throw Error("the schema has no parameter " + name);
    }
    std::optional<Integer>& slot = given[static_cast<std::size_t>(found - names.begin())];
    if (slot) {
      throw Error("the parameter " + name + " is given twice");
    }
    slot = value;
  }
  if (instance.n) {
    // As in stab-check: if --set has taken the main parameter, --n is for the first that is left.
    const auto main = given.begin() + static_cast<std::ptrdiff_t>(main_parameter(schema));
    const auto left = *main ? std::find(given.begin(), given.end(), std::nullopt) : main;
    if (left == given.end() || (*main && names[main_parameter(schema)] == "n")) {
      throw Error("both --n and --set give a value to " + names[main_parameter(schema)]);
    }
    *left = instance.n;
  }
  std::vector<Integer> values;
  for (std::size_t j = 0; j < names.size(); ++j) {
    if (!given[j]) {
      const std::string option = j == main_parameter(schema) ? "--n " : "--set " + names[j] + "=";
      throw Error("the parameter " + names[j] + " needs a value, as in " + option + "3");
    }
    values.push_back(*given[j]);
  }
  return values;
}

}  // namespace stabcert
