module
public import RealcertCore.Analysis.Limits

/-! A family is a polynomial in `y` whose coefficients are continuous in `t`. -/

@[expose] public section

namespace Realcert

open Lean.Grind

universe u
variable {R : Type u} [OrderedField R] {f g : R → R → R}

/-- A family with at most so many coefficients. -/
def Coefficients : Nat → (R → R → R) → Prop
  | 0, f => ∀ t y, f t y = 0
  | n + 1, f => ∃ c g, Continuous c ∧ Coefficients n g ∧ ∀ t y, f t y = c t + y * g t y

def Family (f : R → R → R) : Prop := ∃ n, Coefficients n f

namespace Coefficients

theorem congr {n : Nat} (h : Coefficients n f) (same : ∀ t y, f t y = g t y) : Coefficients n g :=
  (funext fun t => funext (same t) : f = g) ▸ h

theorem zero : ∀ n, Coefficients n fun _ _ : R => 0
  | 0 => fun _ _ => rfl
  | n + 1 => ⟨_, _, .const 0, zero n, by grind⟩

theorem mono : ∀ {n m : Nat} {f : R → R → R}, Coefficients n f → n ≤ m → Coefficients m f
  | 0, m, _, h, _ => (zero m).congr fun t y => (h t y).symm
  | _ + 1, _ + 1, _, ⟨c, g, hc, hg, eq⟩, _ => ⟨c, g, hc, mono hg (by omega), eq⟩

theorem add_mul {s : R → R} (hs : Continuous s) : ∀ {n : Nat} {f g : R → R → R},
    Coefficients n f → Coefficients n g → Coefficients n fun t y => f t y + s t * g t y
  | 0, _, _, hf, hg => fun t y => by have := hf t y; have := hg t y; grind
  | _ + 1, _, _, ⟨_, _, hc, hf, p⟩, ⟨_, _, hd, hg, q⟩ =>
    ⟨_, _, hc.add (hs.mul hd), add_mul hs hf hg, fun t y => by simp only [p, q]; grind⟩

/-- Division by `y - θ t`, with its remainder. -/
theorem split {θ : R → R} (hθ : Continuous θ) : ∀ {n : Nat} {f : R → R → R},
    Coefficients (n + 1) f →
      ∃ q, Coefficients n q ∧ ∀ t y, f t y = f t (θ t) + (y - θ t) * q t y
  | 0, _, ⟨_, _, _, hg, eq⟩ => ⟨_, zero 0, fun t y => by rw [eq, eq, hg, hg]; grind⟩
  | _ + 1, _, ⟨_, _, _, hg, eq⟩ =>
    (split hθ hg).elim fun _ ⟨hq, rest⟩ => ⟨_, add_mul hθ hg (hq.mono (Nat.le_succ _)),
      fun t y => by rw [eq, eq]; have := rest t y; grind⟩

end Coefficients

namespace Family

theorem congr (h : Family f) (same : ∀ t y, f t y = g t y) : Family g :=
  h.imp fun _ h => h.congr same

theorem zero : Family fun _ _ : R => 0 := ⟨0, .zero 0⟩

theorem horner {c : R → R} (hc : Continuous c) (hg : Family g) :
    Family fun t y => c t + y * g t y :=
  hg.elim fun n hg => ⟨n + 1, _, _, hc, hg, fun _ _ => rfl⟩

@[elab_as_elim] theorem induction {P : (R → R → R) → Prop} (h : Family f) (zero : P fun _ _ => 0)
    (horner : ∀ c g, Continuous c → Family g → P g → P fun t y => c t + y * g t y) : P f := by
  obtain ⟨n, h⟩ := h
  induction n generalizing f with
  | zero => exact (funext fun t => funext (h t) : f = _) ▸ zero
  | succ n ih =>
    obtain ⟨c, g, hc, hg, eq⟩ := h
    exact (funext fun t => funext (eq t) : f = _) ▸ horner c g hc ⟨n, hg⟩ (ih hg)

