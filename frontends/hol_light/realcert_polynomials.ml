(* ========================================================================= *)
(* Polynomials over the integers, as sorted sums c * m + ... + &0.           *)
(*                                                                           *)
(* A monomial is x * y * ... * &1, from its greatest variable. Each exists   *)
(* once, and each product of two is proved once. So the cost of a term does  *)
(* not grow with its degree or with the number of variables.                 *)
(* ========================================================================= *)

module Realcert_polynomials : sig

  type poly

  val text : poly -> term
  (* Fails unless it is constant. *)
  val value : poly -> num

  (* Each of these gives a polynomial, and the theorem that it is the result. *)
  val of_integer : Realcert_digits.integer -> poly * thm
  (* Variables are ordered by their numbers. *)
  val of_variable : int -> term -> poly * thm
  val sum : poly -> poly -> poly * thm
  val product : poly -> poly -> poly * thm
  (* k * p *)
  val multiple : Realcert_digits.integer -> poly -> poly * thm
  (* k * p * p *)
  val square : Realcert_digits.integer -> poly -> poly * thm

  (* Frees the monomials. No polynomial may be used again. *)
  val forget : unit -> unit

end = struct

  open Realcert_digits

  let restore = Realcert_rules.plain_syntax()

  let identity tm =
    let th = standard(prove(tm,CONV_TAC REAL_RING)) in
    let variables = sort (fun u v -> name_of u < name_of v) (frees(concl th)) in
    fun terms -> INST (List.combine terms variables) th

  let add_tm = shared `(+):real->real->real` and mul_tm = shared `( * ):real->real->real`
  and zero_tm = shared `&0` and one_tm = shared `&1`

  let result th = rand(concl th)
  let after start (p,th) = p,TRANS start th
  let both op = let same = REFL op in fun a b -> MK_COMB(MK_COMB(same,a),b)
  let both_add = both add_tm and both_mul = both mul_tm

  (* ----------------------------------------------------------------------- *)
  (* Monomials. They are ordered by a sum of scattered weights, which is     *)
  (* quick to compare and kept by products, and then by their variables.     *)
  (* ----------------------------------------------------------------------- *)

  type monomial = {id: int; weight: int; body: term; factors: factors}
  and factors = One | Times of int * term * monomial

  let unit = {id = 0; weight = 0; body = one_tm; factors = One}
  let monomials = Hashtbl.create 1000 and products = Hashtbl.create 1000
  let forget () = Hashtbl.reset monomials; Hashtbl.reset products; Realcert_digits.forget()

  let times rank x m =
    try Hashtbl.find monomials (rank,m.id) with Not_found ->
    let next = {id = Hashtbl.length monomials + 1; weight = m.weight + Hashtbl.hash rank + 1;
                body = mk_comb(mk_comb(mul_tm,x),m.body); factors = Times(rank,x,m)} in
    Hashtbl.add monomials (rank,m.id) next; next

  let rec precedes m n =
    if m.weight != n.weight then m.weight > n.weight else
    match m.factors,n.factors with
      Times(i,_,m),Times(j,_,n) -> if i = j then precedes m n else i > j
    | _ -> n.factors == One

  let rec multiply_monomials =
    let left_unit = identity `&1 * n = n` and right_unit = identity `m * &1 = m`
    and left = identity `(x * m) * n:real = x * m * n`
    and right = identity `m * x * n:real = x * m * n` in
    let under start rank x (m,th) =
      let whole = times rank x m in
      whole,TRANS (TRANS start (both_mul (REFL x) th)) (REFL whole.body) in
    fun m n ->
      let pair = (m.id lsl 30) + n.id in
      try Hashtbl.find products pair with Not_found ->
      let found =
        match m.factors,n.factors with
          One,_ -> n,left_unit [n.body]
        | _,One -> m,right_unit [m.body]
        | Times(i,x,rest),Times(j,_,_) when i >= j ->
            under (left [rest.body; n.body; x]) i x (multiply_monomials rest n)
        | _,Times(j,x,rest) -> under (right [m.body; rest.body; x]) j x (multiply_monomials m rest) in
      Hashtbl.add products pair found; found

  (* ----------------------------------------------------------------------- *)
  (* Sums.                                                                   *)
  (* ----------------------------------------------------------------------- *)

  (* The first term is the whole sum, and the second its first summand. *)
  type poly = Nil | Cons of term * term * integer * monomial * poly

  let text p = match p with Nil -> zero_tm | Cons(tm,_,_,_,_) -> tm

  (* From t = u * v + w, and the values of those three. *)
  let cons start (c,c_th) (m,m_th) (rest,rest_th) =
    let head = both_mul c_th m_th in
    let th = TRANS start (both_add head rest_th) in
    Cons(result th,result head,c,m,rest),th

  let single c m =
    let head = mk_binop mul_tm (term_of c) m.body in
    Cons(mk_binop add_tm head zero_tm,head,c,m,Nil)

  let constant c = if is_zero c then Nil else single c unit

  let value p =
    match p with
      Nil -> num_0
    | Cons(_,_,c,m,_) when m == unit -> Realcert_digits.value c
    | _ -> failwith "realcert: a divisor is not constant"

  let of_integer =
    let rule = identity `c = c * &1 + &0` in
    fun c -> constant c,if is_zero c then REFL zero_tm else rule [term_of c]

  let of_variable =
    let rule = identity `x = &1 * (x * &1) + &0` and first = of_literal one_tm in
    fun rank x ->
      let m = times rank x unit in
      cons (rule [x]) first (m,REFL m.body) (Nil,REFL zero_tm)

  let rec sum =
    let left_zero = identity `&0 + b = b` and right_zero = identity `a + &0 = a`
    and left = identity `(t + a) + b:real = t + a + b`
    and right = identity `a + t + b:real = t + a + b`
    and like = identity `(c * m + a) + (d * m + b):real = (c + d) * m + a + b`
    and cancelled = identity `&0 * m + a = a` in
    let keep start whole head c m (rest,rest_th) =
      let th = TRANS start (MK_COMB(REFL(rator whole),rest_th)) in
      Cons(result th,head,c,m,rest),th in
    fun p q ->
      match p,q with
        Nil,_ -> q,left_zero [text q]
      | _,Nil -> p,right_zero [text p]
      | Cons(p_tm,s,c,m,a),Cons(q_tm,t,d,n,b) ->
          if m == n then
            let total = add c d and rest = sum a b in
            let whole,th = cons (like [text a; text b; term_of c; term_of d; m.body])
                                total (m,REFL m.body) rest in
            if is_zero(fst total) then fst rest,TRANS th (cancelled [text(fst rest); m.body])
            else whole,th
          else if precedes m n then keep (left [text a; q_tm; s]) p_tm s c m (sum a q)
          else keep (right [p_tm; text b; t]) q_tm t d n (sum p b)

  (* ----------------------------------------------------------------------- *)
  (* Products.                                                               *)
  (* ----------------------------------------------------------------------- *)

  let by_zero = identity `t * &0 = &0` and zero_by = identity `&0 * b = &0`

  let multiple =
    let rule = identity `k * (d * n + b):real = (k * d) * n + k * b` in
    let rec multiple k p =
      match p with
        Nil -> Nil,by_zero [term_of k]
      | Cons(_,_,d,n,b) ->
          cons (rule [text b; term_of d; term_of k; n.body]) (multiply k d) (n,REFL n.body) (multiple k b) in
    fun k p -> if is_zero k then Nil,zero_by [text p] else multiple k p

  (* (c * m) * p *)
  let rec row =
    let rule = identity `(c * m) * (d * n + b):real = (c * d) * (m * n) + (c * m) * b` in
    fun c m p ->
      match p with
        Nil -> Nil,by_zero [mk_binop mul_tm (term_of c) m.body]
      | Cons(_,_,d,n,b) ->
          cons (rule [text b; term_of c; term_of d; m.body; n.body])
               (multiply c d) (multiply_monomials m n) (row c m b)

  (* Adds up by halves the rows of f p, for a function f that is zero at zero. For a p that is not,
     `first` gives the row r and the rest q of p, with the theorem f p = r + f q. *)
  let by_rows =
    let regroup = identity `a + b + e:real = (a + b) + e` and ended = identity `a + &0 = a` in
    let rec size p = match p with Nil -> 0 | Cons(_,_,_,_,rest) -> 1 + size rest in
    fun first at_zero p ->
      let rec take count p =
        if count = 1 then first p else
        let a,middle,a_th = take (count / 2) p in
        let b,rest,b_th = take (count - count / 2) middle in
        let total,total_th = sum a b and e = rand(result b_th) in
        let start = TRANS a_th (both_add (REFL(text a)) b_th) in
        total,rest,TRANS (TRANS start (regroup [text a; text b; e])) (both_add total_th (REFL e)) in
      if p == Nil then Nil,at_zero else
      let total,_,th = take (size p) p in
      total,TRANS (TRANS th (both_add (REFL(text total)) at_zero)) (ended [text total])

  let then_rest start (r,r_th) rest =
    r,rest,TRANS start (both_add r_th (REFL(rand(result start))))

  let rec product =
    let split = identity `(t + a) * b:real = t * b + a * b` and swap = identity `a * b:real = b * a` in
    let rec is_longer p q =
      match p,q with Cons(_,_,_,_,a),Cons(_,_,_,_,b) -> is_longer a b | _ -> p != Nil in
    fun p q ->
      if is_longer p q then after (swap [text p; text q]) (product q p) else
      let first p =
        match p with
          Cons(_,t,c,m,a) -> then_rest (split [text a; text q; t]) (row c m q) a
        | Nil -> failwith "Realcert_polynomials.product" in
      by_rows first (zero_by [text q]) p

  (* With about half the multiplications of a product. *)
  let square =
    let split = identity
     `k * (c * m + a) * (c * m + a):real =
      (((k * c) * c) * (m * m) + ((k * c + k * c) * m) * a) + k * a * a`
    and none = identity `k * &0 * &0 = &0` in
    fun k p ->
      let first p =
        match p with
          Cons(_,_,c,m,a) ->
            let start = split [text a; term_of c; term_of k; m.body] and e,e_th = multiply k c in
            let twice,twice_th = after (both_add e_th e_th) (add e e) in
            let others = both_mul (both_mul twice_th (REFL m.body)) (REFL(text a)) in
            let r = cons (REFL(lhand(result start))) (after (both_mul e_th (REFL(term_of c))) (multiply e c))
                         (multiply_monomials m m) (after others (row twice m a)) in
            then_rest start r a
        | Nil -> failwith "Realcert_polynomials.square" in
      if is_zero k then Nil,zero_by [mk_binop mul_tm (text p) (text p)]
      else by_rows first (none [term_of k]) p

  let () = restore()

end;;
