(* ========================================================================= *)
(* realcert for HOL Light: nonlinear real arithmetic, checked by the kernel. *)
(*                                                                           *)
(*   REALCERT, REALCERT_TAC             prove a formula or a goal            *)
(*   REALCERT_WITH, REALCERT_WITH_TAC   the same, with the user's facts      *)
(*   REALCERT_ORACLE                    assumes what it cannot replay        *)
(*   REALCERT_QE_CONV                   eliminates quantifiers               *)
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
needs "realcert_normal.ml";;
needs "realcert_shapes.ml";;
needs "realcert_match.ml";;
needs "realcert_facts.ml";;
needs "realcert_problem.ml";;
needs "realcert_solver.ml";;
load_path := tl(!load_path);;

(* Equations that are applied from left to right, before anything else. *)
let realcert_unfoldings = ref ([]:thm list);;

(* The rounds in which universal facts are instantiated, and the instances in each. *)
let realcert_depth = ref 3 and realcert_instances = ref 200;;

let REALCERT_WITH,REALCERT_WITH_TAC,REALCERT_ORACLE,REALCERT_QE_CONV =
  let show tm = String.concat " " (filter ((<>) "") (String.split_on_char ' '
                  (String.map (fun c -> if c = '\n' then ' ' else c) (string_of_term tm)))) in
  let show_atom tm =
    match tm with Comb(Const(("real_of_num" | "real_of_int"),_),t) -> show t | _ -> show tm in
  let listed title items = if items = [] then "" else "; "^title^": "^String.concat ", " items in

  let explain problem answer =
    let opaque = Realcert_problem.opaque problem and ignored = Realcert_problem.ignored problem in
    let unread = listed "opaque" (map show_atom opaque) ^ listed "ignored" (map show ignored) in
    match answer with
      Realcert_solver.Refuted values ->
        let value atom = show_atom atom^" = "^snd(find (aconv atom o fst) values) in
        let shown = mapfilter value (Realcert_problem.shown problem) in
        if unread = "" then "the goal is false"^listed "counterexample" shown
        else "the goal does not follow from what was read"^unread^listed "values" shown
    | _ -> "no answer: the search among the integers is incomplete"^unread in

  let decide deadline oracle normal facts assumptions reading =
    let problem = Realcert_process.until deadline (Realcert_problem.create normal facts assumptions) reading in
    let ask optional =
      Realcert_solver.prove deadline oracle
        {Realcert_solver.goal = rand(concl reading); optional;
         required = Realcert_problem.required problem;
         integrality = Realcert_problem.integrality problem} in
    let rec attempt count answer portions =
      match answer,portions with
        Realcert_solver.Proved th,_ -> EQ_MP (SYM reading) (Realcert_problem.conclude problem th)
      | _,[] -> failwith(explain problem answer)
      | _,portion::rest ->
          Realcert_process.until deadline portion ();
          let optional = Realcert_problem.optional problem in
          attempt (length optional) (if length optional > count then ask optional else answer) rest in
    attempt (-1) Realcert_solver.Incomplete
            (Realcert_problem.portions problem !realcert_depth !realcert_instances) in

  (* Takes off the quantifiers and antecedents in front, also those that unfolding brings out. *)
  let prove_by oracle facts assumptions deadline goal =
    let normal = Realcert_normal.conv !realcert_unfoldings in
    let rec strip assumptions tm =
      if is_forall tm then
        let taken = tm::flat(map (fun th -> concl th::hyp th) (facts @ assumptions)) in
        let x = variant (freesl taken) (bndvar(rand tm)) in
        GEN x (strip assumptions (concl(SPEC x (ASSUME tm))))
      else if is_imp tm then DISCH (lhand tm) (strip (assumptions @ [ASSUME(lhand tm)]) (rand tm))
      else
        let reading = Realcert_process.until deadline normal tm in
        let result = rand(concl reading) in
        if is_forall result || is_imp result then EQ_MP (SYM reading) (strip assumptions result)
        else decide deadline oracle normal facts assumptions reading in
    EQ_MP (REFL goal) (strip assumptions goal) in

  let eliminate deadline tm =
    let th = (Realcert_normal.REALS_CONV THENC Realcert_solver.eliminate deadline) tm in
    match mapfilter (find_term Realcert_goal.is_quantifier) [rand(concl th)] with
      [] -> th
    | left::_ -> failwith("this quantifier is not about real arithmetic alone: "^show left) in

  let named name rule tm =
    try if type_of tm <> bool_ty then failwith "the term is not a formula" else
        try rule (Unix.gettimeofday() +. !realcert_timeout) tm with
          Realcert_process.Timeout -> Realcert_solver.late "in the search"
        | Stack_overflow -> failwith "the stack overflows; does a rule of realcert_unfoldings loop?"
    with
      Failure reason -> failwith(name^": "^reason)
    | Sys.Break -> Format.printf "%s: interrupted@." name; raise Sys.Break in

  let tactic facts : tactic =
    fun (assumptions,goal) ->
      let th = named "REALCERT" (prove_by false facts (List.rev_map snd assumptions)) goal in
      ACCEPT_TAC th (assumptions,goal) in

  (fun facts -> named "REALCERT" (prove_by false facts [])),
  tactic,
  named "REALCERT_ORACLE" (prove_by true [] []),
  named "REALCERT_QE_CONV" eliminate;;

let REALCERT = REALCERT_WITH [] and REALCERT_TAC = REALCERT_WITH_TAC [];;
