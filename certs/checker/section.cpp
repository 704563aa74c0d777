#include "certs/checker/certificate.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "certs/checker/rules.hpp"
#include "certs/checker/sectors.hpp"

namespace realcert::checker {
namespace {

int side_of(Relation relation) {
  expect(relation.sign != 0, "a side is neither < nor >");
  return relation.sign;
}

class SectionChecker {
 public:
  SectionChecker(Terms& terms, int version, const Observer& observer)
      : terms_(terms),
        version_(version),
        observer_(observer),
        meaning_(terms, facts_),
        derivation_(observer != nullptr),
        cells_(meaning_, facts_, derivation_),
        sectors_(meaning_, facts_) {}

  std::optional<Verdict> check(const ParsedStep& step) {
    Made made = std::visit([this](const auto& body) { return make(body); }, step.body);
    if (step.as<rule::Forget>() != nullptr) return std::nullopt;
    if (observer_) observer_({step, made, derivation_.take(), meaning_, facts_});
    if (step.is_verdict())
      return Verdict{std::string(step.name), assertions_, claims_, step.number};
    note_if_contingent(step);
    objects_.emplace(step.number, std::move(made));
    return std::nullopt;
  }

 private:
  // Every other rule either cites no clause, or takes only a `valid_clause`.
  void note_if_contingent(const ParsedStep& step) {
    if (step.as<rule::Assert>() != nullptr) contingent_[step.number] = assertions_.size();
    if (step.as<rule::Define>() != nullptr || step.as<rule::Branch>() != nullptr ||
        step.as<rule::Instance>() != nullptr)
      contingent_[step.number] = 0;
    const auto* resolution = step.as<rule::Resolve>();
    if (resolution == nullptr) return;
    for (const Cited premise : resolution->premises) {
      if (!contingent_.contains(premise.step)) continue;
      std::size_t& needed = contingent_[step.number];
      needed = std::max(needed, contingent_.at(premise.step));
    }
  }

  // What a step cites.

  const Made& object(StepNumber step) const {
    const auto it = objects_.find(step);
    require(it != objects_.end(),
            "a step is cited that does not come earlier in the section, or is forgotten");
    return it->second;
  }

  template <class Kind>
  const Kind& get(StepNumber step) const {
    const Kind* found = std::get_if<Kind>(&object(step));
    require(found != nullptr, "a step of the wrong kind is cited");
    return *found;
  }

  template <class Part, class Find>
  auto each(const std::vector<Part>& parts, Find find) {
    std::vector<std::invoke_result_t<Find, SectionChecker*, const Part&>> found;
    found.reserve(parts.size());
    for (const Part& part : parts) found.push_back(std::invoke(find, this, part));
    return found;
  }

  TermId term(Cited cited) const { return get<TermId>(cited.step); }

  PolynomialId polynomial(Cited cited) const { return get<Scaled>(cited.step).primitive; }

  Variable variable(StepNumber step) const {
    require(meaning_.variables().contains(get<TermId>(step)), "a term is not a real variable");
    return get<TermId>(step);
  }

  Literal literal(CitedLiteral cited) {
    const int sign = cited.negated ? -1 : 1;
    if (const auto* atom = std::get_if<NamedLiteral>(&object(cited.step)))
      return sign * atom->literal;
    return sign * meaning_.literal(get<TermId>(cited.step));
  }

  Clause clause(const CitedClause& cited) {
    Clause result;
    for (const CitedLiteral member : cited) result.insert(literal(member));
    return result;
  }

  const Clause& valid_clause(Cited cited) const {
    require(!contingent_.contains(cited.step), "the cited clause rests on the statement");
    return get<Clause>(cited.step);
  }

  Number number(const Value& value) {
    if (!value.root) return facts_.numbers().rational(value.rational);
    const std::vector<Number>& values = get<const Roots*>(value.root->step)->values;
    require(value.root->index <= values.size(), "a root does not exist");
    return values[value.root->index - 1];
  }

  Coordinates coordinates(const rule::Sample& sample) {
    return each(sample.values, &SectionChecker::number);
  }

  IndexedRoot indexed_root(CitedRoot cited) const {
    return {get<Scaled>(cited.step).primitive, cited.index - 1};
  }

