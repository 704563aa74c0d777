module
public import RealcertCore.Reading.Notations

/-! Powers whose exponent is no numeral. Sums in the exponent and products in the base are taken
apart. What is left is opaque, with the facts at the end of this file. -/

@[expose] public section

namespace Realcert

open Lean.Grind

universe u

/-- As the condition of a rule of `realcert_norm`, it says that the term is a numeral. -/
def IsNumeral {α : Type u} (_ : α) : Prop := True

/-- As the condition of a rule, it says that the term is no numeral. -/
def IsSymbolic {α : Type u} (_ : α) : Prop := True

section
variable {R : Type u} [Field R] (x y : R) (k m n : Nat) (z : Int)

theorem pow_mul : x ^ (m * n) = (x ^ m) ^ n := by
  induction n with
  | zero => simp only [Nat.mul_zero, Semiring.pow_zero]
  | succ n ih => rw [Nat.mul_succ, Semiring.pow_add, ih, Semiring.pow_succ]

@[realcert_norm] theorem pow_sum (_ : IsSymbolic (m + n)) : x ^ (m + n) = x ^ m * x ^ n :=
  Semiring.pow_add ..

@[realcert_norm] theorem pow_times_numeral (_ : IsNumeral k) : x ^ (n * k) = (x ^ n) ^ k := pow_mul ..

@[realcert_norm] theorem pow_numeral_times (_ : IsNumeral k) : x ^ (k * n) = (x ^ n) ^ k := by
  rw [Nat.mul_comm, pow_mul]

@[realcert_norm] theorem pow_sum_times : x ^ ((k + m) * n) = x ^ (k * n + m * n) := by rw [Nat.add_mul]
@[realcert_norm] theorem pow_times_sum : x ^ (k * (m + n)) = x ^ (k * m + k * n) := by rw [Nat.mul_add]

@[realcert_norm] theorem pow_of_power (_ : IsSymbolic n) : (x ^ m) ^ n = x ^ (m * n) := (pow_mul ..).symm

@[realcert_norm] theorem pow_of_product (_ : IsSymbolic n) : (x * y) ^ n = x ^ n * y ^ n :=
  CommSemiring.mul_pow ..

@[realcert_norm] theorem pow_of_quotient (_ : IsSymbolic n) : (x / y) ^ n = x ^ n / y ^ n := by
  clear ‹IsSymbolic n›
  induction n with
  | zero => simp only [Semiring.pow_zero]; grind
  | succ n ih => simp only [Semiring.pow_succ, ih]; generalize x ^ n = a, y ^ n = b; grind

@[realcert_norm] theorem pow_of_one (_ : IsSymbolic n) : (1 : R) ^ n = 1 := Semiring.one_pow n

@[realcert_norm] theorem pow_of_negation (_ : IsSymbolic x) (_ : IsSymbolic n) :
    (-x) ^ n = (-1) ^ n * x ^ n := by
  rw [← CommSemiring.mul_pow, Ring.neg_mul, Semiring.one_mul]

@[realcert_norm] theorem zpow_natural : x ^ (n : Int) = x ^ n := Field.zpow_natCast x n
@[realcert_norm] theorem zpow_numeral : x ^ (no_index (OfNat.ofNat n) : Int) = x ^ n := Field.zpow_natCast x n
@[realcert_norm] theorem zpow_negation : x ^ (-z) = (x ^ z)⁻¹ := Field.zpow_neg x z

end

set_option linter.unusedSectionVars false

variable {R : Type u} [Field R] [LE R] [LT R] [Std.IsLinearOrder R] [Std.LawfulOrderLT R] [OrderedRing R]
  (x y : R) (m n : Nat) (w z : Int)

attribute [local instance] Semiring.natCast

@[realcert_norm] theorem pow_of_absolute (_ : IsSymbolic n) : absolute x ^ n = absolute (x ^ n) := by
  clear ‹IsSymbolic n›
  induction n with
  | zero => simp only [Semiring.pow_zero]; grind [absolute]
  | succ n ih =>
    simp only [Semiring.pow_succ, ih]
    generalize x ^ n = y
    have := OrderedRing.mul_pos_iff (a := y) (b := x)
    have := OrderedRing.mul_nonneg_iff (a := y) (b := x)
    unfold absolute choice
    split <;> split <;> split <;> grind

@[realcert_fact] theorem pow_positive : 0 < x → 0 < x ^ n := fun h => by
  induction n with
  | zero => rw [Semiring.pow_zero]; grind
  | succ n ih => exact Semiring.pow_succ x n ▸ OrderedRing.mul_pos ih h

@[realcert_fact] theorem pow_vanishing : x ^ n = 0 ↔ x = 0 ∧ n ≠ 0 := by
  refine ⟨fun h => ⟨Field.of_pow_eq_zero x n h, ?_⟩, fun ⟨h, positive⟩ => ?_⟩
  · rintro rfl; rw [Semiring.pow_zero] at h; grind
  · obtain ⟨k, rfl⟩ := Nat.exists_eq_succ_of_ne_zero positive
    rw [Semiring.pow_succ, h, Semiring.mul_zero]

@[realcert_fact] theorem pow_small : (n = 0 → x ^ n = 1) ∧ (n = 1 → x ^ n = x) ∧ (n = 2 → x ^ n = x * x) :=
  ⟨(· ▸ Semiring.pow_zero x), (· ▸ Semiring.pow_one x), (· ▸ Semiring.pow_two x)⟩

