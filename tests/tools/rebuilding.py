"""Builds a few files again, in another way, and links them in front of the usual build."""

import re
import shlex
import subprocess
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from measuring import ROOT

BUILD = ROOT / "build"


def checker_sources(root: Path = ROOT) -> list[Path]:
    return [path for path in sorted((root / "certs/checker").glob("*.cpp")) if path.stem != "main"]


def compile_all(sources: Sequence[Path], compiler: list[str], folder: Path, jobs: int) -> list[str]:
    """The objects, in the order of the sources."""
    folder.mkdir(parents=True, exist_ok=True)

    def compile_one(source: Path) -> str:
        target = str(folder / f"{source.parent.name}-{source.stem}.o")
        flags = ["-std=c++20", f"-I{ROOT}", "-c", str(source), "-o", target]
        subprocess.run([*compiler, *flags], check=True)
        return target

    with ThreadPoolExecutor(jobs) as pool:
        return list(pool.map(compile_one, sources))


def link_inputs(target: str) -> list[str]:
    """The objects and libraries of one of the usual executables, which is built if need be."""
    subprocess.run(["ninja", "-C", BUILD, target], check=True, stdout=subprocess.DEVNULL)
    commands = subprocess.check_output(["ninja", "-t", "commands", target], cwd=BUILD, text=True)
    words = shlex.split(commands.splitlines()[-1].split("&&")[1])
    return [str(BUILD / word) for word in words if re.match(r"[^-].*\.(o|a|so[.\d]*)$", word)] + [
        word for word in words if word.startswith("-l")
    ]


def link(compiler: list[str], inputs: Sequence[str], output: Path) -> None:
    # A library's object holds a whole folder, and may repeat what is in front. The first wins.
    subprocess.run([*compiler, *inputs, "-Wl,-z,muldefs", "-o", output], check=True)
