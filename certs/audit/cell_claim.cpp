// A prover's user would rather read signs than indexed roots. Over the cell, a leading coefficient
// and a discriminant keep their signs, so a root of degree at most 2 is told by the signs of its
// polynomial and of that one's derivative. On the first level, the neighbouring samples isolate
// any.
#include "certs/audit/cell_claim.hpp"

#include <algorithm>

#include "certs/audit/argument.hpp"
#include "certs/checker/printing.hpp"

namespace realcert::audit {
namespace {

using checker::Polynomial, checker::TermId;

class CellFormula {
 public:
  CellFormula(const Geometry& geometry, checker::Terms& terms)
      : geometry_(geometry), terms_(terms) {}

  void add(const Layer& layer) {
    x_ = layer.record().level->variable;
    if (terms_[x_].op != "real")
      throw std::invalid_argument("the cell is over a term that is no variable");
    const Wall* lower = layer.lower();
    const Wall* upper = layer.upper();
    if (layer.is_section()) return add_wall(layer, *lower, 0);
    const bool is_between_two = lower != nullptr && upper != nullptr &&
                                lower->polynomial == upper->polynomial && degree(*lower) == 2 &&
                                lower->lead != 0;
    if (is_between_two)
      return parts_.push_back(has_sign(geometry_.polynomial(lower->polynomial), -lower->lead));
    if (lower != nullptr) add_wall(layer, *lower, 1);
    if (upper != nullptr) add_wall(layer, *upper, -1);
  }

  void add_nonzero(Factor factor) {
    parts_.push_back(terms_.apply("not", {has_sign(geometry_.polynomial(factor), 0)}));
  }

  /// The conjunction so far, if there is any. The next starts afresh.
  void move_to(std::vector<TermId>& assertions) {
    std::vector<TermId> distinct;
    for (const TermId part : std::exchange(parts_, {})) {
      if (std::ranges::count(distinct, part) == 0) distinct.push_back(part);
    }
    if (!distinct.empty()) assertions.push_back(combined("and", distinct));
  }

 private:
  std::size_t degree(const Wall& wall) const {
    return geometry_.polynomial(wall.polynomial).coefficients(x_).size() - 1;
  }

  TermId combined(const char* op, const std::vector<TermId>& parts) {
    return parts.size() == 1 ? parts[0] : terms_.apply(op, parts);
  }

  TermId term_of(const Polynomial& p) {
    std::optional<TermId> sum;
    for (const auto& [coefficient, powers] : summands_of(p)) {
      const mpz_class shown = sum ? abs(coefficient) : coefficient;
      std::vector<TermId> factors;
      if (shown != 1 || powers.empty()) factors.push_back(terms_.number(shown));
      for (const auto& [x, exponent] : powers)
        factors.push_back(exponent == 1 ? x : terms_.apply("^", {x, terms_.number(exponent)}));
      const TermId product = combined("*", factors);
      sum = sum ? terms_.apply(coefficient < 0 ? "-" : "+", {*sum, product}) : product;
    }
    return sum.value();
  }

  static std::string relation(int sign) { return {static_cast<char>('=' + sign)}; }
  TermId has_sign(const Polynomial& p, int sign) {
    return terms_.apply(relation(sign), {term_of(p), terms_.number(0)});
  }

  /// That x is on that side of the wall, or on it for 0.
  void add_wall(const Layer& layer, const Wall& wall, int side) {
    const Polynomial& p = geometry_.polynomial(wall.polynomial);
    const bool is_first = layer.record().level->base == nullptr;
    if (wall.lead != 0 && degree(wall) == 1) return parts_.push_back(has_sign(p, side * wall.lead));
    if (wall.lead != 0 && degree(wall) == 2) return add_quadratic(p, wall, side);
    if (is_first && add_isolated(layer, wall, side)) return;
    parts_.push_back(
        terms_.apply("root" + relation(side), {x_, term_of(p), terms_.number(wall.index)}));
  }

