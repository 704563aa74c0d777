"""Checks the direction of includes: includes.py [ROOT]. docs/architecture.md has the same table."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

ALGEBRA = [f"kernel/algebra/{part}" for part in ("numbers", "polynomials", "roots", "matrices")]
SOLVER = [
    "kernel/support",
    *ALGEBRA,
    "kernel/logic",
    "kernel/cells",
    "certs/stream",
    "kernel/sat",
    "kernel/methods",
    "kernel/engines",
    "kernel/qe",
    "kernel/theories",
    "kernel/strategy",
    "kernel/optimise",
]
REPLAY = [f"certs/replay/{part}" for part in ("calculus", "cells", "lowering")]
BELOW_REPLAY = ["certs/checker", "certs/join", "kernel/support", *ALGEBRA, "kernel/logic"]
BELOW_WAYS_IN = ["kernel", "certs", "frontends/text", "frontends/driver"]
WAYS_IN = [f"frontends/{part}" for part in ("smtlib", "infix", "cad", "assistants")]


def stacked(folders: list[str], below: list[str]) -> dict[str, list[str]]:
    """Each folder may include those before it."""
    return {folder: below + folders[:i] for i, folder in enumerate(folders)}


# What each folder may include, besides itself. The first folder that holds a file counts.
FOLDERS = {
    **stacked(SOLVER, []),
    "certs/checker": [],
    "certs/audit": ["certs/checker", "certs/join"],
    "certs/join": ["certs/checker"],
    **stacked(REPLAY, BELOW_REPLAY),
    "certs/replay/hol_light": BELOW_REPLAY + REPLAY,
    **stacked(["certs/replay/lean_core", "certs/replay/lean"], BELOW_REPLAY + REPLAY),
    **stacked(["frontends/text", "frontends/driver"], ["kernel", "certs"]),
    **stacked(WAYS_IN, BELOW_WAYS_IN),
    "frontends/cli": BELOW_WAYS_IN + WAYS_IN,
    "frontends/api/include": ["realcert"],
    "frontends/api": [*BELOW_WAYS_IN, *WAYS_IN, "realcert"],
    "frontends/python": [*BELOW_WAYS_IN, *WAYS_IN, "frontends/api", "realcert"],
    "examples/api": ["realcert"],
}

# Where each header that is not of the C++ standard library may be included, by how its name starts.
LIBRARIES = {
    "gmp": ["certs/checker", "kernel/algebra"],
    "flint/": ["kernel/algebra"],
    "arb": ["kernel/algebra"],
    "Eigen/": ["kernel/algebra"],
    "CLI/": ["frontends"],
    "pybind11/": ["frontends/python"],
    "nlohmann/": ["certs/audit", "frontends"],
    "realcert/": ["examples/api"],
    "": ["kernel", "certs/stream", "certs/audit", "certs/replay", "frontends"],
}


def is_allowed(folder: str, header: str, quoted: bool) -> bool:
    if quoted:
        generated = header.endswith(".inc") and folder in ("certs/audit", "certs/replay/hol_light")
        inside = any(header.startswith(f"{other}/") for other in [folder, *FOLDERS[folder]])
        return generated or (inside and ".." not in header)
    if re.fullmatch("[a-z_]+", header):
        return True
    if header.startswith(("kernel/", "certs/", "frontends/", "tests/")):
        return False
    users = next(users for name, users in LIBRARIES.items() if header.startswith(name))
    return folder != "frontends/api/include" and folder.startswith(tuple(users))


def faults(root: Path) -> Iterator[str]:
    for top in ("kernel", "certs", "frontends", "examples/api"):
        for path in sorted((root / top).rglob("*.[ch]pp")):
            name = path.relative_to(root).as_posix()
            folder = next((folder for folder in FOLDERS if name.startswith(f"{folder}/")), None)
            if folder is None:
                yield f"{name}: its folder has no place in the order"
                continue
            for number, line in enumerate(path.read_text().splitlines(), 1):
                found = re.match(r'\s*#\s*include\s*(["<])([^">]+)', line)
                if found and not is_allowed(folder, found[2], found[1] == '"'):
                    yield f"{name}:{number}: {folder} may not include {found[2]}"


if __name__ == "__main__":
    report = list(faults(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parents[2]))
    sys.exit("\n".join(report) or None)
