(* A script needs neither the library nor the solver. *)

test "a script stands alone" (fun () ->
  shell "realcert prove --strategy open-cad --certificate c 'x^2 + y^2 < 1 -> x*y <= 1'";
  shell "realcert export --to hol-light --strict c >standalone.ml";
  expect "no process in the script" (not(contains (string_of_file "standalone.ml") "Unix"));
  expect_theorem `!x y. x pow 2 + y pow 2 < &1 ==> x * y <= &1` (load_script "standalone.ml"));;

test "a variable may have a name that HOL Light or a library has taken" (fun () ->
  shell ("realcert prove --certificate c 'forall existsunique lcm dot such sum inv real_pow. "^
         "existsunique^2 + lcm^2 + dot^2 + such^2 + sum^2 + inv^2 + real_pow^2 >= 0'");
  shell "realcert export --to hol-light --strict c >names.ml";
  parse_as_infix("dot",(20,"right")); parse_as_binder "such";
  let th = load_script "names.ml" in
  expect "the syntax is back" (can get_infix_status "dot" && parses_as_binder "such");
  unparse_as_infix "dot"; unparse_as_binder "such";
  expect_theorem
   `!a b c d e f g. a pow 2 + b pow 2 + c pow 2 + d pow 2 + e pow 2 + f pow 2 + g pow 2 >= &0`
   (REWRITE_RULE[GSYM REAL_ADD_ASSOC] th));;

test "a long distinct is written out" (fun () ->
  let names = map (fun i -> "x"^string_of_int i) (0--32) in
  let declare x = "(declare-const "^x^" Real)" in
  shell ("echo '"^String.concat "" (map declare names)^"(assert (distinct "^String.concat " " names^
         "))(assert (= x3 x30))(check-sat)' | realcert --certificate c");
  shell "realcert export --to hol-light --strict c >distinct.ml";
  let th = load_script "distinct.ml" in
  let pairs,claim = dest_imp(snd(strip_forall(concl th))) in
  expect "all pairs, and no hypothesis" (length(conjuncts pairs) = 528 && hyp th = []);
  expect "the claim" (claim = `~(x3:real = x30)`));;

test "each claim about an optimum is a theorem" (fun () ->
  shell "realcert maximize --certificate c x 'x^2 < 2'";
  shell "realcert export --to hol-light --strict c >optimum.ml";
  shell "echo 'let REALCERT_THEOREM = CONJ REALCERT_THEOREM_2 REALCERT_THEOREM_3;;' >>optimum.ml";
  let bound,approach = CONJ_PAIR(load_script "optimum.ml") in
  let last th = snd(dest_imp(snd(strip_forall(concl th)))) in
  expect "no hypothesis" (hyp bound = []);
  expect "a strict bound" (last bound = `t:real > x`);
  expect "points near it" (aconv (last approach) `?x. x pow 2 < &2 /\ x > b`));;

test "the formula is false over an eliminated cell" (fun () ->
  shell "realcert cad 'x^2 + y^2 < 2 and x*y > 1' --order x,y --theatre deep --certificate c";
  shell "realcert export --to hol-light --strict --cell 1 c >cell.ml";
  expect_theorem `!x y. x pow 2 - &2 > &0 /\ &2 * x < &0 ==> ~(x pow 2 + y pow 2 < &2 /\ x * y > &1)`
    (load_script "cell.ml"));;
