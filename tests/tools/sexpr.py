"""Reads and writes the s-expressions of SMT-LIB."""

import re
from typing import TypeAlias

Tree: TypeAlias = str | list["Tree"]


def items(tree: Tree) -> list[Tree]:
    if isinstance(tree, str):
        raise ValueError(f"expected a list, not {tree}")
    return tree


def pairs(tree: Tree) -> list[tuple[str, Tree]]:
    """The first and the last item of each list in it, such as a name and its sort."""
    return [(str(entry[0]).strip("|"), entry[-1]) for entry in items(tree)]


def read(text: str) -> list[Tree]:
    stack: list[list[Tree]] = [[]]
    for token in re.findall(r';.*|\|[^|]*\||"[^"]*"|[()]|[^\s()]+', text):
        if token == "(":
            stack.append([])
        elif token == ")":
            finished = stack.pop()
            stack[-1].append(finished)
        elif not token.startswith(";"):
            stack[-1].append(token)
    return stack[0]


def write(tree: Tree) -> str:
    return tree if isinstance(tree, str) else f"({' '.join(map(write, tree))})"
