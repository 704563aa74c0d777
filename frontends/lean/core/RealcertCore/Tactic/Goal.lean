module
public import RealcertCore.Tactic.Notations
public meta import RealcertCore.Tactic.Numbers
public meta import Lean.Meta.Tactic.Simp.Main

/-! Reads a goal and its hypotheses as SMT-LIB. -/

public meta section

open Lean Meta

namespace Realcert

/-- The same, in the notation that `translate` reads. -/
def normalise (e : Expr) : MetaM Simp.Result := do
  let some rules ← getSimpExtension? `realcert_norm | throwError "realcert: no `realcert_norm`"
  let context ← Simp.mkContext { maxSteps := 10 ^ 7 } #[← rules.getTheorems] (← getSimpCongrTheorems)
  return (← simp (← instantiateMVars e) context (discharge? := some fun _ => pure none)).1

/-- A hypothesis, or a fact about an opaque term. -/
structure Assertion where
  text : String
  /-- Of the normal form. -/
  proof : Expr
  /-- Of the statement as the user has it. -/
  source : Expr := proof
  deriving Inhabited

structure Problem where
  /-- The variables and opaque terms, each with its symbol. -/
  atoms : Array (Expr × String) := #[]
  facts : Array Assertion := #[]
  /-- Whether a comparison of numbers has been read. -/
  compares : Bool := false
  goal : String := ""

structure Scope where
  numbers : Numbers
  /-- What is known of an opaque square root. Without this, square roots are read. -/
  rootFacts? : Option (Expr → MetaM (Array Expr)) := none
  bound : List (Expr × String) := []

/-- It fails where an opaque term has a bound variable in it. -/
abbrev ReadM := ReaderT Scope (StateRefT Problem (OptionT MetaM))

def isNumbers (type : Expr) : ReadM Bool := do
  withNewMCtxDepth <| withReducible <| isDefEq type (← read).numbers.type

/-- Whether the operation is that of the field, by an instance that its notation finds. -/
def isOwn (types : List Expr) (inst : Expr) : ReadM Bool := do
  unless ← types.allM isNumbers do return false
  let some own ← synthInstance? (← inferType inst) | return false
  withNewMCtxDepth <| isDefEq inst own

def sortOf (type : Expr) : String := if type.cleanupAnnotations.isProp then "Bool" else "Real"

def list (words : List String) : String := "(" ++ " ".intercalate words ++ ")"

/-- A number makes it unique, and the name is for the reader of a proof. -/
def symbol (number : String) (name : Name) : String :=
  let text := name.eraseMacroScopes.toString (escape := false)
  s!"|{number}:{text.map fun c => if c == '|' || c == '\\' then '_' else c}|"

def natural? (n : Expr) : Option Nat := n.rawNatLit? <|> n.nat?

mutual

/-- An opaque term, with what is known of it. -/
partial def atom (e : Expr) (facts : MetaM (Array Expr) := pure #[]) : ReadM String := do
  if (← read).bound.any (e.containsFVar ·.1.fvarId!) then failure
  for (other, name) in (← get).atoms do
    if ← withNewMCtxDepth <| withReducibleAndInstances <| isDefEq e other then return name
  let name ← if e.isFVar then e.fvarId!.getUserName else pure `v
  let name := symbol (toString (← get).atoms.size) name
  modify fun s => { s with atoms := s.atoms.push (e, name) }
  for proof in ← facts do
    let text ← translate (← inferType proof)
    modify fun s => { s with facts := s.facts.push { text, proof } }
  return name

partial def operation (name : String) (arguments : List Expr) : ReadM String :=
  return list (name :: (← arguments.mapM translate))

partial def quantifier (e : Expr) (name : String) (x : Name) (type body : Expr) : ReadM String := do
  unless type.isProp || (← isNumbers type) do return ← atom e
  let saved ← get
  let text := symbol s!"b{(← read).bound.length}" x
  let inner : ReadM String := withLocalDeclD x type fun v =>
    withReader (fun s => { s with bound := (v, text) :: s.bound }) do
      return s!"({name} (({text} {sortOf type})) {← translate (body.instantiate1 v)})"
  inner <|> (do set saved; atom e)

partial def castOfNatural (e n : Expr) : ReadM String := do
  let type := (← read).numbers.type
  atom e do
    let proof ← mkAppM ``natCast_nonneg #[type, n]
    let claim ← mkLE (← mkNumeral type 0) e
    if ← isDefEq (← inferType proof) claim then return #[← mkExpectedTypeHint proof claim]
    return #[]

