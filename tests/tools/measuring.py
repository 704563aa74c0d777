"""What the benchmarks share: choosing files, timing a process, and printing a table."""

import argparse
import contextlib
import csv
import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

ROOT = Path(__file__).parents[2]

Result = TypeVar("Result")


@dataclass
class Process:
    output: str
    errors: str
    status: int
    seconds: float
    megabytes: float


def kill_tree(leader: int) -> None:
    """Kills a process group, and descendants that left it, as QEPCAD B's Singular does."""
    children: dict[int, list[int]] = defaultdict(list)
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with contextlib.suppress(OSError):
            parent = int(stat.read_bytes().rpartition(b")")[2].split()[1])
            children[parent].append(int(stat.parent.name))
    tree = [leader]
    for process in tree:
        tree += children[process]
    for target in [-leader, *tree[1:]]:
        with contextlib.suppress(ProcessLookupError):
            os.kill(target, signal.SIGKILL)


def run(command: Sequence[str | Path], limit: float, text: str = "") -> Process:
    """Runs a command on `text` to its end, or kills it and its children after `limit` seconds."""
    with tempfile.TemporaryFile() as source, tempfile.TemporaryFile() as errors:
        source.write(text.encode())
        source.seek(0)
        start = time.perf_counter()
        with subprocess.Popen(
            command, stdin=source, stdout=subprocess.PIPE, stderr=errors, process_group=0
        ) as child:
            killer = threading.Timer(limit, kill_tree, (child.pid,))
            killer.start()
            output = child.stdout.read() if child.stdout else b""
            killer.cancel()
            _, status, usage = os.wait4(child.pid, 0)
            seconds = time.perf_counter() - start
            child.returncode = os.waitstatus_to_exitcode(status)
        errors.seek(0)
        texts = output.decode(errors="replace"), errors.read().decode(errors="replace")
    return Process(*texts, child.returncode, seconds, usage.ru_maxrss / 1024)


def common_options(command: str, description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog=f"./dev {command}", description=description)
    parser.add_argument("paths", nargs="+", type=Path, metavar="FOLDER", help="folders or files")
    parser.add_argument("--timeout", type=float, default=10, help="seconds a file (default 10)")
    parser.add_argument("--memory", type=int, default=8000, help="MB a file (default 8000)")
    parser.add_argument("--jobs", type=int, default=1, help="files at a time (default 1)")
    parser.add_argument("--threads", help="passed on to realcert")
    parser.add_argument("--strategy", help="passed on to realcert")
    parser.add_argument("--strategy-file", help="passed on to realcert")
    parser.add_argument(
        "--part", choices=["tuning", "held-out"], help="every third file of a folder is held out"
    )
    parser.add_argument("--peers", action="store_true", help="run other solvers on each file too")
    parser.add_argument("--plot", type=Path, help="with --peers, draw a cactus plot into this SVG")
    parser.add_argument("--tsv", type=Path, help="also write a row for each file here")
    parser.add_argument("--bin", type=Path, default=ROOT / "build/bin", help="the executables")
    return parser


def is_held_out(file: Path) -> bool:
    return sorted(file.parent.glob("*.smt2")).index(file) % 3 == 2


def parse(parser: argparse.ArgumentParser) -> argparse.Namespace:
    """The options, with the chosen problems as `files`."""
    options = parser.parse_args()
    options.files = [
        file
        for path in options.paths
        for file in ([path] if path.is_file() else sorted(path.rglob("*.smt2")))
        if not options.part or is_held_out(file) == (options.part == "held-out")
    ]
    missing = [str(path) for path in options.paths if not path.exists()]
    if missing or not options.files:
        parser.error(f"no .smt2 files in {', '.join(missing or map(str, options.paths))}")
    if options.plot and not options.peers:
        parser.error("--plot needs --peers")
    return options


def solver_flags(options: argparse.Namespace) -> list[str]:
    names = ("timeout", "memory", "threads", "strategy", "strategy_file")
    given = ((name.replace("_", "-"), getattr(options, name)) for name in names)
    return [word for name, value in given if value for word in (f"--{name}", str(value))]


def for_each_file(measure: Callable[[Path], Result], options: argparse.Namespace) -> list[Result]:
    results = []
    with ThreadPoolExecutor(options.jobs) as pool:
        for result in pool.map(measure, options.files):
            results.append(result)
            if sys.stderr.isatty():
                print(f"{len(results)}/{len(options.files)}", end="\r", file=sys.stderr)
    return results


def print_table(rows: Sequence[Sequence[str]]) -> None:
    """In Markdown, as the manual has its tables, and aligned for a terminal."""
    widths = [max(4, *(len(row[i]) for row in rows)) for i in range(len(rows[0]))]
    rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]
    for name, *figures in [rows[0], rule, *rows[1:]]:
        cells = (figure.rjust(width) for figure, width in zip(figures, widths[1:], strict=True))
        print("|", " | ".join([name.ljust(widths[0]), *cells]), "|")


def write_tsv(path: Path, rows: Iterable[Iterable[object]]) -> None:
    with path.open("w", newline="") as out:
        csv.writer(out, delimiter="\t", lineterminator="\n").writerows(rows)


def write_records(path: Path, records: Sequence[object]) -> None:
    write_tsv(path, [vars(records[0]), *(vars(record).values() for record in records)])
