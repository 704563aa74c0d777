module
public import RealcertCore.Field

/-! Limits and continuity in an ordered field. -/

@[expose] public section

namespace Realcert

open Lean.Grind

universe u
variable {R : Type u} [OrderedField R] {ι κ : Type u}

/-- A sense in which a property may hold eventually. -/
structure Filter (ι : Type u) where
  Holds : (ι → Prop) → Prop
  always {P : ι → Prop} : (∀ i, P i) → Holds P
  both {P Q S : ι → Prop} : Holds P → Holds Q → (∀ i, P i → Q i → S i) → Holds S

namespace Filter
variable {F : Filter ι} {P Q : ι → Prop}

theorem Holds.mono (h : F.Holds P) (imp : ∀ i, P i → Q i) : F.Holds Q :=
  F.both h h fun i p _ => imp i p

theorem Holds.and (p : F.Holds P) (q : F.Holds Q) : F.Holds fun i => P i ∧ Q i :=
  F.both p q fun _ => And.intro

theorem holds_all {α : Type _} {P : α → ι → Prop} :
    ∀ {l : List α}, (∀ a ∈ l, F.Holds (P a)) → F.Holds fun i => ∀ a ∈ l, P a i
  | [], _ => F.always (by simp)
  | a :: _, h =>
    F.both (h a List.mem_cons_self) (holds_all fun b hb => h b (List.mem_cons_of_mem _ hb))
      fun _ first rest => List.forall_mem_cons.2 ⟨first, rest⟩

theorem holds_imp {p : Prop} (h : p → F.Holds P) : F.Holds fun i => p → P i :=
  (Classical.em p).elim (fun yes => (h yes).mono fun _ q _ => q)
    fun no => F.always fun _ yes => (no yes).elim

def prod (F : Filter ι) (G : Filter κ) : Filter (ι × κ) where
  Holds S := ∃ P Q, F.Holds P ∧ G.Holds Q ∧ ∀ i k, P i → Q k → S (i, k)
  always h := ⟨_, _, F.always fun _ => trivial, G.always fun _ => trivial, fun _ _ _ _ => h _⟩
  both := fun ⟨_, _, p, q, h⟩ ⟨_, _, p', q', h'⟩ imp =>
    ⟨_, _, p.and p', q.and q', fun i k a b => imp _ (h i k a.1 b.1) (h' i k a.2 b.2)⟩

end Filter

def near (a : R) : Filter R where
  Holds P := ∃ u v, u < a ∧ a < v ∧ ∀ x, u < x → x < v → P x
  always h := ⟨a - 1, a + 1, by grind, by grind, fun x _ _ => h x⟩
  both := by
    rintro P Q S ⟨u, v, hu, hv, p⟩ ⟨u', v', hu', hv', q⟩ imp
    obtain ⟨l, hl⟩ : ∃ l, l < a ∧ u ≤ l ∧ u' ≤ l := (Std.le_total (a := u) (b := u')).elim
      (fun _ => ⟨u', by grind⟩) fun _ => ⟨u, by grind⟩
    obtain ⟨r, hr⟩ : ∃ r, a < r ∧ r ≤ v ∧ r ≤ v' := (Std.le_total (a := v) (b := v')).elim
      (fun _ => ⟨v, by grind⟩) fun _ => ⟨v', by grind⟩
    exact ⟨l, r, hl.1, hr.1, fun x _ _ =>
      imp x (p x (by grind) (by grind)) (q x (by grind) (by grind))⟩

/-- The property holds on an open interval around the point. -/
abbrev Near (a : R) (P : R → Prop) : Prop := (near a).Holds P

section
variable {a b : R} {P : R → Prop}

theorem Near.here (h : Near a P) : P a := h.elim fun _ ⟨_, u, v, p⟩ => p a u v

theorem near_above (h : b < a) : Near a (b < ·) := ⟨b, a + 1, h, by grind, fun _ p _ => p⟩
theorem near_below (h : a < b) : Near a (· < b) := ⟨a - 1, b, by grind, h, fun _ _ p => p⟩

