module
public import RealcertCore.Checker.Cells
public import RealcertCore.Checker.Definition
public import RealcertCore.Checker.Identity
public import RealcertCore.Checker.Integers
public import RealcertCore.Checker.OpenCad
public import RealcertCore.Checker.Rules
public import RealcertCore.Checker.Tabulation

/-! Every step that a replay may use. -/
