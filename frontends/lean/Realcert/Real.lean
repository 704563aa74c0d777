module
public import Mathlib.Analysis.Real.Sqrt
public import Mathlib.Data.Rat.Cast.OfScientific
public import RealcertCore

/-! The real numbers are a complete field, and Mathlib's notations are those that realcert reads. -/

public section

namespace Realcert

instance : LeastUpperBounds ℝ where
  exists_lub S member bounded :=
    (Real.exists_isLUB (s := {x | S x}) member bounded).imp fun _ h => ⟨fun _ m => h.1 m, fun _ m => h.2 m⟩

noncomputable instance : CompleteField ℝ where

section
variable {K : Type*} [Field K] [LinearOrder K] [IsStrictOrderedRing K] (a b : K)

@[realcert_norm] theorem abs_eq_absolute : |a| = absolute a := by
  by_cases h : a < 0
  · exact (abs_of_neg h).trans (choice_of_true h ..).symm
  · exact (abs_of_nonneg (not_lt.1 h)).trans (choice_of_false h ..).symm

omit [Field K] [IsStrictOrderedRing K] in
@[realcert_norm] theorem min_eq_lesser : min a b = lesser a b := by
  rw [lesser, ← ite_eq_choice, min_def_lt]

omit [Field K] [IsStrictOrderedRing K] in
@[realcert_norm] theorem max_eq_greater : max a b = greater a b := by
  rw [greater, ← ite_eq_choice, max_def_lt]

end

@[realcert_norm] theorem sqrt_eq_squareRoot (a : ℝ) : √a = squareRoot a := by
  refine (eq_squareRoot (R := ℝ)).2 ?_
  by_cases h : a < 0
  · exact (choice_of_true h ..).mpr (Real.sqrt_eq_zero_of_nonpos h.le)
  · exact (choice_of_false h ..).mpr ⟨Real.sqrt_nonneg a, Real.mul_self_sqrt (not_lt.1 h)⟩

end Realcert
