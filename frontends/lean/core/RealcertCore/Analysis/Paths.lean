module
public import RealcertCore.Analysis.Limits

/-! Continuous ways from `a`, at time 0, to `b`, at time 1, that keep to one side of their bounds. -/

@[expose] public section

namespace Realcert

open Lean.Grind

universe u
variable {R : Type u} [OrderedField R]

/-- The set has a way from `a` to `b`. It may change with time. -/
def Joins (inside : R → R → Prop) : Prop :=
  ∀ a b, inside 0 a → inside 1 b → ∃ η, Continuous η ∧ η 0 = a ∧ η 1 = b ∧ ∀ t, inside t (η t)

private theorem exists_clamp :
    ∃ c : R → R, Continuous c ∧ c 0 = 0 ∧ c 1 = 1 ∧ ∀ t, 0 ≤ c t ∧ 0 ≤ 1 - c t := by
  obtain ⟨c, clamps⟩ : ∃ c : R → R, ∀ t, t ≤ 0 ∧ c t = 0 ∨ 0 ≤ t ∧ t ≤ 1 ∧ c t = t ∨ 1 ≤ t ∧ c t = 1 :=
    ⟨fun t => choice (t < 0) 0 (choice (t < 1) t 1), by grind only [choice_of_true, choice_of_false]⟩
  refine ⟨c, fun t => ⟨fun u h => ?_, fun v h => ?_⟩, ?_, ?_, fun t => ?_⟩
  · refine (near_above (b := t - (c t - u)) (by clear clamps; grind only)).mono fun s _ => ?_
    have here := clamps t; have := clamps s; clear clamps; grind only
  · refine (near_below (b := t + (v - c t)) (by clear clamps; grind only)).mono fun s _ => ?_
    have here := clamps t; have := clamps s; clear clamps; grind only
  · have := clamps 0; clear clamps; grind only
  · have := clamps 1; clear clamps; grind only
  · have := clamps t; clear clamps; grind only

theorem exists_way (a b : R) :
    ∃ η, Continuous η ∧ η 0 = a ∧ η 1 = b ∧ ∀ t, a ≤ η t ∧ η t ≤ b ∨ b ≤ η t ∧ η t ≤ a := by
  obtain ⟨c, continuous, start, finish, share⟩ := exists_clamp (R := R)
  have inside {s : R} (h : 0 ≤ s ∧ 0 ≤ 1 - s) :
      a ≤ a + s * (b - a) ∧ a + s * (b - a) ≤ b ∨ b ≤ a + s * (b - a) ∧ a + s * (b - a) ≤ a := by
    clear share start finish
    rcases (by grind only : 0 ≤ b - a ∨ 0 ≤ a - b) with order | order <;>
      have := mul_nonneg h.1 order <;> have := mul_nonneg h.2 order
    · left; grind only
    · right; grind only
  refine ⟨fun t => a + c t * (b - a), (Continuous.const a).add (continuous.mul (.const _)), ?_, ?_,
    fun t => inside (share t)⟩ <;> clear inside share <;> grind only

namespace Joins
variable {l u : R → R}

theorem line : Joins fun _ _ : R => True :=
  fun a b _ _ => (exists_way a b).imp fun _ h => ⟨h.1, h.2.1, h.2.2.1, fun _ => trivial⟩

theorem graph (hl : Continuous l) : Joins fun t y => y = l t :=
  fun _ _ first last => ⟨l, hl, first.symm, last.symm, fun _ => rfl⟩

theorem above (hl : Continuous l) : Joins fun t y => l t < y := fun a b _ _ =>
  (exists_way (a - l 0) (b - l 1)).elim fun _ ⟨hη, _, _, inside⟩ =>
    ⟨_, hl.add hη, by grind only, by grind only, fun t => by have := inside t; grind only⟩

theorem below (hu : Continuous u) : Joins fun t y => y < u t := fun a b _ _ =>
  (exists_way (a - u 0) (b - u 1)).elim fun _ ⟨hη, _, _, inside⟩ =>
    ⟨_, hu.add hη, by grind only, by grind only, fun t => by have := inside t; grind only⟩

theorem between (hl : Continuous l) (hu : Continuous u) (order : ∀ t, l t < u t) :
    Joins fun t y => l t < y ∧ y < u t := fun a b first last => by
  have room (t : R) : 0 < u t - l t := by have := order t; grind only
  have share {t y : R} (h : l t < y ∧ y < u t) : ∃ s, 0 < s ∧ 0 < 1 - s ∧ l t + s * (u t - l t) = y := by
    obtain ⟨s, own⟩ : ∃ s, l t + s * (u t - l t) = y :=
      ⟨(y - l t) / (u t - l t), by rw [Field.div_mul_cancel (Std.ne_of_lt (room t)).symm]; grind only⟩
    exact ⟨s, pos_of_mul_pos (room t) (by grind only), pos_of_mul_pos (room t) (by grind only), own⟩
  obtain ⟨s₀, _, _, start⟩ := share first
  obtain ⟨s₁, _, _, finish⟩ := share last
  obtain ⟨η, hη, rfl, rfl, inside⟩ := exists_way s₀ s₁
  refine ⟨_, hl.add (hη.mul (hu.sub hl)), start, finish, fun t => ?_⟩
  have ⟨low, high⟩ : 0 < η t ∧ 0 < 1 - η t := by have := inside t; clear start finish; grind only
  have := mul_pos low (room t)
  have := mul_pos high (room t)
  clear start finish
  grind only

end Joins

end Realcert
