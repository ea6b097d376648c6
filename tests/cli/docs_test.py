"""The commands of the manual work, and the manual knows every option.

The `sh` blocks of a page run in order under `bash -e`, in a folder with copies of schemas/ and
proofs/. A line that builds or installs cannot run inside the build that is being tested. Such a
line is left out here, and must have a counterpart in .ci/run: the same tool with the same options.
"""

import re
import shlex
import shutil
import unittest
from pathlib import Path

from harness import ROOT, Case

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BUILDS = re.compile(r"(sudo )?(\./run \w+|\.ci/run|cmake|cpack|apt-get install|git clone)( |$)")

# The two verdicts of `stab prove`, and a core, are no failures. A job of GNU parallel looks at
# the status itself.
WRAPPER = """#!/bin/sh
{} "$@"
status=$?
[ -z "$PARALLEL_SEQ" ] || exit $status
case "$1:$status" in prove:10 | prove:20 | core:20) exit 0 ;; esac
exit $status
"""


def commands_of(page):
    blocks = re.findall(r"(?ms)^ *```sh\n(.*?)^ *```$", page.read_text(encoding="utf-8"))
    return re.split(r"(?<!\\)\n", "".join(blocks).rstrip("\n")) if blocks else []


def options_in(text):
    return set(re.findall(r"(?<![\w-])--?[A-Za-z][\w-]*", text))


class Manual(Case):
    def test_commands_run(self):
        programs = {name: shutil.which(name) for name in ["stab", "stab-check"]}
        self.write("bin/stab", WRAPPER.format(shlex.quote(programs["stab"]))).chmod(0o755)
        (self.folder / "bin/stab-check").symlink_to(programs["stab-check"])
        ran = 0
        for page in PAGES:
            lines = [line for line in commands_of(page) if not BUILDS.match(line)]
            ran += len(lines)
            with self.subTest(page=page.name):
                folder = self.folder / page.stem
                for name in ["schemas", "proofs"]:
                    shutil.copytree(ROOT / name, folder / name)
                (folder / "build").mkdir()
                (folder / "build/bin").symlink_to(self.folder / "bin")
                start = f'cd {page.stem}; export HOME="$PWD" PATH="$PWD/build/bin:$PATH"; set -x'
                self.call("bash", "-e", "-c", "\n".join([start, *lines]))
        self.assertGreater(ran, 10)

    def test_commands_that_build_are_run_by_ci(self):
        script = (ROOT / ".ci/run").read_text().replace("\\\n", " ").splitlines()
        bench_help = self.call("python3", ROOT / "tests/bench/bench.py", "--help").stdout
        for page in PAGES:
            for line in commands_of(page):
                match = BUILDS.match(line)
                if not match or match[2] == ".ci/run":
                    continue
                with self.subTest(page=page.name, line=line):
                    known = options_in(bench_help) if match[2] == "./run bench" else set()
                    twins = [options_in(twin) | known for twin in script if match[2] in twin]
                    wanted = options_in(line.partition("#")[0])
                    self.assertTrue(any(wanted <= twin for twin in twins), "not in .ci/run")

    def test_every_option_is_documented(self):
        commands = re.findall(r"(?m)^  ([a-z]+) ", self.call("stab", "--help").stdout)
        self.assertIn("archive", commands)
        reference = options_in((ROOT / "docs/commands.md").read_text(encoding="utf-8")) | {"-h"}
        for command in [["stab-check"], ["stab"], *(["stab", name] for name in commands)]:
            with self.subTest(command=command):
                offered = options_in(self.call(*command, "--help").stdout)
                page = self.call("man", "--warnings", "-l", ROOT / f"man/{command[0]}.1")
                self.assertEqual(page.stderr, "")
                self.assertEqual(offered - options_in(page.stdout), set())
                self.assertEqual(offered - reference, set())

    def test_links_lead_somewhere(self):
        for page in PAGES:
            prose = re.sub(r"(?s)```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"))
            for target in re.findall(r"\]\((?!https?:)([^)#]+)", prose):
                with self.subTest(page=page.name, target=target):
                    self.assertTrue(Path(page.parent, target).exists())


if __name__ == "__main__":
    unittest.main()