  Product product(const rule::Product& cited) const {
    Product result{cited.coefficient, {}};
    for (const auto& [step, exponent] : cited.factors) {
      result.coefficient *= power(Polynomial(get<Scaled>(step).content), exponent).constant();
      result.factors.emplace_back(get<Scaled>(step).primitive, exponent);
    }
    return result;
  }

  Witness witness(const std::vector<rule::Assignment>& values) {
    Witness result;
    for (const rule::Assignment& entry : values) {
      const TermId id = term(entry.term);
      if (entry.is_boolean()) {
        result.booleans[id] = entry.is_true;
      } else {
        result.reals[id] = number(entry.value);
      }
    }
    return result;
  }

  Cell* cell_or_none(Cited cited) const {
    return cited.step == 0 ? nullptr : get<Cell*>(cited.step);
  }

  Stack stack(Cited base, Cited x, const rule::Pieces& line) {
    Stack result{cell_or_none(base), variable(x.step), {}, {}};
    for (const rule::Piece& cited : line.pieces) {
      Piece& piece = result.pieces.emplace_back();
      if (cited.literal) piece.literal = literal(*cited.literal);
      if (cited.lower) piece.lower = indexed_root(*cited.lower);
      if (cited.upper) piece.upper = indexed_root(*cited.upper);
      piece.lower_closed = cited.lower_closed;
      piece.upper_closed = cited.upper_closed;
    }
    for (const rule::Link& link : line.links) {
      const PolynomialId p = polynomial(link.first);
      const PolynomialId q = polynomial(link.second);
      result.links[{p, q}] = result.links[{q, p}] = nullptr;
    }
    return result;
  }

  // One `make` for each kind of step, and one `prove` for each reason of a lemma.

  void expect_second_version() const {
    expect(version_ > 1, "the rule belongs to a later version of the format");
  }

  TermId add_term(TermId id) {
    expect(terms_.version_of(id) <= version_, "the term belongs to a later version of the format");
    meaning_.read(id);
    return id;
  }

  Made make(const rule::Constant& step) {
    if (step.arguments.empty())
      return add_term(terms_.constant(step.name.text, step.is_formula, step.is_integer));
    expect(!step.is_formula, "a Boolean constant has arguments");
    return add_term(terms_.application(step.name.text, step.is_integer,
                                       each(step.arguments, &SectionChecker::term)));
  }

  Made make(const rule::Numeral& step) { return add_term(terms_.number(step.value)); }

  Made make(const rule::Compound& step) {
    return add_term(terms_.apply(step.op, each(step.arguments, &SectionChecker::term)));
  }

  Made make(const rule::Poly& step) {
    Polynomial sum;
    for (const auto& [coefficient, powers] : step.monomials) {
      Polynomial monomial(1);
      for (const auto& [x, exponent] : powers)
        monomial = monomial * Polynomial::power_of(variable(x), exponent);
      sum.add_product(monomial, Polynomial(coefficient));
    }
    require(!sum.is_zero(), "the polynomial is zero");
    return facts_.intern(std::move(sum));
  }

  Made make(const rule::SignAtom& step) {
    return NamedLiteral{
        meaning_.sign_literal(get<Scaled>(step.polynomial.step), step.relation.sign)};
  }

  Made make(const rule::RootAtom& step) {
    const auto [p, index] = indexed_root(step.root);
    const Variable x = variable(step.variable.step);
    return NamedLiteral{meaning_.intern({Atom::Kind::kRoot, {}, p, step.relation.sign, x, index})};
  }

  Made make(const rule::And& step) {
    return NamedLiteral{meaning_.conjunction(each(step.inputs, &SectionChecker::literal))};
  }

  Made make(const rule::Exists& step) {
    std::set<Variable> bound;
    for (const Cited x : step.bound)
      bound.insert(terms_[term(x)].op == "bool" ? term(x) : variable(x.step));
    return NamedLiteral{meaning_.exists(std::move(bound), literal(step.body))};
  }

