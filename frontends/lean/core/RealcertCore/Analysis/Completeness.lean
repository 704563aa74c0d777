module
public import RealcertCore.Analysis.Limits

/-! What holds locally holds on a whole segment. Nothing else uses least upper bounds. -/

public section

namespace Realcert

open Lean.Grind

universe u
variable {R : Type u} [OrderedField R] [LeastUpperBounds R]

/-- The points that are related to `u` have a least upper bound. It is one of them, and is `v`. -/
theorem creep {Rel : R → R → Prop} {u v : R} (order : u < v)
    (trans : ∀ x y z, Rel x y → Rel y z → Rel x z)
    (locally : ∀ w, u ≤ w → w ≤ v →
      Near w fun x => (u ≤ x → x < w → Rel x w) ∧ (w < x → x ≤ v → Rel w x)) : Rel u v := by
  obtain ⟨s, upper, least⟩ := LeastUpperBounds.exists_lub
    (fun x => u ≤ x ∧ x ≤ v ∧ (x = u ∨ Rel u x)) ⟨u, by grind⟩ ⟨v, fun _ h => h.2.1⟩
  have after : u ≤ s := upper u (by grind)
  have before : s ≤ v := least v fun _ h => h.2.1
  have step := locally s after before
  have reached : s = u ∨ Rel u s := by
    obtain ⟨l, r, hl, hr, step⟩ := step
    apply Classical.byContradiction fun no => Std.not_le.2 hl (least l fun x hx => ?_)
    have := upper x hx
    have := step x
    have := trans u x s
    grind only
  apply Classical.byContradiction fun no => ?_
  obtain ⟨x, beyond, ⟨_, step⟩, inside⟩ := Near.exists_above (step.and (near_below (b := v) (by grind)))
  have := upper x
  have := trans u s x
  grind only

theorem spread_on {P : R → Prop} {u v : R} (order : u ≤ v)
    (locally : ∀ w, u ≤ w → w ≤ v → Near w fun x => P x ↔ P w) : P u ↔ P v := by
  rcases Std.le_iff_lt_or_eq.1 order with less | rfl
  · exact creep (Rel := fun x y => P x ↔ P y) less (fun _ _ _ => Iff.trans) fun w l r =>
      (locally w l r).mono fun _ h => ⟨fun _ _ => h, fun _ _ => h.symm⟩
  · rfl

theorem spread {P : R → Prop} (locally : ∀ w, Near w fun x => P x ↔ P w) (a b : R) : P a ↔ P b :=
  (Std.le_total (a := a) (b := b)).elim (spread_on · fun w _ _ => locally w)
    fun h => (spread_on h fun w _ _ => locally w).symm

theorem Continuous.sameSign_on {f : R → R} (hf : Continuous f) {u v : R} (order : u ≤ v)
    (nonzero : ∀ w, u ≤ w → w ≤ v → f w ≠ 0) : SameSign (f u) (f v) :=
  have locally w l r := (hf w).sameSign (nonzero w l r)
  ⟨spread_on (P := (0 < f ·)) order fun w l r => (locally w l r).mono fun _ => (·.1),
   spread_on (P := (f · < 0)) order fun w l r => (locally w l r).mono fun _ => (·.2)⟩

theorem Continuous.sameSign {f : R → R} (hf : Continuous f)
    (stays : ∀ a, f a = 0 → Near a (f · = 0)) (a b : R) : SameSign (f a) (f b) := by
  have locally (w : R) : Near w fun x => SameSign (f x) (f w) := by
    by_cases zero : f w = 0
    · exact (stays w zero).mono fun x h => by rw [h, zero]; exact ⟨.rfl, .rfl⟩
    · exact (hf w).sameSign zero
  exact ⟨spread (P := (0 < f ·)) (fun w => (locally w).mono fun _ => (·.1)) a b,
    spread (P := (f · < 0)) (fun w => (locally w).mono fun _ => (·.2)) a b⟩

theorem Continuous.crossing {f : R → R} (hf : Continuous f) {u v : R} (order : u < v)
    (changes : f u * f v < 0) : ∃ w, u < w ∧ w < v ∧ f w = 0 := by
  apply Classical.byContradiction fun none => ?_
  have ends : f u ≠ 0 ∧ f v ≠ 0 := by constructor <;> intro h <;> rw [h] at changes <;> grind
  have same := hf.sameSign_on (Std.le_of_lt order) fun w _ _ zero => none ⟨w, by grind⟩
  have := OrderedRing.mul_pos_iff (a := f u) (b := f v)
  grind [SameSign]

/-- What holds eventually around each point, and far below, holds eventually on a whole ray. -/
theorem tube {ι : Type u} {F : Filter ι} {Q : ι → R → Prop} {u : R}
    (start : F.Holds fun i => ∀ y, y ≤ u → Q i y)
    (locally : ∀ b, (F.prod (near b)).Holds fun p => Q p.1 p.2) (v : R) :
    F.Holds fun i => ∀ y, y ≤ v → Q i y := by
  refine (spread (P := fun v => F.Holds fun i => ∀ y, y ≤ v → Q i y) (fun w => ?_) u v).1 start
  obtain ⟨P, S, p, ⟨l, r, hl, hr, s⟩, q⟩ := locally w
  have move (x z : R) (hx : l < x) (hz : z < r) (h : F.Holds fun i => ∀ y, y ≤ x → Q i y) :
      F.Holds fun i => ∀ y, y ≤ z → Q i y :=
    F.both h p fun i known p y _ =>
      (Classical.em (y ≤ x)).elim (known y) fun _ => q i y p (s y (by grind) (by grind))
  exact ⟨l, r, hl, hr, fun x a b => ⟨move x w a hr, move w x hl b⟩⟩

theorem squareRoot_spec {a : R} (h : 0 ≤ a) : 0 ≤ squareRoot a ∧ squareRoot a * squareRoot a = a := by
  have exist : ∃ x : R, 0 ≤ x ∧ x * x = a := by
    rcases Std.le_iff_lt_or_eq.1 h with positive | rfl
    · have := mul_pos positive positive
      have large : 0 < (a + 1) * (a + 1) - a := by grind
      obtain ⟨w, _, _, _⟩ := ((Continuous.id.mul .id).sub (.const a)).crossing (u := 0) (v := a + 1)
        (by grind) (OrderedRing.mul_neg_of_neg_of_pos (by grind) large)
      exact ⟨w, by grind⟩
    · exact ⟨0, by grind⟩
  simpa only [squareRoot, exist, ↓reduceDIte] using exist.choose_spec

theorem eq_squareRoot {x a : R} : x = squareRoot a ↔ choice (a < 0) (x = 0) (x ≥ 0 ∧ x * x = a) := by
  by_cases negative : a < 0
  · have none : ¬∃ x : R, 0 ≤ x ∧ x * x = a := fun ⟨x, h, _⟩ => by have := mul_nonneg h h; grind
    simp only [squareRoot, none, ↓reduceDIte, choice_of_true negative]
  · rw [choice_of_false negative]
    have ⟨nonneg, square⟩ := squareRoot_spec (Std.not_lt.1 negative)
    refine ⟨fun h => h ▸ ⟨nonneg, square⟩, fun ⟨_, _⟩ => ?_⟩
    rcases Field.of_mul_eq_zero (a := x - squareRoot a) (b := x + squareRoot a) (by grind) <;> grind

end Realcert
