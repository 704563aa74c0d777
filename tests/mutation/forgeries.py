"""Feeds seeded problems to realcert-forge, which fails if the checker accepts a forged proof."""

import argparse
import contextlib
import itertools
import subprocess
import sys
from pathlib import Path

import generated
import generated_theories
from measuring import ROOT

# Between them, their certificates use every rule.
PLAIN = [
    "mcsat",
    "mcsat",
    "coverings",
    "lowest-terms; coverings",
    "lowest-terms; mcsat",
    "cases(cad)",
    "cases(open-cad)",
    "cases(cad(partial, prune, theatre: deep))",
    "cases(boxes)",
    "elementary",
    "default",
]
KINDS = ["nullifying", "crossing", "crossing", *4 * ["degenerate"]]
QUANTIFIED = ["default", "coverings", "nucad", "cad", "lowest-terms; coverings"]


def problem(seed: int, binaries: Path) -> str:
    if seed % 9 == 8:
        script = generated_theories.script(generated_theories.KINDS[seed // 9 % 3], seed)
        return "default\t" + script.replace("\n", " ").partition("(check-sat)")[0] + "(check-sat)\n"
    if seed % 8 > 0:
        script = generated.script(KINDS[seed % 8 - 1], seed)
        return PLAIN[seed % len(PLAIN)] + "\t" + script.replace("\n", " ") + "\n"
    command = [str(binaries / "realcert-random"), "--quantified", str(seed)]
    script = subprocess.check_output(command, text=True).replace("\n", " ")
    if seed % 3 == 0:
        script = script.replace("(assert", "(get-qe").replace("(check-sat)", "")
    return QUANTIFIED[seed // 8 % len(QUANTIFIED)] + "\t" + script + "\n"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=1_000_000, help="the number of forgeries")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--bin", type=Path, default=ROOT / "build/bin")
    parser.add_argument("--forger", type=Path, help="another build of realcert-forge")
    options = parser.parse_args()
    command = [options.forger or options.bin / "realcert-forge", str(options.count)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, bufsize=0) as forger:
        assert forger.stdin is not None
        with contextlib.suppress(BrokenPipeError):
            for seed in itertools.count(options.first):
                forger.stdin.write(problem(seed, options.bin).encode())
    return 0 if forger.returncode == 0 else 1


if __name__ == "__main__":
    sys.exit(main())
