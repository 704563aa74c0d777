import Mathlib.Analysis.Real.Sqrt

/-! Reads a goal and its hypotheses as SMT-LIB. -/

open Lean Meta

namespace Realcert

/-- A hypothesis, or a fact about an opaque term. -/
structure Assertion where
  text : String
  proof : Expr
  deriving Inhabited

structure Problem where
  /-- The variables and opaque terms, each with its symbol. -/
  atoms : Array (Expr × String) := #[]
  facts : Array Assertion := #[]
  /-- Whether a comparison of reals has been read. -/
  compares : Bool := false
  goal : String := ""

structure Scope where
  /-- Whether square roots are opaque, since SMT-LIB has none. -/
  plain : Bool
  bound : List (Expr × String) := []

/-- It fails where an opaque term has a bound variable in it. -/
abbrev ReadM := ReaderT Scope (StateRefT Problem (OptionT MetaM))

def isReal (type : Expr) : Bool := type.cleanupAnnotations.isConstOf ``Real

def sortOf (type : Expr) : String := if isReal type then "Real" else "Bool"

def list (words : List String) : String := "(" ++ " ".intercalate words ++ ")"

/-- A number makes it unique, and the name is for the reader of a proof. -/
def symbol (number : String) (name : Name) : String :=
  let text := name.eraseMacroScopes.toString (escape := false)
  s!"|{number}:{text.map fun c => if c == '|' || c == '\\' then '_' else c}|"

/-- The symbol of an opaque term, and whether it is new. -/
def atom (e : Expr) : ReadM (String × Bool) := do
  if (← read).bound.any (e.containsFVar ·.1.fvarId!) then failure
  for (other, name) in (← get).atoms do
    if ← withReducible (isDefEq e other) then return (name, false)
  let name ← if e.isFVar then e.fvarId!.getUserName else pure `v
  let name := symbol (toString (← get).atoms.size) name
  modify fun s => { s with atoms := s.atoms.push (e, name) }
  return (name, true)

/-- An opaque term, of which `describe` may prove something. -/
def described (e : Expr) (describe : String → ReadM (List Assertion)) : ReadM String := do
  let (name, isNew) ← atom e
  if isNew then
    let facts ← describe name
    modify fun s => { s with facts := s.facts ++ facts }
  return name

def opaqueTerm (e : Expr) : ReadM String := described e fun _ => pure []

/-- Whether `if` on this condition is the one that a printed proof has. -/
partial def isPlainCondition (c : Expr) : Bool :=
  match_expr c with
  | Not p => isPlainCondition p
  | And p q => isPlainCondition p && isPlainCondition q
  | Or p q => isPlainCondition p && isPlainCondition q
  | _ => [``LT.lt, ``LE.le, ``GT.gt, ``GE.ge, ``Eq, ``Ne].any c.isAppOf && isReal (c.getArg! 0)

def decimal (e : Expr) (mantissa : Nat) (negative : Bool) (exponent : Nat) : ReadM String :=
  described e fun name => do
    let numeral (n : Nat) := mkNumeral (mkConst ``Real) n
    let (top, bottom) := if negative then (mantissa, 10 ^ exponent) else (mantissa * 10 ^ exponent, 1)
    let claim ← mkEq e (← mkAppM ``HDiv.hDiv #[← numeral top, ← numeral bottom])
    let proof ← mkFreshExprSyntheticOpaqueMVar claim
    discard <| Elab.runTactic proof.mvarId! (← `(tactic| norm_num))
    return [⟨s!"(= {name} (/0 {top} {bottom}))", ← instantiateMVars proof⟩]

mutual

partial def operation (name : String) (arguments : List Expr) : ReadM String :=
  return list (name :: (← arguments.mapM translate))

partial def comparison (e type : Expr) (name : String) (a b : Expr) : ReadM String := do
  unless isReal type do return ← opaqueTerm e
  modify ({ · with compares := true })
  operation name [a, b]

partial def quantifier (e : Expr) (name : String) (x : Name) (type body : Expr) : ReadM String := do
  unless isReal type || type.isProp do return ← opaqueTerm e
  let saved ← get
  let text := symbol s!"b{(← read).bound.length}" x
  let inner : ReadM String := withLocalDeclD x type fun v =>
    withReader (fun s => { s with bound := (v, text) :: s.bound }) do
      return s!"({name} (({text} {sortOf type})) {← translate (body.instantiate1 v)})"
  inner <|> (do set saved; opaqueTerm e)

