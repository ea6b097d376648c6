"""Seeded random problems with tables, or with theory atoms at two counters.

A formula is a tuple. It is written once as a schema and once, for given values of the parameters,
as a sentence for Z3, so that the oracle shares nothing with the prover, not even the reader.
"""

import random
from typing import Any

Formula = tuple[Any, ...]
Index = tuple[tuple[tuple[int, str], ...], int]  # summands, constant

DECLARATIONS = """var a, b, t : Int in var f : Int -> Int in var R : Int, Int -> Bool in
var e : U in
"""
SIGNATURE = """(declare-sort U 0) (declare-fun e (Int) U)
(declare-fun a (Int) Int) (declare-fun b (Int) Int)
(declare-fun t (Int Int) Int) (declare-fun f (Int) Int) (declare-fun R (Int Int) Bool)
(declare-fun P (Int Int) Bool) (declare-fun Q (Int Int) Bool) (declare-fun p (Int) Bool)"""
KINDS = ("table", "two tables", "relation", "array", "two arrays", "numbers", "function", "sort")


def index(name: str, constant: int = 0) -> Index:
    return ((1, name),) if name else (), constant


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.kind = KINDS[seed % len(KINDS)]
        self.parameters = ["n", "m"] if self.random.random() < 0.3 else ["n"]

    def index(self, counters: list[str]) -> Index:
        pick = self.random.choice
        name = pick(counters * 6 + self.parameters + [""])
        if len(counters) == 2 and self.random.random() < 0.06:
            return pick([((1, "i"), (1, "j")), ((2, name or "i"),), ((1, "n"), (-1, "i"))]), 0
        return index(name, pick([0, 0, 0, 0, 0, 1, -1]) if name else 0)

    def cell(self, counters: list[str]) -> Formula:
        if self.kind == "numbers":
            return ("cell", "t", self.index(counters), self.index(counters))
        name = self.random.choice("ab" if self.kind == "two arrays" else "a")
        array = ("cell", name, self.index(counters))
        if self.kind == "function":
            return ("apply", "f", self.random.choice([array, ("number", self.index(counters))]))
        return array

    def atom(self, counters: list[str]) -> Formula:
        pick = self.random.choice
        x, y = self.index(counters), self.index(counters)
        if self.kind == "relation":
            return ("apply", "R", ("number", x), ("number", y))
        if self.kind == "sort":
            return ("=", ("cell", "e", x), ("cell", "e", y))
        if self.kind == "table":
            return ("cell", "P", x, y)
        if self.kind == "two tables":
            return pick([("cell", "P", x, y), ("cell", "Q", x, y), ("cell", "p", x)])
        other = pick([self.cell(counters), self.cell(counters), ("number", pick([x, index("")]))])
        return (pick(["<", "<=", "<=", "="]), self.cell(counters), other)

    def body(self, counters: list[str]) -> Formula:
        literals = [self.atom(counters) for _ in range(self.random.choice([1, 1, 2, 2, 3]))]
        literals = [("not", each) if self.random.random() < 0.4 else each for each in literals]
        if len(counters) == 2 and self.random.random() < 0.2:
            relation = self.random.choice(["<", "="])
            literals.append((relation, ("number", index("i")), ("number", index("j"))))
        if len(literals) == 1:
            return literals[0]
        return (self.random.choice(["or", "or", "or", "and"]), *literals)

    def quantified(self, quantifiers: list[str], body: Formula | None = None) -> Formula:
        counters = ["i", "j"][: len(quantifiers)]
        formula = body or self.body(counters)
        for depth in reversed(range(len(counters))):
            pick = self.random.choice
            low = pick([index(""), index(""), index("", 1)] + depth * [index("i"), index("i", 1)])
            highs = [index("n"), index("n"), index("n", -1), index(self.parameters[-1])]
            high = pick(highs + depth * [index("i")])
            formula = (quantifiers[depth], counters[depth], low, high, formula)
        return formula

    def problem(self) -> Formula:
        """Hypotheses and a negated goal, which now and then is close to one of them."""
        pick = self.random.choice
        shared = self.body(["i", "j"])
        parts = [self.quantified(["every", "every"], shared)]
        for _ in range(self.random.randint(1, 3)):
            quantifiers = pick(["every", "every every", "every some", ""]).split()
            parts.append(self.quantified(quantifiers))
        goal = pick(["every", "every every", "every every", "some every", ""]).split()
        body = shared if len(goal) == 2 and pick([False, True]) else None
        parts.append(("not", self.quantified(goal, body)))
        for name in self.parameters:
            parts.append(("<=", ("number", index("", pick([0, 1, 2]))), ("number", index(name))))
        return ("and", *parts)


def near_miss(problem: Formula, generator: random.Random) -> Formula:
    """The problem with one bound moved or one subformula negated."""
    head = problem[0]
    if head in ("every", "some"):
        name, low, high, body = problem[1:]
        if generator.random() < 0.4:
            return (head, name, low, (high[0], high[1] + generator.choice([-1, 1])), body)
        return (head, name, low, high, near_miss(body, generator))
    if head in ("and", "or", "not"):
        j = generator.randrange(1, len(problem))
        return (*problem[:j], near_miss(problem[j], generator), *problem[j + 1:])
    return ("not", problem)


def index_text(value: Index) -> str:
    text = "".join(f"{factor:+}*{name}" for factor, name in value[0]) + f"{value[1]:+}"
    return text.replace("+1*", "+").replace("-1*", "-").removesuffix("+0").removeprefix("+") or "0"


def text(formula: Formula) -> str:
    head, *parts = formula
    if head in ("every", "some"):
        sign = "/\\" if head == "every" else "\\/"
        return f"{sign}{parts[0]}={index_text(parts[1])}..{index_text(parts[2])} ({text(parts[3])})"
    if head == "number":
        return f"({index_text(parts[0])})"
    if head == "cell":
        return f"{parts[0]}_" + "{" + ",".join(map(index_text, parts[1:])) + "}"
    if head == "apply":
        return f"{parts[0]}(" + ", ".join(map(text, parts[1:])) + ")"
    if head == "not":
        return f"~({text(parts[0])})"
    return "(" + {"and": " /\\ ", "or": " \\/ "}.get(head, f" {head} ").join(map(text, parts)) + ")"


def schema(problem: Formula) -> str:
    body = text(problem)
    is_table = "P_" in body or "Q_" in body or "p_" in body
    return ("" if is_table else DECLARATIONS) + body + "\n"


def sentence(formula: Formula, values: dict[str, int]) -> str:
    def value(of: Index) -> int:
        return sum(factor * values[name] for factor, name in of[0]) + of[1]

    def numeral(of: Index) -> str:
        return str(value(of)) if value(of) >= 0 else f"(- {-value(of)})"

    head, *parts = formula
    if head in ("every", "some"):
        name, low, high, body = parts
        bodies = [sentence(body, values | {name: j}) for j in range(value(low), value(high) + 1)]
        return f"({'and true' if head == 'every' else 'or false'} {' '.join(bodies)})"
    if head == "number":
        return numeral(parts[0])
    if head == "cell":
        return f"({parts[0]} {' '.join(map(numeral, parts[1:]))})"
    if head == "apply":
        head, *parts = parts
    return f"({head} {' '.join(sentence(part, values) for part in parts)})"
