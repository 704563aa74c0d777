(* ========================================================================= *)
(* Instantiates universal theorems at the terms of a problem.                *)
(*                                                                           *)
(* The triggers of a theorem are its atoms that have bound variables in      *)
(* them. Matching is a guess that needs no proof: any instance is a theorem, *)
(* and congruence links a(k + 1) at k = n + 1 with a(n + 2).                 *)
(* ========================================================================= *)

module Realcert_match : sig

  type rule

  (* One rule for each conjunct, given the conversion to normal forms. One that
     realcert can read with its quantifiers is its own only instance. *)
  val rules : conv -> thm -> rule list

  (* A rule with these triggers, which must match different terms. *)
  val law : term list * thm -> rule

  type scene = {
    (* What triggers are matched with. *)
    targets: term list;
    (* The values for a variable that is in no trigger. *)
    values: term list;
    (* Whether they also serve where no trigger matches. *)
    guessing: bool;
    (* Whether two numbers are the same polynomial. *)
    equal: term -> term -> bool}

  (* At most so many instances. *)
  val instances : scene -> int -> rule -> thm list

end = struct

  open Realcert_goal

  type rule = {variables: term list; theorem: thm; triggers: term list; apart: bool}
  type scene = {targets: term list; values: term list; guessing: bool; equal: term -> term -> bool}

  (* As INST and INST_TYPE take them, but the variables have their general types. *)
  type binding = {terms: (term * term) list; types: (hol_type * hol_type) list}

  let restore = Realcert_rules.plain_syntax()

  let is_number = Realcert_normal.is_number
  let mentions variables tm = exists (C vfree_in tm) variables

  let rec clauses th =
    let tm = concl th in
    if is_forall tm then
      let x = genvar(type_of(bndvar(rand tm))) in
      map (fun (variables,clause) -> x::variables,clause) (clauses(SPEC x th))
    else if is_conj tm then flat(map clauses (CONJUNCTS th))
    else if is_imp tm then
      map (fun (variables,clause) -> variables,DISCH (lhand tm) clause) (clauses(UNDISCH th))
    else [[],th]

  let rec triggers normal variables tm =
    let within t = triggers normal variables t in
    let of_atom atom =
      let core = Realcert_shapes.core atom in
      if is_quantifier atom then
        let x,p = dest_abs(rand atom) in filter (not o vfree_in x) (within p)
      else if is_eq atom then [lhand atom; rand atom]
      else
        let numbers = filter is_number (Realcert_shapes.arguments atom) in
        core::flat(map (within o Realcert_normal.cast) numbers) in
    let is_trigger t = is_comb t && mentions variables t in
    distinct(filter is_trigger (flat(map of_atom (atoms(rand(concl(normal tm)))))))

  let rules normal th =
    let rule (bound,theorem) =
      let variables = filter (C vfree_in (concl theorem)) bound in
      let closed = GENL variables theorem in
      if variables <> [] && not(exists is_quantifier (atoms(rand(concl(normal(concl closed))))))
      then {variables = []; theorem = closed; triggers = []; apart = false}
      else {variables; theorem; triggers = triggers normal variables (concl theorem); apart = false} in
    map rule (clauses th)

  let law (triggers,theorem) = {variables = freesl triggers; theorem; triggers; apart = true}

  let one_tm = `1`
  let binary name a b = mk_binop (mk_const(name,[])) a b

  (* Exact where the summands show it, and otherwise truncated. *)
  let minus a b =
    let split tm =
      let sum = rand(concl(Realcert_normal.NATURAL_CONV tm)) in
      let numerals,others = partition is_numeral (striplist (dest_binary "+") sum) in
      others,itlist ((+/) o dest_numeral) numerals num_0 in
    let xs,m = split a and ys,n = split b in
    if m </ n || not(subset ys xs) then binary "-" a b else
    match subtract xs ys with
      [] -> mk_numeral(m -/ n)
    | rest -> end_itlist (binary "+") (rest @ if m =/ n then [] else [mk_numeral(m -/ n)])

  (* For x op c = t and for c op x = t, the value of x from t and c. *)
  let inverses =
    let ring prefix =
      let add = binary(prefix^"add") and sub = binary(prefix^"sub") in
      [prefix^"add",(sub,sub); prefix^"sub",(add,C sub)]
    and quotient = binary "real_div" in
    ["+",(minus,minus); "-",(binary "+",C minus); "*",(binary "DIV",binary "DIV");
     "real_mul",(quotient,quotient); "real_div",(binary "real_mul",C quotient);
     "int_mul",(binary "div",binary "div")] @ ring "real_" @ ring "int_"

  let sums = ["+"; "-"; "real_add"; "real_sub"; "int_add"; "int_sub"]

  let is_arithmetic tm =
    match strip_comb tm with
      Const(name,_),_::_ -> List.mem_assoc name inverses || mem name ["SUC"; "real_neg"; "int_neg"]
    | _ -> false

  let unbound rule binding = subtract rule.variables (map snd binding.terms)

  let bind x tm binding =
    {terms = (tm,x)::binding.terms; types = type_match (type_of x) (type_of tm) binding.types}

  (* Extends the binding, or fails. `local` pairs the variables of the abstractions that were entered. *)
  let fit scene rule =
    let rec fit local pattern tm binding =
      let is_open t = mentions (unbound rule binding) t and value t = vsubst binding.terms t
      and is_outer = not(mentions (map fst local) pattern || mentions (map snd local) tm) in
      (* Solving a product for a factor only makes larger terms, unless the other factor is fixed. *)
      let is_given name c = not(if mem name sums then is_open c else mentions rule.variables c) in
      let solved () =
        match strip_comb pattern with
          Const("SUC",_),[a] -> fit local a (minus tm one_tm) binding
        | Const(("real_neg" | "int_neg"),_) as f,[a] -> fit local a (mk_comb(f,tm)) binding
        | Const(name,_),[a; c] when is_given name c ->
            fit local a (fst(assoc name inverses) tm (value c)) binding
        | Const(name,_),[c; a] when is_given name c ->
            fit local a (snd(assoc name inverses) tm (value c)) binding
        | _ -> fail() in
      if is_outer && mem pattern rule.variables then
        if is_open pattern then bind pattern tm binding
        else if scene.equal (rev_assoc pattern binding.terms) tm then binding else fail()
      else if is_outer && is_number pattern && type_of pattern = type_of tm then
        if not(is_open pattern) then (if scene.equal (value pattern) tm then binding else fail())
        else try by_form local pattern tm binding with Failure _ -> solved()
      else by_form local pattern tm binding
    and by_form local pattern tm binding =
      match pattern,tm with
        Comb(f,x),_ when mem f (unbound rule binding) && List.mem_assoc x local ->
          bind f (mk_abs(assoc x local,tm)) binding
      (* A fixed argument may be equal to any other, by what else is known. *)
      | Comb(f,a),Comb(g,b) when is_number a && not(is_arithmetic pattern) &&
                                 not(mentions (rule.variables @ map fst local) a) ->
          fit local f g binding
      | Comb(f,a),Comb(g,b) -> fit local a b (fit local f g binding)
      | Abs(x,p),Abs(y,q) -> fit ((x,y)::local) p q binding
      | Var(_,_),_ when List.mem_assoc pattern local -> if assoc pattern local = tm then binding else fail()
      | Const(name,ty),Const(other,own) when name = other ->
          {binding with types = type_match ty own binding.types}
      | Var(_,_),_ when pattern = tm && not(mem pattern rule.variables) -> binding
      | _ -> fail() in
    by_form []

  let first n list = if length list <= n then list else fst(chop_list n list)

  let same_head pattern tm =
    match fst(strip_comb pattern),fst(strip_comb tm) with
      Const(name,_),Const(other,_) -> name = other
    | head,other -> head = other

  (* Bounds the matches that are tried, for each binding that may be kept. *)
  let tries_for_each = 3

  (* Binds what it can by triggers. Reals that are left stay quantified, for realcert or a later round. *)
  let bindings scene limit rule =
    let tries = ref 0 in
    let each_of terms f = mapfilter (fun tm -> decr tries; f tm) (if !tries > 0 then terms else []) in
    let by_value x binding = each_of scene.values (fun tm -> bind x tm binding) in
    let extend x (binding,used) =
      if not(mem x (unbound rule binding)) then [binding,used] else
      let head t = fst(strip_comb t) in
      let usable t = vfree_in x t && not(mem (head t) (unbound rule binding))
      and may_fit t tm = mem (head t) rule.variables || same_head t tm
      and targets = if rule.apart then subtract scene.targets used else scene.targets in
      let matches t = each_of (filter (may_fit t) targets) (fun tm -> fit scene rule t tm binding,tm::used) in
      match flat(map matches (filter usable rule.triggers)) with
        [] when scene.guessing && hyp rule.theorem <> [] -> map (fun b -> b,used) (by_value x binding)
      | found -> found in
    let each step variables start =
      let next x found = tries := tries_for_each * limit; first limit (flat(map (step x) found)) in
      rev_itlist next variables start
    and fixed = map (fun ty -> ty,ty) (unions(map type_vars_in_term (hyp rule.theorem))) in
    let start = {terms = []; types = fixed}
    and heads = map (fst o strip_comb) rule.triggers
    and triggered = filter (fun x -> exists (vfree_in x) rule.triggers) rule.variables in
    let functions,others = partition (C mem heads) triggered in
    if triggered = [] then each by_value rule.variables [start]
    else map fst (each extend (functions @ others) [start,[]])

  let instances scene limit rule =
    let instance binding =
      let typed = inst binding.types in
      GENL (map typed (unbound rule binding))
           (INST (map (fun (tm,x) -> tm,typed x) binding.terms) (INST_TYPE binding.types rule.theorem)) in
    mapfilter instance (bindings scene limit rule)

  let () = restore()

end;;
