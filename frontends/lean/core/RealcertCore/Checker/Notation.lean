module
public import RealcertCore.Checker.Term

/-! Notation for stating and proving steps. -/

public section

namespace Realcert.Step

/-- A term in ordinary notation. Any other expression inside stands for a `Term`. -/
scoped syntax "⟦" term "⟧" : term

macro_rules
  | `(⟦$t⟧) => match t with
    | `(($a)) => `(⟦$a⟧)
    | `($n:num) => `(Term.num (nat_lit $n))
    | `(True) => `(Term.truth true)
    | `(False) => `(Term.truth false)
    | `(-$a) => `(Term.un .neg ⟦$a⟧)
    | `($a ^ $n:num) => `(Term.un (.pow (nat_lit $n)) ⟦$a⟧)
    | `(¬$a) => `(Term.un .not ⟦$a⟧)
    | `($a + $b) => `(Term.bin .add ⟦$a⟧ ⟦$b⟧)
    | `($a - $b) => `(Term.bin .sub ⟦$a⟧ ⟦$b⟧)
    | `($a * $b) => `(Term.bin .mul ⟦$a⟧ ⟦$b⟧)
    | `($a / $b) => `(Term.bin .div ⟦$a⟧ ⟦$b⟧)
    | `($a < $b) => `(Term.bin .lt ⟦$a⟧ ⟦$b⟧)
    | `($a ≤ $b) => `(Term.bin .le ⟦$a⟧ ⟦$b⟧)
    | `($a > $b) => `(Term.bin .gt ⟦$a⟧ ⟦$b⟧)
    | `($a ≥ $b) => `(Term.bin .ge ⟦$a⟧ ⟦$b⟧)
    | `($a = $b) => `(Term.bin .eq ⟦$a⟧ ⟦$b⟧)
    | `($a ≠ $b) => `(⟦¬$a = $b⟧)
    | `($a ↔ $b) => `(Term.bin .iff ⟦$a⟧ ⟦$b⟧)
    | `($a ∧ $b) => `(Term.bin .and ⟦$a⟧ ⟦$b⟧)
    | `($a ∨ $b) => `(Term.bin .or ⟦$a⟧ ⟦$b⟧)
    | `($a:term → $b) => `(Term.bin .imp ⟦$a⟧ ⟦$b⟧)
    | `(if $p then $a else $b) => `(Term.cond .prop ⟦$p⟧ ⟦$a⟧ ⟦$b⟧)
    | `(∃ $x:ident, $p) => `(Term.bind (.ex .real) $x ⟦$p⟧)
    | `(∀ $x:ident, $p) => `(Term.bind (.all .real) $x ⟦$p⟧)
    | `([$x]) => `(Term.var .real $x)
    | _ => pure t

/-- Replaces terms by what they mean. -/
scoped macro "meaning" location:(Lean.Parser.Tactic.location)? : tactic =>
  `(tactic| simp only [Term.holds, Term.real, Term.function, Term.eval, Unary.eval, Binary.eval,
    Binder.eval, Value.cast, Value.ofReal_real, Value.ofProp_prop, Env.set_same] $(location)?)

/-- The union of two sets of hypotheses. -/
scoped infixr:65 " ⊔ " => Nat.lor

end Realcert.Step
