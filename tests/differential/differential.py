"""Compares realcert's checked answers with those of z3 and cvc5 on seeded problems.

The seed fixes the kind of the problem and realcert's strategy. Whatever goes wrong is shrunk, and
printed. The status is 1 if realcert failed, or was contradicted with no peer on its side.
"""

import argparse
import hashlib
import json
import subprocess
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import generated
import generated_theories
import peers
from measuring import ROOT
from servers import Server
from shrinking import shrink

KINDS = ["degenerate"] * 10 + ["session"] * 4 + ["plain"] * 4 + ["quantified"]
THEORY_KINDS = ["integers", "integers", "functions", "functions", "axioms"]
STRATEGIES = {
    "axioms": ["default", "mcsat"],
    "quantified": ["default", "mcsat", "coverings", "nucad"],
    "other": ["default", "default", "default", "mcsat", "waterfall", "fast; mcsat", "coverings"],
}
ANSWERS = ("sat", "unsat")
LIMITS = ("realcert: no answer: timeout", "realcert: no answer: incomplete")
FAULTS = ("realcert fails", "realcert is contradicted")


class Panel:
    """realcert and its peers."""

    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.own: dict[str, Server] = {}
        # What the peers printed, by the hash of the script. They take nine tenths of the time.
        self.known: dict[str, dict[str, list[str]]] = {}
        limit = round(1000 * options.peer_timeout)
        cvc5 = Path(__file__).with_name("cvc5_server.py")
        self.peers = {
            "z3": Server([peers.HOME / "bin/z3", "-in", f"-t:{limit}"], options.peer_timeout),
            "cvc5": Server([peers.PYTHON, cvc5, str(limit)], options.peer_timeout),
        }

    def realcert(self, strategy: str) -> Server:
        seconds = self.options.timeout
        command = [self.options.bin / "realcert", "--check", f"--timeout={seconds}"]
        return self.own.setdefault(strategy, Server([*command, "--strategy", strategy], seconds))

    def stop(self) -> None:
        for server in [*self.own.values(), *self.peers.values()]:
            server.stop()

    def ask_peers(self, script: str) -> dict[str, list[str]]:
        key = hashlib.sha1(f"{self.options.peer_timeout}{script}".encode()).hexdigest()
        if key not in self.known:
            self.known[key] = {name: server.run(script) for name, server in self.peers.items()}
        # cvc5 adds its reason to "unknown".
        return {n: [line.split(" ")[0] for line in out] for n, out in self.known[key].items()}

    def judge(self, script: str, strategy: str) -> Counter[str]:
        """Counts what became of each question of the script."""
        lines = self.realcert(strategy).run(script)
        if any(line.startswith("(error") for line in lines):
            return Counter(["malformed"])
        remarks = [line for line in lines if line not in (*ANSWERS, "unknown", *LIMITS)]
        if any("certificate checked" not in line for line in remarks):
            return Counter(["realcert fails"])
        theirs = self.ask_peers(script)
        counts: Counter[str] = Counter()
        for name, output in theirs.items():
            if any(line not in (*ANSWERS, "unknown", "killed") for line in output):
                counts[f"{name} reports an error"] += 1
                output.clear()
        for i, ours in enumerate(line for line in lines if line in (*ANSWERS, "unknown")):
            others = {n: out[i] for n, out in theirs.items() if i < len(out) and out[i] in ANSWERS}
            counts.update(["questions", ours, *(f"{name} answers" for name in others)])
            dissent = [name for name, answer in others.items() if answer != ours]
            if ours not in ANSWERS:
                continue
            if not dissent:
                counts["confirmed by a peer" if others else "only realcert answers"] += 1
            elif len(dissent) < len(others):
                counts[f"{dissent[0]} is outvoted"] += 1
            else:
                counts["realcert is contradicted"] += 1
        return counts


def problem(seed: int, options: argparse.Namespace) -> tuple[str, str, str]:
    """The kind, the script and the strategy."""
    kinds = THEORY_KINDS if options.theories else KINDS
    kind = options.kind or ("quantified" if options.quantified else kinds[seed % len(kinds)])
    strategies = STRATEGIES.get(kind, STRATEGIES["other"])
    strategy = options.strategy or strategies[seed % len(strategies)]
    if kind in generated.KINDS:
        return kind, generated.script(kind, seed), strategy
    if kind in generated_theories.KINDS:
        return kind, generated_theories.script(kind, seed), strategy
    flags = ["--quantified"] if kind == "quantified" else []
    command = [options.bin / "realcert-random", *flags, str(seed)]
    return kind, subprocess.check_output(command, text=True), strategy


def examine(panel: Panel, seed: int) -> Counter[str]:
    kind, script, strategy = problem(seed, panel.options)
    counts = panel.judge(script, strategy)
    for finding in [name for name in counts if name in FAULTS or name.endswith("outvoted")][:1]:
        small = shrink(script, lambda text: finding in panel.judge(text, strategy))  # noqa: B023
        print(f"; seed {seed}, {kind}, strategy {strategy}: {finding}\n{small}", flush=True)
    if counts["unknown"] and panel.options.verbose:
        print(f"; seed {seed}, {kind}, strategy {strategy}: unknown", flush=True)
    return counts + Counter([f"{kind} scripts"])


def run_batch(seeds: range, options: argparse.Namespace) -> Counter[str]:
    panel = Panel(options)
    kept = options.cache / f"{seeds[0]}.json" if options.cache else None
    if kept and kept.exists():
        panel.known = json.loads(kept.read_text())
    try:
        return sum((examine(panel, seed) for seed in seeds), Counter())
    finally:
        panel.stop()
        if kept:
            kept.parent.mkdir(exist_ok=True)
            kept.write_text(json.dumps(panel.known))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--kind", choices=sorted({*KINDS, *THEORY_KINDS}), help="only this kind")
    parser.add_argument("--theories", action="store_true", help="with integers and functions")
    parser.add_argument("--quantified", action="store_true", help="short for --kind quantified")
    parser.add_argument("--strategy", help="only this strategy")
    parser.add_argument("--timeout", type=float, default=1, help="for realcert, on each question")
    parser.add_argument("--peer-timeout", type=float, default=0.05)
    parser.add_argument("--cache", type=Path, help="a folder that keeps the peers' answers")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--show", action="store_true", help="print the first problem, and stop")
    parser.add_argument("--verbose", action="store_true", help="name unknowns, and show progress")
    parser.add_argument("--bin", type=Path, default=ROOT / "build/bin")
    options = parser.parse_args()
    if options.show:
        print(problem(options.first, options)[1], end="")
        return 0
    if not (peers.HOME / "bin/z3").exists():
        peers.install()
    seeds = range(options.first, options.first + options.count)
    batches = [seeds[i : i + 1000] for i in range(0, len(seeds), 1000)]
    counts: Counter[str] = Counter()
    with ProcessPoolExecutor(options.jobs) as pool:
        for batch in pool.map(run_batch, batches, [options] * len(batches)):
            counts += batch
            if options.verbose:
                print(f"; so far: {dict(counts)}", flush=True)
    for name, count in sorted(counts.items()):
        print(f"{name}: {count}")
    return 1 if any(counts[name] for name in (*FAULTS, "malformed")) else 0


if __name__ == "__main__":
    sys.exit(main())
