module
public import RealcertCore.Checker.Evaluation
public import RealcertCore.Checker.Logic

/-! The step that two terms are one polynomial. -/

@[expose] public section

namespace Realcert

open Lean.Grind Step

attribute [local instance] Semiring.natCast

universe u
variable {R : Type u} [OrderedField R]

/-- A polynomial over a denominator, which is 0 for a term that is no polynomial. -/
inductive Fraction | mk (top : Poly) (bottom : Nat)

namespace Fraction

def invalid : Fraction := mk (.num (nat_lit 0)) (nat_lit 0)

noncomputable def neg (a : Fraction) : Fraction := a.rec fun p m => mk p.neg m

noncomputable def add (a b : Fraction) : Fraction :=
  a.rec fun p m => b.rec fun q n => (Nat.beq m n).rec
    (mk (.add (.mul (.num (Nat.div n (Nat.gcd m n))) p) (.mul (.num (Nat.div m (Nat.gcd m n))) q))
      (Nat.mul m (Nat.div n (Nat.gcd m n))))
    (mk (.add p q) m)

noncomputable def mul (a b : Fraction) : Fraction :=
  a.rec fun p m => b.rec fun q n => mk (.mul p q) (Nat.mul m n)

noncomputable def pow (a : Fraction) (k : Nat) : Fraction := a.rec fun p m => mk (p.pow k) (Nat.pow m k)

noncomputable def div (a : Fraction) : Term → Fraction
  | .num n => a.rec fun p m => mk p (Nat.mul m n)
  | _ => invalid

def Means (ρ : Nat → R) (v : R) : Fraction → Prop
  | mk top bottom => bottom ≠ 0 → top.eval ρ = bottom * v

variable {ρ : Nat → R} {v w : R} {a b : Fraction}

theorem Means.invalid : invalid.Means ρ v := fun h => (h rfl).elim

theorem Means.neg (h : a.Means ρ v) : a.neg.Means ρ (-v) := by
  rcases a with ⟨p, m⟩
  exact fun valid => by rw [Poly.eval, h valid, Ring.mul_neg]

theorem Means.add (ha : a.Means ρ v) (hb : b.Means ρ w) : (a.add b).Means ρ (v + w) := by
  rcases a with ⟨p, m⟩
  rcases b with ⟨q, n⟩
  simp only [Fraction.add]
  cases same : Nat.beq m n
  · intro (valid : m * (n / m.gcd n) ≠ 0)
    have common : ((m / m.gcd n * n : Nat) : R) = (m * (n / m.gcd n) : Nat) := by
      rw [Nat.div_mul_right_comm (Nat.gcd_dvd_left ..), Nat.mul_div_assoc _ (Nat.gcd_dvd_right ..)]
    change (n / m.gcd n : Nat) * p.eval ρ + (m / m.gcd n : Nat) * q.eval ρ =
      (m * (n / m.gcd n) : Nat) * (v + w)
    rw [ha (by rintro rfl; simp at valid), hb (by rintro rfl; simp at valid)]
    generalize m / m.gcd n = m', n / m.gcd n = n' at common
    simp only [Semiring.natCast_mul] at common ⊢
    grind only
  · obtain rfl := Nat.eq_of_beq_eq_true same
    exact fun valid => by rw [Poly.eval, ha valid, hb valid, Semiring.left_distrib]

theorem Means.mul (ha : a.Means ρ v) (hb : b.Means ρ w) : (a.mul b).Means ρ (v * w) := by
  rcases a with ⟨p, m⟩
  rcases b with ⟨q, n⟩
  intro valid
  have valid := Nat.mul_ne_zero_iff.1 valid
  rw [Poly.eval, ha valid.1, hb valid.2, Nat.mul_eq, Semiring.natCast_mul]
  grind only

theorem Means.pow (h : a.Means ρ v) (k : Nat) : (a.pow k).Means ρ (v ^ k) := by
  rcases a with ⟨p, m⟩
  intro (valid : m ^ k ≠ 0)
  rw [Poly.eval, Nat.pow_eq, Semiring.natCast_pow, ← CommSemiring.mul_pow]
  cases k
  · simp only [Semiring.pow_zero]
  · rw [h (by rintro rfl; simp at valid)]

theorem Means.div (h : a.Means ρ v) (t : Term) (env : Env R) : (a.div t).Means ρ (v / t.real env) := by
  rcases a with ⟨p, m⟩
  cases t with
  | num n =>
    intro valid
    have valid := Nat.mul_ne_zero_iff.1 valid
    have nonzero : (n : R) ≠ 0 := Field.natCast_ne_zero valid.2
    rw [h valid.1, Nat.mul_eq, Semiring.natCast_mul, show (Term.num n).real env = n from
      Semiring.ofNat_eq_natCast n]
    grind only
  | _ => exact .invalid

end Fraction

noncomputable def Term.fraction (t : Term) : Fraction :=
  t.rec (fun k x => k.rec (.mk (.var x) (nat_lit 1)) .invalid .invalid fun _ => .invalid)
    (fun n => .mk (.num n) (nat_lit 1)) (fun _ => .invalid)
    (fun op _ a => op.rec a.neg a.pow .invalid .invalid .invalid (fun _ => .invalid) .invalid .invalid)
    (fun op _ divisor a b => op.rec (a.add b) (a.add b.neg) (a.mul b) (a.div divisor) .invalid
      .invalid .invalid .invalid .invalid .invalid .invalid .invalid .invalid .invalid .invalid .invalid
      .invalid .invalid)
    (fun _ _ _ _ _ _ _ => .invalid) fun _ _ _ _ => .invalid

