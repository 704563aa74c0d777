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

end Realcert
