// The checker's resultants and discriminants are combinations of their two polynomials. So where
// one has no zero, their quotient is in lowest terms, which is all that the theorems of a region
// need. Where one vanishes, only a `lowest` fact gives that.
#include "certs/replay/cells/derived_signs.hpp"

#include <algorithm>

#include "certs/replay/cells/bezout.hpp"
#include "certs/replay/cells/conversion.hpp"
#include "kernel/algebra/polynomials/multivariate.hpp"

namespace realcert::replay {

using Shown = checker::Property::Kind;
using checker::IndexedRoot;

namespace {

const checker::Property* lowest_among(const checker::Properties& premises) {
  const auto it = std::ranges::find(premises, Shown::kLowest, &checker::Property::kind);
  return it == premises.end() ? nullptr : *it;
}

}  // namespace

DerivedSigns::DerivedSigns(AlgebraicPoint& point, const checker::Facts& facts)
    : point_(point), signs_(point.signs()), proof_(signs_.proof()), facts_(facts) {
  regions_.try_emplace(nullptr, point);
}

void DerivedSigns::name(checker::Variable x, Expr variable) { variables_[x] = variable; }

void DerivedSigns::note(const Properties& derivation) {
  for (const Property* claim : derivation) {
    if (!noted_.insert(claim).second) continue;
    note(claim->premises);
    const Line line(claim->base, claim->x);
    if (claim->kind == Shown::kPoint || claim->kind == Shown::kDelineable)
      delineable_.emplace(std::pair(line, claim->p), claim);
    if (claim->kind == Shown::kResultant)
      resultants_.emplace(std::tuple(line, claim->p, claim->q), claim);
    if (claim->kind == Shown::kChain)
      chains_.emplace(std::tuple(line, claim->roots.front(), claim->roots.back()), claim);
  }
}

void DerivedSigns::add_cell(const Cell* cell, Expr sample) { samples_[cell] = sample; }

const Polynomial& DerivedSigns::polynomial(checker::PolynomialId p) {
  if (!polynomials_.contains(p))
    polynomials_[p] = converted(facts_[p], [this](checker::Variable x) { return variable(x); });
  return polynomials_.at(p);
}

Expr DerivedSigns::in_unknown(checker::PolynomialId p, checker::Variable x) {
  return signs_.table().in_unknown(polynomial(p), variable(x));
}

const Region& DerivedSigns::region(const Cell* cell) {
  if (regions_.contains(cell)) return regions_.at(cell);
  const auto& [below, x, pieces, links] = cell->stack;
  const Region& base = region(below);
  const checker::Piece& piece = cell->piece;
  const Wall lower = wall(below, x, piece.lower);
  if (piece.is_section())
    return regions_.try_emplace(cell, base, variable(x), samples_.at(cell), lower).first->second;
  const Wall upper = wall(below, x, piece.upper);
  Theorem apart = nullptr;
  if (piece.lower && piece.upper)
    apart = signs_.prove(less(lower.root(), upper.root()),
                         difference(below, x, *piece.lower, *piece.upper));
  return regions_.try_emplace(cell, base, variable(x), samples_.at(cell), lower, upper, apart)
      .first->second;
}

Wall DerivedSigns::wall(const Cell* base, checker::Variable x,
                        const std::optional<IndexedRoot>& root) {
  return root ? Wall{&walls({base, x}, root->polynomial), root->index} : Wall();
}

const Walls& DerivedSigns::walls(Line line, checker::PolynomialId p) {
  const std::pair key(line, p);
  if (walls_.contains(key)) return walls_.at(key);
  const Region& base = region(line.first);
  const Expr f = in_unknown(p, line.second);
  if (base.pins(f)) return walls_[key] = base.fixed_walls(f);
  Factors known;
  gather(delineable_.at(key)->premises, known);
  const Expr y = signs_.table().unknown();
  const auto simple = [&] {
    if (const Property* fact = lowest_among(delineable_.at(key)->premises))
      return reduced(*fact, f, derivative(f, y));
    const Bezout identity = discriminant_identity(value_of(f).primitive, y->variable);
    return no_common_zero(signs_, f, derivative(f, y), identity, nonzero(known, identity.value));
  };
  const auto coefficient = [&](const Value& c) { return product(known, c); };
  return walls_[key] = base.moving_walls(f, coefficient, simple);
}

Theorem DerivedSigns::coprime(Line line, checker::PolynomialId p, checker::PolynomialId q) {
  const std::tuple key(line, p, q);
  if (coprime_.contains(key)) return coprime_.at(key);
  const Expr f = in_unknown(p, line.second);
  const Expr g = in_unknown(q, line.second);
  if (region(line.first).pins(f) && region(line.first).pins(g)) return nullptr;
  const Properties& premises =
      resultants_.at(resultants_.contains(key) ? key : std::tuple(line, q, p))->premises;
  if (const Property* fact = lowest_among(premises))
    return coprime_[key] = fact->p == p ? reduced(*fact, f, g) : reduced(*fact, g, f);
  const std::tuple swapped(line, q, p);
  if (coprime_.contains(swapped)) return coprime_.at(swapped);
  Factors known;
  gather(premises, known);
  const Bezout identity = resultant_identity(value_of(f).primitive, value_of(g).primitive,
                                             signs_.table().unknown()->variable);
  return coprime_[key] = no_common_zero(signs_, f, g, identity, nonzero(known, identity.value));
}

Theorem DerivedSigns::reduced(const Property& fact, Expr p, Expr q) {
  Factors known;
  gather(fact.premises, known);
  const auto narrow = [](std::size_t degree) { return static_cast<std::uint32_t>(degree); };
  const auto [m, n, d] = fact.degrees;
  return in_lowest_terms(signs_, p, q, {narrow(m), narrow(n), narrow(d)},
                         [&](const Value& c) { return product(known, c); });
}

Quantity DerivedSigns::difference(const Cell* base, checker::Variable x, const IndexedRoot& a,
                                  const IndexedRoot& b) {
  return chain(*chains_.at({{base, x}, a, b}));
}

Quantity DerivedSigns::chain(const Property& claim) {
  if (proved_.contains(&claim)) return proved_.at(&claim);
  std::vector<Quantity> links;
  for (std::size_t i = 1; i < claim.roots.size(); ++i) {
    const IndexedRoot& a = claim.roots[i - 1];
    const IndexedRoot& b = claim.roots[i];
    const Wall first = wall(claim.base, claim.x, a);
    const Wall second = wall(claim.base, claim.x, b);
    if (a.polynomial != b.polynomial) {
      const Theorem apart = coprime({claim.base, claim.x}, a.polynomial, b.polynomial);
      links.push_back(region(claim.base).order(first, second, apart));
    } else if (a.index != b.index) {
      const auto [low, high] = std::minmax(a.index, b.index);
      links.push_back(signs_.read(in_order(proof_, *first.walls, low, high)) * (a < b ? -1 : 1));
    }
  }
  return proved_[&claim] = signs_.sum(links);
}

void DerivedSigns::gather(const Properties& premises, Factors& found) {
  for (const Property* claim : premises) {
    switch (claim->kind) {
      case Shown::kProduct:
      case Shown::kOrder: gather(claim->premises, found); break;
      case Shown::kBound:
      case Shown::kVanishing:
      case Shown::kSection:
      case Shown::kSector:
        found.emplace(signs_.pool().intern(polynomial(claim->p)).primitive, claim);
        break;
      default: break;
    }
  }
}

SignSet DerivedSigns::signs_by(const Factors& known, const Value& p) {
  PolynomialPool& pool = signs_.pool();
  const auto of = [&](PolynomialId id) {
    if (!known.contains(id)) return SignSet::kAny;
    const Property& claim = *known.at(id);
    return only(claim.sign * Value(polynomial(claim.p)).content.sign());
  };
  const PolynomialId whole = pool.intern(p.primitive).primitive;
  SignSet result = only(p.content.sign());
  if (known.contains(whole)) return result * of(whole);
  for (const auto& [factor, exponent] : pool.factors(whole)) {
    if (of(factor) == SignSet::kZero) return SignSet::kZero;
    result = known.contains(factor) ? result * power_signs(of(factor), exponent) : SignSet::kAny;
  }
  return result;
}

Quantity DerivedSigns::product(const Factors& known, const Value& p) {
  if (p.is_constant()) return signs_.constant(p.content);
  if (signs_by(known, p) == SignSet::kAny)
    throw Unreplayable("a cell over factors that are not irreducible");
  PolynomialPool& pool = signs_.pool();
  const PolynomialId whole = pool.intern(p.primitive).primitive;
  if (known.contains(whole)) return equal_to(sign(*known.at(whole)), p);
  for (const auto& [factor, exponent] : pool.factors(whole)) {
    if (!known.contains(factor) || known.at(factor)->sign != 0) continue;
    const Quantity rest = signs_.unknown(Value(exact_quotient(p.primitive, pool[factor])));
    return equal_to(signs_.product(sign(*known.at(factor)), rest), p);
  }
  Quantity result = signs_.constant(1);
  for (const auto& [factor, exponent] : pool.factors(whole))
    result = signs_.product(result, signs_.power(sign(*known.at(factor)), exponent));
  return equal_to(result, p);
}

Quantity DerivedSigns::nonzero(const Factors& known, const Polynomial& p) {
  if (contains(signs_by(known, Value(p)), 0))
    throw Unreplayable("a cell on which a resultant or a discriminant vanishes");
  return product(known, Value(p));
}

Quantity DerivedSigns::sign(const Property& claim) {
  if (proved_.contains(&claim)) return proved_.at(&claim);
  const Line line(claim.base, claim.x);
  const Expr x = variable(claim.x);
  if (claim.kind == Shown::kSector) return proved_[&claim] = sign_on_sector(claim);
  if (claim.kind == Shown::kVanishing) {
    const Substitution here{{signs_.table().unknown(), x}};
    return proved_[&claim] = signs_.read(proof_.instance(walls(line, claim.p).counted, here));
  }
  const checker::PolynomialId bound = claim.piece.lower.value().polynomial;
  const Theorem apart = claim.kind == Shown::kBound ? nullptr : coprime(line, bound, claim.p);
  return proved_[&claim] = region(claim.base)
                               .sign_on_wall(wall(claim.base, claim.x, claim.piece.lower),
                                             in_unknown(claim.p, claim.x), x, apart);
}

// Chains lead from the nearest root below to the lower end, and from the upper end to the next.
Quantity DerivedSigns::sign_on_sector(const Property& claim) {
  const Expr x = variable(claim.x);
  const checker::Piece& piece = claim.piece;
  const Walls& own = walls({claim.base, claim.x}, claim.p);
  std::size_t above = 0;
  std::vector<Theorem> bounds;
  for (const Property* link : claim.premises) {
    if (link->kind != Shown::kChain) continue;
    const bool from_below =
        piece.lower == link->roots.back() && link->roots.front().polynomial == claim.p;
    const Expr end = wall(claim.base, claim.x, from_below ? piece.lower : piece.upper).root();
    const Expr root = own.root((from_below ? link->roots.front() : link->roots.back()).index);
    const Quantity inside = signs_.read(proof_.assume(from_below ? less(end, x) : less(x, end)));
    if (from_below) above = link->roots.front().index + 1;
    if (end != root)
      bounds.push_back(signs_.prove(from_below ? less(root, x) : less(x, root),
                                    signs_.sum({inside, chain(*link) * -1})));
  }
  Quantity result = region(claim.base).sign_in_gap(own, x, above);
  for (const Theorem bound : bounds) result.fact = proof_.cut(bound, result.fact);
  return result;
}

Quantity DerivedSigns::side_of_root(const checker::Piece& piece, const Property& claim) {
  const Expr x = variable(claim.x);
  const Expr end = wall(claim.base, claim.x, claim.roots.front()).root();
  Expr bound = piece.lower == claim.roots.front() ? less(end, x) : less(x, end);
  if (piece.is_section()) bound = equal(x, end);
  return signs_.sum({equal_to(signs_.read(proof_.assume(bound)), value_of(x - end)), chain(claim)});
}

Evaluation DerivedSigns::evaluation(const Properties& excluded) {
  Factors known;
  std::map<Expr, const Walls*> counted;
  std::map<PolynomialId, Quantity> sides;
  for (Properties pending = excluded; !pending.empty();) {
    const Property& claim = *pending.back();
    pending.pop_back();
    gather(claim.premises, known);
    for (const Property* premise : claim.premises) {
      if (premise->kind == Shown::kExcluded) pending.push_back(premise);
      if (premise->kind == Shown::kPoint || premise->kind == Shown::kDelineable) {
        const Walls& own = walls({premise->base, premise->x}, premise->p);
        counted[own.f] = &own;
      }
      if (premise->kind != Shown::kChain) continue;
      const Quantity side = side_of_root(claim.piece, *premise);
      sides[signs_.pool().intern(side.value().primitive).primitive] = side;
    }
  }
  const auto side_of = [this, sides](const Value& p) {
    const auto it = sides.find(signs_.pool().intern(p.primitive).primitive);
    return it == sides.end() ? std::nullopt : std::optional(equal_to(it->second, p));
  };
  const auto signs = [this, known, side_of](const Value& p) {
    const std::optional<Quantity> side = side_of(p);
    return side ? side->signs() : signs_by(known, p);
  };
  const auto prover = [this, known, side_of](const Value& p) {
    const std::optional<Quantity> side = side_of(p);
    return side ? *side : product(known, p);
  };
  const auto existence = [this, counted](Expr claim) -> Theorem {
    if (!counted.contains(claim[1])) return nullptr;
    const Walls& own = *counted.at(claim[1]);
    if (own.walls == nullptr) return proof_.analysis(Inference::kNullified, ~claim, {own.counted});
    return has_root(proof_, own.counted, std::stoul(claim[2]->text));
  };
  return signs_.evaluation(signs, prover, existence);
}

}  // namespace realcert::replay
