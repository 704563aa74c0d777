import RealcertCore

/-! Cancels the tactic as an editor does, once the executable has started. -/

open Lean Elab Command

run_cmd do
  let token ← IO.CancelToken.new
  discard <| IO.asTask (prio := .dedicated) do
    while !(← System.FilePath.pathExists "STARTED") do IO.sleep 10
    IO.sleep 100
    token.set
  let goal ← `(show ∀ x : Rat, 0 ≤ x * x by realcert)
  let outcome ← liftTermElabM fun term termState «meta» metaState core coreState => do
    let attempt := Term.withoutErrToSorry (Term.elabTermAndSynthesize goal none)
    (attempt term termState «meta» metaState { core with cancelTk? := some token } coreState).toBaseIO
  if let .error error := outcome then
    logInfo (if error.isInterrupt then "interrupted" else error.toMessageData)
