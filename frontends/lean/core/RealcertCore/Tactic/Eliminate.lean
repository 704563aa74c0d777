module
public meta import RealcertCore.Tactic.Ask
public meta import Lean.Elab.Command
public meta import Lean.Elab.Tactic.Conv.Simp
public meta import Lean.Elab.Tactic.Location

/-! Quantifier elimination, as a conversion, a tactic and a command. -/

public meta section

open Lean Meta Elab Tactic

namespace Realcert

/-- An equivalent formula without quantifiers. -/
def eliminate (formula : Expr) : MetaM Simp.Result := do
  unless ← isProp formula do throwError "realcert: this is not a proposition{indentExpr formula}"
  let normal ← (← Normaliser.new) formula
  let fields ← Numbers.among #[normal.expr]
  normal.mkEqTrans <| ← inSomeField (← if fields.isEmpty then Numbers.usual else pure fields) fun numbers => do
    let (read, atoms) ← Scope.translate { numbers, integers := false } normal.expr
    for atom in atoms.all do
      if isQuantifier atom.term then
        throwError "realcert: this quantifier is not about arithmetic alone{indentExpr atom.term}"
    let .proved proved ← ask (numbers.flags.push "--qe") (atoms.script #[(read, false)])
      | throwError "realcert: no answer: incomplete"
    let values := proved.atoms.filterMap (atoms.all[·]?.map (·.term))
    let general ← specialise (← replay numbers proved.steps) values none
    let_expr Iff _ result := ← inferType general | throwError "realcert: the steps prove no equivalence"
    let proof ← specialise general #[] (mkIff normal.expr result)
    return { expr := result, proof? := ← mkPropExt proof }

/-- Rewrites a formula about an ordered field to one without quantifiers. -/
elab "realcert_qe" : conv => withMainContext do Conv.applySimpResult (← eliminate (← Conv.getLhs))

/-- Rewrites the goal, or the hypotheses after `at`, to formulas without quantifiers. -/
elab "realcert_qe" location:(Parser.Tactic.location)? : tactic =>
  withLocation (location.map (expandLocation ·) |>.getD (.targets #[] true))
    (fun h => liftMetaTactic1 fun goal => do
      return (← applySimpResultToLocalDecl goal h (← eliminate (← h.getType)) true).map (·.2))
    (liftMetaTactic1 fun goal => do
      let target ← goal.getType
      let result ← eliminate target
      let rest ← applySimpResultToTarget goal target result
      if result.expr.isTrue then rest.assign (mkConst ``True.intro); return none else return rest)
    fun _ => throwError "realcert: nothing has a form without quantifiers"

/-- Shows a formula about an ordered field without its quantifiers. -/
elab "#realcert_qe " formula:term : command => withoutModifyingEnv <| Command.runTermElabM fun _ => do
  logInfo (← eliminate (← Term.elabTermAndSynthesize formula (some (.sort .zero)))).expr

end Realcert
