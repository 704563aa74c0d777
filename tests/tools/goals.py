"""States SMT-LIB scripts as the terms of a proof assistant."""

from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from itertools import combinations, pairwise

from sexpr import Tree, pairs, read

Scope = dict[str, str]


@dataclass(frozen=True)
class Prover:
    # How it writes what SMT-LIB writes otherwise.
    words: dict[str, str]
    numeral: str
    binder: str

    def word(self, name: str) -> str:
        return self.words.get(name, name)

    def bind(self, declarations: Tree, scope: Scope) -> str:
        """Adds the variables to the scope, and returns them with their types."""
        typed: list[str] = []
        for name, sort in pairs(declarations):
            typed.append(f"(x{len(typed)}_{len(scope)}:{self.word(str(sort))})")
            scope[name] = typed[-1]
        return " ".join(typed)

    def apply(self, head: str, parts: list[str]) -> str:
        if head in ("and", "or", "=>", "+", "*"):
            return "(" + f" {self.word(head)} ".join(parts) + ")"
        if head in ("-", "/") and len(parts) > 1:
            return reduce(lambda a, b: f"({a} {head} {b})", parts)
        if head in ("<", "<=", ">", ">=", "="):
            return self.apply("and", [f"({a} {head} {b})" for a, b in pairwise(parts)])
        if head in ("distinct", "xor"):
            unequal = [f"{self.word('not')}({a} = {b})" for a, b in combinations(parts, 2)]
            return self.apply("and", unequal)
        if head == "ite":
            return "(if {} then {} else {})".format(*parts)
        return f"({self.word('neg' if head == '-' else head)} {parts[0]})"

    def term(self, tree: Tree, scope: Scope) -> str:
        if isinstance(tree, str):
            if tree.strip("|") in scope:
                return scope[tree.strip("|")]
            top, bottom = map(self.numeral.format, Fraction(tree).as_integer_ratio())
            return top if Fraction(tree).denominator == 1 else f"({top} / {bottom})"
        head, *arguments = tree
        inner = dict(scope)
        if head == "let":
            inner.update({name: self.term(value, scope) for name, value in pairs(arguments[0])})
            return self.term(arguments[1], inner)
        if head in ("forall", "exists"):
            variables = self.bind(arguments[0], inner)
            body = self.term(arguments[1], inner)
            return f"({self.binder.format(self.word(str(head)), variables, body)})"
        if head == "^":
            return f"({self.term(arguments[0], scope)} {self.word('^')} {arguments[1]})"
        return self.apply(str(head), [self.term(argument, scope) for argument in arguments])

    def declare(self, commands: list[Tree]) -> tuple[str, Scope]:
        scope = {name: self.word(name) for name in ("true", "false")}
        declarations: list[Tree] = [c[1:] for c in commands if str(c[0]).startswith("declare-")]
        return self.bind(declarations, scope), scope

    def formula(self, script: str) -> tuple[str, str]:
        """The variables, and the conjunction of the assertions."""
        commands = list(read(script))
        variables, scope = self.declare(commands)
        return variables, self.term(["and", *[c[1] for c in commands if c[0] == "assert"]], scope)

    def goal(self, script: str) -> str:
        """That the assertions cannot all hold."""
        commands = list(read(script))
        variables, scope = self.declare(commands)
        last, *others = reversed([c[1] for c in commands if c[0] == "assert"])
        claim = self.term(last[1] if last[0] == "not" else ["not", last], scope)
        if others:
            claim = f"{self.term(['and', *reversed(others)], scope)} {self.word('=>')} {claim}"
        return self.binder.format(self.word("forall"), variables, claim) if variables else claim


def spellings(text: str) -> dict[str, str]:
    words = text.split()
    return dict(zip(words[::2], words[1::2], strict=True))


HOL_LIGHT = Prover(
    spellings(
        r"""and /\  or \/  => ==>  not ~  neg --  ^ pow  forall !  exists ?
        true T  false F  Real real  Bool bool"""
    ),
    numeral="(&{})",
    binder="{}{}. {}",
)

# Its numbers are those of a type R.
LEAN = Prover(
    spellings(
        """and ∧  or ∨  => →  not ¬  neg -  abs Realcert.absolute  forall ∀  exists ∃
        true True  false False  Real R  Bool Prop"""
    ),
    numeral="({}:R)",
    binder="{} {}, {}",
)
