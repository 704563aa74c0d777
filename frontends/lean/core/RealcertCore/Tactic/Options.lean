module
public meta import Lean.LabelAttribute
public meta import Lean.Meta.Tactic.Simp.RegisterCommand

/-! The options and attributes, which other files can use only once they have imported them. -/

public meta section

register_option realcert.timeout : Nat := {
  defValue := 60
  descr := "the seconds for each search of realcert"
}

register_option realcert.strategy : String := {
  defValue := ""
  descr := "a strategy for realcert; if empty, it chooses"
}

register_option realcert.depth : Nat := {
  defValue := 3
  descr := "in how many rounds realcert instantiates universal facts"
}

register_option realcert.instances : Nat := {
  defValue := 150
  descr := "the most instances that realcert adds in one round"
}

initialize Lean.registerTraceClass `realcert

/-- Equations that rewrite a notation to those that realcert reads. -/
register_simp_attr realcert_norm

/-- Equations that move casts inwards. `realcert_qe` leaves them out. -/
register_simp_attr realcert_cast

/-- Universal facts, which realcert instantiates at the opaque terms of every goal. -/
register_label_attr realcert_fact

/-- Universal facts that leave a term only one value, so that it is not opaque. -/
register_label_attr realcert_definition
