module
public import RealcertCore.Checker
public meta import Lean.Meta.Tactic.AuxLemma

/-! Reads the steps of a proof, and has the kernel check them. Nothing here is trusted. -/

public meta section

open Lean Meta

namespace Realcert

/-- A step, or else a type of data, a constructor, or what makes a set or a table. So a listing can
cite no axiom. -/
def resolve (env : Environment) (word : String) : Option Expr :=
  let name := (word.splitOn ".").foldl .str .anonymous
  let isData (info : ConstantInfo) := info.isCtor || info.isInductive ||
    [``Nat.lor, ``Bits.single, ``Bits.insert, ``Bits.erase, ``Table.leaf, ``Table.branch].contains
      info.name
  match env.find? (`Realcert.Step ++ name) |>.filter fun _ => !name.isInternal with
  | some step => some (.const step.name (step.levelParams.map fun _ => .param `u))
  | none => (env.find? (`Realcert ++ name) <|> env.find? name).filter isData |>.map fun info =>
    .const info.name (info.levelParams.map fun _ => .zero)

def readEntry (env : Environment) (earlier : Array Expr) (text : String) : Option Expr := do
  let cite (word : String) : Option Expr := do
    let distance ← word.toNat?
    guard (distance ≤ earlier.size)
    earlier[earlier.size - distance]?
  match text.splitOn " " with
  | [word] =>
    if let some digits := word.dropPrefix? "#" then mkRawNatLit <$> digits.toNat? else resolve env word
  | head :: arguments => arguments.foldlM (fun f word => .app f <$> cite word) (← cite head)
  | [] => none

/-- The last entry. -/
def readListing (text : String) : CoreM Expr := do
  let "steps 1" :: entries := (text.splitOn ",").map (·.trimAscii.copy)
    | throwError "realcert: these steps are not of version 1"
  let env ← getEnv
  let mut read : Array Expr := #[]
  for entry in entries do
    if read.size % 4096 == 0 then Core.checkInterrupted
    let some next := readEntry env read entry
      | throwError "realcert: entry {read.size + 1} of the steps is not understood: {entry}"
    read := read.push next
  return read.back?.getD (mkRawNatLit 0)

/-- A theorem that the kernel has accepted: `Valid complete statement`, in any universe. -/
structure Checked where
  name : Name
  complete : Bool
  statement : Expr

/-- The kernel has `maxHeartbeats` for itself, and what it uses is not counted against the caller. -/
def checkListing (text : String) : MetaM Checked := do
  let heartbeats ← IO.getNumHeartbeats
  let proof ← readListing text
  let_expr Step.valid _ complete statement _ := proof | throwError "realcert: the steps prove nothing"
  let claim := mkApp2 (mkConst ``Valid [.param `u]) complete statement
  try
    let name ← withOptions (fun options => Elab.async.set (maxRecDepth.set options 100000) false) <|
      mkAuxLemma [`u] claim proof (kind? := `_realcert) (cache := false)
    return { name, complete := complete.isConstOf ``Bool.true, statement }
  catch error =>
    -- Its terms are graphs, which are too long to print.
    let reason := (← withOptions (·.set `pp.maxSteps 50) error.toMessageData.toString).lines.first?
    throwError "realcert: the kernel rejects the steps: {reason.getD ""}"
  finally IO.setNumHeartbeats heartbeats

end Realcert
