module
public import Realcert.Tactic

/-! The tactic `realcert_oracle`, which trusts `realcert-check` and this package's reading of the
goal. Lean checks nothing. -/

public section

open Lean Meta Elab Tactic

namespace Realcert

/-- Shows in `#print axioms` wherever `realcert_oracle` was used. Never use it by hand: it proves
anything. -/
axiom checked (statement : Prop) : statement

theorem squareRoot_nonneg (a : ℝ) : squareRoot a ≥ 0 := sqrt_eq_squareRoot a ▸ Real.sqrt_nonneg a

theorem squareRoot_sq (a : ℝ) : squareRoot a ^ 2 = greater a 0 := by
  rw [← sqrt_eq_squareRoot, ← max_eq_greater, Real.sq_sqrt']

/-- What plain SMT-LIB lacks, so that the checker can read the problem for itself. -/
meta def definitions : String :=
  "(define-fun /0 ((a Real) (b Real)) Real (ite (= b 0) 0 (/ a b)))
   (define-fun min ((a Real) (b Real)) Real (ite (< a b) a b))
   (define-fun max ((a Real) (b Real)) Real (ite (< a b) b a))\n"

/-- Closes a goal of real arithmetic by the axiom `Realcert.checked`, once `realcert-check` has
verified a certificate of it. -/
elab "realcert_oracle" : tactic => liftMetaFinishingTactic fun goal => do
  closeNormal (← introduce goal).1 fun target => do
    let some numbers ← Numbers.of? (mkConst ``Real) | throwError "realcert: ℝ is no ordered field"
    let rootFacts (a : Expr) : MetaM (Array Expr) :=
      return #[.app (mkConst ``squareRoot_nonneg) a, .app (mkConst ``squareRoot_sq) a]
    let problem ← readGoal target { numbers, rootFacts? := rootFacts }
    let script := definitions ++ (← problem.script)
    let verdict ← IO.FS.withTempDir fun folder => do
      let (file, certificate) := (folder / "goal.smt2", folder / "goal.cert")
      IO.FS.writeFile file script
      let answer ← run (← solver) (#[file.toString, "--certificate", certificate.toString] ++ (← searchFlags))
      if answer == "unsat\n" then run (← checker) #[certificate.toString, file.toString] else pure answer
    -- For the counterexample.
    if verdict == "sat\n" then discard <| ask problem numbers numbers.flags (← problem.script)
    unless verdict == "verified unsat\n" do throwError "realcert: the answer is {verdict}"
    let used := problem.facts.map (·.proof)
    let claim ← used.foldrM (fun h rest => do mkArrow (← inferType h) rest) target
    return (mkAppN (mkApp (mkConst ``checked) claim) used, ())

end Realcert
