module
public meta import Lean.Util.Path
public meta import RealcertCore.Tactic.Options

/-! Runs the realcert executables. -/

public meta section

open Lean

namespace Realcert

/-- `$REALCERT`, or else the one that Lake has found or built, or else the one on `PATH`. -/
def solver : IO String := do
  if let some path := (← IO.getEnv "REALCERT").filter (!·.isEmpty) then return path
  for library in ← searchPathRef.get do
    let link := library / ".." / ".." / "solver" / "realcert"
    if ← link.pathExists then return (← IO.FS.realPath link).toString
  return "realcert"

/-- Beside the solver, or on `PATH` if that is. -/
def checker : IO String :=
  return ((← solver) : System.FilePath).withFileName "realcert-check" |>.toString

def searchFlags : CoreM (Array String) := do
  let strategy := realcert.strategy.get (← getOptions)
  return #["--timeout", toString (realcert.timeout.get (← getOptions))] ++
    if strategy.isEmpty then #[] else #["--strategy", strategy]

/-- The standard output of a program that succeeds. An interrupt kills it. -/
def run (cmd : String) (args : Array String) (input : String := "") : CoreM String := do
  let child ← IO.Process.spawn { cmd, args, stdin := .piped, stdout := .piped, stderr := .piped }
  let (stdin, child) ← child.takeStdin
  let out ← IO.asTask child.stdout.readToEnd .dedicated
  let err ← IO.asTask child.stderr.readToEnd .dedicated
  -- The pipe closes with the last reference to it.
  let _ ← IO.asTask (stdin.putStr input *> stdin.flush) .dedicated
  while !(← IO.hasFinished out) do
    if ← (← read).cancelTk?.mapM (·.isSet) <&> (·.getD false) then
      -- After `takeStdin`, `Child.kill` may aim at a process group that does not exist.
      discard <| IO.Process.output { cmd := "sh", args := #["-c", s!"kill -KILL {child.pid}"] }
      break
    IO.sleep 2
  let status ← child.wait
  Core.checkInterrupted
  let (out, err) := (← IO.ofExcept out.get, ← IO.ofExcept err.get)
  if status == 255 then
    throwError "realcert: cannot run {cmd}; put the executable on PATH, or set REALCERT to it. \
      `lake build realcertCore/solver` says how to install it."
  unless status == 0 do throwError "{cmd} failed: {err}{out}"
  return out

end Realcert