theorem Near.exists_above (h : Near a P) : ∃ x, a < x ∧ P x := by
  obtain ⟨u, v, hu, hv, p⟩ := h
  obtain ⟨x, l, r⟩ := exists_between hv
  exact ⟨x, l, p x (Std.lt_trans hu l) r⟩

theorem Near.exists_below (h : Near a P) : ∃ x, x < a ∧ P x := by
  obtain ⟨u, v, hu, hv, p⟩ := h
  obtain ⟨x, l, r⟩ := exists_between hu
  exact ⟨x, r, p x l (Std.lt_trans r hv)⟩

end

def Tends (F : Filter ι) (f : ι → R) (a : R) : Prop :=
  (∀ u, u < a → F.Holds fun i => u < f i) ∧ ∀ v, a < v → F.Holds fun i => f i < v

namespace Tends
variable {F : Filter ι} {G : Filter κ} {f g : ι → R} {a b : R}

theorem holds {P : R → Prop} (h : Tends F f a) (p : Near a P) : F.Holds fun i => P (f i) :=
  p.elim fun u ⟨v, hu, hv, p⟩ => F.both (h.1 u hu) (h.2 v hv) fun _ => p _

theorem const (a : R) : Tends F (fun _ => a) a :=
  ⟨fun _ h => F.always fun _ => h, fun _ h => F.always fun _ => h⟩

theorem id (a : R) : Tends (near a) (fun x => x) a := ⟨fun _ => near_above, fun _ => near_below⟩

theorem comp {h : R → R} (outer : Tends (near a) h b) (inner : Tends F f a) :
    Tends F (fun i => h (f i)) b :=
  ⟨fun u p => inner.holds (outer.1 u p), fun v p => inner.holds (outer.2 v p)⟩

theorem fst (h : Tends F f a) : Tends (F.prod G) (fun p => f p.1) a :=
  ⟨fun u p => ⟨_, _, h.1 u p, G.always fun _ => trivial, fun _ _ q _ => q⟩,
   fun v p => ⟨_, _, h.2 v p, G.always fun _ => trivial, fun _ _ q _ => q⟩⟩

theorem snd (h : Tends F f a) : Tends (G.prod F) (fun p => f p.2) a :=
  ⟨fun u p => ⟨_, _, G.always fun _ => trivial, h.1 u p, fun _ _ _ q => q⟩,
   fun v p => ⟨_, _, G.always fun _ => trivial, h.2 v p, fun _ _ _ q => q⟩⟩

theorem congr (h : Tends F f a) (same : ∀ i, f i = g i) (value : a = b) : Tends F g b :=
  value ▸ funext same ▸ h

theorem neg (h : Tends F f a) : Tends F (fun i => -f i) (-a) :=
  ⟨fun u p => (h.2 (-u) (by grind)).mono (by grind),
   fun v p => (h.1 (-v) (by grind)).mono (by grind)⟩

theorem add (hf : Tends F f a) (hg : Tends F g b) : Tends F (fun i => f i + g i) (a + b) := by
  refine ⟨fun u p => ?_, fun v p => ?_⟩
  · obtain ⟨w, l, r⟩ := exists_between (a := u - b) (b := a) (by grind)
    exact F.both (hf.1 w r) (hg.1 (u - w) (by grind)) (by grind)
  · obtain ⟨w, l, r⟩ := exists_between (a := a) (b := v - b) (by grind)
    exact F.both (hf.2 w l) (hg.2 (v - w) (by grind)) (by grind)

theorem sub (hf : Tends F f a) (hg : Tends F g b) : Tends F (fun i => f i - g i) (a - b) :=
  (hf.add hg.neg).congr (by grind) (by grind)

