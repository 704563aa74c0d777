(* ========================================================================= *)
(* The theory of open CAD. It needs the intermediate value theorem and       *)
(* compactness on the line, and two variables at a time: s, and y above it.  *)
(* ========================================================================= *)

module Realcert_simple_roots : sig

  (* The steps of these names, from their conclusions and premises. *)
  val single : term -> thm list -> thm
  val project : term -> thm list -> thm
  val sweep : term -> thm list -> thm

end = struct

  open Realcert_analysis

  let restore = Realcert_rules.plain_syntax()

  (* Isolated points do not disconnect an open set from the ends of a segment. *)
  let GAP = prove
   (`!R r u v. (!y. R y ==> realcert_near y R) /\ ~R u /\ ~R v /\
               (!y. u <= y /\ y <= v /\ ~(y = r) /\ ~R y ==> realcert_near y (\y. ~R y))
               ==> !y. u <= y /\ y <= v ==> ~R y`,
    REPEAT STRIP_TAC THEN
    SUBGOAL_THEN `~(y:real = v)` ASSUME_TAC THENL [ASM_MESON_TAC[]; ALL_TAC] THEN
    SUBGOAL_THEN `?z:real. u <= z /\ z <= v /\ ~(z = r) /\ R z` STRIP_ASSUME_TAC THENL
     [ASM_CASES_TAC `y:real = r` THENL [ALL_TAC; ASM_MESON_TAC[]] THEN
      SUBGOAL_THEN `realcert_near y R` MP_TAC THENL [ASM_MESON_TAC[]; REWRITE_TAC[NEAR]] THEN
      STRIP_TAC THEN EXISTS_TAC `min v (y + d / &2)` THEN
      REWRITE_TAC[CONJ_ASSOC] THEN CONJ_TAC THENL [ALL_TAC; FIRST_X_ASSUM MATCH_MP_TAC] THEN
      ASM_REAL_ARITH_TAC;
      FIRST_ASSUM(DISJ_CASES_TAC o MATCH_MP
        (REAL_ARITH `~(z:real = r) ==> z < r \/ r < z`)) THENL
       [MP_TAC(SPECL [`R:real->bool`; `u:real`; `z:real`] SPREAD);
        MP_TAC(SPECL [`R:real->bool`; `z:real`; `v:real`] SPREAD)] THEN
      ASM_SIMP_TAC[] THEN REPEAT STRIP_TAC THEN FIRST_X_ASSUM MATCH_MP_TAC THEN
      ASM_REWRITE_TAC[] THEN ASM_REAL_ARITH_TAC])

  (* Caratheodory's form of the derivative in y. *)
  let SLOPE = new_definition
   `realcert_slope f f' <=>
      realcert_continuous f /\ realcert_continuous f' /\
      !s b. ?g. polynomial_function g /\ g b = f' s b /\
                !y. f s y = f s b + (y - b) * g y`

  let POLYNOMIAL_TAC =
    REPEAT(MAP_FIRST MATCH_MP_TAC
            [POLYNOMIAL_FUNCTION_ADD; POLYNOMIAL_FUNCTION_SUB;
             POLYNOMIAL_FUNCTION_MUL] THEN CONJ_TAC) THEN
    REWRITE_TAC[POLYNOMIAL_FUNCTION_CONST; POLYNOMIAL_FUNCTION_ID; ETA_AX] THEN
    FIRST_ASSUM ACCEPT_TAC

  let SLOPE_CONSTANT = prove
   (`!c. polynomial_function (\s. c s) ==> realcert_slope (\s y. c s) (\s y. &0)`,
    SIMP_TAC[SLOPE; ETA_AX; CONTINUOUS_POLYNOMIAL; CONTINUOUS_ATOMS] THEN
    REPEAT STRIP_TAC THEN EXISTS_TAC `\y:real. &0` THEN
    REWRITE_TAC[POLYNOMIAL_FUNCTION_CONST] THEN REAL_ARITH_TAC)

  let SLOPE_HORNER = prove
   (`!c f f'. polynomial_function (\s. c s) /\ realcert_slope (\s y. f s y) (\s y. f' s y)
              ==> realcert_slope (\s y. c s + y * f s y) (\s y. f s y + y * f' s y)`,
    REWRITE_TAC[SLOPE; ETA_AX] THEN REPEAT GEN_TAC THEN STRIP_TAC THEN
    ASM_SIMP_TAC[CONTINUOUS_POLYNOMIAL; CONTINUOUS_ATOMS; CONTINUOUS_ADD; CONTINUOUS_MUL; ETA_AX] THEN
    REPEAT GEN_TAC THEN FIRST_X_ASSUM(STRIP_ASSUME_TAC o SPECL [`s:real`; `b:real`]) THEN
    EXISTS_TAC `\y:real. f (s:real) (b:real) + y * g y` THEN
    CONJ_TAC THENL [POLYNOMIAL_TAC; BETA_TAC] THEN
    CONJ_TAC THENL [ASM_MESON_TAC[]; GEN_TAC] THEN
    FIRST_X_ASSUM(SUBST1_TAC o SPEC `y:real`) THEN REAL_ARITH_TAC)

  let SLOPE_PRODUCT = prove
   (`!f f' g g'. realcert_slope (\s y. f s y) (\s y. f' s y) /\
                 realcert_slope (\s y. g s y) (\s y. g' s y)
                 ==> realcert_slope (\s y. f s y * g s y)
                                    (\s y. f' s y * g s y + f s y * g' s y)`,
    REWRITE_TAC[SLOPE; ETA_AX] THEN REPEAT GEN_TAC THEN STRIP_TAC THEN
    ASM_SIMP_TAC[CONTINUOUS_ADD; CONTINUOUS_MUL; ETA_AX] THEN REPEAT GEN_TAC THEN
    FIRST_X_ASSUM(X_CHOOSE_THEN `q:real->real` STRIP_ASSUME_TAC o SPECL [`s:real`; `b:real`]) THEN
    FIRST_X_ASSUM(X_CHOOSE_THEN `p:real->real` STRIP_ASSUME_TAC o SPECL [`s:real`; `b:real`]) THEN
    EXISTS_TAC `\y:real. p y * g (s:real) b + f s b * q y + (y - b) * p y * q y` THEN
    CONJ_TAC THENL [POLYNOMIAL_TAC; BETA_TAC] THEN CONJ_TAC THENL
     [REWRITE_TAC[REAL_SUB_REFL; REAL_MUL_LZERO; REAL_ADD_RID] THEN ASM_MESON_TAC[];
      GEN_TAC THEN REPEAT(FIRST_X_ASSUM(SUBST1_TAC o SPEC `y:real`)) THEN REAL_ARITH_TAC])

  let INCREASING = prove
   (`!f f' s c u v. realcert_slope f f' /\ u < v /\
                    (!y. u <= y /\ y <= v ==> &0 < c * f' s y)
                    ==> c * f s u < c * f s v`,
    REWRITE_TAC[SLOPE] THEN REPEAT STRIP_TAC THEN
    MP_TAC(SPEC `\a b:real. u <= a /\ b <= v /\ a < b ==> c * f (s:real) a < c * f s b` BOLZANO) THEN
    BETA_TAC THEN ANTS_TAC THENL
     [ALL_TAC; DISCH_THEN(MP_TAC o SPECL [`u:real`; `v:real`]) THEN ASM_SIMP_TAC[REAL_LT_IMP_LE; REAL_LE_REFL]] THEN
    CONJ_TAC THENL
     [POP_ASSUM_LIST(K ALL_TAC) THEN MAP_EVERY X_GEN_TAC [`a:real`; `b:real`; `e:real`] THEN
      ASM_CASES_TAC `b:real = a \/ b = e` THENL [ASM_MESON_TAC[]; POP_ASSUM MP_TAC THEN REAL_ARITH_TAC];
      X_GEN_TAC `x:real`] THEN
    ASM_CASES_TAC `u <= x /\ x:real <= v` THENL
     [ALL_TAC; EXISTS_TAC `&1` THEN POP_ASSUM MP_TAC THEN MESON_TAC[REAL_LT_01; REAL_LE_TRANS]] THEN
    FIRST_X_ASSUM(MP_TAC o SPEC `x:real` o check (free_in `c:real` o concl)) THEN
    FIRST_X_ASSUM(X_CHOOSE_THEN `g:real->real` MP_TAC o SPECL [`s:real`; `x:real`]) THEN
    DISCH_THEN(CONJUNCTS_THEN2 ASSUME_TAC (CONJUNCTS_THEN2 (SUBST1_TAC o SYM) (fun th ->
      ASM_REWRITE_TAC[] THEN DISCH_TAC THEN ONCE_REWRITE_TAC[th]))) THEN
    MP_TAC(SPECL [`\y:real. c * g y:real`; `x:real`] NEAR_POSITIVE) THEN
    ASM_SIMP_TAC[POLYNOMIAL_FUNCTION_LMUL; NEAR] THEN POP_ASSUM_LIST(K ALL_TAC) THEN
    MATCH_MP_TAC MONO_EXISTS THEN GEN_TAC THEN STRIP_TAC THEN ASM_REWRITE_TAC[] THEN
    REPEAT STRIP_TAC THEN
    SUBGOAL_THEN `&0 < c * g(a:real) /\ &0 < c * g(b:real)` STRIP_ASSUME_TAC THENL
     [CONJ_TAC THEN FIRST_X_ASSUM MATCH_MP_TAC THEN ASM_REAL_ARITH_TAC; ALL_TAC] THEN
    MATCH_MP_TAC(REAL_ARITH
     `&0 <= (x - a) * c * p /\ &0 <= (b - x) * c * q /\
      (&0 < (x - a) * c * p \/ &0 < (b - x) * c * q)
      ==> c * (z + (a - x) * p) < c * (z + (b - x) * q)`) THEN
    ASM_SIMP_TAC[REAL_LE_MUL_EQ; REAL_LT_MUL_EQ] THEN ASM_REAL_ARITH_TAC)

  let SINGLE = prove
   (`!f f' s c u v.
          realcert_slope f f' ==> u <= v
          ==> (!y. u <= y /\ y <= v ==> &0 < c * f' s y)
          ==> ?r. u <= r /\ r <= v /\ !y. (u <= y /\ y <= v) /\ f s y = &0 ==> y = r`,
    REPEAT STRIP_TAC THEN
    SUBGOAL_THEN `!y z. u <= y /\ y < z /\ z <= v ==> ~((f:real->real->real) s y = f s z)` MP_TAC THENL
     [REPEAT STRIP_TAC THEN
      MP_TAC(SPECL [`f:real->real->real`; `f':real->real->real`; `s:real`; `c:real`; `y:real`; `z:real`] INCREASING) THEN
      ASM_REWRITE_TAC[REAL_LT_REFL] THEN REPEAT STRIP_TAC THEN
      FIRST_X_ASSUM MATCH_MP_TAC THEN ASM_REAL_ARITH_TAC;
      DISCH_TAC] THEN
    ASM_CASES_TAC `?r:real. u <= r /\ r <= v /\ f (s:real) r = &0` THENL
     [POP_ASSUM MP_TAC THEN MATCH_MP_TAC MONO_EXISTS THEN REPEAT STRIP_TAC THEN
      ASM_REWRITE_TAC[] THEN
      FIRST_X_ASSUM(fun th -> MP_TAC(SPECL [`y:real`; `r:real`] th) THEN
                              MP_TAC(SPECL [`r:real`; `y:real`] th)) THEN
      ASM_REWRITE_TAC[] THEN REAL_ARITH_TAC;
      EXISTS_TAC `u:real` THEN ASM_REWRITE_TAC[REAL_LE_REFL] THEN
      POP_ASSUM MP_TAC THEN MESON_TAC[]])

  (* Near a point that is no multiple root, each s has at most one root. *)
  let SEPARATE = prove
   (`!f f' a b. realcert_slope f f' /\ ~(f a b = &0 /\ f' a b = &0)
                ==> ?d. &0 < d /\
                        realcert_near a
                          (\s. ?r. !y. abs(y - b) <= d /\ f s y = &0 ==> y = r)`,
    REPEAT GEN_TAC THEN REWRITE_TAC[DE_MORGAN_THM] THEN STRIP_TAC THENL
     [MP_TAC(SPECL [`\s y. (f:real->real->real) a b * f s y`; `a:real`; `b:real`] CONTINUOUS_POSITIVE);
      MP_TAC(SPECL [`\s y. (f':real->real->real) a b * f' s y`; `a:real`; `b:real`] CONTINUOUS_POSITIVE)] THEN
    FIRST_ASSUM(MAP_EVERY ASSUME_TAC o butlast o CONJUNCTS o
                GEN_REWRITE_RULE I [SLOPE]) THEN
    ASM_SIMP_TAC[CONTINUOUS_MUL; CONTINUOUS_ATOMS; ETA_AX; REAL_LT_SQUARE] THEN
    STRIP_TAC THEN EXISTS_TAC `d / &2` THEN
    (CONJ_TAC THENL [ASM_REAL_ARITH_TAC; REWRITE_TAC[NEAR]]) THEN
    EXISTS_TAC `d:real` THEN ASM_REWRITE_TAC[] THEN X_GEN_TAC `s:real` THEN DISCH_TAC THENL
     [EXISTS_TAC `&0` THEN REPEAT STRIP_TAC THEN
      FIRST_X_ASSUM(MP_TAC o SPECL [`s:real`; `y:real`]) THEN
      ASM_REWRITE_TAC[REAL_MUL_RZERO] THEN ASM_REAL_ARITH_TAC;
      MP_TAC(SPECL [`f:real->real->real`; `f':real->real->real`; `s:real`;
                    `(f':real->real->real) a b`; `b - d / &2`; `b + d / &2`] SINGLE) THEN
      ASM_REWRITE_TAC[REAL_ARITH `b - d <= y /\ y <= b + d <=> abs(y - b) <= d`] THEN
      ANTS_TAC THENL [ASM_REAL_ARITH_TAC; ANTS_TAC] THENL
       [REPEAT STRIP_TAC THEN FIRST_X_ASSUM MATCH_MP_TAC THEN ASM_REAL_ARITH_TAC;
        MESON_TAC[]]])

  (* For all s near a, f stays away from zero once y is large. *)
  let LARGE = new_definition
   `realcert_large a (f:real->real->real) <=>
      ?m B. &0 < m /\ realcert_near a (\s. !y. B <= abs y ==> m <= abs(f s y))`

  let NEAR_CLOSE = prove
   (`!c a e. polynomial_function c /\ &0 < e ==> realcert_near a (\s. abs(c s - c a) < e)`,
    REPEAT STRIP_TAC THEN FIRST_X_ASSUM(MP_TAC o MATCH_MP CONTINUOUS_POLYNOMIAL) THEN
    REWRITE_TAC[CONTINUOUS; NEAR] THEN ASM_MESON_TAC[])

  let LARGE_CONSTANT = prove
   (`!c. polynomial_function (\s. c s) ==> !a. ~(c a = &0) ==> realcert_large a (\s y. c s)`,
    REWRITE_TAC[LARGE; ETA_AX] THEN REPEAT STRIP_TAC THEN
    MAP_EVERY EXISTS_TAC [`abs(c(a:real)) / &2`; `&0`] THEN
    MP_TAC(SPECL [`c:real->real`; `a:real`; `abs(c(a:real)) / &2`] NEAR_CLOSE) THEN
    ASM_REWRITE_TAC[REAL_ARITH `&0 < abs x / &2 <=> ~(x = &0)`] THEN
    DISCH_THEN NEAR_TAC THEN REAL_ARITH_TAC)

  let LARGE_HORNER = prove
   (`!c f a. polynomial_function (\s. c s) /\ realcert_large a (\s y. f s y)
             ==> realcert_large a (\s y. c s + y * f s y)`,
    REWRITE_TAC[LARGE; ETA_AX] THEN REPEAT STRIP_TAC THEN
    MAP_EVERY EXISTS_TAC [`&1`; `max B ((abs(c(a:real)) + &2) / m)`] THEN
    MP_TAC(SPECL [`c:real->real`; `a:real`; `&1`] NEAR_CLOSE) THEN
    ASM_SIMP_TAC[REAL_LT_01; REAL_MAX_LE; REAL_LE_LDIV_EQ] THEN
    POP_ASSUM(fun a -> DISCH_THEN(fun b -> NEAR_TAC(near_all [a; b]))) THEN
    REPEAT STRIP_TAC THEN
    SUBGOAL_THEN `abs y * m <= abs(y * (f:real->real->real) x y)` MP_TAC THENL
     [ASM_SIMP_TAC[REAL_ABS_MUL; REAL_LE_LMUL; REAL_ABS_POS]; ASM_REAL_ARITH_TAC])

  let LARGE_PRODUCT = prove
   (`!f g a. realcert_large a (\s y. f s y) /\ realcert_large a (\s y. g s y)
             ==> realcert_large a (\s y. f s y * g s y)`,
    REPEAT GEN_TAC THEN REWRITE_TAC[LARGE] THEN
    DISCH_THEN(CONJUNCTS_THEN2
      (X_CHOOSE_THEN `m:real` (X_CHOOSE_THEN `A:real` (CONJUNCTS_THEN2 ASSUME_TAC MP_TAC)))
      (X_CHOOSE_THEN `n:real` (X_CHOOSE_THEN `B:real` STRIP_ASSUME_TAC))) THEN
    DISCH_TAC THEN MAP_EVERY EXISTS_TAC [`m * n:real`; `max A B:real`] THEN
    ASM_SIMP_TAC[REAL_LT_MUL; REAL_MAX_LE; REAL_ABS_MUL] THEN
    ASSUM_LIST(NEAR_TAC o near_all o filter (can (term_match [] `realcert_near a P`) o concl)) THEN
    REPEAT STRIP_TAC THEN MATCH_MP_TAC REAL_LE_MUL2 THEN ASM_SIMP_TAC[REAL_LT_IMP_LE])

  (* The simple-root theorem. Where f has only simple roots in y and keeps its
     degree, the shadow of R is closed if R is, off the roots of f. *)
  let PROJECT = prove
   (`!f f' R U a.
          realcert_slope f f' ==> realcert_large a f
          ==> (!y. ~(f a y = &0 /\ f' a y = &0))
          ==> realcert_near a U
          ==> (!s y. R s y ==> realcert_near y (\y. R s y))
          ==> (!s y. ~(f s y = &0) /\ U s ==> ~R s y
                     ==> realcert_near y (\y. ~R s y) /\ realcert_near s (\s. ~R s y))
          ==> ~(?y. R a y)
          ==> realcert_near a (\s. ~(?y. R s y))`,
    REPEAT GEN_TAC THEN REWRITE_TAC[NOT_EXISTS_THM; ETA_AX] THEN
    MAP_EVERY (DISCH_THEN o LABEL_TAC) ["slope"; "large"; "simple"; "regular"; "open"; "closed"; "empty"] THEN
    USE_THEN "regular" (ASSUME_TAC o MATCH_MP NEAR_HERE) THEN
    SUBGOAL_THEN
     `!u v. u <= v ==> realcert_near a (\s. !y:real. u <= y /\ y <= v ==> ~R s y)`
    (LABEL_TAC "compact") THENL
     [MATCH_MP_TAC BOLZANO THEN CONJ_TAC THENL
       [REPEAT GEN_TAC THEN
        DISCH_THEN(NEAR_TAC o near_all o tl o tl o CONJUNCTS) THEN MESON_TAC[REAL_LE_TOTAL];
        X_GEN_TAC `b:real`] THEN
      MP_TAC(SPECL [`f:real->real->real`; `f':real->real->real`; `a:real`; `b:real`] SEPARATE) THEN
      ASM_REWRITE_TAC[] THEN
      DISCH_THEN(X_CHOOSE_THEN `d:real` (CONJUNCTS_THEN2 ASSUME_TAC (LABEL_TAC "one"))) THEN
      SUBGOAL_THEN
       `?e. d / &2 <= e /\ e <= d /\ ~(f (a:real) (b - e) = &0) /\ ~(f a (b + e) = &0)`
      STRIP_ASSUME_TAC THENL
       [USE_THEN "one" (X_CHOOSE_TAC `r:real` o BETA_RULE o MATCH_MP NEAR_HERE) THEN
        SUBGOAL_THEN `?e. d / &2 <= e /\ e <= d /\ ~(abs(r - b) = e)` MP_TAC THENL
         [EXISTS_TAC `if abs(r - b) = d then d / &2 else d` THEN
          UNDISCH_TAC `&0 < d` THEN REAL_ARITH_TAC;
          MATCH_MP_TAC MONO_EXISTS THEN GEN_TAC THEN STRIP_TAC] THEN
        ASM_REWRITE_TAC[] THEN CONJ_TAC THENL
         [FIRST_X_ASSUM(MP_TAC o SPEC `b - e:real`);
          FIRST_X_ASSUM(MP_TAC o SPEC `b + e:real`)] THEN
        ASM_REAL_ARITH_TAC;
        ALL_TAC] THEN
      EXISTS_TAC `e:real` THEN CONJ_TAC THENL [ASM_REAL_ARITH_TAC; REPEAT STRIP_TAC] THEN
      SUBGOAL_THEN
       `realcert_near a (\s. ~R s (b - e:real)) /\ realcert_near a (\s. ~R s (b + e))`
       (fun ends -> USE_THEN "regular" (fun regular -> REMOVE_THEN "one" (fun one ->
          NEAR_TAC(near_all [regular; one; CONJUNCT1 ends; CONJUNCT2 ends])))) THENL
       [ASM_SIMP_TAC[]; X_GEN_TAC `s:real` THEN STRIP_TAC] THEN
      MP_TAC(SPECL [`(R:real->real->bool) s`; `r:real`; `b - e:real`; `b + e:real`] GAP) THEN
      ASM_REWRITE_TAC[] THEN ANTS_TAC THENL
       [REPEAT STRIP_TAC THEN
        SUBGOAL_THEN `~((f:real->real->real) s y = &0)` (fun th -> ASM_SIMP_TAC[th]) THEN
        FIRST_X_ASSUM(MP_TAC o SPEC `y:real` o check (free_in `r:real` o concl)) THEN
        ASM_REAL_ARITH_TAC;
        DISCH_THEN(fun th -> GEN_TAC THEN STRIP_TAC THEN MATCH_MP_TAC th) THEN
        ASM_REAL_ARITH_TAC];
      ALL_TAC] THEN
    REMOVE_THEN "large" (STRIP_ASSUME_TAC o REWRITE_RULE[LARGE]) THEN
    REMOVE_THEN "compact" (MP_TAC o SPECL [`--abs B`; `abs B`]) THEN
    ANTS_TAC THENL [REAL_ARITH_TAC; ALL_TAC] THEN
    POP_ASSUM(fun far -> DISCH_THEN(fun middle -> USE_THEN "regular" (fun regular ->
      NEAR_TAC(near_all [regular; far; middle])))) THEN
    X_GEN_TAC `s:real` THEN STRIP_TAC THEN X_GEN_TAC `z:real` THEN
    SUBGOAL_THEN
     `!u v. u <= v /\ (v <= --abs B \/ abs B <= u) ==> ((R:real->real->bool) s u <=> R s v)`
    MP_TAC THENL
     [REPEAT GEN_TAC THEN DISCH_TAC THEN MATCH_MP_TAC SPREAD THEN ASM_SIMP_TAC[ETA_AX] THEN
      REPEAT STRIP_TAC THEN
      SUBGOAL_THEN `~((f:real->real->real) s y = &0)` (fun th -> ASM_SIMP_TAC[th]) THEN
      FIRST_X_ASSUM(MP_TAC o SPEC `y:real` o check (free_in `m:real` o concl)) THEN
      ASM_REAL_ARITH_TAC;
      DISCH_THEN(fun th -> MP_TAC(SPECL [`z:real`; `--abs B`] th) THEN
                           MP_TAC(SPECL [`abs B`; `z:real`] th)) THEN
      POP_ASSUM(fun th -> MAP_EVERY (MP_TAC o C SPEC th) [`z:real`; `abs B`; `--abs B`]) THEN
      REWRITE_TAC[REAL_LE_REFL; REAL_ARITH `--abs B <= abs B`] THEN
      MESON_TAC[REAL_LE_TOTAL]])

  (* The values from t on, with the points S between them, leave no solution up
     to the end e, nor beyond if the window is endless. N is "regular". *)
  let SWEPT = new_definition
   `realcert_swept N R endless e t S <=>
      t <= e /\ (!r. r IN S ==> t < r) /\ (N t ==> ~R t) /\
      ((!y. R y ==> realcert_near y R) /\
       (!y. N y ==> ~R y ==> realcert_near y (\y. ~R y)) /\
       (!y. t <= y /\ (endless \/ y <= e) /\ ~(y IN S) ==> N y)
       ==> !y. t <= y /\ (endless \/ y <= e) ==> ~R y)`

  let SWEPT_THEN tactic th =
    let parts = CONJUNCTS th in
    ASSUME_TAC(el 0 parts) THEN ASSUME_TAC(el 1 parts) THEN tactic(last parts)

  let SWEPT_LAST = prove
   (`(N e ==> ~R e) ==> realcert_swept N R endless e e {}`,
    SIMP_TAC[SWEPT; NOT_IN_EMPTY; REAL_LE_REFL] THEN DISCH_TAC THEN STRIP_TAC THEN
    GEN_TAC THEN DISCH_TAC THEN
    MP_TAC(SPECL [`R:real->bool`; `e:real`; `y:real`] SPREAD) THEN
    ASM_MESON_TAC[REAL_LE_TRANS; REAL_LE_REFL])

  let SWEPT_STEP = prove
   (`(N t ==> ~R t) ==> t < r ==> r < u ==> realcert_swept N R endless e u S
     ==> realcert_swept N R endless e t (r INSERT S)`,
    REWRITE_TAC[SWEPT; IN_INSERT] THEN REPEAT DISCH_TAC THEN
    POP_ASSUM(SWEPT_THEN (fun rest ->
      ASM_REWRITE_TAC[] THEN CONJ_TAC THENL [ASM_REAL_ARITH_TAC; ALL_TAC] THEN
      CONJ_TAC THENL [ASM_MESON_TAC[REAL_LT_TRANS]; STRIP_TAC] THEN
      MP_TAC rest)) THEN
    SUBGOAL_THEN `!y:real. t <= y /\ y <= u /\ ~(y = r) ==> N y` ASSUME_TAC THENL
     [REPEAT STRIP_TAC THEN FIRST_X_ASSUM MATCH_MP_TAC THEN
      ASM_MESON_TAC[REAL_LE_TRANS; REAL_NOT_LT];
      ASM_REWRITE_TAC[]] THEN
    ANTS_TAC THENL
     [GEN_TAC THEN DISCH_TAC THEN FIRST_X_ASSUM(MATCH_MP_TAC o check (free_in `S:real->bool` o concl)) THEN
      ASM_REWRITE_TAC[] THEN ASM_REAL_ARITH_TAC;
      DISCH_TAC] THEN
    SUBGOAL_THEN `~R(t:real) /\ ~R(u:real)` STRIP_ASSUME_TAC THENL
     [CONJ_TAC THENL [POP_ASSUM(K ALL_TAC); ALL_TAC] THEN
      REPEAT(FIRST_X_ASSUM MATCH_MP_TAC) THEN ASM_REAL_ARITH_TAC;
      ALL_TAC] THEN
    MP_TAC(SPECL [`R:real->bool`; `r:real`; `t:real`; `u:real`] GAP) THEN
    ANTS_TAC THENL [ASM_SIMP_TAC[]; POP_ASSUM(K ALL_TAC) THEN POP_ASSUM(K ALL_TAC) THEN
    POP_ASSUM MP_TAC THEN MESON_TAC[REAL_LE_TOTAL]])

  let SWEPT_ALL = prove
   (`realcert_swept N R endless e t S
     ==> (!y. R y ==> realcert_near y (\y. R y))
     ==> (!y. N y ==> ~R y ==> realcert_near y (\y. ~R y))
     ==> (!y. ((startless \/ t <= y) /\ (endless \/ y <= e)) /\ ~(y IN S) ==> N y)
     ==> !y. (startless \/ t <= y) /\ (endless \/ y <= e) ==> ~R y`,
    REWRITE_TAC[SWEPT; ETA_AX] THEN
    DISCH_THEN(SWEPT_THEN (fun rest -> REPEAT DISCH_TAC THEN MP_TAC rest)) THEN
    ASM_SIMP_TAC[] THEN DISCH_TAC THEN GEN_TAC THEN
    ASM_CASES_TAC `t:real <= y` THEN ASM_SIMP_TAC[] THEN DISCH_TAC THEN
    MP_TAC(SPECL [`R:real->bool`; `y:real`; `t:real`] SPREAD) THEN
    ASM_SIMP_TAC[REAL_LE_REFL] THEN DISCH_THEN MATCH_MP_TAC THEN
    ASM_MESON_TAC[REAL_LE_TOTAL; REAL_LE_TRANS; REAL_NOT_LT])

  (* ----------------------------------------------------------------------- *)
  (* Their instances, for products of Horner forms in y.                     *)
  (* ----------------------------------------------------------------------- *)

  (* Builds a theorem about a term from those about its parts. *)
  let by_structure constant horner product s y =
    let rec build tm =
      if not(vfree_in y tm) then constant tm
      else if is_binary "real_add" tm then
        MATCH_MP horner (CONJ (polynomial s (lhand tm)) (build(rand(rand tm))))
      else MATCH_MP product (CONJ (build(lhand tm)) (build(rand tm))) in
    build

  let slope s y =
    by_structure (MATCH_MP SLOPE_CONSTANT o polynomial s) SLOPE_HORNER SLOPE_PRODUCT s y

  (* Assumes that the leading coefficients are not zero. *)
  let large s y =
    by_structure (UNDISCH o SPEC s o MATCH_MP LARGE_CONSTANT o polynomial s)
                 LARGE_HORNER LARGE_PRODUCT s y

  let discharge = rev_itlist (C MP)

  let single claim premises =
    let bounds = concl(hd premises)
    and side = lhand(rand(rand(body(rand(concl(last premises))))))
    and y,only = dest_forall(rand(rand(body(rand claim)))) in
    let s = genvar(type_of y) in
    let rate = slope s y (lhand(rand(lhand only))) in
    let f = lhand(concl rate) and f' = rand(concl rate) in
    discharge premises
      (BETA_RULE(MP (SPECL [f; f'; s; side; lhand bounds; rand bounds] SINGLE) rate))

  let project claim premises =
    let s,denial = dest_abs(rand claim) in
    let y,formula = dest_exists(rand denial)
    and given,leading = chop_list 5 premises in
    let product = lhand(lhand(rand(concl(SPEC y (hd given))))) in
    let rate = slope s y product
    and growth = rev_itlist PROVE_HYP leading (large s y product) in
    let general =
      SPECL [lhand(concl rate); rand(concl rate); list_mk_abs([s; y],formula);
             rand(concl(el 1 given)); s] PROJECT in
    discharge given (BETA_RULE(discharge [rate; growth] general))

  let sweep =
    let last_rule = Realcert_rules.instance SWEPT_LAST
    and step_rule = Realcert_rules.instance SWEPT_STEP
    and outside = GEN_REWRITE_CONV TOP_SWEEP_CONV
      [SET_RULE `(~((y:real) IN {}) <=> T) /\
                 (~(y IN r INSERT S) <=> ~(y = r) /\ ~(y IN S))`]
    and variables = sort (fun u v -> name_of u < name_of v) (frees(concl SWEPT_ALL)) in
    let everywhere conv = LAND_CONV(BINDER_CONV conv)
    and denied = RAND_CONV BETA_CONV in
    let near conv = RAND_CONV(ABS_CONV conv) in
    let tidy =
      everywhere(COMB2_CONV (RAND_CONV BETA_CONV) (near BETA_CONV)) THENC
      RAND_CONV(everywhere(COMB2_CONV (RAND_CONV BETA_CONV)
                  (COMB2_CONV (RAND_CONV denied) (near denied))) THENC
      RAND_CONV(everywhere(COMB2_CONV (RAND_CONV(RAND_CONV outside)) BETA_CONV) THENC
      RAND_CONV(BINDER_CONV(RAND_CONV denied)))) in
    fun claim premises ->
      let y,implication = dest_forall claim
      and given,chain = chop_list 3 premises in
      let start,finish = dest_conj(lhand implication) in
      let regular = mk_abs(y,lhand(concl(SPEC y (el 1 given))))
      and solvable = mk_abs(y,rand(rand implication))
      and endless = lhand finish and e = rand(rand finish) in
      let at t th =
        let wanted = mk_imp(mk_comb(regular,t),mk_neg(mk_comb(solvable,t))) in
        EQ_MP (SYM(COMB2_CONV (RAND_CONV BETA_CONV) denied wanted)) th in
      let rec from chain =
        match chain with
          sample::above::below::rest ->
            let t = lhand(concl above) and tail = from rest in
            step_rule [regular; solvable; rand(concl tail); e; endless;
                       rand(concl above); t; rand(concl below)]
                      [at t sample; above; below; tail]
        | _ -> last_rule [regular; solvable; e; endless] [at e (hd chain)] in
      let swept = from chain in
      let terms = [regular; solvable; rand(concl swept); e; endless; lhand start;
                   lhand(rand start)] in
      discharge given (CONV_RULE tidy (MP (INST (zip terms variables) SWEPT_ALL) swept))

  let () = restore()

end;;
