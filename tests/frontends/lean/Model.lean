import RealcertCore

/-! Cauchy sequences of rationals are a `Realcert.CompleteField`. So the class is not empty. -/

open Lean.Grind Realcert

namespace Model

def late : Filter Nat where
  Holds P := ∃ n, ∀ i, n ≤ i → P i
  always h := ⟨0, fun i _ => h i⟩
  both := fun ⟨n, p⟩ ⟨m, q⟩ imp => ⟨n + m, fun i _ => imp i (p i (by omega)) (q i (by omega))⟩

instance : OrderedField Rat where

theorem late_exists {P : Nat → Prop} : late.Holds P → ∃ i, P i := fun ⟨n, h⟩ => ⟨n, h n (Nat.le_refl n)⟩

abbrev Null {ι : Type} (F : Filter ι) (f : ι → Rat) : Prop := Tends F f 0

theorem null_iff {ι : Type} {F : Filter ι} {f : ι → Rat} :
    Null F f ↔ ∀ e, 0 < e → F.Holds fun i => -e < f i ∧ f i < e :=
  ⟨fun h e p => (h.1 (-e) (by grind)).and (h.2 e p),
   fun h => ⟨fun u p => (h (-u) (by grind)).mono (by grind), fun v p => (h v p).mono fun _ => (·.2)⟩⟩

def Bounded {ι : Type} (F : Filter ι) (f : ι → Rat) : Prop := ∃ m, 0 < m ∧ F.Holds fun i => -m < f i ∧ f i < m

theorem null_mul {ι : Type} {F : Filter ι} {f g : ι → Rat} (hf : Null F f) :
    Bounded F g → Null F fun i => f i * g i := fun ⟨m, positive, hg⟩ => null_iff.2 fun d hd => by
  obtain ⟨e, rfl⟩ : ∃ e, d = m * e := ⟨d / m, by grind⟩
  refine F.both (null_iff.1 hf e (pos_of_mul_pos positive hd)) hg fun i ⟨f₁, f₂⟩ ⟨g₁, g₂⟩ => ?_
  replace f₁ : 0 < e + f i := by grind
  replace f₂ : 0 < e - f i := by grind
  replace g₁ : 0 < m + g i := by grind
  replace g₂ : 0 < m - g i := by grind
  have := Rat.mul_pos f₁ g₁; have := Rat.mul_pos f₁ g₂
  have := Rat.mul_pos f₂ g₁; have := Rat.mul_pos f₂ g₂
  grind

theorem null_congr {ι : Type} {F : Filter ι} {f g : ι → Rat} {a : Rat} (h : Tends F f a)
    (same : F.Holds fun i => f i = g i) (zero : a = 0 := by grind) : Null F g := by
  subst zero
  exact ⟨fun u p => F.both same (h.1 u p) (by grind), fun v p => F.both same (h.2 v p) (by grind)⟩

theorem Bounded.fst {f : Nat → Rat} : Bounded late f → Bounded (late.prod late) (f ·.1) :=
  .imp fun _ ⟨p, h⟩ => ⟨p, _, _, h, h, fun _ _ q _ => q⟩

theorem Bounded.snd {f : Nat → Rat} : Bounded late f → Bounded (late.prod late) (f ·.2) :=
  .imp fun _ ⟨p, h⟩ => ⟨p, _, _, h, h, fun _ _ _ q => q⟩

structure Cauchy where
  at' : Nat → Rat
  settles : Null (late.prod late) fun p => at' p.1 - at' p.2

instance : CoeFun Cauchy fun _ => Nat → Rat := ⟨Cauchy.at'⟩

namespace Cauchy

theorem close (f : Cauchy) {e : Rat} (h : 0 < e) :
    late.Holds fun j => late.Holds fun i => -e < f i - f j ∧ f i - f j < e :=
  have ⟨_, _, p, q, both⟩ := null_iff.1 f.settles e h
  q.mono fun j q => p.mono fun i p => both i j p q

theorem bounded (f : Cauchy) : Bounded late f :=
  (late_exists (f.close (e := 1) (by decide))).elim fun j h =>
    ⟨1 + max (f j) (-f j), by grind, h.mono (by grind)⟩

def const (q : Rat) : Cauchy := ⟨fun _ => q, null_congr (.const 0) (Filter.always _ (by grind))⟩
def neg (f : Cauchy) : Cauchy := ⟨(-f ·), null_congr f.settles.neg (Filter.always _ (by grind))⟩

