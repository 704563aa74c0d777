(* Every elementary step, through certificates that are replayed as they stand. *)

let used_steps = Hashtbl.create 100;;

let step_name line = hd(String.split_on_char ' ' line);;

let note_steps text =
  do_list (fun line -> if contains line " :" then Hashtbl.replace used_steps (step_name line) ())
          (String.split_on_char '\n' text);;

(* Returns the theorem, and the script with its steps. *)
let replay_certificate flags path =
  shell("realcert export --to hol-light --no-library "^flags^" "^path^" >script.ml");
  let script = string_of_file "script.ml" in
  let th = load_script "script.ml" in
  note_steps script;
  th,script;;

(* The certificate must have the rule, and the script the step. *)
let replays (strategy,goal,rule,step,statement) =
  test (strategy^": "^goal) (fun () ->
    shell("realcert prove --certificate c --strategy '"^strategy^"' '"^goal^"'");
    expect ("the rule "^rule) (contains (string_of_file "c") (" "^rule));
    let th,script = replay_certificate "--strict --as-it-stands" "c" in
    expect ("the step "^step) (contains script ("\n"^step^" "));
    expect_theorem statement th);;

do_list replays
 ["sos","x^2 + y^2 < 1 -> x*y < 1","psatz","square",
  `!x y. x pow 2 + y pow 2 < &1 ==> x * y < &1`;
  "contract","-1 <= x and x < 2 and 1 < y and y <= 3 -> x^3*y < 24","terms","cases",
  `!x y. -- &1 <= x /\ x < &2 /\ &1 < y /\ y <= &3 ==> x pow 3 * y < &24`;
  "boxes","0 <= x and x <= 1 and 0 <= y and y <= 1 -> x*y - x - y > -1.1","bernstein","mul_nonneg",
  `!x y. &0 <= x /\ x <= &1 /\ &0 <= y /\ y <= &1 ==> x * y - x - y > --(&11 / &10)`;
  "univariate","x^3 = 2 -> x^5 > 3","cover","cases",`!x. x pow 3 = &2 ==> x pow 5 > &3`;
  "default","exists x y. x^2 = 2 and y^4 = 4 and x = y and x*y^3 = 4","roots","root",
  `?x y. x pow 2 = &2 /\ y pow 4 = &4 /\ x = y /\ x * y pow 3 = &4`;
  "default","forall a. exists x. x > a and x^2 > a","oo","nudge",
  `!a. ?x. x > a /\ x pow 2 > a`;
  "default","forall a. a >= 0 -> exists x. x^2 = a","solve","quadratic_root",
  `!a. a >= &0 ==> ?x. x pow 2 = a`;
  "default","forall a. exists x. min(x, a) < max(x, a) and |x - a| < 1","limit","rewrite",
  `!a. ?x. min x a < max x a /\ abs(x - a) < &1`;

  (* Cells. *)
  "coverings","x^2 + y^2 = 1 -> x*y^3 < 1","cell","delineate",
  `!x y. x pow 2 + y pow 2 = &1 ==> x * y pow 3 < &1`;
  "default","forall a. a > 0 -> exists x. x > 0 and x^4 + x = a","project","section",
  `!a. a > &0 ==> ?x. x > &0 /\ x pow 4 + x = a`;
  "replayable","forall p q. exists x. x^3 + p*x + q = 0","lowest","delineate",
  `!p q. ?x. (x pow 3 + p * x) + q = &0`;
  "lowest-terms; coverings","forall a b. a < b -> exists x. a < x^3 and x^3 < b","lowest","order",
  `!a b. a < b ==> ?x. a < x pow 3 /\ x pow 3 < b`;

  (* Open CAD, with no other method. *)
  "open-cad","x^2 + y^2 < 2 -> x^3*y <= 2","open","single",
  `!x y. x pow 2 + y pow 2 < &2 ==> x pow 3 * y <= &2`;
  "open-cad","x^2 + y^2 + z^2 < 3 -> x*y*z <= 1","open","project",
  `!x y z. (x pow 2 + y pow 2) + z pow 2 < &3 ==> (x * y) * z <= &1`;
  "open-cad","a^2 + b^2 < 1 and c^2 + d^2 < 1 -> a*c + b*d <= 1","open","sweep",
  `!a b c d. a pow 2 + b pow 2 < &1 /\ c pow 2 + d pow 2 < &1 ==> a * c + b * d <= &1`;
  "cad(open, theatre: intervals)",
  "x > 2 and y > 2 and z > 2 and x*z < 5 and y < 3 -> 2*(x*z + x*y + y*z) >= x^2 + y^2 + z^2",
  "by","sweep",
  `!x y z. x > &2 /\ y > &2 /\ z > &2 /\ x * z < &5 /\ y < &3
           ==> &2 * ((x * z + x * y) + y * z) >= (x pow 2 + y pow 2) + z pow 2`;
  "open-cad","x^2 + y^2 < 2 and y < x and y < 2*x and x*y > 1 -> x <= 0","open","apart_left",
  `!x y. x pow 2 + y pow 2 < &2 /\ y < x /\ y < &2 * x /\ x * y > &1 ==> x <= &0`;
  "cad(open, prune)","(x^2 + y^2 + 1)*x > 0 and x*y > 1 -> y >= 0","nonzero","cancel_pos",
  `!x y. ((x pow 2 + y pow 2) + &1) * x > &0 /\ x * y > &1 ==> y >= &0`];;

