#include "prover/translate/smtlib/expressions.hpp"

#include <algorithm>

#include "prover/base/text.hpp"
#include "prover/translate/smtlib/numerals.hpp"

namespace stabcert::smtlib {
namespace {

constexpr std::string_view no_break_space = "\xC2\xA0";

bool is_symbol_character(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
         std::string_view("~!@$%^&*_-+=<>.?/").find(c) != std::string_view::npos;
}

bool consists_of(std::string_view text, std::string_view characters) {
  return !text.empty() && text.find_first_not_of(characters) == std::string_view::npos;
}

class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  std::vector<Sexpr> run() {
    std::vector<Sexpr> all;
    std::vector<std::size_t> open;
    while (skip_blanks()) {
      if (rest_[0] == '(') {
        open.push_back(all.size());
        const Place place = place_;
        all.push_back({Sexpr::Kind::list, place, take(1), 0});
      } else if (rest_[0] == ')') {
        if (open.empty()) {
          throw Error("this `)` closes nothing", place_);
        }
        take(1);
        const std::size_t list = open.back();
        open.pop_back();
        all[list].end = all.size();
        all[list].text = {all[list].text.begin(), rest_.begin()};
        if (open.empty() && all.size() == list + 2 && all.back().is("exit")) {
          break;
        }
      } else {
        all.push_back(token());
        all.back().end = all.size();
      }
    }
    if (!open.empty()) {
      throw Error("this `(` is never closed", all[open.front()].place);
    }
    return all;
  }

 private:
  std::string_view take(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(taken.size());
    place_ = place_after(place_, taken);
    return taken;
  }

  // Whether anything is left.
  bool skip_blanks() {
    while (!rest_.empty()) {
      if (rest_[0] == ';') {
        take(rest_.find('\n'));
      } else if (rest_.starts_with(no_break_space)) {
        take(no_break_space.size());
      } else if (rest_[0] == ' ' || (rest_[0] >= '\t' && rest_[0] <= '\r')) {
        take(1);
      } else {
        return true;
      }
    }
    return false;
  }

  Sexpr token() {
    const Place place = place_;
    const char first = rest_[0];
    // A doubled quote inside a string reads as two strings, and no string has a meaning here.
    if (first == '|' || first == '"') {
      const std::size_t last = rest_.find(first, 1);
      if (last == std::string_view::npos) {
        throw Error(std::string("this `") + first + "` is never closed", place);
      }
      return {first == '|' ? Sexpr::Kind::quoted : Sexpr::Kind::other, place,
              take(last + 1).substr(1, last - 1), 0};
    }
    if (first != '#' && first != ':' && !is_symbol_character(first)) {
      throw Error("the character " + shown(rest_.substr(0, 1)) + " can only stand between bars",
                  place);
    }
    const auto length =
        std::find_if_not(rest_.begin() + 1, rest_.end(), is_symbol_character) - rest_.begin();
    const std::string_view text = take(static_cast<std::size_t>(length));
    if (first == '#') {
      if (!(text.starts_with("#b") && consists_of(text.substr(2), "01")) &&
          !(text.starts_with("#x") && consists_of(text.substr(2), "0123456789abcdefABCDEF"))) {
        throw Error("expected `#b` and binary digits, or `#x` and hexadecimal ones", place);
      }
      return {Sexpr::Kind::bits, place, text, 0};
    }
    if (is_decimal(text)) {
      return {Sexpr::Kind::numeral, place, text, 0};
    }
    const bool is_other = first == ':' || is_decimal(text.substr(0, 1));
    return {is_other ? Sexpr::Kind::other : Sexpr::Kind::symbol, place, text, 0};
  }

  std::string_view rest_;
  Place place_{1, 1};
};

}  // namespace

std::vector<Sexpr> read_expressions(std::string_view text) {
  return Scanner(text).run();
}

std::vector<std::size_t> children(const std::vector<Sexpr>& all, std::size_t list) {
  std::vector<std::size_t> result;
  for (std::size_t child = list + 1; child < all[list].end; child = all[child].end) {
    result.push_back(child);
  }
  return result;
}

std::string shown(std::string_view name) {
  if (!name.empty() && std::ranges::all_of(name, is_symbol_character) &&
      !is_decimal(name.substr(0, 1))) {
    return std::string(name);
  }
  constexpr std::string_view hexadecimal = "0123456789ABCDEF";
  std::string text = "|";
  for (const char c : name) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte >= ' ' && byte <= '~') {
      text += c;
    } else {
      text += {'\\', 'x', hexadecimal[byte / 16], hexadecimal[byte % 16]};
    }
  }
  return text + "|";
}

}  // namespace stabcert::smtlib
