// Writes the table of definitions out for one formula.
#include "prover/translate/ltlf/definitions.hpp"

#include <algorithm>
#include <bit>
#include <tuple>
#include <utility>

#include "prover/translate/ltlf/spell.hpp"

namespace stabcert::ltlf {
namespace {

// The schema language limits nesting, so connectives that nest this deep get an atom too, with
// their value as its law.
constexpr std::uint8_t max_depth = 100;

constexpr std::size_t max_comment = 72;  // or comments would make the text quadratic

const Definition& row(Operator op) {
  return definitions.at(static_cast<std::size_t>(op));
}

// a & (b & c) is written without brackets, and so is a | (b | c).
bool continues_run(Operator outer, Operator inner) {
  return outer == inner && (outer == Operator::conjunction || outer == Operator::disjunction);
}

// For each node, the first one that is the same subformula. A hash table with linear probing.
std::vector<std::uint32_t> first_occurrences(const std::vector<Node>& nodes) {
  std::vector<std::uint32_t> first(nodes.size());
  const auto key = [&](const Node& node) {
    return std::tuple(node.op, arity(node.op) > 0 ? first[node.a] : node.a,
                      arity(node.op) > 1 ? first[node.b] : 0);
  };
  constexpr std::uint32_t empty = UINT32_MAX;
  constexpr std::uint64_t mixer = 0x9E3779B97F4A7C15U;
  std::vector<std::uint32_t> table(std::bit_ceil(2 * nodes.size()), empty);
  for (std::uint32_t j = 0; j < nodes.size(); ++j) {
    const auto [op, a, b] = key(nodes[j]);
    std::size_t slot = ((a * mixer + b) * mixer + static_cast<std::size_t>(op)) * mixer >> 32U;
    for (slot &= table.size() - 1;
         table[slot] != empty && key(nodes[table[slot]]) != key(nodes[j]);) {
      slot = (slot + 1) & (table.size() - 1);
    }
    first[j] = table[slot] = std::min(table[slot], j);
  }
  return first;
}

class Writer {
 public:
  Writer(const Formula& formula, Comments comments)
      : formula_(formula),
        has_comments_(comments == Comments::written),
        first_(first_occurrences(formula.nodes)),
        atoms_(first_.size()) {}

  std::string run() && {
    text_ = "// LTL on finite traces. The instants are 0..n.\n";
    const std::vector<std::uint32_t> conjuncts = top_level_conjuncts(formula_);
    make_atoms(used_by(conjuncts));
    std::string_view separator;
    for (const std::uint32_t conjunct : conjuncts) {
      text_ += std::exchange(separator, "\n/\\ ");
      if (formula_.nodes[conjunct].op == Operator::always) {
        text_ += "/\\i=0..n ";
        write({"a", conjunct}, "i");
      } else {
        push_value(conjunct, Operator::conjunction);
        write({}, "0");
      }
      if (has_comments_) {
        text_.append("  // asserts ").append(spell(formula_, conjunct, max_comment));
      }
    }
    for (const std::uint32_t node : defined_) {
      const Definition& definition = row(formula_.nodes[node].op);
      text_ += node == defined_.front() ? "\n/\\ /\\i=0..n (\n   (" : "\n/\\ (";
      write({"t_i <-> ", node}, "i");
      const bool is_temporal = !definition.law.empty();
      text_ += is_temporal ? "" : "(";
      write({is_temporal ? definition.law : definition.value, node}, "i");
      text_ += is_temporal ? ")" : "))";
    }
    text_ += defined_.empty() ? "" : ")";
    for (const std::uint32_t node : defined_) {
      if (const std::string_view edge = row(formula_.nodes[node].op).edge; !edge.empty()) {
        text_ += "\n/\\ ";
        write({edge, node}, "i");
      }
    }
    return std::move(text_ += '\n');
  }

 private:
  // What is left to write of one cell of the table, for one node.
  struct Piece {
    std::string_view pattern;
    std::uint32_t node = 0;
  };

  // The first occurrences whose values are written somewhere.
  [[nodiscard]] std::vector<bool> used_by(const std::vector<std::uint32_t>& conjuncts) const {
    std::vector<bool> used(first_.size());
    for (const std::uint32_t conjunct : conjuncts) {
      const Node& node = formula_.nodes[conjunct];
      used[first_[node.op == Operator::always ? node.a : conjunct]] = true;
    }
    for (std::size_t j = used.size(); j-- > 0;) {
      const Node& node = formula_.nodes[j];
      for (int operand = 0; used[j] && operand < arity(node.op); ++operand) {
        used[first_[operand == 0 ? node.a : node.b]] = true;
      }
    }
    return used;
  }

