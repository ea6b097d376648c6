"""Every command that reads a problem takes LTLf and SMT-LIB files too."""

import hashlib
import json
import unittest

from harness import CHAIN, Case, contents

NO_TRACE = "G(a -> X b) & G(b -> X a) & a\n"
TWO_INSTANTS = "a & !b & X(b & !a)\n"
VECTOR = "(declare-const k Int)\n(declare-const |x y| (_ BitVec k))\n"
NO_WIDTH = VECTOR + "(assert (distinct (bvadd |x y| (bvnot |x y|)) (bvnot (_ bv0 k))))\n"
AT_WIDTH_ONE = VECTOR + "(assert (= |x y| (bvneg |x y|) (_ bv1 k)))\n"


class Formats(Case):
    def test_the_extension_decides_in_any_case(self):
        for name in ["a.ltl", "a.LTLf", "a.pltl", "a.stab.Ltl"]:
            self.call("stab", "prove", self.write(name, NO_TRACE), status=20)
        self.call("stab", "prove", self.write("a.SMT2", NO_WIDTH), status=20)
        self.call("stab", "prove", self.write("a.ltl.txt", CHAIN), status=20)

    def test_from_overrides_it(self):
        self.call("stab", "prove", "--from", "stab", self.write("a.ltl", CHAIN), status=20)
        self.call("stab", "prove", "--from", "ltlf", "-", feed=NO_TRACE, status=20)
        self.call("stab", "prove", "--from", "smtlib", "-", feed=NO_WIDTH, status=20)
        self.refused("--from", "stab", "prove", "--from", "cobol", "a.ltl")

    def test_the_certificate_is_about_the_translation(self):
        for name, text in {"a.ltl": NO_TRACE, "a.smt2": NO_WIDTH, "a.stab": CHAIN}.items():
            self.call("stab", "prove", self.write(name, text), "-o", "c.json", status=20)
            self.call("stab", "translate", name, "-o", "s.stab")
            certificate = json.loads((self.folder / "c.json").read_text())
            self.assertEqual(certificate["schema"], (self.folder / "s.stab").read_text())
            self.call("stab-check", "c.json", "--schema", "s.stab")

    def test_a_model_is_in_the_terms_of_the_file(self):
        names = [self.write("a.ltl", TWO_INSTANTS), self.write("b.smt2", AT_WIDTH_ONE)]
        done = self.call("stab", "prove", "--json", *names, status=10)
        trace, values = map(json.loads, done.stdout.splitlines())
        self.assertEqual(trace["trace"], [["a"], ["b"]])
        self.assertEqual(values["values"], {"k": 1, "x y": "#b1"})
        self.assertNotIn("model", trace | values)
        self.assertRegex(self.call("stab", "prove", "a.ltl", status=10).stdout, "(?m)^c .*finite")

    def test_an_error_names_a_place_in_the_file(self):
        self.write("a.ltl", "a &\n  & b")
        for command in [["prove"], ["translate"], ["reduce"], ["expand", "--n", "1"], ["core"]]:
            self.refused("a.ltl:2:3: error: ", "stab", *command, "a.ltl")

    def test_a_warning_goes_to_standard_error_and_into_json(self):
        self.write("a.ltl", "a & b -> c")
        done = self.call("stab", "prove", "--json", "a.ltl", "a.ltl", status=10)
        (warning,) = json.loads(done.stdout.splitlines()[0])["warnings"]
        line = f"a.ltl:{warning['line']}:{warning['column']}: warning: {warning['message']}\n"
        self.assertEqual(done.stderr, 2 * line)

    def test_expand_and_reduce(self):
        self.write("a.txt", NO_TRACE)
        self.call("stab", "expand", "--from", "ltlf", "a.txt", "--n", "2", "-o", "a.cnf")
        self.call("cadical", "a.cnf", status=20)
        self.call("stab", "reduce", "--from", "ltlf", "a.txt", "-o", "regular.stab")
        self.call("stab", "prove", "regular.stab", status=20)


class Archives(Case):
    def setUp(self):
        super().setUp()
        self.texts = {"a.stab": CHAIN, "a.ltl": NO_TRACE, "a.PLTL": TWO_INSTANTS}
        self.texts["a.smt2"] = NO_WIDTH
        for name, text in self.texts.items():
            self.write(f"in/{name}", text)

    def archive(self, *options):
        done = self.call("stab", "archive", "in", "-o", "out", "--json", *options)
        return [json.loads(line) for line in done.stdout.splitlines()]

    def index(self):
        entries = json.loads((self.folder / "out/index.json").read_text())["entries"]
        return {entry["schema"]: entry for entry in entries}

    def test_other_formats_are_taken_only_on_request(self):
        self.assertEqual([line["file"] for line in self.archive()], ["in/a.stab"])

    def test_one_archive_holds_all_formats(self):
        for name in ["ltlf", "stab", "smtlib"]:
            self.archive("--from", name)
        self.assertEqual(set(self.index()), set(self.texts))
        self.assertEqual(len(contents(self.folder / "out")), len(self.texts) + 1)
        self.call("stab-check", "out")

    def test_the_index_ties_a_certificate_to_the_file_and_its_translation(self):
        self.archive("--from", "ltlf")
        entry = self.index()["a.ltl"]
        translation = self.call("stab", "translate", "in/a.ltl").stdout
        for role, text in {"schema": NO_TRACE, "translation": translation}.items():
            self.assertEqual(entry[f"{role}_sha256"], hashlib.sha256(text.encode()).hexdigest())
        self.call("stab-check", f"out/{entry['certificate']}", "--schema", "-", feed=translation)

    def test_only_what_has_changed_is_proved_again(self):
        self.archive("--from", "ltlf")
        self.write("in/a.ltl", "a")
        kept, changed = self.archive("--from", "ltlf")
        self.assertEqual((kept["up_to_date"], kept["trace"]), (True, [["a"], ["b"]]))
        self.assertEqual((changed.get("up_to_date"), changed["trace"]), (None, [["a"]]))


if __name__ == "__main__":
    unittest.main()
