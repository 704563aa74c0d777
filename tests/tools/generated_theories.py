"""Seeded SMT-LIB scripts with integers and uninterpreted functions, well sorted for every peer."""

import random

RELATIONS = ["<", "<=", "=", "=", ">=", ">", "distinct"]
KINDS = ("integers", "functions", "axioms")
FUNCTIONS = [
    "(declare-fun f (Int) Int)",
    "(declare-fun g (Real) Real)",
    "(declare-fun h (Int Real) Real)",
    "(declare-fun r (Int Bool) Bool)",
]


class Generator:
    def __init__(self, kind: str, seed: int) -> None:
        self.random = random.Random(seed)
        self.kind = kind
        self.integers = list("ijkl"[: self.random.randint(1, 4)])
        self.reals = list("xy"[: self.random.randint(1, 2)])
        self.linear = self.random.random() < 0.5
        self.mixed = self.random.random() < 0.5

    def number(self, most: int = 7) -> str:
        value = self.random.randint(-most, most)
        return f"(- {-value})" if value < 0 else str(value)

    def decimal(self) -> str:
        return self.random.choice(["0.0", "1.0", "0.5", "2.5", "(- 1.5)", "(/ 1.0 3.0)", "3.0"])

    def integer(self, depth: int) -> str:
        if depth == 0:
            return self.random.choice([*self.integers, *self.integers, self.number()])
        a, b = self.integer(depth - 1), self.integer(self.random.randrange(depth))
        divisor = self.number(5) if self.linear or self.random.random() < 0.6 else b
        forms = [
            f"(+ {a} {b})",
            f"(- {a} {b})",
            f"(+ (* {self.number()} {a}) (* {self.number()} {b}))",
            f"(* {self.number(12)} {a})",
            self.random.choice([f"(div {a} {divisor})", f"(mod {a} {divisor})"]),
            self.random.choice([f"(abs {a})", f"(ite {self.atom(0)} {a} {b})"]),
        ]
        if not self.linear:
            forms += [f"(* {a} {b})", f"(* {a} {a})"]
        if self.mixed:
            forms.append(f"(to_int {self.real(depth - 1)})")
        if self.kind != "integers":
            forms += [f"(f {a})"] * 4
        return self.random.choice(forms)

    def real(self, depth: int) -> str:
        if depth == 0:
            cast = f"(to_real {self.random.choice(self.integers)})"
            return self.random.choice([*self.reals, *self.reals, self.decimal(), cast])
        a, b = self.real(depth - 1), self.real(self.random.randrange(depth))
        whole = self.integer(depth - 1)
        forms = [f"(+ {a} {b})", f"(- {a} {b})", f"(* {self.decimal()} {a})", f"(to_real {whole})"]
        if not self.linear:
            forms += [f"(* {a} {b})", f"(* {a} {a})"]
        if self.kind != "integers":
            forms += [f"(g {a})", f"(g {a})", f"(h {whole} {a})"]
        return self.random.choice(forms)

    def atom(self, depth: int) -> str:
        roll, relation = self.random.random(), self.random.choice(RELATIONS)
        if self.mixed and roll < 0.08:
            return f"(is_int {self.real(depth)})"
        if self.mixed and roll < 0.45:
            return f"({relation} {self.real(depth)} {self.real(self.random.randint(0, depth))})"
        if self.kind != "integers" and roll > 0.9 and depth > 0:
            return f"(r {self.integer(depth - 1)} {self.atom(0)})"
        return f"({relation} {self.integer(depth)} {self.integer(self.random.randint(0, depth))})"

    def formula(self, depth: int) -> str:
        if depth == 0 or self.random.random() < 0.4:
            atom = self.atom(self.random.randint(1, 2))
            return f"(not {atom})" if self.random.random() < 0.15 else atom
        connective = self.random.choice(["and", "and", "or", "=>", "xor"])
        return f"({connective} {self.formula(depth - 1)} {self.formula(depth - 1)})"

    def quantified(self, depth: int) -> str:
        """Its variable hides a constant."""
        names = self.reals if self.mixed and self.random.random() < 0.4 else self.integers
        binding = f"(({self.random.choice(names)} {'Real' if names is self.reals else 'Int'}))"
        body = self.formula(1)
        if depth > 0 and self.random.random() < 0.3:
            connective = self.random.choice(["and", "or", "=>"])
            body = f"({connective} {body} {self.quantified(depth - 1)})"
        text = f"({self.random.choice(['forall', 'forall', 'exists'])} {binding} {body})"
        return self.random.choice([text, text, f"(not {text})", f"(or {self.atom(1)} {text})"])

    def script(self) -> list[str]:
        commands = [f"(declare-const {name} Int)" for name in self.integers]
        commands += [f"(declare-const {name} Real)" for name in self.reals]
        commands += FUNCTIONS if self.kind != "integers" else []
        formulas = [self.formula(2) for _ in range(self.random.randint(2, 6))]
        if self.random.random() < 0.3:
            formulas += [f"(<= (- 6) {name} 9)" for name in self.integers]
        if self.kind == "axioms":
            formulas[:2] = [self.quantified(1) for _ in range(self.random.randint(1, 2))]
        commands += [f"(assert {formula})" for formula in formulas]
        if self.random.random() < 0.15:
            later = [f"(assert {self.formula(1)})", "(check-sat)"]
            commands += ["(push 1)", *later, "(pop 1)", f"(assert {self.formula(1)})"]
        return [*commands, "(check-sat)"]


def script(kind: str, seed: int) -> str:
    return "\n".join(Generator(kind, seed).script()) + "\n"
