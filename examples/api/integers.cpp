// Integers and uninterpreted functions.
#include <iostream>
#include <realcert/realcert.hpp>

int main() {
  const realcert::Term n = realcert::integer("n");
  const realcert::Term x = realcert::real("x");
  const auto f = [](const realcert::Term& at) { return realcert::real_function("f", {at}); };
  realcert::Solver solver;
  solver.add(n * x == 9 && 2 < x && 2 * x < 5 && f(n) > 0);
  const realcert::Result result = solver.check();
  std::cout << result.answer() << ": n = " << result.value(n)
            << ", n mod 3 = " << result.value(mod(n, 3)) << '\n';

  solver.add(f(2 * to_int(x)) < 0);
  std::cout << solver.check().answer() << '\n';
}
// Prints:
// sat: n = 4, n mod 3 = 1
// unsat
