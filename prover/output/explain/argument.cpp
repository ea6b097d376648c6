// A refutation told claim by claim: each with its cases, and then the contradiction.
#include <algorithm>
#include <array>

#include "prover/output/explain/telling.hpp"

namespace stabcert::explanation {
namespace {

// Below the greatest detail, a proof says "This" for a formula of its claim that is wider.
constexpr std::size_t max_repeated_width = 48;

// Proving the parts of a claim one by one walks its rule once for each.
constexpr std::size_t max_steps_walked = 20'000'000;

class Argument : Telling {
 public:
  using Telling::Telling;

  std::vector<std::string> lines() && {
    const std::size_t count = claims_.all().size();
    write_opening();
    const std::size_t first = write_unshown(count, "claim");
    for (std::size_t j = first; j < count; ++j) {
      write_claim(j, count - j <= detail_.proved);
    }
    write_contradiction();
    write_closing();
    return sheet_.lines();
  }

 private:
  // The label with which a line starts. A claim of one part needs none.
  [[nodiscard]] std::string mark(PartId id) const {
    return claims_.all()[id.claim].parts.size() == 1 ? "" : label(id) + " ";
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
    if (claim.parts.size() == 1) {
      sheet_.line(0, head + "  " + wording.clause(claim.parts[0].clause));
    } else {
      sheet_.line(0, head);
      write_some(claim.parts.size(), detail_.parts, 4, "formula", [&](std::size_t j) {
        sheet_.line(4, mark({position, j}) + wording.clause(claim.parts[j].clause));
      });
    }
    abridged_ = abridged_ || !with_proof;
    const std::size_t cases = with_proof ? claims_.cases(claim.first).size() : 0;
    write_some(cases, detail_.cases, 2, "case", [&](std::size_t j) { write_case(position, j); });
  }

  // "n = 2m+1, m ≥ 3", or "k = 0". A shift of k is no condition: it shows in the formulas.
  static Math case_text(const Wording& wording, std::size_t arity, const Pattern& pattern) {
    std::vector<Math> pieces;
    const auto equation = [&](const Linear& left, const Linear& right) {
      const Math text = wording.notation().equation(left, right);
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
    const Pattern& pattern = claims_.cases(claim.first)[which];
    const Wording wording(lexicon_, claim.arity, pattern.substitution);
    const std::vector<Linear> arguments = pattern.apply(locals(claim.arity));
    const bool apart = detail_.proofs != Detail::Proofs::together &&
                       claim.parts.size() <= detail_.parts &&
                       claim.parts.size() * pattern.rule->steps.size() <= max_steps_walked;
    // A symbol's conclusions are walked together unless each has its own list.
    std::map<std::pair<std::size_t, DeltaId>, std::vector<std::size_t>> walks;
    for (std::size_t j = 0; j < claim.parts.size(); ++j) {
      for (const auto& [symbol, conclusion] : claim.parts[j].conclusions) {
        walks[{apart ? j : 0, symbol}].push_back(conclusion);
      }
    }
    std::vector<Reasons> reasons(apart ? claim.parts.size() : 1);
    for (const auto& [key, results] : walks) {
      const auto [list, symbol] = key;
      add_reasons(claims_, symbol, claims_.cases(symbol)[which], results, reasons[list]);
    }
    const Math head = case_head(position, pattern, wording, reasons);
    const auto goal = [&](std::size_t part) {
      const Math text = part_text(wording, {position, part}, arguments);
      const bool is_new = arguments != locals(claim.arity) || !pattern.equations.empty();
      return (is_new || claim.parts.size() > 1) && (detail_.proofs == Detail::Proofs::rows ||
                                                    width_of(to_text(text)) <= max_repeated_width)
                 ? text
                 : "This";
    };
    if (claim.parts.size() == 1) {
      write_reasons(2, head + " ", goal(0), reasons[0], wording);
    } else if (!apart) {
      write_reasons(2, head + " ", "Each part", reasons[0], wording);
    } else {
      sheet_.line(2, head);
      std::vector<std::string> unchanged;
      for (std::size_t j = 0; j < claim.parts.size(); ++j) {
        const auto appeal = reasons[j].appeals.begin();
        if (reasons[j].appeals.size() == 1 && appeal->part == PartId{position, j} &&
            part_text(wording, appeal->part, appeal->arguments) ==
                part_text(wording, appeal->part, arguments)) {
          unchanged.push_back(label({position, j}));
        } else {
          write_reasons(4, mark({position, j}), goal(j), reasons[j], wording);
        }
      }
      if (!unchanged.empty()) {
        sheet_.line(4, enumerated(unchanged) +
                           (unchanged.size() == 1 ? " stays as it is." : " stay as they are."));
      }
    }
  }

  // "Step from k to k+1." if the case rests on its own claim, "Base, k = 0." if only another does.
  [[nodiscard]] Math case_head(std::size_t position, const Pattern& pattern, const Wording& wording,
                               const std::vector<Reasons>& reasons) const {
    const Claim& claim = claims_.all()[position];
    const std::vector<Linear> arguments = pattern.apply(locals(claim.arity));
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
    // A symbol that calls itself must have a measure that is no constant.
    const bool is_base =
        claim.arity > 0 &&
        !std::ranges::all_of(claims_.symbol(claim.first).measure, &Linear::is_constant);
    return condition.empty() ? "Proof." : (is_base ? "Base, " : "Case ") + condition + ".";
  }

  // Single values of a parameter are mostly the small ones that the induction leaves out. Where
  // they are many, they share a line.
  void write_contradiction() {
    const std::vector<Pattern>& cases = claims_.cases(claims_.goal());
    const auto is_single = [&](const Pattern& pattern) {
      return pattern.equations.size() == 1 &&
             pattern.equations[0].first == parameter(main_parameter(schema_)) &&
             pattern.equations[0].second.is_constant() && pattern.conditions.empty() &&
             steps_in<Call>(*pattern.rule).empty();
    };
    const auto singles = static_cast<std::size_t>(std::ranges::count_if(cases, is_single));
    const bool lumped = !detail_.all && (singles > 2 || cases.size() > detail_.cases);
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
      const auto numbers = mapped(values, [](Integer value) { return std::to_string(value); });
      sheet_.line(2, "For " + schema_.parameters[main_parameter(schema_)] + " = " +
                         enumerated(numbers, 8) +
                         " the instance is refuted directly, without a claim.");
      abridged_ = true;
    }
    write_some(told.size(), detail_.cases, 2, "case", [&](std::size_t j) {
      const Wording wording(lexicon_, 0, told[j]->substitution);
      Reasons reasons;
      add_reasons(claims_, claims_.goal(), *told[j], std::array<std::size_t, 1>{0}, reasons);
      const Math condition = case_text(wording, 0, *told[j]);
      write_reasons(cases.size() > 1 ? 2 : 0,
                    cases.size() > 1 ? "If " + condition + ", a " : "Conclusion. A ",
                    "contradiction", reasons, wording);
    });
  }
};

}  // namespace

std::vector<std::string> argument(Claims& claims, const Glossary& glossary, const Detail& detail) {
  return Argument(claims, glossary, detail).lines();
}

}  // namespace stabcert::explanation
