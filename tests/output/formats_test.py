"""The exported formats, as their readers see them: E for TPTP, Z3 for SMT-LIB."""

import json
import re
import sys
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
from harness import SCHEMAS, Case, expectation  # noqa: E402

CLAUSAL = [*sorted((SCHEMAS / "clausal").iterdir()), SCHEMAS / "ceres/chain-cuts.stab"]
FORMULA = (r"cnf\((\w+), (\w+), ([^,]+), (?:file\('instance.p', \1\)"
           r"|introduced\(definition, \[], \[]\)"
           r"|inference\(resolution, \[status\(thm\)], \[(\w+), (\w+)]\))\)\.")
AWKWARD = "(Xor \\/ S'_{n-2}) /\\ (~Xor \\/ xor) /\\ (~xor \\/ cnf) /\\ ~S'_{n-2} /\\ "
SORTS = """var b, c : Bool in var k : Nat in var x : Real in var e : Array in
var f : Bool, Real, Array -> Nat in var and : Array -> Bool in
/\\i=0..n (b_i = c -> x_i > k_i + n) /\\ b_n /\\ c /\\ and(e)
/\\ f(c, 1, e) != f(true, x_0, e) /\\ """


def formulas(text):
    """The name, role, literals and parents of each."""
    for line in text.splitlines():
        if not line.startswith("%"):
            name, role, clause, *parents = re.fullmatch(FORMULA, line).groups()
            yield name, role, set(clause.split(" | ")) - {"$false"}, parents


def lists(text):
    """For each line of numbers, the lists that a 0 ends."""
    lines = [line for line in text.splitlines() if line[0] not in "cp"]
    return [[list(map(int, part.split())) for part in re.split(r"\b0\b", x)[:-1]] for x in lines]


def propagates_to_conflict(clauses, falsified):
    while True:
        rests = [set(c) - falsified for c in clauses if not any(-x in falsified for x in c)]
        units = [rest for rest in rests if len(rest) <= 1]
        if not all(units) or not units:
            return bool(units)
        falsified = falsified | {-min(units[0])}