theorem const {c : R → R} (hc : Continuous c) : Family fun t _ => c t :=
  (horner hc zero).congr (by grind)

theorem id : Family fun _ y : R => y := (horner (.const 0) (const (.const 1))).congr (by grind)

theorem add_mul {s : R → R} (hs : Continuous s) : Family f → Family g →
    Family fun t y => f t y + s t * g t y :=
  fun ⟨n, hf⟩ ⟨m, hg⟩ => ⟨n + m, .add_mul hs (hf.mono (by omega)) (hg.mono (by omega))⟩

theorem add (hf : Family f) (hg : Family g) : Family fun t y => f t y + g t y :=
  (add_mul (.const 1) hf hg).congr (by grind)

theorem sub (hf : Family f) (hg : Family g) : Family fun t y => f t y - g t y :=
  (add_mul (.const (-1)) hf hg).congr (by grind)

theorem neg (hf : Family f) : Family fun t y => -f t y := (zero.sub hf).congr (by grind)

theorem mul (hf : Family f) (hg : Family g) : Family fun t y => f t y * g t y :=
  hf.induction (zero.congr (by grind)) fun _ _ hc _ ih =>
    (add_mul hc (horner (.const 0) ih) hg).congr (by grind)

theorem pow (hf : Family f) : ∀ n : Nat, Family fun t y => f t y ^ n
  | 0 => (const (.const 1)).congr fun _ _ => (Semiring.pow_zero _).symm
  | n + 1 => ((hf.pow n).mul hf).congr fun _ _ => (Semiring.pow_succ ..).symm

theorem split {θ : R → R} (hf : Family f) (hθ : Continuous θ) :
    ∃ q, Family q ∧ ∀ t y, f t y = f t (θ t) + (y - θ t) * q t y :=
  hf.elim fun n h => ((h.mono (Nat.le_succ n)).split hθ).imp fun _ p => ⟨⟨n, p.1⟩, p.2⟩

theorem tends {ι : Type u} {F : Filter ι} {τ η : ι → R} {t y : R} (hf : Family f)
    (hτ : Tends F τ t) (hη : Tends F η y) : Tends F (fun i => f (τ i) (η i)) (f t y) :=
  hf.induction (.const 0) fun _ _ hc _ ih => ((hc t).comp hτ).add (hη.mul ih)

theorem along {θ : R → R} (hf : Family f) (hθ : Continuous θ) : Continuous fun t => f t (θ t) :=
  fun t => hf.tends (.id t) (hθ t)

theorem slice (hf : Family f) (t : R) : Continuous (f t) := fun y => hf.tends (.const t) (.id y)

theorem nonzero_around (hf : Family f) {t y : R} (h : f t y ≠ 0) :
    ((near t).prod (near y)).Holds fun p => f p.1 p.2 ≠ 0 :=
  (hf.tends (Tends.id t).fst (Tends.id y).snd).ne (.const 0) h

end Family

/-- `D t y z` is the slope of `f t` between `y` and `z`, and is continuous in all three. -/
structure Slopes (f : R → R → R) (D : R → R → R → R) : Prop where
  difference : ∀ t y z, f t y = f t z + (y - z) * D t y z
  tends : ∀ {ι : Type u} {F : Filter ι} {τ η ζ : ι → R} {t y z : R},
    Tends F τ t → Tends F η y → Tends F ζ z → Tends F (fun i => D (τ i) (η i) (ζ i)) (D t y z)

theorem Family.slopes (hf : Family f) : ∃ D, Slopes f D :=
  hf.induction ⟨fun _ _ _ => 0, by grind, fun _ _ _ => .const 0⟩ fun _ g _ hg ⟨D, hD⟩ =>
    ⟨fun t y z => g t y + z * D t y z, fun t y z => by have := hD.difference t y z; grind,
      fun hτ hη hζ => (hg.tends hτ hη).add (hζ.mul (hD.tends hτ hη hζ))⟩

