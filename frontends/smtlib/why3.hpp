// What Why3's encoding of a goal needs beyond Real, Int and Bool.
#pragma once

#include <iosfwd>
#include <string>

namespace realcert::smtlib {

/// A script without declared sorts, that is satisfiable if this one is. Throws `Error`.
///
/// Each such sort becomes the range of a function from the reals, which may have any size but 0.
/// Each quantifier gets an integer that it does not use. So it is only ever instantiated, and no
/// premise can hold up a goal that follows without it.
std::string adapt_for_why3(std::istream& script);

}  // namespace realcert::smtlib
