(* ========================================================================= *)
(* Polynomial identities, by normal forms over the integers.                 *)
(*                                                                           *)
(* A polynomial is an integer, or c + x * p where c has only variables below *)
(* x, and p is not zero and has none above it. A term t has the form p if    *)
(* t = p, or &d * t = p. No fraction is ever reduced, and the caller keeps   *)
(* the forms of shared subterms.                                             *)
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

  (* That the two terms are equal. *)
  val equal : form -> form -> thm
  (* &0 < &n, from &n. *)
  val positive : term -> thm

end = struct

  let restore = Realcert_rules.plain_syntax()

  let lemma tm =
    Realcert_rules.instance (prove(tm,
       REWRITE_TAC[GSYM REAL_OF_NUM_EQ; GSYM REAL_OF_NUM_ADD;
                   GSYM REAL_OF_NUM_MUL] THEN CONV_TAC REAL_RING))
  let identity tm = let rule = lemma tm in fun terms -> rule terms []

  let add_tm = `(+):real->real->real`
  and mul_tm = `( * ):real->real->real`
  and neg_tm = `(--):real->real`
  and of_num_tm = `real_of_num`
  and nat_add_tm = `(+):num->num->num`
  and nat_mul_tm = `( * ):num->num->num`

  let binop op a b = mk_comb(mk_comb(op,a),b)
  let congruence op =
    let same = REFL op in fun a b -> MK_COMB(MK_COMB(same,a),b)
  let both_add = congruence add_tm and both_mul = congruence mul_tm
  let result th = rand(concl th)

  (* ----------------------------------------------------------------------- *)
  (* Integers: &n, or --(&n) with n > 0.                                     *)
  (* ----------------------------------------------------------------------- *)

  let is_negative tm = rator tm <> of_num_tm
  let magnitude tm = if is_negative tm then rand(rand tm) else rand tm

  let add_integers =
    let plus = lemma `m + n = p ==> &m + &n = &p`
    and minus = lemma `m + n = p ==> -- &m + -- &n = -- &p`
    and up = lemma `m + n = p ==> -- &m + &p = &n`
    and down = lemma `m + n = p ==> &m + -- &p = -- &n`
    and swap = identity `a + b:real = b + a` in
    let by rule m n =
      let sum = NUM_ADD_CONV(binop nat_add_tm m n) in
      rule [m; n; result sum] [sum] in
    let rec add a b =
      let m = magnitude a and n = magnitude b in
      if is_negative a = is_negative b
      then by (if is_negative a then minus else plus) m n else
      let gap = dest_numeral n -/ dest_numeral m in
      if gap >/ num_0 || (gap =/ num_0 && is_negative a)
      then by (if is_negative a then up else down) m (mk_numeral gap)
      else TRANS (swap [a; b]) (add b a) in
    add

  (* Neither is zero. *)
  let multiply_integers =
    let plus = lemma `m * n = p ==> &m * &n = &p`
    and left = lemma `m * n = p ==> -- &m * &n = -- &p`
    and right = lemma `m * n = p ==> &m * -- &n = -- &p`
    and minus = lemma `m * n = p ==> -- &m * -- &n = &p` in
    fun a b ->
      let m = magnitude a and n = magnitude b in
      let product = NUM_MULT_CONV(binop nat_mul_tm m n) in
      let rule =
        if is_negative a then (if is_negative b then minus else left)
        else if is_negative b then right else plus in
      rule [m; n; result product] [product]

  (* ----------------------------------------------------------------------- *)
  (* Each operation returns a polynomial, and the theorem that it is the     *)
  (* result.                                                                 *)
  (* ----------------------------------------------------------------------- *)

  type poly = Integer of term | Horner of term * int * term * poly * poly

  let term_of p = match p with Integer tm -> tm | Horner(tm,_,_,_,_) -> tm
  let rank p = match p with Integer _ -> -1 | Horner(_,i,_,_,_) -> i
  let zero = Integer `&0` and one = Integer `&1`
  let is n p =
    match p with Integer tm -> compare tm (term_of n) = 0 | _ -> false

  let add_lzero = identity `&0 + a = a`
  and add_rzero = identity `a + &0 = a`
  and mul_lzero = identity `&0 * a = &0`
  and mul_rzero = identity `a * &0 = &0`
  and mul_lone = identity `&1 * a = a`
  and mul_rone = identity `a * &1 = a`
  and no_tail = identity `c + x * &0 = c`
  and add_both = identity `(c + x * p) + (d + x * q):real = (c + d) + x * (p + q)`
  and add_left = identity `(c + x * p) + q:real = (c + q) + x * p`
  and add_right = identity `p + (d + x * q):real = (p + d) + x * q`
  and mul_left = identity `(c + x * p) * q:real = c * q + x * p * q`
  and mul_right = identity `p * (d + x * q):real = p * d + x * p * q`
  and mul_both = identity `(c + x * p) * q:real = c * q + (&0 + x * p * q)`

  (* From a theorem t = c + x * p, and the values of c and p. *)
  let horner start i x (c,c_th) (p,p_th) =
    let th = TRANS start (both_add c_th (both_mul (REFL x) p_th)) in
    if is zero p then c,TRANS th (no_tail [term_of c; x])
    else Horner(result th,i,x,c,p),th

  let unchanged p = p,REFL(term_of p)

  let rec add a b =
    if is zero a then b,add_lzero [term_of b]
    else if is zero b then a,add_rzero [term_of a] else
    match a,b with
      Integer m,Integer n -> let th = add_integers m n in Integer(result th),th
    | Horner(_,i,x,c,p),Horner(_,j,_,d,q) when i = j ->
        horner (add_both [term_of c; term_of d; term_of p; term_of q; x])
               i x (add c d) (add p q)
    | Horner(_,i,x,c,p),_ when i > rank b ->
        horner (add_left [term_of c; term_of p; term_of b; x])
               i x (add c b) (unchanged p)
    | _,Horner(_,j,x,d,q) ->
        horner (add_right [term_of d; term_of a; term_of q; x])
               j x (add a d) (unchanged q)
    | _ -> failwith "Realcert_ring.add"

  let rec mul a b =
    if is zero a then a,mul_lzero [term_of b]
    else if is zero b then b,mul_rzero [term_of a]
    else if is one a then b,mul_lone [term_of b]
    else if is one b then a,mul_rone [term_of a] else
    match a,b with
      Integer m,Integer n ->
        let th = multiply_integers m n in Integer(result th),th
    | Horner(_,i,x,c,p),_ when i > rank b || (i = rank b && is zero c) ->
        horner (mul_left [term_of c; term_of p; term_of b; x])
               i x (mul c b) (mul p b)
    | _,Horner(_,j,x,d,q) when j > rank a || is zero d ->
        horner (mul_right [term_of d; term_of a; term_of q; x])
               j x (mul a d) (mul a q)
    | Horner(_,i,x,c,p),_ ->
        let low,low_th = mul c b and high,high_th = mul p b in
        let shifted = both_add (REFL(term_of zero)) (both_mul (REFL x) high_th) in
        let sum,sum_th = add low (Horner(result shifted,i,x,zero,high)) in
        sum,TRANS (mul_both [term_of c; term_of p; term_of b; x])
                  (TRANS (both_add low_th shifted) sum_th)
    | _ -> failwith "Realcert_ring.mul"

  (* With about half the multiplications of a product. *)
  let rec square =
    let expand = identity `(c + x * p) * (c + x * p):real =
                           c * c + x * ((c + c) * p + (&0 + x * p * p))` in
    fun a ->
      match a with
        Horner(_,i,x,c,p) when not(is zero c) ->
          let twice,twice_th = add c c and high,high_th = square p in
          let cross,cross_th = mul twice p
          and shifted = both_add (REFL(term_of zero)) (both_mul (REFL x) high_th) in
          let sum,sum_th = add cross (Horner(result shifted,i,x,zero,high)) in
          let cross_th = TRANS (both_mul twice_th (REFL(term_of p))) cross_th in
          horner (expand [term_of c; term_of p; x]) i x (square c)
                 (sum,TRANS (both_add cross_th shifted) sum_th)
      | _ -> mul a a

  let rec negate =
    let zero_rule = identity `-- &0 = &0` []
    and twice = identity `--(--a):real = a`
    and inside = identity `--(c + x * p):real = --c + x * --p` in
    fun a ->
      match a with
        Horner(_,i,x,c,p) ->
          horner (inside [term_of c; term_of p; x]) i x (negate c) (negate p)
      | Integer n when is zero a -> a,zero_rule
      | Integer n when is_negative n -> Integer(rand n),twice [rand n]
      | Integer n -> unchanged(Integer(mk_comb(neg_tm,n)))

  (* ----------------------------------------------------------------------- *)
  (* The forms of terms.                                                     *)
  (* ----------------------------------------------------------------------- *)

  type form = {subject: term; denominator: num; poly: poly; equation: thm}

  let whole f = f.denominator =/ num_1
  let numeral n = mk_comb(of_num_tm,mk_numeral n)

  (* The equation &d * t = p, even if d is 1. *)
  let scaled f =
    if whole f then TRANS (mul_lone [f.subject]) f.equation else f.equation

  let form subject denominator start (poly,th) =
    {subject = subject; denominator = denominator; poly = poly;
     equation = TRANS start th}

  let of_number tm = form tm num_1 (REFL tm) (unchanged(Integer tm))

  let of_variable =
    let expand = identity `x = &0 + x * &1` in
    fun i x ->
      let th = expand [x] in
      form x num_1 th (unchanged(Horner(result th,i,x,zero,one)))

  (* The same form for another term, by an equation u = t. *)
  let through th f =
    let start =
      if whole f then th else both_mul (REFL(lhand(lhand(concl f.equation)))) th in
    {f with subject = lhand(concl th); equation = TRANS start f.equation}

  let of_negation =
    let rule = identity `d * --a:real = --(d * a)` in
    fun a ->
      let inner = AP_TERM neg_tm a.equation in
      form (mk_comb(neg_tm,a.subject)) a.denominator
        (if whole a then inner
         else TRANS (rule [a.subject; numeral a.denominator]) inner)
        (negate a.poly)

  let of_sum =
    let rule = lemma `m * d = l ==> n * e = l
                      ==> l * (a + b):real = m * (d * a) + n * (e * b)` in
    fun a b ->
      let subject = binop add_tm a.subject b.subject in
      if whole a && whole b
      then form subject num_1 (both_add a.equation b.equation) (add a.poly b.poly)
      else
      let common = lcm_num a.denominator b.denominator in
      let part f =
        let factor = numeral(common // f.denominator)
        and own = numeral f.denominator in
        let p,th = mul (Integer factor) f.poly in
        factor,own,snd(mul (Integer factor) (Integer own)),
        p,TRANS (both_mul (REFL factor) (scaled f)) th in
      let m,d,md,p,p_th = part a and n,e,ne,q,q_th = part b in
      let start = rule [a.subject; b.subject; d; e; result md; m; n] [md; ne] in
      form subject common (TRANS start (both_add p_th q_th)) (add p q)

  let of_difference =
    let rule = identity `a - b:real = a + --b` in
    fun a b -> through (rule [a.subject; b.subject]) (of_sum a (of_negation b))

  let of_product =
    let rule = lemma `d * e = l ==> l * (a * b):real = (d * a) * (e * b)` in
    fun a b ->
      let start =
        if whole a && whole b then both_mul a.equation b.equation else
        let d = numeral a.denominator and e = numeral b.denominator in
        let _,de = mul (Integer d) (Integer e) in
        TRANS (rule [a.subject; b.subject; d; e; result de] [de])
              (both_mul (scaled a) (scaled b)) in
      form (binop mul_tm a.subject b.subject) (a.denominator */ b.denominator)
           start (if a == b then square a.poly else mul a.poly b.poly)

  let nonzero =
    let rule = lemma `(n = 0 <=> F) ==> ~(&n = &0)`
    and nat_eq = `(=):num->num->bool` and nat_zero = `0` in
    fun n -> rule [n] [NUM_EQ_CONV(binop nat_eq n nat_zero)]

  let of_quotient =
    let field tm = Realcert_rules.instance (REAL_FIELD tm) in
    let plus = field `~(&n = &0) ==> d * b = &n ==> &n * inv b = d`
    and minus = field `~(&n = &0) ==> d * b = -- &n ==> &n * inv b = --d`
    and rule = Realcert_rules.instance (SPECL [`a:real`; `b:real`] real_div) in
    fun a b ->
      if rank b.poly >= 0 then failwith "realcert: a divisor is not constant" else
      let n = magnitude(term_of b.poly) in
      let th = (if is_negative(term_of b.poly) then minus else plus)
                 [b.subject; numeral b.denominator; n] [nonzero n; scaled b] in
      let inverse = rand(lhand(concl th)) in
      let start = if dest_numeral n =/ num_1 then SYM(mul_lone [inverse])
                  else REFL(lhand(concl th)) in
      through (rule [a.subject; b.subject] [])
        (of_product a (form inverse (dest_numeral n) start (Integer(result th),th)))

  let of_power =
    let by tm tactic = Realcert_rules.instance (prove(tm,tactic)) in
    let none = by `a pow 0 = &1` (REWRITE_TAC[real_pow])
    and once = by `(a:real) pow 1 = a` (REWRITE_TAC[REAL_POW_1])
    and twice = by `(a:real) pow 2 = a * a` (REWRITE_TAC[REAL_POW_2])
    and more = by `m + 1 = n ==> (a:real) pow n = a * a pow m`
                  (DISCH_THEN(SUBST1_TAC o SYM) THEN REWRITE_TAC[GSYM ADD1; real_pow]) in
    let rec power a exponent =
      let n = dest_numeral exponent in
      if n =/ num_0 then through (none [a.subject] []) (of_number(term_of one))
      else if n =/ num_1 then through (once [a.subject] []) a
      else if n =/ num_2 then through (twice [a.subject] []) (of_product a a) else
      let m = mk_numeral(n -/ num_1) in
      let sum = NUM_ADD_CONV(binop nat_add_tm m (mk_numeral num_1)) in
      through (more [a.subject; m; exponent] [sum]) (of_product a (power a m)) in
    power

  let equal =
    let rule = lemma `~(d = &0) ==> d * (a - b) = &0 ==> a = b` in
    fun a b ->
      let differ () = failwith "realcert: an identity does not hold" in
      if whole a && whole b then
        if aconv (term_of a.poly) (term_of b.poly)
        then TRANS a.equation (SYM b.equation) else differ()
      else
        let gap = of_difference a b in
        let d = numeral gap.denominator in
        if is zero gap.poly
        then rule [a.subject; b.subject; d] [nonzero(rand d); gap.equation]
        else differ()

  let positive =
    let rule = Realcert_rules.instance
      (prove(`~(&n = &0) ==> &0 < &n`,REWRITE_TAC[REAL_LT_NZ])) in
    fun tm -> rule [rand tm] [nonzero(rand tm)]

  let () = restore()

end;;
