module
-- `Realcert.Oracle` has an axiom, and so must be imported on purpose.
public import Realcert.Casts
public import Realcert.Norms
public import Realcert.Powers
public import Realcert.Real
public import Realcert.Sets
public import Realcert.Tactic
