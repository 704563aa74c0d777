#include "certs/checker/cells.hpp"

#include <algorithm>

namespace realcert::checker {
namespace {

using Shown = Property::Kind;

/// The highest level, at or below the cell, whose variable satisfies the test.
template <class Test>
Cell* find_level(Cell* cell, const Test& test) {
  while (cell != nullptr && !test(cell->stack.x)) cell = cell->stack.base;
  return cell;
}

Cell* level_of(Cell* cell, Variable x) {
  return find_level(cell, [x](Variable y) { return y == x; });
}

Point sample_of(Cell* cell) {
  return [cell](Variable x) {
    const Cell* level = level_of(cell, x);
    return level == nullptr ? std::nullopt : std::optional(level->value);
  };
}

void require_description(const Stack* level, const Clause& clause) {
  for (; level != nullptr; level = level->base == nullptr ? nullptr : &level->base->stack) {
    for (const Piece& piece : level->pieces) {
      require(piece.literal == 0 || clause.contains(-piece.literal),
              "the clause leaves out a literal that the cell rests on");
    }
  }
}

}  // namespace

void Cells::demand(bool condition, const char* what) const {
  if (!condition)
    throw Rejected(lacking_ == nullptr ? what : std::string(what) + " (" + lacking_ + ")");
}

void Cells::start_step() {
  lacking_ = nullptr;
  signs_.clear();
  orders_.clear();
}

// [point] The variables of p other than x are constant on the base.
bool Cells::over_point(Cell* base, PolynomialId p, Variable x) const {
  return std::ranges::all_of(facts_.variables(p), [&](Variable y) {
    const Cell* level = level_of(base, y);
    return y == x || (level != nullptr && level->pinned);
  });
}

// The roots over the sample, if p is delineable over the base or nullified on all of it.
const Roots* Cells::delineate(Cell* base, PolynomialId p, Variable x, Aim aim) {
  if (const auto it = delineable_.find({base, p, x, aim}); it != delineable_.end()) {
    derivation_.cite(it->second.second);
    return it->second.first;
  }
  const Roots* roots = facts_.roots(p, x, sample_of(base));
  if (roots == nullptr) {
    lack("a polynomial's roots are not isolated");
    return nullptr;
  }
  const std::size_t mark = derivation_.mark();
  const bool pinned = over_point(base, p, x);
  if (!pinned && !projection_fixed(base, p, x, aim)) return nullptr;
  const Shown kind = pinned ? Shown::kPoint : Shown::kDelineable;
  delineable_[{base, p, x, aim}] = {roots, derivation_.conclude(mark, {kind, base, x, p})};
  return roots;
}

// [delineable] The coefficients are sign-invariant down to one that is not zero, so the degree is
// constant. If it is 2 or more, the discriminant is order-invariant, or p/p' is in lowest terms.
bool Cells::projection_fixed(Cell* base, PolynomialId p, Variable x, Aim aim) {
  const std::vector<Scaled>& coefficients = facts_.coefficients(p, x);
  std::size_t length = coefficients.size();
  for (; length > 0; --length) {
    const Scaled& coefficient = coefficients[length - 1];
    const std::optional<int> sign = product_sign(base, coefficient.primitive);
    if (!sign) lack("a leading coefficient is not sign-invariant");
    if (!sign) return false;
    if (*sign * sgn(coefficient.content) != 0) break;
  }
  if (length <= 2) return true;
  if (aim == Aim::kRoots &&
      in_lowest_terms(base, p, facts_.intern(facts_[p].derivative(x)).primitive, x))
    return true;
  if (order_invariant(base, facts_.discriminant(p, x))) return true;
  lack("a discriminant is missing, or not order-invariant");
  return false;
}

// [lowest] One of the facts about p/q holds on the base.
bool Cells::in_lowest_terms(Cell* base, PolynomialId p, PolynomialId q, Variable x) {
  const std::size_t mark = derivation_.mark();
  const auto vanishes = [&](PolynomialId c) { return product_sign(base, c) == 0; };
  for (const auto& [degrees, fact] : facts_.lowest(p, q, x)) {
    if (std::ranges::all_of(fact.zero, vanishes) &&
        product_sign(base, fact.nonzero).value_or(0) != 0) {
      derivation_.conclude(mark, {Shown::kLowest, base, x, p, q, {}, 0, {}, degrees});
      return true;
    }
    derivation_.drop(mark);
  }
  return false;
}

// [resultant] q is sign-invariant on each section of p, which the caller has shown delineable.
bool Cells::resultant_fixed(const Stack& stack, PolynomialId p, PolynomialId q) {
  const std::size_t mark = derivation_.mark();
  const bool pinned = over_point(stack.base, p, stack.x) && over_point(stack.base, q, stack.x);
  if (!pinned && !in_lowest_terms(stack.base, p, q, stack.x) &&
      !in_lowest_terms(stack.base, q, p, stack.x) &&
      !order_invariant(stack.base, facts_.resultant(p, q, stack.x))) {
    lack("a resultant is missing, or not order-invariant");
    return false;
  }
  derivation_.conclude(mark, {Shown::kResultant, stack.base, stack.x, p, q});
  return true;
}

Number Cells::value(const Stack& stack, const IndexedRoot& root) {
  const Roots* roots = delineate(stack.base, root.polynomial, stack.x);
  demand(roots != nullptr, "a bound is not delineable");
  require(root.index < roots->values.size(), "a bound is a root that does not exist");
  return roots->values[root.index];
}

// Roots from a up to b, of which neighbours belong to one polynomial or to a link. Empty if there
// are none.
std::vector<IndexedRoot> Cells::chain(const Stack& stack, const IndexedRoot& a,
                                      const IndexedRoot& b) {
  Numbers& numbers = facts_.numbers();
  const Number goal = value(stack, b);
  std::map<IndexedRoot, IndexedRoot> reached_from{{a, a}};
  for (std::vector<IndexedRoot> pending{a}; !pending.empty();) {
    const IndexedRoot here = pending.back();
    pending.pop_back();
    const PolynomialId p = here.polynomial;
    if (p == b.polynomial || stack.links.contains({p, b.polynomial})) {
      std::vector<IndexedRoot> roots{b, here};
      while (roots.back() != a) roots.push_back(reached_from.at(roots.back()));
      std::ranges::reverse(roots);
      return roots;
    }
    const Number from = value(stack, here);
    const auto last = stack.links.lower_bound({p + 1, 0});
    for (auto link = stack.links.lower_bound({p, 0}); link != last; ++link) {
      const PolynomialId q = link->first.second;
      const std::vector<Number>& values = delineate(stack.base, q, stack.x)->values;
      const auto next =
          std::ranges::find_if(values, [&](Number r) { return numbers.compare(r, from) >= 0; });
      if (next == values.end() || numbers.compare(*next, goal) > 0) continue;
      const IndexedRoot root{q, static_cast<std::size_t>(next - values.begin())};
      if (reached_from.emplace(root, here).second) pending.push_back(root);
    }
  }
  return {};
}

// [chain] The sign of a - b over the whole base, if links that never step backwards join the two.
std::optional<int> Cells::order(const Stack& stack, const IndexedRoot& a, const IndexedRoot& b) {
  const std::size_t mark = derivation_.mark();
  const Number goal = value(stack, b);
  const int sign = facts_.numbers().compare(value(stack, a), goal);
  std::vector<IndexedRoot> roots = sign > 0 ? chain(stack, b, a) : chain(stack, a, b);
  derivation_.drop(mark);
  if (roots.empty()) return lack("no chain of links keeps two roots in order");
  if (sign > 0) std::ranges::reverse(roots);
  for (const IndexedRoot& root : roots) delineate(stack.base, root.polynomial, stack.x);
  for (std::size_t i = 1; i < roots.size(); ++i) {
    const PolynomialId p = roots[i - 1].polynomial;
    if (p != roots[i].polynomial) derivation_.cite(stack.links.at({p, roots[i].polynomial}));
  }
  derivation_.conclude(
      mark, {Shown::kChain, stack.base, stack.x, kOne, kOne, {}, sign, std::move(roots)});
  return sign;
}

// [sector] The roots of p nearest to the sector stay outside it.
std::optional<int> Cells::sign_on_sector(const Stack& stack, const Piece& piece, PolynomialId p,
                                         const Roots& roots) {
  std::size_t below = 0;
  while (piece.lower && below < roots.values.size() &&
         facts_.numbers().compare(roots.values[below], value(stack, *piece.lower)) <= 0) {
    ++below;
  }
  if (below > 0 && !order(stack, {p, below - 1}, piece.lower.value())) return std::nullopt;
  if (below == roots.values.size()) return roots.signs[below];
  if (!piece.upper) return lack("a root lies inside a sector");
  const std::optional<int> side = order(stack, *piece.upper, {p, below});
  if (side == 1) return lack("a root lies inside a sector");
  return side ? std::optional(roots.signs[below]) : std::nullopt;
}

// [section] The resultant with the section's polynomial carries the sign from the sample.
std::optional<int> Cells::sign_on_section(const Stack& stack, const Piece& piece, PolynomialId p) {
  const IndexedRoot bound = piece.lower.value();
  if (!resultant_fixed(stack, bound.polynomial, p)) return std::nullopt;
  const Point base = sample_of(stack.base);
  const Number root = value(stack, bound);
  return facts_.sign(p, [&](Variable y) { return y == stack.x ? root : base(y); });
}

// The sign that p has throughout a section, or throughout an open sector.
std::optional<int> Cells::sign_on_piece(const Stack& stack, const Piece& piece, PolynomialId p) {
  if (!facts_.variables(p).contains(stack.x)) return sign_on_cell(stack.base, p);
  const std::size_t mark = derivation_.mark();
  const auto by = [&](Shown kind, std::optional<int> sign) {
    if (sign) derivation_.conclude(mark, {kind, stack.base, stack.x, p, kOne, piece, *sign});
    return sign;
  };
  if (piece.is_section() && piece.lower.value().polynomial == p) return by(Shown::kBound, 0);
  const Roots* over_sample = facts_.roots(p, stack.x, sample_of(stack.base));
  if (piece.is_section() && (over_sample == nullptr || !over_sample->nullified()))
    return by(Shown::kSection, sign_on_section(stack, piece, p));
  const Roots* roots = delineate(stack.base, p, stack.x);
  if (roots == nullptr) return std::nullopt;
  if (roots->nullified()) return by(Shown::kVanishing, 0);
  return by(Shown::kSector, sign_on_sector(stack, piece, p, *roots));
}

std::optional<int> Cells::sign_on_cell(Cell* cell, PolynomialId p) {
  if (p == kOne) return 1;
  cell = find_level(cell, [&](Variable x) { return facts_.variables(p).contains(x); });
  if (cell == nullptr) return lack("a variable is not in the cell");
  if (const auto it = signs_.find({cell, p}); it != signs_.end()) {
    derivation_.cite(it->second.second);
    return it->second.first;
  }
  const std::size_t mark = derivation_.mark();
  const std::optional<int> sign = sign_on_piece(cell->stack, cell->piece, p);
  if (!sign) derivation_.drop(mark);
  signs_[{cell, p}] = {sign, derivation_.last_since(mark)};
  return sign;
}

// [product] The sign of a product, from those of all its factors or of one that is zero.
template <class SignOf>
std::optional<int> Cells::multiply_signs(Property product, const SignOf& sign_of) {
  const std::size_t mark = derivation_.mark();
  const Factors& factors = facts_.factors(product.p);
  bool known = true;
  product.sign = 1;
  for (const auto& [factor, exponent] : factors) {
    const std::optional<int> sign = sign_of(factor);
    if (sign == 0) {
      derivation_.drop(mark, 1);
      known = true;
      product.sign = 0;
      break;
    }
    known = known && sign.has_value();
    if (exponent % 2 != 0) product.sign *= sign.value_or(1);
  }
  if (!known) {
    derivation_.drop(mark);
    return std::nullopt;
  }
  const int sign = product.sign;
  if (!factors.empty() && factors[0].first != product.p)
    derivation_.conclude(mark, std::move(product));
  return sign;
}

std::optional<int> Cells::product_sign(Cell* cell, PolynomialId p) {
  Property product{Shown::kProduct, nullptr, 0, p};
  if (cell != nullptr)
    product = {Shown::kProduct, cell->stack.base, cell->stack.x, p, kOne, cell->piece};
  return multiply_signs(product, [&](PolynomialId f) { return sign_on_cell(cell, f); });
}

bool Cells::order_invariant(Cell* cell, const Factors* factors) {
  return factors != nullptr && std::ranges::all_of(*factors, [&](const auto& f) {
           return order_invariant(cell, f.first);
         });
}

// [order] p has no zero on the cell, or the cell lies in a section of p, or p is nullified below
// it.
bool Cells::order_invariant(Cell* cell, PolynomialId p) {
  const std::size_t mark = derivation_.mark();
  const std::optional<int> sign = sign_on_cell(cell, p);
  if (sign != 0) return sign.has_value();
  cell = find_level(cell, [&](Variable x) { return facts_.variables(p).contains(x); });
  if (const auto it = orders_.find({cell, p}); it != orders_.end()) {
    derivation_.drop(mark);
    derivation_.cite(it->second.second);
    return it->second.first;
  }
  const Stack& stack = cell->stack;
  const Roots* roots = delineate(stack.base, p, stack.x, Aim::kOrder);
  const bool invariant =
      roots != nullptr && (!roots->nullified() || derivatives_fix_order(cell, p));
  const Property claim{Shown::kOrder, stack.base, stack.x, p, kOne, cell->piece};
  orders_[{cell, p}] = {invariant, invariant ? derivation_.conclude(mark, claim) : nullptr};
  return invariant;
}

// [nullified] All partial derivatives below some order vanish on the cell, and one of that order
// has no zero there.
bool Cells::derivatives_fix_order(Cell* cell, PolynomialId p) {
  for (std::set<PolynomialId> layer{p};;) {
    std::set<PolynomialId> next;
    for (const PolynomialId q : layer) {
      for (const Variable y : facts_.variables(q))
        next.insert(facts_.intern(facts_[q].derivative(y)).primitive);
    }
    bool all_vanish = true;
    for (const PolynomialId q : next) {
      const std::optional<int> sign = product_sign(cell, q);
      if (sign && *sign != 0) return true;
      all_vanish = all_vanish && sign.has_value();
    }
    if (!all_vanish) return false;
    layer = std::move(next);
  }
}

// [excluded] The piece's literal is false throughout a section, or throughout an open sector.
void Cells::check_false(const Stack& stack, const Piece& piece) {
  const std::size_t mark = derivation_.mark();
  const Atom& atom = meaning_.atom(piece.literal);
  if (atom.kind == Atom::Kind::kAnd && piece.literal < 0) {
    Piece part = piece;
    for (const Literal input : atom.inputs) {
      require(meaning_.atom(input).kind != Atom::Kind::kAnd, "a piece's literal is nested");
      part.literal = -input;
      check_false(stack, part);
    }
  } else {
    require(atom_holds(stack, piece, atom) != (piece.literal > 0),
            "a piece's literal is true on it");
  }
  derivation_.conclude(mark, {Shown::kExcluded, stack.base, stack.x, kOne, kOne, piece});
}

// The value that an arithmetic atom has throughout the piece.
bool Cells::atom_holds(const Stack& stack, const Piece& piece, const Atom& atom) {
  std::optional<int> sign;
  if (atom.kind == Atom::Kind::kSign) {
    sign = multiply_signs({Shown::kProduct, stack.base, stack.x, atom.polynomial, kOne, piece},
                          [&](PolynomialId f) { return sign_on_piece(stack, piece, f); });
  } else {
    require(atom.kind == Atom::Kind::kRoot && atom.variable == stack.x,
            "a piece's literal is not about the stack's variable");
    const Roots* roots = delineate(stack.base, atom.polynomial, stack.x);
    demand(roots != nullptr, "a root atom's polynomial is not delineable");
    if (atom.index >= roots->values.size()) return false;
    const std::size_t mark = derivation_.mark();
    const IndexedRoot root{atom.polynomial, atom.index};
    if (piece.is_section()) {
      sign = order(stack, piece.lower.value(), root);
    } else if (piece.lower && order(stack, *piece.lower, root).value_or(-1) >= 0) {
      sign = 1;
    } else if (piece.upper && order(stack, *piece.upper, root).value_or(1) <= 0) {
      sign = -1;
    }
    derivation_.drop(mark, 1);
  }
  demand(sign.has_value(), "a piece's literal does not keep its value");
  return sign == atom.sign;
}

void Cells::check_piece(const Stack& stack, const Piece& piece) {
  require((piece.lower || !piece.lower_closed) && (piece.upper || !piece.upper_closed),
          "an infinite end is closed");
  const auto place = [&](const auto& end) {
    return end ? std::optional(value(stack, *end)) : std::nullopt;
  };
  const std::optional<Number> lower = place(piece.lower);
  const std::optional<Number> upper = place(piece.upper);
  require(piece.is_section() ? piece.lower_closed && piece.upper_closed
                             : !lower || !upper || facts_.numbers().compare(*lower, *upper) < 0,
          "a piece is empty");
  if (piece.literal == 0) return;
  check_false(stack, piece);
  if (piece.is_section()) return;
  if (piece.lower_closed) check_false(stack, {piece.literal, piece.lower, piece.lower, true, true});
  if (piece.upper_closed) check_false(stack, {piece.literal, piece.upper, piece.upper, true, true});
}

// [cover] Each piece starts no later than the one before it ends, over the whole base.
void Cells::check_stack(Stack& stack) {
  start_step();
  require(level_of(stack.base, stack.x) == nullptr, "the variable is already in the cell");
  int depth = 0;
  expect(find_level(stack.base, [&](Variable) { return ++depth > kMaxLevels; }) == nullptr,
         "a cell has too many variables");
  for (auto& [link, record] : stack.links) {
    const auto [p, q] = link;
    demand(delineate(stack.base, p, stack.x) != nullptr, "a linked polynomial is not delineable");
    demand(resultant_fixed(stack, p, q), "a link does not hold");
    record = derivation_.last_since(0);
  }
  const std::vector<Piece>& pieces = stack.pieces;
  require(!pieces.empty() && !pieces.front().lower && !pieces.back().upper,
          "the pieces do not reach both ends of the line");
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    check_piece(stack, pieces[i]);
    if (i == 0 || !pieces[i - 1].upper || !pieces[i].lower) continue;
    const std::optional<int> overlap =
        order(stack, pieces[i - 1].upper.value(), pieces[i].lower.value());
    demand(overlap.has_value(), "neighbouring pieces are not linked");
    require(overlap.value() >= (pieces[i - 1].upper_closed || pieces[i].lower_closed ? 0 : 1),
            "the pieces leave a gap");
  }
}

