// Reads a certificate that the checker has accepted, and so checks nothing itself.
#include "certs/replay/lowering.hpp"

#include <algorithm>
#include <sstream>
#include <variant>

#include "certs/checker/certificate.hpp"
#include "certs/checker/words.hpp"
#include "certs/replay/open_cad.hpp"
#include "certs/replay/test_points.hpp"
#include "certs/replay/univariate.hpp"
#include "certs/replay/verdicts.hpp"

namespace realcert::replay {
namespace {

using checker::Clause;
using checker::natural;
using checker::suffixed;
using checker::TermId;
using checker::Words;

/// What a section shares with the certificates that prove its lemmas again.
struct Context {
  explicit Context(const Options& chosen) : options(chosen) {}

  const Options& options;
  std::shared_ptr<Proof> proof = std::make_shared<Proof>();
  Budget budget;
  PolynomialPool pool{budget};
  Signs signs{*proof, pool};
  Literals literals{signs};
  Statement statement{literals};
  std::vector<Gap> gaps;
};

Rational read_rational(std::string_view word) {
  return rational(checker::parse_rational(std::string(word)));
}

/// The lines of each section.
std::vector<std::vector<std::string>> sections_of(const std::string& certificate) {
  checker::Terms terms;
  std::istringstream checked(certificate);
  checker::check_certificate(checked, terms, nullptr);
  std::vector<std::vector<std::string>> sections;
  std::istringstream in(certificate);
  for (std::string line; std::getline(in, line);) {
    Words words(line);
    if (words.accept("section")) {
      sections.emplace_back();
    } else if (!sections.empty() && !words.done() && !words.accept("forget") &&
               !words.take().starts_with("end")) {
      sections.back().push_back(std::move(line));
    }
  }
  return sections;
}

class Section {
 public:
  /// A nested section is about a `script_against`, and must leave no gap.
  Section(Context& context, bool nested)
      : context_(context),
        proof_(*context.proof),
        signs_(context.signs),
        literals_(context.literals),
        meaning_(literals_.meaning()),
        nested_(nested) {}

  Lowered lower(const std::vector<std::string>& lines) {
    for (const std::string& line : lines) {
      Words words(line);
      number_ = natural(words.take());
      rule_ = words.take();
      if (&line == &lines.back())
        return {context_.proof, rule_, verdict(words), {}, assertions_.size()};
      objects_.emplace(number_, step(words));
    }
    return {};
  }

 private:
  struct Named {
    checker::Literal literal;
  };
  struct Poly {
    checker::Scaled scaled;
    Value value;
  };
  /// A `roots` step, from its polynomial on.
  struct Isolated {
    Words words;
  };
  using Object = std::variant<std::monostate, TermId, Poly, Named, ProvedClause, Isolated, CadLevel,
                              CadStack, CadElimination>;

  template <class Kind>
  const Kind& get(std::string_view word) const {
    return std::get<Kind>(objects_.at(natural(word)));
  }
  Expr variable(std::string_view word) { return literals_.variable(get<TermId>(word)); }
  PolynomialId polynomial(std::string_view word) {
    return context_.pool.intern(get<Poly>(word).value.primitive).primitive;
  }

  checker::Literal literal(std::string_view word) {
    const int sign = word.starts_with('-') ? -1 : 1;
    if (sign < 0) word.remove_prefix(1);
    if (const auto* atom = std::get_if<Named>(&objects_.at(natural(word))))
      return sign * atom->literal;
    return sign * meaning_.literal(get<TermId>(word));
  }

  Clause literals(Words& words) {
    Clause clause;
    while (words.more()) clause.insert(literal(words.take()));
    words.accept(":");
    return clause;
  }

  Object step(Words& words) {
    const auto among = [this](std::initializer_list<std::string_view> rules) {
      return std::ranges::count(rules, rule_) > 0;
    };
    if (among({"real", "bool", "number", "term"})) return term(words);
    if (rule_ == "poly") return sum_of_monomials(words);
    if (among({"atom", "root", "and", "exists"})) return Named{atom(words)};
    if (rule_ == "roots") return Isolated{words};
    if (among({"factor", "resultant", "discriminant", "nonzero"})) record(words);
    if (among({"level", "lazard"})) return level(words);
    if (rule_ == "sectors") return stack(words);
    if (rule_ == "eliminate") return elimination(words);
    if (among({"factor", "resultant", "discriminant", "nonzero", "cell", "stack"})) return {};
    if (rule_ == "assert") return assertion(get<TermId>(words.take()));
    if (rule_ == "define") return definition(words);
    ProvedClause proved{literals(words)};
    try {
      proved.theorem = lemma(proved.literals, words);
    } catch (const Unreplayable& lack) {
      proved.theorem = fall_back(proved.literals, lack.what());
    }
    return proved;
  }

