#include "tests/checker/mutation.hpp"

#include <array>
#include <map>
#include <nlohmann/json.hpp>
#include <string_view>
#include <vector>

namespace stabcert::testing {
namespace {

using Json = nlohmann::json;

template <typename Items>
auto& pick(Items& items, Random& random) {
  return *std::next(items.begin(), static_cast<std::ptrdiff_t>(random() % items.size()));
}

// The values of a document by the key that they stand under and their depth below it. Choosing the
// role first keeps the links of chains from crowding out the rare guard or measure.
using Roles = std::map<std::string, std::vector<Json*>>;

void collect(Json& value, const std::string& role, Roles& roles) {
  roles[role].push_back(&value);
  if (value.is_structured()) {
    for (const auto& member : value.items()) {
      collect(member.value(), value.is_object() ? member.key() : role + "[]", roles);
    }
  }
}

void change_number(Json& value, Random& random) {
  const auto old = value.get<std::int64_t>() % 1'000'000;
  const std::array<Json, 12> choices = {old + 1, old - 1,   old + 1,   old - 1,
                                        old + 2, old ^ 1,   -old,      0,
                                        2 * old, INT32_MAX, INT64_MAX, Json::array({old, 1})};
  value = pick(choices, random);
}

void change_array(Json& array, Random& random) {
  const std::size_t at = random() % array.size();
  switch (random() % 6) {
    case 0:
      array.erase(at);
      break;
    case 1:
      array.push_back(Json(array[at]));
      break;
    case 2:
      array[at].swap(pick(array, random));
      break;
    case 3:
      array.erase(array.size() - 1);
      break;
    case 4:
      array = Json{{"not", array}};
      break;
    default:
      array.clear();
  }
}

void change_object(Json& object, Random& random) {
  if (object.contains("not")) {
    object = Json(object["not"]);
  } else if (object.contains("test") || object.contains("divide")) {
    object = object["cases"].empty() ? Json() : Json(pick(object["cases"], random));
  } else if (object.contains("steps") || object.empty()) {
    object = "impossible";
  } else {
    object.erase(std::next(object.begin(), static_cast<std::ptrdiff_t>(random() % object.size())));
  }
}

}  // namespace

std::string mutated_certificate(const std::string& certificate, Random& random) {
  Json document = Json::parse(certificate);
  Roles roles;
  for (const auto& member : document.items()) {
    if (member.value().is_structured() || member.key() == "schema") {
      collect(member.value(), member.key(), roles);
    }
  }
  const std::vector<Json*>& peers = pick(roles, random).second;
  Json& value = *pick(peers, random);
  if (peers.size() > 1 && random() % 4 == 0) {
    value = Json(*pick(peers, random));
  } else if (value.is_number()) {
    change_number(value, random);
  } else if (value.is_boolean()) {
    value = !value.get<bool>();
  } else if (value.is_string()) {
    value = mutated_schema(value.get<std::string>(), random);
  } else if (value.is_object()) {
    change_object(value, random);
  } else if (value.empty()) {
    value.push_back(random() % 2);
  } else {
    change_array(value, random);
  }
  return document.dump();
}

std::string mutated_schema(const std::string& text, Random& random) {
  constexpr auto changes = std::to_array<std::array<std::string_view, 2>>(
      {{"~", ""},       {"(", "(~"},      {"/\\ ", "/\\ ~"}, {"/\\", "\\/"},  {"\\/", "/\\"},
       {"<->", "->"},   {"<->", "(+)"},   {"(+)", "\\/"},    {" ->", " \\/"}, {"0", "1"},
       {"1", "0"},      {"1", "2"},       {"2", "1"},        {"2", "3"},      {"..", "..1+"},
       {"..", "..-1+"}, {"..", "+1.."},   {"..", "-1.."},    {"_n", "_0"},    {"+", "-"},
       {"<=", "<"},     {"< ", "<= "},    {">=", ">"},       {"> ", ">= "},   {"!=", "="},
       {" = ", " != "}, {"Int", "Real"},  {"Nat", "Int"},    {" % ", " / "},  {" / ", " % "},
       {"k+1", "k"},    {"{k,", "{k+1,"}, {",", ",1+"}});
  std::vector<std::pair<std::size_t, std::size_t>> places;
  bool comment = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view rest = std::string_view(text).substr(at);
    comment = rest.starts_with("//") || (comment && rest.front() != '\n');
    for (std::size_t j = 0; j < changes.size() && !comment; ++j) {
      if (rest.starts_with(changes[j][0])) {
        places.emplace_back(at, j);
      }
    }
  }
  if (places.empty()) {
    return '~' + text;
  }
  const auto [at, change] = pick(places, random);
  return std::string(text).replace(at, changes[change][0].size(), changes[change][1]);
}

std::string with_schema(const std::string& certificate, const std::string& schema) {
  Json document = Json::parse(certificate);
  document["schema"] = schema;
  return document.dump();
}

}  // namespace stabcert::testing
