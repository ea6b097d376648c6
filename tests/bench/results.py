"""What the benchmark has measured, and its table in Markdown."""

import statistics
from dataclasses import dataclass, field

from problems import TABLE
from tools import STAB


@dataclass
class Result:
    family: str
    name: str
    seconds: dict[str, float | None] = field(default_factory=dict)  # by tool; None if it failed
    megabytes: dict[str, float] = field(default_factory=dict)
    certificate_bytes: int = 0
    check_seconds: float = 0

    @property
    def ours(self) -> float | None:
        return self.seconds[STAB.name]

    @property
    def best_peer(self) -> str | None:
        times = {tool: t for tool, t in self.seconds.items() if tool != STAB.name and t is not None}
        return min(times, key=times.__getitem__) if times else None

    def ratio(self, limit: float) -> float | None:
        """Our time over the best peer's. Where we fail it counts the limit: a lower bound."""
        best = self.seconds[self.best_peer] if self.best_peer else None
        return (self.ours or limit) / best if best else None


def total(parts: list[Result]) -> Result:
    """Many small problems as one row. A tool that fails on one has no total."""
    whole = Result(TABLE, f"{TABLE}, all {len(parts)}")
    for tool in parts[0].seconds:
        times = [t for part in parts if (t := part.seconds[tool]) is not None]
        whole.seconds[tool] = sum(times) if len(times) == len(parts) else None
        whole.megabytes[tool] = max(part.megabytes[tool] for part in parts)
    whole.certificate_bytes = sum(part.certificate_bytes for part in parts)
    whole.check_seconds = sum(part.check_seconds for part in parts)
    return whole


def figure(value: float | None) -> str:
    if value is None:
        return "–"
    return f"{value:.0f}" if value >= 100 else f"{value:#.3g}".rstrip(".")


def row(result: Result, limit: float) -> list[str]:
    solved = result.ours is not None
    ratio = result.ratio(limit)
    peer_memory = result.megabytes[result.best_peer] if result.best_peer else None
    ours = [result.certificate_bytes / 1000, result.check_seconds]
    return [
        result.name,
        *map(figure, result.seconds.values()),
        ("" if solved or ratio is None else "> ") + figure(ratio),
        figure(result.megabytes[STAB.name] if solved else None),
        figure(peer_memory),
        *(figure(value if solved else None) for value in ours),
    ]


def table(results: list[Result], limit: float) -> str:
    small = [result for result in results if result.family == TABLE]
    shown = ([total(small)] if small else []) + [r for r in results if r.family != TABLE]
    heading = ["Problem", *(f"{tool} (s)" for tool in results[0].seconds), "Ratio"]
    heading += ["stab (MB)", "Best peer (MB)", "Certificate (kB)", "Check (s)"]
    rule = ["---"] + ["---:"] * (len(heading) - 1)
    rows = [heading, rule, *(row(result, limit) for result in shown)]
    return "\n".join("| " + " | ".join(cells) + " |" for cells in rows)


def summary(results: list[Result], limit: float) -> list[str]:
    families = [result for result in results if result.family != TABLE]
    ratios = {r.name: ratio for r in families if (ratio := r.ratio(limit)) is not None}
    lines = []
    if ratios:
        worst = max(ratios, key=ratios.__getitem__)
        bound = "at least " if any(r.ours is None and r.name in ratios for r in families) else ""
        lines.append(
            f"Problems of the families that a peer solves: {len(ratios)}. The geometric mean of "
            f"the ratios is {bound}{figure(statistics.geometric_mean(ratios.values()))}, and the "
            f"largest is {bound}{figure(ratios[worst])} ({worst})."
        )
    if beyond := [r for r in families if r.name not in ratios and len(r.seconds) > 1]:
        solved = sum(result.ours is not None for result in beyond)
        lines.append(f"Problems that no peer solves: {len(beyond)}; stab solves {solved} of them.")
    if shares := [r.check_seconds / r.ours for r in results if r.ours and r.ours > 0.1]:
        lines.append(
            f"Where proving takes over 0.1 s, checking takes at most {figure(max(shares))} "
            "times as long."
        )
    return lines
