import RealcertCore

/-! Facts in brackets, their instances, and congruence. -/

open Realcert

set_option linter.unusedVariables false

variable {R : Type} [CompleteField R]

def bump (x : R) : R := 1 / (1 + x ^ 2)
def cap (x : R) : R := 1 - x ^ 2
def golden : Rat := 1.618
theorem bump_pos (x : R) : 0 < bump x := by realcert [bump]
theorem bump_le {x : R} : bump x ≤ 1 := by realcert [bump]
@[realcert_fact] theorem cap_le (x : R) : cap x ≤ 1 := by realcert [cap]
@[realcert_fact] theorem golden_lt : golden < 2 := by realcert [golden]

/-! ### Facts -/

example (x : R) : bump x ^ 2 ≤ bump x := by realcert [bump_pos x, @bump_le _ _ x]
example (x y : R) : bump x * bump (y + 1) ≤ 1 := by realcert [bump_pos, bump_le]
example (x : R) : 0 < bump (bump x) := by realcert [bump_pos _]
example (x y : R) : cap x + cap y ≤ 2 := by realcert
example (x : R) (h : x ≤ ofRat golden) : x < 2 := by realcert
example (l k : List R) : l.length ≤ (l ++ k).length ^ 2 := by realcert [List.length_append]
example (x : R) (h : 1 < x) (h' : x < 5) : x < 3 → x ^ 2 < 9 := by realcert only [h]

/-! ### Universal assumptions -/

example (f : R → R) (h : ∀ t, t ≤ f t) (x : R) : x ≤ f (f x) := by realcert
example (a : Nat → R) (h : ∀ k, a (k + 1) = 2 * a k) (n : Nat) : a (n + 3) = 8 * a n := by realcert
example (a : Nat → R) (h : ∀ k, 0 < a (k + 1)) (n : Nat) (_ : n ≠ 0) : 0 < a n := by realcert
example (f : R → R) (h : ∀ t, f (2 * t + 1) = t) (x : R) : 2 * f x < x := by realcert
example (f : R → R) (h : ∀ u v, u < v → f u < f v) (x y : R) (_ : f x = f y) : x = y := by realcert
example {α : Type} (d : α → α → R) (h : ∀ a b c, d a c ≤ d a b + d b c) (a b c e : α) :
    d a e ≤ d a b + d b c + d c e := by realcert
example {α : Type} (P : α → Prop) (w : α → R) (h : ∀ i, P i → 1 < w i) (j : α) (_ : P j) : 1 < w j ^ 3 := by
  realcert
example (x : R) (m : Nat) (h : ∀ n : Nat, n * x ≤ 1) : m * x ≤ 1 := by realcert
example (a : Nat → R) (h : ∀ n, ∀ x : R, a n * x ≤ x ^ 2) : a 3 = 0 := by realcert

/-! ### Quantifiers among connectives -/

example (x : R) (h : ∃ n : Nat, x = n + 1) : x ≤ x ^ 2 := by realcert
example (n : Nat) (f : Fin n → R) (x : R) (h : ∃ i, f i ^ 2 < x) : 0 < x := by realcert
example (f : R → R) (x : R) (h : 0 < x → ∀ t, f t < x) (_ : 1 < x) : f 0 < x ^ 2 := by realcert
example (f : R → R → R) (h : 2 < f 1 3) : ∃ x y, 4 < f x y ^ 2 := by realcert
example (a : Nat → R) (h : ∀ n, 1 < a n) : (∀ n, 1 < a n ^ 2) ∧ ¬∃ n, a n = 0 := by realcert
example (f : R → R) (h : ∀ ε > 0, ∃ δ > 0, ∀ x, absolute x < δ → absolute (f x) < ε) :
    ∀ ε > 0, ∃ δ > 0, ∀ x, absolute x < δ → f x ^ 2 < ε ^ 2 := by realcert

/-! ### Congruence -/

example (f : R → Nat → R) (x : R) (m n : Nat) : f (x * 2) (m + n) = f (x + x) (n + m) := by realcert
example (P : Int → Prop) (z : Int) (h : P z) (_ : 0 < z) (_ : z < 2) : P 1 := by realcert
example (f g : R → R) (x y : R) (h : x ≤ y) (h' : y ≤ x) : f (g x) = f (g y) := by realcert
example {α : Type} (w : α → R) (i j : α) (h : j = i) : 0 ≤ w i * w j := by realcert
example (f : R × R → R) (p q : R × R) (h : p = q) : f p ≤ f q := by realcert
