// The commands and binders of SMT-LIB. A term is read by a stack of tasks, not by
// recursion, and a call of a defined function is read once for each list of arguments.
#include <algorithm>
#include <array>
#include <optional>
#include <set>
#include <unordered_map>

#include "common/terms.hpp"
#include "prover/translate/smtlib/expressions.hpp"
#include "prover/translate/smtlib/numerals.hpp"
#include "prover/translate/smtlib/script.hpp"

namespace stabcert::smtlib {
namespace {

constexpr std::size_t max_tasks = 30'000'000;

constexpr auto ignored_commands = std::to_array<std::string_view>(
    {"set-logic", "set-info", "set-option", "get-model", "get-value", "get-info", "get-option",
     "get-assignment", "get-assertions", "get-proof", "get-unsat-core", "echo", "exit"});

class ScriptReader {
 public:
  explicit ScriptReader(std::string_view text)
      : text_(text), all_(read_expressions(text)), table_(script_) {}

  Script run() {
    if (all_.empty()) {
      throw Error("the file holds no command", {1, 1});
    }
    for (std::size_t at = 0; at < all_.size(); at = all_[at].end) {
      try {
        command(at);
      } catch (const Error& error) {
        if (error.place().line != 0) {
          throw;
        }
        throw Error(error.what(), place_);  // an overflow
      }
    }
    table_.find_conditions();
    return std::move(script_);
  }

 private:
  struct Function {
    std::vector<std::pair<std::string_view, Type>> arguments;
    std::size_t body = 0;
    std::map<std::vector<TermId>, TermId> calls;  // a constant has the call without arguments
    std::optional<std::size_t> named_by;          // an assertion
  };

  // A name of a `let` or an argument. It is seen only within the call that bound it.
  struct Bound {
    TermId term = 0;
    std::size_t depth = 0;
  };

  // What is left to do for a term. (bvadd x y) is: read x, read y, apply. A `let` is: read its
  // values, bind them, read its body, unbind.
  enum class Do : std::uint8_t { read, apply, literal, bind, unbind, leave, name };

  // `count` values are on top of the stack when a task other than `read` runs.
  struct Task {
    Do what = Do::read;
    std::size_t at = 0;
    std::size_t count = 0;
  };

  // The children of a list of the form `usage`.
  std::vector<std::size_t> parts(std::size_t at, std::size_t least, std::size_t most,
                                 const std::string& usage) const {
    std::vector<std::size_t> result = children(all_, at);
    if (all_[at].kind != Sexpr::Kind::list || result.size() < least || result.size() > most) {
      throw Error("expected `" + usage + "`", all_[at].place);
    }
    return result;
  }

  [[nodiscard]] std::string_view name_at(std::size_t at) const {
    if (!all_[at].is_name()) {
      throw Error("expected a name", all_[at].place);
    }
    // Two such names could have been different in the file.
    if (all_[at].text.find("\xEF\xBF\xBD") != std::string_view::npos) {
      throw Error("this name has a character that cannot be decoded; save the file as UTF-8",
                  all_[at].place);
    }
    return all_[at].text;
  }

  // The pairs of a `let` or of a function's arguments.
  std::vector<std::pair<std::string_view, std::size_t>> pairs(std::size_t at) const {
    std::vector<std::pair<std::string_view, std::size_t>> result;
    std::set<std::string_view> names;
    for (const std::size_t pair : parts(at, 0, SIZE_MAX, "((NAME ...) ...)")) {
      const std::vector<std::size_t> part = parts(pair, 2, 2, "(NAME ...)");
      result.emplace_back(name_at(part[0]), part[1]);
      if (!names.insert(result.back().first).second) {
        throw Error(quoted(shown(result.back().first)) + " is bound twice", all_[part[0]].place);
      }
    }
    return result;
  }

