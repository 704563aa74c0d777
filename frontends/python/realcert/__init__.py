"""Decides statements about the real numbers, with a certificate for every answer.

Terms are sympy's, or infix text. Values come back as exact sympy numbers.

>>> x, y = sympy.symbols("x y")
>>> realcert.prove(x**2 + y**2 >= 2*x*y).answer
'proved'
>>> realcert.minimize(x + y, x**2 + y**2 <= 2).optimum
-2
"""

from realcert._native import Error, Stopped, version
from realcert._quantifiers import exists, forall
from realcert._questions import check, decompose, eliminate, maximize, minimize, prove, solve
from realcert._results import Cell, Decomposition, Elimination, Optimum, Proof, Solution, Verdict
from realcert._running import Options

__version__ = version()
__all__ = [
    "Cell",
    "Decomposition",
    "Elimination",
    "Error",
    "Optimum",
    "Options",
    "Proof",
    "Solution",
    "Stopped",
    "Verdict",
    "check",
    "decompose",
    "eliminate",
    "exists",
    "forall",
    "maximize",
    "minimize",
    "prove",
    "solve",
]
