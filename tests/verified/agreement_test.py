"""The two checkers give the same verdicts. STABCERT_CASES sets the number of mutants."""

import sys
import unittest
from collections import Counter
from random import Random

from checkers import SEED, both, case_count, outcome, stored_certificates
from mutation import mutated

BATCH = 2000


class Agreement(unittest.TestCase):
    def test_stored_certificates(self):
        paths = stored_certificates()
        self.assertGreater(len(paths), 50)
        for path, verdicts in zip(paths, both([path.read_bytes() for path in paths])):
            self.assertEqual(outcome(*verdicts), "verified", (path, verdicts))

    def test_mutants(self):
        random = Random(SEED)
        small = [path.read_bytes() for path in stored_certificates() if path.stat().st_size < 8000]
        count = case_count(2000)
        tally = Counter()
        for start in range(0, count, BATCH):
            size = min(BATCH, count - start)
            mutants = [mutated(random.choice(small), random) for _ in range(size)]
            for mutant, verdicts in zip(mutants, both(mutants)):
                tally[outcome(*verdicts)] += 1
                with self.subTest():
                    self.assertNotEqual(outcome(*verdicts), "disagreement", (verdicts, mutant))
        print(dict(tally), file=sys.stderr)
        self.assertGreater(tally["verified"], count / 20)
        self.assertGreater(tally["rejected"], count / 2)
        self.assertGreater(tally["verified"] + tally["rejected"], count * 0.99)


if __name__ == "__main__":
    unittest.main()
