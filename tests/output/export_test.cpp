#include <doctest/doctest.h>

#include <sstream>

#include "checker/check.hpp"
#include "prover/output/formats/dimacs.hpp"
#include "tests/output/fixtures.hpp"
#include "tests/support/random_schema.hpp"

namespace stabcert::testing {
namespace {

const std::array<Options, 5> ways{{
    {Construction::lemma, Strategy::learn},
    {Construction::general, Strategy::learn},
    {Construction::global, Strategy::learn},
    {Construction::general, Strategy::stab},
    {Construction::global, Strategy::dpll},
}};

GroundRefutation ground(const Certificate& certificate, Integer n, Form form) {
  return {certificate.schema, std::get<Refutation>(certificate.evidence),
          all_at(certificate.schema, n), form, Steps::chains};
}

// Checks the refutation as LRAT, and returns the clauses that it refutes.
Cnf refuted(const Certificate& certificate, Integer n, Form form) {
  GroundRefutation refutation = ground(certificate, n, form);
  std::ostringstream clauses;
  std::ostringstream proof;
  write_dimacs(clauses, refutation.atoms(), refutation.inputs());
  write_lrat(proof, refutation);
  Cnf cnf = read_cnf(clauses.str());
  CHECK_NOTHROW(check_lrat(cnf, proof.str()));
  return cnf;
}

bool is_own(const Schema& schema, const std::string& atom) {
  const std::size_t end = atom.find('_');
  const auto found =
      schema.by_spelling.find({atom.substr(0, end), end == std::string::npos ? 0 : 1});
  return found != schema.by_spelling.end() &&
         std::holds_alternative<Proposition>(schema[found->second].meaning);
}

// With the definitions as RAT steps, the proof is about the instance and nothing else.
void audit_extended(const Certificate& certificate, Integer n) {
  GroundRefutation refutation = ground(certificate, n, Form::extended);
  std::ostringstream clauses;
  std::ostringstream proof;
  write_dimacs(clauses, refutation.atoms(), refutation.inputs());
  write_lrat(proof, refutation);
  const Cnf cnf = read_cnf(clauses.str());
  CHECK(cnf.clauses == expanded(read_schema(certificate.schema.text), n).clauses);
  CHECK_NOTHROW(check_extended_lrat(cnf, proof.str()));
}

// The instance comes first. What follows it constrains none of the user's atoms.
void audit(const Certificate& certificate, Integer n) {
  CAPTURE(n);
  if (n <= 5) {
    audit_extended(certificate, n);
  }
  const Cnf instance = expanded(read_schema(certificate.schema.text), n);
  const Cnf cnf = refuted(certificate, n, Form::streamed);
  REQUIRE(cnf.clauses.size() >= instance.clauses.size());
  CHECK(std::equal(instance.clauses.begin(), instance.clauses.end(), cnf.clauses.begin()));
  CHECK(std::equal(instance.atoms.begin(), instance.atoms.end(), cnf.atoms.begin()));
  for (const int period : {1, 2, 3}) {
    std::vector<Numbers> added(cnf.clauses.begin() + std::ssize(instance.clauses),
                               cnf.clauses.end());
    for (const auto& [variable, atom] : cnf.atoms) {
      if (is_own(certificate.schema, atom)) {
        added.push_back({variable % period == 0 ? -variable : variable});
      }
    }
    CHECK(satisfiable(added));
  }
}

}  // namespace

TEST_CASE("LRAT of the corpus refutes the instance and definitions") {
  for (const std::string folder : {"regstab-table", "bound-linear", "general"}) {
    for (const std::string& name : refutable_problems(folder)) {
      CAPTURE(name);
      const Certificate certificate = certificate_of(problem(name));
      for (const Integer n : {0, 1, 2, 9}) {
        audit(certificate, n);
      }
    }
  }
}

TEST_CASE("the definitions of tables, remainders and nested rules are RAT steps") {
  for (const std::string text :
       {R"(/\i=0..n (p_i <-> i % 3 = 1) /\ \/i=0..n-3 (p_i (+) p_i+3))",
        R"(/\i=0..n /\j=0..n p_{i,j} /\ ~p_{n,0})",
        R"(let v_0 := a in let v_i+1 := (v_i \/ p_i /\ q_i) /\ (v_i (+) r_i \/ v_i /\ i > 1) in
           ~a /\ /\i=0..n ~p_i /\ v_n)"}) {
    CAPTURE(text);
    const Certificate certificate = certificate_of(text);
    for (const Integer n : {0, 1, 2, 5}) {
      audit_extended(certificate, n);
    }
  }
}

TEST_CASE("a definition that is no RAT stays among the clauses, with a remark") {
  // The instance both asserts v and uses its negation, so v is no longer free to be defined.
  const Certificate certificate = certificate_of(
      R"(let v_0 := a in let v_i+1 := v_i /\ p_i \/ v_i /\ q_i in
         v_n /\ /\i=0..n (~v_i \/ b_i /\ ~a))");
  const GroundRefutation refutation = ground(certificate, 2, Form::extended);
  CHECK(refutation.is_extended() == refutation.remark().empty());
  if (refutation.is_extended()) {
    audit_extended(certificate, 2);
  } else {
    refuted(certificate, 2, Form::extended);
  }
}

TEST_CASE("every construction refutes the user's own clauses, with names and without") {
  std::vector<std::string> names = refutable_problems("clausal");
  names.emplace_back("ceres/chain-cuts");
  for (const std::string& name : names) {
    for (const Options& way : ways) {
      CAPTURE(name);
      const Certificate certificate = certificate_of(problem(name), way);
      for (const Integer n : {0, 1, 2, 3, 8}) {
        audit(certificate, n);
        const Cnf own = refuted(certificate, n, Form::own);
        CHECK(spelled(own) == spelled(expanded(certificate.schema, n)));
        for (const auto& atom : own.atoms) {
          CHECK(is_own(certificate.schema, atom.second));
        }
      }
    }
  }
}

TEST_CASE("random refutations export in every form") {
  std::size_t refutations = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Family family = seed % 2 == 0 ? Family::flat : Family::bound_linear;
    const std::string text = text_of(random_schema(family, seed, Size::small));
    CAPTURE(text);
    const Certificate certificate = certificate_of(text, ways.at(seed / 2 % 3));
    if (std::holds_alternative<Refutation>(certificate.evidence)) {
      ++refutations;
      for (const Integer n : {0, 1, 2, 5}) {
        audit(certificate, n);
        refuted(certificate, n, Form::trimmed);
        refuted(certificate, n, Form::own);
      }
    }
  }
  CHECK(refutations > 20);
}

