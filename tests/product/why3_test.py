"""The shipped drivers and configuration, under the real Why3."""

import re
import shutil
import sys
import unittest

from harness import SKIPPED, InFolder

OTHER_GOALS = """
module M
  use real.Real
  use real.Square
  use int.Int as I
  use list.List
  function f real : real
  axiom positive: forall x. f x > 0.0
  goal true_beside_functions: forall x: real, l: list int. l <> Nil -> sqr (f x) + 1.0 >= 2.0 * f x
  goal true_literals: 0.1 + 0x1.8p1 = 31.0e-1
  goal false_plainly: forall x: real. x * x > 0.0
  goal false_quotient: forall x: real. x / 0.0 = 0.0
  goal false_root: sqrt (-1.0) = 0.0
  goal false_integers: forall n: int. I.(>) n 0
  goal false_mixed: forall x: real. x * x >= 0.0 /\\ forall l: list real. l = Nil
  goal false_function: forall x y. f x = f y
end
"""


class Why3(InFolder):
    def prove(self, arguments, configuration='"$BUILD/why3/realcert.conf"'):
        """The set of answers for each goal."""
        command = f"why3 -C /dev/null --extra-config {configuration} prove {arguments}"
        answers = {}
        printed = self.shell(command, check=False)
        for goal, answer in re.findall(r"(?s)[Gg]oal ([\w']+)\.\nProver result is: (\w+)", printed):
            answers.setdefault(goal, set()).add(answer)
        return answers

    def valid(self, *arguments):
        return {goal for goal, answers in self.prove(*arguments).items() if answers == {"Valid"}}

    def test_programs_and_lemmas_with_the_installed_configuration(self):
        self.shell('cmake --install "$BUILD" --prefix "$PWD/a prefix"')
        self.assertEqual(
            self.valid(
                '-P realcert -a split_vc "$SOURCE/examples/why3/geometry.mlw"',
                "'a prefix/share/realcert/why3/realcert.conf'",
            ),
            {"three_means", "largest", "midpoint'vc", "approach'vc"},
        )

    def test_programs_with_integers_and_functions(self):
        self.assertEqual(
            self.valid('-P realcert -a split_vc "$SOURCE/examples/why3/functions.mlw"'),
            {"compound'vc", "last_within'vc", "square_root'vc"},
        )

    def test_quantifiers(self):
        self.assertEqual(
            self.valid('-P realcert-quantifiers "$SOURCE/examples/why3/geometry.mlw"'),
            {"three_means", "largest", "cube_root", "approach'vc"},
        )

    def test_no_false_goal_is_valid(self):
        (self.folder / "other.mlw").write_text(OTHER_GOALS)
        for prover in ("realcert", "realcert-quantifiers"):
            answers = self.prove(f"-P {prover} other.mlw")
            self.assertEqual(len(answers), 8)
            for goal, answer in answers.items():
                if goal == "false_mixed":
                    # Instances of the axioms of lists go on until Why3 kills the prover.
                    self.assertNotIn("Valid", answer)
                elif goal.startswith("false"):
                    self.assertEqual(answer, {"Unknown"}, goal)
                elif prover == "realcert":
                    self.assertEqual(answer, {"Valid"}, goal)

    def test_timeout(self):
        names = [f"x{i}" for i in range(25)]
        holes = [" \\/ ".join(f"{x} = {hole}.0" for hole in range(24)) for x in names]
        clash = " \\/ ".join(f"{x} = {y}" for x in names for y in names if x < y)
        (self.folder / "hard.mlw").write_text(
            f"goal pigeons: forall {' '.join(names)}: real. {' -> '.join([*holes, clash])}"
        )
        self.assertEqual(self.prove("-P realcert -t 1 hard.mlw"), {"pigeons": {"Timeout"}})


if __name__ == "__main__":
    if not shutil.which("why3"):
        sys.exit(SKIPPED)
    unittest.main()
