"""The proved checker derives every axiom of stab-check, under the same number.

A proof cites few axioms, so here each gets a Δ-symbol that cites it and states it as its contract.
"""

import json
import subprocess
import unittest
from random import Random

from checkers import SEED, both, case_count, outcome
from schemata import random_texts

PARAMETERS = 2


def symbol(arity, guard, clause, steps, atoms=()):
    rule = {"where": [], "atoms": list(atoms), "steps": steps, "results": [len(steps) - 1]}
    return {"name": "", "arity": arity, "guard": guard, "premises": [], "measure": [],
            "conclusions": [{"clause": clause, "variables": []}], "cases": rule}


def citing_all(axioms):
    z = next(c[0] for _, _, c in axioms[1:] if len(c) == 1 and [0, [], [{"not": c[0]}]] in axioms
             and [0, [], c] in axioms)
    steps = [{"axiom": axioms.index([0, [], [unit]]), "at": []} for unit in [{"not": z}, z]]
    symbols = [symbol(0, [], [], [*steps, {"chain": [0, 0, 1]}], [z])]
    for number, (arity, guard, clause) in enumerate(axioms):
        own = [[0] * (1 + PARAMETERS + j) + [1] for j in range(arity)]
        symbols.append(symbol(arity, guard, clause, [{"axiom": number, "at": own}]))
    return symbols


class Axioms(unittest.TestCase):
    def test_random_schemata(self):
        random = Random(SEED)
        texts = [random_texts(random) for _ in range(case_count(60))]
        lines = "".join(json.dumps(text) + "\n" for text in texts)
        listed = subprocess.check_output(["stab-axioms"], input=lines, text=True).splitlines()
        # Axiom 1 is the empty clause if the formula is plainly false.
        readable = [(text, axioms) for text, axioms in zip(texts, map(json.loads, listed))
                    if axioms and axioms[1] != [0, [], []]]
        self.assertGreater(len(readable), len(texts) * 0.7)
        certificates = [json.dumps({**text, "symbols": citing_all(axioms)}).encode()
                        for text, axioms in readable]
        for (text, _), verdicts in zip(readable, both(certificates)):
            with self.subTest():
                self.assertEqual(outcome(*verdicts), "verified", (verdicts, text))


if __name__ == "__main__":
    unittest.main()
