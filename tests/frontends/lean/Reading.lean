import RealcertCore

/-! Goals as they come: other numbers, powers, pairs, local definitions and rules of the user. -/

open Realcert

set_option linter.unusedVariables false

/-! ### Naturals, integers and rationals, with no field in sight -/

example (a b : Nat) (h : a < b) : a * a + a < b * b := by realcert
example (z : Int) : 0 ≤ z * (z + 1) := by realcert
example (y z : Int) (h : 2 * y = 2 * z + 1) : False := by realcert
example (a b : Nat) (h : a ≤ b) : (b - a) ^ 2 + 2 * a * b = a ^ 2 + b ^ 2 ∧ a - b = 0 := by realcert
example (a b : Nat) : a / b * b ≤ a ∧ a % b ≤ a ∧ a / 0 = 0 := by realcert
example (y z : Int) (h : z < 0) : 0 ≤ y % z ∧ y % z < -z ∧ y / 0 = 0 ∧ (-7 : Int) / -2 = 4 := by realcert
example (n : Nat) (h : 6 ∣ n) : n % 2 = 0 := by realcert
example (n : Nat) (z : Int) : z ≤ z.toNat ∧ z.toNat ≤ z.natAbs ∧ z.sign * z = z.natAbs ∧ n.pred < n.succ := by
  realcert
example (a b : Nat) (z : Int) : min a b * max a b = a * b ∧ min z 0 ≤ (if a < b then a else b : Nat) := by realcert
example (q : Rat) (n : Nat) (h : n ≤ q) : n ≤ q.floor ∧ q ≤ q.ceil := by realcert
example (n : Nat) (i : Fin n) : i.val * i.val < n * n := by realcert
example (x : {q : Rat // 2 < q}) : 4 < x.val ^ 2 := by realcert

section
variable {R : Type} [CompleteField R]

/-! ### Casts -/

example (m n : Nat) (h : m < n) : (1 : R) / (n + 1) < 1 / ((m + 1 : Nat) : R) := by realcert
example (z : Int) (x : R) (h : 0 < z) (hx : 0 ≤ x) : x ≤ (z * z : Int) * x := by realcert
example (p q : Rat) (h : p⁻¹ * 2.5 < q.abs) : 5 / (ofRat p : R) < 2 * absolute (ofRat q) := by realcert
example (x : R) (h : IsInteger x) : floor (x + 1 / 2) = x ∧ quotient (2 * x) 2 = x := by realcert

/-! ### Powers -/

example (x : R) (m n : Nat) : x ^ (3 * n + m + 1) = x * x ^ m * (x ^ 3) ^ n := by realcert
example (x y : R) (n : Nat) (h : y ≠ 0) : (x / y) ^ n * y ^ n = x ^ n := by realcert
example (x : R) (n : Nat) (h : 0 ≤ x) (h' : x ≤ 1) : x ^ (n + 2) ≤ x ^ n := by realcert
example (x : R) (m n : Nat) (h : 1 < x) (h' : m < n) : x ^ m < x ^ n := by realcert
example (x : R) (n : Nat) (h : n ≠ 0) : x ^ (n - 1) * x = x ^ n := by realcert
example (n : Nat) (h : n % 2 = 1) : (-1 : R) ^ n = -1 := by realcert
example (k n : Nat) (h : k < 2 ^ n) : 2 * k + 2 ≤ 2 ^ (n + 1) ∧ n < 3 ^ n := by realcert
example (x : R) : x ^ (1 / 3) = 1 ∧ x ^ (1 + 2) = x * x * x := by realcert
example (x : R) (z : Int) (h : 0 < x) : x ^ (-2 : Int) * x ^ (3 : Int) = x ∧ x ^ z < x ^ z + x ^ (z + 1) := by realcert

/-! ### Pairs, lists and local definitions -/

example (p : R × Nat) (x : R) (h : p = (x, 3)) : p.1 * p.2 = 3 * x := by realcert
example (p : R × R) : let (u, v) := p; 2 * u * v ≤ p.1 ^ 2 + v ^ 2 := by realcert
example : ∃ p : R × R, p ≠ (0, 0) ∧ p.1 + p.2 = 0 := by realcert
example (x : R) (h : x ∈ [1, 2, 3]) : x ^ 2 ≤ 4 * x - 3 := by realcert

example (x : R) (n : Nat) : 0 < x ^ 2 + 1 + n := by
  let y := x ^ 2
  let k := n + 1
  let f (t : R) := t + k
  suffices 0 < f y by realcert
  realcert

/-! ### Rules of the user -/

@[realcert_norm] def norm2 (x y : R) : R := x ^ 2 + y ^ 2
def Between (a x b : R) : Prop := a < x ∧ x < b
def triangle : Nat → Nat | 0 => 0 | n + 1 => triangle n + n + 1

example (x y : R) : 2 * x * y ≤ norm2 x y := by realcert
example : ∃ x : R, Between 0 x 1 ∧ norm2 x x = 1 := by realcert [Between]
example (n : Nat) : 2 * triangle n = n * (n + 1) := by induction n <;> realcert [triangle]

end
