// One telling of a refutation, at some level of detail: how it refers to claims and to the text,
// and how it lists the reasons for a formula.
#pragma once

#include "prover/output/explain/glossary.hpp"
#include "prover/output/explain/reasons.hpp"
#include "prover/output/explain/sheet.hpp"
#include "prover/output/explain/wording.hpp"

namespace stabcert::explanation {

// How much is told.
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
  bool all = false;               // with the theory's lemmas and the laws of a translation
};

// What argument.cpp and outline.cpp share.
class Telling {
 public:
  Telling(Claims& claims, const Glossary& glossary, const Detail& detail);

 protected:
  [[nodiscard]] std::string label(PartId id) const;  // "(a)", "(2b)", "claim 2" or "the claim"
  [[nodiscard]] Math part_text(const Wording& wording, PartId id,
                               std::span<const Linear> arguments) const;
  static std::vector<Math> texts(const Wording& wording, std::span<const Linear> expressions);

  // The arguments, or only the last if `other` has the same first ones.
  static Math at_text(const Wording& wording, std::span<const Linear> arguments,
                      std::span<const Linear> other);

  // "START GOAL follows from", and the reasons.
  void write_reasons(std::size_t indent, const Math& start, const Math& goal,
                     const Reasons& reasons, const Wording& wording);

  // Calls write(j) for the first `most` of `count` things, and adds "… and 3 more cases".
  void write_some(std::size_t count, std::size_t most, std::size_t indent, const std::string& noun,
                  const std::function<void(std::size_t)>& write);

  [[nodiscard]] Math source_text(const Fact& fact) const;  // "line 4, in Add(A, B, C, S)"
  void write_opening();
  std::size_t write_unshown(std::size_t count, const std::string& noun);  // returns how many
  void write_closing();  // the abbreviations, the parts that are used, and what is left out

  const Glossary& glossary_;
  Claims& claims_;
  Schema& schema_;
  Detail detail_;
  mutable Lexicon lexicon_;  // which remembers the abbreviations that are asked for
  Sheet sheet_;
  bool abridged_ = false;

 private:
  [[nodiscard]] Math appeal_text(const Wording& wording, const Appeal& appeal) const;
  [[nodiscard]] std::vector<Math> appeals_text(const Wording& wording,
                                               const std::set<Appeal>& appeals) const;
  void write_used_parts();
  void write_omissions();
  [[nodiscard]] std::string sources_text(std::span<const Fact> facts) const;
  std::vector<Fact> merged_facts(const std::set<Fact>& facts);
  Math fact_text(const Wording& wording, const Fact& fact);
  [[nodiscard]] bool is_constraint(const Fact& fact) const;
  [[nodiscard]] bool is_equivalence(const Fact& fact) const;
  [[nodiscard]] bool is_operator_law(const Fact& fact) const;
  void write_list(std::size_t indent, const Math& head, const Reasons& reasons,
                  const std::vector<Fact>& facts, const Wording& wording);

  bool has_lemmas_ = false;
  bool has_laws_ = false;
};

// The lines that explain a refutation claim by claim.
std::vector<std::string> argument(Claims& claims, const Glossary& glossary, const Detail& detail);

// The same lemma by lemma, or no lines if it has no lemmas.
std::vector<std::string> outline(Claims& claims, const Glossary& glossary, const Detail& detail);

}  // namespace stabcert::explanation
