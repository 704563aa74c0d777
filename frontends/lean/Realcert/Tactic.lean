import Mathlib.Tactic.LinearCombination
import Mathlib.Tactic.Ring
import Mathlib.Topology.Order.IntermediateValue
import Realcert.Goal
import Realcert.Process

/-! The tactics `realcert` and `realcert?`. The executable writes the proof, and Lean checks it. -/

open Lean Meta Elab Tactic

namespace Realcert

/-- Introduces what the goal starts with, under names that a suggestion can use. -/
partial def introduce (goal : MVarId) (names : Array Name := #[]) : MetaM (MVarId × Array Name) :=
  goal.withContext do
    let .forallE x _ _ _ := (← instantiateMVars (← goal.getType)).cleanupAnnotations
      | return (goal, names)
    let name := (← getLCtx).getUnusedName (if x.hasMacroScopes then `h else x)
    introduce (← goal.intro name).2 (names.push name)

/-- The lines after `proved`. Any other reply is an error. -/
def ask (problem : Problem) : MetaM (List String) := do
  let output ← run (← solver) (#["tactic", "--to", "lean"] ++ (← searchFlags)) (← problem.script)
  match (output.splitOn "\n").dropLast with
  | "proved" :: lines => return lines
  | "refuted" :: lines =>
    let values := lines.map fun line =>
      let words := line.splitOn " "
      m!"\n{problem.atoms[words.head!.toNat!]!.1} = {" ".intercalate words.tail}"
    let verdict := if problem.atoms.all (·.1.isFVar) then "the goal is false"
      else "the goal does not follow from arithmetic alone"
    throwError "realcert: {verdict}{if values.isEmpty then "" else ", where"}{MessageData.joinSep values ""}"
  | ["unreplayed", reason] => throwError "realcert: the goal is true, but {reason}"
  | ["unknown", reason] => throwError "realcert: no answer: {reason}"
  | _ => throwError "realcert: the reply is not understood: {output}"

def parse (category : Name) (text : String) : CoreM Syntax := do
  ofExcept (Parser.runParserCategory (← getEnv) category text "realcert's proof")

def indent (lines : List String) : String := String.join (lines.map ("\n  " ++ ·))

/-- Checks the proof with nothing of the caller's in scope. Each of its tactics has the heartbeats
that it would have as a lemma. -/
def elaborate (statement : String) (lines : List String) : TermElabM Expr :=
  withLCtx {} {} <| withTheReader Core.Context ({ · with openDecls := [], currNamespace := .anonymous }) <|
  Term.withoutErrToSorry do
    let type ← Term.elabTermAndSynthesize (← parse `term statement) none
    let proof ← mkFreshExprSyntheticOpaqueMVar type
    let `(by $tactics*) ← parse `term ("by" ++ indent lines) | throwError "realcert: no proof"
    let left ← Tactic.run proof.mvarId! <| withoutRecover do
      for tactic in tactics.getElems do withCurrHeartbeats (evalTactic tactic)
    unless left.isEmpty do throwError "realcert: the proof leaves a goal"
    instantiateMVars proof

/-- As an argument in the user's file, or `fallback` if it has a name that cannot be written. -/
def argument (e : Expr) (fallback : String) : MetaM String := do
  let text := (← withOptions (pp.proofs.set · true) (ppExpr e)).pretty 100000
  return if text.contains '✝' then fallback else if text.contains ' ' then s!"({text})" else text

/-- Closes the main goal, and returns how to print the tactics that do so without the executable. -/
def prove : TacticM (MetaM String) := do
  let (goal, names) ← introduce (← getMainGoal)
  goal.withContext do
    let problem ← readGoal goal (plain := false)
    let atoms :: facts :: statement :: lines ← ask problem | throwError "realcert: no proof"
    let numbers (line : String) := (line.splitOn " ").filterMap String.toNat?
    let atoms := (numbers atoms).map (problem.atoms[·]!.1)
    let facts := (numbers facts).map (problem.facts[·]!.proof)
    let proof := mkAppN (← elaborate statement lines) (atoms ++ facts).toArray
    check proof
    unless ← isDefEq (← inferType proof) (← goal.getType) do
      throwError "realcert: the proof is of{indentExpr (← inferType proof)}"
    goal.assign proof
    replaceMainGoal []
    return goal.withContext do
      let arguments := (← atoms.mapM (argument · "_")) ++ (← facts.mapM fun h =>
        if h.isFVar then argument h "‹_›"
        else if h.isAppOf ``inv_eq_one_div then pure "(inv_eq_one_div _)"
        else if h.isAppOf ``Nat.cast_nonneg then pure "(Nat.cast_nonneg _)"
        else pure "(by norm_num)")
      let key := (← getLCtx).getUnusedName `key
      let intro := if names.isEmpty then "" else s!"intro {" ".intercalate (names.toList.map toString)}\n"
      return s!"{intro}have {key} : {statement} := by{indent lines}\nexact {" ".intercalate (toString key :: arguments)}"

/-- Proves a goal of real arithmetic from the hypotheses, by the realcert executable. -/
elab "realcert" : tactic => discard prove

/-- As `realcert`, and suggests the proof, which needs neither the executable nor this package. -/
elab token:"realcert?" : tactic => do
  let text ← (← prove)
  let column := ((← getFileMap).toPosition (token.getPos?.getD 0)).column
  TryThis.addSuggestion token (text.replace "\n" ("\n".pushn ' ' column))

end Realcert
