module
public import Mathlib.Analysis.SpecialFunctions.Pow.NNReal
public import Realcert.Real

/-! Powers with a real exponent. An integer exponent, and one half, are read for any base. Another
rational gives a root if the base is not negative; `Real.rpow` of a negative base is a cosine times
that root, and stays opaque. -/

public section

namespace Realcert

open Mathlib.Meta

@[expose] noncomputable def ratPower (x : ℝ) (p q : ℕ) : ℝ := x ^ (p / q : ℝ)

@[app_unexpander ratPower] meta def showRatPower : Lean.PrettyPrinter.Unexpander
  | `($_ $x $p $q) => `($x ^ ($p / $q))
  | _ => throw ()

variable (x : ℝ) {y : ℝ} {p q : ℕ}

theorem rpow_of_positive : NormNum.IsRat y (.ofNat p) q → x ^ y = ratPower x p q
  | ⟨_, h⟩ => by simp [ratPower, h, div_eq_mul_inv]

theorem rpow_of_negative : NormNum.IsRat y (.negOfNat p) q → x ^ y = ratPower x⁻¹ p q
  | ⟨_, h⟩ => by simp [ratPower, h, div_eq_mul_inv, Int.negOfNat_eq, Real.rpow_neg_eq_inv_rpow]

open Lean Meta Qq in
simproc ↓ [realcert_norm] rationalExponent ((_ : ℝ) ^ (_ : ℝ)) := fun e => do
  let_expr HPow.hPow _ _ _ _ x y := e | return .continue
  have y : Q(ℝ) := y
  let derive : MetaM _ := observing? (NormNum.deriveRat y q(inferInstance))
  let some ⟨value, _, _, isRat⟩ ← derive | return .continue
  if max value.num.natAbs value.den > largestExponent then return .continue
  let proof ← mkAppM (if value < 0 then ``rpow_of_negative else ``rpow_of_positive) #[x, isRat]
  return .visit { expr := (← inferType proof).appArg!, proof? := proof }

@[realcert_norm] theorem ratPower_whole : ratPower x p 1 = x ^ p := by simp [ratPower]
@[realcert_norm] theorem ratPower_half : ratPower x 1 2 = √x := by simp [ratPower, Real.sqrt_eq_rpow]

@[realcert_definition] theorem ratPower_spec (nonneg : 0 ≤ x) (nonzero : q ≠ 0) :
    0 ≤ ratPower x p q ∧ ratPower x p q ^ q = x ^ p :=
  ⟨Real.rpow_nonneg nonneg _, by
    rw [ratPower, ← Real.rpow_mul_natCast nonneg, div_mul_cancel₀ _ (Nat.cast_ne_zero.2 nonzero),
      Real.rpow_natCast]⟩

@[realcert_fact] theorem rpow_opposite (z : ℝ) (positive : 0 < x) (h : y + z = 0) : x ^ y * x ^ z = 1 := by
  rw [← Real.rpow_add positive, h, Real.rpow_zero]

attribute [realcert_norm] Real.rpow_eq_pow
attribute [realcert_norm ↓] Real.rpow_natCast Real.rpow_intCast
attribute [realcert_cast] NNReal.coe_rpow

attribute [realcert_fact] Real.rpow_pos_of_pos Real.rpow_nonneg Real.rpow_le_one Real.one_le_rpow
  Real.rpow_le_rpow Real.rpow_lt_rpow Real.rpow_le_rpow_of_exponent_le Real.rpow_le_rpow_of_exponent_ge
  Real.rpow_add Real.rpow_sub

end Realcert
