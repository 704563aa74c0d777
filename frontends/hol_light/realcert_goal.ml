(* ========================================================================= *)
(* The formulas that realcert reads, and their text in SMT-LIB.              *)
(*                                                                           *)
(* An atom is a part that realcert has no operator for, and takes for a      *)
(* variable. A quantifier is one too, if an atom depends on its variable.    *)
(* ========================================================================= *)

module Realcert_goal : sig

  (* Tables of terms, up to the names of bound variables. *)
  module Terms : Map.S with type key = term

  (* The first of each, in order. *)
  val distinct : term list -> term list

  val is_quantifier : term -> bool

  (* Whether realcert reads the outermost operator, which is no quantifier. *)
  val is_operation : term -> bool

  (* Whether the term is a quantifier over a type that realcert has. *)
  val binds_real_or_bool : term -> bool

  (* The atoms, in the order of the text. *)
  val atoms : term -> term list

  (* Each atom with the truth values that may help the formula to hold. *)
  val occurrences : term -> (term * bool) list

  (* The text of a formula, given the names of its atoms. *)
  val print : (term -> string) -> term -> string

end = struct

  module Terms = Map.Make(struct type t = term let compare = alphaorder end)

  let restore = Realcert_rules.plain_syntax()

  let real_ty = `:real` and above_zero_tm = `max (&0)`
  let is_known tm = let ty = type_of tm in ty = real_ty || ty = bool_ty

  let operators =
   ["real_lt","<"; "real_le","<="; "real_gt",">"; "real_ge",">=";
    "real_add","+"; "real_sub","-"; "real_neg","-"; "real_mul","*"; "real_div","/0";
    "real_abs","abs"; "real_min","min"; "real_max","max"; "T","true"; "F","false";
    "~","not"; "/\\","and"; "\\/","or"; "==>","=>"; "=","="; "COND","ite"]

  let list words = "("^String.concat " " words^")"
  let numeral n = string_of_num(dest_numeral n)

  (* The operands, and what makes the text of the whole from theirs. *)
  let operation tm =
    let applied name texts = if texts = [] then name else list(name::texts) in
    match strip_comb tm with
      Const("real_of_num",_),[n] when is_numeral n -> Some([],fun _ -> numeral n)
    | Const("real_pow",_),[a; n] when is_numeral n ->
        Some([a],fun texts -> applied "^" (texts @ [numeral n]))
    | Const("sqrt",_),[Comb(f,a)] when f = above_zero_tm -> Some([a],applied "sqrt")
    | Const(name,_),operands when List.mem_assoc name operators && forall is_known operands ->
        Some(operands,applied (assoc name operators))
    | _ -> None

  let is_operation tm = match operation tm with Some _ -> true | None -> false
  let is_quantifier tm = is_forall tm || is_exists tm
  let binds_real_or_bool tm = is_quantifier tm && is_known(bndvar(rand tm))

  let occurrences =
    let either = [true; false] in
    let rec collect signs tm found =
      let as_atom () = map (fun sign -> tm,sign) signs @ found
      and opposite = map (fun sign -> not sign) signs in
      match operation tm with
        Some([p],_) when is_neg tm -> collect opposite p found
      | Some([p; q],_) when is_imp tm -> collect opposite p (collect signs q found)
      | Some(operands,_) ->
          itlist (collect (if is_conj tm || is_disj tm then signs else either)) operands found
      | None when binds_real_or_bool tm ->
          let x,p = dest_abs(rand tm) in
          let inner = filter (fun (t,_) -> t <> x) (collect signs p []) in
          if exists (vfree_in x o fst) inner then as_atom() else inner @ found
      | None -> as_atom() in
    fun tm -> collect [true] tm []

  let distinct terms =
    let add tm (seen,found) = if Terms.mem tm seen then seen,found else Terms.add tm () seen,tm::found in
    rev(snd(rev_itlist add terms (Terms.empty,[])))

  let atoms tm = distinct(map fst (occurrences tm))

  let print name_of_atom =
    let rec print bound tm =
      match operation tm with
        Some(operands,text) -> text(map (print bound) operands)
      | None when is_var tm && List.mem_assoc tm bound -> assoc tm bound
      | None when binds_real_or_bool tm && atoms tm <> [tm] -> quantified (name_of(rator tm)) bound [] tm
      | None -> name_of_atom tm
    and quantified binder bound declared tm =
      if binds_real_or_bool tm && name_of(rator tm) = binder && atoms tm <> [tm] then
        let x,p = dest_abs(rand tm) and name = "b"^string_of_int(length bound) in
        let sort = if type_of x = real_ty then "Real" else "Bool" in
        quantified binder ((x,name)::bound) (list [name; sort]::declared) p
      else list [(if binder = "!" then "forall" else "exists"); list(rev declared); print bound tm] in
    print []

  let () = restore()

end;;
