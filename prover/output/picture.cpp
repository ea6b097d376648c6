#include "prover/output/picture.hpp"

#include <algorithm>
#include <deque>

#include "prover/clausal/classify.hpp"
#include "prover/output/layer_graph.hpp"
#include "prover/output/legend.hpp"

namespace stabcert {
namespace {

// Past these, Graphviz takes long and nobody reads the result.
constexpr std::size_t max_nodes = 300;
constexpr std::size_t max_layers = 150;
constexpr std::size_t max_layer_edges = 400;
constexpr std::size_t max_lines = 12;
constexpr std::size_t max_line_bytes = 240;
constexpr std::size_t wrap_bytes = 72;

constexpr std::string_view layer_style = R"(, fillcolor="#dbe9f8", color="#2b6cb0")";
constexpr std::string_view closed_style = R"(, fillcolor="#f1f1f1", color="#999999")";
constexpr std::string_view loop_style =
    R"(, style=dashed, color="#c53030", fontcolor="#c53030", constraint=false)";

// A quoted string of Graphviz, in which `\` starts an escape and `&` an entity.
std::string label(std::span<const Math> lines, std::string_view line_end = "\\n") {
  std::string result = "label=\"";
  for (std::size_t j = 0; j < std::min(lines.size(), max_lines); ++j) {
    std::string line = j + 1 == max_lines && lines.size() > max_lines ? "…" : to_unicode(lines[j]);
    if (line.size() > max_line_bytes) {
      const std::size_t space = line.rfind(' ', max_line_bytes);
      line = line.substr(0, space == std::string::npos ? 0 : space) + " …";
    }
    for (const char byte : line) {
      result += byte == '"' || byte == '\\' ? "\\" : "";
      result += byte == '&' ? "&amp;" : std::string(1, byte);
    }
    result += line_end;
  }
  return result + "\"";
}

// The formulas of a node, several to a line.
std::vector<Math> wrapped(std::span<const Math> formulas) {
  std::vector<Math> lines;
  for (const Math& formula : formulas) {
    if (lines.empty()) {
      lines.push_back(formula);
    } else if (to_text(lines.back() + formula).size() > wrap_bytes) {
      lines.back() += ",";
      lines.push_back(formula);
    } else {
      lines.back() += ",  " + formula;
    }
  }
  return lines;
}

// A box lists its clauses one by one already, and a clause of one literal is that literal.
bool adds_nothing(const Node& node, const Tableau& tableau) {
  return node.rule == Expansion::conjunction ||
         (node.rule == Expansion::disjunction && node.children.size() == 1 &&
          tableau[node.children.front()].rule != Expansion::closure);
}

// Draws one tableau. A box shows what its branch gains; a layer's box shows all that it holds.
class Drawing {
 public:
  Drawing(const Schema& schema, const ClosedTableau& closed, std::size_t number,
          Mentioned& mentioned)
      : system_(&closed.system),
        tableau_(&closed.tableau),
        notation_(schema, closed.system.frame.arity(), &mentioned),
        prefix_("t" + std::to_string(number) + "_") {}

  std::string nodes() {
    pending_.push_back({tableau_->root, {}, {}, root_formulas()});
    while (!pending_.empty()) {
      draw(pending_.front());
      pending_.pop_front();
    }
    return dot_;
  }

  std::string layers() {
    box(prefix_ + "root", {prose("root")}, "");
    const Ranks found = ranks(*tableau_);
    for (const std::size_t layer : tableau_->first_layers) {
      edge(prefix_ + "root", layer_id(layer), "", "");
    }
    for (const std::size_t layer : found.order) {
      box(layer_id(layer), wrapped(layer_formulas(layer, k())), layer_style);
      if (const Node& node = (*tableau_)[tableau_->layers[layer].explosion];
          node.rule == Expansion::global_loop) {
        edge(layer_id(layer), layer_id(node.subject), "", loop_style);
      }
      for (const std::size_t next : tableau_->layers[layer].successors) {
        const bool back = found.of_layer[next] <= found.of_layer[layer];
        edge(layer_id(layer), layer_id(next), "", back ? loop_style : "");
      }
    }
    return dot_;
  }

