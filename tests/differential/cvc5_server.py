"""Runs SMT-LIB scripts in cvc5, one to a line of standard input, each in a solver of its own.

The argument is the limit on each question, in milliseconds.
"""

import sys

import cvc5  # type: ignore[import-not-found]


def run(script: str) -> None:
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("tlimit-per", sys.argv[1])
    solver.setOption(
        "incremental", str(script.count("(check-sat") > 1 or "(push" in script).lower()
    )
    logic = "NRA" if "(forall" in script or "(exists" in script else "QF_NRA"
    if " Int)" in script:
        logic = logic.replace("NRA", "UFNIRA")
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, f"(set-logic {logic}){script}", "script")
    while not (command := parser.nextCommand()).isNull():
        print(command.invoke(solver, parser.getSymbolManager()), end="", flush=True)


def main() -> None:
    for line in sys.stdin:
        try:
            run(line.partition("(echo")[0])
        except RuntimeError as error:
            print(f"(error {error!r})")
        print("END", flush=True)


if __name__ == "__main__":
    main()
