module
public import Mathlib.Tactic.LinearCombination
public import Realcert.Real

/-! Has `realcert?` offer a script of Mathlib's own tactics, where there is a short one. -/

public meta section

open Lean Meta Elab Tactic

namespace Realcert

/-- In lines. -/
def longestScript : Nat := 60

/-- The tactics that prove the goal, if they prove it as the user has it. -/
def script (goal : MVarId) : MetaM String := goal.withContext do
  let some numbers ← Numbers.of? (mkConst ``Real) | failure
  let problem ← readGoal (← normalise (← goal.getType)).expr { numbers }
  let seconds := min (realcert.timeout.get (← getOptions)) 5
  let reply ← withOptions (realcert.timeout.set · seconds) do
    ask problem numbers #["--to", "lean"] (← problem.script)
  let statement :: lines := reply.lines | failure
  guard (lines.length ≤ longestScript)
  let argument (e : Expr) (fallback : String) : MetaM String := do
    if e.getUsedConstants.any (`Realcert).isPrefixOf then return fallback
    return ((← spelling? e).map asArgument).getD fallback
  let arguments := (← reply.atoms.mapM (argument · "_")) ++ (← reply.facts.mapM fun fact =>
    if fact.source.isFVar then argument fact.source "‹_›" else pure "(Nat.cast_nonneg _)")
  let key := toString ((← getLCtx).getUnusedName `key)
  return s!"have {key} : {statement} := by{indent lines}\nexact {" ".intercalate (key :: arguments.toList)}"

@[tactic suggesting] def suggestScript : Tactic := fun token => do
  let saved ← saveState
  try
    let (goal, names) ← introduce (← getMainGoal)
    let text ← script goal
    let `(by $tactics) ← ofExcept <|
      Parser.runParserCategory (← getEnv) `term ("by" ++ indent (text.splitOn "\n")) | failure
    guard (← Term.withoutErrToSorry (evalTacticAt tactics goal |> withoutRecover)).isEmpty
    replaceMainGoal []
    suggest token names text
  catch _ =>
    saved.restore
    suggestReplay token

end Realcert
