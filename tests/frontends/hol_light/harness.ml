(* What the tests share. *)

prioritize_real();;

let first_axioms = axioms() and tests = ref 0 and failures = ref 0;;

exception Unexpected of string;;

let expect what holds = if not holds then raise (Unexpected("expected: "^what));;

let test name body =
  incr tests;
  try body() with e ->
    incr failures; Format.printf "@.FAILED %s: %s@." name (Printexc.to_string e);;

let contains text part =
  let n = String.length part in
  let rec from i = i + n <= String.length text && (String.sub text i n = part || from (i + 1)) in
  from 0;;

let expect_theorem tm th =
  expect ("the conclusion "^string_of_term tm^", not "^string_of_thm th) (aconv (concl th) tm);
  expect "no hypothesis" (hyp th = []);
  expect "no new axiom" (axioms() = first_axioms);;

let expect_failure part f =
  match (try ignore(f()); None with Failure reason -> Some reason) with
    None -> raise (Unexpected("a failure with: "^part))
  | Some reason -> expect ("'"^part^"' in '"^reason^"'") (contains reason part);;

let setting cell value f =
  let old = !cell in
  cell := value;
  try let y = f() in cell := old; y with e -> cell := old; raise e;;

let shell command = expect (command^" succeeds") (Sys.command("("^command^") >shell.out 2>&1") = 0);;

let REALCERT_THEOREM = TRUTH;;

(* Loads a script that realcert export has written, and returns its theorem. *)
let exported = ref TRUTH;;
let load_script path =
  shell("echo 'exported := REALCERT_THEOREM;;' >>"^path);
  let messages = Buffer.create 100 in
  let formatter = Format.formatter_of_buffer messages in
  let loaded = Toploop.use_silently formatter path in
  Format.pp_print_flush formatter ();
  if loaded then !exported else failwith(Buffer.contents messages);;
