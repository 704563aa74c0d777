module
public import RealcertCore.Analysis.Derivatives

/-! A simple zero of a family moves continuously, and no other comes near it. -/

@[expose] public section

namespace Realcert

open Lean.Grind

universe u
variable {R : Type u} [OrderedField R] {a : R → R → R}

/-- Around `(t, r)`, the zeros of `f` are the graph of `θ`. -/
structure Tracks (f : R → R → R) (t r : R) (θ : R → R) : Prop where
  tends : Tends (near t) θ r
  vanishes : Near t fun s => f s (θ s) = 0
  alone : ((near t).prod (near r)).Holds fun p => f p.1 p.2 = 0 → p.2 = θ p.1

variable [LeastUpperBounds R]

/-- Around a simple zero all slopes have one sign. So there is a crossing, and no second one. -/
theorem simple_tracks {D : R → R → R → R} {t r : R} (ha : Family a) (hD : Slopes a D)
    (zero : a t r = 0) (simple : D t r r ≠ 0) : ∃ θ, Tracks a t r θ := by
  obtain ⟨P, _, p, ⟨I, J, i, j, square⟩, steep⟩ :=
    (hD.tends (Tends.id t).fst (Tends.id r).fst.snd (Tends.id r).snd.snd).sameSign simple
  have signs {s y z : R} (p : P s) (i : I y) (j : J z) : SameSign (D s y z) (D t r r) :=
    steep s (y, z) p (square y z i j)
  have single {s y z : R} (p : P s) (i : I y) (j : J z) (_ : a s y = 0) (_ : a s z = 0) : y = z := by
    have := Field.of_mul_eq_zero (a := y - z) (b := D s y z) (by have := hD.difference s y z; grind only)
    have := signs p i j
    grind only [SameSign]
  let θ s := @Classical.epsilon R ⟨r⟩ fun y => J y ∧ a s y = 0
  have own {s y : R} (p : P s) (h : I y ∧ J y) (zero : a s y = 0) : y = θ s :=
    have spec := Classical.epsilon_spec_aux ⟨r⟩ (fun y => J y ∧ a s y = 0) ⟨y, h.2, zero⟩
    single p h.1 spec.1 zero spec.2
  have found {Q : R → Prop} (q : Near r Q) : Near t fun s => Q (θ s) ∧ a s (θ s) = 0 := by
    obtain ⟨l, h, hl, hh, inside⟩ := q.and (i.and j)
    obtain ⟨u, lu, ur⟩ := exists_between hl
    obtain ⟨v, rv, vh⟩ := exists_between hh
    have changes : a t u * a t v < 0 := by
      have alike : 0 < D t u r * D t v r := OrderedRing.mul_pos_iff.2 <| by
        have := signs (Near.here p) (inside u lu (Std.lt_trans ur hh)).2.1 (Near.here j)
        have := signs (Near.here p) (inside v (Std.lt_trans hl rv) vh).2.1 (Near.here j)
        grind only [SameSign]
      have := mul_pos alike (mul_pos (a := r - u) (b := v - r) (by grind only) (by grind only))
      rw [hD.difference t u r, hD.difference t v r, zero]
      grind only
    refine (near t).both p (((ha.along (.const u)).mul (ha.along (.const v)) t).2 0 changes) ?_
    intro s p changes
    obtain ⟨y, uy, yv, zero⟩ := (ha.slice s).crossing (Std.lt_trans ur rv) changes
    have ⟨q, both⟩ := inside y (Std.lt_trans lu uy) (Std.lt_trans yv vh)
    exact own p both zero ▸ ⟨q, zero⟩
  exact ⟨θ, ⟨fun _ h => (found (near_above h)).mono fun _ => (·.1),
    fun _ h => (found (near_below h)).mono fun _ => (·.1)⟩, (found i).mono fun _ => (·.2),
    _, _, p, i.and j, fun _ _ => own⟩

end Realcert
