module
public meta import RealcertCore.Tactic.Ask

/-! The tactic `realcert`. -/

public meta section

open Lean Meta Elab Tactic

namespace Realcert

/-- Proofs of the theorem's first hypotheses, which say that variables are integers. -/
def Found.integers (found : Found) (general : Expr) : MetaM (Array Expr) := do
  forallTelescope (← inferType general) fun xs _ => xs.filterMapM fun h => do
    let_expr IsInteger _ _ x := ← inferType h | return none
    return do (← found.atoms[← xs.idxOf? x]?).integer?

structure Outcome where
  numbers : Numbers
  found : Found
  /-- The theorem that the steps prove. -/
  general : Expr

def prove (goal : MVarId) (request : Request) : MetaM Outcome := goal.withContext do
  inSomeField (← request.fields goal) fun numbers => request.read { numbers } goal fun goal given => do
    let found ← search numbers.flags given
    let general ← replay numbers found.proved.steps
    let arguments := found.atoms.map (·.term) ++ (← found.integers general) ++ found.assertions.map (·.proof)
    goal.assign (← specialise general arguments (← goal.getType))
    return { numbers, found, general }

/-- Proves a goal of nonlinear arithmetic from the hypotheses, by the realcert executable. The numbers
are those of an ordered field, with naturals, integers and rationals.

`realcert [h₁, h₂]` also uses these facts, and unfolds any definitions among them. A universal fact is
instantiated at the terms of the goal. `realcert only [h₁, h₂]` uses no other hypothesis. -/
elab "realcert" facts?:(facts)? : tactic => do
  let (goal, _, request) ← elabRequest facts?
  discard <| prove goal request
  replaceMainGoal []

end Realcert
