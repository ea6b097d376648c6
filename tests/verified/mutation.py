"""Seeded changes to a certificate: to its fields, to its texts, or to its bytes."""

import copy
import json
import re
from collections.abc import Iterator
from random import Random
from typing import Any

Place = tuple[Any, Any]  # a list or an object, and a position or a key in it

TOKEN = re.compile(r"//[^\n]*|[A-Za-z][A-Za-z0-9]*'*|\d+|\(\+\)|<->|->|/\\|\\/|[<>!:]=|\.\.|\s+|.")
ALIKE = [["/\\", "\\/", "->", "<->", "(+)"], ["<", "<=", "=", "!=", ">=", ">"], ["+", "-"],
         ["*", "/", "%"], ["true", "false"], ["Int", "Nat", "Real", "Bool", "Elem"]]
ODD_VALUES: list[Any] = [None, True, "", "impossible", [], {}, [0], [[]], [1, 2], [2, 4], 1.0, -1,
                         2**31, 2**62, 2**63 - 1, 2**63, {"split": 0}, {"not": [0]}]


def places(value: Any) -> Iterator[Place]:
    if isinstance(value, (list, dict)):
        for key in range(len(value)) if isinstance(value, list) else value:
            yield value, key
            yield from places(value[key])


def mutated_text(text: str, random: Random) -> str:
    tokens = [token for token in TOKEN.findall(text) if not token.startswith("//")] or [""]
    at = random.randrange(len(tokens))
    token, other = tokens[at], random.choice(tokens)
    choices = [random.choice(group) for group in ALIKE if token in group] * 6
    if token.isdigit():
        choices += [str(max(0, int(token) + random.choice([-1, 1, 2])))] * 6
    if token[:1].isalpha():
        word = random.choice([word for word in tokens if word[:1].isalnum()])
        choices += ["~" + token, f"({token})", word] * 2
    tokens[at] = random.choice([*choices, "", other, token + other, f" {token} "])
    return "".join(tokens)


def change(root: Any, random: Random) -> None:
    everywhere = list(places(root))
    holder, key = random.choice(everywhere)
    value, dice = holder[key], random.random()
    if dice < 0.04:
        holder[key] = copy.deepcopy(random.choice(ODD_VALUES))
    elif dice < 0.12:
        del holder[key]
    elif dice < 0.2:  # something that stands under the same key elsewhere
        twin, _ = random.choice([place for place in everywhere if place[1] == key])
        holder[key] = copy.deepcopy(twin[key])
    elif isinstance(value, bool):
        holder[key] = not value
    elif isinstance(value, int):
        holder[key] = random.choice([value + 1, value - 1, value ^ 1, value + 2, -value, 0])
    elif isinstance(value, str):
        holder[key] = mutated_text(value, random)
    elif isinstance(value, list) and value and dice < 0.8:
        moved = value.pop(random.randrange(len(value))) if dice < 0.5 else random.choice(value)
        value.insert(random.randrange(len(value) + 1), copy.deepcopy(moved))
    elif isinstance(value, list):
        value.append(random.choice([0, 1, -1, [0, 1]]))
    else:
        is_negative = isinstance(value, dict) and "not" in value
        holder[key] = value["not"] if is_negative else {"not": value}


def mutated(certificate: bytes, random: Random) -> bytes:
    dice = random.random()
    if dice < 0.03:
        at = random.randrange(len(certificate))
        new = random.choice([b"", b" ", b"0", b"-", b",", b'"', b"\\", b"\0", b"\xc3", b"\\ud800"])
        return certificate[:at] + new + certificate[at + random.randrange(2):]
    root = json.loads(certificate)
    if dice < 0.25:
        root["schema"] = mutated_text(root["schema"], random)
    elif dice < 0.3 and root.get("further"):
        further = random.choice(root["further"])
        further["formula"] = mutated_text(further["formula"], random)
    else:
        for _ in range(random.choice([1, 1, 1, 2])):
            change(root, random)
    return json.dumps(root).encode()
