import RealcertCore

/-! Each condition of a step holds of an honest use, and fails of one that would prove a falsehood. -/

open Realcert Realcert.Step

abbrev x : Term := ⟦[0]⟧
abbrev y : Term := ⟦[1]⟧
abbrev onlyX : Nat := Bits.single 0

/-! ### Identities -/

-- Whole, and in pieces.
example : ∀ width ∈ [0, 1, 3], ⟦(x + y / 2) ^ 2 - (x * x + x * y + y ^ 2 / 4)⟧.isZero ⟨8, 3, width, [0, 1]⟩ := by
  decide +kernel
example : ∀ width ∈ [0, 1, 3], !⟦(x + y) ^ 2 - (x * x + y * y)⟧.isZero ⟨8, 3, width, [0, 1]⟩ := by
  decide +kernel
-- Each of these is zero at the point of its layout.
example : !⟦x - 16⟧.isZero ⟨4, 2, 0, [0]⟩ := by decide +kernel
example : !⟦x ^ 2 - y⟧.isZero ⟨8, 2, 0, [0, 1]⟩ := by decide +kernel
example : !⟦y - 1⟧.isZero ⟨8, 2, 0, [0]⟩ := by decide +kernel
example : !⟦(x - x + 1) / 0 + 1⟧.isZero ⟨8, 2, 0, [0]⟩ := by decide +kernel
example : !⟦x / x - 1⟧.isZero ⟨8, 3, 0, [0]⟩ := by decide +kernel
example : !⟦.un .abs x - x⟧.isZero ⟨8, 2, 0, [0]⟩ := by decide +kernel

/-! ### Variables -/

-- With y for x, `∃ y, x < y` would become `∃ y, y < y`.
example : (Term.bind (.ex .real) 1 ⟦x < y⟧).admits (.leaf ⟦x + 1⟧) onlyX 0 := by decide +kernel
example : !(Term.bind (.ex .real) 1 ⟦x < y⟧).admits (.leaf y) onlyX 0 := by decide +kernel
example : (Term.zero 0 ⟦x - 1⟧ 0).subst (.leaf y) onlyX = .zero 0 ⟦x - 1⟧ 0 := rfl

-- A variable of a hypothesis is not general.
example : !Bits.apart (Setting.conjunction ⟨.leaf ⟦0 < x⟧, false⟩ [0]).free onlyX := by decide +kernel

/-! ### Continuity -/

example : ⟦x ^ 2 / .un .abs y + .zero 0 ⟦x - y⟧ 0⟧.isPolynomial onlyX := by decide +kernel
example : !⟦1 / x⟧.isPolynomial onlyX := by decide +kernel
example : !(Term.zero 1 ⟦x * y - 1⟧ 0).isPolynomial onlyX := by decide +kernel
example : !(Term.cond .real ⟦x < 0⟧ ⟦0⟧ ⟦1⟧).isPolynomial onlyX := by decide +kernel

example : ⟦x < 1 ∧ ¬(x = 2 ∧ y ≤ 0 ∨ 3 ≤ x)⟧.isOpen 0 true := by decide +kernel
example : !⟦x ≤ 0⟧.isOpen 0 true := by decide +kernel
example : !⟦¬0 < x⟧.isOpen 0 true := by decide +kernel
example : !(Term.bind (.all .real) 1 ⟦x * y < 1⟧).isOpen 0 true := by decide +kernel

/-! ### The kernel refuses a step whose condition fails -/

/-- error: realcert: the kernel rejects the steps: (kernel) application type mismatch -/
#guard_msgs in
example : (0 : Rat) < 0 := by
  realcert_replay Rat [] "steps 1,#0,Term.num,1 2,Table.leaf,1 2,Bool.false,Setting.mk,1 3 2,
    checked,positive,1 3 10 2,Binary.lt,Term.bin,1 2 11 11,valid,1 11 10 2 5"

example : (0 : Rat) < 1 := by
  realcert_replay Rat [] "steps 1,#1,Term.num,1 2,Table.leaf,1 2,Bool.false,Setting.mk,1 3 2,
    checked,positive,1 3 10 2,#0,11 1,Binary.lt,Term.bin,1 2 3 13,valid,1 13 12 2 7"

/-! ### Definitions -/

-- The arguments differ from each other, and from the function.
example : (Term.var (.operation 2) 0).takes [1, 2] := by decide +kernel
example : !(Term.var (.operation 2) 0).takes [1, 1] := by decide +kernel
example : !(Term.var (.operation 2) 0).takes [0, 1] := by decide +kernel
