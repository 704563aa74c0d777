(* ========================================================================= *)
(* The zeros of one polynomial: how they are counted, their orders, and      *)
(* Rolle's theorem.                                                          *)
(* ========================================================================= *)

module Realcert_zeros = struct

  open Realcert_analysis

  let restore = Realcert_rules.plain_syntax()

  (* Linear arithmetic on the assumptions that have no quantifier. *)
  let LINEAR_TAC =
    let is_binder tm = is_forall tm || is_exists tm || is_abs tm in
    POP_ASSUM_LIST(MAP_EVERY MP_TAC o filter (not o can (find_term is_binder) o concl)) THEN
    REAL_ARITH_TAC

  let POLYNOMIAL_TAC =
    REPEAT((MAP_FIRST MATCH_MP_TAC
             [POLYNOMIAL_FUNCTION_ADD; POLYNOMIAL_FUNCTION_SUB; POLYNOMIAL_FUNCTION_MUL] THEN
            CONJ_TAC) ORELSE MATCH_MP_TAC POLYNOMIAL_FUNCTION_POW) THEN
    ASM_REWRITE_TAC[POLYNOMIAL_FUNCTION_CONST; POLYNOMIAL_FUNCTION_ID; ETA_AX]

  (* ----------------------------------------------------------------------- *)
  (* Zero number i has i zeros below it.                                     *)
  (* ----------------------------------------------------------------------- *)

  let NTH = new_definition
   `realcert_nth (f:real->real) i r <=> f r = &0 /\ {y | f y = &0 /\ y < r} HAS_SIZE i`

  let HAS_ROOT = new_definition `realcert_has_root f i <=> ?r. realcert_nth f i r`

  let ROOT = new_definition `realcert_root f i = @r. realcert_nth f i r`

  let COUNT = new_definition `realcert_count (f:real->real) n <=> {y | f y = &0} HAS_SIZE n`

  let SIZE_SUC = prove
   (`!P n. {y:real | P y} HAS_SIZE SUC n <=>
           ?s. P s /\ (!y. P y ==> y <= s) /\ {y | P y /\ y < s} HAS_SIZE n`,
    REPEAT GEN_TAC THEN
    SUBGOAL_THEN `!s:real. (!y. P y ==> y <= s) ==> {y | P y /\ y < s} = {y | P y} DELETE s`
    ASSUME_TAC THENL [REWRITE_TAC[REAL_LT_LE] THEN SET_TAC[]; ALL_TAC] THEN
    EQ_TAC THENL
     [DISCH_TAC THEN FIRST_ASSUM(STRIP_ASSUME_TAC o REWRITE_RULE[HAS_SIZE_SUC; IN_ELIM_THM]) THEN
      MP_TAC(SPEC `{y:real | P y}` SUP_FINITE) THEN
      ANTS_TAC THENL [ASM_MESON_TAC[HAS_SIZE]; REWRITE_TAC[IN_ELIM_THM]] THEN
      STRIP_TAC THEN EXISTS_TAC `sup {y | P y}` THEN ASM_SIMP_TAC[];
      DISCH_THEN(X_CHOOSE_THEN `s:real` (REPEAT_TCL CONJUNCTS_THEN ASSUME_TAC)) THEN
      POP_ASSUM MP_TAC THEN ASM_SIMP_TAC[HAS_SIZE; FINITE_DELETE] THEN
      DISCH_THEN(CONJUNCTS_THEN2 ASSUME_TAC MP_TAC) THEN
      SUBGOAL_THEN `~(CARD {y:real | P y} = 0)` MP_TAC THENL
       [ASM_SIMP_TAC[CARD_EQ_0] THEN ASM SET_TAC[];
        ASM_SIMP_TAC[CARD_DELETE; IN_ELIM_THM] THEN ARITH_TAC]])

  let NTH_0 = prove
   (`!f r. realcert_nth f 0 r <=> f r = &0 /\ !y. f y = &0 ==> r <= y`,
    REWRITE_TAC[NTH; HAS_SIZE_0; GSYM REAL_NOT_LT] THEN SET_TAC[])

  let NTH_SUC = prove
   (`!f i r. realcert_nth f (SUC i) r <=>
             f r = &0 /\
             ?s. realcert_nth f i s /\ s < r /\ !y. f y = &0 ==> y <= s \/ r <= y`,
    REPEAT GEN_TAC THEN REWRITE_TAC[NTH; SIZE_SUC] THEN AP_TERM_TAC THEN AP_TERM_TAC THEN
    REWRITE_TAC[FUN_EQ_THM] THEN X_GEN_TAC `s:real` THEN
    ASM_CASES_TAC `s:real < r` THEN ASM_REWRITE_TAC[GSYM CONJ_ASSOC] THEN
    FIRST_ASSUM(fun th -> REWRITE_TAC[MATCH_MP
      (REAL_ARITH `s < r ==> !y:real. y < r /\ y < s <=> y < s`) th]) THEN
    REWRITE_TAC[GSYM REAL_NOT_LT] THEN MESON_TAC[])

  let COUNT_0 = prove
   (`!f. realcert_count f 0 <=> !y. ~(f y = &0)`,
    REWRITE_TAC[COUNT; HAS_SIZE_0] THEN SET_TAC[])

  let COUNT_SUC = prove
   (`!f n. realcert_count f (SUC n) <=> ?s. realcert_nth f n s /\ !y. f y = &0 ==> y <= s`,
    REWRITE_TAC[COUNT; NTH; SIZE_SUC; CONJ_ACI])

  let NTH_LESS = prove
   (`!f i j r s. realcert_nth f i r /\ realcert_nth f j s ==> (r < s <=> i < j)`,
    SUBGOAL_THEN `!f i j r s. realcert_nth f i r /\ realcert_nth f j s /\ r < s ==> i < j`
    ASSUME_TAC THENL
     [REWRITE_TAC[NTH; HAS_SIZE] THEN REPEAT STRIP_TAC THEN
      MAP_EVERY EXPAND_TAC ["i"; "j"] THEN MATCH_MP_TAC CARD_PSUBSET THEN
      ASM_REWRITE_TAC[PSUBSET_ALT; SUBSET; IN_ELIM_THM] THEN
      ASM_MESON_TAC[REAL_LT_TRANS; REAL_LT_REFL];
      REPEAT STRIP_TAC THEN
      REPEAT_TCL DISJ_CASES_THEN ASSUME_TAC (SPECL [`r:real`; `s:real`] REAL_LT_TOTAL) THENL
       [ASM_MESON_TAC[NTH; HAS_SIZE; LT_REFL; REAL_LT_REFL]; ASM_MESON_TAC[];
        ASM_MESON_TAC[LT_ANTISYM; REAL_LT_ANTISYM]]])

  let NTH_ROOT = prove
   (`!f i r. realcert_nth f i r ==> realcert_root f i = r`,
    REPEAT STRIP_TAC THEN REWRITE_TAC[ROOT] THEN MATCH_MP_TAC SELECT_UNIQUE THEN
    ASM_MESON_TAC[NTH_LESS; LT_REFL; REAL_LT_TOTAL])

  let COUNT_HAS_ROOT = prove
   (`!f n. realcert_count f n ==> !i. realcert_has_root f i <=> i < n`,
    GEN_TAC THEN INDUCT_TAC THEN REWRITE_TAC[HAS_ROOT; COUNT_0; COUNT_SUC] THENL
     [SIMP_TAC[NTH; LT]; POP_ASSUM(K ALL_TAC)] THEN
    SUBGOAL_THEN `!n s i. realcert_nth f n s /\ i <= n ==> ?r. realcert_nth f i r` ASSUME_TAC THENL
     [INDUCT_TAC THEN REWRITE_TAC[LE] THEN ASM_MESON_TAC[NTH_SUC]; ALL_TAC] THEN
    STRIP_TAC THEN GEN_TAC THEN REWRITE_TAC[LT_SUC_LE] THEN
    EQ_TAC THENL [STRIP_TAC; ASM_MESON_TAC[]] THEN
    MP_TAC(SPECL [`f:real->real`; `n:num`; `i:num`; `s:real`; `r:real`] NTH_LESS) THEN
    ASM_REWRITE_TAC[] THEN ASM_MESON_TAC[NTH; NOT_LT; REAL_NOT_LT])

  let COUNT_NTH = prove
   (`!f n i. realcert_count f n /\ i < n ==> realcert_nth f i (realcert_root f i)`,
    MESON_TAC[COUNT_HAS_ROOT; HAS_ROOT; NTH_ROOT])

  let COUNT_ZERO = prove
   (`!f n i. realcert_count f n /\ i < n ==> f(realcert_root f i) = &0`,
    MESON_TAC[COUNT_NTH; NTH])

  let COUNT_LESS = prove
   (`!f n i j. realcert_count f n /\ i < n /\ j < n
               ==> (realcert_root f i < realcert_root f j <=> i < j)`,
    MESON_TAC[COUNT_NTH; NTH_LESS])

  let COUNT_INDEX = prove
   (`!f n y. realcert_count f n /\ f y = &0 ==> ?i. i < n /\ y = realcert_root f i`,
    REPEAT STRIP_TAC THEN
    SUBGOAL_THEN `?i. realcert_nth f i y` (fun th ->
      ASM_MESON_TAC[th; NTH_ROOT; COUNT_HAS_ROOT; HAS_ROOT]) THEN
    ASM_REWRITE_TAC[NTH; HAS_SIZE; RIGHT_EXISTS_AND_THM; GSYM EXISTS_REFL] THEN
    MATCH_MP_TAC FINITE_SUBSET THEN EXISTS_TAC `{y:real | f y = &0}` THEN
    CONJ_TAC THENL [ASM_MESON_TAC[COUNT; HAS_SIZE]; SET_TAC[]])

  (* ----------------------------------------------------------------------- *)
  (* Derivatives, in Caratheodory's form.                                    *)
  (* ----------------------------------------------------------------------- *)

  let CANCEL = prove
   (`!f g r k. polynomial_function f /\ polynomial_function g /\
               (!y. (y - r) pow k * f y = (y - r) pow k * g y)
               ==> !y. f y = g y`,
    REWRITE_TAC[REAL_EQ_MUL_LCANCEL; REAL_POW_EQ_0; REAL_SUB_0] THEN REPEAT STRIP_TAC THEN
    ASM_CASES_TAC `y:real = r` THENL [POP_ASSUM SUBST1_TAC; ASM_MESON_TAC[]] THEN
    MP_TAC(SPECL [`\y:real. (f y - g y) pow 2`; `r:real`] NEAR_POSITIVE) THEN
    ASM_SIMP_TAC[POLYNOMIAL_FUNCTION_POW; POLYNOMIAL_FUNCTION_SUB; REAL_LT_POW_2; REAL_SUB_0] THEN
    ASM_CASES_TAC `(f:real->real) r = g r` THEN ASM_REWRITE_TAC[NEAR] THEN
    DISCH_THEN(X_CHOOSE_THEN `d:real` (CONJUNCTS_THEN2 ASSUME_TAC (MP_TAC o SPEC `r + d / &2`))) THEN
    FIRST_X_ASSUM(MP_TAC o SPEC `r + d / &2`) THEN LINEAR_TAC)

  let DERIVATIVE = new_definition
   `realcert_derivative f f' <=>
      polynomial_function f /\ polynomial_function f' /\
      !r. ?g. polynomial_function g /\ g r = f' r /\ !y. f y - f r = (y - r) * g y`

  let DERIVATIVE_CONSTANT = prove
   (`!c. realcert_derivative (\y. c) (\y. &0)`,
    REWRITE_TAC[DERIVATIVE; POLYNOMIAL_FUNCTION_CONST] THEN REPEAT GEN_TAC THEN
    EXISTS_TAC `\y:real. &0` THEN REWRITE_TAC[POLYNOMIAL_FUNCTION_CONST] THEN REAL_ARITH_TAC)

  let DERIVATIVE_ID = prove
   (`realcert_derivative (\y. y) (\y. &1)`,
    REWRITE_TAC[DERIVATIVE; POLYNOMIAL_FUNCTION_CONST; POLYNOMIAL_FUNCTION_ID] THEN GEN_TAC THEN
    EXISTS_TAC `\y:real. &1` THEN REWRITE_TAC[POLYNOMIAL_FUNCTION_CONST] THEN REAL_ARITH_TAC)

  let DERIVATIVE_ADD,DERIVATIVE_MUL =
    let by quotient claim = prove
     (claim,
      REWRITE_TAC[DERIVATIVE] THEN REPEAT GEN_TAC THEN STRIP_TAC THEN
      REPEAT(CONJ_TAC THENL [POLYNOMIAL_TAC; ALL_TAC]) THEN GEN_TAC THEN
      FIRST_X_ASSUM(X_CHOOSE_THEN `q:real->real` STRIP_ASSUME_TAC o SPEC `r:real`) THEN
      FIRST_X_ASSUM(X_CHOOSE_THEN `p:real->real` STRIP_ASSUME_TAC o SPEC `r:real` o
                    check (free_in `f:real->real` o concl)) THEN
      EXISTS_TAC quotient THEN CONJ_TAC THENL [POLYNOMIAL_TAC; ASM_REWRITE_TAC[]] THEN
      GEN_TAC THEN REPEAT(FIRST_X_ASSUM(MP_TAC o SPEC `y:real`)) THEN CONV_TAC REAL_RING) in
    by `\y:real. p y + q y:real`
       `!f f' g g'. realcert_derivative f f' /\ realcert_derivative g g'
                    ==> realcert_derivative (\y. f y + g y) (\y. f' y + g' y)`,
    by `\y:real. p y * g y + f(r:real) * q y:real`
       `!f f' g g'. realcert_derivative f f' /\ realcert_derivative g g'
                    ==> realcert_derivative (\y. f y * g y) (\y. f' y * g y + f y * g' y)`

  let DERIVATIVE_EXISTS = prove
   (`!f. polynomial_function f ==> ?f'. realcert_derivative f f'`,
    MATCH_MP_TAC POLYNOMIAL_FUNCTION_INDUCT THEN REPEAT STRIP_TAC THEN
    FIRST
      [EXISTS_TAC `\y:real. &1` THEN ACCEPT_TAC DERIVATIVE_ID;
       EXISTS_TAC `\y:real. &0` THEN MATCH_ACCEPT_TAC DERIVATIVE_CONSTANT;
       POP_ASSUM_LIST(fun both ->
         MAP_EVERY (fun th -> MP_TAC(MATCH_MP th (end_itlist CONJ (rev both))))
                   [DERIVATIVE_ADD; DERIVATIVE_MUL]) THEN MESON_TAC[]])

  let DERIVATIVE_UNIQUE = prove
   (`!f u v. realcert_derivative f u /\ realcert_derivative f v ==> !r. u r = v r`,
    REWRITE_TAC[DERIVATIVE] THEN REPEAT STRIP_TAC THEN
    REPEAT(FIRST_X_ASSUM(MP_TAC o SPEC `r:real`)) THEN REPEAT STRIP_TAC THEN
    MP_TAC(SPECL [`g:real->real`; `g':real->real`; `r:real`; `1`] CANCEL) THEN
    REWRITE_TAC[REAL_POW_1] THEN ASM_MESON_TAC[])

  (* ----------------------------------------------------------------------- *)
  (* The order of a zero.                                                    *)
  (* ----------------------------------------------------------------------- *)

  let ORDER = new_definition
   `realcert_order f r k <=>
      ?g. polynomial_function g /\ ~(g r = &0) /\ !y. f y = (y - r) pow k * g y`

  let ORDER_ZERO = prove
   (`!f r k. realcert_order f r k ==> (f r = &0 <=> ~(k = 0))`,
    REWRITE_TAC[ORDER] THEN REPEAT STRIP_TAC THEN
    ASM_REWRITE_TAC[REAL_ENTIRE; REAL_POW_EQ_0; REAL_SUB_REFL])

  let FINITE_ZEROS = prove
   (`!f. polynomial_function f ==> (FINITE {y | f y = &0} <=> ?z. ~(f z = &0))`,
    REPEAT STRIP_TAC THEN REWRITE_TAC[GSYM NOT_FORALL_THM] THEN
    MATCH_MP_TAC POLYNOMIAL_FUNCTION_FINITE_ROOTS THEN ASM_REWRITE_TAC[])

  let ORDER_EXISTS = prove
   (`!f r z. polynomial_function f /\ ~(f z = &0) ==> ?k. realcert_order f r k`,
    REPEAT STRIP_TAC THEN
    SUBGOAL_THEN `polynomial_function (f o (\x. x + r))` MP_TAC THENL
     [MATCH_MP_TAC POLYNOMIAL_FUNCTION_o THEN CONJ_TAC THEN POLYNOMIAL_TAC; ALL_TAC] THEN
    REWRITE_TAC[polynomial_function; o_THM; LEFT_IMP_EXISTS_THM] THEN
    MAP_EVERY X_GEN_TAC [`m:num`; `c:num->real`] THEN
    DISCH_THEN(MP_TAC o GEN `y:real` o REWRITE_RULE[REAL_SUB_ADD] o SPEC `y - r:real`) THEN
    POP_ASSUM MP_TAC THEN POP_ASSUM(K ALL_TAC) THEN
    MAP_EVERY (fun x -> SPEC_TAC(x,x)) [`f:real->real`; `c:num->real`; `m:num`] THEN
    INDUCT_TAC THEN REPEAT STRIP_TAC THENL
     [EXISTS_TAC `0` THEN REWRITE_TAC[ORDER] THEN EXISTS_TAC `\y:real. c 0:real` THEN
      REPEAT(POP_ASSUM MP_TAC) THEN
      REWRITE_TAC[SUM_SING_NUMSEG; real_pow; REAL_MUL_RID; REAL_MUL_LID;
                  POLYNOMIAL_FUNCTION_CONST] THEN MESON_TAC[];
      ALL_TAC] THEN
    ABBREV_TAC `g = \y. sum (0..m) (\i. c(SUC i) * (y - r) pow i)` THEN
    SUBGOAL_THEN `polynomial_function g` ASSUME_TAC THENL
     [EXPAND_TAC "g" THEN MATCH_MP_TAC POLYNOMIAL_FUNCTION_SUM THEN
      REWRITE_TAC[FINITE_NUMSEG] THEN REPEAT STRIP_TAC THEN POLYNOMIAL_TAC;
      ALL_TAC] THEN
    SUBGOAL_THEN `!y. f y = c 0 + (y - r) * g y:real` MP_TAC THENL
     [ASM_REWRITE_TAC[] THEN EXPAND_TAC "g" THEN GEN_TAC THEN
      GEN_REWRITE_TAC LAND_CONV [MATCH_MP SUM_CLAUSES_LEFT (SPEC `SUC m` LE_0)] THEN
      REWRITE_TAC[ADD1; SUM_OFFSET; GSYM SUM_LMUL] THEN
      REWRITE_TAC[GSYM ADD1; real_pow; REAL_MUL_RID] THEN REWRITE_TAC[REAL_MUL_AC];
      FIRST_X_ASSUM(K ALL_TAC o SPEC `y:real`) THEN DISCH_TAC] THEN
    ASM_CASES_TAC `c 0 = &0` THENL
     [FIRST_X_ASSUM(MP_TAC o SPECL [`\i. c(SUC i):real`; `g:real->real`]) THEN
      ANTS_TAC THENL
       [DISCH_TAC THEN UNDISCH_TAC `~((f:real->real) z = &0)` THEN
        ASM_REWRITE_TAC[REAL_MUL_RZERO; REAL_ADD_LID];
        ALL_TAC] THEN
      ANTS_TAC THENL [EXPAND_TAC "g" THEN REWRITE_TAC[]; REWRITE_TAC[ORDER]] THEN
      DISCH_THEN(X_CHOOSE_THEN `k:num` (X_CHOOSE_TAC `h:real->real`)) THEN
      MAP_EVERY EXISTS_TAC [`SUC k`; `h:real->real`] THEN
      ASM_REWRITE_TAC[real_pow] THEN REAL_ARITH_TAC;
      EXISTS_TAC `0` THEN REWRITE_TAC[ORDER] THEN
      EXISTS_TAC `\y. c 0 + (y - r) * g y:real` THEN
      CONJ_TAC THENL [POLYNOMIAL_TAC; ASM_REWRITE_TAC[real_pow] THEN LINEAR_TAC]])

  let ORDER_DERIVATIVE = prove
   (`!g g' r k. realcert_derivative g g'
                ==> ?u. realcert_derivative (\y. (y - r) pow k * g y) u /\
                        !y. (y - r) * u y = (y - r) pow k * (&k * g y + (y - r) * g' y)`,
    REWRITE_TAC[RIGHT_FORALL_IMP_THM] THEN REPEAT GEN_TAC THEN DISCH_TAC THEN GEN_TAC THEN
    INDUCT_TAC THENL
     [EXISTS_TAC `g':real->real` THEN ASM_REWRITE_TAC[real_pow; REAL_MUL_LID; ETA_AX] THEN
      REAL_ARITH_TAC;
      POP_ASSUM STRIP_ASSUME_TAC] THEN
    let shift = MATCH_MP DERIVATIVE_ADD (CONJ DERIVATIVE_ID (SPEC `--r:real` DERIVATIVE_CONSTANT)) in
    FIRST_X_ASSUM(MP_TAC o MATCH_MP (MATCH_MP (REWRITE_RULE[IMP_CONJ] DERIVATIVE_MUL) shift)) THEN
    REWRITE_TAC[real_pow; GSYM REAL_MUL_ASSOC; GSYM real_sub] THEN
    DISCH_THEN(fun th -> EXISTS_TAC(rand(concl th)) THEN ASM_REWRITE_TAC[th]) THEN
    REWRITE_TAC[GSYM REAL_OF_NUM_SUC] THEN REAL_ARITH_TAC)

  (* With f'/f = b/a in lowest terms, a zero of f is a simple one of a, and b/a' is its order. *)
  let RESIDUE = prove
   (`!f f' a a' b r k.
          realcert_derivative f f' /\ realcert_derivative a a' /\ polynomial_function b /\
          (!y. a y * f' y = b y * f y) /\ realcert_order f r k /\ ~(k = 0)
          ==> a r = &0 /\ b r = &k * a' r`,
    REWRITE_TAC[ORDER] THEN REPEAT GEN_TAC THEN STRIP_TAC THEN
    FIRST_ASSUM(X_CHOOSE_TAC `g':real->real` o MATCH_MP DERIVATIVE_EXISTS) THEN
    FIRST_ASSUM(MP_TAC o SPECL [`r:real`; `k:num`] o
                MATCH_MP (REWRITE_RULE[RIGHT_FORALL_IMP_THM] ORDER_DERIVATIVE)) THEN
    SUBGOAL_THEN `(\y. (y - r) pow k * g y) = f` SUBST1_TAC THENL
     [ASM_REWRITE_TAC[FUN_EQ_THM]; STRIP_TAC] THEN
    MP_TAC(SPECL [`f:real->real`; `u:real->real`; `f':real->real`] DERIVATIVE_UNIQUE) THEN
    ASM_REWRITE_TAC[] THEN DISCH_TAC THEN
    RULE_ASSUM_TAC(REWRITE_RULE[DERIVATIVE]) THEN
    MP_TAC(SPECL [`\y. a y * (&k * g y + (y - r) * g' y)`; `\y. (y - r) * b y * g y:real`;
                  `r:real`; `k:num`] CANCEL) THEN
    ANTS_TAC THENL
     [REPEAT(CONJ_TAC THENL [POLYNOMIAL_TAC; ALL_TAC]) THEN GEN_TAC THEN
      REPEAT(FIRST_X_ASSUM(MP_TAC o SPEC `y:real`)) THEN BETA_TAC THEN
      SPEC_TAC(`(y - r:real) pow k`,`z:real`) THEN CONV_TAC REAL_RING;
      BETA_TAC THEN DISCH_THEN(LABEL_TAC "same")] THEN
    SUBGOAL_THEN `(a:real->real) r = &0` ASSUME_TAC THENL
     [REMOVE_THEN "same" (MP_TAC o SPEC `r:real`) THEN
      ASM_REWRITE_TAC[REAL_SUB_REFL; REAL_MUL_LZERO; REAL_ADD_RID; REAL_ENTIRE; REAL_OF_NUM_EQ];
      ASM_REWRITE_TAC[]] THEN
    FIRST_X_ASSUM(CONJUNCTS_THEN2 (K ALL_TAC) (MP_TAC o SPEC `r:real` o CONJUNCT2) o
                  check (free_in `a':real->real` o concl)) THEN
    ASM_REWRITE_TAC[REAL_SUB_RZERO] THEN DISCH_THEN(X_CHOOSE_THEN `h:real->real` STRIP_ASSUME_TAC) THEN
    MP_TAC(SPECL [`\y. h y * (&k * g y + (y - r) * g' y)`; `\y:real. b y * g y:real`;
                  `r:real`; `1`] CANCEL) THEN
    ANTS_TAC THENL
     [REPEAT(CONJ_TAC THENL [POLYNOMIAL_TAC; ALL_TAC]) THEN
      USE_THEN "same" MP_TAC THEN POP_ASSUM(fun th -> REWRITE_TAC[th; REAL_POW_1; REAL_MUL_ASSOC]);
      DISCH_THEN(MP_TAC o SPEC `r:real`) THEN ASM_REWRITE_TAC[] THEN
      UNDISCH_TAC `~((g:real->real) r = &0)` THEN CONV_TAC REAL_RING])

  (* ----------------------------------------------------------------------- *)
  (* Rolle's theorem. Between neighbouring zeros, f'/f goes from one         *)
  (* infinity to the other.                                                  *)
  (* ----------------------------------------------------------------------- *)

  let CROSSING = prove
   (`!f u v. polynomial_function f /\ u < v /\ f u * f v < &0 ==> ?w. u < w /\ w < v /\ f w = &0`,
    MESON_TAC[REWRITE_RULE[ETA_AX] IVT])

  let BESIDE = prove
   (`!f r e. polynomial_function f /\ ~(f r = &0) /\ &0 < e
             ==> ?d. &0 < d /\ d < e /\ &0 < f r * f(r - d) /\ &0 < f r * f(r + d)`,
    REPEAT STRIP_TAC THEN MP_TAC(SPECL [`\y:real. f(r:real) * f y:real`; `r:real`] NEAR_POSITIVE) THEN
    ASM_SIMP_TAC[POLYNOMIAL_FUNCTION_LMUL; REAL_LT_SQUARE; NEAR] THEN STRIP_TAC THEN
    EXISTS_TAC `min d e / &2` THEN REPEAT CONJ_TAC THEN TRY(FIRST_X_ASSUM MATCH_MP_TAC) THEN
    LINEAR_TAC)

  let LEAVING = prove
   (`!f f' r z e. realcert_derivative f f' /\ ~(f z = &0) /\ f r = &0 /\ &0 < e
                  ==> ?d. &0 < d /\ d < e /\
                          f(r - d) * f'(r - d) < &0 /\ &0 < f(r + d) * f'(r + d)`,
    REPEAT STRIP_TAC THEN MP_TAC(SPECL [`f:real->real`; `r:real`; `z:real`] ORDER_EXISTS) THEN
    ANTS_TAC THENL [ASM_MESON_TAC[DERIVATIVE]; STRIP_TAC] THEN
    SUBGOAL_THEN `&0 < &k` ASSUME_TAC THENL
     [REWRITE_TAC[REAL_OF_NUM_LT; LT_NZ] THEN ASM_MESON_TAC[ORDER_ZERO]; ALL_TAC] THEN
    FIRST_X_ASSUM(STRIP_ASSUME_TAC o GEN_REWRITE_RULE I [ORDER]) THEN
    FIRST_ASSUM(X_CHOOSE_TAC `g':real->real` o MATCH_MP DERIVATIVE_EXISTS) THEN
    FIRST_ASSUM(MP_TAC o SPECL [`r:real`; `k:num`] o
                MATCH_MP (REWRITE_RULE[RIGHT_FORALL_IMP_THM] ORDER_DERIVATIVE)) THEN
    SUBGOAL_THEN `(\y. (y - r) pow k * g y) = f` SUBST1_TAC THENL
     [ASM_REWRITE_TAC[FUN_EQ_THM]; STRIP_TAC] THEN
    SUBGOAL_THEN `!y:real. f' y:real = u y` (fun th -> REWRITE_TAC[th]) THENL
     [ASM_MESON_TAC[DERIVATIVE_UNIQUE]; ALL_TAC] THEN
    ABBREV_TAC `h = \y. g y * (&k * g y + (y - r) * g' y)` THEN
    SUBGOAL_THEN `&0 < (h:real->real) r` ASSUME_TAC THENL
     [EXPAND_TAC "h" THEN
      REWRITE_TAC[REAL_ARITH `g * (k * g + (r - r) * x):real = k * g * g`] THEN
      ASM_SIMP_TAC[REAL_LT_MUL; REAL_LT_SQUARE];
      ALL_TAC] THEN
    SUBGOAL_THEN `!y. ~(y = r) /\ &0 < h y ==> &0 < (y - r) * f y * u y` ASSUME_TAC THENL
     [REPEAT STRIP_TAC THEN
      SUBGOAL_THEN `(y - r) * f y * u y = ((y - r) pow k) pow 2 * h y` SUBST1_TAC THENL
       [ONCE_REWRITE_TAC[REAL_ARITH `z * f * u:real = f * z * u`] THEN
        ASM_REWRITE_TAC[] THEN EXPAND_TAC "h" THEN REAL_ARITH_TAC;
        ASM_SIMP_TAC[REAL_LT_MUL; REAL_LT_POW_2; REAL_POW_EQ_0; REAL_SUB_0]];
      ALL_TAC] THEN
    MP_TAC(SPECL [`h:real->real`; `r:real`; `e:real`] BESIDE) THEN ANTS_TAC THENL
     [ASM_SIMP_TAC[REAL_LT_IMP_NZ] THEN RULE_ASSUM_TAC(REWRITE_RULE[DERIVATIVE]) THEN
      EXPAND_TAC "h" THEN POLYNOMIAL_TAC;
      MATCH_MP_TAC MONO_EXISTS THEN GEN_TAC] THEN
    FIRST_X_ASSUM(fun th -> MP_TAC(SPEC `r - d:real` th) THEN MP_TAC(SPEC `r + d:real` th)) THEN
    REWRITE_TAC[REAL_ARITH `(r - d - r) * x = d * --x /\ (r + d) - r:real = d`] THEN
    ASM_CASES_TAC `&0 < d` THENL [ALL_TAC; ASM_REWRITE_TAC[]] THEN
    POP_ASSUM MP_TAC THEN POP_ASSUM MP_TAC THEN SIMP_TAC[REAL_LT_MUL_EQ] THEN REAL_ARITH_TAC)

  let ROLLE = prove
   (`!f f' u v. realcert_derivative f f' /\ u < v /\ f u = &0 /\ f v = &0
                ==> ?w. u < w /\ w < v /\ f' w = &0`,
    REPEAT STRIP_TAC THEN ASM_CASES_TAC `!y:real. f y = &0` THENL
     [EXISTS_TAC `(u + v) / &2` THEN REPEAT(CONJ_TAC THENL [LINEAR_TAC; ALL_TAC]) THEN
      SUBGOAL_THEN `f = \y:real. &0` SUBST_ALL_TAC THENL [ASM_REWRITE_TAC[FUN_EQ_THM]; ALL_TAC] THEN
      FIRST_ASSUM(fun th -> REWRITE_TAC[MATCH_MP DERIVATIVE_UNIQUE
                                          (CONJ th (SPEC `&0` DERIVATIVE_CONSTANT))]);
      POP_ASSUM(X_CHOOSE_TAC `z:real` o REWRITE_RULE[NOT_FORALL_THM])] THEN
    FIRST_ASSUM(fun th -> MAP_EVERY ASSUME_TAC (butlast(CONJUNCTS(GEN_REWRITE_RULE I [DERIVATIVE] th)))) THEN
    MP_TAC(SPEC `{y:real | f y = &0 /\ u < y}` INF_FINITE) THEN ANTS_TAC THENL
     [CONJ_TAC THENL [MATCH_MP_TAC FINITE_SUBSET; ASM SET_TAC[]] THEN
      EXISTS_TAC `{y:real | f y = &0}` THEN CONJ_TAC THENL [ALL_TAC; SET_TAC[]] THEN
      ASM_SIMP_TAC[FINITE_ZEROS] THEN ASM_MESON_TAC[];
      ABBREV_TAC `s = inf {y:real | f y = &0 /\ u < y}` THEN POP_ASSUM(K ALL_TAC) THEN
      REWRITE_TAC[IN_ELIM_THM] THEN STRIP_TAC] THEN
    let leave r = MP_TAC(SPECL [`f:real->real`; `f':real->real`; r; `z:real`; `(s - u) / &2`] LEAVING) THEN
                  ASM_REWRITE_TAC[] THEN ANTS_TAC THENL [LINEAR_TAC; STRIP_TAC] in
    leave `u:real` THEN leave `s:real` THEN
    MP_TAC(SPECL [`\y:real. f y * f' y:real`; `u + d:real`; `s - d':real`] CROSSING) THEN
    ANTS_TAC THENL
     [CONJ_TAC THENL [POLYNOMIAL_TAC; CONJ_TAC THENL [LINEAR_TAC; BETA_TAC]] THEN
      ONCE_REWRITE_TAC[REAL_ARITH `a * b < &0 <=> &0 < a * --b`] THEN
      MATCH_MP_TAC REAL_LT_MUL THEN LINEAR_TAC;
      MATCH_MP_TAC MONO_EXISTS THEN GEN_TAC THEN REWRITE_TAC[REAL_ENTIRE]] THEN
    FIRST_X_ASSUM(fun th -> MP_TAC(SPEC `v:real` th) THEN MP_TAC(SPEC `w:real` th)) THEN
    MAP_EVERY UNDISCH_TAC [`&0 < d`; `&0 < d'`; `u:real < v`; `(f:real->real) v = &0`] THEN
    REAL_ARITH_TAC)

  let () = restore()

end;;
