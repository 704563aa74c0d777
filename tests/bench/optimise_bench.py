"""Optimises each row of a table, checks the certificate, and compares with the stated optimum.

The columns are a name, minimize or maximize, the objective, the constraints, the optimum, and
whether it is attained.
"""

import argparse
import json
import re
import sys
import tempfile
from decimal import Decimal
from pathlib import Path

import measuring
import peers
from measuring import run


def agrees(reply: dict[str, str], stated: str) -> bool:
    """Whether both ends are within one unit of the last stated digit."""
    value = Decimal(stated)
    ends = [Decimal(reply[side]) for side in ("lower", "upper")]
    if value.is_infinite():
        return ends == [value, value]
    unit = Decimal(1).scaleb(int(value.as_tuple().exponent))
    return all(abs(end - value) <= unit for end in ends)


def ask_z3(script: str, folder: Path, limit: float) -> list[str]:
    """It reads the checker's script, which has the same statement."""
    file = folder / "problem.smt2"
    file.write_text(script + "(set-option :pp.decimal true)(get-objectives)")
    done = peers.run_smt("z3", file, limit)
    found = re.search(r"\)\s+([^()\s]+|\([^()]*(?:\([^()]*\)[^()]*)*\))\)\s*\)\s*$", done.output)
    if done.status < 0 or not done.output.startswith("sat") or found is None:
        return ["none", f"{done.seconds:.2f}"]
    return [f"`{found[1]}`", f"{done.seconds:.2f}"]


def measure(row: list[str], options: argparse.Namespace) -> list[str]:
    name, sense, objective, constraints, optimum, attained = row
    with tempfile.TemporaryDirectory() as scratch:
        certificate = Path(scratch) / "certificate"
        flags = ["--json", f"--timeout={options.timeout}", f"--certificate={certificate}"]
        solver = run([options.bin / "realcert", sense, *flags, objective, constraints], 600)
        checker = run([options.bin / "realcert-check", "--script", certificate], 600)
        reply = json.loads(solver.output)
        is_right = agrees(reply, optimum) and reply.get("attained") != (attained == "no")
        if checker.status != 0 or (not is_right and "reason" not in reply):
            sys.exit(f"{name}: {solver.output}{checker.errors}")
        answer = reply["answer"] + (", not attained" if reply.get("attained") is False else "")
        cells = [name, answer, reply["lower"], f"{solver.seconds:.2f}", f"{checker.seconds:.2f}"]
        return cells + (
            ask_z3(checker.output, Path(scratch), options.timeout) if options.peers else []
        )


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev tool optimise_bench", description=__doc__)
    parser.add_argument("table", type=Path)
    parser.add_argument("--timeout", type=float, default=10, help="seconds a row (default 10)")
    parser.add_argument("--peers", action="store_true", help="run z3 on each row too")
    parser.add_argument("--bin", type=Path, default=measuring.ROOT / "build/bin")
    options = parser.parse_args()
    header = ["problem", "answer", "lower bound", "solve s", "check s"]
    if options.peers:
        header += [f"z3 {peers.install()['z3']}", "s"]
    rows = [line.split("\t") for line in options.table.read_text().splitlines()]
    measuring.print_table([header, *(measure(row, options) for row in rows)])


if __name__ == "__main__":
    main()
