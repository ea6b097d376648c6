// Operator precedence, by Dijkstra's shunting yard: an operator waits on a stack until one comes
// that binds no tighter.
#include <algorithm>
#include <unordered_map>
#include <utility>

#include "common/unicode/source.hpp"
#include "prover/translate/ltlf/lexer.hpp"

namespace stabcert::ltlf {
namespace {

constexpr std::size_t max_warnings = 20;

int strength(Operator op) {
  if (op >= Operator::conjunction) {
    return static_cast<int>(operator_count) - static_cast<int>(op);
  }
  return arity(op) == 2 ? 5 : 6;
}

// How another tool groups `inner`, an operand of `outer` without brackets, if not as we do.
std::string_view other_reading(Operator outer, Operator inner) {
  if (arity(outer) < 2 || arity(inner) < 2) {
    return "";
  }
  const bool is_arrow = outer >= Operator::implication;
  if (is_arrow && (inner == Operator::conjunction || inner == Operator::disjunction)) {
    return "BLACK binds `->` and `<->` tighter than `&` and `|`";
  }
  if (is_arrow && inner == Operator::implication) {
    return outer == inner ? "Spot groups `->` to the right"
                          : "BLACK and Spot bind `->` no tighter than `<->`";
  }
  return outer < Operator::conjunction ? "Spot groups temporal operators to the right" : "";
}

std::string shown(const Lexeme& lexeme) {
  if (lexeme.kind == Lexeme::Kind::end) {
    return "the end of the text";
  }
  const bool is_long = lexeme.text.size() > 40;
  return is_long ? "a long name" : "`" + std::string(lexeme.text) + "`";
}

class Reader {
 public:
  explicit Reader(Formula& formula) : formula_(formula), scanner_(formula.text) {}

  void run() {
    while (true) {
      read_operand();
      Lexeme after = scanner_.next();
      for (; after.kind == Lexeme::Kind::close; after = scanner_.next()) {
        close(after);
      }
      if (after.kind == Lexeme::Kind::end) {
        break;
      }
      if (after.kind != Lexeme::Kind::op || arity(after.op) != 2) {
        refuse_after_operand(after);
      }
      apply_down_to(strength(after.op));
      waiting_.push_back(after);
    }
    apply_down_to(0);
    if (!waiting_.empty()) {
      throw Error("this `(` is never closed", scanner_.place(waiting_.back().text));
    }
    if (has_strong_next_ && !plain_next_.empty()) {
      warn(plain_next_,
           "`X` is strong here, as `X[!]` is, but Spot reads it as weak; write `X[!]` or `wX`");
    }
  }

 private:
  struct Operand {
    std::uint32_t node = 0;
    bool in_brackets = false;
  };

  // Unary operators and opening brackets, and then a name or a constant.
  void read_operand() {
    Lexeme lexeme = scanner_.next();
    for (; lexeme.kind == Lexeme::Kind::open ||
           (lexeme.kind == Lexeme::Kind::op && arity(lexeme.op) == 1);
         lexeme = scanner_.next()) {
      waiting_.push_back(lexeme);
      has_strong_next_ = has_strong_next_ || lexeme.text == "X[!]";
      plain_next_ = plain_next_.empty() && lexeme.text == "X" ? lexeme.text : plain_next_;
    }
    if (lexeme.kind != Lexeme::Kind::op || arity(lexeme.op) != 0) {
      refuse_as_operand(lexeme);
    }
    const std::uint32_t begin = scanner_.offset(lexeme.text);
    push({lexeme.op, lexeme.op == Operator::name ? number_of(lexeme.text) : 0, 0, begin,
          begin + static_cast<std::uint32_t>(lexeme.text.size())});
    last_word_ = lexeme.text;
  }

  std::uint32_t number_of(std::string_view word) {
    const std::string_view name = word.front() == '"' ? word.substr(1, word.size() - 2) : word;
    const auto [entry, is_new] = numbers_.try_emplace(name, formula_.names.size());
    if (is_new) {
      formula_.names.emplace_back(name);
      if (word == "0" || word == "1") {
        warn(word, "this is a name, but Spot reads it as a constant; write `true` or `false`");
      }
    }
    return entry->second;
  }

  void push(const Node& node) {
    operands_.push_back({static_cast<std::uint32_t>(formula_.nodes.size())});
    formula_.nodes.push_back(node);
  }

  std::uint32_t pop_operand_of(const Lexeme& outer) {
    const auto [node, in_brackets] = operands_.back();
    operands_.pop_back();
    const Operator inner = formula_.nodes[node].op;
    const std::string_view other = in_brackets ? "" : other_reading(outer.op, inner);
    if (!other.empty() && formula_.warnings.size() < max_warnings && outer.text.data() != warned_) {
      warned_ = outer.text.data();
      const bool is_first = formula_.nodes[node].begin < scanner_.offset(outer.text);
      const std::string part = "(a " + std::string(spelling(inner)) + " b)";
      const std::string mark = " " + std::string(spelling(outer.op)) + " ";
      warn(outer.text, "this is read as `" + (is_first ? part + mark + "c" : "c" + mark + part) +
                           "`, but " + std::string(other) + "; write the brackets");
    }
    return node;
  }

