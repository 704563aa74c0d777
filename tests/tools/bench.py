"""Solves every SMT-LIB file under some folders, checks each certificate, and prints a table."""

import argparse
import csv
import os
import re
import subprocess
import sys
import tempfile
import threading
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import astuple, dataclass, fields
from pathlib import Path

ANSWERS = ("sat", "unsat")


@dataclass
class Process:
    output: str
    status: int
    seconds: float
    megabytes: float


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


def run(command: list[str], limit: float) -> Process:
    """Runs a command to its end, or kills it after `limit` seconds."""
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as child:
        killer = threading.Timer(limit, child.kill)
        killer.start()
        output = child.stdout.read() if child.stdout else b""
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        killer.cancel()
    return Process(
        output.decode(errors="replace"), child.returncode, seconds, usage.ru_maxrss / 1024
    )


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
        limits = ["--timeout", str(options.timeout), "--memory", str(options.memory)]
        if options.strategy:
            limits += ["--strategy", options.strategy]
        if options.strategy_file:
            limits += ["--strategy-file", options.strategy_file]
        solver = run(
            [str(options.bin / "realcert"), *limits, "--certificate", str(certificate), str(file)],
            2 * options.timeout + 5,
        )
        answers = [line for line in solver.output.splitlines() if line in (*ANSWERS, "unknown")]
        # Status 1 is for a failed command, such as get-model after unsat.
        decided = bool(answers) and "unknown" not in answers and solver.status in (0, 1)
        solved = decided and solver.seconds <= options.timeout
        checker = Process("", 0, 0, 0)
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
    )


def summary_row(name: str, outcomes: list[Outcome]) -> list[str]:
    """Times and sizes are over the solved files, and memory is over all."""
    solved = [outcome for outcome in outcomes if outcome.solved]
    return [
        name,
        str(len(outcomes)),
        str(len(solved)),
        str(sum(outcome.checked for outcome in outcomes)),
        str(sum(outcome.wrong for outcome in outcomes)),
        f"{sum(outcome.solve_seconds for outcome in solved):.2f}",
        f"{max((outcome.solve_seconds for outcome in solved), default=0):.2f}",
        f"{sum(outcome.check_seconds for outcome in solved):.2f}",
        f"{sum(outcome.certificate_bytes for outcome in solved) / 1000:.0f}",
        f"{max(outcome.megabytes for outcome in outcomes):.0f}",
    ]


def print_table(outcomes: list[Outcome]) -> None:
    families: dict[str, list[Outcome]] = defaultdict(list)
    for outcome in outcomes:
        families[outcome.file.parent.name].append(outcome)
    header = ["family", "files", "solved", "checked", "wrong"]
    header += ["solve s", "slowest s", "check s", "certificates kB", "peak MB"]
    rows = [header, *(summary_row(name, group) for name, group in families.items())]
    rows.append(summary_row("total", outcomes))
    widths = [max(len(row[i]) for row in rows) for i in range(len(header))]
    for name, *figures in rows:
        cells = (figure.rjust(width) for figure, width in zip(figures, widths[1:], strict=True))
        print(name.ljust(widths[0]), *cells, sep="  ")


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path, metavar="FOLDER", help="folders or files")
    parser.add_argument("--timeout", type=float, default=10, help="seconds a file (default 10)")
    parser.add_argument("--memory", type=int, default=8000, help="MB a file (default 8000)")
    parser.add_argument("--jobs", type=int, default=1, help="files at a time (default 1)")
    parser.add_argument("--strategy", help="passed on to realcert")
    parser.add_argument("--strategy-file", help="passed on to realcert")
    parser.add_argument("--tsv", type=Path, help="also write a row for each file here")
    parser.add_argument(
        "--reference", type=Path, help="a TSV of other tools' answers, with columns file and result"
    )
    parser.add_argument(
        "--bin", type=Path, default=Path(__file__).parents[2] / "build/bin", help="the executables"
    )
    options = parser.parse_args()
    options.files = [
        file
        for path in options.paths
        for file in ([path] if path.is_file() else sorted(path.rglob("*.smt2")))
    ]
    missing = [str(path) for path in options.paths if not path.exists()]
    if missing or not options.files:
        parser.error(f"no .smt2 files in {', '.join(missing or map(str, options.paths))}")
    return options


def main() -> int:
    options = parse_options()
    reference = read_reference(options.reference)
    outcomes = []
    with ThreadPoolExecutor(options.jobs) as pool:
        for outcome in pool.map(lambda file: measure(file, options, reference), options.files):
            outcomes.append(outcome)
            if sys.stderr.isatty():
                print(f"{len(outcomes)}/{len(options.files)}", end="\r", file=sys.stderr)
    print_table(outcomes)
    if options.tsv:
        with options.tsv.open("w", newline="") as out:
            writer = csv.writer(out, delimiter="\t", lineterminator="\n")
            writer.writerow(field.name for field in fields(Outcome))
            writer.writerows(astuple(outcome) for outcome in outcomes)
    faults = [o for o in outcomes if o.wrong or o.rejected or o.answer.startswith("exit")]
    for fault in faults:
        kind = "wrong answer" if fault.wrong else "not verified" if fault.rejected else fault.answer
        print(f"{kind}: {fault.file}")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
