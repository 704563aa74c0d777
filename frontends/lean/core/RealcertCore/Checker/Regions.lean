module
public import RealcertCore.Analysis.Paths
public import RealcertCore.Checker.Polynomials

/-! A region is where a formula holds, as some variables move and the others keep their values. The
steps here show that one is connected, and carry a sign from its sample to all of it. -/

@[expose] public section

namespace Realcert

open Lean.Grind Step

universe u
variable {R : Type u} [OrderedField R] {H : Setting} {g₁ g₂ g₃ g₄ : Nat}

structure Region where
  moving : Nat
  formula : Term

namespace Region

def Has (C : Region) (env e : Env R) : Prop := Agree C.moving env e ∧ C.formula.holds e

structure Path (C : Region) (env : Env R) (γ : R → Env R) : Prop where
  inside : ∀ t, C.Has env (γ t)
  continuous : ∀ x, Continuous fun t => (γ t x).real

/-- The region with one more variable, which keeps within its bounds. -/
def extend (C : Region) (x : Nat) (bounds : Term) : Region :=
  ⟨Bits.insert C.moving x, ⟦C.formula ∧ bounds⟧⟩

def IsConnected (C : Region) (env : Env R) : Prop :=
  ∀ a b, C.Has env a → C.Has env b → ∃ γ, C.Path env γ ∧ γ 0 = a ∧ γ 1 = b

variable {C : Region} {env e : Env R} {γ : R → Env R}

theorem Has.path (h : C.Has env e) : C.Path env fun _ => e := ⟨fun _ => h, fun _ => .const _⟩

theorem Path.family (path : C.Path env γ) {y : Nat} {f : Term}
    (h : f.isPolynomial (Bits.insert C.moving y) = true) : Family fun t => f.function y (γ t) :=
  Term.family (fun t v => (path.inside t).1.set y (.ofReal v)) (Env.family_set path.continuous y) h

theorem Path.along (path : C.Path env γ) {f : Term} (h : f.isPolynomial C.moving = true) :
    Continuous fun t => f.real (γ t) :=
  (Term.family (Γ := fun t _ => γ t) (fun t _ => (path.inside t).1)
    (fun x => .const (path.continuous x)) h).along .id

/-- A path of the base lifts, with a way between the bounds as its new coordinate. -/
theorem IsConnected.extend (connected : C.IsConnected env) {x : Nat} {bounds : Term}
    (new : Bits.lacks (C.moving ⊔ C.formula.free) x = true) (inside : Env R → R → Prop)
    (means : ∀ e v, bounds.holds (e.set x v) ↔ inside e v.real)
    (joins : ∀ γ, C.Path env γ → Joins fun t => inside (γ t)) :
    (C.extend x bounds).IsConnected env := by
  have ⟨fixed, lacks⟩ : C.moving.testBit x = false ∧ Bits.lacks C.formula.free x = true := by
    simpa [Bits.lacks_eq] using new
  have down {e : Env R} (h : (C.extend x bounds).Has env e) :
      C.Has env (e.set x (env x)) ∧ inside (e.set x (env x)) (e x).real :=
    ⟨⟨fun i outside => by have := h.1 i; grind [Env.set_apply, Region.extend, Bits.testBit_insert],
      by simpa only [Term.holds, Term.eval_set lacks] using h.2.1⟩,
      (means ..).1 (by simpa using h.2.2)⟩
  intro a b ha hb
  obtain ⟨γ, path, start, finish⟩ := connected _ _ (down ha).1 (down hb).1
  obtain ⟨η, hη, first, last, within⟩ := joins γ path _ _
    (show inside (γ 0) _ from start ▸ (down ha).2) (show inside (γ 1) _ from finish ▸ (down hb).2)
  refine ⟨fun t => (γ t).set x { choice (t = 0) (a x) (b x) with real := η t },
    ⟨fun t => ⟨(path.inside t).1.set x _, ?_, (means ..).2 (within t)⟩, fun i => ?_⟩, ?_, ?_⟩
  · simpa only [Term.holds, Term.eval_set lacks] using (path.inside t).2
  · by_cases same : i = x <;> simp only [Env.set_apply, same, ↓reduceIte]
    · exact hη
    · exact path.continuous i
  · simp only [choice_of_true trivial, start, first, Env.set_set]; exact a.set_own x
  · simp only [choice_of_false (Field.zero_ne_one (α := R)).symm, finish, last, Env.set_set]
    exact b.set_own x

