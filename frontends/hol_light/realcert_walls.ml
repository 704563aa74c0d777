(* ========================================================================= *)
(* Delineability. Where f'/f = b/a and a and b have no common zero, the real *)
(* zeros of f are simple ones of a. So they move continuously, and keep      *)
(* their number and their orders. Their graphs are the walls of the cells.   *)
(* ========================================================================= *)

module Realcert_walls = struct

  open Realcert_analysis
  open Realcert_zeros
  open Realcert_spaces

  let restore = Realcert_rules.plain_syntax()

  let HERE = prove
   (`!D C (a:A) P. realcert_connected D C /\ C a /\ realcert_around D C a P ==> P a`,
    REWRITE_TAC[AROUND; CONNECTED] THEN REPEAT STRIP_TAC THEN
    FIRST_X_ASSUM MATCH_MP_TAC THEN ASM_REWRITE_TAC[])

  (* ----------------------------------------------------------------------- *)
  (* A leading coefficient without a zero keeps zeros from going far.        *)
  (* ----------------------------------------------------------------------- *)

  let TAME = new_definition
   `realcert_tame D C (f:A->real->real) <=>
      !a. C a ==> ?m e. &0 < e /\ realcert_around D C a (\x. !y. m <= abs y ==> e <= abs(f x y))`

  let TAME_LEAD = prove
   (`!D C c f. realcert_continuous_on D C c /\ (!x:A. C x ==> ~(c x = &0)) /\
               (!x y. C x ==> f x y = c x)
               ==> realcert_tame D C f`,
    REWRITE_TAC[TAME] THEN REPEAT STRIP_TAC THEN
    SUBGOAL_THEN `~((c:A->real) a = &0)` ASSUME_TAC THENL [ASM_SIMP_TAC[]; ALL_TAC] THEN
    MAP_EVERY EXISTS_TAC [`&0`; `abs(c(a:A)) / &2`] THEN CONJ_TAC THENL [LINEAR_TAC; ALL_TAC] THEN
    CLOSE_TAC `c:A->real` `abs(c(a:A)) / &2` LINEAR_TAC THEN NEARBY_TAC 1 THEN
    ASM_SIMP_TAC[] THEN REAL_ARITH_TAC)

  let TAME_HORNER = prove
   (`!D C c f. realcert_continuous_on D C (\x. c x) /\ realcert_tame D C (\x y. f x y)
               ==> realcert_tame D C (\x:A y. c x + y * f x y)`,
    REWRITE_TAC[TAME; ETA_AX] THEN REPEAT STRIP_TAC THEN
    FIRST_X_ASSUM(MP_TAC o SPEC `a:A`) THEN ASM_REWRITE_TAC[] THEN STRIP_TAC THEN
    MAP_EVERY EXISTS_TAC [`max m ((abs(c(a:A)) + &2) / e)`; `&1`] THEN REWRITE_TAC[REAL_LT_01] THEN
    CLOSE_TAC `c:A->real` `&1` (REWRITE_TAC[REAL_LT_01]) THEN NEARBY_TAC 2 THEN
    ASM_SIMP_TAC[REAL_MAX_LE; REAL_LE_LDIV_EQ] THEN REPEAT STRIP_TAC THEN
    SUBGOAL_THEN `abs y * e <= abs(y * f (x:A) y)` MP_TAC THENL
     [ASM_SIMP_TAC[REAL_ABS_MUL; REAL_LE_LMUL; REAL_ABS_POS]; LINEAR_TAC])

  let STAY = prove
   (`!D C f (a:A) Q. realcert_family D C f /\ realcert_tame D C f /\ C a /\
                     (!r. f a r = &0 ==> realcert_near r Q)
                     ==> realcert_around D C a (\x. !y. f x y = &0 ==> Q y)`,
    REWRITE_TAC[TAME] THEN REPEAT STRIP_TAC THEN
    FIRST_X_ASSUM(MP_TAC o SPEC `a:A`) THEN ASM_REWRITE_TAC[] THEN STRIP_TAC THEN
    MP_TAC(ISPECL [`D:A->A->real`; `C:A->bool`; `a:A`; `\x:A y:real. f x y = &0 ==> Q y`;
                   `--m:real`; `m:real`] TUBE) THEN
    BETA_TAC THEN ANTS_TAC THENL
     [GEN_TAC THEN ASM_CASES_TAC `f (a:A) (b:real) = &0` THENL
       [FIRST_X_ASSUM(MP_TAC o SPEC `b:real`) THEN ASM_REWRITE_TAC[NEAR] THEN
        MATCH_MP_TAC MONO_EXISTS THEN SIMP_TAC[AROUND_ALL];
        MP_TAC(ISPECL [`D:A->A->real`; `C:A->bool`; `f:A->real->real`; `a:A`; `b:real`]
                      FAMILY_NONZERO) THEN
        ASM_REWRITE_TAC[] THEN MATCH_MP_TAC MONO_EXISTS THEN REPEAT STRIP_TAC THEN
        ASM_REWRITE_TAC[] THEN NEARBY_TAC 1 THEN SIMP_TAC[]];
      DISCH_TAC THEN NEARBY_TAC 2 THEN REWRITE_TAC[AND_FORALL_THM] THEN
      MATCH_MP_TAC MONO_FORALL THEN GEN_TAC THEN ASM_CASES_TAC `(Q:real->bool) y` THEN
      ASM_REWRITE_TAC[] THEN LINEAR_TAC])

  (* ----------------------------------------------------------------------- *)
  (* Near a simple zero, each member of a family has exactly one.            *)
  (* ----------------------------------------------------------------------- *)

  let FOLLOWS = new_definition
   `realcert_follows D C (f:A->real->real) a r <=>
      (!e. &0 < e ==> realcert_around D C a (\x. ?y. abs(y - r) < e /\ f x y = &0)) /\
      ?d. &0 < d /\
          realcert_around D C a
            (\x. !y z. abs(y - r) < d /\ abs(z - r) < d /\ f x y = &0 /\ f x z = &0 ==> y = z)`

  let SIMPLE_FOLLOWS = prove
   (`!D C f g g' (a:A) r.
          realcert_family D C g /\ realcert_family D C g' /\
          (!x. realcert_derivative (g x) (g' x)) /\
          (!x y. C x ==> (f x y = &0 <=> g x y = &0)) /\ C a /\ g a r = &0 /\ ~(g' a r = &0)
          ==> realcert_follows D C f a r`,
    REPEAT STRIP_TAC THEN REWRITE_TAC[FOLLOWS] THEN REPEAT STRIP_TAC THENL
     [FIRST_ASSUM(MP_TAC o SPEC `r:real` o last o CONJUNCTS o
                  GEN_REWRITE_RULE I [DERIVATIVE] o SPEC `a:A`) THEN
      ASM_REWRITE_TAC[REAL_SUB_RZERO] THEN
      DISCH_THEN(X_CHOOSE_THEN `h:real->real` STRIP_ASSUME_TAC) THEN
      MP_TAC(SPECL [`h:real->real`; `r:real`; `e:real`] BESIDE) THEN ASM_REWRITE_TAC[] THEN
      STRIP_TAC THEN
      SUBGOAL_THEN `&0 < --(g (a:A) (r - d) * g a (r + d))` ASSUME_TAC THENL
       [MATCH_MP_TAC REAL_LT_LCANCEL_IMP THEN EXISTS_TAC `(g':A->real->real) a r pow 2` THEN
        ASM_REWRITE_TAC[REAL_LT_POW_2; REAL_MUL_RZERO] THEN
        REWRITE_TAC[REAL_ARITH `c pow 2 * --(((r - d - r) * u) * ((r + d) - r) * v):real =
                                d * d * (c * u) * (c * v)`] THEN
        ASM_SIMP_TAC[REAL_LT_MUL];
        FIRST_X_ASSUM(K ALL_TAC o SPEC `r:real`)] THEN
      CLOSE_TAC `\x:A. g x (r - d) * g x (r + d):real` `--(g (a:A) (r - d) * g a (r + d)):real`
        (ASM_SIMP_TAC[ON_MUL; FAMILY_ALONG; ON_CONSTANT]) THEN
      NEARBY_TAC 1 THEN DISCH_TAC THEN
      MP_TAC(SPECL [`(g:A->real->real) x`; `r - d:real`; `r + d:real`] CROSSING) THEN ANTS_TAC THENL
       [CONJ_TAC THENL [ASM_MESON_TAC[FAMILY_POLYNOMIAL]; LINEAR_TAC];
        MATCH_MP_TAC MONO_EXISTS THEN ASM_SIMP_TAC[] THEN UNDISCH_TAC `d:real < e` THEN
        REAL_ARITH_TAC];
      MP_TAC(ISPECL [`D:A->A->real`; `C:A->bool`; `g':A->real->real`; `a:A`; `r:real`]
                    FAMILY_NONZERO) THEN
      ASM_REWRITE_TAC[] THEN MATCH_MP_TAC MONO_EXISTS THEN REPEAT STRIP_TAC THEN
      ASM_REWRITE_TAC[] THEN NEARBY_TAC 1 THEN DISCH_TAC THEN
      MATCH_MP_TAC REAL_WLOG_LT THEN REWRITE_TAC[] THEN CONJ_TAC THENL [MESON_TAC[]; ALL_TAC] THEN
      MAP_EVERY X_GEN_TAC [`y:real`; `z:real`] THEN ASM_SIMP_TAC[] THEN REPEAT STRIP_TAC THEN
      MP_TAC(SPECL [`(g:A->real->real) x`; `(g':A->real->real) x`; `y:real`; `z:real`] ROLLE) THEN
      ASM_REWRITE_TAC[] THEN STRIP_TAC THEN FIRST_X_ASSUM(MP_TAC o SPEC `w:real`) THEN LINEAR_TAC])

  (* Assumes that a zero r has only one successor within d, and one within e. *)
  let FOLLOW_TAC r d =
    USE_THEN "follows" (MP_TAC o SPEC r) THEN
    ANTS_TAC THENL [ASM_MESON_TAC[NTH]; REWRITE_TAC[FOLLOWS]] THEN
    DISCH_THEN(CONJUNCTS_THEN2 (LABEL_TAC "exists") (X_CHOOSE_THEN d MP_TAC)) THEN
    DISCH_THEN(CONJUNCTS_THEN2 ASSUME_TAC (LABEL_TAC("unique "^name_of r)))

  (* The zeros of the members nearby have an open property, which those at a have. *)
  let STAY_TAC property radius =
    HAVE_TAC STAY [`D:A->A->real`; `C:A->bool`; `f:A->real->real`; `a:A`; property]
     (X_GEN_TAC `z:real` THEN DISCH_TAC THEN REWRITE_TAC[NEAR] THEN EXISTS_TAC radius THEN
      REMOVE_THEN "others" (MP_TAC o SPEC `z:real`) THEN LINEAR_TAC)

  let AGAIN_TAC label = REMOVE_THEN label ASSUME_TAC

  let NTH_NEARBY = prove
   (`!D C f (a:A). realcert_family D C f /\ realcert_tame D C f /\ C a /\
                   (!r. f a r = &0 ==> realcert_follows D C f a r)
                   ==> !i r e. realcert_nth (f a) i r /\ &0 < e
                               ==> realcert_around D C a
                                     (\x. ?s. abs(s - r) < e /\ realcert_nth (f x) i s)`,
    REPEAT GEN_TAC THEN STRIP_TAC THEN POP_ASSUM(LABEL_TAC "follows") THEN
    INDUCT_TAC THEN REWRITE_TAC[NTH_0; NTH_SUC] THEN REPEAT GEN_TAC THEN
    DISCH_THEN(CONJUNCTS_THEN2 MP_TAC ASSUME_TAC) THEN STRIP_TAC THEN
    POP_ASSUM(LABEL_TAC "others") THENL
     [FOLLOW_TAC `r:real` `d:real` THEN STAY_TAC `\y:real. r - d < y` `d:real` THEN
      REMOVE_THEN "exists" (fun th -> HAVE_TAC th [`min d e:real`] LINEAR_TAC) THEN
      NEARBY_TAC 3 THEN STRIP_TAC THEN EXISTS_TAC `y:real` THEN
      REPEAT(CONJ_TAC THENL [LINEAR_TAC; ALL_TAC]) THEN X_GEN_TAC `z:real` THEN
      FIRST_X_ASSUM(MP_TAC o SPEC `z:real`) THEN
      FIRST_X_ASSUM(MP_TAC o SPECL [`y:real`; `z:real`]) THEN LINEAR_TAC;
      FOLLOW_TAC `s:real` `c:real` THEN REMOVE_THEN "exists" (K ALL_TAC) THEN
      FOLLOW_TAC `r:real` `d:real` THEN
      STAY_TAC `\y:real. y < s + c \/ r - d < y` `min c d:real` THEN
      AGAIN_TAC "unique s" THEN
      REMOVE_THEN "exists" (fun th -> HAVE_TAC th [`min (min d e) ((r - s) / &2)`] LINEAR_TAC) THEN
      FIRST_X_ASSUM(fun th -> HAVE_TAC th [`s:real`; `min c ((r - s) / &2)`] LINEAR_TAC) THEN
      NEARBY_TAC 5 THEN
      REPEAT(DISCH_THEN(CONJUNCTS_THEN2 ASSUME_TAC MP_TAC)) THEN
      DISCH_THEN(X_CHOOSE_THEN `t:real` STRIP_ASSUME_TAC) THEN
      FIRST_X_ASSUM(X_CHOOSE_THEN `y:real` STRIP_ASSUME_TAC) THEN
      FIRST_ASSUM(ASSUME_TAC o CONJUNCT1 o GEN_REWRITE_RULE I [NTH] o
                  check (free_in `t:real` o concl)) THEN
      RULE_ASSUM_TAC(REWRITE_RULE[REAL_LT_MIN]) THEN
      EXISTS_TAC `y:real` THEN ASM_REWRITE_TAC[] THEN EXISTS_TAC `t:real` THEN ASM_REWRITE_TAC[] THEN
      CONJ_TAC THENL [LINEAR_TAC; X_GEN_TAC `z:real` THEN DISCH_TAC] THEN
      FIRST_X_ASSUM(MP_TAC o SPECL [`t:real`; `z:real`]) THEN
      FIRST_X_ASSUM(MP_TAC o SPEC `z:real`) THEN
      FIRST_X_ASSUM(MP_TAC o SPECL [`y:real`; `z:real`]) THEN ASM_REWRITE_TAC[] THEN
      MATCH_MP_TAC(REAL_ARITH
       `abs(t - s) < c /\ abs(y - r) < d
        ==> (abs(z - r) < d ==> y = z) ==> z < s + c \/ r - d < z
            ==> (abs(z - s) < c ==> t = z) ==> z:real <= t \/ y <= z`) THEN
      ASM_REWRITE_TAC[]])

  let COUNT_NEARBY = prove
   (`!D C f (a:A) n. realcert_family D C f /\ realcert_tame D C f /\ C a /\
                     (!r. f a r = &0 ==> realcert_follows D C f a r) /\ realcert_count (f a) n
                     ==> realcert_around D C a (\x. realcert_count (f x) n)`,
    REPLICATE_TAC 4 GEN_TAC THEN MATCH_MP_TAC num_INDUCTION THEN
    CONJ_TAC THENL [ALL_TAC; GEN_TAC THEN DISCH_THEN(K ALL_TAC)] THEN
    REWRITE_TAC[COUNT_0; COUNT_SUC] THEN
    REPLICATE_TAC 3 (DISCH_THEN(CONJUNCTS_THEN2 ASSUME_TAC MP_TAC)) THEN
    DISCH_THEN(CONJUNCTS_THEN2 (LABEL_TAC "follows") STRIP_ASSUME_TAC) THEN
    POP_ASSUM(LABEL_TAC "others") THENL
     [HAVE_TAC STAY [`D:A->A->real`; `C:A->bool`; `f:A->real->real`; `a:A`; `\y:real. F`]
               ALL_TAC THEN NEARBY_TAC 1 THEN REWRITE_TAC[];
      FOLLOW_TAC `s:real` `d:real` THEN STAY_TAC `\y:real. y < s + d` `d:real` THEN
      MP_TAC(ISPECL [`D:A->A->real`; `C:A->bool`; `f:A->real->real`; `a:A`] NTH_NEARBY) THEN
      ASM_REWRITE_TAC[] THEN
      DISCH_THEN(fun th -> HAVE_TAC th [`n:num`; `s:real`; `d:real`] ALL_TAC) THEN
      NEARBY_TAC 3 THEN REPEAT(DISCH_THEN(CONJUNCTS_THEN2 ASSUME_TAC MP_TAC)) THEN
      MATCH_MP_TAC MONO_EXISTS THEN X_GEN_TAC `t:real` THEN SIMP_TAC[NTH] THEN STRIP_TAC THEN
      X_GEN_TAC `z:real` THEN FIRST_X_ASSUM(MP_TAC o SPEC `z:real`) THEN
      FIRST_X_ASSUM(MP_TAC o SPECL [`t:real`; `z:real`]) THEN LINEAR_TAC])

  (* ----------------------------------------------------------------------- *)
  (* The walls.                                                              *)
  (* ----------------------------------------------------------------------- *)

  let WALLS = new_definition
   `realcert_walls D C (f:A->real->real) n <=>
      realcert_connected D C /\ realcert_family D C f /\
      (!x. C x ==> realcert_count (f x) n) /\
      !i. i < n
          ==> realcert_continuous_on D C (\x. realcert_root (f x) i) /\
              ?k. !x. C x ==> realcert_order (f x) (realcert_root (f x) i) k`

  let COUNT_ORDER = prove
   (`!f n r. polynomial_function f /\ realcert_count f n ==> ?k. realcert_order f r k`,
    SIMP_TAC[COUNT; HAS_SIZE; IMP_CONJ; FINITE_ZEROS] THEN MESON_TAC[ORDER_EXISTS])

  let TAME_NONZERO = prove
   (`!D C f (a:A). realcert_connected D C /\ realcert_tame D C f /\ C a ==> ?y. ~(f a y = &0)`,
    REWRITE_TAC[TAME] THEN REPEAT STRIP_TAC THEN
    FIRST_X_ASSUM(MP_TAC o SPEC `a:A`) THEN ASM_REWRITE_TAC[] THEN STRIP_TAC THEN
    EXISTS_TAC `m:real` THEN
    FIRST_ASSUM(fun th -> HAVE_TAC HERE (snd(strip_comb(concl th))) ALL_TAC) THEN
    POP_ASSUM(MP_TAC o SPEC `m:real`) THEN LINEAR_TAC)

  let ZEROS_MOVE = prove
   (`!D C f (s:A) n.
          realcert_connected D C /\ realcert_family D C f /\ realcert_tame D C f /\
          (!a r. C a /\ f a r = &0 ==> realcert_follows D C f a r) /\
          C s /\ realcert_count (f s) n
          ==> (!x. C x ==> realcert_count (f x) n) /\
              !i. i < n ==> realcert_continuous_on D C (\x. realcert_root (f x) i)`,
    REPEAT GEN_TAC THEN STRIP_TAC THEN MATCH_MP_TAC(TAUT `p /\ (p ==> q) ==> p /\ q`) THEN
    CONJ_TAC THENL
     [SUBGOAL_THEN `!x:A. C x ==> FINITE {y:real | f x y = &0}` ASSUME_TAC THENL
       [REPEAT STRIP_TAC THEN
        FIRST_ASSUM(MP_TAC o SPEC `x:A` o MATCH_MP FAMILY_POLYNOMIAL) THEN
        DISCH_THEN(SUBST1_TAC o MATCH_MP FINITE_ZEROS) THEN ASM_MESON_TAC[TAME_NONZERO];
        ALL_TAC] THEN
      HAVE_TAC CONSTANT [`D:A->A->real`; `C:A->bool`; `\x:A. CARD {y:real | f x y = &0}`]
       (REPEAT STRIP_TAC THEN
        HAVE_TAC COUNT_NEARBY [`D:A->A->real`; `C:A->bool`; `f:A->real->real`; `a:A`;
                               `CARD {y:real | f (a:A) y = &0}`]
                 (ASM_SIMP_TAC[COUNT; HAS_SIZE]) THEN
        NEARBY_TAC 1 THEN SIMP_TAC[COUNT; HAS_SIZE]) THEN
      UNDISCH_TAC `realcert_count (f(s:A)) n` THEN REWRITE_TAC[COUNT; HAS_SIZE] THEN
      POP_ASSUM MP_TAC THEN POP_ASSUM MP_TAC THEN UNDISCH_TAC `(C:A->bool) s` THEN MESON_TAC[];
      REWRITE_TAC[CONTINUOUS_ON] THEN REPEAT STRIP_TAC THEN
      MP_TAC(ISPECL [`D:A->A->real`; `C:A->bool`; `f:A->real->real`; `a:A`] NTH_NEARBY) THEN
      ASM_SIMP_TAC[] THEN
      DISCH_THEN(fun th -> HAVE_TAC th [`i:num`; `realcert_root (f(a:A)) i`; `e:real`]
                             (MATCH_MP_TAC COUNT_NTH THEN EXISTS_TAC `n:num` THEN ASM_SIMP_TAC[])) THEN
      NEARBY_TAC 1 THEN MESON_TAC[NTH_ROOT]])

  let WHOLE_RATIO = prove
   (`!D C u v (k:A->num).
          realcert_connected D C /\ realcert_continuous_on D C u /\ realcert_continuous_on D C v /\
          (!x. C x ==> ~(v x = &0) /\ u x = &(k x) * v x)
          ==> !a b. C a /\ C b ==> k a = k b`,
    REPEAT GEN_TAC THEN STRIP_TAC THEN MATCH_MP_TAC CONSTANT THEN
    EXISTS_TAC `D:A->A->real` THEN ASM_REWRITE_TAC[] THEN REPEAT STRIP_TAC THEN
    SUBGOAL_THEN `&0 < abs(v(a:A)) / &2` ASSUME_TAC THENL
     [FIRST_X_ASSUM(MP_TAC o SPEC `a:A`) THEN ASM_REWRITE_TAC[] THEN REAL_ARITH_TAC; ALL_TAC] THEN
    CLOSE_TAC `v:A->real` `abs(v(a:A)) / &2` ALL_TAC THEN
    CLOSE_TAC `\x:A. u x - &(k(a:A)) * v x` `abs(v(a:A)) / &2`
      (MATCH_MP_TAC ON_SUB THEN ASM_SIMP_TAC[ON_MUL; ON_CONSTANT; ETA_AX]) THEN
    NEARBY_TAC 2 THEN ASM_SIMP_TAC[REAL_SUB_REFL; REAL_SUB_RZERO] THEN
    REWRITE_TAC[GSYM REAL_SUB_RDISTRIB; REAL_ABS_MUL] THEN
    GEN_REWRITE_TAC I [GSYM CONTRAPOS_THM] THEN DISCH_TAC THEN
    SUBGOAL_THEN `&1 * abs(v(x:A)) <= abs(&(k x) - &(k a)) * abs(v x)` MP_TAC THENL
     [MATCH_MP_TAC REAL_LE_RMUL THEN POP_ASSUM MP_TAC THEN
      REWRITE_TAC[ARITH_RULE `~(m = n) <=> m + 1 <= n \/ n + 1 <= m`] THEN
      REWRITE_TAC[GSYM REAL_OF_NUM_LE; GSYM REAL_OF_NUM_ADD];
      ALL_TAC] THEN
    REAL_ARITH_TAC)

  let DELINEATE = prove
   (`!D C f f' u v (s:A) n.
          realcert_connected D C ==> realcert_family D C f ==> realcert_family D C u
          ==> realcert_family D C v ==> realcert_tame D C f
          ==> (!x. realcert_derivative (f x) (f' x))
          ==> (!x y. C x ==> u x y * f' x y = v x y * f x y)
          ==> (!x y. C x ==> ~(u x y = &0 /\ v x y = &0))
          ==> C s ==> realcert_count (f s) n ==> realcert_walls D C f n`,
    REPEAT STRIP_TAC THEN
    MP_TAC(ISPECL [`D:A->A->real`; `C:A->bool`; `u:A->real->real`] FAMILY_DERIVATIVE) THEN
    ASM_REWRITE_TAC[] THEN DISCH_THEN(X_CHOOSE_THEN `u':A->real->real` STRIP_ASSUME_TAC) THEN
    SUBGOAL_THEN
     `!x:A r. ?k. C x /\ f x r = &0
                  ==> realcert_order (f x) r k /\ u x r = &0 /\
                      ~(u' x r = &0) /\ v x r = &k * u' x r`
    MP_TAC THENL
     [REPEAT GEN_TAC THEN REWRITE_TAC[RIGHT_EXISTS_IMP_THM] THEN STRIP_TAC THEN
      MP_TAC(ISPECL [`D:A->A->real`; `C:A->bool`; `f:A->real->real`; `x:A`] TAME_NONZERO) THEN
      ASM_REWRITE_TAC[] THEN STRIP_TAC THEN
      MP_TAC(SPECL [`(f:A->real->real) x`; `r:real`; `y:real`] ORDER_EXISTS) THEN
      ANTS_TAC THENL [ASM_MESON_TAC[FAMILY_POLYNOMIAL]; MATCH_MP_TAC MONO_EXISTS] THEN
      GEN_TAC THEN DISCH_TAC THEN
      HAVE_TAC RESIDUE [`(f:A->real->real) x`; `(f':A->real->real) x`; `(u:A->real->real) x`;
                        `(u':A->real->real) x`; `(v:A->real->real) x`; `r:real`; `k:num`]
       (ASM_SIMP_TAC[] THEN ASM_MESON_TAC[FAMILY_POLYNOMIAL; ORDER_ZERO]) THEN
      ASM_MESON_TAC[REAL_MUL_RZERO];
      REWRITE_TAC[SKOLEM_THM] THEN DISCH_THEN(X_CHOOSE_THEN `k:A->real->num` (LABEL_TAC "order"))] THEN
    HAVE_TAC ZEROS_MOVE [`D:A->A->real`; `C:A->bool`; `f:A->real->real`; `s:A`; `n:num`]
     (REPEAT STRIP_TAC THEN MATCH_MP_TAC SIMPLE_FOLLOWS THEN
      MAP_EVERY EXISTS_TAC [`u:A->real->real`; `u':A->real->real`] THEN ASM_SIMP_TAC[] THEN
      REPEAT STRIP_TAC THEN REPEAT(FIRST_X_ASSUM(MP_TAC o SPECL [`x:A`; `y:real`])) THEN
      ASM_REWRITE_TAC[] THEN MESON_TAC[REAL_ENTIRE]) THEN
    POP_ASSUM STRIP_ASSUME_TAC THEN ASM_SIMP_TAC[WALLS] THEN REPEAT STRIP_TAC THEN
    SUBGOAL_THEN `!x:A. C x ==> f x (realcert_root (f x) i) = &0` ASSUME_TAC THENL
     [REPEAT STRIP_TAC THEN MATCH_MP_TAC COUNT_ZERO THEN EXISTS_TAC `n:num` THEN ASM_SIMP_TAC[];
      ALL_TAC] THEN
    HAVE_TAC WHOLE_RATIO
      [`D:A->A->real`; `C:A->bool`; `\x:A. v x (realcert_root (f x) i):real`;
       `\x:A. u' x (realcert_root (f x) i):real`; `\x:A. k x (realcert_root (f x) i):num`]
      (ASM_SIMP_TAC[FAMILY_ALONG]) THEN
    EXISTS_TAC `k (s:A) (realcert_root (f s) i):num` THEN REPEAT STRIP_TAC THEN
    FIRST_X_ASSUM(MP_TAC o SPECL [`s:A`; `x:A`]) THEN ASM_SIMP_TAC[])

  (* Over a point, nothing moves. *)
  let POINT = prove
   (`!D C f g (s:A) n.
          realcert_connected D C ==> realcert_family D C f ==> (!x y. C x ==> f x y = g y)
          ==> C s ==> realcert_count g n ==> realcert_walls D C f n`,
    REPEAT STRIP_TAC THEN
    SUBGOAL_THEN `!x:A. C x ==> f x :real->real = g` ASSUME_TAC THENL
     [ASM_SIMP_TAC[FUN_EQ_THM]; ASM_SIMP_TAC[WALLS] THEN REPEAT STRIP_TAC] THENL
     [MATCH_MP_TAC ON_SAME THEN EXISTS_TAC `\x:A. realcert_root g i` THEN
      ASM_SIMP_TAC[ON_CONSTANT];
      REWRITE_TAC[RIGHT_FORALL_IMP_THM; LEFT_FORALL_IMP_THM; RIGHT_EXISTS_IMP_THM] THEN
      ASM_MESON_TAC[COUNT_ORDER; FAMILY_POLYNOMIAL]])

  (* ----------------------------------------------------------------------- *)
  (* A second family q on a wall of f, where q/f = v/u in lowest terms.      *)
  (* ----------------------------------------------------------------------- *)

  (* Where q is not zero on the wall, u vanishes there as often as f does. So it does at a limit. *)
  let VANISHING = prove
   (`!D C q v t (a:A).
          realcert_family D C q /\ realcert_family D C v /\ realcert_continuous_on D C t /\
          C a /\ q a (t a) = &0 /\ ~realcert_around D C a (\x. q x (t x) = &0)
          ==> !k f u. realcert_family D C f /\ realcert_family D C u /\
                      (!x. C x ==> realcert_order (f x) (t x) k) /\
                      (!x y. C x /\ (x = a \/ ~(q x (t x) = &0))
                             ==> u x y * q x y = v x y * f x y)
                      ==> v a (t a) = &0 /\ (~(k = 0) ==> u a (t a) = &0)`,
    REPEAT GEN_TAC THEN STRIP_TAC THEN INDUCT_TAC THEN REPEAT GEN_TAC THEN STRIP_TAC THEN
    POP_ASSUM(fun th -> POP_ASSUM(LABEL_TAC "order") THEN LABEL_TAC "ratio" th) THENL
     [REMOVE_THEN "ratio" (MP_TAC o SPECL [`a:A`; `(t:A->real) a`]) THEN
      REMOVE_THEN "order" (MP_TAC o MATCH_MP ORDER_ZERO o UNDISCH o SPEC `a:A`) THEN
      ASM_REWRITE_TAC[REAL_MUL_RZERO] THEN MESON_TAC[REAL_ENTIRE];
      ALL_TAC] THEN
    SUBGOAL_THEN `!x:A. C x ==> f x (t x:real) = &0` ASSUME_TAC THENL
     [USE_THEN "order" MP_TAC THEN MESON_TAC[ORDER_ZERO; NOT_SUC]; ALL_TAC] THEN
    SUBGOAL_THEN `!x:A. C x /\ ~(q x (t x:real) = &0) ==> u x (t x) = &0` ASSUME_TAC THENL
     [REPEAT STRIP_TAC THEN REMOVE_THEN "ratio" (MP_TAC o SPECL [`x:A`; `(t:A->real) x`]) THEN
      SUBGOAL_THEN `f (x:A) (t x:real) = &0` SUBST1_TAC THENL
       [FIRST_X_ASSUM MATCH_MP_TAC; ALL_TAC] THEN ASM_REWRITE_TAC[REAL_MUL_RZERO; REAL_ENTIRE];
      ALL_TAC] THEN
    SUBGOAL_THEN `u (a:A) (t a:real) = &0` ASSUME_TAC THENL
     [UNDISCH_TAC `~realcert_around D C (a:A) (\x. q x (t x:real) = &0)` THEN
      GEN_REWRITE_TAC I [GSYM CONTRAPOS_THM] THEN REWRITE_TAC[REAL_ABS_NZ] THEN DISCH_TAC THEN
      CLOSE_TAC `\x:A. u x (t x:real):real` `abs(u (a:A) (t a:real))` (ASM_SIMP_TAC[FAMILY_ALONG]) THEN
      NEARBY_TAC 1 THEN FIRST_X_ASSUM(MP_TAC o SPEC `x:A`) THEN ASM_REWRITE_TAC[] THEN
      REAL_ARITH_TAC;
      ASM_REWRITE_TAC[]] THEN
    let split f g =
      MP_TAC(ISPECL [`D:A->A->real`; `C:A->bool`; f] FAMILY_SPLIT) THEN ASM_REWRITE_TAC[] THEN
      DISCH_THEN(MP_TAC o SPEC `t:A->real`) THEN ASM_REWRITE_TAC[] THEN
      DISCH_THEN(X_CHOOSE_THEN g (CONJUNCTS_THEN2 ASSUME_TAC (LABEL_TAC(name_of g)))) in
    split `f:A->real->real` `g:A->real->real` THEN split `u:A->real->real` `w:A->real->real` THEN
    FIRST_X_ASSUM(MP_TAC o SPECL [`g:A->real->real`; `w:A->real->real`]) THEN
    ANTS_TAC THENL [ASM_REWRITE_TAC[]; SIMP_TAC[]] THEN
    ASSUM_LIST(MAP_EVERY ASSUME_TAC o mapfilter (MATCH_MP FAMILY_POLYNOMIAL)) THEN
    CONJ_TAC THENL
     [REPEAT STRIP_TAC THEN REMOVE_THEN "order" (MP_TAC o SPEC `x:A`) THEN
      ASM_REWRITE_TAC[ORDER] THEN MATCH_MP_TAC MONO_EXISTS THEN X_GEN_TAC `h:real->real` THEN
      STRIP_TAC THEN ASM_REWRITE_TAC[] THEN MATCH_MP_TAC CANCEL THEN
      MAP_EVERY EXISTS_TAC [`(t:A->real) x`; `1`] THEN
      REPEAT(CONJ_TAC THENL [POLYNOMIAL_TAC; ALL_TAC]) THEN GEN_TAC THEN
      REMOVE_THEN "g" (MP_TAC o SPECL [`x:A`; `y:real`]) THEN
      ASM_REWRITE_TAC[REAL_POW_1; real_pow] THEN REAL_ARITH_TAC;
      REWRITE_TAC[RIGHT_FORALL_IMP_THM] THEN GEN_TAC THEN DISCH_TAC THEN MATCH_MP_TAC CANCEL THEN
      MAP_EVERY EXISTS_TAC [`(t:A->real) x`; `1`] THEN
      REPEAT(CONJ_TAC THENL [POLYNOMIAL_TAC; ALL_TAC]) THEN GEN_TAC THEN
      SUBGOAL_THEN `f (x:A) (t x:real) = &0 /\ u x (t x) = &0` MP_TAC THENL
       [POP_ASSUM STRIP_ASSUME_TAC THEN ASM_SIMP_TAC[]; ALL_TAC] THEN
      REMOVE_THEN "ratio" (fun th -> POP_ASSUM(MP_TAC o MP (SPECL [`x:A`; `y:real`] th))) THEN
      MAP_EVERY (C REMOVE_THEN (MP_TAC o SPECL [`x:A`; `y:real`])) ["g"; "w"] THEN
      CONV_TAC REAL_RING])

  let SECTION = prove
   (`!D C (f:A->real->real) q u v n i.
          realcert_walls D C f n ==> i < n ==> realcert_family D C q
          ==> realcert_family D C u ==> realcert_family D C v
          ==> (!x y. C x ==> u x y * q x y = v x y * f x y)
          ==> (!x y. C x ==> ~(u x y = &0 /\ v x y = &0))
          ==> realcert_steady C (\x. q x (realcert_root (f x) i))`,
    REWRITE_TAC[WALLS] THEN REPEAT STRIP_TAC THEN
    FIRST_X_ASSUM(MP_TAC o SPEC `i:num`) THEN ASM_REWRITE_TAC[] THEN STRIP_TAC THEN
    MATCH_MP_TAC STEADY_IF_OPEN THEN EXISTS_TAC `D:A->A->real` THEN
    ASM_SIMP_TAC[FAMILY_ALONG] THEN REPEAT STRIP_TAC THEN
    MP_TAC(ISPECL [`D:A->A->real`; `C:A->bool`; `q:A->real->real`; `v:A->real->real`;
                   `\x:A. realcert_root (f x) i`; `a:A`] VANISHING) THEN
    ASM_REWRITE_TAC[] THEN MATCH_MP_TAC(TAUT `~q ==> (~p ==> q) ==> p`) THEN
    DISCH_THEN(MP_TAC o SPECL [`k:num`; `f:A->real->real`; `u:A->real->real`]) THEN
    ASM_SIMP_TAC[] THEN
    SUBGOAL_THEN `~(k = 0)` (fun th -> ASM_MESON_TAC[th]) THEN
    ASM_MESON_TAC[ORDER_ZERO; COUNT_ZERO])

  let KEEPS_ORDER = prove
   (`!D C (f:A->real->real) q n m i j.
          realcert_walls D C f n ==> i < n ==> realcert_walls D C q m ==> j < m
          ==> realcert_steady C (\x. q x (realcert_root (f x) i))
          ==> realcert_steady C (\x. realcert_root (f x) i - realcert_root (q x) j)`,
    REWRITE_TAC[WALLS] THEN REPEAT STRIP_TAC THEN
    SUBGOAL_THEN `!l. l < m ==> realcert_continuous_on D C
                                  (\x:A. realcert_root (f x) i - realcert_root (q x) l)`
    ASSUME_TAC THENL [ASM_SIMP_TAC[ON_SUB]; ALL_TAC] THEN
    MATCH_MP_TAC STEADY_IF_OPEN THEN EXISTS_TAC `D:A->A->real` THEN
    ASM_SIMP_TAC[REAL_SUB_0] THEN REPEAT STRIP_TAC THEN
    SUBGOAL_THEN
     `!p. realcert_around D C (a:A)
            (\x. !l. l < p /\ l < m /\ ~(l = j)
                     ==> ~(realcert_root (f x) i = realcert_root (q x) l))`
     (ASSUME_TAC o SPEC `m:num`) THENL
     [INDUCT_TAC THEN REWRITE_TAC[LT] THENL [SIMP_TAC[AROUND_ALL]; ALL_TAC] THEN
      POP_ASSUM(LABEL_TAC "before") THEN ASM_CASES_TAC `p:num < m /\ ~(p = j)` THENL
       [CLOSE_TAC `\x:A. realcert_root (f x) i - realcert_root (q x) p`
                  `abs(realcert_root (f(a:A)) i - realcert_root (q a) p)`
          (ASM_SIMP_TAC[GSYM REAL_ABS_NZ; REAL_SUB_0] THEN
           MP_TAC(SPECL [`(q:A->real->real) a`; `m:num`] COUNT_LESS) THEN ASM_SIMP_TAC[] THEN
           MAP_EVERY UNDISCH_TAC [`j:num < m`; `p:num < m /\ ~(p = j)`] THEN
           MESON_TAC[LT_CASES; REAL_LT_REFL]) THEN
        AGAIN_TAC "before" THEN NEARBY_TAC 2 THEN
        MESON_TAC[REAL_ARITH `~(abs(x - x - y) < abs y)`];
        AGAIN_TAC "before" THEN NEARBY_TAC 1 THEN
        UNDISCH_TAC `~(p:num < m /\ ~(p = j))` THEN MESON_TAC[]];
      NEARBY_TAC 1] THEN
    MP_TAC(SPECL [`(q:A->real->real) x`; `m:num`; `realcert_root (f(x:A)) i`] COUNT_INDEX) THEN
    ANTS_TAC THENL [ASM_SIMP_TAC[]; MESON_TAC[]] THEN
    FIRST_X_ASSUM(MP_TAC o SPECL [`x:A`; `a:A`] o GEN_REWRITE_RULE I [STEADY]) THEN
    MP_TAC(SPECL [`(q:A->real->real) a`; `m:num`; `j:num`] COUNT_ZERO) THEN
    ASM_SIMP_TAC[REAL_SGN_0; REAL_SGN_EQ])

  let () = restore()

end;;
