"""What docs/verified.md shows and promises is so."""

import re
import shlex
import subprocess
import unittest

from checkers import ROOT

PAGE = (ROOT / "docs" / "verified.md").read_text(encoding="utf-8")
TRUSTED = sorted((ROOT / "checker" / "verified" / "trusted").iterdir())


class Manual(unittest.TestCase):
    def test_example(self):
        [(command, output)] = re.findall(r"(?s)```console\n\$ (.*?)\n(.*?)```", PAGE)
        shown = subprocess.check_output(shlex.split(command), cwd=ROOT, text=True)
        self.assertEqual(shown, output)

    def test_trusted_files_are_listed_and_short(self):
        texts = [path.read_text(encoding="utf-8") for path in TRUSTED]
        self.assertLess(sum(text.count("\n") for text in texts), 1000)
        for path in TRUSTED:
            self.assertIn(f"`{path.name}`", PAGE)
        [quoted] = re.findall(r"(?s)```coq\n(.*?)```", PAGE)
        self.assertIn(quoted, "".join(texts))

    def test_options_are_in_the_man_page(self):
        usage = subprocess.check_output(["stab-check-verified", "--help"], text=True)
        page = (ROOT / "man" / "stab-check-verified.1").read_text().replace("\\-", "-")
        options = re.findall(r"--\w+", usage)
        self.assertIn("--schema", options)
        for option in options:
            self.assertIn(option, page)


if __name__ == "__main__":
    unittest.main()
