// Assertions come and go with push and pop. A core names those that a refutation uses.
#include <iostream>
#include <realcert/realcert.hpp>

int main() {
  const realcert::Term x = realcert::real("x");
  const realcert::Term y = realcert::real("y");
  realcert::Solver solver;
  solver.add(x * x + y * y < 1);
  solver.add(realcert::real("z") > 5);

  solver.push();
  solver.add(x * y > 1);
  const realcert::Result result = solver.check();
  std::cout << result.answer() << '\n';
  for (const std::size_t position : result.core())
    std::cout << solver.assertions()[position] << '\n';
  solver.pop();

  std::cout << solver.check().answer() << '\n';
}
// Prints:
// unsat
// x^2 + y^2 < 1
// x*y > 1
// sat
