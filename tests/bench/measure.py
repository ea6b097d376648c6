"""The time and the memory of a whole process."""

import os
import select
import signal
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Run:
    seconds: float
    status: int | None  # None past the time limit
    output: str


def run(command: list[str], folder: Path, limit: float) -> Run:
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(
            command,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            start_new_session=True,
        )
        # Popen.wait with a time-out sleeps between looks, which is too coarse for a millisecond.
        handle = os.pidfd_open(process.pid)
        try:
            ended = bool(select.select([handle], [], [], limit)[0])
            seconds = time.perf_counter() - start
        finally:
            os.close(handle)
            os.killpg(process.pid, signal.SIGKILL)
            status = process.wait()
        output.seek(0)
        return Run(seconds, status if ended else None, output.read().decode(errors="replace"))


def run_with_memory(command: list[str], folder: Path, limit: float) -> tuple[Run, float]:
    """Also the peak in megabytes. A child of this script would start at the script's own peak."""
    with tempfile.NamedTemporaryFile("r") as peak:
        result = run(["time", "--format=%M", f"--output={peak.name}", *command], folder, limit)
        words = peak.read().split()
        return result, int(words[-1]) / 1024 if words else 0