  void command(std::size_t at) {
    const std::string_view name = name_at(parts(at, 1, SIZE_MAX, "(COMMAND ...)")[0]);
    const Place place = place_ = all_[at].place;
    if (asked_ && (name == "assert" || name.starts_with("declare") || name.starts_with("define"))) {
      throw Error(
          quoted(shown(name)) + " after `check-sat` is outside the fragment: a file asks once",
          place);
    }
    if (name == "assert") {
      asserting_ = script_.assertions.size();
      const TermId formula = term(parts(at, 2, 2, "(assert TERM)")[1]);
      asserting_.reset();
      table_.expect(formula, {}, name, place);
      const auto begin = static_cast<std::size_t>(all_[at].text.data() - text_.data());
      script_.assertions.push_back({formula, place, begin, begin + all_[at].text.size(), false});
    } else if (name == "declare-const") {
      const auto part = parts(at, 3, 3, "(declare-const NAME SORT)");
      declare(part[1], sort(part[2]));
    } else if (name == "declare-fun") {
      const auto part = parts(at, 4, 4, "(declare-fun NAME () SORT)");
      if (!parts(part[2], 0, SIZE_MAX, "()").empty()) {
        throw Error("`declare-fun` with arguments is outside the fragment", all_[part[2]].place);
      }
      declare(part[1], sort(part[3]));
    } else if (name == "define-const") {
      const auto part = parts(at, 4, 4, "(define-const NAME SORT TERM)");
      define(part[1], {}, part[2], part[3]);
    } else if (name == "define-fun") {
      const auto part = parts(at, 5, 5, "(define-fun NAME (ARGUMENT ...) SORT TERM)");
      define(part[1], pairs(part[2]), part[3], part[4]);
    } else if (name == "define-sort") {
      const auto part = parts(at, 4, 4, "(define-sort NAME () SORT)");
      parts(part[2], 0, 0, "()");
      if (!sorts_.emplace(name_at(part[1]), sort(part[3])).second) {
        throw Error("the sort " + quoted(shown(name_at(part[1]))) + " is defined twice", place);
      }
    } else if (name == "check-sat") {
      parts(at, 1, 1, "(check-sat)");
      asked_ = true;
    } else if (std::ranges::count(ignored_commands, name) == 0) {
      throw Error("the command " + quoted(shown(name)) + " is outside the fragment", place);
    }
  }

  Type sort(std::size_t at) {
    const Sexpr& sexpr = all_[at];
    if (sexpr.is_name() && sorts_.contains(sexpr.text)) {
      return sorts_.at(sexpr.text);
    }
    const std::vector<std::size_t> part = children(all_, at);
    if (part.size() != 3 || !all_[part[0]].is("_") || all_[part[1]].text != "BitVec") {
      const std::size_t head =
          part.empty() ? at : part[part.size() > 1 && all_[at + 1].is("_") ? 1 : 0];
      throw Error("the sort " + quoted(shown(all_[head].text)) +
                      " is outside the fragment, which has Bool, Int and (_ BitVec WIDTH)",
                  sexpr.place);
    }
    return word_of(term(part[2]), all_[part[2]].place);
  }

  Type word_of(TermId width, Place place) {
    table_.expect(width, {Type::Kind::integer, 0}, "a width", place);
    return word_type(script_[width].value, place);
  }

  void introduce(std::size_t at, Function function) {
    const std::string_view name = name_at(at);
    // A constant may have an operator's name, since it is never applied.
    const bool hides_operator =
        name == "true" || name == "false" || (is_operator(name) && !function.arguments.empty());
    if (hides_operator || !globals_.emplace(name, std::move(function)).second) {
      throw Error(quoted(shown(name)) + " has a meaning already", all_[at].place);
    }
  }

  void declare(std::size_t at, const Type& type) {
    const Place place = all_[at].place;
    Node node{Op::constant, type, {}, std::ssize(script_.constants), {}};
    if (type.kind == Type::Kind::integer) {
      if (script_.integers.size() == max_parameters) {
        throw LimitReached("more Int constants than the limit of " + std::to_string(max_parameters),
                           place);
      }
      node = {Op::integer, type, {}, parameter(script_.integers.size()), {}};
      script_.integers.emplace_back(name_at(at));
    }
    const TermId id = table_.add(std::move(node), place);
    introduce(at, {{}, 0, {{{}, id}}, {}});
    script_.constants.push_back({std::string(name_at(at)), id, place});
  }

  // The body is read once with placeholders for the arguments, so that a fault in it shows even if
  // the function is never called.
  void define(std::size_t at,
              const std::vector<std::pair<std::string_view, std::size_t>>& arguments,
              std::size_t result, std::size_t body) {
    Function function{{}, body, {}, {}};
    std::vector<TermId> stand_ins;
    for (const auto& [name, sort_at] : arguments) {
      const Type type = sort(sort_at);
      const Op op = type.kind == Type::Kind::integer ? Op::integer : Op::argument;
      stand_ins.push_back(table_.add({op, type, {}, local(stand_ins.size()), {}}, place_));
      function.arguments.emplace_back(name, type);
    }
    const Type type = sort(result);
    enter(function, stand_ins);
    const TermId value = term(body);
    leave(function);
    table_.expect(value, type, shown(name_at(at)), all_[body].place);
    function.calls.emplace(std::move(stand_ins), value);
    introduce(at, std::move(function));
  }

