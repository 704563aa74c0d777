"""Runs Lean with the core package: core_test.py BIN_DIR [TEST...]"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from goals import LEAN
from integer_steps import integer_steps
from lean import CORE, OVER_THE_CORE, compile_text, is_accepted
from lean_examples import Exporter
from measuring import ROOT

HERE = Path(__file__).parent
BIN = Path(sys.argv.pop(1)).resolve()
SOLVER = BIN / "realcert"
NOWHERE = "/nonexistent/realcert"
EXPORTER = Exporter(BIN, "lean-core")
CUBE_ROOT = "forall a. exists x. x^3 = a"


def together(exports):
    """One file with the theorems of all, each followed by its axioms."""
    parts = ["import RealcertCore\n"]
    for name, text in exports:
        text = text.removeprefix("import RealcertCore\n")
        theorems = re.findall(r"^theorem (\S+)", text, re.MULTILINE)
        printing = "".join(f"#print axioms {theorem}\n" for theorem in theorems)
        parts.append(f"namespace {name}\n{text}{printing}end {name}\n")
    return "".join(parts)


class LeanTest(unittest.TestCase):
    def assert_accepted(self, text, solver=NOWHERE):
        done = compile_text(text, solver)
        self.assertTrue(is_accepted(done, text.count("\n#print axioms")), done.output[-4000:])
        self.assertNotIn("warning", done.output)
        return done.output


class Build(LeanTest):
    def test_without_a_warning(self):
        environment = {**os.environ, "REALCERT": str(SOLVER)}
        subprocess.run(["lake", "--wfail", "build"], cwd=CORE, env=environment, check=True)


class Files(LeanTest):
    def test_the_tactics(self):
        for name in ("Tactic", "Reading", "Facts", "Failures"):
            with self.subTest(name):
                done = compile_text((HERE / f"{name}.lean").read_text(), SOLVER)
                self.assertEqual((done.status, done.output), (0, ""))

    def test_the_class_has_a_model(self):
        self.assert_accepted((HERE / "Model.lean").read_text(), SOLVER)

    def test_no_declaration_has_another_axiom(self):
        text = """import RealcertCore
