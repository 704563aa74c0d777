#include "frontends/api/stages.hpp"

#include "frontends/api/nodes.hpp"

namespace realcert::api::detail {
namespace {

class OwnStage : public cad::Stage {
 public:
  OwnStage(std::shared_ptr<const api::Stage> stage, std::shared_ptr<Owner> owner, cad::Space& space)
      : stage_(std::move(stage)),
        program_(read_strategy(stage_->strategy())),
        owner_(std::move(owner)),
        space_(space) {}

  std::string name() const override { return stage_->name(); }
  std::size_t width(const cad::Scene& scene) const override { return stage_->width(points(scene)); }
  cad::Selection select(const cad::Scene& scene, std::size_t j) const override {
    return stage_->select(points(scene), j);
  }

  Clause bounds(const cad::Scene& scene, const cad::Selection& selection) const override {
    std::vector<Point> selected;
    for (const std::size_t i : selection) selected.push_back(make_point(owner_, scene.samples[i]));
    const std::optional<Term> formula = stage_->bounds(selected);
    if (!formula) return cad::Stage::bounds(scene, selection);
    expect_sort(*formula, Sort::kBool, "a stage's bounds");
    Clause literals = space_.formula(lower(std::vector{*formula}, space_.terms)).conjuncts();
    std::erase(literals, kTrue);
    return literals;
  }

  std::string decide(Goal& goal) const override {
    strategy::Report report;
    return strategy::as_procedure(program_->root(), report)(goal);
  }

 private:
  std::vector<Point> points(const cad::Scene& scene) const {
    std::vector<Point> all;
    all.reserve(scene.samples.size());
    for (const std::vector<Real>& sample : scene.samples) all.push_back(make_point(owner_, sample));
    return all;
  }

  std::shared_ptr<const api::Stage> stage_;
  std::shared_ptr<const strategy::Program> program_;
  std::shared_ptr<Owner> owner_;
  cad::Space& space_;
};

}  // namespace

Point make_point(const std::shared_ptr<Owner>& owner, const std::vector<Real>& coordinates) {
  Point point;
  for (const Real& value : coordinates) point.push_back(make_number(owner, value));
  return point;
}

cad::Options options_of(const Lifting& lifting, const std::shared_ptr<Owner>& owner,
                        cad::Space& space) {
  cad::Options options{lifting.open, lifting.partial};
  std::vector<std::shared_ptr<const cad::Stage>> stages;
  for (const std::shared_ptr<const Stage>& stage : lifting.stages) {
    if (!stage) throw Error("a stage is null");
    stages.push_back(std::make_shared<OwnStage>(stage, owner, space));
  }
  if (!stages.empty()) options.theatre = std::make_shared<cad::StageList>(std::move(stages));
  return options;
}

}  // namespace realcert::api::detail
