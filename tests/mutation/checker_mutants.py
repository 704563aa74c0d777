"""Switches off each condition of the checker in turn, and looks for a test that then fails.

The status is 1 if a condition escapes, unless harmless_conditions.txt says why it must.
"""

import argparse
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from conditions import Source
from measuring import ROOT
from rebuilding import BUILD, checker_sources, compile_all, link, link_inputs

HOME = BUILD / "mutants"
SWITCH = """
#include <cstdio>
#include <cstdlib>
#include <set>
bool switched_off(int number) {
  static const char* const chosen = std::getenv("SWITCHED_OFF");
  static const int off = chosen == nullptr ? -1 : std::atoi(chosen);
  static const char* const log = std::getenv("SWITCH_LOG");
  thread_local std::set<int> seen;
  if (log != nullptr && seen.insert(number).second) {
    std::FILE* file = std::fopen(log, "a");
    std::fprintf(file, "%d\\n", number);
    std::fclose(file);
  }
  return number == off;
}
"""
# Slower tests run only for conditions that no other reaches, so that one that escapes costs little.
QUICK_SECONDS = 0.5
SLOWEST_SECONDS = 40


def build(jobs: int) -> list[str]:
    """Returns a name for each condition."""
    names: list[str] = []
    folder = HOME / "certs/checker"
    folder.mkdir(parents=True, exist_ok=True)
    for path in sorted((ROOT / "certs/checker").glob("*.?pp")):
        source = Source(path.read_text())
        numbers = {condition: len(names) + i for i, condition in enumerate(source.conditions())}
        for condition in numbers:
            name = f"{path.name}: {source.describe(condition)}"
            while name in names:
                name += "'"
            names.append(name)
        (folder / path.name).write_text(source.switched(numbers))
    (HOME / "switch.cpp").write_text(SWITCH)
    sources = [folder / "main.cpp", HOME / "switch.cpp", *checker_sources(HOME)]
    main, *objects = compile_all(
        sources, ["ccache", "g++", "-O1", "-D_GLIBCXX_ASSERTIONS", f"-I{HOME}"], HOME, jobs
    )
    link(["g++"], [main, *objects, "-lgmpxx", "-lgmp"], HOME / "realcert-check")
    for target in ("realcert-tests", "realcert-forge"):
        link(["g++"], objects + link_inputs(target), HOME / target)
    return names


def passes(command: list[str], seconds: float, **variables: str) -> bool:
    environment = {**os.environ, "REALCERT_CHECKER_DIR": str(HOME), **variables}
    # A checker without its limits may take all the memory there is.
    capped = ["prlimit", "--as=8000000000", "timeout", "-s", "KILL", str(seconds), *command]
    return subprocess.run(capped, env=environment, capture_output=True).returncode == 0


def running(tests: list[str]) -> list[str]:
    return [str(HOME / "realcert-tests"), "--gtest_fail_fast", "--gtest_filter=" + ":".join(tests)]


def survey(jobs: int) -> dict[int, list[tuple[float, str]]]:
    """For each condition, the tests in which it decides something, with their times."""
    listing = subprocess.check_output([HOME / "realcert-tests", "--gtest_list_tests"], text=True)
    tests, suite = [], ""
    for line in listing.splitlines()[1:]:
        if line.startswith(" "):
            tests.append(suite + line.split()[0])
        else:
            suite = line.split()[0]

    def observe(test: str) -> tuple[float, set[int]]:
        log = HOME / f"{test.replace('/', '-')}.log"
        log.write_text("")
        start = time.monotonic()
        passed = passes(running([test]), SLOWEST_SECONDS, SWITCH_LOG=str(log))
        numbers = set(map(int, log.read_text().split())) if passed else set()
        log.unlink()
        return time.monotonic() - start, numbers

    reached: dict[int, list[tuple[float, str]]] = {}
    with ThreadPoolExecutor(jobs) as pool:
        for test, (seconds, numbers) in zip(tests, pool.map(observe, tests), strict=True):
            for number in numbers:
                reached.setdefault(number, []).append((seconds, test))
    return reached


def is_caught(number: int, tests: list[tuple[float, str]]) -> bool:
    """The quickest tests go first, in ever larger groups."""
    ordered = sorted([test for test in tests if test[0] < QUICK_SECONDS] or tests)
    for group in (ordered[:5], ordered[5:30], ordered[30:]):
        limit = 10 + 5 * sum(seconds for seconds, _ in group)
        command = running([test for _, test in group])
        if group and not passes(command, limit, SWITCHED_OFF=str(number)):
            return True
    return False


def is_exploited(number: int, count: int) -> bool:
    """Whether a forgery gets through, as opposed to crashing the checker."""
    script = Path(__file__).with_name("forgeries.py")
    command = [sys.executable, str(script), f"--count={count}", f"--forger={HOME}/realcert-forge"]
    environment = {**os.environ, "SWITCHED_OFF": str(number)}
    done = subprocess.run(["timeout", "120", *command], env=environment, capture_output=True)
    return b"accepted:\n" in done.stdout


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--only", nargs="+", default=[""], help="parts of the conditions' names")
    parser.add_argument(
        "--forgeries", type=int, help="try that many random forgeries in place of the tests"
    )
    parser.add_argument("--planted", action="store_true", help="those of planted_holes.txt")
    options = parser.parse_args()
    if options.planted:
        lines = Path(__file__).with_name("planted_holes.txt").read_text().splitlines()
        options.only = [line for line in lines if line and not line.startswith("#")]
    names = build(options.jobs)
    chosen = [i for i, name in enumerate(names) if any(part in name for part in options.only)]
    reached = {} if options.forgeries else survey(options.jobs)

    def attack(number: int) -> bool:
        if options.forgeries:
            return is_exploited(number, options.forgeries)
        return is_caught(number, reached.get(number, []))

    listed = Path(__file__).with_name("harmless_conditions.txt").read_text().splitlines()
    with ThreadPoolExecutor(options.jobs) as pool:
        results = zip(chosen, pool.map(attack, chosen), strict=True)
        escaped = [number for number, caught in results if not caught]
    unexplained = [number for number in escaped if names[number] not in listed]
    for number in unexplained:
        print(
            ("escapes:   " if number in reached or options.forgeries else "unreached: ")
            + names[number]
        )
    print(f"{len(chosen)} conditions, {len(chosen) - len(escaped)} caught, ", end="")
    print(f"{len(escaped) - len(unexplained)} listed as harmless, {len(unexplained)} others")
    return 1 if unexplained else 0


if __name__ == "__main__":
    sys.exit(main())
