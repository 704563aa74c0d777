// The elementary steps as text.
#pragma once

#include <functional>
#include <iosfwd>

#include "certs/replay/calculus/proof.hpp"

namespace realcert::replay {

/// Distinct names for the variables among some expressions. Each is the variable's own if that is
/// an identifier that the prover does not reserve.
std::map<Expr, std::string> name_variables(const std::vector<Expr>& expressions,
                                           const std::function<bool(const std::string&)>& reserved);

/// The expressions that the steps name, and the statement.
std::vector<Expr> expressions_of(const std::vector<Theorem>& steps);

/// In the format of docs/replay.md.
void write_steps(std::ostream& out, Theorem theorem, const std::map<Expr, std::string>& names);

}  // namespace realcert::replay
