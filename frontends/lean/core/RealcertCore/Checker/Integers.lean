module
public import RealcertCore.Checker.Logic

/-! The steps about integers. Each takes its terms in the order of their names. -/

public section

namespace Realcert.Step

universe u
variable {H : Setting} {g₁ g₂ : Nat} {a b p x : Term}

set_option hygiene false in
local notation:50 g " ⊢ " p:51 => Follows.{u} H g p

local notation:max "integer " a:max => Term.un Unary.integer a

theorem whole (n : Nat) : nat_lit 0 ⊢ integer (.num n) := fun _ => IsInteger.numeral n

theorem integer_add : (g₁ ⊢ integer a) → (g₂ ⊢ integer b) → g₁ ⊔ g₂ ⊢ integer ⟦a + b⟧ :=
  fun first second _ _ _ h => IsInteger.add (first h.left) (second h.right)

theorem integer_sub : (g₁ ⊢ integer a) → (g₂ ⊢ integer b) → g₁ ⊔ g₂ ⊢ integer ⟦a - b⟧ :=
  fun first second _ _ _ h => IsInteger.sub (first h.left) (second h.right)

theorem integer_mul : (g₁ ⊢ integer a) → (g₂ ⊢ integer b) → g₁ ⊔ g₂ ⊢ integer ⟦a * b⟧ :=
  fun first second _ _ _ h => IsInteger.mul (first h.left) (second h.right)

theorem integer_min : (g₁ ⊢ integer a) → (g₂ ⊢ integer b) → g₁ ⊔ g₂ ⊢ integer (.bin .min a b) :=
  fun first second _ _ _ h => IsInteger.choice _ (first h.left) (second h.right)

theorem integer_max : (g₁ ⊢ integer a) → (g₂ ⊢ integer b) → g₁ ⊔ g₂ ⊢ integer (.bin .max a b) :=
  fun first second _ _ _ h => IsInteger.choice _ (second h.right) (first h.left)

theorem integer_if : (g₁ ⊢ integer a) → (g₂ ⊢ integer b) → g₁ ⊔ g₂ ⊢ integer (.cond .real p a b) :=
  fun first second _ _ _ h => IsInteger.choice _ (first h.left) (second h.right)

theorem integer_neg : (g₁ ⊢ integer a) → g₁ ⊢ integer ⟦-a⟧ :=
  fun first _ _ _ h => IsInteger.neg (first h)

theorem integer_abs : (g₁ ⊢ integer a) → g₁ ⊢ integer (.un .abs a) :=
  fun first _ _ _ h => IsInteger.choice _ (IsInteger.neg (first h)) (first h)

theorem integer_floor : nat_lit 0 ⊢ integer (.un .floor a) := fun _ => IsInteger.floor _

theorem integer_div : nat_lit 0 ⊢ integer (.bin .quotient a b) := fun _ => IsInteger.quotient _ _

theorem branch : (g₁ ⊢ integer a) → (g₂ ⊢ integer b) → g₁ ⊔ g₂ ⊢ ⟦a ≤ b ∨ a ≥ b + 1⟧ :=
  fun first second _ _ _ h => IsInteger.branch (first h.left) (second h.right)

theorem define_floor (complete : H.complete = true) :
    nat_lit 0 ⊢ ⟦x = .un .floor a ↔ integer x ∧ x ≤ a ∧ a < x + 1⟧ :=
  fun h => have := h.complete complete; eq_floor

theorem define_div (complete : H.complete = true) :
    nat_lit 0 ⊢ ⟦x = .bin .quotient a b ↔ integer x ∧
      if b = 0 then x = 0 else b * x ≤ a ∧ if b < 0 then a < b * x - b else a < b * x + b⟧ :=
  fun h => have := h.complete complete; eq_quotient

end Realcert.Step
