"""Measures how soon limits take hold, what a refusal costs, and how long inputs scale."""

import argparse
import signal
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from measuring import ROOT, print_table, run

REALS = "".join(f"(declare-const {x} Real)" for x in "xyzwabcd")
CAP = ["prlimit", "--as=4000000000"]


def asking(*formulas: str) -> str:
    return REALS + "".join(f"(assert {formula})" for formula in formulas) + "(check-sat)"


def lets(step: str, count: int) -> str:
    return "(let ((y x)) " + f"(let ((y {step})) " * count + "(< y x)" + ")" * (count + 1)


RESULTANT = asking("(= (+ (^ (+ x y z w 1) 14) (* (^ x 14) y) (* (^ y 14) z) (^ w 13)) 0)")
PRODUCT = asking("(= (* (^ (+ x y z w 1) 17) (^ (+ a b c d 1) 17)) 0)")
TOWER = "a^5+a = 3 and b^5+b = a and c^5+c = b and d^5+d = c and e^5+e = d and f^5+f = e"
ENDLESS: dict[str, tuple[list[str], str]] = {
    "one discriminant": (["--strategy=cad"], RESULTANT),
    "one product": ([], PRODUCT),
    "one factorisation": ([], asking("(< (^ (+ x 2) 10000) 1)")),
    "two threads": (["--strategy=cad", "--threads=2"], RESULTANT),
    "cad": (["cad", "-"], RESULTANT),
    "qe": (["qe", "-"], PRODUCT),
    "tactic": (["tactic", "--to=hol-light"], PRODUCT),
    "checking": (["prove", "-", "--check", "--strategy=mcsat"], "x^400 + 2*(1000*x - 1)^2 > 0"),
    "exact values": (["prove", "-", "--strategy=mcsat"], f"not ({TOWER})"),
}
REFUSED: dict[str, Callable[[], str]] = {
    "five million parentheses": lambda: asking("(" * 5_000_000 + ")" * 5_000_000),
    "exponent 99999999999": lambda: asking("(> (^ (+ x 2) 99999999999) 0)"),
    "100 squarings by let": lambda: asking(lets("(* y y)", 100)),
    "numeral of 20 million digits": lambda: asking(f"(< x {'9' * 20_000_000})"),
    "60 doublings by define-fun": lambda: (
        "(define-fun f0 ((x Real)) Real (abs x))"
        + "".join(f"(define-fun f{i + 1} ((x Real)) Real (f{i} (f{i} x)))" for i in range(60))
        + asking("(> (f60 x) 0)")
    ),
    "command of 11 million parts": lambda: asking(f"(> (+ {'x ' * 11_000_000}) 0)"),
}
LONG: dict[str, Callable[[int], str]] = {
    "nested lets": lambda count: asking(lets("(+ y 1)", count)),
    "assertions": lambda count: asking(*(f"(> x {i})" for i in range(count))),
}


def reaction(command: list[str | Path], text: str, due: Callable[[int], bool], stop: bool) -> float:
    """The seconds from the moment at which `due(pid)` holds to the end of the process."""
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=quiet, stderr=quiet) as child:
        assert child.stdin is not None
        child.stdin.write(text.encode())
        child.stdin.close()
        while child.poll() is None and not due(child.pid):
            time.sleep(0.001)
        start = time.perf_counter()
        if stop:
            child.send_signal(signal.SIGINT)
        child.wait()
        return time.perf_counter() - start


def time_limits(solver: Path, folders: list[Path]) -> None:
    rows = [["stopped in", "seconds past the limit"]]
    for name, (arguments, text) in ENDLESS.items():
        done = run([solver, *arguments, "--timeout=1"], 30, text)
        rows.append([name, f"{done.seconds - 1:.2f}"])
    files = [file for folder in folders for file in sorted(folder.rglob("*.smt2"))]
    runs = [run([solver, file, "--timeout=0.1"], 30) for file in files]
    late = [done.seconds - 0.1 for done in runs if done.errors.count("timeout") == 1]
    if late:
        rows.append([f"the latest of {len(late)} files", f"{max(late):.2f}"])

    def over_limit(pid: int) -> bool:
        try:
            lists = Path(f"/proc/{pid}/task").glob("*/children")
            family = [str(pid), *(child for one in lists for child in one.read_text().split())]
            pages = sum(int(Path(f"/proc/{one}/statm").read_text().split()[1]) for one in family)
        except OSError:
            return False
        return pages * 4096 >= 500 << 20

    memory = reaction([solver, "--memory=500"], PRODUCT, over_limit, False)
    rows.append(["one product, at --memory 500", f"{memory:.2f}"])
    rows.append(["one product, at Ctrl-C", f"{reaction([solver], PRODUCT, over_limit, True):.2f}"])
    print_table(rows)


def solve_and_check(binaries: Path, script: str) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        problem, certificate = Path(folder, "p.smt2"), Path(folder, "c")
        problem.write_text(script)
        solved = run([*CAP, binaries / "realcert", problem, "--certificate", certificate], 60)
        checked = run([*CAP, binaries / "realcert-check", certificate, problem], 60)
    figures = [f"{done.seconds:.2f} s, {done.megabytes:.0f} MB" for done in (solved, checked)]
    return [solved.output.split()[-1], *figures, str(checked.status)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, help="problems to stop after 0.1 s")
    parser.add_argument("--bin", type=Path, default=ROOT / "build/bin")
    options = parser.parse_args()
    time_limits(options.bin / "realcert", options.folders)
    rows = [["under a cap of 4 GB", "answer", "solver", "checker", "its status"]]
    for name, make in LONG.items():
        for count in (25_000, 50_000, 100_000):
            rows.append([f"{count} {name}", *solve_and_check(options.bin, make(count))])
    rows += [[name, *solve_and_check(options.bin, make())] for name, make in REFUSED.items()]
    print()
    print_table(rows)


if __name__ == "__main__":
    main()
