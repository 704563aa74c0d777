(* ========================================================================= *)
(* The steps about zeros and cells.                                          *)
(* ========================================================================= *)

module Realcert_cells : sig

  (* Each step by its name, from its terms and premises. *)
  val steps : (string * (term list -> thm list -> thm)) list

end = struct

  open Realcert_zeros
  open Realcert_spaces
  open Realcert_walls
  open Realcert_points

  let restore = Realcert_rules.plain_syntax()

  let discharge = rev_itlist (C MP)
  let apply th terms premises = discharge premises (BETA_RULE(ISPECL terms th))
  let less_tm = `(<):num->num->bool` and root_tm = `realcert_root`
  let below i n = EQT_ELIM(NUM_LT_CONV(mk_binop less_tm i n))
  let is_root = is_binop root_tm

  (* ----------------------------------------------------------------------- *)
  (* One polynomial.                                                         *)
  (* ----------------------------------------------------------------------- *)

  let DERIVATIVE_HORNER = prove
   (`realcert_derivative (\y. f y) (\y. f' y)
     ==> !c. realcert_derivative (\y. c + y * f y) (\y. f y + y * f' y)`,
    DISCH_THEN(MP_TAC o MATCH_MP DERIVATIVE_MUL o CONJ DERIVATIVE_ID) THEN
    DISCH_THEN(fun th -> GEN_TAC THEN
      MP_TAC(MATCH_MP DERIVATIVE_ADD (CONJ (SPEC `c:real` DERIVATIVE_CONSTANT) th))) THEN
    REWRITE_TAC[REAL_ADD_LID; REAL_MUL_LID])

  let rec derivative y tm =
    if not(vfree_in y tm) then SPEC tm DERIVATIVE_CONSTANT
    else SPEC (lhand tm) (MATCH_MP DERIVATIVE_HORNER (derivative y (rand(rand tm))))

  let rolle =
    let lemma = prove
     (`!f f' u v. realcert_derivative f f' ==> u < v ==> f u = &0 ==> f v = &0
                  ==> ?w. u < w /\ w < v /\ f' w = &0`,
      MESON_TAC[ROLLE]) in
    fun terms premises ->
      let rate = derivative (el 2 terms) (el 1 terms) and ends = concl(hd premises) in
      let general = SPECL [lhand(concl rate); rand(concl rate); lhand ends; rand ends] lemma in
      discharge premises (BETA_RULE(MP general rate))

  let table =
    let lemma tm =
      prove(tm,REWRITE_TAC[NTH_0; NTH_SUC; COUNT_0; COUNT_SUC; GSYM REAL_NOT_LT] THEN MESON_TAC[]) in
    let none = lemma `!f. (!y. T ==> ~(f y = &0)) ==> realcert_count f 0`
    and first = lemma `!f r. (!y. y < r ==> ~(f y = &0)) ==> f r = &0 ==> realcert_nth f 0 r`
    and next = lemma
     `!f i s r. realcert_nth f i s ==> (!y. s < y /\ y < r ==> ~(f y = &0)) ==> f r = &0
                ==> s < r ==> realcert_nth f (SUC i) r`
    and final = lemma
     `!f i s. realcert_nth f i s ==> (!y. s < y ==> ~(f y = &0)) ==> realcert_count f (SUC i)` in
    fun terms premises ->
      let y = el 1 terms in
      let f = mk_abs(y,hd terms) in
      let rec from nth roots premises =
        let at = [f; lhand(concl nth); rand(concl nth)] and gap = GEN y (hd premises) in
        let count,equations =
          match roots,tl premises with
            r::roots,zero::order::rest ->
              let th = apply next (at @ [r]) [nth; gap; zero; order] in
              from (CONV_RULE(LAND_CONV NUM_SUC_CONV) th) roots rest
          | _ -> CONV_RULE(RAND_CONV NUM_SUC_CONV) (apply final at [nth; gap]),[] in
        count,MATCH_MP NTH_ROOT nth::equations in
      match tl(tl terms),premises with
        r::roots,gap::zero::rest ->
          let count,equations = from (apply first [f; r] [GEN y gap; zero]) roots rest in
          end_itlist CONJ (count::equations)
      | _ -> apply none [f] [GEN y (hd premises)]

  let counted =
    let lemma tm = prove(tm,
      REPEAT STRIP_TAC THEN
      MP_TAC(SPECL [`f:real->real`; `n:num`; `y:real`] COUNT_INDEX) THEN ASM_REWRITE_TAC[] THEN
      DISCH_THEN(X_CHOOSE_THEN `k:num` (CONJUNCTS_THEN2 MP_TAC SUBST_ALL_TAC)) THEN
      REPEAT(FIRST_X_ASSUM(fun th ->
        let sides = map (rand o check is_root) [lhand(concl th); rand(concl th)] in
        MP_TAC(SPECL (`f:real->real`::`n:num`::sides) COUNT_LESS) THEN REWRITE_TAC[th])) THEN
      ASM_REWRITE_TAC[] THEN POP_ASSUM_LIST(MAP_EVERY MP_TAC) THEN ARITH_TAC) in
    let gaps = map lemma
     [`!f n y. realcert_count f n ==> 0 = n ==> T ==> ~(f y = &0)`;
      `!f n y. realcert_count f n ==> 0 < n ==> y < realcert_root f 0 ==> ~(f y = &0)`;
      `!f n y i. realcert_count f n ==> SUC i = n ==> realcert_root f i < y ==> ~(f y = &0)`;
      `!f n y i j. realcert_count f n ==> SUC i = j ==> j < n
                   ==> realcert_root f i < y /\ y < realcert_root f j ==> ~(f y = &0)`] in
    let rec sides th =
      if not(is_imp(rand(concl th))) then BETA_RULE th
      else sides(MP th (EQT_ELIM(NUM_REDUCE_CONV(lhand(concl th))))) in
    fun terms premises ->
      let claim = hd terms and count = hd premises in
      let f = lhand(concl count) and n = rand(concl count) in
      let has i =
        CONV_RULE(RAND_CONV NUM_LT_CONV) (SPEC i (MP (SPECL [f; n] COUNT_HAS_ROOT) count)) in
      if is_imp claim then
        let bounds = lhand claim and y = el 1 terms in
        let kind,indices =
          if is_const bounds then 0,[]
          else if is_conj bounds then 3,[rand(lhand(lhand bounds)); rand(rand(rand bounds))]
          else if is_root(lhand bounds) then 2,[rand(lhand bounds)] else 1,[] in
        sides(MP (SPECL (f::n::y::indices) (el kind gaps)) count)
      else if is_neg claim then EQF_ELIM(has(rand(rand claim)))
      else if is_eq claim then
        let i = rand(lhand(rand(lhand claim))) in
        CONV_RULE(LAND_CONV BETA_CONV) (MP (SPECL [f; n; i] COUNT_ZERO) (CONJ count (below i n)))
      else if is_root(rand claim) then
        let i = rand(lhand claim) and j = rand(rand claim) in
        EQ_MP (SYM(MP (SPECL [f; n; i; j] COUNT_LESS) (end_itlist CONJ [count; below i n; below j n])))
              (below i j)
      else EQT_ELIM(has(rand claim))

  let nullified =
    let lemma = prove
     (`!f i. (!y. f y = &0) ==> ~realcert_has_root f i`,
      SIMP_TAC[HAS_ROOT; NTH; HAS_SIZE] THEN REPEAT STRIP_TAC THEN
      FIRST_ASSUM(MP_TAC o MATCH_MP (REWRITE_RULE[IMP_CONJ] INF_FINITE)) THEN
      REWRITE_TAC[GSYM MEMBER_NOT_EMPTY; IN_ELIM_THM] THEN
      MESON_TAC[REAL_ARITH `x - &1 < x /\ (x < r ==> x - &1 < r) /\ ~(x <= x - &1)`]) in
    fun terms premises ->
      let f = lhand(rand(hd terms)) in
      apply lemma [f; rand(rand(hd terms))] [GEN (bndvar f) (hd premises)]

  (* ----------------------------------------------------------------------- *)
  (* Cells.                                                                  *)
  (* ----------------------------------------------------------------------- *)

  (* A lemma whose premises are a conjunction, with one premise after another. *)
  let curried = REWRITE_RULE[IMP_CONJ]

  let wall =
    let lemma = on(prove
     (`!D C f n i. realcert_walls D C (f:A->real->real) n ==> i < n
                   ==> realcert_continuous_on D C (\x. realcert_root (f x) i)`,
      SIMP_TAC[WALLS])) in
    fun s walls root ->
      let n = rand(concl walls) and i = rand root in
      discharge [walls; below i n] (lemma s [lhand(concl walls); n; i])

  let band =
    let lemma ends bounds middle =
      let claim = mk_comb(`realcert_connected (realcert_above(D:A->A->real))`,
                          mk_abs(`p:A#real`,mk_conj(`C(FST(p:A#real)):bool`,bounds))) in
      let fibre = subst [`x:A`,`FST(p:A#real)`; `y:real`,`SND(p:A#real)`] bounds in
      on(prove
       (list_mk_forall([`D:A->A->real`; `C:A->bool`] @ intersect [`l:A->real`; `u:A->real`] (frees bounds),
                       itlist (curry mk_imp) (`realcert_connected D (C:A->bool)`::ends) claim),
        REPEAT STRIP_TAC THEN
        MP_TAC(ISPECL [`D:A->A->real`; `C:A->bool`; list_mk_abs([`x:A`; `y:real`],fibre);
                       mk_abs(`x:A`,middle)] BAND) THEN
        BETA_TAC THEN DISCH_THEN MATCH_MP_TAC THEN
        ASM_SIMP_TAC[real_div; ON_ADD; ON_SUB; ON_MUL; ON_CONSTANT; ETA_AX] THEN
        REPEAT CONJ_TAC THEN REPEAT GEN_TAC THEN TRY(FIRST_X_ASSUM(MP_TAC o SPEC `x:A`)) THEN
        ASM_CASES_TAC `(C:A->bool) x` THEN ASM_REWRITE_TAC[] THEN REAL_ARITH_TAC))
    and l = `realcert_continuous_on D C (l:A->real)`
    and u = `realcert_continuous_on D C (u:A->real)` in
    let line = lemma [] `T` `&0`
    and graph = lemma [l] `SND p = l(FST(p:A#real))` `l(x:A):real`
    and above = lemma [l] `l(FST(p:A#real)) < SND p` `l(x:A) + &1`
    and under = lemma [u] `SND p < u(FST(p:A#real))` `u(x:A) - &1`
    and between = lemma [l; u; `!x:A. C x ==> l x:real < u x`]
                        `l(FST p) < SND p /\ SND p < u(FST(p:A#real))` `(l(x:A) + u x) / &2`
    and own = on(prove(`!D C. realcert_connected D C <=> realcert_connected D (C:A->bool)`,REWRITE_TAC[])) in
    fun terms premises ->
      let restate = EQ_MP (own (space terms) []) in
      if premises = [] then restate CONNECTED_POINT else
      let bounds = rand(hd terms) and s = space(lhand(hd terms)::tl(tl(tl terms))) in
      let rule,roots =
        if is_const bounds then line,[]
        else if is_conj bounds then between,[lhand(lhand bounds); rand(rand bounds)]
        else if is_eq bounds then graph,[rand bounds]
        else if is_root(lhand bounds) then above,[lhand bounds] else under,[rand bounds] in
      let walls,apart = chop_list (length roots) (tl premises) in
      let ends = map2 (wall s) walls roots in
      restate(discharge (hd premises::ends @ map (everywhere s []) apart) (rule s (map (rand o concl) ends)))

  let tame =
    let leading = on(curried TAME_LEAD) and lower = on(curried(REWRITE_RULE[ETA_AX] TAME_HORNER)) in
    fun s y nonzero cut ->
      let tail,lead = dest_eq(rand(concl cut)) in
      let rec from tm =
        if tm == tail then
          discharge [continuous s lead; everywhere s [] nonzero; everywhere s [y] cut]
                    (leading s [lifted s lead; over s y tail])
        else
          let facts = [continuous s (lhand tm); from(rand(rand tm))] in
          discharge facts (lower s (map (rand o concl) facts)) in
      from

  (* The fact gives f/q or q/f as a/b in lowest terms, or says that it is so as it stands. Returns
     q, a and b such that a * q = b * f, and the two conditions on those. *)
  let lowest =
    let swap = SPEC_ALL(TAUT `~(p /\ q) <=> ~(q /\ p)`) in
    fun s y f fact ->
      let region = lhand(concl fact) and body = UNDISCH fact in
      let ratio,coprime =
        if is_conj(concl body) then CONJ_PAIR body
        else SPECL (map lhand (conjuncts(rand(concl body)))) REAL_MUL_SYM,body in
      let ratio,coprime =
        if aconv (rand(rand(concl ratio))) f then ratio,coprime
        else SYM ratio,CONV_RULE(REWR_CONV swap) coprime in
      let left,right = dest_eq(concl ratio) in
      rand left,lhand left,lhand right,map (everywhere s [y] o DISCH region) [ratio; coprime]

  let delineate =
    let general = on DELINEATE and slope = on(prove
     (`!D C f f'. realcert_family D C f ==> (!x:A. realcert_derivative (f x) (f' x))
                  ==> realcert_family D C f'`,
      REPEAT STRIP_TAC THEN FIRST_ASSUM(X_CHOOSE_THEN `g:A->real->real` STRIP_ASSUME_TAC o
                                        MATCH_MP FAMILY_DERIVATIVE) THEN
      SUBGOAL_THEN `f':A->real->real = g` (fun th -> ASM_REWRITE_TAC[th]) THEN
      REWRITE_TAC[FUN_EQ_THM] THEN ASM_MESON_TAC[DERIVATIVE_UNIQUE])) in
    fun terms premises ->
      let s = space(tl terms) and y,f = dest_abs(lhand(hd terms)) in
      match premises with
        [connected; inside; count; nonzero; cut; coprime] ->
          let f',a,b,ratio = lowest s y f coprime and own = family s y f in
          let rate = everywhere s [] (derivative y f) in
          let below = if b != f' then family s y b
                      else discharge [own; rate] (slope s (map (over s y) [f; f'])) in
          discharge ([connected; own; family s y a; below; tame s y nonzero cut f; rate] @ ratio @ [inside; count])
                    (general s (map (over s y) [f; f'; a; b] @ [sample s; rand(hd terms)]))
      | _ -> failwith "delineate"

  let fixed =
    let general = on POINT in
    fun terms premises ->
      let s = space(tl terms) and y,f = dest_abs(lhand(hd terms)) in
      match premises with
        [connected; inside; count; same] ->
          discharge [connected; family s y f; everywhere s [y] same; inside; count]
                    (general s [over s y f; lhand(concl count); sample s; rand(hd terms)])
      | _ -> failwith "fixed"

  let count =
    let lemma = on(prove
     (`!D C f n x:A. realcert_walls D C f n ==> C x ==> realcert_count (f x) n`,SIMP_TAC[WALLS])) in
    fun terms premises ->
      let s = space terms and walls = concl(hd premises) in
      MP (lemma s [lhand walls; rand walls; here s]) (hd premises)

  (* A step whose own premises show that the term of its claim is steady. *)
  let carrying =
    let lemma sign =
      let at x = vsubst [mk_comb(`f:A->real`,x),`t:real`] sign and inside x = mk_comb(`C:A->bool`,x) in
      let parts = [`realcert_steady C (f:A->real)`; inside `s:A`; at `s:A`; inside `x:A`; at `x:A`] in
      on(prove
       (list_mk_forall([`D:A->A->real`; `C:A->bool`; `f:A->real`; `s:A`; `x:A`],end_itlist (curry mk_imp) parts),
        REPEAT GEN_TAC THEN REWRITE_TAC[STEADY] THEN DISCH_THEN(MP_TAC o SPECL [`s:A`; `x:A`]) THEN
        MAP_EVERY ASM_CASES_TAC [`(C:A->bool) s`; `(C:A->bool) x`] THEN
        ASM_REWRITE_TAC[real_sgn] THEN REAL_ARITH_TAC)) in
    let positive = lemma `&0 < t` and zero = lemma `t = &0` and negative = lemma `t < &0`
    and zero_tm = `&0` in
    fun steady terms premises ->
      let claim = rand(hd terms) and s = space(tl(tl terms)) and there,own = chop_list 2 premises in
      let sign,tm =
        if is_eq claim then zero,lhand claim
        else if lhand claim = zero_tm then positive,rand claim else negative,lhand claim in
      discharge (steady s (el 1 terms) tm own::there) (sign s [lifted s tm; sample s; here s])

  let steady =
    let general = on(curried STEADY_NONZERO) in
    fun s _ tm premises ->
      discharge [hd premises; continuous s tm; everywhere s [] (last premises)] (general s [lifted s tm])

  let on_wall =
    let general = on SECTION in
    fun s y root walls coprime ->
      let f = body(lhand root) and n = rand(concl walls) in
      let q,a,b,ratio = lowest s y f coprime in
      discharge ([walls; below (rand root) n] @ map (family s y) [q; a; b] @ ratio)
                (general s (map (over s y) [f; q; a; b] @ [n; rand root]))

  let section s y tm premises = on_wall s y (lhand(rand tm)) (hd premises) (last premises)

  let order =
    let general = on KEEPS_ORDER in
    fun s y tm premises ->
      match premises with
        [first; second; coprime] ->
          let i = rand(lhand tm) and j = rand(rand tm) in
          let n = rand(concl first) and m = rand(concl second) in
          discharge [first; below i n; second; below j m; on_wall s y (lhand tm) first coprime]
                    (general s [lhand(concl first); lhand(concl second); n; m; i; j])
      | _ -> failwith "order"

  let steps =
    ["rolle",rolle; "table",table; "counted",counted; "nullified",nullified; "band",band;
     "delineate",delineate; "fixed",fixed; "count",count; "steady",carrying steady;
     "section",carrying section; "order",carrying order]

  let () = restore()

end;;
