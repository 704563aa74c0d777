"""Solves each problem whole, and then by split, batch and join. Both ways end with the checker.

Without files, the problems are generated.
"""

import argparse
import random
import sys
import tempfile
from pathlib import Path

import measuring
from scaling_bench import apply, script, steps


def pigeons(size: int) -> str:
    """One distinct number more than the polynomial has roots."""
    names = [f"x{i}" for i in range(size + 1)]
    facts = [apply("or", (f"(= (* {x} {x} {x}) {k**3})" for k in range(size))) for x in names]
    return script(names, [*facts, apply("distinct", names)], "unsat")


def bilinear(size: int) -> str:
    """Random clauses of two bilinear atoms, too many to have a solution."""
    dice = random.Random(size)
    names = [f"x{i}" for i in range(size)]

    def atom() -> str:
        x, y, z = dice.sample(names, 3)
        return f"({dice.choice('<>')} (* {x} {y}) (+ {z} {dice.randint(0, 3)}))"

    return script(names, [apply("or", [atom(), atom()]) for _ in range(20 * size)], "unknown")


GENERATED = [(pigeons, 10), (pigeons, 11), (bilinear, 10), (bilinear, 11), (steps, 150)]


def measure(file: Path, options: argparse.Namespace) -> list[str]:
    def run(*words: str | Path) -> measuring.Process:
        return measuring.run([options.bin / "realcert", *words], 100 * options.timeout)

    limit = f"--timeout={options.timeout}"
    whole = run(file, "--check", limit)
    with tempfile.TemporaryDirectory() as folder:
        split = run(
            "split", file, f"--parts={options.parts}", "--by", options.by, "--output", folder
        )
        batch = run("batch", folder, f"--jobs={options.jobs}", limit)
        join = run("join", folder)
        if split.status != 0 or join.status not in (0, 4):
            sys.exit(split.errors + join.errors)
        first = "whole" if (Path(folder) / "original.cert").exists() else "parts"
    answers = whole.output.strip(), join.output.strip()
    if sorted(answers) == ["sat", "unsat"]:
        sys.exit(f"the answers differ: {file}")
    total = split.seconds + batch.seconds + join.seconds
    figures = whole.seconds, split.seconds, batch.seconds, join.seconds, whole.seconds / total
    return [
        file.stem + (" (open)" if "unknown" in answers else ""),
        *(f"{figure:.2f}" for figure in figures),
        first,
    ]


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev bench-split", description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE")
    parser.add_argument("--parts", type=int, default=8, help="default 8")
    parser.add_argument("--by", default="cubes", help="passed on to split")
    parser.add_argument("--jobs", type=int, default=2, help="workers (default 2)")
    parser.add_argument("--timeout", type=float, default=60, help="seconds a part (default 60)")
    parser.add_argument("--bin", type=Path, default=measuring.ROOT / "build/bin")
    options = parser.parse_args()
    header = "problem,whole,split,batch,join,speed-up,answered by"
    with tempfile.TemporaryDirectory() as scratch:
        for family, size in [] if options.files else GENERATED:
            options.files.append(Path(scratch) / f"{family.__name__}-{size}.smt2")
            options.files[-1].write_text(family(size))
        measuring.print_table([header.split(","), *(measure(f, options) for f in options.files)])


if __name__ == "__main__":
    main()
