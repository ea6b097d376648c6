// JSON with one reading only: no key twice, no number but 64-bit integers, nothing after the end.
#pragma once

#include <functional>
#include <initializer_list>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "common/linear.hpp"
#include "common/require.hpp"

namespace stabcert {

constexpr std::size_t max_json_depth = 1000;

nlohmann::json parse_json(std::string_view bytes);

// A value that knows its place in the document, and complains if it is not what it is taken for.
// It must not outlive the field that it came from.
class Field {
 public:
  explicit Field(const nlohmann::json& value) : value_(&value) {}

  template <typename Complaint>
  void expect(bool holds, const Complaint& complaint) const {
    if (!holds) [[unlikely]] {
      within([this] { return path(); }, [&] { require(false, complaint); });
    }
  }

  [[nodiscard]] const nlohmann::json& json() const { return *value_; }
  [[nodiscard]] Integer integer() const;
  [[nodiscard]] std::size_t natural() const;  // below 2^31, so it fits every kind of id
  [[nodiscard]] bool boolean() const;
  [[nodiscard]] const std::string& text() const;

  [[nodiscard]] bool has(std::string_view key) const { return value_->contains(key); }
  // An object with no other keys than these.
  void only(std::initializer_list<std::string_view> keys) const;
  Field operator[](std::string_view key) const;

  [[nodiscard]] std::size_t size() const;  // of an array
  [[nodiscard]] Field at(std::size_t position) const;

  // Reads each element of an array, from position `first` on.
  template <typename Read>
  [[nodiscard]] auto list(const Read& read, std::size_t first = 0) const {
    std::vector<std::decay_t<std::invoke_result_t<Read, Field>>> elements;
    elements.reserve(size());
    for (std::size_t j = first; j < size(); ++j) {
      elements.push_back(std::invoke(read, at(j)));
    }
    return elements;
  }

 private:
  Field(const nlohmann::json& value, const Field* parent, std::string_view key,
        std::size_t position)
      : value_(&value), parent_(parent), key_(key), position_(position) {}

  [[nodiscard]] std::string path() const;

  const nlohmann::json* value_;
  const Field* parent_ = nullptr;
  std::string_view key_;
  std::size_t position_ = 0;
};

}  // namespace stabcert
