"""The statements of the lemmas that a proof may name, at the type ℝ."""

from .formulas import Fact, Scope, elaborate
from .syntax import parse

# a, b and x are implicit reals, and p, q and r implicit propositions.
LIBRARY = {
    "trivial": "True",
    "id": "p → p",
    "rfl": "a = a",
    "absurd": "p → ¬p → q",
    "And.intro": "p → q → p ∧ q",
    "Or.resolve_left": "p ∨ q → ¬p → q",
    "Iff.intro": "(p → q) → (q → p) → (p ↔ q)",
    "not_or": "¬(p ∨ q) ↔ ¬p ∧ ¬q",
    "Classical.not_imp": "¬(p → q) ↔ p ∧ ¬q",
    "Classical.em": "∀ p : Prop, p ∨ ¬p",
    # These stand for equations of propositions, which only iff_of_eq takes.
    "if_pos": "p → ((if p then q else r) ↔ q)",
    "if_neg": "¬p → ((if p then q else r) ↔ r)",
    "iff_of_eq": "(p ↔ q) → (p ↔ q)",
    "Ne.symm": "a ≠ b → b ≠ a",
    "not_lt": "¬(a < b) ↔ b ≤ a",
    "not_le": "¬(a ≤ b) ↔ b < a",
    "lt_irrefl": "∀ a : ℝ, ¬(a < a)",
    "le_antisymm": "a ≤ b → b ≤ a → a = b",
    "lt_of_le_of_ne": "a ≤ b → a ≠ b → a < b",
    "le_of_lt": "a < b → a ≤ b",
    "ne_of_gt": "b < a → a ≠ b",
    "mul_pos": "0 < a → 0 < b → 0 < a * b",
    "mul_nonneg": "0 ≤ a → 0 ≤ b → 0 ≤ a * b",
    "mul_ne_zero": "a ≠ 0 → b ≠ 0 → a * b ≠ 0",
    "mul_eq_zero": "a * b = 0 ↔ a = 0 ∨ b = 0",
    "sq_nonneg": "∀ a : ℝ, 0 ≤ a ^ 2",
    "sq_pos_of_ne_zero": "a ≠ 0 → 0 < a ^ 2",
    "pos_of_mul_pos_right": "0 < a * b → 0 ≤ a → 0 < b",
    "nonneg_of_mul_nonneg_right": "0 ≤ a * b → 0 < a → 0 ≤ b",
    "right_ne_zero_of_mul": "a * b ≠ 0 → b ≠ 0",
}

# What a file may prove by means that are not checked here. It must say exactly this.
HELPERS = {
    "realcert_if": "∀ {p : Prop} {d : Decidable p} {a b x : ℝ}, "
    "x = @ite _ p d a b ↔ @ite _ p d (x = a) (x = b)",
    "realcert_abs": "∀ a x : ℝ, x = |a| ↔ if a < 0 then x = -a else x = a",
    "realcert_min": "∀ a b x : ℝ, x = min a b ↔ if a < b then x = a else x = b",
    "realcert_max": "∀ a b x : ℝ, x = max a b ↔ if a < b then x = b else x = a",
    "realcert_sqrt": "∀ a x : ℝ, x = Real.sqrt a ↔ if a < 0 then x = 0 else x ≥ 0 ∧ x * x = a",
    "realcert_div": "∀ a b x : ℝ, x = a / b ↔ if b = 0 then x = 0 else x * b = a",
    "realcert_linear": "∀ a b : ℝ, a ≠ 0 → ∃ x : ℝ, a * x + b = 0",
    "realcert_quadratic": "∀ a b c : ℝ, a ≠ 0 → 0 ≤ b ^ 2 - 4 * (a * c) → "
    "∃ x : ℝ, (a * x + b) * x + c = 0 ∧ 0 ≤ 2 * (a * x) + b",
    "realcert_root": "∀ f : ℝ → ℝ, Continuous f → ∀ {a b : ℝ}, a < b → f a * f b < 0 → "
    "∃ x : ℝ, a < x ∧ x < b ∧ f x = 0",
    "realcert_nudge": "∀ p : ℝ → Prop, IsOpen {e : ℝ | p e} → p 0 → ∃ e : ℝ, 0 < e ∧ p e",
    "realcert_open_exists": "∀ {t : Type} {p : t → ℝ → Prop}, (∀ y : t, IsOpen {e : ℝ | p y e}) → "
    "IsOpen {e : ℝ | ∃ y : t, p y e}",
    "realcert_closed_not": "∀ {p : ℝ → Prop}, IsOpen {e : ℝ | p e} → IsClosed {e : ℝ | ¬p e}",
}

# By the property, and the main operator of its subject.
STRUCTURAL = {
    ("continuous", "variable"): "continuous_id'",
    ("continuous", "+"): "Continuous.fun_add",
    ("continuous", "-"): "Continuous.fun_sub",
    ("continuous", "neg"): "Continuous.fun_neg",
    ("continuous", "*"): "Continuous.fun_mul",
    ("continuous", "/"): "Continuous.div_const",
    ("continuous", "^"): "Continuous.fun_pow",
    ("open", "<"): "isOpen_lt",
    ("open", "→"): "IsClosed.not",
    ("open", "∧"): "IsOpen.and",
    ("open", "∃"): "realcert_open_exists",
    ("closed", "≤"): "isClosed_le",
    ("closed", "="): "isClosed_eq",
    ("closed", "→"): "realcert_closed_not",
    ("closed", "∧"): "IsClosed.and",
}
CONSTANT = {"continuous": "continuous_const", "open": "isOpen_const", "closed": "isClosed_const"}


def fact(statement: str) -> Fact:
    return Fact(elaborate(parse(f"∀ {{a b x : ℝ}}, ∀ {{p q r : Prop}}, {statement}"), {}, "Prop"))


def helper(name: str) -> Fact:
    """Those about functions have rules of their own."""
    if name == "realcert_if":
        return fact("x = (if p then a else b) ↔ if p then x = a else x = b")
    return fact("True" if "{" in HELPERS[name] else HELPERS[name])


def library() -> Scope:
    return {name: fact(statement) for name, statement in LIBRARY.items()}
