module
public import RealcertCore.Checker.Notation
public import RealcertCore.Checker.Substitution

/-! Sequents, and the steps of natural deduction.

A step is a theorem in `Realcert.Step`. Its arguments are the setting, the hypotheses of each
premise, its own data and checks, and then the premises. -/

@[expose] public section

namespace Realcert

open Step

universe u

/-- What all steps of one proof share. -/
structure Setting where
  /-- A set of hypotheses is a set of places in this table. -/
  hypotheses : Table
  /-- Whether the field must have least upper bounds. -/
  complete : Bool

structure Assumes {R : Type u} [OrderedField R] (H : Setting) (g : Nat) (env : Env R) : Prop where
  complete : H.complete = true → LeastUpperBounds R
  holds : ∀ i, g.testBit i = true → (H.hypotheses i).holds env

/-- The hypotheses of the set `g` imply `p`, for all values of the variables. -/
def Follows (H : Setting) (g : Nat) (p : Term) : Prop :=
  ∀ {R : Type u} [OrderedField R] {env : Env R}, Assumes H g env → p.holds env

/-- The formula holds in every ordered field, or in every complete one. -/
def Valid (complete : Bool) (p : Term) : Prop :=
  ∀ (R : Type u) [OrderedField R], (complete = true → LeastUpperBounds R) →
    p.holds (R := R) fun _ => .ofReal 0

/-- No hypothesis of the set `g` has a free variable in the set `X`. -/
def Avoids (H : Setting) (g X : Nat) : Prop :=
  ∀ i, g.testBit i = true → Bits.apart (H.hypotheses i).free X = true

noncomputable def Setting.conjunction (H : Setting) (members : List Nat) : Term :=
  members.rec ⟦True⟧ fun i _ rest => .bin .and (H.hypotheses i) rest

variable {H : Setting} {g₁ g₂ g₃ : Nat}

namespace Assumes
variable {R : Type u} [OrderedField R] {env e : Env R}

theorem left (h : Assumes H (g₁ ⊔ g₂) env) : Assumes H g₁ env :=
  ⟨h.complete, fun i m => h.holds i (by simp [m])⟩

theorem right (h : Assumes H (g₁ ⊔ g₂) env) : Assumes H g₂ env :=
  ⟨h.complete, fun i m => h.holds i (by simp [m])⟩

theorem add {i : Nat} {p : Term} (h : Assumes H (Bits.erase g₁ i) env)
    (place : H.hypotheses i = p) (holds : p.holds env) : Assumes H g₁ env :=
  ⟨h.complete, fun j m => if same : i = j then same ▸ place ▸ holds else h.holds j (by simp [m, same])⟩

theorem move {X : Nat} (h : Assumes H g₁ env) (avoids : Avoids H g₁ X) (agree : Agree X env e) :
    Assumes H g₁ e :=
  ⟨h.complete, fun i m => by simpa only [Term.holds, agree.eval (avoids i m)] using h.holds i m⟩

end Assumes

theorem Setting.holds_conjunction {R : Type u} [OrderedField R] {env : Env R} {members : List Nat} :
    (H.conjunction members).holds env ↔ ∀ i ∈ members, (H.hypotheses i).holds env := by
  induction members with
  | nil => exact ⟨fun _ => nofun, fun _ => trivial⟩
  | cons i rest ih => rw [List.forall_mem_cons, ← ih]; rfl

namespace Step

theorem avoids (H : Setting) (members : List Nat) (X : Nat)
    (apart : Bits.apart (H.conjunction members).free X = true) :
    Avoids H (Bits.ofList members) X := by
  simp only [Avoids, Bits.testBit_ofList]
  induction members with
  | nil => exact nofun
  | cons i rest ih =>
    change Bits.apart ((H.hypotheses i).free ||| (H.conjunction rest).free) X = true at apart
    rw [Bits.apart_iff] at apart
    exact List.forall_mem_cons.2 ⟨Bits.apart_iff.2 fun x m => apart x (by simp [m]),
      ih (Bits.apart_iff.2 fun x m => apart x (by simp [m]))⟩

section
variable (i : Nat) (p q : Term) (place : H.hypotheses i = p)
include place

theorem assume : Follows.{u} H (Bits.single i) p := fun h => place ▸ h.holds i (by simp)

theorem deny (clash : Follows.{u} H g₁ ⟦False⟧) : Follows.{u} H (Bits.erase g₁ i) ⟦¬p⟧ :=
  fun h holds => clash (h.add place holds)

theorem suppose (consequence : Follows.{u} H g₁ q) : Follows.{u} H (Bits.erase g₁ i) ⟦p → q⟧ :=
  fun h holds => consequence (h.add place holds)

theorem cut (fact : Follows.{u} H g₁ p) (user : Follows.{u} H g₂ q) :
    Follows.{u} H (g₁ ⊔ Bits.erase g₂ i) q :=
  fun h => user (h.right.add place (fact h.left))

