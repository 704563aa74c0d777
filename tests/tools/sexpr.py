"""Reads the s-expressions of SMT-LIB."""

import re
from typing import TypeAlias

Tree: TypeAlias = str | list["Tree"]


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
