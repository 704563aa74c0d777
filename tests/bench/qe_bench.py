"""Eliminates the quantifiers of every SMT-LIB file under some folders, and checks each certificate.

Where NAME.ans lies beside NAME.smt2, realcert is asked to prove that the result is equivalent to
that answer, and the atoms of the two are counted.
"""

import argparse
import re
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import comparison
import measuring
import peers
from measuring import run


@dataclass
class Outcome:
    file: Path
    # "verified", "unknown", "rejected", or "failed: ..." for a fault of the solver.
    status: str
    seconds: float
    megabytes: float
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
        command += ["--certificate", certificate, *(["--roots"] if options.roots else [])]
        solver = run([*command, *measuring.solver_flags(options)], 2 * options.timeout + 5)
        outcome = Outcome(file, "unknown", solver.seconds, solver.megabytes)
        formula = solver.output.strip()
        if solver.status != 0:
            outcome.status = f"failed: {solver.errors.strip().rpartition(chr(10))[2]}"
        if solver.status != 0 or formula == "unknown" or outcome.seconds > options.timeout:
            return outcome
        check = [str(options.bin / "realcert-check"), str(certificate), str(file)]
        checker = run(check, 30 * options.timeout)
    outcome.status = "verified" if checker.output == "verified equivalent\n" else "rejected"
    outcome.check_seconds = checker.seconds
    outcome.megabytes = max(solver.megabytes, checker.megabytes)
    cells = re.search(r":cells (\d+)", solver.errors)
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
    print(f"peak {max(o.megabytes for o in outcomes):.0f} MB")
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
    parser = measuring.common_options("bench-qe", __doc__)
    parser.add_argument("--roots", action="store_true", help="passed on to realcert")
    parser.add_argument("--no-compare", dest="compare", action="store_false", help="skip answers")
    options = measuring.parse(parser)
    versions = peers.install() if options.peers else {}
    rows: dict[Path, comparison.Row] = {file: {} for file in options.files}

    def measure_all(file: Path) -> Outcome:
        ours = measure(file, options)
        answer = "formula" if ours.status == "verified" else "unknown"
        rows[file][comparison.OURS] = peers.Timing(answer, ours.seconds, ours.megabytes)
        for peer in peers.ELIMINATORS if options.peers else ():
            rows[file][peer] = peers.eliminate(peer, file, options.timeout)
        return ours

    outcomes = measuring.for_each_file(measure_all, options)
    report(outcomes)
    if options.peers:
        comparison.report(rows, versions, options)
    if options.tsv:
        measuring.write_records(options.tsv, outcomes)
    return 0 if all(outcome.status in ("verified", "unknown") for outcome in outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
