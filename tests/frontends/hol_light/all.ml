(* Loads each part of the suite. One that stops early is a failure. *)

let test_folder = Filename.dirname __FILE__;;
let source_folder = Filename.concat test_folder "../../..";;
let load_quietly path = Toploop.use_silently Format.std_formatter path;;

Format.printf "@.realcert tests start@.";;
load_quietly(Filename.concat test_folder "harness.ml");;

let part name path = test name (fun () -> expect "it loads to its end" (load_quietly path)) in
let own name = part name (Filename.concat test_folder name) in
(* Before the library is there. *)
own "standalone_test.ml";
part "the library" (Filename.concat source_folder "frontends/hol_light/realcert.ml");
do_list own ["tactic_test.ml"; "reading_test.ml"; "facts_test.ml"; "steps_test.ml"; "failures_test.ml"];
part "the example" (Filename.concat source_folder "examples/hol_light/tutorial.ml");;

test "no axiom was added" (fun () -> expect "the axioms are the same" (axioms() = first_axioms));;

if !failures = 0 then Format.printf "@.realcert tests: all %d passed@." !tests
else Format.printf "@.realcert tests: %d of %d failed@." !failures !tests;;
