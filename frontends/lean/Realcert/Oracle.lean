import Realcert.Tactic

/-! The tactic `realcert_oracle`, which trusts `realcert-check` and this package's reading of the
goal. Lean checks nothing. -/

open Lean Meta Elab Tactic

namespace Realcert

/-- Shows in `#print axioms` wherever `realcert_oracle` was used. Never use it by hand: it proves
anything. -/
axiom checked (statement : Prop) : statement

/-- What plain SMT-LIB lacks, so that the checker can read the problem for itself. -/
def definitions : String :=
  "(define-fun /0 ((a Real) (b Real)) Real (ite (= b 0) 0 (/ a b)))
   (define-fun min ((a Real) (b Real)) Real (ite (< a b) a b))
   (define-fun max ((a Real) (b Real)) Real (ite (< a b) b a))\n"

/-- Closes a goal of real arithmetic by the axiom `Realcert.checked`, once `realcert-check` has
verified a certificate of it. -/
elab "realcert_oracle" : tactic => do
  let (goal, _) ← introduce (← getMainGoal)
  goal.withContext do
    let problem ← readGoal goal (plain := true)
    let script := definitions ++ (← problem.script)
    let verdict ← IO.FS.withTempDir fun folder => do
      let (file, certificate) := (folder / "goal.smt2", folder / "goal.cert")
      IO.FS.writeFile file script
      let answer ← run (← solver) (#[file.toString, "--certificate", certificate.toString] ++ (← searchFlags))
      if answer == "unsat\n" then run (← checker) #[certificate.toString, file.toString] else pure answer
    -- For the counterexample.
    if verdict == "sat\n" then discard <| ask problem
    unless verdict == "verified unsat\n" do throwError "realcert: the answer is {verdict}"
    let used := problem.facts.map (·.proof)
    let claim ← used.foldrM (fun h rest => do mkArrow (← inferType h) rest) (← goal.getType)
    goal.assign (mkAppN (mkApp (mkConst ``checked) claim) used)
    replaceMainGoal []

end Realcert
