"""Has the checker confirm realcert's answers on seeded formulas with quantifiers.

The formulas have constant parts, and most have quotients and powers under their quantifiers. The
seed fixes the strategy, and whether the formula is decided or eliminated. Whatever goes wrong is
shrunk, and printed. The status is 1 if anything did.
"""

import argparse
import subprocess
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from measuring import ROOT
from servers import Server
from shrinking import shrink

STRATEGIES = ["default", "default", "default", "mcsat", "coverings", "nucad", "cad; mcsat"]
OUTCOMES = {
    "realcert: certificate checked: verified sat": "sat",
    "realcert: certificate checked: verified unsat": "unsat",
    "realcert: certificate checked: verified equivalent": "equivalent",
    "realcert: no answer: timeout": "timeout",
    "realcert: no answer: the answer may depend": "depends on an unspecified value",
    "(error": "malformed",
}
FAULT = "fault"
BATCH = 500


def outcome(server: Server, script: str) -> str:
    first = next(iter(server.run(script)), "(error: no question)")
    return next((name for start, name in OUTCOMES.items() if first.startswith(start)), FAULT)


def script_of(seed: int, options: argparse.Namespace) -> str:
    kind = "--quantified" if seed % 4 == 0 else "--partial"
    script = subprocess.check_output([options.bin / "realcert-random", kind, str(seed)], text=True)
    return script.replace("(check-sat)", "(apply qe)") if seed % 5 == 0 else script


def run_batch(seeds: range, options: argparse.Namespace) -> Counter[str]:
    command = [options.bin / "realcert", "--check", f"--timeout={options.timeout}", "--strategy"]
    servers = {name: Server([*command, name], options.timeout, grace=30) for name in STRATEGIES}
    counts: Counter[str] = Counter()
    for seed in seeds:
        strategy = STRATEGIES[seed % len(STRATEGIES)]
        server, script = servers[strategy], script_of(seed, options)
        result = outcome(server, script)
        counts[result] += 1
        if result == FAULT:
            small = shrink(script, lambda text: outcome(server, text) == FAULT)  # noqa: B023
            print(f"; seed {seed}, strategy {strategy}: {server.run(small)}\n{small}", flush=True)
    for server in servers.values():
        server.stop()
    return counts


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--timeout", type=float, default=0.5)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--bin", type=Path, default=ROOT / "build/bin")
    options = parser.parse_args()
    seeds = range(options.first, options.first + options.count)
    batches = [seeds[i : i + BATCH] for i in range(0, len(seeds), BATCH)]
    with ProcessPoolExecutor(options.jobs) as pool:
        counts: Counter[str] = sum(
            pool.map(run_batch, batches, [options] * len(batches)), Counter()
        )
    for name, count in sorted(counts.items()):
        print(f"{name}: {count}")
    answered = counts["sat"] and counts["unsat"] and counts["equivalent"]
    return 1 if counts[FAULT] or counts["malformed"] or not answered else 0


if __name__ == "__main__":
    sys.exit(main())
