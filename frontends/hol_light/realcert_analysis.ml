(* ========================================================================= *)
(* Polynomials are continuous: strict inequalities persist near a point, and *)
(* a change of sign has a root.                                              *)
(* ========================================================================= *)

module Realcert_analysis : sig

  (* polynomial_function (\x. t), from x and t. *)
  val polynomial : term -> term -> thm

  (* That the conclusion holds near x. For each comparison that is not strict,
     it assumes that the two sides differ. *)
  val persist : term -> thm -> thm

  (* The steps of these names, from their conclusions and premises. *)
  val nudge : term -> thm -> thm
  val root : term -> thm -> thm -> thm

  (* For the theory of simple roots. *)
  val NEAR : thm
  val NEAR_HERE : thm
  val NEAR_POSITIVE : thm
  val NEAR_TAC : thm -> tactic
  val near_all : thm list -> thm
  val BOLZANO : thm
  val IVT : thm
  val SPREAD : thm
  val CONTINUOUS : thm
  val CONTINUOUS_ATOMS : thm
  val CONTINUOUS_ADD : thm
  val CONTINUOUS_MUL : thm
  val CONTINUOUS_POLYNOMIAL : thm
  val CONTINUOUS_POSITIVE : thm

end = struct

  let restore = Realcert_rules.plain_syntax()

  let NEAR = new_definition
   `realcert_near (a:real) P <=> ?d. &0 < d /\ !x. abs(x - a) < d ==> P x`

  let NEAR_CONSTANT = prove
   (`!a p. p ==> realcert_near a (\x. p)`,
    REWRITE_TAC[NEAR] THEN MESON_TAC[REAL_LT_01])

  let NEAR_HERE = prove
   (`!a P. realcert_near a P ==> P a`,
    REWRITE_TAC[NEAR] THEN MESON_TAC[REAL_SUB_REFL; REAL_ABS_NUM])

  let NEAR_MONO = prove
   (`!a P Q. realcert_near a P /\ (!x. P x ==> Q x) ==> realcert_near a Q`,
    REWRITE_TAC[NEAR] THEN MESON_TAC[])

  let NEAR_AND = prove
   (`!a P Q. realcert_near a P /\ realcert_near a Q
             ==> realcert_near a (\x. P x /\ Q x)`,
    REWRITE_TAC[NEAR] THEN REPEAT STRIP_TAC THEN EXISTS_TAC `min d d':real` THEN
    ASM_SIMP_TAC[REAL_LT_MIN])

  (* Reduces a goal near a point to one that may assume the body of the theorem. *)
  let NEAR_TAC th =
    MATCH_MP_TAC(MATCH_MP (REWRITE_RULE[IMP_CONJ] NEAR_MONO) th) THEN
    BETA_TAC

  let near_all ths =
    BETA_RULE(end_itlist (fun a b -> MATCH_MP NEAR_AND (CONJ a b)) ths)

  (* Bolzano's principle, which stands in for compactness and connectedness. *)
  let BOLZANO = prove
   (`!P. (!a b c. a <= b /\ b <= c /\ P a b /\ P b c ==> P a c) /\
         (!x. ?d. &0 < d /\ !a b. a <= x /\ x <= b /\ b - a < d ==> P a b)
         ==> !a b:real. a <= b ==> P a b`,
    GEN_TAC THEN
    DISCH_THEN(CONJUNCTS_THEN2 (LABEL_TAC "join") (LABEL_TAC "local")) THEN
    REPEAT STRIP_TAC THEN
    MP_TAC(SPEC `\x:real. a <= x /\ x <= b /\ P (a:real) x` REAL_COMPLETE) THEN
    SUBGOAL_THEN `(P:real->real->bool) a a` ASSUME_TAC THENL
     [USE_THEN "local" (MP_TAC o SPEC `a:real`) THEN STRIP_TAC THEN
      FIRST_X_ASSUM MATCH_MP_TAC THEN ASM_REAL_ARITH_TAC;
      ALL_TAC] THEN
    BETA_TAC THEN ANTS_TAC THENL
     [CONJ_TAC THENL [EXISTS_TAC `a:real`; EXISTS_TAC `b:real`] THEN
      ASM_SIMP_TAC[REAL_LE_REFL];
      ALL_TAC] THEN
    DISCH_THEN(X_CHOOSE_THEN `m:real`
     (CONJUNCTS_THEN2 (LABEL_TAC "upper") (LABEL_TAC "least"))) THEN
    REMOVE_THEN "local" (X_CHOOSE_THEN `d:real` STRIP_ASSUME_TAC o SPEC `m:real`) THEN
    SUBGOAL_THEN `m:real <= b` ASSUME_TAC THENL
     [USE_THEN "least" MATCH_MP_TAC THEN SIMP_TAC[]; ALL_TAC] THEN
    REMOVE_THEN "least" (MP_TAC o SPEC `m - d / &2`) THEN
    ASM_SIMP_TAC[REAL_ARITH `&0 < d ==> ~(m <= m - d / &2)`] THEN
    REWRITE_TAC[NOT_FORALL_THM; NOT_IMP; REAL_NOT_LE] THEN STRIP_TAC THEN
    SUBGOAL_THEN `x:real <= m` ASSUME_TAC THENL
     [USE_THEN "upper" MATCH_MP_TAC THEN ASM_REWRITE_TAC[]; ALL_TAC] THEN
    SUBGOAL_THEN `(P:real->real->bool) a (min b (m + d / &2))` ASSUME_TAC THENL
     [USE_THEN "join" MATCH_MP_TAC THEN EXISTS_TAC `x:real` THEN
      ASM_REWRITE_TAC[] THEN CONJ_TAC THENL
       [ALL_TAC; FIRST_X_ASSUM MATCH_MP_TAC] THEN ASM_REAL_ARITH_TAC;
      ALL_TAC] THEN
    SUBGOAL_THEN `min b (m + d / &2) = b` (fun th -> ASM_MESON_TAC[th]) THEN
    REMOVE_THEN "upper" (MP_TAC o SPEC `min b (m + d / &2)`) THEN
    ASM_REWRITE_TAC[] THEN ASM_REAL_ARITH_TAC)

  (* A segment is connected. *)
  let SPREAD = prove
   (`!R u v. u <= v /\
             (!y. u <= y /\ y <= v /\ R y ==> realcert_near y R) /\
             (!y. u <= y /\ y <= v /\ ~R y ==> realcert_near y (\y. ~R y))
             ==> (R u <=> R v)`,
    REPEAT STRIP_TAC THEN
    MP_TAC(SPEC `\a b:real. u <= a /\ b <= v ==> (R a <=> R b)` BOLZANO) THEN
    BETA_TAC THEN ANTS_TAC THENL [ALL_TAC; ASM_MESON_TAC[REAL_LE_REFL]] THEN
    CONJ_TAC THENL [MESON_TAC[REAL_LE_TRANS]; X_GEN_TAC `x:real`] THEN
    ASM_CASES_TAC `u <= x /\ x:real <= v` THENL
     [ALL_TAC; EXISTS_TAC `&1` THEN POP_ASSUM MP_TAC THEN MESON_TAC[REAL_LT_01; REAL_LE_TRANS]] THEN
    SUBGOAL_THEN `realcert_near x (\y. R y <=> R x)` MP_TAC THENL
     [ASM_CASES_TAC `(R:real->bool) x` THEN ASM_REWRITE_TAC[ETA_AX] THEN
      FIRST_X_ASSUM MATCH_MP_TAC THEN ASM_REWRITE_TAC[];
      REWRITE_TAC[NEAR] THEN MATCH_MP_TAC MONO_EXISTS THEN REPEAT STRIP_TAC THEN
      ASM_REWRITE_TAC[] THEN
      MATCH_MP_TAC(TAUT `!r. (p <=> r) /\ (q <=> r) ==> (p <=> q)`) THEN
      EXISTS_TAC `(R:real->bool) x` THEN CONJ_TAC THEN
      FIRST_X_ASSUM MATCH_MP_TAC THEN ASM_REAL_ARITH_TAC])

  (* In two variables at once. One variable is a special case. *)
  let CONTINUOUS = new_definition
   `realcert_continuous (f:real->real->real) <=>
      !a b e. &0 < e
              ==> ?d. &0 < d /\
                      !s y. abs(s - a) < d /\ abs(y - b) < d
                            ==> abs(f s y - f a b) < e`

  let CONTINUOUS_ATOMS = prove
   (`(!c. realcert_continuous (\s y. c)) /\
     realcert_continuous (\s y. s) /\ realcert_continuous (\s y. y)`,
    REWRITE_TAC[CONTINUOUS; REAL_SUB_REFL; REAL_ABS_NUM] THEN
    REPEAT STRIP_TAC THEN EXISTS_TAC `e:real` THEN ASM_SIMP_TAC[])

  let CONTINUOUS_BINARY = prove
   (`!op f g. realcert_continuous op /\
              realcert_continuous f /\ realcert_continuous g
              ==> realcert_continuous (\s y. op (f s y) (g s y))`,
    REPEAT GEN_TAC THEN REWRITE_TAC[CONTINUOUS] THEN
    DISCH_THEN(fun th -> REPEAT STRIP_TAC THEN
      let op,both = CONJ_PAIR th and at = SPECL [`a:real`; `b:real`; `k:real`] in
      MP_TAC(SPECL [`(f:real->real->real) a b`; `(g:real->real->real) a b`; `e:real`] op) THEN
      ASM_REWRITE_TAC[] THEN DISCH_THEN(X_CHOOSE_THEN `k:real` STRIP_ASSUME_TAC) THEN
      MP_TAC(CONJ (at(CONJUNCT1 both)) (at(CONJUNCT2 both)))) THEN
    ASM_REWRITE_TAC[] THEN STRIP_TAC THEN EXISTS_TAC `min d d':real` THEN
    ASM_SIMP_TAC[REAL_LT_MIN])

  let CONTINUOUS_ADD = prove
   (`!f g. realcert_continuous f /\ realcert_continuous g
           ==> realcert_continuous (\s y. f s y + g s y)`,
    REPEAT STRIP_TAC THEN MATCH_MP_TAC CONTINUOUS_BINARY THEN ASM_REWRITE_TAC[] THEN
    REWRITE_TAC[CONTINUOUS] THEN REPEAT STRIP_TAC THEN EXISTS_TAC `e / &2` THEN
    ASM_REAL_ARITH_TAC)

  let CONTINUOUS_MUL = prove
   (`!f g. realcert_continuous f /\ realcert_continuous g
           ==> realcert_continuous (\s y. f s y * g s y)`,
    REPEAT STRIP_TAC THEN MATCH_MP_TAC CONTINUOUS_BINARY THEN ASM_REWRITE_TAC[] THEN
    POP_ASSUM_LIST(K ALL_TAC) THEN REWRITE_TAC[CONTINUOUS] THEN REPEAT STRIP_TAC THEN
    ABBREV_TAC `m = abs a + abs b + &1` THEN
    SUBGOAL_THEN `&0 < m` ASSUME_TAC THENL [ASM_REAL_ARITH_TAC; ALL_TAC] THEN
    EXISTS_TAC `min (&1) (e / &2 / m)` THEN
    ASM_SIMP_TAC[REAL_LT_MIN; REAL_LT_RDIV_EQ] THEN
    CONJ_TAC THENL [ASM_REAL_ARITH_TAC; REPEAT STRIP_TAC] THEN
    MATCH_MP_TAC(REAL_ARITH
     `abs((s - a) * y) <= abs(s - a) * m /\ abs((y - b) * a) <= abs(y - b) * m /\
      abs(s - a) * m < e / &2 /\ abs(y - b) * m < e / &2
      ==> abs(s * y - a * b) < e`) THEN
    ASM_REWRITE_TAC[REAL_ABS_MUL] THEN CONJ_TAC THEN
    MATCH_MP_TAC REAL_LE_LMUL THEN REWRITE_TAC[REAL_ABS_POS] THEN
    MAP_EVERY UNDISCH_TAC [`abs a + abs b + &1 = m`; `abs(y - b) < &1`] THEN REAL_ARITH_TAC)

  let CONTINUOUS_POLYNOMIAL = prove
   (`!p. polynomial_function p ==> realcert_continuous (\s y. p s)`,
    MATCH_MP_TAC POLYNOMIAL_FUNCTION_INDUCT THEN
    SIMP_TAC[CONTINUOUS_ATOMS; CONTINUOUS_ADD; CONTINUOUS_MUL])

  let CONTINUOUS_POSITIVE = prove
   (`!f a b. realcert_continuous f /\ &0 < f a b
             ==> ?d. &0 < d /\ !s y. abs(s - a) < d /\ abs(y - b) < d ==> &0 < f s y`,
    REWRITE_TAC[CONTINUOUS] THEN
    MESON_TAC[REAL_ARITH `abs(x - y) < y ==> &0 < x`])

  let NEAR_POSITIVE = prove
   (`!p a. polynomial_function p /\ &0 < p a ==> realcert_near a (\x. &0 < p x)`,
    REPEAT STRIP_TAC THEN
    MP_TAC(SPECL [`\s:real y:real. p s:real`; `a:real`; `a:real`] CONTINUOUS_POSITIVE) THEN
    ASM_SIMP_TAC[CONTINUOUS_POLYNOMIAL; NEAR] THEN MESON_TAC[])

  let NEAR_LESS = prove
   (`!p q a. polynomial_function p /\ polynomial_function q /\ p a < q a
             ==> realcert_near a (\x. p x < q x)`,
    ONCE_REWRITE_TAC[GSYM REAL_SUB_LT] THEN REPEAT STRIP_TAC THEN
    MATCH_MP_TAC NEAR_POSITIVE THEN ASM_SIMP_TAC[POLYNOMIAL_FUNCTION_SUB])

  let STEADY = prove
   (`!R p q a. polynomial_function p /\ polynomial_function q /\ ~(p a = q a) /\
               (!x y. x < y ==> (R x y <=> R (&0) (&1))) /\
               (!x y. y < x ==> (R x y <=> R (&1) (&0)))
               ==> R (p a) (q a) ==> realcert_near a (\x. R (p x) (q x))`,
    REWRITE_TAC[REAL_ARITH `~(x:real = y) <=> x < y \/ y < x`] THEN REPEAT STRIP_TAC THENL
     [MP_TAC(SPECL [`p:real->real`; `q:real->real`; `a:real`] NEAR_LESS);
      MP_TAC(SPECL [`q:real->real`; `p:real->real`; `a:real`] NEAR_LESS)] THEN
    ASM_REWRITE_TAC[] THEN DISCH_THEN NEAR_TAC THEN ASM_MESON_TAC[])

  let NUDGE = prove
   (`!P. realcert_near (&0) (\e. P e) ==> ?e. &0 < e /\ P e`,
    REWRITE_TAC[NEAR] THEN REPEAT STRIP_TAC THEN EXISTS_TAC `d / &2` THEN
    CONJ_TAC THENL [ALL_TAC; FIRST_X_ASSUM MATCH_MP_TAC] THEN ASM_REAL_ARITH_TAC)

  let IVT = prove
   (`!p. polynomial_function (\x. p x)
         ==> !a b. a < b ==> p a * p b < &0 ==> ?x. a < x /\ x < b /\ p x = &0`,
    REWRITE_TAC[ETA_AX] THEN REPEAT STRIP_TAC THEN GEN_REWRITE_TAC I [TAUT `p <=> ~ ~p`] THEN DISCH_TAC THEN
    SUBGOAL_THEN `!y:real. a <= y /\ y <= b ==> ~(p a * p y = &0)` ASSUME_TAC THENL
     [FIRST_X_ASSUM(MP_TAC o MATCH_MP REAL_LT_IMP_NE o check (free_in `p:real->real` o concl)) THEN
      REWRITE_TAC[REAL_ENTIRE; REAL_LE_LT] THEN ASM_MESON_TAC[];
      ALL_TAC] THEN
    MP_TAC(SPECL [`\y:real. &0 < p (a:real) * p y`; `a:real`; `b:real`] SPREAD) THEN
    BETA_TAC THEN ANTS_TAC THENL
     [ASM_SIMP_TAC[REAL_LT_IMP_LE; NEAR_POSITIVE; POLYNOMIAL_FUNCTION_LMUL] THEN
      REPEAT STRIP_TAC THEN
      MP_TAC(SPECL [`\y:real. p (a:real) * p y:real`; `\y:real. &0`; `y:real`] NEAR_LESS) THEN
      ASM_SIMP_TAC[POLYNOMIAL_FUNCTION_LMUL; POLYNOMIAL_FUNCTION_CONST;
                   REAL_ARITH `~(&0 < x) /\ ~(x = &0) ==> x < &0`] THEN
      DISCH_THEN NEAR_TAC THEN REAL_ARITH_TAC;
      FIRST_X_ASSUM(MP_TAC o SPEC `a:real`) THEN
      MP_TAC(SPEC `(p:real->real) a` REAL_LE_SQUARE) THEN ASM_REAL_ARITH_TAC])

  (* ----------------------------------------------------------------------- *)
  (* Their instances, by the structure of terms and formulas.                *)
  (* ----------------------------------------------------------------------- *)

  let polynomial =
    let closure tm = MATCH_MP(prove(tm,
      SIMP_TAC[ETA_AX; real_div; POLYNOMIAL_FUNCTION_ADD; POLYNOMIAL_FUNCTION_SUB;
               POLYNOMIAL_FUNCTION_MUL; POLYNOMIAL_FUNCTION_RMUL;
               POLYNOMIAL_FUNCTION_NEG; POLYNOMIAL_FUNCTION_POW])) in
    let unary result =
      closure(mk_imp(`polynomial_function (\x. p x)`,result)) in
    let binary op = op,closure(subst [op,`op:real->real->real`]
      `polynomial_function (\x. p x) /\ polynomial_function (\x. q x)
       ==> polynomial_function (\x. (op:real->real->real) (p x) (q x))`) in
    let negation = unary `polynomial_function (\x. --p x)`
    and by_constant =
      [`(/):real->real->real`,unary `!c. polynomial_function (\x. p x / c)`;
       `(pow):real->num->real`,unary `!n. polynomial_function (\x. p x pow n)`]
    and binaries = map binary
      [`(+):real->real->real`; `(-):real->real->real`; `( * ):real->real->real`] in
    let rec polynomial x tm =
      if tm = x then POLYNOMIAL_FUNCTION_ID
      else if not(vfree_in x tm) then SPEC tm POLYNOMIAL_FUNCTION_CONST
      else if not(is_comb(rator tm)) then negation(polynomial x (rand tm)) else
      let op = rator(rator tm) and left = polynomial x (lhand tm) in
      if can (assoc op) by_constant then SPEC (rand tm) (assoc op by_constant left)
      else assoc op binaries (CONJ left (polynomial x (rand tm))) in
    polynomial

  (* For each comparison and its negation: whether it is strict, and its lemma. *)
  let comparisons =
    let p = `p:real->real` and q = `q:real->real`
    and x = `x:real` and y = `y:real` in
    let lemma op holds =
      let formula = (if holds then I else mk_neg) (mk_binop op x y) in
      let steady = BETA_RULE(SPECL [list_mk_abs([x; y],formula); p; q; `a:real`] STEADY) in
      let at point = subst [mk_comb(p,point),x; mk_comb(q,point),y] in
      let differ = at `a:real` `~(x:real = y)` in
      let strict = can REAL_ARITH (mk_imp(formula,`~(x:real = y)`)) in
      let claim = if strict then rand(concl steady) else mk_imp(differ,rand(concl steady)) in
      (op,holds),(strict,MATCH_MP(prove
       (mk_imp(`polynomial_function (\x. p x) /\ polynomial_function (\x. q x)`,
               mk_forall(`a:real`,claim)),
        REWRITE_TAC[ETA_AX] THEN STRIP_TAC THEN GEN_TAC THEN REPEAT DISCH_TAC THEN
        MATCH_MP_TAC(REWRITE_RULE[IMP_IMP] steady) THEN
        REPEAT CONJ_TAC THEN (FIRST_ASSUM ACCEPT_TAC ORELSE ASM_REAL_ARITH_TAC)))) in
    allpairs lemma
      [`(<):real->real->bool`; `(<=):real->real->bool`; `(>):real->real->bool`;
       `(>=):real->real->bool`; `(=):real->real->bool`] [true; false]

  let persist =
    let lemma tm tactic = MATCH_MP(prove(tm,tactic)) in
    let both =
      lemma `realcert_near a (\x. P x) /\ realcert_near a (\x. Q x)
             ==> realcert_near a (\x. P x /\ Q x)` (SIMP_TAC[ETA_AX; NEAR_AND])
    and mono =
      lemma `realcert_near a (\x. P x) /\ (!x. P x ==> Q x)
             ==> realcert_near a (\x. Q x)`
            (REWRITE_TAC[ETA_AX] THEN MESON_TAC[NEAR_MONO])
    and not_left = Realcert_rules.instance (TAUT `~p ==> ~(p /\ q)`)
    and not_right = Realcert_rules.instance (TAUT `~q ==> ~(p /\ q)`)
    and not_either = Realcert_rules.instance (TAUT `~(p /\ q) ==> ~p \/ ~q`)
    and twice = Realcert_rules.instance (TAUT `p ==> ~ ~p`)
    and once = Realcert_rules.instance (TAUT `~ ~p ==> p`) in
    let rec persist x th =
      let formula = concl th in
      let atom = if is_neg formula then rand formula else formula in
      (* By way of a stronger formula, which stays a hypothesis. *)
      let via part imply =
        let assumed = ASSUME part in
        mono(CONJ (persist x assumed) (GEN x (DISCH part (imply assumed)))) in
      if not(vfree_in x formula) then MP (SPECL [x; formula] NEAR_CONSTANT) th
      else if is_conj formula then
        both(CONJ (persist x (CONJUNCT1 th)) (persist x (CONJUNCT2 th)))
      else if is_exists formula then
        let y,body = dest_exists formula in
        CHOOSE (y,th) (via body (EXISTS(formula,y)))
      else if is_conj atom then
        let parts = [lhand atom; rand atom] in
        DISJ_CASES (not_either parts [th])
          (via (mk_neg(lhand atom)) (fun th -> not_left parts [th]))
          (via (mk_neg(rand atom)) (fun th -> not_right parts [th]))
      else if is_neg atom then
        PROVE_HYP (once [rand atom] [th])
                  (via (rand atom) (fun th -> twice [rand atom] [th]))
      else
        let a = lhand atom and b = rand atom in
        let strict,steady = assoc (rator(rator atom),not(is_neg formula)) comparisons in
        let here = SPEC x (steady(CONJ (polynomial x a) (polynomial x b))) in
        MP (if strict then here else UNDISCH here) th in
    persist

  let nudge =
    let zero = `&0` in
    fun claim at_zero ->
      let e,body = dest_exists claim in
      let near = INST [zero,e] (persist e (ASSUME(rand body))) in
      MATCH_MP NUDGE (PROVE_HYP at_zero near)

  let root claim ordered changes =
    let x,body = dest_exists claim and ends = concl ordered in
    let general = MATCH_MP IVT (polynomial x (lhand(rand(rand body)))) in
    MP (MP (SPECL [lhand ends; rand ends] general) ordered) changes

  let () = restore()

end;;
