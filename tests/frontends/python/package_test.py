"""The Python package, as `import realcert` finds it."""

import doctest
import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
import unittest
import warnings
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import realcert
import sympy
from sympy import Abs, Eq, Interval, Ne, Rational, oo, sqrt

SOURCE = Path(__file__).resolve().parents[3]
a, b, c, k, x, y = sympy.symbols("a b c k x y")
PIGEONS = sympy.symbols("p:40")
ENDLESS = [
    *(sympy.Or(*(Eq(p, hole) for hole in range(39))) for p in PIGEONS),
    *(Ne(p, q) for i, p in enumerate(PIGEONS) for q in PIGEONS[:i]),
]


class Questions(unittest.TestCase):
    def test_proving(self):
        self.assertEqual(realcert.prove(x**2 + y**2 >= 2 * x * y).answer, "proved")
        self.assertTrue(realcert.prove("forall x. x^2 >= 0"))
        self.assertTrue(realcert.prove(x + 1 / x >= 2, assuming=x > 0))
        refuted = realcert.prove(sympy.Implies(Eq(x**2, 2), x < 1))
        self.assertFalse(refuted)
        self.assertEqual(refuted.values, {x: sqrt(2)})
        self.assertEqual(realcert.prove("forall x. x^2 = 2 -> x < 1").values["x"], sqrt(2))

    def test_a_witness_is_exact(self):
        found = realcert.prove(realcert.exists(x, Eq(x**5 - x, 1)))
        self.assertEqual(found.answer, "proved")
        self.assertEqual(found.values[x], sympy.CRootOf(x**5 - x - 1, 0))
        self.assertTrue(realcert.prove(Eq(y**5 - y, 1), Eq(y, found.values[x])))
        self.assertFalse(realcert.prove(realcert.exists(x, Eq(x**2, a))))

    def test_solving(self):
        p = sympy.Symbol("p")
        found = realcert.solve([Eq(3 * x, 1), "y^2 = 4 and y < 0", p | (x > 1)])
        self.assertEqual(found.values, {x: Rational(1, 3), y: -2, p: sympy.true})
        self.assertEqual(realcert.solve([x > y, y > x]).answer, "unsat")
        self.assertEqual(realcert.solve(Eq(x, 10**5000)).values[x], 10**5000)

    def test_eliminating(self):
        found = realcert.eliminate(realcert.exists(x, Eq(x**2 + b * x + c, 0)))
        self.assertEqual(found.formula, b**2 - 4 * c >= 0)
        self.assertIn("polygon", found._repr_svg_())
        ElementTree.fromstring(found.svg())
        stable = realcert.eliminate(realcert.forall(x, x**2 + k * x + 2 > 0))
        self.assertEqual(stable.intervals, Interval.open(-2 * sqrt(2), 2 * sqrt(2)))
        self.assertEqual(realcert.eliminate("exists x. k*x = 1").intervals, sympy.S.Reals - {0})
        with self.assertRaisesRegex(realcert.Error, "one real variable"):
            _ = found.intervals

    def test_optimising(self):
        least = realcert.minimize(x + y, x**2 + y**2 <= 2)
        self.assertEqual((least.optimum, least.attained, least.values), (-2, True, {x: -1, y: -1}))
        most = realcert.maximize("x", "x^2 < 2")
        self.assertEqual((most.optimum, most.attained, most.values), (sqrt(2), False, {}))
        self.assertTrue(most.lower < sqrt(2) < most.upper)
        self.assertEqual(realcert.maximize(x * y).optimum, oo)
        self.assertEqual(realcert.minimize(x, [x > 1, x < 1]).answer, "infeasible")
        best = realcert.maximize(k, realcert.forall([a, b], a**2 + b**2 >= k * a * b))
        self.assertEqual(best.optimum, 2)
        self.assertEqual(realcert.check(most.certificate)[0].answer, "optimal")

    def test_decomposing(self):
        disc = realcert.decompose(x**2 + y**2 < 1, [x, y])
        self.assertEqual(len(disc.cells), 13)
        self.assertEqual(
            [(cell.index, cell.sample) for cell in disc.cells if cell.truth], [((3, 3), (0, 0))]
        )
        ElementTree.fromstring(disc._repr_svg_())
        self.assertIsNone(realcert.decompose(x + y + a)._repr_svg_())

    def test_checking(self):
        certificate = realcert.solve("x^2 < 0").certificate
        self.assertEqual([verdict.answer for verdict in realcert.check(certificate)], ["unsat"])
        problem = "(declare-const x Real)(assert (< (^ x 2) {}))(check-sat)"
        realcert.check(certificate, problem.format(0))
        with self.assertRaisesRegex(realcert.Error, "other assertions"):
            realcert.check(certificate, problem.format(1))
        with tempfile.NamedTemporaryFile("w") as file:
            Path(file.name).write_text(certificate[:-8])
            with self.assertRaises(realcert.Error):
                realcert.check(Path(file.name))

    def test_the_manual(self):
        for page in ("tutorial", "python"):
            blocks = (SOURCE / f"docs/{page}.md").read_text().split("```pycon\n")[1:]
            text = "".join(block.partition("```")[0] for block in blocks)
            test = doctest.DocTestParser().get_doctest(text, {}, page, None, 0)
            failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
            self.assertEqual(failed, 0)
            self.assertGreater(tried, 4)


