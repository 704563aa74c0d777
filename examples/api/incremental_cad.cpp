// A decomposition follows additions and removals, and reuses what it has lifted.
#include <iostream>
#include <realcert/realcert.hpp>

int main() {
  const realcert::Term x = realcert::real("x");
  const realcert::Term y = realcert::real("y");
  realcert::Decomposition plane({x, y});
  plane.add(x * x + y * y == 1);
  std::cout << plane.counts().back() << " cells\n";

  plane.add(x == y);
  std::cout << plane.counts().back() << " cells\n";
  for (const realcert::Cell& cell : plane.cells()) {
    if (cell.truth)
      std::cout << "dimension " << cell.dimension << ", x = " << cell.sample[0] << '\n';
  }

  plane.remove(x == y);
  std::cout << plane.counts().back() << " cells\n";
}
// Prints:
// 13 cells
// 61 cells
// dimension 0, x = root 1 of 2*x^2 - 1
// dimension 0, x = root 2 of 2*x^2 - 1
// 13 cells
