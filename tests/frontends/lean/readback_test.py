"""A check of the mathematics of exported Lean text. It is no Lean compiler.

usage: readback_test.py BIN_DIR
"""

import re
import sys
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
sys.path.insert(0, str(ROOT / "tests/tools"))
sys.setrecursionlimit(100_000)

from lean_examples import Exporter  # noqa: E402
from lean_readback.problem import check_statement  # noqa: E402
from lean_readback.signatures import CONSTANT, HELPERS, LIBRARY, STRUCTURAL  # noqa: E402
from lean_readback.syntax import Rejected  # noqa: E402
from lean_readback.tactics import check_file  # noqa: E402

BIN = Path(sys.argv.pop(1)).resolve()
run, export, proof_of = Exporter(BIN).run, Exporter(BIN).export, Exporter(BIN).proof_of


class ReadBack(unittest.TestCase):
    def test_the_examples_use_the_whole_vocabulary(self):
        words = set()
        for name, text in Exporter(BIN).examples():
            with self.subTest(name):
                (theorem,) = check_file(text)
                self.assertEqual(theorem.gaps, [])
                own = re.sub(r"private theorem realcert_(?!theorem).*\n(  .*\n)*", "", text)
                words |= {re.sub(r"\.mpr?$", "", word) for word in re.findall(r"[\w.']+", own)}
        names = {*LIBRARY, *HELPERS, *STRUCTURAL.values(), *CONSTANT.values()}
        self.assertEqual(names - words, set())

    def test_random_problems(self):
        verdicts = []
        for seed in range(1, 61):
            for kind, command in (
                ([], []),
                (["--quantified"], []),
                (["--quantified"], ["qe", "-"]),
            ):
                with self.subTest(seed=seed, kind=kind, command=command):
                    script = run("realcert-random", *kind, str(seed)).stdout
                    result = export(*command, text=script)
                    if "quotient by zero a value" not in result.stderr:
                        (theorem,) = check_file(result.stdout)
                        verdicts.append(check_statement(theorem.statement, script))
        for verdict in ("sat", "unsat", "equivalent"):
            self.assertGreater(verdicts.count(verdict), 25, verdict)

    def test_cauchy_schwarz_is_short(self):
        text = proof_of("(a*c + b*d)^2 <= (a^2 + b^2)*(c^2 + d^2)")
        self.assertLessEqual(len(text.splitlines()), 15)
        self.assertIn("(a * c + b * d) ^ 2 ≤ (a ^ 2 + b ^ 2) * (c ^ 2 + d ^ 2) := by", text)

    def test_a_long_proof_is_split(self):
        text = proof_of("100*(x^4 + y^4 + z^4 - 4*x*y*z + x + y + z) + 212 + |x*y| + |z| >= 0")
        check_file(text)
        declarations = text.split("\n\n")
        self.assertGreater(len(declarations), 4)
        self.assertLess(max(len(part.splitlines()) for part in declarations), 150)

    def test_names_are_escaped(self):
        names = ["have", "|a b|", "h1", "max", "absurd", "α", "realcert_abs", "|x.1|", "end"]
        script = "".join(f"(declare-const {name} Real)" for name in names)
        squares = " ".join(f"(* {name} {name})" for name in names)
        script += f"(assert (< (+ {squares}) 0))(check-sat)"
        text = export(text=script).stdout
        self.assertIn("(«have» a_b h1_1 max_1 absurd_1 α «v_realcert_abs» «x.1» «end» : ℝ)", text)
        self.assertEqual(check_statement(check_file(text)[0].statement, script), "unsat")

    def test_open_cad_becomes_a_named_hypothesis(self):
        command = ("prove", "x^2 + y^2 < 2 -> x*y <= 1", "--strategy", "open-cad")
        (theorem,) = check_file(export(*command, flags=["--as-it-stands"]).stdout)
        (gap,) = theorem.gaps
        strict = export(*command, flags=["--as-it-stands", "--strict"])
        self.assertEqual(strict.returncode, 1)
        self.assertIn(f"{gap.replace('_', ' ')} (open) does not replay", strict.stderr)
        self.assertEqual(check_file(export(*command, flags=["--strict"]).stdout)[0].gaps, [])


class Corruption(unittest.TestCase):
    def assert_rejected(self, text, old, new):
        self.assertIn(old, text)
        with self.subTest(old=old, new=new), self.assertRaises(Rejected):
            check_file(text.replace(old, new, 1))

    def test_each_changed_number_and_each_lost_line(self):
        text = proof_of("x > 0 and y > 0 and x*y = 1 -> x + y >= 2")
        numbers = re.compile(r"(?<![\w.])\d+(?! : ℝ)").finditer(text, text.index(":= by"))
        numbers = list(numbers)
        self.assertGreater(len(numbers), 15)
        for number in numbers:
            with self.subTest(at=number.start()), self.assertRaises(Rejected):
                check_file(text[: number.end()] + "1" + text[number.end() :])
        for line in text.splitlines(keepends=True)[2:]:
            self.assert_rejected(text, line, "")

    def test_other_faults(self):
        text = proof_of("forall a. exists x. x > a and |x| > 1")
        self.assert_rejected(text, "if a < 0 then x = -a", "if a < 0 then x = a")
        self.assert_rejected(text, "isOpen_lt", "isClosed_le")
        self.assert_rejected(text, "  intro a x\n", "  intro a x\n  sorry\n")
        text = proof_of("1/2 < 1")
        self.assert_rejected(text, "(1 / 2 : ℝ)", "1 / 2")

    def test_a_witness_does_not_outlive_its_name(self):
        text = (
            "import Mathlib\ntheorem t (x : ℝ) (h1 : x < 0) (h2 : ∃ y : ℝ, 0 < y) : False := by\n"
            "  obtain ⟨x, h3⟩ := h2\n  exact lt_irrefl (0 : ℝ) (by linear_combination h1 + h3)\n"
        )
        with self.assertRaises(Rejected):
            check_file(text)
        check_file(text.replace("0 < y)", "0 < x)"))

    def test_another_statement(self):
        script = "(declare-const x Real)(declare-const y Real)(assert (< (* x x) 0))(check-sat)"
        statement = check_file(export(text=script).stdout)[0].statement
        for old, new in (
            ("(< ", "(<= "),
            ("x x", "x y"),
            (") 0)", ") 1)"),
            ("(ch", "(assert true)(ch"),
        ):
            with self.subTest(new), self.assertRaises(Rejected):
                check_statement(statement, script.replace(old, new))


if __name__ == "__main__":
    unittest.main()
