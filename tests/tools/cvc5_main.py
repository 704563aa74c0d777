"""Runs an SMT-LIB file in cvc5, whose package on PyPI has no executable.

The last line is the time taken, without that of starting Python and loading the library.
"""

import sys
import time

import cvc5  # type: ignore[import-not-found]


def main() -> None:
    start = time.perf_counter()
    solver = cvc5.Solver(cvc5.TermManager())
    parser = cvc5.InputParser(solver)
    parser.setFileInput(cvc5.InputLanguage.SMT_LIB_2_6, sys.argv[1])
    while not (command := parser.nextCommand()).isNull():
        print(command.invoke(solver, parser.getSymbolManager()), end="")
    print(f"\n{time.perf_counter() - start}")


if __name__ == "__main__":
    main()
