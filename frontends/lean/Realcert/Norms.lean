module
public import Mathlib.Analysis.Normed.Group.Real
public import Mathlib.Data.Real.Sign
public import Realcert.Real

/-! The norm, the distance and the sign of reals. Any other norm or distance is opaque, and not negative. -/

public section

attribute [realcert_norm] Real.norm_eq_abs Real.dist_eq NNReal.dist_eq Real.sign
attribute [realcert_cast] coe_nnnorm
attribute [realcert_fact] norm_nonneg dist_nonneg
