#include "kernel/methods/cones/subdivision.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "kernel/methods/cones/resolving.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert::cones {
namespace {

/// Past this depth, a radical that still varies much has a zero or a pole there, and takes a norm.
constexpr std::size_t kRoughDepth = 24;

double length_of(const std::vector<double>& corner) {
  return std::accumulate(corner.begin(), corner.end(), 0.0,
                         [](double sum, double x) { return sum + std::abs(x); });
}

}  // namespace

Subdivision::Subdivision(Goal& goal, Claims& claims, const Radicals& radicals,
                         std::vector<Variable> base, bool affine, std::vector<Fact> bounds)
    : goal_(goal),
      pool_(goal.pool()),
      claims_(claims),
      radicals_(radicals),
      base_(std::move(base)),
      corners_(base_.size() + (affine ? 1 : 0)),
      bounds_(std::move(bounds)) {}

Step Subdivision::prove(const std::vector<Claim>& wanted, std::size_t cones,
                        std::optional<Polynomial> size) {
  size_ = std::move(size);
  wanted_ = wanted;
  cones_left_ = cones;
  return orthants({});
}

Step Subdivision::orthants(Cone cone) {
  const std::size_t next = cone.corners.size();
  if (next == corners_) return cover(cone);
  const Polynomial x = next < base_.size() ? Polynomial(base_[next]) : Polynomial(Integer(1));
  const PolynomialId id = pool_.intern(x).primitive;
  const auto on_side = [&](int sign, Literal literal) {
    Cone longer = cone;
    longer.coordinates.push_back(x * sign);
    longer.literals.push_back(literal);
    longer.corners.emplace_back(corners_)[next] = sign;
    return orthants(std::move(longer));
  };
  const SignSet known = goal_.signs(id);
  for (const int sign : {1, -1}) {
    if (!contains(known, -sign)) return on_side(sign, goal_.atoms().sign_literal(id, known));
  }
  const Literal negative = goal_.atoms().sign_literal(id, SignSet::kNegative);
  Step above = on_side(1, ~negative);
  if (!above || !has(above, negative)) return above;
  const Step below = on_side(-1, negative);
  return below ? resolved(above, negative, below) : below;
}

Step Subdivision::cover(Cone& cone) {
  if (cones_left_ == 0 || cone.depth > tuning::cones::kDeepest) return {};
  --cones_left_;
  goal_.budget().charge(500);
  for (const Fact& bound : bounds_) {
    if (Step excluded = exclude(cone, bound)) return excluded;
  }
  for (const Fact& bound : bounds_) {
    const Form& values = *form(cone, claims_.of(pool_[bound.polynomial]).node);
    const int sign = contains(bound.signs, 1) ? 1 : -1;
    for (std::size_t inside = 0; inside < corners_; ++inside) {
      for (std::size_t outside = 0; outside < corners_; ++outside) {
        const Integer above = values.at_corner(inside) * sign;
        const Integer below = values.at_corner(outside) * -sign;
        if (above.sign() <= 0 || below.sign() <= 0) continue;
        const Integer common = gcd(above, below);
        return halves(cone, {inside, outside, below / common, above / common});
      }
    }
  }
  Judgement best;
  for (const Claim claim : wanted_) {
    const Judgement own = judge(cone, claim);
    if (own.outlook == Outlook::kProved) return justify(cone, claim);
    if (own.outlook > best.outlook) best = own;
  }
  if ((best.outlook == Outlook::kFalse && !size_) || corners_ == 1) return {};
  return halves(cone, choose_cut(cone, best));
}

// The first half leaves out the wall between them. So beyond a bound, a cone has none of its zeros.
Step Subdivision::halves(Cone& cone, const Cut& cut) {
  Cone first = half(cone, cut, SignSet::kPositive);
  const Literal side = first.literals[cut.kept];
  Step there = cover(first);
  if (!there || !has(there, ~side)) return there;
  first = {};
  Cone second = half(cone, cut.mirrored(), SignSet::kNonNegative);
  const Step here = cover(second);
  return here ? resolved(there, ~side, here) : here;
}

Subdivision::Cone Subdivision::half(Cone& cone, const Cut& cut, SignSet signs) {
  Cone result{&cone,
              cut,
              cone.scale * cut.own,
              cone.coordinates,
              cone.literals,
              cone.corners,
              cone.depth + 1,
              {},
              {},
              {}};
  for (std::size_t k = 0; k < corners_; ++k) {
    if (k != cut.moved) result.coordinates[k] = cone.coordinates[k] * cut.own;
    result.corners[cut.moved][k] = cut.own.to_double() * cone.corners[cut.moved][k] +
                                   cut.other.to_double() * cone.corners[cut.kept][k];
  }
  Polynomial& wall = result.coordinates[cut.kept];
  wall = wall - cone.coordinates[cut.moved] * cut.other;
  result.literals[cut.kept] = goal_.atoms().sign_literal(pool_.intern(wall), signs);
  return result;
}

