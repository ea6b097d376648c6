"""stab-check-verified has the result lines and statuses of stab-check, on bad input too."""

import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from checkers import ROOT

FIXTURES = ROOT / "tests" / "fixtures" / "v1"
LEMMA = (FIXTURES / "lemma.json").read_text(encoding="utf-8")
MODEL = (FIXTURES / "model.json").read_text(encoding="utf-8")


def model_of(schema, n=0, cells=(), version=1):
    return json.dumps({"format": "stabcert", "version": version, "result": "satisfiable",
                       "schema": schema, "parameters": {"n": n}, "model": list(cells)})


class Command(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, data):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return name

    def run_checker(self, checker, arguments, stdin=""):
        done = subprocess.run([checker, *arguments], input=stdin, capture_output=True, text=True,
                              cwd=self.folder, timeout=300, check=False)
        return done.returncode, re.sub(r"rejected: .*", "rejected", done.stdout)

    def alike(self, status, *arguments, stdin=""):
        proved = self.run_checker("stab-check-verified", arguments, stdin)
        self.assertEqual(proved, self.run_checker("stab-check", arguments, stdin))
        self.assertEqual(proved[0], status, proved)

    def test_results_and_folders(self):
        good, model = self.write("all/good.json", LEMMA), self.write("all/model.json", MODEL)
        self.write("all/index.json", "not a certificate")
        self.write("all/notes.txt", "neither")
        self.alike(0, good)
        self.alike(0, "--all", model, good)
        self.alike(0, "all")
        self.alike(0, "all/")
        self.alike(0, "-", stdin=LEMMA)
        self.alike(0, self.write("two\ns VERIFIED\u2028.json", LEMMA))
        self.alike(2, good, "missing.json")
        self.alike(1, good, "missing.json", self.write("bad.json", LEMMA[:-9]))
        (self.folder / "empty").mkdir()
        self.alike(2, "empty")
        os.mkfifo(self.folder / "all" / "pipe.json")
        self.alike(2, "all")

    def test_wrong_usage(self):
        good = self.write("good.json", LEMMA)
        self.alike(2)
        self.alike(2, "--frobnicate", good)
        self.alike(2, good, "--expect", "maybe")
        self.assertEqual(self.run_checker("stab-check-verified", ["--n", "3", good]), (2, ""))

    def test_expect(self):
        good, model = self.write("good.json", LEMMA), self.write("model.json", MODEL)
        self.alike(0, good, "--expect", "unsatisfiable")
        self.alike(1, good, "--expect", "satisfiable")
        self.alike(0, "--expect=satisfiable", model)
        self.alike(1, "--expect=unsatisfiable", model)

    def test_schema(self):
        good, text = self.write("good.json", LEMMA), json.loads(LEMMA)["schema"]
        saved = "// a comment\r\n" + text.replace("/\\", "∧").replace("\n", "\r\n")
        for encoding in ["utf-8", "utf-8-sig", "utf-16"]:
            self.alike(0, good, "--schema", self.write("same.stab", saved.encode(encoding)))
        self.alike(1, good, "--schema", self.write("other.stab", text + "\n/\\ true"))
        self.alike(2, good, "--schema", self.write("broken.stab", "p /\\"))
        self.alike(2, good, "--schema", self.write("unsorted.stab", "p_0 = 1"))
        self.alike(2, good, "--schema", "missing.stab")
        # The same tokens, of which one layout is refused as ambiguous.
        one = self.write("one.json", model_of("var a : Int in a_n + 1 > 0"))
        self.alike(0, one, "--schema", self.write("one.stab", "var a:Int in a_n +1>0"))
        self.alike(2, one, "--schema", self.write("one.stab", "var a:Int in a_n+1>0"))

    def test_json(self):
        for encoding in ["utf-8-sig", "utf-16"]:
            self.alike(0, self.write("a.json", LEMMA.replace("\n", "\r\n").encode(encoding)))
        start = LEMMA.index("{") + 1
        for bad in ["", "[]", "[" * 100_000, LEMMA + "x", LEMMA + "\0", "/**/" + LEMMA,
                    LEMMA[:start] + '"version": 1,' + LEMMA[start:],
                    LEMMA[:start] + '"more": 1,' + LEMMA[start:],
                    model_of("true", 2**63), model_of("true", 1.0), model_of("true", -1),
                    model_of("true", version=2), model_of("true", version=3),
                    model_of("true ? p : true"), model_of("true // \ud800")]:
            with self.subTest(bad[:200]):
                self.alike(1, self.write("a.json", bad))

    def test_numbers_do_not_wrap(self):
        self.alike(0, self.write("a.json", model_of("n > 4611686018427387904", 2**63 - 1)))
        self.alike(1, self.write("a.json", model_of("2n < 0", 2**62)))
        self.alike(1, self.write("a.json", model_of("4n = 0", 2**62)))
        self.alike(1, self.write("a.json", model_of("n < 9223372036854775808")))
        self.alike(0, self.write("a.json", model_of("\\/i=0..n p_i", 2**62, [["p", [5], [], 1]])))
        self.alike(0, self.write("a.json", model_of("/\\i=0..n ~p", 2**62)))

    def test_long_and_deep(self):
        self.alike(0, self.write("a.json", model_of("/\\i=0..n ~p_i", 100_000)))
        self.alike(0, self.write("a.json", model_of(" /\\ ".join(f"~p{j}" for j in range(20_000)))))
        self.alike(0, self.write("a.json", model_of("(" * 1000 + "true" + ")" * 1000)))
        self.alike(2, self.write("a.json", model_of("(" * 100_000 + "true" + ")" * 100_000)))
        doubling = "".join(f"let F{j + 1}(k) := F{j}(k) (+) F{j}(k+1) in " for j in range(60))
        self.alike(0, self.write("a.json", model_of(f"let F0(k) := p_k in {doubling} ~F60(n)")))


if __name__ == "__main__":
    unittest.main()
