// Plain text in UTF-8: lists, characters and places.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "common/error.hpp"

namespace stabcert {

// The vector of f(item), for each item in turn.
template <typename Range, typename Function>
auto mapped(const Range& items, const Function& f) {
  std::vector<std::remove_cvref_t<decltype(std::invoke(f, *std::begin(items)))>> results;
  results.reserve(std::size(items));
  for (const auto& item : items) {
    results.push_back(std::invoke(f, item));
  }
  return results;
}

std::string join(std::span<const std::string> pieces, std::string_view separator);

// The same for text_of(item), for each item.
template <typename Range, typename Function>
std::string join(const Range& items, std::string_view separator, const Function& text_of) {
  return join(mapped(items, text_of), separator);
}

// "a", "a and b", "a, b and c"; past `most` items, "a, b and 7 more".
std::string enumerated(std::span<const std::string> items, std::size_t most = SIZE_MAX);

// "1 step", "2 steps"
std::string counted(std::size_t count, const std::string& noun);

std::vector<std::string_view> lines_of(std::string_view text);  // without their line feeds
std::string lower_case(std::string_view text);                  // of the letters of ASCII

// Whether a byte is the first of its character.
inline bool starts_character(char byte) {
  return (byte & 0xC0) != 0x80;
}

// Removes the first character from the text, and returns its bytes.
std::string_view take_character(std::string_view& text);

std::size_t width_of(std::string_view text);  // in characters
std::string_view first_characters(std::string_view text, std::size_t count);

// The text, or its start and "…" if it is wider.
std::string cut_to(std::string_view text, std::size_t width);

// The line with a space for a tab, and U+FFFD for whatever else `escaped` would spell out. That is
// for messages; here one character stays one, so that the columns of a table stay in line.
std::string visible(std::string_view line);

// In quotes, with JSON's escapes, and with U+FFFD for bytes that are not UTF-8.
std::string json_string(std::string_view text);

// Where a text that begins at `start` ends.
Place place_after(Place start, std::string_view text);

// A key by which to sort places.
inline std::pair<std::size_t, std::size_t> in_reading_order(Place place) {
  return {place.line, place.column};
}

}  // namespace stabcert
