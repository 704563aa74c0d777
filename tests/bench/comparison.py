"""Reports on a run of realcert beside its peers."""

import argparse
import json
import statistics
import subprocess
from collections.abc import Callable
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


def left_to_peers(rows: list[Row]) -> int:
    return sum(any(t.solved for t in row.values()) for row in rows if not row[OURS].solved)


def print_totals(rows: dict[Path, Row], names: dict[str, str], limit: float) -> None:
    every = list(rows.values())
    held_out = [row for file, row in rows.items() if is_held_out(file)]
    single = [row for row in every if sum(timing.solved for timing in row.values()) == 1]

    def answered(group: list[Row]) -> Callable[[str], str]:
        return lambda solver: str(sum(row[solver].solved for row in group))

    def penalised(solver: str) -> str:
        times = (row[solver].seconds if row[solver].solved else 2 * limit for row in every)
        return f"{statistics.mean(times):.2f}"

    lines: dict[str, Callable[[str], str]] = {
        f"answered, of {len(every)}": answered(every),
        f"answered, of the {len(held_out)} held out": answered(held_out),
        "answered by it alone": answered(single),
        f"mean time in seconds, with {2 * limit:g} for no answer (PAR-2)": penalised,
        "realcert's time over its time, geometric mean where both answer": lambda solver: (
            "" if solver == OURS else mean_ratio(every, [solver])
        ),
        "peak MB": lambda solver: f"{max(row[solver].megabytes for row in every):.0f}",
    }
    print_table([["", *names.values()], *([line, *map(of, names)] for line, of in lines.items())])
    fastest = mean_ratio(every, list(names)[1:])
    print(f"\nAgainst whichever peer is fastest on each file, that mean is {fastest}.")
    print(f"A peer answers {left_to_peers(every)} files that realcert does not.")


def print_sets(rows: dict[Path, Row], names: dict[str, str], folders: list[Path]) -> None:
    """For each solver, the files answered and the peak MB."""
    table = [["set", "files", *names.values(), "only a peer", "time against the fastest"]]
    for folder in folders:
        own = [row for file, row in rows.items() if file.is_relative_to(folder)]
        answered = (sum(row[solver].solved for row in own) for solver in names)
        peaks = (max(row[solver].megabytes for row in own) for solver in names)
        cells = [f"{count} ({peak:.0f})" for count, peak in zip(answered, peaks, strict=True)]
        ratio = mean_ratio(own, list(names)[1:])
        table.append([folder.name, str(len(own)), *cells, str(left_to_peers(own)), ratio])
    print_table(table)


def report(rows: dict[Path, Row], versions: dict[str, str], options: argparse.Namespace) -> None:
    solvers = list(next(iter(rows.values())))
    names = {solver: f"{solver} {versions.get(solver, '')}".strip() for solver in solvers}
    print()
    print_totals(rows, names, options.timeout)
    if len(options.paths) > 1:
        print()
        print_sets(rows, names, options.paths)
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
