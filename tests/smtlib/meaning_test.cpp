// The translation against the evaluator, on seeded random terms over every operator. For a long
// run, set STABCERT_CASES, and STABCERT_SEED to start elsewhere.
#include <doctest/doctest.h>

#include <random>

#include "prover/clausal/instances.hpp"
#include "prover/smt/engine.hpp"
#include "prover/translate/smtlib/evaluate.hpp"
#include "tests/smtlib/verdict.hpp"
#include "tests/support/setting.hpp"

namespace stabcert::testing {
namespace {

// In these, # is a word, ? a formula, C a word without variables, N a small number, and W the
// width. The first `decided_shapes` are those that the prover always decides.
const std::vector<std::string> word_shapes{
    "(bvnot #)", "(bvneg #)", "(bvand # #)", "(bvor # # #)", "(bvxor # #)", "(bvnand # #)",
    "(bvnor # #)", "(bvxnor # #)", "(bvadd # #)", "(bvsub # #)", "(ite ? # #)",
    "(bvshl # (_ bvN W))", "(bvlshr # (_ bvN W))", "(bvashr # (_ bvN W))", "(bvmul (_ bv3 W) #)",
    "(bvshl (_ bv1 W) (bvsub (int_to_pbv W W) (_ bv1 W)))", "(let ((x #) (y #)) (bvsub y x))",
    "(pextract W 1 (psign_extend 2 #))", "(pzero_extend (- W 1) (bvcomp # #))",
    "(psign_extend (- W 1) (pextract (- W 1) (- W 1) #))", "(twice #)",
    // Not always decided:
    "(bvshl # C)", "(bvlshr # C)", "(bvashr # C)", "(bvmul # C)",
    "(bvadd (bvmul C #) # (bvnot (bvmul C #)) C)", "(bvshl # #)", "(bvlshr # #)", "(bvashr # #)",
    "(bvmul # #)", "(bvudiv # #)", "(bvurem # #)", "(bvsdiv # #)", "(bvsrem # #)", "(bvsmod # #)",
    "((_ rotate_left N) #)", "((_ rotate_right N) #)", "(pextract W 1 (concat # #))",
    "((_ extract W 1) ((_ repeat 3) #))", "((_ extract (+ W 1) 2) ((_ zero_extend 2) #))",
    "(pextract (- (* 2 W) 1) W ((_ sign_extend W) #))", "C"};
constexpr std::size_t decided_shapes = 21;

const std::vector<std::string> formula_shapes{
    "(= # #)",       "(= # # #)",   "(distinct # #)", "(distinct # # #)", "(bvult # #)",
    "(bvule # #)",   "(bvugt # #)", "(bvuge # #)",    "(bvslt # #)",      "(bvsle # #)",
    "(bvsgt # #)",   "(bvsge # #)", "(not ?)",        "(and ? ?)",        "(or ? ? false)",
    "(xor ? ?)",     "(=> ? ? ?)",  "(= ? ?)",        "(distinct ? ?)",   "(ite ? ? ?)",
    "(< N W)",       "(<= N W)",    "(> N W)",        "(>= N W)",         "(= W N)",
    "(distinct W N)"};

const std::vector<std::string> constant_shapes{"(_ bvN W)",
                                               "(_ bv11 W)",
                                               "(_ bv36893488147419103233 W)",
                                               "(int_to_pbv W (- N))",
                                               "((_ int2bv W) (- W N))",
                                               "(int_to_pbv W (- N W))",
                                               "(int_to_pbv W (* 2 W))",
                                               "(bvnot C)",
                                               "(bvneg C)",
                                               "(bvadd C (_ bvN W))",
                                               "(bvxor C (_ bvN W))",
                                               "(bvand C (_ bvN W))",
                                               "(bvor C (_ bvN W))"};

class RandomTerms {
 public:
  RandomTerms(std::uint64_t seed, std::string width, std::size_t shapes)
      : random_(seed), width_(std::move(width)), shapes_(shapes) {}

  std::size_t below(std::size_t bound) { return random_() % bound; }

  std::string fill(const std::string& shape, int depth) {
    std::string text;
    for (const char c : shape) {
      if (c == '#') {
        text += depth <= 0 || below(3) == 0 ? fill(below(5) == 0   ? "(_ bvN W)"
                                                   : below(2) == 0 ? "x"
                                                                   : "y",
                                                   0)
                                            : fill(word_shapes[below(shapes_)], depth - 1);
      } else if (c == '?') {
        text += depth < 0 ? "p" : fill(formula_shapes[below(formula_shapes.size())], depth - 1);
      } else if (c == 'C') {
        text += fill(constant_shapes[below(constant_shapes.size())], 0);
      } else {
        text += c == 'N' ? std::to_string(below(5)) : c == 'W' ? width_ : std::string(1, c);
      }
    }
    return text;
  }

  std::string declarations() {
    return "(declare-const k Int) (declare-const p Bool) (define-sort Word () (_ BitVec " + width_ +
           ")) (declare-const x Word) (declare-const y Word)"
           "(define-fun twice ((y Word)) Word (bvadd y y))\n";
  }

