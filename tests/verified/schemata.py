"""Seeded random schemata that use all of the language, and random interpretations of them."""

import json
from dataclasses import dataclass, replace
from itertools import product
from random import Random
from typing import Any

DECLARATIONS = """var x : Int in var c : Nat in var y : Real in var b : Bool in var e : Elem in
var f : Int -> Nat in var g : Bool, Elem -> Int in var h : Real -> Bool in
"""
# A model may list only what the schema mentions, and this makes every text one of version 2.
MENTIONS = "(true \\/ p \\/ p_0 \\/ q_0 \\/ t_{0,0} \\/ n = m \\/ x_{0,0} = 0)"
RELATIONS = ["<", "<=", "=", "!=", ">=", ">"]


@dataclass(frozen=True)
class Scope:
    """What may stand at a place, besides the symbols and parameters of every schema."""
    counters: tuple[str, ...] = ()
    formulas: tuple[str, ...] = ()
    terms: tuple[str, ...] = ()
    symbols: tuple[str, ...] = ()
    calls: bool = False


class Writer:
    def __init__(self, random: Random) -> None:
        self.random = random

    def pick(self, choices: list[Any]) -> Any:
        return self.random.choice(choices)

    def index(self, scope: Scope) -> str:
        v, w = (self.pick(["n", "m", *scope.counters, *scope.counters]) for _ in range(2))
        return self.pick([v, v, f"{v}+1", f"{v}-1", f"2{v}-{w}", f"-{v}+2", "0", "1"])

    def term(self, scope: Scope, depth: int) -> str:
        """Of the sort Int or Nat."""
        if depth <= 0:
            i, j = self.index(scope), self.index(scope)
            return self.pick(["x", "c", f"x_{{{i}}}", f"x_{{{i},{j}}}", f"({i})", f"({j})", "2",
                              *scope.terms])
        s, t = (self.term(scope, depth - self.pick([1, 2])) for _ in range(2))
        condition = self.formula(scope, depth - 2)
        d = self.pick([1, 2, 2, 3, 7, 200])
        return self.pick([f"({s} + {t})", f"({s} - {t})", f"(x_n + {t})", f"(-3*{s})", f"f({s})",
                          f"({s} / {d})", f"({s} % {d})", f"({condition} ? {s} : {t})",
                          f"g({condition}, e_{{{self.index(scope)}}})"])

    def atom(self, scope: Scope) -> str:
        i, j = self.index(scope), self.index(scope)
        symbol = self.pick(["p", "q", *scope.symbols])
        return self.pick(["p", "b", f"{symbol}_{i}", f"{symbol}_{{{j}}}", f"t_{{{i},{j}}}",
                          f"b_({i})", f"e = e_{{{i}}}", f"{i} {self.pick(RELATIONS)} {j}",
                          self.pick(["true", "false"]), *scope.formulas, *scope.formulas])

    def formula(self, scope: Scope, depth: int) -> str:
        if depth <= 0:
            return f"({self.atom(scope)})"
        kind = self.pick(["run", "run", "not", "iteration", "iteration", "compare", "compare",
                          "real", "choice", "call" if scope.calls else "run"])

        def below() -> str:
            return self.formula(scope, depth - self.pick([1, 1, 2]))

        if kind == "run":
            connective = self.pick([" /\\ ", " \\/ ", " -> ", " <-> ", " (+) "])
            return "(" + connective.join(below() for _ in range(self.pick([2, 2, 3]))) + ")"
        if kind == "iteration":
            counter = self.pick(["i", "j", "m"])
            inner = replace(scope, counters=(*scope.counters, counter))
            mark = self.pick(["/\\", "\\/"])
            bounds = f"{self.pick(['0', '1', self.index(scope)])}..{self.index(scope)}"
            return f"({mark}{counter}={bounds} {self.formula(inner, depth - 1)})"
        if kind in ("compare", "real"):
            s, t = self.term(scope, depth), self.term(scope, depth - 2)
            if kind == "real":
                t = self.pick([f"2*y_n - {t}", f"({below()} ? y : {t})", f"f(h(y + {t}) ? 1 : 0)"])
            return f"({s} {self.pick(RELATIONS)} {t})"
        if kind == "choice":
            return f"({below()} ? {below()} : {below()})"
        if kind == "call":
            arguments = [self.pick([below(), self.atom(scope), "p", "b", "Plain", "p ? b : q_n"]),
                         self.term(scope, depth - 1), self.pick(["p", "q"]), self.index(scope)]
            return f"F({', '.join(arguments)})"
        return "~" + below()

    def definitions(self) -> str:
        plain = Scope(formulas=("Plain",), calls=True)
        inside = Scope(("k",), ("A", "A", "Plain", "A = b_k"), ("T",), ("S",))
        step = replace(plain, counters=("k", "j"), formulas=("D_{k,j}", "D_{k,j+1}", "D_{0,k}"))
        return (f"{DECLARATIONS}let Plain := {self.formula(Scope(), 1)} in\n"
                f"let F(A, T, S, k) := {self.formula(inside, 2)} in\n"
                f"let D_{{0,j}} := {self.formula(replace(plain, counters=('j',)), 1)} in\n"
                f"let D_{{k+1,j}} := {self.formula(step, 2)} in\n")

    def main(self, depth: int) -> str:
        return self.formula(Scope(formulas=("Plain", "D_{n,m}", "D_{2,n-1}"), calls=True), depth)

    def cells(self) -> list[Any]:
        near = range(-2, 5)
        bits: list[Any] = [0, 1]
        numbers: list[Any] = [-3, -1, 0, 1, 2, 5]
        reals: list[Any] = [0, 1, -2, [1, 2], [-7, 3]]
        cells = [[name, [i], [], self.pick(values)] for i in near for name, values in
                 [("p", bits), ("q", bits), ("b", bits), ("x", numbers), ("y", reals), ("e", bits)]]
        cells += [[name, [i, j], [], self.pick(bits)] for name, i, j in product("tx", near, near)]
        cells += [[name, [], [], self.pick(values)] for name, values in
                  [("p", bits), ("b", bits), ("x", numbers), ("c", [0, 3]), ("y", reals)]]
        cells += [["f", [], [a], self.pick([0, 1, 4])] for a in numbers]
        cells += [["g", [], [a, b], self.pick(numbers)] for a, b in product(bits, bits)]
        return cells + [["h", [], [a], self.pick(bits)] for a in reals]


