"""MONA and ABC, on what `stab expand` writes for them, agree with the known answers."""

import random
import unittest

from harness import SCHEMAS, Case, expectation


def random_formula(generator, indices, depth, outside):
    choose = generator.choice
    if depth == 0:
        if generator.random() < 0.1:
            return f"({'n' if outside else 'i'} {choose(['<', '=', '>='])} {choose('0124')})"
        return choose(["", "~"]) + choose(["a", *(f"{s}_{{{choose(indices)}}}" for s in "ppq")])
    if outside and generator.random() < 0.5:
        body = random_formula(generator, ["i-2", "i-1", "i", "i", "i+1", "1"], depth - 1, False)
        low, high = choose(["-1", "0", "1", "2"]), choose(["n-1", "n", "n", "n+2", "2", "70"])
        return choose(["/\\", "\\/"]) + f"i={low}..{high} {body}"
    left, right = (random_formula(generator, indices, depth - 1, outside) for _ in range(2))
    return f"({left} " + choose(["/\\", "\\/", "(+)", "->"]) + f" {right})"


def random_schema(generator):
    indices = ["-1", "0", "1", "3", "n-1", "n", "n+1"]
    rule = random_formula(generator, ["i", "i+1", "i+2"], 0, False)
    parts = [random_formula(generator, indices, generator.randint(0, 2), True) for _ in range(6)]
    parts.append(generator.choice(["v_n", "~v_n+1", "\\/i=0..n (v_i+1 /\\ p_i)", "v_2"]))
    bound = generator.choice(["n >= 0", "n = 0", "n = 1", "n = 3"])
    return f"let v_0 := q_0 in let v_i+1 := v_i (+) {rule} in " + " /\\ ".join([*parts, bound])


class Peers(Case):
    def mona_finds_a_model(self, schema):
        self.call("stab", "expand", schema, "--to", "mona", "-o", "x.mona")
        out = self.call("mona", "-q", "x.mona").stdout
        self.assertRegex(out, "Formula is unsatisfiable|A satisfying example|Formula is valid")
        return "Formula is unsatisfiable" not in out

    def abc_finds_a_model(self, schema):
        self.call("stab", "expand", schema, "--to", "aiger", "-o", "x.aig")
        out = self.call("berkeley-abc", "-q", "read x.aig; pdr").stdout
        self.assertRegex(out, "Property proved|was asserted")
        return "was asserted" in out

    def assert_both(self, schema, satisfiable):
        self.assertEqual(self.mona_finds_a_model(schema), satisfiable)
        self.assertEqual(self.abc_finds_a_model(schema), satisfiable)

    def test_flat_corpus(self):
        for folder in ["regstab-table", "clausal", "ceres", "satisfiable"]:
            for schema in sorted((SCHEMAS / folder).glob("*.stab")):
                with self.subTest(schema=schema.name):
                    self.assert_both(schema, expectation(schema) != "unsat")

    def test_random_schemata(self):
        generator = random.Random(1)
        answers = []
        for _ in range(60):
            text = random_schema(generator)
            with self.subTest(schema=text):
                schema = self.write("x.stab", text)
                answers.append(self.call("stab", "prove", schema, status=None).returncode)
                self.assertIn(answers[-1], [10, 20])
                self.assert_both(schema, answers[-1] == 10)
        self.assertGreater(min(answers.count(10), answers.count(20)), 10)

    def test_mona_takes_nesting_and_several_parameters(self):
        self.assertFalse(self.mona_finds_a_model(SCHEMAS / "general/two-parameters.stab"))
        nested = "/\\i=0..n \\/j=i-1..i p_j /\\ ~p_0 /\\ ~p_{-%d}"
        self.assertFalse(self.mona_finds_a_model(self.write("x.stab", nested % 1)))
        self.assertTrue(self.mona_finds_a_model(self.write("x.stab", nested % 2)))

    def test_names_that_mean_something_to_a_peer(self):
        text = "all1_0 /\\ ~all1 /\\ S'_0 /\\ ~S_0 /\\ /\\i=1..ws1s (i0_i /\\ ~i0'_i) | ws1s > 0"
        self.assert_both(self.write("x.stab", text), True)

    def test_sharing_is_not_unfolded(self):
        macros = "let F0(i) := p_i in\n" + "".join(
            f"let F{j + 1}(i) := (F{j}(i) /\\ q_i) \\/ (F{j}(i) /\\ ~q_i) in\n" for j in range(60)
        )
        schema = self.write("x.stab", macros + "/\\i=0..n F60(i) /\\ ~p_n")
        self.assert_both(schema, False)
        self.assertLess((self.folder / "x.mona").stat().st_size, 100_000)

    def test_what_cannot_be_translated_is_refused_with_its_place(self):
        for form in ["mona", "aiger"]:
            for text in ["/\\i=0..n p_2i", "var a : Int in a_n > 0", "/\\i=0..n p_n-i"]:
                with self.subTest(form=form, schema=text):
                    self.refused("<stdin>:1:", "stab", "expand", "-", "--to", form, feed=text)
        self.refused("limit", "stab", "expand", "-", "--to", "aiger", feed="p_0 /\\ p_999999999999")


if __name__ == "__main__":
    unittest.main()
