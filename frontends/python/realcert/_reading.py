"""From sympy's terms, Python's numbers and infix text to realcert's terms."""

import warnings
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from typing import Any, get_args

import sympy
from sympy.core.function import AppliedUndef
from sympy.logic import boolalg

from realcert import _native
from realcert._native import Error, Term, apply
from realcert._quantifiers import Exists, Quantifier, as_list, refuse_bare_boolean
from realcert._running import Floats

ARITHMETIC = {
    sympy.Add: "+",
    sympy.Mul: "*",
    sympy.Abs: "abs",
    sympy.Min: "min",
    sympy.Max: "max",
    sympy.floor: "to_int",
}
RELATIONS = {sympy.Lt: "<", sympy.Le: "<=", sympy.Gt: ">", sympy.Ge: ">="}
CONNECTIVES = {
    sympy.And: "and",
    sympy.Or: "or",
    sympy.Not: "not",
    sympy.Implies: "=>",
    sympy.ITE: "ite",
}
SIGNS = {"negative": "<", "zero": "=", "positive": ">"}
ZERO, TWO = _native.number("0"), _native.number("2")


def digits(whole: int) -> str:
    """`str` has a limit on their number."""
    return f"{Decimal(int(whole)):f}"


def ratio(value: Any) -> str:
    return f"{digits(value.numerator)}/{digits(value.denominator)}"


def negation(formula: Term) -> Term:
    return apply("not", [formula])


