module
public meta import RealcertCore.Reading.Problem
public meta import Lean.Elab.Tactic.ElabTerm
public meta import Lean.Meta.Tactic.Replace

/-! The facts that a call of a tactic gives, and the reading of its goal with them. -/

public meta section

open Lean Meta Elab Tactic

namespace Realcert

/-- A hypothesis, or a term in the brackets. -/
structure Given extends General where
  /-- How the user wrote the term. -/
  text? : Option String := none
  deriving Inhabited

structure Request where
  facts : Array Given := #[]
  /-- The definitions in the brackets, each as the user wrote it. -/
  unfold : Array (Name × String) := #[]

/-- Introduces what the goal starts with, under names that a suggestion can use. -/
partial def introduce (goal : MVarId) (hypotheses := true) (names : Array Name := #[]) :
    MetaM (MVarId × Array Name) := goal.withContext do
  let .forallE x type _ _ := (← instantiateMVars (← goal.getType)).cleanupAnnotations
    | return (goal, names)
  if !hypotheses && (← isProp type) then return (goal, names)
  let name := (← getLCtx).getUnusedName (if x.hasMacroScopes then `h else x)
  introduce (← goal.intro name).2 hypotheses (names.push name)

/-- Adds the hypotheses in scope that `outer` lacks. They come first. -/
def Request.withHypotheses (request : Request) (outer : LocalContext := {}) : MetaM Request := do
  let hypotheses ← (← getLocalHyps).filterM fun h =>
    pure (!outer.containsFVar h && !request.facts.any (·.proof == h)) <&&> isProof h
  return { request with facts := hypotheses.map ({ proof := · }) ++ request.facts }

/-- What a term leaves open becomes a variable of the fact. -/
def Request.add (request : Request) (term : Lean.Term) : TermElabM Request := withRef term do
  let general ← Term.withoutModifyingElabMetaStateWithInfo <| Term.withoutErrToSorry do
    let e ← Term.elabTerm term none
    Term.synthesizeSyntheticMVars (postpone := .no) (ignoreStuckTC := true)
    abstractMVars (← instantiateMVars e)
  let text := (term.raw.unsetTrailing.reprint.getD "_").trimAscii.copy
  if ← isProof general.expr then
    let fact := { levels := general.paramNames.toList, proof := general.expr, text? := text }
    return { request with facts := request.facts.push fact }
  let some name := general.expr.getLambdaBody.getAppFn.constName?.filter fun _ => term.raw.isIdent
    | throwError "realcert: this is neither a proof nor the name of a definition"
  return { request with unfold := request.unfold.push (name, text) }

syntax facts := (&" only")? " [" term,* "]"

/-- The main goal with its variables introduced, their names, and the facts for it. -/
def elabRequest (facts? : Option (TSyntax ``facts)) : TacticM (MVarId × Array Name × Request) :=
  withMainContext do
    let (only, terms) := match facts? with
      | some stx => (!stx.raw[0].isNone, stx.raw[2].getSepArgs)
      | none => (false, #[])
    let request ← terms.foldlM (fun request term => Request.add request ⟨term⟩) {}
    let outer ← getLCtx
    let (goal, names) ← introduce (← getMainGoal)
    goal.withContext do
      unless ← isProp (← goal.getType) do throwError "realcert: the goal is not a proposition"
      return (goal, names, ← request.withHypotheses (if only then outer else {}))

def Request.fields (request : Request) (goal : MVarId) : MetaM (Array Numbers) := goal.withContext do
  let normalise ← Normaliser.new none (request.unfold.map (·.1))
  let statements := #[← goal.getType] ++ (← request.facts.mapM (inferType ·.proof))
  Numbers.candidates (← statements.mapM fun e => return (← normalise e).expr)

/-- Reads the goal. The continuation gets it in normal form, and the facts by their places as sources.
The hypotheses that only the normal form starts with come last among them. -/
def Request.read {α : Type} (request : Request) (scope : Scope) (goal : MVarId)
    (next : MVarId → Array Given → ReadM α) : MetaM α := goal.withContext do
  let normalise ← Normaliser.new scope.numbers (request.unfold.map (·.1))
  let target ← instantiateMVars (← goal.getType)
  let normal ← normalise target
  let outer ← getLCtx
  let rest ← mkFreshExprSyntheticOpaqueMVar normal.expr
  goal.assign (← normal.mkEqMPR rest)
  let (goal, _) ← introduce rest.mvarId!
  goal.withContext do
    let given := request.facts ++ (← Request.withHypotheses {} outer).facts
    let reading : ReadM α := do
      readProblem (← goal.getType) (given.map (·.toGeneral))
      -- Normalising takes `x ^ (n + 1)` apart, and a fact may be about just that.
      let written := #[target] ++ (← (given.filter (·.levels.isEmpty)).mapM fun fact => do
        instantiateMVars (← inferType fact.proof))
      modify fun s => { s with statements := s.statements ++ written }
      next goal given
    (reading { scope, normalise }).run' {}

end Realcert
