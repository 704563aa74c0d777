module
public import RealcertCore.Reading.Casts
public meta import Lean.Meta.AppBuilder

/-! Tells the terms that realcert reads from those that are opaque, by their form. -/

public section

namespace Realcert

universe u

/-- Something with the property, if there is such a thing. -/
noncomputable def witness {α : Sort u} [Nonempty α] (p : α → Prop) : α := Classical.epsilon p

theorem witness_spec {α : Sort u} [Nonempty α] (p : α → Prop) : Exists p → p (witness p) :=
  Classical.epsilon_spec

theorem witness_decides {α : Sort u} [Nonempty α] (p : α → Prop) (h : p (witness (¬p ·))) (x : α) : p x :=
  Classical.byContradiction fun fails => witness_spec (¬p ·) ⟨x, fails⟩ h

meta section

open Lean Meta

def natural? (n : Expr) : Option Nat := n.rawNatLit? <|> n.nat?

def hasHeadAmong (names : List Name) (e : Expr) : Bool := e.getAppFn.constName?.any names.contains

/-- The casts of normal forms. The last is Mathlib's. -/
def isCast (e : Expr) : Bool := e.isApp && hasHeadAmong [``ofNatural, ``ofInt, ``ofRat, `NNReal.toReal] e

def withoutCast (e : Expr) : Expr := if isCast e then e.appArg! else e

/-- Whether it has the form of a connective, a comparison, an operation of a field or a cast. -/
def isOperation (e : Expr) : Bool :=
  e.isForall || e.isLambda || isCast e || hasHeadAmong
    [``HAdd.hAdd, ``HMul.hMul, ``OfNat.ofNat, ``HSub.hSub, ``HPow.hPow, ``HDiv.hDiv, ``Neg.neg, ``numeral,
     ``LT.lt, ``LE.le, ``GT.gt, ``GE.ge, ``Eq, ``Ne, ``Not, ``And, ``Or, ``Iff, ``Exists, ``True, ``False,
     ``lesser, ``greater, ``absolute, ``squareRoot, ``choice] e

def isOpaque (e : Expr) : Bool :=
  match_expr e with
  | HPow.hPow _ β _ _ _ n => !β.isConstOf ``Nat || (natural? n).isNone
  | HDiv.hDiv α _ _ _ _ _ => α.isConstOf ``Nat || α.isConstOf ``Int
  | _ => !isOperation e

def isQuantifier (e : Expr) : Bool := e.isForall || e.isAppOf ``Exists

/-- Whether it can have any value of its type. -/
partial def isVariable (e : Expr) : Bool :=
  e.isFVar || (e.isAppOfArity ``Prod.fst 3 || e.isAppOfArity ``Prod.snd 3) && isVariable e.appArg!

/-- The terms and their explicit arguments, to any depth, but for those with a bound variable. -/
partial def subterms (terms : Array Expr) : MetaM (Array Expr) :=
  return (← (terms.forM visit).run (#[], {})).2.1
where
  visit (e : Expr) : StateRefT (Array Expr × ExprSet) MetaM Unit := do
    let e := e.consumeMData
    if (← get).2.contains e then return
    modify fun (found, seen) => (if e.hasLooseBVars then found else found.push e, seen.insert e)
    match e with
    | .forallE _ type body _ => visit type; visit body
    | .lam _ _ body _ => visit body
    | .proj _ _ whole => visit whole
    | .app .. =>
      if hasHeadAmong [``witness, ``OfNat.ofNat, ``numeral] e then return
      let head := e.getAppFn
      let parameters ← if head.hasLooseBVars then pure #[] else (·.paramInfo) <$> getFunInfo head
      for argument in e.getAppArgs, i in 0...e.getAppNumArgs do
        if parameters[i]?.all fun p => p.isExplicit && !p.isProp then visit argument
    | _ => return

def haveSameHead (a b : Expr) : Bool :=
  a.getAppNumArgs == b.getAppNumArgs &&
    (a.getAppFn == b.getAppFn || a.getAppFn.constName?.any b.isAppOf)

/-- How atoms are compared. -/
def isSame (a b : Expr) : MetaM Bool := withNewMCtxDepth <| withReducibleAndInstances <| isDefEq a b

end

end Realcert