class Reader:
    """Reads the parts of one question, and keeps its symbols."""

    def __init__(self, floats: Floats) -> None:
        if floats not in get_args(Floats):
            raise Error(f"floats is one of {', '.join(get_args(Floats))}, and not {floats!r}")
        self.floats = floats
        self.symbols: dict[str, sympy.Symbol] = {}
        self.texts: list[str] = []
        self._names: dict[sympy.Symbol, str] = {}
        self._terms: dict[sympy.Basic, Term] = {}

    def formulas(self, given: Any) -> list[Term]:
        return [self.formula(part) for part in as_list(given)]

    def symbol(self, name: str) -> sympy.Symbol:
        """For a variable of a term, free or bound. One that only text has gets a plain symbol."""
        written = name.partition("|")[0]
        return self.symbols.get(written, sympy.Symbol(written))

    def assumptions(self, terms: list[Term]) -> list[Term]:
        """What sympy takes for granted of their free variables, and has simplified by."""
        names = {text for term in terms for op, text, _ in term.nodes() if op in ("real", "int")}
        return [
            fact for name, x in self.symbols.items() if name in names for fact in self._facts(x)
        ]

    def doubt(self, tolerated: int) -> None:
        """Refuses a name in text that may not be meant as a variable, or else warns of it."""
        parts = self.texts if len(self.texts) == 1 else [f"({text}\n)" for text in self.texts]
        for spoils, message in _native.doubts(" and ".join(parts) or "true"):
            if spoils > tolerated:
                raise Error(message)
            warnings.warn(message, stacklevel=3)

    def formula(self, given: Any) -> Term:
        refuse_bare_boolean(given)
        if isinstance(given, str):
            parsed = _native.parse(given)
            self.texts.append(given)
            return parsed
        kind = type(given)
        if isinstance(given, sympy.Symbol):
            return _native.boolean(self._name(given))
        if isinstance(given, boolalg.BooleanAtom):
            return apply("true" if given else "false", [])
        if isinstance(given, Quantifier):
            return self._quantifier(given)
        if kind in RELATIONS:
            return apply(RELATIONS[kind], [self.term(side) for side in given.args])
        if kind in (sympy.Eq, sympy.Ne):
            read = (
                self.term
                if all(side.is_Symbol or isinstance(side, sympy.Expr) for side in given.args)
                else self.formula
            )
            same = apply("=", [read(side) for side in given.args])
            return same if kind is sympy.Eq else negation(same)
        if not isinstance(given, boolalg.BooleanFunction):
            raise TypeError(f"{given!r} is no formula; for an equation, write Eq(..., 0)")
        if kind in CONNECTIVES:
            return apply(CONNECTIVES[kind], [self.formula(part) for part in given.args])
        return self.formula(given.to_nnf(simplify=False))

    def term(self, given: Any) -> Term:
        if isinstance(given, str):
            parsed = _native.parse_term(given)
            self.texts.append(given + "\n= 0")
            return parsed
        if isinstance(given, sympy.Poly):
            return self.term(given.as_expr())
        if isinstance(given, float | sympy.Float):
            return _native.number(ratio(self._exactly(given)))
        if isinstance(given, Rational | Decimal) and not isinstance(given, bool):
            return _native.number(ratio(Fraction(given) if isinstance(given, Decimal) else given))
        if not isinstance(given, sympy.Expr):
            raise TypeError(f"{given!r} is no real term")
        if given not in self._terms:
            self._terms[given] = self._compound(given)
        return self._terms[given]

    def _compound(self, given: sympy.Expr) -> Term:
        kind = type(given)
        if isinstance(given, sympy.Symbol):
            return (_native.integer if given.is_integer else _native.real)(self._name(given))
        if kind is sympy.Pow:
            return self._power(*given.args)
        if kind is sympy.Piecewise:
            return self._piecewise(given)
        if isinstance(given, sympy.CRootOf) and given.is_real:
            whole = given.poly.clear_denoms(convert=True)[1].primitive()[1]
            coefficients = [c * sympy.sign(whole.LC()) for c in reversed(whole.all_coeffs())]
            return apply("root-obj", [self.term(n) for n in (given.index + 1, *coefficients)])
        if given is sympy.GoldenRatio:
            return self.term(given.rewrite(sympy.sqrt))
        if kind not in (*ARITHMETIC, sympy.ceiling, sympy.sign, sympy.Mod) and not isinstance(
            given, AppliedUndef
        ):
            raise Error(
                f"{given} is outside real arithmetic: polynomials, quotients, roots and cases"
            )
        parts = [self.term(part) for part in given.args]
        if kind is sympy.ceiling:
            return apply("-", [apply("to_int", [apply("-", parts)])])
        if kind is sympy.sign:
            return apply("/0", [parts[0], apply("abs", parts)])
        if kind is sympy.Mod:
            return apply(
                "-", [parts[0], apply("*", [parts[1], apply("to_int", [apply("/0", parts)])])]
            )
        return (
            apply(ARITHMETIC[kind], parts)
            if kind in ARITHMETIC
            else _native.function(given.name, parts)
        )

    def _power(self, base: sympy.Expr, exponent: sympy.Expr) -> Term:
        if not exponent.is_Rational and not exponent.is_Float:
            raise Error(f"the exponent of {base}**({exponent}) is no rational number")
        if base.is_number and base.is_negative and not exponent.is_integer:
            raise Error(f"to sympy, ({base})**({exponent}) is not real; see real_root")
        return _native.power(
            self.term(base), ratio(self._exactly(exponent) if exponent.is_Float else exponent)
        )

    def _piecewise(self, given: sympy.Piecewise) -> Term:
        *cases, (last, condition) = given.args
        if condition is not sympy.true:
            raise Error(f"{given} needs a last case for True, or it is somewhere undefined")
        result = self.term(last)
        for value, condition in reversed(cases):
            result = apply("ite", [self.formula(condition), self.term(value), result])
        return result

    def _exactly(self, given: float | sympy.Float) -> Fraction:
        if self.floats == "refuse" or not sympy.Float(given).is_finite:
            raise TypeError(
                f"{given} is a float, and realcert is exact: write a Rational, or pass"
                ' floats="decimal" to take it as it prints, or floats="exact" for its binary value'
            )
        binary = sympy.Rational(given)
        if self.floats == "exact":
            return Fraction(binary.p, binary.q)
        is_double = isinstance(given, float) or given._prec == 53
        return Fraction(repr(float(given)) if is_double else str(given))

    def _quantifier(self, given: Quantifier) -> Term:
        body = self.formula(given.args[1])
        names = {(op, text) for op, text, _ in body.nodes()}
        variables, facts = [], []
        for x in given.bound_symbols:
            is_boolean = ("bool", self._name(x)) in names
            variables.append(self.formula(x) if is_boolean else self.term(x))
            facts += [] if is_boolean else self._facts(x)
        if isinstance(given, Exists):
            return _native.exists(variables, apply("and", [*facts, body]))
        return _native.forall(
            variables, apply("=>", [apply("and", facts), body]) if facts else body
        )

    def _name(self, symbol: sympy.Symbol) -> str:
        """Symbols of one name differ if their assumptions do."""
        if symbol not in self._names:
            name = stem = symbol.name.replace("|", "_").replace("#", "_") or "_"
            count = 1
            while name in self.symbols:
                count += 1
                name = f"{stem}#{count}"
            self._names[symbol], self.symbols[name] = name, symbol
        return self._names[symbol]

    def _facts(self, symbol: sympy.Symbol) -> list[Term]:
        known = symbol.assumptions0
        stated = {word: known[word] for word in SIGNS if word in known} | {"real": True}
        if symbol.is_integer:
            stated |= {word: known[word] for word in ("integer", "even") if word in known}
        implied = sympy.Dummy(**stated).assumptions0 if known.get("real", True) else {}
        for word, value in sorted(known.items(), key=lambda entry: not entry[1]):
            if implied.get(word) != value:
                raise Error(f"no formula says of {symbol} that {word}={value}; use another symbol")
        x = self.term(symbol)
        facts = [
            negation(apply(op, [x, ZERO]))
            for word, op in SIGNS.items()
            if implied.get(word) is False
        ]
        if symbol.is_integer and symbol.is_even is not None:
            half = apply("/0", [x, TWO])
            is_even = apply("=", [apply("to_int", [half]), half])
            facts.append(is_even if symbol.is_even else negation(is_even))
        return facts
