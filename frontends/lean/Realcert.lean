module
-- `Realcert.Oracle` has an axiom, and so must be imported on purpose.
public import Realcert.Real
public import Realcert.Tactic
