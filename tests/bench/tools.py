"""The tools of the benchmark: how each is started, and how its answer is read."""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Tool:
    name: str
    command: tuple[str, ...]  # {} is the problem's name
    satisfiable: str  # patterns of the output
    unsatisfiable: str

    def command_for(self, problem: str) -> list[str]:
        return [word.format(problem) for word in self.command]

    def answer(self, output: str) -> bool | None:
        """Whether the tool says that there is a model."""
        if re.search(self.unsatisfiable, output):
            return False
        return True if re.search(self.satisfiable, output) else None


STAB = Tool(
    "stab",
    ("stab", "prove", "{}.stab", "-o", "{}.json"),
    "(?m)^s SATISFIABLE",
    "(?m)^s UNSATISFIABLE",
)
MONA = Tool(
    "MONA",
    ("mona", "-q", "{}.mona"),
    "A satisfying example|Formula is valid",
    "Formula is unsatisfiable",
)
PDR = Tool(
    "pdr", ("berkeley-abc", "-q", "read {}.aig; pdr"), "was asserted in frame", "Property proved"
)
DPROVE = Tool(
    "dprove",
    ("berkeley-abc", "-q", "read {}.aig; dprove"),
    "(?im)Networks are not equivalent|was asserted in frame|^SATISFIABLE",
    "Networks are equivalent|UNSATISFIABLE",  # the latter where no latch is left
)
PEERS = [MONA, PDR, DPROVE]
AALTAF = Tool("aaltaf", (), "(?m)^sat$", "(?m)^unsat$")  # its path is an option
