module
public import RealcertCore.Checker.Logic

/-! The steps that find a function with given values. Listings from earlier releases cite them. -/

@[expose] public section

namespace Realcert

open Step

universe u
variable {R : Type u} [OrderedField R] {H : Setting} {g₁ g₂ : Nat}

open Classical in
noncomputable def Env.update (env : Env R) (f : Nat) (φ : R → R) (a v : Term) : Env R :=
  env.set f (.ofFunction fun x => if x = a.real env then v.real env else φ x)

/-- `p` stays true when the function `f` gets the value `v` at `a`. -/
def Survives (H : Setting) (g f : Nat) (a v p : Term) : Prop :=
  ∀ {R : Type u} [OrderedField R] {env : Env R}, Assumes H g env →
    ∀ φ, p.holds (env.set f (.ofFunction φ)) → p.holds (env.update f φ a v)

abbrev Term.entry (f : Nat) (a v : Term) : Term := ⟦v = .bin .apply (.var .function f) a⟧

private theorem holds_entry {f : Nat} {a v : Term} (lacks : Bits.lacks ⟦a = v⟧.free f = true)
    (env : Env R) (φ : R → R) :
    (Term.entry f a v).holds (env.set f (.ofFunction φ)) ↔ v.real env = φ (a.real env) := by
  change Bits.lacks (a.free ||| v.free) f = true at lacks
  have ⟨first, second⟩ : Bits.lacks a.free f = true ∧ Bits.lacks v.free f = true := by
    simpa [Bits.lacks_eq] using lacks
  meaning
  simp only [Term.eval_set first, Term.eval_set second, Value.ofFunction]

namespace Step
variable (f : Nat) (a v : Term)

theorem entry_survives (b w : Term) (lacks : Bits.lacks ⟦b = w⟧.free f = true)
    (consistent : Follows.{u} H g₁ ⟦b = a → w = v⟧) : Survives.{u} H g₁ f a v (.entry f b w) :=
  fun h φ holds => by
    rw [Env.update, holds_entry lacks]
    split
    · exact consistent h ‹_›
    · exact (holds_entry lacks ..).1 holds

theorem both_survive (p q : Term) (first : Survives.{u} H g₁ f a v p)
    (second : Survives.{u} H g₂ f a v q) : Survives.{u} H (g₁ ⊔ g₂) f a v ⟦p ∧ q⟧ :=
  fun h φ holds => ⟨first h.left φ holds.1, second h.right φ holds.2⟩

theorem one_entry (lacks : Bits.lacks ⟦a = v⟧.free f = true) :
    Follows.{u} H (nat_lit 0) (.bind (.ex .function) f (.entry f a v)) :=
  fun {_ _ env} _ => ⟨fun _ => v.real env, (holds_entry lacks ..).2 rfl⟩

theorem another_entry (p : Term) (lacks : Bits.lacks ⟦a = v⟧.free f = true)
    (survives : Survives.{u} H g₁ f a v p) (others : Follows.{u} H g₂ (.bind (.ex .function) f p)) :
    Follows.{u} H (g₁ ⊔ g₂) (.bind (.ex .function) f ⟦.entry f a v ∧ p⟧) := fun h =>
  (others h.right).elim fun φ holds =>
    ⟨_, And.symm ⟨survives h.left φ holds, (holds_entry lacks ..).2 (by simp)⟩⟩

end Step

end Realcert
