"""Runs Lean on a text, with the core package in reach."""

import functools
import os
import re
import subprocess
from pathlib import Path

from measuring import ROOT, Process, run

CORE = ROOT / "frontends/lean/core"
STANDARD_AXIOMS = {"propext", "Classical.choice", "Quot.sound"}
# The start of a theorem about any complete field.
OVER_THE_CORE = "{R : Type} [Realcert.CompleteField R]"


@functools.cache
def launcher() -> list[str]:
    """A `LEAN_PATH` that is set already, as by `lake env`, is kept."""
    query = ["lake", "env", "sh", "-c", 'lean --print-prefix; echo "$LEAN_PATH"']
    prefix, path = subprocess.check_output(query, cwd=CORE, text=True).splitlines()
    return ["env", f"LEAN_PATH={os.environ.get('LEAN_PATH', path)}", f"{prefix}/bin/lean"]


def compile_text(text: str, solver: Path | str, limit: float = 600) -> Process:
    env, *rest = launcher()
    return run([env, f"REALCERT={solver}", *rest, "--stdin"], limit, text)


def axioms(output: str) -> list[set[str]]:
    """For each `#print axioms`."""
    found = re.findall(r"does not depend on any axioms|depends on axioms: \[([^\]]*)\]", output)
    return [set(re.findall(r"[\w.]+", names)) for names in found]


def is_accepted(done: Process, theorems: int = 1) -> bool:
    """Whether it has so many theorems, each with `#print axioms`, and none with another axiom."""
    used = axioms(done.output)
    return (
        done.status == 0 and len(used) == theorems and all(own <= STANDARD_AXIOMS for own in used)
    )
