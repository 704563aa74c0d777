(* ========================================================================= *)
(* A step speaks of real variables, and the theory of cells of points, which *)
(* are nested pairs. This translates between them. Formulas are long, so it  *)
(* reduces only where a lemma applies one of its function variables.         *)
(* ========================================================================= *)

module Realcert_points : sig

  type space

  (* The terms are a formula, and each variable with its sample, from the last. *)
  val space : term list -> space
  val here : space -> term
  val sample : space -> term

  (* A term as a function of the point, or of the point and a real variable. *)
  val lifted : space -> term -> term
  val over : space -> term -> term -> term

  (* Takes the space for the first two variables of a lemma, and terms for the others. Where a
     function is applied to the sample, or to the point here, the result has real variables. *)
  val on : thm -> space -> term list -> thm

  (* A theorem about the real variables, for every point and all these other variables. *)
  val everywhere : space -> term list -> thm -> thm

  (* That a polynomial is continuous; that a Horner form in a variable is a family. *)
  val continuous : space -> term -> thm
  val family : space -> term -> term -> thm

  (* Frees what is remembered of the terms of one replay. *)
  val forget : unit -> unit

end = struct

  open Realcert_spaces

  let restore = Realcert_rules.plain_syntax()

  (* By keys that are physically equal, as equal terms of a replay are. *)
  let remembered table key compute =
    try List.assq key !table with Not_found ->
    let value = compute() in table := (key,value)::(!table); value

  (* The real variables of a space, whatever its set is. *)
  type frame = {
    variables : term list;
    distance : term;
    point : term;
    coordinates : (term * term) list;
    (* Stands for any set. *)
    any_set : term;
    (* The results of lifted and over, and the term of each of those. *)
    functions : (term * term) list ref;
    forms : (term * term) list ref;
    origins : (term * term) list ref;
    continuities : (term * thm) list ref;
    families : (term * thm) list ref
  }

  (* With a theorem for each coordinate, and for each function that has been evaluated there. *)
  type place = {tuple : term; values : term list; projections : thm list Lazy.t; known : (term * thm) list ref}

  type space = {frame : frame; set : term; at_here : place; at_sample : place}

  let frames = ref [] and spaces = ref []
  let forget () = frames := []; spaces := []

  let one_tm = `one` and no_distance = `\a:1 b:1. &0`
  let tuple values = itlist (fun v below -> mk_pair(below,v)) values one_tm
  let apply name tm = mk_icomb(mk_const(name,[]),tm)

  let rec coordinates tm variables =
    match variables with
      x::rest -> (apply "SND" tm,x)::coordinates (apply "FST" tm) rest
    | [] -> []

  let frame variables =
    try find (fun f -> f.variables = variables) !frames with Failure _ ->
    let point = mk_var("the point",type_of(tuple variables)) in
    let f = {variables; point; coordinates = coordinates point variables;
             distance = itlist (K(apply "realcert_above")) variables no_distance;
             any_set = genvar(mk_fun_ty (type_of point) bool_ty);
             functions = ref []; forms = ref []; origins = ref []; continuities = ref []; families = ref []} in
    frames := f::(!frames); f

  let place values =
    let first = REWR_CONV FST and second = REWR_CONV SND in
    let rec from th =
      if rand(concl th) = one_tm then [] else
      let part name conv = CONV_RULE (RAND_CONV conv) (AP_TERM (rator(apply name (rand(concl th)))) th) in
      part "SND" second::from(part "FST" first) in
    let tuple = tuple values in
    {tuple; values; projections = lazy (from(REFL tuple)); known = ref []}

  let function_of frame tm =
    let f = mk_abs(frame.point,vsubst frame.coordinates tm) in
    frame.origins := (f,tm)::(!(frame.origins)); f

  let lifted s tm = remembered s.frame.functions tm (fun () -> function_of s.frame tm)

  let over s y tm = remembered s.frame.forms tm (fun () -> function_of s.frame (mk_abs(y,tm)))

  let space terms =
    let is_own (key,_) = length key = length terms && forall2 (==) key terms in
    try snd(find is_own !spaces) with Failure _ ->
    let rec pairs terms = match terms with x::s::rest -> (x,s)::pairs rest | _ -> [] in
    let variables,samples = unzip(pairs(tl terms)) in
    let frame = frame variables in
    let s = {frame; set = function_of frame (hd terms); at_here = place variables;
             at_sample = place samples} in
    spaces := (terms,s)::(!spaces); s

  let here s = s.at_here.tuple and sample s = s.at_sample.tuple

  (* Through the same term as a function of the real variables. *)
  let evaluate frame place f = remembered place.known f (fun () ->
    let curried = list_mk_abs(frame.variables,List.assq f !(frame.origins))
    and projections = Lazy.force place.projections in
    let opened = rev_itlist (fun x th -> CONV_RULE (RAND_CONV BETA) (AP_THM th x)) frame.variables (REFL curried) in
    let at values = INST (zip values frame.variables) opened in
    end_itlist TRANS
     [BETA_CONV(mk_comb(f,place.tuple)); SYM(at(map (lhand o concl) projections));
      rev_itlist (fun argument th -> MK_COMB(th,argument)) projections (REFL curried); at place.values])

  (* Reduces the applications of these variables, in an instance of the pattern. *)
  let rec reducer functions pattern =
    let head,arguments = strip_comb pattern in
    let applied s f argument =
      if argument == s.at_here.tuple then evaluate s.frame s.at_here f
      else if argument == s.at_sample.tuple then evaluate s.frame s.at_sample f
      else BETA_CONV(mk_comb(f,argument)) in
    if not(exists (C vfree_in pattern) functions) || is_var pattern then fun _ -> REFL
    else if is_abs pattern then
      let inside = reducer functions (body pattern) in
      fun s tm -> ABS (bndvar tm) (inside s (body tm))
    else
      let left = reducer functions (rator pattern) and right = reducer functions (rand pattern) in
      let parts s tm = MK_COMB(left s (rator tm),right s (rand tm)) in
      if not(mem head functions) then parts
      else if length arguments = 1 && is_var(rand pattern) then fun s tm -> applied s (rator tm) (rand tm)
      else fun s tm -> CONV_RULE (RAND_CONV BETA_CONV) (parts s tm)

  (* With the point for each bound variable of its type, so that most reductions copy nothing. *)
  let typed th =
    let versions = ref [] in
    fun frame ->
      let ty = type_of frame.point in
      try assoc ty !versions with Failure _ ->
      let general = INST_TYPE [ty,aty] th in
      let variables = map (genvar o type_of) (fst(strip_forall(concl general))) in
      let opened = SPECL variables general in
      let rec renamed tm =
        if is_comb tm then mk_comb(renamed(rator tm),renamed(rand tm))
        else if not(is_abs tm) then tm
        else let own = if type_of(bndvar tm) = ty then alpha frame.point tm else tm in
             mk_abs(bndvar own,renamed(body own)) in
      let pattern = renamed(concl opened) in
      let version = variables,EQ_MP (REFL pattern) opened,reducer (tl variables) pattern in
      versions := (ty,version)::(!versions); version

  let on th =
    let version = typed th in
    fun s terms ->
      let variables,general,reduce = version s.frame in
      CONV_RULE (reduce s) (INST (zip (s.frame.distance::s.set::terms) variables) general)

  let everywhere s ys th = GENL (s.frame.point::ys) (INST s.frame.coordinates th)

  (* ----------------------------------------------------------------------- *)
  (* Continuity is proved once for any set.                                  *)
  (* ----------------------------------------------------------------------- *)

  (* The lemma has a function for each premise, and then any constants. *)
  let closure tactic tm =
    let rule = on(prove(tm,REWRITE_TAC[ETA_AX] THEN tactic)) in
    fun s premises constants ->
      rev_itlist (C MP) premises (rule s (map (rand o concl) premises @ constants))

  let for_any_set table s tm prover =
    let general = {s with set = s.frame.any_set} in
    INST [s.set,s.frame.any_set] (remembered table tm (fun () -> prover general tm))

  let arithmetic = closure(SIMP_TAC[ETA_AX; real_div; ON_ADD; ON_SUB; ON_MUL; ON_NEG; ON_POW; ON_CONSTANT])

  let of_polynomial =
    let unary extra result = arithmetic(list_mk_forall(
      [`D:A->A->real`; `C:A->bool`; `f:A->real`] @ extra,mk_imp(`realcert_continuous_on D C (f:A->real)`,result)))
    and binary op = op,arithmetic(subst [op,`op:real->real->real`]
     `!D C f g. realcert_continuous_on D C f ==> realcert_continuous_on D C g
                ==> realcert_continuous_on D C (\x:A. (op:real->real->real) (f x) (g x))`) in
    let constant = arithmetic `!D C c. realcert_continuous_on D C (\x:A. c)`
    and negation = unary [] `realcert_continuous_on D C (\x:A. --f x)`
    and by_constant =
      [`(/):real->real->real`,unary [`c:real`] `realcert_continuous_on D C (\x:A. f x / c)`;
       `(pow):real->num->real`,unary [`n:num`] `realcert_continuous_on D C (\x:A. f x pow n)`]
    and binaries = map binary [`(+):real->real->real`; `(-):real->real->real`; `( * ):real->real->real`]
    and lower = MATCH_MP(prove
     (`(!C. realcert_continuous_on D C (\x:A. f x))
       ==> !B. realcert_continuous_on (realcert_above D) B (\p. f(FST p))`,
      REWRITE_TAC[ETA_AX] THEN REPEAT STRIP_TAC THEN MATCH_MP_TAC ON_FST THEN
      EXISTS_TAC `\x:A. T` THEN ASM_REWRITE_TAC[]))
    and of_num_tm = `real_of_num` in
    let rec coordinate distance depth =
      if depth = 0 then ISPEC (rand distance) ON_SND else lower(coordinate (rand distance) (depth - 1)) in
    let variable s x = remembered s.frame.continuities x (fun () ->
      let th = SPEC s.set (coordinate s.frame.distance (index x s.frame.variables)) in
      CONV_RULE (RAND_CONV(ALPHA_CONV s.frame.point)) th) in
    fun s ->
      (* None for a term without a variable of the space. *)
      let rec varying tm =
        if is_var tm then (if mem tm s.frame.variables then Some(variable s tm) else None)
        else if rator tm = of_num_tm then None
        else if not(is_comb(rator tm)) then
          (match varying(rand tm) with Some th -> Some(negation s [th] []) | None -> None)
        else
          let op = rator(rator tm) and left = varying(lhand tm) in
          if can (assoc op) by_constant then
            (match left with Some th -> Some(assoc op by_constant s [th] [rand tm]) | None -> None)
          else
            match left,varying(rand tm) with
              None,None -> None
            | _,right -> Some(assoc op binaries s [given (lhand tm) left; given (rand tm) right] [])
      and given tm found = match found with Some th -> th | None -> constant s [] [tm] in
      fun tm -> given tm (varying tm)

  let continuous s tm = for_any_set s.frame.continuities s tm of_polynomial

  let family =
    let lemma = closure(REPEAT STRIP_TAC THEN FAMILY_TAC) in
    let last = lemma `!D C c. realcert_continuous_on D C c ==> realcert_family D C (\x:A y. c x)`
    and more = lemma
     `!D C c f. realcert_continuous_on D C c ==> realcert_family D C f
                ==> realcert_family D C (\x:A y. c x + y * f x y)` in
    fun s y tm ->
      let rec form s tm =
        if not(vfree_in y tm) then last s [of_polynomial s tm] []
        else more s [of_polynomial s (lhand tm); form s (rand(rand tm))] [] in
      for_any_set s.frame.families s tm (fun s tm ->
        let th = form s tm in EQ_MP (REFL(mk_comb(rator(concl th),over s y tm))) th)

  let () = restore()

end;;
