module
public meta import RealcertCore.Reading.Congruence
public meta import RealcertCore.Reading.Instances
public meta import RealcertCore.Reading.Normalise
public meta import RealcertCore.Reading.Translate
public meta import Lean.Meta.Tactic.Assumption

/-! Gathers the assertions for the solver: the given facts, what their atoms mean, and then rounds of
instances. Each has a proof, so nothing here is trusted. -/

public meta section

open Lean Meta

namespace Realcert

structure Origin where
  /-- The place of the given fact that it comes from. -/
  source? : Option Nat := none
  /-- The place of the opaque quantifier that it is an instance of, or has a witness for. -/
  quantifier? : Option Nat := none
  deriving Inhabited

structure Assertion extends Origin where
  formula : Formula
  /-- In normal form. -/
  statement : Expr
  proof : Expr
  /-- The solver uses it only where a counterexample violates it. -/
  optional : Bool
  deriving Inhabited

structure Problem where
  atoms : Atoms := {}
  goal : Formula := .app "true" []
  assertions : Array Assertion := #[]
  /-- The universal facts that the solver cannot read. -/
  universals : Array (General × Origin) := #[]
  /-- The propositions whose terms these are instantiated at. -/
  statements : Array Expr := #[]
  /-- The terms that there were before the first round. -/
  ownTerms : Array Expr := #[]
  /-- Each with its source. -/
  witnesses : Array (Expr × Option Nat) := #[]
  /-- The instances so far, before they were normalised. -/
  seen : ExprSet := {}
  /-- The opaque quantifiers, with the truth values whose consequences have been drawn. -/
  opened : Std.HashSet (Nat × Bool) := {}
  /-- The atoms whose value follows from those of others. -/
  defined : Std.HashSet Nat := {}
  /-- How many atoms there were before the first round. -/
  ownAtoms := 0
  rounds := 0

structure Reader where
  scope : Scope
  normalise : Normaliser

abbrev ReadM := ReaderT Reader (StateRefT Problem MetaM)

def Problem.term (problem : Problem) (place : Nat) : Expr := problem.atoms.all[place]!.term

