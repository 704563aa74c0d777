(* What must fail, and how. *)

let refutes (tm,message) =
  test (string_of_term tm) (fun () -> expect_failure message (fun () -> REALCERT tm));;

do_list refutes
 [`!x. x pow 2 > &0`,"REALCERT: the goal is false; counterexample: x = 0";
  `x pow 2 = &2 ==> x < &1`,"x = root 2 of t^2 - 2 ~ 1.41421356237";
  `!x. x / x = &1`,"x = 0";
  `sqrt x pow 2 = x`,"x = -";
  `?x. x pow 2 = -- &1`,"the goal is false";
  `p \/ x * x < &0`,"p = false";
  `x + &1`,"not a formula"];;

(* The whole message, of goals whose counterexample is unique. *)
let explains (tm,message) =
  test (string_of_term tm) (fun () ->
    let said = try ignore(prove(tm,REPEAT STRIP_TAC THEN REALCERT_TAC)); "" with Failure reason -> reason in
    expect (message^", not "^said) (said = "REALCERT: "^message));;

do_list explains
 (map (I F_F (^) "the goal is false; counterexample: ")
   [`!n. 0 < n ==> n < n * n`,"n = 1";
    `!a:int. a < &0 ==> &1 < a * a`,"a = -1";
    `!n. n < 4 /\ ODD n ==> n DIV 2 = 0`,"n = 3";
    `!x. integer x /\ abs x < &2 ==> &0 <= x`,"x = -1";
    `!p. FST p = &2 ==> FST p * SND p < SND p \/ SND p > &0`,"FST p = 2, SND p = 0"] @
  map (I F_F (^) "the goal does not follow from what was read; ")
   [`f(n:num) * f n > &0`,"opaque: f n; values: f n = 0";
    `0 < CARD(s:A->bool)`,"opaque: CARD s; values: CARD s = 0";
    `x IN s ==> &0 < x * x`,"ignored: x IN s; values: x = 0";
    `(!k:num. &0 <= f k) /\ FINITE(s:A->bool) ==> &0 < f(SUC n)`,
    "opaque: !k. &0 <= f k, f (SUC n); ignored: FINITE s; values: f (SUC n) = 0";
    (* True, so it must not be called false. *)
    `?n. x < &n`,"opaque: ?n. x < &n"]);;

test "an elimination that is not about arithmetic" (fun () ->
  expect_failure "not about real arithmetic" (fun () -> REALCERT_QE_CONV `?x:real. f x > &0`));;

let with_solver path f =
  Unix.putenv "REALCERT" path;
  try let y = f() in Unix.putenv "REALCERT" ""; y with e -> Unix.putenv "REALCERT" ""; raise e;;

let fake name body =
  shell "mkdir -p fake";
  file_of_string ("fake/"^name) ("#!/bin/sh\n"^body^"\n");
  shell("chmod +x fake/"^name);;

let expect_tidy () =
  expect "no child process" (try ignore(Unix.wait()); false with Unix.Unix_error _ -> true);
  expect "no temporary file" (Sys.readdir "tmp" = [||]);;

let easy = `!x. x * x >= &0`;;

(* Twenty pigeons in nineteen holes. *)
let hard =
  let pigeons = map (fun i -> mk_var("x"^string_of_int i,`:real`)) (0--19) in
  let home x = list_mk_disj(map (fun k -> mk_eq(x,term_of_rat(Int k))) (1--19))
  and apart x y = if x < y then [mk_neg(mk_eq(x,y))] else [] in
  mk_neg(list_mk_conj(map home pigeons @ flat(allpairs apart pigeons pigeons)));;

test "a missing executable" (fun () ->
  expect_failure "$REALCERT is /no/such/realcert, which is not an executable"
    (fun () -> with_solver "/no/such/realcert" (fun () -> REALCERT easy));
  let path = Sys.getenv "PATH" in
  Unix.putenv "PATH" "/no/such";
  let outcome = try ignore(REALCERT easy); "" with Failure reason -> reason in
  Unix.putenv "PATH" path;
  expect outcome (contains outcome "is not on PATH"));;