def random_model(random: Random) -> bytes:
    """A certificate whose schema is true in its model about half of the time."""
    writer = Writer(random)
    return json.dumps({
        "format": "stabcert", "version": 2, "result": "satisfiable",
        "schema": f"{writer.definitions()}{MENTIONS} /\\ {writer.main(3)}",
        "parameters": {"n": random.randrange(4), "m": random.randrange(3)},
        "model": writer.cells()}).encode()


def random_texts(random: Random) -> dict[str, Any]:
    """A refutation without its symbols. Its schema has two parameters, and asserts z and ~z."""
    writer = Writer(random)
    scope = Scope(("k", "j"), ("D_{k,j}", "b + b_k = 1", "k = j"))
    step = Scope(("k",), ("E_k", "E_0", "D_{k-1,k}"))
    rules = f"let E_0 := q_0 in let E_k+1 := {writer.formula(step, 2)} in "
    return {
        "format": "stabcert", "version": 2, "result": "unsatisfiable", "construction": "lemma",
        "schema": f"{writer.definitions()}z /\\ ~z /\\ {MENTIONS} /\\ {writer.main(3)}",
        "further": [{"counters": ["k", "j"], "formula": start + writer.formula(scope, 2)}
                    for start in ["", rules]],
        "symbols": []}
