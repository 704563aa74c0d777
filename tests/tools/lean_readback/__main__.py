"""python3 -m lean_readback FILE.lean [PROBLEM.smt2]"""

import sys
from pathlib import Path

from .problem import check_statement
from .syntax import Rejected, require
from .tactics import check_file


def main(paths: list[str]) -> int:
    sys.setrecursionlimit(100_000)
    try:
        theorems = check_file(Path(paths[0]).read_text())
        require(theorems, "the file has no theorem")
        for theorem in theorems:
            about = [check_statement(theorem.statement, Path(p).read_text()) for p in paths[1:]]
            print("read back", *about, *(["with", *theorem.gaps] if theorem.gaps else []))
    except Rejected as error:
        print(f"rejected: {error}")
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
