"""Solves every SMT-LIB file under some folders, checks each certificate, and prints a table."""

import argparse
import csv
import re
import sys
import tempfile
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import comparison
import measuring
import peers
from measuring import Process, run

ANSWERS = ("sat", "unsat")


@dataclass
class Outcome:
    file: Path
    answer: str
    solved: bool
    checked: bool
    wrong: bool
    rejected: bool
    solve_seconds: float
    check_seconds: float
    certificate_bytes: int
    megabytes: float
    statistics: str


def stated_answers(file: Path) -> list[str]:
    """The :status before each check-sat, or "unknown" where there is none."""
    text = re.sub(r'\|[^|]*\||"[^"]*"|;[^\n]*', "", file.read_text(errors="replace"))
    answers, status = [], "unknown"
    for match in re.finditer(r":status\s+(\w+)|\(\s*check-sat", text):
        if match[1]:
            status = match[1]
        else:
            answers.append(status)
            status = "unknown"
    return answers


def read_reference(table: Path | None) -> dict[Path, str]:
    if table is None:
        return {}
    with table.open(newline="") as rows:
        return {
            (table.parent / row["file"]).resolve(): row["result"]
            for row in csv.DictReader(rows, delimiter="\t")
            if row["result"] in ANSWERS
        }


def measure(file: Path, options: argparse.Namespace, reference: dict[Path, str]) -> Outcome:
    with tempfile.TemporaryDirectory() as scratch:
        certificate = Path(scratch) / "certificate"
        flags = [*measuring.solver_flags(options), "--stats", "--certificate", str(certificate)]
        solver = run([options.bin / "realcert", *flags, file], 2 * options.timeout + 5)
        answers = [line for line in solver.output.splitlines() if line in (*ANSWERS, "unknown")]
        # Status 1 is for a failed command, such as get-model after unsat.
        decided = bool(answers) and "unknown" not in answers and solver.status in (0, 1)
        solved = decided and solver.seconds <= options.timeout
        checker = Process("", "", 0, 0, 0)
        if solved:
            command = [str(options.bin / "realcert-check"), str(certificate), str(file)]
            checker = run(command, 30 * options.timeout)
        size = certificate.stat().st_size if solved else 0

    claims = list(zip(answers, stated_answers(file), strict=False))
    if len(answers) == 1:
        claims.append((answers[0], reference.get(file.resolve(), "unknown")))
    verdicts = [f"verified {answer}" for answer in answers]
    checked = solved and checker.status == 0 and checker.output.splitlines() == verdicts
    return Outcome(
        file=file,
        answer=",".join(answers) if solver.status in (0, 1) else f"exit {solver.status}",
        solved=solved,
        checked=checked,
        wrong=any({ours, theirs} == set(ANSWERS) for ours, theirs in claims),
        rejected=solved and not checked,
        solve_seconds=solver.seconds,
        check_seconds=checker.seconds,
        certificate_bytes=size,
        megabytes=max(solver.megabytes, checker.megabytes),
        statistics=" ".join(solver.errors.split()),
    )


def summary_row(
    name: str, outcomes: list[Outcome], rows: dict[Path, comparison.Row], rivals: list[str]
) -> list[str]:
    """Times and sizes are over the solved files, and memory is over all."""
    solved = [outcome for outcome in outcomes if outcome.solved]
    return [
        name,
        str(len(outcomes)),
        str(sum(outcome.checked for outcome in outcomes)),
        *(str(sum(rows[o.file][peer].solved for o in outcomes)) for peer in rivals),
        f"{sum(outcome.solve_seconds for outcome in solved):.2f}",
        f"{sum(outcome.check_seconds for outcome in solved):.2f}",
        f"{sum(outcome.certificate_bytes for outcome in solved) / 1000:.0f}",
        f"{max(outcome.megabytes for outcome in outcomes):.0f}",
    ]


def print_table(
    outcomes: list[Outcome], rows: dict[Path, comparison.Row], rivals: list[str]
) -> None:
    families: dict[str, list[Outcome]] = defaultdict(list)
    for outcome in outcomes:
        families[outcome.file.parent.name].append(outcome)
    header = ["family", "files", "realcert", *rivals]
    header += ["solve s", "check s", "certificates kB", "peak MB"]
    groups = [*families.items(), ("**total**", outcomes)]
    measuring.print_table([header, *(summary_row(*group, rows, rivals) for group in groups)])


def main() -> int:
    parser = measuring.common_options("bench", __doc__)
    parser.add_argument(
        "--reference", type=Path, help="a TSV of other tools' answers, with columns file and result"
    )
    options = measuring.parse(parser)
    reference = read_reference(options.reference)
    versions = peers.install() if options.peers else {}
    rows: dict[Path, comparison.Row] = {file: {} for file in options.files}

    def measure_all(file: Path) -> Outcome:
        ours = measure(file, options, reference)
        answer = ours.answer if ours.checked else "unknown"
        rows[file][comparison.OURS] = peers.Timing(answer, ours.solve_seconds, ours.megabytes)
        for peer in versions:
            rows[file][peer] = peers.decide(peer, file, options.timeout)
        return ours

    outcomes = measuring.for_each_file(measure_all, options)
    print_table(outcomes, rows, list(versions))
    if options.peers:
        comparison.report(rows, versions, options)
    if options.tsv:
        measuring.write_records(options.tsv, outcomes)
    faults = [o for o in outcomes if o.wrong or o.rejected or o.answer.startswith("exit")]
    for fault in faults:
        kind = "wrong answer" if fault.wrong else "not verified" if fault.rejected else fault.answer
        print(f"{kind}: {fault.file}")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
