"""lean_examples.py BIN_DIR FOLDER: writes the exported examples, each with #print axioms."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
ELEMENTARY = "if quantified then default else (budget(20M, elementary); default)"
# These have steps that the goals do not.
ELIMINATIONS = ROOT / "tests/frontends/lean/eliminations"


@dataclass
class Exporter:
    folder: Path
    prover: str = "lean"

    def run(
        self, program: str, *words: str | Path, text: str = ""
    ) -> subprocess.CompletedProcess[str]:
        command = [self.folder / program, *words]
        return subprocess.run(command, input=text, capture_output=True, text=True, check=False)

    def export(
        self, *command: str, text: str = "", flags: Sequence[str] = ()
    ) -> subprocess.CompletedProcess[str]:
        with tempfile.TemporaryDirectory() as scratch:
            certificate = Path(scratch) / "certificate"
            self.run("realcert", *command, "--certificate", certificate, text=text)
            return self.run("realcert", "export", "--to", self.prover, *flags, certificate)

    def proof_of(self, goal: str, strategy: str = ELEMENTARY) -> str:
        result = self.export("prove", goal, "--strategy", strategy, flags=["--strict"])
        if result.returncode != 0:
            raise RuntimeError(f"{goal}: {result.stderr}")
        return result.stdout

    def examples(self) -> Iterator[tuple[str, str]]:
        """Each with a name."""
        lines = (ROOT / "tests/frontends/lean/goals.txt").read_text().splitlines()
        for number, goal in enumerate(lines, 1):
            if not goal.startswith("#"):
                yield f"Goal{number}", self.proof_of(goal)
        for path in sorted(ELIMINATIONS.glob("*.smt2")):
            yield f"Elimination{path.stem}", self.export("qe", str(path), flags=["--strict"]).stdout
        limit = ROOT / "tests/certs/replay/open_limit.cert"
        yield "OpenLimit", self.run("realcert", "export", "--to", self.prover, limit).stdout

    def examples_with_core(self) -> Iterator[tuple[str, str]]:
        """Those that need the core. A line has a strategy, a tab, and a goal or a script."""
        files = [ROOT / "tests/frontends/lean" / name for name in ("cells.tsv", "integers.tsv")]
        lines = [line for file in files for line in file.read_text().splitlines()]
        for number, (strategy, goal) in enumerate((line.split("\t") for line in lines), 1):
            if goal.startswith("(declare"):
                done = self.export("--strategy", strategy, text=goal, flags=["--strict"])
                if done.returncode != 0:
                    raise RuntimeError(f"{goal}: {done.stderr}")
                yield f"Core{number}", done.stdout
            else:
                yield f"Core{number}", self.proof_of(goal, strategy)


if __name__ == "__main__":
    exporter = Exporter(Path(sys.argv[1]))
    for name, text in [*exporter.examples(), *exporter.examples_with_core()]:
        (Path(sys.argv[2]) / f"{name}.lean").write_text(f"{text}\n#print axioms realcert_theorem\n")
