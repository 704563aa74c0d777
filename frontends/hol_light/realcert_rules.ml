(* ========================================================================= *)
(* The lemmas that realcert's rule steps instantiate, by name.               *)
(* ========================================================================= *)

module Realcert_rules : sig

  (* Makes quotations mean the same whatever the user has declared, and
     silences the provers. Returns the function that undoes this. *)
  val plain_syntax : unit -> unit -> unit

  (* The premises of each come first, as antecedents. *)
  val all : (string * thm) list

  (* integer(&n) *)
  val whole : thm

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

  let integral = prove
   (`integer x <=> ?i. x = real_of_int i`,
    EQ_TAC THENL
     [REWRITE_TAC[int_rep] THEN DISCH_THEN(fun th -> EXISTS_TAC `int_of_real x` THEN REWRITE_TAC[th]);
      STRIP_TAC THEN ASM_REWRITE_TAC[INTEGER_REAL_OF_INT]])

  let as_integers = REWRITE_TAC[integral] THEN REPEAT(DISCH_THEN(CHOOSE_THEN SUBST1_TAC))

  let closed tm cast =
    by tm (as_integers THEN REWRITE_TAC[GSYM cast; GSYM integral; INTEGER_REAL_OF_INT])

  let whole = closed `integer(&n)` int_of_num_th
  and integer_sub = closed `integer a ==> integer b ==> integer(a - b)` int_sub_th
  and integer_neg = closed `integer a ==> integer(--a)` int_neg_th

  let branch =
    by `integer a ==> integer b ==> a <= b \/ a >= b + &1`
     (as_integers THEN
      REWRITE_TAC[GSYM int_of_num_th; GSYM int_add_th; GSYM int_le; GSYM int_ge] THEN
      REWRITE_TAC[GSYM INT_GT_DISCRETE; INT_GT; INT_LET_TOTAL])

  (* Step down from a natural number that is large enough. *)
  let floor_exists =
    let within = prove
     (`!n x. integer x /\ x - &n <= a /\ a < x + &1 ==> ?y. integer y /\ y <= a /\ a < y + &1`,
      let here = EXISTS_TAC `x:real` THEN ASM_REWRITE_TAC[] in
      INDUCT_TAC THEN REWRITE_TAC[REAL_SUB_RZERO; GSYM REAL_OF_NUM_SUC] THEN
      REPEAT STRIP_TAC THENL [here; ASM_CASES_TAC `x <= a` THENL [here; ALL_TAC]] THEN
      FIRST_X_ASSUM MATCH_MP_TAC THEN EXISTS_TAC `x - &1` THEN
      ASM_SIMP_TAC[integer_sub; whole] THEN ASM_REAL_ARITH_TAC) in
    by `?y. integer y /\ y <= a /\ a < y + &1`
     (X_CHOOSE_TAC `m:num` (SPEC `a:real` REAL_ARCH_SIMPLE) THEN
      X_CHOOSE_TAC `n:num` (SPEC `&m - a` REAL_ARCH_SIMPLE) THEN
      MATCH_MP_TAC(SPECL [`n:num`; `&m`] within) THEN REWRITE_TAC[whole] THEN ASM_REAL_ARITH_TAC)

  let floor_bounds =
    let definition = new_definition `realcert_floor a = @y. integer y /\ y <= a /\ a < y + &1` in
    REWRITE_RULE[GSYM definition] (SELECT_RULE floor_exists)

  let define_floor =
    by `x = realcert_floor a <=> integer x /\ x <= a /\ a < x + &1`
     (EQ_TAC THEN STRIP_TAC THEN ASM_REWRITE_TAC[floor_bounds] THEN
      MP_TAC(INST [`x:real`,`a:real`; `realcert_floor a`,`b:real`] branch) THEN
      MP_TAC(INST [`realcert_floor a`,`a:real`; `x:real`,`b:real`] branch) THEN
      ASM_REWRITE_TAC[floor_bounds] THEN MP_TAC(CONJUNCT2 floor_bounds) THEN ASM_REAL_ARITH_TAC)

  let euclidean = new_definition
   `realcert_div a b = if b = &0 then &0
                       else if b < &0 then --realcert_floor(a / --b) else realcert_floor(a / b)`

  let integer_div =
    by `integer(realcert_div a b)`
     (REWRITE_TAC[euclidean] THEN REPEAT COND_CASES_TAC THEN SIMP_TAC[whole; integer_neg; floor_bounds])

  let define_div =
    let negated = by_lemmas `integer(--x) <=> integer x` [integer; REAL_ABS_NEG] in
    by `x = realcert_div a b <=>
        integer x /\ (if b = &0 then x = &0
                      else b * x <= a /\ (if b < &0 then a < b * x - b else a < b * x + b))`
     (REWRITE_TAC[euclidean] THEN ASM_CASES_TAC `b = &0` THEN ASM_REWRITE_TAC[] THENL
       [EQ_TAC THEN SIMP_TAC[whole]; ALL_TAC] THEN
      ASM_CASES_TAC `b < &0` THEN ASM_REWRITE_TAC[GSYM REAL_NEG_EQ; define_floor; negated] THENL
       [SUBGOAL_THEN `&0 < --b` MP_TAC; SUBGOAL_THEN `&0 < b` MP_TAC] THEN
      ASM_SIMP_TAC[REAL_LE_RDIV_EQ; REAL_LT_LDIV_EQ] THENL
       [ASM_REAL_ARITH_TAC; DISCH_TAC THEN AP_TERM_TAC THEN REAL_ARITH_TAC;
        ASM_REAL_ARITH_TAC; DISCH_TAC THEN AP_TERM_TAC THEN REAL_ARITH_TAC])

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

    "integer_add",closed `integer a ==> integer b ==> integer(a + b)` int_add_th;
    "integer_sub",integer_sub;
    "integer_mul",closed `integer a ==> integer b ==> integer(a * b)` int_mul_th;
    "integer_min",closed `integer a ==> integer b ==> integer(min a b)` int_min_th;
    "integer_max",closed `integer a ==> integer b ==> integer(max a b)` int_max_th;
    "integer_neg",integer_neg;
    "integer_abs",closed `integer a ==> integer(abs a)` int_abs_th;
    "integer_if",
      by `integer a ==> integer b ==> integer(if p then a else b)` (COND_CASES_TAC THEN SIMP_TAC[]);
    "integer_floor",CONJUNCT1 floor_bounds;
    "integer_div",integer_div;
    "branch",branch;
    "define_floor",define_floor;
    "define_div",define_div;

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
