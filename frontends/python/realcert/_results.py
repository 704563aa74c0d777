"""Answers. What can cost more than the answer did is worked out when it is first asked for."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import sympy
from sympy.logic.boolalg import Boolean

from realcert import _native, _writing
from realcert._native import Error, Term
from realcert._reading import Reader
from realcert._running import Options, Value, interruptibly, native_options

CONSTANTS = {"real": _native.real, "int": _native.integer, "bool": _native.boolean}


def free_variables(terms: list[Term]) -> dict[str, Term]:
    """By name, in the order of their first appearance."""
    nodes = (node for term in terms for node in term.nodes())
    return {
        text: CONSTANTS[op](text) for op, text, _ in nodes if op in CONSTANTS and "|" not in text
    }


class Values(dict[sympy.Symbol, Any]):
    """Exact values by symbol. A name will do too, or any symbol that has it."""

    def __missing__(self, key: sympy.Symbol | str) -> Any:
        found = [value for symbol, value in self.items() if symbol.name == str(key)]
        if len(found) != 1:
            raise KeyError(key)
        return found[0]


class Answer:
    answer: str
    #: For "unknown": "timeout", "memout", "incomplete" or a sentence.
    reason: str

    def __init__(self, answer: str, result: _native.Result, reader: Reader) -> None:
        self.answer, self.reason = answer, result.reason
        self._result, self._reader = result, reader

    @cached_property
    def certificate(self) -> str:
        """The text that `check` and the program realcert-check read."""
        return interruptibly(self._result.certificate)

    def _details(self) -> dict[str, Any]:
        return {"reason": self.reason} if self.reason else {}

    def __repr__(self) -> str:
        details = "".join(f", {name}={value!r}" for name, value in self._details().items())
        return f"{type(self).__name__}({self.answer!r}{details})"


class AnswerWithValues(Answer):
    def __init__(
        self, answer: str, result: _native.Result, reader: Reader, variables: dict[str, Term]
    ) -> None:
        super().__init__(answer, result, reader)
        self._variables = variables if result.answer == "sat" else {}

    @cached_property
    def values(self) -> Values:
        """Empty unless there is a solution, a witness or a counterexample."""

        def value(x: Term) -> Any:
            if x.is_formula:
                return sympy.true if self._result.holds(x) else sympy.false
            return _writing.number(self._result.value(x))

        pairs = ((self._reader.symbol(name), value(x)) for name, x in self._variables.items())
        return interruptibly(lambda: Values(pairs))

    def _details(self) -> dict[str, Any]:
        return super()._details() | ({"values": self.values} if self._variables else {})

    def _truth(self, yes: str) -> bool:
        if self.answer == "unknown":
            raise Error(f"the answer is unknown ({self.reason}), and so neither true nor false")
        return self.answer == yes


class Proof(AnswerWithValues):
    """Its answer is "proved", "refuted" or "unknown"."""

    def __bool__(self) -> bool:
        return self._truth("proved")


class Solution(AnswerWithValues):
    """Its answer is "sat", "unsat" or "unknown"."""

    def __bool__(self) -> bool:
        return self._truth("sat")


class Optimum(AnswerWithValues):
    """Its answer is "optimal", "bounded", "unbounded", "infeasible" or "unknown"."""

    #: The exact infimum or supremum. It is infinite for "unbounded", and None unless it is known.
    optimum: sympy.Expr | None
    attained: bool
    #: Rationals around it, or infinite.
    lower: sympy.Expr
    upper: sympy.Expr

    def __init__(self, found: _native.Optimum, reader: Reader, variables: dict[str, Term]) -> None:
        has_best = found.attained or found.answer in ("bounded", "unknown")
        super().__init__(found.answer, found.best, reader, variables if has_best else {})
        self.reason, self.attained = found.reason, found.attained
        self.lower, self.upper = _writing.rational(found.lower), _writing.rational(found.upper)
        self.optimum = self.lower if found.answer == "unbounded" else None
        if found.value is not None:
            self.optimum = _writing.number(found.value)
        self._enclosure = f"[{found.lower}, {found.upper}]"

    def _details(self) -> dict[str, Any]:
        if self.optimum is not None:
            return {"optimum": self.optimum, "attained": self.attained} | super()._details()
        return {"within": self._enclosure} | ({"reason": self.reason} if self.reason else {})


@dataclass(frozen=True)
class Cell:
    #: The position in each stack, from 1. Even positions are sections.
    index: tuple[int, ...]
    dimension: int
    sample: tuple[sympy.Expr, ...]
    truth: bool


class Decomposition:
    """A cylindrical algebraic decomposition. A limit raises `Stopped`."""

    variables: tuple[sympy.Symbol, ...]

    def __init__(
        self, terms: list[Term], order: dict[str, Term], reader: Reader, options: Options
    ) -> None:
        self.variables = tuple(map(reader.symbol, order))
        self._options = options
        self._own = _native.Decomposition(
            list(order.values()), native_options(options, _native.Stop())
        )
        for term in terms:
            self._own.add(term)

    def _run(self, work: Callable[[], Value]) -> Value:
        stop = _native.Stop()
        self._own.set_options(native_options(self._options, stop))
        return interruptibly(work, stop)

    @cached_property
    def cells(self) -> list[Cell]:
        def convert(own: _native.Cell) -> Cell:
            return Cell(
                tuple(own.index), own.dimension, tuple(map(_writing.number, own.sample)), own.truth
            )

        return self._run(lambda: [convert(own) for own in self._own.cells()])

    def svg(self, *, region: bool = False) -> str:
        """A picture in one or two variables: of the cells, or only of where the formulas hold."""
        return self._run(self._own.draw_region if region else self._own.draw_cells)

    def _repr_svg_(self) -> str | None:
        return self.svg() if len(self.variables) <= 2 else None

    def __repr__(self) -> str:
        return f"Decomposition(variables={self.variables})"


class Elimination(Answer):
    """Its answer is "equivalent" or "unknown"."""

    def __init__(
        self,
        result: _native.Result,
        reader: Reader,
        variables: dict[str, Term],
        assumed: list[Term],
        options: Options,
    ) -> None:
        super().__init__(result.answer, result, reader)
        self._variables, self._assumed, self._options = variables, assumed, options

    def _term(self) -> Term:
        if self.answer == "unknown":
            raise Error(f"there is no formula, since the answer is unknown ({self.reason})")
        return self._result.formula()

    @cached_property
    def formula(self) -> Boolean:
        """Without quantifiers, and equivalent wherever the assumptions hold."""
        return _writing.formula(self._term(), self._reader.symbol)

    @cached_property
    def intervals(self) -> sympy.Set:
        """Where a formula in one variable holds."""
        self._term()
        parts = interruptibly(self._result.intervals)
        return sympy.Union(*map(_writing.interval, parts), evaluate=len(parts) < 2)

    def svg(self) -> str:
        """A picture of where a formula in one or two variables holds, and its assumptions do."""
        return Decomposition(
            [self._term(), *self._assumed], self._variables, self._reader, self._options
        ).svg(region=True)

    def _repr_svg_(self) -> str | None:
        try:
            return self.svg() if len(self._variables) == 2 else None
        except Error:
            return None

    def _details(self) -> dict[str, Any]:
        return super()._details() if self.answer == "unknown" else {"formula": self.formula}


@dataclass(frozen=True)
class Verdict:
    #: "sat", "unsat", "equivalent" or "unknown"; or the verdict of an optimum, such as "optimal".
    answer: str
    #: What it is about, in SMT-LIB.
    statement: str
