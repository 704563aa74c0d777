"""Eliminates the quantifiers of every SMT-LIB file under some folders, and checks each certificate.

Where NAME.ans lies beside NAME.smt2, realcert is asked to prove that the result is equivalent to
that answer, and the atoms of the two are counted.
"""

import argparse
import csv
import re
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import astuple, dataclass, fields
from pathlib import Path

from bench import run


@dataclass
class Outcome:
    file: Path
    # "verified", "unknown", "rejected", or "failed: ..." for a fault of the solver.
    status: str
    seconds: float
    check_seconds: float = 0
    cells: int = 0
    atoms: int = 0
    published_atoms: int = 0
    # "same", "different" or "undecided"; empty without a published answer.
    comparison: str = ""


def count_atoms(term: str) -> int:
    return len(re.findall(r"\((?:root)?(?:[<>]=?|=|distinct)\s", term))


def compare(file: Path, ours: str, theirs: str, options: argparse.Namespace) -> str:
    declarations = re.findall(r"\(declare-(?:const|fun)\s.*?(?:Real|Bool)\s*\)", file.read_text())
    script = "\n".join([*declarations, f"(assert (xor {ours} {theirs}))", "(check-sat)"])
    command = [options.bin / "realcert", "--check", "--timeout", str(6 * options.timeout)]
    reply = subprocess.run(command, input=script, capture_output=True, text=True, check=False)
    return {"unsat": "same", "sat": "different"}.get(reply.stdout.strip(), "undecided")


def measure(file: Path, options: argparse.Namespace) -> Outcome:
    with tempfile.TemporaryDirectory() as scratch:
        certificate = Path(scratch) / "certificate"
        command = [options.bin / "realcert", "qe", file, "--format", "smtlib", "--stats"]
        command += ["--timeout", str(options.timeout), "--memory", "8000"]
        command += ["--certificate", certificate, *(["--roots"] if options.roots else [])]
        command += ["--strategy", options.strategy] if options.strategy else []
        start = time.perf_counter()
        solver = subprocess.run(command, capture_output=True, text=True, check=False)
        outcome = Outcome(file, "unknown", time.perf_counter() - start)
        formula = solver.stdout.strip()
        if solver.returncode != 0:
            outcome.status = f"failed: {solver.stderr.strip().rpartition(chr(10))[2]}"
        if solver.returncode != 0 or formula == "unknown" or outcome.seconds > options.timeout:
            return outcome
        check = [str(options.bin / "realcert-check"), str(certificate), str(file)]
        checker = run(check, 30 * options.timeout)
    outcome.status = "verified" if checker.output == "verified equivalent\n" else "rejected"
    outcome.check_seconds = checker.seconds
    cells = re.search(r":cells (\d+)", solver.stderr)
    outcome.cells = int(cells[1]) if cells else 0
    outcome.atoms = count_atoms(formula)
    if options.compare and file.with_suffix(".ans").exists():
        published = file.with_suffix(".ans").read_text()
        outcome.published_atoms = count_atoms(published)
        outcome.comparison = compare(file, formula, published, options)
    return outcome


def report(outcomes: list[Outcome]) -> None:
    solved = [outcome for outcome in outcomes if outcome.status == "verified"]
    print(f"{len(solved)} of {len(outcomes)} eliminated and verified")
    print(f"solve {sum(o.seconds for o in solved):.1f} s, {sum(o.cells for o in solved)} cells")
    print(f"check {sum(o.check_seconds for o in solved):.1f} s")
    if compared := [outcome for outcome in solved if outcome.comparison]:
        same = sum(outcome.comparison == "same" for outcome in compared)
        print(f"{same} of {len(compared)} published answers proved equivalent")
        ours = statistics.median(outcome.atoms for outcome in compared)
        theirs = statistics.median(outcome.published_atoms for outcome in compared)
        shorter = sum(outcome.atoms < outcome.published_atoms for outcome in compared)
        longer = sum(outcome.atoms > outcome.published_atoms for outcome in compared)
        print(f"median atoms {ours}, published {theirs}; {shorter} shorter, {longer} longer")
    for outcome in outcomes:
        if outcome.status not in ("verified", "unknown"):
            print(f"{outcome.status}: {outcome.file}")
        elif outcome.comparison not in ("", "same"):
            print(f"published answer {outcome.comparison}: {outcome.file}")


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev bench-qe", description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path, metavar="FOLDER", help="folders or files")
    parser.add_argument("--timeout", type=float, default=10, help="seconds a file (default 10)")
    parser.add_argument("--jobs", type=int, default=1, help="files at a time (default 1)")
    parser.add_argument("--strategy", help="passed on to realcert")
    parser.add_argument("--roots", action="store_true", help="passed on to realcert")
    parser.add_argument("--no-compare", dest="compare", action="store_false", help="skip answers")
    parser.add_argument("--tsv", type=Path, help="also write a row for each file here")
    parser.add_argument(
        "--bin", type=Path, default=Path(__file__).parents[2] / "build/bin", help="the executables"
    )
    options = parser.parse_args()
    files = [
        file
        for path in options.paths
        for file in ([path] if path.is_file() else sorted(path.rglob("*.smt2")))
    ]
    if not files:
        parser.error("no .smt2 files")
    with ThreadPoolExecutor(options.jobs) as pool:
        outcomes = list(pool.map(lambda file: measure(file, options), files))
    report(outcomes)
    if options.tsv:
        with options.tsv.open("w", newline="") as out:
            writer = csv.writer(out, delimiter="\t", lineterminator="\n")
            writer.writerow(field.name for field in fields(Outcome))
            writer.writerows(astuple(outcome) for outcome in outcomes)
    return 0 if all(outcome.status in ("verified", "unknown") for outcome in outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
