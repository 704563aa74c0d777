module
public import RealcertCore.Tactic.Eliminate
public import RealcertCore.Tactic.Suggest
