"""Runs stab, and perhaps aaltaf, on a folder of other people's problems."""

import argparse
import re
import statistics
import sys
from itertools import islice
from pathlib import Path

from measure import Run, run
from results import Result, figure
from tools import AALTAF, STAB, Tool

LTLF = {".ltl", ".ltlf", ".pltl"}
SUFFIXES = LTLF | {".smt2", ".stab"}
AALTAF_LINE = 99_999  # it would read only so many bytes of a longer formula
PATIENCE = 600


def problems_in(folder: Path) -> list[Path]:
    return sorted(p for p in folder.rglob("*") if p.suffix.lower() in SUFFIXES and p.is_file())


def expectations(folder: Path) -> dict[str, bool]:
    """From expected.tsv, whose rows are a path and `sat` or `unsat`. Other rows say nothing."""
    listing = folder / "expected.tsv"
    lines = listing.read_text(encoding="utf-8").splitlines() if listing.exists() else []
    rows = (line.partition("\t") for line in lines)
    return {name: answer == "sat" for name, _, answer in rows if answer in ("sat", "unsat")}


def for_aaltaf(text: str) -> str:
    """One line in its spelling, without needless spaces."""
    text = re.sub(r"(?s)/\*.*?\*/|(//|#)[^\n]*", " ", text)
    text = re.sub(r"\bwX\b", "N", text.replace("=>", "->"))
    text = re.sub(r"(?i)\b(true|false)\b", lambda word: word[0].upper(), text)
    return re.sub(r"(?<!\w) | (?!\w)", "", " ".join(text.split())) + "\n"


def run_ours(problem: Path, options: argparse.Namespace) -> Run:
    (options.folder / "outside.json").unlink(missing_ok=True)
    command = ["stab", "prove", str(problem), "-o", "outside.json"]
    return run(command, options.folder, options.limit)


def run_peer(problem: Path, options: argparse.Namespace) -> Run:
    line = for_aaltaf(problem.read_text(encoding="utf-8", errors="replace")).encode()
    if problem.suffix.lower() not in LTLF or len(line) > AALTAF_LINE:
        return Run(0, None, "")
    (options.folder / "outside.txt").write_bytes(line)
    return run([str(options.peer)], options.folder, options.limit, options.folder / "outside.txt")


def is_verified(problem: Path, satisfiable: bool, folder: Path) -> bool:
    """Whether the stored certificate has that result, and is about the problem's translation."""
    schema = folder / "outside.stab"
    schema.unlink(missing_ok=True)
    run(["stab", "translate", str(problem), "-o", schema.name], folder, PATIENCE)
    result = "satisfiable" if satisfiable else "unsatisfiable"
    command = ["stab-check", "outside.json", "--schema", schema.name, "--expect", result]
    return run(command, folder, PATIENCE).status == 0


def race(problem: Path, name: str, expected: bool | None, options: argparse.Namespace) -> Result:
    """A wrong answer of ours ends the benchmark. One of the peer's counts as none."""
    result = Result("outside", name)
    attempts: dict[Tool, Run] = {STAB: run_ours(problem, options)}
    if options.peer:
        attempts[AALTAF] = run_peer(problem, options)
    for tool, attempt in attempts.items():
        in_limits = attempt.status is not None and attempt.megabytes <= options.memory
        answer = tool.answer(attempt.output) if in_limits else None
        if tool is STAB and answer is not None:
            if expected == (not answer) or not is_verified(problem, answer, options.folder):
                sys.exit(f"bench: stab is wrong on {name}:\n{attempt.output[:2000]}")
            expected = answer
        elif answer is not None and expected == (not answer):
            print(f"{name}: {tool.name} is wrong", file=sys.stderr)
            answer = None
        result.seconds[tool.name] = None if answer is None else attempt.seconds
        result.megabytes[tool.name] = 0 if answer is None else attempt.megabytes
    return result


def run_suite(options: argparse.Namespace) -> list[Result]:
    """Also writes a row for each problem to outside.tsv, as soon as it is known."""
    expected = expectations(options.suite)
    results = []
    with (options.folder / "outside.tsv").open("w", encoding="utf-8") as rows:
        for problem in islice(problems_in(options.suite), options.start, None, options.every):
            name = problem.relative_to(options.suite).as_posix()
            results.append(race(problem, name, expected.get(name), options))
            print(name, *map(figure, results[-1].seconds.values()), sep="\t", file=rows, flush=True)
            if results[-1].ours is None:
                print(f"{name}: stab has no answer", file=sys.stderr)
    return results


def totals(results: list[Result], limit: float) -> str:
    lines = ["| Tool | Solved | Total (s) | Geometric mean (s) | Peak (MB) |"]
    lines.append("| --- | ---: | ---: | ---: | ---: |")
    for tool in results[0].seconds:
        times = [t for result in results if (t := result.seconds[tool]) is not None]
        mean = statistics.geometric_mean(times) if times else None
        peak = max(result.megabytes[tool] for result in results)
        cells = [tool, f"{len(times)} of {len(results)}", *map(figure, [sum(times), mean, peak])]
        lines.append("| " + " | ".join(cells) + " |")
    lines.append("")
    pairs = [(r.ours or limit, t) for r in results if (t := r.seconds.get(AALTAF.name))]
    if pairs:
        total = sum(ours for ours, _ in pairs) / sum(theirs for _, theirs in pairs)
        mean = statistics.geometric_mean(ours / theirs for ours, theirs in pairs)
        lines.append(
            f"- On the {len(pairs)} problems that {AALTAF.name} solves, the ratio of total times "
            f"is {figure(total)}, and the geometric mean of the ratios is {figure(mean)}."
        )
    return "\n".join(lines)
