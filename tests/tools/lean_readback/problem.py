"""Compares a theorem with the SMT-LIB problem that it should be about."""

from fractions import Fraction
from functools import reduce
from itertools import pairwise

from sexpr import Tree, items, pairs, read

from .formulas import FALSE, Variable, bind, comparison, instance, negation, unify
from .syntax import Node, require

SORTS = {"Real": "ℝ", "Bool": "Prop"}
SYMBOLS = {"<=": "≤", ">=": "≥", "and": "∧", "or": "∨", "=>": "→", "ite": "if"}
SYMBOLS |= {"sqrt": "Real.sqrt", "/0": "/"}


def number(value: Fraction) -> Node:
    if value < 0:
        return ("neg", number(-value))
    top: Node = ("number", value.numerator)
    return top if value.denominator == 1 else ("/", top, ("number", value.denominator))


def nested(symbol: str, parts: list[Node]) -> Node:
    return reduce(lambda rest, part: (symbol, part, rest), reversed(parts))


def is_formula(tree: Node) -> bool:
    if tree[0] == "variable":
        return bool(tree[1].sort == "Prop")
    return is_formula(tree[2]) if tree[0] == "if" else tree[0] in (*"<≤=∧∨→↔∀∃", "True", "False")


def apply(symbol: str, parts: list[Node]) -> Node:
    def relation(a: Node, b: Node) -> Node:
        return (
            ("↔", a, b) if is_formula(a) else comparison(symbol if symbol in "<≤>≥" else "=", a, b)
        )

    if symbol in ("<", "≤", ">", "≥", "="):
        return nested("∧", [relation(a, b) for a, b in pairwise(parts)])
    if symbol == "distinct":
        return nested(
            "∧", [negation(relation(a, b)) for j, b in enumerate(parts) for a in parts[:j]]
        )
    if symbol == "xor":
        return reduce(lambda a, b: negation(("↔", a, b)), parts)
    if symbol in ("∧", "∨", "→"):
        return nested(symbol, parts)
    if len(parts) == 1 and symbol in ("not", "-"):
        return negation(parts[0]) if symbol == "not" else ("neg", parts[0])
    if symbol in ("+", "-", "*", "/"):
        return reduce(lambda a, b: (symbol, a, b), parts)
    return (symbol, *parts)


def translate(tree: Tree, scope: dict[str, Node]) -> Node:
    if isinstance(tree, str):
        return scope.get(tree.strip("|")) or number(Fraction(tree))
    head, *arguments = tree
    if head == "let":
        values = {name: translate(value, scope) for name, value in pairs(arguments[0])}
        return translate(arguments[1], scope | values)
    if head in ("forall", "exists"):
        bound = {name: Variable(SORTS[str(sort)]) for name, sort in pairs(arguments[0])}
        body = translate(arguments[1], scope | {name: ("variable", x) for name, x in bound.items()})
        for x in reversed(bound.values()):
            body = bind("∀" if head == "forall" else "∃", x, body)
        return body
    return apply(SYMBOLS.get(str(head), str(head)), [translate(part, scope) for part in arguments])


def check_statement(statement: Node, script: str) -> str:
    """The verdict that the theorem states about the script's assertions."""
    for verdict, kind in (("unsat", "∀"), ("sat", "∃"), ("equivalent", "∀")):
        body = statement
        # The problem's own quantifiers may follow those for its constants.
        while True:
            if any(matches(verdict, body, script, negated) for negated in (True, False)):
                return verdict
            if body[0] != kind:
                break
            body = instance(body, ("variable", Variable(body[1], "outer")))
    require(False, "the theorem is not the problem's statement")
    return ""


def matches(verdict: str, body: Node, script: str, negated: bool) -> bool:
    """With `negated`, the opposite of a last assertion that is a negation is its argument."""
    scope: dict[str, Node] = {"true": ("True",), "false": ("False",)}
    constants, formulas = [], []
    for command, *arguments in map(items, read(script)):
        if command in ("declare-fun", "declare-const"):
            constants.append(Variable(SORTS[str(arguments[-1])], flexible=True))
            scope[str(arguments[0]).strip("|")] = ("variable", constants[-1])
        elif command == "define-fun":
            scope[str(arguments[0]).strip("|")] = translate(arguments[3], scope)
        elif command == "assert":
            formulas.append(translate(arguments[0], scope))
    expected = nested("∧", formulas or [("True",)])
    if verdict == "unsat" and formulas:
        last = (
            formulas[-1][1]
            if negated and formulas[-1][::2] == ("→", FALSE)
            else negation(formulas[-1])
        )
        expected = nested("→", [*formulas[:-1], last])
    elif verdict != "sat":
        expected = ("↔", expected, ("variable", Variable("Prop", flexible=True)))
    if not unify(expected, body):
        return False
    # Each constant that occurs must have become a variable of its own.
    values = [x.value for x in constants if x.value is not None]
    return len(set(values)) == len(values) and all(value[0] == "variable" for value in values)
