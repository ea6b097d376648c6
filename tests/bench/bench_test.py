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
from suite import for_aaltaf, totals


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

    def test_a_folder_of_outside_problems(self):
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "suite/deep").mkdir(parents=True)
            texts = {"a.ltlf": "F p", "b.PLTL": "p & !p", "c.ltl": "p &", "deep/d e.ltlf": "X p"}
            for file, text in {**texts, "notes.txt": "no problem"}.items():
                (folder / "suite" / file).write_text(text)
            peer = folder / "peer"  # says "sat" to whatever has a p and no X
            peer.write_text("#!/bin/sh\ngrep -v X | grep -q p && echo sat\n")
            peer.chmod(0o755)

            def bench(*options):
                command = [sys.executable, Path(__file__).with_name("bench.py"), "--folder", folder]
                command += ["--suite", folder / "suite", "--limit=600", *options]
                return subprocess.run(command, capture_output=True, text=True)

            done = bench("--peer", peer)
            self.assertIn("| stab | 3 of 4 |", done.stdout)
            self.assertIn("| aaltaf | 2 of 4 |", done.stdout)
            self.assertIn("b.PLTL: aaltaf is wrong\nc.ltl: stab has no answer", done.stderr)
            self.assertEqual(len(ElementTree.parse(folder / "cactus.svg").findall("{*}circle")), 5)
            self.assertIn("| stab | 2 of 2 |", bench("--every=2", "--start=1").stdout)
            self.assertIn("| stab | 0 of 4 |", bench("--memory=1").stdout)
            (folder / "suite/expected.tsv").write_text("a.ltlf\topen\nb.PLTL\tsat\n")
            self.assertIn("stab is wrong on b.PLTL", bench().stderr)

    def test_the_ratios_of_a_suite_are_over_what_the_peer_solves(self):
        def result(ours, theirs):
            return Result("", "", {"stab": ours, "aaltaf": theirs}, {"stab": 5, "aaltaf": 7})

        text = totals([result(1, 8), result(None, 2), result(3, None)], 4)
        self.assertIn("| stab | 2 of 3 | 4.00 | 1.73 | 5.00 |", text)
        self.assertIn("total times is 0.500, and the geometric mean of the ratios is 0.500", text)
        line = for_aaltaf("// why\n(wX a) <=> (wXa U  true)\n => b")
        self.assertEqual(line, "(N a)<->(wXa U TRUE)->b\n")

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
