"""The list in docs/certificates.md is what an auditor must read: all of it, in order, that long."""

import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGE = (ROOT / "docs" / "certificates.md").read_text()
ROWS = re.findall(r"^\| `((?:common|checker)/[\w/]+)` \| ([\d,]+) \|", PAGE, re.MULTILINE)
FOLDERS = ("common/unicode", "common", "checker")
FILES = [path for folder in FOLDERS for path in (ROOT / folder).glob("*.[ch]pp")]
# These make the words of a complaint, and nothing else.
MESSAGES = {"common/messages/text", "common/messages/hints", "checker/messages/describe"}


def stem(path):
    return str(path.relative_to(ROOT).with_suffix(""))


def includes(path):
    return set(re.findall(r'#include "(.*)\.hpp"', path.read_text()))


def lines(paths):
    return sum(len(path.read_text().splitlines()) for path in paths)


class Trusted(unittest.TestCase):
    def test_every_file_is_listed_once(self):
        self.assertEqual(sorted(name for name, _ in ROWS), sorted({stem(path) for path in FILES}))

    def test_the_sizes_are_right_within_their_rounding(self):
        for name, size in ROWS:
            with self.subTest(name):
                real = lines(path for path in FILES if stem(path) == name)
                self.assertAlmostEqual(int(size), real, delta=10)
        (total,) = re.findall(r"about ([\d,]+) lines in all", PAGE)
        self.assertAlmostEqual(int(total.replace(",", "")), lines(FILES), delta=100)

    def test_a_header_needs_only_those_before_it(self):
        order = [name for name, _ in ROWS]
        for path in FILES:
            with self.subTest(path.name):
                before = order[:order.index(stem(path))] if path.suffix == ".hpp" else order
                self.assertLessEqual(includes(path), set(before) | MESSAGES)


if __name__ == "__main__":
    unittest.main()