  void apply_down_to(int least) {
    while (!waiting_.empty() && waiting_.back().kind == Lexeme::Kind::op &&
           strength(waiting_.back().op) >= least) {
      const Lexeme outer = waiting_.back();
      waiting_.pop_back();
      const std::uint32_t last = pop_operand_of(outer);
      const std::uint32_t end = formula_.nodes[last].end;
      if (arity(outer.op) == 1) {
        push({outer.op, last, 0, scanner_.offset(outer.text), end});
      } else {
        const std::uint32_t first = pop_operand_of(outer);
        push({outer.op, first, last, formula_.nodes[first].begin, end});
      }
    }
  }

  void close(const Lexeme& bracket) {
    apply_down_to(0);
    if (waiting_.empty()) {
      throw Error("this `)` closes nothing", scanner_.place(bracket.text));
    }
    operands_.back().in_brackets = true;
    formula_.nodes.back().begin = scanner_.offset(waiting_.back().text);
    formula_.nodes.back().end = scanner_.offset(bracket.text) + 1;
    waiting_.pop_back();
    last_word_ = {};
  }

  void warn(std::string_view where, std::string message) {
    formula_.warnings.push_back({scanner_.place(where), std::move(message)});
  }

  [[noreturn]] void refuse_as_operand(const Lexeme& found) const {
    std::string message = "expected a formula, found " + shown(found);
    const bool follows_letter = !waiting_.empty() && waiting_.back().kind == Lexeme::Kind::op &&
                                is_letter(waiting_.back()) && arity(waiting_.back().op) == 1;
    if (is_letter(found) || follows_letter) {
      const std::string letter(is_letter(found) ? found.text : waiting_.back().text);
      message += "; hint: `" + letter + "` is an operator, and the name is `\"" + letter + "\"`";
    }
    throw Error(message, scanner_.place(found.text));
  }

  static bool is_letter(const Lexeme& lexeme) {
    return lexeme.text.size() == 1 && lexeme.text[0] >= 'A' && lexeme.text[0] <= 'Z';
  }

  [[noreturn]] void refuse_after_operand(const Lexeme& found) const {
    std::string hint = "a file holds one formula, so join its parts by `&`";
    if (!last_word_.empty() && last_word_.find_first_not_of("XNFGYZOH") == std::string::npos) {
      hint = "operators need spaces between them, as in `G F p`";
    } else if (found.text == "xor" || found.text == "XOR") {
      hint = "write exclusive or as `!(a <-> b)`";
    } else if (last_word_ == "not" || found.text == "and" || found.text == "or") {
      hint = "the connectives are `!`, `&` and `|`";
    } else if (!last_word_.empty() && found.kind == Lexeme::Kind::open) {
      hint = "a name takes no arguments, and the parts of a formula are joined by `&`";
    }
    throw Error("expected a binary operator, found " + shown(found) + "; hint: " + hint,
                scanner_.place(found.text));
  }

  Formula& formula_;
  Scanner scanner_;
  std::vector<Lexeme> waiting_;  // operators and opening brackets
  std::vector<Operand> operands_;
  std::unordered_map<std::string_view, std::uint32_t> numbers_;
  std::string_view last_word_;   // the name just read, unless a bracket has followed
  std::string_view plain_next_;  // the first `X`
  bool has_strong_next_ = false;
  const char* warned_ = nullptr;  // the operator of the last warning
};

}  // namespace

Formula read(std::string_view bytes) {
  if (bytes.size() > max_file_megabytes << 20U) {
    throw LimitReached("the file is past the limit of " + std::to_string(max_file_megabytes) +
                       " MB");
  }
  Formula formula{decode(bytes), {}, {}, {}};
  Reader(formula).run();
  std::ranges::stable_sort(formula.warnings, {}, [](const Warning& warning) {
    return std::pair(warning.place.line, warning.place.column);
  });
  return formula;
}

std::vector<std::uint32_t> top_level_conjuncts(const Formula& formula) {
  std::vector<std::uint32_t> conjuncts;
  for (std::vector left{static_cast<std::uint32_t>(formula.nodes.size() - 1)}; !left.empty();) {
    const std::uint32_t position = left.back();
    left.pop_back();
    if (const Node& node = formula.nodes[position]; node.op == Operator::conjunction) {
      left.insert(left.end(), {node.b, node.a});
    } else {
      conjuncts.push_back(position);
    }
  }
  return conjuncts;
}

}  // namespace stabcert::ltlf
