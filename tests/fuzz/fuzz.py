"""Fuzzes the parsers with libFuzzer, under ASan and UBSan.

Corpora and findings are kept in build/fuzz/TARGET. The status is 1 if there is a finding.
"""

import argparse
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from measuring import ROOT
from rebuilding import BUILD, compile_all, link, link_inputs

HOME = BUILD / "fuzz"
SANITIZERS = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
COMPILER = ["ccache", "clang++", "-O1", "-g1", "-D_GLIBCXX_ASSERTIONS", *SANITIZERS]
CHECKER = "certs/checker/*.cpp"
READERS = [
    CHECKER,
    "frontends/text/text_source.cpp",
    "frontends/smtlib/*.cpp",
    "kernel/logic/term.cpp",
    "tests/support/readers.cpp",
]


@dataclass
class Target:
    # The files that are instrumented. Their strings make the dictionary.
    sources: list[str]
    seeds: list[str]
    length: int


TARGETS = {
    "certificate": Target([CHECKER], ["tests/certs/version1/*.cert"], 6000),
    "smtlib_text": Target(READERS, ["examples/*.smt2", "tests/certs/version1/*.smt2"], 600),
    "smtlib_grammar": Target(READERS, [], 200),
    "infix": Target(
        [
            "frontends/text/text_source.cpp",
            "frontends/infix/lexer.cpp",
            "frontends/infix/parser.cpp",
        ],
        ["examples/*.txt", "tests/frontends/lean/goals.txt"],
        300,
    ),
    "strategy": Target(
        [
            "frontends/text/text_source.cpp",
            "kernel/strategy/syntax.cpp",
            "kernel/strategy/tokens.cpp",
        ],
        ["kernel/strategy/built_in.cpp"],
        300,
    ),
}


def matching(patterns: list[str]) -> list[Path]:
    return [path for pattern in patterns for path in sorted(ROOT.glob(pattern))]


def prepare(name: str, jobs: int) -> None:
    target, home = TARGETS[name], HOME / name
    own = [path for path in matching(target.sources) if path.stem != "main"]
    sources = [*own, ROOT / "tests/fuzz/entry.cpp", ROOT / f"tests/fuzz/{name}.cpp"]
    objects = compile_all(sources, [*COMPILER, "-fsanitize=fuzzer-no-link"], HOME / "objects", jobs)
    libraries = [path for path in link_inputs("realcert-random") if not path.endswith(".o")]
    (home / "corpus").mkdir(parents=True, exist_ok=True)
    link([*COMPILER, "-fsanitize=fuzzer"], objects + libraries, home / "fuzzer")
    for path in matching(target.seeds):
        whole = path.read_bytes()
        by_line = name in ("infix", "strategy")
        for i, text in enumerate(whole.splitlines() if by_line else [whole]):
            (home / "corpus" / f"{path.name}-{i}").write_bytes(text)
    words = {w for path in own for w in re.findall(rb'"([^"\\\s]{1,24})"', path.read_bytes())}
    entries = ['"' + "".join(f"\\x{byte:02X}" for byte in word) + '"\n' for word in sorted(words)]
    (home / "dictionary").write_text("".join(entries))


def fuzz(name: str, seconds: int) -> bool:
    home = HOME / name
    flags = [f"-max_total_time={seconds}", f"-max_len={TARGETS[name].length}", "-dict=dictionary"]
    # A few bytes can ask for hours of algebra. Such inputs are kept and counted, and are no crash.
    flags += ["-fork=1", "-timeout=10", "-rss_limit_mb=4000", "-ignore_crashes=0"]
    environment = {**os.environ, "ASAN_OPTIONS": "malloc_context_size=2:quarantine_size_mb=32"}
    with (home / "log").open("w") as log:
        subprocess.run(["./fuzzer", "corpus", *flags], cwd=home, stderr=log, env=environment)
    progress = re.findall(r"(?m)^#(\d+): cov: (\d+)", (home / "log").read_text())
    runs, edges = progress[-1] if progress else (0, 0)
    found = {kind: list(home.glob(f"{kind}-*")) for kind in ("crash", "leak", "timeout", "oom")}
    counts = ", ".join(f"{kind} {len(paths)}" for kind, paths in found.items())
    print(f"{name}: {runs} inputs, {edges} edges; {counts}", flush=True)
    return bool(progress) and not found["crash"] and not found["leak"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("targets", nargs="*", help=f"some of {', '.join(TARGETS)}; by default all")
    parser.add_argument("--seconds", type=int, default=1200, help="for each target")
    parser.add_argument("--jobs", type=int, default=1)
    options = parser.parse_args()
    names = options.targets or list(TARGETS)
    if unknown := [name for name in names if name not in TARGETS]:
        parser.error(f"no target is named {unknown[0]}")
    for name in names:
        prepare(name, options.jobs)
    with ThreadPoolExecutor(options.jobs) as pool:
        return 0 if all(list(pool.map(lambda name: fuzz(name, options.seconds), names))) else 1


if __name__ == "__main__":
    sys.exit(main())
