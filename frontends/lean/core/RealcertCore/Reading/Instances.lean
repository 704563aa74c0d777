module
public import RealcertCore.Reading.Terms
public meta import RealcertCore.Reading.Numbers
public meta import Lean.Meta.AbstractMVars

/-! Instantiates a universal fact at the terms of a goal.

Its triggers are its opaque terms that have a variable. Each way to match triggers against terms, so
that all their variables get values, gives an instance. A variable in no trigger stays quantified if
the solver may be able to read that, and otherwise takes each value of its type. -/

public meta section

open Lean Meta

namespace Realcert

/-- A proof, for any values of these universes. -/
structure General where
  levels : List Name := []
  proof : Expr
  deriving Inhabited

def General.ofConstant (name : Name) : MetaM General := do
  let levels := (← getConstVal name).levelParams
  return { levels, proof := mkConst name (levels.map .param) }

/-- What triggers are matched against. -/
structure Targets where
  numbers : Numbers
  terms : Array Expr
  /-- For a variable that is in no trigger. -/
  values : Array Expr := #[]
  /-- Use only triggers that have every variable, if there are such. -/
  narrow := false
  /-- Let numeric arguments differ, and solve those such as `k + 1` for their variable. -/
  loose := false
  /-- The most instances of one fact. -/
  limit : Nat
  /-- The statements of those that are not wanted again. -/
  seen : ExprSet := {}

/-- Gives the unknowns of `pattern` values at which it may equal the number `term`. -/
partial def solveFor (pattern term : Expr) : MetaM Bool := do
  let pattern ← instantiateMVars pattern
  if !pattern.hasExprMVar || (← isDefEq pattern term) then return true
  let undo (a b : Expr) (inverse : Name) (commutes : Bool) : MetaM Bool := do
    if !b.hasExprMVar then solveFor a (← mkAppM inverse #[term, b])
    else if commutes && !a.hasExprMVar then solveFor b (← mkAppM inverse #[term, a])
    else return false
  match_expr pattern with
  | HAdd.hAdd _ _ _ _ a b => undo a b ``HSub.hSub true
  | HSub.hSub _ _ _ _ a b => undo a b ``HAdd.hAdd false
  | HMul.hMul _ _ _ _ a b => undo a b ``HDiv.hDiv true
  | HDiv.hDiv _ _ _ _ a b => undo a b ``HMul.hMul false
  | Neg.neg _ _ a => solveFor a (← mkAppM ``Neg.neg #[term])
  | Nat.succ a => solveFor a (mkNatSub term (mkNatLit 1))
  | _ => return false

def Targets.matches (targets : Targets) (trigger term : Expr) : MetaM Bool := withReducibleAndInstances do
  if ← isDefEq trigger term then return true
  unless targets.loose && (← isDefEq trigger.getAppFn term.getAppFn) do return false
  (trigger.getAppArgs.zip term.getAppArgs).allM fun (pattern, argument) =>
    isDefEq pattern argument <||> do
      targets.numbers.embeds (← inferType argument) <&&> (solveFor pattern argument <|> pure false)

/-- The search for the instances of one fact. -/
structure Search extends Targets where
  /-- For the variables and the hypotheses of the fact. -/
  unknowns : Array Expr
  /-- The fact at these. -/
  proof : Expr

abbrev SearchM := ReaderT Search (StateRefT (Array Expr × ExprSet) MetaM)

/-- Those that have no value yet, but for instances. -/
def unknownsOf (e : Expr) : SearchM (Array Expr) := do
  let e ← instantiateMVars e
  (← read).unknowns.filterM fun x => pure (x.occurs e) <&&> return (← isClass? (← inferType x)).isNone

/-- Tries one way to go on, unless there are enough instances. -/
def branch (step : MetaM Bool) (rest : SearchM Unit) : SearchM Unit := do
  if (← get).1.size ≥ (← read).limit then return
  Core.checkSystem "realcert"
  let saved ← getMCtx
  if ← step then rest
  setMCtx saved

def record : SearchM Unit := do
  let result ← abstractMVars (← read).proof
  let statement ← inferType result.expr
  if result.paramNames.isEmpty && !(← get).2.contains statement then
    modify fun (found, seen) => (found.push result.expr, seen.insert statement)

/-- Deals with the unknowns that no trigger has. Unless there is `progress`, one must get a value. -/
def complete (progress : Bool) : List Expr → SearchM Unit
  | [] => if progress then record else return
  | x :: rest => do
    let search ← read
    if ← x.mvarId!.isAssigned then return ← complete progress rest
    let type ← instantiateMVars (← inferType x)
    let among (values : Array Expr) : SearchM Unit := values.forM fun value =>
      branch (withReducible (do isDefEq type (← inferType value)) <&&> isDefEq x value) (complete true rest)
    if (← isClass? type).isSome then
      if let .some inst ← trySynthInstance type then among #[inst]
    else if (← isProp type) || type.isProp || progress && (← search.numbers.isType type) then
      complete progress rest
    else if type.isSort then among #[search.numbers.type]
    else
      let small ← if ← search.numbers.embeds type then #[0, 1].mapM (mkNumeral type ·) else pure #[]
      among (search.values ++ small)

def matchTriggers (progress : Bool) : List Expr → SearchM Unit
  | [] => do complete progress (← read).unknowns.toList
  | trigger :: rest => do
    let search ← read
    let open_ ← unknownsOf trigger
    unless open_.isEmpty do
      let trigger ← instantiateMVars trigger
      for term in search.terms do
        if haveSameHead trigger term then
          branch (search.matches trigger term) (matchTriggers true rest)
    if open_.all fun x => rest.any (x.occurs ·) then matchTriggers progress rest

/-- Those with the most variables come first. -/
def triggersOf (statement : Expr) : SearchM (List Expr) := do
  let { unknowns, narrow, .. } ← read
  let plain ← unknowns.filterM fun x => return (← isClass? (← inferType x)).isNone
  let (hypotheses, variables) ← plain.toList.partitionM (isProof ·)
  let parts ← subterms (#[statement] ++ (← hypotheses.toArray.mapM (inferType ·)))
  let weight (e : Expr) := variables.countP (·.occurs e)
  let triggers := parts.toList.filter fun e => e.isApp && !e.getAppFn.isMVar && isOpaque e && weight e > 0
  let whole := triggers.filter (weight · == variables.length)
  return if narrow && !whole.isEmpty then whole else triggers.mergeSort (weight · ≥ weight ·)

def General.instances (fact : General) (targets : Targets) : MetaM (Array Expr) := withNewMCtxDepth do
  let proof := fact.proof.instantiateLevelParams fact.levels (← mkFreshLevelMVars fact.levels.length)
  let (unknowns, _, statement) ← forallMetaTelescope (← inferType proof)
  unless ← unknowns.anyM (notM <| isProof ·) do
    -- A fact about constants is wanted where one of them is.
    let whole ← inferType proof
    return if !targets.seen.contains whole && targets.terms.any (·.occurs whole) then #[proof] else #[]
  let search : SearchM Unit := do matchTriggers false (← triggersOf statement)
  return (← (search { targets with unknowns, proof := mkAppN proof unknowns }).run (#[], targets.seen)).2.1

end Realcert
