module
public import RealcertCore.Analysis.Integers
public import RealcertCore.Analysis.Zeros
public import RealcertCore.Checker.Sets

/-! The terms and formulas that steps speak of, and what they mean. -/

@[expose] public section

namespace Realcert

open Lean.Grind

inductive Kind | real | prop | function | operation (arity : Nat)

inductive Unary | neg | pow (n : Nat) | abs | sqrt | not | cast (k : Kind) | integer | floor

inductive Binary
  | add | sub | mul | div | min | max | apply | lt | le | gt | ge | eq | iff | and | or | imp
  | quotient
  -- Gives an operation its next argument.
  | feed

inductive Binder
  | ex (k : Kind) | all (k : Kind)
  -- These read their body as a function of the bound variable.
  | zero (i : Nat) | hasZero (i : Nat) | count (n : Nat)
  -- The function that is 1 where the body holds on a neighbourhood, and 0 elsewhere.
  | interior

/-- Terms have no types. One of the wrong kind has some meaning too, so that nothing needs checking. -/
inductive Term
  | var (k : Kind) (x : Nat)
  | num (n : Nat)
  | truth (value : Bool)
  | un (op : Unary) (a : Term)
  | bin (op : Binary) (a b : Term)
  | cond (k : Kind) (p a b : Term)
  | bind (op : Binder) (x : Nat) (body : Term)

universe u

/-- `R → … → R`, with so many arguments. -/
def Operation (R : Type u) : Nat → Type u
  | 0 => R
  | n + 1 => R → Operation R n

structure Value (R : Type u) where
  real : R
  prop : Prop
  function : R → R
  operation : List R → R

abbrev Env (R : Type u) := Nat → Value R

variable {R : Type u}

def Env.set (env : Env R) (x : Nat) (v : Value R) : Env R := fun i => bif i.beq x then v else env i

theorem Env.set_apply (env : Env R) (x : Nat) (v : Value R) (i : Nat) :
    env.set x v i = if i = x then v else env i := by
  simp [set]

@[simp] theorem Env.set_same (env : Env R) (x : Nat) (v : Value R) : env.set x v x = v := by
  simp [set_apply]

@[simp] theorem Env.set_own (env : Env R) (x : Nat) : env.set x (env x) = env :=
  funext fun i => by grind [set_apply]

@[simp] theorem Env.set_set (env : Env R) (x : Nat) (v w : Value R) :
    (env.set x v).set x w = env.set x w :=
  funext fun i => by grind [set_apply]

variable [OrderedField R]

namespace Operation

def onList : {n : Nat} → Operation R n → List R → R
  | 0, a, _ => a
  | _ + 1, f, arguments => onList (f (arguments.headD 0)) arguments.tail

def ofList : (n : Nat) → (List R → R) → Operation R n
  | 0, f => f []
  | n + 1, f => fun a => ofList n fun rest => f (a :: rest)

theorem ofList_onList : ∀ {n : Nat} (f : Operation R n), ofList n f.onList = f
  | 0, _ => rfl
  | _ + 1, f => funext fun a => ofList_onList (f a)

end Operation

namespace Value
def ofReal (a : R) : Value R := ⟨a, False, id, fun _ => a⟩
def ofProp (p : Prop) : Value R := ⟨0, p, id, fun _ => 0⟩
def ofFunction (f : R → R) : Value R := ⟨0, False, f, fun _ => 0⟩

/-- With no argument left to take, it is `ofReal`. -/
def ofOperation (f : List R → R) : Value R := ⟨f [], False, id, f⟩

/-- Keeps only the part of that kind. -/
def cast (v : Value R) : Kind → Value R
  | .real => ofReal v.real
  | .prop => ofProp v.prop
  | .function => ofFunction v.function
  | .operation n => ofOperation (Operation.ofList n v.operation).onList

theorem cast_ofOperation {n : Nat} (f : Operation R n) :
    (ofOperation f.onList).cast (.operation n) = ofOperation f.onList :=
  congrArg (fun g : Operation R n => ofOperation g.onList) f.ofList_onList

theorem cast_cast (v : Value R) : ∀ k, (v.cast k).cast k = v.cast k
  | .real | .prop | .function => rfl
  | .operation _ => cast_ofOperation _

end Value

