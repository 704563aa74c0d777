(* ========================================================================= *)
(* Rewrites a formula to what realcert reads: comparisons of reals.          *)
(*                                                                           *)
(* The rules apply from the outside in, and stop at an atom. So its inside   *)
(* keeps the user's notation, but for let, pairs and the user's own rules.   *)
(* ========================================================================= *)

module Realcert_normal : sig

  (* The normal form, with these further equations. *)
  val conv : thm list -> conv

  (* Unfolds only the operators of the reals, but everywhere. *)
  val REALS_CONV : conv

  (* Writes a natural number as a polynomial. *)
  val NATURAL_CONV : conv

  (* Whether the term is a real, a natural number or an integer. *)
  val is_number : term -> bool

  (* Such a number as a real. *)
  val cast : term -> term

end = struct

  open Realcert_goal

  let restore = Realcert_rules.plain_syntax()

  let real_ty = `:real` and casts = [`:num`,`real_of_num`; `:int`,`real_of_int`]
  let is_number tm = let ty = type_of tm in ty = real_ty || List.mem_assoc ty casts
  let cast tm = if type_of tm = real_ty then tm else mk_comb(assoc (type_of tm) casts,tm)

  let rewrite = GEN_REWRITE_CONV I
  let by_cases tm = prove(tm,COND_CASES_TAC THEN REWRITE_TAC[])

  (* HOL Light's square root is odd, and realcert's is 0 below zero. *)
  let SQRT_CONV = (REWR_CONV o prove)
   (`sqrt x = if x < &0 then --sqrt(max (&0) (abs x)) else sqrt(max (&0) (abs x))`,
    REWRITE_TAC[REAL_ARITH `max (&0) (abs x) = if x < &0 then --x else x`] THEN
    COND_CASES_TAC THEN REWRITE_TAC[SQRT_NEG; REAL_NEG_NEG])

  let reals = [DECIMAL; real_sgn; EXISTS_UNIQUE_THM; REAL_ARITH `inv x = &1 / x`]

  let REALS_CONV =
    TOP_DEPTH_CONV(BETA_CONV ORELSEC let_CONV ORELSEC rewrite reals) THENC DEPTH_CONV SQRT_CONV

  let predecessor = prove
   (`!n. PRE n = n - 1`,INDUCT_TAC THEN REWRITE_TAC[PRE; SUB_0; SUC_SUB1])

  (* NUM_RED_CONV raises Division_by_zero, which is no Failure. *)
  let NATURAL_CONV =
    DEPTH_CONV(rewrite [ADD1; predecessor; DIV_ZERO; MOD_ZERO] ORELSEC NUM_RED_CONV) THENC NUM_NORMALIZE_CONV

  let naturals =
    let truncated = prove
     (`&(m - n) = max (&m - &n) (&0)`,
      DISJ_CASES_TAC(SPECL [`m:num`; `n:num`] LE_CASES) THEN
      ASM_SIMP_TAC[GSYM REAL_OF_NUM_SUB; snd(EQ_IMP_RULE(SPEC_ALL SUB_EQ_0))] THEN
      POP_ASSUM(MP_TAC o REWRITE_RULE[GSYM REAL_OF_NUM_LE]) THEN REAL_ARITH_TAC) in
    map GSYM [REAL_OF_NUM_EQ; REAL_OF_NUM_LE; REAL_OF_NUM_LT; REAL_OF_NUM_GE; REAL_OF_NUM_GT;
              REAL_OF_NUM_ADD; REAL_OF_NUM_MUL; REAL_OF_NUM_POW; REAL_OF_NUM_SUC;
              REAL_OF_NUM_MAX; REAL_OF_NUM_MIN] @
    [truncated; REAL_OF_NUM_MOD; AP_TERM `real_of_num` (SPEC_ALL predecessor);
     by_cases `&(if p then m else n) = if p then &m else &n`]

  let integers =
    [int_eq; int_le; int_lt; int_ge; int_gt; int_of_num_th; int_neg_th; int_add_th; int_sub_th;
     int_mul_th; int_abs_th; int_sgn_th; int_max_th; int_min_th; int_pow_th;
     by_cases `real_of_int(if p then a else b) = if p then real_of_int a else real_of_int b`;
     REAL_ZPOW_NUM; REAL_ZPOW_NEG] @
    map (AP_TERM `real_of_int` o SPEC_ALL) [INT_REM_DIV; INT_OF_NUM_DIV]

  let divisibility =
    [GSYM NOT_EVEN; DIVIDES_MOD; GSYM INT_REM_EQ_0; num_congruent;
     prove(`(a:int == b) (mod c) <=> c divides a - b`,REWRITE_TAC[cong; int_mod])]

  (* The parity of a product is no linear consequence of the remainders. *)
  let EVEN_CONV =
    rewrite [CONJUNCT2 EVEN; EVEN_ADD; EVEN_SUB; EVEN_MULT; EVEN_EXP] ORELSEC REWR_CONV EVEN_MOD

  let sets =
    [NOT_IN_EMPTY; IN_UNIV; IN_INSERT; IN_DELETE; IN_UNION; IN_INTER; IN_DIFF; IN_IMAGE; IN_NUMSEG;
     IN_CROSS; SUBSET; IN_DISJOINT; MEM]

  let COMPREHENSION_CONV =
    FIRST_CONV(map rewrite [[IN_ELIM_PAIR_THM]; [el 1 (CONJUNCTS IN_ELIM_THM)]; [IN_ELIM_THM]])

  let pairs = prove
   (`p:A#B = q <=> FST p = FST q /\ SND p = SND q`,REWRITE_TAC[GSYM PAIR_EQ])

  let RULE_CONV =
    FIRST_CONV [rewrite(reals @ naturals @ integers @ divisibility @ sets @ [pairs]);
                EVEN_CONV; COMPREHENSION_CONV]

  (* Writes a term as a tuple of the shape of the pattern. *)
  let rec AS_TUPLE_CONV pattern tm =
    if not(is_pair pattern) then REFL tm
    else if not(is_pair tm) then (REWR_CONV(GSYM PAIR) THENC AS_TUPLE_CONV pattern) tm
    else let p,q = dest_pair pattern in (LAND_CONV(AS_TUPLE_CONV p) THENC RAND_CONV(AS_TUPLE_CONV q)) tm

  let STRUCTURE_CONV =
    let tupled tm = (RAND_CONV(AS_TUPLE_CONV(fst(dest_gabs(rator tm)))) THENC GEN_BETA_CONV) tm in
    FIRST_CONV
     [BETA_CONV; tupled;
      rewrite [LET_DEF; LET_END_DEF; FST; SND; o_THM; I_THM; FORALL_PAIRED_THM; EXISTS_PAIRED_THM]]

  let is_general_power tm =
    match tm with Comb(Comb(Const("real_pow",_),_),n) -> not(is_numeral n) | _ -> false

  (* A step towards powers whose base and exponent do not split. *)
  let POWER_CONV =
    let multiples = (rewrite o CONJUNCTS o prove)
     (`x pow (NUMERAL k * n) = (x pow n) pow (NUMERAL k) /\
       (x pow (NUMERAL k)) pow n = (x pow n) pow (NUMERAL k)`,
      REWRITE_TAC[REAL_POW_POW; MULT_SYM])
    and others = rewrite
     [REAL_POW_ADD; REAL_POW_MUL; REAL_POW_DIV; REAL_POW_POW; REAL_POW_NEG; REAL_POW_ONE; REAL_POW_ZERO;
      GSYM REAL_ABS_POW] in
    FIRST_CONV [RAND_CONV(CHANGED_CONV NATURAL_CONV); LAND_CONV RULE_CONV; multiples; others]

  (* The intervals of Multivariate/misc.ml, if that has been loaded. *)
  let intervals () =
    let defines th =
      let head = fst(strip_comb(lhand(snd(strip_forall(concl th))))) in
      is_const head && mem (name_of head) ["open_real_interval"; "closed_real_interval"] in
    filter (fun th -> try defines th with Failure _ -> false) !the_definitions

  let conv equations =
    let simplify = STRUCTURE_CONV ORELSEC rewrite(equations @ intervals())
    and trivial = REWR_CONV REFL_CLAUSE in
    let inside = CHANGED_CONV(TOP_DEPTH_CONV simplify) in
    let step tm =
      if is_operation tm then simplify tm
      else FIRST_CONV [simplify; inside; (if is_general_power tm then POWER_CONV else RULE_CONV);
                       SQRT_CONV; trivial] tm in
    let rec normal tm =
      match (try Some(step tm) with Failure _ -> None) with
        Some th -> TRANS th (normal(rand(concl th)))
      | None when is_operation tm -> operands tm
      | None when binds_real_or_bool tm ->
          let th = BINDER_CONV normal tm in
          if atoms(rand(concl th)) = [rand(concl th)] then REFL tm else th
      | None -> REFL tm
    and operands tm =
      match tm with
        Comb(f,a) when type_of a = real_ty || type_of a = bool_ty -> MK_COMB(operands f,normal a)
      | Comb(f,a) -> AP_THM (operands f) a
      | _ -> REFL tm in
    normal

  let () = restore()

end;;
