"""States SMT-LIB scripts as HOL Light terms."""

from fractions import Fraction
from functools import reduce
from itertools import combinations, pairwise

from sexpr import Tree, pairs, read

INFIXES = {"and": "/\\", "or": "\\/", "=>": "==>", "+": "+", "*": "*"}


def bind(declarations: Tree, scope: dict[str, str]) -> str:
    """Adds the variables to the scope, and returns them with their types."""
    names: list[str] = []
    for name, sort in pairs(declarations):
        names.append(f"(x{len(names)}_{len(scope)}:{str(sort).lower()})")
        scope[name] = names[-1]
    return " ".join(names)


def apply(head: str, parts: list[str]) -> str:
    if head in INFIXES:
        return "(" + f" {INFIXES[head]} ".join(parts) + ")"
    if head in ("-", "/") and len(parts) > 1:
        return reduce(lambda a, b: f"({a} {head} {b})", parts)
    if head in ("<", "<=", ">", ">=", "="):
        return apply("and", [f"({a} {head} {b})" for a, b in pairwise(parts)])
    if head in ("distinct", "xor"):
        return apply("and", [f"~({a} = {b})" for a, b in combinations(parts, 2)])
    if head == "ite":
        return "(if {} then {} else {})".format(*parts)
    if head == "^":
        return f"({parts[0]} pow {parts[1].strip('(&)')})"
    return f"({dict([('-', '--'), ('not', '~')]).get(head, head)} {parts[0]})"


def term(tree: Tree, scope: dict[str, str]) -> str:
    if isinstance(tree, str):
        if tree.strip("|") in scope:
            return scope[tree.strip("|")]
        value = Fraction(tree)
        whole = f"(&{value.numerator})"
        return whole if value.denominator == 1 else f"({whole} / &{value.denominator})"
    head, *arguments = tree
    inner = dict(scope)
    if head == "let":
        inner.update({name: term(value, scope) for name, value in pairs(arguments[0])})
        return term(arguments[1], inner)
    if head in ("forall", "exists"):
        variables = bind(arguments[0], inner)
        return f"({'!' if head == 'forall' else '?'}{variables}. {term(arguments[1], inner)})"
    return apply(str(head), [term(argument, scope) for argument in arguments])


def declare(commands: list[Tree]) -> tuple[str, dict[str, str]]:
    scope = {"true": "T", "false": "F"}
    return bind([c[1:] for c in commands if str(c[0]).startswith("declare-")], scope), scope


def formula(script: str) -> str:
    """The conjunction of the assertions."""
    commands = list(read(script))
    return term(["and", *[c[1] for c in commands if c[0] == "assert"]], declare(commands)[1])


def goal(script: str) -> str:
    """That the assertions cannot all hold."""
    commands = list(read(script))
    variables, scope = declare(commands)
    last, *others = reversed([c[1] for c in commands if c[0] == "assert"])
    claim = term(last[1] if last[0] == "not" else ["not", last], scope)
    if others:
        claim = f"{term(['and', *reversed(others)], scope)} ==> {claim}"
    return f"!{variables}. {claim}" if variables else claim
