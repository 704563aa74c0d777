module
public import RealcertCore.Analysis.Derivatives
public import RealcertCore.Checker.Logic

/-! Terms that are polynomials in some variables, and the steps that use their continuity. -/

@[expose] public section

namespace Realcert

open Lean.Grind Step

universe u
variable {R : Type u} [OrderedField R] {H : Setting} {g₁ g₂ g₃ : Nat}

/-- Whether it is a polynomial in the variables of the set. Parts without those may be anything. -/
noncomputable def Term.isPolynomial (X : Nat) (t : Term) : Bool :=
  t.rec (fun k _ => k.rec true false false fun _ => false) (fun _ => true) (fun _ => false)
    (fun op a a' => (Bits.apart a.free X).or' <|
      op.rec a' (fun _ => a') false false false (fun _ => false) false false)
    (fun op a b a' b' => (Bits.apart (bin op a b).free X).or' <|
      op.rec (a'.and' b') (a'.and' b') (a'.and' b') (a'.and' (Bits.apart b.free X))
        false false false false false false false false false false false false false false)
    (fun k p a b _ _ _ => Bits.apart (cond k p a b).free X)
    fun op x body _ => Bits.apart (bind op x body).free X

theorem Term.family {X : Nat} {env : Env R} {Γ : R → R → Env R} (agree : ∀ t y, Agree X env (Γ t y))
    (coordinates : ∀ x, Family fun t y => (Γ t y x).real) {f : Term} (h : f.isPolynomial X = true) :
    Family fun t y => f.real (Γ t y) := by
  have fixed {f : Term} (apart : Bits.apart f.free X = true) : Family fun t y => f.real (Γ t y) :=
    (Family.const (.const (f.real env))).congr fun t y => by rw [real, real, (agree t y).eval apart]
  have either {a b : Bool} (h : a.or' b = true) : a = true ∨ b = true := by simpa using h
  have both {a b : Bool} (h : a.and' b = true) : a = true ∧ b = true := by simpa using h
  induction f with
  | var k x => cases k; exact coordinates x; all_goals cases h
  | num n => exact .const (.const _)
  | truth => cases h
  | cond | bind => exact fixed h
  | un op a ih =>
    refine (either h).elim (fixed (f := un op a)) fun h => ?_
    cases op with
    | neg => exact (ih h).neg
    | pow n => exact (ih h).pow n
    | _ => cases h
  | bin op a b first second =>
    refine (either h).elim fixed fun h => ?_
    cases op with
    | add => exact (first (both h).1).add (second (both h).2)
    | sub => exact (first (both h).1).sub (second (both h).2)
    | mul => exact (first (both h).1).mul (second (both h).2)
    | div =>
      refine ((first (both h).1).mul (.const (.const (b.real env)⁻¹))).congr fun t y => ?_
      meaning
      rw [(agree t y).eval (t := b) (both h).2, Field.div_eq_mul_inv]
    | _ => cases h

theorem Env.family_set {γ : R → Env R} (continuous : ∀ x, Continuous fun t => (γ t x).real) (y x : Nat) :
    Family fun t v => ((γ t).set y (.ofReal v) x).real := by
  by_cases same : x = y <;> simp only [Env.set_apply, same, ↓reduceIte]
  · exact .id
  · exact .const (continuous x)

theorem Term.continuous {y : Nat} {f : Term} (h : f.isPolynomial (Bits.single y) = true) (env : Env R) :
    Continuous (f.function y env) :=
  (family (fun _ v => .single env y (.ofReal v))
    (Env.family_set (γ := fun _ => env) (fun _ => .const _) y) h).slice 0

theorem Replaces.real {y : Nat} {s f result : Term} (h : Replaces.{u} .real y s f result) (env : Env R) :
    result.real env = f.function y env (s.real env) :=
  congrArg Value.real (h env)

/-- Whether the values of `x` at which the formula has that truth value are an open set. -/
noncomputable def Term.isOpen (x : Nat) (p : Term) (value : Bool) : Bool :=
  (Bits.lacks p.free x).or' <|
    match p, value with
    | un .not p, value => p.isOpen x !value
    | bin .and p q, value | bin .or p q, value => (p.isOpen x value).and' (q.isOpen x value)
    | bin .lt a b, true | bin .gt a b, true | bin .le a b, false | bin .ge a b, false
    | bin .eq a b, false => (a.isPolynomial (Bits.single x)).and' (b.isPolynomial (Bits.single x))
    | bind (.ex _) _ p, true => p.isOpen x true
    | _, _ => false

theorem Term.stays {x : Nat} {a : R} {p : Term} {value : Bool} (h : p.isOpen x value = true)
    (env : Env R) (here : p.holds (env.set x (.ofReal a)) ↔ value = true) :
    Near a fun v => p.holds (env.set x (.ofReal v)) ↔ value = true := by
  induction p generalizing value env with (
    unfold isOpen at h
    simp only [Bool.or'_eq_or, Bool.or_eq_true] at h
    obtain lacks | ⟨free, h⟩ := Decidable.or_iff_not_imp_left.2 fun free =>
      And.intro free (h.resolve_left free)
    · exact (near a).always fun v => by simpa only [holds, eval_set lacks] using here)
  | un op p ih =>
    cases op with
    | not => exact (ih (by simpa using h) env (by meaning at here; grind)).mono (by meaning; grind)
    | _ => simp at h
  | bin op p q first second =>
    have sides {value : Bool} (h : p.isOpen x value = true ∧ q.isOpen x value = true) :=
      (Filter.holds_imp (first h.1 env)).and (Filter.holds_imp (second h.2 env))
    have limit {f : Term} (h : f.isPolynomial (Bits.single x) = true) := continuous h env a
    cases op <;> cases value <;> simp only [Bool.and'_eq_and, Bool.and_eq_true, reduceCtorEq] at h <;>
      meaning at here ⊢ <;> simp only [reduceCtorEq, iff_true, iff_false, Std.not_le, ge_iff_le] at here ⊢
    case lt.true | ge.false => exact (limit h.1).lt (limit h.2) here
    case gt.true | le.false => exact (limit h.2).lt (limit h.1) here
    case eq.false => exact (limit h.1).ne (limit h.2) here
    all_goals exact (sides h).mono (by grind only)
  | bind op y p ih =>
    rcases op with k | _ <;> cases value <;> simp only [reduceCtorEq] at h
    have other : y ≠ x := fun same => free (by
      change Bits.lacks (Bits.erase p.free y) x = true
      simp [Bits.lacks_eq, same])
    have swap (v w : Value R) : (env.set x v).set y w = (env.set y w).set x v :=
      funext fun i => by grind only [Env.set_apply]
    simp only [holds_ex, swap, iff_true] at here ⊢
    exact here.elim fun w here => (ih h _ (iff_of_true here rfl)).mono fun _ h => ⟨w, h.2 rfl⟩
  | _ => simp at h

/-- `f'` is the derivative of `f` in `y`. -/
def Slope (y : Nat) (f f' : Term) : Prop :=
  ∀ {R : Type u} [OrderedField R] (env : Env R), Derivative (f.function y env) (f'.function y env)

namespace Step

theorem slope_constant (y : Nat) (c : Term) (lacks : Bits.lacks c.free y = true) :
    Slope.{u} y c ⟦0⟧ := fun env => by
  unfold Term.function
  simp only [Term.real, Term.eval_set lacks]
  exact .const _

theorem slope_horner (y : Nat) (c f f' : Term) (lacks : Bits.lacks c.free y = true)
    (rest : Slope.{u} y f f') : Slope.{u} y ⟦c + [y] * f⟧ ⟦f + [y] * f'⟧ := fun env => by
  unfold Term.function
  meaning
  simp only [Term.eval_set lacks]
  exact (rest env).horner_zero _

theorem slope_product (y : Nat) (f q f' q' : Term) (first : Slope.{u} y f f')
    (second : Slope.{u} y q q') : Slope.{u} y ⟦f * q⟧ ⟦f' * q + f * q'⟧ :=
  fun env => (first env).mul (second env)

theorem nudge (e : Nat) (p start : Term) (isOpen : p.isOpen e true = true)
    (replaces : Replaces.{u} .real e ⟦0⟧ p start) (fact : Follows.{u} H g₁ start) :
    Follows.{u} H g₁ ⟦∃ e, 0 < [e] ∧ p⟧ := fun {_ _ env} h => by
  have start := fact h
  rw [Term.holds, replaces] at start
  obtain ⟨v, positive, holds⟩ := (Term.stays (a := 0) isOpen env (iff_of_true start rfl)).exists_above
  meaning
  exact ⟨v, positive, holds.2 rfl⟩

private theorem holds_between {x : Nat} {a b f : Term} {env : Env R}
    (first : Bits.lacks a.free x = true) (second : Bits.lacks b.free x = true)
    (h : ∃ w, a.real env < w ∧ w < b.real env ∧ f.function x env w = 0) :
    ⟦∃ x, a < [x] ∧ [x] < b ∧ f = 0⟧.holds env := by
  meaning
  simpa only [Term.eval_set first, Term.eval_set second] using h

theorem root (x : Nat) (a b f fa fb : Term) (complete : H.complete = true)
    (first : Bits.lacks a.free x = true) (second : Bits.lacks b.free x = true)
    (polynomial : f.isPolynomial (Bits.single x) = true) (left : Replaces.{u} .real x a f fa)
    (right : Replaces.{u} .real x b f fb) (order : Follows.{u} H g₁ ⟦a < b⟧)
    (changes : Follows.{u} H g₂ ⟦fa * fb < 0⟧) :
    Follows.{u} H (g₁ ⊔ g₂) ⟦∃ x, a < [x] ∧ [x] < b ∧ f = 0⟧ := fun {_ _ env} h =>
  have := h.complete complete
  holds_between first second <| (Term.continuous polynomial env).crossing (order h.left) <| by
    rw [← left.real, ← right.real]; exact changes h.right

theorem rolle (y w : Nat) (a b f f' fa fb slope : Term) (complete : H.complete = true)
    (first : Bits.lacks a.free w = true) (second : Bits.lacks b.free w = true)
    (third : Bits.lacks f'.free w = true) (polynomial : f'.isPolynomial (Bits.single y) = true)
    (rate : Slope.{u} y f f') (left : Replaces.{u} .real y a f fa)
    (right : Replaces.{u} .real y b f fb) (middle : Replaces.{u} .real y ⟦[w]⟧ f' slope)
    (order : Follows.{u} H g₁ ⟦a < b⟧) (start : Follows.{u} H g₂ ⟦fa = 0⟧)
    (finish : Follows.{u} H g₃ ⟦fb = 0⟧) :
    Follows.{u} H (g₁ ⊔ g₂ ⊔ g₃) ⟦∃ w, a < [w] ∧ [w] < b ∧ slope = 0⟧ := fun {_ _ env} h => by
  have := h.complete complete
  obtain ⟨v, l, r, flat⟩ := (rate env).rolle (Term.continuous polynomial env) (order h.left) <| by
    rw [← left.real, ← right.real]; exact (start h.right.left).trans (Eq.symm (finish h.right.right))
  refine holds_between first second ⟨v, l, r, Eq.trans ?_ flat⟩
  rw [Term.function, middle.real]
  meaning
  refine congrArg Value.real (Term.eval_congr fun i free => ?_)
  grind only [Env.set_apply, Bits.lacks_eq]

end Step

end Realcert
