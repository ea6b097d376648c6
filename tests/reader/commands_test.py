"""What the commands for a reader do with files: the forms of `stab show`, and cores."""

import sys
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))

from harness import SCHEMAS, Case  # noqa: E402


class Commands(Case):
    def test_show_numbers_its_steps_unless_rules_are_asked_for(self):
        self.call("stab", "prove", SCHEMAS / "clausal/chain.stab", "-o", "it.json", status=20)
        self.assertRegex(self.call("stab", "show", "it.json").stdout, r"\d\. .*\[axiom, line 6")
        for options in ["--rules"], ["--format", "latex"]:
            self.assertNotIn("axiom", self.call("stab", "show", "it.json", *options).stdout)

    def test_a_core_is_a_file_that_can_be_proved(self):
        self.write("it.ltlf", "p & G(p -> X p) & F q\n")
        self.call("stab", "core", "it.ltlf", "-o", "core.ltlf", status=20)
        self.assertNotIn("q", (self.folder / "core.ltlf").read_text())
        self.call("stab", "prove", "core.ltlf", status=20)


if __name__ == "__main__":
    unittest.main()
