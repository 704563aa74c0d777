#include "certs/replay/calculus/expression.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_set>

namespace realcert::replay {
namespace {

// Up to here a sum of monomials reads better, and costs a prover little more.
constexpr std::size_t kShortPolynomial = 6;

Value evaluate(Expr term) {
  const auto operand = [term](std::size_t i) -> const Value& { return value_of(term[i]); };
  switch (term->op) {
    case Op::kReal:
    case Op::kRoot: return Value(Polynomial(term->variable));
    case Op::kNumber: return Rational::from_decimal(term->text);
    case Op::kAdd: return operand(0) + operand(1);
    case Op::kSubtract: return operand(0) - operand(1);
    case Op::kNegate: return -operand(0);
    case Op::kMultiply: return operand(0) * operand(1);
    case Op::kPower: {
      const long exponent = operand(1).content.numerator().to_long().value();
      return Value(operand(0).primitive.pow(static_cast<std::uint32_t>(exponent)),
                   operand(0).content.pow(exponent));
    }
    case Op::kDivide:
      if (operand(1).is_constant() && !operand(1).is_zero())
        return operand(0) * Value(1 / operand(1).content);
      break;
    default: break;
  }
  throw std::logic_error("a term is not a polynomial");
}

}  // namespace

Expr Expressions::add(Node node) {
  node.table = this;
  node.id = nodes_.size();
  return Expr(&nodes_.emplace_back(std::move(node)));
}

Expr Expressions::make(Op op, std::vector<Expr> arguments) {
  auto hash = static_cast<std::size_t>(op);
  for (const Expr argument : arguments) hash = combine_hash(hash * 31, argument->id);
  for (auto [it, end] = by_hash_.equal_range(hash); it != end; ++it) {
    if (it->second->op == op && it->second->arguments == arguments) return it->second;
  }
  Node node;
  node.op = op;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (node.is_binder() && i == 0) continue;
    node.free =
        node.free | arguments[i]->free.without(node.is_binder() && i == 1 ? arguments[0] : Expr());
  }
  node.arguments = std::move(arguments);
  node.variable = Variable(reals_.size());
  const Expr result = add(std::move(node));
  if (op == Op::kRoot) reals_.push_back(result);
  return by_hash_.emplace(hash, result)->second;
}

Expr Expressions::variable(std::string name, Op sort) {
  Node node;
  node.op = sort;
  node.text = std::move(name);
  node.variable = Variable(reals_.size());
  const Expr result = add(std::move(node));
  nodes_.back().free = ExprSet(result);
  if (sort == Op::kReal) reals_.push_back(result);
  return result;
}

Expr Expressions::function(std::string name, std::size_t arity) {
  const Expr result = variable(std::move(name), Op::kFunction);
  nodes_.back().arity = arity;
  return result;
}

Expr Expressions::number(const Rational& value) {
  if (value.sign() < 0) return make(Op::kNegate, {number(-value)});
  if (!value.is_integer())
    return make(Op::kDivide,
                {number(Rational(value.numerator())), number(Rational(value.denominator()))});
  Node node;
  node.op = Op::kNumber;
  node.text = value.to_string();
  Expr& known = numbers_[node.text];
  if (!known) known = add(std::move(node));
  return known;
}

Expr Expressions::conjunction(const std::vector<Expr>& parts) {
  if (parts.empty()) return truth(true);
  Expr result = parts.back();
  for (std::size_t i = parts.size() - 1; i-- > 0;) result = parts[i] & result;
  return result;
}

Expr Expressions::monomials(const Polynomial& p, bool by_degree) {
  std::vector<std::size_t> order(p.size());
  std::iota(order.begin(), order.end(), 0);
  const auto degree = [&](std::size_t i) {
    std::size_t total = 0;
    for (const auto& power : p.monomial(i)) total += power.exponent;
    return total;
  };
  if (by_degree) std::ranges::stable_sort(order, std::greater(), degree);
  Expr sum;
  for (const std::size_t i : order) {
    const Rational coefficient(p.coefficient(i));
    const Monomial powers = p.monomial(i);
    Expr term = coefficient.abs() == 1 && !powers.empty() ? Expr() : number(coefficient.abs());
    for (auto it = powers.rbegin(); it != powers.rend(); ++it) {
      Expr factor = variable(it->variable);
      if (it->exponent > 1) factor = make(Op::kPower, {factor, number(it->exponent)});
      term = term ? term * factor : factor;
    }
    if (coefficient.sign() > 0) {
      sum = sum ? sum + term : term;
    } else {
      sum = sum ? sum - term : make(Op::kNegate, {term});
    }
  }
  return sum;
}

Expr Expressions::polynomial(const Polynomial& p) {
  if (p.is_constant()) return number(Rational(p.constant()));
  if (p.size() <= kShortPolynomial) return monomials(p);
  return horner(p, variable(p.top_variable()));
}

