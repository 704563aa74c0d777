"""Compares the reading of seeded sequences of commands with z3's and cvc5's.

realcert's answers are confirmed by the checker, against its own reading. Each peer gets the
commands one at a time, and goes on after an error. A command that a peer refuses, and realcert
carries out, is taken out of that peer's script. The status is 1 if a peer contradicts an answer.
"""

import argparse
import json
import multiprocessing
import os
import subprocess
import sys
from collections import Counter
from collections.abc import Callable
from pathlib import Path

import peers
from measuring import ROOT

ANSWERS = ("sat", "unsat")
# A failure of these changes nothing.
HARMLESS = ("(get-", "(set-info", "(simplify", "(echo", "(set-option :no", "(apply", "(check-sat")
LOGIC = "(set-logic QF_NRA)"
Session = Callable[[str], str]
# cvc5 can crash when it is freed after an error. So nothing is, and each worker is short-lived.
UNFREED: list[object] = []


def z3_session() -> Session:
    import z3  # type: ignore[import-not-found]

    context = z3.Context()

    def run(command: str) -> str:
        try:
            return str(z3.Z3_eval_smtlib2_string(context.ref(), command)).strip()
        except z3.Z3Exception:
            return "(error)"

    return run


def new_cvc5() -> Session:
    import cvc5  # type: ignore[import-not-found]

    manager = cvc5.TermManager()
    solver, symbols = cvc5.Solver(manager), cvc5.SymbolManager(manager)
    UNFREED.append((manager, solver, symbols))
    solver.setOption("incremental", "true")
    solver.setOption("verbosity", "-1")

    def run(command: str) -> str:
        parser = cvc5.InputParser(solver, symbols)
        parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, command, "command")
        try:
            return str(parser.nextCommand().invoke(solver, symbols)).strip()
        except RuntimeError:
            return "(error)"

    return run


def cvc5_session() -> Session:
    """An error can leave a scope of cvc5's parser open, so a new solver then gets the history."""
    history: list[str] = []
    solvers = [new_cvc5()]

    def run(command: str) -> str:
        # In this logic, a script may define abs and to_real. Options must come before it.
        if LOGIC not in history and not command.startswith("(set-option"):
            history.append(LOGIC)
            solvers[-1](LOGIC)
        reply = solvers[-1](command)
        if not reply.startswith("(error"):
            history.append(command)
        elif not command.startswith(HARMLESS):
            solvers.append(new_cvc5())
            for earlier in history:
                solvers[-1](earlier)
        return reply

    return run


PEERS = {"z3": z3_session, "cvc5": cvc5_session}


def own_replies(script: str, binaries: Path) -> dict[int, str]:
    """By line: an answer, or "(error)"."""
    command = [str(binaries / "realcert"), "--check", "--json"]
    output = subprocess.run(command, input=script, capture_output=True, text=True).stdout
    replies = [json.loads(line) for line in output.splitlines()]
    return {
        r["line"]: r.get("answer", "(error)" if "error" in r else "")
        for r in replies
        if "line" in r
    }


def compare(name: str, script: str, binaries: Path) -> Counter[str]:
    ours, commands = own_replies(script, binaries), script.splitlines()
    counts: Counter[str] = Counter()
    session = PEERS[name]()
    for line, command in enumerate(commands, 1):
        if command == "(reset)":
            # z3 keeps its options, and in cvc5 the solver does not survive.
            session = PEERS[name]()
            continue
        if command.startswith(("(push 1000000", "(exit", "(include")):
            break
        own, theirs = ours.get(line, ""), session(command)
        refused = theirs.startswith(("(error", "unsupported"))
        # Against the standard, z3 keeps declarations there.
        departs = name == "z3" and command == "(reset-assertions)"
        if departs or (refused and own != "(error)" and not command.startswith(HARMLESS)):
            rest = "\n".join(commands[: line - 1] + commands[line:])
            return compare(name, rest, binaries) + Counter([f"commands taken from {name}"])
        if own == "unknown":
            counts[f"unknown beside {name}"] += 1
        if own in ANSWERS and theirs in ANSWERS:
            counts[f"{name} {'agrees' if own == theirs else 'contradicts'}"] += 1
            if own != theirs:
                print(f"; {name} says {theirs} on line {line}\n{script}", flush=True)
    return counts


def examine(seed: int, binaries: Path) -> Counter[str]:
    command = [str(binaries / "realcert-random"), "--commands", str(seed)]
    script = subprocess.check_output(command, text=True)
    return sum((compare(name, script, binaries) for name in PEERS), Counter())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--bin", type=Path, default=ROOT / "build/bin")
    options = parser.parse_args()
    if Path(sys.prefix).resolve() != peers.HOME.resolve():
        if not peers.PYTHON.exists():
            peers.install()
        os.execv(peers.PYTHON, [str(peers.PYTHON), "-B", *sys.argv])
    jobs = [(seed, options.bin) for seed in range(options.first, options.first + options.count)]
    with multiprocessing.Pool(options.jobs, maxtasksperchild=1) as pool:
        counts: Counter[str] = sum(pool.starmap(examine, jobs, chunksize=20), Counter())
    for what, count in sorted(counts.items()):
        print(f"{what}: {count}")
    return 1 if any(what.endswith("contradicts") for what in counts) else 0


if __name__ == "__main__":
    sys.exit(main())
