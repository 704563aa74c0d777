#include "certs/replay/lean_core/identities.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <unordered_set>

namespace realcert::replay::lean_core {
namespace {

// All in bits. The numbers of one proof may take about this much room.
constexpr double kRoom = 8e9;
// Arithmetic on a number of this length costs the kernel about as much as a step of its own.
constexpr double kFreeLength = 16e3;
constexpr double kGreatestLength = 1e6;
// How much longer than needed the numbers of a layout may be, for the sake of sharing it.
constexpr double kWaste = 3;
constexpr std::size_t kRecentLayouts = 64;

bool is_awkward(Expr term) {
  return term->op == Op::kRoot || (term->op == Op::kDivide && term[1]->op != Op::kNumber);
}

/// The outermost such parts, in increasing order.
std::vector<Expr> awkward_parts(Expr term) {
  std::set<Expr> found;
  std::unordered_set<std::size_t> seen;
  for (std::vector pending{term}; !pending.empty();) {
    const Expr next = pending.back();
    pending.pop_back();
    if (!seen.insert(next->id).second) continue;
    if (is_awkward(next)) {
      found.insert(next);
    } else {
      pending.insert(pending.end(), next->arguments.begin(), next->arguments.end());
    }
  }
  return {found.begin(), found.end()};
}

/// The map has the parts to replace, and gains those that have been visited.
Expr with_parts(Expr term, std::map<Expr, Expr>& by) {
  if (const auto it = by.find(term); it != by.end()) return it->second;
  if (term->arguments.empty() || is_awkward(term)) return term;
  std::vector<Expr> arguments = term->arguments;
  for (Expr& argument : arguments) argument = with_parts(argument, by);
  return by[term] = term->table->make(term->op, std::move(arguments));
}

/// That the product is the quotient, whose divisor is constant.
Theorem as_product(Signs& signs, Expr product, Expr quotient) {
  Proof& proof = signs.proof();
  const Theorem definition =
      proof.rule(Rule::kDefineQuotient, {}, {quotient[0], quotient[1], product});
  const Expr cases = definition->conclusion[1];
  const Theorem nonzero = signs.prove(~cases[0], signs.constant(value_of(quotient[1]).content));
  const Theorem second = proof.rule(Rule::kElse, {nonzero}, {cases[1], cases[2]});
  const Theorem holds =
      proof.rule(Rule::kBackward, {second, proof.identity(cases[2][0], cases[2][1])});
  return proof.rule(Rule::kBackward, {definition, holds});
}

}  // namespace

Theorem by_plainer_identities(Signs& signs, Expr a, Expr b) {
  Proof& proof = signs.proof();
  Expressions& table = proof.table();
  const std::vector<Expr> parts = awkward_parts(equal(a, b));
  if (parts.empty()) return nullptr;
  std::map<Expr, Expr> by;
  if (const auto it = std::ranges::find(parts, Op::kDivide, [](Expr part) { return part->op; });
      it != parts.end()) {
    const Expr quotient = *it;
    const Expr product = quotient[0] * table.number(1 / value_of(quotient[1]).content);
    const Expr place = by[quotient] = table.variable("quotient");
    const Expr form = with_parts(equal(a, b), by);
    const Expr plainer = substitute(form, {{place, product}});
    const Theorem general = proof.rewrite(proof.assume(equal(place, quotient)), proof.assume(form));
    const Theorem fact = proof.instance(general, {{place, product}});
    return proof.cut(proof.identity(plainer[0], plainer[1]),
                     proof.cut(as_product(signs, product, quotient), fact));
  }
  Substitution roots;
  for (const Expr root : parts) roots[by[root] = table.variable("root")] = root;
  return proof.instance(proof.identity(with_parts(a, by), with_parts(b, by)), roots);
}

double Layouts::Layout::length() const {
  return static_cast<double>(bits) *
         std::pow(static_cast<double>(radix), static_cast<double>(variables.size()));
}

Layouts::Layouts(Listing& listing, std::size_t terms)
    : listing_(listing),
      longest_(std::clamp(kRoom / static_cast<double>(terms + 1), kFreeLength, kGreatestLength)) {}

const Layouts::Bounds& Layouts::bounds(Expr term) {
  if (const auto it = bounds_.find(term->id); it != bounds_.end()) return it->second;
  Bounds own;
  if (term->op == Op::kReal) {
    own.degree = 1;
  } else if (term->op == Op::kNumber) {
    own.norm = value_of(term).content.numerator();
  } else if (term->op == Op::kNegate) {
    own = bounds(term[0]);
  } else {
    const Bounds& a = bounds(term[0]);
    const Bounds& b = bounds(term[1]);
    if (term->op == Op::kMultiply) {
      own = {a.denominator * b.denominator, a.norm * b.norm, a.degree + b.degree};
    } else if (term->op == Op::kDivide) {
      own = {a.denominator * b.norm, a.norm, a.degree};
    } else if (term->op == Op::kPower) {
      const std::size_t exponent = std::stoul(term[1]->text);
      own = {a.denominator.pow(exponent), a.norm.pow(exponent), a.degree * exponent};
    } else {
      const Rational ratio(a.denominator, b.denominator);
      own = {a.denominator * ratio.denominator(), a.norm * ratio.denominator(),
             std::max(a.degree, b.degree)};
      own.norm += b.norm * ratio.numerator();
    }
  }
  return bounds_[term->id] = std::move(own);
}

Entry Layouts::write(const Layout& layout) {
  std::size_t width = 1;
  while (static_cast<double>(layout.bits * width * layout.radix) <= longest_) width *= layout.radix;
  Entries order;
  for (const Expr x : layout.variables) order.push_back(listing_.name(x));
  return listing_.call("Layout.mk", {listing_.number(layout.bits), listing_.number(layout.radix),
                                     listing_.number(layout.length() <= longest_ ? 0 : width),
                                     listing_.list("Nat", order)});
}

Entry Layouts::of(Expr difference) {
  const Bounds& needs = bounds(difference);
  Layout own{needs.norm.bits() + 1, std::max<std::size_t>(needs.degree + 1, 2), difference->free};
  const auto serves = [&](const Layout& other) {
    return other.bits >= own.bits && other.radix >= own.radix &&
           (other.variables | own.variables).size() == other.variables.size() &&
           other.length() <= std::max(kFreeLength, kWaste * own.length());
  };
  if (const auto it = std::ranges::find_if(recent_, serves); it != recent_.end()) {
    std::rotate(recent_.begin(), it, it + 1);
  } else {
    own.bits += own.length() < kFreeLength ? own.bits / 2 + 8 : own.bits / 8;
    own.entry = write(own);
    recent_.insert(recent_.begin(), own);
    recent_.resize(std::min(recent_.size(), kRecentLayouts));
  }
  return recent_.front().entry;
}

}  // namespace realcert::replay::lean_core
