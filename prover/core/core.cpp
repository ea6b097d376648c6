#include "prover/core/core.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "prover/base/text.hpp"
#include "prover/core/origins.hpp"
#include "prover/core/parts.hpp"
#include "prover/translate/ltlf/ltlf.hpp"
#include "prover/translate/smtlib/smtlib.hpp"

namespace stabcert {
namespace {

using Positions = std::vector<std::size_t>;

bool is_refuted(const Outcome& outcome) {
  return outcome.certificate && std::holds_alternative<Refutation>(outcome.certificate->evidence);
}

class CoreSearch {
 public:
  CoreSearch(InputFormat format, Conjuncts conjuncts, Schema schema, const Options& options,
             std::function<void(const UnsatCore&)> improved)
      : format_(format),
        conjuncts_(std::move(conjuncts)),
        options_(options),
        improved_(std::move(improved)) {
    core_.places = conjuncts_.places;
    core_.outcome = prove(std::move(schema), options);
  }

  UnsatCore run() && {
    if (!is_refuted(core_.outcome)) {
      return std::move(core_);
    }
    core_.kept.resize(core_.places.size());
    std::iota(core_.kept.begin(), core_.kept.end(), 0);
    core_.text = conjuncts_.keep(core_.kept);
    core_.undecided = core_.kept;
    tell();
    keep_what_is_used();
    // A part without which a set has a model is needed in every smaller set too. So one pass is
    // enough, but for the parts that got no answer: a smaller set may be easier.
    for (std::size_t size = SIZE_MAX; core_.kept.size() < size;) {
      size = core_.kept.size();
      for (const std::size_t part : Positions(core_.undecided)) {
        settle(part);
      }
    }
    return std::move(core_);
  }

 private:
  void tell() const {
    if (improved_) {
      improved_(core_);
    }
  }

  // Finds out whether the core needs this part.
  void settle(std::size_t part) {
    Positions others = core_.kept;
    if (std::erase(others, part) == 0) {
      return;
    }
    const std::optional<bool> refuted = try_to_keep(std::move(others));
    if (refuted == true) {
      keep_what_is_used();
    } else if (refuted == false) {
      std::erase(core_.undecided, part);
    }
  }

  // Makes these parts the core if they have no model. Nothing if that stays unknown.
  std::optional<bool> try_to_keep(Positions positions) {
    Options options = options_;
    options.budget.findings = nullptr;  // they would be about another text
    try {
      options.budget.poll();
    } catch (const GaveUp&) {
      return std::nullopt;
    }
    // One hard question must not take the time of all the others.
    if (auto& deadline = options.budget.deadline) {
      *deadline -= (*deadline - std::chrono::steady_clock::now()) / 2;
    }
    options.budget.report("a core of " + std::to_string(core_.kept.size()) + " parts");
    std::string text = conjuncts_.keep(positions);
    Outcome outcome = prove(read_schema(translate(format_, text).schema), options);
    if (!is_refuted(outcome)) {
      return outcome.certificate ? std::optional(false) : std::nullopt;
    }
    core_.outcome = std::move(outcome);
    core_.text = std::move(text);
    core_.kept = std::move(positions);
    std::erase_if(core_.undecided, [this](std::size_t part) {
      return !std::ranges::binary_search(core_.kept, part);
    });
    tell();
    return true;
  }

  // The smaller set is proved anew, so that the core always has a certificate of its own.
  void keep_what_is_used() {
    for (Positions used = used_parts(); used.size() < core_.kept.size(); used = used_parts()) {
      if (try_to_keep(std::move(used)) != true) {
        return;
      }
    }
  }

  // Of the parts that are kept, those whose axioms the present refutation cites.
  [[nodiscard]] Positions used_parts() const {
    const auto& [schema, evidence] = *core_.outcome.certificate;
    const Origins origins(schema);
    const Positions cited = origins.used_parts(std::get<Refutation>(evidence));
    if (format_ == InputFormat::stab) {
      // The counts differ where only constraints are left, because `keep` writes `true` before
      // them.
      return origins.parts().size() == core_.kept.size()
                 ? mapped(cited, [this](std::size_t j) { return core_.kept[j]; })
                 : core_.kept;
    }
    // In a translation, the j-th line with `// asserts` is the j-th part of the user's file.
    const std::map<std::size_t, std::string> asserted = asserted_texts(schema.text);
    if (asserted.size() != core_.kept.size()) {
      return core_.kept;
    }
    std::set<std::size_t> lines;
    for (const std::size_t j : cited) {
      lines.insert(origins.parts()[j].place.line);
    }
    Positions used;
    auto part = core_.kept.begin();
    for (auto line = asserted.begin(); line != asserted.end(); ++line, ++part) {
      if (lines.contains(line->first)) {
        used.push_back(*part);
      }
    }
    return used;
  }

  InputFormat format_;
  Conjuncts conjuncts_;
  const Options& options_;
  std::function<void(const UnsatCore&)> improved_;
  UnsatCore core_;
};

std::string places_text(const UnsatCore& core, const Positions& positions) {
  constexpr std::size_t max_places = 40;
  const std::vector<std::string> places = mapped(positions, [&](std::size_t j) {
    return std::to_string(core.places[j].line) + ":" + std::to_string(core.places[j].column);
  });
  return places.size() > max_places ? enumerated(places, max_places) : join(places, ", ");
}

}  // namespace

Conjuncts conjuncts_of(InputFormat format, std::string_view bytes) {
  switch (format) {
    case InputFormat::ltlf:
      return conjuncts_of_ltlf(bytes);
    case InputFormat::smtlib:
      return conjuncts_of_smtlib(bytes);
    default:
      return conjuncts_of_stab(read_schema(bytes));
  }
}

UnsatCore find_core(InputFormat format, std::string_view bytes, const Options& options,
                    const std::function<void(const UnsatCore&)>& improved) {
  return find_core(format, bytes, read_schema(translate(format, bytes).schema), options, improved);
}

UnsatCore find_core(InputFormat format, std::string_view bytes, Schema schema,
                    const Options& options, const std::function<void(const UnsatCore&)>& improved) {
  Conjuncts conjuncts =
      format == InputFormat::stab ? conjuncts_of_stab(schema) : conjuncts_of(format, bytes);
  return CoreSearch(format, std::move(conjuncts), std::move(schema), options, improved).run();
}

std::vector<std::string> describe(const UnsatCore& core) {
  if (!is_refuted(core.outcome)) {
    return {core.outcome.certificate ? "the file has a model, and so no core"
                                     : "the file was not refuted, so no core is known"};
  }
  return {"the core has " + std::to_string(core.kept.size()) + " of " +
              std::to_string(core.places.size()) + " parts" +
              (core.kept.empty() ? "" : ", at " + places_text(core, core.kept)),
          core.undecided.empty() ? "it is minimal: without any one of them there is a model"
                                 : "it may not be minimal: no answer came without the part at " +
                                       places_text(core, core.undecided)};
}

}  // namespace stabcert
