import Realcert
import Realcert.Oracle

theorem cauchy_schwarz (a b c d : ℝ) : (a * c + b * d) ^ 2 ≤ (a ^ 2 + b ^ 2) * (c ^ 2 + d ^ 2) := by
  realcert

theorem cube_root : ∀ a : ℝ, ∃ x, x ^ 3 = |a| + √a := by realcert

/-- info: 'cauchy_schwarz' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms cauchy_schwarz

/-- info: 'cube_root' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms cube_root

-- Other ordered fields.
example (a b : ℚ) : |a * b| ≤ (a ^ 2 + b ^ 2) / 2 ∧ min a b ≤ 0.5 * (a + b) := by realcert
example {K : Type*} [Field K] [LinearOrder K] [IsStrictOrderedRing K] (a : K) (h : 0 < a) :
    2 ≤ a + a⁻¹ := by realcert

-- The result has Mathlib's own instances.
example (b c : ℝ) (h : ∃ x, x ^ 2 + b * x + c = 0) : 4 * c ≤ b ^ 2 := by
  realcert_qe at h
  linarith

example (a b c : ℝ) (ha : 0 < a) (hb : 0 < b) (hc : 0 < c) :
    3 / 2 ≤ a / (b + c) + b / (a + c) + c / (a + b) := by realcert

-- Each operator has Lean's meaning.
example (x : ℝ) : x / 0 = 0 ∧ Real.sqrt (-1) = 0 ∧ x ^ 0 = 1 := by realcert
example (x y : ℝ) (hx : 0 ≤ x) (hy : 0 ≤ y) : √(x * y) ≤ (x + y) / 2 := by realcert
example (x y : ℝ) : max x y * min x y = x * y ∧ |x + y| ≤ |x| + |y| := by realcert
example (x : ℝ) (h : x ≠ 0) : x * x⁻¹ = 1 := by realcert
example (x : ℝ) (h : x > 1.5) : x ^ 2 > 2.25 ∧ x < 2e1 * x := by realcert
example (x : ℝ) : (if x < 0 then -x else x) ^ 2 = x * x := by realcert
example (p : Prop) (x : ℝ) (hp : p) (h : p ↔ x > 1) : ¬x ^ 3 ≤ x := by realcert

-- Quantifiers.
example : ∃ x : ℝ, x ^ 5 - x - 1 = 0 ∧ 1 < x := by realcert
example : ∀ ε > (0 : ℝ), ∃ δ > 0, ∀ x, |x - 1| < δ → |x ^ 2 - 1| < ε := by realcert
example (a : ℝ) (h : ∀ x : ℝ, a * x ≤ x ^ 2) : a = 0 := by realcert

-- Opaque terms.
example (f : ℕ → ℝ) : ∀ n, f n * f (n + 1) ≤ f n ^ 2 + f (n + 1) ^ 2 := by realcert
example (n : ℕ) (x : ℝ) : 0 ≤ n * x ^ 2 ∧ 0 ≤ x ^ n * x ^ n := by realcert
example (s : Set ℕ) (f : ℝ → ℝ) (x : ℝ) (_ : ∀ y, f y > y) (h : x * x < 0) : 3 ∈ s := by realcert

-- Casts and roundings.
example (n : ℕ) (q : ℚ) (h : (n : ℚ) < q) : (n : ℝ) / q < 1 := by realcert
example (n : ℕ) (h : Odd n) : Even (n * n + 1) := by realcert
example (x : ℝ) : (⌊x⌋ : ℝ) ≤ ⌈x⌉ ∧ ⌊x + 1⌋ = ⌊x⌋ + 1 := by realcert
example (x y : NNReal) (h : x ≤ y) : x - y = 0 ∧ x * x ≤ x * y := by realcert

-- Sets, norms and distances.
example (x : ℝ) (h : x ∈ Set.Icc 0 1) : x * (1 - x) ∈ Set.Icc (0 : ℝ) (1 / 4) := by realcert
example (x : ℝ) (h : x ∈ ({1, 2} : Finset ℝ)) : x ∈ {t : ℝ | t ^ 2 + 2 = 3 * t} := by realcert
example (x y : ℝ) (h : x ∈ Metric.ball 0 1) : ‖x * y‖ ≤ dist y 0 := by realcert
example {E : Type} [NormedAddCommGroup E] (v : E) (h : ‖v‖ < 1) : ‖v‖ ^ 2 ≤ ‖v‖ := by realcert
example (f : ℝ → ℝ) (h : Monotone f) (x : ℝ) : 0 ≤ x * (f x - f 0) := by realcert

-- Real powers.
example (x : ℝ) : 2 * x ≤ x ^ (2 : ℝ) + 1 ∧ x ^ (1 / 3) = 1 := by realcert
example (x : ℝ) (h : 0 < x) : 3 * x ^ (1 / 3 : ℝ) ≤ x + 2 ∧ x ^ (-1 / 2 : ℝ) * √x = 1 := by realcert
example (x y : ℝ) (h : 0 < x) : 2 ≤ x ^ y + x ^ (-y) := by realcert

-- Facts.
example (x : ℝ) : 3 * x ≤ Real.exp x * (x ^ 2 + 3) + 3 * |x| := by realcert [Real.exp_pos]
example (x y : ℝ) : Real.sin x * Real.cos x + Real.sin y ≤ 3 / 2 := by
  realcert [Real.sin_sq_add_cos_sq]
example : Real.pi ^ 2 ≤ 4 * Real.pi := by realcert [Real.pi_pos, Real.pi_le_four]

-- The user's names hide nothing from the proof.
example (mul_pos absurd h1 : ℝ) (not_le : 0 < mul_pos) (_ : 0 < absurd * h1) :
    0 < mul_pos * absurd * h1 := by realcert

/--
error: realcert: the goal is false, where
x = root 2 of t^2 - 2 ~ 1.41421356237
-/
#guard_msgs in
example (x : ℝ) (h : x ^ 2 = 2) : x < 1 := by realcert

/--
error: realcert: the goal does not follow from what was read, which allows
f 0 = 0
Opaque terms: f 0
-/
#guard_msgs in
example (f : ℕ → ℝ) : 0 < f 0 ^ 2 := by realcert

/-- error: realcert: no answer: incomplete -/
#guard_msgs in
set_option realcert.strategy "skip" in
example (x : ℝ) : 0 ≤ x ^ 2 := by realcert

/--
info: Try this:
  [apply] intro h
    have key : ∀ v : ℝ, 1 < v → 0 < v := by
      intro v h1
      by_contra h2
      exact lt_irrefl (0 : ℝ) (by linear_combination not_lt.mp h2 + h1)
    exact key (f 0) h
-/
#guard_msgs in
example (f : ℕ → ℝ) : 1 < f 0 → 0 < f 0 := by
  realcert?

-- Where no script will do, the steps are offered.
#guard_msgs (drop info) in
example : ∀ a : ℝ, ∃ x, x ^ 3 = a := by realcert?

theorem cubic (a : ℝ) (h : √a < 2 / a) : ∃ x : ℝ, x ^ 3 + a * x + 1 = 0 := by realcert_oracle

/-- info: 'cubic' depends on axioms: [propext, Classical.choice, Quot.sound, Realcert.checked] -/
#guard_msgs in
#print axioms cubic

/--
error: realcert: the goal is false, where
x = 0
-/
#guard_msgs in
example (x : ℝ) : x / x = 1 := by realcert_oracle

theorem cube_root_of_large (x : ℝ) (h : 8 < x) : 2 < x ^ (1 / 3 : ℝ) := by realcert

/-- info: 'cube_root_of_large' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms cube_root_of_large