/// A lemma that the bound fails on the whole cone, or no step.
Step Subdivision::exclude(Cone& cone, const Fact& bound) {
  Node* node = claims_.of(pool_[bound.polynomial]).node;
  SignSet signs = SignSet::kZero;
  for (std::size_t k = 0; k < corners_; ++k) {
    const Literal own = cone.literals[k];
    const bool strict = own == kTrue || !contains(goal_.atoms().signs(own), 0);
    signs = signs + only(form(cone, node)->at_corner(k).sign()) *
                        (strict ? SignSet::kPositive : SignSet::kNonNegative);
  }
  return (signs & bound.signs) == SignSet::kEmpty ? expansion(cone, node, ~bound.literal) : Step();
}

Cut Subdivision::choose_cut(Cone& cone, const Judgement& judgement) {
  std::vector<double> lengths;
  std::ranges::transform(cone.corners, std::back_inserter(lengths), length_of);
  std::map<Edge, double> dents;
  if (judgement.outlook == Outlook::kLikely) {
    const Form& obstacle = *form(cone, judgement.obstacle.node);
    goal_.budget().charge(4 * obstacle.coefficients.size());
    dents = obstacle.dents(judgement.obstacle.sign, lengths);
  }
  Cut best;
  double most = -1;
  for (std::size_t i = 0; i < corners_; ++i) {
    for (std::size_t j = i + 1; j < corners_; ++j) {
      if (!dents.empty() && !dents.contains({i, j})) continue;
      double merit = 0;
      for (std::size_t k = 0; k < corners_; ++k)
        merit =
            std::hypot(merit, cone.corners[i][k] / lengths[i] - cone.corners[j][k] / lengths[j]);
      if (!dents.empty()) merit *= dents.at({i, j});
      if (merit <= most) continue;
      most = merit;
      best = lengths[i] < lengths[j] ? Cut{i, j} : Cut{j, i};
    }
  }
  // The plain sum lies beside the longer corner, and would creep towards the shorter.
  const double ratio = lengths[best.kept] / lengths[best.moved];
  if (ratio > tuning::cones::kLopsided) best.own = std::lround(ratio / 2);
  return best;
}

/// Null if it has too many monomials.
const Form* Subdivision::form(Cone& cone, Node* node) {
  if (const auto known = cone.forms.find(node); known != cone.forms.end()) return &known->second;
  if (cone.parent != nullptr) {
    const bool was_there = cone.parent->forms.contains(node);
    const Form* whole = form(*cone.parent, node);
    if (whole == nullptr) return nullptr;
    const Form& own = cone.forms[node] = whole->after(cone.cut, goal_.budget());
    // What comes from a guess is of no use to other cones.
    if (size_ && !was_there) cone.parent->forms.erase(node);
    return &own;
  }
  const Polynomial& p = node->polynomial;
  const std::uint32_t degree = p.total_degree();
  std::size_t size = 1;
  for (std::size_t k = 1; k < corners_ && size <= tuning::cones::kMostTerms; ++k)
    size = size * (degree + k) / k;
  if (size > tuning::cones::kMostTerms) return nullptr;
  goal_.budget().charge((shapes_.contains(degree) ? 5 : 50) * size);
  Form result{&shapes_.try_emplace(degree, corners_, degree).first->second,
              std::vector<Integer>(size)};
  for (std::size_t i = 0; i < p.size(); ++i) {
    Exponents monomial(corners_);
    monomial.back() = degree - degree_of(p.monomial(i));
    if (monomial.back() > 0 && corners_ == base_.size()) return nullptr;
    long sign = 1;
    for (const auto& [x, exponent] : p.monomial(i)) {
      const auto k = static_cast<std::size_t>(std::ranges::find(base_, x) - base_.begin());
      if (k == base_.size()) return nullptr;
      monomial[k] = exponent;
      if (exponent % 2 != 0 && cone.corners[k][k] < 0) sign = -sign;
    }
    result.coefficients[result.shape->position(monomial)] = p.coefficient(i) * sign;
  }
  return &(cone.forms[node] = std::move(result));
}

Subdivision::Judgement Subdivision::judge_leaf(Cone& cone, Claim claim) {
  const Form* own = claim.node->kind == Node::Kind::kLeaf ? form(cone, claim.node) : nullptr;
  if (own == nullptr) return {};
  goal_.budget().charge(own->coefficients.size() / 2);
  const auto is_wrong = [&](const Integer& c) { return c.sign() == -claim.sign; };
  if (std::ranges::none_of(own->coefficients, is_wrong)) return {Outlook::kProved, claim};
  if (own->sign_at_centre() == -claim.sign) return {Outlook::kFalse, claim};
  for (std::size_t k = 0; k < corners_; ++k) {
    if (is_wrong(own->at_corner(k))) return {Outlook::kDoubtful, claim};
  }
  return {Outlook::kLikely, claim};
}