theorem Term.fraction_means (env : Env R) (t : Term) :
    t.fraction.Means (fun x => (env x).real) (t.real env) := by
  have whole (v : R) : v = (1 : Nat) * v := by rw [Semiring.natCast_one, Semiring.one_mul]
  induction t with
  | var k x => cases k; exact fun _ => whole _; all_goals exact .invalid
  | num n => exact fun _ => (Semiring.ofNat_eq_natCast n).symm.trans (whole _)
  | un op a ih => cases op with
    | neg => exact ih.neg
    | pow n => exact ih.pow n
    | _ => exact .invalid
  | bin op a b first second => cases op with
    | add => exact first.add second
    | sub =>
      change Fraction.Means _ (a.real env - b.real env) _
      exact Ring.sub_eq_add_neg (a.real env) _ ▸ first.add second.neg
    | mul => exact first.mul second
    | div => exact first.div b env
    | _ => exact .invalid
  | _ => exact .invalid

/-- Whether the polynomial is zero where the variable `x` is `2 ^ (bits * digit x)`. The number is
kept in pieces of `width` digits, or whole if that is 0. -/
noncomputable def Poly.vanishes (p : Poly) (bits width : Nat) (digit : Nat → Nat) : Bool :=
  (Nat.beq width (nat_lit 0)).rec
    (p.sparse (fun x => Bits.single (Nat.mul bits (Nat.mod (digit x) width)))
      fun x => Nat.div (digit x) width).isZero
    (p.dense fun x => Bits.single (Nat.mul bits (digit x))).isZero

theorem Poly.eval_of_vanishes {p : Poly} {bits width : Nat} {digit : Nat → Nat}
    (h : p.vanishes bits width digit = true) :
    p.eval (fun x => (Bits.single bits : R) ^ digit x) = 0 := by
  have power (k : Nat) : (Bits.single (Nat.mul bits k) : R) = (Bits.single bits : R) ^ k := by
    change ((1 <<< (bits * k) : Nat) : R) = ((1 <<< bits : Nat) : R) ^ k
    rw [← Semiring.natCast_pow, Nat.one_shiftLeft, Nat.one_shiftLeft, Nat.pow_mul]
  unfold vanishes at h
  cases whole : Nat.beq width (nat_lit 0) <;> rw [whole] at h
  · rw [← Sparse.value_of_isZero ((Bits.single bits : R) ^ width) h, value_sparse]
    refine congrArg p.eval (funext fun x => ?_)
    rw [power]
    simp only [← Semiring.natCast_pow, ← Semiring.natCast_mul, ← Nat.pow_mul, ← Nat.pow_add]
    exact congrArg (fun k => ((Bits.single bits ^ k : Nat) : R)) (Nat.mod_add_div ..).symm
  · simpa only [value_dense, power] using Signed.value_of_isZero (R := R) h

/-- Where the digits of an identity lie. Identities with one layout share their work. -/
structure Layout where
  /-- The length of a digit. -/
  bits : Nat
  /-- More than the degree. -/
  radix : Nat
  width : Nat
  order : List Nat

noncomputable def Term.isZero (t : Term) (layout : Layout) : Bool :=
  layout.rec fun bits radix width order => t.fraction.rec fun top bottom =>
    (Nat.ble (nat_lit 1) bottom).and' <| (Nat.beq (Nat.lor t.free (Bits.ofList order)) (Bits.ofList order)).and' <|
    (Nat.ble top.norm.succ (Bits.single bits)).and' <| (Nat.ble top.degree.succ radix).and' <|
    top.vanishes bits width (digitOf radix order)

theorem Term.real_of_isZero {t : Term} {layout : Layout} (h : t.isZero layout = true) (env : Env R) :
    t.real env = 0 := by
  obtain ⟨bits, radix, width, order⟩ := layout
  let e : Env R := fun x => if x ∈ order then env x else .ofReal 1
  have means := t.fraction_means e
  simp only [isZero] at h
  generalize t.fraction = fraction at h means
  rcases fraction with ⟨top, bottom⟩
  simp only [Bool.and'_eq_and, Bool.and_eq_true, Nat.ble_eq, Nat.beq_eq, Bits.lor_eq] at h
  obtain ⟨valid, listed, small, low, zero⟩ := h
  have same : t.eval env = t.eval e := eval_congr fun x free => by
    have : x ∈ order := Bits.testBit_ofList.1 (by rw [← listed]; simp [free])
    simp [e, this]
  have valid : bottom ≠ 0 := Nat.ne_of_gt valid
  rw [real, same]
  refine (Field.of_mul_eq_zero ((means valid).symm.trans ?_)).resolve_left (Field.natCast_ne_zero valid)
  exact Poly.eq_zero_of_digits small low (fun x absent => by simp [e, absent, Value.ofReal])
    (Poly.eval_of_vanishes zero)

theorem Step.identity {H : Setting} (a b : Term) (layout : Layout)
    (zero : ⟦a - b⟧.isZero layout = true) : Follows.{u} H (nat_lit 0) ⟦a = b⟧ :=
  fun {_ _ env} _ => AddCommGroup.sub_eq_zero_iff.1 (Term.real_of_isZero zero env)

end Realcert
