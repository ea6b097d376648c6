"""Runs both checkers, which are on the PATH, on many certificates at once."""

import json
import os
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SEED = int(os.environ.get("STABCERT_SEED", "1"))

Verdict = dict[str, str]


def case_count(quick: int) -> int:
    return int(os.environ.get("STABCERT_CASES", quick))


def stored_certificates() -> list[Path]:
    found = [*(ROOT / "proofs").rglob("*.json"), *(ROOT / "tests" / "fixtures").rglob("*.json")]
    return sorted(path for path in found if path.name != "index.json")


def verdicts(checker: str, folder: str) -> list[Verdict]:
    done = subprocess.run([checker, "--json", folder], capture_output=True, check=False)
    if done.returncode not in (0, 1, 2):
        raise AssertionError(f"{checker} ended with {done.returncode}: {done.stderr[-500:]!r}")
    return [json.loads(line) for line in done.stdout.splitlines()]


def both(certificates: Sequence[bytes]) -> list[tuple[Verdict, Verdict]]:
    """For each certificate, the verdicts of stab-check and of stab-check-verified."""
    with tempfile.TemporaryDirectory() as folder:
        for number, certificate in enumerate(certificates):
            Path(folder, f"{number:07}.json").write_bytes(certificate)
        plain, proved = verdicts("stab-check", folder), verdicts("stab-check-verified", folder)
    if not len(plain) == len(proved) == len(certificates):
        raise AssertionError(f"{len(plain)} and {len(proved)} verdicts on {len(certificates)}")
    return list(zip(plain, proved))


def outcome(plain: Verdict, proved: Verdict) -> str:
    """The status that both give, or why they may differ, or else "disagreement"."""
    if "fault to report" in proved.get("reason", ""):
        return "disagreement"
    if (plain["status"], plain.get("claim")) == (proved["status"], proved.get("claim")):
        return plain["status"]
    # The differences that docs/verified.md lists.
    if "integer overflow" in plain.get("reason", ""):
        return "beyond 64 bits"
    if any(v["status"] == "unknown" and "limit" in v["reason"] for v in (plain, proved)):
        return "past one checker's limit"
    return "disagreement"
