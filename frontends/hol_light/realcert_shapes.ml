(* ========================================================================= *)
(* Atoms that differ only in their arguments, and congruence between them.   *)
(* ========================================================================= *)

module Realcert_shapes : sig

  (* An atom as a function of the largest numbers, and tuples of numbers, in it. *)
  type shape

  (* Makes a function that takes a term to the polynomials of its numbers, by a
     conversion to normal forms. It remembers its results. *)
  val polynomials : conv -> term -> term list

  val shape : (term -> term list) -> term -> shape
  val arguments : term -> term list

  (* The atom without its casts and projections. *)
  val core : term -> term

  (* Whether the arguments are the same polynomials; and whether they can be equal. *)
  val same : shape -> shape -> bool
  val may_agree : shape -> shape -> bool

  (* That equal arguments give equal values. *)
  val congruence : shape -> shape -> thm

  (* From an equation of any type, what it does to an atom, in either direction. *)
  val substitutions : term -> term -> thm list

end = struct

  open Realcert_goal

  type shape = {operator: term; arguments: term list; values: term list Lazy.t}

  let rec components tm =
    match type_of tm with
      Tyapp("prod",_) ->
        flat(map (fun side -> components(mk_icomb(mk_const(side,[]),tm))) ["FST"; "SND"])
    | _ -> [tm]

  let polynomials normal =
    let known = ref Terms.empty in
    let polynomial tm = rand(concl((normal THENC REAL_POLY_CONV) (Realcert_normal.cast tm))) in
    fun tm ->
      if not(Terms.mem tm !known) then known := Terms.add tm (map polynomial (components tm)) !known;
      Terms.find tm !known

  let is_wrapped tm =
    match tm with
      Comb(Const(("real_of_num" | "real_of_int" | "FST" | "SND"),_),_) -> true
    | _ -> false

  let rec core tm = if is_wrapped tm then core(rand tm) else tm

  (* The atom as a function, and what that is applied to. *)
  let abstract atom =
    let holes = ref [] in
    let rec part bound tm =
      if forall Realcert_normal.is_number (components tm) && not(exists (C vfree_in tm) bound) then
        let hole = mk_var(" "^string_of_int(length !holes),type_of tm) in
        holes := (hole,tm)::(!holes); hole
      else parts bound tm
    and parts bound tm =
      match tm with
        Comb(f,a) -> let g = parts bound f in mk_comb(g,part bound a)
      | Abs(x,b) -> mk_abs(x,part (x::bound) b)
      | _ -> tm in
    let rec whole tm = if is_wrapped tm then mk_comb(rator tm,whole(rand tm)) else parts [] tm in
    let pattern = whole atom in
    let variables,arguments = unzip(rev !holes) in
    list_mk_abs(variables,pattern),arguments

  let arguments atom = snd(abstract atom)

  let shape polynomials atom =
    let operator,arguments = abstract atom in
    {operator; arguments; values = lazy (flat(map polynomials arguments))}

  let compares test a b =
    aconv a.operator b.operator && forall2 test (Lazy.force a.values) (Lazy.force b.values)

  let same = compares aconv

  let may_agree =
    let varying p = filter (not o is_ratconst) (striplist (dest_binary "real_add") p) in
    compares (fun p q -> aconv p q || varying p <> varying q)

  let applied th argument = CONV_RULE(BINOP_CONV BETA_CONV) (MK_COMB(th,argument))

  let congruence a b =
    let equal s t = if aconv s t then REFL s else ASSUME(mk_eq(s,t)) in
    DISCH_ALL(List.fold_left applied (REFL a.operator) (map2 equal a.arguments b.arguments))

  let substitutions equation atom =
    let replace th =
      let old = lhand(concl th) and x = genvar(type_of(rand equation)) in
      DISCH equation (applied (REFL(mk_abs(x,subst [x,old] atom))) th) in
    let both_ways = [ASSUME equation; SYM(ASSUME equation)] in
    if aconv equation atom then []
    else map replace (filter (fun th -> free_in (lhand(concl th)) atom) both_ways)

end;;
