module
public meta import RealcertCore.Tactic.Prove
public meta import RealcertCore.Tactic.Replay
public meta import Lean.Meta.Tactic.ExposeNames
public meta import Lean.Meta.Tactic.TryThis

/-! The tactic `realcert?`. -/

public meta section

open Lean Meta Elab Tactic

namespace Realcert

/-- As the user can write it, or nothing if it has a name that is not accessible. -/
def spelling? (e : Expr) : MetaM (Option String) := do
  let text := (← withOptions (pp.proofs.set · true) (ppExpr e)).pretty 100000
  return if text.contains '✝' then none else some text

def Given.spelling? (fact : Given) : MetaM (Option String) :=
  if fact.text?.isSome then pure fact.text? else Realcert.spelling? fact.proof

def asArgument (text : String) : String := if text.contains ' ' then s!"({text})" else text

def indent (lines : List String) : String := String.join (lines.map ("\n  " ++ ·))

/-- Offers the lines in place of the token, after those that introduce the names. -/
def suggest (token : Syntax) (names : Array Name) (text : String) : MetaM Unit := do
  let intro := if names.isEmpty then "" else s!"intro {" ".intercalate (names.toList.map toString)}\n"
  let column := ((← getFileMap).toPosition (token.getPos?.getD 0)).column
  TryThis.addSuggestion token ((intro ++ text).replace "\n" ("\n".pushn ' ' column))

/-- What the replay of this proof of the claim needs. That is the facts which the proof used, and any
that bring a term at which one of those was instantiated. -/
def Request.needed (request : Request) (outcome : Outcome) (claim : Expr) : MetaM Request := do
  let replays (request : Request) : MetaM Bool := withoutModifyingState do
    let goal ← mkFreshExprSyntheticOpaqueMVar claim
    return (← observing? (replayUsing outcome.numbers outcome.general request goal.mvarId!)).isSome
  let keeping (places : List Nat) := { request with facts := places.toArray.map (request.facts[·]!) }
  let all := List.range request.facts.size
  let used := all.filter fun place => outcome.found.assertions.any (·.source? == some place)
  let mut kept := used
  unless ← replays (keeping used) do
    unless ← replays request do throwError "realcert: the goal is proved, but no replay of it can be offered"
    kept ← (all.removeAll used).foldlM (init := all) fun kept place =>
      return if ← replays (keeping (kept.erase place)) then kept.erase place else kept
  request.unfold.foldlM (init := keeping kept) fun needed definition => do
    let fewer := { needed with unfold := needed.unfold.erase definition }
    return if ← replays fewer then fewer else needed

def replayText (outcome : Outcome) (request : Request) : MetaM String := do
  let spellings : MetaM _ := return #[← spelling? outcome.numbers.type] ++ (← request.facts.mapM (·.spelling?))
  let hidden := (← spellings).any (·.isNone)
  let texts := (← if hidden then withExposedNames spellings else spellings).toList.map (·.getD "_")
  return s!"{if hidden then "expose_names\n" else ""}realcert_replay {asArgument texts.head!} only \
    [{", ".intercalate (texts.tail ++ request.unfold.toList.map (·.2))}]\n  \
    \"{"\n  ".intercalate outcome.found.proved.lines}\""

/-- As `realcert`, and suggests a proof that needs no executable, from only the facts that were used. -/
syntax (name := suggesting) "realcert?" (facts)? : tactic

def elabSuggesting (token : Syntax) : TacticM (MVarId × Array Name × Request) :=
  elabRequest (token[1].getOptional?.map (⟨·⟩))

@[tactic suggesting] def suggestReplay : Tactic := fun token => do
  let (goal, names, request) ← elabSuggesting token
  let outcome ← prove goal request
  goal.withContext do
    suggest token names (← replayText outcome (← request.needed outcome (← goal.getType)))
  replaceMainGoal []

end Realcert