def add (f g : Cauchy) : Cauchy :=
  ⟨fun i => f i + g i, null_congr (f.settles.add g.settles) (Filter.always _ (by grind))⟩

def mul (f g : Cauchy) : Cauchy :=
  ⟨fun i => f i * g i, null_congr
    ((null_mul f.settles g.bounded.fst).add (null_mul g.settles f.bounded.snd))
    (Filter.always _ (by grind))⟩

def Positive (f : Nat → Rat) : Prop := ∃ e, 0 < e ∧ late.Holds (e < f ·)

theorem trichotomy (f : Cauchy) : Positive f ∨ Positive (-f ·) ∨ Null late f := by
  refine Classical.byContradiction fun h => h <| .inr <| .inr <| null_iff.2 fun e p => ?_
  refine (f.close (e := e / 2) (by grind)).mono fun j near => ⟨?_, ?_⟩ <;>
    refine Classical.byContradiction fun far => h ?_
  · exact .inr (.inl ⟨e / 2, by grind only, near.mono (by grind only)⟩)
  · exact .inl ⟨e / 2, by grind only, near.mono (by grind only)⟩

theorem exists_inverse (f : Cauchy) : Positive f → ∃ g : Cauchy, late.Holds fun i => f i * g i = 1 := by
  intro ⟨e, positive, above⟩
  have inverts : late.Holds fun i => f i * (f i)⁻¹ = 1 := above.mono (by grind)
  have bounded : Bounded late fun i => (f i)⁻¹ := ⟨e⁻¹, Rat.inv_pos.2 positive, above.mono fun i h => by
    have first := Rat.inv_pos.2 positive
    have second := Rat.inv_pos.2 (Std.lt_trans positive h)
    have := Rat.mul_pos (Rat.mul_pos first second) (b := f i - e) (by grind only)
    have : e⁻¹ * (f i)⁻¹ * (f i - e) = e⁻¹ - (f i)⁻¹ := by grind only
    grind only⟩
  exact ⟨⟨_, null_congr (null_mul (null_mul f.settles bounded.fst) bounded.snd).neg
    ⟨_, _, inverts, inverts, by grind only⟩⟩, inverts⟩

instance setoid : Setoid Cauchy where
  r f g := Null late fun i => f i - g i
  iseqv := ⟨fun _ => null_congr (.const 0) (late.always (by grind)),
    fun h => null_congr h.neg (late.always (by grind)),
    fun p q => null_congr (p.add q) (late.always (by grind))⟩

end Cauchy

def Real := Quotient Cauchy.setoid

namespace Real
open Cauchy (Positive)

def mk (f : Cauchy) : Real := Quotient.mk _ f
def ofRat (q : Rat) : Real := mk (.const q)

@[induction_eliminator] theorem ind {P : Real → Prop} (mk : ∀ f, P (mk f)) (a : Real) : P a :=
  Quotient.ind mk a

theorem mk_eq {f g : Cauchy} (h : late.Holds fun i => f i = g i) : mk f = mk g :=
  Quotient.sound (null_congr (.const 0) (h.mono (by grind)))

instance : Neg Real := ⟨Quotient.lift (mk ·.neg) fun _ _ h =>
  Quotient.sound (null_congr (Tends.neg h) (late.always (by grind [Cauchy.neg])))⟩

instance : Add Real := ⟨Quotient.lift₂ (fun f g => mk (f.add g)) fun _ _ _ _ p q =>
  Quotient.sound (null_congr (Tends.add p q) (late.always (by grind [Cauchy.add])))⟩

instance : Mul Real := ⟨Quotient.lift₂ (fun f g => mk (f.mul g)) fun _ g f _ p q =>
  Quotient.sound (null_congr ((null_mul p g.bounded).add (null_mul q f.bounded))
    (late.always (by grind [Cauchy.mul])))⟩

def pow (a : Real) : Nat → Real
  | 0 => ofRat 1
  | n + 1 => pow a n * a

