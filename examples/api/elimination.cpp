// Quantifier elimination. The solver's assertions are assumed, and the result is a term like any
// other.
#include <iostream>
#include <realcert/realcert.hpp>

int main() {
  using realcert::real;
  const realcert::Term x = real("x");
  const realcert::Term solvable = exists({x}, real("a") * x * x + real("b") * x + real("c") == 0);
  realcert::Solver solver;
  solver.add(real("a") > 0);
  const realcert::Term condition = solver.eliminate(solvable).formula();
  std::cout << condition << '\n';
  std::cout << solver.check({real("c") < 0, !condition}).answer() << '\n';
}
// Prints:
// 4*a*c - b^2 <= 0
// unsat
