"""Programs written against release 1.0 compile and run against an installation.

    released.py PREFIX

The released headers, tests and example come from the repository's history.
"""

import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from sources import declared_names, includes

RELEASE = "4660895"
ROOT = Path(__file__).resolve().parents[2]

# In release 1.0 the prover had a second `Sweep`, whose vector's code took the place of this one's.
CLIENT = r"""
#include "checker/unfold.hpp"
#include "prover/prove.hpp"

int main() {
  using namespace stabcert;
  std::vector<Sweep> sweeps;
  for (Integer last = 0; last < 100; ++last) {
    sweeps.push_back({{0}, 0, last});
  }
  return prove(read_schema(R"(p_0 /\ /\i=1..n (p_i-1 -> p_i) /\ ~p_n)")).certificate ? 0 : 1;
}
"""


def run(*command: object) -> None:
    subprocess.run([str(word) for word in command], check=True)


def reached_from(header: str, headers: Path) -> set[str]:
    found, waiting = set(), [header]
    while waiting:
        if (name := waiting.pop()) not in found:
            found.add(name)
            inner = includes((headers / name).read_text(encoding="utf-8"))
            waiting += [other.strip('"') for other in inner if other.startswith('"')]
    return found


def use_of_every_name(old: Path, headers: Path) -> str:
    """A program that includes all released headers. Each must still bring its own names."""
    top: list[str] = []
    uses: list[str] = []
    for path in sorted(old.glob("[cp]*/**/*.hpp")):
        header = str(path.relative_to(old))
        if header.startswith("prover/cli/"):
            continue
        top.append(f'#include "{header}"')
        texts = [(headers / name).read_text("utf-8") for name in reached_from(header, headers)]
        for name in declared_names(path.read_text(encoding="utf-8")):
            if not any(name.split("::")[-1] in text for text in texts):
                sys.exit(f"{header} no longer brings {name}")
            uses.append(f"namespace use{len(uses)} {{ using {name}; }}")
    print(f"{len(top)} released headers bring their {len(uses)} names")
    return "\n".join(top + uses) + "\n"


def compile_tests(old: Path, compiler: list[str]) -> None:
    common = old / "common.hpp"
    standard = "algorithm functional map optional random set span sstream variant vector".split()
    common.write_text("".join(f"#include <{name}>\n" for name in standard))
    compiler = [*compiler, f"-I{old}", '-DSTABCERT_SOURCE_DIR=""']
    run(*compiler, "-x", "c++-header", common)  # precompiled, which halves the time
    tests = sorted(old.glob("tests/*/*.cpp"))
    check = [*compiler, "-include", common, "-fsyntax-only"]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(lambda test: run(*check, test), tests))
    print(f"{len(tests)} released test files compile")


def main(prefix: Path, old: Path) -> None:
    archive = subprocess.run(["git", "-C", ROOT, "archive", RELEASE], capture_output=True)
    if archive.returncode != 0:
        print(f"skipped: this copy of the repository lacks commit {RELEASE}")
        return
    subprocess.run(["tar", "-x", "-C", old], input=archive.stdout, check=True)
    headers = prefix / "include/stabcert"
    compiler = [os.environ.get("CXX", "c++"), "-std=c++20", "-O0", f"-I{headers}"]
    (old / "names.cpp").write_text(use_of_every_name(old, headers))
    # From here on, only the installed headers can be found.
    run("rm", "-r", old / "common", old / "checker", old / "prover")
    run(*compiler, "-fsyntax-only", old / "names.cpp")
    compile_tests(old, compiler)

    # With every object file linked in, a function that is defined twice is an error.
    libraries = sorted(prefix.rglob("libstabcert_*.a"))
    (old / "client.cpp").write_text(CLIENT)
    whole = ["-Wl,--whole-archive", *libraries, "-Wl,--no-whole-archive", "-pthread", "-ldl"]
    run(*compiler, old / "client.cpp", *whole, "-o", old / "client")
    run(old / "client")

    run("cmake", "-S", old / "examples/embed", "-B", old / "embed", f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", old / "embed")
    run(old / "embed/embed")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1]).resolve(), Path(scratch))
