#include "prover/output/formats/tptp.hpp"

#include "prover/base/markup.hpp"
#include "prover/output/formats/dialect.hpp"
#include "prover/output/formats/header.hpp"

namespace stabcert {
namespace {

std::string tptp_identifier(const std::string& word) {
  if (word[0] >= 'a' && word[0] <= 'z' && word.find_first_of("'-") == std::string::npos) {
    return word;
  }
  std::string quoted = "'";
  for (const char letter : word) {
    quoted += letter == '\'' ? "\\'" : std::string(1, letter);
  }
  return quoted + "'";
}

std::string tptp_call(const std::string& head, const std::vector<std::string>& arguments) {
  return head + "(" + join(arguments, ", ") + ")";
}

std::string tptp_numeral(Integer value, bool real) {
  return std::to_string(value) + (real ? ".0" : "");
}

std::string tptp_equal(const std::string& left, const std::string& right) {
  return "(" + left + " = " + right + ")";
}

std::string name_of(LineId id) {
  return (id.derived ? "r" : "c") + std::to_string(id.position + 1);
}

class TptpWriter {
 public:
  TptpWriter(std::ostream& out, const GroundAtoms& atoms, const ClauseSet& inputs, bool derivation)
      : out_(&out),
        inputs_(&inputs),
        speller_(atoms, dialect_),
        typed_(has_theory(atoms.schema())),
        derivation_(derivation) {
    write_header(out, "%", atoms, inputs);
    if (typed_) {
      declare(speller_.signature(inputs));
    }
  }

  void input(std::uint32_t position) {
    const Origin origin = inputs_->origins[position];
    const std::string name = name_of({position, false});
    formula(name, origin == Origin::theory ? "lemma" : "axiom",
            clause(inputs_->clauses[position]) + source(name, origin));
  }

  void resolution(const Inference& inference) {
    formula(name_of(inference.id), "plain",
            clause(inference.resolvent) + ", inference(resolution, [status(thm)], [" +
                name_of(inference.first) + ", " + name_of(inference.links.front().clause) + "])");
  }

 private:
  // In a derivation each leaf says where it comes from. `instance.p` stands for the problem.
  [[nodiscard]] std::string source(const std::string& name, Origin origin) const {
    if (!derivation_) {
      return "";
    }
    return origin == Origin::schema       ? ", file('instance.p', " + name + ")"
           : origin == Origin::definition ? ", introduced(definition, [], [])"
                                          : ", introduced(tautology, [theory_lemma], [])";
  }

  void formula(const std::string& name, std::string_view role, const std::string& rest) {
    *out_ << (typed_ ? "tff(" : "cnf(") << name << ", " << role << ", " << rest << ").\n";
  }

  [[nodiscard]] std::string clause(std::span<const Lit> lits) const {
    const auto literal = [this](Lit lit) {
      return (lit.negative() ? "~" : "") + speller_.atom(lit.atom());
    };
    return lits.empty() ? "$false" : join(lits, " | ", literal);
  }

  [[nodiscard]] std::string type(const Sort& sort) const {
    if (!is_interpreted(sort)) {
      return speller_.uninterpreted(sort);
    }
    return sort == "Real" ? "$real" : "$int";
  }

  [[nodiscard]] std::string type(const Declared& profile) const {
    const std::vector<std::string> domain =
        mapped(profile.domain, [this](const Sort& sort) { return type(sort); });
    if (domain.empty()) {
      return type(profile.range);
    }
    return (domain.size() == 1 ? domain[0] : "(" + join(domain, " * ") + ")") + " > " +
           type(profile.range);
  }

  void declare(const Signature& signature) {
    std::size_t count = 0;
    const auto next = [&] { return "t" + std::to_string(++count); };
    for (const Sort& sort : signature.sorts) {
      formula(next(), "type", type(sort) + ": $tType");
    }
    for (const Atom& function : signature.functions) {
      formula(next(), "type",
              speller_.function(function) + ": " + type(speller_.profile(function)));
    }
    for (const std::size_t atom : signature.propositions) {
      formula(next(), "type", speller_.atom(atom) + ": $o");
    }
    for (const std::string& range : speller_.ranges(signature)) {
      const std::string name = next();
      formula(name, "axiom", range + source(name, Origin::schema));
    }
  }

  std::ostream* out_;
  const ClauseSet* inputs_;
  Dialect dialect_{tptp_identifier, tptp_call,  tptp_numeral, tptp_equal,
                   "$sum",          "$product", "$greatereq", "$to_real"};
  Speller speller_;
  bool typed_;
  bool derivation_;
};

}  // namespace

void write_tptp(std::ostream& out, const GroundAtoms& atoms, const ClauseSet& set) {
  TptpWriter writer(out, atoms, set, false);
  for (std::uint32_t j = 0; j < set.size(); ++j) {
    writer.input(j);
  }
}

void write_tstp(std::ostream& out, GroundRefutation& refutation) {
  TptpWriter writer(out, refutation.atoms(), refutation.inputs(), true);
  refutation.each_resolution([&](std::uint32_t position) { writer.input(position); },
                             [&](const Inference& inference) { writer.resolution(inference); });
}

}  // namespace stabcert
