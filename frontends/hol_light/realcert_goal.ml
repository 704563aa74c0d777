(* ========================================================================= *)
(* Turns a formula into a problem for realcert.                              *)
(* ========================================================================= *)

module Realcert_goal : sig

  (* Unfolds what realcert has no operator for. *)
  val PREPARE_CONV : conv

  (* Moves the quantifiers of conclusions to the front. *)
  val PULL_CONV : conv

  (* Writes the polynomials of a result with powers and differences. *)
  val TIDY_CONV : conv

  (* A prepared formula in SMT-LIB, with the name that each variable and each
     opaque subterm has there. *)
  val translate : term -> string * (string * term) list

  (* The declarations of those names. *)
  val declare : (string * term) list -> string

  (* Whether the formula compares reals, outside its opaque subterms. *)
  val is_arithmetic : term -> bool

end = struct

  let restore = Realcert_rules.plain_syntax()

  (* HOL Light's square root is odd, and realcert's is 0 below zero. *)
  let SQRT_BY_CASES = prove
   (`sqrt x = if x < &0 then --sqrt(max (&0) (abs x)) else sqrt(max (&0) (abs x))`,
    REWRITE_TAC[REAL_ARITH `max (&0) (abs x) = if x < &0 then --x else x`] THEN
    COND_CASES_TAC THEN REWRITE_TAC[SQRT_NEG; REAL_NEG_NEG])

  let PREPARE_CONV =
    let unfold = GEN_REWRITE_CONV I
      [DECIMAL; real_sgn; EXISTS_UNIQUE_THM; REAL_ARITH `inv x = &1 / x`] in
    TOP_DEPTH_CONV(BETA_CONV ORELSEC let_CONV ORELSEC unfold) THENC
    DEPTH_CONV(REWR_CONV SQRT_BY_CASES)

  let rec PULL_CONV tm =
    let rec pull tm =
      TRY_CONV(GEN_REWRITE_CONV I [RIGHT_IMP_FORALL_THM] THENC BINDER_CONV pull) tm in
    if is_forall tm then BINDER_CONV PULL_CONV tm
    else if is_imp tm then (RAND_CONV PULL_CONV THENC pull) tm
    else REFL tm

  let TIDY_CONV =
    let real_ty = `:real` and differences = PURE_REWRITE_CONV
     [REAL_ARITH `a + --b * c + d = a - b * c + d /\ a + --b * c = a - b * c /\
                  a + --b = a - b /\ &1 * a = a /\ -- &1 * a = --a`] in
    ONCE_DEPTH_CONV(fun tm ->
      if type_of tm = real_ty then (REAL_POLY_CONV THENC differences) tm else fail())

  let real_ty = `:real` and above_zero_tm = `max (&0)`
  let is_known ty = ty = real_ty || ty = bool_ty
  let sort_of tm = if type_of tm = real_ty then "Real" else "Bool"

  let comparisons = ["real_lt","<"; "real_le","<="; "real_gt",">"; "real_ge",">="]

  let operators = comparisons @
   ["real_add","+"; "real_sub","-"; "real_neg","-"; "real_mul","*"; "real_div","/0";
    "real_abs","abs"; "real_min","min"; "real_max","max"; "T","true"; "F","false";
    "~","not"; "/\\","and"; "\\/","or"; "==>","=>"; "=","="; "COND","ite"]

  (* A subterm that realcert cannot read has a bound variable in it. *)
  exception Captured

  let read tm =
    let opaque = ref [] and compares = ref false in
    let name_for tm =
      try fst(find (aconv tm o snd) !opaque) with Failure _ ->
      let name = "v"^string_of_int(length !opaque) in
      opaque := (name,tm)::(!opaque); name in
    let list words = "("^String.concat " " words^")"
    and numeral n = string_of_num(dest_numeral n) in
    let rec print bound tm =
      let as_variable () =
        if exists (fun (x,_) -> vfree_in x tm) bound then raise Captured else name_for tm in
      match strip_comb tm with
        Var(_,_),[] when can (assoc tm) bound -> assoc tm bound
      | Const("real_of_num",_),[n] when is_numeral n -> numeral n
      | Const("real_pow",_),[a; n] when is_numeral n -> list ["^"; print bound a; numeral n]
      | Const("sqrt",_),[Comb(f,a)] when f = above_zero_tm -> list ["sqrt"; print bound a]
      | Const(("!" | "?") as binder,_),[Abs(x,_)] when is_known(type_of x) ->
          let saved = !opaque,!compares in
          (try quantified binder bound [] tm
           with Captured -> opaque := fst saved; compares := snd saved; as_variable())
      | Const(name,_),arguments
          when can (assoc name) operators && forall (is_known o type_of) arguments ->
          if type_of tm = bool_ty && exists ((=) real_ty o type_of) arguments
          then compares := true;
          if arguments = [] then assoc name operators
          else list(assoc name operators::map (print bound) arguments)
      | _ -> as_variable()
    and quantified binder bound declared tm =
      match tm with
        Comb(Const(name,_),Abs(x,body)) when name = binder && is_known(type_of x) ->
          let name = "b"^string_of_int(length bound) in
          quantified binder ((x,name)::bound) (list [name; sort_of x]::declared) body
      | _ -> list [(if binder = "!" then "forall" else "exists"); list(rev declared);
                   print bound tm] in
    let text = print [] tm in
    text,rev !opaque,!compares

  let translate tm = let text,names,_ = read tm in text,names
  let is_arithmetic tm = let _,_,compares = read tm in compares

  let declare names =
    String.concat ""
      (map (fun (name,tm) -> "(declare-const "^name^" "^sort_of tm^")\n") names)

  let () = restore()

end;;
