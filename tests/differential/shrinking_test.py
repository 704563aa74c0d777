"""The shrinker of differential.py."""

import unittest

from shrinking import shrink


class Shrinking(unittest.TestCase):
    def test_keeps_only_what_the_property_needs(self) -> None:
        script = """(declare-const x Real) (push 1) (assert (> x 3))
            (assert (or (< (+ 1 (* 2 (/ x 0))) 5) (= x 7))) (check-sat)"""
        small = shrink(script, lambda text: "(/ x 0)" in text and "(check-sat)" in text)
        self.assertEqual(small, "(assert (/ x 0))\n(check-sat)\n")


if __name__ == "__main__":
    unittest.main()