class Formats(Case):
    def prove(self, schema, *options):
        self.call("stab", "prove", schema, "-o", "proof.json", *options, status=20)

    def export(self, n, to, *options):
        return self.call("stab", "export", "proof.json", "--n", n, "--to", to, *options).stdout

    def expand(self, schema, n, to, *options):
        return self.call("stab", "expand", schema, "--n", n, "--to", to, *options).stdout

    def z3(self, script):
        return self.call("z3", "-in", "smtlib2_compliant=true", feed=script).stdout.split()[-1]

    def e_status(self, problem):
        done = self.call("eprover", "--auto", "--silent", feed=problem, status=None)
        return re.findall(r"SZS status (\w+)", done.stdout) or done.stderr

    def check_resolutions(self, text):
        clauses = {}
        for name, role, clause, (first, second) in formulas(text):
            self.assertNotIn(set(), clauses.values())
            self.assertEqual(role, "axiom" if first is None else "plain")
            if first is not None:
                one, other = clauses[first], clauses[second]
                (pivot,) = [x for x in one if ("~" + x).replace("~~", "") in other]
                self.assertEqual(clause, (one | other) - {pivot, ("~" + pivot).replace("~~", "")})
            clauses[name] = clause
        self.assertIn(set(), clauses.values())

    def test_tstp_refutes_the_clauses_of_expand(self):
        for schema in CLAUSAL:
            self.prove(schema)
            for n in 0, 1, 6:
                with self.subTest(schema=schema.name, n=n):
                    proof = self.export(n, "tstp")
                    self.check_resolutions(proof)
                    leaves = {line.split(", file(")[0] + ")." for line in proof.splitlines()
                              if ", axiom, " in line}
                    self.assertLessEqual(leaves, set(self.expand(schema, n, "tptp").splitlines()))
                    self.assertNotRegex(proof, r"#|\b(v|some|none)_")
            self.assertEqual(self.e_status(proof), ["Unsatisfiable"])

    def test_tstp_with_names(self):
        self.prove(SCHEMAS / "regstab-table/ripple-commutative.stab")
        proof = self.export(3, "tstp", "--names")
        self.check_resolutions(proof)
        self.assertIn("'#", proof)
        self.assertEqual(self.e_status(proof), ["Unsatisfiable"])
        self.assertNotIn("'#", self.export(3, "tstp"))

    def test_drup_follows_by_unit_propagation(self):
        for name in "clausal/two-long-clauses", "ceres/adder-carries":
            self.prove(SCHEMAS / f"{name}.stab")
            proof = self.export(4, "drup", "--cnf", "in.cnf")
            self.assertRegex(proof, r"\A(-?\d+[ \n])+\Z")
            clauses = [clause for (clause,) in lists((self.folder / "in.cnf").read_text())]
            for (clause,) in lists(proof):
                self.assertTrue(propagates_to_conflict(clauses, set(clause)))
                clauses.append(clause)
            self.assertEqual(clauses[-1], [])

    def test_tracecheck_has_the_inputs_and_their_chains(self):
        self.prove(SCHEMAS / "regstab-table/ripple-zero.stab")
        trace = lists(self.export(5, "tracecheck", "--cnf", "in.cnf"))
        inputs = [clause for (clause,) in lists((self.folder / "in.cnf").read_text())]
        self.assertEqual([line[1:] for line, parents in trace if not parents], inputs)
        clauses = {}
        for (name, *clause), parents in trace:
            resolvent = set(clauses[parents[0]] if parents else clause)
            for parent in parents[1:]:
                (pivot,) = [x for x in clauses[parent] if -x in resolvent]
                resolvent = (resolvent | set(clauses[parent])) - {pivot, -pivot}
            self.assertEqual(resolvent, set(clause))
            clauses[name] = clause
        self.assertEqual(clause, [])

    def test_awkward_names_stay_distinct(self):
        for rest, z3, e in ("~cnf", "unsat", "Unsatisfiable"), ("~Cnf", "sat", "Satisfiable"):
            schema = self.write("names.stab", AWKWARD + rest)
            self.assertEqual(self.z3(self.expand(schema, 1, "smtlib")), z3)
            self.assertEqual(self.e_status(self.expand(schema, 1, "tptp")), [e])

    def test_smtlib_of_theories_agrees_with_the_known_answers(self):
        for schema in sorted((SCHEMAS / "theories").iterdir()):
            if schema.stem == "integers-a-fraction-apart":
                continue  # Z3 4.8.12 does not end on its mix of Int and Real
            least = re.findall(r"n=(\d+)", expectation(schema))
            others = ["--set", "m=1", "--set", "k=0"] if schema.stem == "count-occurrences" else []
            last = int(least[0]) if least else 3
            for n in range(max(0, last - 2), last + 1):
                expected = "sat" if least and n == last else "unsat"
                script = self.expand(schema, n, "smtlib", *others)
                self.assertEqual(self.z3(script), expected, (schema, n))

    def test_a_named_term_comes_with_its_law(self):
        start = "var x : Int in /\\i=0..n x_{i+1} = x_i / 2 /\\ x_0 = -7 /\\ x_n % 3 = "
        for rest, expected in ("1", "sat"), ("2", "unsat"):
            schema = self.write("halves.stab", start + rest)
            self.assertEqual(self.z3(self.expand(schema, 2, "smtlib")), expected)
        self.prove(self.write("odd.stab", "var x : Int in x_n % 2 > 1"))
        self.check_sources(self.export(2, "tstp"))

    def check_sources(self, proof):
        for line in proof.splitlines():
            self.assertRegex(line, r"^%|, type, |, (file|introduced|inference)\(")

    def test_lrat_of_version_2_refutes_the_clauses_of_expand(self):
        schema = self.write("table.stab", r"/\i=0..n \/j=0..i p_{i,j} /\ /\j=0..n ~p_{n,j}")
        self.prove(schema)
        self.export(3, "lrat", "--cnf", "in.cnf")
        self.assertEqual(lists((self.folder / "in.cnf").read_text()),
                         lists(self.expand(schema, 3, "dimacs")))

    def test_every_sort(self):
        for rest, expected in ("x_n < 3", "sat"), ("x_n < 2", "unsat"), ("x_0 = 1", "unsat"):
            schema = self.write("sorts.stab", SORTS + rest)
            self.assertEqual(self.z3(self.expand(schema, 2, "smtlib")), expected)
        self.assertIn("f: ($int * $real * sort_Array) > $int", self.expand(schema, 2, "tptp"))

    def test_theory_lemmas_are_marked_or_refused(self):
        schema = SCHEMAS / "theories/one-index-functions.stab"
        self.prove(schema)
        proof = self.export(2, "tstp")
        self.assertRegex(proof, r"\(c\d+, lemma, .*introduced\(tautology, \[theory_lemma], \[]\)")
        self.assertEqual(self.e_status(proof), ["Unsatisfiable"])
        self.assertEqual(self.e_status(self.expand(schema, 2, "tptp")), ["Unsatisfiable"])
        self.assertIn("[theory lemma]", self.call("stab", "show", "proof.json", "--n", 2).stdout)
        self.refused("theories", "stab", "export", "proof.json", "--n", 2, "--to", "lrat")
        self.refused("--to smtlib", "stab", "expand", schema, "--n", 2)

    def test_nothing_is_written_for_what_the_checker_rejects(self):
        self.prove(SCHEMAS / "ceres/chain-cuts.stab")
        certificate = json.loads((self.folder / "proof.json").read_text())
        certificate["schema"] = certificate["schema"].replace("~p_n", "p_n")
        self.write("proof.json", json.dumps(certificate))
        self.refused("", "stab", "show", "proof.json", "-o", "out")
        self.refused("", "stab", "export", "proof.json", "--n", 3, "--to", "lrat", "-o", "out")
        self.assertFalse((self.folder / "out").exists())

    def test_a_model_is_shown_and_not_exported(self):
        self.write("one.stab", "p_n /\\ ~p_0")
        self.call("stab", "prove", "one.stab", "-o", "proof.json", status=10)
        shown = self.call("stab", "show", "proof.json").stdout
        self.assertIn("p : p_1\n\nWhat is not listed is false", shown)
        self.refused("model at n = 1", "stab", "show", "proof.json", "--n", 2)
        self.refused("model", "stab", "export", "proof.json", "--n", 1, "--to", "drup")

    def test_latex_compiles(self):
        comment = "// \\end{document} $ % & # ^ _ { ~ é 漢 ⋀\n"
        self.write("odd.stab", comment + "\\/i=0..n S'_i /\\ /\\i=0..n ~S'_{n-i} /\\ Xor")
        self.prove("odd.stab", "--construction", "general")
        for options in [], ["--n", 2]:
            self.call("stab", "show", "proof.json", "--format", "latex", "-o", "it.tex", *options)
            self.call("latex", "-halt-on-error", "-interaction=nonstopmode", "it.tex")

    def test_every_link_of_a_page_has_its_target(self):
        self.prove(SCHEMAS / "bound-linear/least-element.stab", "--construction", "general")
        page = self.call("stab", "show", "proof.json", "--format", "html").stdout
        targets = re.findall(r' id="(\w+)"', page)
        self.assertEqual(len(targets), len(set(targets)))
        self.assertEqual(set(re.findall(r'href="([^"]*)"', page)), {"#" + x for x in targets})


if __name__ == "__main__":
    unittest.main()
