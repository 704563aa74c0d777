// A stage of one's own for abstract partial CAD. It takes the samples outside a ball around the
// origin, and halves the ball each time.
#include <iostream>
#include <realcert/realcert.hpp>

using realcert::Point;
using realcert::Term;

class OutsideABall : public realcert::Stage {
 public:
  explicit OutsideABall(std::vector<Term> order) : order_(std::move(order)) {}

  std::string name() const override { return "outside-a-ball"; }
  std::string strategy() const override { return "sos"; }
  std::size_t width(const std::vector<Point>& /*samples*/) const override { return 4; }

  std::vector<std::size_t> select(const std::vector<Point>& samples,
                                  std::size_t selection) const override {
    std::vector<std::size_t> outside;
    for (std::size_t i = 0; i < samples.size(); ++i) {
      if (norm(samples[i]) > 32 >> selection) outside.push_back(i);
    }
    return outside;
  }

  // Rounded down, since bounds must hold exactly at every selected sample.
  std::optional<Term> bounds(const std::vector<Point>& selected) const override {
    double least = 1000;
    for (const Point& sample : selected) least = std::min(least, norm(sample));
    Term sum = 0;
    for (std::size_t i = 0; i < selected[0].size(); ++i) sum = sum + pow(order_[i], 2);
    return sum >= static_cast<int>(least - 1e-9);
  }

 private:
  static double norm(const Point& sample) {
    double sum = 0;
    for (const realcert::Number& value : sample) sum += value.to_double() * value.to_double();
    return sum;
  }

  std::vector<Term> order_;
};

int main() {
  const std::vector order{realcert::real("x"), realcert::real("y"), realcert::real("z")};
  for (const bool staged : {false, true}) {
    realcert::Lifting lifting{.open = true};
    if (staged) lifting.stages = {std::make_shared<OutsideABall>(order)};
    realcert::Decomposition space(order, lifting);
    space.add(realcert::parse("x^2 + x*y + y^2 + z^2 < 2 and x*y*z > 1/10"));
    std::cout << (staged ? "with the stage:" : "without it:");
    for (const std::size_t count : space.counts()) std::cout << ' ' << count;
    std::cout << "; " << space.check().answer() << '\n';
  }
}
// Prints:
// without it: 14 72 224; sat
// with the stage: 14 54 188; sat
