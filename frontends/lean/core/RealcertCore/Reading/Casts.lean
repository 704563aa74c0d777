module
public import Init.Grind.FieldNormNum
public import RealcertCore.Analysis.Integers
public import RealcertCore.Reading.Notations

/-! Reads naturals, integers and rationals in an ordered field. A comparison becomes that of the
casts, which then move inwards until each is the cast of a variable, a quotient or an opaque term. -/

@[expose] public section

namespace Realcert

open Lean.Grind

universe u

instance (priority := 50) {R : Type u} [CompleteField R] : NatCast R := Semiring.natCast
instance (priority := 50) {R : Type u} [CompleteField R] : IntCast R := Ring.intCast

attribute [local instance] Semiring.natCast Ring.intCast

set_option linter.unusedSectionVars false

-- In the order of `OrderedField.mk`, whose arguments the tactic passes on.
variable {R : Type u} [Field R] [LE R] [LT R] [Std.IsLinearOrder R] [Std.LawfulOrderLT R] [OrderedRing R]

def ofNatural (n : Nat) : R := ofInt n
def ofRat (q : Rat) : R := Field.NormNum.ofRat q

/-- A cast that keeps the order. -/
structure Embeds {α : Type} [LE α] [LT α] (f : α → R) : Prop where
  le (a b : α) : a ≤ b ↔ f a ≤ f b
  lt (a b : α) : a < b ↔ f a < f b
  eq (a b : α) : a = b ↔ f a = f b

namespace Embeds
variable {α : Type} [LE α] [LT α] {f : α → R}

theorem of_le [Std.IsLinearOrder α] [Std.LawfulOrderLT α] (h : ∀ a b, a ≤ b ↔ f a ≤ f b) : Embeds f :=
  ⟨h, fun a b => by grind [h b a], fun a b => by grind [h a b, h b a]⟩

theorem ne (h : Embeds f) (a b : α) : a ≠ b ↔ f a ≠ f b := not_congr (h.eq a b)

theorem choice (f : α → R) (p : Prop) (a b : α) : f (choice p a b) = choice p (f a) (f b) := by
  unfold Realcert.choice; split <;> rfl

theorem lesser (h : Embeds f) (a b : α) : f (lesser a b) = lesser (f a) (f b) := by
  rw [Realcert.lesser, choice f, h.lt]; rfl

theorem greater (h : Embeds f) (a b : α) : f (greater a b) = greater (f a) (f b) := by
  rw [Realcert.greater, choice f, h.lt]; rfl

end Embeds

/-! ### Integers -/

theorem embeds_int : Embeds (ofInt : Int → R) :=
  .of_le fun _ _ => (@ofInt_le R {} _ _).symm

section
variable (y z : Int) (n : Nat) (p : Prop)

attribute [realcert_cast] ofInt_add ofInt_sub ofInt_mul ofInt_neg Int.emod_def Int.ofNat_eq_natCast

@[realcert_cast] theorem intCast_eq : (z : R) = ofInt z := rfl
@[realcert_cast] theorem int_intCast_eq : (Int.cast z : Int) = z := rfl
@[realcert_cast] theorem ofInt_literal : (ofInt (no_index (OfNat.ofNat n)) : R) = numeral n := ofInt_numeral n
@[realcert_cast] theorem ofInt_natCast : (ofInt n : R) = ofNatural n := rfl
@[realcert_cast] theorem ofInt_pow : (ofInt (z ^ n) : R) = ofInt z ^ n := Ring.intCast_pow z n

@[realcert_cast] theorem ofInt_choice : (ofInt (choice p y z) : R) = choice p (ofInt y) (ofInt z) :=
  Embeds.choice ..

@[realcert_cast] theorem ofInt_lesser : (ofInt (lesser y z) : R) = lesser (ofInt y) (ofInt z) :=
  embeds_int.lesser ..

@[realcert_cast] theorem ofInt_greater : (ofInt (greater y z) : R) = greater (ofInt y) (ofInt z) :=
  embeds_int.greater ..

@[realcert_cast] theorem ofInt_sign :
    (ofInt z.sign : R) = ofInt (choice (z < 0) (-1) (choice (0 < z) 1 0)) :=
  congrArg ofInt <| by
    have := @Int.sign_eq_one_of_pos z
    have := @Int.sign_eq_neg_one_of_neg z
    grind [choice, Int.sign_zero]

