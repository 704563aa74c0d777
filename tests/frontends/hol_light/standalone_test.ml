(* A script needs neither the library nor the solver. *)

test "a script stands alone" (fun () ->
  shell "realcert prove --strategy open-cad --certificate c 'x^2 + y^2 < 1 -> x*y <= 1'";
  shell "realcert export --to hol-light --strict c >standalone.ml";
  expect "no process in the script" (not(contains (string_of_file "standalone.ml") "Unix"));
  expect_theorem `!x y. x pow 2 + y pow 2 < &1 ==> x * y <= &1` (load_script "standalone.ml"));;
