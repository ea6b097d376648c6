#include "common/strict_json.hpp"

#include <algorithm>
#include <utility>

#include "common/unicode/source.hpp"

namespace stabcert {
namespace {

using Json = nlohmann::json;

// Builds the document from the parser's events.
class Builder {
 public:
  explicit Builder(Json& root) : next_(&root) {}

  bool null() { return put(nullptr); }
  bool boolean(bool value) { return put(value); }
  bool string(std::string& value) { return put(std::move(value)); }
  static bool binary(const Json::binary_t& /*value*/) { return false; }  // not in JSON text

  bool number_integer(Integer value) {
    require(value != INT64_MIN, [&] { return no_integer(std::to_string(value)); });
    return put(value);
  }
  bool number_unsigned(std::uint64_t value) {
    require(value <= INT64_MAX, [&] { return no_integer(std::to_string(value)); });
    return put(static_cast<Integer>(value));
  }
  static bool number_float(double /*value*/, const std::string& text) {
    throw Error(no_integer(text));
  }

  bool start_object(std::size_t /*size*/) { return open(Json::object()); }
  bool start_array(std::size_t /*size*/) { return open(Json::array()); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool key(const std::string& key) {
    const auto [entry, is_new] = open_.back()->get_ref<Json::object_t&>().emplace(key, nullptr);
    require(is_new, [&] { return "the key " + quote(key) + " occurs twice in one object"; });
    next_ = &entry->second;
    return true;
  }

  static bool parse_error(std::size_t /*byte*/, const std::string& /*token*/,
                          const Json::exception& error) {
    // Leave out the library's error code, and its copy of the token, which can be of any length.
    std::string message = error.what();
    message = message.substr(0, std::min(message.find("; last read"), message.find(" parsing '")));
    throw Error("not JSON: " + message.substr(message.find(' ') + 1));
  }

 private:
  static std::string no_integer(const std::string& text) {
    return "the number " + quote(text) + " is not an integer of magnitude below 2^63";
  }

  bool put(Json value) {
    if (!open_.empty() && open_.back()->is_array()) {
      next_ = &open_.back()->get_ref<Json::array_t&>().emplace_back();
    }
    *next_ = std::move(value);
    return true;
  }

  bool open(Json container) {
    require(open_.size() < max_json_depth, "the JSON nests deeper than the limit of 1000");
    put(std::move(container));
    open_.push_back(next_);
    return true;
  }

  bool close() {
    open_.pop_back();
    return true;
  }

  Json* next_;
  std::vector<Json*> open_;
};

}  // namespace

Json parse_json(std::string_view bytes) {
  // Some shells save whatever is redirected as UTF-16.
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
    return parse_json(decode(bytes));
  }
  // The library would take a NUL for the end of the input, and ignore the rest.
  require(bytes.find('\0') == std::string_view::npos, "not JSON: the file contains a NUL byte");
  Json root;
  Builder builder(root);
  Json::sax_parse(bytes.begin(), bytes.end(), &builder);
  return root;
}

Integer Field::integer() const {
  expect(value_->is_number_integer(), "expected an integer");
  return value_->get<Integer>();
}

std::size_t Field::natural() const {
  const Integer value = integer();
  expect(0 <= value && value <= INT32_MAX, "expected a number from 0 to 2^31 - 1");
  return static_cast<std::size_t>(value);
}

bool Field::boolean() const {
  expect(value_->is_boolean(), "expected true or false");
  return value_->get<bool>();
}

const std::string& Field::text() const {
  expect(value_->is_string(), "expected a string");
  return value_->get_ref<const std::string&>();
}

void Field::only(std::initializer_list<std::string_view> keys) const {
  expect(value_->is_object(), "expected an object");
  for (const auto& entry : value_->get_ref<const Json::object_t&>()) {
    expect(std::ranges::find(keys, entry.first) != keys.end(),
           [&] { return "unknown field " + quote(entry.first); });
  }
}

Field Field::operator[](std::string_view key) const {
  const auto found = value_->find(key);
  expect(found != value_->end(), [&] { return "the field " + quote(key) + " is missing"; });
  return {*found, this, found.key(), 0};
}

std::size_t Field::size() const {
  expect(value_->is_array(), "expected an array");
  return value_->size();
}

Field Field::at(std::size_t position) const {
  expect(position < size(), "the array is too short");
  return {(*value_)[position], this, {}, position};
}

std::string Field::path() const {
  if (parent_ == nullptr) {
    return "certificate";
  }
  return parent_->path() +
         (key_.empty() ? '[' + std::to_string(position_) + ']' : '.' + std::string(key_));
}

}  // namespace stabcert