let integer_problem assertion =
  "echo '(declare-const m Int)(declare-const n Int)(declare-const x Real)"^
  "(declare-fun g (Int Real) Int)(assert "^assertion^")(check-sat)'";;

do_list (fun (assertion,statement) -> test assertion (fun () ->
    shell(integer_problem assertion^" | realcert --certificate c");
    expect_theorem statement (fst(replay_certificate "--strict" "c"))))
 ["(> (to_int x) x)",`!x. ~(realcert_floor x > x)`;
  "(< 0 (g m x) 1)",`!g m x. (!u v. integer(g (u:real) (v:real))) ==> ~(&0 < g m x /\ g m x < &1)`;
  "(and (= m x) (< (g m m) (g m x)))",`!g m x. ~(m = x /\ (g:real->real->real) m m < g m x)`;
  "(< (g 1 x) (g 2 x))",`?g x. (!u v. integer(g (u:real) (v:real))) /\ g (&1) x < g (&2) x`;
  "(exists ((k Int)) (< x k 2))",`?x. ?k. integer k /\ x < k /\ k < &2`;
  "(< 8 x (^ x (/ 1 3)))",
  `!f x. (!a t. t = f a <=> t pow 3 = a) ==> ~(&8 < x /\ x < f x)`;
  "(< (^ x 0.5) 0)",
  `!g. (!a t. ~(a < &0) ==> (t = g a <=> t >= &0 /\ t pow 2 = a))
       ==> ?f x. (!a t. ~(a < &0) ==> (t = f a <=> t >= &0 /\ t pow 2 = a)) /\ f x < &0`];;

(* Each use of the step is forged in turn, to be about a new variable. *)
do_list (fun (assertion,steps) -> test ("the forged steps of "^assertion) (fun () ->
    shell(integer_problem assertion^" | realcert tactic --to hol-light >reply");
    let lines = tl(String.split_on_char '\n' (String.trim(string_of_file "reply"))) in
    let terms,inferences = partition (fun line -> not(contains line ":")) lines in
    let listing inferences = String.concat "\n" (terms @ "real other"::inferences) in
    let th = Realcert_replay.run(listing inferences) and other = string_of_int(length terms) in
    let forge i text =
      let forged = List.mapi (fun j line -> if i = j then text else line) inferences in
      expect_failure "realcert: the replay" (fun () -> Realcert_replay.theorem (K(concl th)) 0 (listing forged)) in
    expect "no hypothesis" (hyp th = []);
    expect ("the steps "^String.concat ", " steps) (subset steps (map step_name inferences));
    note_steps(listing inferences);
    List.iteri (fun i line ->
      if mem (step_name line) steps then
        forge i (String.concat " " (step_name line::other::tl(tl(String.split_on_char ' ' line))))) inferences))
 ["(< (* m n) (- n m) (+ (* m n) 1))",["branch"; "whole"; "integer_add"; "integer_mul"; "integer_neg"];
  "(< 0 (ite (< x 0) (abs (- m n)) n) 1)",["integer_if"; "integer_abs"; "integer_sub"];
  "(< (min m n) (max m n) (+ (min m n) 1))",["integer_min"; "integer_max"];
  "(< (to_int x) (div0 m n) (+ (to_int x) 1))",["integer_floor"; "integer_div"];
  "(>= x (+ (to_int x) 1))",["define_floor"];
  "(> (* n (div0 m n)) (abs m) (- n) 0 (- m))",["define_div"]];;