  TermId term(Words& words) {
    checker::Terms& terms = literals_.terms();
    const std::string first(words.take());
    std::vector<TermId> arguments;
    while (words.more()) arguments.push_back(get<TermId>(words.take()));
    TermId id = 0;
    if (rule_ == "term") {
      id = terms.apply(first == "/" ? "/0" : first, std::move(arguments));
    } else if (rule_ == "number") {
      id = terms.number(checker::parse_rational(first));
    } else {
      const std::string name = checker::name(first);
      id = nested_ ? static_cast<TermId>(natural(name.substr(1)))
                   : terms.constant(name, rule_ == "bool");
    }
    if (terms.version_of(id) > 1)
      throw Unreplayable("it has a root-obj, or a power whose exponent is no natural number");
    meaning_.read(id);
    if (nested_) return id;
    // So that their comparisons are the first to mean their atoms.
    context_.statement.reading(id);
    if (rule_ == "term" && meaning_.variables().contains(id))
      context_.statement.reading(meaning_.definition(id));
    return id;
  }

  Poly sum_of_monomials(Words& words) {
    checker::Polynomial sum;
    do {
      checker::Polynomial monomial(checker::parse_rational(std::string(words.take())).get_num());
      while (words.more()) {
        const auto [step, exponent] = suffixed(words.take(), '^');
        const TermId x = get<TermId>(step);
        monomial = monomial * checker::Polynomial::power_of(x, exponent);
      }
      sum.add_product(monomial, checker::Polynomial(1));
    } while (words.accept("+"));
    return {literals_.facts().intern(sum), Value(literals_.polynomial(sum))};
  }

  checker::Literal atom(Words& words) {
    if (rule_ == "and") {
      std::vector<checker::Literal> inputs;
      while (words.more()) inputs.push_back(literal(words.take()));
      return meaning_.conjunction(std::move(inputs));
    }
    if (rule_ == "exists") {
      std::set<TermId> bound;
      while (!words.accept(":")) bound.insert(get<TermId>(words.take()));
      return meaning_.exists(std::move(bound), literal(words.take()));
    }
    const std::string_view subject = words.take();
    const int sign = checker::relation(words.take());
    if (rule_ == "atom") return meaning_.sign_literal(get<Poly>(subject).scaled, sign);
    const auto [step, index] = suffixed(words.take(), '#');
    return meaning_.intern({checker::Atom::Kind::kRoot,
                            {},
                            get<Poly>(step).scaled.primitive,
                            sign,
                            get<TermId>(subject),
                            index - 1});
  }

  void record(Words& words) {
    if (rule_ == "nonzero") {
      const auto& [clause, theorem] = get<ProvedClause>(words.take());
      const Quantity q = signs_.read(proof_.conclude(literals_.formula(*clause.begin()), theorem));
      recorded_.nonzero[context_.pool.intern(q.value().primitive).primitive] = q;
      return;
    }
    const Variable x = rule_ == "factor" ? Variable() : variable(words.take())->variable;
    const PolynomialId p = polynomial(words.take());
    const PolynomialId q = rule_ == "resultant" ? polynomial(words.take()) : p;
    std::vector<Factor> factors;
    for (words.colon(); words.more();) {
      const auto [step, exponent] = suffixed(words.take(), '^');
      factors.push_back({polynomial(step), static_cast<std::uint32_t>(exponent)});
    }
    if (rule_ == "factor") {
      recorded_.factors[p] = factors;
    } else {
      recorded_.resultants[{p, q, x}] = recorded_.resultants[{q, p, x}] = factors;
    }
  }

  CadLevel level(Words& words) {
    const CadLevel* base = words.accept("0") ? nullptr : &get<CadLevel>(words.take());
    CadLevel result{base, variable(words.take()), {}};
    for (words.colon(); words.more();) {
      const PolynomialId p = polynomial(words.take());
      if (std::ranges::count(result.polynomials, p) == 0) result.polynomials.push_back(p);
    }
    return result;
  }

  CadStack stack(Words& words) {
    CadStack result{&get<CadLevel>(words.take()), {}};
    while (!words.accept(":")) words.take();
    while (words.more()) {
      AlgebraicPoint rationals(signs_);
      std::map<std::string_view, Expr> numbers;
      CadStack::Sector& sector = result.sectors.emplace_back();
      sector.value = value_of(number(words.take(), rationals, numbers)).content;
      if (words.accept("in")) {
        sector.above = &get<CadStack>(words.take());
      } else if (words.accept("by")) {
        sector.elimination = &get<CadElimination>(words.take());
      } else if (!words.accept("true")) {
        sector.fails = literals_.formula(literal(words.take()));
      }
    }
    return result;
  }

