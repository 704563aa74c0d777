(* ========================================================================= *)
(* Replays realcert's elementary steps in the kernel. Nothing here searches, *)
(* and a wrong step can only fail.                                           *)
(* ========================================================================= *)

module Realcert_replay : sig

  (* The theorem of the last step. *)
  val run : string -> thm

  (* The same, which must be the statement with at most so many hypotheses. *)
  val theorem : (unit -> term) -> int -> string -> thm

  (* From a theorem for every function that x / 0 may be, that for HOL Light's. *)
  val at_zero : thm -> thm

end = struct

  let restore = Realcert_rules.plain_syntax()

  let operators =
   ["+",`(+):real->real->real`; "-",`(-):real->real->real`;
    "neg",`(--):real->real`; "*",`( * ):real->real->real`;
    "/",`(/):real->real->real`; "abs",`abs:real->real`;
    "min",`min:real->real->real`; "max",`max:real->real->real`;
    "floor",`realcert_floor`; "div",`realcert_div`; "integer",`integer`;
    "true",`T`; "false",`F`;
    "<",`(<):real->real->bool`; "<=",`(<=):real->real->bool`;
    ">",`(>):real->real->bool`; ">=",`(>=):real->real->bool`;
    "=",`(=):real->real->bool`; "iff",`(<=>):bool->bool->bool`; "not",`(~)`;
    "and",`(/\)`; "or",`(\/)`; "=>",`(==>)`]

  let real_ty = `:real` and of_num_tm = `real_of_num` and sqrt_tm = `sqrt`
  and pow_tm = `(pow):real->num->real` and above_zero_tm = `max (&0)`
  and near_tm = `realcert_near`
  and about_zeros = ["zero",`realcert_root`; "has_zero",`realcert_has_root`; "zeros",`realcert_count`]

  let make name arguments =
    match name,arguments with
      "^",[a; n] -> mk_binop pow_tm a (rand n)
    | "sqrt",[a] -> mk_comb(sqrt_tm,mk_comb(above_zero_tm,a))
    | "apply",[f; a] -> mk_comb(f,a)
    | "if",[c; a; b] -> mk_cond(c,a,b)
    | "exists",[x; p] -> mk_exists(x,p)
    | "forall",[x; p] -> mk_forall(x,p)
    | "near",[x; p; a] -> mk_binop near_tm a (mk_abs(x,p))
    | ("zero" | "has_zero" | "zeros"),[y; f; i] ->
        mk_binop (assoc name about_zeros) (mk_abs(y,f)) (rand i)
    | _ -> list_mk_comb(assoc name operators,arguments)

  (* A term with its normal form, which is worked out at most once. A square has that of its base. *)
  type entry = {tm: term; form: Realcert_ring.form Lazy.t; base: Realcert_ring.form Lazy.t option}

  let leaf tm form = {tm; form; base = None}
  let two_tm = `&2`

  let read_term terms position name words =
    let variable ty = mk_var(hd words,ty) in
    match name with
      "real" -> let x = variable real_ty in leaf x (lazy (Realcert_ring.of_variable position x))
    | "function" ->
        let arity = match words with [_; n] -> int_of_string n | _ -> 1 in
        leaf (variable(itlist mk_fun_ty (replicate real_ty arity) real_ty))
             (lazy (failwith "a function is no polynomial"))
    | "bool" -> leaf (variable bool_ty) (lazy (failwith "a formula is no polynomial"))
    | "number" ->
        let n = mk_comb(of_num_tm,mk_numeral(Num.num_of_string(hd words))) in
        leaf n (lazy (Realcert_ring.of_number n))
    | _ ->
        let parts = map (Hashtbl.find terms o int_of_string) words in
        let form i = Lazy.force (el i parts).form in
        let tm = make name (map (fun part -> part.tm) parts) in
        let own () =
          match name with
            "zero" -> Realcert_ring.of_variable position tm
          | "+" -> Realcert_ring.of_sum (form 0) (form 1)
          | "-" -> Realcert_ring.of_difference (form 0) (form 1)
          | "neg" -> Realcert_ring.of_negation (form 0)
          | "*" ->
              (match (el 1 parts).base with
                 Some base when is_realintconst (hd parts).tm ->
                   Realcert_ring.of_weighted_square (form 0) (Lazy.force base)
               | _ -> Realcert_ring.of_product (form 0) (form 1))
          | "/" -> Realcert_ring.of_quotient (form 0) (form 1)
          | "^" -> Realcert_ring.of_power (form 0) (rand (el 1 parts).tm)
          | _ -> failwith "a term is no polynomial" in
        let is_square = name = "^" && (el 1 parts).tm = two_tm in
        {tm; form = lazy (own()); base = if is_square then Some (hd parts).form else None}

  let rules = Hashtbl.create 100

  let () =
    do_list (fun (name,th) -> Hashtbl.add rules name (Realcert_rules.instance th))
            Realcert_rules.all;
    do_list (fun (name,step) -> Hashtbl.add rules name step) Realcert_cells.steps

  (* A contradiction under p gives p <=> F by two primitive inferences. *)
  let deny,indirect =
    let p = `p:bool` in
    let explode = UNDISCH(TAUT `F ==> p`)
    and negation = TAUT `(p <=> F) <=> ~p` and twice = TAUT `~ ~p <=> p` in
    let deny tm th =
      let falsity = DEDUCT_ANTISYM_RULE (INST [tm,p] explode) th in
      EQ_MP (INST [tm,p] negation) falsity in
    deny,fun tm th -> EQ_MP (INST [tm,p] twice) (deny (mk_neg tm) th)

  let rec pairs terms =
    match terms with x::t::rest -> (t,x)::pairs rest | _ -> []

  let rewrite equation th =
    let x = lhand(concl equation) in
    let property = mk_abs(x,concl th) in
    EQ_MP (CONV_RULE(BINOP_CONV BETA_CONV) (AP_TERM property equation)) th

  (* ?f. !u v ... . f u v ... = body *)
  let define claim =
    let arguments,equation = strip_forall(body(rand claim)) in
    let f = list_mk_abs(arguments,rand equation) in
    let apply th u = CONV_RULE(RAND_CONV BETA_CONV) (AP_THM th u) in
    EXISTS(claim,f) (GENL arguments (rev_itlist (C apply) arguments (REFL f)))

  let at_zero =
    let plain = prove
     (`(if b = &0 then (\x:real. &0) a else a / b) = a / b`,
      COND_CASES_TAC THEN ASM_REWRITE_TAC[real_div; REAL_INV_0; REAL_MUL_RZERO]) in
    CONV_RULE(DEPTH_CONV(REWR_CONV plain)) o SPEC `\x:real. &0`

  let whole =
    let rule = Realcert_rules.instance Realcert_rules.whole in
    fun tm ->
      if is_comb tm && rator tm = of_num_tm then rule [rand tm] []
      else failwith "a term is no natural number"

  let infer name parts premises =
    match name,map (fun part -> part.tm) parts,premises with
      "assume",[p],[] -> ASSUME p
    | "identity",[a; b],[] ->
        let form i = Lazy.force (el i parts).form in
        if a == b then REFL a else Realcert_ring.equal (form 0) (form 1)
    | "positive",[n],[] -> Realcert_ring.positive n
    | "whole",[n],[] -> whole n
    | "deny",[p],[th] -> deny p th
    | "indirect",[p],[th] -> indirect p th
    | "suppose",[p],[th] -> DISCH p th
    | "cut",[],[fact; user] -> PROVE_HYP fact user
    | "cases",[p],[yes; no] -> DISJ_CASES (SPEC p EXCLUDED_MIDDLE) yes no
    | "instance",terms,[th] -> INST (pairs terms) th
    | "rewrite",[],[equation; th] -> rewrite equation th
    | "witness",[claim; t],[th] -> EXISTS(claim,t) th
    | "choose",[x],[existence; user] -> CHOOSE(x,existence) user
    | "specialise",[t],[th] -> SPEC t th
    | "generalise",[x],[th] -> GEN x th
    | "nudge",[claim],[th] -> Realcert_analysis.nudge claim th
    | "root",[claim],[ordered; changes] -> Realcert_analysis.root claim ordered changes
    | "define",[claim],[] -> define claim
    | "persist",[claim],th::nonzero ->
        rev_itlist PROVE_HYP nonzero (Realcert_analysis.persist (lhand claim) th)
    | "single",[claim],_ -> Realcert_simple_roots.single claim premises
    | "project",[claim],_ -> Realcert_simple_roots.project claim premises
    | "sweep",[claim],_ -> Realcert_simple_roots.sweep claim premises
    | _,terms,_ -> Hashtbl.find rules name terms premises

  let words_of line = List.filter ((<>) "") (String.split_on_char ' ' line)
  let lines_of = String.split_on_char '\n'

  let run text =
    Realcert_polynomials.forget(); Realcert_points.forget();
    let terms = Hashtbl.create 1000 and theorems = Hashtbl.create 1000 in
    let append table entry = Hashtbl.add table (Hashtbl.length table) entry
    and find table = map (Hashtbl.find table o int_of_string) in
    let read line =
      match map words_of (String.split_on_char ':' line) with
        [[]] -> ()
      | [name::words] -> append terms (read_term terms (Hashtbl.length terms) name words)
      | [name::parts; premises] ->
          append theorems (infer name (find terms parts) (find theorems premises))
      | _ -> failwith "the line is malformed" in
    let read_at number line =
      let complain reason =
        failwith("realcert: the replay fails at line "^string_of_int number^": "^reason) in
      try read line with
        Failure reason -> complain reason
      | Not_found -> complain "it names something that does not exist" in
    List.iteri (fun i -> read_at (i + 1)) (lines_of text);
    try Hashtbl.find theorems (Hashtbl.length theorems - 1)
    with Not_found -> failwith "realcert: the replay has no step"

  (* Takes from these names any syntax that a library has given them. Returns
     the function that gives it back. *)
  let plain_words names =
    let own_infixes = filter (fun (name,_) -> mem name names) (infixes())
    and own_binders = intersect names (binders())
    and own_prefixes = intersect names (prefixes())
    and own_keywords = intersect names (reserved_words()) in
    do_list (unparse_as_infix o fst) own_infixes;
    do_list unparse_as_binder own_binders;
    do_list unparse_as_prefix own_prefixes;
    unreserve_words own_keywords;
    the_interface := filter (fun (name,_) -> not(mem name names)) !the_interface;
    fun () ->
      do_list parse_as_infix own_infixes;
      do_list parse_as_binder own_binders;
      do_list parse_as_prefix own_prefixes;
      reserve_words own_keywords

  let theorem statement gaps text =
    let th = run text and restore = Realcert_rules.plain_syntax() in
    let names = subtract (map name_of (variables(concl th))) (filter is_hidden (map fst (constants()))) in
    do_list hide_constant names;
    let restore_words = plain_words (map name_of (variables(concl th))) in
    let finish () = restore_words(); do_list unhide_constant names; restore() in
    let claim = try statement() with e -> finish(); raise e in
    finish();
    if aconv claim (concl th) && length(hyp th) <= gaps then EQ_MP (ALPHA (concl th) claim) th
    else failwith "realcert: the replay proves another statement"

  let () = restore()

end;;
