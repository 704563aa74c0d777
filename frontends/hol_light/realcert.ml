(* ========================================================================= *)
(* realcert for HOL Light: nonlinear real arithmetic, checked by the kernel. *)
(*                                                                           *)
(*   REALCERT, REALCERT_TAC   prove a formula or a goal                      *)
(*   REALCERT_ORACLE          the same, with hypotheses for what cannot replay *)
(*   REALCERT_QE_CONV         eliminates quantifiers                         *)
(* ========================================================================= *)

(* The names are literal, so that HOL Light's inliner can follow them. *)
load_path := Filename.dirname __FILE__::(!load_path);;
needs "realcert_rules.ml";;
needs "realcert_digits.ml";;
needs "realcert_polynomials.ml";;
needs "realcert_ring.ml";;
needs "realcert_analysis.ml";;
needs "realcert_simple_roots.ml";;
needs "realcert_zeros.ml";;
needs "realcert_spaces.ml";;
needs "realcert_walls.ml";;
needs "realcert_points.ml";;
needs "realcert_cells.ml";;
needs "realcert_replay.ml";;
needs "realcert_process.ml";;
needs "realcert_goal.ml";;
load_path := tl(!load_path);;

(* In seconds, for the search and the replay together. *)
let realcert_timeout = ref 60.0;;

(* In realcert's strategy language. If empty, realcert tries several. *)
let realcert_strategy = ref "";;

let REALCERT,REALCERT_ORACLE,REALCERT_QE_CONV =
  let split_at mark text =
    let i = String.index text mark in
    String.sub text 0 i,String.sub text (i + 1) (String.length text - i - 1) in
  let show tm = String.concat " " (filter ((<>) "") (String.split_on_char ' '
                  (String.map (fun c -> if c = '\n' then ' ' else c) (string_of_term tm)))) in

  let counterexample names lines =
    let value line =
      let name,text = split_at ' ' line in show(assoc name names)^" = "^text
    and opaque = filter (not o is_var) (map snd names) in
    let values = map value (filter ((<>) "") (String.split_on_char '\n' lines)) in
    (if opaque = [] then "the goal is false"
     else "the goal does not follow from arithmetic alone")^
    (if values = [] then "" else "; counterexample: "^String.concat ", " values) in

  (* The steps come first, and any certificate after them. *)
  let verify deadline reply =
    let header = "\nrealcert " in
    let rec position i =
      if String.sub reply i (String.length header) = header then i
      else position(String.index_from reply (i + 1) '\n') in
    let steps = position(String.index reply '\n') in
    let certificate = String.sub reply (steps + 1) (String.length reply - steps - 1) in
    let verdict = Realcert_process.run deadline (Realcert_process.checker()) ["-"] certificate in
    if verdict = "verified unsat\n" then String.sub reply 0 steps
    else failwith("realcert-check says: "^verdict) in

  let late phase =
    failwith(Printf.sprintf "timeout after %g s %s; see realcert_timeout" !realcert_timeout phase) in

  (* The theorem that realcert has about the formula, with its own subterms. *)
  let ask flags assertion tm =
    let start = Unix.gettimeofday() and text,names = Realcert_goal.translate tm in
    let deadline = start +. !realcert_timeout in
    let replay steps =
      let searched = Unix.gettimeofday() -. start in
      try Realcert_process.until deadline Realcert_replay.run steps with Realcert_process.Timeout ->
      late(Printf.sprintf "in the replay, of a proof that was found in %.2f s" searched)
    and arguments =
      ["tactic"; "--to"; "hol-light"; "--timeout"; Printf.sprintf "%g" !realcert_timeout] @
      flags @ (if !realcert_strategy = "" then [] else ["--strategy"; !realcert_strategy]) in
    if not(!realcert_timeout > 0.0) then raise Realcert_process.Timeout;
    (* The solver keeps the limit itself, and then says how far it came. *)
    let output = Realcert_process.run (deadline +. 0.5) (Realcert_process.solver()) arguments
                   (Realcert_goal.declare names^"(assert "^assertion text^")\n") in
    let status,reply = try split_at '\n' output with Not_found -> "",output in
    let rec restore th =
      if is_forall(concl th) && can (assoc (name_of(bndvar(rand(concl th))))) names
      then restore(SPEC (bndvar(rand(concl th))) th)
      else INST (map (fun (name,tm) -> tm,mk_var(name,type_of tm)) names)
                (if flags = ["--qe"] then CONV_RULE(RAND_CONV Realcert_goal.TIDY_CONV) th else th) in
    match status with
      "proved" when mem "--oracle" flags ->
        restore(replay (verify deadline reply))
    | "proved" ->
        let th = replay reply in
        if hyp th = [] then restore th else failwith "the replay leaves a hypothesis"
    | "refuted" -> failwith(counterexample names reply)
    | "unreplayed" ->
        failwith("realcert has an answer, but "^String.trim reply^
                 (if flags = [] then "; try REALCERT_ORACLE" else ""))
    | "unknown" when reply = "timeout\n" -> raise Realcert_process.Timeout
    | "unknown" when reply = "timeout\nafter the answer\n" ->
        late "in preparing the replay of an answer"
    | "unknown" -> failwith("no answer: "^String.trim reply)
    | _ -> failwith("realcert's reply is not understood: "^output) in

  (* A natural number is not negative, even where it is opaque. *)
  let decide flags tm =
    let is_natural t = is_comb t && is_const(rator t) && name_of(rator t) = "real_of_num" in
    let facts = map (fun t -> SPEC (rand t) REAL_POS)
                    (filter is_natural (map snd (snd(Realcert_goal.translate tm)))) in
    let goal = itlist (curry mk_imp o concl) facts tm in
    rev_itlist (C MP) facts (ask flags (fun text -> "(not "^text^")") goal) in

  let prove_by flags tm =
    let prepared = (Realcert_goal.PREPARE_CONV THENC Realcert_goal.PULL_CONV) tm in
    let variables,matrix = strip_forall(rand(concl prepared)) in
    let th = decide flags matrix in
    if aconv (concl th) matrix then EQ_MP (SYM prepared) (GENL variables th)
    else failwith "the replay proves another statement" in

  let eliminate tm =
    let prepared = Realcert_goal.PREPARE_CONV tm in
    let th = TRANS prepared (ask ["--qe"] I (rand(concl prepared))) in
    let result = rand(concl th) in
    if can (find_term (fun t -> is_forall t || is_exists t)) result
    then failwith("this quantifier is not about real arithmetic alone: "^
                  show(find_term (fun t -> is_forall t || is_exists t) result))
    else th in

  let named name rule tm =
    try if type_of tm <> bool_ty then failwith "the term is not a formula"
        else (try rule tm with Realcert_process.Timeout -> late "in the search") with
      Failure reason -> failwith(name^": "^reason)
    | Sys.Break -> Format.printf "%s: interrupted@." name; raise Sys.Break in

  named "REALCERT" (prove_by []),
  named "REALCERT_ORACLE" (prove_by ["--oracle"]),
  named "REALCERT_QE_CONV" eliminate;;

(* Uses the assumptions that compare reals, and those about the same atoms. *)
let (REALCERT_TAC:tactic) =
  fun (assumptions,goal) ->
    let prepared tm = rand(concl(Realcert_goal.PREPARE_CONV tm)) in
    let atoms tm = map snd (snd(Realcert_goal.translate(prepared tm))) in
    let arithmetic,others =
      partition (Realcert_goal.is_arithmetic o prepared o concl) (map snd assumptions) in
    let known = flat(map atoms (goal::map concl arithmetic)) in
    let is_related th =
      let own = atoms(concl th) in own = [] || exists (fun t -> exists (aconv t) known) own in
    (MAP_EVERY MP_TAC (arithmetic @ filter is_related others) THEN
     W(ACCEPT_TAC o REALCERT o snd)) (assumptions,goal);;