theorem choose (k : Kind) (x : Nat) (general : Bits.lacks q.free x = true)
    (avoids : Avoids H (Bits.erase g₂ i) (Bits.single x))
    (existence : Follows.{u} H g₁ (.bind (.ex k) x p)) (user : Follows.{u} H g₂ q) :
    Follows.{u} H (g₁ ⊔ Bits.erase g₂ i) q := fun h => by
  obtain ⟨v, holds⟩ := Term.holds_ex.1 (existence h.left)
  simpa only [Term.holds, Term.eval_set general] using
    user ((h.right.move avoids (.single _ _ _)).add place holds)

end

theorem indirect (i : Nat) (p : Term) (place : H.hypotheses i = ⟦¬p⟧)
    (clash : Follows.{u} H g₁ ⟦False⟧) : Follows.{u} H (Bits.erase g₁ i) p :=
  fun h => Classical.byContradiction fun fails => clash (h.add place fails)

theorem cases (i j : Nat) (p q : Term) (first : H.hypotheses i = p)
    (second : H.hypotheses j = ⟦¬p⟧) (yes : Follows.{u} H g₁ q) (no : Follows.{u} H g₂ q) :
    Follows.{u} H (Bits.erase g₁ i ⊔ Bits.erase g₂ j) q := fun {_ _ env} h =>
  (Classical.em (p.holds env)).elim (fun holds => yes (h.left.add first holds))
    fun fails => no (h.right.add second fails)

/-- The hypotheses `before` become those `after`, and the set `kept` stays. -/
theorem «instance» (kept : Nat) (before after : List Nat) (σ : Table) (X : Nat) (p q : Term)
    (avoids : Avoids H kept X)
    (hypotheses : Substitutes.{u} σ X (H.conjunction before) (H.conjunction after))
    (conclusion : Substitutes.{u} σ X p q) (general : Follows.{u} H (kept ⊔ Bits.ofList before) p) :
    Follows.{u} H (kept ⊔ Bits.ofList after) q := fun {_ _ env} h => by
  have moved := Setting.holds_conjunction.2 fun i m => h.right.holds i (Bits.testBit_ofList.2 m)
  rw [Term.holds, hypotheses] at moved
  rw [Term.holds, conclusion]
  refine general ⟨h.complete, fun i m => ?_⟩
  simp only [Bits.lor_eq, Nat.testBit_or, Bool.or_eq_true, Bits.testBit_ofList] at m
  exact m.elim ((h.left.move avoids (σ.agree _ _ _)).holds i) (Setting.holds_conjunction.1 moved i)

/-- Both formulas are instances of `form`. -/
theorem rewrite (x : Nat) (a b form p q : Term) (first : Replaces.{u} .real x a form p)
    (second : Replaces.{u} .real x b form q) (equation : Follows.{u} H g₁ ⟦a = b⟧)
    (fact : Follows.{u} H g₂ p) : Follows.{u} H (g₁ ⊔ g₂) q := fun {_ _ env} h => by
  have same : (a.eval env).cast .real = (b.eval env).cast .real :=
    congrArg Value.ofReal (equation h.left)
  rw [Term.holds, second, ← same, ← first]
  exact fact h.right

theorem witness (k : Kind) (x : Nat) (t p q : Term) (replaces : Replaces.{u} k x t p q)
    (fact : Follows.{u} H g₁ q) : Follows.{u} H g₁ (.bind (.ex k) x p) :=
  fun {_ _ env} h => Term.holds_ex.2 ⟨t.eval env, by rw [Term.holds, ← replaces]; exact fact h⟩

theorem specialise (k : Kind) (x : Nat) (t p q : Term) (replaces : Replaces.{u} k x t p q)
    (general : Follows.{u} H g₁ (.bind (.all k) x p)) : Follows.{u} H g₁ q :=
  fun h => by rw [Term.holds, replaces]; exact Term.holds_all.1 (general h) _

theorem generalise (k : Kind) (x : Nat) (p : Term) (avoids : Avoids H g₁ (Bits.single x))
    (fact : Follows.{u} H g₁ p) : Follows.{u} H g₁ (.bind (.all k) x p) :=
  fun h => Term.holds_all.2 fun _ => fact (h.move avoids (.single _ _ _))

/-- Has the kernel check `p` first. It then finds that in its cache, and recurses less deeply. -/
theorem after (p q : Term) (_ : Follows.{u} H g₁ p) (fact : Follows.{u} H g₂ q) :
    Follows.{u} H g₂ q := fact

/-- The last step of a proof. -/
theorem valid (hypotheses : Table) (complete : Bool) (p : Term)
    (fact : Follows.{u} ⟨hypotheses, complete⟩ (nat_lit 0) p) : Valid.{u} complete p :=
  fun _ _ bounds => fact ⟨bounds, by simp⟩

end Step

end Realcert
