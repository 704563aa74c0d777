"""Checks the declarations of a file, and their tactic proofs."""

import re
from dataclasses import dataclass

from .formulas import FALSE, Fact, Scope, Variable, bind, elaborate, instance, negation
from .signatures import HELPERS, helper, library
from .syntax import Node, Parser, Rejected, require
from .terms import check_arithmetic, prove

FORBIDDEN = re.compile(
    r"(?<![\w«])(sorry|admit|axiom|native_decide|nlinarith|simp|set_option)(?![\w»])"
)


@dataclass
class Block:
    """A line, with those that are indented under it."""

    number: int
    text: str
    inside: list["Block"]


def blocks(lines: list[tuple[int, str]], indent: int = 0) -> list[Block]:
    result = []
    starts = [i for i, (_, text) in enumerate(lines) if not text.startswith(" " * (indent + 1))]
    require(not lines or starts[:1] == [0], "a line is indented wrongly")
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=False):
        (number, text), rest = lines[start], lines[start + 1 : end]
        require(text.startswith(" " * indent), "a line is indented wrongly")
        if text[indent] == "·":
            rest, text = [(number, text.replace("·", " ", 1)), *rest], "·"
        while indent == 0 and rest and not text.endswith(":= by"):
            text += rest.pop(0)[1]
        result.append(Block(number, text.strip(), blocks(rest, indent + 2)))
    return result


class Goal:
    """Its formula is None once it is closed."""

    def __init__(self, formula: Node, scope: Scope) -> None:
        self.formula: Node | None = formula
        self.scope = dict(scope)

    def close(self, script: list[Block]) -> None:
        pending = list(reversed(script))
        while pending:
            block = pending.pop()
            try:
                self.step(block, pending)
            except Rejected as error:
                if str(error).startswith("line "):
                    raise
                raise Rejected(f"line {block.number}: {error}") from None
        require(self.formula is None, "a goal is left open")

    def introduce(self, name: str, binder: Node) -> Node:
        self.scope[name] = variable = Variable(binder[1], name)
        return instance(binder, ("variable", variable))

    def step(self, block: Block, pending: list[Block]) -> None:
        goal, line = self.formula, Parser(block.text)
        if goal is None:
            raise Rejected("no goal is left")
        tactic = line.take()
        require(tactic == "have" or not block.inside, "a line is indented wrongly")
        if tactic == "have":
            self.have(line, block)
        elif tactic == "intro":
            for name in line.names():
                require(goal[0] in ("∀", "→"), "there is nothing to introduce")
                if goal[0] == "→":
                    self.scope[name] = Fact(goal[1])
                self.formula = goal = self.introduce(name, goal) if goal[0] == "∀" else goal[2]
        elif tactic == "by_contra":
            require(goal[::2] != ("→", FALSE), "by_contra is used on a negation")
            self.scope[line.name()], self.formula = Fact(negation(goal)), FALSE
        elif tactic == "apply":
            line.expect("Classical.byContradiction")
            self.formula = negation(negation(goal))
        elif tactic == "obtain":
            line.expect("⟨")
            variable = line.name()
            line.expect(",")
            name = line.name()
            line.expect("⟩", ":=")
            source = line.term()
            existence = prove(source, self.scope)
            if source[0] == "name":
                self.scope.pop(source[1], None)
            require(existence[0] == "∃", "obtain has no existence")
            self.scope[name] = Fact(self.introduce(variable, existence))
        else:
            self.finish(tactic, line, goal, pending)
            self.formula = None
        line.end()

    def finish(self, tactic: str, line: Parser, goal: Node, pending: list[Block]) -> None:
        if tactic == "exact":
            prove(line.term(), self.scope, goal)
        elif tactic == "rcases":
            either = prove(line.term(), self.scope)
            require(either[0] == "∨", "rcases has no disjunction")
            for separator, case in zip(("with", "|"), either[1:], strict=True):
                line.expect(separator)
                require(pending and pending[-1].text == "·", "a case has no proof")
                Goal(goal, self.scope | {line.name(): Fact(case)}).close(pending.pop().inside)
        else:
            check_arithmetic(tactic, line.term() if line.peek() else None, self.scope, goal)

    def have(self, line: Parser, block: Block) -> None:
        name = line.name()
        line.expect(":")
        if line.peek() in ("ℝ", "Prop"):
            sort = line.take()
            line.expect(":=")
            elaborate(line.term(), self.scope, sort)
            self.scope[name] = Variable(sort, name)
            return
        claim = elaborate(line.term(), self.scope, "Prop")
        line.expect(":=")
        if block.inside:
            line.expect("by")
            Goal(claim, self.scope).close(block.inside)
        else:
            prove(line.term(), self.scope, claim)
        self.scope[name] = Fact(claim)


@dataclass
class Theorem:
    # Without the hypotheses that stand for steps of the certificate.
    statement: Node
    gaps: list[str]


def check_theorem(block: Block, scope: Scope) -> Theorem:
    """Adds it to the scope."""
    line = Parser(block.text)
    line.accept("private")
    line.expect("theorem")
    name = line.name()
    require(name not in scope, f"{name} is declared twice")
    own = dict(scope)
    parameters: list[tuple[str, Variable | Fact]] = []
    while line.accept("("):
        names = line.names()
        line.expect(":")
        sort = line.take() if line.peek() in ("ℝ", "Prop") else ""
        fact = None if sort else Fact(elaborate(line.term(), own, "Prop"))
        line.expect(")")
        parameters += [(each, fact or Variable(sort, each)) for each in names]
        own.update(parameters)
    line.expect(":")
    whole = statement = elaborate(line.term(), own, "Prop")
    line.expect(":=", "by")
    line.end()
    Goal(whole, own).close(block.inside)
    gaps = [each for each, _ in parameters if each.startswith("step_")]
    for each, parameter in reversed(parameters):
        if isinstance(parameter, Variable):
            whole, statement = bind("∀", parameter, whole), bind("∀", parameter, statement)
        else:
            whole = ("→", parameter.formula, whole)
            statement = statement if each in gaps else ("→", parameter.formula, statement)
    scope[name] = Fact(whole)
    return Theorem(statement, gaps)


def check_file(text: str) -> list[Theorem]:
    """The theorems that are not private."""
    lines = [(i, t) for i, t in enumerate(text.splitlines(), 1) if t and not t.startswith("--")]
    require(lines[:1] == [(1, "import Mathlib")], "the file does not start with its import")
    require(not any(FORBIDDEN.search(t) for _, t in lines), "the file has a forbidden word")
    scope = library()
    theorems = []
    for block in blocks(lines[1:]):
        name = [*block.text.split(), "", ""][2]
        if name in HELPERS:
            require(
                block.text == f"private theorem {name} : {HELPERS[name]} := by", f"{name} differs"
            )
            scope[name] = helper(name)
        elif (theorem := check_theorem(block, scope)) and block.text.startswith("theorem"):
            theorems.append(theorem)
    return theorems
