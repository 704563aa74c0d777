// Terms are built with operators, or read from text. A goal holds if its negation is unsat.
#include <iostream>
#include <realcert/realcert.hpp>

int main() {
  using realcert::Term;
  const Term x = realcert::real("x");
  const Term y = realcert::real("y");
  const Term goal = implies(x > 0 && y > 0, x / y + y / x >= 2);
  realcert::Solver solver;
  std::cout << goal << '\n' << solver.check({!goal}).answer() << '\n';

  const Term same =
      realcert::parse("abs(x - y) < 0.5") == (pow(x - y, 2) < realcert::number("1/4"));
  std::cout << same << '\n' << solver.check({!same}).answer() << '\n';
}
// Prints:
// x > 0 and y > 0 -> x/y + y/x >= 2
// unsat
// abs(x - y) < 1/2 <-> (x - y)^2 < 1/4
// unsat
