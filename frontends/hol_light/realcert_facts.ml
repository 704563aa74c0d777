(* ========================================================================= *)
(* What the package knows of atoms: casts, quotients, integers and powers.   *)
(* ========================================================================= *)

module Realcert_facts : sig

  (* Proves `integer t` from the form of t, and from theorems of that kind. *)
  val integrality : thm list -> term -> thm

  (* What fixes the value of an atom, given those of its variables, if anything does. *)
  val definition : thm list -> term -> thm option

  (* That the cast of a natural number is not negative. *)
  val sign : term -> thm list

  (* What else may help, above all with powers. *)
  val laws : Realcert_match.rule list

end = struct

  let restore = Realcert_rules.plain_syntax()

  let rule name = assoc name Realcert_rules.all
  let integer_tm = `integer`

  (* The floor and the fractional part of Library/floor.ml, if that has been loaded. *)
  let library_floor () =
    mapfilter (fun ((names,_),th) -> if names = ["floor"; "frac"] then SPEC_ALL th else fail())
              !the_specifications

  let integrality =
    let power = prove
     (`!n. integer a ==> integer(a pow n)`,
      INDUCT_TAC THEN ASM_SIMP_TAC[real_pow; Realcert_rules.whole; rule "integer_mul"]) in
    let forms =
      Realcert_rules.whole::map SPEC_ALL [INTEGER_REAL_OF_INT; power] @
      map (fun name -> rule("integer_"^name))
          ["floor"; "add"; "sub"; "mul"; "neg"; "abs"; "min"; "max"; "if"] in
    let rec claim tm = if is_imp tm then claim(rand tm) else tm in
    let rec integral known tm =
      let goal = mk_comb(integer_tm,tm) in
      let rec discharge th =
        if is_imp(concl th) then discharge(MP th (integral known (rand(lhand(concl th))))) else th in
      try find (aconv goal o concl) known with Failure _ ->
      discharge(tryfind (fun th -> PART_MATCH claim th goal) (forms @ map CONJUNCT1 (library_floor()))) in
    integral

  let floor = REWRITE_RULE[] (INST [`realcert_floor a`,`x:real`] (rule "define_floor"))

  let definitions =
    let natural = prove
     (`if n = 0 then m DIV n = 0 else n * m DIV n <= m /\ m < n * m DIV n + n`,
      COND_CASES_TAC THEN ASM_REWRITE_TAC[DIV_ZERO; DIV_MUL_LE] THEN
      FIRST_ASSUM(STRIP_ASSUME_TAC o SPEC `m:num` o MATCH_MP DIVISION) THEN
      FIRST_X_ASSUM(fun th -> GEN_REWRITE_TAC LAND_CONV [th] THEN REWRITE_TAC[MULT_SYM; LT_ADD_LCANCEL] THEN
                              FIRST_ASSUM ACCEPT_TAC))
    and euclidean = prove
     (`if b = &0 then a div b = &0 else &0 <= a rem b /\ a rem b < abs b`,
      COND_CASES_TAC THEN ASM_SIMP_TAC[INT_DIV_0; INT_DIVISION])
    and integral = prove
     (`integer a <=> a = realcert_floor a`,
      REWRITE_TAC[rule "define_floor"; REAL_LE_REFL; REAL_LT_ADDR; REAL_LT_01]) in
    [`&(m DIV n)`,natural; `real_of_int(a div b)`,euclidean; `realcert_floor a`,CONJUNCT2 floor;
     `integer a`,integral]

  let definition known atom =
    let of_library th =
      let sum = rand(last(conjuncts(concl th))) in [lhand sum,CONJUNCT2 th; rand sum,CONJUNCT2 th]
    and instance (pattern,th) = INSTANTIATE (term_match [] pattern atom) th in
    try Some(if is_comb atom && rator atom = integer_tm then integrality known (rand atom) else fail())
    with Failure _ ->
    try Some(tryfind instance (definitions @ flat(map of_library (library_floor()))))
    with Failure _ -> None

  let sign atom = match atom with Comb(Const("real_of_num",_),n) -> [SPEC n REAL_POS] | _ -> []

  let laws =
    let by lemmas tm = prove(tm,SIMP_TAC lemmas)
    and at names th = SPECL (map (fun name -> mk_var(name,if name < "x" then `:num` else `:real`)) names) th in
    let successor = by [GSYM ADD1; real_pow] `n = m + 1 ==> x pow n = x * x pow m`
    and growing = prove
     (`&1 <= x /\ m < n ==> x * x pow m <= x pow n`,
      REWRITE_TAC[GSYM(CONJUNCT2 real_pow); GSYM LE_SUC_LT; REAL_POW_MONO])
    and shrinking = prove
     (`&0 <= x /\ x <= &1 /\ m < n ==> x pow n <= x * x pow m`,
      REWRITE_TAC[GSYM(CONJUNCT2 real_pow); GSYM LE_SUC_LT; REAL_POW_MONO_INV])
    and bernoulli =
      REWRITE_RULE[REAL_SUB_ADD2; REAL_SUB_LE] (SPECL [`x - &1`; `n:num`] REAL_POW_LBOUND)
    and even = prove
     (`EVEN n ==> &0 <= x pow n`,
      SIMP_TAC[EVEN_EXISTS; LEFT_IMP_EXISTS_THM; MULT_2; REAL_POW_ADD; REAL_LE_SQUARE]) in
    let from_zero th = REWRITE_RULE[real_pow; REAL_MUL_RID] (INST [`0`,`m:num`] th)
    and of_sizes th =
      REWRITE_RULE[REAL_ABS_POS; GSYM REAL_ABS_POW] (INST [`abs x`,`x:real`; `abs y`,`y:real`] th)
    and of_odd =
      SIMP_RULE[REAL_POW_ZERO] (INST [`&0`,`y:real`] (at ["n"; "x"; "y"] REAL_POW_LT2_ODD))
    and at_most_one = at ["n"; "x"] REAL_POW_1_LE and at_least_one = at ["n"; "x"] REAL_POW_LE_1
    and in_base = at ["n"; "x"; "y"] REAL_POW_LE2 in
    let each triggers = map (fun th -> Realcert_match.law(triggers,th))
    and of_multiple th = let law = SPEC_ALL th in Realcert_match.law([lhand(rand(concl law))],law) in
    each [`x pow n`]
     [at ["x"; "n"] REAL_POW_LE; at ["x"; "n"] REAL_POW_LT; at ["x"; "n"] REAL_POW_EQ_0;
      at_most_one; at_least_one; of_sizes at_most_one; of_sizes at_least_one;
      by [real_pow] `n = 0 ==> x pow n = &1`; by [REAL_POW_1] `n = 1 ==> x pow n = x`;
      from_zero growing; from_zero shrinking; bernoulli; even; of_odd] @
    each [`x pow m`; `x pow n`]
     [at ["m"; "n"; "x"] REAL_POW_MONO; at ["m"; "n"; "x"] REAL_POW_MONO_INV; successor; growing; shrinking] @
    each [`x pow n`; `y pow n`]
     [in_base; of_sizes in_base; at ["n"; "x"; "y"] REAL_POW_LT2; at ["n"; "x"; "y"] REAL_POW_LT2_ODD;
      by [REAL_POW_MUL] `y = x * x ==> y pow n = x pow n * x pow n`] @
    each [`x pow n`; `y pow n`; `z pow n`] [by [REAL_POW_MUL] `z = x * y ==> z pow n = x pow n * y pow n`] @
    each [`x pow (n - m)`] [by [GSYM REAL_POW_ADD; SUB_ADD] `m <= n ==> x pow (n - m) * x pow m = x pow n`] @
    map of_multiple (CONJUNCTS DIV_MULT_ADD @ CONJUNCTS INT_DIV_MUL_ADD) @
    each [`num_of_int a`] [SPEC `a:int` INT_OF_NUM_OF_INT] @
    each [`FACT n`] [at ["n"] FACT_LT]

  let () = restore()

end;;