  void enter(const Function& function, const std::vector<TermId>& arguments) {
    depth_ += arguments.empty() ? 0U : 1U;
    for (std::size_t j = 0; j < arguments.size(); ++j) {
      bound_[function.arguments[j].first].push_back({arguments[j], depth_});
    }
  }

  void leave(const Function& function) {
    depth_ -= function.arguments.empty() ? 0U : 1U;
    for (const auto& argument : function.arguments) {
      bound_[argument.first].pop_back();
    }
  }

  TermId term(std::size_t at) {
    tasks_.push_back({Do::read, at, 0});
    while (!tasks_.empty()) {
      const Task task = tasks_.back();
      tasks_.pop_back();
      place_ = all_[task.at].place;
      if (++done_ > max_tasks) {
        throw LimitReached("calls of defined functions are past the limit of " +
                               std::to_string(max_tasks) + " steps",
                           place_);
      }
      perform(task);
    }
    return pop(1)[0];
  }

  std::vector<TermId> pop(std::size_t count) {
    std::vector<TermId> top(values_.end() - static_cast<std::ptrdiff_t>(count), values_.end());
    values_.resize(values_.size() - count);
    return top;
  }

  // The operands are read in their order, and then the task is done.
  void after(const std::vector<std::size_t>& operands, Do what, std::size_t at) {
    tasks_.push_back({what, at, operands.size()});
    for (std::size_t j = operands.size(); j-- > 0;) {
      tasks_.push_back({Do::read, operands[j], 0});
    }
  }

  void perform(const Task& task) {
    const std::size_t at = task.at;
    if (task.what == Do::read) {
      all_[at].kind == Sexpr::Kind::list ? read_list(at) : values_.push_back(read_token(all_[at]));
    } else if (task.what == Do::apply) {
      apply(at, pop(task.count));
    } else if (task.what == Do::literal) {
      const std::string_view digits = all_[at].text.substr(all_[at].is_name() ? 2 : 0);
      const TermId width = pop(1)[0];
      values_.push_back(is_decimal(digits)
                            ? literal(word_of(width, place_), bits_of_decimal(digits, place_))
                            : table_.apply("int_to_pbv", 0, {width, look_up(digits)}, place_));
    } else if (task.what == Do::bind) {
      const std::vector<TermId> values = pop(task.count);
      std::size_t j = 0;
      for (const auto& pair : pairs(at)) {
        bound_[pair.first].push_back({values[j++], depth_});
      }
    } else if (task.what == Do::unbind) {
      for (const auto& pair : pairs(at)) {
        bound_[pair.first].pop_back();
      }
    } else if (task.what == Do::leave) {
      Function& function = globals_.at(all_[at].text);
      leave(function);
      const TermId value = pop(1)[0];
      function.calls.emplace(pop(task.count), value);
      values_.push_back(value);
    } else if (depth_ == 0) {
      introduce(at, {{}, 0, {{{}, values_.back()}}, asserting_});
    }
  }

  TermId literal(Type type, Bits bits) {
    return table_.add({Op::literal, std::move(type), {}, 0, std::move(bits)}, place_);
  }

  TermId read_token(const Sexpr& token) {
    if (token.kind == Sexpr::Kind::bits) {
      const Bits bits = bits_of_literal(token.text);
      return literal(word_type(std::ssize(bits), place_), without_leading_zeros(bits));
    }
    if (token.kind == Sexpr::Kind::numeral) {
      Integer value = 0;
      for (const char digit : token.text) {
        value = add(multiply(value, 10), digit - '0');
      }
      return table_.integer(value, place_);
    }
    if (!token.is_name()) {
      throw Error("expected a term; strings and decimals are outside the fragment", place_);
    }
    return look_up(token.text);
  }

  TermId look_up(std::string_view name) {
    const auto bound = bound_.find(name);
    if (bound != bound_.end() && !bound->second.empty() && bound->second.back().depth == depth_) {
      return bound->second.back().term;
    }
    if (const auto global = globals_.find(name); global != globals_.end()) {
      const Function& function = global->second;
      check_count(name, function, 0);
      if (function.named_by && *function.named_by < script_.assertions.size()) {
        script_.assertions[*function.named_by].lends_name = true;
      }
      return function.calls.begin()->second;
    }
    if (!is_operator(name)) {
      const bool negative = name.starts_with('-') && is_decimal(name.substr(1));
      throw Error(quoted(shown(name)) + " is not declared" +
                      (negative ? "; hint: a negative number is written as in `(- 1)`" : ""),
                  place_);
    }
    return table_.apply(name, 0, {}, place_);
  }