/-- A proof of `∀ xs, p xs → ∃ xs, p xs`, where `prove` finishes one of the whole statement. -/
partial def existsIntroduction (e : Expr) (prove : Expr → MetaM Expr := pure) : MetaM Expr := do
  let_expr Exists type p := e | withLocalDeclD `h e fun h => do mkLambdaFVars #[h] (← prove h)
  withLocalDeclD `x type fun x => do
    mkLambdaFVars #[x] <| ← existsIntroduction (p.beta #[x]) fun h => do
      prove (← mkAppOptM ``Exists.intro #[type, p, x, h])

/-- A universal fact that says when a `∀` is true, or an `∃` is false. -/
def universalOf (e : Expr) : MetaM Expr := do
  unless e.isForall do return ← existsIntroduction e
  withLocalDeclD `h e fun h => forallTelescope e fun xs _ => mkLambdaFVars (xs.push h) (mkAppN h xs)

/-- A witness and the fact about it, for an `∃` that is true or a `∀` that is false. -/
def witnessOf? (numbers : Numbers) (e : Expr) (proof? : Option Expr) : MetaM (Option (Expr × Expr)) := do
  let (spec, type, p) := match e with
    | .forallE x type body _ => (``witness_decides, type, Expr.lam x type body .default)
    | _ => (``witness_spec, e.appFn!.appArg!, e.appArg!)
  let evidence? ← match proof? with
    | some h => some <$> mkAppM ``Exists.nonempty #[h]
    | none => do (← findLocalDeclWithType? type).mapM fun x => mkAppM ``Nonempty.intro #[.fvar x]
  let some nonempty := (← numbers.nonempty? type) <|> evidence? | return none
  let fact ← mkAppOptM spec #[type, nonempty, p]
  let property := if e.isForall then p.updateLambdaE! type (mkNot p.bindingBody!) else p
  return (← mkAppOptM ``witness #[type, nonempty, property], fact)

mutual

/-- Reads a proposition in normal form that is to have the value `wanted`, and asserts what its
atoms mean. -/
partial def readFormula (statement : Expr) (wanted optional : Bool) (proof? : Option Expr := none)
    (origin : Origin := {}) : ReadM Formula := do
  let before := (← get).atoms
  let (formula, atoms) ← (← read).scope.translate statement before
  modify fun s => { s with atoms, statements := s.statements.push statement }
  for place in before.all.size...atoms.all.size do define place optional
  for (place, value) in formula.signedAtoms wanted do
    unless origin.quantifier? == some place do
      openQuantifier place value (proof?.filter fun _ => formula == .atom place) origin.source?
  return formula

partial def assert (proof : Expr) (optional : Bool) (origin : Origin := {}) : ReadM Unit := do
  let (proof, statement) ← (← read).normalise.fact proof
  let formula ← readFormula statement true optional proof origin
  unless (← get).assertions.any (·.formula == formula) do
    modify fun s => { s with assertions := s.assertions.push { origin with formula, statement, proof, optional } }

partial def define (place : Nat) (optional : Bool) : ReadM Unit := do
  let numbers := (← read).scope.numbers
  let atom := (← get).term place
  let term := withoutCast atom
  if atom.isAppOf ``ofNatural then assert (.app (numbers.theorem ``ofNatural_nonneg) term) optional
  if atom.isAppOf `NNReal.toReal then assert (.app (mkConst `NNReal.coe_nonneg) term) optional
  if let .fvar x := term then
    if let some value ← x.getValue? then
      assert (mkExpectedPropHint (← mkEqRefl term) (← mkEq term value)) true
  unless term.isApp do return
  for name in ← labelled `realcert_definition do
    -- Most atoms have no definition, and this finds that quickly.
    unless term.getAppFn.constName?.any (← getConstVal name).type.getUsedConstants.contains do continue
    let targets := { numbers, terms := #[term], narrow := true, limit := 1 }
    for proof in ← (← General.ofConstant name).instances targets do
      unless (← inferType proof).isForall do modify fun s => { s with defined := s.defined.insert place }
      assert proof optional

/-- With a proof of the quantified formula, the facts about it need no such hypothesis. -/
partial def openQuantifier (place : Nat) (value : Bool) (proof? : Option Expr) (source? : Option Nat) :
    ReadM Unit := do
  let e := (← get).term place
  if !isQuantifier e || (← get).opened.contains (place, value) then return
  modify fun s => { s with opened := s.opened.insert (place, value) }
  let origin := { source?, quantifier? := place }
  if e.isForall == value then
    let proof ← proof?.getDM (universalOf e)
    modify fun s => { s with universals := s.universals.push ({ proof }, origin) }
  else if let some (witness, fact) ← witnessOf? (← read).scope.numbers e proof? then
    modify fun s => { s with witnesses := s.witnesses.push (witness, source?) }
    assert fact true origin

end

/-- Reads the goal, which is in normal form, and the facts. -/
def readProblem (goal : Expr) (facts : Array General) : ReadM Unit := do
  let formula ← readFormula goal false false
  modify ({ · with goal := formula })
  for fact in facts, source in 0...facts.size do
    -- A general theorem that the solver can read tells it nothing, and would slow it down.
    let optional := !fact.proof.hasFVar && (← inferType fact.proof).isForall
    if fact.levels.isEmpty then assert fact.proof optional { source? := source }
    else
      let (proof, _) ← (← read).normalise.fact fact.proof
      modify fun s => { s with universals := s.universals.push ({ fact with proof }, { source? := source }) }
  modify fun s => { s with ownAtoms := s.atoms.all.size }

/-- The atoms that are not variables, without their casts. -/
def Problem.opaqueTerms (problem : Problem) : Array Expr :=
  (problem.atoms.all.map (withoutCast ·.term)).filter fun e => !e.isFVar && !isQuantifier e

def congruences (limit : Nat) : ReadM (Array Expr) := do
  let problem ← get
  let terms := problem.opaqueTerms.filter (!·.isAppOf ``witness)
  let numbers := (← read).scope.numbers
  let equations ← (terms ++ problem.statements).filterM fun e =>
    pure e.isEq <&&> notM (numbers.embeds (e.getArg! 0))
  let mut found := #[]
  for j in 0...terms.size do
    for i in 0...j do
      if found.size ≥ limit then return found
      if let some proof ← congruence? numbers equations terms[i]! terms[j]! then
        unless problem.seen.contains (← inferType proof) do found := found.push proof
  return found

/-- Takes from each list in turn, so that no fact crowds out the others. -/
def assertSome (lists : Array (Array Expr × Origin)) (limit : Nat) : ReadM Unit := do
  let longest := lists.foldl (max · ·.1.size) 0
  let turns := (Array.range longest).flatMap fun i => lists.filterMap fun (proofs, origin) =>
    proofs[i]?.map (·, origin)
  for (proof, origin) in turns.take limit do
    let statement ← inferType proof
    modify fun s => { s with seen := s.seen.insert statement }
    assert proof true origin

def givenInstances (targets : Targets) : ReadM (Array (Array Expr × Origin)) := do
  if (← get).universals.isEmpty then return #[]
  let (plain, compound) := (← subterms (← get).statements).partition isOpaque
  let terms := plain ++ compound
  if (← get).rounds == 0 then modify ({ · with ownTerms := terms })
  let { universals, ownTerms, witnesses, seen, rounds, .. } ← get
  universals.mapM fun (fact, origin) => do
    -- At its own witnesses, a fact such as `∀ ε, ∃ δ, …` would only multiply.
    let values := ownTerms ++ (witnesses.filter (·.2 != origin.source?)).map (·.1)
    return (← fact.instances { targets with terms, values, loose := rounds > 0, seen }, origin)

/-- One round: instances of the given facts, then of the standing ones, then congruences. Each kind
sees the terms that the one before has brought. -/
def instantiate : ReadM Unit := do
  let limit := realcert.instances.get (← getOptions)
  let targets : Targets := { numbers := (← read).scope.numbers, terms := #[], limit }
  assertSome (← givenInstances targets) limit
  let terms := (← get).opaqueTerms
  unless terms.isEmpty do
    let targets := { targets with terms, narrow := true, seen := (← get).seen }
    let standing ← (← labelled `realcert_fact).mapM fun name =>
      return (← (← General.ofConstant name).instances targets, {})
    assertSome standing limit
    assertSome #[(← congruences limit, {})] limit
  modify fun s => { s with rounds := s.rounds + 1 }

/-- Whether further rounds, within `realcert.depth`, have given another assertion. -/
partial def deepen : ReadM Bool := do
  let before ← get
  if before.rounds ≥ realcert.depth.get (← getOptions) then return false
  instantiate
  if (← get).assertions.size > before.assertions.size then return true else deepen

/-- Leaves out each opaque proposition that nothing else speaks of. -/
def Problem.relevant (problem : Problem) : Array Assertion :=
  let uses := (problem.assertions.map (·.formula)).push problem.goal |>.flatMap (·.atoms)
  problem.assertions.filter fun assertion => assertion.formula.literal?.all (uses.count · > 1)

/-- Asserts the relevant facts, and then the negation of the goal. -/
def Problem.script (problem : Problem) : String :=
  problem.atoms.script <|
    (problem.relevant.map fun a => (a.formula, a.optional)).push (.app "not" [problem.goal], false)

end Realcert
