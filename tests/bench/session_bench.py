"""Times sessions over a common base, against the same questions with a reset before each."""

import argparse
import itertools
import random
import tempfile
from collections.abc import Callable
from pathlib import Path

import measuring

# The declarations with the base, and the assertions of each question.
Session = tuple[str, list[str]]


def number(value: int) -> str:
    return str(value) if value >= 0 else f"(- {-value})"


def reals(names: list[str]) -> str:
    return "".join(f"(declare-const {name} Real)" for name in names)


def chain(dice: random.Random) -> Session:
    """Differences of two among 1,000 ordered variables."""
    names = [f"x{i}" for i in range(1001)]
    links = (f"(assert (< (+ {x} {dice.randint(0, 3)}) {y}))" for x, y in itertools.pairwise(names))
    pairs = (dice.sample(names, 2) for _ in range(200))
    return reals(names) + "".join(links), [f"(< {x} (+ {y} 5))" for x, y in pairs]


def boxes(dice: random.Random, names: list[str], degree: int) -> Session:
    """Whether a box meets a random set inside a ball."""
    monomials = list(itertools.combinations_with_replacement(["1", *names], degree))

    def polynomial() -> str:
        chosen = dice.sample(monomials, 6)
        terms = (f"(* {number(dice.choice([-5, -2, -1, 1, 3]))} {' '.join(m)})" for m in chosen)
        return f"(+ {' '.join(terms)})"

    def box() -> str:
        ends = ((x, dice.randint(-6, 4)) for x in dice.sample(names, 2))
        sides = (f"(< {number(low)} (* 2 {x}) {number(low + 2)})" for x, low in ends)
        return f"(and {' '.join(sides)})"

    facts = [f"(< (+ {' '.join(f'(* {x} {x})' for x in names)}) 16)", f"(= {polynomial()} 0)"]
    facts += [f"(> {polynomial()} 0)" for _ in range(3)]
    return reals(names) + "".join(f"(assert {fact})" for fact in facts), [box() for _ in range(30)]


# Each with its number of sessions, and its strategy.
FAMILIES: list[tuple[str, Callable[[random.Random], Session], int, str]] = [
    ("1,000 linear assertions", chain, 1, "default"),
    ("cubics in 3 variables", lambda dice: boxes(dice, list("xyz"), 3), 10, "default"),
    ("the same, by `mcsat`", lambda dice: boxes(dice, list("xyz"), 3), 10, "mcsat"),
    ("quadrics in 4 variables", lambda dice: boxes(dice, list("xyzw"), 2), 10, "default"),
    ("the same, by `mcsat`", lambda dice: boxes(dice, list("xyzw"), 2), 10, "mcsat"),
]


def together(session: Session) -> str:
    return session[0] + "".join(f"(push 1)(assert {q})(check-sat)(pop 1)\n" for q in session[1])


def apart(session: Session) -> str:
    return "".join(f"{session[0]}(assert {q})(check-sat)(reset)\n" for q in session[1])


def measure(binaries: Path, strategy: str, script: str) -> tuple[float, float, int]:
    """The seconds, the certificate's kilobytes, and the questions without an answer."""
    with tempfile.TemporaryDirectory() as folder:
        problem, certificate = Path(folder, "p.smt2"), Path(folder, "c")
        problem.write_text(script)
        options = ["--timeout=2", f"--strategy={strategy}", f"--certificate={certificate}"]
        solved = measuring.run([binaries / "realcert", problem, *options], 600)
        checked = measuring.run([binaries / "realcert-check", certificate, problem], 600)
        unknown = solved.output.count("unknown")
        if checked.output.count("verified") != script.count("(check-sat)") - unknown:
            raise SystemExit(f"an answer was not verified: {checked.errors}")
        return solved.seconds, certificate.stat().st_size / 1000, unknown


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bin", type=Path, default=measuring.ROOT / "build/bin")
    options = parser.parse_args()
    rows = [["base", "questions", "seconds", "certificates, kB", "timeouts"]]
    for name, generate, count, strategy in FAMILIES:
        sessions = [generate(random.Random(seed)) for seed in range(count)]
        runs = [
            [measure(options.bin, strategy, way(session)) for session in sessions]
            for way in (together, apart)
        ]
        row = [name, str(sum(len(session[1]) for session in sessions))]
        for column, places in enumerate((2, 0, 0)):
            shared, alone = (f"{sum(one[column] for one in run):,.{places}f}" for run in runs)
            row.append(f"{shared} ({alone})")
        rows.append(row)
    measuring.print_table(rows)


if __name__ == "__main__":
    main()
