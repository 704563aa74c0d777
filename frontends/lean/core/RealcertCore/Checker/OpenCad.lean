module
public import RealcertCore.Analysis.Shadows
public import RealcertCore.Checker.Polynomials

/-! The steps of open CAD. -/

@[expose] public section

namespace Realcert

open Lean.Grind Step

universe u
variable {R : Type u} [OrderedField R] {H : Setting} {g₁ g₂ g₃ g₄ g₅ g₆ : Nat}

/-- The formula as a set of values of `x`. -/
abbrev Term.set (p : Term) (x : Nat) (env : Env R) (v : R) : Prop := p.holds (env.set x (.ofReal v))

/-- `p` holds for all values of `x` near its own. -/
def Term.nearby (x : Nat) (p : Term) : Term := ⟦0 < .bin .apply (.bind .interior x p) ⟦[x]⟧⟧

theorem Term.holds_nearby {x : Nat} {p : Term} {env : Env R} :
    (p.nearby x).holds env ↔ Near (env x).real (p.set x env) := by
  change (0 : R) < choice (Near (env x).real (p.set x env)) 1 0 ↔ _
  by_cases h : Near (env x).real (p.set x env)
  · exact iff_of_true (by rw [choice_of_true h]; exact OrderedRing.zero_lt_one) h
  · exact iff_of_false (by rw [choice_of_false h]; exact Std.lt_irrefl) h

theorem Term.set_nearby {x : Nat} {p : Term} {env : Env R} {v : R} :
    (p.nearby x).set x env v ↔ Near v (p.set x env) := by
  unfold Term.set
  simp only [holds_nearby, Env.set_same, Value.ofReal_real]
  unfold Term.set
  simp only [Env.set_set]

/-- `p` holds at the value that `x` has as a number. -/
def Here (H : Setting) (g x : Nat) (p : Term) : Prop :=
  ∀ {R : Type u} [OrderedField R] {env : Env R}, Assumes H g env → p.set x env (env x).real

/-- `p` keeps its truth value near there. -/
def Stable (H : Setting) (g x : Nat) (p : Term) : Prop :=
  ∀ {R : Type u} [OrderedField R] {env : Env R}, Assumes H g env →
    Near (env x).real fun v => p.set x env v ↔ p.set x env (env x).real

/-- The leading coefficient of `f` in `y` is not zero there, where `x` is `s`. -/
def Large (H : Setting) (g s y : Nat) (f : Term) : Prop :=
  ∀ {R : Type u} [OrderedField R] {env : Env R}, Assumes H g env →
    Tame (fun t => f.function y (env.set s (.ofReal t))) (env s).real

def Sweeps (H : Setting) (g y : Nat) (S N away upper t : Term) : Prop :=
  ∀ {R : Type u} [OrderedField R] {env : Env R}, Assumes H g env →
    Swept (S.set y env) (N.set y env) (away.set y env) (upper.set y env) (t.real env)

def Binary.compares : Binary → Bool
  | lt | le | gt | ge | eq => true
  | _ => false

namespace Step

set_option hygiene false in
local notation:50 g " ⊢ " p:51 => Follows.{u} H g p

/-! ### What holds nearby -/

section
variable (x : Nat) (p q : Term)

theorem here (same : Replaces.{u} .real x ⟦[x]⟧ p p) (fact : g₁ ⊢ p) : Here.{u} H g₁ x p :=
  fun {_ _ env} h => (congrArg Value.prop (same env)).mp (fact h)

theorem persist (isOpen : p.isOpen x true = true) (fact : Here.{u} H g₁ x p) : g₁ ⊢ p.nearby x :=
  fun h => Term.holds_nearby.2 <| (Term.stays isOpen _ (iff_of_true (fact h) rfl)).mono fun _ => (·.2 rfl)

theorem stable_constant (lacks : Bits.lacks p.free x = true) : Stable.{u} H (nat_lit 0) x p :=
  fun _ => Filter.always _ fun _ => by simp only [Term.set, Term.holds, Term.eval_set lacks]

