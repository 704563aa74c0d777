(* Load frontends/hol_light/realcert.ml first. *)

prioritize_real();;

let NESBITT = REALCERT
 `!a b c. &0 < a /\ &0 < b /\ &0 < c
          ==> &3 / &2 <= a / (b + c) + b / (a + c) + c / (a + b)`;;

let AM_GM = prove
 (`!x y. &0 <= x /\ &0 <= y ==> sqrt(x * y) <= (x + y) / &2`,
  REPEAT STRIP_TAC THEN REALCERT_TAC);;

let SQUARE_IS_CONTINUOUS = REALCERT
 `!e. &0 < e ==> ?d. &0 < d /\ !x. abs(x - &1) < d ==> abs(x pow 2 - &1) < e`;;

let HAS_ROOT = REALCERT_QE_CONV `?x. x pow 2 + b * x + c = &0`;;

(* Replays a cylindrical algebraic decomposition in three variables. *)
realcert_strategy := "open-cad";;
let BOX_IN_BALL = REALCERT `x pow 2 + y pow 2 + z pow 2 < &3 ==> x * y * z <= &1`;;
realcert_strategy := "";;
