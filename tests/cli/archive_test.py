"""`stab archive`."""

import hashlib
import json
import os
import re
import signal
import unittest

from harness import AT_THREE, CHAIN, PATIENCE, ROOT, SCHEMAS
from harness import Case, contents, files_limited_to, pigeons

ARCHIVE = ["stab", "archive", "in", "-o", "out"]


class Archive(Case):
    def setUp(self):
        super().setUp()
        self.write("in/a.stab", CHAIN)
        self.write("in/sub/b.stab", AT_THREE)
        self.out = self.folder / "out"

    def index(self):
        entries = json.loads((self.out / "index.json").read_text())["entries"]
        return {entry["schema"]: entry for entry in entries}

    def results(self):
        return {name: entry["result"] for name, entry in self.index().items()}

    def proved(self, *options):
        """Runs the archive, and returns the files that were not up to date."""
        lines = map(json.loads, self.call(*ARCHIVE, "--json", *options).stdout.splitlines())
        return [line["file"] for line in lines if not line.get("up_to_date")]

    def assert_consistent(self):
        self.call("stab-check", "out")
        for entry in self.index().values():
            roles = [("schema", "in"), ("certificate", "out")] if "certificate" in entry else []
            for role, folder in roles:
                data = (self.folder / folder / entry[role]).read_bytes()
                self.assertEqual(entry[f"{role}_bytes"], len(data))
                self.assertEqual(entry[f"{role}_sha256"], hashlib.sha256(data).hexdigest())

    def test_table_and_index(self):
        self.write("in/notes.txt", "@")
        self.write("in/.hidden.stab", "@")
        table = self.call(*ARCHIVE).stdout
        self.assertRegex(table, r"\na.stab +unsatisfiable .*\nsub/b.stab +satisfiable .* n=3\n")
        self.assertEqual(list(contents(self.out)), ["a.json", "index.json", "sub/b.json"])
        self.assertEqual(self.results(), {"a.stab": "unsatisfiable", "sub/b.stab": "satisfiable"})
        self.assertEqual(self.index()["sub/b.stab"]["parameters"], {"n": 3})
        self.assert_consistent()

    def test_two_runs_of_the_corpus_agree(self):
        self.call("stab", "archive", SCHEMAS, "-o", "one", "--jobs", 1)
        self.call("stab", "archive", os.path.relpath(SCHEMAS, self.folder), "-o", "out", "-j", 3)
        self.assertNotIn("unknown", self.results().values())
        one, other = contents(self.folder / "one"), contents(self.out)
        self.assertEqual([name for name in one | other if one.get(name) != other.get(name)], [])

    def test_what_is_up_to_date_is_left_alone(self):
        self.assertEqual(self.proved(), ["in/a.stab", "in/sub/b.stab"])
        stamps = [path.stat().st_mtime_ns for path in sorted(self.out.rglob("*.json"))]
        self.assertEqual(self.proved(), [])
        self.assertEqual([p.stat().st_mtime_ns for p in sorted(self.out.rglob("*.json"))], stamps)
        self.assertEqual(self.proved("--force"), ["in/a.stab", "in/sub/b.stab"])
        self.assertEqual(self.proved("--construction", "global"), ["in/a.stab"])

    def test_a_changed_schema_is_proved_again(self):
        self.proved()
        self.write("in/a.stab", CHAIN.replace("~", " "))
        self.assertEqual(self.proved(), ["in/a.stab"])
        self.assertEqual(self.results()["a.stab"], "satisfiable")
        self.assert_consistent()

    def test_damage_is_mended(self):
        self.proved()
        good = contents(self.out)
        wrong_model = json.loads(good["sub/b.json"]) | {"schema": CHAIN}
        for data in [good["a.json"][:-20], good["sub/b.json"], json.dumps(wrong_model)]:
            self.write("out/a.json", data)
            self.assertEqual(self.proved(), ["in/a.stab"])
            self.assertEqual(contents(self.out), good)
        for data in ["", '{"entries": [1, {"schema": 2}]}', "[" * 100_000 + "]" * 100_000]:
            self.write("out/index.json", data)
            self.assertEqual(self.proved(), [])
            self.assertEqual(contents(self.out), good)

    def test_it_goes_on_past_bad_and_hard_files(self):
        self.write("in/bad.stab", "p @")
        self.write("in/hard.stab", pigeons())
        os.symlink("nowhere", self.folder / "in/link.stab")
        os.mkfifo(self.folder / "in/pipe.stab")
        done = self.call(*ARCHIVE, "--timeout", 2, status=1)
        self.assertIn("in/bad.stab:1:3: error: ", done.stderr)
        expected = ["unsatisfiable", "error", "unknown", "error", "error", "satisfiable"]
        self.assertEqual(list(self.results().values()), expected)
        self.assert_consistent()

    def test_no_certificate_is_deleted(self):
        self.proved()
        (self.folder / "in/a.stab").unlink()
        self.write("in/sub/b.stab", "@")
        self.call(*ARCHIVE, status=1)
        self.assertEqual(self.results(), {"sub/b.stab": "error"})
        self.assertEqual(list(contents(self.out)), ["a.json", "index.json", "sub/b.json"])

    def test_a_schema_called_index(self):
        self.write("in/index.stab", CHAIN)
        self.write("in/index.stab.stab", AT_THREE)
        self.proved()
        self.assertEqual(len(contents(self.out)), 5)
        self.assert_consistent()

    def test_a_full_disk_loses_nothing(self):
        self.proved()
        before = contents(self.out)
        self.write("in/a.stab", "// changed\n" + CHAIN)
        self.refused("cannot write out/a.json", *ARCHIVE, preexec_fn=files_limited_to(100))
        self.assertEqual(contents(self.out), before)
        self.assertEqual(self.proved(), ["in/a.stab"])

    def test_a_stopped_run_goes_on_from_where_it_was(self):
        for number, status in [(signal.SIGKILL, -signal.SIGKILL), (signal.SIGINT, 1)]:
            with self.subTest(signal=number):
                self.write("in/a.stab", f"// {number}\n{CHAIN}")
                hard = self.write("in/hard.stab", pigeons())
                line = "1 of 3 done; hard.stab"
                process = self.start_until_terminal_shows(line, *ARCHIVE, "--jobs", 1)
                process.send_signal(number)
                self.assertEqual(process.wait(PATIENCE), status)
                self.assert_consistent()
                hard.unlink()
                self.assertEqual(self.proved(), ["in/sub/b.stab"] if status < 0 else [])

    def test_jobs_run_side_by_side(self):
        self.write("in/0.stab", pigeons())
        process = self.start(*ARCHIVE, "--jobs", 2, "--timeout", 10 * PATIENCE)
        self.wait_until((self.out / "sub/b.json").exists)
        self.assertIsNone(process.poll())

    def test_the_manual_s_recipe_for_gnu_parallel(self):
        manual = (ROOT / "docs/archives.md").read_text(encoding="utf-8")
        [recipe] = re.findall(r"```sh\n([^`]*parallel --[^`]*)```", manual)
        for name, text in {"a": "a & G !a", "it's $HOME": "a", "later": "a &"}.items():
            self.write(f"schemas/ltlf/{name}.ltl", text)
        home = os.environ | {"HOME": str(self.folder)}
        self.call("bash", "-e", "-c", recipe, env=home, status=1)
        self.write("schemas/ltlf/later.ltl", "a & b")
        self.assertIn("3 up to date", self.call("bash", "-e", "-c", recipe, env=home).stdout)
        lines = (self.folder / "results.jsonl").read_text().splitlines()
        results = sorted(json.loads(line)["result"] for line in lines)
        self.assertEqual(results, ["error", "satisfiable", "satisfiable", "unsatisfiable"])

    def test_wrong_folders(self):
        (self.folder / "empty").mkdir()
        self.refused("cannot read the folder", "stab", "archive", "missing", "-o", "out")
        self.refused("no .stab file", "stab", "archive", "empty", "-o", "out")
        self.refused("cannot write to the folder", "stab", "archive", "in", "-o", "in/a.stab")
        self.assertFalse(self.out.exists())


if __name__ == "__main__":
    unittest.main()