/-- An equation that holds at each index. -/
macro "pointwise" : tactic => `(tactic| (
  repeat (first | refine Real.ind fun _ => ?_ | intro _)
  refine mk_eq (late.always fun _ => ?_)
  simp only [Cauchy.add, Cauchy.mul, Cauchy.neg, Cauchy.const]
  grind))

instance : CommRing Real where
  sub a b := a + -b
  natCast := ⟨fun n => ofRat n⟩
  intCast := ⟨fun n => ofRat n⟩
  ofNat n := ⟨ofRat n⟩
  nsmul := ⟨fun n a => ofRat n * a⟩
  zsmul := ⟨fun n a => ofRat n * a⟩
  npow := ⟨pow⟩
  add_zero := by pointwise
  add_comm := by pointwise
  add_assoc := by pointwise
  mul_assoc := by pointwise
  mul_comm := by pointwise
  mul_one := by pointwise
  one_mul := by pointwise
  left_distrib := by pointwise
  right_distrib := by pointwise
  zero_mul := by pointwise
  mul_zero := by pointwise
  neg_add_cancel := by pointwise
  neg_zsmul := by pointwise
  ofNat_succ := by pointwise
  intCast_neg := by pointwise
  pow_zero _ := rfl
  pow_succ _ _ := rfl
  sub_eq_add_neg _ _ := rfl

def IsPositive (a : Real) : Prop := ∃ f, a = mk f ∧ Positive f

theorem isPositive_mk {f : Cauchy} : IsPositive (mk f) ↔ Positive f :=
  ⟨fun ⟨_, same, e, p, above⟩ => ⟨e / 2, by grind,
    late.both above (null_iff.1 (Quotient.exact same) (e / 2) (by grind)) (by grind)⟩,
   fun h => ⟨f, rfl, h⟩⟩

theorem IsPositive.add {a b : Real} : IsPositive a → IsPositive b → IsPositive (a + b) := by
  rintro ⟨f, rfl, e, _, p⟩ ⟨g, rfl, d, _, q⟩
  exact ⟨f.add g, rfl, e, ‹_›, late.both p q (by grind [Cauchy.add])⟩

theorem IsPositive.mul {a b : Real} : IsPositive a → IsPositive b → IsPositive (a * b) := by
  rintro ⟨f, rfl, e, he, p⟩ ⟨g, rfl, d, hd, q⟩
  exact ⟨f.mul g, rfl, e * d, Rat.mul_pos he hd, late.both p q fun _ p q =>
    Std.lt_trans (Rat.mul_lt_mul_of_pos_right p hd) (Rat.mul_lt_mul_of_pos_left q (Std.lt_trans he p))⟩

theorem zero_not_positive : ¬IsPositive 0 := fun h =>
  have ⟨_, p, q⟩ := (isPositive_mk (f := .const 0)).1 h
  (late_exists q).elim fun _ => Std.not_gt_of_lt p

theorem trichotomy (a : Real) : IsPositive a ∨ IsPositive (-a) ∨ a = 0 := by
  induction a with | mk f =>
  exact f.trichotomy.imp isPositive_mk.2 <| .imp (isPositive_mk (f := f.neg)).2 fun h =>
    Quotient.sound (null_congr h (late.always (by grind [Cauchy.const])))

theorem exists_inverse {a : Real} (h : a ≠ 0) : ∃ b, a * b = 1 := by
  have positive {a : Real} : IsPositive a → ∃ b, a * b = 1 := fun ⟨f, same, p⟩ =>
    (f.exists_inverse p).elim fun g h => ⟨mk g, same ▸ mk_eq h⟩
  rcases trichotomy a with p | p | p
  · exact positive p
  · exact (positive p).elim fun b _ => ⟨-b, by grind⟩
  · contradiction

open Classical in
noncomputable def inv (a : Real) : Real := if h : a = 0 then 0 else (exists_inverse h).choose

theorem one_positive : IsPositive 1 := ⟨.const 1, rfl, 1 / 2, by grind, late.always (by grind [Cauchy.const])⟩
theorem zero_ne_one : (0 : Real) ≠ 1 := fun h => zero_not_positive (h ▸ one_positive)

theorem mul_inv {a : Real} (h : a ≠ 0) : a * a.inv = 1 := by
  simpa only [inv, h, ↓reduceDIte] using (exists_inverse h).choose_spec

theorem inv_inv (a : Real) : a.inv.inv = a := by
  by_cases zero : a = 0
  · simp [inv, zero]
  have first := mul_inv zero
  have := mul_inv (a := a.inv) fun h => zero_ne_one (by rw [← first, h, Semiring.mul_zero])
  grind only

noncomputable instance : Field Real where
  inv := inv
  div a b := a * b.inv
  zpow := ⟨fun a n => if 0 ≤ n then a ^ n.natAbs else inv (a ^ n.natAbs)⟩
  div_eq_mul_inv _ _ := rfl
  zero_ne_one := zero_ne_one
  inv_zero := by simp [inv]
  mul_inv_cancel := mul_inv
  zpow_zero _ := rfl
  zpow_succ _ _ := rfl
  zpow_neg a n := by
    rcases n with (_ | n) | n
    · exact (mul_inv zero_ne_one.symm).symm.trans (Semiring.one_mul _)
    · rfl
    · exact (inv_inv _).symm

instance : LT Real := ⟨fun a b => IsPositive (b - a)⟩
instance : LE Real := ⟨fun a b => ¬b < a⟩

theorem lt_trans {a b c : Real} (p : a < b) (q : b < c) : a < c := by
  have := IsPositive.add p q
  rwa [show b - a + (c - b) = c - a by grind only] at this

theorem lt_irrefl (a : Real) : ¬a < a := fun h => zero_not_positive (AddCommGroup.sub_self a ▸ h)

theorem total (a b : Real) : a < b ∨ b < a ∨ a = b :=
  (trichotomy (b - a)).imp id <| .imp (fun h => by rwa [AddCommGroup.neg_sub] at h) (by grind only)

instance : Std.IsLinearOrder Real where
  le_refl := lt_irrefl
  le_trans a b _ p q h := (total a b).elim (q <| lt_trans h ·) (·.elim p (q <| · ▸ h))
  le_antisymm a b p q := ((total a b).resolve_left q).resolve_left p
  le_total _ _ := Classical.or_iff_not_imp_left.2 fun h q => h fun p => lt_irrefl _ (lt_trans p q)

instance : Std.LawfulOrderLT Real :=
  ⟨fun _ _ => ⟨fun h => ⟨fun q => lt_irrefl _ (lt_trans h q), (· h)⟩, fun h => Classical.not_not.1 h.2⟩⟩

instance : OrderedRing Real where
  add_le_left_iff {a b} c := by
    change ¬IsPositive (a - b) ↔ ¬IsPositive (a + c - (b + c))
    rw [show a + c - (b + c) = a - b by grind only]
  zero_lt_one := show IsPositive (1 - 0) from (by grind only : (1 : Real) = 1 - 0) ▸ one_positive
  mul_lt_mul_of_pos_left {a b c} p q := show IsPositive _ from
    (by grind only : (b - a) * (c - 0) = c * b - c * a) ▸ IsPositive.mul p q
  mul_lt_mul_of_pos_right {a b c} p q := show IsPositive _ from
    (by grind only : (b - a) * (c - 0) = b * c - a * c) ▸ IsPositive.mul p q

theorem mk_lt {f g : Cauchy} : mk f < mk g ↔ Positive fun i => g i + -f i :=
  isPositive_mk (f := g.add f.neg)

theorem mk_le {f g : Cauchy} (h : late.Holds fun i => f i ≤ g i) : mk f ≤ mk g := fun less =>
  have ⟨_, _, above⟩ := mk_lt.1 less
  (late_exists (h.and above)).elim (by grind only)

theorem exists_rat_between {a b : Real} : a < b → ∃ q, a < ofRat q ∧ ofRat q < b := by
  induction a with | mk f => induction b with | mk g =>
  intro less
  have ⟨e, _, above⟩ := mk_lt.1 less
  obtain ⟨j, near⟩ := late_exists (f.close (e := e / 4) (by grind only))
  exact ⟨f j + e / 2, mk_lt.2 ⟨e / 4, by grind only, near.mono (by grind only [Cauchy.const])⟩,
    mk_lt.2 ⟨e / 4, by grind only, late.both near above (by grind only [Cauchy.const])⟩⟩

/-- An upper bound, and a number less than `e` below it that is none. -/
theorem exists_tight {S : Real → Prop} (member : ∃ x, S x) (bounded : ∃ b, ∀ x, S x → x ≤ b)
    {e : Rat} (positive : 0 < e) :
    ∃ q, (∀ x, S x → x ≤ ofRat q) ∧ ∃ x, S x ∧ ofRat (q - e) < x := by
  obtain ⟨x, member⟩ := member
  obtain ⟨b, bound⟩ := bounded
  obtain ⟨low, _, below⟩ := exists_rat_between (a := x - 1) (b := x) (by grind only)
  obtain ⟨high, above, _⟩ := exists_rat_between (a := b) (b := b + 1) (by grind only)
  refine Classical.byContradiction fun none => ?_
  have descent (n : Nat) : ∀ x, S x → x ≤ ofRat (high - n * e) := by
    induction n with
    | zero => exact fun x h => (by grind : high = high - (0 : Nat) * e) ▸ Std.le_trans (bound x h) (Std.le_of_lt above)
    | succ n ih =>
      rw [show high - (n + 1 : Nat) * e = high - n * e - e by grind]
      exact fun x h less => none ⟨_, ih, x, h, less⟩
  obtain ⟨n, enough⟩ : ∃ n : Nat, (high - low) / e ≤ n :=
    ⟨((high - low) / e).ceil.toNat, Std.le_trans Rat.le_ceil (Rat.intCast_le_intCast.2 (Int.self_le_toNat _))⟩
  have := Rat.mul_le_mul_of_nonneg_right enough (Std.le_of_lt positive)
  rw [Rat.div_mul_cancel (Std.ne_of_lt positive).symm] at this
  exact Std.le_trans (descent n x member) (mk_le (late.always (by grind only [Cauchy.const]))) below

theorem small (e : Rat) (positive : 0 < e) : late.Holds fun i => ((i : Rat) + 1)⁻¹ < e := by
  refine ⟨e⁻¹.ceil.toNat, fun i far => ?_⟩
  have : e⁻¹ ≤ i := Std.le_trans Rat.le_ceil (Rat.intCast_le_intCast.2 (show _ ≤ (i : Int) by omega))
  have first := Rat.inv_pos.2 positive
  have second := Rat.inv_pos.2 (show 0 < (i : Rat) + 1 by grind only)
  have := Rat.mul_pos (Rat.mul_pos positive second) (b := i + 1 - e⁻¹) (by grind only)
  have : e * ((i : Rat) + 1)⁻¹ * (i + 1 - e⁻¹) = e - ((i : Rat) + 1)⁻¹ := by grind
  grind only

noncomputable instance : CompleteField Real where
  exists_lub S member bounded := by
    obtain ⟨q, tight⟩ := Classical.axiomOfChoice fun i : Nat =>
      exists_tight member bounded (e := ((i : Rat) + 1)⁻¹) (Rat.inv_pos.2 (by have := Rat.natCast_nonneg (a := i); grind only))
    have less {a b : Rat} (h : ofRat a < ofRat b) : a < b :=
      Std.not_le.1 fun p => mk_le (f := .const b) (g := .const a) (late.always fun _ => p) h
    have apart (i j : Nat) : q i - ((i : Rat) + 1)⁻¹ < q j :=
      (tight i).2.elim fun x ⟨h, low⟩ => less (Std.lt_of_lt_of_le low ((tight j).1 x h))
    let f : Cauchy := ⟨q, null_iff.2 fun e p => ⟨_, _, small e p, small e p, fun i j _ _ => by
      have := apart i j; have := apart j i; clear apart tight less; grind only⟩⟩
    refine ⟨mk f, fun x h above => ?_, fun b bound above => ?_⟩
    · obtain ⟨r, low, high⟩ := exists_rat_between above
      exact mk_le (f := .const r) (g := f)
        (late.always fun i => Std.le_of_lt (less (Std.lt_of_lt_of_le high ((tight i).1 x h)))) low
    · obtain ⟨r, low, high⟩ := exists_rat_between above
      obtain ⟨e, p, beyond⟩ := mk_lt.1 high
      obtain ⟨i, (first : e < q i + -r), second⟩ := late_exists (beyond.and (small e p))
      obtain ⟨x, h, near⟩ := (tight i).2
      have := less (Std.lt_trans (Std.lt_of_lt_of_le near (bound x h)) low)
      exact (by grind only : ∀ a b : Rat, e < a + -r → b < e → a - b < r → False) _ _ first second this

end Real

theorem cube_root : ∀ a : Real, ∃ x : Real, x * x * x = a := by realcert

end Model

#print axioms Model.cube_root
