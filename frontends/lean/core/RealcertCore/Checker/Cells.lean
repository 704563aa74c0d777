module
public import RealcertCore.Analysis.Walls
public import RealcertCore.Checker.Counting
public import RealcertCore.Checker.Regions

/-! The steps about the zeros in `y` of a polynomial over a region. -/

@[expose] public section

namespace Realcert

open Step

universe u
variable {H : Setting} {g₁ g₂ g₃ g₄ : Nat}

/-- The true leading coefficient of `f` has no zero on the region. -/
def Tamed (H : Setting) (g : Nat) (C : Region) (y : Nat) (f : Term) : Prop :=
  ∀ {R : Type u} [OrderedField R] {env : Env R} {γ : R → Env R}, Assumes H g env → C.Path env γ →
    ∀ t, Tame (fun s => f.function y (γ s)) t

/-- `f / q` has lowest terms over the region. -/
def Reduced (H : Setting) (g : Nat) (C : Region) (y : Nat) (f q : Term) : Prop :=
  ∀ {R : Type u} [OrderedField R] {env : Env R} {γ : R → Env R}, Assumes H g env → C.Path env γ →
    Lowest (fun t => f.function y (γ t)) fun t => q.function y (γ t)

/-- `f` has `n` zeros over the region, each continuous and of constant order. -/
def Delineated (H : Setting) (g : Nat) (C : Region) (y : Nat) (f : Term) (n : Nat) : Prop :=
  ∀ {R : Type u} [OrderedField R] {env : Env R} {γ : R → Env R}, Assumes H g env → C.Path env γ →
    Walls (fun t => f.function y (γ t)) n

noncomputable abbrev Region.admits (C : Region) (y : Nat) (f : Term) : Bool :=
  f.isPolynomial (Bits.insert C.moving y)

namespace Step
variable (C : Region) (y : Nat) (f : Term)

theorem tame_lead (c : Term) (lacks : Bits.lacks c.free y = true)
    (polynomial : c.isPolynomial C.moving = true) (nonzero : Throughout.{u} H g₁ C y ⟦c ≠ 0⟧)
    (cut : Throughout.{u} H g₂ C y ⟦f = c⟧) : Tamed.{u} H (g₁ ⊔ g₂) C y f := fun h path t =>
  .lead (path.along polynomial) (Throughout.here nonzero h.left (path.inside t)) fun t v =>
    Eq.trans (cut h.right (path.inside t) (.ofReal v)) (congrArg Value.real (Term.eval_set lacks ..))

theorem tame_horner (c : Term) (lacks : Bits.lacks c.free y = true)
    (polynomial : c.isPolynomial C.moving = true) (rest : Tamed.{u} H g₁ C y f) :
    Tamed.{u} H g₁ C y ⟦c + [y] * f⟧ := fun h path t => by
  unfold Term.function
  meaning
  simp only [Term.eval_set lacks]
  exact (rest h path t).horner (path.along polynomial)

theorem coprime (q : Term) (first : C.admits y f = true) (second : C.admits y q = true)
    (apart : Throughout.{u} H g₁ C y ⟦¬(f = 0 ∧ q = 0)⟧) : Reduced.{u} H g₁ C y f q := fun h path =>
  ⟨_, _, path.family first, path.family second, fun _ _ => Lean.Grind.CommSemiring.mul_comm ..,
    fun t _ => apart h (path.inside t) _⟩

theorem lowest (q a b : Term) (first : C.admits y a = true) (second : C.admits y b = true)
    (ratio : Throughout.{u} H g₁ C y ⟦a * q = b * f ∧ ¬(a = 0 ∧ b = 0)⟧) :
    Reduced.{u} H g₁ C y f q := fun h path =>
  ⟨_, _, path.family first, path.family second, fun t _ => (ratio h (path.inside t) _).1,
    fun t _ => (ratio h (path.inside t) _).2⟩

theorem inverse (q : Term) (reduced : Reduced.{u} H g₁ C y q f) : Reduced.{u} H g₁ C y f q :=
  fun h path => (reduced h path).symm