  void add_quadratic(const Polynomial& p, const Wall& wall, int side) {
    const Polynomial slope = p.derivative(x_);
    const int outwards = wall.index == 1 ? -1 : 1;
    if (side == 0) {
      parts_.insert(parts_.end(), {has_sign(p, 0),
                                   terms_.apply("not", {has_sign(slope, -outwards * wall.lead)})});
    } else if (side == outwards) {
      parts_.insert(parts_.end(), {has_sign(p, wall.lead), has_sign(slope, side * wall.lead)});
    } else {
      parts_.push_back(
          terms_.apply("or", {has_sign(p, -wall.lead), has_sign(slope, side * wall.lead)}));
    }
  }

  /// Between the values just outside the cell's walls, the polynomial has no other root. Returns
  /// false if such a value is irrational, or the sign does not tell.
  bool add_isolated(const Layer& layer, const Wall& wall, int side) {
    const std::vector<std::size_t>& below = layer.record().walls_below;
    const std::vector<rule::Slice>& slices = layer.stack().slices;
    const auto number = static_cast<std::size_t>(&wall - layer.record().walls.data()) + 1;
    const auto next =
        static_cast<std::size_t>(std::ranges::lower_bound(below, number) - below.begin());
    const checker::Value& under = slices[next - 1].value;
    const checker::Value& over = slices[next + (layer.stack().lazard ? 1 : 0)].value;
    const Polynomial& p = geometry_.polynomial(wall.polynomial);
    if (under.root || over.root ||
        sgn(evaluate(p, x_, under.rational).constant()) == wall.sign_above)
      return false;
    if (side >= 0) parts_.push_back(terms_.apply(">", {x_, terms_.number(under.rational)}));
    parts_.push_back(has_sign(p, side * wall.sign_above));
    if (side <= 0) parts_.push_back(terms_.apply("<", {x_, terms_.number(over.rational)}));
    return true;
  }

  const Geometry& geometry_;
  checker::Terms& terms_;
  TermId x_ = 0;
  std::vector<TermId> parts_;
};

/// The factors off whose zeros the statement is known to be false over the cell.
std::vector<Factor> exceptions_over(const Geometry& geometry, const std::vector<Layer>& cell) {
  const rule::Slice& slice = cell.back().slice();
  if (slice.holds) throw std::invalid_argument("the statement is true on that cell");
  const Refuted* refuted = &cell.back().record().refuted;
  const LevelRecord* top = nullptr;
  if (slice.eliminated) {
    refuted = &geometry.elimination(slice.reason.step).refuted;
    top = geometry.elimination(slice.reason.step).top;
  } else if (slice.lifted) {
    const StackRecord& above = geometry.stack(slice.reason.step);
    if (!above.barren)
      throw std::invalid_argument("the statement is true on some cell over that one");
    refuted = &above.refuted;
    for (top = above.level; top->next != nullptr;) top = top->next;
  }
  if (!refuted->is_stated)
    throw std::invalid_argument(
        "the statement is not known to be false on that cell, whose decomposition is about a case "
        "of the proof");
  return top == nullptr ? std::vector<Factor>() : unless_zero(*refuted, *top, cell.size());
}

}  // namespace

std::string claim_about(const Reading& reading, checker::Terms& terms,
                        const std::vector<Layer>& cell, std::vector<TermId> assertions) {
  const std::vector<Factor> exceptions = exceptions_over(reading.geometry(), cell);
  std::vector<TermId> claim;
  CellFormula formula(reading.geometry(), terms);
  for (const Layer& layer : cell) formula.add(layer);
  formula.move_to(claim);
  for (const Factor factor : exceptions) formula.add_nonzero(factor);
  formula.move_to(claim);
  if (assertions.empty()) assertions.push_back(terms.apply("true", {}));
  claim.push_back(assertions.size() == 1 ? assertions[0] : terms.apply("and", assertions));
  return print_script(terms, claim);
}

}  // namespace realcert::audit
