module
public import RealcertCore.Analysis.Completeness
public import RealcertCore.Checker.Logic

/-! The steps that instantiate a fixed lemma. Each takes its terms in the order of their names. -/

public section

namespace Realcert.Step

open Lean.Grind

universe u
variable {H : Setting} {g₁ g₂ g₃ : Nat} {a b c d p q r x : Term}

set_option hygiene false in
local notation:50 g " ⊢ " p:51 => Follows.{u} H g p

section
variable {s : Term}

private theorem of₀ (h : ∀ {R : Type u} [OrderedField R] {env : Env R}, p.holds env) :
    nat_lit 0 ⊢ p := fun _ => h

private theorem of₁
    (h : ∀ {R : Type u} [OrderedField R] {env : Env R}, p.holds env → q.holds env) :
    (g₁ ⊢ p) → g₁ ⊢ q := fun first _ _ _ given => h (first given)

private theorem of₂
    (h : ∀ {R : Type u} [OrderedField R] {env : Env R}, p.holds env → q.holds env → r.holds env) :
    (g₁ ⊢ p) → (g₂ ⊢ q) → g₁ ⊔ g₂ ⊢ r :=
  fun first second _ _ _ given => h (first given.left) (second given.right)

private theorem of₃ (h : ∀ {R : Type u} [OrderedField R] {env : Env R},
      p.holds env → q.holds env → r.holds env → s.holds env) :
    (g₁ ⊢ p) → (g₂ ⊢ q) → (g₃ ⊢ r) → g₁ ⊔ g₂ ⊔ g₃ ⊢ s :=
  fun first second third _ _ _ given =>
    h (first given.left) (second given.right.left) (third given.right.right)

end

