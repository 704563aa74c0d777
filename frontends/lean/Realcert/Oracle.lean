module
public import Realcert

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

/-- Plain SMT-LIB has no square root, so each is an atom with these facts. -/
meta def describeRoots : ReadM Unit := do
  let mut place := 0
  while place < (← get).atoms.all.size do
    let term := (← get).term place
    if term.isAppOf ``squareRoot then
      for name in [``squareRoot_nonneg, ``squareRoot_sq] do assert (.app (mkConst name) term.appArg!) false
    place := place + 1

/-- The checker's, or else the solver's answer. -/
meta def verdictOn (script : String) : MetaM String := IO.FS.withTempDir fun folder => do
  let (file, certificate) := (folder / "goal.smt2", folder / "goal.cert")
  IO.FS.writeFile file script
  let answer ← run (← solver) (#[file.toString, "--certificate", certificate.toString] ++ (← searchFlags))
  if answer == "unsat\n" then run (← checker) #[certificate.toString, file.toString] else pure answer

/-- Closes a goal of real arithmetic by the axiom `Realcert.checked`, once `realcert-check` has
verified a certificate of it. -/
elab "realcert_oracle" : tactic => do
  let (goal, _, request) ← elabRequest none
  let some numbers ← Numbers.of? (mkConst ``Real) | throwError "realcert: ℝ is no ordered field"
  let saved ← saveState
  let verdict ← request.read { numbers, integers := false, roots := false } goal fun goal _ => do
    describeRoots
    modify fun s => { s with assertions := s.assertions.map ({ · with optional := false }) }
    let verdict ← verdictOn (definitions ++ (← get).script)
    let used := (← get).relevant
    let claim ← mkArrowN (used.map (·.statement)) (← goal.getType)
    goal.assign (mkAppN (mkApp (mkConst ``checked) claim) (used.map (·.proof)))
    return verdict
  unless verdict == "verified unsat\n" do
    saved.restore
    -- For the counterexample.
    if verdict == "sat\n" then discard <| prove goal request
    throwError "realcert: the answer is {verdict}"
  replaceMainGoal []

end Realcert
