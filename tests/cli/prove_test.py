"""What `stab prove` prints, and how it stops."""

import json
import os
import shutil
import signal
import unittest
from pathlib import Path
from xml.etree import ElementTree

from harness import AT_THREE, CHAIN, PATIENCE, SCHEMAS, Case, pigeons


class Answers(Case):
    def test_unsatisfiable(self):
        done = self.call("stab", "prove", "-", feed=CHAIN, status=20)
        self.assertRegex(done.stdout, r"\Ac class: .*\ns UNSATISFIABLE\n\Z")
        self.assertEqual(done.stderr, "")
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_model(self):
        done = self.call("stab", "prove", "-", feed=AT_THREE, status=10)
        self.assertTrue(done.stdout.endswith("s SATISFIABLE\nv n=3\nv p_0 ~p_1 p_2 ~p_3 p_4\n"))

    def test_certificate_of_a_model_lists_what_is_true(self):
        done = self.call("stab", "prove", "-", "-o", "-", feed=AT_THREE, status=10)
        self.assertEqual(json.loads(done.stdout)["model"], [["p", [i], [], 1] for i in (0, 2, 4)])
        self.call("stab-check", "-", feed=done.stdout)

    def test_a_path_in_brackets_is_no_list(self):
        self.write("a", CHAIN)
        self.write("[a]", AT_THREE)
        self.call("stab", "prove", "[a]", status=10)

    def test_main_parameter_comes_first(self):
        done = self.call("stab", "prove", "-", feed="p_m | m = 1, n = 3", status=10)
        self.assertIn("\nv n=3 m=1\n", done.stdout)

    def test_certificate_through_a_pipe(self):
        done = self.call("stab", "prove", "-", "-o", "-", feed=CHAIN, status=20)
        self.assertIn("s UNSATISFIABLE", done.stderr)
        self.call("stab-check", "-", feed=done.stdout)

    def test_construction_reaches_the_certificate(self):
        for name in ["lemma", "general", "global"]:
            command = ["stab", "prove", "-", "-o", "-", "--construction", name]
            certificate = json.loads(self.call(*command, feed=CHAIN, status=20).stdout)
            self.assertEqual(certificate["construction"], name)

    def test_several_inputs_as_json(self):
        texts = {"a.stab": CHAIN, "bad.stab": "p /\\\n  @", 'q"\n.stab': AT_THREE, "h": pigeons()}
        for name, text in texts.items():
            self.write(name, text)
        done = self.call("stab", "prove", "--json", "--timeout", "2", *texts, status=1)
        lines = [json.loads(line) for line in done.stdout.splitlines()]
        self.assertEqual([line["file"] for line in lines], list(texts))
        results = [line["result"] for line in lines]
        self.assertEqual(results, ["unsatisfiable", "error", "satisfiable", "unknown"])
        self.assertEqual((lines[1]["line"], lines[1]["column"]), (2, 3))
        self.assertEqual(lines[2]["parameters"], {"n": 3})
        self.assertIn("~p_3", lines[2]["model"])
        self.assertIn("the time limit was reached", lines[3]["reasons"])

    def test_status_of_several_inputs(self):
        no, yes = self.write("no.stab", CHAIN), self.write("yes.stab", AT_THREE)
        self.call("stab", "prove", no, no, status=20)
        self.call("stab", "prove", yes, yes, status=10)
        self.assertIn(f"c file: {yes}\n", self.call("stab", "prove", no, yes, status=0).stdout)

    def test_statistics_are_comments(self):
        done = self.call("stab", "prove", "-", "--stats", feed=CHAIN, status=20)
        self.assertRegex(done.stdout, r"\A(c .*\n){4,}s UNSATISFIABLE\n\Z")

    def test_options_that_do_not_apply_say_so(self):
        prove = ["stab", "prove", SCHEMAS / "general/two-parameters.stab"]
        self.assertNotIn("does not apply", self.call(*prove, status=20).stdout)
        done = self.call(*prove, "--strategy", "stab", "--tableau", "t.dot", status=20)
        self.assertRegex(done.stdout, "c --strategy does not apply.*\nc --tableau does not apply")

    def test_pictures(self):
        prove = ["stab", "prove", SCHEMAS / "clausal/chain.stab", "--tableau"]
        self.call(*prove, "t.dot", status=20)
        self.assertIn("digraph", (self.folder / "t.dot").read_text())
        self.call(*prove, "a; touch $(b).svg", status=20)
        picture = ElementTree.parse(self.folder / "a; touch $(b).svg").getroot()
        self.assertTrue(picture.tag.endswith("}svg"))
        self.assertEqual(len(list(self.folder.iterdir())), 2)

    def test_without_graphviz_the_certificate_is_kept(self):
        command = [shutil.which("stab"), "prove", "-", "-o", "c.json", "--tableau", "t.svg"]
        self.refused("Graphviz", *command, feed=CHAIN, env=os.environ | {"PATH": str(self.folder)})
        self.assertEqual([path.name for path in self.folder.iterdir()], ["c.json"])


