module
public meta import RealcertCore.Tactic.Request

/-! Explains a counterexample to what was read. It refutes the goal only if that was everything. -/

public meta section

open Lean Meta

namespace Realcert

/-- Undoes what normalising did to the notation, where the user's instances allow. -/
def shown (e : Expr) : MetaM Expr := transform (withoutCast e) (post := fun e => do
  let usual : MetaM Expr := match_expr e with
    | ofNatural type _ n => mkAppOptM ``Nat.cast #[type, none, n]
    | ofInt type _ z => mkAppOptM ``Int.cast #[type, none, z]
    | ofRat type _ q => mkAppOptM `Rat.cast #[type, none, q]
    | numeral type _ n => mkNumeral type ((natural? n).getD 0)
    | lesser _ _ a b => mkAppM ``Min.min #[a, b]
    | greater _ _ a b => mkAppM ``Max.max #[a, b]
    | absolute _ _ _ a => mkAppM `abs #[a]
    | squareRoot _ _ _ a => mkAppM `Real.sqrt #[a]
    | choice type p a b => mkAppOptM ``ite #[type, p, mkApp (mkConst ``Classical.propDecidable) p, a, b]
    | _ => pure e
  return .done (← usual <|> pure e))

/-- Whether a local declaration can exclude no values of the variables. -/
def isHarmless (numbers : Numbers) (declaration : LocalDecl) : MetaM Bool := do
  let type ← instantiateMVars declaration.type
  if declaration.isImplementationDetail || type.isSort || type.isAppOf ``CompleteField then return true
  if (numbers.complete?.toList ++ [numbers.bundle]).any (·.containsFVar declaration.fvarId) then return true
  if ← isProp type then return false
  if declaration.isLet || type.isFVar then return true
  return (← numbers.nonempty? type).isSome

def mention (declaration : LocalDecl) : MetaM MessageData := do
  if declaration.userName.hasMacroScopes then return m!"‹{declaration.type}›"
  if ← isProp declaration.type then return declaration.toExpr
  return m!"({declaration.toExpr} : {declaration.type})"

/-- The local declarations that were not read, and those that were read only in instances. -/
def Problem.unread (problem : Problem) (numbers : Numbers) (given : Array Given) :
    MetaM (Array MessageData × Array MessageData) := do
  let relevant := problem.relevant
  let mut (ignored, partly) := (#[], #[])
  for declaration in ← getLCtx do
    if ← isHarmless numbers declaration then continue
    let some source := given.findIdx? (·.proof == declaration.toExpr)
      | ignored := ignored.push (← mention declaration); continue
    let isOwn (assertion : Assertion) := assertion.source? == some source
    if problem.universals.any (·.2.source? == some source) && relevant.any (fun a => isOwn a && a.optional) then
      partly := partly.push (← mention declaration)
    else if problem.assertions.any isOwn && !relevant.any isOwn then
      ignored := ignored.push (← mention declaration)
  return (ignored, partly)

/-- The type of numbers for which values among the reals may prove nothing. -/
def Problem.takenForReals? (problem : Problem) (numbers : Numbers) (values : List (Nat × String)) : Option Expr :=
  let irrational := values.filter (·.2.startsWith "root")
  let parts := ((problem.relevant.map (·.formula)).push problem.goal).flatMap (·.parts)
  let needsReals := !irrational.isEmpty || parts.any (· matches .binder .. | .app "sqrt" _)
  if numbers.complete?.isNone && needsReals then numbers.type
  else if irrational.any fun (place, _) => (problem.term place).isAppOf ``ofRat then mkConst ``Rat
  else none

def headed (heading : String) (items : Array MessageData) : MessageData :=
  if items.isEmpty then "" else m!"\n{heading}: {MessageData.joinSep items.toList ", "}"

/-- The values are those of atoms, by their places. -/
def explain (given : Array Given) (values : List (Nat × String)) : ReadM MessageData := do
  let problem ← get
  let numbers := (← read).scope.numbers
  let values := values.mergeSort (·.1 ≤ ·.1)
  let isVariableAt (place : Nat) := isVariable (withoutCast (problem.term place))
  let opaque_ := (values.map (·.1)).filter fun place => !isVariableAt place && !problem.defined.contains place
  let own := opaque_.filter fun place =>
    place < problem.ownAtoms && ((problem.term place).find? (·.isConstOf ``witness)).isNone
  let lines ← values.filterMapM fun (place, value) => do
    let atom := problem.atoms.all[place]!
    unless isVariableAt place || own.contains place && !isQuantifier atom.term do return none
    return m!"\n{← shown atom.term} {if atom.sort == "Bool" then "is" else "="} {value}"
  let table := MessageData.joinSep lines ""
  let (ignored, partly) ← problem.unread numbers given
  let widened := (problem.takenForReals? numbers values).toArray.map toMessageData
  if opaque_.isEmpty && ignored.isEmpty && partly.isEmpty && widened.isEmpty then
    return m!"the goal is false{if lines.isEmpty then "" else ", where"}{table}"
  let terms ← own.toArray.mapM fun place => toMessageData <$> shown (problem.term place)
  return m!"the goal does not follow from what was read{if lines.isEmpty then "" else ", which allows"}{table}\
    {headed "Opaque terms" terms}{headed "Ignored assumptions" ignored}\
    {headed "Assumptions used only at some terms" partly}{headed "Taken for the real numbers" widened}"

end Realcert
