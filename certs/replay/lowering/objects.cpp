#include "certs/replay/lowering/objects.hpp"

#include <algorithm>

#include "certs/replay/calculus/univariate.hpp"

namespace realcert::replay {

namespace rule = checker::rule;

checker::Literal Objects::literal(checker::CitedLiteral cited) {
  const int sign = cited.negated ? -1 : 1;
  if (const auto* atom = std::get_if<checker::NamedLiteral>(&objects_.at(cited.step)))
    return sign * atom->literal;
  return sign * meaning_.literal(get<TermId>(cited.step));
}

checker::Clause Objects::clause_of(const checker::CitedClause& cited) {
  Clause clause;
  for (const checker::CitedLiteral member : cited) clause.insert(literal(member));
  return clause;
}

std::vector<const ProvedClause*> Objects::clauses(const std::vector<Cited>& cited) const {
  std::vector<const ProvedClause*> result;
  result.reserve(cited.size());
  for (const Cited one : cited) result.push_back(&get<ProvedClause>(one.step));
  return result;
}

checker::Literal Objects::literal_of_denial(const rule::Compound& step) {
  const std::vector<Cited>& parts = step.arguments;
  checker::Terms& terms = literals_.terms();
  if (step.op.starts_with("root")) {
    const TermId vanishes = terms.apply("=", {term(parts[1]), terms.number(0)});
    meaning_.read(vanishes);
    return meaning_.intern({checker::Atom::Kind::kRoot,
                            {},
                            meaning_.atom(meaning_.literal(vanishes)).polynomial,
                            step.op.back() - '=',
                            term(parts[0]),
                            std::stoul(terms[term(parts[2])].text) - 1});
  }
  const auto is_term = [this](Cited part) {
    return std::holds_alternative<TermId>(objects_.at(part.step));
  };
  if (step.op != "exists" && std::ranges::all_of(parts, is_term)) return 0;
  const checker::Literal last = literal({parts.back().step});
  if (step.op == "not") return -last;
  std::vector<checker::Literal> inputs{last};
  std::set<TermId> bound;
  for (const Cited part : std::span(parts).first(parts.size() - 1)) {
    if (step.op == "exists") {
      bound.insert(term(part));
    } else {
      inputs.push_back(literal({part.step}));
    }
  }
  if (step.op == "exists") return meaning_.exists(std::move(bound), last);
  if (step.op != "and") throw Unreplayable("an indexed root in a conditional");
  return meaning_.conjunction(std::move(inputs));
}

Objects::Object Objects::make(const rule::Poly& step) {
  checker::Polynomial sum;
  for (const auto& [coefficient, powers] : step.monomials) {
    checker::Polynomial monomial(coefficient);
    for (const auto& [x, exponent] : powers)
      monomial = monomial * checker::Polynomial::power_of(get<TermId>(x), exponent);
    sum.add_product(monomial, checker::Polynomial(1));
  }
  return Poly{literals_.facts().intern(sum), Value(literals_.polynomial(sum))};
}

Objects::Object Objects::make(const rule::SignAtom& step) {
  const checker::Scaled& p = get<Poly>(step.polynomial.step).scaled;
  return checker::NamedLiteral{meaning_.sign_literal(p, step.relation.sign)};
}

Objects::Object Objects::make(const rule::RootAtom& step) {
  const checker::PolynomialId p = get<Poly>(step.root.step).scaled.primitive;
  return checker::NamedLiteral{meaning_.intern({checker::Atom::Kind::kRoot,
                                                {},
                                                p,
                                                step.relation.sign,
                                                term(step.variable),
                                                step.root.index - 1})};
}

Objects::Object Objects::make(const rule::And& step) {
  std::vector<checker::Literal> inputs;
  inputs.reserve(step.inputs.size());
  for (const checker::CitedLiteral input : step.inputs) inputs.push_back(literal(input));
  return checker::NamedLiteral{meaning_.conjunction(std::move(inputs))};
}

Objects::Object Objects::make(const rule::Exists& step) {
  std::set<TermId> bound;
  for (const Cited x : step.bound) bound.insert(term(x));
  return checker::NamedLiteral{meaning_.exists(std::move(bound), literal(step.body))};
}

Objects::Object Objects::make(const rule::Roots& step) { return &step; }

Objects::Object Objects::make(const rule::Nonzero& step) {
  const auto& [clause, proved] = get<ProvedClause>(step.lemma.step);
  const Quantity q = signs_.read(proof_.conclude(literals_.formula(*clause.begin()), proved));
  recorded_.nonzero[signs_.pool().intern(q.value().primitive).primitive] = q;
  return {};
}

Objects::Object Objects::make(const rule::Factored& step) {
  using Of = rule::Factored::Of;
  const Variable x = step.of == Of::kPolynomial ? Variable() : variable(step.variable)->variable;
  const PolynomialId p = polynomial(step.first);
  const PolynomialId q = step.of == Of::kResultant ? polynomial(step.second) : p;
  std::vector<Factor> factors;
  factors.reserve(step.factors.size());
  for (const auto& [factor, exponent] : step.factors)
    factors.push_back({polynomial({factor}), static_cast<std::uint32_t>(exponent)});
  if (step.of == Of::kPolynomial) {
    recorded_.factors[p] = factors;
  } else {
    recorded_.resultants[{p, q, x}] = recorded_.resultants[{q, p, x}] = factors;
  }
  return {};
}

std::vector<Expr> Objects::literals_of(const rule::Pieces& line) {
  std::vector<Expr> formulas;
  formulas.reserve(line.pieces.size());
  for (const rule::Piece& piece : line.pieces)
    formulas.push_back(piece.literal ? literals_.formula(literal(*piece.literal)) : Expr());
  return formulas;
}

Objects::Object Objects::make(const rule::Level& step) {
  const CadLevel* base = step.base.step == 0 ? nullptr : &get<CadLevel>(step.base.step);
  CadLevel result{base, variable(step.variable), {}};
  for (const Cited cited : step.polynomials) {
    const PolynomialId p = polynomial(cited);
    if (std::ranges::count(result.polynomials, p) == 0) result.polynomials.push_back(p);
  }
  return result;
}

Objects::Object Objects::make(const rule::Stack& step) {
  if (step.lazard) return {};
  CadStack result{&get<CadLevel>(step.level.step), {}};
  for (const rule::Slice& slice : step.slices) {
    AlgebraicPoint rationals(signs_);
    CadStack::Sector& sector = result.sectors.emplace_back();
    sector.value = value_of(number(slice.value, rationals)).content;
    if (slice.lifted) {
      sector.above = &get<CadStack>(slice.reason.step);
    } else if (slice.eliminated) {
      sector.elimination = &get<CadElimination>(slice.reason.step);
    } else if (!slice.holds) {
      sector.fails = literals_.formula(literal(slice.literal));
    }
  }
  return result;
}

Objects::Object Objects::make(const rule::Eliminate& step) {
  const auto& [clause, proved] = get<ProvedClause>(step.refutation.step);
  const Clause bounds = clause_of(step.bounds);
  CadElimination result{&get<CadLevel>(step.level.step), proved, {}};
  for (const checker::Literal member : clause) {
    if (!bounds.contains(-member)) result.hypotheses.push_back(literals_.formula(-member));
  }
  return result;
}

Expr Objects::number(const checker::Value& cited, AlgebraicPoint& point) {
  KnownRoots known;
  return number(cited, point, known);
}

Expr Objects::number(const checker::Value& cited, AlgebraicPoint& point, KnownRoots& known) {
  if (!cited.root) return proof_.table().number(rational(cited.rational));
  const auto [step, index] = *cited.root;
  if (known.contains({step, index})) return known.at({step, index});
  const rule::Roots& isolation = *get<const rule::Roots*>(step);
  const Expr p = proof_.table().polynomial(value(isolation.polynomial));
  const Expr x = variable(isolation.variable);
  Substitution sample;
  for (const rule::Coordinate& coordinate : isolation.point) {
    const Expr y = variable(coordinate.variable);
    sample[y] = number(coordinate.value, point, known);
  }
  sample.erase(x);
  const Expr root = point.roots(value_of(substitute(p, sample)), x).at(index - 1);
  known[{step, index}] = root;
  return root;
}

Substitution Objects::witness(const std::vector<rule::Assignment>& cited, AlgebraicPoint& point) {
  Substitution values;
  KnownRoots known;
  for (const rule::Assignment& entry : cited) {
    const Expr x = variable(entry.term);
    values[x] = x->op == Op::kBool ? proof_.table().truth(entry.is_true)
                                   : number(entry.value, point, known);
  }
  return values;
}

}  // namespace realcert::replay
