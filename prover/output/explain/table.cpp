#include "prover/output/explain/table.hpp"

#include <algorithm>

#include "prover/output/explain/glossary.hpp"
#include "prover/output/explain/sheet.hpp"
#include "prover/output/terms.hpp"

namespace stabcert::explanation {
namespace {

constexpr std::size_t max_heading_width = 48;
constexpr std::size_t max_short_rows = 40;

struct TableRow {
  std::string heading;
  std::map<Integer, std::string> values;  // by the last index
};

// Rows that share their columns: all symbols with one index, or one symbol with several.
struct Grid {
  std::string corner;
  std::vector<TableRow> rows;
};

std::string padded(const std::string& text, std::size_t width) {
  return std::string(width - width_of(text), ' ') + text;
}

// A model need not list what is 0, but a reader looks for every symbol of the text, and for every
// index from the first to the last. If one is beyond ±64, the gaps between them are not filled.
void add_zeros(const Schema& schema, const Model& model, std::map<Cell, Rational>& values) {
  constexpr Integer max_span = 64;
  std::set<SymbolId> used;
  for (std::size_t j = 0; j < schema.symbols.size(); ++j) {
    if (means<Proposition>(schema.symbols[j])) {
      used.insert(static_cast<SymbolId>(j));
    }
    for (const Term& term : terms_of(schema.symbols[j].meaning)) {
      for_each_application(term, [&](const Application& each) { used.insert(each.head.symbol); });
    }
  }
  std::set<Integer> columns{0, model.parameters[main_parameter(schema)]};
  for (const auto& [cell, value] : model.values) {
    columns.insert(cell.indices.begin(), cell.indices.end());
  }
  if (*columns.begin() >= -max_span && *columns.rbegin() <= max_span) {
    for (Integer index = *columns.begin(); index < *columns.rbegin(); ++index) {
      columns.insert(index);
    }
  }
  for (const SymbolId id : used) {
    const auto* declared = std::get_if<Declared>(&schema[id].meaning);
    if ((declared != nullptr && !declared->domain.empty()) || schema.named_terms.contains(id)) {
      continue;
    }
    if (schema[id].arity == 0) {
      values.try_emplace({id, {}, {}});
    } else if (schema[id].arity == 1) {
      // Further columns get their zeros when the row is written.
      for (auto index = columns.begin(); index != columns.end() && *index <= max_span; ++index) {
        values.try_emplace({id, {*index}, {}});
      }
    }
  }
}

class ModelTable {
 public:
  ModelTable(const Schema& schema, const Model& model, bool all)
      : schema_(schema), glossary_(glossary_of(schema)), all_(all) {
    std::map<Cell, Rational> values = model.values;
    add_zeros(schema, model, values);
    // The user's own symbols come before those that stand for subformulas.
    for (const bool own : {true, false}) {
      for (const auto& [cell, value] : values) {
        const auto text = glossary_.texts.find(schema[cell.symbol].spelling);
        if (own == (text == glossary_.texts.end() || text->second.find(' ') == std::string::npos)) {
          add(cell, value);
        }
      }
    }
    // What a temporal operator is outside the trace is no part of the model that the user asked
    // for.
    for (TableRow& row : grids_[SymbolId{}].rows) {
      std::erase_if(row.values, [&](const auto& value) {
        return glossary_.is_about_traces && (value.first < 0 || value.first > model.parameters[0]);
      });
    }
    sheet_.line(0, "The schema has a model, at " + parameter_text(schema, model.parameters) + ".");
    if (glossary_.is_translation()) {
      sheet_.line(0, prose(glossary_.preface));
    }
  }

  std::vector<std::string> lines() && {
    if (!scalars_.empty()) {
      sheet_.gap();
      const std::size_t most = all_ ? SIZE_MAX : max_short_rows;
      withheld_ += scalars_.size() - std::min(scalars_.size(), most);
      sheet_.line(2,
                  prose(join(std::span(scalars_).first(std::min(scalars_.size(), most)), ",  ")));
    }
    for (const auto& [symbol, grid] : grids_) {
      write(grid);
    }
    sheet_.gap();
    sheet_.line(0, std::string(has_truths_ ? "1 is true and 0 is false. " : "") +
                       (withheld_ > 0 ? "Left out: " + counted(withheld_, "value") +
                                            ". `stab explain --all` has them."
                                      : "Whatever is not listed is 0."));
    return sheet_.lines();
  }

