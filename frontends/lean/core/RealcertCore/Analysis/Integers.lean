module
public import RealcertCore.Field

/-! The integers of an ordered field, and rounding to them. With least upper bounds, every number
has a floor. -/

@[expose] public section

namespace Realcert

open Lean.Grind

attribute [local instance] Semiring.natCast Ring.intCast

universe u

section
variable {R : Type u} [Field R]

/-- The cast, under a name that no library rewrites. -/
def ofInt (z : Int) : R := z

def IsInteger (a : R) : Prop := ∃ z, a = ofInt z

theorem ofInt_add (y z : Int) : (ofInt (y + z) : R) = ofInt y + ofInt z := Ring.intCast_add y z
theorem ofInt_sub (y z : Int) : (ofInt (y - z) : R) = ofInt y - ofInt z := Ring.intCast_sub y z
theorem ofInt_mul (y z : Int) : (ofInt (y * z) : R) = ofInt y * ofInt z := Ring.intCast_mul y z
theorem ofInt_neg (z : Int) : (ofInt (-z) : R) = -ofInt z := Ring.intCast_neg z
theorem ofInt_numeral (n : Nat) : (ofInt (OfNat.ofNat n) : R) = OfNat.ofNat n := Ring.intCast_ofNat n

namespace IsInteger
variable {a b : R}

theorem ofInt (z : Int) : IsInteger (ofInt z : R) := ⟨z, rfl⟩
theorem numeral (n : Nat) : IsInteger (OfNat.ofNat n : R) := ⟨_, (ofInt_numeral n).symm⟩

theorem add : IsInteger a → IsInteger b → IsInteger (a + b)
  | ⟨y, hy⟩, ⟨z, hz⟩ => ⟨y + z, by rw [ofInt_add, hy, hz]⟩

theorem sub : IsInteger a → IsInteger b → IsInteger (a - b)
  | ⟨y, hy⟩, ⟨z, hz⟩ => ⟨y - z, by rw [ofInt_sub, hy, hz]⟩

theorem mul : IsInteger a → IsInteger b → IsInteger (a * b)
  | ⟨y, hy⟩, ⟨z, hz⟩ => ⟨y * z, by rw [ofInt_mul, hy, hz]⟩

theorem neg : IsInteger a → IsInteger (-a)
  | ⟨z, hz⟩ => ⟨-z, by rw [ofInt_neg, hz]⟩

theorem choice (p : Prop) (ha : IsInteger a) (hb : IsInteger b) : IsInteger (choice p a b) := by
  unfold Realcert.choice; split <;> assumption

end IsInteger

variable [LE R] [LT R]

open Classical in
/-- It is 0 where no integer is so near. -/
noncomputable def floor (a : R) : R :=
  if h : ∃ x : R, IsInteger x ∧ x ≤ a ∧ a < x + 1 then h.choose else 0

/-- Euclid's, which leaves no negative remainder. It is 0 for `b = 0`. -/
noncomputable def quotient (a b : R) : R :=
  choice (b = 0) 0 (choice (b < 0) (-floor (a / -b)) (floor (a / b)))

theorem IsInteger.floor (a : R) : IsInteger (floor a) := by
  unfold Realcert.floor
  split
  next h => exact h.choose_spec.1
  next => exact .numeral 0

theorem IsInteger.quotient (a b : R) : IsInteger (quotient a b) :=
  .choice _ (.numeral 0) (.choice _ (.neg (.floor _)) (.floor _))

end

variable {R : Type u} [OrderedField R] {a b x : R}

theorem ofInt_le {y z : Int} : (ofInt y : R) ≤ ofInt z ↔ y ≤ z := by
  refine ⟨OrderedRing.le_of_intCast_le_intCast y z, fun h => ?_⟩
  have : (0 : R) ≤ ofInt (z - y) := OrderedRing.nonneg_intCast_of_nonneg _ (by omega)
  exact OrderedAdd.sub_nonneg_iff.1 (ofInt_sub (R := R) z y ▸ this)

theorem IsInteger.branch : IsInteger a → IsInteger b → a ≤ b ∨ a ≥ b + 1 := by
  rintro ⟨y, rfl⟩ ⟨z, rfl⟩
  rw [← ofInt_numeral 1, ← ofInt_add, GE.ge, ofInt_le, ofInt_le]
  exact Int.lt_or_le z y |>.symm

theorem floor_eq (integer : IsInteger x) (below : x ≤ a) (near : a < x + 1) : floor a = x := by
  have exist : ∃ x : R, IsInteger x ∧ x ≤ a ∧ a < x + 1 := ⟨x, integer, below, near⟩
  have ⟨other, _⟩ := exist.choose_spec
  have := integer.branch other
  have := other.branch integer
  simp only [floor, exist, ↓reduceDIte]
  grind only

variable [LeastUpperBounds R]

/-- The integers up to `a` have a least upper bound `s`, and one of them is above `s - 1`. -/
private theorem exists_floor (start : ∃ x, IsInteger x ∧ x ≤ a) :
    ∃ x, IsInteger x ∧ x ≤ a ∧ a < x + 1 := by
  obtain ⟨s, upper, least⟩ := LeastUpperBounds.exists_lub _ start ⟨a, fun _ h => h.2⟩
  apply Classical.byContradiction fun none => ?_
  have := least (s - 1) fun x ⟨integer, below⟩ => by
    have := upper (x + 1) ⟨integer.add (.numeral 1), Std.not_lt.1 fun h => none ⟨x, integer, below, h⟩⟩
    grind only
  grind only

theorem eq_floor : x = floor a ↔ IsInteger x ∧ x ≤ a ∧ a < x + 1 := by
  have start : ∃ x, IsInteger x ∧ x ≤ a := by
    by_cases h : 0 ≤ a
    · exact ⟨0, .numeral 0, h⟩
    · obtain ⟨y, integer, _, _⟩ := exists_floor (a := -a) ⟨0, .numeral 0, by grind⟩
      exact ⟨_, (integer.add (.numeral 1)).neg, by grind⟩
  obtain ⟨y, spec⟩ := exists_floor start
  exact ⟨fun h => by rwa [h, floor_eq spec.1 spec.2.1 spec.2.2], fun h => (floor_eq h.1 h.2.1 h.2.2).symm⟩

theorem eq_floor_div (positive : 0 < b) : x = floor (a / b) ↔ IsInteger x ∧ b * x ≤ a ∧ a < b * x + b := by
  rw [eq_floor, Field.div_eq_mul_inv, Field.IsOrdered.le_mul_inv_iff_mul_le _ _ positive,
    Field.IsOrdered.mul_inv_lt_iff_lt_mul _ _ positive]
  grind only

theorem eq_quotient : x = quotient a b ↔ IsInteger x ∧
    choice (b = 0) (x = 0) (b * x ≤ a ∧ choice (b < 0) (a < b * x - b) (a < b * x + b)) := by
  by_cases zero : b = 0
  · simp only [quotient, choice_of_true zero]
    exact ⟨fun h => ⟨h ▸ .numeral 0, h⟩, And.right⟩
  simp only [quotient, choice_of_false zero]
  by_cases negative : b < 0
  · simp only [choice_of_true negative]
    have := eq_floor_div (x := -x) (a := a) (b := -b) (by grind)
    have : IsInteger (-x) ↔ IsInteger x := ⟨fun h => AddCommGroup.neg_neg x ▸ h.neg, .neg⟩
    grind only
  · simp only [choice_of_false negative]
    exact eq_floor_div (by grind)

end Realcert
