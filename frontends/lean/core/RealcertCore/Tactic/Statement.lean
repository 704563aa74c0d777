module
public import RealcertCore.Tactic.Listing
public meta import RealcertCore.Reading.Numbers

/-! States what a listing proves in the notation of a field. The kernel finds that the two are the
same by unfolding `Term.eval`. -/

public meta section

open Lean Meta

namespace Realcert

structure Reflection where
  numbers : Numbers
  /-- The bound variables by their numbers, the innermost first. -/
  bound : List (Expr × Expr) := []

/-- It remembers each operation with its instances. -/
abbrev ReflectM := ReaderT Reflection (StateRefT (NameMap Expr) MetaM)

def notations : List (Name × Name) :=
  [(``Unary.neg, ``Neg.neg), (``Unary.abs, ``absolute), (``Unary.sqrt, ``squareRoot),
   (``Unary.not, ``Not), (``Binary.add, ``HAdd.hAdd), (``Binary.sub, ``HSub.hSub),
   (``Binary.mul, ``HMul.hMul), (``Binary.div, ``HDiv.hDiv), (``Binary.min, ``lesser),
   (``Binary.max, ``greater), (``Binary.lt, ``LT.lt), (``Binary.le, ``LE.le), (``Binary.gt, ``GT.gt),
   (``Binary.ge, ``GE.ge), (``Binary.eq, ``Eq), (``Binary.iff, ``Iff), (``Binary.and, ``And),
   (``Binary.or, ``Or), (``Unary.integer, ``IsInteger), (``Unary.floor, ``floor),
   (``Binary.quotient, ``quotient)]

def notated (name : Name) (arguments : Array Expr) : ReflectM Expr := do
  if let some head := (← get).find? name then return mkAppN head arguments
  let result ← mkAppM name arguments
  modify (·.insert name (result.stripArgsN arguments.size))
  return result

def typeOfKind (kind : Expr) : ReflectM Expr := do
  let type := (← read).numbers.type
  match_expr kind with
  | Kind.prop => return .sort .zero
  | Kind.function => mkArrow type type
  | Kind.operation n => (n.rawNatLit?.getD 0).foldM (fun _ _ result => mkArrow type result) type
  | _ => return type

partial def reflect (term : Expr) : ReflectM Expr := withIncRecDepth do
  let numbers := (← read).numbers
  let unknown : ReflectM Expr := throwError "realcert: the statement of the steps is not understood"
  let operation (op : Expr) (arguments : Array Expr) : ReflectM Expr := do
    let some name := notations.lookup op.constName | unknown
    notated name (← arguments.mapM reflect)
  match_expr term with
  | Term.var _ x => if let some v := (← read).bound.lookup x then pure v else unknown
  | Term.num n => mkAppOptM ``OfNat.ofNat #[numbers.type, n, none]
  | Term.truth value => return mkConst (if value.isConstOf ``Bool.true then ``True else ``False)
  | Term.un op a =>
    let_expr Unary.pow n := op | operation op #[a]
    notated ``HPow.hPow #[← reflect a, mkNatLit (n.rawNatLit?.getD 0)]
  | Term.bin op a b =>
    match_expr op with
    | Binary.imp => return .forallE `h (← reflect a) (← reflect b) .default
    | Binary.apply => return .app (← reflect a) (← reflect b)
    | Binary.feed => return .app (← reflect a) (← reflect b)
    | _ => operation op #[a, b]
  | Term.cond _ p a b => mkAppM ``choice #[← reflect p, ← reflect a, ← reflect b]
  | Term.bind op x body =>
    let function (kind : Expr) : ReflectM Expr := do
      withLocalDeclD `x (← typeOfKind kind) fun v =>
        withReader (fun s => { s with bound := (x, v) :: s.bound }) do mkLambdaFVars #[v] (← reflect body)
    let aboutZeros (name : Name) (i : Expr) : ReflectM Expr :=
      return mkApp4 (mkConst name [numbers.level]) numbers.type numbers.bundle
        (← function (mkConst ``Kind.real)) (mkNatLit (i.rawNatLit?.getD 0))
    match_expr op with
    | Binder.ex kind => mkAppM ``Exists #[← function kind]
    | Binder.all kind =>
      let .lam name type body _ ← function kind | unknown
      return .forallE name type body .default
    | Binder.zero i => aboutZeros ``zero i
    | Binder.hasZero i => aboutZeros ``HasZero i
    | _ => unknown
  | _ => unknown

/-- A proof, in this field, of what the steps show. -/
def replay (numbers : Numbers) (steps : String) : MetaM Expr := do
  let checked ← checkListing steps
  let general := mkApp2 (mkConst checked.name [numbers.level]) numbers.type numbers.bundle
  let .forallE _ condition _ _ ← whnf (← inferType general) | unreachable!
  let bounds ← withLocalDeclD `h condition.bindingDomain! fun h => do
    if !checked.complete then
      return ← mkLambdaFVars #[h] (← mkAbsurd condition.bindingBody! h (mkConst ``Bool.false_ne_true))
    let some complete := numbers.complete?
      | throwError "realcert: the goal is true of the real numbers, but the proof needs least upper \
          bounds, and there is no instance `Realcert.LeastUpperBounds {numbers.type}`"
    mkLambdaFVars #[h] complete
  mkExpectedTypeHint (.app general bounds) (← (reflect checked.statement { numbers }).run' {})

end Realcert
