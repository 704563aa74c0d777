module
public import RealcertCore.Checker.Logic

/-! The steps that find the function that a term gives. -/

@[expose] public section

namespace Realcert

open Step

universe u
variable {R : Type u} [OrderedField R] {H : Setting}

/-- `∀ u v …, head u v … = body`. -/
def Term.defines (body : Term) : List Nat → Term → Term
  | [], head => ⟦head = body⟧
  | u :: rest, head => .bind (.all .real) u (body.defines rest (.bin .feed head (.var .real u)))

/-- Whether the variables differ from each other, and from those of the term. -/
noncomputable def Term.takes : List Nat → Term → Bool
  | [], _ => true
  | u :: rest, head => Bits.lacks head.free u && takes rest (.bin .feed head (.var .real u))

/-- The term as a function of these variables. -/
noncomputable def Term.operation (body : Term) : List Nat → Env R → List R → R
  | [], env, _ => body.real env
  | u :: rest, env, values => body.operation rest (env.set u (.ofReal (values.headD 0))) values.tail

private theorem operation_congr {body : Term} : ∀ (us : List Nat) {e e' : Env R} (values : List R),
    (∀ i, body.free.testBit i = true → e i = e' i) →
    body.operation us e values = body.operation us e' values
  | [], _, _, _, same => congrArg Value.real (Term.eval_congr same)
  | _ :: rest, _, _, _, same => operation_congr rest _ fun i free => by simp [Env.set_apply, same i free]

private theorem onList_ofList : ∀ (n : Nat) (φ : List R → R) (values : List R), values.length = n →
    (Operation.ofList n φ).onList values = φ values
  | 0, _, [], _ => rfl
  | n + 1, φ, a :: rest, length => onList_ofList n (fun rest => φ (a :: rest)) rest (by simpa using length)

private theorem holds_defines {body : Term} : ∀ (us : List Nat) (head : Term) (env : Env R) (φ : List R → R),
    head.takes us = true → head.eval env = .ofOperation φ →
    (∀ values, values.length = us.length → φ values = body.operation us env values) →
    (body.defines us head).holds env
  | [], _, _, _, _, own, same => (congrArg Value.real own).trans (same [] rfl)
  | u :: rest, head, env, φ, fresh, own, same => fun a => by
    rw [Term.takes, Bool.and_eq_true] at fresh
    refine holds_defines rest _ _ (fun values => φ (a :: values)) fresh.2 ?_
      fun values length => same (a :: values) (by simpa using length)
    simp only [Term.eval, Term.eval_set fresh.1, own, Env.set_same]
    rfl

namespace Step

theorem define_function (f x : Nat) (body : Term)
    (fresh : (Bits.lacks body.free f && !f.beq x) = true) :
    Follows.{u} H (nat_lit 0) (.bind (.ex .function) f
      (.bind (.all .real) x ⟦.bin .apply (.var .function f) (.var .real x) = body⟧)) :=
  fun {_ _ env} _ => ⟨body.function x env, fun a => by
    have ⟨lacks, differ⟩ : body.free.testBit f = false ∧ f ≠ x := by
      simpa [Bits.lacks_eq, ← Bool.not_eq_true] using fresh
    change ((env.set f _).set x _ f).function ((env.set f _).set x _ x).real = body.real _
    rw [Env.set_same, Env.set_apply, if_neg differ, Env.set_same]
    exact operation_congr [] [] fun i free => by grind [Env.set_apply, Value.ofReal]⟩

theorem define_operation (f : Nat) (us : List Nat) (body : Term)
    (fresh : (Bits.lacks body.free f && (Term.var (.operation us.length) f).takes us) = true) :
    Follows.{u} H (nat_lit 0)
      (.bind (.ex (.operation us.length)) f (body.defines us (.var (.operation us.length) f))) :=
  fun {_ _ env} _ => by
    rw [Bool.and_eq_true, Bits.lacks_eq] at fresh
    let g := Operation.ofList us.length (body.operation us env)
    refine ⟨g, holds_defines us _ _ g.onList fresh.2 ?_ fun values length => ?_⟩
    · rw [Term.eval, Env.set_same, Value.cast_ofOperation]
    · rw [onList_ofList _ _ _ length]
      exact operation_congr us _ fun i free => by grind [Env.set_apply]

end Step

end Realcert