omit [OrderedField R] in
theorem Value.ofReal_real (a : R) : (Value.ofReal a).real = a := rfl
theorem Value.ofProp_prop (p : Prop) : (Value.ofProp p : Value R).prop = p := rfl

noncomputable def Unary.eval (a : Value R) : Unary → Value R
  | .neg => .ofReal (-a.real)
  | .pow n => .ofReal (a.real ^ n)
  | .abs => .ofReal (absolute a.real)
  | .sqrt => .ofReal (squareRoot a.real)
  | .not => .ofProp (¬a.prop)
  | .cast k => a.cast k
  | .integer => .ofProp (IsInteger a.real)
  | .floor => .ofReal (Realcert.floor a.real)

noncomputable def Binary.eval (a b : Value R) : Binary → Value R
  | .add => .ofReal (a.real + b.real)
  | .sub => .ofReal (a.real - b.real)
  | .mul => .ofReal (a.real * b.real)
  | .div => .ofReal (a.real / b.real)
  | .min => .ofReal (lesser a.real b.real)
  | .max => .ofReal (greater a.real b.real)
  | .apply => .ofReal (a.function b.real)
  | .lt => .ofProp (a.real < b.real)
  | .le => .ofProp (a.real ≤ b.real)
  | .gt => .ofProp (a.real > b.real)
  | .ge => .ofProp (a.real ≥ b.real)
  | .eq => .ofProp (a.real = b.real)
  | .iff => .ofProp (a.prop ↔ b.prop)
  | .and => .ofProp (a.prop ∧ b.prop)
  | .or => .ofProp (a.prop ∨ b.prop)
  | .imp => .ofProp (a.prop → b.prop)
  | .quotient => .ofReal (Realcert.quotient a.real b.real)
  | .feed => .ofOperation fun rest => a.operation (b.real :: rest)

noncomputable def Binder.eval (body : Value R → Value R) : Binder → Value R
  | .ex .real => .ofProp (∃ x, (body (.ofReal x)).prop)
  | .ex .prop => .ofProp (∃ p, (body (.ofProp p)).prop)
  | .ex .function => .ofProp (∃ f, (body (.ofFunction f)).prop)
  | .ex (.operation n) => .ofProp (∃ f : Operation R n, (body (.ofOperation f.onList)).prop)
  | .all .real => .ofProp (∀ x, (body (.ofReal x)).prop)
  | .all .prop => .ofProp (∀ p, (body (.ofProp p)).prop)
  | .all .function => .ofProp (∀ f, (body (.ofFunction f)).prop)
  | .all (.operation n) => .ofProp (∀ f : Operation R n, (body (.ofOperation f.onList)).prop)
  | .zero i => .ofReal (Realcert.zero (fun y => (body (.ofReal y)).real) i)
  | .hasZero i => .ofProp (HasZero (fun y => (body (.ofReal y)).real) i)
  | .count n => .ofProp (Count (fun y => (body (.ofReal y)).real) n)
  | .interior => .ofFunction fun a => choice (Near a fun y => (body (.ofReal y)).prop) 1 0

namespace Term

noncomputable def eval : Term → Env R → Value R
  | var k x, env => (env x).cast k
  | num n, _ => .ofReal (OfNat.ofNat n)
  | truth true, _ => .ofProp True
  | truth false, _ => .ofProp False
  | un op a, env => op.eval (a.eval env)
  | bin op a b, env => op.eval (a.eval env) (b.eval env)
  | cond k p a b, env =>
    Value.cast ⟨choice (p.eval env).prop (a.eval env).real (b.eval env).real,
      choice (p.eval env).prop (a.eval env).prop (b.eval env).prop, id, fun _ => 0⟩ k
  | bind op x body, env => op.eval fun v => body.eval (env.set x v)

noncomputable abbrev real (t : Term) (env : Env R) : R := (t.eval env).real
abbrev holds (p : Term) (env : Env R) : Prop := (p.eval env).prop

/-- The term as a function of the variable `y`. -/
noncomputable abbrev function (f : Term) (y : Nat) (env : Env R) : R → R :=
  fun v => f.real (env.set y (.ofReal v))

