"""Finds the conditions in a C++ source, and puts each under a switch.

A condition is the test of a `require`, `expect` or `demand`, any operand of `&&`, a `throw`, or the
test of an `if` that refuses: one that throws, or returns nothing, null, false or every sign.
"""

import re
from dataclasses import dataclass

TOKEN = re.compile(
    r"""//.*|/\*.*?\*/|^\#.*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])+'|\d[\w']*|\w+"""
    r"|::|&&|\|\||<=>|[<>=!+*/-]=|\S",
    re.MULTILINE,
)
CHECKS = ("require", "expect", "demand")
REFUSAL = re.compile(r"\s*(throw |return (std::nullopt|nullptr|false|lack\(|\{-1, 0, 1\}))")
# What ends an operand of &&.
LOOSER = {"&&", "||", "?", ":", ",", ";", "=", "+=", "return"}
OPENING, CLOSING = ("(", "[", "{"), (")", "]", "}")


@dataclass(frozen=True, order=True)
class Condition:
    start: int
    end: int
    # What the switch makes of it: "true", "false", or for a throw, "skip".
    forced: str


class Source:
    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = [t for t in TOKEN.finditer(text) if not t[0].startswith(("//", "/*", "#"))]

    def extent(self, first: int, step: int, stops: set[str]) -> int:
        """The last token, going one way from `first`, before a stop or an unmatched bracket."""
        inward, outward = (OPENING, CLOSING) if step > 0 else (CLOSING, OPENING)
        depth, at = 0, first
        while depth > 0 or self.tokens[at][0] not in (*stops, *outward):
            depth += (self.tokens[at][0] in inward) - (self.tokens[at][0] in outward)
            at += step
        return at - step

    def span(self, first: int, last: int, forced: str) -> Condition:
        return Condition(self.tokens[first].start(), self.tokens[last].end(), forced)

    def conditions(self) -> list[Condition]:
        found = set()
        for i, token in enumerate(self.tokens):
            if token[0] == "&&":
                found.add(self.span(self.extent(i - 1, -1, LOOSER), i - 1, "true"))
                found.add(self.span(i + 1, self.extent(i + 1, 1, LOOSER), "true"))
            elif token[0] in CHECKS and self.tokens[i + 2][0] != "bool":
                last = self.extent(i + 2, 1, {","})
                # A conjunction is switched off operand by operand.
                conjunction = self.tokens[self.extent(i + 2, 1, LOOSER) + 1][0] == "&&"
                if not conjunction or self.extent(i + 2, 1, {",", "||", "?"}) != last:
                    found.add(self.span(i + 2, last, "true"))
            elif token[0] == "if":
                last = self.extent(i + 2, 1, set())
                if REFUSAL.match(self.text, self.tokens[last + 1].end()):
                    found.add(self.span(i + 2, last, "false"))
            elif token[0] == "throw" and self.tokens[i - 1][0] in (";", "}"):
                found.add(self.span(i, i, "skip"))
        return sorted(found)

    def describe(self, condition: Condition) -> str:
        return " ".join(self.text[condition.start : condition.end].split())

    def switched(self, numbers: dict[Condition, int]) -> str:
        """`switched_off(N)` is called only where switching N off makes a difference."""
        edits = []
        for (start, end, forced), number in ((vars(c).values(), n) for c, n in numbers.items()):
            if forced == "skip":
                edits.append((start, 1, 0, f"if (!switched_off({number})) "))
                continue
            joint = "||" if forced == "true" else "&& !"
            edits.append((start, 1, -end, "(static_cast<bool>("))
            edits.append((end, 0, -start, f") {joint} switched_off({number}))"))
        text = self.text
        for at, _, _, insertion in sorted(edits, reverse=True):
            text = text[:at] + insertion + text[at:]
        return "bool switched_off(int);\n" + text