@[realcert_fact] theorem pow_base_le : 0 ≤ x → x ≤ y → 0 ≤ x ^ n ∧ x ^ n ≤ y ^ n := fun nonneg order => by
  induction n with
  | zero => simp only [Semiring.pow_zero]; grind
  | succ n ih =>
    simp only [Semiring.pow_succ]
    exact ⟨OrderedRing.mul_nonneg ih.1 nonneg, Std.le_trans (OrderedRing.mul_le_mul_of_nonneg_right ih.2 nonneg)
      (OrderedRing.mul_le_mul_of_nonneg_left order (Std.le_trans ih.1 ih.2))⟩

@[realcert_fact] theorem pow_base_lt : 0 ≤ x → x < y → n ≠ 0 → x ^ n < y ^ n := fun nonneg order positive => by
  obtain ⟨k, rfl⟩ := Nat.exists_eq_succ_of_ne_zero positive
  simp only [Semiring.pow_succ]
  exact Std.lt_of_le_of_lt
    (OrderedRing.mul_le_mul_of_nonneg_right (pow_base_le x y k nonneg (Std.le_of_lt order)).2 nonneg)
    (OrderedRing.mul_lt_mul_of_pos_left order (pow_positive y k (by grind)))

@[realcert_fact] theorem pow_one_le : 1 ≤ x → 1 ≤ x ^ n :=
  fun h => Semiring.one_pow (α := R) n ▸ (pow_base_le 1 x n (by grind) h).2

@[realcert_fact] theorem pow_le_one : absolute x ≤ 1 → absolute (x ^ n) ≤ 1 := fun h => by
  rw [← pow_of_absolute x n trivial, ← Semiring.one_pow n]
  exact (pow_base_le _ 1 n (by grind [absolute]) h).2

@[realcert_fact] theorem pow_growing : 1 ≤ x → m < n → x ^ m * x ≤ x ^ n := fun large order => by
  obtain ⟨k, rfl⟩ := Nat.exists_eq_add_of_le order
  have := OrderedRing.mul_le_mul_of_nonneg_left (pow_one_le x k large)
    (Std.le_of_lt (pow_positive x (m + 1) (by grind)))
  rwa [Semiring.mul_one, ← Semiring.pow_add, Semiring.pow_succ] at this

@[realcert_fact] theorem pow_shrinking : 0 ≤ x → x ≤ 1 → m < n → x ^ n ≤ x ^ m * x := fun nonneg small order => by
  obtain ⟨k, rfl⟩ := Nat.exists_eq_add_of_le order
  have := OrderedRing.mul_le_mul_of_nonneg_left (pow_base_le x 1 k nonneg small).2
    (pow_base_le x 1 (m + 1) nonneg small).1
  rwa [Semiring.one_pow, Semiring.mul_one, ← Semiring.pow_add, Semiring.pow_succ x m] at this

@[realcert_fact] theorem pow_le_base : 0 ≤ x → x ≤ 1 → 0 < n → x ^ n ≤ x := by
  simpa only [Semiring.pow_zero, Semiring.one_mul] using pow_shrinking x 0 n

@[realcert_fact] theorem pow_bernoulli : 0 ≤ x → 1 + n * (x - 1) ≤ x ^ n := fun nonneg => by
  induction n with
  | zero => rw [Semiring.pow_zero, Semiring.natCast_zero]; grind
  | succ n ih =>
    have step := OrderedRing.mul_le_mul_of_nonneg_right ih nonneg
    have square := OrderedRing.mul_nonneg (OrderedRing.natCast_nonneg (a := n)) (OrderedRing.sq_nonneg (a := x - 1))
    rw [Semiring.pow_succ, Semiring.natCast_succ]
    generalize x ^ n = y, (n : R) = k at step square
    grind

@[realcert_fact] theorem pow_parity : x < 0 → choice (n % 2 = 0) (0 < x ^ n) (x ^ n < 0) := fun negative => by
  induction n with
  | zero => rw [Semiring.pow_zero]; grind
  | succ n ih =>
    rw [Semiring.pow_succ]
    by_cases even : n % 2 = 0
    · rw [choice_of_true even] at ih
      exact (choice_of_false (by omega) ..).mpr (OrderedRing.mul_neg_of_pos_of_neg ih negative)
    · rw [choice_of_false even] at ih
      exact (choice_of_true (by omega) ..).mpr (OrderedRing.mul_pos_of_neg_of_neg ih negative)

@[realcert_fact] theorem pow_of_unit : x * x = 1 → x ^ n * x ^ n = 1 := fun h => by
  rw [← CommSemiring.mul_pow, h, Semiring.one_pow]

@[realcert_fact] theorem pow_difference : m ≤ n → x ^ (n - m) * x ^ m = x ^ n := fun h => by
  rw [← Semiring.pow_add, Nat.sub_add_cancel h]

@[realcert_fact] theorem zpow_positive : 0 < x → 0 < x ^ z := fun h => by
  obtain ⟨n, rfl | rfl⟩ := z.eq_nat_or_neg
  · exact zpow_natural x n ▸ pow_positive x n h
  · rw [zpow_negation, zpow_natural]; exact Field.IsOrdered.inv_pos_iff.2 (pow_positive x n h)

@[realcert_fact] theorem zpow_sum : x ≠ 0 → x ^ (w + z) = x ^ w * x ^ z := (Field.zpow_add · w z)

@[realcert_fact] theorem zpow_difference : x ≠ 0 → x ^ (w - z) * x ^ z = x ^ w := fun h => by
  rw [← Field.zpow_add h, Int.sub_add_cancel]

end Realcert
