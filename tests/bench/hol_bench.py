"""States each SMT-LIB file under some folders as a HOL Light goal, and times a procedure on it.

The goal says that the assertions cannot all hold. Files whose status is sat are left out.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
from fractions import Fraction
from functools import reduce
from itertools import combinations, pairwise
from pathlib import Path

from measuring import ROOT, print_table
from sexpr import Tree, pairs, read

INFIXES = {"and": "/\\", "or": "\\/", "=>": "==>", "+": "+", "*": "*"}

MEASURE = """
let measure name goal =
  let start = Unix.gettimeofday() and before = axioms() in
  let status =
    try let th = PROCEDURE goal in
        if concl th = goal && hyp th = [] && axioms() = before then "proved" else "WRONG"
    with Failure reason -> String.map (fun c -> if c = '\\n' then ' ' else c) reason in
  Printf.printf "\\nRESULT\\t%s\\t%.3f\\t%s\\n%!" name (Unix.gettimeofday() -. start) status;;
"""


def bind(declarations: Tree, scope: dict[str, str]) -> str:
    """Adds the variables to the scope, and returns them with their types."""
    names: list[str] = []
    for name, sort in pairs(declarations):
        names.append(f"(x{len(names)}_{len(scope)}:{str(sort).lower()})")
        scope[name] = names[-1]
    return " ".join(names)


def apply(head: str, parts: list[str]) -> str:
    if head in INFIXES:
        return "(" + f" {INFIXES[head]} ".join(parts) + ")"
    if head in ("-", "/") and len(parts) > 1:
        return reduce(lambda a, b: f"({a} {head} {b})", parts)
    if head in ("<", "<=", ">", ">=", "="):
        return apply("and", [f"({a} {head} {b})" for a, b in pairwise(parts)])
    if head in ("distinct", "xor"):
        return apply("and", [f"~({a} = {b})" for a, b in combinations(parts, 2)])
    if head == "ite":
        return "(if {} then {} else {})".format(*parts)
    if head == "^":
        return f"({parts[0]} pow {parts[1].strip('(&)')})"
    return f"({dict([('-', '--'), ('not', '~')]).get(head, head)} {parts[0]})"


def term(tree: Tree, scope: dict[str, str]) -> str:
    if isinstance(tree, str):
        if tree.strip("|") in scope:
            return scope[tree.strip("|")]
        value = Fraction(tree)
        whole = f"(&{value.numerator})"
        return whole if value.denominator == 1 else f"({whole} / &{value.denominator})"
    head, *arguments = tree
    inner = dict(scope)
    if head == "let":
        inner.update({name: term(value, scope) for name, value in pairs(arguments[0])})
        return term(arguments[1], inner)
    if head in ("forall", "exists"):
        variables = bind(arguments[0], inner)
        return f"({'!' if head == 'forall' else '?'}{variables}. {term(arguments[1], inner)})"
    return apply(str(head), [term(argument, scope) for argument in arguments])


def goal(script: str) -> str:
    commands = read(script)
    scope = {"true": "T", "false": "F"}
    variables = bind([c[1:] for c in commands if str(c[0]).startswith("declare-")], scope)
    last, *others = reversed([c[1] for c in commands if c[0] == "assert"])
    claim = term(last[1] if last[0] == "not" else ["not", last], scope)
    if others:
        claim = f"{term(['and', *reversed(others)], scope)} ==> {claim}"
    return f"!{variables}. {claim}" if variables else claim


def program(files: list[Path], options: argparse.Namespace) -> str:
    lines = [f'needs "{ROOT}/frontends/hol_light/realcert.ml";;', "prioritize_real();;"]
    lines.append(f"realcert_timeout := {options.timeout};;")
    lines.append(f'realcert_strategy := "{options.strategy}";;')
    lines.append(MEASURE.replace("PROCEDURE", "REALCERT"))
    for file in files:
        script = file.read_text()
        if ":status sat" not in script:
            lines.append(f'measure "{file.parent.name}/{file.stem}" `{goal(script)}`;;')
    return "\n".join(lines) + "\n"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path, help="folders, or single files")
    parser.add_argument("--timeout", type=float, default=20.0)
    parser.add_argument("--strategy", default="")
    parser.add_argument("--script", action="store_true", help="only print the HOL Light script")
    options = parser.parse_args()
    files = [f for p in options.paths for f in ([p] if p.is_file() else sorted(p.rglob("*.smt2")))]
    text = program(files, options)
    if options.script:
        print(text)
        return 0
    with tempfile.NamedTemporaryFile("w", suffix=".ml") as script:
        script.write(text)
        script.flush()
        output = subprocess.run(
            ["hol-light"],
            input=f'loadt "{script.name}";;\n',
            env={"REALCERT": str(ROOT / "build/bin/realcert"), **os.environ},
            capture_output=True,
            text=True,
            check=True,
        ).stdout
    rows = [line.split("\t")[1:] for line in output.splitlines() if line.startswith("RESULT\t")]
    for row in rows:
        print("\t".join(row))
    times = [float(seconds) for _, seconds, status in rows if status == "proved"]
    goals = text.count('\nmeasure "')
    figures = [f"{figure(times or [0]):.2f} s" for figure in (statistics.median, max)]
    header = ["goals", "limit", "theorems", "median", "slowest"]
    print_table([header, [str(goals), f"{options.timeout:g} s", str(len(times)), *figures]])
    return 0 if len(rows) == goals and all(row[2] != "WRONG" for row in rows) else 1


if __name__ == "__main__":
    sys.exit(main())