local macro "linear" : term => `(by intro _ _ _; meaning; grind only [choice_of_true, choice_of_false])

/-! ### Connectives -/

theorem truth : nat_lit 0 ⊢ ⟦True⟧ := fun _ => trivial
theorem absurd : (g₁ ⊢ p) → (g₂ ⊢ ⟦¬p⟧) → g₁ ⊔ g₂ ⊢ ⟦False⟧ := of₂ fun yes no => no yes
theorem both : (g₁ ⊢ p) → (g₂ ⊢ q) → g₁ ⊔ g₂ ⊢ ⟦p ∧ q⟧ := of₂ And.intro
theorem left : (g₁ ⊢ ⟦p ∧ q⟧) → g₁ ⊢ p := of₁ And.left
theorem right : (g₁ ⊢ ⟦p ∧ q⟧) → g₁ ⊢ q := of₁ And.right
theorem or_left : (g₁ ⊢ p) → g₁ ⊢ ⟦p ∨ q⟧ := of₁ Or.inl
theorem or_right : (g₁ ⊢ q) → g₁ ⊢ ⟦p ∨ q⟧ := of₁ Or.inr
theorem neither : (g₁ ⊢ ⟦¬p⟧) → (g₂ ⊢ ⟦¬q⟧) → g₁ ⊔ g₂ ⊢ ⟦¬(p ∨ q)⟧ := of₂ not_or_intro
theorem nor_left : (g₁ ⊢ ⟦¬(p ∨ q)⟧) → g₁ ⊢ ⟦¬p⟧ := of₁ fun h => (_root_.not_or.1 h).1
theorem nor_right : (g₁ ⊢ ⟦¬(p ∨ q)⟧) → g₁ ⊢ ⟦¬q⟧ := of₁ fun h => (_root_.not_or.1 h).2
theorem apply : (g₁ ⊢ ⟦p → q⟧) → (g₂ ⊢ p) → g₁ ⊔ g₂ ⊢ q := of₂ id
theorem counterexample : (g₁ ⊢ p) → (g₂ ⊢ ⟦¬q⟧) → g₁ ⊔ g₂ ⊢ ⟦¬(p → q)⟧ :=
  of₂ fun yes no h => no (h yes)
theorem antecedent : (g₁ ⊢ ⟦¬(p → q)⟧) → g₁ ⊢ p := of₁ fun h => (Classical.not_imp.1 h).1
theorem consequent : (g₁ ⊢ ⟦¬(p → q)⟧) → g₁ ⊢ ⟦¬q⟧ := of₁ fun h => (Classical.not_imp.1 h).2
theorem iff : (g₁ ⊢ ⟦p → q⟧) → (g₂ ⊢ ⟦q → p⟧) → g₁ ⊔ g₂ ⊢ ⟦p ↔ q⟧ := of₂ Iff.intro
theorem forward : (g₁ ⊢ ⟦p ↔ q⟧) → (g₂ ⊢ p) → g₁ ⊔ g₂ ⊢ q := of₂ Iff.mp
theorem backward : (g₁ ⊢ ⟦p ↔ q⟧) → (g₂ ⊢ q) → g₁ ⊔ g₂ ⊢ p := of₂ Iff.mpr
theorem «then» : (g₁ ⊢ p) → g₁ ⊢ ⟦(if p then q else r) ↔ q⟧ :=
  of₁ fun h => Iff.of_eq (choice_of_true h ..)
theorem «else» : (g₁ ⊢ ⟦¬p⟧) → g₁ ⊢ ⟦(if p then q else r) ↔ r⟧ :=
  of₁ fun h => Iff.of_eq (choice_of_false h ..)

/-! ### Comparisons as signs -/

theorem reflexive : nat_lit 0 ⊢ ⟦a = a⟧ := fun _ => rfl
theorem less : nat_lit 0 ⊢ ⟦a < b ↔ 0 < b - a⟧ := of₀ linear
theorem at_most : nat_lit 0 ⊢ ⟦a ≤ b ↔ 0 ≤ b - a⟧ := of₀ linear
theorem greater : nat_lit 0 ⊢ ⟦a > b ↔ 0 < a - b⟧ := of₀ linear
theorem at_least : nat_lit 0 ⊢ ⟦a ≥ b ↔ 0 ≤ a - b⟧ := of₀ linear
theorem equal : nat_lit 0 ⊢ ⟦a = b ↔ a - b = 0⟧ := of₀ linear
theorem not_less : nat_lit 0 ⊢ ⟦¬a < b ↔ 0 ≤ a - b⟧ := of₀ linear
theorem not_at_most : nat_lit 0 ⊢ ⟦¬a ≤ b ↔ 0 < a - b⟧ := of₀ linear
theorem not_greater : nat_lit 0 ⊢ ⟦¬a > b ↔ 0 ≤ b - a⟧ := of₀ linear
theorem not_at_least : nat_lit 0 ⊢ ⟦¬a ≥ b ↔ 0 < b - a⟧ := of₀ linear
theorem not_equal : nat_lit 0 ⊢ ⟦a ≠ b ↔ a - b ≠ 0⟧ := of₀ linear

/-! ### The signs of sums and products -/

theorem same_pos : (g₁ ⊢ ⟦0 < a⟧) → (g₂ ⊢ ⟦a = b⟧) → g₁ ⊔ g₂ ⊢ ⟦0 < b⟧ := of₂ linear
theorem same_nonneg : (g₁ ⊢ ⟦0 ≤ a⟧) → (g₂ ⊢ ⟦a = b⟧) → g₁ ⊔ g₂ ⊢ ⟦0 ≤ b⟧ := of₂ linear
theorem same_zero : (g₁ ⊢ ⟦a = 0⟧) → (g₂ ⊢ ⟦a = b⟧) → g₁ ⊔ g₂ ⊢ ⟦b = 0⟧ := of₂ linear
theorem same_nonzero : (g₁ ⊢ ⟦a ≠ 0⟧) → (g₂ ⊢ ⟦a = b⟧) → g₁ ⊔ g₂ ⊢ ⟦b ≠ 0⟧ := of₂ linear
theorem pos_nonneg : (g₁ ⊢ ⟦0 < a⟧) → g₁ ⊢ ⟦0 ≤ a⟧ := of₁ linear
theorem zero_nonneg : (g₁ ⊢ ⟦a = 0⟧) → g₁ ⊢ ⟦0 ≤ a⟧ := of₁ linear
theorem pos_nonzero : (g₁ ⊢ ⟦0 < a⟧) → g₁ ⊢ ⟦a ≠ 0⟧ := of₁ linear
theorem strict : (g₁ ⊢ ⟦0 ≤ a⟧) → (g₂ ⊢ ⟦a ≠ 0⟧) → g₁ ⊔ g₂ ⊢ ⟦0 < a⟧ := of₂ linear
theorem pinch : (g₁ ⊢ ⟦0 ≤ a⟧) → (g₂ ⊢ ⟦0 ≤ b⟧) → (g₃ ⊢ ⟦a + b = 0⟧) → g₁ ⊔ g₂ ⊔ g₃ ⊢ ⟦a = 0⟧ :=
  of₃ linear
theorem irreflexive : (g₁ ⊢ ⟦0 < a⟧) → (g₂ ⊢ ⟦a = 0⟧) → g₁ ⊔ g₂ ⊢ ⟦False⟧ := of₂ linear
theorem add_pos_nonneg : (g₁ ⊢ ⟦0 < a⟧) → (g₂ ⊢ ⟦0 ≤ b⟧) → g₁ ⊔ g₂ ⊢ ⟦0 < a + b⟧ := of₂ linear
theorem add_nonneg_pos : (g₁ ⊢ ⟦0 ≤ a⟧) → (g₂ ⊢ ⟦0 < b⟧) → g₁ ⊔ g₂ ⊢ ⟦0 < a + b⟧ := of₂ linear
theorem add_nonneg : (g₁ ⊢ ⟦0 ≤ a⟧) → (g₂ ⊢ ⟦0 ≤ b⟧) → g₁ ⊔ g₂ ⊢ ⟦0 ≤ a + b⟧ := of₂ linear
theorem add_zero : (g₁ ⊢ ⟦a = 0⟧) → (g₂ ⊢ ⟦b = 0⟧) → g₁ ⊔ g₂ ⊢ ⟦a + b = 0⟧ := of₂ linear
theorem add_nonzero_zero : (g₁ ⊢ ⟦a ≠ 0⟧) → (g₂ ⊢ ⟦b = 0⟧) → g₁ ⊔ g₂ ⊢ ⟦a + b ≠ 0⟧ := of₂ linear
theorem add_zero_nonzero : (g₁ ⊢ ⟦a = 0⟧) → (g₂ ⊢ ⟦b ≠ 0⟧) → g₁ ⊔ g₂ ⊢ ⟦a + b ≠ 0⟧ := of₂ linear
theorem mul_pos : (g₁ ⊢ ⟦0 < a⟧) → (g₂ ⊢ ⟦0 < b⟧) → g₁ ⊔ g₂ ⊢ ⟦0 < a * b⟧ := of₂ Realcert.mul_pos
theorem mul_nonneg : (g₁ ⊢ ⟦0 ≤ a⟧) → (g₂ ⊢ ⟦0 ≤ b⟧) → g₁ ⊔ g₂ ⊢ ⟦0 ≤ a * b⟧ :=
  of₂ Realcert.mul_nonneg
theorem mul_nonzero : (g₁ ⊢ ⟦a ≠ 0⟧) → (g₂ ⊢ ⟦b ≠ 0⟧) → g₁ ⊔ g₂ ⊢ ⟦a * b ≠ 0⟧ := of₂ mul_ne_zero
theorem zero_mul : (g₁ ⊢ ⟦a = 0⟧) → g₁ ⊢ ⟦a * b = 0⟧ := of₁ linear
theorem mul_zero : (g₁ ⊢ ⟦b = 0⟧) → g₁ ⊢ ⟦a * b = 0⟧ := of₁ linear
theorem square : nat_lit 0 ⊢ ⟦0 ≤ a ^ 2⟧ := of₀ OrderedRing.sq_nonneg
theorem square_pos : (g₁ ⊢ ⟦a ≠ 0⟧) → g₁ ⊢ ⟦0 < a ^ 2⟧ := of₁ OrderedRing.sq_pos
theorem cancel_pos : (g₁ ⊢ ⟦0 < a⟧) → (g₂ ⊢ ⟦0 < a * b⟧) → g₁ ⊔ g₂ ⊢ ⟦0 < b⟧ := of₂ pos_of_mul_pos
theorem cancel_nonneg : (g₁ ⊢ ⟦0 < a⟧) → (g₂ ⊢ ⟦0 ≤ a * b⟧) → g₁ ⊔ g₂ ⊢ ⟦0 ≤ b⟧ :=
  of₂ nonneg_of_mul_nonneg
theorem cancel_zero : (g₁ ⊢ ⟦a ≠ 0⟧) → (g₂ ⊢ ⟦a * b = 0⟧) → g₁ ⊔ g₂ ⊢ ⟦b = 0⟧ :=
  of₂ fun nonzero h => (Field.of_mul_eq_zero h).resolve_left nonzero
theorem left_nonzero : (g₁ ⊢ ⟦a * b ≠ 0⟧) → g₁ ⊢ ⟦a ≠ 0⟧ := of₁ linear
theorem right_nonzero : (g₁ ⊢ ⟦a * b ≠ 0⟧) → g₁ ⊢ ⟦b ≠ 0⟧ := of₁ linear

attribute [local instance] Semiring.natCast in
theorem positive (n : Nat) (h : Nat.ble (nat_lit 1) n = true) : nat_lit 0 ⊢ ⟦0 < .num n⟧ :=
  fun {R _ _} _ => show (0 : R) < OfNat.ofNat n from
    Semiring.ofNat_eq_natCast (α := R) n ▸ OrderedRing.pos_natCast_of_pos n (Nat.le_of_ble_eq_true h)

/-! ### The zeros of products -/

theorem apart_left : (g₁ ⊢ ⟦¬(a = 0 ∧ c = 0)⟧) → (g₂ ⊢ ⟦¬(b = 0 ∧ c = 0)⟧) →
    g₁ ⊔ g₂ ⊢ ⟦¬(a * b = 0 ∧ c = 0)⟧ :=
  of₂ fun first second h => (Field.of_mul_eq_zero h.1).elim (first ⟨·, h.2⟩) (second ⟨·, h.2⟩)

theorem apart_right : (g₁ ⊢ ⟦¬(a = 0 ∧ b = 0)⟧) → (g₂ ⊢ ⟦¬(a = 0 ∧ c = 0)⟧) →
    g₁ ⊔ g₂ ⊢ ⟦¬(a = 0 ∧ b * c = 0)⟧ :=
  of₂ fun first second h => (Field.of_mul_eq_zero h.2).elim (first ⟨h.1, ·⟩) (second ⟨h.1, ·⟩)

theorem simple_product : (g₁ ⊢ ⟦¬(a = 0 ∧ c = 0)⟧) → (g₂ ⊢ ⟦¬(b = 0 ∧ d = 0)⟧) →
    (g₃ ⊢ ⟦¬(a = 0 ∧ b = 0)⟧) → g₁ ⊔ g₂ ⊔ g₃ ⊢ ⟦¬(a * b = 0 ∧ c * b + a * d = 0)⟧ :=
  of₃ fun {_ _ env} => by
    have := @Field.of_mul_eq_zero _ _ (a.real env) (b.real env)
    have := @Field.of_mul_eq_zero _ _ (c.real env) (b.real env)
    have := @Field.of_mul_eq_zero _ _ (a.real env) (d.real env)
    meaning
    grind only

/-! ### Definitions, and the roots of degree 1 and 2 -/

theorem define_if : nat_lit 0 ⊢ ⟦x = .cond .real p a b ↔ if p then x = a else x = b⟧ :=
  fun {_ _ env} _ => by
    meaning
    by_cases h : p.holds env <;> simp only [h, choice_of_true, choice_of_false, not_false_eq_true]

theorem define_abs : nat_lit 0 ⊢ ⟦x = .un .abs a ↔ if a < 0 then x = -a else x = a⟧ :=
  define_if (p := ⟦a < 0⟧) (a := ⟦-a⟧) (b := a)

theorem define_min : nat_lit 0 ⊢ ⟦x = .bin .min a b ↔ if a < b then x = a else x = b⟧ :=
  define_if (p := ⟦a < b⟧) (a := a) (b := b)

theorem define_max : nat_lit 0 ⊢ ⟦x = .bin .max a b ↔ if a < b then x = b else x = a⟧ :=
  define_if (p := ⟦a < b⟧) (a := b) (b := a)

theorem define_sqrt (complete : H.complete = true) :
    nat_lit 0 ⊢ ⟦x = .un .sqrt a ↔ if a < 0 then x = 0 else x ≥ 0 ∧ x * x = a⟧ :=
  fun h => have := h.complete complete; eq_squareRoot

theorem define_quotient : nat_lit 0 ⊢ ⟦x = a / b ↔ if b = 0 then x = 0 else x * b = a⟧ := of₀ linear

theorem define_unspecified : nat_lit 0 ⊢
    ⟦x = .cond .real ⟦b = 0⟧ c ⟦a / b⟧ ↔ (b = 0 → x = c) ∧ if b = 0 then True else x * b = a⟧ :=
  of₀ linear

theorem linear_root (y : Nat) (first : Bits.lacks a.free y = true)
    (second : Bits.lacks b.free y = true) : (g₁ ⊢ ⟦a ≠ 0⟧) → g₁ ⊢ ⟦∃ y, a * [y] + b = 0⟧ :=
  of₁ fun {_ _ env} => by
    meaning
    simp only [Term.eval_set first, Term.eval_set second]
    exact fun _ => ⟨-(b.eval env).real / (a.eval env).real, by grind⟩

theorem quadratic_root (y : Nat) (first : Bits.lacks a.free y = true)
    (second : Bits.lacks b.free y = true) (third : Bits.lacks c.free y = true)
    (complete : H.complete = true) (nonzero : g₁ ⊢ ⟦a ≠ 0⟧)
    (discriminant : g₂ ⊢ ⟦0 ≤ b ^ 2 - 4 * (a * c)⟧) :
    g₁ ⊔ g₂ ⊢ ⟦∃ y, (a * [y] + b) * [y] + c = 0 ∧ 0 ≤ 2 * (a * [y]) + b⟧ := fun {R _ env} h => by
  have := h.complete complete
  obtain ⟨s, nonneg, square⟩ :
      ∃ s : R, 0 ≤ s ∧ s * s = b.real env ^ 2 - 4 * (a.real env * c.real env) :=
    ⟨_, squareRoot_spec (discriminant h.right)⟩
  have nonzero : a.real env ≠ 0 := nonzero h.left
  obtain ⟨root, slope⟩ : ∃ root, 2 * (a.real env * root) + b.real env = s :=
    ⟨(s - b.real env) / 2 / a.real env, by grind⟩
  meaning
  simp only [Term.eval_set first, Term.eval_set second, Term.eval_set third]
  exact ⟨root, (Field.of_mul_eq_zero (a := a.real env) (by grind)).resolve_left nonzero,
    slope ▸ nonneg⟩

end Realcert.Step
