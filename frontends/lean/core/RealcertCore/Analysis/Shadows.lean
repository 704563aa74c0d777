module
public import RealcertCore.Analysis.SimpleZeros

/-! The theorems behind open CAD. The set `S` is open. Off the zeros of a polynomial, so is its
complement. One point cannot cut an open set off from both its sides. -/

@[expose] public section

namespace Realcert

universe u
variable {R : Type u} [OrderedField R]

/-- `S` is open, and its complement is open at the points of `N`. -/
def Regular (S N : R → Prop) : Prop := (∀ y, S y → Near y S) ∧ ∀ y, N y → ¬S y → Near y (¬S ·)

/-- From `t` on, as far as `upper` goes, `S` is empty if every point that is `away` is in `N`. -/
structure Swept (S N away upper : R → Prop) (t : R) : Prop where
  inside : ∀ y, y ≤ t → upper y ∧ away y
  empty : Regular S N → (∀ y, t ≤ y → upper y → away y → N y) → ∀ y, t ≤ y → upper y → ¬S y

variable [LeastUpperBounds R] {S N away upper : R → Prop} {u v t : R}

theorem Regular.iff (h : Regular S N) (order : u ≤ v) (regular : ∀ w, u ≤ w → w ≤ v → N w) :
    S u ↔ S v :=
  spread_on order fun w l r => (Classical.em (S w)).elim
    (fun yes => (h.1 w yes).mono fun _ also => iff_of_true also yes)
    fun no => (h.2 w (regular w l r) no).mono fun _ also => iff_of_false also no

theorem Regular.gap (h : Regular S N) {z : R} (regular : ∀ w, u ≤ w → w ≤ v → w ≠ z → N w)
    (first : ¬S u) (last : ¬S v) {y : R} (l : u ≤ y) (r : y ≤ v) : ¬S y := fun inside => by
  have before : y < v := Std.lt_of_le_of_ne r fun same => last (same ▸ inside)
  obtain ⟨x, beyond, also, short⟩ := Near.exists_above ((h.1 y inside).and (near_below before))
  by_cases early : y < z
  · exact first ((h.iff l fun w _ _ => regular w ‹_› (by grind only) (by grind only)).2 inside)
  · exact last ((h.iff (Std.le_of_lt short) fun w _ _ =>
      regular w (by grind only) ‹_› (by grind only)).1 also)

theorem Swept.last (endless : Prop) (sample : N t → ¬S t) :
    Swept S N (fun _ => True) (fun y => endless ∨ y ≤ t) t :=
  ⟨fun _ h => ⟨.inr h, trivial⟩, fun h regular _ l upper inside =>
    sample (regular t (Std.le_refl t) (.inr (Std.le_refl t)) trivial) <|
      (h.iff l fun w a b => regular w a (upper.imp id (Std.le_trans b)) trivial).2 inside⟩

theorem Swept.next {r : R} (rest : Swept S N away upper v) (sample : N t → ¬S t) (above : t < r)
    (below : r < v) : Swept S N (fun y => y ≠ r ∧ away y) upper t := by
  have order := Std.le_of_lt (Std.lt_trans above below)
  have inside (y : R) (h : y ≤ t) : upper y ∧ y ≠ r ∧ away y :=
    have known := rest.inside y (Std.le_trans h order)
    ⟨known.1, Std.ne_of_lt (Std.lt_of_le_of_lt h above), known.2⟩
  refine ⟨inside, fun h regular y l within => ?_⟩
  have later := rest.empty h fun y l within off =>
    regular y (Std.le_trans order l) within ⟨(Std.ne_of_lt (Std.lt_of_lt_of_le below l)).symm, off⟩
  have start := inside t (Std.le_refl t)
  exact (Std.le_total (a := v) (b := y)).elim (later y · within) <|
    h.gap (z := r) (fun w a b other => regular w a (rest.inside w b).1 ⟨other, (rest.inside w b).2⟩)
      (sample (regular t (Std.le_refl t) start.1 start.2))
      (later v (Std.le_refl v) (rest.inside v (Std.le_refl v)).1) l

