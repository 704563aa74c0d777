"""Reports on a run of realcert beside its peers."""

import argparse
import json
import statistics
import subprocess
from collections import defaultdict
from pathlib import Path

import peers
from measuring import is_held_out, print_table, write_tsv
from peers import Timing

OURS = "realcert"

# For one file, by solver. For realcert, only a verified answer counts.
Row = dict[str, Timing]


def mean_ratio(rows: list[Row], rivals: list[str]) -> str:
    """The geometric mean of our time over the fastest rival's, where both solve."""
    ratios = [
        row[OURS].seconds / min(times)
        for row in rows
        if row[OURS].solved and (times := [row[r].seconds for r in rivals if row[r].solved])
    ]
    return f"{statistics.geometric_mean(ratios):.2f}" if ratios else "-"


def print_families(rows: dict[Path, Row], solvers: list[str]) -> None:
    groups: dict[str, list[Row]] = defaultdict(list)
    for file, row in rows.items():
        groups[file.parent.name].append(row)
    groups["held out"] = [row for file, row in rows.items() if is_held_out(file)]
    groups["total"] = list(rows.values())
    table = [["solved", "files", *solvers, *(f"time/{peer}" for peer in solvers[1:])]]
    for name, group in groups.items():
        counts = (str(sum(row[solver].solved for row in group)) for solver in solvers)
        ratios = (mean_ratio(group, [peer]) for peer in solvers[1:])
        table.append([name, str(len(group)), *counts, *ratios])
    print_table(table)


def print_totals(rows: list[Row], solvers: list[str], limit: float) -> None:
    table = [["solver", "PAR-2 s", "only it solves", "solves what we do not", "peak MB"]]
    for solver in solvers:
        own = [row[solver] for row in rows]
        solved = [row for row in rows if row[solver].solved]
        table.append(
            [
                solver,
                f"{statistics.mean(t.seconds if t.solved else 2 * limit for t in own):.3f}",
                str(sum(sum(t.solved for t in row.values()) == 1 for row in solved)),
                str(sum(not row[OURS].solved for row in solved)),
                f"{max(t.megabytes for t in own):.0f}",
            ]
        )
    print_table(table)
    print(f"time over that of the fastest peer on each file: {mean_ratio(rows, solvers[1:])}")


def report(rows: dict[Path, Row], versions: dict[str, str], options: argparse.Namespace) -> None:
    solvers = list(next(iter(rows.values())))
    names = {solver: f"{solver} {versions.get(solver, '')}".strip() for solver in solvers}
    print(f"\nbeside {', '.join(names[peer] for peer in solvers[1:])}")
    print_families(rows, solvers)
    print()
    print_totals(list(rows.values()), solvers, options.timeout)
    for file, row in rows.items():
        if len({timing.answer for timing in row.values() if timing.solved}) > 1:
            print(f"disagreement: {file}:", *(f"{s} {t.answer}" for s, t in row.items()))
    if options.tsv:
        lines = [
            [file, solver, timing.answer, timing.seconds, timing.megabytes]
            for file, row in rows.items()
            for solver, timing in row.items()
        ]
        header = ["file", "tool", "result", "seconds", "megabytes"]
        write_tsv(options.tsv.with_suffix(".peers.tsv"), [header, *lines])
    if options.plot:
        names[OURS] += ", checked"
        times = {names[s]: [r[s].seconds for r in rows.values() if r[s].solved] for s in solvers}
        command = [peers.PYTHON, Path(__file__).with_name("cactus.py"), options.plot]
        subprocess.run(command, input=json.dumps(times), text=True, check=True)
