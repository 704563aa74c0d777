module
public import RealcertCore.Checker.Kronecker

/-! Two ways for the kernel to evaluate a polynomial where its variables are powers of two. One
makes a single number. The other keeps a long number in pieces, and leaves out those that no
monomial reaches. -/

@[expose] public section

namespace Realcert

open Lean.Grind

attribute [local instance] Semiring.natCast

universe u
variable {R : Type u} [OrderedField R]

/-- An integer as its sign and size, which costs the kernel less than `Int` does. -/
inductive Signed | plus (n : Nat) | minus (n : Nat)

namespace Signed

def value : Signed → R
  | plus n => n
  | minus n => -n

noncomputable def difference (m n : Nat) : Signed :=
  (Nat.ble n m).rec (minus (Nat.sub n m)) (plus (Nat.sub m n))

noncomputable def neg (a : Signed) : Signed := a.rec minus plus

noncomputable def add (a b : Signed) : Signed :=
  a.rec (fun m => b.rec (fun n => plus (Nat.add m n)) fun n => difference m n)
    fun m => b.rec (fun n => difference n m) fun n => minus (Nat.add m n)

noncomputable def mul (a b : Signed) : Signed :=
  a.rec (fun m => b.rec (fun n => plus (Nat.mul m n)) fun n => minus (Nat.mul m n))
    fun m => b.rec (fun n => minus (Nat.mul m n)) fun n => plus (Nat.mul m n)

noncomputable def pow (a : Signed) (k : Nat) : Signed :=
  a.rec (fun n => plus (Nat.pow n k))
    fun n => (Nat.beq (Nat.mod k (nat_lit 2)) (nat_lit 0)).rec (minus (Nat.pow n k)) (plus (Nat.pow n k))

noncomputable def isZero (a : Signed) : Bool := a.rec (Nat.beq (nat_lit 0)) (Nat.beq (nat_lit 0))

theorem value_difference (m n : Nat) : (difference m n).value = (m - n : R) := by
  unfold difference
  cases h : Nat.ble n m
  · obtain ⟨k, rfl⟩ := Nat.exists_eq_add_of_le (show m ≤ n by grind [Nat.ble_eq])
    simp only [value, Nat.sub_eq, Nat.add_sub_cancel_left, Semiring.natCast_add]; grind only
  · obtain ⟨k, rfl⟩ := Nat.exists_eq_add_of_le (Nat.le_of_ble_eq_true h)
    simp only [value, Nat.sub_eq, Nat.add_sub_cancel_left, Semiring.natCast_add]; grind only

theorem value_neg (a : Signed) : a.neg.value = (-a.value : R) := by
  cases a <;> simp only [neg, value, AddCommGroup.neg_neg]

theorem value_add (a b : Signed) : (a.add b).value = (a.value + b.value : R) := by
  cases a <;> cases b <;> simp only [add, value_difference] <;>
    simp only [value, Nat.add_eq, Semiring.natCast_add] <;> grind only

theorem value_mul (a b : Signed) : (a.mul b).value = (a.value * b.value : R) := by
  cases a <;> cases b <;> simp only [mul, value, Nat.mul_eq, Semiring.natCast_mul] <;> grind only

theorem value_pow (a : Signed) (k : Nat) : (a.pow k).value = (a.value ^ k : R) := by
  rcases a with n | n
  · exact Semiring.natCast_pow n k
  have parity : (-n : R) ^ k = if k % 2 = 0 then (n : R) ^ k else -(n : R) ^ k := by
    induction k with
    | zero => simp [Semiring.pow_zero]
    | succ k ih => simp only [Semiring.pow_succ, ih]; generalize (n : R) ^ k = w; grind only
  change value ((Nat.beq (k % 2) 0).rec (minus (n ^ k)) (plus (n ^ k))) = (-n : R) ^ k
  cases h : Nat.beq (k % 2) 0
  · simp only [parity, Nat.ne_of_beq_eq_false h, value, Semiring.natCast_pow, ↓reduceIte]
  · simp only [parity, Nat.eq_of_beq_eq_true h, value, Semiring.natCast_pow, ↓reduceIte]

theorem value_of_isZero {a : Signed} (h : a.isZero = true) : a.value = (0 : R) := by
  rcases a with n | n <;> obtain rfl : 0 = n := Nat.eq_of_beq_eq_true h <;>
    simp only [value, Semiring.natCast_zero, AddCommGroup.neg_zero]

end Signed

noncomputable def Poly.dense (point : Nat → Nat) (p : Poly) : Signed :=
  p.rec (fun x => .plus (point x)) .plus (fun _ a => a.neg) (fun _ _ a b => a.add b)
    (fun _ _ a b => a.mul b) fun _ n a => a.pow n

theorem Poly.value_dense (point : Nat → Nat) (p : Poly) :
    (p.dense point).value = p.eval fun x => (point x : R) := by
  induction p with
  | var | num => rfl
  | neg a ih => rw [eval, ← ih]; exact Signed.value_neg _
  | add a b first second => rw [eval, ← first, ← second]; exact Signed.value_add ..
  | mul a b first second => rw [eval, ← first, ← second]; exact Signed.value_mul ..
  | pow a n ih => rw [eval, ← ih]; exact Signed.value_pow ..