TEST_CASE("the whole formula, asserted as one name, is derived from the instance's clauses") {
  for (const std::string body :
       {R"(/\i=1..n (p_i \/ \/j=1..i q_j) /\ (a (+) b))",
        R"(\/i=0..n (p_i /\ q_i) /\ (a <-> b /\ c))", R"(\/i=0..n p_i \/ ~p_0)",
        R"(a \/ /\i=1..n p_i)", R"(n != 1 -> (p_0 (+) ~p_n))"}) {
    Certificate certificate{read_schema("(" + body + ") /\\ z /\\ ~z")};
    const Schema& schema = certificate.schema;
    Rule rule{.atoms = {schema.formula.atom}, .steps = {Instance{}}};
    for (const AxiomId id : schema[schema.formula.atom.symbol].definition) {
      const Clause& clause = schema[id].clause;
      if (clause.size() == 2 && schema[clause[1].atom.symbol].spelling == "z") {
        rule.atoms.resize(2, clause[1].atom);
        rule.steps.emplace_back(Instance{id});
      }
    }
    rule.steps.emplace_back(
        Chain{ClauseId{2}, {{Lit(1, false), ClauseId{1}}, {Lit(0, false), {}}}});
    rule.results = {ClauseId{3}};
    const Refutation refutation{.symbols = {{.contract = {.conclusions = {{}}}, .cases = {rule}}}};
    check_all(schema, refutation);
    certificate.evidence = refutation;
    for (const Integer n : {0, 1, 3}) {
      audit(certificate, n);
    }
  }
}

TEST_CASE("a schema in no clausal form is distributed while that is small") {
  const Certificate certificate = certificate_of(problem("ceres/adder-carries"));
  CHECK(contains(ground(certificate, 4, Form::own).remark(), "by distribution"));
  CHECK(spelled(refuted(certificate, 1, Form::own)) ==
        std::set<std::string>{"~c_0", "~d_0", "c_1 ~d_1", "d_1 ~c_1", "c_0 c_1 d_0 d_1",
                              "c_0 d_0 ~c_1 ~d_1"});
  CHECK(contains(ground(certificate, 40, Form::own).remark(), "the leaves have names"));
  refuted(certificate, 40, Form::own);
}

TEST_CASE("an unfolding that doubles with n is refused, and the default one is linear") {
  const std::string text = problem("clausal/branching");
  const Certificate general = certificate_of(text, {Construction::general, Strategy::stab});
  for (const Integer n : {100L, 1'000'000'000'000L}) {
    CHECK_THROWS_WITH_AS(ground(general, n, Form::streamed),
                         doctest::Contains("--construction lemma"), LimitReached);
  }
  const Certificate lemma = certificate_of(text);
  refuted(lemma, 30'000, Form::streamed);
  CHECK_THROWS_WITH_AS(ground(lemma, 1'000'000'000'000, Form::streamed),
                       doctest::Contains("takes about "), LimitReached);
}

}  // namespace stabcert::testing
