#include <gtest/gtest.h>

#include "frontends/cad/space.hpp"
#include "tests/support/algebra.hpp"
#include "tests/support/scripts.hpp"

namespace realcert::testing {
namespace {

using cad::Decomposition;
using cad::Path;
using Counts = std::vector<std::size_t>;

Counts stack_sizes(Decomposition& cad) {
  Counts sizes;
  for (const Path& cell : cad.cells({})) sizes.push_back(cad.stack(cell).cells.size());
  return sizes;
}

// Cowen-Rivers and England's examples. The counts agree with QEPCAD B.
TEST(Decomposition, HasTheReferenceStacksAtOnceAndIncrementally) {
  const std::vector<std::pair<std::string, Counts>> cases = {
      {"y - x", {3, 5, 7, 5, 7, 7, 11, 9, 11, 7, 11, 7, 7}},
      {"x^3 + y^2", {5, 7, 9, 5, 9, 7, 9, 5, 9, 7, 5}}};
  const Counts first_two = {1, 3, 5, 7, 9, 5, 9, 7, 5};
  for (const auto& [third, sizes] : cases) {
    Algebra a;
    Decomposition stepwise(a.pool, {kX, kY});
    Decomposition whole(a.pool, {kX, kY});
    for (const char* text : {"x^2 + y^2 - 1", "x^3 - y^2"}) {
      stepwise.add(a.id(text));
      whole.add(a.id(text));
    }
    EXPECT_EQ(stack_sizes(stepwise), first_two);
    stepwise.add(a.id(third));
    whole.add(a.id(third));
    EXPECT_EQ(stack_sizes(stepwise), sizes);
    EXPECT_EQ(stack_sizes(whole), sizes);
    EXPECT_TRUE(stepwise.remove(a.id(third)));
    EXPECT_FALSE(stepwise.remove(a.id(third)));
    EXPECT_EQ(stack_sizes(stepwise), first_two);
  }
}

TEST(Decomposition, LiftsAgainOnlyWhatChanges) {
  Algebra a;
  Decomposition cad(a.pool, {kX, kY});
  cad.add(a.id("x^2 + y^2 - 1"));
  cad.lift();
  cad.take_counts();
  cad.add(a.id("x - 5"));
  EXPECT_EQ(cad.lift(), (Counts{7, 15}));
  const cad::Reuse reuse = cad.take_counts();
  EXPECT_EQ(reuse.changed_stacks, 1U);
  EXPECT_EQ(reuse.new_stacks, 2U);
  EXPECT_EQ(reuse.isolations, 3U);
  EXPECT_EQ(cad.projection().operations(), 1U);
}

TEST(Projection, KnowsTheOriginsOfEachFactor) {
  Algebra a;
  ProjectionSet projection(a.pool, true);
  projection.push_variable(kX);
  projection.push_variable(kY);
  for (const char* text : {"y^2 - x", "x*y - 1"}) projection.add(a.id(text));
  const auto& origins = projection.levels()[0].factors.at(a.id("x"));
  EXPECT_EQ(origins.size(), 3U);
  projection.remove(a.id("y^2 - x"));
  ASSERT_EQ(origins.size(), 1U);
  EXPECT_EQ(origins.begin()->kind, Origin::Kind::kLeading);
  EXPECT_THROW(projection.add(a.id("z")), std::invalid_argument);
  EXPECT_THROW(projection.pop_variable(), std::invalid_argument);
}

TEST(LazardEvaluation, HasTheReferenceValuations) {
  Algebra a;
  const PolynomialId p = a.id("(y^2 - 2*y + x)*(z - 2)*w^2 - z*(z + x - y - 2)*(x*y - 1)^2");
  for (const auto& [x, value] : {std::pair(kX, 1), {kY, 1}, {kZ, 2}})
    a.sample.push(x, Rational(value));
  const auto roots = a.sample.roots(lazard_evaluation(p, a.sample).polynomial, kW);
  ASSERT_EQ(roots->values.size(), 2U);
  for (std::size_t i = 0; i < 2; ++i)
    EXPECT_EQ(a.sample.compare(roots->values[i], a.roots("w^2 - 2", kW)[i]), 0);
  a.sample.push(kW, Rational(0));
  EXPECT_EQ(lazard_evaluation(p, a.sample).valuation, (std::vector<std::uint32_t>{0, 2, 1, 0}));

  Algebra b;
  b.assign(kX, "x^2 - 2", 1);
  b.assign(kY, "y^2 - 2", 0);
  b.sample.push(kZ, Rational(1));
  const LazardEvaluation found =
      lazard_evaluation(b.id("(y^2 - 2)*w + z*(y - x^2 + x + 2)"), b.sample);
  EXPECT_EQ(found.valuation, (std::vector<std::uint32_t>{0, 1, 0}));
  b.sample.push(kW, b.sample.roots(found.polynomial, kW)->values.at(0));
  EXPECT_EQ(b.sign("1 - 2*x*w"), 0);
}

void expect_same(Decomposition& first, Decomposition& second, const Path& base) {
  const std::vector<Path> cells = first.cells(base);
  ASSERT_EQ(cells, second.cells(base));
  for (const Path& cell : cells) {
    // The two have separate towers, so their numbers are compared through rationals.
    ASSERT_NEAR(cad::approximate(first.coordinates(cell).back(), first.pool().budget()),
                cad::approximate(second.coordinates(cell).back(), first.pool().budget()), 1e-6);
    for (const PolynomialId p : first.projection().inputs())
      ASSERT_EQ(first.sign(p, cell), second.sign(p, cell));
    if (cell.size() < first.levels()) expect_same(first, second, cell);
  }
}

/// Walks up through the sections of the point's own stacks, which is where the point lies if the
/// factors are delineable. The coordinates are small, so that they often hit a section.
void expect_signs_at_a_random_point(Decomposition& cad, Random& random) {
  Sample point(cad.pool());
  Path cell;
  for (const auto& [x, factors, version] : cad.projection().levels()) {
    std::vector<Real> roots;
    for (const auto& [factor, origins] : factors) {
      const auto found = point.roots(lazard_evaluation(factor, point).polynomial, x);
      roots.insert(roots.end(), found->values.begin(), found->values.end());
    }
    std::ranges::sort(roots, [&](const Real& a, const Real& b) { return point.compare(a, b) < 0; });
    const auto same = [&](const Real& a, const Real& b) { return point.compare(a, b) == 0; };
    roots.erase(std::unique(roots.begin(), roots.end(), same), roots.end());
    ASSERT_EQ(2 * roots.size() + 1, cad.stack(cell).cells.size());
    Real value = Rational(random.between(-9, 9)) / random.between(1, 4);
    if (!roots.empty() && random.one_in(3))
      value =
          roots[static_cast<std::size_t>(random.between(0, static_cast<int>(roots.size()) - 1))];
    std::uint32_t& position = cell.emplace_back(0);
    for (const Real& root : roots)
      position += static_cast<std::uint32_t>(1 + point.compare(value, root));
    if (cad.open() && position % 2 != 0) return;
    point.push(x, value);
  }
  for (const PolynomialId p : cad.projection().inputs())
    ASSERT_EQ(cad.sign(p, cell), point.sign(p));
}

TEST(Decomposition, EqualsOneFromScratchAfterAnyEdits) {
  for (unsigned seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    Algebra a;
    Random random(seed);
    const bool open = seed % 4 == 0;
    std::vector<Variable> order{kX, kY};
    Decomposition cad(a.pool, order, open);
    std::vector<PolynomialId> present;
    for (int edit = 0; edit < 8; ++edit) {
      if (order.size() == 2 && random.one_in(5)) {
        cad.push_variable(order.emplace_back(kZ));
      } else if (present.size() >= 3 || (!present.empty() && random.one_in(3))) {
        const auto it = present.begin() + random.between(0, static_cast<int>(present.size()) - 1);
        ASSERT_TRUE(cad.remove(*it));
        present.erase(it);
      } else {
        Polynomial p = random.polynomial(static_cast<int>(order.size()), 3, 2);
        // Such a polynomial is nullified over a line or a point.
        if (order.size() == 3 && random.one_in(3))
          p = Polynomial(kZ) * random.polynomial(2, 2, 1) + random.polynomial(2, 2, 1);
        cad.add(present.emplace_back(a.pool.intern(p).primitive));
      }
      if (random.one_in(4)) continue;
      Decomposition fresh(a.pool, order, open);
      for (const PolynomialId p : present) fresh.add(p);
      ASSERT_NO_FATAL_FAILURE(expect_same(cad, fresh, {}));
      for (int i = 0; i < 10; ++i)
        ASSERT_NO_FATAL_FAILURE(expect_signs_at_a_random_point(cad, random));
    }
  }
}

class Careless : public cad::BoxStage {
 public:
  Careless() : BoxStage("careless", cad::Selector::kHalves, 1, [](Goal&) { return ""; }) {}
  Clause bounds(const cad::Scene& /*scene*/, const cad::Selection& /*selection*/) const override {
    return bounds_;
  }
  Clause bounds_;
};

TEST(Stage, CannotRemoveASampleOutsideItsBounds) {
  cad::Space space;
  const cad::Formula formula = space.formula("x > 0 and y > x");
  const auto stage = std::make_shared<Careless>();
  stage->bounds_ = {~formula.conjuncts()[0]};
  const std::vector<std::shared_ptr<const cad::Stage>> stages{stage};
  EXPECT_THROW(cad::Run(space.workspace, formula, {space.variable("x"), space.variable("y")},
                        {.theatre = std::make_shared<cad::StageList>(stages)}),
               std::invalid_argument);
}

TEST(CadMethod, AgreesWithTheSearchOnRandomProblems) {
  const std::array<std::string, 4> strategies = {"cad", "cad(theatre: deep, selection: stacks)",
                                                 "cad(partial, prune, theatre: graded)",
                                                 "cad(width: 5, procedure: mcsat)"};
  int answered = 0;
  int eliminating = 0;
  for (unsigned seed = 0; seed < 400; ++seed) {
    const std::string script = random_script(seed);
    const Transcript run =
        run_script(script, with_strategy("budget(2M, cases(" + strategies.at(seed % 4) + "))"));
    ASSERT_EQ(run.log.find("internal"), std::string::npos) << script << run.log;
    if (run.output == "unknown\n") continue;
    ASSERT_EQ(run.output, run_script(script).output) << script;
    ++answered;
    eliminating += run.certificate.find(" eliminate ") != std::string::npos ? 1 : 0;
  }
  EXPECT_GT(answered, 330);
  EXPECT_GT(eliminating, 15);
}

}  // namespace
}  // namespace realcert::testing
