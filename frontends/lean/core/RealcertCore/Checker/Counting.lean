module
public import RealcertCore.Checker.Polynomials

/-! The steps that count the zeros of one function of `y`, and those that use the count. -/

@[expose] public section

namespace Realcert

open Step

universe u
variable {H : Setting} {g₁ g₂ g₃ g₄ : Nat}

namespace Term
abbrev zero (y : Nat) (f : Term) (i : Nat) : Term := bind (.zero i) y f
abbrev hasZero (y : Nat) (f : Term) (i : Nat) : Term := bind (.hasZero i) y f
abbrev count (y : Nat) (f : Term) (n : Nat) : Term := bind (.count n) y f
end Term

/-- The zeros of `f` above `r` are the values of the list, in that order. -/
def ZerosAbove (H : Setting) (g y : Nat) (f r : Term) (roots : List Term) : Prop :=
  ∀ {R : Type u} [OrderedField R] {env : Env R}, Assumes H g env →
    Lists (fun v => r.real env < v ∧ f.function y env v = 0) (roots.map (·.real env))

/-- All of them are. -/
def ZerosAre (H : Setting) (g y : Nat) (f : Term) (roots : List Term) : Prop :=
  ∀ {R : Type u} [OrderedField R] {env : Env R}, Assumes H g env →
    Lists (f.function y env · = 0) (roots.map (·.real env))

private theorem Lists.cons {R : Type u} [OrderedField R] {P Z : R → Prop} {r : R} {l : List R}
    (rest : Lists (fun v => r < v ∧ Z v) l) (own : Z r) (none : ∀ v, P v → v < r → ¬Z v)
    (upward : ∀ v, r ≤ v → P v) : Lists (fun v => P v ∧ Z v) (r :: l) :=
  ⟨.cons (fun v hv => ((rest.2 v).2 hv).1) rest.1, fun v => by
    have := none v
    have := upward v
    simp only [List.mem_cons, ← rest.2]
    grind only⟩

namespace Step

set_option hygiene false in
local notation:50 g " ⊢ " p:51 => Follows.{u} H g p

variable (y : Nat) (f : Term)

theorem no_zeros (none : g₁ ⊢ ⟦∀ y, True → f ≠ 0⟧) : ZerosAre.{u} H g₁ y f [] :=
  fun h => ⟨.nil, fun v => ⟨fun zero => (none h v trivial zero).elim, nofun⟩⟩

theorem last_zero (r : Term) (lacks : Bits.lacks r.free y = true)
    (none : g₁ ⊢ ⟦∀ y, r < [y] → f ≠ 0⟧) : ZerosAbove.{u} H g₁ y f r [] := fun h => by
  have none := none h
  meaning at none
  simp only [Term.eval_set lacks] at none
  exact ⟨.nil, fun v => ⟨fun ⟨above, zero⟩ => (none v above zero).elim, nofun⟩⟩

theorem next_zero (r s value : Term) (roots : List Term) (first : Bits.lacks r.free y = true)
    (second : Bits.lacks s.free y = true) (replaces : Replaces.{u} .real y s f value)
    (none : g₁ ⊢ ⟦∀ y, r < [y] ∧ [y] < s → f ≠ 0⟧) (zero : g₂ ⊢ ⟦value = 0⟧) (order : g₃ ⊢ ⟦r < s⟧)
    (rest : ZerosAbove.{u} H g₄ y f s roots) :
    ZerosAbove.{u} H (g₁ ⊔ g₂ ⊔ g₃ ⊔ g₄) y f r (s :: roots) := fun {_ _ env} h => by
  have none := none h.left
  meaning at none
  simp only [Term.eval_set first, Term.eval_set second] at none
  exact (rest h.right.right.right).cons ((replaces.real env).symm.trans (zero h.right.left))
    (fun v l r => none v ⟨l, r⟩) fun _ => Std.lt_of_lt_of_le (order h.right.right.left)

