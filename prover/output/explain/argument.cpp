#include "prover/output/explain/argument.hpp"

#include <algorithm>
#include <array>

#include "prover/output/explain/glossary.hpp"
#include "prover/output/explain/reasons.hpp"
#include "prover/output/explain/sheet.hpp"
#include "prover/output/explain/wording.hpp"

namespace stabcert::explanation {
namespace {

// How much is told. The short form takes the first of `details` with which it fits the page.
struct Detail {
  enum class Proofs : std::uint8_t {
    rows,      // for each part of a claim, a line for each reason
    labels,    // the same, with the claims among the reasons named and not repeated
    together,  // one list of reasons for all the parts
  };
  Proofs proofs = Proofs::rows;
  std::size_t facts = SIZE_MAX;   // in one list of reasons
  std::size_t parts = SIZE_MAX;   // of one claim
  std::size_t cases = SIZE_MAX;   // of one claim, or of the contradiction
  std::size_t claims = SIZE_MAX;  // that are stated
  std::size_t proved = SIZE_MAX;  // of those, how many have their proofs
  std::size_t quoted = SIZE_MAX;  // parts of the text
  bool lemmas = false;            // of the theory
};

constexpr Detail everything{.lemmas = true};
constexpr auto details = std::to_array<Detail>({
    {Detail::Proofs::rows, 12, 12, 6, 8, 8, 12},
    {Detail::Proofs::labels, 12, 12, 4, 8, 8, 8},
    {Detail::Proofs::together, 14, 16, 4, 8, 8, 8},
    {Detail::Proofs::together, 8, 14, 3, 8, 8, 6},
    {Detail::Proofs::together, 4, 12, 3, 8, 8, 5},
    {Detail::Proofs::together, 0, 12, 3, 8, 8, 5},
    {Detail::Proofs::together, 0, 8, 2, 8, 3, 4},
    {Detail::Proofs::together, 0, 4, 2, 6, 1, 3},
    {Detail::Proofs::together, 0, 2, 2, 3, 0, 2},
    {Detail::Proofs::together, 0, 1, 1, 1, 0, 1},
});

// A longer formula of a claim is written again in its proof only if there is room.
constexpr std::size_t max_repeated_width = 48;

// Proving the parts of a claim one by one walks its rule once for each.
constexpr std::size_t max_steps_walked = 20'000'000;

// a, b, ..., z, aa, ab, ...
std::string letters_for(std::size_t position) {
  const std::string last(1, static_cast<char>('a' + position % 26));
  return position < 26 ? last : letters_for(position / 26 - 1) + last;
}

// "lines 2, 4-7"
std::string lines_text(const std::set<std::size_t>& lines) {
  std::vector<std::string> runs;
  for (auto at = lines.begin(); at != lines.end(); ++at) {
    const std::size_t first = *at;
    while (std::next(at) != lines.end() && *std::next(at) == *at + 1) {
      ++at;
    }
    runs.push_back(std::to_string(first) + (*at == first ? "" : "-" + std::to_string(*at)));
  }
  return (lines.size() == 1 ? "line " : "lines ") + enumerated(runs, 8);
}

// What stays the same at every detail.
struct Material {
  const Refutation& refutation;
  Origins origins;
  Glossary glossary;
  Claims claims;
};

class Argument {
 public:
  Argument(Material& material, const Detail& detail)
      : refutation_(material.refutation),
        origins_(material.origins),
        glossary_(material.glossary),
        claims_(material.claims),
        schema_(claims_.schema()),
        detail_(detail),
        lexicon_(schema_, glossary_.spellings, detail.lemmas) {}

  std::vector<std::string> lines() && {
    const std::size_t count = claims_.all().size();
    sheet_.line(0, "The schema has no model, whatever " + enumerated(schema_.parameters) +
                       (schema_.parameters.size() == 1 ? " is." : " are.") +
                       " Suppose that it had one.");
    if (glossary_.is_translation()) {
      sheet_.line(0, prose(glossary_.preface) +
                         " [TEXT]_i is the value of TEXT at index i, by the schema's comments.");
    }
    // The last claims are those that the contradiction rests on.
    const std::size_t first = count - std::min(count, detail_.claims);
    if (first > 0) {
      sheet_.gap();
      sheet_.line(0, (first == 1 ? "Claim 1 is" : "Claims 1 to " + std::to_string(first) + " are") +
                         " not shown.");
      abridged_ = true;
    }
    for (std::size_t j = first; j < count; ++j) {
      write_claim(j, count - j <= detail_.proved);
    }
    write_contradiction();
    sheet_.gap();
    for (const Math& line : lexicon_.abbreviations()) {
      sheet_.line(0, line + ".");
    }
    write_used_parts();
    write_omissions();
    return sheet_.lines();
  }

