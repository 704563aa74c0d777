(* ========================================================================= *)
(* The lemmas that realcert's rule steps instantiate, by name.               *)
(* ========================================================================= *)

module Realcert_rules : sig

  (* Makes quotations mean the same whatever the user has declared, and
     silences the provers. Returns the function that undoes this. *)
  val plain_syntax : unit -> unit -> unit

  (* The premises of each come first, as antecedents. *)
  val all : (string * thm) list

  (* Takes terms for the theorem's variables, in the order of their names, and
     theorems for its antecedents. *)
  val instance : thm -> term list -> thm list -> thm

end = struct

  let plain_syntax () =
    let interface = !the_interface and implicit = !the_implicit_types
    and was_verbose = !verbose
    and is_short name =
      String.length name <= 2 && isalpha(String.sub name 0 1) &&
      not(mem name ["T"; "F"; "I"; "o"; "IN"] || is_hidden name) in
    let short = filter is_short (map fst (constants())) in
    do_list hide_constant short;
    prioritize_real(); the_implicit_types := []; verbose := false;
    fun () ->
      do_list unhide_constant short;
      the_interface := interface; the_implicit_types := implicit;
      verbose := was_verbose

  let restore = plain_syntax()

  let logic = TAUT
  let linear = REAL_ARITH
  let by tm tactic = prove(tm,tactic)
  let by_lemmas tm lemmas = by tm (SIMP_TAC lemmas)
  let by_zeros tm =
    by tm (REWRITE_TAC[REAL_ENTIRE] THEN CONV_TAC TAUT)

  let quotient =
    by `x = a / b <=> if b = &0 then x = &0 else x * b = a`
     (COND_CASES_TAC THENL
       [ASM_REWRITE_TAC[real_div; REAL_INV_0; REAL_MUL_RZERO];
        POP_ASSUM MP_TAC THEN CONV_TAC REAL_FIELD])

  let square_root =
    by `x = sqrt(max (&0) a) <=>
        if a < &0 then x = &0 else x >= &0 /\ x * x = a`
     (COND_CASES_TAC THEN
      ASM_SIMP_TAC[real_max; GSYM REAL_NOT_LT; SQRT_0] THEN
      RULE_ASSUM_TAC(REWRITE_RULE[REAL_NOT_LT]) THEN
      REWRITE_TAC[real_ge; GSYM REAL_POW_2] THEN
      ASM_MESON_TAC[SQRT_WORKS; SQRT_UNIQUE])

  let linear_root =
    by `~(a = &0) ==> ?x. a * x + b = &0`
     (DISCH_TAC THEN EXISTS_TAC `--b / a` THEN
      POP_ASSUM MP_TAC THEN CONV_TAC REAL_FIELD)

  let quadratic_root =
    by `~(a = &0) ==> &0 <= b pow 2 - &4 * a * c
        ==> ?x. (a * x + b) * x + c = &0 /\ &0 <= &2 * a * x + b`
     (DISCH_TAC THEN DISCH_THEN(MP_TAC o MATCH_MP SQRT_WORKS) THEN
      ABBREV_TAC `s = sqrt(b pow 2 - &4 * a * c)` THEN
      POP_ASSUM(K ALL_TAC) THEN STRIP_TAC THEN
      EXISTS_TAC `(s - b) / (&2 * a)` THEN
      ASM_SIMP_TAC[REAL_FIELD
        `~(a = &0) ==> &2 * a * (s - b) / (&2 * a) + b = s`] THEN
      POP_ASSUM MP_TAC THEN POP_ASSUM(K ALL_TAC) THEN POP_ASSUM MP_TAC THEN
      CONV_TAC REAL_FIELD)

  let simple_product =
    by `~(a = &0 /\ c = &0) ==> ~(b = &0 /\ d = &0) ==> ~(a = &0 /\ b = &0)
        ==> ~(a * b = &0 /\ c * b + a * d = &0)`
     (ASM_CASES_TAC `a = &0` THEN ASM_CASES_TAC `b = &0` THEN
      ASM_SIMP_TAC[REAL_MUL_LZERO; REAL_MUL_RZERO; REAL_ADD_LID;
                   REAL_ADD_RID; REAL_ENTIRE])

  let if_then_else tm =
    by tm (COND_CASES_TAC THEN ASM_REWRITE_TAC[])

  let all =
   ["truth",TRUTH;
    "absurd",logic `p ==> ~p ==> F`;
    "both",logic `p ==> q ==> p /\ q`;
    "left",logic `p /\ q ==> p`;
    "right",logic `p /\ q ==> q`;
    "or_left",logic `p ==> p \/ q`;
    "or_right",logic `q ==> p \/ q`;
    "neither",logic `~p ==> ~q ==> ~(p \/ q)`;
    "nor_left",logic `~(p \/ q) ==> ~p`;
    "nor_right",logic `~(p \/ q) ==> ~q`;
    "apply",logic `(p ==> q) ==> p ==> q`;
    "counterexample",logic `p ==> ~q ==> ~(p ==> q)`;
    "antecedent",logic `~(p ==> q) ==> p`;
    "consequent",logic `~(p ==> q) ==> ~q`;
    "iff",logic `(p ==> q) ==> (q ==> p) ==> (p <=> q)`;
    "forward",logic `(p <=> q) ==> p ==> q`;
    "backward",logic `(p <=> q) ==> q ==> p`;
    "then",if_then_else `p ==> ((if p then q else r) <=> q)`;
    "else",if_then_else `~p ==> ((if p then q else r) <=> r)`;

    "less",linear `a < b <=> &0 < b - a`;
    "at_most",linear `a <= b <=> &0 <= b - a`;
    "greater",linear `a > b <=> &0 < a - b`;
    "at_least",linear `a >= b <=> &0 <= a - b`;
    "equal",linear `a = b <=> a - b = &0`;
    "not_less",linear `~(a < b) <=> &0 <= a - b`;
    "not_at_most",linear `~(a <= b) <=> &0 < a - b`;
    "not_greater",linear `~(a > b) <=> &0 <= b - a`;
    "not_at_least",linear `~(a >= b) <=> &0 < b - a`;
    "not_equal",linear `~(a = b) <=> ~(a - b = &0)`;

    "same_pos",linear `&0 < a ==> a = b ==> &0 < b`;
    "same_nonneg",linear `&0 <= a ==> a = b ==> &0 <= b`;
    "same_zero",linear `a = &0 ==> a = b ==> b = &0`;
    "same_nonzero",linear `~(a = &0) ==> a = b ==> ~(b = &0)`;
    "pos_nonneg",linear `&0 < a ==> &0 <= a`;
    "zero_nonneg",linear `a = &0 ==> &0 <= a`;
    "pos_nonzero",linear `&0 < a ==> ~(a = &0)`;
    "strict",linear `&0 <= a ==> ~(a = &0) ==> &0 < a`;
    "pinch",linear `&0 <= a ==> &0 <= b ==> a + b = &0 ==> a = &0`;
    "irreflexive",linear `&0 < a ==> a = &0 ==> F`;
    "add_pos_nonneg",linear `&0 < a ==> &0 <= b ==> &0 < a + b`;
    "add_nonneg_pos",linear `&0 <= a ==> &0 < b ==> &0 < a + b`;
    "add_nonneg",linear `&0 <= a ==> &0 <= b ==> &0 <= a + b`;
    "add_zero",linear `a = &0 ==> b = &0 ==> a + b = &0`;
    "add_nonzero_zero",linear `~(a = &0) ==> b = &0 ==> ~(a + b = &0)`;
    "add_zero_nonzero",linear `a = &0 ==> ~(b = &0) ==> ~(a + b = &0)`;
    "mul_pos",by_lemmas `&0 < a ==> &0 < b ==> &0 < a * b` [REAL_LT_MUL];
    "mul_nonneg",by_lemmas `&0 <= a ==> &0 <= b ==> &0 <= a * b` [REAL_LE_MUL];
    "mul_nonzero",by_zeros `~(a = &0) ==> ~(b = &0) ==> ~(a * b = &0)`;
    "zero_mul",by_zeros `a = &0 ==> a * b = &0`;
    "mul_zero",by_zeros `b = &0 ==> a * b = &0`;
    "square",by_lemmas `&0 <= a pow 2` [REAL_LE_POW_2];
    "square_pos",by_lemmas `~(a = &0) ==> &0 < a pow 2` [REAL_LT_POW_2];
    "cancel_pos",by_lemmas `&0 < a ==> &0 < a * b ==> &0 < b` [REAL_LT_MUL_EQ];
    "cancel_nonneg",
      by_lemmas `&0 < a ==> &0 <= a * b ==> &0 <= b` [REAL_LE_MUL_EQ];
    "cancel_zero",by_zeros `~(a = &0) ==> a * b = &0 ==> b = &0`;
    "left_nonzero",by_zeros `~(a * b = &0) ==> ~(a = &0)`;
    "right_nonzero",by_zeros `~(a * b = &0) ==> ~(b = &0)`;

    "define_if",
      if_then_else `x:real = (if p then a else b) <=> if p then x = a else x = b`;
    "define_abs",linear `x = abs a <=> if a < &0 then x = --a else x = a`;
    "define_min",linear `x = min a b <=> if a < b then x = a else x = b`;
    "define_max",linear `x = max a b <=> if a < b then x = b else x = a`;
    "define_sqrt",square_root;
    "define_quotient",quotient;
    "define_unspecified",
      by `x = (if b = &0 then c else a / b) <=>
          (b = &0 ==> x = c) /\ (if b = &0 then T else x * b = a)`
       (COND_CASES_TAC THEN ASM_REWRITE_TAC[quotient]);
    "linear_root",linear_root;
    "quadratic_root",quadratic_root;

    "apart_left",by_zeros
      `~(a = &0 /\ c = &0) ==> ~(b = &0 /\ c = &0) ==> ~(a * b = &0 /\ c = &0)`;
    "apart_right",by_zeros
      `~(a = &0 /\ b = &0) ==> ~(a = &0 /\ c = &0) ==> ~(a = &0 /\ b * c = &0)`;
    "simple_product",simple_product]

  let name_of v = fst(dest_var v)

  let instance th =
    let variables = sort (fun u v -> name_of u < name_of v) (frees(concl th))
    and sequent = UNDISCH_ALL th in
    fun terms premises ->
      rev_itlist PROVE_HYP premises (INST (zip terms variables) sequent)

  let () = restore()

end;;