@[realcert_definition] theorem int_quotient :
    choice (z = 0) (y / z = 0)
      (z * (y / z) ≤ y ∧ choice (z < 0) (y < z * (y / z) - z) (y < z * (y / z) + z)) := by
  have := Int.emod_def y z
  have := @Int.emod_nonneg y z
  have := @Int.emod_lt y z
  grind [choice]

end

/-! ### Naturals -/

theorem embeds_nat : Embeds (ofNatural : Nat → R) :=
  .of_le fun _ _ => Int.ofNat_le.symm.trans (embeds_int.le ..)

section
variable (m n : Nat) (z : Int) (p : Prop)

@[realcert_cast] theorem natCast_eq : (n : R) = ofNatural n := (Ring.intCast_natCast n).symm
@[realcert_cast] theorem nat_natCast_eq : (Nat.cast n : Nat) = n := rfl

@[realcert_cast] theorem ofNatural_literal : (ofNatural (no_index (OfNat.ofNat n)) : R) = numeral n :=
  ofInt_numeral n

@[realcert_cast] theorem ofNatural_zero : (ofNatural .zero : R) = 0 := ofInt_numeral 0
@[realcert_cast] theorem ofNatural_add : (ofNatural (m + n) : R) = ofNatural m + ofNatural n := ofInt_add m n
@[realcert_cast] theorem ofNatural_mul : (ofNatural (m * n) : R) = ofNatural m * ofNatural n := ofInt_mul m n

@[realcert_cast] theorem ofNatural_pow : (ofNatural (m ^ n) : R) = ofNatural m ^ n := by
  rw [ofNatural, Int.natCast_pow, ofInt_pow]; rfl

@[realcert_cast] theorem ofNatural_sub :
    (ofNatural (m - n) : R) = greater (ofNatural m - ofNatural n) 0 := by
  rw [ofNatural, show ((m - n : Nat) : Int) = greater (m - n : Int) 0 by grind [greater], ofInt_greater,
    ofInt_sub, ofInt_numeral]; rfl

@[realcert_cast] theorem ofNatural_mod :
    (ofNatural (m % n) : R) = ofNatural m - ofNatural n * ofNatural (m / n) := by
  rw [ofNatural, Int.natCast_emod, Int.emod_def, ofInt_sub, ofInt_mul]; rfl

@[realcert_cast] theorem ofNatural_choice :
    (ofNatural (choice p m n) : R) = choice p (ofNatural m) (ofNatural n) := Embeds.choice ..

@[realcert_cast] theorem ofNatural_lesser :
    (ofNatural (lesser m n) : R) = lesser (ofNatural m) (ofNatural n) := embeds_nat.lesser ..

@[realcert_cast] theorem ofNatural_greater :
    (ofNatural (greater m n) : R) = greater (ofNatural m) (ofNatural n) := embeds_nat.greater ..

@[realcert_cast] theorem ofNatural_toNat : (ofNatural z.toNat : R) = greater (ofInt z) 0 := by
  rw [ofNatural, Int.ofNat_toNat, int_max_eq, ofInt_greater, ofInt_numeral]

@[realcert_cast] theorem ofNatural_natAbs : (ofNatural z.natAbs : R) = absolute (ofInt z) := by
  rw [ofNatural, show (z.natAbs : Int) = choice (z < 0) (-z) z by grind [choice], ofInt_choice,
    (embeds_int (R := R)).lt, ofInt_numeral, ofInt_neg]; rfl

@[realcert_definition] theorem nat_quotient :
    choice (n = 0) (m / n = 0) (n * (m / n) ≤ m ∧ m < n * (m / n) + n) := by
  have := Nat.div_add_mod m n
  have := @Nat.mod_lt m n
  grind [choice]

theorem ofNatural_nonneg : (0 : R) ≤ ofNatural n := natCast_eq (R := R) n ▸ OrderedRing.natCast_nonneg

attribute [realcert_fact] Fin.isLt Subtype.property

end

/-! ### Rationals -/

section
open Field.NormNum
variable (a b : Rat) (n : Nat) (z : Int) (p : Prop)

