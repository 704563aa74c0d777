"""Times CAD on seeded random systems: incremental steps, theatres, and beside QEPCAD B."""

import argparse
import itertools
import json
import random
import re
import subprocess
import time
from pathlib import Path

from measuring import print_table

# Variables, polynomials, total degree, and terms.
Shape = tuple[int, int, int, int]
INCREMENTAL: list[Shape] = [(2, n, 3, 4) for n in (3, 6, 12)] + [(3, n, 2, 3) for n in (3, 5, 7)]
FULL: list[Shape] = [
    (2, 3, 4, 5),
    (2, 6, 3, 5),
    (2, 2, 8, 6),
    (3, 3, 2, 4),
    (3, 4, 2, 4),
    (4, 3, 2, 3),
]


OPEN: list[Shape] = [(3, 6, 2, 4), (3, 4, 3, 4), (4, 4, 2, 3)]


def system(shape: Shape, seed: int) -> list[str]:
    variables, count, degree, terms = shape
    rng = random.Random(f"{shape} {seed}")

    def term(size: int) -> str:
        factors = [rng.choice("xyzw"[:variables]) for _ in range(size)]
        return f"{rng.choice('+-')} " + "*".join([str(rng.randint(1, 9)), *factors])

    def polynomial() -> str:
        sizes = [degree, *(rng.randint(1, degree) for _ in range(terms - 2)), 0]
        return " ".join(term(size) for size in sizes).removeprefix("+ ")

    return [polynomial() for _ in range(count)]


def conjunction(polynomials: list[str]) -> str:
    return " and ".join(f"{p} > 0" for p in polynomials)


def time_last_addition(realcert: str, order: str, additions: list[list[str]]) -> tuple[float, str]:
    """The seconds that the last one takes, and the counts of cells after it."""
    command = [realcert, "cad", "--interactive", "--order", order]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as run:
        assert run.stdin and run.stdout
        for polynomials in additions:
            start = time.perf_counter()
            print("add", conjunction(polynomials or ["1"]), file=run.stdin, flush=True)
            report = [run.stdout.readline() for _ in range(3)]
            seconds = time.perf_counter() - start
    return seconds, report[0]


def incremental(realcert: str, systems: int) -> None:
    rows = [
        [
            "variables",
            "polynomials",
            "all but the last, s",
            "adding it, s",
            "recomputing, s",
            "saving",
        ]
    ]
    for shape in INCREMENTAL:
        order = ",".join("xyzw"[: shape[0]])
        before = step = whole = 0.0
        for seed in range(systems):
            polynomials = system(shape, seed)
            before += time_last_addition(realcert, order, [[], polynomials[:-1]])[0]
            seconds, cells = time_last_addition(
                realcert, order, [polynomials[:-1], polynomials[-1:]]
            )
            step += seconds
            seconds, expected = time_last_addition(realcert, order, [[], polynomials])
            whole += seconds
            if cells != expected:
                raise SystemExit(f"the decompositions differ for {polynomials}")
        times = (f"{seconds:.3f}" for seconds in (before, step, whole))
        rows.append([*map(str, shape[:2]), *times, f"{1 - step / whole:.0%}"])
    print_table(rows)


def timed(command: list[str], text: str, limit: float) -> tuple[float, str]:
    start = time.perf_counter()
    try:
        done = subprocess.run(
            command, input=text, capture_output=True, text=True, timeout=limit, check=False
        )
    except subprocess.TimeoutExpired:
        return limit, ""
    return time.perf_counter() - start, done.stdout


def run_qepcad(order: str, polynomials: list[str], limit: float) -> tuple[float, int | None]:
    """Builds the full CAD, and stops before the solution formula."""
    formula = " /\\ ".join(f"{p.replace('*', ' ')} > 0" for p in polynomials)
    script = f"[]\n({order})\n{order.count(',') + 1}\n[{formula}].\nfull-cad\ngo\ngo\ngo\n"
    seconds, output = timed(["qepcad", "+N20000000"], script + "d-fpc-stat\nquit\n", limit)
    counts = re.search(r"^total\s+\d+\s+\d+\s+(\d+)", output, re.MULTILINE)
    return seconds, int(counts[1]) if counts else None


