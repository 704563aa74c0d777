// A call ends at its time limit, or when another thread asks, and the solver goes on.
#include <iostream>
#include <realcert/realcert.hpp>
#include <thread>

int main() {
  // Thirty pigeons in twenty-nine holes: far out of reach.
  std::vector<realcert::Term> hard;
  for (int i = 0; i < 30; ++i) {
    const realcert::Term pigeon = realcert::real("p" + std::to_string(i));
    realcert::Term placed = realcert::truth(false);
    for (int hole = 1; hole < 30; ++hole) placed = placed || pigeon == hole;
    hard.push_back(placed);
    for (int j = 0; j < i; ++j) hard.push_back(pigeon != realcert::real("p" + std::to_string(j)));
  }
  realcert::Solver solver({.timeout = 0.1});
  std::cout << solver.check(hard).reason() << '\n';

  std::stop_source source;
  solver.set_options({.stop = source.get_token()});
  const std::jthread user([&] {
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
    source.request_stop();
  });
  std::cout << solver.check(hard).reason() << '\n';

  solver.set_options({});
  std::cout << solver.check({hard[0]}).answer() << '\n';
}
// Prints:
// timeout
// cancelled
// sat