// [cell] A section, or an open sector whose bounds stay apart, that holds the sample.
Cell* Cells::add_cell(Stack stack, Number sample) {
  check_stack(stack);
  require(std::ranges::count(stack.pieces, 0, &Piece::literal) == 1,
          "a cell takes exactly one piece");
  const Piece piece = *std::ranges::find(stack.pieces, 0, &Piece::literal);
  const auto side = [&](const IndexedRoot& end) {
    return facts_.numbers().compare(sample, value(stack, end));
  };
  if (piece.is_section()) {
    require(side(piece.lower.value()) == 0, "the sample is not in the cell");
  } else {
    require(!piece.lower_closed && !piece.upper_closed, "a cell's sector is not open");
    require((!piece.lower || side(*piece.lower) > 0) && (!piece.upper || side(*piece.upper) < 0),
            "the sample is not in the cell");
    demand(!piece.lower || !piece.upper || order(stack, *piece.lower, *piece.upper),
           "a sector's bounds are not linked");
  }
  const bool pinned =
      piece.is_section() && over_point(stack.base, piece.lower.value().polynomial, stack.x);
  return &cells_.emplace_back(Cell{std::move(stack), piece, sample, pinned});
}

void Cells::check_cover(Stack stack, const Clause& clause) {
  check_stack(stack);
  require(std::ranges::count(stack.pieces, 0, &Piece::literal) == 0,
          "a piece of a cover has no literal");
  require_description(&stack, clause);
}

// [shadow] Over each point of a cell's base lies a point of the cell.
std::set<Variable> Cells::check_shadow(Cell* cell, Cell* base, const Clause& falsified,
                                       const Clause& clause) {
  start_step();
  for (const Literal literal : falsified) {
    const Atom& atom = meaning_.atom(literal);
    Cell* level = atom.kind == Atom::Kind::kRoot ? level_of(cell, atom.variable) : cell;
    require(level != nullptr, "a root atom's variable is not in the cell");
    Piece piece = level->piece;
    piece.literal = literal;
    check_false(level->stack, piece);
  }
  std::set<Variable> beyond;
  for (; cell != base; cell = cell->stack.base) {
    require(cell != nullptr, "the base is not below the cell");
    beyond.insert(cell->stack.x);
  }
  if (base != nullptr) require_description(&base->stack, clause);
  return beyond;
}

}  // namespace realcert::checker
