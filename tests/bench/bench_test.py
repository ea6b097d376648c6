"""The benchmark works at small sizes, and its figures are computed as documented."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

from measure import run
from problems import FAMILIES, TABLE
from results import Result, summary, table


class Benchmark(unittest.TestCase):
    def test_every_tool_answers_every_family(self):
        with tempfile.TemporaryDirectory() as folder:
            command = [sys.executable, Path(__file__).with_name("bench.py"), "--folder", folder]
            command += [f"{name}-3" for name in FAMILIES] + ["--repeats=1", "--unfold=100"]
            out = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
            for name in FAMILIES:
                self.assertRegex(out, rf"\| {name}-3 \|( [\d.]+ \|){{9}}\n")
            self.assertIn("million a second", out)
            dots = ElementTree.parse(Path(folder, "cactus.svg")).findall("{*}circle")
            self.assertEqual(len(dots), 4 * len(FAMILIES))

    def test_the_limit_ends_a_run(self):
        self.assertIsNone(run(["sleep", "1000"], Path(), 0.05).status)

    def test_ratios(self):
        def result(family, name, *seconds):
            tools = ["stab", "MONA", "pdr"]
            return Result(family, name, dict(zip(tools, seconds)), dict.fromkeys(tools, 1))

        results = [
            result(TABLE, "a", 1, 1, 5),
            result(TABLE, "b", 1, 9, 3),
            result("ring", "won", 1, 8, None),
            result("ring", "lost", None, 9, 5),
            result("ring", "alone", 1, None, None),
        ]
        rows = table(results, 10)
        self.assertIn("| regstab-table, all 2 | 2.00 | 10.0 | 8.00 | 0.250 |", rows)
        self.assertIn("| lost | – | 9.00 | 5.00 | > 2.00 |", rows)
        mean, beyond = summary(results, 10)[:2]
        self.assertIn("at least 0.500, and the largest is at least 2.00 (lost)", mean)
        self.assertIn("no peer solves: 1; stab solves 1 of them.", beyond)


if __name__ == "__main__":
    unittest.main()
