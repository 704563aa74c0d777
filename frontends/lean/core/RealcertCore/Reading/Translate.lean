module
public import RealcertCore.Reading.Terms
public meta import RealcertCore.Reading.Formula
public meta import RealcertCore.Reading.Numbers

/-! Reads a proposition in normal form as a formula about atoms. -/

public meta section

open Lean Meta

namespace Realcert

/-- A variable or an opaque term. -/
structure Atom where
  term : Expr
  symbol : String
  sort : String
  /-- A proof of `IsInteger term`. -/
  integer? : Option Expr
  deriving Inhabited

structure Atoms where
  all : Array Atom := #[]
  places : ExprMap Nat := {}

structure Scope where
  numbers : Numbers
  /-- Whether the solver is told of integers. -/
  integers := true
  /-- Whether square roots are read, or else opaque. -/
  roots := true
  bound : Array Expr := #[]

/-- It fails where an opaque term has a bound variable in it. -/
abbrev TranslateM := ReaderT Scope (StateRefT Atoms (OptionT MetaM))

/-- Whether the operation is that of the field, by an instance that its notation finds. -/
def isOwn (types : List Expr) (inst : Expr) : TranslateM Bool := do
  unless ← types.allM ((← read).numbers.isType ·) do return false
  let some own ← synthInstance? (← inferType inst) | return false
  withNewMCtxDepth <| isDefEq inst own

def sortOf (type : Expr) : String := if type.cleanupAnnotations.isProp then "Bool" else "Real"

def plainName (name : Name) : String := name.eraseMacroScopes.toString (escape := false)

/-- A proof of `IsInteger e`, from the form of `e`. -/
partial def Numbers.integer (numbers : Numbers) (e : Expr) : OptionT MetaM Expr := do
  let field := numbers.bundle.getAppArgs.take 2
  let from_ (name : Name) (parts : Array Expr) : OptionT MetaM Expr := do
    mkAppM name (← parts.mapM numbers.integer)
  let numeral (n : Expr) := mkAppN (mkConst ``IsInteger.numeral [numbers.level]) (field.push n)
  match_expr e with
  | ofNatural _ _ n => return .app (numbers.theorem ``IsInteger.ofNatural) n
  | ofInt _ _ z => return mkAppN (mkConst ``IsInteger.ofInt [numbers.level]) (field.push z)
  | OfNat.ofNat _ n _ => return numeral n
  | Realcert.numeral _ _ n => return numeral n
  | HPow.hPow _ β _ _ a n =>
    guard (β.isConstOf ``Nat)
    mkAppM ``IsInteger.pow #[n, ← numbers.integer a]
  | HAdd.hAdd _ _ _ _ a b => from_ ``IsInteger.add #[a, b]
  | HSub.hSub _ _ _ _ a b => from_ ``IsInteger.sub #[a, b]
  | HMul.hMul _ _ _ _ a b => from_ ``IsInteger.mul #[a, b]
  | Neg.neg _ _ a => from_ ``IsInteger.neg #[a]
  | lesser _ _ a b => from_ ``IsInteger.lesser #[a, b]
  | greater _ _ a b => from_ ``IsInteger.greater #[a, b]
  | absolute _ _ _ a => from_ ``IsInteger.absolute #[a]
  | _ => failure

/-- The form may deceive, by an instance that is not the field's. -/
def Numbers.integer? (numbers : Numbers) (e : Expr) : MetaM (Option Expr) := do
  let some proof ← (numbers.integer e).run <|> pure none | return none
  return if ← withNewMCtxDepth (isDefEq (← inferType proof).appArg! e) then some proof else none

