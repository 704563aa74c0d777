"""From realcert's numbers and formulas to sympy's."""

import operator
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import sympy

from realcert import _native

UNKNOWN = sympy.Symbol("x")
# Those of the formulas that an elimination gives.
OPERATORS: dict[str, Callable[..., Any]] = {
    "+": sympy.Add,
    "*": sympy.Mul,
    "-": lambda first, *rest: first - sympy.Add(*rest) if rest else -first,
    "^": operator.pow,
    "<": sympy.Lt,
    "<=": sympy.Le,
    ">": sympy.Gt,
    ">=": sympy.Ge,
    "=": sympy.Eq,
    "not": sympy.Not,
    "and": sympy.And,
    "or": sympy.Or,
    "true": lambda: sympy.true,
    "false": lambda: sympy.false,
}


def rational(text: str) -> sympy.Expr:
    """Reads "22/7", "0.5" and "-inf", at any length."""
    if text.endswith("inf"):
        return -sympy.oo if text.startswith("-") else sympy.oo
    top, _, bottom = text.partition("/")
    return sympy.Rational(*Decimal(top).as_integer_ratio()) / int(Decimal(bottom or "1"))


def number(value: _native.Number) -> sympy.Expr:
    """A rational, a sum with a square root, or else a `CRootOf`."""
    coefficients = [rational(text) for text in value.minimal_polynomial()]
    if len(coefficients) == 2:
        return -coefficients[0] / coefficients[1]
    if len(coefficients) == 3:
        c, b, a = coefficients
        side = -1 if value.root_index() == 1 else 1
        return (-b + side * sympy.sqrt(b**2 - 4 * a * c)) / (2 * a)
    return sympy.CRootOf(sympy.Poly(coefficients[::-1], UNKNOWN), value.root_index() - 1)


def formula(term: _native.Term, symbol: Callable[[str], sympy.Symbol]) -> Any:
    made: list[Any] = []
    for op, text, arguments in term.nodes():
        if op == "number":
            made.append(rational(text))
        elif op in OPERATORS:
            made.append(OPERATORS[op](*(made[i] for i in arguments)))
        else:
            made.append(symbol(text))
    return made[-1]


def interval(own: _native.Interval) -> sympy.Set:
    lower = -sympy.oo if own.lower is None else number(own.lower)
    upper = sympy.oo if own.upper is None else number(own.upper)
    return sympy.Interval(lower, upper, not own.lower_closed, not own.upper_closed)
