"""Exports each SMT-LIB file under some folders to Lean, and reads the text back.

Files whose status is sat are left out. With --keep, the Lean files stay in a folder.
"""

import argparse
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from lean_readback.problem import check_statement
from lean_readback.syntax import Rejected
from lean_readback.tactics import check_file
from measuring import print_table

REALCERT = Path(__file__).resolve().parents[2] / "build/bin/realcert"


def export(file: Path, options: argparse.Namespace) -> tuple[str, str]:
    """The Lean text, or else why there is none."""
    with tempfile.TemporaryDirectory() as scratch:
        certificate = Path(scratch) / "certificate"
        command = [REALCERT, file, "--strategy", options.strategy, "--certificate", certificate]
        command += ["--timeout", str(options.timeout)]
        subprocess.run(command, capture_output=True, check=False)
        command = [REALCERT, "export", "--to", "lean", "--strict", certificate]
        result = subprocess.run(command, capture_output=True, text=True, check=False)
    return result.stdout, result.stderr.strip()


def main() -> int:
    sys.setrecursionlimit(100_000)
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--timeout", type=float, default=20.0)
    parser.add_argument("--strategy", default="if quantified then default else elementary")
    parser.add_argument("--keep", type=Path)
    options = parser.parse_args()
    lengths: dict[bool, list[int | None]] = {False: [], True: []}
    rejections = 0
    for file in sorted(f for folder in options.folders for f in folder.rglob("*.smt2")):
        script = file.read_text()
        if ":status sat" in script:
            continue
        text, complaint = export(file, options)
        try:
            if text and check_statement(check_file(text)[0].statement, script) != "unsat":
                continue
        except Rejected as error:
            text, complaint, rejections = "", f"REJECTED: {error}", rejections + 1
        if text and options.keep:
            (options.keep / f"{file.parent.name}_{file.stem}.lean").write_text(text)
        if not text:
            print(f"{file}\t{complaint}")
        quantified = "(forall " in script or "(exists " in script
        lengths[quantified].append(text.count("\n") or None)
    rows = [["goals", "read back", "median lines", "most lines"]]
    for quantified, all_lengths in lengths.items():
        if done := [length for length in all_lengths if length]:
            goals = f"{len(all_lengths)} {'with' if quantified else 'without'} quantifiers"
            figures = len(done), statistics.median(done), max(done)
            rows.append([goals, *(f"{figure:,.0f}" for figure in figures)])
    print_table(rows)
    return 1 if rejections else 0


if __name__ == "__main__":
    sys.exit(main())