test "a bad strategy" (fun () ->
  expect_failure "no method or strategy is named 'magic'"
    (fun () -> setting realcert_strategy "magic" (fun () -> REALCERT easy)));;

test "a timeout in the search" (fun () ->
  expect_failure "REALCERT: timeout after 0.5 s in the search"
    (fun () -> setting realcert_timeout 0.5 (fun () -> REALCERT hard));
  expect_tidy());;

test "a timeout in the replay" (fun () ->
  fake "realcert" "printf 'proved\\nreal x\\nnumber 3\\n+ 0 1\\nnumber 9999\\n^ 2 3\\nidentity 4 0 :\\n'";
  expect_failure "timeout after 0.5 s in the replay" (fun () ->
    setting realcert_timeout 0.5 (fun () -> with_solver "fake/realcert" (fun () -> REALCERT easy))));;

test "an interrupt" (fun () ->
  fake "realcert" "kill -INT $PPID; exec sleep 20";
  (* Now and then it arrives before the call that starts the child has returned. *)
  for i = 1 to 500 do
    let interrupted =
      try ignore(with_solver "fake/realcert" (fun () -> REALCERT easy)); false
      with Sys.Break -> true in
    expect "Sys.Break, which no tactical catches" interrupted;
    expect_tidy()
  done);;

test "a solver that crashes, or answers another question" (fun () ->
  let fails message body =
    fake "realcert" body;
    expect_failure message (fun () -> with_solver "fake/realcert" (fun () -> REALCERT `x > &0`)) in
  fails "was killed" "kill -KILL $$";
  fails "not understood" "echo yes";
  fails "another statement" "printf 'proved\\ntruth :\\n'";
  fails "leaves a hypothesis" "printf 'proved\\nreal v0\\nnumber 0\\n> 0 1\\nassume 2 :\\n'";
  fails "line 4: realcert: an identity does not hold"
        "printf 'proved\\nreal v0\\nnumber 0\\n> 0 1\\nidentity 0 1 :\\n'");;

test "the oracle believes only the checker" (fun () ->
  fake "realcert" "realcert \"$@\" | sed 's/ psatz .*/ psatz :/'";
  expect_failure "realcert-check failed: rejected: step"
    (fun () -> with_solver "fake/realcert" (fun () -> REALCERT_ORACLE easy)));;

test "a corrupted certificate" (fun () ->
  shell "realcert prove --strategy open-cad --certificate c 'x^2 + y^2 < 2 -> x*y <= 1'";
  do_list (fun edit ->
    shell("sed '"^edit^"' c >bad; ! cmp c bad");
    shell "! realcert export --to hol-light bad";
    expect "a rejection" (contains (string_of_file "shell.out") "rejected: step"))
   ["s/ number 1$/ number 0/"; "s/ term <= / term < /"; "/ resultant /d"]);;

(* No change to the steps may prove the false statement, and this one is close to it. *)
test "corrupted steps" (fun () ->
  shell "realcert export --to hol-light --no-library c >script.ml";
  let steps = el 1 (String.split_on_char '"' (string_of_file "script.ml")) in
  let lines = String.split_on_char '\n' steps
  and statement () = `!x y. x pow 2 + y pow 2 < &2 ==> x * y <= &1` in
  expect_theorem (statement()) (Realcert_replay.theorem statement 0 steps);
  expect_failure "another statement" (fun () ->
    Realcert_replay.theorem (fun () -> `!x y. x pow 2 + y pow 2 < &3 ==> x * y <= &1`) 0 steps);
  let changed i text = String.concat "\n" (List.mapi (fun j l -> if i = j then text else l) lines) in
  List.iteri (fun i line ->
    let fails text = expect_failure "realcert: the replay"
                       (fun () -> Realcert_replay.theorem statement 0 (changed i text)) in
    if contains line "number " then fails (line^"7")
    else if contains line "sweep " || contains line "project " then
      fails (String.sub line 0 (String.rindex line ' '))) lines);;
