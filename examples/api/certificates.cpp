// Every answer has a certificate, which the checker verifies, here against an SMT-LIB text too.
#include <iostream>
#include <realcert/realcert.hpp>

int main() {
  const realcert::Term x = realcert::real("x");
  const std::string certificate = realcert::Solver().check({x * x < 0}).certificate();
  for (const realcert::Verdict& verdict : realcert::verify(certificate))
    std::cout << verdict.statement << verdict.answer << '\n';

  try {
    realcert::verify(certificate, "(declare-const x Real) (assert (< (* x x) 1)) (check-sat)");
  } catch (const realcert::Error& error) {
    std::cout << error.what() << '\n';
  }
}
// Prints:
// (declare-const |x| Real)
// (assert (< (* |x| |x|) 0))
// unsat
// rejected: step 13: the certificate is about other assertions than the problem's
