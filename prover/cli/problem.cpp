#include "prover/cli/problem.hpp"

#include <algorithm>
#include <cstdio>

#include "prover/cli/input.hpp"
#include "prover/lint/lint.hpp"

namespace stabcert {
namespace {

Problem read_problem(std::string_view bytes, InputFormat format) {
  if (format == InputFormat::stab) {
    Schema schema = read_schema(bytes);
    Translation translation{schema.text, lint(bytes, schema)};
    return {format, std::move(translation), std::move(schema), bytes};
  }
  Translation translation = translate(format, bytes);
  try {
    Schema schema = read_schema(translation.schema);
    return {format, std::move(translation), std::move(schema), bytes};
  } catch (const Error& error) {
    throw Error(std::string("in the schema that stands for this file: ") + error.what());
  }
}

}  // namespace

InputFormat chosen_format(const std::string& from, const std::string& path) {
  return from.empty() ? format_of_file(path)
                      : static_cast<InputFormat>(std::ranges::find(input_format_names, from) -
                                                 input_format_names.begin());
}

void with_problem(const std::string& path, const std::string& from,
                  const std::function<void(Problem&)>& use) {
  with_problem(path, read_input(path), chosen_format(from, path), use);
}

void with_problem(const std::string& path, std::string_view bytes, InputFormat format,
                  const std::function<void(Problem&)>& use) {
  bool is_read = false;
  try {
    Problem problem = read_problem(bytes, format);
    is_read = true;
    for (const auto& [place, message] : problem.translation.warnings) {
      std::fprintf(stderr, "%s: warning: %s\n", location(path, place).c_str(), message.c_str());
    }
    use(problem);
  } catch (const Error& error) {
    const bool in_translation = is_read && format != InputFormat::stab;
    throw Diagnostic(path, bytes, in_translation ? Error(without_places(error.what())) : error);
  }
}

std::string without_places(std::string sentence) {
  constexpr std::string_view middle = ", column ";
  for (std::size_t at = 0; (at = sentence.find(middle, at)) != std::string::npos;) {
    const std::size_t line = sentence.rfind("line ", at);
    if (line == std::string::npos) {
      break;
    }
    const std::size_t end = sentence.find_first_not_of("0123456789", at + middle.size());
    const bool after_at = std::string_view(sentence).substr(0, line).ends_with(" at ");
    at = after_at ? line - 4 : line;
    sentence.erase(at, after_at || end == std::string::npos ? end - at : end - at + 2);
  }
  return sentence;
}

}  // namespace stabcert