 private:
  [[nodiscard]] std::string label(PartId id) const {
    const bool alone = claims_.all()[id.claim].parts.size() == 1;
    if (claims_.all().size() == 1) {
      return alone ? "the claim" : "(" + letters_for(id.part) + ")";
    }
    const std::string number = std::to_string(id.claim + 1);
    return alone ? "claim " + number : "(" + number + letters_for(id.part) + ")";
  }

  // The label with which a line starts. A claim of one part needs none.
  [[nodiscard]] std::string mark(PartId id) const {
    return claims_.all()[id.claim].parts.size() == 1 ? "" : label(id) + " ";
  }

  static std::vector<Math> texts(const Wording& wording, std::span<const Linear> expressions) {
    std::vector<Math> result;
    for (const Linear& expression : expressions) {
      result.push_back(wording.notation().linear(expression));
    }
    return result;
  }

  [[nodiscard]] Math part_text(const Wording& wording, PartId id,
                               std::span<const Linear> arguments) const {
    Clause clause;
    for (const Literal& literal : claims_[id].merged.clause) {
      clause.push_back(wording.notation().instance(literal, arguments));
    }
    return wording.clause(clause);
  }

  static std::vector<Linear> own_arguments(std::size_t arity, const Pattern& pattern) {
    std::vector<Linear> arguments = locals(arity);
    for (Linear& argument : arguments) {
      argument = pattern.apply(argument);
    }
    return arguments;
  }

  void write_claim(std::size_t position, bool with_proof) {
    const Claim& claim = claims_.all()[position];
    const Wording wording(lexicon_, claim.arity);
    const Math range = wording.conditions(claim.guard);
    Math head =
        claims_.all().size() == 1 ? "Claim." : "Claim " + std::to_string(position + 1) + ".";
    if (claim.arity > 0) {
      head += (claim.arity == 1 ? " For every " : " For all ") +
              enumerated(texts(wording, locals(claim.arity))) +
              (range.empty() ? ":" : " with " + range + ":");
    } else if (!range.empty()) {
      head += " If " + range + ":";
    }
    sheet_.gap();
    const std::size_t shown = std::min(claim.parts.size(), detail_.parts);
    if (claim.parts.size() == 1) {
      sheet_.line(0, head + "  " + wording.clause(claim.parts[0].merged.clause));
    } else {
      sheet_.line(0, head);
      for (std::size_t j = 0; j < shown; ++j) {
        sheet_.line(4, mark({position, j}) + wording.clause(claim.parts[j].merged.clause));
      }
      more(4, claim.parts.size() - shown, "formula");
    }
    abridged_ = abridged_ || !with_proof;
    const std::size_t cases = with_proof ? claims_.cases(claim.parts[0].symbol).size() : 0;
    for (std::size_t j = 0; j < std::min(cases, detail_.cases); ++j) {
      write_case(position, j);
    }
    more(2, cases - std::min(cases, detail_.cases), "case");
  }

  void more(std::size_t indent, std::size_t count, const std::string& noun) {
    if (count > 0) {
      sheet_.line(indent, "… and " + counted(count, "more " + noun));
      abridged_ = true;
    }
  }

  // "n = 2m+1, m ≥ 3", or "k = 0". A shift of k is no condition: it shows in the formulas.
  static Math case_text(const Wording& wording, std::size_t arity, const Pattern& pattern) {
    std::vector<Math> pieces;
    const auto equation = [&](const Linear& left, const Linear& right) {
      const Math text = wording.notation().linear(left) + " = " + wording.notation().linear(right);
      if (std::ranges::find(pieces, text) == pieces.end()) {
        pieces.push_back(text);
      }
    };
    for (std::size_t j = 0; j < arity; ++j) {
      if (pattern.apply(local(j)).coefficient(local(j)) == 0) {
        equation(local(j), pattern.apply(local(j)));
      }
    }
    for (const auto& [left, right] : pattern.equations) {
      equation(left, right);
    }
    if (const Math conditions = wording.conditions(pattern.conditions); !conditions.empty()) {
      pieces.push_back(conditions);
    }
    return join(pieces, ", ");
  }

