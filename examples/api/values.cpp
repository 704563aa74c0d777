// A model gives every term an exact value, with decimals to any precision.
#include <iostream>
#include <realcert/realcert.hpp>

int main() {
  const realcert::Term x = realcert::real("x");
  realcert::Solver solver;
  solver.add(x * x == x + 1 && x > 0);
  const realcert::Result result = solver.check();

  const realcert::Number golden = result.value(x);
  std::cout << golden << '\n' << golden.decimal(50) << '\n';
  std::cout << result.value(x - 1 / x) << '\n';
  std::cout << std::boolalpha << (golden == result.value((1 + realcert::sqrt(5)) / 2)) << '\n';
}
// Prints:
// root 2 of x^2 - x - 1
// 1.6180339887498948482045868343656381177203091798058
// 1
// true
