module
public import RealcertCore.Field
public meta import Lean.Meta.AppBuilder
public meta import Lean.Util.ForEachExpr

/-! Finds the ordered fields that a goal is about. -/

public meta section

open Lean Meta

namespace Realcert

/-- An ordered field. -/
structure Numbers where
  type : Expr
  level : Level
  /-- Its `OrderedField`. -/
  bundle : Expr
  /-- Its `LeastUpperBounds`. -/
  complete? : Option Expr

def Numbers.of? (type : Expr) : MetaM (Option Numbers) := OptionT.run do
  let .succ level ← instantiateLevelMVars (← getLevel type) <&> Level.normalize | failure
  let mut bundle := mkApp (mkConst ``OrderedField.mk [level]) type
  while true do
    let .forallE _ wanted _ _ ← inferType bundle | break
    bundle := .app bundle (← OptionT.mk (synthInstance? wanted))
  let bounds := mkApp2 (mkConst ``LeastUpperBounds [level]) type (bundle.getArg! 2)
  return { type, level, bundle, complete? := ← OptionT.lift (synthInstance? bounds) }

def Numbers.isRat (numbers : Numbers) : Bool := numbers.type.isConstOf ``Rat

/-- A theorem that starts with the arguments of `OrderedField.mk`, in this field. -/
def Numbers.theorem (numbers : Numbers) (name : Name) : Expr :=
  mkAppN (mkConst name [numbers.level]) numbers.bundle.getAppArgs

def Numbers.isType (numbers : Numbers) (type : Expr) : MetaM Bool :=
  withNewMCtxDepth <| withReducible <| isDefEq type numbers.type

/-- Whether the type is the field, or one that is cast into it. The last of those is Mathlib's. -/
def Numbers.embeds (numbers : Numbers) (type : Expr) : MetaM Bool := do
  pure ([``Nat, ``Int, ``Rat, `NNReal].any type.cleanupAnnotations.isConstOf) <||> numbers.isType type

/-- A proof of `Nonempty type`. The field has no such instance without Mathlib. -/
def Numbers.nonempty? (numbers : Numbers) (type : Expr) : MetaM (Option Expr) := do
  let own ← mkAppM ``Nonempty.intro #[← mkNumeral numbers.type 0]
  withLocalDeclD `own (← inferType own) fun h => do
    let .some proof ← trySynthInstance (← mkAppM ``Nonempty #[type]) | return none
    return proof.replaceFVar h own

/-- Those in which the propositions compare or quantify, in the order of their first use. -/
def Numbers.among (propositions : Array Expr) : MetaM (Array Numbers) := do
  let types ← IO.mkRef (#[] : Array Expr)
  for p in propositions do
    p.forEach fun e => do
      let .app (.const head _) type := e | return
      unless [``LT.lt, ``LE.le, ``GT.gt, ``GE.ge, ``Eq, ``Ne, ``Exists].contains head do return
      let type := type.cleanupAnnotations
      unless type.hasLooseBVars || (← types.get).contains type do types.modify (·.push type)
  (← types.get).filterMapM Numbers.of?

/-- Mathlib's `ℝ` if it is imported, and otherwise `Rat`. -/
def Numbers.usual : MetaM (Array Numbers) := do
  if (← getEnv).contains `Realcert.instCompleteFieldReal then return (← Numbers.of? (mkConst `Real)).toArray
  return (← Numbers.of? (mkConst ``Rat)).toArray

/-- The fields to try. Rationals are cast into any other, unless a quantifier is about them. -/
def Numbers.candidates (propositions : Array Expr) : MetaM (Array Numbers) := do
  let fields ← Numbers.among propositions
  let others := fields.filter (!·.isRat)
  let bindsRat (e : Expr) := e.isBinding && e.bindingDomain!.cleanupAnnotations.isConstOf ``Rat
  let usual ← if others.isEmpty then Numbers.usual else pure #[]
  if others.size < fields.size && propositions.any fun p => (p.find? bindsRat).isSome then
    return fields ++ usual.filter (!·.isRat)
  return others ++ usual

/-- Tries each field, and reports the failure of the first. -/
def inSomeField {α : Type} (fields : Array Numbers) (attempt : Numbers → MetaM α) : MetaM α := do
  let mut first : Option Exception := none
  for numbers in fields do
    try return ← commitIfNoEx (attempt numbers) catch error => first := first <|> error
  throw (first.getD (.error (← getRef) "realcert: the goal has no ordered field"))

end Realcert
