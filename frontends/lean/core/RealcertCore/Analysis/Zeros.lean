module
public import RealcertCore.Analysis.Families

/-! The distinct zeros of a function, from the least, which is number 0. -/

@[expose] public section

namespace Realcert

open Lean.Grind

universe u
variable {R : Type u} [OrderedField R] {Z : R → Prop} {f : R → R} {l : List R} {n i j : Nat}

/-- The list has the members of the set, in increasing order. -/
def Lists (Z : R → Prop) (l : List R) : Prop := l.Pairwise (· < ·) ∧ ∀ y, Z y ↔ y ∈ l

theorem Lists.unique {m : List R} (hl : Lists Z l) (hm : Lists Z m) : l = m :=
  have distinct {l : List R} (h : Lists Z l) : l.Nodup := h.1.imp Std.ne_of_lt
  List.Perm.eq_of_pairwise (fun _ _ _ _ p q => (Std.not_gt_of_lt p q).elim) hl.1 hm.1 <| by
    classical
    exact List.perm_iff_count.2 fun y => by
      simp only [(distinct hl).count, (distinct hm).count, ← hl.2, ← hm.2]

private theorem insert_sorted (r : R) : ∀ {l : List R}, l.Pairwise (· < ·) →
    ∃ m, Lists (fun y => y = r ∨ y ∈ l) m
  | [], _ => ⟨[r], by simp [Lists]⟩
  | a :: l, h => by
    have ⟨least, rest⟩ := List.pairwise_cons.1 h
    rcases Std.lt_trichotomy r a with less | rfl | more
    · exact ⟨r :: a :: l, .cons (List.forall_mem_cons.2
        ⟨less, fun y hy => Std.lt_trans less (least y hy)⟩) h, by simp⟩
    · exact ⟨_, h, by simp⟩
    · obtain ⟨m, sorted, members⟩ := insert_sorted r rest
      exact ⟨a :: m, .cons (fun y hy => ((members y).2 hy).elim (· ▸ more) (least y)) sorted,
        fun y => by simp only [List.mem_cons, ← members]; exact or_left_comm⟩

theorem Family.lists {f : R → R → R} (hf : Family f) {t : R} (nonzero : ∃ y, f t y ≠ 0) :
    ∃ l, Lists (f t · = 0) l := by
  obtain ⟨n, hf⟩ := hf
  induction n generalizing f with
  | zero => exact nonzero.elim fun y h => (h (hf t y)).elim
  | succ n ih =>
    by_cases some : ∃ r, f t r = 0
    · obtain ⟨r, zero⟩ := some
      obtain ⟨q, hq, eq⟩ := hf.split (.const r)
      obtain ⟨l, sorted, members⟩ := ih (nonzero.imp fun y _ => by have := eq t y; grind) hq
      refine (insert_sorted r sorted).imp fun m h => ⟨h.1, fun y => ?_⟩
      simp only [← h.2, ← members]
      have := eq t y
      have := Field.of_mul_eq_zero (a := y - r) (b := q t y)
      grind only
    · exact ⟨[], .nil, fun y => ⟨fun h => (some ⟨y, h⟩).elim, nofun⟩⟩

open Classical in
/-- Empty if there are infinitely many. -/
noncomputable def zeros (f : R → R) : List R := if h : ∃ l, Lists (f · = 0) l then h.choose else []

/-- Zero number `i`, or 0 if there is none. -/
noncomputable def zero (f : R → R) (i : Nat) : R := (zeros f)[i]?.getD 0

def HasZero (f : R → R) (i : Nat) : Prop := i < (zeros f).length

/-- There are exactly `n` zeros. -/
def Count (f : R → R) (n : Nat) : Prop := ∃ l, Lists (f · = 0) l ∧ l.length = n

theorem Lists.zeros_eq (h : Lists (f · = 0) l) : zeros f = l := by
  have some : ∃ l, Lists (f · = 0) l := ⟨l, h⟩
  simpa only [zeros, some, ↓reduceDIte] using some.choose_spec.unique h

theorem Lists.zero_eq (h : Lists (f · = 0) l) (hi : i < l.length) : zero f i = l[i] := by
  simp [zero, h.zeros_eq, hi]

theorem not_hasZero (null : ∀ y, f y = 0) (i : Nat) : ¬HasZero f i := by
  have none : ¬∃ l, Lists (f · = 0) l := by
    rintro ⟨_ | ⟨a, l⟩, sorted, members⟩
    · exact nomatch (members 0).1 (null 0)
    · rcases List.mem_cons.1 ((members (a - 1)).1 (null _)) with h | h
      · grind
      · have := List.rel_of_pairwise_cons sorted h; grind only
  simp [HasZero, zeros, none]

namespace Count

theorem unique {m : Nat} : Count f n → Count f m → n = m :=
  fun ⟨_, p, hn⟩ ⟨_, q, hm⟩ => by rw [← hn, ← hm, p.unique q]

theorem hasZero : Count f n → (HasZero f i ↔ i < n) :=
  fun ⟨_, h, length⟩ => by rw [HasZero, h.zeros_eq, length]

theorem vanishes (h : Count f n) (hi : i < n) : f (zero f i) = 0 := by
  obtain ⟨l, h, rfl⟩ := h
  exact h.zero_eq hi ▸ (h.2 _).2 (List.getElem_mem hi)

theorem less (h : Count f n) (order : i < j) (hj : j < n) : zero f i < zero f j := by
  obtain ⟨l, h, rfl⟩ := h
  rw [h.zero_eq hj, h.zero_eq (Nat.lt_trans order hj)]
  exact List.pairwise_iff_getElem.1 h.1 _ _ _ _ order

theorem index_less (h : Count f n) (hi : i < n) (order : zero f i < zero f j) : i < j := by
  rcases Nat.lt_trichotomy i j with less | rfl | more
  · exact less
  · exact (Std.lt_irrefl order).elim
  · exact (Std.not_gt_of_lt order (h.less more hi)).elim

theorem index (h : Count f n) {y : R} (vanishes : f y = 0) : ∃ i, i < n ∧ y = zero f i := by
  obtain ⟨l, h, rfl⟩ := h
  obtain ⟨i, hi, rfl⟩ := List.getElem_of_mem ((h.2 y).1 vanishes)
  exact ⟨i, hi, (h.zero_eq hi).symm⟩

end Count

end Realcert
