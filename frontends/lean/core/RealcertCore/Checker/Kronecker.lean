module
public import RealcertCore.Field

/-! A polynomial with integer coefficients is zero if it is zero at one point: where the variables
are powers of a base beyond all coefficients, so that each monomial has a digit of its own. -/

@[expose] public section

namespace Realcert

open Lean.Grind

attribute [local instance] Semiring.natCast Ring.intCast

universe u
variable {R : Type u} [OrderedField R]

inductive Poly
  | var (x : Nat)
  | num (n : Nat)
  | neg (a : Poly)
  | add (a b : Poly)
  | mul (a b : Poly)
  | pow (a : Poly) (n : Nat)

namespace Poly

def eval (ρ : Nat → R) : Poly → R
  | var x => ρ x
  | num n => n
  | neg a => -a.eval ρ
  | add a b => a.eval ρ + b.eval ρ
  | mul a b => a.eval ρ * b.eval ρ
  | pow a n => a.eval ρ ^ n

/-- A bound on the sum of the sizes of its coefficients. -/
noncomputable def norm (p : Poly) : Nat :=
  p.rec (fun _ => nat_lit 1) (fun n => n) (fun _ a => a) (fun _ _ a b => Nat.add a b)
    (fun _ _ a b => Nat.mul a b) fun _ n a => Nat.pow a n

/-- A bound on its total degree. -/
noncomputable def degree (p : Poly) : Nat :=
  p.rec (fun _ => nat_lit 1) (fun _ => nat_lit 0) (fun _ a => a)
    (fun _ _ a b => Nat.add a (Nat.sub b a)) (fun _ _ a b => Nat.add a b) fun _ n a => Nat.mul a n

end Poly

/-- The digit of a variable: a power of `radix` by its place in the list, or 0. -/
noncomputable def digitOf (radix : Nat) (order : List Nat) (x : Nat) : Nat :=
  order.rec (nat_lit 0) fun y _ rest => (Nat.beq x y).rec (Nat.mul radix rest) (nat_lit 1)

/-- Coefficients with their monomials, which are lists of variables. -/
private abbrev Expansion := List (Int × List Nat)

private def product (ρ : Nat → R) : List Nat → R
  | [] => 1
  | x :: m => ρ x * product ρ m

private def total (f : List Nat → R) : Expansion → R
  | [] => 0
  | e :: l => e.1 * f e.2 + total f l

private def size : Expansion → Nat
  | [] => 0
  | e :: l => e.1.natAbs + size l

private def key (digit : Nat → Nat) : List Nat → Nat
  | [] => 0
  | x :: m => digit x + key digit m

private def Expands (R : Type u) [OrderedField R] (f : (Nat → R) → R) (norm degree : Nat) : Prop :=
  ∃ l : Expansion, size l ≤ norm ∧ (∀ e ∈ l, e.2.length ≤ degree) ∧ ∀ ρ, f ρ = total (product ρ) l

namespace Expands
variable {f g : (Nat → R) → R} {n m d k : Nat}

private theorem mono (h : Expands R f n d) (same : ∀ ρ, g ρ = f ρ) (norm : n ≤ m) (degree : d ≤ k) :
    Expands R g m k :=
  h.imp fun _ ⟨a, b, c⟩ =>
    ⟨by omega, fun e he => Nat.le_trans (b e he) degree, fun ρ => (same ρ).trans (c ρ)⟩

private theorem term (c : Int) (m : List Nat) :
    Expands R (fun ρ => c * product ρ m) c.natAbs m.length :=
  ⟨[(c, m)], by simp [size], by simp, fun _ => (Semiring.add_zero _).symm⟩