  void write_case(std::size_t position, std::size_t which) {
    const Claim& claim = claims_.all()[position];
    const Pattern& pattern = claims_.cases(claim.parts[0].symbol)[which];
    const Wording wording(lexicon_, claim.arity, pattern.substitution);
    const std::vector<Linear> arguments = own_arguments(claim.arity, pattern);
    const bool apart = detail_.proofs != Detail::Proofs::together &&
                       claim.parts.size() <= detail_.parts &&
                       claim.parts.size() * pattern.rule->steps.size() <= max_steps_walked;
    // A symbol's conclusions are walked together unless each has its own list.
    std::map<std::pair<std::size_t, DeltaId>, std::vector<std::size_t>> walks;
    for (std::size_t j = 0; j < claim.parts.size(); ++j) {
      std::ranges::copy(claim.parts[j].merged.members,
                        std::back_inserter(walks[{apart ? j : 0, claim.parts[j].symbol}]));
    }
    std::vector<Reasons> reasons(apart ? claim.parts.size() : 1);
    for (const auto& [key, results] : walks) {
      const auto [list, symbol] = key;
      add_reasons(claims_, origins_, symbol, claims_.cases(symbol)[which], results, reasons[list]);
    }
    const Math head = case_head(position, pattern, wording, reasons);
    const auto goal = [&](std::size_t part) {
      const Math text = part_text(wording, {position, part}, arguments);
      return detail_.proofs == Detail::Proofs::rows || width_of(to_text(text)) <= max_repeated_width
                 ? text
                 : "This";
    };
    if (claim.parts.size() == 1) {
      write_reasons(2, head + " ", goal(0), reasons[0], wording);
    } else if (!apart) {
      write_reasons(2, head + " ", "Each part", reasons[0], wording);
    } else {
      sheet_.line(2, head);
      for (std::size_t j = 0; j < claim.parts.size(); ++j) {
        write_reasons(4, mark({position, j}), goal(j), reasons[j], wording);
      }
    }
  }

  // A case is a step if it rests on its own claim, and a base if only another case does.
  [[nodiscard]] Math case_head(std::size_t position, const Pattern& pattern, const Wording& wording,
                               const std::vector<Reasons>& reasons) const {
    const Claim& claim = claims_.all()[position];
    const std::vector<Linear> arguments = own_arguments(claim.arity, pattern);
    std::set<std::vector<Linear>> hypotheses;
    for (const Reasons& each : reasons) {
      for (const Appeal& appeal : each.appeals) {
        if (appeal.part.claim == position && appeal.arguments != arguments) {
          hypotheses.insert(appeal.arguments);
        }
      }
    }
    // Every case of a claim over residues has the equation for n, which the claim has stated.
    Pattern own = pattern;
    std::erase_if(own.equations, [&](const auto& equation) {
      return std::ranges::count(claim.guard, equation.first - equation.second) != 0;
    });
    const Math condition = case_text(wording, claim.arity, own);
    const Math suffix = condition.empty() ? "." : ", if " + condition + ".";
    if (hypotheses.size() == 1 && claim.arity > 0) {
      return "Step from " + at_text(wording, *hypotheses.begin(), arguments) + " to " +
             at_text(wording, arguments, *hypotheses.begin()) + suffix;
    }
    if (!hypotheses.empty()) {
      return "Step to " + at_text(wording, arguments, {}) + suffix;
    }
    if (claim.arity > 0 && arguments.back() != local(claim.arity - 1) &&
        arguments.back().coefficient(local(claim.arity - 1)) != 0) {
      return "At " + wording.notation().linear(arguments.back()) + suffix;
    }
    const bool is_base = claim.arity > 0 && is_induction(claim);
    return condition.empty() ? "Proof." : (is_base ? "Base, " : "Case ") + condition + ".";
  }

