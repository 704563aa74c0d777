module
public import RealcertCore.Analysis.Completeness
public import RealcertCore.Analysis.Families

/-! Derivatives of polynomials, the orders of their zeros, and Rolle's theorem. -/

@[expose] public section

namespace Realcert

open Lean.Grind

attribute [local instance] Semiring.natCast

universe u
variable {R : Type u} [OrderedField R] {f f' : R → R}

def Derivative (f f' : R → R) : Prop :=
  ∀ r, ∃ g, Continuous g ∧ g r = f' r ∧ ∀ y, f y = f r + (y - r) * g y

namespace Derivative

theorem const (c : R) : Derivative (fun _ => c) fun _ => 0 := fun _ => ⟨_, .const 0, rfl, by grind⟩

theorem continuous (h : Derivative f f') : Continuous f :=
  (h 0).elim fun _ ⟨hg, _, eq⟩ =>
    (funext eq : f = _) ▸ (Continuous.const (f 0)).add ((Continuous.id.sub (.const 0)).mul hg)

theorem horner (h : Derivative f f') (c s : R) :
    Derivative (fun y => c + (y - s) * f y) fun y => f y + (y - s) * f' y := fun r =>
  (h r).elim fun g ⟨hg, rate, eq⟩ => ⟨fun y => f y + (r - s) * g y,
    h.continuous.add ((Continuous.const _).mul hg), by simp only [rate],
    fun y => by have := eq y; grind⟩

theorem horner_zero (h : Derivative f f') (c : R) :
    Derivative (fun y => c + y * f y) fun y => f y + y * f' y := by
  simpa only [show ∀ y : R, y - 0 = y by grind] using h.horner c 0

theorem unique {f'' : R → R} (h : Derivative f f') (other : Derivative f f'') (r : R) :
    f' r = f'' r := by
  obtain ⟨g, hg, rate, eq⟩ := h r
  obtain ⟨g', hg', rate', eq'⟩ := other r
  rw [← rate, ← rate']
  exact hg.cancel hg' (r := r) (fun y => by have := eq y; have := eq' y; grind) r

theorem mul {g g' : R → R} (hf : Derivative f f') (hg : Derivative g g') :
    Derivative (fun y => f y * g y) fun y => f' y * g y + f y * g' y := fun r => by
  obtain ⟨p, hp, rate, eq⟩ := hf r
  obtain ⟨q, hq, rate', eq'⟩ := hg r
  exact ⟨fun y => p y * g y + f r * q y, (hp.mul hg.continuous).add ((Continuous.const _).mul hq),
    by simp only [rate, rate'], fun y => by have := eq y; have := eq' y; clear eq eq'; grind only⟩

theorem scale (h : Derivative f f') (s : R) : Derivative (fun y => s * f y) fun y => s * f' y :=
  fun r => (h r).elim fun g ⟨hg, rate, eq⟩ =>
    ⟨_, (Continuous.const s).mul hg, by simp only [rate], fun y => by have := eq y; grind⟩

end Derivative

theorem Family.derivative {f : R → R → R} (hf : Family f) :
    ∃ f', Family f' ∧ ∀ t, Derivative (f t) (f' t) :=
  hf.induction ⟨_, .zero, fun _ => .const 0⟩ fun c _ _ hg ⟨_, hg', rate⟩ =>
    ⟨_, hg.add (Family.id.mul hg'), fun t => (rate t).horner_zero (c t)⟩

theorem Continuous.cancel_pow {r : R} : ∀ {k : Nat} {f g : R → R}, Continuous f →
    Continuous g → (∀ y, (y - r) ^ k * f y = (y - r) ^ k * g y) → ∀ y, f y = g y
  | 0, _, _, _, _, h => by simpa only [Semiring.pow_zero, Semiring.one_mul] using h
  | _ + 1, _, _, hf, hg, h => hf.cancel hg <| cancel_pow
    ((Continuous.id.sub (.const r)).mul hf) ((Continuous.id.sub (.const r)).mul hg)
    (by simpa only [Semiring.pow_succ, Semiring.mul_assoc] using h)

/-- `r` is a zero of order `k`. -/
def Order (f : R → R) (r : R) (k : Nat) : Prop :=
  ∃ g, Continuous g ∧ g r ≠ 0 ∧ ∀ y, f y = (y - r) ^ k * g y

/-- An order exists, and `(y - r) * f' / f` tends to it. -/
theorem Family.order {f : R → R → R} (hf : Family f) {t : R} (rate : Derivative (f t) f')
    (nonzero : ∃ y, f t y ≠ 0) (r : R) :
    ∃ (k : Nat) (g h : R → R), Continuous g ∧ Continuous h ∧ g r ≠ 0 ∧ h r = k * g r ∧
      (∀ y, f t y = (y - r) ^ k * g y) ∧ ∀ y, (y - r) * f' y = (y - r) ^ k * h y := by
  obtain ⟨n, hf⟩ := hf
  induction n generalizing f f' with
  | zero => exact nonzero.elim fun y h => (h (hf t y)).elim
  | succ n ih =>
    by_cases zero : f t r = 0
    · obtain ⟨q, hq, eq⟩ := hf.split (.const r)
      obtain ⟨q', _, slope⟩ := Family.derivative ⟨n, hq⟩
      obtain ⟨k, g, h, hg, hh, unit, ratio, factor, rest⟩ :=
        ih (slope t) (nonzero.imp fun y _ => by have := eq t y; grind) hq
      have product := ((funext (eq t) : f t = _) ▸ rate).unique ((slope t).horner (f t r) r)
      refine ⟨k + 1, g, _, hg, hg.add hh, unit, ?_, fun y => ?_, fun y => ?_⟩
      · simp only [Semiring.natCast_succ, ratio]; grind
      · rw [eq, zero, factor, Semiring.pow_succ]; generalize (y - r) ^ k = w; grind
      · rw [product, rest, factor, Semiring.pow_succ]; generalize (y - r) ^ k = w; grind
    · obtain ⟨own, family, slope⟩ := Family.derivative ⟨_, hf⟩
      refine ⟨0, f t, _, rate.continuous, (Continuous.id.sub (.const r)).mul (family.slice t), zero, ?_⟩
      simp only [Semiring.pow_zero, Semiring.natCast_zero, rate.unique (slope t)]
      grind

theorem Family.order_of_zero {f : R → R → R} (hf : Family f) {t r : R} (nonzero : ∃ y, f t y ≠ 0)
    (zero : f t r = 0) : ∃ k, Order (f t) r (k + 1) := by
  obtain ⟨_, _, rate⟩ := hf.derivative
  obtain ⟨_ | k, g, _, hg, _, unit, _, factor, _⟩ := hf.order (rate t) nonzero r
  · rw [factor, Semiring.pow_zero, Semiring.one_mul] at zero; contradiction
  · exact ⟨k, g, hg, unit, factor⟩

/-- Where `f / f'` is `a / b`, a zero of `f` is one of `a`, and its order is `b / a'`. -/
theorem Family.residue {f a b : R → R → R} {D : R → R → R → R} {t r : R} (hf : Family f)
    (ha : Family a) (hb : Family b) (hD : Slopes a D) (rate : Derivative (f t) f')
    (nonzero : ∃ y, f t y ≠ 0) (ratio : ∀ y, a t y * f' y = b t y * f t y) (zero : f t r = 0) :
    a t r = 0 ∧ ∃ k, Order (f t) r (k + 1) ∧ b t r = (k + 1 : Nat) * D t r r := by
  obtain ⟨_ | k, g, h, hg, hh, unit, value, factor, rest⟩ := hf.order rate nonzero r
  · rw [factor, Semiring.pow_zero, Semiring.one_mul] at zero; contradiction
  have reduced := Continuous.cancel_pow (r := r) (k := k + 1) ((ha.slice t).mul hh)
    ((Continuous.id.sub (.const r)).mul ((hb.slice t).mul hg)) fun y => by
      have := ratio y; have := factor y; have := rest y
      generalize (y - r) ^ (k + 1) = w at *
      grind only
  have positive : ((k + 1 : Nat) : R) ≠ 0 := Field.natCast_ne_zero (Nat.succ_ne_zero k)
  have vanishes : a t r = 0 := by
    have : a t r * h r = 0 := by have := reduced r; grind only
    exact (Field.of_mul_eq_zero this).resolve_right (value ▸ mul_ne_zero positive unit)
  have slope : Continuous fun y => D t y r := fun y => hD.tends (.const t) (.id y) (.const r)
  have at_root := (slope.mul hh).cancel ((hb.slice t).mul hg) (r := r)
    (fun y => by have := reduced y; have := hD.difference t y r; grind only) r
  refine ⟨vanishes, k, ⟨g, hg, unit, factor⟩, ?_⟩
  generalize ((k + 1 : Nat) : R) = m at *
  have := Field.of_mul_eq_zero (a := b t r - m * D t r r) (b := g r) (by grind only)
  grind only

variable [LeastUpperBounds R]

private theorem increasing (rate : Derivative f f') {u v : R} (order : u < v)
    (positive : ∀ w, u < w → w < v → 0 < f' w) : f u < f v := by
  have inside {x y : R} (l : u < x) (less : x < y) (r : y < v) : f x < f y := by
    refine creep (Rel := fun x y => f x < f y) less (fun _ _ _ => Std.lt_trans) fun w _ _ => ?_
    obtain ⟨g, hg, value, eq⟩ := rate w
    refine ((hg w).1 0 (value ▸ positive w (by grind) (by grind))).mono fun z steep => ?_
    have := eq z
    exact ⟨fun _ _ => by have := mul_pos (b := w - z) steep (by grind); grind only,
      fun _ _ => by have := mul_pos (b := z - w) steep (by grind); grind only⟩
  obtain ⟨x, ux, xv⟩ := exists_between order
  obtain ⟨y, xy, yv⟩ := exists_between xv
  have left : ¬f x < f u := fun h =>
    (Near.exists_above (((rate.continuous u).1 _ h).and (near_below ux))).elim fun _ ⟨l, high, r⟩ =>
      Std.not_gt_of_lt high (inside l r xv)
  have right : ¬f v < f y := fun h =>
    (Near.exists_below (((rate.continuous v).2 _ h).and (near_above yv))).elim fun _ ⟨r, low, l⟩ =>
      Std.not_gt_of_lt low (inside (Std.lt_trans ux xy) l r)
  have := inside ux xy yv
  grind only

theorem Derivative.rolle (rate : Derivative f f') (hf' : Continuous f') {u v : R} (order : u < v)
    (same : f u = f v) : ∃ w, u < w ∧ w < v ∧ f' w = 0 := by
  apply Classical.byContradiction fun none => ?_
  obtain ⟨m, um, mv⟩ := exists_between order
  have nonzero (w : R) (l : u < w) (r : w < v) : f' w ≠ 0 := fun h => none ⟨w, l, r, h⟩
  have := increasing (rate.scale (f' m)) order fun w l r => OrderedRing.mul_pos_iff.2 <| by
    have := nonzero w l r
    rcases Std.le_total (a := w) (b := m) with h | h <;>
      have := hf'.sameSign_on h fun z _ _ => nonzero z (by grind only) (by grind only)
    all_goals grind only [SameSign]
  exact Std.lt_irrefl (same ▸ this)

end Realcert
