(* Congruence, universal assumptions, and the user's facts. *)

do_list proves
 [(* Congruence. *)
  `!(g:real->real->real) x y. x = y ==> g x y = g y x`;
  `!(P:num->bool) m n. P m /\ m <= n /\ n <= m ==> P n`;
  `!(f:A->real) x y. x = y ==> f x <= f y`;
  `!(f:num->real) m n. m = n + 1 ==> sum(0..m) f = sum(0..SUC n) f`;
  `!p (f:real#real->real). p = (&1,&2) ==> f p = f(&1,&2)`;
  `!f x. f = (\t. t * t) ==> &0 <= f x`;
  (* One trigger, several, and one inside another. *)
  `!(f:A->real) s a b. (!x. x IN s ==> abs(f x) <= b) /\ a IN s ==> f a pow 2 <= b pow 2`;
  `!f. (!x y. x < y ==> f x < f y) ==> !a b:real. f a:real = f b ==> a = b`;
  `!(d:A->A->real) a b. (!x y z. d x z <= d x y + d y z) /\ (!x y. d x y = d y x) /\ (!x. d x x = &0)
                        ==> &0 <= d a b`;
  `!(f:real->real) g a b. (!x. g(f x) = x) /\ f a = f b ==> a = b`;
  (* Triggers with arithmetic in them. *)
  `!a n. (!k. a k <= a(k + 1)) ==> a n:real <= a(SUC n) /\ a n <= a(n + 2)`;
  `!a n. (!k. a(k + 1) = a k / &2) /\ &0 < a n ==> a(n + 2) < a n`;
  `!a. a 0 = &1 /\ (!k. a(SUC k) = &2 * a k) ==> a 3 = &8`;
  `!f a. (!x. f(x + &1):real = f x) ==> f(a + &2) = f a`;
  `!f:real->real. (!x y. f(x + y) = f x + f y) ==> f(&0) = &0`;
  (* Variables that are in no trigger. *)
  `!x. (!n. x <= &n) ==> x <= &0`;
  `!(f:real->real) a. (!x t. &0 < t ==> f x <= t) ==> f a <= &0`;
  (* Quantifiers under connectives and under each other. *)
  `!f p a. (p ==> !x. &0 < f x) /\ p ==> &0 < f a * f(a + &1)`;
  `!f n. (!i. i < SUC n ==> &0 <= f i) ==> (!i. i < n ==> &0 <= f i) /\ &0 <= f n`;
  `!a:num->real. (?b. !n. abs(a n) <= b) ==> ?c. !n. a n <= c`;
  `!f l. (!e. &0 < e ==> ?d. &0 < d /\ !x. abs x < d ==> abs(f x - l) < e) /\ &0 < l
         ==> ?d. &0 < d /\ !x. abs x < d ==> &0 < f x`;
  (* A witness has the name of another variable. *)
  `!k n. (?k. n = 2 * k) /\ k = 1 ==> ~(n = k)`];;

test "the user's facts" (fun () ->
  let by facts goal =
    expect_failure "does not follow" (fun () -> REALCERT goal);
    expect_theorem goal (prove(goal,REPEAT STRIP_TAC THEN REALCERT_WITH_TAC facts)) in
  by [FACT] `!n. FACT n <= FACT(n + 1)`;
  by [LENGTH_APPEND] `!l m:real list. LENGTH l * LENGTH m <= LENGTH(APPEND l m) EXP 2`;
  by [SUM_POS_LE] `!(s:num->bool) f. &0 <= sum s (\i. f i * f i)`;
  by [SUM_LMUL] `!s f:num->real. sum s (\i. &2 * f i) = sum s f + sum s f`;
  by [CARD_SUBSET] `!s t:num->bool. s SUBSET t /\ FINITE t ==> CARD s < CARD t + 1`);;

test "only a fact that is used leaves its hypothesis" (fun () ->
  let th = REALCERT_WITH [ASSUME `!x:real. &1 <= f x`; ASSUME `!x:real. g x < &0`] `&0 < f(a:real)` in
  expect "one hypothesis" (hyp th = [`!x:real. &1 <= f x`]));;

test "the depth is bounded" (fun () ->
  let goal = `!a n. (!k. a k <= a(k + 1)) ==> a n:real <= a(n + 8)` in
  expect_failure "does not follow" (fun () -> REALCERT goal);
  expect_theorem goal (setting realcert_depth 4 (fun () -> REALCERT goal)));;

test "the oracle reads the same" (fun () ->
  let goal = `!f n. (!k. k < f k) ==> n + 2 <= f(f n)` in expect_theorem goal (REALCERT_ORACLE goal));;
