module
public import Realcert.Real

/-! Membership of intervals, finite sets and comprehensions, and what Mathlib abbreviates of order. -/

public section

attribute [realcert_norm] Set.mem_Icc Set.mem_Ico Set.mem_Ioc Set.mem_Ioo Set.mem_Ici Set.mem_Iic
  Set.mem_Ioi Set.mem_Iio Set.mem_uIcc Set.mem_uIoc Set.mem_ofPred_eq Set.mem_insert_iff
  Set.mem_singleton_iff Set.mem_univ Set.mem_empty_iff_false Set.mem_union Set.mem_inter_iff
  Set.mem_compl_iff Set.mem_sdiff Set.mem_prod Set.mem_preimage Set.mem_image Set.mem_range
  Set.mem_iUnion Set.mem_iInter Set.subset_def Set.nonempty_def mem_upperBounds mem_lowerBounds

attribute [realcert_norm] Finset.mem_Icc Finset.mem_Ico Finset.mem_Ioc Finset.mem_Ioo Finset.mem_Iic
  Finset.mem_Iio Finset.mem_range Finset.mem_insert Finset.mem_singleton Finset.mem_univ
  Finset.notMem_empty Finset.mem_union Finset.mem_inter Finset.mem_sdiff Finset.mem_erase
  Finset.mem_filter Finset.mem_product Finset.mem_coe

attribute [realcert_norm] Metric.mem_ball Metric.mem_closedBall Metric.mem_sphere

attribute [realcert_norm] Monotone Antitone StrictMono StrictAnti MonotoneOn AntitoneOn StrictMonoOn
  StrictAntiOn fact_iff

@[realcert_norm] theorem Realcert.set_eq {α : Type*} (s t : Set α) : s = t ↔ ∀ x, x ∈ s ↔ x ∈ t := Set.ext_iff
