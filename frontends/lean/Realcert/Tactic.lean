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
def script (goal : MVarId) (request : Request) : MetaM String := withoutModifyingState <| goal.withContext do
  let some numbers ← Numbers.of? (mkConst ``Real) | failure
  let seconds := min (realcert.timeout.get (← getOptions)) 5
  let (found, given) ← withOptions (realcert.timeout.set · seconds) <|
    request.read { numbers, integers := false } goal fun _ given =>
      return (← search #["--to", "lean"] given, given)
  let statement :: lines := found.proved.lines | failure
  guard (lines.length ≤ longestScript)
  let atoms ← found.atoms.mapM fun { term, .. } => do
    if term.getUsedConstants.any (`Realcert).isPrefixOf then return "_"
    return ((← spelling? term).map asArgument).getD "_"
  let facts ← found.assertions.mapM fun assertion => do
    let some source := assertion.source? | return "(Nat.cast_nonneg _)"
    guard !assertion.optional
    return ((← given[source]!.spelling?).map asArgument).getD "‹_›"
  let key := toString ((← getLCtx).getUnusedName `key)
  return s!"have {key} : {statement} := by{indent lines}\nexact {" ".intercalate (key :: (atoms ++ facts).toList)}"

@[tactic suggesting] def suggestScript : Tactic := fun token => do
  let saved ← saveState
  try
    let (goal, names, request) ← elabSuggesting token
    let text ← script goal request
    let `(by $tactics) ← ofExcept <|
      Parser.runParserCategory (← getEnv) `term ("by" ++ indent (text.splitOn "\n")) | failure
    guard (← Term.withoutErrToSorry (evalTacticAt tactics goal |> withoutRecover)).isEmpty
    replaceMainGoal []
    suggest token names text
  catch _ =>
    saved.restore
    suggestReplay token

end Realcert