  void check_count(std::string_view name, const Function& function, std::size_t count) const {
    if (count != function.arguments.size()) {
      throw wrong_count(name, std::to_string(function.arguments.size()) + " operands", count,
                        place_);
    }
  }

  void read_list(std::size_t at) {
    std::vector<std::size_t> part = parts(at, 2, SIZE_MAX, "(OPERATOR TERM ...)");
    const Sexpr& head = all_[part[0]];
    if (head.is("let")) {
      parts(at, 3, 3, "(let ((NAME TERM) ...) TERM)");
      std::vector<std::size_t> values;
      for (const auto& pair : pairs(part[1])) {
        values.push_back(pair.second);
      }
      after({part[2]}, Do::unbind, part[1]);
      after(values, Do::bind, part[1]);
    } else if (head.is("!")) {
      for (std::size_t j = 2; j + 1 < part.size(); ++j) {
        if (all_[part[j]].kind == Sexpr::Kind::other && all_[part[j]].text == ":named") {
          after({}, Do::name, part[j + 1]);
        }
      }
      tasks_.push_back({Do::read, part[1], 0});
    } else if (head.is("_")) {
      const std::string_view name = name_at(part[1]);
      if (part.size() != 3 || !name.starts_with("bv") || name.size() == 2) {
        throw Error("expected `(_ bvVALUE WIDTH)`, found " + quoted(shown(name)), place_);
      }
      after({part[2]}, Do::literal, part[1]);
    } else if (head.is("int_to_pbv") && part.size() == 3 &&
               all_[part[2]].kind == Sexpr::Kind::numeral) {
      after({part[1]}, Do::literal, part[2]);  // of any size, unlike a term of sort Int
    } else {
      read_application(at, std::move(part));
    }
  }

  void read_application(std::size_t at, std::vector<std::size_t> operands) {
    std::size_t head = operands[0];
    operands.erase(operands.begin());
    if (all_[head].kind == Sexpr::Kind::list) {
      const std::vector<std::size_t> part = parts(head, 3, SIZE_MAX, "(_ OPERATOR INDEX ...)");
      operands.insert(operands.begin(), part.begin() + 2, part.end());
      head = part[all_[part[0]].is("_") ? 1 : 0];
    }
    const std::string_view name = name_at(head);
    if (!is_operator(name) && (head != at + 1 || !globals_.contains(name))) {
      throw Error(quoted(shown(name)) + " is outside the fragment, and the file does not define it",
                  all_[head].place);
    }
    after(operands, Do::apply, at);
  }

  void apply(std::size_t at, std::vector<TermId> operands) {
    const Sexpr& head = all_[at + 1];
    if (head.kind == Sexpr::Kind::list) {
      const std::vector<std::size_t> part = children(all_, at + 1);
      if (!all_[part[0]].is("_")) {
        throw Error("expected `(_ OPERATOR INDEX ...)`", head.place);
      }
      values_.push_back(
          table_.apply(all_[part[1]].text, part.size() - 2, std::move(operands), place_));
      return;
    }
    if (is_operator(head.text)) {
      values_.push_back(table_.apply(head.text, 0, std::move(operands), place_));
      return;
    }
    const Function& function = globals_.at(head.text);
    check_count(head.text, function, operands.size());
    for (std::size_t j = 0; j < operands.size(); ++j) {
      table_.expect(operands[j], function.arguments[j].second, shown(head.text), place_);
    }
    if (const auto call = function.calls.find(operands); call != function.calls.end()) {
      values_.push_back(call->second);
      return;
    }
    enter(function, operands);
    values_.insert(values_.end(), operands.begin(), operands.end());
    tasks_.push_back({Do::leave, at + 1, operands.size()});
    tasks_.push_back({Do::read, function.body, 0});
  }

  std::string_view text_;
  std::vector<Sexpr> all_;
  Script script_;
  TermTable table_;
  std::map<std::string_view, Type> sorts_{{"Bool", {}}, {"Int", {Type::Kind::integer, 0}}};
  std::unordered_map<std::string_view, Function> globals_;
  std::unordered_map<std::string_view, std::vector<Bound>> bound_;
  std::vector<Task> tasks_;
  std::vector<TermId> values_;
  std::size_t depth_ = 0;  // of calls
  std::size_t done_ = 0;
  std::optional<std::size_t> asserting_;
  bool asked_ = false;
  Place place_;  // of the task at hand
};

}  // namespace

Script read_script(std::string_view text) {
  return ScriptReader(text).run();
}

}  // namespace stabcert::smtlib
