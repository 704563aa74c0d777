"""Scripts that the real z3py prints, which realcert must read as z3 does."""

import random
import re
import sys
import unittest

from harness import BUILD, SKIPPED, InFolder

# Where ./dev puts it.
sys.path.append(str(BUILD / "z3py"))
try:
    import z3
except ImportError:
    print("z3py is not installed; ./dev clients installs it")
    sys.exit(SKIPPED)

x, y = z3.Reals("x y!1")
p, q = z3.Bools(["p", "a name"])


class Generator:
    """Its powers and quotients are specified everywhere, since z3 fixes some that are not."""

    def __init__(self, seed):
        self.random = random.Random(seed)

    def one_of(self, *makers):
        return self.random.choice(makers)()

    def some(self, make, least=0):
        return [make() for _ in range(self.random.randint(least, 3))]

    def leaf(self):
        return self.random.choice([x, x, y, z3.RealVal(2), z3.Q(-1, 3), z3.RealVal("1.5e1")])

    def term(self):
        leaf = self.leaf
        return self.one_of(
            leaf,
            lambda: z3.Sum(self.some(leaf, 1)) - leaf(),
            lambda: z3.Product(self.some(leaf, 1)),
            lambda: z3.If(self.random.choice([p, q]), leaf(), -leaf()),
            lambda: z3.Abs(leaf()),
            lambda: leaf() ** 2,
            lambda: (x * x + 1) ** -1,
            lambda: z3.Sqrt(x * x),
            lambda: z3.Cbrt(y),
            lambda: leaf() / (y * y + 2),
            lambda: z3.simplify(z3.Sqrt(2) - z3.Cbrt(self.random.randint(2, 3))),
            lambda: z3.ToReal(z3.Sum([z3.If(p, 1, 0), z3.If(q, 1, 0)])),
        )

    def formula(self, depth=2):
        if depth == 0:
            return self.one_of(
                lambda: self.random.choice([p, q]),
                lambda: self.term() < self.leaf(),
                lambda: self.term() == self.leaf(),
                lambda: z3.Distinct(*self.some(self.leaf, 1)),
            )

        def part():
            return self.formula(self.random.randint(0, depth - 1))

        def weighted():
            return self.some(lambda: (part(), self.random.randint(-2, 3)), 1)

        bound = self.random.randint(0, 2)
        return self.one_of(
            lambda: z3.And(self.some(part)),
            lambda: z3.Or(self.some(part)),
            lambda: z3.Not(part()),
            lambda: z3.Implies(part(), part()),
            lambda: z3.Xor(part(), part()),
            lambda: part() == part(),
            lambda: z3.If(part(), part(), part()),
            lambda: self.random.choice([z3.AtMost, z3.AtLeast])(*self.some(part, 1), bound),
            lambda: self.random.choice([z3.PbLe, z3.PbGe, z3.PbEq])(weighted(), bound),
            lambda: z3.ForAll([y], y * y >= x),
        )


class Z3Py(InFolder):
    def answers(self, scripts):
        """Of all the scripts in one run, each confirmed against the checker's reading."""
        (self.folder / "p.smt2").write_text("(reset)\n".join(scripts))
        self.put_on_path(BUILD / "bin")
        return self.shell("realcert -in -smt2 --check --timeout 20 <p.smt2").splitlines()

    def test_random_formulas_in_both_printed_forms(self):
        scripts, expected = [], []
        for seed in range(150):
            generator = Generator(seed)
            solver = z3.Solver()
            solver.set(rlimit=300_000)
            solver.add(generator.formula(), generator.formula())
            printed = [solver.to_smt2(), solver.sexpr() + "(check-sat)"]
            answer = str(solver.check())
            # After a check, z3 adds notes on its model.
            scripts += [*printed, solver.sexpr() + "(check-sat)"]
            expected += [answer] * 3
        ours = self.answers(scripts)
        self.assertEqual(len(ours), len(scripts))
        for script, answer, theirs in zip(scripts, ours, expected, strict=True):
            self.assertIn(answer, ("sat", "unsat") if theirs == "unknown" else [theirs], script)
        self.assertGreater(min(expected.count("sat"), expected.count("unsat")), 60)

    def test_each_reads_the_values_of_the_other(self):
        solver = z3.Solver()
        solver.add(x**3 == 3 * x + 1)
        problem = solver.sexpr()
        self.assertEqual(solver.check(), z3.sat)
        theirs = solver.model()[x]
        solver.add(x != theirs)
        answer, value = self.answers([solver.to_smt2() + "(eval x)"])
        self.assertEqual(answer, "sat")
        self.assertRegex(value, re.escape("(root-obj "))
        for claim, verdict in (
            (f"(= x {value})", z3.sat),
            (f"(= {theirs.sexpr()} {value})", z3.unsat),
        ):
            reader = z3.Solver()
            reader.from_string(f"{problem}(assert {claim})")
            self.assertEqual(reader.check(), verdict)


if __name__ == "__main__":
    unittest.main()
