"""Parses the terms of exported Lean text, with Lean's precedences."""

import re
from typing import Any, TypeAlias

# A tag, and then its parts.
Node: TypeAlias = tuple[Any, ...]


class Rejected(Exception):
    """The text is not a proof of what it says."""


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise Rejected(complaint)


NAME = r"(?:«[^»]*»|[^\W\d][\w'₀-₉]*)"
TOKEN = re.compile(rf"{NAME}(?:\.(?:{NAME}|\d))*|\.(?:\d|mpr?)|\d+|:=|=>|\S")
KEYWORDS = {"by", "fun", "if", "then", "else", "with", "at", "from", "have", "show", "end", "in"}
# The precedence of each, and those of its operands.
INFIXES = {
    "↔": (20, 21, 21),
    "→": (25, 26, 25),
    "∨": (30, 31, 30),
    "∧": (35, 36, 35),
    **dict.fromkeys("<≤>≥=≠", (50, 51, 51)),
    **dict.fromkeys("+-", (65, 65, 66)),
    **dict.fromkeys("*/", (70, 70, 71)),
    "^": (75, 76, 75),
}


class Parser:
    def __init__(self, text: str) -> None:
        self.tokens: list[str] = [*TOKEN.findall(text), ""]
        self.at = 0

    def peek(self) -> str:
        return self.tokens[self.at]

    def take(self) -> str:
        require(self.peek(), "a line ends too early")
        self.at += 1
        return self.tokens[self.at - 1]

    def accept(self, token: str) -> bool:
        found = self.peek() == token
        self.at += found
        return found

    def expect(self, *tokens: str) -> None:
        for token in tokens:
            require(self.accept(token), f"expected '{token}', not '{self.peek()}'")

    def end(self) -> None:
        require(not self.peek(), f"'{self.peek()}' is out of place")

    def at_name(self) -> bool:
        return bool(re.match(NAME, self.peek())) and self.peek() not in KEYWORDS

    def name(self) -> str:
        require(self.at_name(), f"'{self.peek()}' is not a name")
        return self.take()

    def names(self) -> list[str]:
        found = [self.name()]
        while self.at_name():
            found.append(self.take())
        return found

    def term(self, least: int = 0) -> Node:
        left, precedence = self.prefix()
        while self.peek() in INFIXES and INFIXES[self.peek()][0] >= least:
            own, for_left, for_right = INFIXES[self.peek()]
            require(precedence >= for_left, f"the operand before '{self.peek()}' needs parentheses")
            left, precedence = (self.take(), left, self.term(for_right)), own
        return left

    def prefix(self) -> tuple[Node, int]:
        if self.accept("-"):
            return ("neg", self.term(75)), 75
        if self.accept("¬"):
            return ("¬", self.term(40)), 1024
        if self.accept("|"):
            inner = self.term()
            self.expect("|")
            return ("abs", inner), 1024
        if self.accept("if"):
            parts = []
            for keyword in ("then", "else"):
                parts.append(self.term())
                self.expect(keyword)
            return ("if", *parts, self.term()), 0
        if self.accept("by"):
            return ("by", self.name(), self.term() if self.peek() not in ("", ")") else None), 0
        if self.accept("fun"):
            name = self.name()
            if self.accept(":"):
                self.expect("ℝ")
            self.expect("=>")
            return ("fun", name, self.term()), 0
        if self.peek() in ("∀", "∃"):
            return self.binder(self.take()), 0
        self.accept("@")
        head, arguments = self.atom(), []
        while self.at_name() or self.peek() == "(" or self.peek().isdigit():
            arguments.append(self.atom())
        return ("app", head, arguments) if arguments else head, 1024

    def binder(self, kind: str) -> Node:
        implicit = self.accept("{")
        names = self.names()
        self.expect(":")
        sort = self.take()
        require(sort in ("ℝ", "Prop"), f"{sort} is neither ℝ nor Prop")
        self.expect(*(["}"] if implicit else []), ",")
        body = self.term()
        for name in reversed(names):
            body = ("implicit" if implicit else kind, name, sort, body)
        return body

    def atom(self) -> Node:
        if self.peek().isdigit():
            return ("number", int(self.take()))
        if not self.accept("("):
            return ("name", self.name())
        if self.accept("motive"):
            self.expect(":=")
        inner = self.term()
        if self.accept(":"):
            self.expect("ℝ")
            inner = ("real", inner)
        self.expect(")")
        while self.peek().startswith("."):
            inner = ("field", inner, self.take()[1:])
        return inner


def parse(text: str) -> Node:
    parser = Parser(text)
    result = parser.term()
    parser.end()
    return result