/-- A polynomial in one variable, by rising exponents. -/
inductive Sparse | zero | term (exponent : Nat) (coefficient : Signed) (rest : Sparse)

namespace Sparse

def value (t : R) : Sparse → R
  | zero => 0
  | term e c rest => c.value * t ^ e + rest.value t

noncomputable def add (a : Sparse) : Sparse → Sparse :=
  a.rec (fun b => b) fun e c rest add b =>
    b.rec (term e c rest) fun e' c' rest' further =>
      (Nat.ble e e').rec (term e' c' further)
        ((Nat.beq e e').rec (term e c (add (term e' c' rest'))) (term e (c.add c') (add rest')))

noncomputable def scale (e : Nat) (c : Signed) (a : Sparse) : Sparse :=
  a.rec zero fun e' c' _ rest => term (Nat.add e e') (c.mul c') rest

noncomputable def mul (a b : Sparse) : Sparse := a.rec zero fun e c _ rest => (b.scale e c).add rest

noncomputable def pow (a : Sparse) (n : Nat) : Sparse :=
  n.rec (term (nat_lit 0) (.plus (nat_lit 1)) zero) fun _ less => less.mul a

noncomputable def isZero (a : Sparse) : Bool := a.rec true fun _ c _ rest => c.isZero.and' rest

variable (t : R)

theorem value_add (a b : Sparse) : (a.add b).value t = a.value t + b.value t := by
  induction a generalizing b with
  | zero => exact (AddCommMonoid.zero_add _).symm
  | term e c rest outer =>
    induction b with
    | zero => exact (Semiring.add_zero _).symm
    | term e' c' rest' inner =>
      change value t ((Nat.ble e e').rec (term e' c' ((term e c rest).add rest'))
        ((Nat.beq e e').rec (term e c (rest.add (term e' c' rest')))
          (term e (c.add c') (rest.add rest')))) = _
      cases Nat.ble e e'
      · simp only [value, inner]; generalize t ^ e = v, t ^ e' = w; grind only
      cases same : Nat.beq e e'
      · simp only [value, outer, Semiring.add_assoc]
      · simp only [value, outer, Signed.value_add, Nat.eq_of_beq_eq_true same]
        generalize t ^ e' = w; grind only

theorem value_scale (e : Nat) (c : Signed) (a : Sparse) :
    (a.scale e c).value t = c.value * t ^ e * a.value t := by
  induction a with
  | zero => exact (Semiring.mul_zero _).symm
  | term e' c' rest ih =>
    change (c.mul c').value * t ^ (e + e') + (rest.scale e c).value t = _
    simp only [value, ih, Signed.value_mul, Semiring.pow_add]
    generalize t ^ e = v, t ^ e' = w; grind only

theorem value_mul (a b : Sparse) : (a.mul b).value t = a.value t * b.value t := by
  induction a with
  | zero => exact (Semiring.zero_mul _).symm
  | term e c rest ih =>
    change ((b.scale e c).add (rest.mul b)).value t = _
    rw [value_add, value_scale, ih, value, Semiring.right_distrib]

theorem value_constant (n : Nat) : (term 0 (.plus n) zero).value t = n := by
  simp only [value, Signed.value, Semiring.pow_zero, Semiring.mul_one, Semiring.add_zero]

theorem value_pow (a : Sparse) (n : Nat) : (a.pow n).value t = a.value t ^ n := by
  induction n with
  | zero => rw [Semiring.pow_zero, ← Semiring.natCast_one]; exact value_constant t 1
  | succ n ih => rw [Semiring.pow_succ, ← ih]; exact value_mul ..

theorem value_of_isZero {a : Sparse} (h : a.isZero = true) : a.value t = 0 := by
  induction a with
  | zero => rfl
  | term e c rest ih =>
    change c.isZero.and' rest.isZero = true at h
    simp at h
    rw [value, ih h.2, Signed.value_of_isZero h.1, Semiring.zero_mul, Semiring.add_zero]

end Sparse

/-- The variable `x` is `factor x * t ^ exponent x`. -/
noncomputable def Poly.sparse (factor exponent : Nat → Nat) (p : Poly) : Sparse :=
  p.rec (fun x => .term (exponent x) (.plus (factor x)) .zero)
    (fun n => .term (nat_lit 0) (.plus n) .zero) (fun _ a => a.scale (nat_lit 0) (.minus (nat_lit 1)))
    (fun _ _ a b => a.add b) (fun _ _ a b => a.mul b) fun _ n a => a.pow n

theorem Poly.value_sparse (factor exponent : Nat → Nat) (t : R) (p : Poly) :
    (p.sparse factor exponent).value t = p.eval fun x => factor x * t ^ exponent x := by
  induction p with
  | var x => exact Semiring.add_zero _
  | num n => exact Sparse.value_constant t n
  | neg a ih =>
    rw [eval, ← ih]
    refine (Sparse.value_scale t 0 (.minus 1) (a.sparse factor exponent)).trans ?_
    simp only [Signed.value, Semiring.pow_zero, Semiring.natCast_one]; grind only
  | add a b first second => rw [eval, ← first, ← second]; exact Sparse.value_add ..
  | mul a b first second => rw [eval, ← first, ← second]; exact Sparse.value_mul ..
  | pow a n ih => rw [eval, ← ih]; exact Sparse.value_pow ..

end Realcert
