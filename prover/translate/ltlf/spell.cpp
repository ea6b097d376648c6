#include "prover/translate/ltlf/spell.hpp"

#include "prover/base/text.hpp"

namespace stabcert::ltlf {
namespace {

// Stops soon after the text is too long. Each level of its recursion writes something first.
class Speller {
 public:
  Speller(const Formula& formula, std::size_t most) : formula_(formula), most_(most) {}

  void write(std::uint32_t position, std::string& text) const {
    const Node& node = formula_.nodes[position];
    if (text.size() > most_) {
      return;
    }
    if (node.op == Operator::name) {
      text += spell(formula_.names[node.a]);
    } else if (arity(node.op) < 2) {
      text += spelling(node.op);
      if (arity(node.op) == 1) {
        const bool is_tight = node.op == Operator::negation || is_binary(node.a);
        text += is_tight ? "" : " ";
        write_operand(node.a, text);
      }
    } else {
      write_run(node, text);
    }
  }

 private:
  [[nodiscard]] bool is_binary(std::uint32_t node) const {
    return arity(formula_.nodes[node].op) == 2;
  }

  void write_operand(std::uint32_t node, std::string& text) const {
    text += is_binary(node) ? "(" : "";
    write(node, text);
    text += is_binary(node) ? ")" : "";
  }

  // (a & b) & c is written as a & b & c.
  void write_run(const Node& node, std::string& text) const {
    const bool is_associative =
        node.op == Operator::conjunction || node.op == Operator::disjunction;
    std::vector<std::uint32_t> left{node.b, node.a};
    while (!left.empty() && text.size() <= most_) {
      const std::uint32_t next = left.back();
      left.pop_back();
      if (const Node& operand = formula_.nodes[next]; is_associative && operand.op == node.op) {
        left.insert(left.end(), {operand.b, operand.a});
        continue;
      }
      write_operand(next, text);
      if (!left.empty()) {
        text.append(" ").append(spelling(node.op)).append(" ");
      }
    }
  }

  const Formula& formula_;
  std::size_t most_;
};

}  // namespace

std::string spell(std::string_view name) {
  return is_plain(name) ? std::string(name) : '"' + std::string(name) + '"';
}

std::string spell(const Formula& formula, std::uint32_t node, std::size_t most) {
  if (formula.nodes[node].op == Operator::name) {
    return spell(formula.names[formula.nodes[node].a]);
  }
  std::string text;
  Speller(formula, most).write(node, text);
  if (text.size() > most) {
    while (!starts_character(text[most])) {
      --most;  // not in the middle of a character
    }
    text.replace(most, std::string::npos, "...");
  }
  return text;
}

}  // namespace stabcert::ltlf
