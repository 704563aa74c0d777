"""Seeded SMT-LIB scripts on which a decision procedure is likely to slip."""

import random
from collections.abc import Callable

RELATIONS = ["<", "<=", "=", "=", ">=", ">", "distinct"]
NUMBERS = ["0", "1", "1", "2", "3", "(- 1)", "(- 1)", "(- 2)", "0.5"]


class Generator:
    """Builds its terms from a few factors, so that roots repeat and curves meet."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.reals = list("xyz"[: self.random.choice([1, 2, 2, 2, 3, 3])])
        self.factors = [self.factor() for _ in range(self.random.randint(2, 4))]
        self.divides = self.random.random() < 0.25

    def number(self) -> str:
        return self.random.choice(NUMBERS)

    def real(self) -> str:
        return self.random.choice(self.reals)

    def factor(self) -> str:
        x, y, c = self.real(), self.real(), self.number()
        return self.random.choice(
            [
                x,
                f"(- {x} {c})",
                f"(- (* {x} {x}) 2)",
                f"(+ {x} (* {self.number()} {y}) {c})",
                f"(- (* {x} {y}) {c})",
                f"(- (* {x} {x}) {y})",
                f"(+ (* {x} {x}) (* {y} {y}) (- 1))",
            ]
        )

    def term(self) -> str:
        f, g, h = (self.random.choice(self.factors) for _ in range(3))
        x, c = self.real(), self.number()
        if self.divides and self.random.random() < 0.4:
            return self.random.choice(
                [f"(- (/ {f} {g}) {c})", f"(- (/ {x} {f}) (/ {c} {g}))", f"(- (/ {f} 0) {g})"]
            )
        return self.random.choice(
            [
                f,
                # Repeated and shared roots.
                f"(* {f} {f})",
                f"(* {f} {g})",
                f"(* {f} {f} {g})",
                # Tangent to g where f vanishes, and zero only where both do.
                f"(+ {g} (* {c} {f} {f}))",
                f"(+ (* {f} {f}) (* {g} {g}))",
                # A leading coefficient that vanishes, and coefficients that vanish together.
                f"(+ (* {f} {x}) {c})",
                f"(+ (* {f} {x} {x}) (* {g} {x}) {c})",
                f"(+ (* {f} {x}) (* {g} {h}))",
                # A cusp, and a double root that has only just split.
                f"(- (* {f} {f}) (* {x} {x} {x}))",
                f"(- (* {f} {f}) 0.000001)",
            ]
        )

    def formula(self, depth: int = 1) -> str:
        if depth == 0 or self.random.random() < 0.6:
            return f"({self.random.choice(RELATIONS)} {self.term()} 0)"
        connective = self.random.choice(["or", "or", "and", "=>", "xor"])
        return f"({connective} {self.formula(depth - 1)} {self.formula(depth - 1)})"

    def declarations(self) -> list[str]:
        return [f"(declare-const {x} Real)" for x in self.reals]

    def degenerate(self) -> list[str]:
        count = self.random.randint(2, 3 + len(self.reals))
        assertions = [f"(assert {self.formula()})" for _ in range(count)]
        return [*self.declarations(), *assertions, "(check-sat)"]

    def nullifying(self) -> list[str]:
        """Over x = y = 0, the coefficients of z and w all vanish."""

        def small() -> str:
            return self.random.choice(["x", "y", "(+ x y)", "(* x x)", "(* x y)", "(- y)"])

        def term() -> str:
            top = self.random.choice(["z", "z", "w", "(- z 1)", "(* z z)"])
            other = self.random.choice(["1", "1", "w", "z"])
            vanishing = f"(+ (* {small()} {top}) (* {small()} {other}))"
            return self.random.choice(
                [vanishing, vanishing, f"(- (* w w) {vanishing})", f"(- {top} {self.number()})"]
            )

        self.reals = list("xyzw")
        atoms = [term() for _ in range(self.random.randint(2, 4))]
        assertions = [f"(assert ({self.random.choice(RELATIONS)} {atom} 0))" for atom in atoms]
        return [*self.declarations(), *assertions, "(check-sat)"]

    def crossing(self) -> list[str]:
        """Roots in y that are in one order where x > 0 and z = 0, and cross at x = 0."""
        high, low = (f"(- y (* {slope} x))" for slope in self.random.sample([2, 1, "(- 1)"], 2))
        beside = f"(+ {high} {self.random.choice(['3', '(- 3)'])})"
        first, second = self.random.choice(
            [
                (high, f"(* {high} {low})"),
                (f"(+ (* {high} {beside}) z)", f"(+ (* {low} {beside}) (* 2 z))"),
                (f"(+ (* {high} {high} {low}) z)", f"(+ {high} z)"),
            ]
        )
        self.reals = list("xzy")
        claims = ["(> x 0)", "(= z 0)"]
        claims += [f"({self.random.choice(RELATIONS[:-1])} {p} 0)" for p in (first, second)]
        return [*self.declarations(), *(f"(assert {claim})" for claim in claims), "(check-sat)"]

    def scoped(self, names: list[str]) -> str:
        """A formula under a `let` that shadows in parallel, or with a name of the session."""
        x, y = self.real(), self.real()
        if names and self.random.random() < 0.5:
            return f"(let (({x} {self.random.choice(names)})) {self.formula()})"
        if x != y and self.random.random() < 0.3:
            return f"(let (({x} {y}) (|{y}| {x})) {self.formula()})"
        return self.formula()

    def session(self) -> list[str]:
        commands = [*self.declarations(), "(declare-const p Bool)", "(declare-const q Bool)"]
        # A name is free again after its scope, and may come back as something else.
        scopes: list[list[str]] = [[]]
        for _ in range(self.random.randint(6, 14)):
            names = [name for scope in scopes for name in scope]
            fresh, roll = f"u{len(names)}", self.random.random()
            if roll < 0.15:
                levels = self.random.choice([1, 1, 2])
                commands.append(f"(push {levels})")
                scopes += [[] for _ in range(levels)]
            elif roll < 0.3 and len(scopes) > 1:
                levels = self.random.randint(1, len(scopes) - 1)
                commands.append(f"(pop {levels})")
                del scopes[-levels:]
            elif roll < 0.36:
                commands.append(f"(define-fun {fresh} () Real (- {self.real()} {self.number()}))")
                scopes[-1].append(fresh)
            elif roll < 0.4:
                commands.append(f"(declare-const {fresh} Real)")
                scopes[-1].append(fresh)
            elif roll < 0.5:
                commands.append(f"(assert (=> {self.random.choice('pq')} {self.scoped(names)}))")
            elif roll < 0.8:
                commands.append(f"(assert {self.scoped(names)})")
            elif roll < 0.9:
                commands.append(f"(check-sat-assuming (p {self.random.choice(['q', '(not q)'])}))")
            else:
                commands.append("(check-sat)")
        return [*commands, "(check-sat)"]


KINDS: dict[str, Callable[[Generator], list[str]]] = {
    "crossing": Generator.crossing,
    "degenerate": Generator.degenerate,
    "nullifying": Generator.nullifying,
    "session": Generator.session,
}


def script(kind: str, seed: int) -> str:
    return "\n".join(KINDS[kind](Generator(seed))) + "\n"
