module

/-! Sets of numbers as the bits of one `Nat`, on which the kernel works with GMP.

What the kernel runs is written with recursors and with `Nat`'s own operations, here and in the rest
of the checker. It takes several times as long through `match` and type classes. -/

@[expose] public section

namespace Realcert.Bits

def single (i : Nat) : Nat := Nat.shiftLeft (nat_lit 1) i
def insert (s i : Nat) : Nat := Nat.lor s (single i)
def erase (s i : Nat) : Nat := Nat.xor s (Nat.land s (single i))
def apart (s t : Nat) : Bool := Nat.beq (Nat.land s t) (nat_lit 0)
def lacks (s i : Nat) : Bool := apart s (single i)
noncomputable def ofList (l : List Nat) : Nat := l.rec (nat_lit 0) fun i _ s => insert s i

variable {s t i j : Nat}

@[simp] theorem lor_eq : Nat.lor s t = s ||| t := rfl

@[simp] theorem testBit_single : (single i).testBit j = decide (i = j) := by
  rw [← Nat.testBit_two_pow, ← Nat.one_shiftLeft]; rfl

@[simp] theorem testBit_insert : (insert s i).testBit j = (s.testBit j || decide (i = j)) := by
  simp [insert]

@[simp] theorem testBit_erase : (erase s i).testBit j = (s.testBit j && !decide (i = j)) := by
  change (s ^^^ (s &&& single i)).testBit j = _
  cases h : s.testBit j <;> simp [h]

theorem apart_iff : apart s t = true ↔ ∀ i, s.testBit i = true → t.testBit i = false := by
  change Nat.beq (s &&& t) 0 = true ↔ _
  simp [Nat.eq_iff_testBit_eq]

theorem lacks_eq : lacks s i = !s.testBit i := by
  rw [Bool.eq_iff_iff, lacks, apart_iff]
  simp only [testBit_single]
  grind

theorem testBit_ofList {l : List Nat} : (ofList l).testBit i = true ↔ i ∈ l := by
  induction l with
  | nil => simp [ofList]
  | cons j l ih => change (insert (ofList l) j).testBit i = true ↔ _; simp [ih]; grind

end Realcert.Bits
