(* ========================================================================= *)
(* The steps about zeros and cells. A step speaks of real variables, and the *)
(* theory of points, which are nested pairs. This translates between them.   *)
(* ========================================================================= *)

module Realcert_cells : sig

  (* Each step by its name, from its terms and premises. *)
  val steps : (string * (term list -> thm list -> thm)) list

end = struct

  open Realcert_zeros
  open Realcert_spaces
  open Realcert_walls

  let restore = Realcert_rules.plain_syntax()

  let discharge = rev_itlist (C MP)
  let apply th terms premises = discharge premises (BETA_RULE(ISPECL terms th))
  let below i n = EQT_ELIM(NUM_LT_CONV(mk_binop `(<):num->num->bool` i n))
  let is_root tm = is_comb tm && is_comb(rator tm) && rator(rator tm) = `realcert_root`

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
  (* Spaces.                                                                 *)
  (* ----------------------------------------------------------------------- *)

  type space = {
    distance : term;
    set : term;
    (* A variable of the points' type, and what stands for each real variable. *)
    point : term;
    coordinates : (term * term) list;
    (* The real variables as a point, and their samples. *)
    here : term;
    sample : term
  }

  let project name tm = mk_icomb(mk_const(name,[]),tm)

  (* The terms are the formula, and each variable with its sample, from the last. *)
  let space terms =
    let rec levels terms =
      match terms with
        x::s::rest ->
          let distance,here,sample,variables = levels rest in
          mk_icomb(mk_const("realcert_above",[]),distance),mk_pair(here,x),mk_pair(sample,s),
          x::variables
      | _ -> `\a:1 b:1. &0`,`one`,`one`,[] in
    let distance,here,sample,variables = levels(tl terms) in
    let point = mk_var("the point",type_of here) in
    let rec coordinates tm variables =
      match variables with
        x::rest -> (project "SND" tm,x)::coordinates (project "FST" tm) rest
      | [] -> [] in
    let coordinates = coordinates point variables in
    {distance; set = mk_abs(point,vsubst coordinates (hd terms)); point; coordinates; here; sample}

  let lift s tm = vsubst s.coordinates tm
  let over s y tm = mk_abs(s.point,mk_abs(y,lift s tm))
  let everywhere s ys th = GENL (s.point::ys) (INST s.coordinates th)
  let unpair = CONV_RULE(GEN_REWRITE_CONV DEPTH_CONV [FST; SND])
  let on s th terms = BETA_RULE(ISPECL (s.distance::s.set::terms) th)

  (* The set stays a variable until the end, since it may be large. *)
  let continuous,family =
    let lemma tm = MATCH_MP(prove(tm,
      SIMP_TAC[ETA_AX; real_div; ON_ADD; ON_SUB; ON_MUL; ON_NEG; ON_POW; ON_CONSTANT])) in
    let unary result = lemma(mk_imp(`realcert_continuous_on D C (\x:A. f x)`,result)) in
    let binary op = op,lemma(subst [op,`op:real->real->real`]
      `realcert_continuous_on D C (\x:A. f x) /\ realcert_continuous_on D C (\x. g x)
       ==> realcert_continuous_on D C (\x. (op:real->real->real) (f x) (g x))`) in
    let negation = unary `realcert_continuous_on D C (\x:A. --f x)`
    and by_constant =
      [`(/):real->real->real`,unary `!c. realcert_continuous_on D C (\x:A. f x / c)`;
       `(pow):real->num->real`,unary `!n. realcert_continuous_on D C (\x:A. f x pow n)`]
    and binaries = map binary
      [`(+):real->real->real`; `(-):real->real->real`; `( * ):real->real->real`]
    and lower = prove
     (`(!C. realcert_continuous_on D C (\x:A. f x))
       ==> !B. realcert_continuous_on (realcert_above D) B (\p. f(FST p))`,
      REWRITE_TAC[ETA_AX] THEN REPEAT STRIP_TAC THEN MATCH_MP_TAC ON_FST THEN
      EXISTS_TAC `\x:A. T` THEN ASM_REWRITE_TAC[])
    and family_lemma tm = MATCH_MP(prove(tm,REWRITE_TAC[ETA_AX] THEN STRIP_TAC THEN FAMILY_TAC)) in
    let coefficient = family_lemma
     `realcert_continuous_on D C (\x:A. c x) ==> realcert_family D C (\x y. c x)`
    and sum = family_lemma
     `realcert_family D C (\x:A y. f x y) /\ realcert_family D C (\x y. g x y)
      ==> realcert_family D C (\x y. f x y + g x y)`
    and shifted = family_lemma
     `realcert_family D C (\x:A y. f x y) ==> realcert_family D C (\x y. y * f x y)` in
    let rec coordinate distance depth =
      if depth = 0 then ISPEC (rand distance) ON_SND
      else MATCH_MP lower (coordinate (rand distance) (depth - 1)) in
    let builders s =
      let set = genvar(type_of s.set) in
      let constant = ISPECL [s.distance; set] ON_CONSTANT
      and variables = List.mapi (fun i (_,x) -> x,SPEC set (coordinate s.distance i)) s.coordinates in
      let rec term tm =
        if is_var tm && can (assoc tm) variables then assoc tm variables
        else if not(exists (fun (x,_) -> vfree_in x tm) variables) then SPEC tm constant
        else if not(is_comb(rator tm)) then negation(term(rand tm)) else
        let op = rator(rator tm) and left = term(lhand tm) in
        if can (assoc op) by_constant then SPEC (rand tm) (assoc op by_constant left)
        else assoc op binaries (CONJ left (term(rand tm))) in
      let rec form y tm =
        if not(vfree_in y tm) then coefficient(term tm)
        else sum(CONJ (form y (lhand tm)) (shifted(form y (rand(rand tm))))) in
      term,form,INST [s.set,set] in
    (fun s tm -> let term,_,finish = builders s in finish(term tm)),
    (fun s y tm -> let _,form,finish = builders s in finish(form y tm))

  let wall =
    let lemma = prove
     (`realcert_walls D C (f:A->real->real) n
       ==> !i. i < n ==> realcert_continuous_on D C (\x. realcert_root (f x) i)`,
      SIMP_TAC[WALLS]) in
    fun walls root ->
      let i = rand root in
      BETA_RULE(MP (SPEC i (MATCH_MP lemma walls)) (below i (rand(concl walls))))

  let band =
    let lemma ends bounds middle =
      let claim = mk_comb(`realcert_connected (realcert_above(D:A->A->real))`,
                          mk_abs(`p:A#real`,mk_conj(`C(FST(p:A#real)):bool`,bounds))) in
      let fibre = subst [`x:A`,`FST(p:A#real)`; `y:real`,`SND(p:A#real)`] bounds in
      prove
       (list_mk_forall([`D:A->A->real`; `C:A->bool`] @ intersect [`l:A->real`; `u:A->real`] (frees bounds),
                       itlist (curry mk_imp) (`realcert_connected D (C:A->bool)`::ends) claim),
        REPEAT STRIP_TAC THEN
        MP_TAC(ISPECL [`D:A->A->real`; `C:A->bool`; list_mk_abs([`x:A`; `y:real`],fibre);
                       mk_abs(`x:A`,middle)] BAND) THEN
        BETA_TAC THEN DISCH_THEN MATCH_MP_TAC THEN
        ASM_SIMP_TAC[real_div; ON_ADD; ON_SUB; ON_MUL; ON_CONSTANT; ETA_AX] THEN
        REPEAT CONJ_TAC THEN REPEAT GEN_TAC THEN TRY(FIRST_X_ASSUM(MP_TAC o SPEC `x:A`)) THEN
        ASM_CASES_TAC `(C:A->bool) x` THEN ASM_REWRITE_TAC[] THEN REAL_ARITH_TAC)
    and l = `realcert_continuous_on D C (l:A->real)`
    and u = `realcert_continuous_on D C (u:A->real)` in
    let line = lemma [] `T` `&0`
    and graph = lemma [l] `SND p = l(FST(p:A#real))` `l(x:A):real`
    and over = lemma [l] `l(FST(p:A#real)) < SND p` `l(x:A) + &1`
    and under = lemma [u] `SND p < u(FST(p:A#real))` `u(x:A) - &1`
    and between = lemma [l; u; `!x:A. C x ==> l x:real < u x`]
                        `l(FST p) < SND p /\ SND p < u(FST(p:A#real))` `(l(x:A) + u x) / &2` in
    fun terms premises ->
      if premises = [] then CONNECTED_POINT else
      let bounds = rand(hd terms) and s = space(lhand(hd terms)::tl(tl(tl terms))) in
      let th,roots =
        if is_const bounds then line,[]
        else if is_conj bounds then between,[lhand(lhand bounds); rand(rand bounds)]
        else if is_eq bounds then graph,[rand bounds]
        else if is_root(lhand bounds) then over,[lhand bounds] else under,[rand bounds] in
      let walls,apart = chop_list (length roots) (tl premises) in
      let ends = map2 wall walls roots in
      discharge (hd premises::ends @ map (everywhere s []) apart) (on s th (map (rand o concl) ends))

  let tame s y nonzero cut =
    let tail,lead = dest_eq(rand(concl cut)) in
    let rec from tm =
      if tm == tail || tm = tail then
        MP (on s TAME_LEAD [mk_abs(s.point,lift s lead); over s y tail])
           (end_itlist CONJ [continuous s lead; everywhere s [] nonzero; everywhere s [y] cut])
      else MATCH_MP TAME_HORNER (CONJ (continuous s (lhand tm)) (from(rand(rand tm)))) in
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
        if rand(rand(concl ratio)) = f then ratio,coprime
        else SYM ratio,CONV_RULE(REWR_CONV swap) coprime in
      let left,right = dest_eq(concl ratio) in
      rand left,lhand left,lhand right,map (everywhere s [y] o DISCH region) [ratio; coprime]

  let delineate =
    let FAMILY_SLOPE = prove
     (`!D C f f'. realcert_family D C f ==> (!x:A. realcert_derivative (f x) (f' x))
                  ==> realcert_family D C f'`,
      REPEAT STRIP_TAC THEN FIRST_ASSUM(X_CHOOSE_THEN `g:A->real->real` STRIP_ASSUME_TAC o
                                        MATCH_MP FAMILY_DERIVATIVE) THEN
      SUBGOAL_THEN `f':A->real->real = g` (fun th -> ASM_REWRITE_TAC[th]) THEN
      REWRITE_TAC[FUN_EQ_THM] THEN ASM_MESON_TAC[DERIVATIVE_UNIQUE]) in
    fun terms premises ->
      let s = space(tl terms) and y,f = dest_abs(lhand(hd terms)) in
      match premises with
        [connected; inside; count; nonzero; cut; coprime] ->
          let f',a,b,ratio = lowest s y f coprime and own = family s y f in
          let rate = everywhere s [] (derivative y f) in
          let general = on s DELINEATE (map (over s y) [f; f'; a; b] @ [s.sample; rand(hd terms)]) in
          let above = if a = f then own else family s y a
          and below = if b <> f' then family s y b
                      else discharge [own; rate] (on s FAMILY_SLOPE (map (over s y) [f; f'])) in
          let facts = [connected; own; above; below; tame s y nonzero cut f; rate] @ ratio in
          discharge [inside; count] (unpair(discharge facts general))
      | _ -> failwith "delineate"

  let fixed terms premises =
    let s = space(tl terms) and y,f = dest_abs(lhand(hd terms)) in
    match premises with
      [connected; inside; count; same] ->
        let general = on s POINT [over s y f; lhand(concl count); s.sample; rand(hd terms)] in
        discharge [inside; count] (unpair(discharge [connected; family s y f; everywhere s [y] same] general))
    | _ -> failwith "fixed"

  let count =
    let lemma = prove
     (`realcert_walls D C f n ==> !x:A. C x ==> realcert_count (f x) n`,SIMP_TAC[WALLS]) in
    fun terms premises -> unpair(BETA_RULE(SPEC (space terms).here (MATCH_MP lemma (hd premises))))

  (* A step whose own premises show that the term of its claim is steady. *)
  let carrying =
    let lemma tm = prove(tm,
      REWRITE_TAC[STEADY] THEN DISCH_TAC THEN REPEAT GEN_TAC THEN
      POP_ASSUM(MP_TAC o SPECL [`s:A`; `x:A`]) THEN
      MAP_EVERY ASM_CASES_TAC [`(C:A->bool) s`; `(C:A->bool) x`] THEN
      ASM_REWRITE_TAC[real_sgn] THEN REAL_ARITH_TAC) in
    let positive = lemma `realcert_steady C f ==> !s x:A. C s ==> &0 < f s ==> C x ==> &0 < f x`
    and zero = lemma `realcert_steady C f ==> !s x:A. C s ==> f s = &0 ==> C x ==> f x = &0`
    and negative = lemma `realcert_steady C f ==> !s x:A. C s ==> f s < &0 ==> C x ==> f x < &0` in
    fun steady terms premises ->
      let claim = rand(hd terms) and s = space(tl(tl terms)) and there,own = chop_list 2 premises in
      let sign,tm =
        if is_eq claim then zero,lhand claim
        else if lhand claim = `&0` then positive,rand claim else negative,lhand claim in
      let th = MATCH_MP sign (steady s (el 1 terms) tm own) in
      discharge there (unpair(BETA_RULE(SPECL [s.sample; s.here] th)))

  let steady s _ tm premises =
    MP (on s STEADY_NONZERO [mk_abs(s.point,lift s tm)])
       (end_itlist CONJ [hd premises; continuous s tm; everywhere s [] (last premises)])

  let on_wall s y root walls coprime =
    let f = body(lhand root) and n = rand(concl walls) in
    let q,a,b,ratio = lowest s y f coprime in
    let other = family s y q in
    discharge ([walls; below (rand root) n; other; family s y a;
                (if b = q then other else family s y b)] @ ratio)
              (on s SECTION (map (over s y) [f; q; a; b] @ [n; rand root]))

  let section s y tm premises = on_wall s y (lhand(rand tm)) (hd premises) (last premises)

  let order s y tm premises =
    match premises with
      [first; second; coprime] ->
        let i = rand(lhand tm) and j = rand(rand tm) in
        let n = rand(concl first) and m = rand(concl second) in
        discharge [first; below i n; second; below j m; on_wall s y (lhand tm) first coprime]
                  (on s KEEPS_ORDER [lhand(concl first); lhand(concl second); n; m; i; j])
    | _ -> failwith "order"

  let steps =
    ["rolle",rolle; "table",table; "counted",counted; "nullified",nullified; "band",band;
     "delineate",delineate; "fixed",fixed; "count",count; "steady",carrying steady;
     "section",carrying section; "order",carrying order]

  let () = restore()

end;;
