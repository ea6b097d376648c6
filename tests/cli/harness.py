"""What the end-to-end tests share. The programs under test are those on the PATH."""

import os
import pty
import re
import resource
import select
import subprocess
import tempfile
import time
import unittest
from collections.abc import Callable
from itertools import combinations
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
SCHEMAS = ROOT / "schemas"
PATIENCE = 120  # seconds after which a program counts as hung

CHAIN = "p_0 /\\ /\\i=1..n (p_i-1 -> p_i) /\\ ~p_n\n"
AT_THREE = "/\\i=0..n (p_i <-> ~p_i+1) /\\ p_0 /\\ ~p_n | n >= 2\n"


def pigeons(holes: int = 16) -> str:
    """Every resolution proof of this is exponential, so no run of stab comes to an end."""
    birds = range(holes + 1)
    somewhere = [" \\/ ".join(f"B{bird}H{hole}" for hole in range(holes)) for bird in birds]
    alone = [f"~B{a}H{h} \\/ ~B{b}H{h}" for a, b in combinations(birds, 2) for h in range(holes)]
    return "\n/\\ ".join(f"({clause})" for clause in somewhere + alone)


def expectation(schema: Path) -> str:
    """`unsat`, `sat` or `sat n=3`."""
    return re.findall(r"(?://|;) expect: (.*)", schema.read_text(encoding="utf-8"))[0]


def files_limited_to(size: int) -> Callable[[], None]:
    """For preexec_fn: a write past this size fails, as on a full disk."""
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def contents(folder: Path) -> dict[str, bytes]:
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    return {str(path.relative_to(folder)): path.read_bytes() for path in files}


class Case(unittest.TestCase):
    """Each test has an empty folder, in which its commands run."""

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name: str, data: str | bytes) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return path

    def start(self, *command: object, **options: Any) -> subprocess.Popen[str]:
        streams: dict[str, Any] = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        process = subprocess.Popen(
            [str(word) for word in command],
            cwd=self.folder,
            encoding="utf-8",
            errors="replace",
            **(streams | options),
        )
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def call(
        self, *command: object, status: int | None = 0, feed: str = "", **options: Any
    ) -> subprocess.CompletedProcess[str]:
        process = self.start(*command, **options)
        out, errors = process.communicate(feed, timeout=PATIENCE)
        if status is not None:
            self.assertEqual(process.returncode, status, f"{command}\n{out}{errors}")
        return subprocess.CompletedProcess(process.args, process.returncode, out, errors)

    def refused(self, message: str, *command: object, **options: Any) -> None:
        done = self.call(*command, status=1, **options)
        self.assertIn("error: ", done.stderr)
        self.assertIn(message, done.stderr)
        self.assertNotRegex(done.stdout or "", "(?m)^s ")

    def wait_until(self, condition: Callable[[], object]) -> None:
        deadline = time.monotonic() + PATIENCE
        while not condition():
            self.assertLess(time.monotonic(), deadline, "the condition never came true")
            time.sleep(0.01)

    def workers_of(self, process: subprocess.Popen[str]) -> list[int]:
        """Waits until there is one."""

        def children() -> list[int]:
            found = subprocess.run(["pgrep", "-P", str(process.pid)], capture_output=True)
            return [int(word) for word in found.stdout.split()]

        self.wait_until(children)
        return children()

    def start_until_terminal_shows(self, pattern: str, *command: object) -> subprocess.Popen[str]:
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        process = self.start(*command, stderr=terminal)
        seen = bytearray()

        def shown() -> object:
            if select.select([screen], [], [], 0)[0]:
                seen.extend(os.read(screen, 4096))
            return re.search(pattern, seen.decode(errors="replace"))

        self.wait_until(shown)
        return process
