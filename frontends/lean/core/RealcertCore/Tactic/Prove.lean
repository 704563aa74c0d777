module
public meta import RealcertCore.Tactic.Ask
public meta import Lean.Elab.Tactic.ElabTerm
public meta import Lean.Meta.Tactic.ExposeNames
public meta import Lean.Meta.Tactic.TryThis

/-! The tactics `realcert`, `realcert?` and `realcert_replay`. -/

public meta section

open Lean Meta Elab Tactic

namespace Realcert

/-- Introduces what the goal starts with, under names that a suggestion can use. -/
partial def introduce (goal : MVarId) (hypotheses := true) (names : Array Name := #[]) :
    MetaM (MVarId × Array Name) := goal.withContext do
  let .forallE x type _ _ := (← instantiateMVars (← goal.getType)).cleanupAnnotations
    | return (goal, names)
  if !hypotheses && (← isProp type) then return (goal, names)
  let name := (← getLCtx).getUnusedName (if x.hasMacroScopes then `h else x)
  introduce (← goal.intro name).2 hypotheses (names.push name)

/-- Closes the goal by a proof of its normal form. -/
def closeNormal {α : Type} (goal : MVarId) (prover : Expr → MetaM (Expr × α)) : MetaM α :=
  goal.withContext do
    unless ← isProp (← goal.getType) do throwError "realcert: the goal is not a proposition"
    let normal ← normalise (← goal.getType)
    let (proof, result) ← prover normal.expr
    goal.assign (← normal.mkEqMPR proof)
    return result

/-- Closes a goal whose variables are introduced, by a proof of what has been read of it. -/
def closeRead {α : Type} (goal : MVarId) (prover : Numbers → Expr → MetaM (Expr × α)) : MetaM α :=
  closeNormal goal fun target => do
    inSomeField (#[target] ++ (← hypotheses).map (·.2)) (prover · target)

def prove (goal : MVarId) : MetaM (Numbers × Reply) := closeRead goal fun numbers target => do
  let problem ← readGoal target { numbers }
  let reply ← ask problem numbers numbers.flags (← problem.script)
  let general ← replay numbers reply.steps
  return (← specialise general (reply.atoms ++ reply.facts.map (·.proof)) target, numbers, reply)

/-- Proves a goal about an ordered field from the hypotheses, by the realcert executable. -/
elab "realcert" : tactic => liftMetaFinishingTactic fun goal => do discard <| prove (← introduce goal).1

/-- The theorem at new unknowns, for the variables that it starts with. -/
partial def withUnknowns (proof : Expr) (unknowns : Array MVarId := #[]) : MetaM (Expr × Array MVarId) := do
  let .forallE _ type _ _ ← inferType proof | return (proof, unknowns)
  if ← isProp type then return (proof, unknowns)
  let unknown ← mkFreshExprMVar type
  withUnknowns (.app proof unknown) (unknowns.push unknown.mvarId!)

/-- A variable that the statement does not mention may be anything. -/
def settle (unknown : MVarId) : MetaM Unit := do
  if ← unknown.isAssigned then return
  unknown.assign <| ← forallTelescope (← unknown.getType) fun xs result => do
    mkLambdaFVars xs (← if result.isProp then pure (mkConst ``True) else mkNumeral result 0)

/-- `realcert_replay R [h₁, h₂] "steps"` proves a goal about the field `R` from these hypotheses, by
steps that `realcert?` or `realcert export` has written. It does not need the executable. -/
elab "realcert_replay " field:term:max " [" facts:term,* "] " steps:str : tactic => withMainContext do
  let some numbers ← Numbers.of? (← elabTerm field none)
    | throwErrorAt field "realcert: this is not an ordered field"
  let facts ← facts.getElems.mapM fun fact => do
    let proof ← elabTerm fact none
    let normal ← normalise (← inferType proof)
    mkExpectedTypeHint (← normal.mkEqMP proof) normal.expr
  liftMetaFinishingTactic fun goal => do
    closeNormal (← introduce goal (hypotheses := false)).1 fun target => do
      let (general, first) ← withUnknowns (← replay numbers steps.getString)
      let (general, later) ← withUnknowns (← specialise general facts none)
      let proof ← specialise general #[] target
      (first ++ later).forM settle
      return (← instantiateMVars proof, ())

/-- As the user can write it, or nothing if it has a name that is not accessible. -/
def spelling? (e : Expr) : MetaM (Option String) := do
  let text := (← withOptions (pp.proofs.set · true) (ppExpr e)).pretty 100000
  return if text.contains '✝' then none else some text

def asArgument (text : String) : String := if text.contains ' ' then s!"({text})" else text

def indent (lines : List String) : String := String.join (lines.map ("\n  " ++ ·))

/-- Offers the lines in place of the token, after those that introduce the names. -/
def suggest (token : Syntax) (names : Array Name) (text : String) : MetaM Unit := do
  let intro := if names.isEmpty then "" else s!"intro {" ".intercalate (names.toList.map toString)}\n"
  let column := ((← getFileMap).toPosition (token.getPos?.getD 0)).column
  TryThis.addSuggestion token ((intro ++ text).replace "\n" ("\n".pushn ' ' column))

def replayText (numbers : Numbers) (reply : Reply) : MetaM String := do
  let terms := #[numbers.type] ++ reply.facts.map fun fact =>
    if fact.source.isAppOfArity ``id 2 then fact.source.appArg! else fact.source
  let hidden ← terms.anyM (spelling? · <&> Option.isNone)
  (if hidden then withExposedNames else id) do
    let texts ← terms.toList.mapM fun e => return (← spelling? e).getD "_"
    return s!"{if hidden then "expose_names\n" else ""}realcert_replay {asArgument texts.head!} \
      [{", ".intercalate texts.tail}]\n  \"{"\n  ".intercalate reply.lines}\""

/-- As `realcert`, and suggests a proof that does not need the executable. -/
syntax (name := suggesting) "realcert?" : tactic

@[tactic suggesting] def suggestReplay : Tactic := fun token => liftMetaFinishingTactic fun goal => do
  let (goal, names) ← introduce goal
  let (numbers, reply) ← prove goal
  suggest token names (← goal.withContext (replayText numbers reply))

end Realcert
