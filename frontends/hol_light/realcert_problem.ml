(* ========================================================================= *)
(* A goal with the facts that go to realcert, which grow in rounds.          *)
(*                                                                           *)
(* Every fact is a theorem. A quantifier that realcert cannot read is an     *)
(* atom: where it says that something exists, a new variable is the witness, *)
(* and where it says that something always holds, it is a rule.              *)
(* ========================================================================= *)

module Realcert_problem : sig

  type t

  (* From the conversion to normal forms, the user's facts, the assumptions, and the
     equation between the goal and its normal form. *)
  val create : conv -> thm list -> thm list -> thm -> t

  (* For so many rounds, of so many instances: functions that each add a portion of
     facts, the likeliest first. They are to be called in order. *)
  val portions : t -> int -> int -> (unit -> unit) list

  (* Those that belong to the goal, and those that may help. *)
  val required : t -> thm list
  val optional : t -> thm list

  (* Proves `integer t`, or fails. *)
  val integrality : t -> term -> thm

  (* Removes the hypotheses that define witnesses. *)
  val conclude : t -> thm -> thm

  (* Of the atoms of the goal and the assumptions: those whose value means something
     to the user, and those that may have a value which they cannot take. *)
  val shown : t -> term list
  val opaque : t -> term list

  (* The assumptions of which nothing was used. *)
  val ignored : t -> term list