theorem stable_comparison (op : Binary) (compares : op.compares = true)
    (first : p.isPolynomial (Bits.single x) = true) (second : q.isPolynomial (Bits.single x) = true)
    (apart : Here.{u} H g₁ x ⟦p ≠ q⟧) : Stable.{u} H g₁ x (.bin op p q) := fun {_ _ env} h => by
  refine (((Term.continuous first env).sub (Term.continuous second env) _).sameSign
    fun zero => apart h (AddCommGroup.sub_eq_zero_iff.1 zero)).mono fun v same => ?_
  unfold Term.set
  simp only [SameSign, Term.function, Term.real] at same
  cases op <;> first | contradiction | meaning; grind only

theorem stable_not (stable : Stable.{u} H g₁ x p) : Stable.{u} H g₁ x ⟦¬p⟧ :=
  fun h => (stable h).mono fun _ => not_congr

theorem stable_and (first : Stable.{u} H g₁ x p) (second : Stable.{u} H g₂ x q) :
    Stable.{u} H (g₁ ⊔ g₂) x ⟦p ∧ q⟧ :=
  fun h => Filter.both _ (first h.left) (second h.right) fun _ => and_congr

theorem persist_stable (stable : Stable.{u} H g₁ x p) (fact : Here.{u} H g₂ x p) :
    g₁ ⊔ g₂ ⊢ p.nearby x :=
  fun h => Term.holds_nearby.2 <| (stable h.left).mono fun _ same => same.2 (fact h.right)

end

/-! ### Projection -/

section
variable (s y : Nat) (f : Term)

theorem large_lead (lacks : Bits.lacks f.free y = true)
    (polynomial : f.isPolynomial (Bits.single s) = true) (nonzero : Here.{u} H g₁ s ⟦f ≠ 0⟧) :
    Large.{u} H g₁ s y f := fun {_ _ env} h =>
  .lead (Term.continuous polynomial env) (nonzero h) fun _ _ =>
    congrArg Value.real (Term.eval_set lacks ..)

theorem large_horner (c : Term) (lacks : Bits.lacks c.free y = true)
    (polynomial : c.isPolynomial (Bits.single s) = true) (rest : Large.{u} H g₁ s y f) :
    Large.{u} H g₁ s y ⟦c + [y] * f⟧ := fun {_ _ env} h => by
  unfold Term.function
  meaning
  simp only [Term.eval_set lacks]
  exact (rest h).horner (Term.continuous polynomial env)

theorem large_product (q : Term) (first : Large.{u} H g₁ s y f) (second : Large.{u} H g₂ s y q) :
    Large.{u} H (g₁ ⊔ g₂) s y ⟦f * q⟧ :=
  fun h => (first h.left).mul (second h.right)

