// A stage of one's own for abstract partial CAD. Where the built-in stages put boxes around runs of
// samples, this one takes the samples outside a ball around the origin, and halves the ball each
// time.
#include <iostream>

#include "frontends/cad/space.hpp"
#include "kernel/methods/methods.hpp"

namespace {

using namespace realcert;

class OutsideABall : public cad::Stage {
 public:
  std::string name() const override { return "outside-a-ball"; }
  std::size_t width(const cad::Scene& /*scene*/) const override { return 4; }

  // The ball of selection j has the squared radius 32 / 2^j. Samples of open cells are rational.
  cad::Selection select(const cad::Scene& scene, std::size_t j) const override {
    cad::Selection selection;
    for (std::size_t i = 0; i < scene.samples.size(); ++i) {
      if (norm(scene.samples[i]) >= 32 >> j) selection.push_back(i);
    }
    return selection;
  }

  Clause bounds(const cad::Scene& scene, const cad::Selection& selection) const override {
    Rational least = norm(scene.samples[selection[0]]);
    for (const std::size_t i : selection) least = std::min(least, norm(scene.samples[i]));
    Polynomial excess(-least.numerator());
    for (const Variable x : scene.variables)
      excess = excess + Polynomial(x, 2) * least.denominator();
    Workspace& workspace = scene.workspace;
    return {workspace.atoms.sign_literal(workspace.pool.intern(excess), SignSet::kNonNegative)};
  }

  std::string decide(Goal& goal) const override {
    methods::sums_of_squares(goal);
    return "sos";
  }

 private:
  static Rational norm(const std::vector<Real>& sample) {
    Rational sum;
    for (const Real& value : sample) sum = sum + value.rational() * value.rational();
    return sum;
  }
};

void run() {
  cad::Space space;
  const cad::Formula formula = space.formula("x^2 + x*y + y^2 + z^2 < 2 and x*y*z > 1/10");
  const std::vector order{space.variable("x"), space.variable("y"), space.variable("z")};
  const std::vector<std::shared_ptr<const cad::Stage>> stages{std::make_shared<OutsideABall>()};
  for (const bool staged : {false, true}) {
    cad::Options options{.open = true};
    if (staged) options.theatre = std::make_shared<cad::StageList>(stages);
    const cad::Run run(space.workspace, formula, order, options);
    std::cout << (staged ? "with the stage:" : "without it:");
    for (const cad::LevelCounts& level : run.result().levels) std::cout << ' ' << level.kept();
    std::cout << "; true cells: " << run.result().true_cells << '\n';
  }
}

}  // namespace

int main() {
  try {
    run();
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