theorem delineate (n : Nat) (σ : Table) (f' there : Term) (complete : H.complete = true)
    (polynomial : C.admits y f = true) (rate : Slope.{u} y f f')
    (substitutes : Substitutes.{u} σ C.moving (.count y f n) there) (sampled : Sampled.{u} H g₁ C σ)
    (count : Follows.{u} H g₂ there) (tame : Tamed.{u} H g₃ C y f)
    (reduced : Reduced.{u} H g₄ C y f f') : Delineated.{u} H (g₁ ⊔ g₂ ⊔ g₃ ⊔ g₄) C y f n :=
  fun {R _ env _} h path => by
    have := h.complete complete
    have along {γ : R → Env R} (path : C.Path env γ) :=
      Walls.delineate (n := n) (path.family polynomial) (tame h.right.right.left path)
        (fun t => rate (γ t)) (reduced h.right.right.right path)
    obtain ⟨δ, approach, start, finish⟩ := sampled h.left (path.inside 0)
    have count := count h.right.left
    rw [Term.holds, substitutes, ← start] at count
    exact along path (finish ▸ (along approach count).1 1)

theorem fixed (n : Nat) (q : Term) (polynomial : C.admits y f = true)
    (constant : Bits.apart (Term.count y q n).free C.moving = true)
    (same : Throughout.{u} H g₁ C y ⟦f = q⟧) (count : Follows.{u} H g₂ (.count y q n)) :
    Delineated.{u} H (g₁ ⊔ g₂) C y f n := fun {_ _ env _} h path => by
  refine .fixed (g := q.function y env) (path.family polynomial) (fun t => funext fun v => ?_)
    (count h.right)
  refine Eq.trans (same h.left (path.inside t) (.ofReal v))
    (congrArg Value.real (Term.eval_congr fun i free => ?_))
  have := Bits.apart_iff.1 (show Bits.apart (Bits.erase q.free y) C.moving = true from constant) i
  have := (path.inside t).1 i
  grind only [Env.set_apply, Bits.testBit_erase]

theorem count (n : Nat) (walls : Delineated.{u} H g₁ C y f n) :
    Follows.{u} H g₁ ⟦C.formula → .count y f n⟧ :=
  fun h inside => (walls h (Region.Has.path ⟨fun _ _ => rfl, inside⟩)).1 0

variable (n i : Nat) (exist : Nat.blt i n = true)
include exist

theorem wall (walls : Delineated.{u} H g₁ C y f n) : Bound.{u} H g₁ C (.zero y f i) :=
  fun h path => ((walls h path).2 i (Nat.blt_eq ▸ exist)).1

theorem «section» (q t : Term) (complete : H.complete = true) (polynomial : C.admits y q = true)
    (replaces : Replaces.{u} .real y (.zero y f i) q t) (walls : Delineated.{u} H g₁ C y f n)
    (reduced : Reduced.{u} H g₂ C y f q) : Steady.{u} H (g₁ ⊔ g₂) C t := fun h path => by
  have := h.complete complete
  rw [replaces.real, replaces.real]
  exact ((walls h.left path).2 i (Nat.blt_eq ▸ exist)).sameSign (path.family polynomial)
    (reduced h.right path) 0 1

theorem order (q : Term) (m j : Nat) (complete : H.complete = true) (other : Nat.blt j m = true)
    (polynomial : C.admits y q = true) (first : Delineated.{u} H g₁ C y f n)
    (second : Delineated.{u} H g₂ C y q m) (reduced : Reduced.{u} H g₃ C y f q) :
    Steady.{u} H (g₁ ⊔ g₂ ⊔ g₃) C ⟦.zero y f i - .zero y q j⟧ := fun h path =>
  have := h.complete complete
  ((first h.left path).2 i (Nat.blt_eq ▸ exist)).order (path.family polynomial)
    (second h.right.left path) (reduced h.right.right path) (Nat.blt_eq ▸ other) 0 1

end Step

end Realcert