  // [continue] Only clauses can rest on an assertion.
  Made make(const rule::Continue& step) {
    require(step.assertions <= assertions_.size(), "more assertions are kept than there are");
    assertions_.resize(step.assertions);
    const auto is_lost = [&](const auto& clause) { return clause.second > step.assertions; };
    for (const auto& clause : contingent_) {
      if (is_lost(clause)) objects_.erase(clause.first);
    }
    std::erase_if(contingent_, is_lost);
    claims_.clear();
    earlier_variables_ = meaning_.variables();
    return {};
  }

  Made make(const rule::Assert& step) {
    require(choices_.empty(), "an assertion comes after a choice");
    assertions_.push_back(term(step.formula));
    return Clause{meaning_.literal(assertions_.back())};
  }

  Made make(const rule::Define& step) {
    const TermId formula = term(step.formula);
    const TermId subject = term(step.subject);
    const TermId expected =
        step.other ? congruence(terms_, subject, term(*step.other)) : meaning_.definition(subject);
    require(formula == expected, "the formula is not the definition");
    return Clause{meaning_.literal(formula)};
  }

  Made make(const rule::Branch& step) {
    expect_second_version();
    check_branch(terms_, term(step.formula));
    return Clause{meaning_.literal(term(step.formula))};
  }

  Made make(const rule::Instance& step) {
    expect_second_version();
    const TermId quantifier = term(step.quantifier);
    require(meaning_.is_opaque(quantifier), "the term is not an opaque quantifier");
    const std::vector<TermId> values = each(step.values, &SectionChecker::term);
    if (terms_[quantifier].op == "distinct") {
      require(term(step.formula) == lemma_of_distinct(terms_, quantifier, values),
              "the formula is not that of the pair");
      return Clause{meaning_.literal(term(step.formula))};
    }
    const TermId instance = instance_of(terms_, quantifier, values);
    require(term(step.formula) == implication_of(terms_, quantifier, instance, step.chosen),
            "the formula is not that of the instance");
    if (step.chosen) choose(quantifier, values, instance);
    return Clause{meaning_.literal(term(step.formula))};
  }

  // [choose] Nothing so far restricts the constants, so they can take the values of a witness.
  void choose(TermId quantifier, const std::vector<TermId>& constants, TermId instance) {
    std::vector<TermId> earlier = choices_.empty() ? assertions_ : std::vector<TermId>();
    earlier.push_back(quantifier);
    for (const TermId id : terms_.subterms(earlier)) spoken_for_.insert(id);
    for (std::size_t i = 0; i < constants.size(); ++i) {
      const Term& constant = terms_[constants[i]];
      require(constant.is_constant() && terms_[terms_[quantifier].arguments[i]].fits(constant),
              "what is chosen is no constant of the same sort");
      require(spoken_for_.insert(constants[i]).second, "a chosen constant is not new");
    }
    choices_[quantifier] = instance;
  }

  Made make(const rule::Lemma& step) {
    Clause claim = clause(step.clause);
    std::visit([&](const auto& reason) { prove(claim, reason); }, step.reason);
    return claim;
  }

  void prove(const Clause& claim, const rule::Gate& reason) {
    check_gate(meaning_, claim, literal(reason.gate));
  }

  void prove(const Clause& claim, const rule::Resolve& reason) {
    std::vector<const Clause*> premises;
    premises.reserve(reason.premises.size());
    for (const Cited premise : reason.premises) premises.push_back(&get<Clause>(premise.step));
    check_resolution(claim, premises);
  }

  void prove(const Clause& claim, const rule::Psatz& reason) {
    check_psatz(meaning_, facts_, claim, each(reason.products, &SectionChecker::product));
  }

  void prove(const Clause& claim, const rule::Interval& reason) {
    check_interval(meaning_, facts_, claim, polynomial(reason.polynomial), reason.bernstein);
  }

  void prove(const Clause& claim, const rule::Cover& reason) {
    cells_.check_cover(stack(reason.base, reason.variable, reason.line), claim);
  }

  void prove(const Clause& claim, const rule::Decomposition& reason) {
    const Cylinder& first = *get<const Cylinder*>(reason.stack.step);
    require(first.level->lazard == reason.lazard, "the levels are of the other kind");
    sectors_.check_conclusion(first, claim);
  }

