"""Checks proof terms, and the two tactics that may stand inside one."""

from fractions import Fraction

from .formulas import (
    FALSE,
    Fact,
    Polynomial,
    Scope,
    Variable,
    bind,
    elaborate,
    instance,
    polynomial,
    resolve,
    unify,
)
from .signatures import CONSTANT, STRUCTURAL
from .syntax import Node, Rejected, require

ZERO: Node = ("number", 0)


def unknown(sort: str) -> Node:
    return ("variable", Variable(sort, flexible=True))


def opened(formula: Node) -> Node:
    formula = resolve(formula)
    while formula[0] == "implicit":
        formula = instance(formula, unknown(formula[1]))
    return formula


def project(formula: Node, field: str) -> Node:
    formula = opened(formula)
    require(
        (formula[0], field) in (("∧", "1"), ("∧", "2"), ("↔", "mp"), ("↔", "mpr")), f"no .{field}"
    )
    if field in ("1", "2"):
        return tuple(formula[int(field)])
    return ("→", *formula[1:]) if field == "mp" else ("→", formula[2], formula[1])


def lookup(name: str, scope: Scope) -> Node | None:
    found = scope.get(name)
    if isinstance(found, Fact):
        return found.formula
    stem, dot, field = name.rpartition(".")
    whole = lookup(stem, scope) if dot and found is None else None
    return None if whole is None else project(whole, field)


def prove(node: Node, scope: Scope, goal: Node | None = None) -> Node:
    """What the term proves, which must be the goal if there is one."""
    goal = unknown("Prop") if goal is None else resolve(goal)
    if node[0] == "by":
        check_arithmetic(node[1], node[2], scope, goal)
    elif node[0] == "fun":
        require(goal[0] == "→", "a function does not prove an implication")
        prove(node[2], scope | {node[1]: Fact(goal[1])}, goal[2])
    else:
        head, arguments = (node[1], node[2]) if node[0] == "app" else (node, [])
        formula, arguments = signature(head, arguments, scope, goal)
        premises = []
        for argument in arguments:
            formula = opened(formula)
            if formula[0] == "∀":
                formula = instance(formula, elaborate(argument, scope, formula[1]))
            else:
                require(formula[0] == "→", "a proof has too many arguments")
                premises.append((argument, formula[1]))
                formula = formula[2]
        require(unify(opened(formula), goal), "a proof is of another formula")
        for argument, premise in sorted(premises, key=lambda pair: pair[0][0] == "by"):
            prove(argument, scope, premise)
    return resolve(goal)


def signature(
    head: Node, arguments: list[Node], scope: Scope, goal: Node
) -> tuple[Node, list[Node]]:
    """The type of the head, and the arguments that are left for it."""
    if head[0] == "field":
        return project(prove(head[1], scope), head[2]), arguments
    require(head[0] == "name", "this is not a proof")
    name = head[1]
    if name == "Exists.intro":
        require(goal[0] == "∃" and arguments, "the goal has no witness")
        return ("→", instance(goal, elaborate(arguments[0], scope, goal[1])), goal), arguments[1:]
    if name not in ("Eq.subst", "realcert_root", "realcert_nudge"):
        formula = lookup(name, scope)
        if formula is None:
            raise Rejected(f"{name} is not a proof in scope")
        return formula, arguments
    require(len(arguments) > 2 and arguments[0][0] == "fun", f"{name} lacks its function")
    require(name == "Eq.subst" or name in scope, f"{name} is not in scope")
    x = Variable("ℝ")
    sort = "ℝ" if name == "realcert_root" else "Prop"
    body = elaborate(arguments[0][2], scope | {arguments[0][1]: x}, sort)
    function, own = bind("∃", x, body), ("variable", x)
    if name == "Eq.subst":
        equation = prove(arguments[1], scope)
        require(equation[0] == "=", "Eq.subst has no equation")
        return ("→", instance(function, equation[1]), instance(function, equation[2])), arguments[
            2:
        ]
    check_structure("continuous" if sort == "ℝ" else "open", body, x, arguments[1], scope)
    if name == "realcert_nudge":
        return (
            "→",
            instance(function, ZERO),
            bind("∃", x, ("∧", ("<", ZERO, own), body)),
        ), arguments[2:]
    a, b = unknown("ℝ"), unknown("ℝ")
    claim = bind("∃", x, ("∧", ("<", a, own), ("∧", ("<", own, b), ("=", body, ZERO))))
    changes = ("<", ("*", instance(function, a), instance(function, b)), ZERO)
    return ("→", ("<", a, b), ("→", changes, claim)), arguments[2:]