theorem project (f' S U : Term) (complete : H.complete = true) (other : Bits.lacks (Bits.single s) y = true)
    (lacks : Bits.lacks U.free y = true)
    (polynomial : f.isPolynomial (Bits.insert (Bits.single s) y) = true) (rate : Slope.{u} y f f')
    (simple : Here.{u} H g₁ s ⟦∀ y, ¬(f = 0 ∧ f' = 0)⟧) (base : g₂ ⊢ U.nearby s)
    (isOpen : g₃ ⊢ ⟦∀ s, ∀ y, S → S.nearby y⟧)
    (closed : g₄ ⊢ ⟦∀ s, ∀ y, f ≠ 0 ∧ U → ¬S → ⟦¬S⟧.nearby y ∧ ⟦¬S⟧.nearby s⟧)
    (empty : Here.{u} H g₅ s ⟦¬∃ y, S⟧) (large : Large.{u} H g₆ s y f) :
    g₁ ⊔ g₂ ⊔ g₃ ⊔ g₄ ⊔ g₅ ⊔ g₆ ⊢ ⟦¬∃ y, S⟧.nearby s := fun {R _ env} h => by
  have := h.complete complete
  have base := Term.holds_nearby.1 (base h.right.left)
  have closed {t v : R} (nonzero : f.function y (env.set s (.ofReal t)) v ≠ 0) (inside : U.set s env t) :=
    closed h.right.right.right.left t v
      ⟨nonzero, by simpa only [Term.eval_set lacks] using inside⟩
  have swap (v w : Value R) : (env.set s v).set y w = (env.set y w).set s v :=
    funext fun i => by have : s ≠ y := (by simpa [Bits.lacks_eq] using other); grind only [Env.set_apply]
  refine Term.holds_nearby.2 <| (empty_nearby (S := fun t => S.set y (env.set s (.ofReal t)))
    (Term.family (fun t v => (Agree.single env s (.ofReal t)).set y (.ofReal v))
      (Env.family_set (fun x => (Env.family_set (γ := fun _ => env) (fun _ => .const _) s x).slice 0) y)
      polynomial)
    (rate _) (large h.right.right.right.right.right) (simple h.left)
    (base.mono fun t inside => ⟨fun v yes => Term.set_nearby.1 (isOpen h.right.right.left t v yes),
      fun v nonzero no => Term.set_nearby.1 (closed nonzero inside no).1⟩)
    fun v nonzero => ?_).mono fun _ none ⟨v, yes⟩ => none v yes
  have stays := (closed nonzero base.here fun yes => empty h.right.right.right.right.left ⟨v, yes⟩).2
  simp only [Term.set, swap] at stays ⊢
  exact Term.set_nearby.1 stays

end

/-! ### Lifting -/

variable (y : Nat)

theorem single (r : Nat) (a b c f f' : Term) (complete : H.complete = true)
    (other : Bits.lacks (Bits.single r) y = true) (fresh : Bits.lacks ⟦a + b + f⟧.free r = true)
    (ends : Bits.lacks ⟦a + b⟧.free y = true) (polynomial : f'.isPolynomial (Bits.single y) = true)
    (rate : Slope.{u} y f f') (order : g₁ ⊢ ⟦a ≤ b⟧)
    (steep : g₂ ⊢ ⟦∀ y, a ≤ [y] ∧ [y] ≤ b → 0 < c * f'⟧) :
    g₁ ⊔ g₂ ⊢ ⟦∃ r, a ≤ [r] ∧ [r] ≤ b ∧ ∀ y, (a ≤ [y] ∧ [y] ≤ b) ∧ f = 0 → [y] = [r]⟧ :=
  fun {R _ env} h => by
    have := h.complete complete
    have parts {p q : Term} {x : Nat} (lacks : Bits.lacks ⟦p + q⟧.free x = true) :
        Bits.lacks p.free x = true ∧ Bits.lacks q.free x = true := by
      simpa [Bits.lacks_eq] using show Bits.lacks (p.free ||| q.free) x = true from lacks
    replace other : r ≠ y := by simpa [Bits.lacks_eq] using other
    have swap (v w : Value R) : (env.set r v).set y w = (env.set y w).set r v :=
      funext fun i => by grind only [Env.set_apply]
    have steep := steep h.right
    meaning at steep
    meaning
    simp only [swap, Term.eval_set (parts ends).1, Term.eval_set (parts ends).2, Env.set_same,
      Term.eval_set (parts fresh).2, Term.eval_set (parts (parts fresh).1).1,
      Term.eval_set (parts (parts fresh).1).2, Value.ofReal_real] at steep ⊢
    have alone {u v : R} (l : a.real env ≤ u) (r : v ≤ b.real env) (first : f.function y env u = 0)
        (second : f.function y env v = 0) : ¬u < v := fun less => by
      obtain ⟨w, uw, wv, flat⟩ :=
        (rate env).rolle (Term.continuous polynomial env) less (first.trans second.symm)
      have := steep w ⟨Std.le_trans l (Std.le_of_lt uw), Std.le_trans (Std.le_of_lt wv) r⟩
      rw [show (f'.eval (env.set y (.ofReal w))).real = 0 from flat, Semiring.mul_zero] at this
      exact Std.lt_irrefl this
    by_cases some : ∃ v, (a.real env ≤ v ∧ v ≤ b.real env) ∧ f.function y env v = 0
    · obtain ⟨v, ⟨l, r⟩, zero⟩ := some
      exact ⟨v, l, r, fun w ⟨⟨l', r'⟩, also⟩ =>
        Std.le_antisymm (Std.not_lt.1 (alone l r' zero also)) (Std.not_lt.1 (alone l' r also zero))⟩
    · exact ⟨_, Std.le_refl _, order h.left, fun v found => (some ⟨v, found⟩).elim⟩

variable (S N : Term)

theorem sweep_last (endless : Bool) (t sample : Term) (complete : H.complete = true)
    (lacks : Bits.lacks t.free y = true) (replaces : Replaces.{u} .real y t ⟦N → ¬S⟧ sample)
    (fact : g₁ ⊢ sample) : Sweeps.{u} H g₁ y S N ⟦True⟧ ⟦.truth endless ∨ [y] ≤ t⟧ t :=
  fun {_ _ env} h => by
    have := h.complete complete
    have fact := (congrArg Value.prop (replaces env)).mp (fact h)
    unfold Term.set
    meaning
    simp only [Term.eval_set lacks, Term.eval_set (t := .truth endless) (x := y) (by simp [Bits.lacks_eq, Term.free])]
    exact .last _ fact

theorem sweep_next (away upper t r next sample : Term) (complete : H.complete = true)
    (lacks : Bits.lacks r.free y = true) (replaces : Replaces.{u} .real y t ⟦N → ¬S⟧ sample)
    (fact : g₁ ⊢ sample) (above : g₂ ⊢ ⟦t < r⟧) (below : g₃ ⊢ ⟦r < next⟧)
    (rest : Sweeps.{u} H g₄ y S N away upper next) :
    Sweeps.{u} H (g₁ ⊔ g₂ ⊔ g₃ ⊔ g₄) y S N ⟦[y] ≠ r ∧ away⟧ upper t := fun {_ _ env} h => by
  have := h.complete complete
  have fact := (congrArg Value.prop (replaces env)).mp (fact h.left)
  unfold Term.set
  meaning
  simp only [Term.eval_set lacks]
  exact (rest h.right.right.right).next fact (above h.right.left) (below h.right.right.left)

theorem sweep (startless : Bool) (away upper t : Term) (complete : H.complete = true)
    (lacks : Bits.lacks t.free y = true) (isOpen : g₁ ⊢ ⟦∀ y, S → S.nearby y⟧)
    (closed : g₂ ⊢ ⟦∀ y, N → ¬S → ⟦¬S⟧.nearby y⟧)
    (regular : g₃ ⊢ ⟦∀ y, ((.truth startless ∨ t ≤ [y]) ∧ upper) ∧ away → N⟧)
    (swept : Sweeps.{u} H g₄ y S N away upper t) :
    g₁ ⊔ g₂ ⊔ g₃ ⊔ g₄ ⊢ ⟦∀ y, (.truth startless ∨ t ≤ [y]) ∧ upper → ¬S⟧ := fun h => by
  have := h.complete complete
  have regular := regular h.right.right.left
  meaning at regular
  meaning
  simp only [Term.eval_set lacks,
    Term.eval_set (t := .truth startless) (x := y) (by simp [Bits.lacks_eq, Term.free])] at regular ⊢
  exact (swept h.right.right.right).all ⟨fun v yes => Term.set_nearby.1 (isOpen h.left v yes),
    fun v inside no => Term.set_nearby.1 (closed h.right.left v inside no)⟩ regular

end Step

end Realcert