  // The arguments, without the first ones as far as `other` has the same.
  static Math at_text(const Wording& wording, std::span<const Linear> arguments,
                      std::span<const Linear> other) {
    if (arguments.size() > 1 && arguments.size() == other.size() &&
        std::ranges::equal(arguments.first(other.size() - 1), other.first(other.size() - 1))) {
      arguments = arguments.last(1);
    }
    const Math list = join(texts(wording, arguments), ", ");
    return arguments.size() == 1 ? list : "(" + list + ")";
  }

  // Whether its symbols have a measure that is no constant, as one that calls itself must.
  [[nodiscard]] bool is_induction(const Claim& claim) const {
    return !std::ranges::all_of(claims_.symbol(claim.parts[0].symbol).measure,
                                &Linear::is_constant);
  }

  [[nodiscard]] Math appeal_text(const Wording& wording, const Appeal& appeal) const {
    return appeal.arguments.empty()
               ? ""
               : " at " + at_text(wording, appeal.arguments, locals(appeal.arguments.size()));
  }

  // "(a) and (b) at k", "claim 2 at n"
  [[nodiscard]] std::vector<Math> appeals_text(const Wording& wording,
                                               const std::set<Appeal>& appeals) const {
    std::map<std::pair<std::size_t, Math>, std::vector<std::string>> groups;
    for (const Appeal& appeal : appeals) {
      groups[{appeal.part.claim, appeal_text(wording, appeal)}].push_back(label(appeal.part));
    }
    std::vector<Math> result;
    for (const auto& [key, labels] : groups) {
      const bool is_whole =
          labels.size() > 2 && labels.size() == claims_.all()[key.first].parts.size();
      const std::string whole =
          claims_.all().size() == 1 ? "the claim" : "claim " + std::to_string(key.first + 1);
      result.push_back((is_whole || labels.size() > 8 ? whole : join(labels, ", ")) + key.second);
    }
    return result;
  }

  [[nodiscard]] Math source_text(const Fact& fact) const {
    if (fact.kind == Fact::Kind::rule) {
      return "definition";
    }
    if (glossary_.is_translation()) {
      return glossary_.assertions.contains(fact.line) ? "asserted" : "definition";
    }
    Math text = fact.line == 0 ? "the text" : "line " + std::to_string(fact.line);
    if (!fact.call.empty()) {
      const std::string& part = origins_.parts()[*fact.part].text;
      text +=
          ", in " + prose(part.starts_with(fact.call) && width_of(part) <= 28 ? part : fact.call);
    }
    return text;
  }

  // The facts of one place that make an equivalence or an equation together are one fact.
  std::vector<Fact> merged_facts(const std::set<Fact>& facts) {
    std::vector<Fact> result;
    for (auto first = facts.begin(); first != facts.end();) {
      const auto end = std::find_if(first, facts.end(), [&](const Fact& fact) {
        return fact.kind != first->kind || fact.line != first->line || fact.part != first->part ||
               fact.call != first->call;
      });
      if (first->kind == Fact::Kind::rule) {
        result.insert(result.end(), first, end);
      } else {
        std::vector<Clause> clauses;
        std::transform(first, end, std::back_inserter(clauses),
                       [](const Fact& fact) { return fact.clause; });
        for (Merged& merged : merge_clauses(schema_, clauses)) {
          result.push_back(*first);
          result.back().clause = std::move(merged.clause);
        }
      }
      first = end;
    }
    return result;
  }

  Math fact_text(const Wording& wording, const Fact& fact) {
    if (fact.kind == Fact::Kind::rule) {
      return wording.formula(fact.clause[0]) + " := " + wording.formula(fact.clause[1]);
    }
    // At n = 0, the constraint n ≥ 1 is not to read 0 ≥ 1.
    const bool is_constraint =
        fact.clause.size() == 1 && fact.clause[0].atom.indices.empty() &&
        std::holds_alternative<Comparison>(schema_[fact.clause[0].atom.symbol].meaning);
    return is_constraint ? Wording(lexicon_, 0).formula(fact.clause[0])
                         : wording.clause(fact.clause);
  }

