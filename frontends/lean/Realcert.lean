-- `Realcert.Oracle` has an axiom, and so must be imported on purpose.
import Realcert.Tactic
