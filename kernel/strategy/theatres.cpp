#include "kernel/strategy/theatres.hpp"

#include <algorithm>

namespace realcert::strategy {

cad::Options cad_options(const CadSpec& spec,
                         const std::function<cad::Procedure(const Node&)>& as_procedure) {
  cad::Options options{spec.open, spec.partial};
  if (spec.prune)
    options.prune = as_procedure(spec.procedure != nullptr ? *spec.procedure : *spec.strong);
  const bool varied = spec.width || spec.selector || (spec.procedure != nullptr && !spec.prune);
  if (!spec.theatre && !varied) return options;

  const TheatreName name = spec.theatre.value_or(TheatreName::kIntervals);
  const cad::Selector selector = spec.selector.value_or(cad::Selector::kHalves);
  const auto stage = [&](bool deep, const Node& procedure) {
    // The paper's width of 3 makes sense only for its own selection.
    const std::size_t usual = selector == cad::Selector::kHalves ? 3 : SIZE_MAX;
    return std::make_shared<const cad::BoxStage>(
        std::string(
            std::ranges::find(kTheatres, name, &decltype(kTheatres)::value_type::second)->first),
        selector, deep ? spec.width : spec.width.value_or(usual),
        as_procedure(spec.procedure != nullptr ? *spec.procedure : procedure),
        name != TheatreName::kIntervals && !spec.width);
  };
  std::vector<std::shared_ptr<const cad::Stage>> stages;
  if (name == TheatreName::kGraded) stages = {stage(true, *spec.strong), stage(true, *spec.light)};
  stages.push_back(stage(name == TheatreName::kDeep, *spec.light));
  options.theatre = std::make_shared<const cad::StageList>(std::move(stages));
  return options;
}

}  // namespace realcert::strategy