/-- The leading coefficient of `f` is not zero at `t`: `h` has the coefficients in reverse order. -/
def Tame (f : R → R → R) (t : R) : Prop :=
  ∃ (m : Nat) (h : R → R → R), Family h ∧ h t 0 ≠ 0 ∧ ∀ s y z, y * z = 1 → f s y * z ^ m = h s z

variable {t : R}

theorem Tame.lead {c : R → R} (hc : Continuous c) (nonzero : c t ≠ 0) (same : ∀ s y, f s y = c s) :
    Tame f t :=
  ⟨0, _, .const hc, nonzero, fun s y z _ => by rw [same, Semiring.pow_zero, Semiring.mul_one]⟩

theorem Tame.horner {c : R → R} (hc : Continuous c) : Tame f t → Tame (fun s y => c s + y * f s y) t :=
  fun ⟨m, h, hh, lead, eq⟩ => ⟨m + 1, _, .add_mul hc hh (Family.id.pow (m + 1)),
    by simp only [Semiring.pow_succ]; grind,
    fun s y z inverse => by
      have := eq s y z inverse
      simp only [Semiring.pow_succ]
      generalize z ^ m = w at *
      grind⟩

theorem Tame.mul : Tame f t → Tame g t → Tame (fun s y => f s y * g s y) t :=
  fun ⟨m, _, first, p, eq⟩ ⟨n, _, second, q, eq'⟩ => ⟨m + n, _, first.mul second, mul_ne_zero p q,
    fun s y z inverse => by
      simp only [← eq s y z inverse, ← eq' s y z inverse, Semiring.pow_add]
      generalize z ^ m = v, z ^ n = w
      grind only⟩

private theorem far_inverse {S : R → Prop} (h : Near 0 S) :
    ∃ v, ∀ y, v ≤ y → ∃ z, y * z = 1 ∧ S z ∧ S (-z) := by
  obtain ⟨l, r, hl, hr, s⟩ := h.and ((Tends.id 0).neg.holds (P := S) (by rwa [AddCommGroup.neg_zero]))
  obtain ⟨v, hv⟩ := exists_inverse (Std.ne_of_lt hr).symm
  have := pos_of_mul_pos (b := v) hr (by grind)
  refine ⟨v + 1, fun y far => ?_⟩
  have hy : 0 < y := by grind
  obtain ⟨z, hz⟩ := exists_inverse (Std.ne_of_lt hy).symm
  have := pos_of_mul_pos (b := z) hy (by grind)
  have := mul_pos (b := y - v) hr (by grind)
  have := pos_of_mul_pos (b := r - z) hy (by grind)
  exact ⟨z, hz, s z (by grind) (by grind)⟩

theorem Tame.bounded (h : Tame f t) :
    ∃ v, Near t fun s => ∀ y, y ≤ -v ∨ v ≤ y → f s y ≠ 0 := by
  obtain ⟨m, h, hh, lead, eq⟩ := h
  obtain ⟨P, S, p, s, nonzero⟩ := hh.nonzero_around lead
  obtain ⟨v, inverse⟩ := far_inverse s
  refine ⟨v, p.mono fun t p y far zero => ?_⟩
  obtain ⟨z, hz, s⟩ : ∃ z, y * z = 1 ∧ S z := far.elim
    (fun _ => (inverse (-y) (by grind)).elim fun z h => ⟨-z, by grind, h.2.2⟩)
    fun far => (inverse y far).imp fun _ h => ⟨h.1, h.2.1⟩
  exact nonzero t z p s (by rw [← eq t y z hz, zero, Semiring.zero_mul])

theorem Tame.nonzero (h : Tame f t) : ∃ y, f t y ≠ 0 :=
  h.bounded.imp fun v far => far.here v (.inr (Std.le_refl v))

end Realcert