def mentions(tree: Node, x: Variable) -> bool:
    return any(part is x or (isinstance(part, tuple) and mentions(part, x)) for part in tree)


def check_structure(kind: str, subject: Node, x: Variable, proof: Node, scope: Scope) -> None:
    """That a term is continuous in x, or that a formula holds on an open or a closed set."""
    head, arguments = (proof[1], proof[2]) if proof[0] == "app" else (proof, [])
    if not mentions(subject, x):
        return require(proof == ("name", CONSTANT[kind]), "a constant needs its lemma")
    tag, parts = subject[0], [part for part in subject[1:] if isinstance(part, tuple)]
    name = STRUCTURAL.get((kind, tag), "")
    require(head == ("name", name), f"this does not show that '{tag}' is {kind}")
    require(not name.startswith("realcert_") or name in scope, f"{name} is not in scope")
    if tag in ("/", "^"):
        require(not mentions(parts.pop(), x) and arguments[1:] == [("name", "_")], "not a constant")
        arguments = arguments[:1]
    if tag == "→":
        require(parts.pop() == FALSE, "an implication is not a negation")
        kind = "closed" if kind == "open" else "open"
    if tag == "∃":
        require(len(arguments) == 1 and arguments[0][0] == "fun", "a function is missing")
        arguments = [arguments[0][2]]
    require(len(parts) == len(arguments), f"{name} has the wrong number of arguments")
    for part, argument in zip(parts, arguments, strict=True):
        check_structure("continuous" if tag in "<≤=" else kind, part, x, argument, scope)


def combination(node: Node, scope: Scope) -> tuple[str, Polynomial]:
    """A relation with its left side minus its right side, or "" with a term."""
    tag = node[0]
    if tag == "neg":
        return combination(("*", node[1], ("-", ("number", 0), ("number", 1))), scope)
    if tag in ("+", "-", "*"):
        (first, a), (second, b) = combination(node[1], scope), combination(node[2], scope)
        if tag == "*":
            require(not (first and second), "two proofs are multiplied")
            factor = (b if first else a).constant()
            require(first + second in ("", "=") or (factor or 0) > 0, "a factor is not positive")
            return first + second, a * b
        require(bool(first) == bool(second), "a term is added to a proof")
        require(tag == "+" or second in ("", "="), "an inequality is subtracted")
        return max(first, second, key=["", "=", "≤", "<"].index), a + b if tag == "+" else a - b
    head = node[1] if tag == "app" else node
    if head[0] != "field" and (head[0] != "name" or lookup(head[1], scope) is None):
        return "", polynomial(elaborate(node, scope, "ℝ"))
    fact = prove(node, scope)
    require(fact[0] in ("=", "≤", "<"), "a combination has a proof that is no comparison")
    return fact[0], polynomial(fact[1]) - polynomial(fact[2])


def check_arithmetic(tactic: str, argument: Node | None, scope: Scope, goal: Node) -> None:
    require(tactic == "linear_combination" or (tactic, argument) == ("ring", None), f"no {tactic}")
    require(
        goal[0] in (("=",) if tactic == "ring" else ("=", "≤", "<")), "the goal is no comparison"
    )
    relation, known = (
        ("=", Polynomial.number(0)) if argument is None else combination(argument, scope)
    )
    require(relation, "a combination has no proof")
    rest = (polynomial(goal[1]) - polynomial(goal[2]) - known).constant()
    if goal[0] == "=":
        return require(relation == "=" and rest == 0, "an identity does not hold")
    slack = Fraction(1) if rest is None else rest
    require(
        slack < 0 or (slack == 0 and (goal[0] == "≤" or relation == "<")), "a linear step fails"
    )