  // "START GOAL follows from", and the reasons.
  void write_reasons(std::size_t indent, const Math& start, const Math& goal,
                     const Reasons& reasons, const Wording& wording) {
    const Math head = start + goal;
    const std::vector<Fact> facts = merged_facts(reasons.facts);
    const Math means = reasons.arithmetic && reasons.equality ? " by arithmetic and equality"
                       : reasons.arithmetic                   ? " by arithmetic"
                       : reasons.equality                     ? " by equality"
                                                              : "";
    if (reasons.appeals.empty() && facts.empty()) {
      sheet_.line(indent, head + (goal.ends_with("contradiction") ? " follows" : " holds") +
                              (!means.empty()        ? means + "."
                               : reasons.empty_range ? ", as a range is empty."
                                                     : " by logic alone."));
    } else if (reasons.appeals.empty() && facts.size() == 1 &&
               goal == fact_text(wording, facts[0])) {
      sheet_.line(indent, head + " is given.", source_text(facts[0]));
      return;
    } else if (const auto appeal = reasons.appeals.begin();
               facts.empty() && reasons.appeals.size() == 1 &&
               goal == part_text(wording, appeal->part, appeal->arguments)) {
      sheet_.line(indent,
                  head + " is " + label(appeal->part) + appeal_text(wording, *appeal) + ".");
      return;
    } else {
      write_list(indent, head + " follows" + means + " from", reasons, facts, wording);
    }
    for (const Clause& lemma : detail_.lemmas ? reasons.lemmas : std::set<Clause>{}) {
      sheet_.line(indent + 4, wording.clause(lemma), "true in the theory");
    }
    has_lemmas_ = has_lemmas_ || !reasons.lemmas.empty();
  }

  void write_list(std::size_t indent, const Math& head, const Reasons& reasons,
                  const std::vector<Fact>& facts, const Wording& wording) {
    const bool repeats =
        detail_.proofs == Detail::Proofs::rows && reasons.appeals.size() <= detail_.facts;
    std::vector<Math> named =
        repeats ? std::vector<Math>{} : appeals_text(wording, reasons.appeals);
    const std::size_t shown = std::min(facts.size(), detail_.facts);
    if (shown == 0 && !facts.empty()) {
      named.push_back(counted(facts.size(), "fact") + sources_text(facts));
      abridged_ = true;
    }
    const Math list = enumerated(named, 6);
    sheet_.line(indent, head + (named.empty() ? "" : " " + list + (shown > 0 ? " and" : ".")));
    for (const Appeal& appeal : repeats ? reasons.appeals : std::set<Appeal>{}) {
      sheet_.line(indent + 4, part_text(wording, appeal.part, appeal.arguments),
                  label(appeal.part) + appeal_text(wording, appeal));
    }
    for (const Fact& fact : std::span(facts).first(shown)) {
      sheet_.line(indent + 4, fact_text(wording, fact), source_text(fact));
    }
    if (shown > 0 && shown < facts.size()) {
      sheet_.line(indent + 4, "… and " + counted(facts.size() - shown, "more fact") +
                                  sources_text(std::span(facts).subspan(shown)));
      abridged_ = true;
    }
  }

  [[nodiscard]] std::string sources_text(std::span<const Fact> facts) const {
    std::set<std::size_t> lines;
    for (const Fact& fact : facts) {
      lines.insert(fact.kind == Fact::Kind::rule ? schema_[fact.clause[0].atom.symbol].place.line
                                                 : fact.line);
    }
    return glossary_.is_translation() || lines.contains(0) ? "" : " of " + lines_text(lines);
  }

  // Single values of a parameter are mostly the small ones that the induction leaves out. Where
  // they are many, they share a line.
  void write_contradiction() {
    const std::vector<Pattern>& cases = claims_.cases(claims_.goal());
    const auto is_single = [&](const Pattern& pattern) {
      return pattern.equations.size() == 1 &&
             pattern.equations[0].first == parameter(main_parameter(schema_)) &&
             pattern.equations[0].second.is_constant() && pattern.conditions.empty() &&
             std::ranges::none_of(pattern.rule->steps, [](const Step& step) {
               return std::holds_alternative<Call>(step);
             });
    };
    const auto singles = static_cast<std::size_t>(std::ranges::count_if(cases, is_single));
    const bool lumped = !detail_.lemmas && (singles > 2 || cases.size() > detail_.cases);
    std::vector<const Pattern*> told;
    std::set<Integer> values;
    for (const Pattern& pattern : cases) {
      if (lumped && is_single(pattern)) {
        values.insert(pattern.equations[0].second.constant);
      } else {
        told.push_back(&pattern);
      }
    }
    sheet_.gap();
    if (cases.size() > 1) {
      sheet_.line(0, "Conclusion, by cases.");
    }
    if (!values.empty()) {
      std::vector<Math> numbers;
      std::ranges::transform(values, std::back_inserter(numbers),
                             [](Integer value) { return std::to_string(value); });
      sheet_.line(2, "For " + schema_.parameters[main_parameter(schema_)] + " = " +
                         enumerated(numbers, 8) +
                         " the instance is refuted directly, without a claim.");
      abridged_ = true;
    }
    for (const Pattern* pattern : std::span(told).first(std::min(told.size(), detail_.cases))) {
      const Wording wording(lexicon_, 0, pattern->substitution);
      Reasons reasons;
      add_reasons(claims_, origins_, claims_.goal(), *pattern, std::array<std::size_t, 1>{0},
                  reasons);
      const Math condition = case_text(wording, 0, *pattern);
      write_reasons(cases.size() > 1 ? 2 : 0,
                    cases.size() > 1 ? "If " + condition + ", a " : "Conclusion. A ",
                    "contradiction", reasons, wording);
    }
    more(2, told.size() - std::min(told.size(), detail_.cases), "case");
  }

