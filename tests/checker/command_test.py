"""stab-check as a program: its lines, its statuses, and what it does when things go wrong."""

import json
import os
import pty
import resource
import select
import shutil
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

FIXTURES = Path(__file__).parent.parent / "fixtures" / "v1"
GOOD, MODEL = FIXTURES / "lemma.json", FIXTURES / "model.json"


def check(*words, **options):
    options.setdefault("stdout", subprocess.PIPE)
    return subprocess.run(["stab-check", *map(str, words)], stderr=subprocess.PIPE, text=True,
                          timeout=120, **options)


class Command(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        self.good = json.loads(GOOD.read_text())
        self.bad = self.file("bad.json", json.dumps({**self.good, "schema": "p"}))

    def file(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def expect(self, done, status, *phrases):
        self.assertEqual(done.returncode, status, done)
        verdicts = [line for line in done.stdout.splitlines() if not line.startswith("c ")]
        allowed = [[["s VERIFIED"]], [["s REJECTED"]], [["s UNKNOWN"], []]][status]
        self.assertIn(verdicts, allowed)
        for phrase in phrases:
            self.assertIn(phrase, done.stderr if status == 2 else done.stdout)
        if status == 0:
            self.assertEqual(done.stderr, "")

    def test_says_what_is_known(self):
        self.expect(check(GOOD), 0, "unsatisfiable for all n\n")
        self.expect(check("--all", GOOD), 0, "unsatisfiable for all n\n")
        self.expect(check("--n", "010", GOOD), 0, "for n=10; other values were not checked")
        self.expect(check(GOOD, "--n=0..30"), 0, "for n=0..30;", " resolutions in ")
        self.expect(check(GOOD, "--n", 3, "--all"), 0, "for all n\n", " resolutions in ")
        self.expect(check(MODEL), 0, " satisfiable for n=")
        self.expect(check("-", input=GOOD.read_text()), 0)

    def test_a_path_in_brackets_is_no_list(self):
        self.file("good.json", GOOD.read_text())
        self.file("[good.json]", "{}")
        self.expect(check("[good.json]", cwd=self.folder), 1)
        self.expect(check("good.json", "[]", cwd=self.folder), 2, "[]")

    def test_any_name_can_be_a_path(self):
        for name in "++", "--json", "-x":
            self.file(name, GOOD.read_text())
        self.expect(check("++", self.bad, cwd=self.folder), 1, "1 verified, 1 rejected")
        self.expect(check(GOOD, "--", "--json", "++", "-x", cwd=self.folder), 0, "4 verified")

    def test_expect(self):
        self.expect(check(GOOD, "--expect", "unsatisfiable"), 0)
        self.expect(check("--expect", "satisfiable", MODEL), 0)
        self.expect(check(MODEL, "--expect", "unsatisfiable"), 1, "unsatisfiable is expected")
        self.expect(check(GOOD, MODEL, "--expect=satisfiable"), 1, "1 verified, 1 rejected")
        self.expect(check(self.bad, "--expect", "unsatisfiable"), 1)
        self.expect(check(GOOD, "--expect", "unsat"), 2, "satisfiable or unsatisfiable")

    def test_the_version_is_that_of_the_texts(self):
        self.expect(check(FIXTURES.parent / "v2"), 0)
        newer = json.loads((FIXTURES.parent / "v2" / "remainder.json").read_text())
        for certificate, version, words in [(self.good, 2, "texts are of version 1"),
                                            (newer, 1, "texts are of version 2"),
                                            (newer, 3, "unknown version 3")]:
            path = self.file("other.json", json.dumps({**certificate, "version": version}))
            self.expect(check(path), 1, words)

    def test_deceptive_characters_are_warned_of(self):
        text = "// true\u2028/\\ false\n" + self.good["schema"]
        path = self.file("hidden.json", json.dumps({**self.good, "schema": text}))
        done = check(path, "--json")
        self.assertEqual(done.returncode, 0)
        self.assertRegex(done.stderr, r"hidden.json:1:8: warning: .*U\+2028")
        self.assertEqual(json.loads(done.stdout)["warnings"][0]["column"], 8)
        done = check(GOOD, "--schema", self.file("hidden.stab", text))
        self.assertEqual(done.returncode, 0)
        self.assertIn("hidden.stab:1:8: warning: ", done.stderr)

    def test_a_lone_carriage_return_is_warned_of_however_it_is_stored(self):
        text = json.dumps({**self.good, "schema": "// a\r// b\n" + self.good["schema"]})
        path = self.file("return.json", text)
        numbered = text.replace("\\r", "\\u000D")
        for stored in [text.encode(), numbered.encode(), text.encode("utf-16")]:
            path.write_bytes(stored)
            done = check(path)
            self.assertEqual(done.returncode, 0)
            self.assertRegex(done.stderr, r"return.json:1:5: warning: .*lone carriage return")

    def test_control_characters_are_shown_escaped(self):
        for words in (["a\x9b.json"], [GOOD, "--\x9b"], [GOOD, "--n", "\x9b"],
                      [self.file("a.json", json.dumps({**self.good, "result": "\x9b"}))],
                      [self.file("b.json", json.dumps({**self.good, "schema": "p \x9b"}))]):
            done = check(*words)
            self.assertIn("<U+009B>", done.stdout + done.stderr)
            self.assertNotIn("\x9b", done.stdout + done.stderr)

    def test_a_pipe_in_a_folder_is_not_waited_for(self):
        folder = self.file("some/good.json", GOOD.read_text()).parent
        os.mkfifo(folder / "pipe.json")
        self.expect(check(folder), 2, "pipe.json is no ordinary file")

    def test_unicode_line_ends_make_no_line(self):
        for end in "\x85\u2028\u2029":
            forged = json.dumps({**self.good, "result": f"{end}s VERIFIED{end}"})
            self.expect(check(self.file("forged.json", forged)), 1, "unknown result")

    def test_several_parameters(self):
        path = FIXTURES / "several-parameters.json"
        self.expect(check(path), 0, "for all n, m\n")
        self.expect(check("--set", "m=3", path, "--n", 2), 0, "n=2, m=3;")
        self.expect(check("--set", "m=3", "--set", "n=1", path), 0, "n=1, m=3;")
        self.expect(check(path, "--n", 2), 2, "--set m=VALUE")

    def test_rejections(self):
        self.expect(check(self.bad), 1, "symbol 0")
        self.expect(check(self.bad, "--n", 2), 1)
        self.expect(check(self.file("empty.json", "")), 1, "not JSON")
        self.expect(check(self.file("cut.json", GOOD.read_text()[:-9])), 1, "not JSON")
        self.expect(check(self.file("a\ns VERIFIED\n.json", "{}")), 1)

    def test_wrong_usage(self):
        self.expect(check(), 2, "certificate")
        self.expect(check(GOOD, "--lenient"), 2, "--lenient")
        for value in ["-1", "1.5", "x", "3..", "..3", "1..2..3", "0x10", " 1", str(2**63)]:
            self.expect(check(GOOD, f"--n={value}"), 2, "is not a number")
        self.expect(check(GOOD, "--n", ""), 2)
        self.expect(check(GOOD, "--n", "5..4"), 2, "is empty")
        self.expect(check(GOOD, "--n", 1, "--n", 2), 2, "--n")
        self.expect(check(GOOD, "--set", "n"), 2, "NAME=VALUE")
        self.expect(check(GOOD, "--set", "n=1", "--set", "n=2"), 2, "two values")
        self.expect(check(MODEL, "--n", 1000), 2, "is a model for n=")
        self.expect(check(self.folder / "absent.json"), 2, "absent.json: error: cannot read")
        self.assertIn("--schema", check("--help").stdout)

    def test_schema(self):
        same = self.file("same.stab", "// a copy\r\n" + self.good["schema"])
        self.expect(check(GOOD, "--schema", same), 0)
        self.expect(check(GOOD, "--schema", self.file("other.stab", "p")), 1, "another schema")
        self.expect(check(GOOD, "--schema", self.file("x.stab", "p /\\")), 2, "x.stab:1:5: error:")
        self.expect(check(GOOD, "--schema", self.folder / "absent"), 2, "cannot read")
        self.expect(check(GOOD, "--schema", ""), 2, "cannot read")

    def test_one_verdict_for_several_files(self):
        self.expect(check(GOOD, MODEL), 0, "2 verified, 0 rejected")
        self.expect(check(self.bad, GOOD), 1, "1 verified, 1 rejected", "for all n")
        self.expect(check(GOOD, self.folder / "absent"), 2)
        self.expect(check(self.bad, self.folder / "absent"), 1)

    def test_folders(self):
        archive = self.file("archive/index.json", "{}").parent
        self.file("archive/notes.txt", "")
        self.expect(check(archive), 2, "holds no certificate")
        self.expect(check(GOOD, archive), 2, "holds no certificate")
        self.file("archive/deep/down/a.json", GOOD.read_text())
        self.file("archive/b.json", MODEL.read_text())
        self.expect(check(archive), 0, "2 verified")
        self.expect(check(f"{archive}/"), 0, "2 verified")
        self.file("archive/deep/index.json", "{}")
        self.expect(check(archive), 1, "2 verified, 1 rejected")

    def test_json(self):
        done = check("--json", "--n", "0..20", GOOD, MODEL, self.bad, self.folder / "absent")
        good, model, bad, absent = map(json.loads, done.stdout.splitlines())
        self.assertEqual(done.returncode, 1)
        self.assertEqual((good["file"], good["status"]), (str(GOOD), "verified"))
        self.assertEqual((good["result"], model["result"]), ("unsatisfiable", "satisfiable"))
        self.assertGreater(good["resolutions"], 200)
        self.assertEqual((bad["status"], absent["status"]), ("rejected", "unknown"))
        self.assertIn("symbol 0", bad["reason"])

    def test_limits(self):
        self.expect(check(GOOD, "--n", 10**18), 2, "limit")
        self.expect(check(GOOD, "--n", f"0..{10**18}"), 2, "limit")

    def test_a_full_disk(self):
        with open("/dev/full", "w") as full:
            done = check(GOOD, stdout=full)
        self.assertEqual(done.returncode, 2)
        self.assertIn("cannot write", done.stderr)

    @unittest.skipIf("STABCERT_SANITIZE" in os.environ, "the sanitizers need the address space")
    def test_memory(self):
        def small():
            resource.setrlimit(resource.RLIMIT_AS, (2**25, 2**25))

        self.expect(check(GOOD, "--n", 2_000_000, preexec_fn=small), 0)
        wide = self.file("wide.json", "[" + "[0]," * 2_000_000 + "0]")
        self.expect(check(wide, preexec_fn=small), 2, "limit on memory")
        os.truncate(wide, 2**30 + 1)
        self.expect(check(wide, preexec_fn=small), 2, "larger than the limit")

    def test_progress_on_a_terminal_and_interruption(self):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        with subprocess.Popen(
                ["stab-check", GOOD, "--n", "1000000000"], stdout=subprocess.PIPE, stderr=theirs,
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
            shown = b""
            while b"%" not in shown and select.select([ours], [], [], 60)[0]:
                shown += os.read(ours, 1000)
            process.send_signal(signal.SIGINT)
            self.assertNotIn(b"VERIFIED", process.communicate()[0])
        self.assertIn(b"unfolding at 1000000000", shown)
        self.assertNotEqual(process.returncode, 0)


if __name__ == "__main__":
    unittest.main()
