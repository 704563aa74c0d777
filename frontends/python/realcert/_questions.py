"""The questions that the package answers."""

import os
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import TypeAlias

import sympy
from sympy.logic.boolalg import Boolean
from typing_extensions import Unpack

from realcert import _native
from realcert._native import Error, Term, apply
from realcert._quantifiers import as_list
from realcert._reading import Reader, negation
from realcert._results import (
    Decomposition,
    Elimination,
    Optimum,
    Proof,
    Solution,
    Verdict,
    free_variables,
)
from realcert._running import Options, ask, interruptibly

Formula: TypeAlias = Boolean | str
Formulas: TypeAlias = Formula | Iterable[Formula]
Real: TypeAlias = sympy.Expr | sympy.Poly | str | int | Fraction | Decimal | float
Text: TypeAlias = str | bytes | os.PathLike[str]

# The doubts about names that an answer can bear: a proof holds under either reading of most.
NO_DOUBT, DOUBT_IF_FALSE, ANY_DOUBT = range(3)


def reader_for(options: Options) -> Reader:
    return Reader(options.get("floats", "refuse"))


def read_constraints(reader: Reader, constraints: Formulas, beside: list[Term]) -> list[Term]:
    terms = reader.formulas(constraints)
    return terms + reader.assumptions(terms + beside)


def prove(goal: Formula, assuming: Formulas = (), **options: Unpack[Options]) -> Proof:
    """Whether the goal holds for all values that satisfy the assumptions.

    A refuted goal has a counterexample in `values`, and a proved `exists` has a witness there.
    """
    reader = reader_for(options)
    claim = reader.formula(goal)
    facts = read_constraints(reader, assuming, [claim])
    variables = free_variables([claim, *facts])
    universal, bound, body = claim.leading_block()
    by_witness = bool(bound) and not universal and not variables
    if universal or by_witness:
        claim = body
        for x in bound:
            variables.setdefault(x.nodes()[0][1].partition("|")[0], x)
    if by_witness and facts:
        claim = apply("=>", [apply("and", facts), claim])
    result = ask(
        [claim] if by_witness else [*facts, negation(claim)], _native.Solver.check, options
    )
    answer = "proved" if (result.answer == "sat") == by_witness else "refuted"
    answer = "unknown" if result.answer == "unknown" else answer
    reader.doubt(NO_DOUBT if answer == "refuted" else DOUBT_IF_FALSE)
    return Proof(answer, result, reader, variables)


def solve(constraints: Formulas, **options: Unpack[Options]) -> Solution:
    """Whether some values satisfy all the constraints. If so, they are in `values`."""
    reader = reader_for(options)
    terms = read_constraints(reader, constraints, [])
    reader.doubt(NO_DOUBT)
    result = ask(terms, _native.Solver.check, options)
    return Solution(result.answer, result, reader, free_variables(terms))


def eliminate(
    formula: Formulas, assuming: Formulas = (), **options: Unpack[Options]
) -> Elimination:
    """A formula without quantifiers that is equivalent wherever the assumptions hold."""
    reader = reader_for(options)
    subject = apply("and", reader.formulas(formula) or [apply("true", [])])
    facts = read_constraints(reader, assuming, [subject])
    reader.doubt(ANY_DOUBT)
    result = ask(facts, lambda solver: solver.eliminate(subject), options)
    return Elimination(
        result, reader, dict(sorted(free_variables([subject, *facts]).items())), facts, options
    )


def optimise(
    maximal: bool, objective: Real, constraints: Formulas, precision: Real, options: Options
) -> Optimum:
    reader = reader_for(options)
    term = reader.term(objective)
    terms = read_constraints(reader, constraints, [term])
    reader.doubt(NO_DOUBT)
    seek = _native.Solver.maximize if maximal else _native.Solver.minimize
    found = ask(terms, lambda solver: seek(solver, term, str(precision)), options)
    return Optimum(found, reader, free_variables([term, *terms]))


def minimize(
    objective: Real,
    constraints: Formulas = (),
    *,
    precision: Real = "1e-9",
    **options: Unpack[Options],
) -> Optimum:
    """The exact infimum where that is cheap, and else an enclosure as narrow as the precision.

    A precision of 0 asks for the exact value. At a timeout, the enclosure is still certified.
    """
    return optimise(False, objective, constraints, precision, options)


def maximize(
    objective: Real,
    constraints: Formulas = (),
    *,
    precision: Real = "1e-9",
    **options: Unpack[Options],
) -> Optimum:
    """As `minimize`, for the supremum."""
    return optimise(True, objective, constraints, precision, options)


def decompose(
    parts: Formula | sympy.Expr | Iterable[Formula | sympy.Expr],
    order: Iterable[sympy.Symbol | str] | None = None,
    **options: Unpack[Options],
) -> Decomposition:
    """Cells on which each polynomial, and each of those in the formulas, has one sign.

    The last variable of the order is projected first. By default they go by name.
    """
    reader = reader_for(options)
    terms = [
        reader.term(part) if isinstance(part, sympy.Expr | sympy.Poly) else reader.formula(part)
        for part in as_list(parts)
    ]
    terms += reader.assumptions(terms)
    reader.doubt(ANY_DOUBT)
    variables = dict(sorted(free_variables(terms).items()))
    chosen = (
        variables if order is None else free_variables([reader.term(x) for x in as_list(order)])
    )
    for name in variables.keys() - chosen.keys():
        raise Error(f"the order lacks the variable {name}")
    return Decomposition(terms, chosen, reader, options)


def check(certificate: Text, problem: Text | None = None) -> list[Verdict]:
    """Runs the checker, and raises `Error` unless it accepts.

    Each argument is a text, or a `Path`. The certificate must be about any SMT-LIB problem.
    """

    def contents(text: Text) -> str | bytes:
        return Path(text).read_bytes() if isinstance(text, os.PathLike) else text

    def verdict(answer: str, statement: str) -> Verdict:
        claims, mark, word = statement.rpartition("\n; ")
        return Verdict(word.strip(), claims + "\n") if mark else Verdict(answer, statement)

    texts = contents(certificate), None if problem is None else contents(problem)
    return [verdict(*pair) for pair in interruptibly(lambda: _native.verify(*texts))]
