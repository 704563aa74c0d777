"""Runs each file under several strategies or numbers of threads, and sets them side by side."""

import argparse
import copy
import re
import sys
from dataclasses import dataclass
from pathlib import Path

import bench
import measuring
import qe_bench


@dataclass
class Run:
    verified: bool
    faulty: bool
    seconds: float
    check_seconds: float
    cells: int
    closed_by: str


def measure(file: Path, variant: str, common: argparse.Namespace) -> Run:
    options = copy.copy(common)
    setattr(options, "threads" if variant.isdigit() else "strategy", variant)
    if options.qe:
        found = qe_bench.measure(file, options)
        faulty = found.status not in ("verified", "unknown")
        verified = found.status == "verified"
        return Run(verified, faulty, found.seconds, found.check_seconds, found.cells, "")
    outcome = bench.measure(file, options, {})
    cells = re.search(r":cells (\d+)", outcome.statistics)
    methods = re.search(r":closed-by \((.*?)\)", outcome.statistics)
    return Run(
        outcome.checked,
        outcome.wrong or outcome.rejected,
        outcome.solve_seconds,
        outcome.check_seconds,
        int(cells[1]) if cells else 0,
        ", ".join(methods[1].split()) if methods else "",
    )


def title(variant: str) -> str:
    return f"`--threads {variant}`" if variant.isdigit() else f"`{variant}`"


def print_totals(rows: list[list[Run]], variants: list[str]) -> None:
    """The sums are over the files that every variant answers."""
    common = [row for row in rows if all(run.verified for run in row)]
    header = [f"of {len(rows)} files", "answered", f"s on the {len(common)} that all answer"]
    table = [[*header, "check s", "cells"]]
    for i, variant in enumerate(variants):
        table.append(
            [
                title(variant),
                str(sum(row[i].verified for row in rows)),
                f"{sum(row[i].seconds for row in common):.1f}",
                f"{sum(row[i].check_seconds for row in common):.1f}",
                f"{sum(row[i].cells for row in common):,}",
            ]
        )
    has_cells = any(run.cells for row in common for run in row)
    measuring.print_table(table if has_cells else [line[:-1] for line in table])


def print_files(rows: dict[Path, list[Run]], variants: list[str]) -> None:
    def describe(run: Run) -> str:
        methods = f" by {run.closed_by}" if run.closed_by else ""
        return f"{run.seconds:.2f} s{methods}" if run.verified else "no answer"

    table = [[file.stem, *map(describe, row)] for file, row in rows.items()]
    measuring.print_table([["problem", *map(title, variants)], *table])


def main() -> int:
    parser = measuring.common_options("tool variants_bench", __doc__)
    parser.add_argument(
        "--with",
        dest="variants",
        nargs="+",
        required=True,
        help="strategies, or numbers of threads",
    )
    parser.add_argument("--qe", action="store_true", help="eliminate, and do not decide")
    parser.add_argument("--each", action="store_true", help="a row for each file")
    parser.set_defaults(roots=False, compare=False)
    options = measuring.parse(parser)
    rows = measuring.for_each_file(
        lambda file: [measure(file, variant, options) for variant in options.variants], options
    )
    if options.each:
        print_files(dict(zip(options.files, rows, strict=True)), options.variants)
    else:
        print_totals(rows, options.variants)
    return 1 if any(run.faulty for row in rows for run in row) else 0


if __name__ == "__main__":
    sys.exit(main())