theorem first_zero (s value : Term) (roots : List Term) (lacks : Bits.lacks s.free y = true)
    (replaces : Replaces.{u} .real y s f value) (none : g₁ ⊢ ⟦∀ y, [y] < s → f ≠ 0⟧)
    (zero : g₂ ⊢ ⟦value = 0⟧) (rest : ZerosAbove.{u} H g₃ y f s roots) :
    ZerosAre.{u} H (g₁ ⊔ g₂ ⊔ g₃) y f (s :: roots) := fun {_ _ env} h => by
  have none := none h.left
  meaning at none
  simp only [Term.eval_set lacks] at none
  simpa only [true_and, List.map_cons] using (rest h.right.right).cons (P := fun _ => True)
    ((replaces.real env).symm.trans (zero h.right.left)) (fun v _ => none v) fun _ _ => trivial

theorem table_count (roots : List Term) (table : ZerosAre.{u} H g₁ y f roots) :
    g₁ ⊢ .count y f roots.length :=
  fun h => ⟨_, table h, List.length_map _⟩

theorem table_zero (roots : List Term) (i : Nat) (r : Term) (exist : Nat.blt i roots.length = true)
    (place : roots.getD i ⟦0⟧ = r) (table : ZerosAre.{u} H g₁ y f roots) :
    g₁ ⊢ ⟦.zero y f i = r⟧ := fun h => by
  simp only [Nat.blt_eq] at exist
  exact ((table h).zero_eq (by simpa using exist)).trans (by simp [← place, exist])

theorem nullified (i : Nat) (null : g₁ ⊢ ⟦∀ y, f = 0⟧) : g₁ ⊢ ⟦¬.hasZero y f i⟧ :=
  fun h => not_hasZero (null h) i

variable (n : Nat)

theorem has_zero (i : Nat) (exist : Nat.blt i n = true) (count : g₁ ⊢ .count y f n) :
    g₁ ⊢ .hasZero y f i :=
  fun h => (Count.hasZero (count h)).2 (Nat.blt_eq ▸ exist)

theorem lacks_zero (i : Nat) (beyond : Nat.ble n i = true) (count : g₁ ⊢ .count y f n) :
    g₁ ⊢ ⟦¬.hasZero y f i⟧ :=
  fun h has => Nat.not_lt.2 (Nat.le_of_ble_eq_true beyond) ((Count.hasZero (count h)).1 has)

theorem at_zero (i : Nat) (value : Term) (exist : Nat.blt i n = true)
    (replaces : Replaces.{u} .real y (.zero y f i) f value) (count : g₁ ⊢ .count y f n) :
    g₁ ⊢ ⟦value = 0⟧ :=
  fun {_ _ env} h => (replaces.real env).trans (Count.vanishes (count h) (Nat.blt_eq ▸ exist))

theorem in_order (i j : Nat) (order : Nat.blt i j = true) (exist : Nat.blt j n = true)
    (count : g₁ ⊢ .count y f n) : g₁ ⊢ ⟦.zero y f i < .zero y f j⟧ :=
  fun h => Count.less (count h) (Nat.blt_eq ▸ order) (Nat.blt_eq ▸ exist)

/-- That `x` is above `i` of the `n` zeros, and below the others. -/
def _root_.Realcert.Term.inGap (x : Term) : Nat → Term
  | 0 => bif n.beq 0 then ⟦True⟧ else ⟦x < .zero y f 0⟧
  | i + 1 => bif n.beq (i + 1) then ⟦.zero y f i < x⟧ else ⟦.zero y f i < x ∧ x < .zero y f (i + 1)⟧

theorem in_gap (i : Nat) (x value : Term) (exist : Nat.ble i n = true)
    (replaces : Replaces.{u} .real y x f value) (count : g₁ ⊢ .count y f n) :
    g₁ ⊢ ⟦Term.inGap y f n x i → value ≠ 0⟧ := fun {_ _ env} h inside vanishes => by
  have count : Count (f.function y env) n := count h
  obtain ⟨j, hj, own⟩ := count.index ((replaces.real env).symm.trans vanishes)
  have above {i : Nat} (hi : i < n) (h : ⟦.zero y f i < x⟧.holds env) : i < j :=
    count.index_less hi (own ▸ h)
  have below {i : Nat} (h : ⟦x < .zero y f i⟧.holds env) : j < i := count.index_less hj (own ▸ h)
  simp only [Nat.ble_eq] at exist
  cases i <;> simp only [Term.inGap, cond_eq_ite, Nat.beq_eq] at inside <;> split at inside
  · omega
  · have := below inside; omega
  · have := above exist inside; omega
  · have := above exist inside.1; have := below inside.2; omega

end Step

end Realcert
