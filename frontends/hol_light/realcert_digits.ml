(* ========================================================================= *)
(* Integer arithmetic in base 64, by tables.                                 *)
(*                                                                           *)
(* An integer is &0, or a digit applied to the rest. Digits are constants    *)
(* from -32 to 31, so each integer has one form, and signs need no cases.    *)
(* The entries of the tables are proved when they are first needed.          *)
(* ========================================================================= *)

module Realcert_digits : sig

  type integer

  val zero : integer
  val one : integer
  val is_zero : integer -> bool
  val is_one : integer -> bool
  val term_of : integer -> term
  val of_num : num -> integer
  val value : integer -> num

  (* Each of these gives an integer, and the theorem that it is the result. A literal is &n. *)
  val of_literal : term -> integer * thm
  val add : integer -> integer -> integer * thm
  val multiply : integer -> integer -> integer * thm

  (* Frees the products that are remembered. *)
  val forget : unit -> unit

  (* The kernel compares physically equal terms at once. These make the constants and variables of
     all lemmas so. *)
  val shared : term -> term
  val standard : thm -> thm

end = struct

  let restore = Realcert_rules.plain_syntax()

  let shared =
    let leaves = Hashtbl.create 100 in
    let rec shared tm =
      if is_comb tm then mk_comb(shared(rator tm),shared(rand tm))
      else if Hashtbl.mem leaves tm then Hashtbl.find leaves tm
      else (Hashtbl.add leaves tm tm; tm) in
    shared

  let standard th = EQ_MP (REFL(shared(concl th))) th

  let table size compute =
    let entries = Array.make size None in
    fun i ->
      match entries.(i) with
        Some entry -> entry
      | None -> let entry = compute i in entries.(i) <- Some entry; entry

  (* ----------------------------------------------------------------------- *)
  (* Digits, and sums with a carry.                                          *)
  (* ----------------------------------------------------------------------- *)

  let DIGIT = new_definition `realcert_digit d x = d + &64 * x`
  let UP = new_definition `realcert_up x y = x + y + &1`
  let DOWN = new_definition `realcert_down x y = x + y - &1`

  let lemma tm = standard(prove(tm,REWRITE_TAC[DIGIT; UP; DOWN] THEN REAL_ARITH_TAC))

  let x_tm = shared `x:real` and y_tm = shared `y:real` and zero_tm = shared `&0`
  and d_tm = shared `d:real` and e_tm = shared `e:real`
  and add_tm = shared `(+):real->real->real` and mul_tm = shared `( * ):real->real->real`

  let literal n = term_of_rat(Num.num_of_int n)
  let result th = match concl th with Comb(_,tm) -> tm | _ -> failwith "result"
  let both op = let same = REFL op in fun a b -> MK_COMB(MK_COMB(same,a),b)
  let both_add = both add_tm and both_mul = both mul_tm

  (* Digit d has the place d + 32. The library may be loaded twice. *)
  let digit_definitions = Array.init 64 (fun place ->
    let name = "realcert_digit"^string_of_int place in
    let is_own th = is_const(lhand(concl th)) && name_of(lhand(concl th)) = name in
    try find is_own (definitions()) with Failure _ ->
    new_basic_definition(mk_eq(mk_var(name,`:real->real`),
                               mk_comb(`realcert_digit`,literal(place - 32)))))

  let digit_tms = Array.map (shared o lhand o concl) digit_definitions
  let same_digit = Array.map REFL digit_tms
  let unfold d th = MK_COMB(digit_definitions.(d + 32),th)

  (* The last number is the value, or for a long integer one that no other has. *)
  type integer = Zero | Digit of term * int * integer * int

  let zero = Zero
  let term_of n = match n with Zero -> zero_tm | Digit(tm,_,_,_) -> tm
  let key n = match n with Zero -> 0 | Digit(_,_,_,k) -> k
  let rest n = match n with Zero -> Zero | Digit(_,_,r,_) -> r
  let is_zero n = n == Zero
  let is_one n = key n = 1

  let node =
    let long = 1 lsl 54 and last_key = ref(1 lsl 61) in
    fun tm d r ->
      let k = key r in
      Digit(tm,d,r,if k < long && k > -long then d + 64 * k else (incr last_key; !last_key))

  let cons d r =
    if d = 0 && r == Zero then Zero else node (mk_comb(digit_tms.(d + 32),term_of r)) d r

  let single = let all = Array.init 64 (fun place -> cons (place - 32) Zero) in fun d -> all.(d + 32)
  let one = single 1

  let rec of_num n =
    if n =/ num_0 then Zero else
    let base = Num.num_of_int 64 in
    let d = (Num.int_of_num(mod_num n base) + 96) mod 64 - 32 in
    cons d (of_num((n -/ Num.num_of_int d) // base))

  let rec value n =
    match n with Zero -> num_0 | Digit(_,d,r,_) -> Num.num_of_int d +/ Num.num_of_int 64 */ value r

  let no_digit = standard(TRANS (unfold 0 (REFL zero_tm)) (lemma `realcert_digit (&0) (&0) = &0`))

  (* From t = u, for the term u of r: the digit applied to t is the integer that starts so. *)
  let prefix d (r,th) =
    let whole = MK_COMB(same_digit.(d + 32),th) in
    if d = 0 && r == Zero then Zero,TRANS whole no_digit else node (result whole) d r,whole

  let carry_tms = Array.map shared [|`realcert_down`; add_tm; `realcert_up`|]

  (* What a sum t of digits and a carry leaves, and carries on. *)
  let split t = let d = (t + 96) mod 64 - 32 in d,(t - d) / 64

  (* For a carry c and digits a and b: c (a x) (b y) = d (k x y). The digit 32 stands for &0. *)
  let column =
    let merge = Array.map lemma
     [|`realcert_down (realcert_digit d x) (realcert_digit e y) = realcert_digit ((d + e) + -- &1) (x + y)`;
       `realcert_digit d x + realcert_digit e y = realcert_digit ((d + e) + &0) (x + y)`;
       `realcert_up (realcert_digit d x) (realcert_digit e y) = realcert_digit ((d + e) + &1) (x + y)`|]
    and pass_on = Array.map lemma
     [|`realcert_digit (d + -- &64) (x + y) = realcert_digit d (realcert_down x y)`;
       `realcert_digit (d + &0) (x + y) = realcert_digit d (x + y)`;
       `realcert_digit (d + &64) (x + y) = realcert_digit d (realcert_up x y)`|]
    and same_x = REFL x_tm and same_y = REFL y_tm
    and within = let head = REFL `realcert_digit` and tail = REFL `x + y:real` in
                 fun th -> MK_COMB(MK_COMB(head,th),tail) in
    let sum a b = REAL_INT_ADD_CONV(mk_binop add_tm (literal a) (literal b)) in
    let digits = table 4096 (fun i -> sum (i / 64 - 32) (i mod 64 - 32))
    and carried = table 384 (fun i ->
      let t = i / 3 - 64 and c = i mod 3 - 1 in
      let d,k = split(t + c) in
      let th = INST [literal d,d_tm] pass_on.(k + 1) in
      TRANS (within(TRANS (sum t c) (SYM(sum d (64 * k)))))
            (TRANS th (SYM(unfold d (REFL(rand(result th))))))) in
    let plain d = if d = 32 then 0 else d in
    let rec entry c a b =
      if a = 32 || b = 32 then
        let ended d v = if d = 32 then SYM no_digit,[zero_tm,v]
                        else REFL(mk_comb(digit_tms.(d + 32),v)),[] in
        let left,xs = ended a x_tm and right,ys = ended b y_tm in
        TRANS (both carry_tms.(c + 1) left right) (INST (xs @ ys) (entry c (plain a) (plain b)))
      else
        let start = both carry_tms.(c + 1) (unfold a same_x) (unfold b same_y)
        and total = digits(64 * (a + 32) + b + 32) and finish = carried(3 * (a + b + 64) + c + 1) in
        let da,db = dest_binop add_tm (lhand(concl total)) in
        let carry = REFL(rand(lhand(lhand(concl finish)))) in
        TRANS (TRANS start (INST [da,d_tm; db,e_tm] merge.(c + 1)))
              (TRANS (within(both_add total carry)) finish) in
    let restate c a b =
      let operand d v = if d = 32 then zero_tm,zero_tm else mk_comb(digit_tms.(d + 32),v),v in
      let left,x = operand a x_tm and right,y = operand b y_tm
      and d,k = split(plain a + plain b + c) in
      let apply c u v = mk_comb(mk_comb(carry_tms.(c + 1),u),v) in
      let th = TRANS (REFL(apply c left right)) (entry c a b) in
      d,k,TRANS th (REFL(mk_comb(digit_tms.(d + 32),apply k x y))) in
    table (3 * 65 * 65) (fun i -> restate (i / 4225 - 1) (i / 65 mod 65 - 32) (i mod 65 - 32))

  let add_lzero = lemma `&0 + y = y` and add_rzero = lemma `x + &0 = x`

  (* The same where x, or y, is &0 and nothing is carried on. *)
  let closing v rule = table (3 * 65 * 65) (fun i ->
    let d,_,th = column i in TRANS (INST [zero_tm,v] th) (MK_COMB(same_digit.(d + 32),rule)))
  let closing_x = closing x_tm add_lzero and closing_y = closing y_tm add_rzero

  let last_columns = Array.make (3 * 65 * 65) None

  let rec add_with c m n =
    if c = 0 && m == Zero then n,INST [term_of n,y_tm] add_lzero
    else if c = 0 && n == Zero then m,INST [term_of m,x_tm] add_rzero else
    let a = match m with Zero -> 32 | Digit(_,d,_,_) -> d
    and b = match n with Zero -> 32 | Digit(_,d,_,_) -> d
    and x = rest m and y = rest n in
    let i = 4225 * c + 65 * a + b + 6337 in
    let d,k,entry = column i in
    if x == Zero && y == Zero then
      match last_columns.(i) with
        Some known -> known
      | None -> let sum = carry_on d k entry x y in last_columns.(i) <- Some sum; sum
    else if k = 0 && x == Zero then
      let th = INST [term_of y,y_tm] (closing_x i) in node (result th) d y,th
    else if k = 0 && y == Zero then
      let th = INST [term_of x,x_tm] (closing_y i) in node (result th) d x,th
    else carry_on d k entry x y

  and carry_on d k entry x y =
    let sum,th = prefix d (add_with k x y) in
    sum,TRANS (INST [term_of x,x_tm; term_of y,y_tm] entry) th

  let add m n = add_with 0 m n

  (* From t = u + v, for the terms of m and n. *)
  let added th m n = let sum,total = add m n in sum,TRANS th total

  (* ----------------------------------------------------------------------- *)
  (* From HOL Light's binary numerals, six bits at a time.                   *)
  (* ----------------------------------------------------------------------- *)

  let of_num_tm = `real_of_num` and n_tm = `n:num` and no_bits = rand `0` and bit1_tm = `BIT1`

  let BITS = prove
   (subst [no_bits,`m:num`] `&m = &0 /\ &(BIT0 n) = &n + &n /\ &(BIT1 n) = realcert_up (&n) (&n)`,
    REWRITE_TAC[UP; REAL_OF_NUM_ADD; REAL_OF_NUM_EQ] THEN REPEAT CONJ_TAC THEN
    GEN_REWRITE_TAC (TRY_CONV o LAND_CONV) [BIT0; BIT1] THENL [REWRITE_TAC[NUMERAL]; REFL_TAC; ARITH_TAC])

  let NO_BITS,(EVEN_BIT,ODD_BIT) = (I F_F CONJ_PAIR) (CONJ_PAIR BITS)

  let rec doubling bits =
    if bits = no_bits then Zero,NO_BITS else
    let half,th = doubling(rand bits) and c = if rator bits = bit1_tm then 1 else 0 in
    let whole,total = add_with c half half in
    whole,TRANS (INST [rand bits,n_tm] (if c = 1 then ODD_BIT else EVEN_BIT))
                (TRANS (both carry_tms.(c + 1) th th) total)

  (* The lowest six bits of v, over any others. *)
  let low_bits =
    let by_bits tm = prove(tm,REWRITE_TAC[EVEN_BIT; ODD_BIT; NO_BITS; UP; DIGIT] THEN CONV_TAC REAL_RING) in
    let none = by_bits(subst [no_bits,`m:num`] `&k = &m + &1 * &k`)
    and steps = Array.map (MATCH_MP o by_bits)
     [|`&m = &n + w * &k ==> &(BIT0 m) = &(BIT0 n) + (&2 * w) * &k`;
       `&m = &n + w * &k ==> &(BIT1 m) = &(BIT1 n) + (&2 * w) * &k`|]
    and shift = SYM(TRANS (unfold 0 (REFL `&k`))
      (by_bits `realcert_digit (&0) (&k) = (&2 * &2 * &2 * &2 * &2 * &2 * &1) * &k`))
    and k_tm = `k:num` in
    table 64 (fun v ->
      let split = itlist (fun i -> steps.((v lsr i) land 1)) (0--5) none in
      let low,th = doubling(rand(lhand(result split))) in
      low,standard(INST [n_tm,k_tm] (TRANS split (both_add th shift))))

  let of_bits =
    let rec take count bits v =
      if count = 6 || not(is_comb bits) then count,v,bits
      else take (count + 1) (rand bits) (if rator bits = bit1_tm then v + (1 lsl count) else v) in
    let short = table 32 (fun v -> doubling(rand(mk_small_numeral v))) in
    let rec of_bits bits =
      let count,v,higher = take 0 bits 0 in
      if count < 6 then short v else
      let low,split = low_bits v and high,th = prefix 0 (of_bits higher) in
      added (TRANS (INST [higher,n_tm] split) (both_add (REFL(term_of low)) th)) low high in
    of_bits

  let of_literal =
    let untagged = prove(`&(NUMERAL n) = &n`,REWRITE_TAC[NUMERAL]) in
    fun tm ->
      let bits = rand(rand tm) in
      let n,th = of_bits bits in n,TRANS (INST [bits,n_tm] untagged) th

  (* ----------------------------------------------------------------------- *)
  (* Products.                                                               *)
  (* ----------------------------------------------------------------------- *)

  (* That an integer of at most two digits is its literal. *)
  let as_literal =
    let ends = lemma `realcert_digit d (&0) = d`
    and joined = lemma `realcert_digit d e = d + &64 * e` in
    let single d = TRANS (unfold d (REFL zero_tm)) (INST [literal d,d_tm] ends) in
    let shifted = table 65 (fun i -> REAL_INT_MUL_CONV(mk_binop mul_tm (literal 64) (literal(i - 32))))
    and singles = table 64 (fun place -> single(place - 32)) in
    fun n ->
      match n with
        Digit(_,d,Digit(_,e,_,_),_) ->
          let th = TRANS (unfold d (singles(e + 32))) (INST [literal d,d_tm; literal e,e_tm] joined) in
          CONV_RULE (RAND_CONV REAL_INT_ADD_CONV) (TRANS th (both_add (REFL(literal d)) (shifted(e + 32))))
      | Digit(_,d,_,_) -> singles(d + 32)
      | Zero -> REFL zero_tm

  let of_digits = table 4096 (fun i ->
    let a = single(i / 64 - 32) and b = single(i mod 64 - 32) in
    let product = of_num(Num.num_of_int(key a * key b)) in
    let th = CONV_RULE (RAND_CONV REAL_INT_MUL_CONV) (both_mul (as_literal a) (as_literal b)) in
    product,TRANS th (SYM(as_literal product)))

  (* For a digit a: a x * y = a &0 * y + 0 (x * y). *)
  let row =
    let general = lemma
     `realcert_digit d x * y = realcert_digit d (&0) * y + realcert_digit (&0) (x * y)` in
    table 64 (fun place ->
      let a = place - 32 and same_y = REFL y_tm in
      let start = both_mul (unfold a (REFL x_tm)) same_y
      and low = if a = 0 then TRANS (SYM no_digit) (unfold 0 (REFL zero_tm)) else unfold a (REFL zero_tm) in
      let finish = both_add (both_mul low same_y) (unfold 0 (REFL(mk_binop mul_tm x_tm y_tm))) in
      standard(TRANS start (TRANS (INST [literal a,d_tm] general) (SYM finish))))

  (* For digits a and b, whose product is d h: a x * b &0 = d (h + x * b &0). *)
  let scaling = table 4096 (fun i ->
    let product,th = of_digits i and b = term_of(single(i mod 64 - 32)) in
    let start = INST [b,y_tm] (row(i / 64)) in
    let shifted = rand(result start) in
    let d,_,first = column(65 * (match product with Zero -> 32 | Digit(_,d,_,_) -> d) + 6337) in
    d,rest product,
    TRANS (TRANS start (both_add th (REFL shifted)))
          (INST [term_of(rest product),x_tm; rand shifted,y_tm] first))

  (* By an integer of one digit, b. *)
  let rec scale m b =
    match m with
      Digit(_,a,Zero,_) -> of_digits(64 * a + b + 2080)
    | Digit(_,a,x,_) ->
        let d,carry,entry = scaling(64 * a + b + 2080) and high,high_th = scale x b in
        let whole,th = prefix d (added (both_add (REFL(term_of carry)) high_th) carry high) in
        whole,TRANS (INST [term_of x,x_tm] entry) th
    | Zero -> failwith "Realcert_digits.scale"

  let mul_lzero = lemma `&0 * y = &0` and commuted = lemma `x * y:real = y * x`
  let mul_lone = standard(SUBS [snd(of_literal `&1`)] (lemma `&1 * y = y`))

  let products = Hashtbl.create 4096
  let forget () = Hashtbl.reset products

  (* Keeping more costs the collector more than it saves. *)
  let remembered compute m n =
    let pair = key m,key n in
    try Hashtbl.find products pair with Not_found ->
    let product = compute m n in
    if Hashtbl.length products > 50000 then forget();
    Hashtbl.add products pair product; product

  let swapped compute m n =
    let product,th = compute n m in
    product,TRANS (INST [term_of m,x_tm; term_of n,y_tm] commuted) th

  let by_digit m n = scale m (key n)

  (* A row for each digit of m. *)
  let rec by_rows m n =
    match m,n with
      Zero,_ -> Zero,INST [term_of n,y_tm] mul_lzero
    | Digit(_,1,Zero,_),_ -> n,INST [term_of n,y_tm] mul_lone
    | Digit(_,a,Zero,_),Digit(_,b,Zero,_) -> of_digits(64 * a + b + 2080)
    | Digit(_,_,Zero,_),_ -> remembered (swapped by_digit) m n
    | Digit(_,a,x,_),_ ->
        let low,low_th = by_rows (single a) n and high,high_th = prefix 0 (by_rows x n) in
        added (TRANS (INST [term_of x,x_tm; term_of n,y_tm] (row(a + 32))) (both_add low_th high_th)) low high

  let rec is_longer m n = m != Zero && (n == Zero || is_longer (rest m) (rest n))

  let rec multiply m n =
    if is_longer m n then swapped multiply m n
    else if rest m == Zero then by_rows m n
    else remembered by_rows m n

  let () = restore()

end;;
