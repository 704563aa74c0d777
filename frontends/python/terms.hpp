// What the Python package needs of terms beyond the API: to make and read them by name.
#pragma once

#include <tuple>

#include "realcert/term.hpp"

namespace realcert::python {

/// For an operator of certificates that has no name or number of its own. Throws `api::Error`.
api::Term apply_named(const std::string& name, const std::vector<api::Term>& arguments);
/// As infix text has it, for an exponent such as "-1/2".
api::Term rational_power(const api::Term& base, const std::string& exponent);

/// An operator, a name or a number, and the positions of the arguments. A constant's operator is
/// its sort.
using Node = std::tuple<std::string, std::string, std::vector<std::size_t>>;
/// Each comes after its arguments, and the term itself is the last.
std::vector<Node> nodes_of(const api::Term& term);

/// Whether the first quantifiers are `forall`, their variables, and their body.
std::tuple<bool, std::vector<api::Term>, api::Term> leading_block_of(const api::Term& formula);

/// For each name in an infix formula that may not be meant as a variable: which verdicts that
/// spoils, from 0 for none through 1 for a refutation to 2 for any; and the message.
std::vector<std::pair<int, std::string>> doubts_about(const std::string& formula);

}  // namespace realcert::python
