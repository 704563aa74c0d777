"""Times the way to HOL Light theorems, in one process.

A file of SMT-LIB is the goal that its assertions cannot all hold, unless its status is sat. Each
line of a .tsv file has a name and a goal.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from goals import HOL_LIGHT
from measuring import ROOT, print_table

SOLVER = os.environ.get("REALCERT", str(ROOT / "build/bin/realcert"))

MEASURE = """
let REALCERT_THEOREM = TRUTH and loaded = ref TRUTH;;
let by_tactic goal () = let th = REALCERT goal in concl th = goal,th;;
let by_conversion tm () = let th = REALCERT_QE_CONV tm in lhand(concl th) = tm,th;;
let by_script limit path () =
  let load = Toploop.use_silently Format.str_formatter in
  if Realcert_process.until (Unix.gettimeofday() +. limit) load path then true,!loaded
  else failwith(Format.flush_str_formatter());;
let measure name earlier prover =
  let start = Unix.gettimeofday() and before = axioms() in
  let status =
    try let fits,th = prover() in
        if fits && hyp th = [] && axioms() = before then "proved" else "WRONG"
    with Failure reason -> String.map (fun c -> if c = '\\n' then ' ' else c) reason in
  Printf.printf "\\nRESULT\\t%s\\t%.3f\\t%s\\n%!" name
                (earlier +. Unix.gettimeofday() -. start) status;;
"""


def timed(arguments: list[str], limit: float) -> tuple[str, float]:
    """The output is empty if the command fails, or outlasts the limit."""
    start = time.monotonic()
    try:
        done = subprocess.run([SOLVER, *arguments], capture_output=True, text=True, timeout=limit)
    except subprocess.TimeoutExpired:
        return "", limit
    return done.stdout if done.returncode == 0 else "", time.monotonic() - start


class Plan:
    """The calls that HOL Light is to make, and what was measured beforehand."""

    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.folder = folder
        self.calls: list[str] = []
        self.bare: dict[str, float] = {}
        self.exports = 0

    def call(self, name: str, prover: str, earlier: float = 0) -> None:
        self.calls.append(f'measure "{name}" {earlier:.3f} ({prover});;')

    def add(self, file: Path) -> None:
        text = file.read_text()
        name = f"{file.parent.name}/{file.stem}"
        if file.suffix == ".tsv":
            for own, goal, *_ in (line.split("\t") for line in text.splitlines()):
                self.call(own, f"by_tactic `{goal}`")
        elif self.options.qe:
            self.call(name, f"by_conversion `{HOL_LIGHT.formula(text)[1]}`")
        elif ":status sat" in text or not self.is_refuted(name, file):
            return
        elif self.options.export:
            self.export(name, file)
        else:
            self.call(name, f"by_tactic `{HOL_LIGHT.goal(text)}`")

    def is_refuted(self, name: str, file: Path) -> bool:
        if self.options.decided is None:
            return True
        answer, self.bare[name] = timed([str(file)], self.options.decided)
        return answer == "unsat\n"

    def export(self, name: str, file: Path) -> None:
        limit = self.options.timeout
        certificate = str(self.folder / "certificate")
        solving = timed([str(file), "--certificate", certificate], limit)[1]
        command = ["export", "--to", "hol-light", "--strict", "--no-library", certificate]
        script, exporting = timed(command, limit - solving)
        self.exports += script != ""
        path = self.folder / f"{len(self.calls)}.ml"
        path.write_text(
            script + "loaded := REALCERT_THEOREM;;" if script else 'failwith "no export";;'
        )
        earlier = solving + exporting
        self.call(name, f'by_script {max(limit - earlier, 0.01):.3f} "{path}"', earlier)

    def program(self) -> str:
        lines = [f'needs "{ROOT}/frontends/hol_light/realcert.ml";;', "prioritize_real();;"]
        lines.append(f"realcert_timeout := {self.options.timeout};;")
        lines.append(f'realcert_strategy := "{self.options.strategy}";;')
        return "\n".join([*lines, MEASURE, *self.calls]) + "\n"


def report(plan: Plan, rows: list[list[str]]) -> None:
    times = {name: float(seconds) for name, seconds, status in rows if status == "proved"}
    spread = list(times.values()) or [0]
    within = plan.options.within
    columns = {
        "goals": str(len(plan.calls)),
        "limit": f"{plan.options.timeout:g} s",
        "theorems": str(len(times)),
        f"within {within:g} s": str(sum(seconds <= within for seconds in times.values())),
        "median": f"{statistics.median(spread):.2f} s",
        "slowest": f"{max(spread):.2f} s",
    }
    if plan.options.export:
        columns["exported without a gap"] = str(plan.exports)
    if plan.bare:
        asked = [name for name, _, _ in rows]
        ratios = sorted(times.get(name, float("inf")) / plan.bare[name] for name in asked)
        columns["times the answer, median"] = f"{statistics.median(ratios):.1f}"
        columns["90th percentile"] = f"{ratios[len(ratios) * 9 // 10]:.1f}"
    print_table([list(columns), list(columns.values())])


def run(plan: Plan) -> list[list[str]]:
    script = plan.folder / "all.ml"
    script.write_text(plan.program())
    output = subprocess.run(
        ["hol-light"],
        input=f'loadt "{script}";;\n',
        env={**os.environ, "REALCERT": SOLVER},
        capture_output=True,
        text=True,
        check=True,
    ).stdout
    return [line.split("\t")[1:] for line in output.splitlines() if line.startswith("RESULT\t")]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path, help="folders, or single files")
    parser.add_argument("--timeout", type=float, default=20.0)
    parser.add_argument("--within", type=float, default=5.0, help="count the theorems this quick")
    parser.add_argument("--strategy", default="")
    parser.add_argument("--qe", action="store_true", help="eliminate, by REALCERT_QE_CONV")
    parser.add_argument("--export", action="store_true", help="load exported certificates")
    parser.add_argument(
        "--decided", type=float, metavar="SECONDS", help="only files that are refuted in this time"
    )
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        plan = Plan(options, Path(folder))
        for path in options.paths:
            for file in [path] if path.is_file() else sorted(path.rglob("*.smt2")):
                plan.add(file)
        rows = run(plan)
    for row in rows:
        print("\t".join(row))
    report(plan, rows)
    return 0 if len(rows) == len(plan.calls) and all(row[2] != "WRONG" for row in rows) else 1


if __name__ == "__main__":
    sys.exit(main())
