"""Makes an SMT-LIB script smaller for as long as it keeps a property."""

from collections.abc import Callable, Iterator

import sexpr
from sexpr import Tree


def smaller(tree: Tree) -> Iterator[Tree]:
    """Each with one change. The property has to refuse those that are ill-formed."""
    if isinstance(tree, str):
        return
    for i in range(1, len(tree)):
        yield tree[i]
        yield tree[:i] + tree[i + 1 :]
    yield from ("0", "1", "true", "false")
    for i in range(1, len(tree)):
        for part in smaller(tree[i]):
            yield [*tree[:i], part, *tree[i + 1 :]]


def text_of(commands: list[Tree]) -> str:
    return "".join(sexpr.write(command) + "\n" for command in commands)


def candidates(commands: list[Tree]) -> Iterator[list[Tree]]:
    for i in reversed(range(len(commands))):
        yield commands[:i] + commands[i + 1 :]
    for i, command in enumerate(commands):
        if command[0] in ("assert", "define-fun"):
            for term in smaller(command[-1]):
                yield [*commands[:i], [*command[:-1], term], *commands[i + 1 :]]


def shrink(script: str, keeps: Callable[[str], bool]) -> str:
    commands = sexpr.read(script)
    while found := next((c for c in candidates(commands) if keeps(text_of(c))), None):
        commands = found
    return text_of(commands)