  CadElimination elimination(Words& words) {
    const CadLevel* top = &get<CadLevel>(words.take());
    const auto& [clause, theorem] = get<ProvedClause>(words.take());
    while (!words.accept(":")) words.take();
    const Clause bounds = literals(words);
    CadElimination result{top, theorem, {}};
    for (const checker::Literal member : clause) {
      if (!bounds.contains(-member)) result.hypotheses.push_back(literals_.formula(-member));
    }
    return result;
  }

  ProvedClause unit(checker::Literal claim, Theorem fact) {
    return {{claim}, proof_.absurd(fact, proof_.assume(literals_.formula(-claim)))};
  }

  ProvedClause assertion(TermId id) {
    assertions_.push_back(id);
    const checker::Literal claim = meaning_.literal(id);
    return unit(claim,
                nested_ ? proof_.assume(literals_.formula(claim)) : context_.statement.forward(id));
  }

  // What SMT-LIB says of a quotient follows from the definition that makes x/0 zero.
  ProvedClause definition(Words& words) {
    const checker::Literal claim = literal(words.take());
    Clause clause{claim};
    std::vector<Theorem> facts;
    while (words.more()) {
      const TermId defining = meaning_.definition(get<TermId>(words.take()));
      facts.push_back(context_.statement.forward(defining));
      if (meaning_.literal(defining) == claim) return unit(claim, facts.back());
      clause.insert(-meaning_.literal(defining));
    }
    Theorem theorem = facts.size() == 1 ? weaken_definition(claim, facts[0]) : nullptr;
    if (theorem == nullptr) theorem = fall_back(clause, "quotients by zero with equal numerators");
    for (const Theorem fact : facts) theorem = proof_.cut(fact, theorem);
    return {{claim}, theorem};
  }

  Theorem weaken_definition(checker::Literal claim, Theorem strong) {
    const Expr weak = literals_.formula(claim);
    const Theorem by_zero = proof_.assume(weak[0]);
    const Theorem otherwise = proof_.assume(~weak[0]);
    const Expr whole = strong->conclusion;
    const Theorem product =
        proof_.rule("forward", {proof_.rule("else", {otherwise}, {whole[1], whole[2]}), strong});
    const auto by = [&](const char* rule, Theorem condition, Theorem branch) {
      return proof_.rule("backward", {proof_.rule(rule, {condition}, {weak[1], weak[2]}), branch});
    };
    return unit(claim, proof_.cases(weak[0], by("then", by_zero, proof_.rule("truth")),
                                    by("else", otherwise, product)))
        .theorem;
  }

  Theorem lemma(const Clause& clause, Words& words) {
    if (rule_ == "gate") return prove_gate(literals_, clause, literal(words.take()));
    if (rule_ == "resolve") return prove_resolvent(literals_, clause, cited(words));
    const std::vector<Theorem> facts = assume_false(literals_, clause);
    if (rule_ == "psatz") return prove_psatz(signs_, Assumptions(signs_, facts), products(words));
    if (rule_ == "interval") {
      const bool bernstein = words.take() == "bernstein";
      return refute_on_box(signs_, Assumptions(signs_, facts),
                           get<Poly>(words.take()).value.primitive, bernstein);
    }
    if (rule_ == "cover" && words.accept("0"))
      return refute_in_one_variable(signs_, facts, variable(words.take()));
    if (rule_ == "open" && context_.options.prover == Prover::kHolLight)
      return refute_by_open_cad(signs_, recorded_, get<CadStack>(words.take()));
    if (rule_ == "open") throw Unreplayable("open CAD");
    if (rule_ == "cad") throw Unreplayable("a decomposition with cells of every dimension");
    if (rule_ == "cover" || rule_ == "project") throw Unreplayable("a cell in several variables");
    return transfer(facts, words);
  }

  std::vector<const ProvedClause*> cited(Words& words) const {
    std::vector<const ProvedClause*> clauses;
    while (words.more()) clauses.push_back(&get<ProvedClause>(words.take()));
    return clauses;
  }

  std::vector<Product> products(Words& words) const {
    std::vector<Product> result;
    while (result.empty() ? words.more() : words.accept("+")) {
      Product& product = result.emplace_back(Product{read_rational(words.take()), {}});
      while (words.more()) {
        const auto [step, exponent] = suffixed(words.take(), '^');
        product.factors.emplace_back(get<Poly>(step).value, exponent);
      }
    }
    return result;
  }

