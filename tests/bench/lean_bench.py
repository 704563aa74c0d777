"""Times the way to Lean theorems, each in a process of its own, at the default heartbeats.

A file of SMT-LIB is the goal that its assertions cannot all hold, unless its status is sat. Each
line of a .tsv file has a name and a goal of HOL Light. A .lean.txt file has a theorem of
Mathlib without its proof, beside a twin in SMT-LIB. A time leaves out Lean's start.
"""

import argparse
import os
import re
import statistics
import sys
from collections.abc import Iterator
from pathlib import Path

from goals import LEAN
from lean import OVER_THE_CORE, compile_text, is_accepted
from measuring import ROOT, print_table, run

SOLVER = os.environ.get("REALCERT", str(ROOT / "build/bin/realcert"))
FROM_HOL_LIGHT = {
    r"([!?])((?:\w+:real ?)+)\.": lambda m: f"{m[1]} {m[2].replace(':real', '')} : R,",
    r"&(\d+)": r"(\1:R)",
    r"\b(abs|sqrt)\(": r"\1 (",
    r"\babs\b": "Realcert.absolute",
    r"\bsqrt\b": "Realcert.squareRoot",
    r"\bpow\b": "^",
    "!": "∀",
    r"\?": "∃",
    "~": "¬",
    "--": "-",
    r"/\\": "∧",
    r"\\/": "∨",
    "==>": "→",
    "<=>": "↔",
}


def is_decided(file: Path, seconds: float | None) -> bool:
    return seconds is None or run([SOLVER, file], seconds).output == "unsat\n"


def goal_of_theorem(text: str) -> str:
    """A fraction in an exponent is made real, since Lean would round it down.

    Lean also needs a blank between `sqrt` and its argument.
    """
    text = text.replace("sqrt(", "sqrt (")
    text = re.sub(r"\^ ?\((\d+ ?/ ?\d+)\)", r"^ (\1 : ℝ)", text)
    return re.sub(r"\Atheorem \S+", "", text.strip())


def goals_of(file: Path, decided: float | None) -> Iterator[tuple[str, str]]:
    """Each has a name, and what follows that in a theorem."""
    text = file.read_text()
    if file.suffix == ".tsv":
        for name, goal, *_ in (line.split("\t") for line in text.splitlines()):
            for pattern, replacement in FROM_HOL_LIGHT.items():
                goal = re.sub(pattern, replacement, goal)  # type: ignore[call-overload]
            yield name, f"{OVER_THE_CORE} : {goal}"
    elif file.name.endswith(".lean.txt"):
        twin = file.with_suffix("").with_suffix(".smt2")
        if is_decided(twin, decided):
            yield f"{file.parent.name}/{twin.stem}", goal_of_theorem(text)
    elif ":status sat" not in text and is_decided(file, decided):
        yield f"{file.parent.name}/{file.stem}", f"{OVER_THE_CORE} : {LEAN.goal(text)}"


def theorem(goal: str, tactic: str, options: argparse.Namespace) -> str:
    lines = [f"import {module}" for module in options.mathlib or ["RealcertCore"]]
    lines += ["open scoped Classical", f"set_option realcert.timeout {options.timeout}"]
    lines.append(f'set_option realcert.strategy "{options.strategy}"')
    if options.mathlib:
        lines.append("open Real")
        goal = re.sub(r"\bR\b", "ℝ", goal.removeprefix(OVER_THE_CORE))
        goal = goal.replace("Realcert.absolute", "abs").replace("Realcert.squareRoot", "Real.sqrt")
    lines.append(f"theorem goal {goal} := by {tactic}")
    return "\n".join([*lines, "#print axioms goal\n"])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path, help="folders, or single files")
    parser.add_argument("--timeout", type=int, default=20)
    parser.add_argument("--strategy", default="")
    parser.add_argument("--tactic", default="realcert")
    parser.add_argument(
        "--mathlib", nargs="+", metavar="MODULE", help="import these from LEAN_PATH, and use ℝ"
    )
    parser.add_argument(
        "--decided", type=float, metavar="SECONDS", help="only files that are refuted in this time"
    )
    parser.add_argument(
        "--statements", action="store_true", help="take the .lean.txt files of the folders"
    )
    parser.add_argument("--keep", type=Path, help="write the Lean files into this folder")
    options = parser.parse_args()
    empty = theorem(": True", "trivial", options)
    start = statistics.median(compile_text(empty, SOLVER).seconds for _ in range(5))
    pattern = "*.lean.txt" if options.statements else "*.smt2"
    files = [f for p in options.paths for f in ([p] if p.is_file() else sorted(p.rglob(pattern)))]
    times: list[float] = []
    goals = 0
    for name, goal in (pair for file in files for pair in goals_of(file, options.decided)):
        text = theorem(goal, options.tactic, options)
        if options.keep:
            (options.keep / f"{name.replace('/', '_')}.lean").write_text(text)
        done = compile_text(text, SOLVER, start + options.timeout)
        goals += 1
        status = "timeout" if done.status < 0 else done.output.partition("\n")[0][:200]
        if is_accepted(done):
            times.append(done.seconds - start)
            status = "proved"
        print(f"{name}\t{done.seconds - start:.2f}\t{done.megabytes:.0f} MB\t{status}", flush=True)
    spread = times or [0]
    columns = {
        "goals": str(goals),
        "limit": f"{options.timeout} s",
        "theorems": str(len(times)),
        "median": f"{statistics.median(spread):.2f} s",
        "slowest": f"{max(spread):.2f} s",
        "Lean's start": f"{start:.2f} s",
    }
    print_table([list(columns), list(columns.values())])
    return 0


if __name__ == "__main__":
    sys.exit(main())