 private:
  std::mt19937_64 random_;
  std::string width_;
  std::size_t shapes_;
};

// A model of the translation at k, in the file's terms. Distances of shifts are at most 2k.
std::optional<Witness> model_at(const std::string& file, Integer k) {
  const Translation translation = translate_smtlib(file);
  Schema schema = read_schema(translation.schema);
  const Budget budget;
  const InstanceSolver solve = make_instance_solver(schema, budget);
  std::vector<Integer> values(schema.parameters.size());
  values[0] = k;
  for (std::size_t j = 0; j < values.size();) {
    const std::vector<Equation> where = fix_parameters(values);
    if (const std::optional<Model> model = solve(instance_of(schema, where, budget), where)) {
      return translation.witness(schema, *model);
    }
    for (j = 1; j < values.size() && ++values[j] > k; ++j) {
      values[j] = 0;
    }
  }
  return std::nullopt;
}

// With x and y given, r = TERM has a model, which the evaluator accepts, and no other r has.
void check_value(const std::string& shape, std::uint64_t seed, bool fixed) {
  const Integer k =
      fixed ? std::array{1, 2, 3, 5, 8}.at(seed % 5) : static_cast<Integer>(seed % 4) + 1;
  RandomTerms terms(seed, fixed ? std::to_string(k) : "k", word_shapes.size());
  std::string file = terms.declarations() + "(declare-const r Word) (declare-const w (_ BitVec k))";
  for (const std::string name : {"x", "y"}) {
    const std::size_t value = terms.below(terms.below(2) == 0 ? 256 : 4);
    file += terms.fill("(assert (= " + name + " (_ bv" + std::to_string(value) + " W)))", 0);
  }
  file += terms.below(2) == 0 ? "(assert p)" : "(assert (not p))";
  file += terms.fill("(assert (= r " + shape + "))", seed % 3 == 0 ? 1 : 0);
  INFO("seed ", seed, ", k = ", k, ": ", file);
  const std::optional<Witness> model = model_at(file, k);
  REQUIRE(model);
  const std::string value = std::to_string(std::stoi(model->lines[4].substr(6), nullptr, 2));
  CHECK_FALSE(model_at(file + terms.fill("(assert (distinct r (_ bv" + value + " W)))", 0), k));
}

TEST_CASE("every operator has exactly the value that the evaluator gives it") {
  std::vector<std::string> shapes = word_shapes;
  for (const std::string& formula : formula_shapes) {
    shapes.push_back("(ite " + formula + " (_ bv1 W) (_ bv0 W))");
  }
  const std::uint64_t first = setting("STABCERT_SEED", 0);
  const std::uint64_t cases = setting("STABCERT_CASES", 8 * shapes.size());
  for (std::uint64_t seed = first; seed < first + cases; ++seed) {
    const std::uint64_t round = seed / shapes.size();
    check_value(shapes[seed % shapes.size()],
                101 * (seed % shapes.size()) + round + 1000 * (round / 8), round % 8 >= 5);
  }
}

// By the evaluator alone, on all values.
bool has_model(const smtlib::Script& script, Integer k) {
  const auto width = static_cast<std::size_t>(k);
  for (std::size_t code = 0; code < std::size_t{2} << 2 * width; ++code) {
    smtlib::Values values{{k}, {{}, {code % 2 == 1}, {}, {}}};
    for (std::size_t i = 0; i < 2 * width; ++i) {
      values.constants[2 + i / width].push_back((code >> (i + 1)) % 2 == 1);
    }
    if (smtlib::first_false(script, values) == nullptr) {
      return true;
    }
  }
  return false;
}

TEST_CASE("a model has the least width, and what is refuted has no small model") {
  const std::uint64_t first = setting("STABCERT_SEED", 0);
  const std::uint64_t cases = setting("STABCERT_CASES", 100);
  std::uint64_t refuted = 0;
  for (std::uint64_t seed = first; seed < first + cases; ++seed) {
    RandomTerms terms(seed, "k", decided_shapes);
    const std::string file =
        terms.declarations() + terms.fill("(assert ?) (assert ?) (assert ?)", 2);
    INFO("seed ", seed, ": ", file);
    const std::string ours = verdict_on(file);
    INFO(ours);
    REQUIRE((ours == "unsat" || ours.starts_with("{\"k\": ")));
    const Integer least = ours == "unsat" ? 5 : std::stoi(ours.substr(6));
    const smtlib::Script script = smtlib::read_script(file);
    for (Integer k = 1; k <= std::min<Integer>(least, 4); ++k) {
      CHECK(has_model(script, k) == (k == least));
    }
    refuted += ours == "unsat" ? 1U : 0U;
  }
  CHECK((cases < 100 || (10 * refuted > cases && 10 * refuted < 9 * cases)));
}

TEST_CASE("values that the standard prescribes") {
  const std::vector<std::pair<std::string, std::string>> table{{"(bvudiv #x7 #x0)", "1111"},
                                                               {"(bvurem #x7 #x0)", "0111"},
                                                               {"(bvsdiv #x9 #x2)", "1101"},
                                                               {"(bvsdiv #x9 #x0)", "0001"},
                                                               {"(bvsdiv #x8 #xF)", "1000"},
                                                               {"(bvsrem #x9 #x2)", "1111"},
                                                               {"(bvsmod #x9 #x2)", "0001"},
                                                               {"(bvsmod #x7 #xE)", "1111"},
                                                               {"(bvsmod #x9 #x0)", "1001"},
                                                               {"(bvashr #x8 #xF)", "1111"},
                                                               {"(bvshl #xF #x4)", "0000"},
                                                               {"(concat #b10 #b01)", "1001"},
                                                               {"((_ rotate_left 5) #x9)", "0011"},
                                                               {"((_ rotate_right 1) #x9)", "1100"},
                                                               {"(_ bv21 4)", "0101"},
                                                               {"((_ extract 5 2) #xa5)", "1001"}};
  for (const auto& [term, bits] : table) {
    INFO(term);
    CHECK(verdict_on("(declare-const r (_ BitVec 4)) (assert (= r " + term + "))") ==
          "{\"r\": \"#b" + bits + "\"}");
  }
}

}  // namespace
}  // namespace stabcert::testing
