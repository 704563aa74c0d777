module
public meta import RealcertCore.Tactic.Ask

/-! The tactic `realcert_replay`, which proves a goal by steps that stand in the file. -/

public meta section

open Lean Meta Elab Tactic

namespace Realcert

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

/-- The instance of the theorem whose first hypotheses these proofs are, and which then proves the claim. -/
def applyTo (general : Expr) (proofs : Array Expr) (claim : Expr) : MetaM Expr := do
  let (general, first) ← withUnknowns general
  let (general, later) ← withUnknowns (← specialise general proofs none)
  let proof ← specialise general #[] claim
  (first ++ later).forM settle
  instantiateMVars proof

/-- The hypotheses and the conclusion of a theorem, with its variables as atoms. -/
def patternsOf (numbers : Numbers) (general : Expr) : MetaM (List Formula × Formula) := do
  forallTelescope (← inferType general) fun xs conclusion => do
    let read (e : Expr) : StateT Atoms MetaM Formula := .mk (Scope.translate { numbers } e ·)
    let pattern (e : Expr) : StateT Atoms MetaM Formula := do
      let_expr IsInteger _ _ x := e | read e
      return .app "is_int" [← read x]
    let hypotheses ← (← xs.filterM isProof).toList.mapM inferType
    StateT.run' (return (← hypotheses.mapM pattern, ← pattern conclusion)) {}

/-- A proof for each pattern, by its place, such that the atoms have the same values in all. -/
def chooseFacts (facts : Array (Formula × Expr)) (values : List (Nat × Formula)) :
    List (Formula × Nat) → OptionT MetaM (List (Nat × Expr))
  | [] => return []
  | (pattern, place) :: rest => facts.firstM fun (formula, proof) => do
    let some values := pattern.matching formula values | failure
    Core.checkSystem "realcert"
    return (place, proof) :: (← chooseFacts facts values rest)

/-- Reads the goal as `realcert` does, and finds the theorem's hypotheses among the assertions. They are
found by their form, so it does not matter if a later release asserts more, or in another order. -/
def replayUsing (numbers : Numbers) (general : Expr) (request : Request) (goal : MVarId) : MetaM Unit :=
  request.read { numbers } goal fun goal _ => do
    let (hypotheses, conclusion) ← patternsOf numbers general
    -- A large pattern has few matches, and settles many atoms.
    let patterns := hypotheses.zipIdx.mergeSort (·.1.parts.size ≥ ·.1.parts.size)
    let some values := conclusion.matching (← get).goal []
      | throwError "realcert: the steps are about{indentExpr (← inferType general)}\nand not about this goal"
    repeat
      let problem ← get
      let integers := problem.atoms.all.zipIdx.filterMap fun (atom, place) =>
        atom.integer?.map (.app "is_int" [.atom place], ·)
      let facts := problem.assertions.map (fun a => (a.formula, a.proof)) ++ integers
      if let some chosen ← (chooseFacts facts values patterns).run then
        let proofs := (chosen.mergeSort (·.1 ≤ ·.1)).toArray.map (·.2)
        return ← goal.assign (← applyTo general proofs (← goal.getType))
      unless ← deepen do
        throwError "realcert: the steps are about{indentExpr (← inferType general)}\n\
          and these facts do not give its hypotheses"

def elabField (field : Lean.Term) : TacticM Numbers := do
  let some numbers ← Numbers.of? (← elabTerm field none)
    | throwErrorAt field "realcert: this is not an ordered field"
  return numbers

/-- `realcert_replay R [h₁, h₂] "steps"` proves a goal about the field `R` from exactly these
hypotheses, by steps that `realcert export` has written. It does not need the executable. -/
elab "realcert_replay " field:term:max " [" facts:term,* "] " steps:str : tactic => withMainContext do
  let numbers ← elabField field
  let normalise ← Normaliser.new (deep := true)
  let proofs ← facts.getElems.mapM fun fact => return (← normalise.fact (← elabTerm fact none)).1
  liftMetaFinishingTactic fun goal => do
    let (goal, _) ← introduce goal (hypotheses := false)
    goal.withContext do
      let normal ← normalise (← goal.getType)
      goal.assign (← normal.mkEqMPR (← applyTo (← replay numbers steps.getString) proofs normal.expr))

/-- `realcert_replay R only [h₁, h₂] "steps"` proves what `realcert only [h₁, h₂]` does, by steps that
`realcert?` has written. It does not need the executable. -/
elab "realcert_replay " field:term:max &" only" " [" terms:term,* "] " steps:str : tactic => withMainContext do
  let numbers ← elabField field
  let (goal, _, request) ← elabRequest (some (← `(facts| only [$terms,*])))
  replayUsing numbers (← replay numbers steps.getString) request goal
  replaceMainGoal []

end Realcert