end Region

def Connected (H : Setting) (g : Nat) (C : Region) : Prop :=
  ∀ {R : Type u} [OrderedField R] {env : Env R}, Assumes H g env → C.IsConnected env

/-- The formula holds on all of the region, whatever `y` is. -/
def Throughout (H : Setting) (g : Nat) (C : Region) (y : Nat) (p : Term) : Prop :=
  ∀ {R : Type u} [OrderedField R] {env e : Env R}, Assumes H g env → C.Has env e →
    ∀ v, p.holds (e.set y v)

theorem Throughout.here {C : Region} {y : Nat} {p : Term} {env e : Env R}
    (always : Throughout.{u} H g₁ C y p) (h : Assumes H g₁ env) (inside : C.Has env e) : p.holds e :=
  e.set_own y ▸ always h inside _

/-- The term is continuous on the region. -/
def Bound (H : Setting) (g : Nat) (C : Region) (t : Term) : Prop :=
  ∀ {R : Type u} [OrderedField R] {env : Env R} {γ : R → Env R}, Assumes H g env → C.Path env γ →
    Continuous fun s => t.real (γ s)

/-- The term has one sign along each path of the region. -/
def Steady (H : Setting) (g : Nat) (C : Region) (t : Term) : Prop :=
  ∀ {R : Type u} [OrderedField R] {env : Env R} {γ : R → Env R}, Assumes H g env → C.Path env γ →
    SameSign (t.real (γ 0)) (t.real (γ 1))

/-- The region is connected, and the table's terms are a point of it. -/
def Sampled (H : Setting) (g : Nat) (C : Region) (σ : Table) : Prop :=
  ∀ {R : Type u} [OrderedField R] {env e : Env R}, Assumes H g env → C.Has env e →
    ∃ γ, C.Path env γ ∧ γ 0 = σ.apply C.moving env env ∧ γ 1 = e

inductive Sign | negative | zero | positive

def Sign.of (t : Term) : Sign → Term
  | negative => ⟦t < 0⟧
  | zero => ⟦t = 0⟧
  | positive => ⟦0 < t⟧

namespace Step

theorem point : Connected.{u} H (nat_lit 0) ⟨nat_lit 0, ⟦True⟧⟩ := fun _ _ _ ha hb =>
  ⟨_, ha.path, rfl, funext fun i => (ha.1 i (by simp)).trans (hb.1 i (by simp)).symm⟩

variable (C : Region)

theorem throughout (y : Nat) (p : Term) (lacks : Bits.lacks C.formula.free y = true)
    (avoids : Avoids H g₁ (Bits.insert C.moving y)) (fact : Follows.{u} H g₁ ⟦C.formula → p⟧) :
    Throughout.{u} H g₁ C y p := fun h inside v =>
  fact (h.move avoids (inside.1.set y v)) (by simpa only [Term.eval_set lacks] using inside.2)

section
variable (x : Nat) (l u : Term) (new : Bits.lacks (C.moving ⊔ C.formula.free) x = true)
include new

theorem line (base : Connected.{u} H g₁ C) : Connected.{u} H g₁ (C.extend x ⟦True⟧) :=
  fun h => (base h).extend new (fun _ _ => True) (fun _ _ => .rfl) fun _ _ => .line

