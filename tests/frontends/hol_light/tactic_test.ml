(* The rules and the tactic, on goals as a user writes them. *)

let proves tm = test (string_of_term tm) (fun () ->
  let th = REALCERT tm in
  expect_theorem tm th; expect "the very same term" (concl th = tm));;

do_list proves
 [`x pow 2 + y pow 2 >= &2 * x * y`;
  `!x y z. &0 <= x pow 4 * y pow 2 + x pow 2 * y pow 4 + z pow 6 -
                 &3 * x pow 2 * y pow 2 * z pow 2`;
  `!a b c. &0 < a /\ &0 < b /\ &0 < c
           ==> &3 / &2 <= a / (b + c) + b / (a + c) + c / (a + b)`;
  (* Each operator has HOL Light's meaning. *)
  `x / &0 = &0 /\ inv(&0) = &0 /\ x pow 0 = &1`;
  `~(x = &0) <=> x * inv x = &1`;
  `x / (y - y) = &0 /\ x / --(&2 / &3) = --(#1.5 * x)`;
  `sqrt(-- &4) = -- &2 /\ sqrt(--x) = --sqrt x`;
  `sqrt x pow 2 = abs x`;
  `#1.41 < sqrt(&2) /\ sqrt(&2) < #1.42`;
  `&0 <= x /\ &0 <= y ==> sqrt(x * y) <= (x + y) / &2`;
  `max x y * min x y = x * y /\ abs(x * y) = abs x * abs y`;
  `real_sgn x * x = (if x < &0 then --x else x)`;
  `(if p then x > &1 else x < -- &1) ==> (x pow 2 > &1 <=> q \/ ~q)`;
  `let d = b pow 2 - &4 * a * c in (a * x pow 2 + b * x + c = &0 ==> &0 <= d)`;
  `T`;
  (* Quantifiers. *)
  `?x. x pow 5 - x - &1 = &0 /\ &1 < x`;
  `?x y. x pow 2 = &2 /\ y pow 3 = x + &1 /\ x * y > &1`;
  `?!x. x pow 3 + x = &1`;
  `!a b c. ~(a = &0) ==> ((?x. a * x pow 2 + b * x + c = &0) <=> &4 * a * c <= b pow 2)`;
  `!e. &0 < e ==> ?d. &0 < d /\ !x. abs(x - &1) < d ==> abs(x pow 2 - &1) < e`;
  `!m. ?x. !y. x < y ==> m < y pow 2`;
  `!x. ?y. sqrt y = x`;
  `!p. ?x. p <=> x * x > &2`;
  `!x. (?x. x * x = &3) /\ (!x. x pow 2 >= &0) /\ x * x >= &0`;
  (* Cells: sectors, a point, links, covers, a tower, and discriminants that vanish. *)
  `!a. ?x. x pow 3 + x = a`;
  `!a. ?x. x pow 3 = a`;
  `!a. &0 < a ==> ?x. &0 < x /\ x pow 4 + x = a`;
  `!e. &0 < e ==> ?d. &0 < d /\ !x. abs(x - &1) < d ==> abs(x pow 3 - &1) < e`;
  `!a b. a pow 3 + a = &1 /\ b pow 3 + b = a ==> ?x. &0 < x /\ x pow 3 + a * x = b`;
  `!p q. ?x. x pow 3 + p * x + q = &0`;
  `!a b c. (?x. a * x pow 3 + b * x + c = &0) \/ (a = &0 /\ b = &0 /\ ~(c = &0))`;
  (* Opaque subterms. *)
  `!f (n:num). f n pow 2 + f(n + 1) pow 2 >= f n * f(n + 1)`;
  `&0 <= &n * x pow 2 /\ x pow m * x pow m >= &0`;
  `(?y. P y /\ f y < &0) /\ x > &1 ==> (?z:real. P z /\ f z < &0) /\ x * x > x`;
  `s SUBSET t ==> !x:A. &0 <= f x * f x`;
  (* Names that the protocol uses too. *)
  `v1 < v0 /\ &0 < v1 ==> ?b0 t. t = b0 /\ v1 * v1 < b0 /\ b0 < v0 * v0`];;

test "the tactic uses the assumptions about reals" (fun () ->
  let goal = `!x y (s:num->bool) p. FINITE s /\ p /\ &1 < x /\ (p ==> x * y = &1) ==> y < &1` in
  expect_theorem goal (prove(goal,REPEAT STRIP_TAC THEN REALCERT_TAC)));;

test "the tactic finds contradictory assumptions" (fun () ->
  let goal = `x * x < &0 ==> FINITE(:num)` in
  expect_theorem goal (prove(goal,DISCH_TAC THEN REALCERT_TAC)));;

test "elimination" (fun () ->
  do_list (fun (tm,result) -> expect_theorem (mk_eq(tm,result)) (REALCERT_QE_CONV tm))
   [`?x. x pow 2 + b * x + c = &0`,`b pow 2 - &4 * c >= &0`;
    `!x. x > f(n:num) ==> x > &0`,`f(n:num) >= &0`;
    `?x. x pow 2 < &0`,`F`]);;

test "the oracle leaves nothing where all replays" (fun () ->
  let goal = `!x. x pow 2 - x + &1 > &0` in expect_theorem goal (REALCERT_ORACLE goal));;

test "the user's syntax is left alone" (fun () ->
  prioritize_num();
  shell "realcert prove --certificate c 'sum^2 + o^2 + I^2 >= 0'";
  shell "realcert export --to hol-light --no-library c >names.ml";
  let th = load_script "names.ml" and untouched = type_of `1 + n` = type_of `m + n` in
  prioritize_real();
  expect "the interface" untouched;
  expect "the constants" (is_const `sum` && is_const `I`);
  expect_theorem `!x y z. (x pow 2 + y pow 2) + z pow 2 >= &0` th);;