theorem Swept.all {startless : Prop} (swept : Swept S N away upper t) (h : Regular S N)
    (regular : ∀ y, ((startless ∨ t ≤ y) ∧ upper y) ∧ away y → N y) (y : R)
    (within : (startless ∨ t ≤ y) ∧ upper y) : ¬S y := by
  have later := swept.empty h fun y l within off => regular y ⟨⟨.inr l, within⟩, off⟩
  refine (Std.le_total (a := t) (b := y)).elim (later y · within.2) fun early inside => ?_
  exact later t (Std.le_refl t) (swept.inside t (Std.le_refl t)).1 <| (h.iff early fun w a b =>
    regular w ⟨⟨within.1.imp id (Std.le_trans · a), (swept.inside w b).1⟩, (swept.inside w b).2⟩).1 inside

/-- Over `a` the zeros of `f` are simple, and `S` is empty. Then it is empty over all points nearby. -/
theorem empty_nearby {f : R → R → R} {f' : R → R} {S : R → R → Prop} {a : R} (hf : Family f)
    (rate : Derivative (f a) f') (tame : Tame f a) (simple : ∀ y, ¬(f a y = 0 ∧ f' y = 0))
    (regular : Near a fun s => Regular (S s) (f s · ≠ 0))
    (stays : ∀ y, f a y ≠ 0 → Near a fun s => ¬S s y) : Near a fun s => ∀ y, ¬S s y := by
  obtain ⟨v, far⟩ := tame.bounded
  have rays : Near a fun s => (∀ y, y ≤ -v → ¬S s y) ∧ ∀ y, v ≤ y → ¬S s y :=
    (near a).both (regular.and far) ((stays (-v) (far.here _ (.inl (Std.le_refl _)))).and
      (stays v (far.here _ (.inr (Std.le_refl _))))) fun _ ⟨h, far⟩ ⟨low, high⟩ =>
      ⟨fun _ order inside => low ((h.iff order fun w _ r => far w (.inl r)).1 inside),
       fun _ order inside => high ((h.iff order fun w l _ => far w (.inr l)).2 inside)⟩
  have middle := tube (F := near a) (Q := fun s y => ¬S s y) (rays.mono fun _ => (·.1)) (v := v)
  refine (near a).both rays (middle fun b => ?_) fun _ rays middle y =>
    (Std.le_total (a := y) (b := v)).elim (middle y) (rays.2 y)
  obtain ⟨θ, on, P, I, p, ⟨l, r, hl, hr, inside⟩, alone⟩ : ∃ θ : R → R, θ a = b ∧
      ((near a).prod (near b)).Holds fun p => f p.1 p.2 = 0 → p.2 = θ p.1 := by
    by_cases zero : f a b = 0
    · obtain ⟨D, hD⟩ := hf.slopes
      have slope : f' b = D a b b := rate.unique (f'' := fun y => D a y y) (r := b) fun r =>
        ⟨(D a · r), fun y => hD.tends (.const a) (.id y) (.const r), rfl, (hD.difference a · r)⟩
      obtain ⟨θ, tracks⟩ := simple_tracks hf hD zero fun flat => simple b ⟨zero, slope.trans flat⟩
      have ⟨_, _, p, i, alone⟩ := tracks.alone
      exact ⟨θ, (alone a b (Near.here p) (Near.here i) zero).symm, tracks.alone⟩
    · exact ⟨fun _ => b, rfl, (hf.nonzero_around zero).mono fun _ h zero => (h zero).elim⟩
  obtain ⟨x, lx, xb⟩ := exists_between hl
  obtain ⟨z, bz, zr⟩ := exists_between hr
  have ends (y : R) (h : I y) (other : y ≠ b) :=
    stays y fun zero => other ((alone a y (Near.here p) h zero).trans on)
  refine ⟨_, _, (regular.and p).and
    ((ends x (inside x lx (Std.lt_trans xb hr)) (Std.ne_of_lt xb)).and
      (ends z (inside z (Std.lt_trans hl bz) zr) (Std.ne_of_lt bz).symm)),
    (near_above xb).and (near_below bz), fun s _ ⟨⟨h, p⟩, first, last⟩ ⟨low, high⟩ => ?_⟩
  exact h.gap (z := θ s) (fun w l r other zero =>
    other (alone s w p (inside w (Std.lt_of_lt_of_le lx l) (Std.lt_of_le_of_lt r zr)) zero))
    first last (Std.le_of_lt low) (Std.le_of_lt high)

end Realcert
