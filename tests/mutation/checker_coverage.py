"""Measures which lines of the checker the tests run. The status is 1 below 98%."""

import argparse
import json
import os
import subprocess
import sys
from collections import Counter
from pathlib import Path

from measuring import ROOT
from rebuilding import BUILD, checker_sources, compile_all, link, link_inputs

HOME = BUILD / "coverage"
COMPILER = ["g++", "-O1", "--coverage"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=1)
    jobs = parser.parse_args().jobs
    sources = [ROOT / "certs/checker/main.cpp", *checker_sources()]
    entry, *objects = compile_all(sources, COMPILER, HOME, jobs)
    link(COMPILER, [entry, *objects, "-lgmpxx", "-lgmp"], HOME / "realcert-check")
    link(COMPILER, objects + link_inputs("realcert-tests"), HOME / "realcert-tests")
    for old in HOME.glob("*.gcda"):
        old.unlink()
    environment = {**os.environ, "REALCERT_CHECKER_DIR": str(HOME)}
    subprocess.run([HOME / "realcert-tests", "--gtest_brief=1"], env=environment, check=True)

    runs: Counter[tuple[str, int]] = Counter()
    report = subprocess.check_output(["gcov", "-jt", entry, *objects], cwd=HOME, text=True)
    for file in (file for part in report.splitlines() for file in json.loads(part)["files"]):
        path = Path(file["file"])
        for line in file["lines"] if path.parent == ROOT / "certs/checker" else ():
            runs[path.name, line["line_number"]] += line["count"]
    missed = sorted(place for place, count in runs.items() if count == 0)
    for name, number in missed:
        text = (ROOT / "certs/checker" / name).read_text().splitlines()[number - 1]
        print(f"{name}:{number}: {text.strip()}")
    share = 1 - len(missed) / len(runs)
    print(f"{len(runs) - len(missed)} of {len(runs)} lines: {share:.1%}")
    return 0 if share >= 0.98 else 1


if __name__ == "__main__":
    sys.exit(main())
