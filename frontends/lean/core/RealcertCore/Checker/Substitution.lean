module
public import RealcertCore.Checker.Term

/-! Substitution of terms for free variables. It refuses to capture one. -/

@[expose] public section

namespace Realcert

universe u
variable {R : Type u} [OrderedField R]

/-- A term for each number. It is written as a search tree. -/
def Table := Nat → Term

namespace Table
def leaf (t : Term) : Table := fun _ => t
noncomputable def branch (pivot : Nat) (below rest : Table) : Table :=
  fun i => (pivot.ble i).rec (below i) (rest i)
end Table

/-- What is left of it after one argument. -/
def Kind.fed : Kind → Kind
  | operation (n + 2) => operation (n + 1)
  | _ => real

theorem Value.cast_feed (a b : Value R) :
    ∀ k, (Binary.feed.eval (a.cast k) b).cast k.fed = Binary.feed.eval (a.cast k) b
  | .real | .prop | .function | .operation 0 | .operation 1 => rfl
  | .operation (n + 2) => cast_ofOperation (Operation.ofList (n + 2) a.operation b.real)

def Unary.kind : Unary → Kind
  | cast k => k
  | not | integer => .prop
  | _ => .real

def Binary.kind (first : Kind) : Binary → Kind
  | add | sub | mul | div | min | max | apply | quotient => .real
  | feed => first.fed
  | _ => .prop

def Binder.kind : Binder → Kind
  | zero _ => .real
  | interior => .function
  | _ => .prop

namespace Term

noncomputable def kind (t : Term) : Kind :=
  t.rec (fun k _ => k) (fun _ => .real) (fun _ => .prop) (fun op _ _ => op.kind)
    (fun op _ _ first _ => op.kind first) (fun k _ _ _ _ _ _ => k) fun op _ _ _ => op.kind

noncomputable def hasKind (t : Term) (k : Kind) : Bool :=
  match t.kind, k with
  | .real, .real | .prop, .prop | .function, .function => true
  | .operation m, .operation n => m.beq n
  | _, _ => false

theorem cast_kind (t : Term) (env : Env R) : (t.eval env).cast t.kind = t.eval env := by
  induction t with
  | var | cond => exact Value.cast_cast ..
  | num => rfl
  | truth value => cases value <;> rfl
  | un op => cases op <;> first | rfl | exact Value.cast_cast ..
  | bin op a b first =>
    cases op
    case feed => rw [eval, ← first]; exact Value.cast_feed ..
    all_goals rfl
  | bind op => rcases op with ⟨_ | _ | _ | _⟩ | ⟨_ | _ | _ | _⟩ | _ | _ | _ | _ <;> rfl

theorem cast_eval {t : Term} {k : Kind} (h : t.hasKind k = true) (env : Env R) :
    (t.eval env).cast k = t.eval env := by
  obtain rfl : t.kind = k := by unfold hasKind at h; split at h <;> simp_all
  exact t.cast_kind env

/-- Puts the table's terms for the variables of the set `X`. -/
noncomputable def subst (σ : Table) (t : Term) : (X : Nat) → Term :=
  t.rec
    (fun k x X => (Bits.lacks X x).rec (((σ x).hasKind k).rec (un (.cast k) (σ x)) (σ x))
      (var k x))
    (fun n _ => num n) (fun value _ => truth value)
    (fun op a a' X => (Bits.apart a.free X).rec (un op (a' X)) (un op a))
    (fun op a b a' b' X =>
      (Bits.apart (bin op a b).free X).rec (bin op (a' X) (b' X)) (bin op a b))
    (fun k _ _ _ p a b X => cond k (p X) (a X) (b X))
    fun op x _ body X => bind op x (body (Bits.erase X x))

/-- Whether no new term has a variable that is bound at its place, or is in the set `B`. -/
noncomputable def admits (σ : Table) (t : Term) : (X B : Nat) → Bool :=
  t.rec (fun _ x X B => (Bits.lacks X x).or' (Bits.apart (σ x).free B))
    (fun _ _ _ => true) (fun _ _ _ => true) (fun _ _ a => a)
    (fun op a b a' b' X B => (Bits.apart (bin op a b).free X).or' ((a' X B).and' (b' X B)))
    (fun _ _ _ _ p a b X B => (p X B).and' ((a X B).and' (b X B)))
    fun _ x _ body X B => body (Bits.erase X x) (Bits.insert B x)

