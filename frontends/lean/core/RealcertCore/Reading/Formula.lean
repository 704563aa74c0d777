module

/-! What is read of a proposition or a number, and its text in SMT-LIB. -/

public meta section

namespace Realcert

inductive Formula
  /-- A variable or an opaque term, by its place among the atoms. -/
  | atom (place : Nat)
  /-- By the number of quantifiers around its own. -/
  | bound (depth : Nat)
  | numeral (n : Nat)
  | app (operator : String) (arguments : List Formula)
  | binder (quantifier name sort : String) (body : Formula)
  deriving Inhabited, BEq, Hashable

def list (words : List String) : String := "(" ++ " ".intercalate words ++ ")"

/-- A number makes it unique, and the name is for the reader of a proof. -/
def symbol (number name : String) : String :=
  s!"|{number}:{name.map fun c => if c == '|' || c == '\\' then '_' else c}|"

namespace Formula

partial def text (atoms : Array String) (bound : Array String := #[]) : Formula → String
  | .atom place => atoms[place]!
  | .bound depth => bound[depth]!
  | .numeral n => toString n
  | .app operator [] => operator
  | .app operator arguments =>
    list ((if operator == "iff" then "=" else operator) :: arguments.map (text atoms bound))
  | .binder quantifier name sort body =>
    let x := symbol s!"b{bound.size}" name
    s!"({quantifier} (({x} {sort})) {body.text atoms (bound.push x)})"

/-- Itself and all that is in it. -/
partial def parts (f : Formula) (found : Array Formula := #[]) : Array Formula :=
  match f with
  | .app _ arguments => arguments.foldl (fun found part => part.parts found) (found.push f)
  | .binder _ _ _ body => body.parts (found.push f)
  | _ => found.push f

def atoms (f : Formula) : Array Nat := f.parts.filterMap fun | .atom place => some place | _ => none

/-- The atom, if it is one or the negation of one. -/
def literal? : Formula → Option Nat
  | .atom place | .app "not" [.atom place] => some place
  | _ => none

/-- The atoms, each with a truth value that may help to make the formula `wanted`. -/
partial def signedAtoms (wanted : Bool) : Formula → List (Nat × Bool)
  | .atom place => [(place, wanted)]
  | .app "not" [p] => p.signedAtoms !wanted
  | .app "=>" [p, q] => p.signedAtoms (!wanted) ++ q.signedAtoms wanted
  | .app "and" parts | .app "or" parts => parts.flatMap (signedAtoms wanted)
  | .binder _ _ _ body => body.signedAtoms wanted
  | f => f.atoms.toList.flatMap fun place => [(place, true), (place, false)]

/-- Extends the values of the pattern's atoms so that it becomes the formula. -/
partial def matching (pattern f : Formula) (values : List (Nat × Formula)) :
    Option (List (Nat × Formula)) :=
  match pattern, f with
  | .atom place, _ =>
    match values.lookup place with
    | some value => if value == f then values else none
    | none => (place, f) :: values
  | .app operator patterns, .app other arguments =>
    if operator != other || patterns.length != arguments.length then none
    else (patterns.zip arguments).foldlM (fun values (p, f) => p.matching f values) values
  | .binder quantifier _ _ p, .binder other _ _ body =>
    if quantifier == other then p.matching body values else none
  | _, _ => if pattern == f then values else none

end Formula

end Realcert