@[realcert_cast] theorem ofRat_add : (ofRat (a + b) : R) = ofRat a + ofRat b := Field.NormNum.ofRat_add a b
@[realcert_cast] theorem ofRat_sub : (ofRat (a - b) : R) = ofRat a - ofRat b := Field.NormNum.ofRat_sub a b
@[realcert_cast] theorem ofRat_mul : (ofRat (a * b) : R) = ofRat a * ofRat b := Field.NormNum.ofRat_mul a b
@[realcert_cast] theorem ofRat_div : (ofRat (a / b) : R) = ofRat a / ofRat b := Field.NormNum.ofRat_div a b
@[realcert_cast] theorem ofRat_neg : (ofRat (-a) : R) = -ofRat a := Field.NormNum.ofRat_neg a
@[realcert_cast] theorem ofRat_pow : (ofRat (a ^ n) : R) = ofRat a ^ n := ofRat_npow a n
@[realcert_cast] theorem ofRat_zpow : (ofRat (a ^ z) : R) = ofRat a ^ z := Field.NormNum.ofRat_zpow a z
@[realcert_cast] theorem ofRat_ofInt : (ofRat (ofInt z) : R) = ofInt z := (Field.NormNum.intCast_eq z).symm
@[realcert_cast] theorem ofRat_ofNatural : (ofRat (ofNatural n) : R) = ofNatural n := ofRat_ofInt n

@[realcert_cast] theorem ofRat_literal : (ofRat (no_index (OfNat.ofNat n)) : R) = numeral n :=
  (ofNat_eq n).symm

theorem ofRat_eq_div : (ofRat a : R) = ofInt a.num / ofNatural a.den := by
  rw [← ofRat_ofInt, ← ofRat_ofNatural, ← ofRat_div]
  exact congrArg ofRat (a.mkRat_self.symm.trans (Rat.mkRat_eq_div ..))

@[realcert_cast] theorem rat_ofRat : (ofRat a : Rat) = a :=
  (ofRat_eq_div a).trans (a.mkRat_self.symm.trans (Rat.mkRat_eq_div ..)).symm

theorem embeds_rat : Embeds (ofRat : Rat → R) := .of_le fun a b => by
  have positive := ((embeds_nat (R := R)).lt ..).1 (b - a).den_pos
  rw [ofNatural_literal] at positive
  rw [Rat.le_iff_sub_nonneg, ← Rat.num_nonneg, ← OrderedAdd.sub_nonneg_iff (a := (ofRat b : R)),
    ← ofRat_sub, ofRat_eq_div, Field.div_eq_mul_inv, Field.IsOrdered.le_mul_inv_iff_mul_le _ _ positive,
    Semiring.zero_mul, (embeds_int (R := R)).le, ofInt_numeral]

@[realcert_cast] theorem ofRat_choice : (ofRat (choice p a b) : R) = choice p (ofRat a) (ofRat b) :=
  Embeds.choice ..

@[realcert_cast] theorem ofRat_lesser : (ofRat (lesser a b) : R) = lesser (ofRat a) (ofRat b) :=
  embeds_rat.lesser ..

@[realcert_cast] theorem ofRat_greater : (ofRat (greater a b) : R) = greater (ofRat a) (ofRat b) :=
  embeds_rat.greater ..

@[realcert_cast] theorem ofRat_absolute : (ofRat (absolute a) : R) = absolute (ofRat a) := by
  rw [absolute, ofRat_choice, (embeds_rat (R := R)).lt, ofRat_neg]
  exact congrArg (fun zero => choice (ofRat a < zero) _ _) (ofRat_literal (R := R) 0)

@[realcert_definition] theorem rat_floor : a.floor ≤ a ∧ a < a.floor + 1 :=
  ⟨a.floor_le, by simpa using a.lt_floor_add_one⟩

end

/-! ### Which terms are integers -/

namespace IsInteger
variable {a b : R}

theorem ofNatural (n : Nat) : IsInteger (ofNatural n : R) := ofInt n
theorem lesser (ha : IsInteger a) (hb : IsInteger b) : IsInteger (lesser a b) := choice _ ha hb
theorem greater (ha : IsInteger a) (hb : IsInteger b) : IsInteger (greater a b) := choice _ hb ha
theorem absolute (ha : IsInteger a) : IsInteger (absolute a) := choice _ ha.neg ha

theorem pow (n : Nat) : IsInteger a → IsInteger (a ^ n)
  | ⟨z, h⟩ => ⟨z ^ n, by rw [h, ofInt_pow]⟩

end IsInteger

attribute [realcert_cast] quotient

@[realcert_definition] theorem isInteger_iff (a : R) : IsInteger a ↔ floor a = a :=
  ⟨fun h => @floor_eq R {} _ _ h (by grind) (by grind), fun h => h ▸ .floor a⟩

end Realcert
