module
public meta import RealcertCore.Tactic.Failure
public meta import RealcertCore.Tactic.Process
public meta import RealcertCore.Tactic.Statement

/-! Puts a problem to the executable, and reads its reply. -/

public meta section

open Lean Meta

namespace Realcert

structure Proved where
  /-- The places of the atoms that are the theorem's variables, and of the assertions that it assumes. -/
  atoms : Array Nat
  assertions : Array Nat
  lines : List String

def Proved.steps (proved : Proved) : String := "\n".intercalate proved.lines

inductive Reply
  | proved (proof : Proved)
  /-- With the values of atoms, by their places. -/
  | refuted (values : List (Nat × String))
  /-- The solver gave up before its time was over. -/
  | incomplete

def ask (flags : Array String) (script : String) : MetaM Reply := do
  let output ← run (← solver) (#["tactic"] ++ flags ++ (← searchFlags)) script
  let places (line : String) := (line.splitOn " ").filterMap String.toNat? |>.toArray
  match (output.splitOn "\n").dropLast with
  | "proved" :: atoms :: assertions :: lines =>
    return .proved { atoms := places atoms, assertions := places assertions, lines }
  | "refuted" :: lines => return .refuted <| lines.filterMap fun line => do
    let place :: words := line.splitOn " " | none
    return (← place.toNat?, " ".intercalate words)
  | ["unknown", "incomplete"] => return .incomplete
  | ["unreplayed", reason] => throwError "realcert: the goal is true of the real numbers, but {reason}"
  | ["unknown", reason] => throwError "realcert: no answer: {reason}"
  | ["unknown", reason, _] => throwError "realcert: {reason} in preparing the replay of an answer"
  | _ => throwError "realcert: the reply is not understood: {output}"

def Numbers.flags (numbers : Numbers) : Array String :=
  #["--to", "lean-core"] ++ if numbers.complete?.isSome then #[] else #["--any-field"]

/-- A proof, with the atoms and assertions that it is about. -/
structure Found where
  proved : Proved
  atoms : Array Atom
  assertions : Array Assertion

/-- Asks again after each round of instances, so that a goal which needs none pays for none. -/
partial def search (flags : Array String) (given : Array Given) : ReadM Found := do
  let problem ← get
  trace[realcert] "round {problem.rounds}{indentD <| MessageData.joinSep (problem.relevant.toList.map fun a =>
    m!"{if a.optional then "optional: " else ""}{a.statement}") "\n"}"
  let reply ← ask flags problem.script
  if let .proved proved := reply then
    let relevant := problem.relevant
    return { proved, atoms := proved.atoms.filterMap (problem.atoms.all[·]?)
             assertions := proved.assertions.filterMap (relevant[·]?) }
  if ← deepen then return ← search flags given
  let .refuted values := reply | throwError "realcert: no answer: incomplete"
  throwError "realcert: {← explain given values}"

/-- Applies a theorem to arguments, which may settle its unknowns, and compares the conclusion. -/
def specialise (general : Expr) (arguments : Array Expr) (claim? : Option Expr) : MetaM Expr := do
  let expect (actual wanted : Expr) : MetaM Unit := do
    unless ← isDefEq actual wanted do
      throwError "realcert: the steps are about{indentExpr wanted}\nand not about{indentExpr actual}"
  let mut proof := general
  let mut type ← inferType general
  for argument in arguments do
    let .forallE _ wanted rest _ := type | throwError "realcert: the steps need fewer hypotheses"
    expect (← inferType argument) wanted
    (proof, type) := (.app proof argument, rest.instantiate1 argument)
  if let some claim := claim? then expect claim type
  return proof

end Realcert