  std::string summary() {
    const Ranks found = ranks(*tableau_);
    std::map<std::size_t, std::size_t> by_rank;
    for (const std::size_t layer : found.order) {
      ++by_rank[found.of_layer[layer]];
    }
    std::vector<Math> lines{prose(std::to_string(tableau_->nodes.size()) + " nodes, " +
                                  std::to_string(found.order.size()) + " layers, " +
                                  std::to_string(by_rank.size()) + " ranks")};
    for (const auto& [rank, count] : by_rank) {
      lines.push_back(
          prose("layers of rank " + std::to_string(rank) + ": " + std::to_string(count)));
    }
    box(prefix_ + "summary", lines, layer_style);
    return dot_;
  }

  [[nodiscard]] Math title() const { return frame_text(notation_, system_->frame); }

 private:
  struct Visit {
    NodeId node;
    std::string parent;  // empty at the root
    Math rule;           // that the parent applies
    std::vector<Math> formulas;
    std::size_t layer = 0;  // if the node is one
  };

  [[nodiscard]] Linear k() const { return system_->frame.k(); }

  [[nodiscard]] std::string layer_id(std::size_t layer) const {
    return prefix_ + "layer" + std::to_string(layer);
  }

  // The defined symbol that stands for the base and the steps up to `position`.
  [[nodiscard]] Math rest(const Linear& position) const {
    return "Φ" + subscript(notation_.linear(position));
  }

  // A system's step leads from k-1 to k, and the papers write it from k to k+1.
  [[nodiscard]] std::vector<Math> literals(Zone zone, const Lits& lits) const {
    return mapped(lits, [&](Lit lit) {
      const Literal literal = part_of(*system_, zone).literal(lit);
      return notation_.literal(zone == Zone::step ? instantiate(literal, system_->frame.at(k() + 1))
                                                  : literal);
    });
  }

  [[nodiscard]] std::vector<Math> clauses(Zone zone) const {
    constexpr std::size_t max_clauses = 8 * max_lines;
    std::vector<Math> result;
    for (const Lits& clause : part_of(*system_, zone).clauses()) {
      if (result.size() == max_clauses) {
        result.emplace_back("…");
        break;
      }
      result.push_back(disjunction(literals(zone, clause)));
    }
    return result;
  }

  [[nodiscard]] std::vector<Math> root_formulas() const {
    std::vector<Math> result = clauses(Zone::top);
    result.push_back(rest(system_->frame.length()));
    return result;
  }

  [[nodiscard]] std::vector<Math> layer_formulas(std::size_t layer, const Linear& position) const {
    std::vector<Math> result =
        mapped(layer_literals(*system_, tableau_->layers[layer].literals, position),
               [this](const Literal& literal) { return notation_.literal(literal); });
    result.push_back(rest(position));
    return result;
  }

  void box(const std::string& id, const std::vector<Math>& lines, std::string_view style) {
    dot_ += "  " + id + " [" + label(lines) + std::string(style) + "];\n";
  }

  void edge(const std::string& from, const std::string& to, const Math& rule,
            std::string_view style) {
    const std::vector<Math> lines{rule.empty() ? "" : " " + rule + " "};
    dot_ += "  " + from + " -> " + to + " [" + label(lines, "") + std::string(style) + "];\n";
  }

  void draw(Visit visit) {
    while (adds_nothing((*tableau_)[visit.node], *tableau_)) {
      visit.node = (*tableau_)[visit.node].children.front();
    }
    const Node& node = (*tableau_)[visit.node];
    const bool is_layer = node.rule == Expansion::explosion || node.rule == Expansion::global_loop;
    if (node.rule == Expansion::loop && visit.rule == prose("Purity")) {
      reach_layer(visit.parent, node.subject, visit.rule);
      return;
    }
    const std::string id =
        is_layer ? layer_id(visit.layer) : prefix_ + std::to_string(number(visit.node));
    if (!visit.parent.empty()) {
      edge(visit.parent, id, visit.rule, "");
    }
    if (!drawn_.insert(id).second) {
      return;
    }
    std::vector<Math> lines =
        wrapped(is_layer ? layer_formulas(node.subject, k()) : visit.formulas);
    if (node.rule == Expansion::closure) {
      lines.resize(std::min(lines.size(), max_lines - 1));
      lines.emplace_back("×");
    }
    box(id, lines, is_layer ? layer_style : node.rule == Expansion::closure ? closed_style : "");
    expand(id, node);
  }

  void reach_layer(const std::string& from, std::size_t layer, const Math& rule) {
    if (reached_.insert(layer).second) {
      pending_.push_back({tableau_->layers[layer].explosion, from, rule, {}, layer});
    } else if (tableau_->global) {
      edge(from, layer_id(layer), rule, "");
    } else {
      edge(from, layer_id(layer), prose("Loop"), loop_style);
    }
  }

