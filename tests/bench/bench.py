"""Runs stab, MONA and ABC on the same problems, verifies every certificate, and prints a table."""

import argparse
import json
import os
import re
import resource
import shutil
import statistics
import sys
from pathlib import Path

from cactus import cactus_plot
from measure import Run, run, run_with_memory
from problems import FAMILIES, SCHEMAS, TABLE, Problem, select
from results import Result, figure, summary, table
from tools import PEERS, STAB, Tool

UNFOLDED = "ripple-associative"
PATIENCE = 600  # seconds for the steps that are not part of the race
ADDRESS_SPACE = 8 << 30


def must(command: list[str], folder: Path, status: int = 0) -> Run:
    result = run(command, folder, PATIENCE)
    if result.status != status:
        sys.exit(f"bench: `{' '.join(command)}` failed:\n{result.output}")
    return result


def solves(tool: Tool, problem: Problem, attempt: Run) -> bool:
    answer = tool.answer(attempt.output) if attempt.status is not None else None
    if answer is not None and answer != problem.satisfiable:
        sys.exit(f"bench: {tool.name} is wrong on {problem.name}:\n{attempt.output}")
    return answer is not None


def time_of_check(name: str, folder: Path) -> float:
    return must(["stab-check", "--all", f"{name}.json", "--schema", f"{name}.stab"], folder).seconds


def race(problem: Problem, tools: list[Tool], options: argparse.Namespace) -> Result:
    """The tools and the checker take turns, so that a change of pace falls on all alike."""
    result = Result(problem.family, problem.name)
    certificate = options.folder / f"{problem.name}.json"
    samples: dict[Tool, list[float]] = {}
    for tool in tools:
        command = tool.command_for(problem.name)
        first, result.megabytes[tool.name] = run_with_memory(command, options.folder, options.limit)
        result.seconds[tool.name] = None
        if solves(tool, problem, first):
            # Measuring the memory adds a millisecond, which only a long run can ignore.
            samples[tool] = [first.seconds] if first.seconds > 1 else []
    checks = []
    for turn in range(options.repeats):
        if STAB in samples and certificate.exists():
            checks.append(time_of_check(problem.name, options.folder))
        for tool, times in samples.items():
            if len(times) == turn:
                if tool is STAB:  # to replace a file, some file systems first wait for the disk
                    certificate.unlink(missing_ok=True)
                again = run(tool.command_for(problem.name), options.folder, options.limit)
                times.append(again.seconds if solves(tool, problem, again) else float("inf"))
    for tool, times in samples.items():
        if statistics.median(times) <= options.limit:
            result.seconds[tool.name] = statistics.median(times)
    result.check_seconds = statistics.median(checks or [0])
    return result


def benchmark(problem: Problem, options: argparse.Namespace) -> Result:
    folder, name = options.folder, problem.name
    (folder / f"{name}.stab").write_text(problem.text, encoding="utf-8")
    for form, suffix in [("mona", "mona"), ("aiger", "aig")] if options.peers else []:
        must(["stab", "expand", f"{name}.stab", "--to", form, "-o", f"{name}.{suffix}"], folder)
    result = race(problem, [STAB, *options.peers], options)
    if result.ours is not None:
        if not (folder / f"{name}.json").exists():  # the last repeat ran out of time
            run(STAB.command_for(name), folder, PATIENCE)
        result.certificate_bytes = (folder / f"{name}.json").stat().st_size
    times_text = ", ".join(f"{tool} {figure(seconds)}" for tool, seconds in result.seconds.items())
    print(f"{name}: {times_text}", file=sys.stderr)
    return result


def unfolding(n: int, folder: Path) -> str:
    must(["stab", "prove", str(SCHEMAS / TABLE / f"{UNFOLDED}.stab"), "-o", "u.json"], folder, 20)
    command = ["stab-check", "--json", "--n", str(n), "u.json"]
    check, megabytes = run_with_memory(command, folder, PATIENCE)
    if check.status != 0:
        sys.exit(f"bench: `{' '.join(command)}` failed:\n{check.output}")
    millions = json.loads(check.output)["resolutions"] / 1e6
    return (
        f"`stab-check --n {n}` on {UNFOLDED} verifies {figure(millions)} million resolutions in "
        f"{figure(check.seconds)} s and {figure(megabytes)} MB: "
        f"{figure(millions / check.seconds)} million a second."
    )


def conditions(options: argparse.Namespace) -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return (
        f"{model[1] if model else os.uname().machine}, {os.cpu_count()} cores. Times are medians "
        f"of {options.repeats}; – is no answer in {options.limit:g} s."
    )


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./run bench", description=__doc__)
    add = parser.add_argument
    add("problems", nargs="*", help=f"{TABLE}, a family, or one size as in ring-20 (default: all)")
    add("--repeats", type=int, default=3, help="runs of each tool on each problem (default: 3)")
    add("--limit", type=float, default=15, help="seconds for each run (default: 15)")
    add("--peers", default="mona,pdr,dprove", help="some of mona,pdr,dprove, or none")
    add("--unfold", type=int, metavar="N", help="time stab-check --n N (with all: 1000000)")
    add("--folder", type=Path, default=Path("build/bench"), help="for inputs and certificates")
    add("--plot", type=Path, help="the cactus plot (default: cactus.svg in the folder)")
    options = parser.parse_args()
    if options.repeats < 1 or not 0 < options.limit < 1e6:
        parser.error("--repeats and --limit must be positive")
    names = set(options.peers.lower().split(",")) - {"none"}
    options.peers = [peer for peer in PEERS if peer.name.lower() in names]
    if len(options.peers) != len(names):
        parser.error("--peers takes some of mona,pdr,dprove, or none")
    if options.unfold is None and not options.problems:
        options.unfold = 1_000_000
    try:
        choices = options.problems or [TABLE, *FAMILIES]
        options.problems = [problem for choice in choices for problem in select(choice)]
    except ValueError as error:
        parser.error(str(error))
    for program in ["time", "stab", "stab-check", *(peer.command[0] for peer in options.peers)]:
        if shutil.which(program) is None:
            parser.error(f"the program {program} is not on the PATH")
    return options


def main() -> None:
    options = parse_options()
    options.folder.mkdir(parents=True, exist_ok=True)
    # MONA can fill the machine within the time limit. AddressSanitizer needs all of the space.
    unlimited = resource.getrlimit(resource.RLIMIT_AS)[0] == resource.RLIM_INFINITY
    if unlimited and "STABCERT_SANITIZE" not in os.environ:
        resource.setrlimit(resource.RLIMIT_AS, (ADDRESS_SPACE, ADDRESS_SPACE))
    results = [benchmark(problem, options) for problem in options.problems]
    lines = [conditions(options), *summary(results, options.limit)]
    if options.unfold:
        lines.append(unfolding(options.unfold, options.folder))
    print(table(results, options.limit), "\n".join(f"- {line}" for line in lines), sep="\n\n")
    plot = options.plot or options.folder / "cactus.svg"
    plot.write_text(cactus_plot(results, options.limit), encoding="utf-8")
    print(f"The plot is in {plot}", file=sys.stderr)


if __name__ == "__main__":
    main()
