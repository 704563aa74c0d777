#include "certs/audit/extent.hpp"

#include <fmt/format.h>

namespace realcert::audit {
namespace {

template <class Print>
std::string between_walls(const Layer& layer, const std::string& x, const Print& print) {
  const Wall* lower = layer.lower();
  const Wall* upper = layer.upper();
  if (layer.is_section()) return x + " = " + print(*lower);
  if (upper == nullptr) return lower == nullptr ? "" : x + " > " + print(*lower);
  return (lower == nullptr ? "" : print(*lower) + " < ") + x + " < " + print(*upper);
}

}  // namespace

Layer::Layer(const Reading& reading, StepNumber stack, std::size_t position)
    : stack_(reading.at({stack}).as<rule::Stack>()),
      record_(&reading.geometry().stack(stack)),
      position_(position) {}

const Wall* Layer::lower() const {
  const std::size_t below = record_->walls_below[position_];
  return below == 0 ? nullptr : &record_->walls[below - 1];
}

const Wall* Layer::upper() const {
  if (is_section()) return lower();
  const std::size_t below = record_->walls_below[position_];
  return below == record_->walls.size() ? nullptr : &record_->walls[below];
}

std::vector<Layer> locate(const Reading& reading, StepNumber first,
                          const std::vector<std::size_t>& index) {
  std::size_t depth = 0;
  for (const LevelRecord* level = reading.geometry().stack(first).level; level != nullptr;
       level = level->next)
    ++depth;
  std::vector<Layer> layers;
  for (StepNumber step = first; layers.size() < index.size();
       step = layers.back().slice().reason.step) {
    const auto& stack = std::get<rule::Stack>(reading.at({step}).body);
    const std::size_t own = index[layers.size()];
    const std::size_t position = stack.lazard ? own - 1 : own / 2;
    if (index.size() > depth || position >= stack.slices.size() || (!stack.lazard && own % 2 == 0))
      return {};
    if (!layers.emplace_back(reading, step, position).slice().lifted) break;
  }
  return layers;
}

std::vector<Summand> summands_of(const checker::Polynomial& p) {
  if (p.is_constant())
    return p.is_zero() ? std::vector<Summand>() : std::vector<Summand>{{p.constant(), {}}};
  std::vector<Summand> all;
  for (std::size_t exponent = p.parts().size(); exponent-- > 0;) {
    for (Summand& own : summands_of(p.parts()[exponent])) {
      if (exponent > 0) own.powers.emplace_back(p.top(), exponent);
      all.push_back(std::move(own));
    }
  }
  return all;
}

const std::string& Extents::name(checker::TermId variable) const {
  return reading_.at({reading_.geometry().step_of(variable)}).text;
}

std::string Extents::print(const checker::Polynomial& p) const {
  std::string text;
  for (const auto& [coefficient, powers] : summands_of(p)) {
    if (!text.empty()) text += coefficient < 0 ? " - " : " + ";
    if (text.empty() && coefficient < 0) text = "-";
    std::vector<std::string> factors;
    if (powers.empty() || abs(coefficient) != 1)
      factors.push_back(mpz_class(abs(coefficient)).get_str());
    for (const auto& [x, exponent] : powers) {
      const std::string base = reading_.operand({reading_.geometry().step_of(x)}, Binding::kName);
      factors.push_back(exponent == 1 ? base : fmt::format("{}^{}", base, exponent));
    }
    text += fmt::format("{}", fmt::join(factors, "*"));
  }
  return text.empty() ? "0" : text;
}

const std::string& Extents::polynomial(Factor factor) {
  std::string& text = polynomials_[factor];
  if (text.empty()) text = print(reading_.geometry().polynomial(factor));
  return text;
}

const std::string& Extents::solution(Factor factor, checker::TermId variable) {
  const auto [it, added] = solutions_.try_emplace({factor, variable});
  if (!added) return it->second;
  const std::vector<checker::Polynomial> c =
      reading_.geometry().polynomial(factor).coefficients(variable);
  if (c.size() != 2 || !c[1].is_constant()) return it->second;
  const checker::Polynomial top = c[0] * checker::Polynomial(-sgn(c[1].constant()));
  const mpz_class bottom = abs(c[1].constant());
  it->second = print(top);
  if (bottom != 1)
    it->second = fmt::format(fmt::runtime(top.terms() > 1 ? "({})/{}" : "{}/{}"), it->second,
                             bottom.get_str());
  return it->second;
}

std::string Extents::wall(const Wall& wall, checker::TermId variable) {
  const std::string& solved = solution(wall.polynomial, variable);
  return solved.empty() ? fmt::format("root({}, {})", polynomial(wall.polynomial), wall.index)
                        : solved;
}

std::string Extents::exactly(const Layer& layer) {
  const checker::TermId x = layer.record().level->variable;
  return between_walls(layer, name(x), [&](const Wall& own) { return wall(own, x); });
}

std::string Extents::roughly(const Layer& layer) const {
  return between_walls(layer, name(layer.record().level->variable),
                       [](const Wall& own) { return fmt::format("{:.6g}", own.value); });
}

}  // namespace realcert::audit