class Reading(unittest.TestCase):
    def test_each_function_means_what_it_does_to_sympy(self):
        cases = sympy.Piecewise((x, x < 0), (x**2, x < 2), (7, True))
        terms = [Abs(x), sympy.sign(x), sympy.floor(x), sympy.ceiling(x), sympy.Mod(x, -3), cases]
        terms += [
            sympy.Max(x, 1, -x),
            sympy.Min(x, 1),
            x**-2,
            Abs(x) ** Rational(3, 2),
            sympy.GoldenRatio * x,
        ]
        for term in terms:
            for value in (Rational(-9, 4), 1, 4):
                found = realcert.solve([Eq(x, value), Eq(y, term)]).values[y]
                self.assertEqual(sympy.simplify(found - term.subs(x, value)), 0, (term, value))

    def test_each_connective_does_too(self):
        p, q, r = sympy.symbols("p q r")
        for formula in (p ^ q ^ r, sympy.Equivalent(p, q, r), sympy.ITE(p, q, r), p >> q, ~p & q):
            for truths in sympy.cartes([True, False], repeat=3):
                facts = [s if t else ~s for s, t in zip((p, q, r), truths, strict=True)]
                expected = formula.subs(dict(zip((p, q, r), truths, strict=True)))
                self.assertEqual(bool(realcert.prove(formula, facts)), bool(expected))

    def test_a_bare_boolean_is_refused(self):
        for ask in (
            lambda: realcert.solve([b != 0, x > 0]),
            lambda: realcert.minimize(x, b != 0),
            lambda: realcert.prove(x == 1),
            lambda: realcert.exists(x, [b != 0]),
            lambda: realcert.eliminate(x > 0, assuming=[b != 0]),
        ):
            with self.assertRaisesRegex(TypeError, r"Ne\(b, 0\)"):
                ask()

    def test_a_float_is_refused_or_made_exact(self):
        for ask in (
            lambda: realcert.solve(Eq(x, 0.1)),
            lambda: realcert.minimize(0.5),
            lambda: realcert.prove(x**0.5 > 0),
        ):
            with self.assertRaisesRegex(TypeError, "float"):
                ask()
        self.assertEqual(realcert.solve(Eq(x, 0.1), floats="decimal").values[x], Rational(1, 10))
        self.assertEqual(realcert.solve(Eq(x, 0.1), floats="exact").values[x], Fraction(0.1))

    def test_the_assumptions_of_a_symbol_count(self):
        positive, whole = sympy.Symbol("x", positive=True), sympy.Symbol("n", odd=True)
        self.assertTrue(realcert.prove(positive + 1 / positive >= 2))
        self.assertEqual(realcert.minimize(positive).optimum, 0)
        self.assertEqual(realcert.solve([whole > 3, whole < 7]).values, {whole: 5})
        self.assertEqual(realcert.solve([x < -1, positive**2 < 1]).answer, "sat")
        self.assertEqual(realcert.eliminate(realcert.exists(positive, positive < a)).formula, a > 0)
        with self.assertRaisesRegex(realcert.Error, "prime"):
            realcert.solve(sympy.Symbol("n", prime=True) > 8)

    def test_what_has_no_reading_is_named(self):
        for formula, words in (
            (sympy.sin(x) > 0, r"sin\(x\)"),
            (x > sympy.pi, "pi"),
            (x**y > 0, "exponent"),
            ("x + ", "column 4"),
            ("pi > 3", "named constants"),
        ):
            with self.assertRaisesRegex(realcert.Error, words):
                realcert.prove(formula)
        with self.assertRaisesRegex(TypeError, "Eq"):
            realcert.solve(x - 1)
        with self.assertRaisesRegex(TypeError, "timout"):
            realcert.prove(x > 0, timout=1)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            self.assertTrue(realcert.prove("xy + x + y >= y + x + xy"))
        self.assertIn("product", str(caught[0].message))

    def test_substitution_captures_nothing(self):
        formula = realcert.exists(x, x > a).subs(a, x)
        self.assertEqual(formula.free_symbols, {x})
        self.assertTrue(realcert.prove(formula))


class Guest(unittest.TestCase):
    def test_a_limit_is_neither_true_nor_false(self):
        found = realcert.solve(ENDLESS, timeout=0.2)
        self.assertEqual((found.answer, found.reason), ("unknown", "timeout"))
        with self.assertRaises(realcert.Error):
            bool(found)

    def test_other_threads_run_and_ctrl_c_ends_the_search(self):
        def interrupt():
            while not any(thread.name == "realcert" for thread in threading.enumerate()):
                time.sleep(0.01)
            time.sleep(0.3)
            os.kill(os.getpid(), signal.SIGINT)

        before = signal.signal(signal.SIGINT, signal.default_int_handler)
        self.addCleanup(signal.signal, signal.SIGINT, before)
        threading.Thread(target=interrupt).start()
        with self.assertRaises(KeyboardInterrupt):
            realcert.solve(ENDLESS)
        for thread in threading.enumerate():
            if thread.name == "realcert":
                thread.join()
        self.assertTrue(realcert.prove(x**2 >= 0))

    def test_it_shares_a_process_with_other_users_of_gmp_and_flint(self):
        work = """
big = 3**400
for _ in range(3):
    assert realcert.solve(sympy.Eq(x**3, big**3)).values[x] == big
    assert gmpy2.isqrt(gmpy2.mpz(big) ** 2) == big
    assert len((flint.fmpz_poly([big, 1]) * flint.fmpz_poly([1, big])).factor()[1]) == 2
"""
        for order in ("gmpy2, flint, realcert", "realcert, flint, gmpy2"):
            script = f"import {order}, sympy; x = sympy.Symbol('x'){work}"
            subprocess.run([sys.executable, "-c", script], check=True)


if __name__ == "__main__":
    unittest.main()
