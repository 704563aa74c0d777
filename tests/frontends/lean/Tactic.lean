import RealcertCore

/-! The tactics, over any complete field and over any ordered one. -/

open Realcert

variable {R : Type} [CompleteField R]

/-! ### Each kind of reasoning -/

theorem cauchy_schwarz (a b c d : R) : (a * c + b * d) ^ 2 ≤ (a ^ 2 + b ^ 2) * (c ^ 2 + d ^ 2) := by
  realcert

theorem cube_root : ∀ a : R, ∃ x : R, x * x * x = a := by realcert

/-- info: 'cube_root' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms cube_root

example (a b c : R) (ha : 0 < a) (hb : 0 < b) (hc : 0 < c) :
    3 / 2 ≤ a / (b + c) + b / (a + c) + c / (a + b) := by realcert
example (x y : R) : 0 ≤ x ^ 4 * y ^ 2 + x ^ 2 * y ^ 4 - 3 * x ^ 2 * y ^ 2 + 1 := by realcert
example : ∃ x : R, x ^ 5 - x - 1 = 0 ∧ 1 < x := by realcert
example : ∀ ε > (0 : R), ∃ δ > 0, ∀ x : R, absolute (x - 1) < δ → absolute (x ^ 2 - 1) < ε := by realcert
example (a : R) (h : ∀ x : R, a * x ≤ x ^ 2) : a = 0 := by realcert

set_option realcert.strategy "open-cad" in
example (x y : R) (h : x ^ 2 + y ^ 2 < 2) : x * y ≤ 1 := by realcert

set_option realcert.strategy "cad" in
example (x y : R) (h : x ^ 2 + y ^ 2 ≤ 2) : x * y ≤ 1 := by realcert

/-! ### Each notation has Lean's meaning -/

example (x : R) : x / 0 = 0 ∧ squareRoot (-1 : R) = 0 ∧ x ^ 0 = 1 ∧ (0 : R)⁻¹ = 0 := by realcert
example (x y : R) (hx : 0 ≤ x) (hy : 0 ≤ y) : squareRoot (x * y) ≤ (x + y) / 2 := by realcert
example (x y : R) : max x y * min x y = x * y := by realcert
example (x : R) (h : x ≠ 0) : ∃ y, y * y⁻¹ = 1 ∧ y⁻¹ = x := by realcert
example (x : R) (h : x > 1.5) : x ^ 2 > 2.25 ∧ x < 2e1 * x := by realcert
example (x : R) [Decidable (x < 0)] : (if x < 0 then -x else x) ^ 2 = x * x := by realcert
example (p : Prop) (x : R) (hp : p) (h : p = (x > 1)) : ¬x ^ 3 ≤ x := by realcert
example (x y : R) : x / -2 + x / (y - y + 2) + x / (1 / 3) = 3 * x := by realcert
example (x : R) : let y := x * x; 0 ≤ y := by realcert
example : ∀ p : Prop, ∃ q : Prop, p ↔ ¬q := by realcert

/-! ### Fields without least upper bounds, and any universe -/

example (a b : Rat) (h : 0 < a * b) : 2 ≤ a / b + b / a := by realcert
example (a : Rat) : max a 0 - min a 0 = a.abs ∧ ∃ b, a < b := by realcert
example (n : Nat) (x : Rat) : 0 ≤ n * x ^ 2 := by realcert

open Lean.Grind Std in
example {K : Type _} [Field K] [LE K] [LT K] [LawfulOrderLT K] [IsLinearOrder K] [OrderedRing K]
    (x y : K) (h : x ^ 2 + y ^ 2 ≤ 2) : x * y ≤ 1 := by realcert

example (q : Rat) (x : R) (h : x * x < 0) : q < 0 := by realcert

/--
error: realcert: the goal is true of the real numbers, but the proof needs least upper bounds, and there is no instance `Realcert.LeastUpperBounds Rat`
-/
#guard_msgs in
example : ∃ x : Rat, x ^ 2 = 2 := by realcert

/--
error: realcert: the goal does not follow from what was read, which allows
x = root 2 of t^2 - 2 ~ 1.41421356237
Taken for the real numbers: Rat
-/
#guard_msgs in
example (x : Rat) (h : 0 < x) : x ^ 2 ≠ 2 := by realcert

/-! ### Opaque terms -/

example (f : Nat → R) : ∀ n, f n * f (n + 1) ≤ f n ^ 2 + f (n + 1) ^ 2 := by realcert
example (n : Nat) (x : R) : 0 ≤ x ^ n * x ^ n := by realcert
example (f : R → R) (x : R) (_ : ∀ y, f y > y) (h : x * x < 0) : 3 ∈ [4] := by realcert

/--
error: realcert: the goal does not follow from what was read, which allows
f 0 = 0
Opaque terms: f 0
-/
#guard_msgs in
example (f : Nat → R) : 0 < f 0 ^ 2 := by realcert

-- An operation that only looks like the field's.
/--
error: realcert: the goal does not follow from what was read, which allows
f x x = -1
Opaque terms: f x x
-/
#guard_msgs in
example (x : R) (f : R → R → R) : 0 ≤ @HMul.hMul R R R ⟨f⟩ x x := by
  realcert

/-! ### Failures -/

/--
error: realcert: the goal is false, where
x = root 2 of t^2 - 2 ~ 1.41421356237
-/
#guard_msgs in
example (x : R) (h : x ^ 2 = 2) : x < 1 := by realcert

/-- error: realcert: no answer: incomplete -/
#guard_msgs in
set_option realcert.strategy "skip" in
example (x : R) : 0 ≤ x ^ 2 := by realcert

/-- error: realcert: the goal is not a proposition -/
#guard_msgs in
example : R := by realcert

/-! ### Elimination -/

variable (b c : R) in
/-- info: b ^ 2 - 4 * c ≥ 0 -/
#guard_msgs in
#realcert_qe ∃ x, x ^ 2 + b * x + c = 0

example (b c : R) (h : ∃ x, x ^ 2 + b * x + c = 0) : b ^ 2 - 4 * c ≥ 0 := by
  realcert_qe at h
  exact h

example (f : Nat → R) (p : Prop) (h : p ∧ f 0 ≥ 0) : p ∧ ∃ x, x ^ 4 = f 0 := by
  conv => rhs; realcert_qe
  exact h

example : ∀ x : R, ∃ y, y ^ 3 = x := by realcert_qe

/--
error: realcert: this quantifier is not about arithmetic alone
  ∃ x, f x = 0
-/
#guard_msgs in
example (f : R → R) : ∃ x, f x = 0 := by realcert_qe
