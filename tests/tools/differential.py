"""Compares realcert's checked answers with z3's on seeded random problems."""

import argparse
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path


def answer(command: list[str], script: str, limit: float) -> str:
    try:
        done = subprocess.run(
            command, input=script, capture_output=True, text=True, timeout=limit, check=False
        )
    except subprocess.TimeoutExpired:
        return "unknown"
    return done.stdout.strip() if done.returncode == 0 else f"failed: {done.stderr.strip()}"


def compare(seed: int, options: argparse.Namespace) -> str:
    kind = ["--quantified"] if options.quantified else []
    script = subprocess.check_output([options.bin / "realcert-random", *kind, str(seed)], text=True)
    command = [str(options.bin / "realcert"), "--check", "--strategy", options.strategy]
    ours = answer(command, script, options.timeout)
    theirs = answer([options.z3, "-in"], script, options.timeout)
    if ours not in ("sat", "unsat", "unknown") or {ours, theirs} == {"sat", "unsat"}:
        print(f"seed {seed}: realcert {ours}, z3 {theirs}", flush=True)
        return "faults"
    if ours == "unknown":
        print(f"seed {seed}: no answer from realcert, z3 {theirs}", flush=True)
        return "no answer from realcert"
    return f"both {ours}" if ours == theirs else "only realcert answered"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--z3", default="z3", help="the z3 executable")
    parser.add_argument("--strategy", default="default", help="passed on to realcert")
    parser.add_argument("--quantified", action="store_true", help="problems with quantifiers")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--timeout", type=float, default=10)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--bin", type=Path, default=Path(__file__).parents[2] / "build/bin")
    options = parser.parse_args()
    seeds = range(options.first, options.first + options.count)
    with ThreadPoolExecutor(options.jobs) as pool:
        counts = Counter(pool.map(lambda seed: compare(seed, options), seeds))
    print(", ".join(f"{name}: {count}" for name, count in sorted(counts.items())))
    return 1 if counts["faults"] else 0


if __name__ == "__main__":
    sys.exit(main())