  void expand(const std::string& id, const Node& node) {
    if (node.rule == Expansion::loop) {
      reach_layer(id, node.subject, "");
    } else if (node.rule == Expansion::global_loop) {
      edge(id, layer_id(node.subject), prose("Global Loop"), loop_style);
    }
    for (std::size_t j = 0; j < node.children.size(); ++j) {
      Visit visit{node.children[j], id, {}, {}};
      if (node.rule == Expansion::explosion) {
        const Linear position = j == 0 ? Linear(0) : k() + 1;
        reached_.insert(node.subject);
        visit.rule = notation_.linear(k()) + " ← " + notation_.linear(position);
        visit.formulas = layer_formulas(node.subject, position);
      } else if (node.rule == Expansion::normalisation) {
        visit.rule = prose("Normalisation");
        visit.formulas = clauses(node.zone);
        if (node.zone == Zone::step) {
          visit.formulas.push_back(rest(k()));
        }
      } else if (node.rule == Expansion::purity) {
        visit.rule = prose("Purity");
        visit.formulas = literals(node.zone, node.literals);
      } else {
        visit.rule = node.rule == Expansion::split ? prose("split") : "∨";
        visit.formulas = literals(node.zone, {node.literals[j]});
      }
      pending_.push_back(std::move(visit));
    }
  }

  const System* system_;
  const Tableau* tableau_;
  Notation notation_;
  std::string prefix_;
  std::string dot_;
  std::deque<Visit> pending_;
  std::set<std::string> drawn_;
  std::set<std::size_t> reached_;
};

struct Zoom {
  std::string (Drawing::*draw)();
  std::string caption;
};

Zoom choose_detail(const Schema& schema, const std::vector<ClosedTableau>& tableaux) {
  std::size_t nodes = 0;
  std::size_t layers = 0;
  std::size_t edges = 0;
  for (const auto& [system, tableau] : tableaux) {
    nodes += tableau.nodes.size();
    layers += tableau.layers.size();
    for (const ExplodedLayer& layer : tableau.layers) {
      edges += layer.successors.size();
    }
  }
  if (tableaux.empty()) {
    return {
        &Drawing::nodes,
        classify(schema).kind == SchemaClass::general
            ? "The picture does not apply: an unrestricted schema has no closed tableau of layers."
            : "There is no closed tableau to draw."};
  }
  const std::string rest = "Φₖ stands for the clauses at 0 and those of the first k steps.";
  if (nodes <= max_nodes) {
    return {&Drawing::nodes, "Layers are blue. " + rest};
  }
  const std::string size = "The tableau has " + std::to_string(nodes) + " nodes";
  if (layers <= max_layers && edges <= max_layer_edges) {
    return {&Drawing::layers, size + "; this is the graph of its layers. " + rest};
  }
  return {&Drawing::summary, size + ", and the graph of its layers " + std::to_string(edges) +
                                 " edges: too many to draw."};
}

}  // namespace

std::string tableau_dot(const Schema& schema, const std::vector<ClosedTableau>& tableaux) {
  const Zoom detail = choose_detail(schema, tableaux);
  Mentioned mentioned;
  std::string body;
  for (std::size_t j = 0; j < tableaux.size(); ++j) {
    Drawing drawing(schema, tableaux[j], j, mentioned);
    const std::string part = (drawing.*detail.draw)();
    body += tableaux.size() == 1 ? part
                                 : "  subgraph cluster" + std::to_string(j) + " {\n  " +
                                       label(std::vector{drawing.title()}) + ";\n" + part + "  }\n";
  }
  std::vector<Math> caption{"", prose(detail.caption)};
  for (const Explanation& entry : legend(schema, mentioned)) {
    caption.push_back(entry.text());
  }
  return "digraph tableau {\n  graph [fontname=\"DejaVu Sans\", fontsize=12, ranksep=0.3, "
         "pad=0.2, " +
         label(caption, "\\l") +
         "];\n"
         "  node [shape=box, style=\"rounded,filled\", fillcolor=white, height=0.3, "
         "fontname=\"DejaVu Sans\", fontsize=14];\n"
         "  edge [arrowsize=0.6, fontname=\"DejaVu Sans\", fontsize=11];\n" +
         body + "}\n";
}

}  // namespace stabcert
