"""Runs a solver that makes mistakes on purpose, and gives each wrong answer to the checker.

The status is 1 if the checker accepts one, or if a mistake never leads to a wrong answer, since
nothing has then been shown about it.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import generated
from measuring import ROOT
from servers import Server

CELLS = ["mcsat", "coverings", "cases(cad)"]
# The strategies in which each mistake can matter.
FAULTS = {
    "skip-discriminant": [*CELLS, "cases(open-cad)"],
    "skip-resultant": [*CELLS, "cases(open-cad)"],
    "skip-coefficient": [*CELLS, "cases(open-cad)"],
    "ignore-nullification": CELLS,
    "round-inward": ["cases(contract)", "cases(boxes)"],
    "lose-root": [*CELLS, "cases(open-cad)", "cases(univariate)"],
}
SECONDS = 2


def solver(binaries: Path, fault: str, strategy: str) -> Server:
    flags = ["--strategy", f"budget(500k, {strategy})"]
    return Server(["env", f"REALCERT_FAULT={fault}", binaries / "realcert-faulty", *flags], SECONDS)


def check(binaries: Path, certificate: str, script: str) -> str:
    with tempfile.NamedTemporaryFile("w", suffix=".smt2") as problem:
        Path(problem.name).write_text(script)
        command = [str(binaries / "realcert-check"), "-", problem.name]
        done = subprocess.run(command, input=certificate, capture_output=True, text=True)
    return (done.stdout + done.stderr).strip()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=10_000, help="the number of problems")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--bin", type=Path, default=ROOT / "build/bin")
    options = parser.parse_args()
    honest = Server([options.bin / "realcert", "--check", "--strategy", "budget(3M, mcsat)"], 10)
    faulty = {(f, s): solver(options.bin, f, s) for f, among in FAULTS.items() for s in among}
    wrong: dict[str, Counter[str]] = {fault: Counter() for fault in FAULTS}
    escaped = 0
    for seed in range(options.first, options.first + options.count):
        script = generated.script("nullifying" if seed % 3 == 0 else "degenerate", seed)
        opposite = {"sat": "unsat", "unsat": "sat"}.get(honest.run(script)[-1])
        for (fault, strategy), server in faulty.items() if opposite else ():
            answer, *proof = server.run(script + "(get-proof)")
            if answer != opposite:
                continue
            verdict = check(options.bin, "\n".join(proof), script)
            wrong[fault][re.sub(r"step \d+: ", "", verdict)] += 1
            if not verdict.startswith("rejected: "):
                escaped += 1
                print(f"seed {seed}, {fault}, {strategy}: {verdict}\n{script}")
    for server in [honest, *faulty.values()]:
        server.stop()
    for fault, verdicts in wrong.items():
        print(f"{fault}: {verdicts.total()} wrong answers")
        for verdict, count in verdicts.most_common():
            print(f"{count:8} {verdict}")
    print(f"not rejected: {escaped}")
    return 0 if escaped == 0 and all(wrong.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
