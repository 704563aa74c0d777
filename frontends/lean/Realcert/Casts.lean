module
public import Mathlib.Data.Sign.Defs
public import Realcert.Real

/-! Mathlib's casts, roundings and parity, and `ℝ≥0`. -/

public section

namespace Realcert

attribute [realcert_norm] Nat.even_iff Nat.odd_iff Int.even_iff Int.odd_iff Nat.ModEq smul_eq_mul
attribute [realcert_cast] nsmul_eq_mul zsmul_eq_mul Int.fract round_eq
attribute [realcert_cast ←] Int.floor_toNat Int.ceil_toNat

section
variable {K : Type*} [Field K] [LinearOrder K] [IsStrictOrderedRing K]

@[realcert_cast] theorem ratCast_eq (q : ℚ) : (q : K) = ofRat q := by
  rw [ofRat_eq_div, ← intCast_eq, ← natCast_eq]; exact Rat.cast_def q

@[realcert_cast] theorem ofInt_abs (z : ℤ) : (ofInt |z| : K) = |ofInt z| := Int.cast_abs

omit [IsStrictOrderedRing K] in
@[realcert_norm] theorem sign_eq (a : K) : (SignType.sign a : K) = if 0 < a then 1 else if a < 0 then -1 else 0 := by
  rw [sign_apply]; split_ifs <;> simp

variable [FloorRing K] (a : K)

omit [IsStrictOrderedRing K] in
@[realcert_definition] theorem floor_spec : ⌊a⌋ ≤ a ∧ a < ⌊a⌋ + 1 := ⟨Int.floor_le a, Int.lt_floor_add_one a⟩

@[realcert_definition] theorem ceil_spec : a ≤ ⌈a⌉ ∧ ⌈a⌉ < a + 1 := ⟨Int.le_ceil a, Int.ceil_lt_add_one a⟩

end

section
open NNReal
variable (x y : ℝ≥0)

attribute [realcert_norm ←] coe_le_coe coe_lt_coe NNReal.coe_inj

@[realcert_norm] theorem nnreal_ne : x ≠ y ↔ (x : ℝ) ≠ y := NNReal.coe_inj.not.symm

attribute [realcert_cast] NNReal.coe_zero NNReal.coe_one NNReal.coe_ofNat NNReal.coe_ofScientific
  NNReal.coe_natCast NNReal.coe_add NNReal.coe_sub_def NNReal.coe_mul NNReal.coe_inv NNReal.coe_div
  NNReal.coe_pow NNReal.coe_zpow NNReal.coe_mk NNReal.val_eq_coe Real.coe_sqrt Real.coe_toNNReal'
  Real.coe_nnabs coe_nndist

@[realcert_cast] theorem nnreal_choice (p : Prop) : ((choice p x y : ℝ≥0) : ℝ) = choice p (x : ℝ) y :=
  Embeds.choice ..

@[realcert_cast] theorem nnreal_lesser : ((lesser x y : ℝ≥0) : ℝ) = lesser (x : ℝ) y := nnreal_choice ..
@[realcert_cast] theorem nnreal_greater : ((greater x y : ℝ≥0) : ℝ) = greater (x : ℝ) y := nnreal_choice ..

end

end Realcert
