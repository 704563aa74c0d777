module
public meta import RealcertCore.Tactic.Goal
public meta import RealcertCore.Tactic.Process
public meta import RealcertCore.Tactic.Statement

/-! Puts a problem to the executable, and reads its reply. -/

public meta section

open Lean Meta

namespace Realcert

structure Reply where
  /-- The values of the theorem's variables, and its hypotheses. -/
  atoms : Array Expr
  facts : Array Assertion
  lines : List String

def counterexample (problem : Problem) (numbers : Numbers) (lines : List String) : MessageData :=
  let values := lines.map fun line =>
    let words := line.splitOn " "
    m!"\n{problem.atoms[words.head!.toNat!]!.1} = {" ".intercalate words.tail}"
  let verdict :=
    if !problem.atoms.all (·.1.isFVar) then "the goal does not follow from arithmetic alone"
    else if numbers.complete?.isSome then "the goal is false"
    else "the goal is false of the real numbers"
  m!"{verdict}{if values.isEmpty then "" else ", where"}{MessageData.joinSep values ""}"

/-- Any reply but a proof is an error. -/
def ask (problem : Problem) (numbers : Numbers) (flags : Array String) (script : String) :
    MetaM Reply := do
  let output ← run (← solver) (#["tactic"] ++ flags ++ (← searchFlags)) script
  let places (line : String) := (line.splitOn " ").filterMap String.toNat? |>.toArray
  match (output.splitOn "\n").dropLast with
  | "proved" :: atoms :: facts :: lines =>
    return { atoms := (places atoms).filterMap (problem.atoms[·]?.map (·.1))
             facts := (places facts).filterMap (problem.facts[·]?), lines }
  | "refuted" :: lines => throwError "realcert: {counterexample problem numbers lines}"
  | ["unreplayed", reason] => throwError "realcert: the goal is true of the real numbers, but {reason}"
  | ["unknown", reason] => throwError "realcert: no answer: {reason}"
  | ["unknown", reason, _] => throwError "realcert: {reason} in preparing the replay of an answer"
  | _ => throwError "realcert: the reply is not understood: {output}"

def Numbers.flags (numbers : Numbers) : Array String :=
  #["--to", "lean-core"] ++ if numbers.complete?.isSome then #[] else #["--any-field"]

def Reply.steps (reply : Reply) : String := "\n".intercalate reply.lines

/-- Tries each field that the propositions are about, and reports the failure of the first. -/
def inSomeField {α : Type} (propositions : Array Expr) (attempt : Numbers → MetaM α) : MetaM α := do
  let mut fields ← Numbers.among propositions
  if fields.isEmpty then fields := (← Numbers.of? (mkConst ``Rat)).toArray
  let mut first : Option Exception := none
  for numbers in fields do
    try return ← commitIfNoEx (attempt numbers) catch error => first := first <|> error
  throw (first.getD (.error (← getRef) "realcert: the goal has no ordered field"))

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