 private:
  void add(const Cell& cell, const Rational& value) {
    const Symbol& symbol = schema_[cell.symbol];
    const auto found = glossary_.texts.find(symbol.spelling);
    std::string heading = found == glossary_.texts.end() ? symbol.spelling : found->second;
    has_truths_ = has_truths_ || is_truth_valued(symbol);
    if (cell.indices.empty()) {
      scalars_.push_back(heading + arguments_text(cell) + " = " + number_text(value));
      return;
    }
    if (cell.indices.size() > 1) {
      const auto text = [](Integer index) { return std::to_string(index); };
      heading +=
          "_{" + join(std::span(cell.indices).first(cell.indices.size() - 1), ",", text) + ",i}";
    }
    heading += arguments_text(cell);
    Grid& grid = grids_[cell.indices.size() > 1 ? cell.symbol : SymbolId{}];
    grid.corner = cell.indices.size() > 1 ? "i" : glossary_.is_about_traces ? "instant" : "index";
    const auto [entry, is_new] = rows_.try_emplace({cell.symbol, heading}, grid.rows.size());
    if (is_new) {
      grid.rows.push_back({cut_to(heading, max_heading_width), {}});
    }
    const Integer shift =
        found == glossary_.texts.end() ? 0 : glossary_.spellings.at(symbol.spelling).shift;
    grid.rows[entry->second].values[stabcert::add(cell.indices.back(), shift)] = number_text(value);
  }

  void write(const Grid& grid) {
    const std::size_t shown = all_ ? grid.rows.size() : std::min(grid.rows.size(), room_);
    room_ -= std::min(room_, shown + 2);
    std::map<Integer, std::size_t> widths;
    std::size_t heading_width = width_of(grid.corner);
    for (const TableRow& row : std::span(grid.rows).first(shown)) {
      heading_width = std::max(heading_width, width_of(row.heading));
      for (const auto& [index, text] : row.values) {
        widths[index] = std::max({widths[index], text.size(), std::to_string(index).size()});
      }
    }
    for (const TableRow& row : grid.rows) {
      withheld_ += row.values.size();
    }
    // What is too wide goes on in further blocks, as far as there is room.
    for (auto first = widths.begin(); first != widths.end();) {
      auto end = first;
      for (std::size_t used = 2 + heading_width;
           end != widths.end() && (used += 2 + end->second) <= page_width;) {
        ++end;
      }
      write_block(grid, shown, heading_width, {first, end});
      first = all_ || room_ >= shown + 2 ? end : widths.end();
      room_ -= first == widths.end() ? 0 : std::min(room_, shown + 2);
    }
  }

  void write_block(const Grid& grid, std::size_t shown, std::size_t heading_width,
                   const std::map<Integer, std::size_t>& widths) {
    const auto start = [&](const std::string& heading) {
      return heading + std::string(heading_width - width_of(heading), ' ');
    };
    std::string line = start(grid.corner);
    for (const auto& [index, width] : widths) {
      line += padded(std::to_string(index), 2 + width);
    }
    sheet_.gap();
    sheet_.line(2, prose(line));
    for (const TableRow& row : std::span(grid.rows).first(shown)) {
      line = start(row.heading);
      for (const auto& [index, width] : widths) {
        const auto found = row.values.find(index);
        const bool listed = found != row.values.end();
        line += padded(listed ? found->second : "0", 2 + width);
        withheld_ -= listed ? 1 : 0;
      }
      sheet_.line(2, prose(line));
    }
  }

  const Schema& schema_;
  Glossary glossary_;
  bool all_;
  Sheet sheet_;
  std::vector<std::string> scalars_;
  std::map<SymbolId, Grid> grids_;
  std::map<std::pair<SymbolId, std::string>, std::size_t> rows_;  // their positions in the grids
  std::size_t room_ = max_short_rows;
  std::size_t withheld_ = 0;
  bool has_truths_ = false;
};

}  // namespace

std::vector<std::string> table(const Schema& schema, const Model& model, bool all) {
  return ModelTable(schema, model, all).lines();
}

}  // namespace stabcert::explanation