private theorem add : Expands R f n d → Expands R g m d → Expands R (fun ρ => f ρ + g ρ) (n + m) d := by
  intro ⟨l, small, short, eq⟩ ⟨l', small', short', eq'⟩
  refine ⟨l ++ l', ?_, by grind only [List.mem_append], fun ρ => ?_⟩
  · have : size (l ++ l') = size l + size l' := by clear small short eq; induction l <;> grind [size]
    omega
  · simp only [eq, eq']; clear small short eq; induction l <;> grind [total]

private theorem scale (c : Int) (m : List Nat) : Expands R f n d →
    Expands R (fun ρ => c * product ρ m * f ρ) (c.natAbs * n) (m.length + d) := by
  intro ⟨l, small, short, eq⟩
  refine ⟨l.map fun e => (c * e.1, m ++ e.2), ?_, ?_, fun ρ => ?_⟩
  · refine Nat.le_trans (Nat.le_of_eq ?_) (Nat.mul_le_mul_left _ small)
    clear small short eq
    induction l <;> simp [size, Int.natAbs_mul, Nat.mul_add, *]
  · simp only [List.forall_mem_map, List.length_append]
    exact fun e he => Nat.add_le_add_left (short e he) _
  · have append (m' : List Nat) : product ρ (m ++ m') = product ρ m * product ρ m' := by
      induction m <;> grind [product]
    simp only [eq]; clear small short eq
    induction l <;> simp only [List.map, total, Ring.intCast_mul, append] <;> grind only

private theorem mul (hf : Expands R f n d) (hg : Expands R g m k) :
    Expands R (fun ρ => f ρ * g ρ) (n * m) (d + k) := by
  obtain ⟨l, small, short, eq⟩ := hf
  refine mono (f := fun ρ => total (product ρ) l * g ρ) ?_ (by simp [eq])
    (Nat.mul_le_mul_right m small) (Nat.le_refl _)
  clear small eq
  induction l with
  | nil => exact ⟨[], Nat.zero_le _, nofun, fun _ => Semiring.zero_mul _⟩
  | cons e l ih =>
    have ⟨first, rest⟩ := List.forall_mem_cons.1 short
    exact (((hg.scale e.1 e.2).mono (fun _ => rfl) (Nat.le_refl _) (by omega)).add (ih rest)).mono
      (fun _ => Semiring.right_distrib ..) (by simp [size, Nat.add_mul]) (Nat.le_refl _)

end Expands

private theorem Poly.expands (p : Poly) : Expands R (p.eval ·) p.norm p.degree := by
  have constant (n : Nat) : Expands R (fun _ => n) n 0 :=
    (Expands.term n []).mono (by simp [product, Ring.intCast_natCast, Semiring.mul_one]) (by simp)
      (Nat.le_refl _)
  induction p with
  | var x =>
    exact (Expands.term 1 [x]).mono (by grind [product, eval]) (Nat.le_refl _) (Nat.le_refl _)
  | num n => exact constant n
  | neg a ih =>
    exact (ih.scale (-1) []).mono (by grind [product, eval]) (by simp [norm]) (by simp [degree])
  | add a b first second =>
    exact .add (first.mono (fun _ => rfl) (Nat.le_refl _) (Nat.le_add_right ..))
      (second.mono (k := a.degree + (b.degree - a.degree)) (fun _ => rfl) (Nat.le_refl _) (by omega))
  | mul a b first second => exact first.mul second
  | pow a n ih =>
    change Expands R (a.eval · ^ n) (a.norm ^ n) (a.degree * n)
    induction n with
    | zero => simpa [Semiring.pow_zero, Semiring.natCast_one] using constant 1
    | succ n less => simpa only [Semiring.pow_succ, Nat.pow_succ, Nat.mul_succ] using less.mul ih

/-- No digit is large enough to cancel the next, so from the lowest on each is zero. -/
private theorem digits_vanish {base : Nat} (place : List Nat → Nat) (φ : Nat → R) (count : Nat) :
    ∀ (j : Nat) (l : Expansion), (∀ e ∈ l, j ≤ place e.2 ∧ place e.2 < j + count) → size l < base →
      total (fun m => (base : R) ^ place m) l = 0 → total (fun m => φ (place m)) l = 0 := by
  induction count with intro j l range small zero
  | zero => rcases l with _ | ⟨e, l⟩; rfl; have := range e (by simp); omega
  | succ count ih =>
    obtain ⟨c, s, rest, bound, later, higher, parts⟩ : ∃ (c s : Int) (rest : Expansion),
        c.natAbs + size rest ≤ size l ∧
        (∀ e ∈ rest, j + 1 ≤ place e.2 ∧ place e.2 < j + 1 + count) ∧
        total (fun m => (base : R) ^ place m) rest = base ^ j * base * s ∧
        ∀ f : Nat → R, total (f <| place ·) l = c * f j + total (f <| place ·) rest := by
      clear small zero ih
      induction l with
      | nil => exact ⟨0, 0, [], by simp, nofun, by grind [total], by grind [total]⟩
      | cons e l ih =>
        have ⟨first, others⟩ := List.forall_mem_cons.1 range
        obtain ⟨c, s, rest, bound, later, higher, parts⟩ := ih others
        by_cases own : place e.2 = j
        · refine ⟨e.1 + c, s, rest, by simp only [size]; omega, later, higher, fun f => ?_⟩
          simp only [total, parts, own, Ring.intCast_add]; grind only
        obtain ⟨k, above⟩ : ∃ k, place e.2 = j + 1 + k := ⟨place e.2 - (j + 1), by omega⟩
        refine ⟨c, e.1 * (base : Int) ^ k + s, e :: rest, by simp only [size]; omega,
          List.forall_mem_cons.2 ⟨by omega, later⟩, ?_, fun f => by simp only [total, parts]; grind only⟩
        simp only [total, higher, above, Semiring.pow_add, Semiring.pow_one, Ring.intCast_add,
          Ring.intCast_mul, Ring.intCast_pow, Ring.intCast_natCast]
        generalize (base : R) ^ j = v, (base : R) ^ k = w
        grind only
    have whole := parts ((base : R) ^ ·)
    have lowest : ((c + base * s : Int) : R) = 0 := by
      refine (Field.of_mul_eq_zero (a := (base : R) ^ j) ?_).resolve_left fun h =>
        Field.natCast_ne_zero (by omega) (Field.of_pow_eq_zero _ _ h)
      simp only [Ring.intCast_add, Ring.intCast_mul, Ring.intCast_natCast]
      rw [zero, higher] at whole
      generalize (base : R) ^ j = v at whole
      grind only
    obtain rfl : c = 0 := by
      have := (IsCharP.intCast_eq_zero_iff (α := R) 0 _).1 lowest
      exact Int.eq_zero_of_dvd_of_natAbs_lt_natAbs (d := base) ⟨-s, by grind⟩ (by omega)
    simp only [Ring.intCast_zero, Semiring.zero_mul, AddCommMonoid.zero_add] at parts whole
    exact (parts φ).trans (ih (j + 1) rest later (by omega) (whole ▸ zero))

/-- A monomial of low degree can be read off its digit. -/
private theorem exists_decoding {radix : Nat} : ∀ (order : List Nat) (ρ : Nat → R),
    ∃ φ : Nat → R, ∀ m : List Nat, m.length < radix → (∀ x ∈ m, x ∉ order → ρ x = 1) →
      product ρ m = φ (key (digitOf radix order) m)
  | [], ρ => ⟨fun _ => 1, fun m short ones => by clear short; induction m <;> grind [product]⟩
  | y :: order, ρ => (exists_decoding (radix := radix) order ρ).elim fun φ decodes =>
    ⟨fun k => ρ y ^ (k % radix) * φ (k / radix), fun m short ones => by
      have parts : product ρ m = ρ y ^ m.count y * product ρ (m.filter (· != y)) ∧
          key (digitOf radix (y :: order)) m =
            m.count y + radix * key (digitOf radix order) (m.filter (· != y)) := by
        clear short ones
        induction m with
        | nil => simp [product, key, Semiring.pow_zero, Semiring.mul_one]
        | cons x m ih =>
          have digit : digitOf radix (y :: order) x =
              (Nat.beq x y).rec (radix * digitOf radix order x) 1 := rfl
          cases same : Nat.beq x y
          · simp [product, key, ih, digit, same, Nat.ne_of_beq_eq_false same]
            exact ⟨CommSemiring.mul_left_comm .., by grind only⟩
          · obtain rfl := Nat.eq_of_beq_eq_true same
            simp [product, key, ih, digit, Semiring.pow_succ]
            exact ⟨by rw [Semiring.mul_assoc, CommSemiring.mul_left_comm], by omega⟩
      have few : m.count y < radix := Nat.lt_of_le_of_lt List.count_le_length short
      simp only [parts, Nat.add_mul_mod_self_left, Nat.mod_eq_of_lt few,
        Nat.add_mul_div_left _ _ (by omega : 0 < radix), Nat.div_eq_of_lt few, Nat.zero_add]
      rw [decodes _ (Nat.lt_of_le_of_lt (List.length_filter_le ..) short) (by grind)]⟩

theorem Poly.eq_zero_of_digits {p : Poly} {base radix : Nat} {order : List Nat} {ρ : Nat → R}
    (small : p.norm < base) (low : p.degree < radix) (others : ∀ x, x ∉ order → ρ x = 1)
    (zero : p.eval (fun x => (base : R) ^ digitOf radix order x) = 0) : p.eval ρ = 0 := by
  obtain ⟨l, bound, short, eq⟩ := p.expands (R := R)
  obtain ⟨φ, decodes⟩ := exists_decoding (radix := radix) order ρ
  obtain ⟨count, range⟩ : ∃ count, ∀ e ∈ l, key (digitOf radix order) e.2 < count := by
    clear bound short eq
    induction l with
    | nil => exact ⟨0, nofun⟩
    | cons e l ih => exact ih.elim fun n h => ⟨n + key (digitOf radix order) e.2 + 1, by grind⟩
  have powers (digit : Nat → Nat) : product (fun x => (base : R) ^ digit x) =
      fun m => (base : R) ^ key digit m :=
    funext fun m => by induction m <;> simp [product, key, Semiring.pow_zero, Semiring.pow_add, *]
  simp only [eq, powers] at zero ⊢
  rw [← digits_vanish _ φ count 0 l (by grind only) (by omega) zero]
  clear bound eq range zero
  induction l with
  | nil => rfl
  | cons e l ih =>
    have ⟨first, rest⟩ := List.forall_mem_cons.1 short
    rw [total, total, ih rest, decodes _ (by omega) fun x _ => others x]

end Realcert
