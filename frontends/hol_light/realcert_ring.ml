(* ========================================================================= *)
(* Polynomial identities, by normal forms.                                   *)
(*                                                                           *)
(* A term t has the form p if t = p, or d * t = p for an integer d. No       *)
(* fraction is ever reduced, and the caller keeps the forms of shared terms. *)
(* ========================================================================= *)

module Realcert_ring : sig

  type form

  (* Variables are ordered by their numbers. *)
  val of_variable : int -> term -> form
  val of_number : term -> form
  val of_negation : form -> form
  val of_sum : form -> form -> form
  val of_difference : form -> form -> form
  val of_product : form -> form -> form
  (* The divisor must be constant. *)
  val of_quotient : form -> form -> form
  val of_power : form -> term -> form
  (* k * a pow 2, without the form of the square. *)
  val of_weighted_square : form -> form -> form

  (* That the two terms are equal. *)
  val equal : form -> form -> thm
  (* &0 < &n, from &n. *)
  val positive : term -> thm

end = struct

  open Realcert_polynomials

  let restore = Realcert_rules.plain_syntax()

  let lemma tm = Realcert_rules.instance(Realcert_digits.standard(prove(tm,CONV_TAC REAL_RING)))
  let identity tm = let rule = lemma tm in fun terms -> rule terms []

  let add_tm = Realcert_digits.shared `(+):real->real->real`
  and mul_tm = Realcert_digits.shared `( * ):real->real->real`
  and of_num_tm = `real_of_num`
  and nat_add_tm = `(+):num->num->num`

  let binop op a b = mk_comb(mk_comb(op,a),b)
  let congruence op =
    let same = REFL op in fun a b -> MK_COMB(MK_COMB(same,a),b)
  let both_add = congruence add_tm and both_mul = congruence mul_tm
  let result th = rand(concl th)
  let after start (p,th) = p,TRANS start th

  let integer = Realcert_digits.of_num and digits = Realcert_digits.term_of
  let one_th = SYM(snd(Realcert_digits.of_literal `&1`))
  let minus_one = integer(minus_num num_1)
  let minus_one_th =
    let cancel = snd(Realcert_digits.add minus_one Realcert_digits.one) in
    MATCH_MP (REAL_ARITH `a + b = &0 /\ b = &1 ==> a = -- &1`) (CONJ cancel one_th)

  (* An identity, with integers in the place of the literals 1 and -1. *)
  let with_units tm =
    let th = SUBS [SYM one_th] (SUBS [SYM minus_one_th] (prove(tm,CONV_TAC REAL_RING))) in
    let rule = Realcert_rules.instance th in fun terms -> rule terms []

  type form = {subject: term; denominator: num; poly: poly; equation: thm}

  let whole f = f.denominator =/ num_1

  let form subject denominator start (poly,th) =
    {subject = subject; denominator = denominator; poly = poly;
     equation = TRANS start th}

  (* The equation d * t = p, even if d is 1. *)
  let scaled =
    let rule = with_units `&1 * a = a` in
    fun f -> if whole f then TRANS (rule [f.subject]) f.equation else f.equation

  let of_number tm = let n,th = Realcert_digits.of_literal tm in form tm num_1 th (of_integer n)

  let of_variable i x = form x num_1 (REFL x) (of_variable i x)

  (* The same form for another term, by an equation u = t. *)
  let through th f =
    let start =
      if whole f then th else both_mul (REFL(lhand(lhand(concl f.equation)))) th in
    {f with subject = lhand(concl th); equation = TRANS start f.equation}

  (* From t = p, the polynomial of k * t. *)
  let times k p th = after (both_mul (REFL(digits k)) th) (multiple k p)

  let of_negation =
    let plain = with_units `--a = -- &1 * a` and rule = with_units `d * --a = -- &1 * d * a` in
    fun a ->
      let start = if whole a then plain [a.subject] else rule [a.subject; digits(integer a.denominator)] in
      let subject = if whole a then lhand(concl start) else rand(lhand(concl start)) in
      form subject a.denominator start (times minus_one a.poly a.equation)

  let of_sum =
    let rule = lemma `m * d = l ==> n * e = l
                      ==> l * (a + b):real = m * (d * a) + n * (e * b)` in
    fun a b ->
      let subject = binop add_tm a.subject b.subject in
      if whole a && whole b
      then form subject num_1 (both_add a.equation b.equation) (sum a.poly b.poly)
      else
      let common = lcm_num a.denominator b.denominator in
      let part f =
        let factor = integer(common // f.denominator) and own = integer f.denominator in
        digits factor,digits own,snd(Realcert_digits.multiply factor own),times factor f.poly (scaled f) in
      let m,d,md,(p,p_th) = part a and n,e,ne,(q,q_th) = part b in
      let start = rule [a.subject; b.subject; d; e; result md; m; n] [md; ne] in
      form subject common (TRANS start (both_add p_th q_th)) (sum p q)

  let of_difference =
    let rule = identity `a - b:real = a + --b` in
    fun a b -> through (rule [a.subject; b.subject]) (of_sum a (of_negation b))

  (* That the constant polynomial is its integer. *)
  let as_integer p = let k = integer(value p) in k,SYM(snd(of_integer k))

  let product_of =
    let rule = with_units `a * a = &1 * a * a` in
    fun a b -> if a == b then after (rule [text a]) (square Realcert_digits.one a) else product a b

  let of_product =
    let rule = lemma `d * e = l ==> l * (a * b):real = (d * a) * (e * b)` in
    fun a b ->
      let start =
        if whole a && whole b then both_mul a.equation b.equation else
        let d = integer a.denominator and e = integer b.denominator in
        let _,de = Realcert_digits.multiply d e in
        TRANS (rule [a.subject; b.subject; digits d; digits e; result de] [de])
              (both_mul (scaled a) (scaled b)) in
      form (binop mul_tm a.subject b.subject) (a.denominator */ b.denominator)
           start (product_of a.poly b.poly)

  let nonzero_literal =
    let rule = Realcert_rules.instance
      (prove(`(n = 0 <=> F) ==> ~(&n = &0)`,REWRITE_TAC[REAL_OF_NUM_EQ]))
    and nat_eq = `(=):num->num->bool` and nat_zero = `0` in
    fun n -> rule [n] [NUM_EQ_CONV(binop nat_eq n nat_zero)]

  (* Of the integer of a positive number. *)
  let nonzero =
    let rule = lemma `a = d ==> ~(a = &0) ==> ~(d = &0)` in
    fun n ->
      let literal = mk_comb(of_num_tm,mk_numeral n) in
      let th = snd(Realcert_digits.of_literal literal) in
      rule [literal; result th] [th; nonzero_literal(rand literal)]

  let of_quotient =
    let invert = Realcert_rules.instance
      (REAL_FIELD `~(n = &0) ==> d * b = p ==> p * k = n ==> n * inv b = d * k`)
    and rule = Realcert_rules.instance (SPECL [`a:real`; `b:real`] real_div)
    and plain = with_units `a = &1 * a` in
    fun a b ->
      let p,p_th = as_integer b.poly and size = abs_num(value b.poly) and d = integer b.denominator in
      let k = if value b.poly </ num_0 then minus_one else Realcert_digits.one in
      let n,pk = Realcert_digits.multiply p k and dk,dk_th = Realcert_digits.multiply d k in
      let th = invert (b.subject::map digits [d; k; n; p]) [nonzero size; TRANS (scaled b) p_th; pk] in
      let inverse = rand(lhand(concl th)) in
      let start = if size =/ num_1 then TRANS (plain [inverse]) th else th in
      through (rule [a.subject; b.subject] [])
              (of_product a (form inverse size (TRANS start dk_th) (of_integer dk)))

  let of_power =
    let by tm tactic = Realcert_rules.instance (prove(tm,tactic)) in
    let first = `&1`
    and none = by `a pow 0 = &1` (REWRITE_TAC[real_pow])
    and once = by `(a:real) pow 1 = a` (REWRITE_TAC[REAL_POW_1])
    and twice = by `(a:real) pow 2 = a * a` (REWRITE_TAC[REAL_POW_2])
    and more = by `m + 1 = n ==> (a:real) pow n = a * a pow m`
                  (DISCH_THEN(SUBST1_TAC o SYM) THEN REWRITE_TAC[GSYM ADD1; real_pow]) in
    let rec power a exponent =
      let n = dest_numeral exponent in
      if n =/ num_0 then through (none [a.subject] []) (of_number first)
      else if n =/ num_1 then through (once [a.subject] []) a
      else if n =/ num_2 then through (twice [a.subject] []) (of_product a a) else
      let m = mk_numeral(n -/ num_1) in
      let sum = NUM_ADD_CONV(binop nat_add_tm m (mk_numeral num_1)) in
      through (more [a.subject; m; exponent] [sum]) (of_product a (power a m)) in
    power

  let of_weighted_square =
    let rule = identity `k * a pow 2 = k * a * a:real` in
    fun k a ->
      let start = rule [a.subject; k.subject] in
      if not(whole k && whole a && can value k.poly) then through start (of_product k (of_product a a)) else
      let weight,th = as_integer k.poly in
      form (lhand(concl start)) num_1
           (TRANS start (both_mul (TRANS k.equation th) (both_mul a.equation a.equation)))
           (square weight a.poly)

  let equal =
    let rule = lemma `~(d = &0) ==> d * (a - b) = &0 ==> a = b` in
    fun a b ->
      let differ () = failwith "realcert: an identity does not hold" in
      if whole a && whole b then
        if aconv (text a.poly) (text b.poly)
        then TRANS a.equation (SYM b.equation) else differ()
      else
        let gap = of_difference a b in
        if can value gap.poly && value gap.poly =/ num_0
        then rule [a.subject; b.subject; digits(integer gap.denominator)] [nonzero gap.denominator; gap.equation]
        else differ()

  let positive =
    let rule = Realcert_rules.instance
      (prove(`~(&n = &0) ==> &0 < &n`,REWRITE_TAC[REAL_LT_NZ])) in
    fun tm -> rule [rand tm] [nonzero_literal(rand tm)]

  let () = restore()

end;;