  Theorem transfer(const std::vector<Theorem>& facts, Words& words) {
    const Theorem general = get<ProvedClause>(words.take()).theorem;
    if (rule_ == "generalise") {
      const checker::Literal quantifier = std::abs(literal(words.take()));
      return proof_.choose(proof_.assume(literals_.formula(quantifier)), general,
                           meaning_.atom(quantifier).bound.size());
    }
    if (rule_ == "example") {
      AlgebraicPoint point(signs_);
      const Substitution values = witness(words, point);
      const Theorem result = point.evaluation().discharge(proof_.instance(general, values));
      for (const Expr formula : general->hypotheses) {
        const Expr moved = substitute(formula, values);
        if (moved != formula && result->assumes(moved) && point.evaluation().truth(moved) <= 0)
          throw Unreplayable("an indexed root of degree 3 or more in several variables");
      }
      return point.close(result);
    }
    const Expr x = variable(words.take());
    const int side = checker::relation(words.take());
    if (rule_ == "limit") return move_to_limit(signs_, general, facts, x, side, words.accept("oo"));
    return move_to_root(signs_, general, facts, x, get<Poly>(words.take()).value, side);
  }

  Expr number(std::string_view word, AlgebraicPoint& point,
              std::map<std::string_view, Expr>& known) {
    if (word.find('#') == std::string_view::npos) return proof_.table().number(read_rational(word));
    if (known.contains(word)) return known.at(word);
    const auto [step, index] = suffixed(word, '#');
    Words words = get<Isolated>(step).words;
    const Expr p = proof_.table().polynomial(get<Poly>(words.take()).value);
    const Expr x = variable(words.take());
    Substitution sample;
    while (words.more()) {
      const Expr y = variable(words.take());
      sample[y] = number(words.take(), point, known);
    }
    sample.erase(x);
    return known[word] = point.root(value_of(substitute(p, sample)), x, index - 1);
  }

  Substitution witness(Words& words, AlgebraicPoint& point) {
    Substitution values;
    std::map<std::string_view, Expr> known;
    while (words.more()) {
      const Expr x = variable(words.take());
      const std::string_view word = words.take();
      values[x] =
          x->op == Op::kBool ? proof_.table().truth(word == "true") : number(word, point, known);
    }
    return values;
  }

  /// Another proof of the clause, or else the clause as a hypothesis.
  Theorem fall_back(const Clause& clause, const std::string& reason) {
    if (nested_) throw Unreplayable(reason);
    if (const auto& reprove = context_.options.reprove) {
      if (const std::optional<std::string> other = reprove(script_against(literals_, clause))) {
        try {
          const Lowered again = Section(context_, true).lower(sections_of(*other).at(0));
          if (again.answer == "unsat") return again.theorem;
        } catch (const Unreplayable&) {
          // The first reason is the one to report.
        }
      }
    }
    const Theorem denial = conjoin(proof_, assume_false(literals_, clause));
    const std::vector<Expr>& free = denial->conclusion->free;
    const Expr statement = quantify(Op::kForall, free, ~denial->conclusion);
    context_.gaps.push_back({number_, rule_, reason, statement});
    Theorem lemma = proof_.assume(statement);
    for (const Expr x : free) lemma = proof_.specialise(lemma, x);
    return proof_.absurd(denial, lemma);
  }

  Theorem verdict(Words& words) {
    if (rule_ == "unknown" || (nested_ && rule_ != "unsat")) return nullptr;
    Verdicts verdicts(literals_, context_.statement, assertions_);
    if (rule_ == "unsat") {
      const Theorem contradiction = get<ProvedClause>(words.take()).theorem;
      return nested_ ? contradiction
                     : verdicts.unsat(contradiction, context_.options.prover == Prover::kLean);
    }
    if (rule_ == "sat") {
      AlgebraicPoint point(signs_);
      Substitution values = witness(words, point);
      words.accept(":");
      return verdicts.sat(point, std::move(values), cited(words));
    }
    const TermId formula = get<TermId>(words.take());
    const TermId assumption = get<TermId>(words.take());
    const std::vector<const ProvedClause*> directions = cited(words);
    return verdicts.equivalent(formula, assumption, directions[0]->theorem, directions[1]->theorem);
  }

  Context& context_;
  Proof& proof_;
  Signs& signs_;
  Literals& literals_;
  checker::Meaning& meaning_;
  bool nested_;
  unsigned long number_ = 0;
  std::string rule_;
  std::map<unsigned long, Object> objects_;
  std::vector<TermId> assertions_;
  Factorisations recorded_;
};

}  // namespace

std::vector<Lowered> lower(const std::string& certificate, const Options& options) {
  std::vector<Lowered> results;
  for (const std::vector<std::string>& lines : sections_of(certificate)) {
    Context context(options);
    Lowered& result = results.emplace_back(Section(context, false).lower(lines));
    if (result.theorem == nullptr) continue;
    std::set<Expr> left(result.theorem->hypotheses.begin(), result.theorem->hypotheses.end());
    for (const Gap& gap : context.gaps) {
      if (left.erase(gap.statement) > 0) result.gaps.push_back(gap);
    }
    if (!left.empty()) throw std::logic_error("a lowered proof has a hypothesis that is no lemma");
  }
  return results;
}

}  // namespace realcert::replay
