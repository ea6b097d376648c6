"""The cactus plot: how many problems each tool solves if it is given t seconds for each."""

import math

from results import Result

WIDTH, HEIGHT = 720, 420
LEFT, RIGHT, TOP, BOTTOM = 70, 590, 20, 365
# Colours that stay apart for the colour-blind, and dashes for print.
STYLES = [("#0072b2", "none"), ("#d55e00", "7 3"), ("#009e73", "2 3"), ("#cc79a7", "9 3 2 3")]


def label(x: float, y: float, text: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{text}</text>'


def line(points: list[tuple[float, float]], style: str) -> str:
    places = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    return f'<polyline points="{places}" fill="none" {style}/>'


def cactus_plot(results: list[Result], limit: float) -> str:
    curves = {
        tool: sorted(t for result in results if (t := result.seconds[tool]) is not None)
        for tool in results[0].seconds
    }
    fastest = min((times[0] for times in curves.values() if times), default=limit)
    low, high = math.floor(math.log10(min(fastest, limit / 10))), math.log10(limit)

    def x(solved: int) -> float:
        return LEFT + (RIGHT - LEFT) * solved / len(results)

    def y(seconds: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * (math.log10(seconds) - low) / (high - low)

    parts = [f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>']
    for seconds in (10.0**power for power in range(low, math.floor(high) + 1)):
        parts.append(line([(LEFT, y(seconds)), (RIGHT, y(seconds))], 'stroke="#dddddd"'))
        parts.append(label(LEFT - 8, y(seconds) + 4, f"{seconds:g} s", "end"))
    spacings = (digit * 10**power for power in range(9) for digit in (1, 5))
    for solved in range(0, len(results) + 1, next(s for s in spacings if len(results) <= 12 * s)):
        parts.append(label(x(solved), BOTTOM + 18, str(solved)))
    parts.append(line([(LEFT, TOP), (LEFT, BOTTOM), (RIGHT, BOTTOM)], 'stroke="black"'))
    parts.append(label((LEFT + RIGHT) / 2, BOTTOM + 42, f"problems solved, of {len(results)}"))

    for position, ((tool, times), (colour, dashes)) in enumerate(zip(curves.items(), STYLES)):
        style = f'stroke="{colour}" stroke-width="2" stroke-dasharray="{dashes}"'
        points = [(x(j + 1), y(seconds)) for j, seconds in enumerate(times)]
        # Of thousands of points, the last in each column of pixels will do.
        parts.append(line(list({round(a): (a, b) for a, b in points}.values()), style))
        for a, b in points if len(results) <= 100 else []:
            parts.append(f'<circle cx="{a:.1f}" cy="{b:.1f}" r="2.5" fill="{colour}"/>')
        height = TOP + 12 + 22 * position
        parts.append(line([(RIGHT + 12, height), (RIGHT + 40, height)], style))
        parts.append(label(RIGHT + 46, height + 4, f"{tool} ({len(times)})", "start"))

    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" '
        f'viewBox="0 0 {WIDTH} {HEIGHT}" font-family="sans-serif" font-size="13">'
    )
    title = "<title>Time for each problem, by tool, from its fastest to its slowest</title>"
    return "\n".join([opening, title, *parts, "</svg>\n"])