/-- Where `f` is within `e` of zero and `g` within `m`, their product is within `e * m`. -/
private theorem null_mul (hf : Tends F f 0) (hg : Tends F g b) :
    Tends F (fun i => f i * g i) 0 := by
  obtain ⟨m, above, below, positive⟩ : ∃ m, b < m ∧ -m < b ∧ 0 < m :=
    (Std.le_total (a := b) (b := 0)).elim (fun _ => ⟨1 - b, by grind⟩) fun _ => ⟨1 + b, by grind⟩
  have small (d : R) (hd : 0 < d) : F.Holds fun i => -d < f i * g i ∧ f i * g i < d := by
    obtain ⟨e, rfl⟩ : ∃ e, d = m * e := ⟨d / m, by grind⟩
    have he := pos_of_mul_pos positive hd
    refine F.both ((hf.1 (-e) (by grind)).and (hf.2 e he)) ((hg.1 _ below).and (hg.2 _ above)) ?_
    intro i ⟨f₁, f₂⟩ ⟨g₁, g₂⟩
    replace f₁ : 0 < e + f i := by grind
    replace f₂ : 0 < e - f i := by grind
    replace g₁ : 0 < m + g i := by grind
    replace g₂ : 0 < m - g i := by grind
    have := mul_pos f₁ g₁; have := mul_pos f₁ g₂; have := mul_pos f₂ g₁; have := mul_pos f₂ g₂
    grind
  exact ⟨fun u p => (small (-u) (by grind)).mono (by grind), fun v p => (small v p).mono fun _ => (·.2)⟩

theorem mul (hf : Tends F f a) (hg : Tends F g b) : Tends F (fun i => f i * g i) (a * b) := by
  have null {f : ι → R} {a : R} (h : Tends F f a) : Tends F (fun i => f i - a) 0 :=
    (h.sub (const a)).congr (fun _ => rfl) (by grind)
  exact (((null_mul (null hf) hg).add (null_mul (null hg) (const a))).add (const (a * b))).congr
    (by grind) (by grind)

theorem lt (hf : Tends F f a) (hg : Tends F g b) (h : a < b) : F.Holds fun i => f i < g i :=
  (exists_between h).elim fun c ⟨l, r⟩ => F.both (hf.2 c l) (hg.1 c r) fun _ => Std.lt_trans

theorem ne (hf : Tends F f a) (hg : Tends F g b) (h : a ≠ b) : F.Holds fun i => f i ≠ g i :=
  (show a < b ∨ b < a by grind).elim (fun p => (hf.lt hg p).mono (by grind))
    fun p => (hg.lt hf p).mono (by grind)

theorem sameSign (h : Tends F f a) (nonzero : a ≠ 0) : F.Holds fun i => SameSign (f i) a :=
  (show a < 0 ∨ 0 < a by grind).elim (fun p => (h.2 0 p).mono (by grind [SameSign]))
    fun p => (h.1 0 p).mono (by grind [SameSign])

end Tends

def Continuous (f : R → R) : Prop := ∀ a, Tends (near a) f (f a)

namespace Continuous
variable {f g : R → R}

theorem const (c : R) : Continuous fun _ => c := fun _ => .const c
theorem id : Continuous fun x : R => x := Tends.id
theorem neg (hf : Continuous f) : Continuous fun x => -f x := fun a => (hf a).neg

theorem add (hf : Continuous f) (hg : Continuous g) : Continuous fun x => f x + g x :=
  fun a => (hf a).add (hg a)

theorem sub (hf : Continuous f) (hg : Continuous g) : Continuous fun x => f x - g x :=
  fun a => (hf a).sub (hg a)

theorem mul (hf : Continuous f) (hg : Continuous g) : Continuous fun x => f x * g x :=
  fun a => (hf a).mul (hg a)

theorem pow (hf : Continuous f) : ∀ n : Nat, Continuous fun x => f x ^ n
  | 0 => by simpa only [Semiring.pow_zero] using const 1
  | n + 1 => by simpa only [Semiring.pow_succ] using (hf.pow n).mul hf

/-- A factor `y - r` cancels at `r` too. -/
theorem cancel (hf : Continuous f) (hg : Continuous g) {r : R}
    (h : ∀ y, (y - r) * f y = (y - r) * g y) (y : R) : f y = g y := by
  apply Classical.byContradiction fun differ => ?_
  have off (x : R) (differ : f x ≠ g x) : x = r := by
    have := Field.of_mul_eq_zero (a := x - r) (b := f x - g x) (by grind)
    grind
  obtain ⟨x, above, also⟩ := Near.exists_above ((hf y).ne (hg y) differ)
  have := off x also
  have := off y differ
  grind

end Continuous

end Realcert