  void prove(const Clause& claim, const rule::Generalise& reason) {
    const Clause& valid = valid_clause(reason.premise);
    check_generalisation(meaning_, claim, valid, literal(reason.quantifier));
  }

  void prove(const Clause& claim, const rule::Example& reason) {
    const Clause& valid = valid_clause(reason.premise);
    check_example(meaning_, facts_, claim, valid, witness(reason.values));
  }

  void prove(const Clause& claim, const rule::Solve& reason) {
    const Clause& valid = valid_clause(reason.premise);
    const Variable x = variable(reason.variable.step);
    const int side = side_of(reason.side);
    check_solution(meaning_, facts_, claim, valid, x, side, get<Scaled>(reason.polynomial.step));
  }

  void prove(const Clause& claim, const rule::Limit& reason) {
    const Clause& valid = valid_clause(reason.premise);
    const Variable x = variable(reason.variable.step);
    check_limit(meaning_, facts_, claim, valid, x, side_of(reason.side), reason.far);
  }

  void prove(const Clause& claim, const rule::Project& reason) {
    const Clause& valid = valid_clause(reason.premise);
    Cell* cell = get<Cell*>(reason.cell.step);
    check_projection(meaning_, cells_, claim, valid, cell, cell_or_none(reason.base));
  }

  Made make(const rule::Factored& step) {
    using Of = rule::Factored::Of;
    const Variable x = step.of == Of::kPolynomial ? 0 : variable(step.variable.step);
    const PolynomialId p = polynomial(step.first);
    const Factors factors = product({1, step.factors}).factors;
    if (step.of == Of::kPolynomial) facts_.add_factors(p, factors);
    if (step.of == Of::kDiscriminant) facts_.add_discriminant(p, x, factors);
    if (step.of == Of::kResultant) facts_.add_resultant(p, polynomial(step.second), x, factors);
    return {};
  }

  Made make(const rule::Lowest& step) {
    expect_second_version();
    facts_.add_lowest(polynomial(step.first), polynomial(step.second), variable(step.variable.step),
                      {step.first_degree, step.second_degree, step.common_degree});
    return {};
  }

  Made make(const rule::Roots& step) {
    const PolynomialId p = polynomial(step.polynomial);
    const Variable x = variable(step.variable.step);
    std::map<Variable, std::optional<Number>> point;
    for (const rule::Coordinate& coordinate : step.point) {
      const Variable y = variable(coordinate.variable.step);
      point[y] = number(coordinate.value);
    }
    std::vector<mpq_class> separators{step.first_separator};
    std::vector<std::optional<mpq_class>> exact;
    for (const rule::IsolatedRoot& root : step.roots) {
      exact.push_back(root.exact);
      separators.push_back(root.separator_above);
    }
    const Point sample = [&](Variable y) { return point[y]; };
    return &facts_.add_roots(p, x, sample, separators, exact);
  }

  Made make(const rule::Cell& step) {
    const Number sample = number(step.sample);
    return cells_.add_cell(stack(step.base, step.variable, step.line), sample);
  }

  Made make(const rule::Level& step) {
    const Level* base = step.base.step == 0 ? nullptr : get<const Level*>(step.base.step);
    Level level{base, variable(step.variable.step), step.lazard, {}};
    for (const Cited p : step.polynomials) level.polynomials.insert(polynomial(p));
    return sectors_.add_level(std::move(level));
  }

  Made make(const rule::Stack& step) {
    Cylinder cylinder{get<const Level*>(step.level.step), coordinates(step.sample), {}, true};
    require(cylinder.level->lazard == step.lazard, "the levels are of the other kind");
    std::vector<Slice> slices;
    for (const rule::Slice& cited : step.slices) {
      Slice& slice = slices.emplace_back();
      slice.value = number(cited.value);
      if (cited.lifted) {
        slice.above = get<const Cylinder*>(cited.reason.step);
      } else if (cited.eliminated) {
        slice.elimination = get<const Elimination*>(cited.reason.step);
      } else if (!cited.holds) {
        slice.literal = literal(cited.literal);
      }
    }
    std::vector<Literal> statement;
    statement.reserve(assertions_.size());
    for (const TermId assertion : assertions_) statement.push_back(meaning_.literal(assertion));
    return sectors_.add_stack(std::move(cylinder), slices, statement);
  }

