"""Puts `realcert` in the place of each `nlinarith` of some files of Mathlib, and counts the proofs.

It gets the same facts, less the hints about squares and products. LEAN_PATH must have the files'
imports and the package. A file imports those of the package's modules that do not rest on it.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

from measuring import ROOT, print_table

PACKAGE = ROOT / "frontends/lean"
PARTS = ["Real", "Casts", "Sets", "Norms", "Powers"]
IMPORT = re.compile(r"^(?:public )?(?:meta )?import (?:all )?([\w.]+)", re.MULTILINE)
HINT = re.compile(r"\(?(sq_nonneg|mul_self_nonneg|mul_pos|mul_nonneg|sq_abs|pow_two_nonneg)\b")
USE = re.compile(r"\bnlinarith\b!?( only\b)?")


@cache
def imports_of(root: str, mathlib: Path) -> set[str]:
    """With the module itself, and all that those import."""
    found, pending = set(), [root]
    while pending:
        module = pending.pop()
        folder = mathlib if module.startswith("Mathlib") else PACKAGE
        path = folder / f"{module.replace('.', '/')}.lean"
        if module not in found and path.exists():
            found.add(module)
            pending += IMPORT.findall(re.sub(r"(?s)/-.*?-/", "", path.read_text()))
    return found


def bracketed(text: str, start: int) -> tuple[list[str], int]:
    """The members of a list that follows, and where it ends."""
    opening = re.compile(r"\s*\[").match(text, start)
    if not opening:
        return [], start
    members, depth = [""], 0
    for end in range(opening.end(), len(text)):
        depth += (text[end] in "([⟨{") - (text[end] in ")]⟩}")
        if depth < 0:
            break
        if text[end] == "," and depth == 0:
            members.append("")
        else:
            members[-1] += text[end]
    return [" ".join(member.split()) for member in members], end + 1


def replaced(text: str) -> tuple[str, list[int]]:
    """Each use reports its line and its outcome, and then proves the goal as before."""
    pieces, lines, done = [], [], 0
    for use in USE.finditer(text):
        before = text[: use.start()]
        if "--" in before.rpartition("\n")[2] or before.count("/-") > before.count("-/"):
            continue
        facts, end = bracketed(text, use.end())
        lines.append(before.count("\n") + 1)
        kept = ", ".join(fact for fact in facts if not HINT.match(fact))
        own = f"realcert{use[1] or ''} [{kept}]"
        original = " ".join(text[use.start() : end].split())
        pieces += [text[done : use.start()], f"compare_with {len(lines) - 1} ({own}) ({original})"]
        done = end
    # The file ends with the last declaration that has one.
    return "".join(pieces) + re.split(r"\n\n(?=\S)", text[done:])[0] + "\n", lines


COMPARISON = """
open Lean Elab Tactic in
elab "compare_with " n:num " (" own:tactic ")" " (" original:tactic ")" : tactic => do
  let saved ← saveState
  let outcome ← tryCatchRuntimeEx (do withoutRecover (evalTactic own); pure "proved")
    fun error => return (← error.toMessageData.toString).replace "\\n" "; "
  if outcome != "proved" then saved.restore; evalTactic original
  logInfo s!"USE {n.getNat} {outcome}"
"""


def outcomes(module: str, options: argparse.Namespace) -> list[tuple[str, str]]:
    text, lines = replaced((options.mathlib / f"{module.replace('.', '/')}.lean").read_text())
    parts = [f"Realcert.{part}" for part in PARTS]
    parts = [part for part in parts if module not in imports_of(part, options.mathlib)]
    header_end = list(IMPORT.finditer(text[: text.index("/-!")]))[-1].end()
    header_end = text.index("\n", header_end) + 1
    added = "".join(f"public import {part}\n" for part in ["RealcertCore", *parts])
    added += f"{COMPARISON}set_option realcert.timeout {options.timeout}\n"
    with tempfile.NamedTemporaryFile("w", suffix=".lean") as file:
        file.write(text[:header_end] + added + text[header_end:])
        file.flush()
        output = subprocess.run(
            ["lean", "-DautoImplicit=false", "-DmaxSynthPendingDepth=3", file.name],
            env={"REALCERT": str(ROOT / "build/bin/realcert"), **os.environ},
            capture_output=True,
            text=True,
        ).stdout
    errors = re.findall(r"error.*", output)
    results = []
    for number, line in enumerate(lines):
        found = re.findall(rf"USE {number} (.*)", output) or errors or ["not reached"]
        failures = [outcome for outcome in found if outcome != "proved"] + errors
        results.append((f"{module}:{line}", failures[0] if failures else "proved"))
    return results


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("mathlib", type=Path, help="the folder that has Mathlib/")
    parser.add_argument("modules", nargs="+")
    parser.add_argument("--timeout", type=int, default=10)
    options = parser.parse_args()
    results = []
    for module in options.modules:
        for place, outcome in outcomes(module, options):
            results.append(outcome)
            print(f"{place}\t{outcome[:400]}", flush=True)
    print_table([["uses", "proved"], [str(len(results)), str(results.count("proved"))]])
    return 0


if __name__ == "__main__":
    sys.exit(main())
