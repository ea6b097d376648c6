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
    megabytes: float = 0  # the peak, but at least this script's own


def run(command: list[str], folder: Path, limit: float, source: Path = Path(os.devnull)) -> Run:
    with tempfile.TemporaryFile() as output, source.open("rb") as given:
        start = time.perf_counter()
        process = subprocess.Popen(
            command,
            cwd=folder,
            stdin=given,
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
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        text = output.read().decode(errors="replace")
        return Run(seconds, process.returncode if ended else None, text, usage.ru_maxrss / 1024)


def run_with_memory(command: list[str], folder: Path, limit: float) -> tuple[Run, float]:
    """Also the peak in megabytes. A child of this script would start at the script's own peak."""
    with tempfile.NamedTemporaryFile("r") as peak:
        result = run(["time", "--format=%M", f"--output={peak.name}", *command], folder, limit)
        words = peak.read().split()
        return result, int(words[-1]) / 1024 if words else 0
