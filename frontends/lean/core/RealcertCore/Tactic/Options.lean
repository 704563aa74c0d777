module
public meta import Lean.Meta.Tactic.Simp.RegisterCommand

/-! The options and the attribute, which other files can use only once they have imported them. -/

public meta section

register_option realcert.timeout : Nat := {
  defValue := 60
  descr := "the seconds that realcert may search"
}

register_option realcert.strategy : String := {
  defValue := ""
  descr := "a strategy for realcert; if empty, it chooses"
}

/-- Equations that rewrite a notation to those that realcert reads. -/
register_simp_attr realcert_norm