test "a nullified polynomial has no root" (fun () ->
  shell("echo '(declare-const x Real)(declare-const z Real)(declare-const y Real)"^
        "(assert (= (* x x) 0))(assert (= z 0))(assert (root< y (+ (* x y y y) z) 1))(check-sat)'"^
        " | realcert --strategy 'lowest-terms; coverings' --certificate c");
  let th,script = replay_certificate "--strict --as-it-stands" "c" in
  expect "the step nullified" (contains script "\nnullified ");
  expect "no hypothesis" (hyp th = []));;

test "a lemma over a vanishing discriminant is proved again, or else stays a hypothesis" (fun () ->
  shell "realcert prove --certificate c 'forall p q. exists x. x^3 + p*x + q = 0'";
  let goal = `!p q. ?x. (x pow 3 + p * x) + q = &0` in
  expect_theorem goal (fst(replay_certificate "--strict" "c"));
  let th,_ = replay_certificate "--as-it-stands" "c" in
  expect "the goal" (aconv (concl th) goal);
  expect "closed hypotheses" (hyp th <> [] && freesl(hyp th) = []));;

(* load_script fails unless the theorem is the printed statement. *)
do_list (fun name -> test ("the sample "^name) (fun () ->
    let path = Filename.concat source_folder ("tests/certs/version1/"^name^".cert") in
    expect "no hypothesis" (hyp(fst(replay_certificate "--strict" path)) = [])))
  ["boxes"; "braking"; "circle_and_hyperbola"; "functions"; "golden_rectangle"; "lazard";
   "motzkin"; "open_cad"; "bound_booleans"; "answers"; "eliminated"; "forget"; "quantifiers";
   "root_atoms"; "vanishing_identically"];;

test "a limit keeps an open formula true" (fun () ->
  let path = Filename.concat source_folder "tests/certs/replay/open_limit.cert" in
  expect "no hypothesis" (hyp(fst(replay_certificate "--strict --as-it-stands" path)) = []));;

do_list (fun (command,kind,seeds) -> do_list (fun seed ->
    let problem = "realcert-random "^kind^" "^string_of_int seed in
    test (command^" of "^problem) (fun () ->
      shell(problem^" >p.smt2; realcert "^command^" p.smt2 --certificate c");
      if Sys.command "realcert export --to hol-light c >shell.out 2>&1" = 0 then
        expect "a closed theorem" (frees(concl(fst(replay_certificate "" "c"))) = [])
      else expect "a quotient" (contains (string_of_file "shell.out") "quotient by zero")))
    (1--seeds))
  ["","",60; "","--quantified",50; "qe","--quantified",30];;

test "each step was replayed" (fun () ->
  let inferences =
   ["assume"; "identity"; "positive"; "whole"; "deny"; "indirect"; "suppose"; "cut"; "cases";
    "instance"; "rewrite"; "witness"; "choose"; "specialise"; "generalise"; "nudge"; "root"; "persist";
    "single"; "project"; "sweep"; "define"] in
  let unused = filter (not o Hashtbl.mem used_steps)
    (inferences @ map fst Realcert_rules.all @ map fst Realcert_cells.steps) in
  expect ("a use of "^String.concat ", " unused) (unused = []));;
