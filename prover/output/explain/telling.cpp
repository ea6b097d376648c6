#include "prover/output/explain/telling.hpp"

#include <algorithm>
#include <array>

namespace stabcert::explanation {
namespace {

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

}  // namespace

Telling::Telling(Claims& claims, const Glossary& glossary, const Detail& detail)
    : glossary_(glossary),
      claims_(claims),
      schema_(claims_.schema()),
      detail_(detail),
      lexicon_(schema_, glossary_.spellings, detail.all) {}

std::string Telling::label(PartId id) const {
  const bool alone = claims_.all()[id.claim].parts.size() == 1;
  if (claims_.all().size() == 1) {
    return alone ? "the claim" : "(" + letters_for(id.part) + ")";
  }
  const std::string number = std::to_string(id.claim + 1);
  return alone ? "claim " + number : "(" + number + letters_for(id.part) + ")";
}

std::vector<Math> Telling::texts(const Wording& wording, std::span<const Linear> expressions) {
  return mapped(expressions, [&](const Linear& each) { return wording.notation().linear(each); });
}

Math Telling::part_text(const Wording& wording, PartId id,
                        std::span<const Linear> arguments) const {
  return wording.clause(mapped(claims_[id].clause, [&](const Literal& literal) {
    return wording.notation().instance(literal, arguments);
  }));
}

void Telling::write_some(std::size_t count, std::size_t most, std::size_t indent,
                         const std::string& noun, const std::function<void(std::size_t)>& write) {
  for (std::size_t j = 0; j < std::min(count, most); ++j) {
    write(j);
  }
  if (count > most) {
    sheet_.line(indent, "… and " + counted(count - most, "more " + noun));
    abridged_ = true;
  }
}

Math Telling::at_text(const Wording& wording, std::span<const Linear> arguments,
                      std::span<const Linear> other) {
  if (arguments.size() > 1 && arguments.size() == other.size() &&
      std::ranges::equal(arguments.first(other.size() - 1), other.first(other.size() - 1))) {
    arguments = arguments.last(1);
  }
  const Math list = join(texts(wording, arguments), ", ");
  return arguments.size() == 1 ? list : "(" + list + ")";
}

// " at k-1". Of the arguments (m, k-1), m is left out if the claim calls its first argument m too.
Math Telling::appeal_text(const Wording& wording, const Appeal& appeal) const {
  const std::size_t arity = appeal.arguments.size();
  if (arity == 0) {
    return "";
  }
  const std::vector<Linear> own = locals(arity);
  const bool same_names = texts(wording, std::span(own).first(arity - 1)) ==
                          texts(Wording(lexicon_, arity), std::span(own).first(arity - 1));
  return " at " + at_text(wording, appeal.arguments, same_names ? own : std::vector<Linear>{});
}

// "(a) and (b) at k", "claim 2 at n"
std::vector<Math> Telling::appeals_text(const Wording& wording,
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

Math Telling::source_text(const Fact& fact) const {
  if (fact.kind != Fact::Kind::assertion) {
    return "definition";
  }
  if (glossary_.is_translation()) {
    return glossary_.assertions.contains(fact.line)   ? "asserted"
           : fact.is_iterated || is_equivalence(fact) ? "definition"
           : glossary_.is_about_traces                ? "outside the trace"
           : is_constraint(fact)                      ? "widths are positive"
                                                      : "definition";
  }
  Math text = fact.line == 0 ? "the text" : "line " + std::to_string(fact.line);
  if (!fact.call.empty()) {
    const std::string& part = claims_.origins().parts()[*fact.part].text;
    text += ", in " + prose(part.starts_with(fact.call) && width_of(part) <= 28 ? part : fact.call);
  }
  return text;
}

// The facts of one place that make an equivalence or an equation together are one fact.
std::vector<Fact> Telling::merged_facts(const std::set<Fact>& facts) {
  std::vector<Fact> result;
  for (auto first = facts.begin(); first != facts.end();) {
    const auto end = std::find_if(first, facts.end(), [&](const Fact& fact) {
      return fact.kind != first->kind || fact.line != first->line || fact.part != first->part ||
             fact.call != first->call;
    });
    if (first->kind == Fact::Kind::rule) {
      result.insert(result.end(), first, end);
    } else {
      const auto clauses = mapped(std::vector(first, end), &Fact::clause);
      for (Merged& merged : merge_clauses(schema_, clauses)) {
        result.push_back(*first);
        result.back().clause = std::move(merged.clause);
      }
    }
    first = end;
  }
  return result;
}

Math Telling::fact_text(const Wording& wording, const Fact& fact) {
  if (fact.kind == Fact::Kind::rule) {
    return wording.formula(fact.clause[0]) + " := " + wording.formula(fact.clause[1]);
  }
  // At n = 0, the constraint n ≥ 1 is not to read 0 ≥ 1.
  return is_constraint(fact) ? Wording(lexicon_, 0).formula(fact.clause[0])
                             : wording.clause(fact.clause);
}

bool Telling::is_constraint(const Fact& fact) const {
  return fact.clause.size() == 1 && fact.clause[0].atom.indices.empty() &&
         means<Comparison>(schema_[fact.clause[0].atom.symbol]);
}

bool Telling::is_equivalence(const Fact& fact) const {
  return fact.clause.size() == 1 && means<Xor>(schema_[fact.clause[0].atom.symbol]);
}

// In a translation, a law such as [F p]_i ↔ p_i ∨ [F p]_{i+1}. The short form leaves it out, since
// the author of the file knows what F means.
bool Telling::is_operator_law(const Fact& fact) const {
  return glossary_.is_translation() && !glossary_.assertions.contains(fact.line) &&
         is_equivalence(fact) && !fact.clause[0].atom.indices.empty();
}

void Telling::write_reasons(std::size_t indent, const Math& start, const Math& goal,
                            const Reasons& reasons, const Wording& wording) {
  const Math head = start + goal;
  std::vector<Fact> facts = merged_facts(reasons.facts);
  std::vector<std::string> ways;
  if (!detail_.all &&
      std::erase_if(facts, [this](const Fact& fact) { return is_operator_law(fact); }) > 0) {
    ways.emplace_back("the meaning of the operators");
    has_laws_ = true;
  }
  if (reasons.arithmetic) {
    ways.emplace_back("arithmetic");
  }
  if (reasons.equality) {
    ways.emplace_back("equality");
  }
  const Math means = ways.empty() ? "" : " by " + enumerated(ways);
  if (reasons.appeals.empty() && facts.empty()) {
    sheet_.line(indent, head + (goal.ends_with("contradiction") ? " follows" : " holds") +
                            (!means.empty()        ? means + "."
                             : reasons.empty_range ? ", as a range is empty."
                                                   : " by logic alone."));
  } else if (reasons.appeals.empty() && facts.size() == 1 && goal == fact_text(wording, facts[0])) {
    sheet_.line(indent, head + " is given.", source_text(facts[0]));
    return;
  } else if (const auto appeal = reasons.appeals.begin();
             facts.empty() && reasons.appeals.size() == 1 &&
             goal == part_text(wording, appeal->part, appeal->arguments)) {
    sheet_.line(indent, head + " is " + label(appeal->part) + appeal_text(wording, *appeal) + ".");
    return;
  } else {
    write_list(indent, head + " follows" + means + " from", reasons, facts, wording);
  }
  for (const Clause& lemma : detail_.all ? reasons.lemmas : std::set<Clause>{}) {
    sheet_.line(indent + 4, wording.clause(lemma), "true in the theory");
  }
  has_lemmas_ = has_lemmas_ || !reasons.lemmas.empty();
}

void Telling::write_list(std::size_t indent, const Math& head, const Reasons& reasons,
                         const std::vector<Fact>& facts, const Wording& wording) {
  const bool repeats =
      detail_.proofs == Detail::Proofs::rows && reasons.appeals.size() <= detail_.facts;
  std::vector<Math> named = repeats ? std::vector<Math>{} : appeals_text(wording, reasons.appeals);
  const std::size_t shown = std::min(facts.size(), detail_.facts);
  if (shown == 0 && !facts.empty()) {
    const std::string sources = sources_text(facts);
    named.push_back(sources.empty() ? counted(facts.size(), "fact") : sources);
    abridged_ = true;
  }
  const Math list = shown > 0 && named.size() <= 6 ? join(named, ", ") : enumerated(named, 6);
  sheet_.line(indent, head + (named.empty() ? "" : " " + list + (shown > 0 ? " and" : ".")));
  for (const Appeal& appeal : repeats ? reasons.appeals : std::set<Appeal>{}) {
    sheet_.line(indent + 4, part_text(wording, appeal.part, appeal.arguments),
                label(appeal.part) + appeal_text(wording, appeal));
  }
  for (const Fact& fact : std::span(facts).first(shown)) {
    sheet_.line(indent + 4, fact_text(wording, fact), source_text(fact));
  }
  if (shown > 0 && shown < facts.size()) {
    const std::string sources = sources_text(std::span(facts).subspan(shown));
    sheet_.line(indent + 4, "… and " + counted(facts.size() - shown, "more fact") +
                                (sources.empty() ? "" : " of " + sources));
    abridged_ = true;
  }
}

std::string Telling::sources_text(std::span<const Fact> facts) const {
  std::set<std::size_t> lines;
  for (const Fact& fact : facts) {
    lines.insert(fact.kind == Fact::Kind::rule ? schema_[fact.clause[0].atom.symbol].place.line
                                               : fact.line);
  }
  return glossary_.is_translation() || lines.contains(0) ? "" : lines_text(lines);
}

void Telling::write_opening() {
  sheet_.line(0, "The schema has no model, whatever " + enumerated(schema_.parameters) +
                     (schema_.parameters.size() == 1 ? " is." : " are.") +
                     " Suppose that it had one.");
  if (glossary_.is_translation()) {
    sheet_.line(
        0, prose(glossary_.preface) +
               (glossary_.is_about_traces ? " [F p]_i says that F p holds at instant i." : ""));
  }
}

// If not all claims fit, the first are left out: the contradiction rests on the last.
std::size_t Telling::write_unshown(std::size_t count, const std::string& noun) {
  const std::size_t first = count - std::min(count, detail_.claims);
  if (first > 0) {
    sheet_.gap();
    sheet_.line(0, "The first " + (first == 1 ? noun + " is" : counted(first, noun) + " are") +
                       " not shown.");
    abridged_ = true;
  }
  return first;
}

void Telling::write_closing() {
  sheet_.gap();
  for (const Math& line : lexicon_.abbreviations()) {
    sheet_.line(0, line + ".");
  }
  write_used_parts();
  write_omissions();
}

void Telling::write_used_parts() {
  const Origins& origins = claims_.origins();
  const std::vector<std::size_t> used = origins.used_parts(claims_.refutation());
  std::array<std::vector<std::string>, 2> quotes;  // of the parts that are not used, and are
  const auto quote = [&](const std::string& text) {
    return prose(detail_.all ? text : cut_to(text, 96));
  };
  std::set<std::size_t> used_lines;
  for (std::size_t j = 0; j < origins.parts().size(); ++j) {
    const TopPart& part = origins.parts()[j];
    const bool is_used = std::ranges::binary_search(used, j);
    if (!glossary_.is_translation()) {
      quotes.at(is_used ? 1 : 0)
          .push_back("line " + std::to_string(part.place.line) + ":  " + quote(part.text));
    } else if (is_used) {
      used_lines.insert(part.place.line);
    }
  }
  for (const auto& [line, text] : glossary_.assertions) {
    quotes.at(used_lines.count(line)).push_back(quote(text));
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
  write_some(listed.size(), detail_.quoted, 4, "part",
             [&](std::size_t j) { sheet_.line(4, listed[j]); });
}

void Telling::write_omissions() {
  sheet_.line(0, "Left out: the single resolutions. `stab show` lists them.");
  std::vector<std::string> omitted;
  if (abridged_ || lexicon_.has_withheld()) {
    omitted.emplace_back("what is only summed up above");
  }
  if (has_laws_) {
    omitted.emplace_back("the laws of the operators");
  }
  if (has_lemmas_ && !detail_.all) {
    omitted.emplace_back("the lemmas of the theory");
  }
  if (!omitted.empty()) {
    sheet_.line(0, "Left out: " + enumerated(omitted) + ". See `stab explain --all`.");
  }
}

}  // namespace stabcert::explanation
