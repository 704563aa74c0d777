// The largest open box that 10 square metres of sheet make, and a bound that no point attains.
#include <iostream>
#include <realcert/realcert.hpp>

int main() {
  const realcert::Term x = realcert::real("x");
  const realcert::Term h = realcert::real("h");
  realcert::Solver solver;
  solver.add(x * x + 4 * x * h == 10 && x > 0 && h > 0);

  const realcert::Optimum volume = solver.maximize(x * x * h);
  std::cout << volume.answer << ": from " << volume.lower << " to " << volume.upper << '\n';
  if (volume.value)
    std::cout << *volume.value << ", at x = " << volume.best.value(x).decimal(6) << '\n';

  const realcert::Optimum side = solver.maximize(x);
  std::cout << side.answer << (side.attained ? ", attained" : ", not attained") << '\n';
  std::cout << realcert::verify(side.best.certificate()).size() << " verdict\n";
}
// Prints:
// optimal: from 3.04290309725 to 3.042903097251
// root 2 of 27*x^2 - 250, at x = 1.82574
// optimal, not attained
// 1 verdict