const Guess* Subdivision::guess(Cone& cone, const Radical& radical) {
  const auto [known, is_new] = cone.guesses.try_emplace(radical.variable);
  const std::optional<int> power =
      radicals_.degree_of_growth(radical.variable, corners_ > base_.size());
  if (is_new && power) {
    goal_.budget().charge(300 * corners_);
    known->second =
        fit_guess(radicals_, radical.variable, {base_, cone.corners, cone.coordinates, cone.scale},
                  size_.value(), *power, cone.depth < kRoughDepth);
  }
  return known->second ? &known->second.value() : nullptr;
}

std::vector<Option> Subdivision::options(Cone& cone, Claim claim) {
  using enum Option::Rule;
  const Node& node = claims_.expanded(claim);
  const bool is_simple =
      node.kind == Node::Kind::kRoot && node.polynomial.degree(node.radical->variable) == 1;
  const Guess* own = size_ && is_simple ? guess(cone, *node.radical) : nullptr;
  if (own == nullptr) return claims_.options(claim);
  const Claim slope = node.claims[1] * claim.sign;
  if (judge(cone, slope).outlook == Outlook::kProved)
    return {claims_.bound(claim, kLowerBound, *own)};
  if (judge(cone, slope * -1).outlook == Outlook::kProved)
    return {claims_.bound(claim, kUpperBound, *own)};
  if (node.radical->degree == 3)
    return {claims_.bound(claim, kLowerBound, *own), claims_.bound(claim, kUpperBound, *own)};
  return {claims_.bound(claim, kReciprocalBound, *own), claims_.bound(claim, kLowerBound, *own)};
}

Subdivision::Judgement Subdivision::judge(Cone& cone, Claim claim) {
  for (Cone* outer = &cone; outer != nullptr; outer = outer->parent) {
    const auto known = outer->judgements.find(claim);
    if (known != outer->judgements.end() &&
        (outer == &cone || known->second.outlook == Outlook::kProved))
      return known->second;
  }
  goal_.budget().charge(20 + cone.depth);
  const std::vector<Option> all = options(cone, claim);
  Judgement best = all.empty() ? judge_leaf(cone, claim) : Judgement();
  for (std::size_t i = 0; i < all.size() && best.outlook != Outlook::kProved; ++i) {
    Judgement worst{Outlook::kProved, claim};
    for (std::size_t k = 0; k < all[i].parts.size() && worst.outlook > best.outlook; ++k) {
      const Judgement part = judge(cone, all[i].parts[k]);
      if (part.outlook < worst.outlook) worst = part;
    }
    if (worst.outlook > best.outlook) best = {worst.outlook, worst.obstacle, all[i]};
  }
  return cone.judgements[claim] = best;
}

/// The lemma of a claim that is proved on the cone, or on one around it.
Step Subdivision::justify(Cone& cone, Claim claim) {
  const auto known = cone.judgements.find(claim);
  if (known == cone.judgements.end()) return justify(*cone.parent, claim);
  Judgement& judgement = known->second;
  if (judgement.lemma) return judgement.lemma;
  if (judgement.option.parts.empty())
    return judgement.lemma = expansion(cone, claim.node, claims_.literal(claim));
  Step lemma = claims_.lemma(claim, judgement.option);
  for (const Claim part : judgement.option.parts) {
    const Literal literal = claims_.literal(part);
    if (has(lemma, ~literal)) lemma = resolved(justify(cone, part), literal, lemma);
  }
  return judgement.lemma = lemma;
}

/// The conclusion is about the node's polynomial, and follows from the signs of the coordinates.
Step Subdivision::expansion(Cone& cone, Node* node, Literal conclusion) {
  const Form& own = *form(cone, node);
  std::vector<Scaled> coordinates;
  coordinates.reserve(corners_);
  for (const Polynomial& p : cone.coordinates) coordinates.push_back(pool_.intern(p));
  const Scaled whole = pool_.intern(node->polynomial);
  Step::Psatz products{Product::of(
      {-whole.content * cone.scale.pow(node->polynomial.total_degree()), whole.primitive})};
  Clause clause{conclusion};
  Integer common = products[0].coefficient;
  std::vector<bool> used(corners_);
  for (std::size_t i = 0; i < own.coefficients.size(); ++i) {
    if (own.coefficients[i].is_zero()) continue;
    goal_.budget().charge(40);
    Product& product = products.emplace_back(Product{own.coefficients[i], {}});
    for (std::size_t k = 0; k < corners_; ++k) {
      const std::uint32_t exponent = own.shape->monomials()[i][k];
      if (exponent == 0) continue;
      used[k] = true;
      product.coefficient *= coordinates[k].content.pow(exponent);
      if (coordinates[k].primitive != PolynomialPool::kOne)
        product.factors.push_back({coordinates[k].primitive, exponent});
    }
    if (!common.is_one()) common = gcd(common, product.coefficient);
  }
  for (Product& product : products) product.coefficient /= common;
  for (std::size_t k = 0; k < corners_; ++k) {
    if (used[k]) clause.push_back(~cone.literals[k]);
  }
  return {std::move(clause), std::move(products)};
}

}  // namespace realcert::cones
