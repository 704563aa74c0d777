(* ========================================================================= *)
(* Cells as spaces. A space is a set C with any distance D, and the next     *)
(* level is a set of pairs. No path and no dimension is ever mentioned.      *)
(* ========================================================================= *)

module Realcert_spaces = struct

  open Realcert_analysis
  open Realcert_zeros

  let restore = Realcert_rules.plain_syntax()

  let AROUND = new_definition
   `realcert_around D C (a:A) P <=> ?d. &0 < d /\ !x:A. C x /\ D a x < d ==> P x`

  let AROUND_ALL = prove
   (`!D C (a:A) P. (!x. C x ==> P x) ==> realcert_around D C a P`,
    REWRITE_TAC[AROUND] THEN MESON_TAC[REAL_LT_01])

  let AROUND_MONO = prove
   (`!D C (a:A) P Q. realcert_around D C a P ==> (!x. C x ==> P x ==> Q x)
                     ==> realcert_around D C a Q`,
    REWRITE_TAC[AROUND] THEN MESON_TAC[])

  let AROUND_AND = prove
   (`!D C (a:A) P Q. realcert_around D C a P /\ realcert_around D C a Q
                     ==> realcert_around D C a (\x. P x /\ Q x)`,
    REWRITE_TAC[AROUND] THEN REPEAT STRIP_TAC THEN EXISTS_TAC `min d d':real` THEN
    ASM_SIMP_TAC[REAL_LT_MIN])

  (* Moves to a point x nearby, where the last so many assumptions hold. *)
  let NEARBY_TAC count =
    let rec gather count found =
      if count > 0 then POP_ASSUM(fun th -> gather (count - 1) (th::found))
      else MATCH_MP_TAC(MATCH_MP AROUND_MONO
                         (end_itlist (fun a b -> MATCH_MP AROUND_AND (CONJ a b)) found)) in
    gather count [] THEN BETA_TAC THEN X_GEN_TAC `x:A` THEN DISCH_TAC

  (* Assumes the conclusion of an instance, whose conditions the tactic proves. *)
  let HAVE_TAC th terms tactic =
    MP_TAC(ISPECL terms th) THEN BETA_TAC THEN
    ANTS_TAC THENL [ASM_REWRITE_TAC[] THEN tactic THEN NO_TAC; DISCH_TAC]

  (* ----------------------------------------------------------------------- *)
  (* Continuous functions.                                                   *)
  (* ----------------------------------------------------------------------- *)

  let CONTINUOUS_ON = new_definition
   `realcert_continuous_on D C (f:A->real) <=>
      !a e. C a /\ &0 < e ==> realcert_around D C a (\x. abs(f x - f a) < e)`

  let CLOSE = prove
   (`!D C f (a:A) e. realcert_continuous_on D C f /\ C a /\ &0 < e
                     ==> realcert_around D C a (\x. abs(f x - f a) < e)`,
    SIMP_TAC[CONTINUOUS_ON])

  let CLOSE_TAC f e tactic =
    HAVE_TAC CLOSE [`D:A->A->real`; `C:A->bool`; f; `a:A`; e] tactic

  let ON_CONSTANT = prove
   (`!D C c. realcert_continuous_on D C (\x:A. c)`,
    SIMP_TAC[CONTINUOUS_ON; REAL_SUB_REFL; REAL_ABS_NUM; AROUND_ALL])

  let ON_ADD,ON_MUL =
    let binary = prove
     (`!op. realcert_continuous op
            ==> !D C f g. realcert_continuous_on D C f /\ realcert_continuous_on D C g
                          ==> realcert_continuous_on D C (\x:A. op (f x) (g x))`,
      REWRITE_TAC[CONTINUOUS] THEN REPEAT STRIP_TAC THEN REWRITE_TAC[CONTINUOUS_ON] THEN
      REPEAT STRIP_TAC THEN
      FIRST_X_ASSUM(MP_TAC o SPECL [`(f:A->real) a`; `(g:A->real) a`; `e:real`]) THEN
      ASM_REWRITE_TAC[] THEN STRIP_TAC THEN
      CLOSE_TAC `f:A->real` `d:real` ALL_TAC THEN CLOSE_TAC `g:A->real` `d:real` ALL_TAC THEN
      NEARBY_TAC 2 THEN ASM_REWRITE_TAC[]) in
    let instance th =
      BETA_RULE(MATCH_MP binary (BETA_RULE(MATCH_MP th (CONJUNCT2 CONTINUOUS_ATOMS)))) in
    instance CONTINUOUS_ADD,instance CONTINUOUS_MUL

  let ON_NEG = prove
   (`!D C f. realcert_continuous_on D C f ==> realcert_continuous_on D C (\x:A. --f x)`,
    ONCE_REWRITE_TAC[REAL_NEG_MINUS1] THEN SIMP_TAC[ON_MUL; ON_CONSTANT; ETA_AX])

  let ON_SUB = prove
   (`!D C f g. realcert_continuous_on D C f /\ realcert_continuous_on D C g
               ==> realcert_continuous_on D C (\x:A. f x - g x)`,
    SIMP_TAC[real_sub; ON_ADD; ON_NEG; ETA_AX])

  let ON_POW = prove
   (`!D C f. realcert_continuous_on D C f ==> !n. realcert_continuous_on D C (\x:A. f x pow n)`,
    REPEAT GEN_TAC THEN DISCH_TAC THEN INDUCT_TAC THEN
    ASM_SIMP_TAC[real_pow; ON_CONSTANT; ON_MUL; ETA_AX])

  let ON_SAME = prove
   (`!D C f g. realcert_continuous_on D C f /\ (!x:A. C x ==> g x = f x)
               ==> realcert_continuous_on D C g`,
    REPEAT STRIP_TAC THEN REWRITE_TAC[CONTINUOUS_ON] THEN REPEAT STRIP_TAC THEN
    CLOSE_TAC `f:A->real` `e:real` ALL_TAC THEN NEARBY_TAC 1 THEN ASM_SIMP_TAC[])

  let ABOVE = new_definition
   `realcert_above D (p:A#real) (q:A#real) = max (D (FST p) (FST q)) (abs(SND q - SND p))`

  let ON_FST = prove
   (`!D C B f. realcert_continuous_on D C f /\ (!p. B p ==> C(FST p))
               ==> realcert_continuous_on (realcert_above D) B (\p:A#real. f(FST p))`,
    REWRITE_TAC[CONTINUOUS_ON; AROUND; ABOVE; REAL_MAX_LT] THEN REPEAT STRIP_TAC THEN
    FIRST_X_ASSUM(MP_TAC o SPECL [`FST(a:A#real)`; `e:real`]) THEN ASM_SIMP_TAC[] THEN
    MATCH_MP_TAC MONO_EXISTS THEN ASM_SIMP_TAC[])

  let ON_SND = prove
   (`!D B. realcert_continuous_on (realcert_above D) B (\p:A#real. SND p)`,
    REWRITE_TAC[CONTINUOUS_ON; AROUND; ABOVE; REAL_MAX_LT] THEN MESON_TAC[])

  (* ----------------------------------------------------------------------- *)
  (* On a connected space, what is locally constant is constant.             *)
  (* ----------------------------------------------------------------------- *)

  let CONNECTED = new_definition
   `realcert_connected D C <=>
      (!a. D a a = &0) /\
      !P. (!a:A. C a ==> realcert_around D C a (\x. P x <=> P a))
          ==> !a b. C a /\ C b ==> (P a <=> P b)`

  let CONNECTED_POINT = prove
   (`realcert_connected (\a:1 b:1. &0) (\a. T)`,
    REWRITE_TAC[CONNECTED] THEN MESON_TAC[one])

  let CONSTANT = prove
   (`!D C (g:A->B). realcert_connected D C /\
                    (!a. C a ==> realcert_around D C a (\x. g x = g a))
                    ==> !a b. C a /\ C b ==> g a = g b`,
    REWRITE_TAC[CONNECTED] THEN REPEAT GEN_TAC THEN STRIP_TAC THEN
    MAP_EVERY X_GEN_TAC [`b:A`; `c:A`] THEN
    FIRST_X_ASSUM(MP_TAC o SPEC `\x. (g:A->B) x = g c`) THEN BETA_TAC THEN
    ANTS_TAC THENL [REPEAT STRIP_TAC; MESON_TAC[]] THEN
    FIRST_ASSUM(ANTE_RES_THEN ASSUME_TAC) THEN NEARBY_TAC 1 THEN SIMP_TAC[])

  let STEADY = new_definition
   `realcert_steady C (f:A->real) <=> !a b. C a /\ C b ==> real_sgn(f a) = real_sgn(f b)`

  let STEADY_IF_OPEN = prove
   (`!D C f. realcert_connected D C /\ realcert_continuous_on D C f /\
             (!a:A. C a /\ f a = &0 ==> realcert_around D C a (\x. f x = &0))
             ==> realcert_steady C f`,
    REPEAT STRIP_TAC THEN REWRITE_TAC[STEADY] THEN MATCH_MP_TAC CONSTANT THEN
    EXISTS_TAC `D:A->A->real` THEN ASM_REWRITE_TAC[] THEN REPEAT STRIP_TAC THEN
    ASM_CASES_TAC `(f:A->real) a = &0` THENL
     [FIRST_ASSUM(fun th -> HAVE_TAC th [`a:A`] ALL_TAC) THEN NEARBY_TAC 1 THEN ASM_SIMP_TAC[];
      CLOSE_TAC `f:A->real` `abs(f(a:A))` LINEAR_TAC THEN NEARBY_TAC 1 THEN
      REWRITE_TAC[real_sgn] THEN REAL_ARITH_TAC])

  let STEADY_NONZERO = prove
   (`!D C f. realcert_connected D C /\ realcert_continuous_on D C f /\
             (!a:A. C a ==> ~(f a = &0))
             ==> realcert_steady C f`,
    MESON_TAC[STEADY_IF_OPEN])

  (* Each fibre is connected, and a continuous section joins them. *)
  let BAND = prove
   (`!D C B m. realcert_connected D C /\ realcert_continuous_on D C m /\
               (!x:A. C x ==> B x (m x)) /\
               (!x u y v. B x u /\ B x v /\ u <= y /\ y <= v ==> B x y)
               ==> realcert_connected (realcert_above D) (\p. C(FST p) /\ B (FST p) (SND p))`,
    REPEAT STRIP_TAC THEN
    FIRST_ASSUM(ASSUME_TAC o CONJUNCT1 o GEN_REWRITE_RULE I [CONNECTED]) THEN
    ASM_REWRITE_TAC[CONNECTED; AROUND; ABOVE; FORALL_PAIR_THM; REAL_MAX_LT] THEN
    CONJ_TAC THENL [REAL_ARITH_TAC; GEN_TAC] THEN DISCH_THEN(LABEL_TAC "local") THEN
    SUBGOAL_THEN `!a:A u v:real. C a /\ B a u /\ B a v ==> (P(a,u) <=> P(a,v))` ASSUME_TAC THENL
     [GEN_TAC THEN MATCH_MP_TAC REAL_WLOG_LE THEN CONJ_TAC THENL [MESON_TAC[]; REPEAT STRIP_TAC] THEN
      MP_TAC(SPEC `\s t:real. u <= s /\ t <= v ==> (P(a:A,s) <=> P(a,t))` BOLZANO) THEN
      BETA_TAC THEN ANTS_TAC THENL [ALL_TAC; ASM_MESON_TAC[REAL_LE_REFL]] THEN
      CONJ_TAC THENL [MESON_TAC[REAL_LE_TRANS]; X_GEN_TAC `y:real`] THEN
      ASM_CASES_TAC `u <= y /\ y:real <= v` THENL
       [ALL_TAC; EXISTS_TAC `&1` THEN POP_ASSUM MP_TAC THEN MESON_TAC[REAL_LT_01; REAL_LE_TRANS]] THEN
      SUBGOAL_THEN `!z:real. u <= z /\ z <= v ==> B (a:A) z` ASSUME_TAC THENL
       [ASM_MESON_TAC[]; ALL_TAC] THEN
      REMOVE_THEN "local" (MP_TAC o SPECL [`a:A`; `y:real`]) THEN ASM_SIMP_TAC[] THEN
      MATCH_MP_TAC MONO_EXISTS THEN GEN_TAC THEN
      DISCH_THEN(CONJUNCTS_THEN2 ASSUME_TAC (ASSUME_TAC o SPEC `a:A`)) THEN
      ASM_REWRITE_TAC[] THEN REPEAT STRIP_TAC THEN
      MATCH_MP_TAC(TAUT `!r. (p <=> r) /\ (q <=> r) ==> (p <=> q)`) THEN
      EXISTS_TAC `P(a:A,y:real):bool` THEN CONJ_TAC THEN FIRST_X_ASSUM MATCH_MP_TAC THEN
      ASM_REWRITE_TAC[] THEN
      (CONJ_TAC THENL [FIRST_X_ASSUM MATCH_MP_TAC; ALL_TAC]) THEN
      LINEAR_TAC;
      ALL_TAC] THEN
    FIRST_X_ASSUM(MP_TAC o SPEC `\x:A. P(x,m x:real):bool` o CONJUNCT2 o
                  GEN_REWRITE_RULE I [CONNECTED]) THEN
    BETA_TAC THEN ANTS_TAC THENL [REPEAT STRIP_TAC; ASM_METIS_TAC[]] THEN
    REMOVE_THEN "local" (MP_TAC o SPECL [`a:A`; `(m:A->real) a`]) THEN ASM_SIMP_TAC[] THEN
    STRIP_TAC THEN CLOSE_TAC `m:A->real` `d:real` ALL_TAC THEN
    SUBGOAL_THEN `realcert_around D C (a:A) (\x. D a x < d)` ASSUME_TAC THENL
     [REWRITE_TAC[AROUND] THEN EXISTS_TAC `d:real` THEN ASM_SIMP_TAC[]; ALL_TAC] THEN
    NEARBY_TAC 2 THEN STRIP_TAC THEN FIRST_X_ASSUM MATCH_MP_TAC THEN ASM_SIMP_TAC[])

  (* Compactness: what holds near each point of a segment holds near the segment. *)
  let TUBE = prove
   (`!D C (a:A) Q u v.
          (!b. ?d. &0 < d /\ realcert_around D C a (\x. !y. abs(y - b) < d ==> Q x y))
          ==> realcert_around D C a (\x. !y. u <= y /\ y <= v ==> Q x y)`,
    REPEAT STRIP_TAC THEN ASM_CASES_TAC `u:real <= v` THENL
     [POP_ASSUM MP_TAC; MATCH_MP_TAC AROUND_ALL THEN POP_ASSUM MP_TAC THEN MESON_TAC[REAL_LE_TRANS]] THEN
    MAP_EVERY (fun x -> SPEC_TAC(x,x)) [`v:real`; `u:real`] THEN
    MATCH_MP_TAC BOLZANO THEN CONJ_TAC THENL
     [POP_ASSUM(K ALL_TAC) THEN REPEAT STRIP_TAC THEN NEARBY_TAC 2 THEN MESON_TAC[REAL_LE_TOTAL];
      X_GEN_TAC `b:real` THEN POP_ASSUM(MP_TAC o SPEC `b:real`) THEN
      MATCH_MP_TAC MONO_EXISTS THEN GEN_TAC THEN STRIP_TAC THEN ASM_REWRITE_TAC[] THEN
      POP_ASSUM(fun th -> REPEAT STRIP_TAC THEN ASSUME_TAC th) THEN NEARBY_TAC 1 THEN
      REPEAT STRIP_TAC THEN FIRST_X_ASSUM MATCH_MP_TAC THEN LINEAR_TAC])

  (* ----------------------------------------------------------------------- *)
  (* Families: polynomials in y whose coefficients are continuous in x.      *)
  (* ----------------------------------------------------------------------- *)

  (* Not by new_inductive_definition, which cannot be repeated when a script loads this again. *)
  let FAMILY = new_definition
   `realcert_family D C h <=>
      !P. (!c. realcert_continuous_on D C c ==> P(\x:A y:real. c x)) /\ P(\x y. y) /\
          (!f g. P f /\ P g ==> P(\x y. f x y + g x y)) /\
          (!f g. P f /\ P g ==> P(\x y. f x y * g x y))
          ==> P h`

  let FAMILY_RULES = prove
   (`(!c. realcert_continuous_on D C c ==> realcert_family D C (\x:A y:real. c x)) /\
     realcert_family D C (\x y. y) /\
     (!f g. realcert_family D C f /\ realcert_family D C g
            ==> realcert_family D C (\x y. f x y + g x y)) /\
     (!f g. realcert_family D C f /\ realcert_family D C g
            ==> realcert_family D C (\x y. f x y * g x y))`,
    REWRITE_TAC[FAMILY] THEN REPEAT STRIP_TAC THEN ASM_REWRITE_TAC[] THEN
    TRY(REPLICATE_TAC 2 (FIRST_X_ASSUM(MP_TAC o SPEC `P:(A->real->real)->bool`))) THEN
    ASM_REWRITE_TAC[IMP_IMP] THEN REPEAT DISCH_TAC THEN
    FIRST_X_ASSUM(fun th -> MATCH_MP_TAC th THEN ASM_REWRITE_TAC[ETA_AX] THEN NO_TAC))

  let FAMILY_INDUCT_TAC =
    let induction = prove
     (`!P. (!c. realcert_continuous_on D C c ==> P(\x:A y:real. c x)) /\ P(\x y. y) /\
           (!f g. realcert_family D C f /\ P f /\ realcert_family D C g /\ P g
                  ==> P(\x y. f x y + g x y)) /\
           (!f g. realcert_family D C f /\ P f /\ realcert_family D C g /\ P g
                  ==> P(\x y. f x y * g x y))
           ==> !h. realcert_family D C h ==> P h`,
      REPEAT STRIP_TAC THEN
      POP_ASSUM(MP_TAC o SPEC `\h:A->real->real. realcert_family D C h /\ P h` o
                GEN_REWRITE_RULE I [FAMILY]) THEN
      BETA_TAC THEN ANTS_TAC THENL [REPEAT STRIP_TAC; SIMP_TAC[]] THEN
      ASM_REWRITE_TAC[FAMILY_RULES] THEN
      ASSUM_LIST(FIRST o mapfilter (fun th -> MATCH_MP_TAC th THEN ASM_REWRITE_TAC[ETA_AX] THEN NO_TAC) o
                 (@) (CONJUNCTS FAMILY_RULES))) in
    GEN_TAC THEN GEN_TAC THEN MATCH_MP_TAC induction

  let FAMILY_TAC =
    let rules = CONJUNCTS FAMILY_RULES in
    REPEAT(MAP_FIRST MATCH_MP_TAC (tl(tl rules)) THEN CONJ_TAC) THEN
    ASM_SIMP_TAC[el 0 rules; el 1 rules; ON_CONSTANT; ETA_AX]

  let FAMILY_POLYNOMIAL = prove
   (`!D C f. realcert_family D C f ==> !x:A. polynomial_function (f x)`,
    FAMILY_INDUCT_TAC THEN REWRITE_TAC[] THEN REPEAT STRIP_TAC THEN POLYNOMIAL_TAC)

  let FAMILY_ALONG = prove
   (`!D C f. realcert_family D C f
             ==> !t. realcert_continuous_on D C t
                     ==> realcert_continuous_on D C (\x:A. f x (t x))`,
    FAMILY_INDUCT_TAC THEN SIMP_TAC[ETA_AX; ON_ADD; ON_MUL])

  let FAMILY_JOINT = prove
   (`!D C f. realcert_family D C f
             ==> !B. (!p. B p ==> C(FST p))
                     ==> realcert_continuous_on (realcert_above D) B
                                                (\p:A#real. f (FST p) (SND p))`,
    FAMILY_INDUCT_TAC THEN SIMP_TAC[ON_SND; ON_ADD; ON_MUL] THEN MESON_TAC[ON_FST])

  let FAMILY_NONZERO = prove
   (`!D C f (a:A) b. realcert_family D C f /\ C a /\ ~(f a b = &0)
                     ==> ?d. &0 < d /\
                             realcert_around D C a (\x. !y. abs(y - b) < d ==> ~(f x y = &0))`,
    REPEAT STRIP_TAC THEN
    FIRST_ASSUM(MP_TAC o SPEC `\p:A#real. C(FST p):bool` o MATCH_MP FAMILY_JOINT) THEN
    REWRITE_TAC[CONTINUOUS_ON] THEN
    DISCH_THEN(MP_TAC o SPECL [`a:A,b:real`; `abs(f (a:A) (b:real))`]) THEN
    ASM_REWRITE_TAC[GSYM REAL_ABS_NZ; AROUND; FORALL_PAIR_THM; ABOVE; REAL_MAX_LT] THEN
    MESON_TAC[REAL_ARITH `~(abs(&0 - x) < abs x)`])

  let FAMILY_SPLIT = prove
   (`!D C f. realcert_family D C f
             ==> !t. realcert_continuous_on D C t
                     ==> ?g. realcert_family D C g /\
                             !x:A y. f x y - f x (t x) = (y - t x) * g x y`,
    FAMILY_INDUCT_TAC THEN REWRITE_TAC[] THEN REPEAT STRIP_TAC THENL
     [EXISTS_TAC `\x:A y:real. &0`; EXISTS_TAC `\x:A y:real. &1`; ALL_TAC; ALL_TAC] THEN
    TRY(FIRST_X_ASSUM(fun second -> FIRST_X_ASSUM(fun first ->
      MP_TAC(SPEC `t:A->real` second) THEN MP_TAC(SPEC `t:A->real` first))) THEN
      ASM_REWRITE_TAC[] THEN DISCH_THEN(X_CHOOSE_THEN `p:A->real->real` STRIP_ASSUME_TAC) THEN
      DISCH_THEN(X_CHOOSE_THEN `q:A->real->real` STRIP_ASSUME_TAC)) THENL
     [ALL_TAC; ALL_TAC; EXISTS_TAC `\x:A y:real. p x y + q x y:real`;
      EXISTS_TAC `\x:A y:real. p x y * g x y + f x (t x:real) * q x y:real` THEN
      SUBGOAL_THEN `realcert_continuous_on D C (\x:A. f x (t x:real))` ASSUME_TAC THENL
       [ASM_SIMP_TAC[FAMILY_ALONG]; ALL_TAC]] THEN
    (CONJ_TAC THENL [FAMILY_TAC; REPEAT GEN_TAC]) THEN
    REPEAT(FIRST_X_ASSUM(MP_TAC o SPECL [`x:A`; `y:real`])) THEN BETA_TAC THEN CONV_TAC REAL_RING)

  let FAMILY_DERIVATIVE = prove
   (`!D C f. realcert_family D C f
             ==> ?f'. realcert_family D C f' /\ !x:A. realcert_derivative (f x) (f' x)`,
    FAMILY_INDUCT_TAC THEN REPEAT CONJ_TAC THEN REPEAT GEN_TAC THEN
    TRY(DISCH_THEN(REPEAT_TCL CONJUNCTS_THEN ASSUME_TAC)) THEN
    TRY(FIRST_X_ASSUM(X_CHOOSE_THEN `q:A->real->real` STRIP_ASSUME_TAC) THEN
        FIRST_X_ASSUM(X_CHOOSE_THEN `p:A->real->real` STRIP_ASSUME_TAC)) THENL
     map EXISTS_TAC
       [`\x:A y:real. &0`; `\x:A y:real. &1`; `\x:A y:real. p x y + q x y:real`;
        `\x:A y:real. p x y * g x y + f x y * q x y:real`] THEN
    (CONJ_TAC THENL [FAMILY_TAC; REWRITE_TAC[DERIVATIVE_CONSTANT; DERIVATIVE_ID]]) THEN
    GEN_TAC THEN MAP_FIRST MATCH_MP_TAC [DERIVATIVE_ADD; DERIVATIVE_MUL] THEN
    ASM_REWRITE_TAC[ETA_AX])

  let () = restore()

end;;
