#include "prover/output/explain/glossary.hpp"

#include "prover/core/origins.hpp"

namespace stabcert::explanation {

// The comment `// X1'_{i+1} stands for X q` says that the symbol at i+1 is the text at i.
Glossary glossary_of(const Schema& schema, bool whole) {
  const std::size_t max_width_in_place = whole ? SIZE_MAX : 56;
  constexpr std::string_view stands_for = " stands for ";
  Glossary glossary;
  glossary.is_about_traces = schema.text.starts_with("// LTL on finite traces.");
  if (!glossary.is_about_traces && !schema.text.starts_with("// Translated from SMT-LIB.")) {
    return glossary;
  }
  glossary.preface = visible(schema.text.substr(3, schema.text.find('\n') - 3));
  glossary.assertions = asserted_texts(schema.text);
  std::set<std::string> taken;
  for (const auto& [line, comment] : comments_in(schema.text)) {
    const std::size_t end = comment.find(' ', 1);
    if (end == std::string_view::npos || !comment.substr(end).starts_with(stands_for)) {
      continue;
    }
    const std::string_view head = comment.substr(1, end - 1);
    const std::string name(head.substr(0, head.find('_')));
    const std::string text = visible(comment.substr(end + stands_for.size()));
    // A name, and a term of SMT-LIB, need no brackets of ours.
    const bool is_closed = text.find_first_of(" (_") == std::string::npos ||
                           (!glossary.is_about_traces && text.starts_with('(') &&
                            text.ends_with(')') && width_of(text) <= max_width_in_place);
    std::string written =
        is_closed
            ? text
            : "[" + cut_to(text.starts_with("the ") ? text.substr(4) : text, max_width_in_place) +
                  "]";
    // Texts that are cut short, or are steps of one term, may be alike where the symbols are not.
    if (!taken.insert(written).second) {
      written = "[" + name + ": " + cut_to(text, max_width_in_place) + "]";
    }
    glossary.spellings[name] = {prose(written), head.ends_with("_{i+1}")   ? -1
                                                : head.ends_with("_{i-1}") ? 1
                                                                           : 0};
    glossary.texts[name] = text;
  }
  return glossary;
}

}  // namespace stabcert::explanation
