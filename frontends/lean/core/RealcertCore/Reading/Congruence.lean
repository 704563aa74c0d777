module
public import RealcertCore.Reading.Terms
public meta import RealcertCore.Reading.Numbers
public meta import Lean.Meta.AbstractMVars

/-! Opaque terms of one shape are equal if their arguments are. -/

public meta section

open Lean Meta

namespace Realcert

variable (numbers : Numbers) (equations : Array Expr)

mutual

/-- A proof of `a = b` from unknown proofs: that numbers are equal, or of one of the `equations`. -/
partial def equalParts (a b : Expr) : MetaM Expr := do
  if ← isSame a b then return ← mkEqRefl a
  let type ← inferType a
  guard (← isSame type (← inferType b))
  if ← numbers.embeds type then
    guard ((natural? a).isNone || (natural? b).isNone)
    return ← mkFreshExprMVar (← mkEq a b)
  for equation in equations do
    let some (_, left, right) := equation.eq? | continue
    if left == a && right == b then return ← mkFreshExprMVar equation
    if left == b && right == a then return ← mkEqSymm (← mkFreshExprMVar equation)
  equalApplications a b

partial def equalApplications (a b : Expr) : MetaM Expr := do
  let (.app f x, .app g y) := (a, b) | failure
  if ← isSame x y then mkCongrFun (← equalParts f g) x else mkCongr (← equalParts f g) (← equalParts x y)

end

/-- A proof of `x₁ = y₁ → … → a = b`, where the terms differ only in these parts. -/
def congruence? (a b : Expr) : MetaM (Option Expr) := withNewMCtxDepth do
  unless a.isApp && a.getAppNumArgs == b.getAppNumArgs do return none
  unless haveSameHead a b || !equations.isEmpty do return none
  try return (← abstractMVars (← mkExpectedTypeHint (← equalApplications numbers equations a b) (← mkEq a b))).expr
  catch _ => return none

end Realcert
