"""Quantifiers, as sympy formulas."""

from collections.abc import Iterable
from typing import Any

import sympy
from sympy.logic.boolalg import Boolean

BARE_BOOLEAN = (
    "a formula is Python's {}: sympy turns b != 0 into True and b == 0 into False, since it"
    " compares forms; write Ne(b, 0) or Eq(b, 0), or sympy.{} for the truth value itself"
)


def refuse_bare_boolean(formula: object) -> None:
    if isinstance(formula, bool):
        raise TypeError(BARE_BOOLEAN.format(formula, str(formula).lower()))


def as_list(items: Any) -> list[Any]:
    """One item, or any collection of them."""
    is_one = isinstance(items, str) or not isinstance(items, Iterable)
    return [items] if is_one else list(items)


class Quantifier(Boolean):  # type: ignore[misc]
    """Its arguments are a tuple of symbols, and a formula."""

    word = ""

    @property
    def bound_symbols(self) -> list[sympy.Symbol]:
        return list(self.args[0])

    @property
    def free_symbols(self) -> set[sympy.Symbol]:
        return set(self.args[1].free_symbols) - set(self.args[0])

    def _eval_subs(self, old: sympy.Basic, new: sympy.Basic) -> sympy.Basic:
        """A bound variable is not replaced, and captures none."""
        bound = set(self.args[0])
        if old.free_symbols & bound:
            return self
        fresh = {x: sympy.Dummy(x.name, **x.assumptions0) for x in bound & new.free_symbols}
        variables, body = (part.xreplace(fresh) for part in self.args)
        return self.func(variables, body.subs(old, new))

    def _sympystr(self, printer: Any) -> str:
        return (
            f"{self.word}({printer.doprint(self.bound_symbols)}, {printer.doprint(self.args[1])})"
        )

    def _latex(self, printer: Any) -> str:
        names = ", ".join(map(printer._print, self.args[0]))
        return rf"\left(\{self.word} {names}.\; {printer._print(self.args[1])}\right)"


class Exists(Quantifier):
    word = "exists"


class Forall(Quantifier):
    word = "forall"


def quantify(kind: type[Quantifier], variables: Any, body: Any) -> Quantifier:
    symbols, parts = as_list(variables), as_list(body)
    for symbol in symbols:
        if not isinstance(symbol, sympy.Symbol):
            raise TypeError(f"{kind.word} binds sympy symbols, and not {symbol!r}")
    for part in parts:
        refuse_bare_boolean(part)
        if not isinstance(part, Boolean):
            raise TypeError(
                f"the body of {kind.word} is a sympy formula, and not {part!r};"
                " text has quantifiers of its own"
            )
    return kind(sympy.Tuple(*symbols), sympy.And(*parts))


def exists(
    variables: sympy.Symbol | Iterable[sympy.Symbol], body: Boolean | Iterable[Boolean]
) -> Boolean:
    """Some values of the variables satisfy the formula, or all the formulas of a list."""
    return quantify(Exists, variables, body)


def forall(
    variables: sympy.Symbol | Iterable[sympy.Symbol], body: Boolean | Iterable[Boolean]
) -> Boolean:
    """All values of the variables satisfy the formula, or all the formulas of a list."""
    return quantify(Forall, variables, body)