class Stopping(Case):
    def setUp(self):
        super().setUp()
        self.hard = self.write("hard.stab", pigeons())

    def assert_unknown(self, process, reason):
        self.assertEqual(process.wait(PATIENCE), 0)
        self.assertRegex(process.stdout.read(), f"(?ms)^c [^\n]*{reason}.*^s UNKNOWN\n\\Z")

    def test_time_limit_keeps_the_old_file(self):
        old = self.write("c.json", "old")
        process = self.start("stab", "prove", self.hard, "-o", old, "--timeout", "0.2")
        self.assert_unknown(process, "time limit")
        self.assertEqual(old.read_text(), "old")

    def test_time_limit_where_nothing_polls(self):
        self.assert_unknown(self.start("stab", "prove", "-", "--timeout", "0.2"), "time limit")

    def test_memory_limit_where_nothing_polls(self):
        with open("/dev/zero") as endless:
            process = self.start("stab", "prove", "-", "--memory", "100", stdin=endless)
            self.assert_unknown(process, "memory limit of 100 MB")

    def test_a_search_that_is_cut_off_says_what_it_has_found(self):
        self.write("large.stab", "n >= 3 /\\ /\\i=0..n+9000000 (p_i \\/ q_i)")
        done = self.call("stab", "prove", "large.stab", "--memory", 200, "--strategy", "stab")
        self.assertRegex(done.stdout, "c class: .*\nc the memory limit .*; no model has n < 3\n")

    def test_generous_limits_change_nothing(self):
        self.call("stab", "prove", "-", "--memory", 500, "--timeout", 100, feed=CHAIN, status=20)

    def test_signals(self):
        for number in [signal.SIGINT, signal.SIGTERM]:
            for schema in [self.hard, "-"]:
                with self.subTest(signal=number, schema=schema):
                    process = self.start("stab", "prove", schema)
                    self.wait_until(lambda: len(os.listdir(f"/proc/{process.pid}/task")) > 1)
                    process.send_signal(number)
                    self.assert_unknown(process, "interrupted")

    def test_a_killed_search_is_no_verdict(self):
        process = self.start("stab", "prove", self.hard, SCHEMAS / "clausal/chain.stab")
        os.kill(self.workers_of(process)[0], signal.SIGKILL)
        self.assertEqual(process.wait(PATIENCE), 0)
        self.assertRegex(process.stdout.read(), "(?s)killed.*s UNKNOWN.*s UNSATISFIABLE")

    def test_an_interruption_answers_for_every_input(self):
        process = self.start("stab", "prove", "--json", "-", self.hard)
        self.workers_of(process)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(PATIENCE), 0)
        reasons = [json.loads(line)["reasons"] for line in process.stdout]
        self.assertEqual(reasons, [["interrupted"]] * 2)

    def test_the_search_dies_with_the_program(self):
        process = self.start("stab", "prove", self.hard, self.hard)
        memory = Path(f"/proc/{self.workers_of(process)[0]}/statm")
        process.kill()

        def gone():
            try:
                return memory.read_text().startswith("0 ")
            except OSError:
                return True

        self.wait_until(gone)

    def test_progress_on_a_terminal(self):
        process = self.start_until_terminal_shows(r"c \d+ s, \d+ MB", "stab", "prove", self.hard)
        process.send_signal(signal.SIGINT)
        self.assert_unknown(process, "interrupted")


if __name__ == "__main__":
    unittest.main()