  void write_used_parts() {
    const std::vector<std::size_t> used = origins_.used_parts(refutation_);
    std::array<std::vector<std::string>, 2> quotes;  // of the parts that are not used, and are
    for (std::size_t j = 0; j < origins_.parts().size(); ++j) {
      const TopPart& part = origins_.parts()[j];
      const auto asserted = glossary_.assertions.find(part.place.line);
      if (glossary_.is_translation() && asserted == glossary_.assertions.end()) {
        continue;
      }
      const std::string& text = glossary_.is_translation() ? asserted->second : part.text;
      const std::string quote = prose(detail_.lemmas ? text : cut_to(text, 96));
      quotes.at(std::ranges::binary_search(used, j) ? 1 : 0)
          .push_back(glossary_.is_translation()
                         ? quote
                         : "line " + std::to_string(part.place.line) + ":  " + quote);
    }
    const std::size_t total = quotes[0].size() + quotes[1].size();
    sheet_.gap();
    if (quotes[0].empty()) {
      if (total > 1) {
        sheet_.line(0, "The proof uses " + (total == 2 ? "both" : "all " + std::to_string(total)) +
                           " top-level parts of the text.");
      }
      return;
    }
    // The shorter list says as much as the longer.
    const bool lists_used = quotes[1].size() <= quotes[0].size();
    const std::vector<std::string>& listed = quotes.at(lists_used ? 1 : 0);
    sheet_.line(0, "The proof uses " + std::to_string(quotes[1].size()) + " of the " +
                       counted(total, "top-level part") + " of the text" +
                       (lists_used ? ":" : ", all but:"));
    for (const std::string& quote :
         std::span(listed).first(std::min(listed.size(), detail_.quoted))) {
      sheet_.line(4, quote);
    }
    more(4, listed.size() - std::min(listed.size(), detail_.quoted), "part");
  }

  void write_omissions() {
    sheet_.line(0, "Left out: the single resolutions. `stab show` lists them.");
    const bool has_more = abridged_ || lexicon_.has_withheld();
    if (!detail_.lemmas && (has_more || has_lemmas_)) {
      sheet_.line(0, std::string("Left out: ") +
                         (has_more ? "the details that are only summed up above" : "") +
                         (has_more && has_lemmas_ ? ", and " : "") +
                         (has_lemmas_ ? "the lemmas of the theory" : "") +
                         ". `stab explain --all` has them.");
    }
  }

  const Refutation& refutation_;
  const Origins& origins_;
  const Glossary& glossary_;
  Claims& claims_;
  Schema& schema_;
  Detail detail_;
  Lexicon lexicon_;
  Sheet sheet_;
  bool abridged_ = false;
  bool has_lemmas_ = false;
};

}  // namespace

std::vector<std::string> argument(const Schema& schema, const Refutation& refutation, bool all) {
  Material material{refutation, Origins(schema), glossary_of(schema), Claims(schema, refutation)};
  if (all) {
    return Argument(material, everything).lines();
  }
  std::vector<std::string> lines;
  for (const Detail& detail : details) {
    lines = Argument(material, detail).lines();
    if (lines.size() <= page_height) {
      break;
    }
  }
  return lines;
}

}  // namespace stabcert::explanation