  Made make(const rule::Nonzero& step) {
    sectors_.add_nonzero(valid_clause(step.lemma));
    return {};
  }

  Made make(const rule::Eliminate& step) {
    Elimination claim{get<const Level*>(step.level.step), {}, {}};
    const Clause& refutation = valid_clause(step.refutation);
    const Clause bounds = clause(step.bounds);
    for (const rule::Sample& sample : step.samples) claim.samples.insert(coordinates(sample));
    return sectors_.add_elimination(std::move(claim), refutation, bounds);
  }

  Made make(const rule::Unsat& step) {
    const auto& last = get<Clause>(step.refutation.step);
    require(last.empty() || last == Clause{-kTrue}, "the clause is not empty");
    return {};
  }

  Made make(const rule::Sat& step) {
    Witness earlier = std::exchange(values_, witness(step.values));
    values_.reals.merge(earlier.reals);
    values_.booleans.merge(earlier.booleans);
    std::vector<const Clause*> lemmas;
    lemmas.reserve(step.lemmas.size());
    for (const Cited lemma : step.lemmas) lemmas.push_back(&valid_clause(lemma));
    // [opaque] Such a quantifier has a value only by its chosen instance, which must have it too.
    std::vector<TermId> claims = assertions_;
    for (const auto& [id, value] : values_.booleans) {
      if (!meaning_.is_opaque(id)) continue;
      require(choices_.contains(id) && value == (terms_[id].op == "exists"),
              "a quantifier has a value that no choice shows");
      claims.push_back(value ? choices_.at(id) : terms_.apply("not", {choices_.at(id)}));
      meaning_.read(claims.back());
    }
    check_witness(terms_, meaning_, facts_, claims, values_, lemmas, earlier_variables_);
    return {};
  }

  Made make(const rule::Equivalent& step) {
    Equivalence claim{term(step.formula),
                      term(step.assumption),
                      &valid_clause(step.forward),
                      &valid_clause(step.backward),
                      {},
                      nullptr};
    if (step.has_answers) claim.coverage = &valid_clause(step.coverage);
    for (const rule::Answer& answer : step.answers)
      claim.answers.push_back(
          {term(answer.guard), term(answer.point), &valid_clause(answer.lemma)});
    claims_ = check_equivalence(terms_, meaning_, assertions_, claim);
    return {};
  }

  // `conclude_optimum` holds these against the sections before.
  Made make(const rule::Optimum& step) {
    expect_second_version();
    for (const auto& [word, cited] : step.claims) claims_.push_back({word, {term(cited)}});
    return {};
  }

  static Made make(const rule::Unknown& /*step*/) { return {}; }

  // No rule keeps a pointer to a clause, and the other objects only name what lives elsewhere.
  Made make(const rule::Forget& step) {
    for (const Cited cited : step.steps) {
      object(cited.step);
      objects_.erase(cited.step);
      contingent_.erase(cited.step);
    }
    return {};
  }

  Terms& terms_;
  int version_;
  const Observer& observer_;
  Facts facts_;
  Meaning meaning_;
  Derivation derivation_;
  Cells cells_;
  Sectors sectors_;
  std::unordered_map<StepNumber, Made> objects_;
  /// The clauses that rest on an assertion or on what terms mean, each with how many of the first
  /// assertions it needs. The others hold at every point.
  std::unordered_map<StepNumber, std::size_t> contingent_;
  std::vector<TermId> assertions_;
  std::vector<Claim> claims_;
  /// The chosen instance of each quantifier, and the terms that no later choice may give a value.
  std::map<TermId, TermId> choices_;
  std::set<TermId> spoken_for_;
  /// Those of the last `sat`.
  Witness values_;
  std::set<TermId> earlier_variables_;
};

}  // namespace

StepCheck open_section(Terms& terms, int version, const Observer& observer) {
  const auto section = std::make_shared<SectionChecker>(terms, version, observer);
  return [section](const ParsedStep& step) { return section->check(step); };
}

}  // namespace realcert::checker
