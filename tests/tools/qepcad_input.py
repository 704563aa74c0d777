"""Restates an SMT-LIB elimination problem for QEPCAD B, which wants a prenex formula."""

import itertools
import math
from collections import defaultdict
from fractions import Fraction
from functools import reduce

from sexpr import Tree, items, pairs

# A monomial is its variables in order, each as often as its exponent says.
Polynomial = dict[tuple[str, ...], Fraction]
Names = dict[str, str]

RELATIONS = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "=": "/="}


def add(a: Polynomial, b: Polynomial, sign: int = 1) -> Polynomial:
    return {m: a.get(m, Fraction()) + sign * b.get(m, Fraction()) for m in {**a, **b}}


def multiply(a: Polynomial, b: Polynomial) -> Polynomial:
    product: Polynomial = defaultdict(Fraction)
    for m, n in itertools.product(a, b):
        product[tuple(sorted(m + n))] += a[m] * b[n]
    return product


def polynomial(term: Tree, names: Names) -> Polynomial:
    if isinstance(term, str):
        name = term.strip("|")
        return {(names[name],): Fraction(1)} if name in names else {(): Fraction(term)}
    parts = [polynomial(part, names) for part in term[1:]]
    if term[0] == "+":
        return reduce(add, parts)
    if term[0] == "*":
        return reduce(multiply, parts)
    if term[0] == "-":
        return reduce(lambda a, b: add(a, b, -1), parts if len(parts) > 1 else [{}, *parts])
    if term[0] == "/" and len(parts) == 2 and list(parts[1]) == [()]:
        return multiply(parts[0], {(): 1 / parts[1][()]})
    raise ValueError(f"QEPCAD B has no {term[0]}")


def atom(p: Polynomial, relation: str) -> str:
    scale = math.lcm(*(c.denominator for c in p.values()))
    terms = [" ".join(["-+"[c > 0], str(abs(c * scale)), *m]) for m, c in p.items() if c]
    return f"{' '.join(terms).removeprefix('+ ') or 0} {relation} 0"


def matrix(term: Tree, positive: bool, names: Names, prefix: list[tuple[str, str]]) -> str:
    """The formula or its negation, with its quantifiers moved to `prefix` under new names."""
    head, *parts = items(term)
    if head == "not":
        return matrix(parts[0], not positive, names, prefix)
    if head == "=>":
        return matrix(["or", *(["not", p] for p in parts[:-1]), parts[-1]], positive, names, prefix)
    if head in ("exists", "forall"):
        for name, _ in pairs(parts[0]):
            names = {**names, name: f"b{len(prefix)}"}
            prefix.append(("E" if (head == "exists") == positive else "A", names[name]))
        return matrix(parts[1], positive, names, prefix)
    if head in ("and", "or"):
        texts = [matrix(part, positive, names, prefix) for part in parts]
    elif isinstance(head, str) and head in RELATIONS:
        sides = itertools.pairwise(polynomial(part, names) for part in parts)
        texts = [atom(add(a, b, -1), head if positive else RELATIONS[head]) for a, b in sides]
    else:
        raise ValueError(f"QEPCAD B has no {head}")
    return "[" + (" /\\ " if (head != "or") == positive else " \\/ ").join(texts) + "]"


def qepcad_input(constants: list[str], formula: Tree) -> str:
    """Raises ValueError for a problem that it cannot state."""
    names = {name: f"a{i}" for i, name in enumerate(constants)}
    prefix: list[tuple[str, str]] = []
    body = matrix(formula, True, names, prefix)
    order = ",".join([*names.values(), *(name for _, name in prefix)])
    quantifiers = "".join(f"({kind} {name})" for kind, name in prefix)
    return f"[]\n({order})\n{len(names)}\n{quantifiers}{body}.\nfinish\n"
