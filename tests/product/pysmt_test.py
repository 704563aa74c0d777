"""realcert behind the generic SMT-LIB interface of the real pySMT."""

import os
import sys
import unittest
from fractions import Fraction

from harness import BUILD, SKIPPED, InFolder, blocks

# Where ./dev puts it.
sys.path.append(str(BUILD / "pysmt"))
try:
    from pysmt import logics
    from pysmt import shortcuts as smt
    from pysmt.exceptions import SolverReturnedUnknownResultError, UnknownSolverAnswerError
except ImportError:
    print("pySMT is not installed; ./dev clients installs it")
    sys.exit(SKIPPED)

x, y = smt.Symbol("x", smt.REAL), smt.Symbol("y", smt.REAL)
p = smt.Symbol("a name with spaces")


def register(name, *flags):
    command = [str(BUILD / "bin/realcert"), "--client", "pysmt", "--check", *flags]
    smt.get_env().factory.add_generic_solver(name, command, [logics.QF_NRA, logics.NRA])


class PySmt(InFolder):
    def solver(self, name="realcert", logic=logics.QF_NRA):
        return self.enterContext(smt.Solver(name=name, logic=logic))

    def test_the_example_of_the_manual(self):
        (example,) = blocks("docs/clients.md", "python")
        (self.folder / "example.py").write_text(example)
        self.put_on_path(BUILD / "bin")
        self.env["PYTHONPATH"] = os.pathsep.join(sys.path)
        promised = [line.partition("  # ")[2] for line in example.splitlines() if "print(" in line]
        self.assertEqual(self.shell(f"'{sys.executable}' example.py").splitlines(), promised)

    def test_shortcuts_choose_their_own_logic(self):
        self.assertTrue(smt.is_valid(x * x + y * y >= 2 * x * y, solver_name="realcert"))
        self.assertTrue(smt.is_unsat(smt.And(x < y, y < x), solver_name="realcert"))
        self.assertFalse(smt.is_sat(smt.And(p, smt.Not(p)), solver_name="realcert"))
        formula = smt.And(p, (x * y).Equals(smt.Real((-1, 3))), y.Equals(2))
        model = smt.get_model(formula, solver_name="realcert")
        self.assertEqual(model.get_py_value(x), Fraction(-1, 6))
        self.assertTrue(model.get_py_value(formula))

    def test_values_and_further_commands(self):
        solver = self.solver()
        solver.add_assertion(smt.And(smt.Pow(x, smt.Real(2)).Equals(2), x < 0))
        self.assertTrue(solver.solve())
        self.assertLess(abs(solver.get_py_value(x) ** 2 - 2), Fraction(1, 10**28))
        self.assertLess(solver.get_py_value(x), 0)
        self.assertEqual(solver.get_py_value(x * x / 6), Fraction(1, 3))
        solver.add_assertion(x > -1)
        self.assertFalse(solver.solve())

    def test_symbols_across_pop_and_reset(self):
        solver = self.solver()
        solver.add_assertion(x > 1)
        for bound, expected in ((0, False), (5, True)):
            solver.push()
            solver.add_assertion(smt.And(y > x, y * y < bound))
            self.assertEqual(solver.solve(), expected)
            solver.pop()
        solver.reset_assertions()
        solver.add_assertion(x < 0)
        self.assertTrue(solver.solve())

    def test_quantifiers(self):
        solver = self.solver(logic=logics.NRA)
        self.assertTrue(solver.is_valid(smt.ForAll([y], smt.Exists([x], (x * x * x).Equals(y)))))
        self.assertFalse(solver.is_valid(smt.ForAll([y], smt.Exists([x], (x * x).Equals(y)))))

    def test_a_long_session_does_not_fill_the_pipe_of_standard_error(self):
        solver = self.solver()
        solver.add_assertion(x > 0)
        self.assertTrue(all(solver.solve() for _ in range(2000)))

    def test_what_has_no_answer_raises(self):
        solver = self.solver("weak")
        solver.add_assertion((x * x * x * y).Equals(y * y + x + 7))
        solver.add_assertion((x * x + y * y).Equals(50))
        self.assertRaises(SolverReturnedUnknownResultError, solver.solve)
        with self.assertRaisesRegex(UnknownSolverAnswerError, "BitVec"):
            solver.add_assertion(smt.Symbol("v", smt.BVType(8)).Equals(smt.BV(1, 8)))


if __name__ == "__main__":
    smt.get_env().enable_infix_notation = True
    register("realcert")
    register("weak", "--strategy", "simplex")
    unittest.main(warnings="ignore")
