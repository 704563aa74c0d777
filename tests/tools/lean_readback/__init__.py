"""Reads exported Lean text back, and checks its mathematics in exact arithmetic.

This is no Lean compiler. It checks scoping, each identity, each linear step, each use of a lemma
against a signature of its own, and that the theorem is the problem's statement. It does not check
the proofs of the fixed lemmas named realcert_*, only their statements.
"""