Expr Expressions::polynomial(const Value& p) {
  const Expr numerator = polynomial(p.primitive * p.content.numerator());
  if (p.content.is_integer()) return numerator;
  return make(Op::kDivide, {numerator, number(Rational(p.content.denominator()))});
}

// Polynomials share their monomials, so a term takes three nodes. Horner's form in every variable
// takes about as many as the degree.
Expr Expressions::by_halves(const Polynomial& p, std::size_t first, std::size_t end) {
  if (end - first > 1) {
    const std::size_t middle = std::midpoint(first, end);
    const Expr left = by_halves(p, first, middle);
    return left + by_halves(p, middle, end);
  }
  Expr product;
  for (const auto& [x, exponent] : p.monomial(first)) {
    const Expr factor =
        exponent > 1 ? make(Op::kPower, {variable(x), number(exponent)}) : variable(x);
    product = product ? factor * product : factor;
  }
  if (product && p.coefficient(first).is_one()) return product;
  const Expr coefficient = number(Rational(p.coefficient(first)));
  return product ? coefficient * product : coefficient;
}

Expr Expressions::horner(const Polynomial& p, Expr x) {
  const std::vector<Polynomial> coefficients = p.coefficients(x->variable);
  Expr result;
  for (auto it = coefficients.rbegin(); it != coefficients.rend(); ++it) {
    const Expr part = it->is_zero() ? number(0) : by_halves(*it, 0, it->size());
    result = result ? part + x * result : part;
  }
  return result ? result : number(0);
}

Expr Expressions::unknown() {
  if (!unknown_) unknown_ = variable("zero");
  return unknown_;
}

Expr Expressions::in_unknown(const Polynomial& p, Expr x) {
  return substitute(horner(Value(p).primitive, x), {{x, unknown()}});
}

Expr Expressions::about_roots(Op op, Expr f, std::size_t index) {
  return make(op, {unknown(), f, number(static_cast<long>(index))});
}

Expr applied(Expr function, const std::vector<Expr>& arguments) {
  for (const Expr argument : arguments) function = make(Op::kApply, function, argument);
  return function;
}

std::vector<Expr> spine_of(Expr application) {
  if (application->op != Op::kApply) return {application};
  std::vector<Expr> parts = spine_of(application[0]);
  parts.push_back(application[1]);
  return parts;
}

Expr quantify(Op quantifier, const std::vector<Expr>& variables, Expr body) {
  for (auto it = variables.rbegin(); it != variables.rend(); ++it)
    body = make(quantifier, *it, body);
  return body;
}

Expr derivative(Expr term, Expr y) {
  if (!term.has(y)) return y->table->number(0);
  if (term->op == Op::kAdd) return term[1][1] + y * derivative(term[1][1], y);
  return derivative(term[0], y) * term[1] + term[0] * derivative(term[1], y);
}

const Value& value_of(Expr term) {
  if (!term->value) term->value = evaluate(term);
  return *term->value;
}

Substituter::Substituter(const Substitution& by) : by_(by) {
  for (const auto& [x, term] : by) {
    if (x == term) continue;
    replaced_ = replaced_ | x->free;
    introduced_ = introduced_ | term->free;
  }
}

Expr Substituter::apply(Expr in) {
  if (!in->free.meets(replaced_)) return in;
  if (in->arguments.empty()) return by_.at(in);
  if (const auto it = done_.find(in->id); it != done_.end()) return it->second;
  std::vector<Expr> arguments = in->arguments;
  if (in->is_binder()) arguments[1] = under(in[0], in[1]);
  for (std::size_t i = in->is_binder() ? 2 : 0; i < arguments.size(); ++i)
    arguments[i] = apply(arguments[i]);
  return done_[in->id] = in->table->make(in->op, std::move(arguments));
}

Expr Substituter::under(Expr bound, Expr body) {
  const auto captures = [&](Expr x) {
    return x != bound && by_.contains(x) && by_.at(x).has(bound);
  };
  if (introduced_.contains(bound) && std::ranges::any_of(body->free, captures))
    throw Unreplayable("a variable is bound twice");
  if (!replaced_.contains(bound)) return apply(body);
  Substitution rest = by_;
  rest.erase(bound);
  return substitute(body, rest);
}

std::vector<Expr> subexpressions(std::vector<Expr> roots) {
  std::vector<Expr> found;
  std::unordered_set<std::size_t> seen;
  while (!roots.empty()) {
    const Expr next = roots.back();
    roots.pop_back();
    if (!seen.insert(next->id).second) continue;
    found.push_back(next);
    roots.insert(roots.end(), next->arguments.begin(), next->arguments.end());
  }
  std::sort(found.begin(), found.end());
  return found;
}

}  // namespace realcert::replay