theorem holds_ex {k : Kind} {x : Nat} {p : Term} {env : Env R} :
    (bind (.ex k) x p).holds env ↔ ∃ v : Value R, p.holds (env.set x (v.cast k)) := by
  cases k
  · exact ⟨fun ⟨v, h⟩ => ⟨.ofReal v, h⟩, fun ⟨_, h⟩ => ⟨_, h⟩⟩
  · exact ⟨fun ⟨v, h⟩ => ⟨.ofProp v, h⟩, fun ⟨_, h⟩ => ⟨_, h⟩⟩
  · exact ⟨fun ⟨v, h⟩ => ⟨.ofFunction v, h⟩, fun ⟨_, h⟩ => ⟨_, h⟩⟩
  · exact ⟨fun ⟨f, h⟩ => ⟨.ofOperation f.onList, by rwa [Value.cast_ofOperation]⟩, fun ⟨_, h⟩ => ⟨_, h⟩⟩

theorem holds_all {k : Kind} {x : Nat} {p : Term} {env : Env R} :
    (bind (.all k) x p).holds env ↔ ∀ v : Value R, p.holds (env.set x (v.cast k)) := by
  cases k
  · exact ⟨fun h _ => h _, fun h v => h (.ofReal v)⟩
  · exact ⟨fun h _ => h _, fun h v => h (.ofProp v)⟩
  · exact ⟨fun h _ => h _, fun h v => h (.ofFunction v)⟩
  · exact ⟨fun h _ => h _, fun h f => by have := h (.ofOperation f.onList); rwa [Value.cast_ofOperation] at this⟩

/-- The set of its free variables. -/
noncomputable def free (t : Term) : Nat :=
  t.rec (fun _ x => Bits.single x) (fun _ => nat_lit 0) (fun _ => nat_lit 0) (fun _ _ a => a)
    (fun _ _ _ a b => Nat.lor a b) (fun _ _ _ _ p a b => Nat.lor p (Nat.lor a b))
    fun _ x _ body => Bits.erase body x

theorem eval_congr {t : Term} : ∀ {e e' : Env R}, (∀ i, t.free.testBit i = true → e i = e' i) →
    t.eval e = t.eval e' := by
  induction t with intro e e' h
  | var k x => rw [eval, eval, h x (by simp [free])]
  | num n => rfl
  | truth value => cases value <;> rfl
  | un op a ih => rw [eval, eval, ih h]
  | bin op a b first second =>
    change ∀ i, (a.free ||| b.free).testBit i = true → _ at h
    rw [eval, eval, first fun i m => h i (by simp [m]), second fun i m => h i (by simp [m])]
  | cond k p a b condition first second =>
    change ∀ i, (p.free ||| (a.free ||| b.free)).testBit i = true → _ at h
    rw [eval, eval, condition fun i m => h i (by simp [m]), first fun i m => h i (by simp [m]),
      second fun i m => h i (by simp [m])]
  | bind op x body ih =>
    change ∀ i, (Bits.erase body.free x).testBit i = true → _ at h
    exact congrArg op.eval <| funext fun v => ih fun i m => by
      have := h i
      grind [Env.set_apply, Bits.testBit_erase]

end Term

/-- The two differ only in variables of the set. -/
def Agree (X : Nat) (env e : Env R) : Prop := ∀ i, X.testBit i = false → e i = env i

omit [OrderedField R] in
theorem Agree.single (env : Env R) (x : Nat) (v : Value R) : Agree (Bits.single x) env (env.set x v) :=
  fun i h => by grind [Env.set_apply, Bits.testBit_single]

omit [OrderedField R] in
theorem Agree.set {X : Nat} {env e : Env R} (h : Agree X env e) (x : Nat) (v : Value R) :
    Agree (Bits.insert X x) env (e.set x v) :=
  fun i outside => by have := h i; grind [Env.set_apply, Bits.testBit_insert]

theorem Agree.eval {X : Nat} {env e : Env R} (h : Agree X env e) {t : Term}
    (apart : Bits.apart t.free X = true) : t.eval e = t.eval env :=
  Term.eval_congr fun i free => h i (Bits.apart_iff.1 apart i free)

theorem Term.eval_set {t : Term} {x : Nat} (lacks : Bits.lacks t.free x = true) (env : Env R)
    (v : Value R) : t.eval (env.set x v) = t.eval env :=
  (Agree.single env x v).eval lacks

end Realcert
