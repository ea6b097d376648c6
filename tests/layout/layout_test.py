"""Folders include each other one way only, and no type is defined twice."""

import graphlib
import re
import unittest
from collections import Counter, defaultdict
from pathlib import Path, PurePath

from sources import defined_types, includes

ROOT = Path(__file__).resolve().parents[2]


def read(*folders):
    paths = (path for folder in folders for path in sorted((ROOT / folder).rglob("*.[ch]pp")))
    return {str(path.relative_to(ROOT)): path.read_text(encoding="utf-8") for path in paths}


def documented_order():
    """The folders as docs/architecture.md lists them."""
    page = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    return re.findall(r"(?m)^\| `((?:common|checker|prover/\w+)/)` \|", page)


def own_includes(text):
    return [name.strip('"') for name in includes(text) if name.startswith('"')]


def against_the_order(files, order):
    def rank(path):
        return next((k for k, folder in enumerate(order) if path.startswith(folder)), len(order))

    pairs = ((path, header) for path, text in files.items() for header in own_includes(text))
    return [(path, header) for path, header in pairs if rank(header) > rank(path)]


def cycle_of_folders(files):
    """Subfolders count too."""
    graph = defaultdict(set)
    for path, text in files.items():
        folder = PurePath(path).parent
        graph[folder] |= {PurePath(header).parent for header in own_includes(text)} - {folder}
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError as error:
        return [str(folder) for folder in error.args[1]]
    return []


def defined_twice(files):
    counts = Counter(name for text in files.values() for name in defined_types(text))
    return [name for name, count in counts.items() if count > 1]


class Tree(unittest.TestCase):
    files = read("common", "checker", "prover")

    def test_the_manual_lists_every_folder(self):
        folders = {f"prover/{path.name}/" for path in (ROOT / "prover").iterdir()}
        self.assertEqual(set(documented_order()), folders | {"common/", "checker/"})

    def test_folders_include_only_those_before_them(self):
        self.assertEqual(against_the_order(self.files, documented_order()), [])
        self.assertEqual(cycle_of_folders(self.files), [])

    def test_no_type_is_defined_twice(self):
        self.assertEqual(defined_twice(self.files), [])

    def test_each_folder_of_the_prover_has_its_map(self):
        for folder in (ROOT / "prover").iterdir():
            with self.subTest(folder=folder.name):
                text = self.files[f"prover/{folder.name}/{folder.name}.hpp"]
                self.assertRegex(text, r"\A(//.*\n){3,}#pragma once")

    def test_the_project_uses_no_forwarder(self):
        for path, text in read("common", "checker", "prover", "include", "examples").items():
            with self.subTest(path=path):
                self.assertEqual([h for h in own_includes(text) if h not in self.files], [])

    def test_nothing_is_included_twice(self):
        for path, text in (self.files | read("tests", "include", "examples", "compat")).items():
            with self.subTest(path=path):
                self.assertEqual(len(includes(text)), len(set(includes(text))))


class TheChecksCanFail(unittest.TestCase):
    def test_an_include_of_a_later_folder(self):
        files = {"a/x.cpp": '#include "b/y.hpp"', "b/y.hpp": '#include "a/z.hpp"'}
        self.assertEqual(against_the_order(files, ["a/", "b/"]), [("a/x.cpp", "b/y.hpp")])

    def test_a_cycle_of_subfolders(self):
        files = {"a/x.cpp": '#include "a/b/y.hpp"', "a/b/y.hpp": '#include "a/z.hpp"'}
        self.assertEqual(set(cycle_of_folders(files)), {"a", "a/b"})

    def test_a_type_in_two_files(self):
        def wrapped(namespace, line):
            return f"namespace {namespace} {{\n{line}\n}}  // namespace\n"

        files = {
            "a.hpp": wrapped("n", "struct Sweep {\n};\nstruct Later;"),
            "b.cpp": wrapped("n", "using Sweep = int;\nclass Later {};"),
            "c.cpp": wrapped("m", "class Later {};"),
        }
        self.assertEqual(defined_twice(files), ["n::Sweep"])


if __name__ == "__main__":
    unittest.main()