/-- For a number or a proposition, in normal form. -/
partial def translate (e : Expr) : ReadM String := do
  let e := e.cleanupAnnotations.headBeta
  if let some (_, name) := (← read).bound.find? (·.1 == e) then return name
  if let .forallE x type body _ := e then
    if !body.hasLooseBVars && (← isProp type) then return ← operation "=>" [type, body]
    return ← quantifier e "forall" x type body
  let own (types : List Expr) (inst : Expr) (name : String) (arguments : List Expr) := do
    if ← isOwn types inst then operation name arguments else atom e
  let comparison (isRead : ReadM Bool) (name : String) (a b : Expr) : ReadM String := do
    unless ← isRead do return ← atom e
    modify ({ · with compares := true })
    operation name [a, b]
  match_expr e with
  | HAdd.hAdd α β _ inst a b => own [α, β] inst "+" [a, b]
  | HSub.hSub α β _ inst a b => own [α, β] inst "-" [a, b]
  | HMul.hMul α β _ inst a b => own [α, β] inst "*" [a, b]
  | HDiv.hDiv α β _ inst a b => own [α, β] inst "/0" [a, b]
  | Neg.neg α inst a => own [α] inst "-" [a]
  | HPow.hPow α β _ inst a n =>
    let some n := natural? n | atom e
    if β.isConstOf ``Nat && (← isOwn [α] inst) then return s!"(^ {← translate a} {n})" else atom e
  | OfNat.ofNat α n inst =>
    let some n := natural? n | atom e
    if ← isOwn [α] inst then return toString n else atom e
  | numeral _ _ n => if let some n := natural? n then return toString n else atom e
  | lesser _ _ a b => operation "min" [a, b]
  | greater _ _ a b => operation "max" [a, b]
  | absolute _ _ _ a => operation "abs" [a]
  | squareRoot _ _ _ a =>
    if let some facts := (← read).rootFacts? then atom e (facts a) else operation "sqrt" [a]
  | choice _ p a b => operation "ite" [p, a, b]
  | Nat.cast _ _ n => castOfNatural e n
  | LT.lt α inst a b => comparison (isOwn [α] inst) "<" a b
  | LE.le α inst a b => comparison (isOwn [α] inst) "<=" a b
  | GT.gt α inst a b => comparison (isOwn [α] inst) ">" a b
  | GE.ge α inst a b => comparison (isOwn [α] inst) ">=" a b
  | Eq α a b => if α.isProp then atom e else comparison (isNumbers α) "=" a b
  | Ne _ a b => operation "not" [← mkEq a b]
  | True => return "true"
  | False => return "false"
  | Not p => operation "not" [p]
  | And p q => operation "and" [p, q]
  | Or p q => operation "or" [p, q]
  | Iff p q => operation "=" [p, q]
  | Exists type p =>
    quantifier e "exists" (if p.isLambda then p.bindingName! else `x) type (p.beta #[.bvar 0])
  | _ => atom e

end

def ReadM.problem (reader : ReadM Unit) (scope : Scope) : MetaM Problem := do
  let some (_, problem) ← ((reader scope).run {}).run | throwError "realcert: cannot read the goal"
  return problem

/-- The hypotheses in scope, each with its statement. -/
def hypotheses : MetaM (Array (Expr × Expr)) := do
  (← getLocalHyps).filterMapM fun h => do
    let type ← instantiateMVars (← inferType h)
    return if ← isProp type then some (h, type) else none

/-- A goal in normal form, with the hypotheses that compare numbers or have no opaque part of their
own. -/
def readGoal (target : Expr) (scope : Scope) : MetaM Problem := ReadM.problem (scope := scope) do
  let text ← translate target
  modify ({ · with goal := text })
  let mut pending ← (← hypotheses).mapM fun (h, type) => return (h, ← normalise type)
  for arithmetic in [true, false] do
    pending ← pending.filterM fun (source, normal) => do
      let saved ← get
      modify ({ · with compares := false })
      let text ← translate normal.expr
      let now ← get
      let isWanted := if arithmetic then now.compares else now.atoms.size == saved.atoms.size
      let proof ← mkExpectedTypeHint (← normal.mkEqMP source) normal.expr
      set (if isWanted then { now with facts := now.facts.push { text, proof, source } } else saved)
      return !isWanted

/-- Declares the atoms, and asserts the formulas. -/
def Problem.asserting (problem : Problem) (formulas : List String) : MetaM String := do
  let declarations ← problem.atoms.toList.mapM fun (e, name) =>
    return list ["declare-const", name, sortOf (← inferType e)]
  return "\n".intercalate (declarations ++ formulas.map (list ["assert", ·]) ++ ["(check-sat)\n"])

/-- Asserts the facts, and then the negation of the goal. -/
def Problem.script (problem : Problem) : MetaM String :=
  problem.asserting (problem.facts.toList.map (·.text) ++ [list ["not", problem.goal]])

end Realcert
