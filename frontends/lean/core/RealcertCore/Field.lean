module

/-! The fields that realcert's theorems are about, and the operations that it reads in them. -/

@[expose] public section

namespace Realcert

open Lean.Grind

universe u

/-- Bundles Lean's own classes. The tactic needs only those, and makes the bundle itself. -/
class OrderedField (R : Type u) extends Field R, LE R, LT R where
  [isLinearOrder : Std.IsLinearOrder R]
  [lawfulOrderLT : Std.LawfulOrderLT R]
  [orderedRing : OrderedRing R]

/-- Every set with a member and an upper bound has a least upper bound. -/
class LeastUpperBounds (R : Type u) [LE R] : Prop where
  exists_lub (S : R → Prop) : (∃ x, S x) → (∃ b, ∀ x, S x → x ≤ b) →
    ∃ s, (∀ x, S x → x ≤ s) ∧ ∀ b, (∀ x, S x → x ≤ b) → s ≤ b

/-- The real numbers, up to isomorphism. -/
class CompleteField (R : Type u) extends OrderedField R, LeastUpperBounds R

-- Below every instance that a type has without these classes.
attribute [instance 50] OrderedField.toField OrderedField.toLE OrderedField.toLT
  OrderedField.isLinearOrder OrderedField.lawfulOrderLT OrderedField.orderedRing

open Classical in
/-- `if`, with no `Decidable` instance to tell two copies apart. -/
noncomputable def choice {α : Sort u} (p : Prop) (a b : α) : α := if p then a else b

@[grind =] theorem choice_of_true {α : Sort u} {p : Prop} (h : p) (a b : α) : choice p a b = a := by
  simp [choice, h]

@[grind =] theorem choice_of_false {α : Sort u} {p : Prop} (h : ¬p) (a b : α) :
    choice p a b = b := by
  simp [choice, h]

section
variable {R : Type u} [Field R] [LE R] [LT R]

noncomputable def absolute (a : R) : R := choice (a < 0) (-a) a
noncomputable def lesser (a b : R) : R := choice (a < b) a b
noncomputable def greater (a b : R) : R := choice (a < b) b a

open Classical in
/-- It is 0 where there is no root. -/
noncomputable def squareRoot (a : R) : R := if h : ∃ x : R, 0 ≤ x ∧ x * x = a then h.choose else 0

end

section
variable {R : Type u} [CompleteField R]

noncomputable instance (priority := 50) : Min R := ⟨lesser⟩
noncomputable instance (priority := 50) : Max R := ⟨greater⟩

attribute [local instance] Semiring.natCast

instance (priority := 50) decimals : OfScientific R where
  ofScientific m negative e := if negative then m / 10 ^ e else m * 10 ^ e

instance : @LawfulOfScientific R _ decimals := ⟨rfl⟩

end

variable {R : Type u} [OrderedField R] {a b : R}

theorem mul_pos (ha : 0 < a) (hb : 0 < b) : 0 < a * b := OrderedRing.mul_pos ha hb
theorem mul_nonneg (ha : 0 ≤ a) (hb : 0 ≤ b) : 0 ≤ a * b := OrderedRing.mul_nonneg ha hb

theorem mul_ne_zero (ha : a ≠ 0) (hb : b ≠ 0) : a * b ≠ 0 :=
  fun h => (Field.of_mul_eq_zero h).elim ha hb

theorem mul_self_pos (ha : a ≠ 0) : 0 < a * a := Semiring.pow_two a ▸ OrderedRing.sq_pos ha

theorem pos_of_mul_pos (ha : 0 < a) (h : 0 < a * b) : 0 < b := by
  have := OrderedRing.mul_pos_iff.1 h
  grind

theorem nonneg_of_mul_nonneg (ha : 0 < a) (h : 0 ≤ a * b) : 0 ≤ b := by
  have := OrderedRing.mul_nonneg_iff.1 h
  grind

theorem exists_inverse (ha : a ≠ 0) : ∃ b, a * b = 1 := ⟨_, Field.mul_inv_cancel ha⟩

theorem exists_between (h : a < b) : ∃ c, a < c ∧ c < b := ⟨(a + b) / 2, by grind⟩

/-- Both are negative, or zero, or positive. -/
def SameSign (a b : R) : Prop := (0 < a ↔ 0 < b) ∧ (a < 0 ↔ b < 0)

end Realcert