end = struct

  open Realcert_goal

  type atom = {
    term: term;
    shape: Realcert_shapes.shape;
    unfolded: thm Lazy.t;
    (* An earlier atom has the same polynomials for arguments. *)
    is_twin: bool;
    is_defined: bool}

  (* A rule that comes from a quantified atom holds under that atom, or its negation. *)
  type source = {guard: term option; rule: Realcert_match.rule}

  type t = {
    normal: conv;
    polynomials: term -> term list;
    goal: term;
    (* As the user wrote them, and in normal form. *)
    assumptions: (term * thm) list;
    (* Those which say that an atom is an integer. *)
    integers: thm list;
    facts: thm list;
    values: term list;
    (* These lists have the latest first. *)
    required: thm list ref;
    optional: thm list ref;
    atoms: atom list ref;
    witnesses: (term * term) list ref;
    (* The witnesses for what is said to exist, as against those for what is denied to hold always. *)
    examples: term list ref;
    sources: source list ref;
    (* The atoms before the first round, and the quantifiers that have been opened. *)
    own: atom list ref;
    opened: term list ref;
    (* The statements that have been considered, and the number of atoms that have been paired. *)
    seen: unit Terms.t ref;
    paired: int ref}

  let restore = Realcert_rules.plain_syntax()

  let required p = rev !(p.required) and optional p = rev !(p.optional)
  let integrality p = Realcert_facts.integrality p.integers
  let is_variable atom = is_var(Realcert_shapes.core atom)
  let is_known p tm = exists (fun atom -> aconv atom.term tm) !(p.atoms)

  let has_twin p shape = exists (fun atom -> Realcert_shapes.same atom.shape shape) !(p.atoms)

  let is_fresh p tm =
    let fresh = not(Terms.mem tm !(p.seen)) in p.seen := Terms.add tm () !(p.seen); fresh

  let NEGATION_CONV = GEN_REWRITE_CONV I [NOT_FORALL_THM; NOT_EXISTS_THM]

  (* Moves a negation under the whole block of its quantifier. *)
  let rec INWARD_CONV tm =
    let name = name_of(rator(rand tm)) and rest = body(rand(rand tm)) in
    if is_binder name rest then (NEGATION_CONV THENC BINDER_CONV INWARD_CONV) tm else NEGATION_CONV tm

  let witness p is_example existence =
    let x,property = dest_exists(concl existence) in
    let taken = p.goal::map (fun atom -> atom.term) !(p.atoms) @ map fst !(p.witnesses) @
                map fst p.assumptions @ flat(map hyp (p.facts @ map snd p.assumptions)) in
    let w = variant (freesl taken) x and choice = mk_select(x,property) in
    p.witnesses := (w,choice)::(!(p.witnesses));
    if is_example then p.examples := w::(!(p.examples));
    let chosen = AP_TERM (rand(concl existence)) (SYM(ASSUME(mk_eq(w,choice)))) in
    EQ_MP (CONV_RULE(BINOP_CONV BETA_CONV) chosen) (SELECT_RULE existence)

  let conclude p =
    rev_itlist (fun (w,choice) th -> PROVE_HYP (REFL choice) (INST [choice,w] th)) !(p.witnesses)

  let add_rules p guard = do_list (fun rule -> p.sources := {guard; rule}::(!(p.sources)))

  let guarded guard th = match guard with Some tm -> DISCH tm th | None -> th

  (* Takes a normal theorem into a list of facts, with the definitions of its atoms. *)
  let rec add p facts guard th =
    let fact = guarded guard th in
    let says_nothing = hyp th = [] && atoms(concl th) = [] in
    if not says_nothing && is_fresh p (concl fact) then (facts := fact::(!facts); meet p facts (concl th))

  and meet p facts formula =
    let each (tm,sign) =
      if not(is_known p tm) then introduce p facts tm;
      if is_quantifier tm then unfold p facts (if sign then tm else mk_neg tm) in
    do_list each (occurrences formula)

  and introduce p facts term =
    let shape = Realcert_shapes.shape p.polynomials term
    and definition = Realcert_facts.definition p.integers term in
    let atom = {term; shape; unfolded = lazy (Realcert_normal.REALS_CONV term);
                is_twin = not(is_variable term) && has_twin p shape;
                is_defined = is_variable term || definition <> None} in
    let normal = CONV_RULE p.normal in
    p.atoms := atom::(!(p.atoms));
    do_list (add p facts None o normal) (Realcert_facts.sign term @ Option.to_list definition)

  and unfold p facts literal =
    if not(exists (aconv literal) !(p.opened)) then begin
      p.opened := literal::(!(p.opened));
      let th = if is_neg literal then CONV_RULE INWARD_CONV (ASSUME literal) else ASSUME literal in
      let rec choose th = if is_exists(concl th) then choose(witness p (is_exists literal) th) else th in
      if is_exists(concl th) then add p facts (Some literal) (CONV_RULE p.normal (choose th))
      else add_rules p (Some literal) (Realcert_match.rules p.normal th)
    end

  (* The closed sides of comparisons, and for a natural number or an integer the next one too. *)
  let compared =
    let comparisons =
      ["="; "<"; "<="; ">"; ">="] @ allpairs (^) ["real_"; "int_"] ["lt"; "le"; "gt"; "ge"]
    and successors = [`\n. n + 1`; `\a:int. a + &1`] in
    let with_next tm = tm::mapfilter (fun f -> rand(concl(BETA_CONV(mk_comb(f,tm))))) successors in
    let rec sides tm =
      match tm with
        Comb(Comb(Const(name,_),a),b) when mem name comparisons && Realcert_normal.is_number a ->
          with_next a @ with_next b
      | Comb(f,a) -> sides f @ sides a
      | Abs(x,b) -> filter (not o vfree_in x) (sides b)
      | _ -> [] in
    sides

  let units = [`0`; `1`; `&0:int`; `&1:int`; `&0`; `&1`]

  (* An assumption is required if it mentions reals, or shares a variable with what is required. *)
  let relevant goal assumptions =
    let real_ty = `:real` in
    let rec close variables (near,far) =
      match partition (fun (tm,_) -> exists (C vfree_in tm) variables) far with
        [],_ -> near,far
      | more,rest -> close (freesl(map fst more)) (near @ more,rest) in
    let near,far = partition (can (find_term (fun t -> type_of t = real_ty)) o fst) assumptions in
    close (freesl(goal::map fst near)) (near,far)

  let create normal facts theorems reading =
    let assumptions = map (fun th -> concl th,CONV_RULE normal th) (flat(map CONJUNCTS theorems))
    and written,goal = dest_eq(concl reading) in
    let of_atom th =
      match concl th with Comb(Const("integer",_),t) -> not(is_operation t) && rand(concl(normal t)) = t | _ -> false in
    let p =
      {normal; polynomials = Realcert_shapes.polynomials normal; goal; assumptions; facts;
       integers = filter of_atom (map snd assumptions);
       values = flat(map compared (written::map fst assumptions)) @ units;
       required = ref []; optional = ref []; atoms = ref []; witnesses = ref []; examples = ref [];
       sources = ref []; own = ref []; opened = ref []; seen = ref Terms.empty; paired = ref 0} in
    let near,far = relevant goal assumptions in
    do_list (add p p.required None o snd) near;
    meet p p.required (mk_neg goal);
    do_list (add p p.optional None o snd) far;
    p.own := rev !(p.atoms);
    do_list (add_rules p None) (map (Realcert_match.rules normal o GEN_ALL) facts @ [Realcert_facts.laws]);
    p

  let offer p = add p p.optional None o CONV_RULE p.normal

  (* What links an atom to an earlier one. The second case is for terms under binders. *)
  let links earlier later =
    let agree = if later.is_twin then Realcert_shapes.same else Realcert_shapes.may_agree in
    if is_variable later.term then []
    else if not(earlier.is_twin || is_quantifier later.term) && agree earlier.shape later.shape
    then [Realcert_shapes.congruence earlier.shape later.shape]
    else
      let a = Lazy.force earlier.unfolded and b = Lazy.force later.unfolded in
      if aconv (rand(concl a)) (rand(concl b)) then [TRANS a (SYM b)] else []

  (* Links the new atoms, of which the first have the first claim. *)
  let link p limit =
    let atoms = Array.of_list(rev !(p.atoms)) and left = ref limit in
    let start = !(p.paired) in
    p.paired := Array.length atoms;
    for later = start to Array.length atoms - 1 do
      for earlier = 0 to later - 1 do
        if !left > 0 || atoms.(later).is_twin then
          do_list (fun th -> decr left; offer p th) (links atoms.(earlier) atoms.(later))
      done
    done

  let scene p guessing =
    let atoms = map (fun atom -> atom.term) (filter (fun atom -> not atom.is_twin) (rev !(p.atoms))) in
    let plain = filter (not o is_quantifier) atoms in
    let rec parts tm =
      if is_numeral tm || is_abs tm then [tm] else tm::flat(map parts (snd(strip_comb tm))) in
    let own = flat(map parts (filter (not o is_quantifier) (map (fun atom -> atom.term) !(p.own))))
    and others = filter (not o Realcert_normal.is_number) (flat(map parts plain)) in
    let equal a b =
      aconv a b ||
      Realcert_normal.is_number a && type_of a = type_of b && forall2 aconv (p.polynomials a) (p.polynomials b) in
    {Realcert_match.targets = distinct(map Realcert_shapes.core plain @ others);
     values = distinct(filter is_var own @ p.values @ own @ rev !(p.examples) @ others);
     guessing; equal}

  (* So that no rule crowds out the others. *)
  let rec in_turns lists =
    match filter ((<>) []) lists with [] -> [] | open_lists -> map hd open_lists @ in_turns(map tl open_lists)

  (* New instances and substitutions, in normal form, each with its guard. *)
  let consequences p guessing limit =
    let scene = scene p guessing and terms = map (fun atom -> atom.term) (rev !(p.atoms)) in
    let instances source =
      map (fun th -> source.guard,th) (Realcert_match.instances scene (4 * limit) source.rule)
    and substitutions equation =
      map (fun th -> None,th) (flat(map (Realcert_shapes.substitutions equation) terms))
    and statement (guard,th) = mk_pair(hd(Option.to_list guard @ [concl TRUTH]),concl th) in
    let found = in_turns(map instances (rev !(p.sources)) @ map substitutions (filter is_eq terms)) in
    let rec take count list =
      match list with
        next::rest when count > 0 ->
          if is_fresh p (statement next) then next::take (count - 1) rest else take count rest
      | _ -> [] in
    map (I F_F CONV_RULE p.normal) (take limit found)

  (* The instances that bring no new atom come before the others of their round. *)
  let portions p depth limit =
    let waiting = ref [] in
    let take facts = do_list (fun (guard,th) -> add p p.optional guard th) facts; link p limit
    and is_familiar tm =
      is_known p tm || is_variable tm || has_twin p (Realcert_shapes.shape p.polynomials tm) in
    let familiar round () =
      link p limit;
      let found = consequences p (round > 1) limit in
      let close,wide = partition (forall is_familiar o atoms o concl o snd) found in
      waiting := wide; take close in
    if depth < 1 then [fun () -> link p limit]
    else flat(map (fun round -> [familiar round; fun () -> take !waiting]) (1--depth))

  let is_exact p atom =
    let is_rule literal = is_forall literal || is_neg literal && is_exists(rand literal) in
    atom.is_defined ||
    is_quantifier atom.term &&
    not(exists (fun l -> is_rule l && aconv atom.term (if is_neg l then rand l else l)) !(p.opened))

  (* An assumption that is one opaque atom, or its negation, which nothing else mentions. *)
  let unused p =
    let mentioning tm = filter (exists (aconv tm) o atoms) (p.goal::map concl (required p @ optional p))
    and is_opaque tm = exists (fun atom -> aconv atom.term tm && not(is_exact p atom)) !(p.own) in
    let alone (written,th) =
      let tm = if is_neg(concl th) then rand(concl th) else concl th in
      if is_opaque tm && length(mentioning tm) = 1 then written,tm else fail() in
    mapfilter alone p.assumptions

  let ignored p = map fst (unused p)

  let used p =
    let others = map snd (unused p) in filter (fun atom -> not(exists (aconv atom.term) others)) !(p.own)

  let opaque p = map (fun atom -> atom.term) (filter (not o is_exact p) (used p))

  let shown p =
    let matters atom = is_variable atom.term || not(atom.is_defined || is_quantifier atom.term) in
    map (fun atom -> atom.term) (filter matters (used p))

  let () = restore()

end;;
