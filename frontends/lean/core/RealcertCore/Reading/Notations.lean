module
public import RealcertCore.Field
public import RealcertCore.Tactic.Options

/-! Lean's notations, by those that realcert reads. -/

@[expose] public section

namespace Realcert

open Lean.Grind

universe u
variable {R : Type u}

/-- The numeral `n`, however `n` itself is written. -/
abbrev numeral [Field R] (n : Nat) : R := OfNat.ofNat n

attribute [realcert_norm] eq_iff_iff Prod.ext_iff Prod.forall Prod.exists Nat.succ_eq_add_one
  Nat.pred_eq_sub_one Nat.dvd_iff_mod_eq_zero Int.dvd_iff_emod_eq_zero List.mem_cons List.not_mem_nil
  List.mem_append List.mem_range Rat.ceil_eq_neg_floor_neg

@[realcert_norm] theorem pair_ne {α β : Type _} (p q : α × β) : p ≠ q ↔ ¬p = q := .rfl

@[realcert_norm] theorem ite_eq_choice {α : Sort u} (p : Prop) [Decidable p] (a b : α) :
    (if p then a else b) = choice p a b := by
  split <;> simp [choice, *]

@[realcert_norm] theorem dite_eq_choice {α : Sort u} (p : Prop) [Decidable p] (a b : α) :
    (if _ : p then a else b) = choice p a b :=
  ite_eq_choice p a b

@[realcert_norm] theorem inv_eq [Field R] (a : R) : a⁻¹ = 1 / a := by
  rw [Field.div_eq_mul_inv, Semiring.one_mul]

section
variable [Field R] [OfScientific R] [LawfulOfScientific R] (m e : Nat)

@[realcert_norm] theorem decimal_eq : (OfScientific.ofScientific m true e : R) = numeral m / 10 ^ e := by
  rw [LawfulOfScientific.ofScientific_def, ← Semiring.ofNat_eq_natCast]; rfl

@[realcert_norm] theorem scientific_eq :
    (OfScientific.ofScientific m false e : R) = numeral m * 10 ^ e := by
  rw [LawfulOfScientific.ofScientific_def, ← Semiring.ofNat_eq_natCast]; rfl

end

@[realcert_norm] theorem min_eq [CompleteField R] (a b : R) : min a b = lesser a b := rfl
@[realcert_norm] theorem max_eq [CompleteField R] (a b : R) : max a b = greater a b := rfl

@[realcert_norm] theorem rat_min_eq (a b : Rat) : min a b = lesser a b := by grind [lesser]
@[realcert_norm] theorem rat_max_eq (a b : Rat) : max a b = greater a b := by grind [greater]
@[realcert_norm] theorem rat_abs_eq (a : Rat) : a.abs = absolute a := by grind [absolute, Rat.abs]

@[realcert_norm] theorem nat_min_eq (a b : Nat) : min a b = lesser a b := by grind [lesser]
@[realcert_norm] theorem nat_max_eq (a b : Nat) : max a b = greater a b := by grind [greater]
@[realcert_norm] theorem int_min_eq (a b : Int) : min a b = lesser a b := by grind [lesser]
@[realcert_norm] theorem int_max_eq (a b : Int) : max a b = greater a b := by grind [greater]

attribute [local instance] Semiring.natCast in
/-- Proofs by `realcert_replay` may cite it. -/
theorem natCast_nonneg (R : Type u) [Field R] [LE R] [LT R] [Std.LawfulOrderLT R]
    [Std.IsLinearOrder R] [OrderedRing R] (n : Nat) : 0 ≤ (n : R) :=
  OrderedRing.natCast_nonneg

end Realcert