def full(realcert: str, systems: int, limit: float) -> None:
    print(f"QEPCAD B takes {run_qepcad('x', ['x'], limit)[0]:.3f} s to start")
    rows = [
        [
            "variables",
            "polynomials",
            "degree",
            "systems",
            "realcert s",
            "cells",
            "QEPCAD B s",
            "cells",
        ]
    ]
    for shape in FULL:
        order = ",".join("xyzw"[: shape[0]])
        pairs, failures = [], [0, 0]
        for seed in range(systems):
            polynomials = system(shape, seed)
            command = [realcert, "cad", "-", "--order", order, "--json", "--counts"]
            seconds, output = timed(command, conjunction(polynomials), limit)
            other_seconds, other_cells = run_qepcad(order, polynomials, limit)
            failures = [failures[0] + (not output), failures[1] + (other_cells is None)]
            if output and other_cells is not None:
                pairs.append((seconds, json.loads(output)["kept"][-1], other_seconds, other_cells))
        sums = [f"{sum(pair[i] for pair in pairs):,.{0 if i % 2 else 2}f}" for i in range(4)]
        rows.append([*map(str, shape[:3]), str(len(pairs)), *sums])
        if any(failures):
            print(f"{shape[:3]}: realcert misses {failures[0]}, and QEPCAD B {failures[1]}")
    print_table(rows)


def in_a_ball(seed: int) -> str:
    """Quadrics that are positive at the origin, so that some cell of the small ball is true."""
    quadrics = [re.sub(r"- (\d+)$", r"+ \1", p) for p in system((3, 4, 2, 4), seed)]
    return conjunction(["1 - 100*(x^2 + y^2 + z^2)", *quadrics])


def theatres(realcert: str, systems: int, limit: float) -> None:
    modes = [["--theatre", name] for name in ("intervals", "deep", "graded")]
    modes = [[], *modes, ["--prune"], ["--theatre", "graded", "--prune"]]
    table = [[f"`{' '.join(mode)}`" if mode else "no theatre"] for mode in modes]

    def of_shapes(shapes: list[Shape]) -> list[tuple[int, str]]:
        pairs = itertools.product(shapes, range(systems))
        return [(shape[0], conjunction(system(shape, seed))) for shape, seed in pairs]

    families: dict[str, tuple[list[str], list[tuple[int, str]]]] = {
        "full": ([], of_shapes(FULL[3:])),
        "open": (["--open"], of_shapes(OPEN)),
        "ball": ([], [(3, in_a_ball(seed)) for seed in range(systems)]),
    }
    for name, (flags, problems) in families.items():
        rows = []
        for variables, formula in problems:
            command = [realcert, "cad", "-", "--json", "--counts", "--partial", *flags]
            command += ["--order", ",".join("xyzw"[:variables])]
            rows.append([timed(command + mode, formula, limit) for mode in modes])
        ended = [row for row in rows if all(output for _, output in row)]
        print(f"{name}: {len(ended)} of {len(rows)} end in every mode")
        for i, line in enumerate(table):
            cells = sum(
                level["cells"] for row in ended for level in json.loads(row[i][1])["levels"]
            )
            seconds = sum(row[i][0] for row in ended)
            line += [f"{cells:,}", f"{seconds:.1f}"]
    header = [title for name in families for title in (f"{name}: cells", "s")]
    print_table([["mode", *header], *table])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["incremental", "theatres", "qepcad"])
    parser.add_argument("--systems", type=int, default=10, help="of each shape (default 10)")
    parser.add_argument("--timeout", type=float, default=10, help="seconds a system (default 10)")
    parser.add_argument("--bin", type=Path, default=Path(__file__).parents[2] / "build/bin")
    options = parser.parse_args()
    realcert = str(options.bin / "realcert")
    if options.what == "incremental":
        incremental(realcert, options.systems)
    elif options.what == "theatres":
        theatres(realcert, options.systems, options.timeout)
    else:
        full(realcert, options.systems, options.timeout)


if __name__ == "__main__":
    main()
