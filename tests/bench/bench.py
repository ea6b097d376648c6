"""Runs stab and its peers on the same problems, verifies every certificate, and prints a table."""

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
from suite import problems_in, run_suite, totals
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
    machine = f"{model[1] if model else os.uname().machine}, {os.cpu_count()} cores."
    if options.suite:
        empty = statistics.median(must(["true"], options.folder).seconds for _ in range(21))
        return (
            f"{machine} One run of each problem, with {options.limit:g} s and {options.memory} MB. "
            f"An empty process takes {figure(empty)} s."
        )
    return (
        f"{machine} Times are medians of {options.repeats}; – is no answer in {options.limit:g} s."
    )


def check_suite(parser: argparse.ArgumentParser, options: argparse.Namespace) -> None:
    if options.problems:
        parser.error("--suite takes the place of the problems' names")
    if options.every < 1 or options.start < 0 or options.memory < 1:
        parser.error("--every and --memory must be positive, and --start at least 0")
    options.suite = options.suite.resolve()
    if len(problems_in(options.suite)) <= options.start:
        parser.error(f"there is no problem to run in {options.suite}")
    if options.peer:
        if (found := shutil.which(options.peer)) is None:
            parser.error(f"{options.peer} is not a program")
        options.peer = Path(found).resolve()
    options.peers = "none"


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./run bench", description=__doc__)
    add = parser.add_argument
    add("problems", nargs="*", help=f"{TABLE}, a family, or one size as in ring-20 (default: all)")
    add("--repeats", type=int, default=3, help="runs of each tool on each problem (default: 3)")
    add("--limit", type=float, help="seconds for each run (default: 15; for a suite 10)")
    add("--peers", default="mona,pdr,dprove", help="some of mona,pdr,dprove, or none")
    add("--unfold", type=int, metavar="N", help="time stab-check --n N (with all: 1000000)")
    add("--folder", type=Path, default=Path("build/bench"), help="for inputs and certificates")
    add("--plot", type=Path, help="the cactus plot (default: cactus.svg in the folder)")
    add = parser.add_argument_group("other people's problems").add_argument
    add("--suite", type=Path, metavar="FOLDER", help="every problem in this folder and below")
    add("--peer", metavar="PATH", help="aaltaf, to run beside stab")
    add("--every", type=int, default=1, metavar="K", help="a sample: every K-th problem")
    add("--start", type=int, default=0, metavar="J", help="the sample's first problem, from 0")
    add("--memory", type=int, default=2048, metavar="MB", help="for each run (default: 2048)")
    options = parser.parse_args()
    if options.limit is None:
        options.limit = 10 if options.suite else 15
    if options.suite:
        check_suite(parser, options)
    elif options.peer or options.every != 1 or options.start != 0:
        parser.error("--peer, --every and --start need --suite")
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
    if options.suite:
        results = run_suite(options)
        print(totals(results, options.limit), f"- {conditions(options)}", sep="\n")
    else:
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