theorem graph (lacks : Bits.lacks l.free x = true) (base : Connected.{u} H g₁ C)
    (bound : Bound.{u} H g₂ C l) : Connected.{u} H (g₁ ⊔ g₂) (C.extend x ⟦[x] = l⟧) :=
  fun h => (base h.left).extend new (fun e v => v = l.real e)
    (fun _ _ => by meaning; rw [Term.eval_set lacks]) fun _ path => .graph (bound h.right path)

theorem above (lacks : Bits.lacks l.free x = true) (base : Connected.{u} H g₁ C)
    (bound : Bound.{u} H g₂ C l) : Connected.{u} H (g₁ ⊔ g₂) (C.extend x ⟦l < [x]⟧) :=
  fun h => (base h.left).extend new (fun e v => l.real e < v)
    (fun _ _ => by meaning; rw [Term.eval_set lacks]) fun _ path => .above (bound h.right path)

theorem below (lacks : Bits.lacks u.free x = true) (base : Connected.{u} H g₁ C)
    (bound : Bound.{u} H g₂ C u) : Connected.{u} H (g₁ ⊔ g₂) (C.extend x ⟦[x] < u⟧) :=
  fun h => (base h.left).extend new (fun e v => v < u.real e)
    (fun _ _ => by meaning; rw [Term.eval_set lacks]) fun _ path => .below (bound h.right path)

theorem between (y : Nat) (first : Bits.lacks l.free x = true) (second : Bits.lacks u.free x = true)
    (base : Connected.{u} H g₁ C) (lower : Bound.{u} H g₂ C l) (upper : Bound.{u} H g₃ C u)
    (order : Throughout.{u} H g₄ C y ⟦l < u⟧) :
    Connected.{u} H (g₁ ⊔ g₂ ⊔ g₃ ⊔ g₄) (C.extend x ⟦l < [x] ∧ [x] < u⟧) :=
  fun h => (base h.left).extend new (fun e v => l.real e < v ∧ v < u.real e)
    (fun _ _ => by meaning; rw [Term.eval_set first, Term.eval_set second]) fun _ path =>
      .between (lower h.right.left path) (upper h.right.right.left path)
        fun t => Throughout.here order h.right.right.right (path.inside t)

end

theorem sampled (σ : Table) (there : Term) (substitutes : Substitutes.{u} σ C.moving C.formula there)
    (connected : Connected.{u} H g₁ C) (inside : Follows.{u} H g₂ there) :
    Sampled.{u} H (g₁ ⊔ g₂) C σ := fun h has =>
  connected h.left _ _ ⟨σ.agree _ _ _, by rw [Term.holds, ← substitutes]; exact inside h.right⟩ has

theorem steady (y : Nat) (t : Term) (complete : H.complete = true)
    (polynomial : t.isPolynomial C.moving = true) (nonzero : Throughout.{u} H g₁ C y ⟦t ≠ 0⟧) :
    Steady.{u} H g₁ C t := fun h path =>
  have := h.complete complete
  (path.along polynomial).sameSign
    (fun s zero => (Throughout.here nonzero h (path.inside s) zero).elim) 0 1

theorem carry (σ : Table) (sign : Sign) (t there : Term)
    (substitutes : Substitutes.{u} σ C.moving t there) (sampled : Sampled.{u} H g₁ C σ)
    (steady : Steady.{u} H g₂ C t) (fact : Follows.{u} H g₃ (sign.of there)) :
    Follows.{u} H (g₁ ⊔ g₂ ⊔ g₃) ⟦C.formula → sign.of t⟧ := fun {_ _ env} h inside => by
  obtain ⟨γ, path, start, finish⟩ := sampled h.left ⟨fun _ _ => rfl, inside⟩
  have same := steady h.right.left path
  have fact := fact h.right.right
  rw [start, finish, Term.real, ← substitutes] at same
  cases sign <;> simp only [Sign.of, SameSign] at fact same ⊢ <;> meaning at fact same ⊢ <;> grind only

end Step

end Realcert