open Lean in run_meta
  let mut theorems := 0
  for (name, info) in (← getEnv).constants.toList do
    unless (`Realcert).isPrefixOf name && info.isTheorem do continue
    theorems := theorems + 1
    for used in ← collectAxioms name do
      unless [``propext, ``Classical.choice, ``Quot.sound].contains used do throwError "{name}"
  guard (theorems > 200)
"""
        done = compile_text(text, NOWHERE)
        self.assertEqual((done.status, done.output), (0, ""))

    def test_steps_of_version_1_still_replay(self):
        self.assert_accepted((HERE / "Version1.lean").read_text())


class Exports(LeanTest):
    def test_the_examples_use_every_step(self):
        exports = [*EXPORTER.examples(), *EXPORTER.examples_with_core()]
        for path in sorted((ROOT / "tests/certs/version1").glob("*.cert")):
            done = EXPORTER.run("realcert", "export", "--to", "lean-core", path)
            self.assertEqual(re.sub(".* has no answer\n", "", done.stderr), "", path.name)
            exports.append((f"Version1_{path.stem}", done.stdout))
        text = together(exports)
        self.assert_accepted(text)
        sources = "".join(path.read_text() for path in CORE.glob("RealcertCore/Checker/*.lean"))
        steps = {
            name
            for part in re.findall(
                r"namespace (?:Realcert\.)?Step\n(.*?)\nend \S*Step", sources, re.S
            )
            for name in re.findall(r"^theorem «?(\w+)", part, re.MULTILINE)
        }
        self.assertGreater(len(steps), 100)
        cited = re.findall(r"[a-z_]+(?=,)", text + (HERE / "Version1.lean").read_text())
        self.assertEqual(steps - set(cited), set())

    def test_mathlib_alone_unless_the_core_is_needed(self):
        mathlib = Exporter(BIN, "lean")
        plain = mathlib.proof_of("(a*c + b*d)^2 <= (a^2 + b^2)*(c^2 + d^2)")
        self.assertTrue(plain.startswith("import Mathlib\n\ntheorem"))
        self.assertLessEqual(len(plain.splitlines()), 15)
        self.assertIn(
            "import RealcertCore\nimport Realcert\n\ntheorem realcert_theorem :\n"
            "    ∀ a : ℝ, ∃ x : ℝ, x ^ 3 = a := by\n  realcert_replay ℝ []\n",
            mathlib.proof_of(CUBE_ROOT),
        )

    def test_a_long_script_is_split(self):
        goal = "100*(x^4 + y^4 + z^4 - 4*x*y*z + x + y + z) + 212 + |x*y| + |z| >= 0"
        declarations = Exporter(BIN, "lean").proof_of(goal).split("\n\n")
        self.assertGreater(len(declarations), 4)
        self.assertLess(max(len(part.splitlines()) for part in declarations), 150)

    def test_names_are_escaped(self):
        names = ["have", "|a b|", "h1", "max", "α", "R", "Realcert", "|x.1|", "end"]
        script = "".join(f"(declare-const {name} Real)" for name in names)
        squares = " ".join(f"(* {name} {name})" for name in names)
        text = EXPORTER.export(text=f"{script}(assert (< (+ {squares}) 0))(check-sat)").stdout
        self.assertIn("«have» a_b h1_1 max_1 α R_1 Realcert_1 «x.1» «end» : R", text)
        self.assert_accepted(together([("Names", text)]))

    def test_a_long_distinct(self):
        certificate = ROOT / "tests/certs/version2/distinct.cert"
        done = EXPORTER.run("realcert", "export", "--to", "lean-core", "--strict", certificate)
        self.assert_accepted(together([("Distinct", done.stdout)]))

    def test_the_claims_of_an_optimum(self):
        questions = [
            ("maximize", "x", "x^2 < 2"),
            ("minimize", "x + y", "x^2 + y^2 <= 1"),
            ("minimize", "x*y"),
        ]
        exports = [
            (f"Optimum{i}", EXPORTER.export(*question, flags=["--strict"]).stdout)
            for i, question in enumerate(questions)
        ]
        self.assertEqual([text.count("\ntheorem") for _, text in exports], [3, 2, 2])
        self.assert_accepted(together(exports))

    def test_the_formula_is_false_over_a_cell(self):
        command = ("cad", "x^3 + y^2 < 2 and x*y > 1 and x > 0", "--order=x,y", "--theatre=deep")
        exports = [
            (f"Cell{i}", EXPORTER.export(*command, flags=["--strict", f"--cell={cell}"]).stdout)
            for i, cell in enumerate(("1", "7,1", "8", "9"))
        ]
        self.assertEqual([text.count("\ntheorem") for _, text in exports], [1, 1, 1, 1])
        self.assert_accepted(together(exports))

    def test_a_gap_is_a_named_hypothesis(self):
        command = ("prove", "x^2 + y^2 < 2 -> x*y <= 1", "--strategy", "cad")
        text = EXPORTER.export(*command, flags=["--as-it-stands"]).stdout
        (step,) = re.findall(r"\(step_(\d+) : ", text)
        self.assert_accepted(together([("Gap", text)]))
        strict = EXPORTER.export(*command, flags=["--as-it-stands", "--strict"])
        self.assertEqual(strict.returncode, 1)
        self.assertIn(f"step {step} (cad) does not replay", strict.stderr)


class Random(LeanTest):
    def test_each_goal_or_its_negation(self):
        """The goal is stated without realcert's help, so this also tests how it is read."""
        lines, counts = ["import RealcertCore\nopen scoped Classical"], {False: 0, True: 0}
        lines.append("set_option linter.unusedVariables false")
        for seed in range(1, 41):
            for kind in ([], ["--quantified"]):
                script = EXPORTER.run("realcert-random", *kind, str(seed)).stdout
                variables, formula = LEAN.formula(script)
                # With Lean's x/0.
                total = script.replace("(/ ", "(/0 ")
                reply = EXPORTER.run("realcert", "tactic", "--to", "lean-core", text=total)
                refuted = reply.stdout.startswith("proved")
                counts[refuted] += 1
                claim = f"∃ {variables}, {formula}" if variables else formula
                name = f"goal{len(lines)}"
                claim = f"¬{claim}" if refuted else claim
                lines.append(f"theorem {name} {OVER_THE_CORE} : {claim} := by realcert")
                lines.append(f"#print axioms {name}")
        self.assertGreater(min(counts.values()), 10)
        self.assert_accepted("\n".join(lines) + "\n", SOLVER)

    def test_eliminations(self):
        scripts = [
            EXPORTER.run("realcert-random", "--quantified", str(i)).stdout for i in range(25)
        ]
        exports = [EXPORTER.export("qe", "-", text=s, flags=["--strict"]) for s in scripts]
        self.assertEqual([done.stderr for done in exports], [""] * len(exports))
        self.assert_accepted(together((f"E{i}", done.stdout) for i, done in enumerate(exports)))


class Forgeries(LeanTest):
    def test_false_steps_are_rejected(self):
        done = compile_text((HERE / "Forgeries.lean").read_text(), NOWHERE)
        self.assertEqual((done.status, done.output), (0, ""))

    def test_each_integer_step_proves_only_its_conclusion(self):
        cases = [
            (text, i == 0)
            for pair in integer_steps("Bool.true").values()
            for i, text in enumerate(pair)
        ]
        # These need least upper bounds.
        cases += [
            (integer_steps("Bool.false")[name][0], False) for name in ("define_floor", "define_div")
        ]
        lines = [f'run_meta discard (Realcert.checkListing "{text}")\n' for text, _ in cases]
        output = compile_text("import RealcertCore\n" + "".join(lines), NOWHERE).output
        errors = re.findall(r":(\d+):\d+: error: (realcert: the kernel rejects|.*)", output)
        forged = [str(line) for line, (_, honest) in enumerate(cases, 2) if not honest]
        self.assertEqual(errors, [(line, "realcert: the kernel rejects") for line in forged])

    def test_steps_prove_no_other_statement(self):
        text = EXPORTER.proof_of(CUBE_ROOT).replace("x ^ 3 = a", "x ^ 2 = a")
        self.assertIn("error: realcert: the steps are about", compile_text(text, NOWHERE).output)

    def test_a_changed_exponent_is_rejected_by_the_kernel(self):
        honest = EXPORTER.proof_of(CUBE_ROOT).replace("x ^ 3 = a", "x ^ 4 = a")
        self.assertEqual(len(re.findall("#3,", honest)), 1)
        output = compile_text(honest.replace("#3,", "#4,"), NOWHERE).output
        self.assertIn("error: realcert: the kernel rejects the steps", output)

    def test_steps_can_cite_no_axiom(self):
        text = EXPORTER.proof_of(CUBE_ROOT).replace("checked,", "sorryAx,")
        self.assertIn("is not understood: sorryAx", compile_text(text, NOWHERE).output)


class Use(LeanTest):
    def test_a_suggestion_needs_no_executable_and_lists_what_was_used(self):
        goals = [
            (": ∀ a : R, ∃ x : R, x ^ 3 = a", "", ""),
            ("(f : Nat → R) (_ : 1 < f 0) (k : 1 < 2) : 0 < f 1 → (f 0)⁻¹ < 1 + f 1", "", "h, h_1"),
            ("(n : Nat) (x : Rat) : 0 ≤ n * x ^ 2", "", ""),
            ("(m n : Nat) (h : 0 < m) (k : n < m) : n / m = 0", "only [k]", "k"),
            ("(x y : R) (n : Nat) (h : 1 ≤ x) (k : y < 9) : x ≤ x ^ (n + 1)", "", "h"),
            (
                "(a b : List R) : a.length ≤ (a ++ b).length",
                "[List.length_map, List.length_append]",
                "List.length_append",
            ),
            # Only `k` has the term at which `h` is needed.
            ("(f : R → R) (x : R) (h : ∀ t, f t ^ 2 < x) (k : f 1 < 7) : 0 < x", "", "h, k"),
        ]
        header = "import RealcertCore\nset_option linter.unusedVariables false\n"
        starts = [
            f"theorem t{i} {OVER_THE_CORE} {goal} := by\n  " for i, (goal, _, _) in enumerate(goals)
        ]
        asking = "".join(
            f"{start}realcert? {goal[1]}\n" for start, goal in zip(starts, goals, strict=True)
        )
        output = compile_text(header + asking, SOLVER).output
        suggestions = re.findall(r'\[apply\] (.*?"steps.*?")', output, re.S)
        self.assertEqual(
            [sorted(re.search(r"only \[(.*)\]", text)[1].split(", ")) for text in suggestions],
            [used.split(", ") for _, _, used in goals],
        )
        proofs = [
            start + text.replace("\n  ", "\n")
            for start, text in zip(starts, suggestions, strict=True)
        ]
        self.assert_accepted(
            header + "".join(f"{proof}\n#print axioms t{i}\n" for i, proof in enumerate(proofs))
        )
        without = compile_text(header + proofs[3].replace("only [k]", "only [h]"), NOWHERE).output
        self.assertIn("these facts do not give its hypotheses", without)

    def test_a_missing_executable_is_named(self):
        text = "import RealcertCore\nexample (x : Rat) : 0 ≤ x * x := by realcert"
        self.assertIn(f"realcert: cannot run {NOWHERE}", compile_text(text, NOWHERE).output)

    def test_cancelling_ends_the_search(self):
        with tempfile.TemporaryDirectory() as folder:
            endless = Path(folder) / "realcert"
            endless.write_text(f"#!/bin/sh\necho $$ >{folder}/pid\nexec sleep 1000\n")
            endless.chmod(0o755)
            text = (HERE / "Cancel.lean").read_text().replace("STARTED", f"{folder}/pid")
            self.assertEqual(compile_text(text, endless, 120).output, "interrupted\n")
            self.assertFalse(Path(f"/proc/{(Path(folder) / 'pid').read_text().strip()}").exists())

    def test_one_require_from_git(self):
        """The clone gets the build of this checkout, which Lake finds to be up to date."""
        with tempfile.TemporaryDirectory() as scratch:
            origin, project = Path(scratch) / "origin", Path(scratch) / "project"
            inside = CORE.relative_to(ROOT)
            shutil.copytree(CORE, origin / inside, ignore=shutil.ignore_patterns(".lake"))
            git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.org"]
            for words in (["init", "-b", "main"], ["add", "."], ["commit", "-m", "The core"]):
                subprocess.run([*git, *words], cwd=origin, check=True, capture_output=True)
            project.mkdir()
            shutil.copy(CORE / "lean-toolchain", project)
            (project / "lakefile.toml").write_text(
                'name = "mine"\ndefaultTargets = ["Mine"]\n[[lean_lib]]\nname = "Mine"\n'
                f'[[require]]\nname = "realcertCore"\ngit = "file://{origin}"\nrev = "main"\n'
                f'subDir = "{inside}"\n'
            )
            (project / "Mine.lean").write_text(
                "module\npublic import RealcertCore\n"
                f"public theorem t {OVER_THE_CORE} : ∀ a : R, ∃ x, x * x * x = a := by realcert\n"
            )
            lake = Path(shutil.which("lake"))
            bare = {"HOME": os.environ.get("HOME", "/"), "PATH": f"{lake.parent}:/usr/bin:/bin"}

            def lake_says(*words):
                done = subprocess.run(
                    [lake, *words], cwd=project, env=bare, capture_output=True, text=True
                )
                return done.returncode, done.stdout + done.stderr

            self.assertEqual(lake_says("update")[0], 0)
            clone = project / ".lake/packages/realcertCore"
            shutil.copytree(CORE / ".lake/build", clone / inside / ".lake/build", symlinks=True)
            if shutil.which("realcert", path=bare["PATH"]) is None:
                self.assertIn("sudo apt-get install", lake_says("build", "realcertCore/solver")[1])
            (clone / "build").mkdir()
            (clone / "build/bin").symlink_to(BIN)
            status, output = lake_says("build")
            self.assertEqual(status, 0, output)


if __name__ == "__main__":
    if shutil.which("lake") is None:
        sys.exit(77)
    unittest.main()