partial def squareRoot (e a : Expr) : ReadM String := do
  unless (← read).plain do return ← operation "sqrt" [a]
  described e fun t => do
    let x ← translate a
    return [⟨s!"(>= {t} 0)", ← mkAppM ``Real.sqrt_nonneg #[a]⟩,
            ⟨s!"(= (^ {t} 2) (max {x} 0))", ← mkAppOptM ``Real.sq_sqrt' #[a]⟩]

/-- For a real term or a proposition. -/
partial def translate (e : Expr) : ReadM String := do
  let e := e.cleanupAnnotations.headBeta
  if let some (_, name) := (← read).bound.find? (·.1 == e) then return name
  if let .forallE x type body _ := e then
    if !body.hasLooseBVars && (← isProp type) then return ← operation "=>" [type, body]
    return ← quantifier e "forall" x type body
  let real (a b : Expr) (name : String) : ReadM String := do
    if isReal (← inferType a) && isReal (← inferType b) then operation name [a, b] else opaqueTerm e
  match_expr e with
  | HAdd.hAdd _ _ _ _ a b => real a b "+"
  | HSub.hSub _ _ _ _ a b => real a b "-"
  | HMul.hMul _ _ _ _ a b => real a b "*"
  | HDiv.hDiv _ _ _ _ a b => real a b "/0"
  | Min.min _ _ a b => real a b "min"
  | Max.max _ _ a b => real a b "max"
  | Neg.neg _ _ a => operation "-" [a]
  | abs _ _ _ a => operation "abs" [a]
  | Real.sqrt a => squareRoot e a
  | HPow.hPow _ type _ _ a n =>
    if let (true, some n) := (type.isConstOf ``Nat, n.nat?) then return s!"(^ {← translate a} {n})"
    opaqueTerm e
  | OfNat.ofNat _ n _ => if let some n := n.rawNatLit? then return toString n else opaqueTerm e
  | OfScientific.ofScientific _ _ m negative k =>
    let (some m, some k) := (m.rawNatLit? <|> m.nat?, k.rawNatLit? <|> k.nat?) | opaqueTerm e
    decimal e m (negative.isConstOf ``Bool.true) k
  | Inv.inv _ _ a => described e fun t =>
    return [⟨s!"(= {t} (/0 1 {← translate a}))", ← mkAppM ``inv_eq_one_div #[a]⟩]
  | Nat.cast type _ n => described e fun t =>
    return [⟨s!"(<= 0 {t})", ← mkAppOptM ``Nat.cast_nonneg #[type, none, none, none, n]⟩]
  | ite _ c decides a b =>
    if isPlainCondition c && !decides.isAppOf ``Classical.propDecidable then operation "ite" [c, a, b]
    else opaqueTerm e
  | LT.lt type _ a b => comparison e type "<" a b
  | LE.le type _ a b => comparison e type "<=" a b
  | GT.gt type _ a b => comparison e type ">" a b
  | GE.ge type _ a b => comparison e type ">=" a b
  | Eq type a b => comparison e type "=" a b
  | Ne _ a b => operation "not" [← mkEq a b]
  | True => return "true"
  | False => return "false"
  | Not p => operation "not" [p]
  | And p q => operation "and" [p, q]
  | Or p q => operation "or" [p, q]
  | Iff p q => operation "=" [p, q]
  | Exists type p =>
    quantifier e "exists" (if p.isLambda then p.bindingName! else `x) type (p.beta #[.bvar 0])
  | _ => opaqueTerm e

end

/-- The goal, with the hypotheses that compare reals or have no opaque part of their own. -/
def readGoal (goal : MVarId) (plain : Bool) : MetaM Problem := goal.withContext do
  let read : ReadM Unit := do
    let target ← instantiateMVars (← goal.getType)
    unless ← isProp target do throwError "realcert: the goal is not a proposition"
    let text ← translate target
    modify ({ · with goal := text })
    let mut pending := (← getPropHyps).toList
    for arithmetic in [true, false] do
      for h in pending do
        if ← h.getDecl <&> (·.isImplementationDetail) then continue
        let saved ← get
        modify ({ · with compares := false })
        let text ← translate (← instantiateMVars (← h.getType))
        let now ← get
        if (if arithmetic then now.compares else now.atoms.size == saved.atoms.size) then
          modify fun s => { s with facts := s.facts.push ⟨text, .fvar h⟩ }
          pending := pending.erase h
        else set saved
  let some (_, problem) ← ((read { plain }).run {}).run | throwError "realcert: cannot read the goal"
  return problem

/-- Asserts the facts, and then the negation of the goal. -/
def Problem.script (problem : Problem) : MetaM String := do
  let declarations ← problem.atoms.toList.mapM fun (e, name) =>
    return list ["declare-const", name, sortOf (← inferType e)]
  let assertions := problem.facts.toList.map (·.text) ++ [list ["not", problem.goal]]
  return "\n".intercalate (declarations ++ assertions.map (list ["assert", ·]) ++ ["(check-sat)\n"])

end Realcert
