"""Formulas as Lean identifies them, and the polynomials of terms.

Bound variables are numbered. a > b is b < a, and a negation is an implication of False.
"""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from .syntax import Node, Rejected, require

FALSE: Node = ("False",)
BINDERS = ("∀", "∃", "implicit")
FUNCTIONS = {"Real.sqrt": 1, "min": 2, "max": 2}


@dataclass(eq=False)
class Variable:
    sort: str
    name: str = ""
    # For the unknowns of a unification.
    flexible: bool = False
    value: Node | None = None


@dataclass
class Fact:
    formula: Node


Scope: TypeAlias = dict[str, Variable | Fact]


def negation(formula: Node) -> Node:
    return ("→", formula, FALSE)


def comparison(symbol: str, left: Node, right: Node) -> Node:
    if symbol == "≠":
        return negation(("=", left, right))
    mirror = {">": "<", "≥": "≤"}
    return (mirror[symbol], right, left) if symbol in mirror else (symbol, left, right)


def replace(tree: Node, old: Node, new: Node) -> Node:
    """One of the two is a numbered variable, whose number rises under each binder."""
    if tree == old:
        return new
    if tree[0] in ("variable", "number", "bound"):
        return tree
    if tree[0] in BINDERS:
        old, new = (("bound", t[1] + 1) if t[0] == "bound" else t for t in (old, new))
        return (tree[0], tree[1], replace(tree[2], old, new))
    return (tree[0], *(replace(part, old, new) for part in tree[1:]))


def bind(kind: str, variable: Variable, body: Node) -> Node:
    return (kind, variable.sort, replace(body, ("variable", variable), ("bound", 0)))


def instance(binder: Node, value: Node) -> Node:
    return replace(binder[2], ("bound", 0), value)


def resolve(tree: Node) -> Node:
    """With the values of the unknowns that have one."""
    if tree[0] == "variable" and tree[1].value is not None:
        return resolve(tree[1].value)
    return tuple(resolve(part) if isinstance(part, tuple) else part for part in tree)


def is_closed(tree: Node, depth: int = 0) -> bool:
    if tree[0] == "bound":
        return bool(tree[1] < depth)
    depth += tree[0] in BINDERS
    return all(is_closed(part, depth) for part in tree[1:] if isinstance(part, tuple))


def unify(left: Node, right: Node) -> bool:
    for one, other in ((left, right), (right, left)):
        if one[0] == "variable" and one[1].flexible and one != other:
            if one[1].value is not None:
                return unify(one[1].value, other)
            one[1].value = other
            return is_closed(other)
    return len(left) == len(right) and all(
        unify(a, b) if isinstance(a, tuple) and isinstance(b, tuple) else a == b
        for a, b in zip(left, right, strict=True)
    )


def elaborate(node: Node, scope: Scope, sort: str) -> Node:
    tree, found = infer(node, scope)
    require(found == sort or (found, sort) == ("numeral", "ℝ"), f"expected {sort}, not {found}")
    return tree


def infer(node: Node, scope: Scope) -> tuple[Node, str]:
    """The sort "numeral" is that of a term which Lean, left alone, would take for natural."""
    tag = node[0]
    if tag == "number":
        return node, "numeral"
    if tag == "name":
        if node[1] in ("True", "False") and node[1] not in scope:
            return (node[1],), "Prop"
        variable = scope.get(node[1])
        if not isinstance(variable, Variable):
            raise Rejected(f"{node[1]} is not a variable in scope")
        return ("variable", variable), variable.sort
    if tag == "real":
        return elaborate(node[1], scope, "ℝ"), "ℝ"
    if tag in BINDERS:
        variable = Variable(node[2], node[1])
        return bind(tag, variable, elaborate(node[3], scope | {node[1]: variable}, "Prop")), "Prop"
    if tag == "app":
        return infer_application(node[1], node[2], scope)
    if tag == "if":
        condition = elaborate(node[1], scope, "Prop")
        (first, sort), (second, other) = infer(node[2], scope), infer(node[3], scope)
        require(sort == other != "numeral", "the branches of an if have no common type")
        return ("if", condition, first, second), sort
    if tag in ("¬", "↔", "→", "∨", "∧"):
        parts = [elaborate(part, scope, "Prop") for part in node[1:]]
        return negation(parts[0]) if tag == "¬" else (tag, *parts), "Prop"
    require(tag not in ("fun", "by", "field"), "a proof stands where a term must")
    trees, sorts = zip(*(infer(part, scope) for part in node[1:]), strict=True)
    require("Prop" not in sorts, f"'{tag}' has a formula for an operand")
    require(tag != "^" or node[2][0] == "number", "an exponent is not a numeral")
    if tag in ("+", "-", "*", "/", "^", "neg"):
        return (tag, *trees), "ℝ" if "ℝ" in sorts else "numeral"
    require("ℝ" in sorts, f"nothing shows that '{tag}' is about reals")
    return ((tag, *trees), "ℝ") if tag == "abs" else (comparison(tag, *trees), "Prop")


def infer_application(head: Node, arguments: list[Node], scope: Scope) -> tuple[Node, str]:
    require(head[0] == "name" and head[1] not in scope, "this is not a known function")
    if head[1] == "ite" and len(arguments) == 5:
        return infer(("if", arguments[1], *arguments[3:]), scope)
    require(FUNCTIONS.get(head[1]) == len(arguments), f"{head[1]} is not a known function")
    return (head[1], *(elaborate(argument, scope, "ℝ") for argument in arguments)), "ℝ"


Monomial: TypeAlias = frozenset[tuple[Node, int]]


class Polynomial:
    def __init__(self, terms: dict[Monomial, Fraction]) -> None:
        self.terms = {monomial: c for monomial, c in terms.items() if c != 0}

    @staticmethod
    def number(value: Fraction | int) -> "Polynomial":
        return Polynomial({frozenset(): Fraction(value)})

    def constant(self) -> Fraction | None:
        return None if any(self.terms) else sum(self.terms.values(), Fraction(0))

    def __add__(self, other: "Polynomial") -> "Polynomial":
        terms = dict(self.terms)
        for monomial, c in other.terms.items():
            terms[monomial] = terms.get(monomial, 0) + c
        return Polynomial(terms)

    def __sub__(self, other: "Polynomial") -> "Polynomial":
        return self + Polynomial({monomial: -c for monomial, c in other.terms.items()})

    def __mul__(self, other: "Polynomial") -> "Polynomial":
        terms: dict[Monomial, Fraction] = {}
        for left, a in self.terms.items():
            for right, b in other.terms.items():
                powers = Counter(dict(left))
                powers.update(dict(right))
                monomial = frozenset(powers.items())
                terms[monomial] = terms.get(monomial, 0) + a * b
        return Polynomial(terms)


def polynomial(term: Node) -> Polynomial:
    """Whatever is not a ring operation, or a quotient by a number, is an atom."""
    tag = term[0]
    if tag == "number":
        return Polynomial.number(term[1])
    if tag == "neg":
        return Polynomial.number(0) - polynomial(term[1])
    if tag in ("+", "-", "*"):
        left, right = polynomial(term[1]), polynomial(term[2])
        return left + right if tag == "+" else left - right if tag == "-" else left * right
    if tag == "^":
        base, result = polynomial(term[1]), Polynomial.number(1)
        for _ in range(term[2][1]):
            result *= base
        return result
    if tag == "/" and (divisor := polynomial(term[2]).constant()):
        return polynomial(term[1]) * Polynomial.number(1 / divisor)
    return Polynomial({frozenset({(term, 1)}): Fraction(1)})
