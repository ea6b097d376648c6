"""Mistakes in a schema or on the command line."""

import resource
import unittest

from harness import CHAIN, Case


class Schemas(Case):
    def error(self, data):
        self.write("x.stab", data)
        done = self.call("stab", "prove", "x.stab", "-o", "c.json", status=1)
        self.assertEqual(done.stdout, "")
        self.assertFalse((self.folder / "c.json").exists())
        return done.stderr.splitlines()

    def test_line_and_caret_however_the_file_is_saved(self):
        for encoding in ["utf-8", "utf-8-sig", "utf-16"]:
            for end in ["\n", "\r\n", "\r"]:
                with self.subTest(encoding=encoding, end=end):
                    heading, *rest = self.error(f"// é{end}\t¬p ∧ q & r{end}".encode(encoding))
                    self.assertRegex(heading, r"^x.stab:2:9: error: .*/\\")
                    self.assertEqual(rest, ["   ¬p ∧ q & r", "          ^"])

    def test_a_long_line_is_clipped(self):
        heading, line, caret = self.error("p ∧ " * 5000 + "@" + " ∧ q" * 5000)
        self.assertTrue(heading.startswith("x.stab:1:20001: error: "))
        self.assertRegex(line, r"^  \.\.\..{1,100}\.\.\.$")
        self.assertEqual(line[caret.index("^")], "@")

    def test_the_end_of_the_file(self):
        self.assertEqual(self.error("p /\\")[1:], ["  p /\\", "      ^"])

    def test_control_characters_do_not_reach_the_terminal(self):
        self.assertNotIn("\x1b", "".join(self.error("p \x1b[2J")))

    def test_a_million_brackets(self):
        self.assertIn("limit", self.error("(" * 1_000_000)[0])

    def test_deep_nesting_on_a_small_stack(self):
        def shrink():
            hard = resource.getrlimit(resource.RLIMIT_STACK)[1]
            resource.setrlimit(resource.RLIMIT_STACK, (256 << 10, hard))

        text = "(" * 900 + "p /\\ ~p" + ")" * 900
        self.call("stab", "prove", "-", feed=text, status=20, preexec_fn=shrink)

    def test_many_conjuncts(self):
        links = "".join(f"(p{j} -> p{j + 1}) /\\ " for j in range(50_000))
        self.call("stab", "prove", "-", feed=f"p0 /\\ {links} ~p50000", status=20)

    def test_every_command_locates(self):
        self.write("x.stab", "p @")
        self.refused("x.stab:1:3: ", "stab", "reduce", "x.stab")
        self.refused("x.stab:1:3: ", "stab", "expand", "x.stab", "--n", 1)
        self.refused("<stdin>:1:3: ", "stab", "prove", "-", feed="p @")


class Usage(Case):
    def test_wrong_command_lines(self):
        self.write("x.stab", CHAIN)
        self.write("two.stab", "p_n /\\ q_m")
        for line, message in {
            "proof x.stab": "no command proof",
            "prove": "FILE is required",
            "prove x.stab --fast": "--fast",
            "prove x.stab --strategy best": "learn",
            "prove x.stab --timeout -1": "--timeout takes a number",
            "prove x.stab --timeout nan": "--timeout takes a number",
            "prove x.stab --memory 1G": "--memory takes a number",
            "prove x.stab --tableau t.png": ".dot or .svg",
            "prove x.stab x.stab -o c.json": "one schema",
            "prove - -": "only once",
            "prove missing.stab": "missing.stab: error: ",
            "prove .": ".: error: ",
            "show x.stab": "x.stab: error: ",
            "expand x.stab": "--n 3",
            "expand x.stab --n 99999999999999999999": "--n takes a number",
            "expand x.stab --n 1 --set m=1": "no parameter m",
            "expand x.stab --n 1 --set n=1": "both --n and --set",
            "expand two.stab --n 1": "--set m=3",
            "expand two.stab --n 1 --set m=-1": "from 0 up",
            "expand two.stab --n 1 --set m=1 --set m=2": "twice",
            "export x.stab --n 1": "--to is required",
            "archive . -o out --jobs 0": "--jobs takes a number",
        }.items():
            with self.subTest(line=line):
                self.refused(message, "stab", *line.split())

    def test_a_leading_zero_is_not_octal(self):
        expand = ["stab", "expand", self.write("x.stab", CHAIN), "--n"]
        self.assertEqual(self.call(*expand, "010").stdout, self.call(*expand, "10").stdout)

    def test_help_and_version(self):
        self.assertIn("archive", self.call("stab", status=1).stderr)
        self.assertIn("archive", self.call("stab", "--help").stdout)
        self.assertRegex(self.call("stab", "--version").stdout, r"^stab \d+\.\d+\.\d+\n$")


if __name__ == "__main__":
    unittest.main()
