(* Goals that are no sentences over the reals as they stand. *)

do_list proves
 [(* Natural numbers. *)
  `!n. 2 <= n ==> n + 2 <= n * n`;
  `!m n. m * n = 1 ==> m = 1`;
  `!m n. (m - n) + n = MAX m n /\ MIN m n <= m`;
  `!n. 0 < n ==> SUC(PRE n) = n`;
  `!n. (if n = 0 then 1 else n) * 2 > 1`;
  `!low high. low < high ==> low <= (low + high) DIV 2 /\ (low + high) DIV 2 < high`;
  `!m n. m DIV 0 = 0 /\ m MOD 0 = m /\ (~(n = 0) ==> m MOD n < n)`;
  `!a b n. a <= b ==> a DIV n <= b DIV n`;
  `!n. EVEN(n * (n + 1))`;
  `!m n. m divides n /\ ODD n ==> m <= n`;
  `!n. EVEN n ==> ?k. n = 2 * k`;
  `!n. &1 / &(FACT n) <= &1`;
  `2 < 1 ==> x < &0`;
  (* Integers. *)
  `!a b:int. abs(a * b) = &1 ==> abs a = &1`;
  `!a b:int. max a b - min a b = abs(a - b) /\ int_sgn a * a = abs a`;
  `!a b:int. b < &0 ==> b * (a div b) <= a /\ a rem b < --b`;
  `!a b:int. (a == b) (mod &4) ==> ~(a = b + &2)`;
  `!a:int. num_of_int(abs a) = 0 ==> a = &0`;
  `!x y. integer x /\ integer y /\ x < y ==> x + &1 <= y /\ integer(x * y - &3)`;
  `!x. integer(x + &1) ==> integer x`;
  `!a k n. ~(n = 0) ==> (k * n + a) DIV n >= k`;
  (* A quantifier over the reals beside an integer. *)
  `!a n. (!t. &0 < t ==> a <= &n + t) ==> a <= &n`;
  (* Powers. *)
  `!x n. x < &0 ==> x pow (2 * n + 1) < &0`;
  `!x m n. &1 <= x ==> x pow m <= x pow (m + n)`;
  `!x y n. &0 <= x /\ x <= y ==> x pow n * x <= y pow (SUC n)`;
  `!x y n. (x pow 2) pow n * (y / x) pow n = x pow (n + n) * y pow n / x pow n`;
  `!n. abs((-- &1) pow n) = &1`;
  `!m n. m < n ==> inv(&2 pow n) < inv(&2 pow m)`;
  `!n. n < 2 EXP n /\ 2 EXP n <= 4 EXP n`;
  `!n. 0 < n ==> 2 EXP n = 2 * 2 EXP (n - 1)`;
  (* Sets, pairs and let. *)
  `!i n. i IN 1..n ==> inv(&n) <= inv(&i)`;
  `!n. n IN {1,2} UNION {3} ==> n * n < 10`;
  `!y. y IN {x pow 2 + &1 | x | x IN s} ==> &1 <= y`;
  `{x | x pow 2 < &1} SUBSET {x | x < &1}`;
  `!p. p IN {u,v | u pow 2 + v pow 2 <= &1} ==> FST p * SND p <= &1 / &2`;
  `!p. let a,b = p and c = &2 in c * a * b <= FST p pow 2 + SND p pow 2`;
  `sum s (\i:A. inv(f i)) = sum s (\i. &1 / f i)`];;

test "a user's rule unfolds a constant" (fun () ->
  let unit_ball = new_definition `test_ball r = {x | abs x < r}`
  and goal = `!x. x IN test_ball(&1) ==> x * x < &1` in
  expect_failure "ignored: x IN test_ball (&1)" (fun () -> REALCERT goal);
  expect_theorem goal (setting realcert_unfoldings [unit_ball] (fun () -> REALCERT goal));
  expect_theorem goal (REALCERT_WITH [unit_ball] goal));;

test "a rule that loops is a failure" (fun () ->
  expect_failure "REALCERT: " (fun () ->
    setting realcert_timeout 0.3 (fun () ->
      setting realcert_unfoldings [SPEC_ALL(GSYM REAL_MUL_LID)] (fun () -> REALCERT `x <= x + &1`))));;

(* These two are defined as the libraries do, which take too long to load. *)
test "intervals, once they are defined" (fun () ->
  ignore(new_definition `open_real_interval(a,b) = {x | a < x /\ x < b}`);
  ignore(define `closed_real_interval[a,b] = {x | a <= x /\ x <= b}`);
  proves `x IN open_real_interval(&0,&1) ==> x * x IN closed_real_interval[&0,x]`);;

test "the floor, once it is defined" (fun () ->
  let parts = prove
   (`?whole part. !x. integer(whole x) /\ &0 <= part x /\ part x < &1 /\ x = whole x + part x`,
    MAP_EVERY EXISTS_TAC [`realcert_floor`; `\x. x - realcert_floor x`] THEN REALCERT_TAC) in
  ignore(new_specification ["floor"; "frac"] parts);
  proves(parse_term "floor x + floor y <= floor(x + y) /\\ frac(&n) = &0"));;
