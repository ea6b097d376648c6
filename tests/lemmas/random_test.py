"""Random problems with tables or two counters against Z3, and their certificates against mutation.

STABCERT_CASES says how many problems there are, and STABCERT_SEED where they start.
"""

import collections
import json
import os
import random
import subprocess
import tempfile
import unittest
from pathlib import Path

from random_problems import SIGNATURE, Generator, near_miss, schema, sentence

CASES = int(os.environ.get("STABCERT_CASES", "40"))
SEED = int(os.environ.get("STABCERT_SEED", "1"))
SMALL = [{"n": n, "m": m} for n in range(5) for m in range(4)]


def has_model(questions):
    """Z3's answer for each pair of a problem and the values of its parameters."""
    script = "".join(f"(push) (assert {sentence(*each)}) (check-sat) (pop)\n" for each in questions)
    done = subprocess.run(["z3", "-in"], input=SIGNATURE + script, capture_output=True, text=True)
    answers = done.stdout.split()
    assert len(answers) == len(questions) and set(answers) <= {"sat", "unsat"}, done.stdout[:500]
    return [answer == "sat" for answer in answers]


def has_small_model(problems):
    points = [[v for v in SMALL if v["m"] == 0 or "(m)" in schema(problem)] for problem in problems]
    answers = iter(has_model([(p, v) for p, values in zip(problems, points) for v in values]))
    return [any([next(answers) for _ in values]) for values in points]


def answers_of(*command):
    done = subprocess.run([*map(str, command), "--json"], capture_output=True, text=True)
    return [json.loads(line) for line in done.stdout.splitlines()]


def change_a_number(symbols, generator):
    """Moves one number of a guard, a measure, a contract or a rule."""
    places = []

    def visit(node):
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            if isinstance(child, (dict, list)):
                visit(child)
            elif type(child) is int:
                places.append((node, key))

    visit(symbols)
    node, key = generator.choice(places)
    node[key] += generator.choice([-1, 1])


class RandomProblems(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(cls.scratch.cleanup)
        cls.folder = Path(cls.scratch.name)
        cls.cases = []
        for seed in range(SEED, SEED + CASES):
            problem = Generator(seed).problem()
            file, certificate = cls.folder / f"{seed}.stab", cls.folder / f"{seed}.json"
            file.write_text(schema(problem))
            (answer,) = answers_of("stab", "prove", file, "-o", certificate)
            cls.cases.append((problem, answer, certificate))
        cls.refuted = [(p, c) for p, said, c in cls.cases if said["result"] == "unsatisfiable"]

    def test_nearly_all_are_answered(self):
        counts = collections.Counter(answer["result"] for _, answer, _ in self.cases)
        print(dict(counts))
        for problem, answer, _ in self.cases:
            self.assertNotEqual(answer["result"], "error", (schema(problem), answer))
            self.assertNotIn("certified", " ".join(answer.get("reasons", [])), schema(problem))
            if answer["result"] == "unknown":
                print(f"unknown: {schema(problem)}")
        self.assertLessEqual(counts["unknown"], CASES // 20)
        self.assertGreaterEqual(min(counts["satisfiable"], counts["unsatisfiable"]), CASES // 5)

    def test_z3_has_a_model_where_we_do(self):
        found = [(p, said["parameters"]) for p, said, _ in self.cases if "parameters" in said]
        for (problem, values), agrees in zip(found, has_model(found)):
            self.assertTrue(agrees, (schema(problem), values))

    def test_z3_has_none_where_we_have_a_refutation(self):
        problems = [problem for problem, _ in self.refuted]
        for problem, contradicts in zip(problems, has_small_model(problems)):
            self.assertFalse(contradicts, schema(problem))

    def test_refutations_unfold(self):
        for has_m in (False, True):
            paths = [path for problem, path in self.refuted if ("(m)" in schema(problem)) == has_m]
            others = ["--set", "m=2"] if has_m else []
            answers = answers_of("stab-check", *paths, "--n", "0..4", *others)
            self.assertEqual([answer["status"] for answer in answers], ["verified"] * len(paths))

    def test_no_mutant_refutes_a_schema_that_has_a_model(self):
        generator = random.Random(SEED)
        misses = [(near_miss(p, generator), path) for p, path in self.refuted for _ in range(4)]
        mutants = self.folder / "mutants"
        mutants.mkdir()
        count = 0
        for (miss, path), satisfiable in zip(misses, has_small_model([miss for miss, _ in misses])):
            for changes in range(5 if satisfiable else 0):
                certificate = json.loads(path.read_text()) | {"schema": schema(miss)}
                for _ in range(min(changes, 2)):
                    change_a_number(certificate["symbols"], generator)
                (mutants / f"{count}.json").write_text(json.dumps(certificate))
                count += 1
        answers = answers_of("stab-check", mutants)
        print(f"{count} mutants")
        self.assertGreater(count, 0)
        self.assertEqual([answer["status"] for answer in answers], ["rejected"] * count)


if __name__ == "__main__":
    unittest.main()
