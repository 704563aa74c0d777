"""Solves and checks generated problems of growing size, and prints their time and memory."""

import argparse
import random
import sys
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

import bench
import measuring


def script(names: Iterable[str], assertions: Iterable[str], status: str) -> str:
    lines = [f"(set-info :status {status})"]
    lines += [f"(declare-const {name} Real)" for name in names]
    lines += [f"(assert {assertion})" for assertion in assertions]
    return "\n".join([*lines, "(check-sat)\n"])


def apply(operator: str, arguments: Iterable[str]) -> str:
    return f"({operator} {' '.join(arguments)})"


def ball(size: int) -> str:
    """The unit ball misses the points whose product is over 1."""
    names = [f"x{i}" for i in range(size)]
    squares = apply("+", (f"(* {x} {x})" for x in names))
    return script(names, [f"(< {squares} 1)", f"(> {apply('*', names)} 1)"], "unsat")


def spheres(size: int) -> str:
    """Points on the unit sphere of five dimensions, at least 1 apart."""
    points = [[f"x{i}_{k}" for k in range(5)] for i in range(size // 5)]

    def dot(a: list[str], b: list[str]) -> str:
        return apply("+", (f"(* {x} {y})" for x, y in zip(a, b, strict=True)))

    facts = [f"(= {dot(p, p)} 1)" for p in points]
    facts += [f"(<= {dot(p, q)} 0.5)" for i, p in enumerate(points) for q in points[:i]]
    return script((x for p in points for x in p), facts, "sat")


def dense(dice: random.Random, degree: int, names: list[str]) -> str:
    """A polynomial with every monomial up to the degree."""
    if not names:
        return apply(dice.choice("+-"), ["0", str(dice.randint(1, 99))])
    parts = (dense(dice, degree - i, names[1:]) for i in range(degree + 1))
    return apply("+", ["0", *(f"(* (^ {names[0]} {i}) {p})" for i, p in enumerate(parts))])


def line(size: int) -> str:
    """A root of one random polynomial at which another is not zero."""
    dice = random.Random(size)
    first, second = dense(dice, size + 1 - size % 2, ["x"]), dense(dice, size, ["x"])
    return script("x", [f"(= {first} 0)", f"(distinct {second} 0)"], "sat")


def curves(size: int) -> str:
    """A common point of two random plane curves."""
    dice = random.Random(size)
    facts = [f"(= {dense(dice, size, ['x', 'y'])} 0)" for _ in range(2)]
    return script("xy", facts, "unknown")


def steps(size: int) -> str:
    """A system that takes one of two nonlinear steps each time, and never gets below 1."""
    names = [f"x{i}" for i in range(size + 1)]
    facts = [
        f"(or (>= {y} (* {x} {x})) (and (> {x} 2) (= (* 2 {y}) {x})))"
        for x, y in zip(names, names[1:], strict=False)
    ]
    return script(names, ["(>= x0 1)", *facts, f"(< {names[-1]} 1)"], "unsat")


def clauses(size: int) -> str:
    """Random clauses of three bilinear atoms, with a quarter as many variables and a solution."""
    dice = random.Random(size)
    point = {f"x{i}": dice.randint(-9, 9) for i in range(size // 4)}
    names = list(point)
    facts: list[str] = []
    while len(facts) < size:
        triples = [(dice.sample(names, 3), dice.choice([-1, 1])) for _ in range(3)]
        if any(side * (point[x] * point[y] - point[z]) > 0 for (x, y, z), side in triples):
            atoms = (f"({'>' if side > 0 else '<'} (* {x} {y}) {z})" for (x, y, z), side in triples)
            facts.append(apply("or", atoms))
    return script(names, facts, "sat")


# Each with what its size counts, and the usual size.
FAMILIES: list[tuple[Callable[[int], str], str, int]] = [
    (ball, "{} variables", 10),
    (spheres, "{} variables", 15),
    (line, "degree {}", 20),
    (curves, "degree {}", 3),
    (steps, "{} clauses", 20),
    (clauses, "{} clauses", 1000),
]


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev bench-scaling", description=__doc__)
    parser.add_argument("--timeout", type=float, default=60, help="seconds a problem (default 60)")
    parser.add_argument("--bin", type=Path, default=measuring.ROOT / "build/bin")
    parser.set_defaults(memory=8000, threads=None, strategy=None, strategy_file=None)
    options = parser.parse_args()
    rows = [["problem", "usual size", "at that size", "twice", "five times", "ten times"]]
    faults = 0
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch) / "problem.smt2"
        for generate, unit, usual in FAMILIES:
            rows.append([str(generate.__doc__).removesuffix("."), unit.format(usual)])
            for size in (usual, 2 * usual, 5 * usual, 10 * usual):
                file.write_text(generate(size))
                found = bench.measure(file, options, {})
                faults += found.wrong or found.rejected
                time = f"{found.solve_seconds:.2f}" if found.solved else f"over {options.timeout:g}"
                figures = f"{time} s, {found.megabytes:.0f} MB"
                rows[-1].append("FAULT" if found.wrong or found.rejected else figures)
    measuring.print_table(rows)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