def atom (e : Expr) : TranslateM Formula := do
  let scope ← read
  if scope.bound.any (e.containsFVar ·.fvarId!) then failure
  let { all, places } ← get
  if let some place := places[e]? then return .atom place
  -- A local definition is not the atom of its value.
  let isVariable (e : Expr) := (withoutCast e).isFVar
  let known? ← all.findIdxM? fun other =>
    pure (isVariable e == isVariable other.term && withoutCast e == withoutCast other.term ||
      !isVariable e && !isVariable other.term) <&&> isSame e other.term
  let place := known?.getD all.size
  modify ({ · with places := places.insert e place })
  if known?.isNone then
    let name ← if isVariable e then (withoutCast e).fvarId!.getUserName else pure `v
    let integer? ← if scope.integers then scope.numbers.integer? e else pure none
    let sort ← if integer?.isSome then pure "Int" else sortOf <$> inferType e
    let symbol := symbol (toString place) (plainName name)
    modify ({ · with all := all.push { term := e, symbol, sort, integer? } })
  return .atom place

mutual

partial def operation (name : String) (arguments : List Expr) : TranslateM Formula :=
  return .app name (← arguments.mapM translate)

partial def quantifier (e : Expr) (name : String) (x : Name) (type body : Expr) : TranslateM Formula := do
  unless type.isProp || (← (← read).numbers.isType type) do return ← atom e
  let saved ← get
  let inner : TranslateM Formula := withLocalDeclD x type fun v =>
    withReader (fun s => { s with bound := s.bound.push v }) do
      return .binder name (plainName x) (sortOf type) (← translate (body.instantiate1 v))
  inner <|> (do set saved; atom e)

/-- For a number or a proposition, in normal form. -/
partial def translate (e : Expr) : TranslateM Formula := do
  let e := e.cleanupAnnotations.headBeta
  let scope ← read
  if let some depth := scope.bound.idxOf? e then return .bound depth
  if let .forallE x type body _ := e then
    if !body.hasLooseBVars && (← isProp type) then return ← operation "=>" [type, body]
    return ← quantifier e "forall" x type body
  let operationIf (isRead : Bool) (name : String) (arguments : List Expr) :=
    if isRead then operation name arguments else atom e
  let own (types : List Expr) (inst : Expr) (name : String) (arguments : List Expr) := do
    operationIf (← isOwn types inst) name arguments
  match_expr e with
  | HAdd.hAdd α β _ inst a b => own [α, β] inst "+" [a, b]
  | HSub.hSub α β _ inst a b => own [α, β] inst "-" [a, b]
  | HMul.hMul α β _ inst a b => own [α, β] inst "*" [a, b]
  | HDiv.hDiv α β _ inst a b => own [α, β] inst "/0" [a, b]
  | Neg.neg α inst a => own [α] inst "-" [a]
  | HPow.hPow α β _ inst a n =>
    let some n := natural? n | atom e
    if β.isConstOf ``Nat && (← isOwn [α] inst) then return .app "^" [← translate a, .numeral n] else atom e
  | OfNat.ofNat α n inst =>
    let some n := natural? n | atom e
    if ← isOwn [α] inst then return .numeral n else atom e
  | numeral _ _ n => if let some n := natural? n then return .numeral n else atom e
  | lesser _ _ a b => operation "min" [a, b]
  | greater _ _ a b => operation "max" [a, b]
  | absolute _ _ _ a => operation "abs" [a]
  | squareRoot _ _ _ a => operationIf scope.roots "sqrt" [a]
  | floor _ _ _ _ a => operationIf (scope.integers && scope.numbers.complete?.isSome) "to_int" [a]
  | choice _ p a b => operation "ite" [p, a, b]
  | LT.lt α inst a b => own [α] inst "<" [a, b]
  | LE.le α inst a b => own [α] inst "<=" [a, b]
  | GT.gt α inst a b => own [α] inst ">" [a, b]
  | GE.ge α inst a b => own [α] inst ">=" [a, b]
  | Eq α a b => operationIf (← scope.numbers.isType α) "=" [a, b]
  | Ne _ a b => operation "not" [← mkEq a b]
  | True => return .app "true" []
  | False => return .app "false" []
  | Not p => operation "not" [p]
  | And p q => operation "and" [p, q]
  | Or p q => operation "or" [p, q]
  | Iff p q => operation "iff" [p, q]
  | Exists type p =>
    quantifier e "exists" (if p.isLambda then p.bindingName! else `x) type (p.beta #[.bvar 0])
  | _ => atom e

end

def Scope.translate (scope : Scope) (e : Expr) (atoms : Atoms := {}) : MetaM (Formula × Atoms) := do
  let some result ← ((Realcert.translate e scope).run atoms).run | throwError "realcert: cannot read the goal"
  return result

/-- Declares the atoms that the formulas have, and asserts each. Its flag says that it is optional. -/
def Atoms.script (atoms : Atoms) (formulas : Array (Formula × Bool)) : String :=
  let used : Std.HashSet Nat := .ofArray (formulas.flatMap (·.1.atoms))
  let declarations := atoms.all.zipIdx.filterMap fun (atom, place) =>
    if used.contains place then list ["declare-const", atom.symbol, atom.sort] else none
  let symbols := atoms.all.map (·.symbol)
  let assertions := formulas.map fun (formula, optional) =>
    list ["assert", if optional then list ["!", formula.text symbols, ":optional"] else formula.text symbols]
  "\n".intercalate ((declarations ++ assertions).push "(check-sat)\n").toList

end Realcert
