// Two solvers work in two threads, on terms that they share.
#include <future>
#include <iostream>
#include <realcert/realcert.hpp>

int main() {
  const realcert::Term x = realcert::real("x");
  const auto root_of = [&](int number) {
    return realcert::Solver().check({pow(x, 3) == number}).value(x);
  };
  std::future first = std::async(std::launch::async, root_of, 2);
  std::future second = std::async(std::launch::async, root_of, 3);
  std::cout << first.get().decimal(20) << '\n' << second.get().decimal(20) << '\n';
}
// Prints:
// 1.2599210498948731648
// 1.4422495703074083823
