import RealcertCore

/-! What the tactic says of a goal that it does not prove. Each goal has only one counterexample. -/

open Realcert

variable {R : Type} [CompleteField R]

/-! ### False goals -/

/--
error: realcert: the goal is false, where
m = 2
n = 3
-/
#guard_msgs in
example (m n : Nat) (h : n = m + 1) (_ : m * n = 6) : n / m * m = n := by realcert

/--
error: realcert: the goal is false, where
z = -1
q = 1/2 = 0.5
-/
#guard_msgs in
example (q : Rat) (z : Int) (_ : 2 * q = 1) (_ : z = -1) : z * q ≤ z := by realcert

/--
error: realcert: the goal is false, where
p.fst = 1
p.snd = 2
a is true
-/
#guard_msgs in
example (p : R × R) (a : Prop) (h : a ∧ p = (1, 2)) : p.1 = p.2 := by realcert

/-! ### Goals that may be true -/

/--
error: realcert: the goal does not follow from what was read, which allows
f (min x 1) = 0
Opaque terms: f (min x 1)
Assumptions used only at some terms: h
-/
#guard_msgs in
example (f : R → R) (x : R) (h : ∀ t, 0 ≤ f t) : 0 < f (min x 1) := by realcert

/--
error: realcert: the goal does not follow from what was read, which allows
x = 0
Ignored assumptions: h, ‹l ≠ []›
-/
#guard_msgs in
example (x : R) (l : List Nat) (h : l.Nodup) (_ : l ≠ []) : 0 < x ^ 2 := by realcert

/--
error: realcert: the goal does not follow from what was read, which allows
n = 0
Ignored assumptions: (i : Fin n)
-/
#guard_msgs in
example (n : Nat) (i : Fin n) : 0 < n := by realcert

/--
error: realcert: the goal does not follow from what was read, which allows
x = 0
Ignored assumptions: h
-/
#guard_msgs in
example (x : R) (h : 1 < x) : x ≠ 0 := by realcert only []

/--
error: realcert: the goal does not follow from what was read, which allows
q = root 2 of t^2 - 2 ~ 1.41421356237
Taken for the real numbers: Rat
-/
#guard_msgs in
example (q : Rat) (h : 0 < q) : (ofRat q : R) ^ 2 ≠ 2 := by realcert

/--
error: realcert: the goal does not follow from what was read, which allows
a (n + 5) = 1
a n = 0
n = 0
Opaque terms: a (n + 5), a n
Assumptions used only at some terms: h
-/
#guard_msgs in
set_option realcert.depth 1 in
example (a : Nat → R) (h : ∀ k, a (k + 1) = a k) (n : Nat) (_ : a n = 0 ∧ n = 0) : a (n + 5) ≠ 1 := by realcert

/-! ### Mistakes -/

/-- error: realcert: this is neither a proof nor the name of a definition -/
#guard_msgs in
example (x : R) : 0 ≤ x ^ 2 := by realcert [x]
