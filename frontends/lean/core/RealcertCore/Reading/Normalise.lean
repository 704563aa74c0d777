module
public import RealcertCore.Reading.Powers
public import RealcertCore.Reading.Terms
public meta import RealcertCore.Reading.Numbers
public meta import Lean.Meta.Tactic.Simp.Main

/-! Rewrites a proposition to the notation that `translate` reads. -/

public meta section

open Lean Meta

namespace Realcert

abbrev Normaliser := Expr → MetaM Simp.Result

def rulesOf (name : Name) : MetaM SimpTheorems := do
  let some rules ← getSimpExtension? name | throwError "realcert: there is no attribute `{name}`"
  rules.getTheorems

/-- Those that turn a comparison of naturals, integers or rationals into one in the field. -/
def Numbers.addComparisons (numbers : Numbers) (rules : SimpTheorems) : MetaM SimpTheorems := do
  let mut rules := rules
  for embedding in [``embeds_nat, ``embeds_int] ++ if numbers.isRat then [] else [``embeds_rat] do
    for relation in [``Embeds.le, ``Embeds.lt, ``Embeds.eq, ``Embeds.ne] do
      rules ← rules.add (.other (embedding ++ relation)) #[] (← mkAppM relation #[numbers.theorem embedding])
  return rules

/-- Proves the conditions that are about the form of a term. -/
def dischargeForm : Simp.Discharge := fun condition => do
  let condition ← instantiateMVars condition
  let isNumeral (e : Expr) := (natural? e).isSome || e.isAppOf ``numeral
  let holds := match_expr condition with
    | IsNumeral _ e => isNumeral e
    | IsSymbolic _ e => !isNumeral e
    | _ => false
  return if holds then some (mkExpectedPropHint (mkConst ``True.intro) condition) else none

/-- A closed exponent with a greater value stays opaque. -/
def largestExponent : Nat := 1000

def evaluateExponent : Simp.Simproc := fun e => do
  let_expr HPow.hPow _ β _ _ _ n := e | return .continue
  unless β.isConstOf ``Nat && (natural? n).isNone do return .continue
  let some value := (← (evalNat n).run).filter (· ≤ largestExponent) | return .continue
  return .visit { expr := .app e.appFn! (mkNatLit value) }

/-- A local definition of an element of a field stays: its equation is used only if it is needed. -/
def unfoldLocal : Simp.Simproc := fun e => do
  let .fvar x := e.getAppFn | return .continue
  let some value ← x.getValue? | return .continue
  if (← Numbers.of? (← x.getType)).isSome then return .continue
  return .visit { expr := (← instantiateMVars value).beta e.getAppArgs }

/-- Whether `simp` may reduce or unfold it without a rule. -/
def mayReduce (e : Expr) : SimpM Bool := do
  match e.getAppFn with
  | .fvar _ => return false
  | .const name _ =>
    return (← Simp.getContext).isDeclToUnfold name || (← isMatcher name) ||
      (← getProjectionFnInfo? name).any (!·.fromClass)
  | _ => return true

/-- Leaves the arguments of an opaque term as the user has them, unless rewriting them lets a rule
apply to the whole. -/
def stopAtOpaque (rewrite : Simp.Simproc) : Simp.Simproc := fun e => do
  if isOperation e || (← mayReduce e) then return .continue
  if let .visit r ← rewrite e then return .visit r
  unless e.isAppOf ``witness do
    let inside ← Simp.simpStep e
    if inside.expr != e then
      if let .visit r ← rewrite inside.expr then return .visit (← inside.mkEqTrans r)
  return .done { expr := e }

/-- With `casts?`, it reads other numbers in that field. With `deep`, it also rewrites within opaque
terms, and leaves local definitions alone. -/
def Normaliser.new (casts? : Option Numbers := none) (unfold : Array Name := #[]) (deep := false) :
    MetaM Normaliser := do
  let mut rules := #[← unfold.foldlM (·.addDeclToUnfold ·) (← rulesOf `realcert_norm)]
  if let some numbers := casts? then
    rules := rules.push (← numbers.addComparisons (← rulesOf `realcert_cast))
  let context ← Simp.mkContext { maxSteps := 10 ^ 7 } rules (← getSimpCongrTheorems)
  let procedures ← (← Simp.getSimprocExtension? `realcert_norm).toArray.mapM (·.getSimprocs)
  let usual := Simp.mkMethods procedures dischargeForm true
  let rewrite := Simp.rewritePost >> Simp.userPostSimprocs procedures
  let pre := evaluateExponent >> usual.pre
  let methods := { usual with pre := if deep then pre else pre >> unfoldLocal >> stopAtOpaque rewrite }
  return fun e => return (← Simp.main (← instantiateMVars e) context (methods := methods)).1

/-- A proof of the normal form of what it proves, and that form. -/
def Normaliser.fact (normalise : Normaliser) (proof : Expr) : MetaM (Expr × Expr) := do
  let normal ← normalise (← inferType proof)
  return (mkExpectedPropHint (← normal.mkEqMP proof) normal.expr, normal.expr)

end Realcert
