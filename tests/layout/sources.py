"""What C++ files include and define, read off their text.

clang-format starts a line with a declaration only at namespace scope, so no parser is needed.
"""

import re
from collections.abc import Iterator

TYPE = re.compile(r"(?:struct|class|union|enum class|enum) (\w+)(?: final)?(?: :.*| \{.*)$")
ALIAS = re.compile(r"using (\w+) =")
FUNCTION_OR_CONSTANT = re.compile(
    r"(?!using|template|struct|class|enum|.*operator)[\w\[][^(=]*?[ &*](\w+)(?: =|\(|\{)"
)


def includes(text: str) -> list[str]:
    """With their quotes or brackets."""
    return re.findall(r'(?m)^#include ("[^"]+"|<[^>]+>)', text)


def lines_by_namespace(text: str) -> Iterator[tuple[str, str]]:
    """Leaves out what anonymous namespaces hold."""
    scopes: list[str] = []
    for line in text.splitlines():
        if opened := re.fullmatch(r"(?:inline )?namespace ?([\w:]*) \{", line):
            scopes.append(opened[1])
        elif line.startswith("}  // namespace"):
            scopes.pop()
        elif scopes and all(scopes):
            yield "::".join(scopes), line


def names(text: str, patterns: list[re.Pattern[str]]) -> list[str]:
    return [
        f"{scope}::{found[1]}"
        for scope, line in lines_by_namespace(text)
        for pattern in patterns
        if (found := pattern.match(line))
    ]


def defined_types(text: str) -> list[str]:
    return names(text, [TYPE, ALIAS])


def declared_names(text: str) -> list[str]:
    return names(text, [TYPE, ALIAS, FUNCTION_OR_CONSTANT])
