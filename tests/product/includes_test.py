"""The tree keeps to the direction of includes, and the check notices when it does not."""

import unittest

from harness import InFolder

CHECK = 'python3 -B "$SOURCE/tests/tools/includes.py"'


class Includes(InFolder):
    def test_this_tree(self):
        self.assertEqual(self.shell(f"{CHECK} 2>&1"), "")

    def test_each_wrong_direction_is_named(self):
        wrong = {
            "kernel/algebra/roots/a.cpp": '"kernel/logic/term.hpp"',
            "kernel/support/a.cpp": '"kernel/support/../logic/term.hpp"',
            "certs/replay/lowering/a.cpp": '"certs/replay/lean/lean.hpp"',
            "frontends/text/a.cpp": '"frontends/smtlib/sexpr.hpp"',
            "frontends/loose.cpp": "<vector>",
            "kernel/strategy/a.cpp": '"certs/checker/terms.hpp"',
            "kernel/cells/a.hpp": "<flint/fmpz.h>",
            "kernel/new/a.cpp": "<vector>",
            "certs/checker/a.cpp": '"kernel/algebra/numbers/numbers.hpp"',
            "certs/checker/b.cpp": "<fmt/core.h>",
            "frontends/api/include/realcert/a.hpp": "<gmpxx.h>",
            "frontends/api/include/realcert/b.hpp": "<fmt/core.h>",
        }
        for name, header in wrong.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_text(f"#include {header}\n")
        report = self.shell(f"! {CHECK} . 2>&1")
        self.assertEqual({line.partition(":")[0] for line in report.splitlines()}, set(wrong))


if __name__ == "__main__":
    unittest.main()