  // The names that we make end in a prime, which no name of the user's does.
  void make_atoms(const std::vector<bool>& used) {
    std::vector<std::uint8_t> depths(first_.size());
    for (std::uint32_t j = 0; j < first_.size(); ++j) {
      const Node& node = formula_.nodes[j];
      if (!used[j]) {
        continue;
      }
      const auto through = [&](std::uint32_t operand) {
        const bool is_run = continues_run(node.op, formula_.nodes[operand].op);
        return depths[first_[operand]] + (is_run ? 0 : 1);
      };
      const int depth = std::max(arity(node.op) > 0 ? through(node.a) : 0,
                                 arity(node.op) > 1 ? through(node.b) : 0);
      const bool is_temporal = !row(node.op).law.empty();
      if (node.op == Operator::name) {
        add_atom(j, proposition(formula_, node.a));
      } else if (is_temporal || depth > max_depth) {
        defined_.push_back(j);
        add_atom(j, std::string(is_temporal ? spelling(node.op) : "B") +
                        std::to_string(defined_.size()) + "'");
      } else {
        depths[j] = static_cast<std::uint8_t>(depth);
      }
    }
  }

  // The value of X a at instant i is its atom at i+1, so the comment on that atom has the index.
  void add_atom(std::uint32_t node, std::string name) {
    if (has_comments_ && name.back() == '\'') {
      const bool is_shifted = row(formula_.nodes[node].op).law == "a";
      text_.append("// ").append(name);
      text_.append(is_shifted ? row(formula_.nodes[node].op).value.substr(1) : "");
      text_.append(" stands for ") += spell(formula_, node, max_comment);
      text_ += '\n';
    }
    names_.push_back(std::move(name));
    atoms_[node] = static_cast<std::uint32_t>(names_.size());
  }

  // Copies the pattern, with `instant` for i and the operands' values for a and b.
  void write(Piece start, std::string_view instant) {
    for (pieces_.push_back(start); !pieces_.empty();) {
      Piece& piece = pieces_.back();
      if (piece.pattern.empty()) {
        pieces_.pop_back();
        continue;
      }
      const char c = piece.pattern.front();
      piece.pattern.remove_prefix(1);
      if (c == 'a' || c == 'b') {
        const Node& node = formula_.nodes[piece.node];
        push_value(c == 'a' ? node.a : node.b, node.op);
      } else if (c == 't') {
        text_ += names_[atoms_[piece.node] - 1];
      } else if (c == 'i') {
        text_ += instant;
      } else {
        text_ += c;
      }
    }
  }

  void push_value(std::uint32_t operand, Operator parent) {
    const std::uint32_t node = first_[operand];
    const Operator op = formula_.nodes[node].op;
    if (arity(op) == 0 && op != Operator::name) {
      text_ += row(op).value;
    } else if (atoms_[node] != 0) {
      pieces_.push_back({row(op).law.empty() ? "t_i" : row(op).value, node});
    } else if (arity(op) == 1 || continues_run(parent, op)) {
      pieces_.push_back({row(op).value, node});
    } else {
      text_ += '(';
      pieces_.push_back({")", node});
      pieces_.push_back({row(op).value, node});
    }
  }

  const Formula& formula_;
  bool has_comments_;
  std::vector<std::uint32_t> first_;
  std::vector<std::uint32_t> atoms_;  // by node: its position in names_, counted from 1
  std::vector<std::string> names_;
  std::vector<std::uint32_t> defined_;  // the nodes that have a law
  std::vector<Piece> pieces_;
  std::string text_;
};

}  // namespace

std::string proposition(const Formula& formula, std::size_t number) {
  constexpr auto taken = std::to_array<std::string_view>({"let", "var", "in", "i", "n"});
  const std::string& name = formula.names[number];
  const bool fits = is_plain(name) && name.front() > '9' && name.find('_') == std::string::npos &&
                    std::ranges::find(taken, name) == taken.end();
  return fits ? name : "p" + std::to_string(number + 1) + "'";
}

std::string define(const Formula& formula, Comments comments) {
  return Writer(formula, comments).run();
}

}  // namespace stabcert::ltlf
