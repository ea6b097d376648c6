"""The problems of the benchmark: a folder of small ones, and families that grow with a size."""

from dataclasses import dataclass
from itertools import combinations
from pathlib import Path

TABLE = "regstab-table"
SCHEMAS = Path(__file__).resolve().parents[2] / "schemas"

# Numbers are vectors of n bits, and bit 1 is the least significant.
NUMBERS = r"""let Digit(X, Y, C, S, i) := S_i <-> (X_i (+) Y_i (+) C_i) in
let Carry(X, Y, C, i) := C_i+1 <-> (X_i /\ Y_i \/ C_i /\ X_i \/ C_i /\ Y_i) in
let Wrapping(X, Y, C, S) := ~C_1 /\ /\i=1..n (Digit(X, Y, C, S, i) /\ Carry(X, Y, C, i)) in
let Exact(X, Y, C, S) := Wrapping(X, Y, C, S) /\ ~C_n+1 in
let Order(X, Y, L) := L_0 /\ /\i=1..n (L_i <-> (L_i-1 /\ (X_i <-> Y_i) \/ ~X_i /\ Y_i)) in
let AtMost(X, Y, L) := Order(X, Y, L) /\ L_n in
"""

AND, OR = " /\\ ", " \\/ "


def schema(conjuncts: list[str], macros: str = "") -> str:
    return macros + "\n/\\ ".join(conjuncts) + "\n"


def vector(letter: str, length: int) -> list[str]:
    return [f"{letter}{j}" for j in range(length)]


def summation(adder: str, terms: list[str], side: str) -> list[str]:
    """Adds the terms up, from the first on. The result is called `side`."""
    sums = [terms[0], *vector(f"Sum{side}", len(terms) - 2), side]
    return [
        f"{adder}({sums[j - 1]}, {terms[j]}, Carry{side}{j}, {sums[j]})"
        for j in range(1, len(terms))
    ]


def counter(bits: list[str]) -> list[str]:
    """Counts, from 0, the indices at which E holds."""
    flips = [AND.join(["E_i"] + [f"{low}_i-1" for low in bits[:j]]) for j in range(len(bits))]
    steps = [f"/\\i=1..n ({bit}_i <-> ({bit}_i-1 (+) {flip}))" for bit, flip in zip(bits, flips)]
    return [f"~{bit}_0" for bit in bits] + steps


def reorder(size: int) -> str:
    """The sum of `size` numbers, taken forwards, differs from the sum taken backwards."""
    terms = vector("X", size)
    sums = summation("Wrapping", terms, "F") + summation("Wrapping", terms[::-1], "B")
    return schema(sums + ["\\/i=1..n (F_i (+) B_i)"], NUMBERS)


def monotone(size: int) -> str:
    """Each of `size` numbers is at most its partner, yet their sum is the greater."""
    pairs = [f"AtMost(X{j}, Y{j}, L{j})" for j in range(size)]
    sums = summation("Exact", vector("X", size), "U") + summation("Exact", vector("Y", size), "V")
    return schema(pairs + sums + ["Order(U, V, M)", "~M_n"], NUMBERS)


def transitive(size: int) -> str:
    """A sequence rises `size` times and ends below its start."""
    rises = [f"AtMost(X{j}, X{j + 1}, L{j})" for j in range(size)]
    return schema(rises + [f"Order(X0, X{size}, M)", "~M_n"], NUMBERS)


def counters(size: int) -> str:
    """Two counters of `size` bits count the same events and end apart."""
    first, second = vector("A", size), vector("B", size)
    apart = OR.join(f"({a}_n (+) {b}_n)" for a, b in zip(first, second))
    return schema(counter(first) + counter(second) + [f"({apart})"])


def ring(size: int) -> str:
    """One token moves round `size` stations whenever E holds, and ends at two of them."""
    stations = vector("T", size)
    start = ["T0_0"] + [f"~{station}_0" for station in stations[1:]]
    moves = [
        f"/\\i=1..n ({here}_i <-> (E_i /\\ {stations[j - 1]}_i-1 \\/ ~E_i /\\ {here}_i-1))"
        for j, here in enumerate(stations)
    ]
    pairs = sorted((b, a) for a, b in combinations(range(size), 2))
    return schema(start + moves + ["(" + OR.join(f"T{a}_n /\\ T{b}_n" for a, b in pairs) + ")"])


def delay(size: int) -> str:
    """A signal that is delayed twice by `size` differs from the one delayed by twice that."""
    stages = [f"/\\i=0..n (Q_i+{size} <-> P_i)", f"/\\i=0..n (R_i+{size} <-> Q_i)"]
    return schema(stages + [f"\\/i={size}..n (R_i+{size} (+) P_i-{size})"])


def deep(size: int) -> str:
    """A counter of `size` bits is full. That first happens at n = 2^size - 1."""
    bits = vector("A", size)
    return schema(counter(bits) + [f"{bit}_n" for bit in bits])


FAMILIES = {
    family.__name__: (family, sizes)
    for family, sizes in [
        (reorder, [6, 8, 10]),
        (monotone, [5, 6, 8]),
        (transitive, [128]),
        (counters, [32, 64]),
        (ring, [32, 64]),
        (delay, [64]),
        (deep, [8, 10, 12]),
    ]
}


@dataclass(frozen=True)
class Problem:
    family: str
    name: str
    text: str

    @property
    def satisfiable(self) -> bool:
        return self.family == "deep"


def select(choice: str) -> list[Problem]:
    """The problems of `regstab-table`, of a family such as `ring`, or of one size: `ring-20`."""
    if choice == TABLE:
        files = sorted((SCHEMAS / TABLE).glob("*.stab"))
        return [Problem(TABLE, file.stem, file.read_text(encoding="utf-8")) for file in files]
    name, dash, size = choice.partition("-")
    if name not in FAMILIES or (dash and not (size.isdecimal() and int(size) >= 2)):
        raise ValueError(
            f"{choice} is not {TABLE}, a family ({', '.join(FAMILIES)}), "
            "or a family with a size from 2 up, as in ring-20"
        )
    family, sizes = FAMILIES[name]
    return [Problem(name, f"{name}-{k}", family(k)) for k in ([int(size)] if dash else sizes)]
