"""The meaning that the theorem speaks of is the one that stab-check evaluates."""

import subprocess
import sys
import unittest
from collections import Counter
from random import Random

from checkers import SEED, both, case_count, outcome
from schemata import random_model


class Meaning(unittest.TestCase):
    def test_random_schemata(self):
        random = Random(SEED)
        models = [random_model(random) for _ in range(case_count(400))]
        readable = []
        for model, (plain, proved) in zip(models, both(models)):
            self.assertIn(outcome(plain, proved), ["verified", "rejected"], (plain, proved, model))
            if plain["status"] == "verified" or "is false in the model" in plain["reason"]:
                readable.append((model, plain["status"] == "verified"))
        lines = b"".join(model + b"\n" for model, _ in readable)
        answers = subprocess.run(["stab-meaning"], input=lines, capture_output=True, check=True)
        for (model, is_true), answer in zip(readable, answers.stdout.split(), strict=True):
            self.assertEqual(answer == b"true", is_true, model)
        tally = Counter(is_true for _, is_true in readable)
        print(dict(tally), file=sys.stderr)
        self.assertGreater(min(tally[True], tally[False]), len(models) / 3)


if __name__ == "__main__":
    unittest.main()