end Term

/-- `e`, with the values that the table's terms have in `env` for the variables of the set. -/
noncomputable def Table.apply (σ : Table) (X : Nat) (env e : Env R) : Env R :=
  fun i => if X.testBit i then (σ i).eval env else e i

theorem Table.agree (σ : Table) (X : Nat) (env e : Env R) : Agree X e (σ.apply X env e) :=
  fun i outside => by simp [Table.apply, outside]

theorem Term.eval_subst {σ : Table} {env : Env R} {t : Term} : ∀ {X B : Nat} {e : Env R},
    Agree B env e → t.admits σ X B = true → (t.subst σ X).eval e = t.eval (σ.apply X env e) := by
  induction t with intro X B e agree h
  | var k x =>
    simp only [subst, admits, Bits.lacks_eq, Table.apply, eval] at h ⊢
    cases member : X.testBit x
    · rfl
    · simp only [member, Bool.not_true, ↓reduceIte] at h ⊢
      rw [← agree.eval h]
      cases same : (σ x).hasKind k
      · rfl
      · exact (cast_eval same e).symm
  | num n => rfl
  | truth value => cases value <;> rfl
  | un op a ih =>
    change eval ((Bits.apart a.free X).rec (un op (a.subst σ X)) (un op a)) e = _
    cases apart : Bits.apart a.free X
    · exact congrArg op.eval (ih agree h)
    · exact ((σ.agree X env e).eval (t := un op a) apart).symm
  | bin op a b first second =>
    change eval ((Bits.apart (bin op a b).free X).rec
      (bin op (a.subst σ X) (b.subst σ X)) (bin op a b)) e = _
    change (Bits.apart (bin op a b).free X).or' ((a.admits σ X B).and' (b.admits σ X B)) = true at h
    cases apart : Bits.apart (bin op a b).free X
    · simp [apart] at h
      simp only [eval, first agree h.1, second agree h.2]
    · exact ((σ.agree X env e).eval apart).symm
  | cond k p a b condition first second =>
    change (p.admits σ X B).and' ((a.admits σ X B).and' (b.admits σ X B)) = true at h
    change eval (cond k (p.subst σ X) (a.subst σ X) (b.subst σ X)) e = _
    simp at h
    simp only [eval, condition agree h.1, first agree h.2.1, second agree h.2.2]
  | bind op x body ih =>
    refine congrArg op.eval <| funext fun v => (ih (agree.set x v) h).trans (congrArg _ ?_)
    funext i
    grind [Table.apply, Env.set_apply, Bits.testBit_erase]

/-- `result` is `t` with the table's terms for the variables of the set. -/
def Substitutes (σ : Table) (X : Nat) (t result : Term) : Prop :=
  ∀ {R : Type u} [OrderedField R] (env : Env R), result.eval env = t.eval (σ.apply X env env)

/-- `result` is `t` with `s` for the variable `x`, of kind `k`. -/
def Replaces (k : Kind) (x : Nat) (s t result : Term) : Prop :=
  ∀ {R : Type u} [OrderedField R] (env : Env R),
    result.eval env = t.eval (env.set x ((s.eval env).cast k))

namespace Step

/-- What is given for a check: the kernel must then find that the function returns `true`. -/
theorem checked : true = true := rfl

theorem same (t : Term) : t = t := rfl

theorem substitutes (σ : Table) (X : Nat) (t result : Term)
    (admitted : t.admits σ X (nat_lit 0) = true) (same : t.subst σ X = result) :
    Substitutes.{u} σ X t result :=
  fun _ => same ▸ Term.eval_subst (fun _ _ => rfl) admitted

theorem replaces (k : Kind) (x : Nat) (s t result : Term) (kind : s.hasKind k = true)
    (h : Substitutes.{u} (.leaf s) (Bits.single x) t result) : Replaces.{u} k x s t result := by
  intro R _ env
  rw [h, Term.cast_eval kind]
  congr 1
  funext i
  simp only [Table.apply, Table.leaf, Env.set_apply, Bits.testBit_single]
  grind

end Step

end Realcert
