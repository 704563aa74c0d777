module
public import RealcertCore.Analysis.SimpleZeros
public import RealcertCore.Analysis.Zeros

/-! The theorems behind cells. If `f / f'` is `a / b` in lowest terms, the zeros of `f` are simple
zeros of `a`, and so move continuously. If `f / q` is too, then `q` keeps its sign on each. -/

@[expose] public section

namespace Realcert

open Lean.Grind

attribute [local instance] Semiring.natCast

universe u
variable {R : Type u} [OrderedField R] {f f' q a b : R → R → R} {θ : R → R} {n m : Nat}

/-- A continuous zero of constant order. -/
def Wall (f : R → R → R) (θ : R → R) : Prop := Continuous θ ∧ ∃ k, ∀ t, Order (f t) (θ t) (k + 1)

def Walls (f : R → R → R) (n : Nat) : Prop :=
  (∀ t, Count (f t) n) ∧ ∀ i, i < n → Wall f fun t => zero (f t) i

/-- `f / q` is a quotient of two families without a common zero. -/
def Lowest (f q : R → R → R) : Prop :=
  ∃ a b, Family a ∧ Family b ∧ (∀ t y, a t y * q t y = b t y * f t y) ∧
    ∀ t y, ¬(a t y = 0 ∧ b t y = 0)

theorem Lowest.symm : Lowest f q → Lowest q f :=
  fun ⟨a, b, ha, hb, ratio, apart⟩ =>
    ⟨b, a, hb, ha, fun t y => (ratio t y).symm, fun t y h => apart t y h.symm⟩

theorem Walls.fixed {g : R → R} (hf : Family f) (same : ∀ t, f t = g) (count : Count g n) :
    Walls f n := by
  refine ⟨fun t => same t ▸ count, fun i hi => ?_⟩
  have nonzero : ∃ y, g y ≠ 0 := Classical.byContradiction fun null =>
    not_hasZero (by simpa using null) i (count.hasZero.2 hi)
  obtain ⟨k, order⟩ := hf.order_of_zero (same 0 ▸ nonzero) (same 0 ▸ count.vanishes hi)
  simp only [Wall, same] at order ⊢
  exact ⟨.const _, k, fun _ => order⟩

variable [LeastUpperBounds R]

private theorem lists_nearby {t : R} {l : List R} {Θ : R → R → R} (hf : Family f) (tame : ∀ t, Tame f t)
    (listed : Lists (f t · = 0) l) (tracks : ∀ r ∈ l, Tracks f t r (Θ r)) :
    Near t fun s => Lists (f s · = 0) (l.map (Θ · s)) := by
  have sorted : Near t fun s => ∀ x ∈ l, ∀ y ∈ l, x < y → Θ x s < Θ y s :=
    Filter.holds_all fun x hx => Filter.holds_all fun y hy =>
      Filter.holds_imp ((tracks x hx).tends.lt (tracks y hy).tends)
  have vanish : Near t fun s => ∀ r ∈ l, f s (Θ r s) = 0 :=
    Filter.holds_all fun r hr => (tracks r hr).vanishes
  obtain ⟨v, far⟩ := (tame t).bounded
  have no_other := tube (F := near t) (Q := fun s y => f s y = 0 → ∃ r ∈ l, Θ r s = y)
    (far.mono fun _ h y low zero => (h y (.inl low) zero).elim) (v := v) fun y => by
      by_cases zero : f t y = 0
      · have hy := (listed.2 y).1 zero
        exact (tracks y hy).alone.mono fun _ h zero => ⟨y, hy, (h zero).symm⟩
      · exact (hf.nonzero_around zero).mono fun _ h zero => (h zero).elim
  refine (near t).both (sorted.and vanish) (far.and no_other) fun s ⟨sorted, vanish⟩ ⟨far, all⟩ => ?_
  refine ⟨List.pairwise_map.2 (listed.1.imp_of_mem fun hx hy => sorted _ hx _ hy), fun y => ?_⟩
  rw [List.mem_map]
  exact ⟨fun zero => (Std.le_total (a := y) (b := v)).elim (all y · zero)
    fun high => (far y (.inr high) zero).elim, fun ⟨r, hr, eq⟩ => eq ▸ vanish r hr⟩

private theorem zeros_move (hf : Family f) (tame : ∀ t, Tame f t)
    (tracks : ∀ t r, f t r = 0 → ∃ θ, Tracks f t r θ) (count : Count (f 0) n) :
    (∀ t, Count (f t) n) ∧ ∀ i, i < n → Continuous fun t => zero (f t) i := by
  have nearby (t : R) : ∃ l, Lists (f t · = 0) l ∧ ∃ Θ : R → R → R,
      (∀ r ∈ l, Tracks f t r (Θ r)) ∧ Near t fun s => Lists (f s · = 0) (l.map (Θ · s)) := by
    obtain ⟨l, listed⟩ := hf.lists (tame t).nonzero
    have each r (hr : r ∈ l) := Classical.epsilon_spec_aux ⟨id⟩ _ (tracks t r ((listed.2 r).2 hr))
    exact ⟨l, listed, _, each, lists_nearby hf tame listed each⟩
  have counts (t : R) : Count (f t) n := by
    refine (spread (P := fun t => Count (f t) n) (fun t => ?_) 0 t).1 count
    obtain ⟨l, listed, _, _, moved⟩ := nearby t
    refine moved.mono fun s moved => ?_
    have here : Count (f t) l.length := ⟨_, listed, rfl⟩
    have there : Count (f s) l.length := ⟨_, moved, List.length_map _⟩
    exact ⟨fun h => there.unique h ▸ here, fun h => here.unique h ▸ there⟩
  refine ⟨counts, fun i hi t => ?_⟩
  obtain ⟨l, listed, Θ, each, moved⟩ := nearby t
  rw [(counts t).unique ⟨_, listed, rfl⟩] at hi
  have same : Near t fun s => Θ l[i] s = zero (f s) i :=
    moved.mono fun s h => by rw [h.zero_eq (by simpa using hi), List.getElem_map]
  have tends := (each _ (List.getElem_mem hi)).tends
  simp only [listed.zero_eq hi]
  exact ⟨fun u h => (near t).both same (tends.1 u h) fun _ eq p => by rwa [eq] at p,
    fun v h => (near t).both same (tends.2 v h) fun _ eq p => by rwa [eq] at p⟩

/-- A continuous quotient whose values are natural numbers is constant. -/
private theorem whole_ratio {x y : R → R} {k : R → Nat} (hx : Continuous x) (hy : Continuous y)
    (nonzero : ∀ t, y t ≠ 0) (ratio : ∀ t, x t = k t * y t) (t : R) : k t = k 0 := by
  refine (spread (P := (k · = k 0)) (fun t => ?_) 0 t).1 rfl
  have error : Continuous fun s => (x s - k t * y s) * y s :=
    (hx.sub ((Continuous.const _).mul hy)).mul hy
  have small : (x t - k t * y t) * y t = 0 := by rw [ratio]; grind only
  have square := mul_self_pos (nonzero t)
  refine (near t).both ((error t).lt (hy.mul hy t) (by grind only))
    (((hy.mul hy).neg t).lt (error t) (by grind only)) fun s below above => ?_
  have square := mul_self_pos (nonzero s)
  simp only [ratio] at below above
  have := OrderedRing.lt_of_natCast_lt_natCast (R := R) (k s) (k t + 1) <| by
    have := pos_of_mul_pos (R := R) (b := k t + 1 - k s) square (by grind only)
    rw [Semiring.natCast_succ]; grind only
  have := OrderedRing.lt_of_natCast_lt_natCast (R := R) (k t) (k s + 1) <| by
    have := pos_of_mul_pos (R := R) (b := k s + 1 - k t) square (by grind only)
    rw [Semiring.natCast_succ]; grind only
  omega

theorem Walls.delineate (hf : Family f) (tame : ∀ t, Tame f t) (rate : ∀ t, Derivative (f t) (f' t))
    (lowest : Lowest f f') (count : Count (f 0) n) : Walls f n := by
  obtain ⟨a, b, ha, hb, ratio, apart⟩ := lowest
  obtain ⟨D, hD⟩ := ha.slopes
  have residue {t r : R} := hf.residue (r := r) ha hb hD (rate t) (tame t).nonzero (ratio t)
  have simple {t r : R} (zero : f t r = 0) : D t r r ≠ 0 := fun flat =>
    have ⟨first, _, _, second⟩ := residue zero
    apart t r ⟨first, by rw [second, flat, Semiring.mul_zero]⟩
  have back {t r : R} (zero : a t r = 0) : f t r = 0 :=
    (Field.of_mul_eq_zero (a := b t r) (by rw [← ratio, zero, Semiring.zero_mul])).resolve_left
      fun other => apart t r ⟨zero, other⟩
  have ⟨counts, moves⟩ := zeros_move hf tame (count := count) fun t r zero =>
    (simple_tracks ha hD (residue zero).1 (simple zero)).imp fun _ h =>
      ⟨h.tends, h.vanishes.mono fun _ => back, h.alone.mono fun _ p zero => p (residue zero).1⟩
  refine ⟨counts, fun i hi => ⟨moves i hi, ?_⟩⟩
  obtain ⟨k, hk⟩ := Classical.axiomOfChoice fun t => (residue ((counts t).vanishes hi)).2
  have constant := whole_ratio (k := (k · + 1)) (hb.along (moves i hi))
    (fun t => hD.tends (.id t) (moves i hi t) (moves i hi t))
    (fun t => simple ((counts t).vanishes hi)) fun t => (hk t).2
  exact ⟨k 0, fun t => constant t ▸ (hk t).1⟩

omit [LeastUpperBounds R] in
/-- Let `q` be zero on the wall at `t`, but not all around `t`. Wherever it is not, `a` has the
whole factor `(y - θ) ^ k`. By continuity `a` has it at `t` too, and none is left for `q`. -/
private theorem absorbed {t : R} (hθ : Continuous θ) (hq : Family q) (zero : q t (θ t) = 0)
    (leaves : ¬Near t fun s => q s (θ s) = 0) {G : R → R → R} (hG : ∀ s, Continuous (G s)) :
    ∀ (k : Nat) {a : R → R → R}, Family a →
      (∀ s, s = t ∨ q s (θ s) ≠ 0 → ∀ y, a s y * q s y = (y - θ s) ^ k * G s y) →
      G t (θ t) = 0 ∧ (k ≠ 0 → a t (θ t) = 0)
  | 0, _, _, eq => by
    have := eq t (.inl rfl) (θ t)
    rw [zero, Semiring.mul_zero, Semiring.pow_zero, Semiring.one_mul] at this
    exact ⟨this.symm, nofun⟩
  | k + 1, a, ha, eq => by
    have off (s : R) (nonzero : q s (θ s) ≠ 0) : a s (θ s) = 0 :=
      (Field.of_mul_eq_zero (b := q s (θ s)) (by
        rw [eq s (.inr nonzero), Semiring.pow_succ, AddCommGroup.sub_self, Semiring.mul_zero,
          Semiring.zero_mul])).resolve_right nonzero
    have here : a t (θ t) = 0 := Classical.byContradiction fun nonzero => leaves <|
      ((ha.along hθ t).ne (.const 0) nonzero).mono fun s h => Classical.byContradiction (h ∘ off s)
    obtain ⟨c, hc, split⟩ := ha.split hθ
    refine ⟨(absorbed hθ hq zero leaves hG k hc fun s among => ?_).1, fun _ => here⟩
    refine ((hc.slice s).mul (hq.slice s)).cancel (r := θ s)
      (((Continuous.id.sub (.const _)).pow k).mul (hG s)) fun y => ?_
    have whole := eq s among y
    rw [split, among.elim (· ▸ here) (off s), Semiring.pow_succ] at whole
    generalize (y - θ s) ^ k = w at *
    grind only

theorem Wall.sameSign (wall : Wall f θ) (hq : Family q) (lowest : Lowest f q) (s t : R) :
    SameSign (q s (θ s)) (q t (θ t)) := by
  obtain ⟨hθ, k, orders⟩ := wall
  obtain ⟨g, hg⟩ := Classical.axiomOfChoice orders
  obtain ⟨a, b, ha, hb, ratio, apart⟩ := lowest
  refine (hq.along hθ).sameSign (fun t zero => Classical.byContradiction fun leaves => ?_) s t
  have ⟨second, first⟩ := absorbed hθ hq zero leaves (G := fun s y => b s y * g s y)
    (fun s => (hb.slice s).mul (hg s).1) (k + 1) ha fun s _ y => by
      rw [ratio, (hg s).2.2, CommSemiring.mul_left_comm]
  exact apart t (θ t) ⟨first nofun, (Field.of_mul_eq_zero second).resolve_right (hg t).2.1⟩

/-- A wall that meets one of `q` is always a zero of `q`, and cannot jump to another. -/
theorem Wall.order (wall : Wall f θ) (hq : Family q) (others : Walls q m) (lowest : Lowest f q)
    {j : Nat} (hj : j < m) (s t : R) : SameSign (θ s - zero (q s) j) (θ t - zero (q t) j) := by
  refine (wall.1.sub (others.2 j hj).1).sameSign (fun t meets => ?_) s t
  replace meets : θ t = zero (q t) j := by grind only
  have apart : Near t fun s => ∀ i ∈ List.range m, i ≠ j → θ s ≠ zero (q s) i :=
    Filter.holds_all fun i hi => Filter.holds_imp fun other =>
      have hi := List.mem_range.1 hi
      (wall.1 t).ne ((others.2 i hi).1 t) <| meets ▸ (Nat.lt_or_gt_of_ne other).elim
        (fun h => (Std.ne_of_lt ((others.1 t).less h hj)).symm)
        fun h => Std.ne_of_lt ((others.1 t).less h hi)
  refine apart.mono fun s apart => ?_
  have vanishes : q s (θ s) = 0 := by
    have same := wall.sameSign hq lowest s t
    rw [meets, (others.1 t).vanishes hj] at same
    grind only [SameSign]
  obtain ⟨i, hi, on⟩ := (others.1 s).index vanishes
  obtain rfl : i = j := Classical.byContradiction fun other => apart i (List.mem_range.2 hi) other on
  exact on ▸ AddCommGroup.sub_self _

end Realcert
