(* ========================================================================= *)
(* Puts one question to realcert, and replays its answer.                    *)
(* ========================================================================= *)

(* In seconds, for the search and the replay together. *)
let realcert_timeout = ref 60.0;;

(* In realcert's strategy language. If empty, realcert tries several. *)
let realcert_strategy = ref "";;

module Realcert_solver : sig

  type question = {
    required: thm list;
    optional: thm list;
    goal: term;
    (* Proves `integer t` of an atom, or fails. *)
    integrality: term -> thm}

  type answer =
    Proved of thm
    (* With the text of each atom's value. *)
  | Refuted of (term * string) list
    (* Branching on integers has given up. *)
  | Incomplete

  (* Both take the deadline. With the flag, a lemma that does not replay is a hypothesis. *)
  val prove : float -> bool -> question -> answer
  val eliminate : float -> conv

  (* Fails with the message for a timeout in this phase. *)
  val late : string -> 'a

end = struct

  open Realcert_goal

  type question = {required: thm list; optional: thm list; goal: term; integrality: term -> thm}
  type answer = Proved of thm | Refuted of (term * string) list | Incomplete

  let restore = Realcert_rules.plain_syntax()

  let split_at mark text =
    let i = String.index text mark in
    String.sub text 0 i,String.sub text (i + 1) (String.length text - i - 1)

  let late phase =
    failwith(Printf.sprintf "timeout after %g s %s; see realcert_timeout" !realcert_timeout phase)

  (* Each atom with the variable that stands for it. *)
  let name_atoms formulas =
    List.mapi (fun i atom -> atom,mk_var("v"^string_of_int i,type_of atom)) (atoms(list_mk_conj formulas))

  let printer names =
    let table = itlist (fun (atom,v) -> Terms.add atom (name_of v)) names Terms.empty in
    print (fun atom -> Terms.find atom table)

  let declare is_integer (atom,v) =
    let sort = if type_of v = bool_ty then "Bool" else if is_integer atom then "Int" else "Real" in
    "(declare-const "^name_of v^" "^sort^")\n"

  (* The first line of the reply, and the rest. *)
  let ask deadline flags script =
    let left = deadline -. Unix.gettimeofday() in
    let arguments =
      ["tactic"; "--to"; "hol-light"; "--timeout"; Printf.sprintf "%g" left] @
      flags @ (if !realcert_strategy = "" then [] else ["--strategy"; !realcert_strategy]) in
    if not(left > 0.0) then raise Realcert_process.Timeout;
    (* The solver keeps the limit itself, and then says how far it came. *)
    let output =
      Realcert_process.run (deadline +. 0.5) (Realcert_process.solver()) arguments (String.concat "" script) in
    try split_at '\n' output with Not_found -> output,""

  let complain flags (status,reply) =
    match status with
      "unreplayed" ->
        failwith("realcert has an answer, but "^String.trim reply^
                 (if flags = [] then "; try REALCERT_ORACLE" else ""))
    | "unknown" when reply = "timeout\n" -> raise Realcert_process.Timeout
    | "unknown" when reply = "timeout\nafter the answer\n" -> late "in preparing the replay of an answer"
    | "unknown" -> failwith("no answer: "^String.trim reply)
    | _ -> failwith("realcert's reply is not understood: "^String.trim(status^"\n"^reply))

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
    else failwith("realcert-check says: "^verdict)

  (* The theorem of the steps, with the atoms' variables free. *)
  let replay deadline oracle names steps =
    let searched = Unix.gettimeofday() -. (deadline -. !realcert_timeout) in
    let th =
      try Realcert_process.until deadline Realcert_replay.run steps with Realcert_process.Timeout ->
      late(Printf.sprintf "in the replay, of a proof that was found in %.2f s" searched) in
    let rec specialise th =
      if is_forall(concl th) && mem (bndvar(rand(concl th))) (map snd names)
      then specialise(SPEC (bndvar(rand(concl th))) th) else th in
    if oracle || hyp th = [] then specialise th else failwith "the replay leaves a hypothesis"

  let discharge question th =
    let sent = TRUTH::question.required @ question.optional in
    let facts = itlist (fun fact -> Terms.add (concl fact) fact) sent Terms.empty in
    let rec hypothesis tm =
      if Terms.mem tm facts then Terms.find tm facts
      else if is_conj tm then CONJ (hypothesis(lhand tm)) (hypothesis(rand tm))
      else question.integrality(rand tm) in
    try if aconv (concl th) question.goal then th
        else if aconv (rand(concl th)) question.goal then MP th (hypothesis(lhand(concl th))) else fail()
    with Failure _ -> failwith "the replay proves another statement"

  let prove deadline oracle question =
    let required = map concl question.required and optional = map concl question.optional in
    let names = name_atoms(required @ question.goal::optional)
    and flags = if oracle then ["--oracle"] else [] in
    let text = printer names in
    let script =
      map (declare (can question.integrality)) names @
      map (fun tm -> "(assert "^text tm^")\n") required @
      map (fun tm -> "(assert (! "^text tm^" :optional))\n") optional @
      ["(assert (not "^text question.goal^"))\n"] in
    let value line =
      let name,value = split_at ' ' line in fst(find ((=) name o name_of o snd) names),value in
    match ask deadline flags script with
      "proved",reply ->
        let th = replay deadline oracle names (if oracle then verify deadline reply else reply) in
        Proved(discharge question (INST names th))
    | "refuted",reply -> Refuted(map value (filter ((<>) "") (String.split_on_char '\n' reply)))
    | "unknown","incomplete\n" -> Incomplete
    | other -> complain flags other

  (* Writes the polynomials of a result with powers and differences. *)
  let TIDY_CONV =
    let real_ty = `:real` and differences = PURE_REWRITE_CONV
     [REAL_ARITH `a + --b * c + d = a - b * c + d /\ a + --b * c = a - b * c /\
                  a + --b = a - b /\ &1 * a = a /\ -- &1 * a = --a`] in
    ONCE_DEPTH_CONV(fun tm ->
      if type_of tm = real_ty then (REAL_POLY_CONV THENC differences) tm else fail())

  let eliminate deadline tm =
    let names = name_atoms [tm] and flags = ["--qe"] in
    match ask deadline flags (map (declare (K false)) names @ ["(assert "^printer names tm^")\n"]) with
      "proved",reply -> INST names (CONV_RULE(RAND_CONV TIDY_CONV) (replay deadline false names reply))
    | other -> complain flags other

  let () = restore()

end;;
