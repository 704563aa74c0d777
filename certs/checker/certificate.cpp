#include "certs/checker/certificate.hpp"

#include <algorithm>
#include <memory>
#include <sstream>
#include <unordered_set>
#include <variant>

#include "certs/checker/cells.hpp"
#include "certs/checker/definitions.hpp"
#include "certs/checker/equivalence.hpp"
#include "certs/checker/error.hpp"
#include "certs/checker/quantifiers.hpp"
#include "certs/checker/sectors.hpp"
#include "certs/checker/text.hpp"
#include "certs/checker/tie.hpp"
#include "certs/checker/words.hpp"

namespace realcert::checker {
namespace {

/// The steps of one section, each under its number.
class Section {
 public:
  Section(Terms& terms, int version, const RootsObserver& observer)
      : terms_(terms),
        version_(version),
        observer_(observer),
        meaning_(terms, facts_),
        cells_(meaning_, facts_),
        sectors_(meaning_, facts_) {}

  /// Returns the verdict, if the step is the section's last.
  std::optional<Verdict> check(unsigned long number, Words& words) {
    const std::string rule(words.take());
    if (rule == "unsat") {
      const auto& clause = get<Clause>(words.take());
      require(clause.empty() || clause == Clause{-kTrue}, "the clause is not empty");
    } else if (rule == "sat") {
      const Witness values = witness(words);
      std::vector<const Clause*> lemmas;
      for (words.accept(":"); words.more();) lemmas.push_back(&valid_clause(words));
      check_witness(terms_, meaning_, facts_, assertions_, values, lemmas);
    } else if (rule == "equivalent") {
      return Verdict{rule, assertions_,
                     check_equivalence(terms_, meaning_, assertions_, equivalence(words)), number};
    } else if (rule != "unknown") {
      contingent_now_ = rule == "assert" || rule == "define";
      const Object& made = objects_.emplace(number, step(rule, words)).first->second;
      if (contingent_now_) contingent_.insert(&std::get<Clause>(made));
      if (observer_ && rule == "roots")
        observer_(number, *std::get<const Roots*>(made), facts_.numbers());
      return std::nullopt;
    }
    return Verdict{rule, assertions_, {}, number};
  }

  /// No rule keeps a pointer to a clause, and the other objects only name what lives elsewhere.
  void forget(Words& words) {
    while (!words.done()) {
      const std::string_view word = words.take();
      contingent_.erase(std::get_if<Clause>(&object(word)));
      objects_.erase(natural(word));
    }
  }

 private:
  struct AtomName {
    Literal literal;
  };
  using Object = std::variant<std::monostate, TermId, Scaled, AtomName, Clause, const Roots*, Cell*,
                              const Level*, const Cylinder*, const Elimination*>;

  const Object& object(std::string_view word) const {
    const auto it = objects_.find(natural(word));
    require(it != objects_.end(),
            "a step is cited that does not come earlier in the section, or is forgotten");
    return it->second;
  }

  template <class Kind>
  const Kind& get(std::string_view word) const {
    const Kind* found = std::get_if<Kind>(&object(word));
    require(found != nullptr, "a step of the wrong kind is cited");
    return *found;
  }

  Variable variable(std::string_view word) const {
    require(meaning_.variables().contains(get<TermId>(word)), "a term is not a real variable");
    return get<TermId>(word);
  }

  PolynomialId polynomial(Words& words) const { return get<Scaled>(words.take()).primitive; }

  Literal literal(std::string_view word) {
    const int sign = word.starts_with('-') ? -1 : 1;
    if (sign < 0) word.remove_prefix(1);
    if (const auto* atom = std::get_if<AtomName>(&object(word))) return sign * atom->literal;
    return sign * meaning_.literal(get<TermId>(word));
  }

  Number number(std::string_view word) {
    if (word.find('#') == std::string_view::npos)
      return facts_.numbers().rational(parse_rational(std::string(word)));
    const auto [step, index] = suffixed(word, '#');
    const std::vector<Number>& values = get<const Roots*>(step)->values;
    require(index <= values.size(), "a root does not exist");
    return values[index - 1];
  }

  IndexedRoot indexed_root(std::string_view word) const {
    const auto [step, index] = suffixed(word, '#');
    return {get<Scaled>(step).primitive, index - 1};
  }

  Product product(mpz_class coefficient, Words& words) const {
    Product result{std::move(coefficient), {}};
    while (words.more()) {
      const auto [step, exponent] = suffixed(words.take(), '^');
      result.coefficient *= power(Polynomial(get<Scaled>(step).content), exponent).constant();
      result.factors.emplace_back(get<Scaled>(step).primitive, exponent);
    }
    return result;
  }

  Factors factors(Words& words) const {
    words.colon();
    return product(1, words).factors;
  }

  static mpz_class integer(Words& words) {
    const mpq_class value = parse_rational(std::string(words.take()));
    expect(value.get_den() == 1, "a coefficient is not an integer");
    return value.get_num();
  }

  Object step(const std::string& rule, Words& words) {
    if (rule == "real" || rule == "bool" || rule == "number" || rule == "term")
      return term(rule, words);
    if (rule == "poly") return sum_of_monomials(words);
    if (rule == "atom" || rule == "root") return AtomName{atom(rule, words)};
    if (rule == "and" || rule == "exists") return AtomName{compound(rule, words)};
    if (rule == "generalise" || rule == "example" || rule == "limit" || rule == "solve" ||
        rule == "project")
      return transfer(rule, words);
    if (rule == "assert")
      return Clause{meaning_.literal(assertions_.emplace_back(get<TermId>(words.take())))};
    if (rule == "define") return definition(words);
    if (rule == "gate" || rule == "resolve" || rule == "psatz" || rule == "cover" ||
        rule == "interval" || rule == "open" || rule == "cad")
      return lemma(rule, words);
    if (rule == "level" || rule == "lazard") return level(words, rule == "lazard");
    if (rule == "sectors" || rule == "stack") return cylinder(words, rule == "stack");
    if (rule == "eliminate") return elimination(words);
    if (rule == "nonzero") {
      sectors_.add_nonzero(valid_clause(words));
      return {};
    }
    if (rule == "roots") return &roots(words);
    if (rule == "cell") {
      Stack stack = stack_head(words);
      const Number value = number(words.take());
      return cells_.add_cell(stack_body(std::move(stack), words), value);
    }
    expect(rule == "factor" || rule == "resultant" || rule == "discriminant",
           "the rule is unknown");
    const Variable x = rule == "factor" ? 0 : variable(words.take());
    const PolynomialId p = polynomial(words);
    const PolynomialId q = rule == "resultant" ? polynomial(words) : p;
    if (rule == "factor") facts_.add_factors(p, factors(words));
    if (rule == "resultant") facts_.add_resultant(p, q, x, factors(words));
    if (rule == "discriminant") facts_.add_discriminant(p, x, factors(words));
    return {};
  }

  TermId term(const std::string& rule, Words& words) {
    const std::string first(words.take());
    TermId id = 0;
    if (rule == "term") {
      std::vector<TermId> arguments;
      while (words.more()) arguments.push_back(get<TermId>(words.take()));
      id = terms_.apply(first, std::move(arguments));
    } else {
      id = rule == "number" ? terms_.number(parse_rational(first))
                            : terms_.constant(name(first), rule == "bool");
    }
    expect(terms_.version_of(id) <= version_, "the term belongs to a later version of the format");
    meaning_.read(id);
    return id;
  }

  Scaled sum_of_monomials(Words& words) {
    Polynomial sum;
    do {
      const Polynomial coefficient(integer(words));
      Polynomial monomial(1);
      while (words.more()) {
        const auto [step, exponent] = suffixed(words.take(), '^');
        monomial = monomial * Polynomial::power_of(variable(step), exponent);
      }
      sum.add_product(monomial, coefficient);
    } while (words.accept("+"));
    require(!sum.is_zero(), "the polynomial is zero");
    return facts_.intern(std::move(sum));
  }

  Literal atom(const std::string& rule, Words& words) {
    const std::string_view subject = words.take();
    const int sign = relation(words.take());
    if (rule == "atom") return meaning_.sign_literal(get<Scaled>(subject), sign);
    const IndexedRoot root = indexed_root(words.take());
    return meaning_.intern(
        {Atom::Kind::kRoot, {}, root.polynomial, sign, variable(subject), root.index});
  }

  Literal compound(const std::string& rule, Words& words) {
    std::set<Variable> bound;
    while (rule == "exists" && words.more()) {
      const std::string_view word = words.take();
      bound.insert(terms_[get<TermId>(word)].op == "bool" ? get<TermId>(word) : variable(word));
    }
    if (rule == "exists") {
      words.colon();
      return meaning_.exists(std::move(bound), literal(words.take()));
    }
    std::vector<Literal> inputs;
    while (words.more()) inputs.push_back(literal(words.take()));
    return meaning_.conjunction(std::move(inputs));
  }

  Clause conclusion(Words& words) {
    Clause clause;
    while (words.more()) clause.insert(literal(words.take()));
    words.colon();
    return clause;
  }

  Clause transfer(const std::string& rule, Words& words) {
    Clause clause = conclusion(words);
    const Clause& valid = valid_clause(words);
    if (rule == "generalise") {
      check_generalisation(meaning_, clause, valid, literal(words.take()));
    } else if (rule == "example") {
      check_example(meaning_, facts_, clause, valid, witness(words));
    } else if (rule == "project") {
      Cell* cell = get<Cell*>(words.take());
      check_projection(meaning_, cells_, clause, valid, cell,
                       words.accept("0") ? nullptr : get<Cell*>(words.take()));
    } else {
      const Variable x = variable(words.take());
      const int side = relation(words.take());
      expect(side != 0, "a side is neither < nor >");
      if (rule == "limit")
        check_limit(meaning_, facts_, clause, valid, x, side, words.accept("oo"));
      if (rule == "solve")
        check_solution(meaning_, facts_, clause, valid, x, side, get<Scaled>(words.take()));
    }
    return clause;
  }

  Equivalence equivalence(Words& words) const {
    Equivalence claim{get<TermId>(words.take()),
                      get<TermId>(words.take()),
                      &valid_clause(words),
                      &valid_clause(words),
                      {},
                      nullptr};
    if (words.accept(":")) claim.coverage = &valid_clause(words);
    while (claim.coverage != nullptr && words.more())
      claim.answers.push_back(
          {get<TermId>(words.take()), get<TermId>(words.take()), &valid_clause(words)});
    return claim;
  }

  Clause definition(Words& words) {
    const TermId formula = get<TermId>(words.take());
    const TermId subject = get<TermId>(words.take());
    const TermId expected = words.more() ? congruence(terms_, subject, get<TermId>(words.take()))
                                         : meaning_.definition(subject);
    require(formula == expected, "the formula is not the definition");
    return {meaning_.literal(formula)};
  }

  Clause lemma(const std::string& rule, Words& words) {
    Clause clause = conclusion(words);
    if (rule == "gate") {
      check_gate(meaning_, clause, literal(words.take()));
    } else if (rule == "resolve") {
      std::vector<const Clause*> premises;
      while (words.more()) premises.push_back(&get<Clause>(words.take()));
      check_resolution(clause, premises);
      contingent_now_ = std::ranges::any_of(
          premises, [this](const Clause* c) { return contingent_.contains(c); });
    } else if (rule == "psatz") {
      std::vector<Product> products;
      while (products.empty() ? words.more() : words.accept("+"))
        products.push_back(product(integer(words), words));
      check_psatz(meaning_, facts_, clause, products);
    } else if (rule == "interval") {
      const bool bernstein = words.accept("bernstein");
      expect(bernstein || words.accept("terms"), "the form of an enclosure is unknown");
      check_interval(meaning_, facts_, clause, polynomial(words), bernstein);
    } else if (rule == "open" || rule == "cad") {
      const Cylinder& stack = *get<const Cylinder*>(words.take());
      require(stack.level->lazard == (rule == "cad"), "the levels are of the other kind");
      sectors_.check_conclusion(stack, clause);
    } else {
      cells_.check_cover(stack_body(stack_head(words), words), clause);
    }
    return clause;
  }

  const Roots& roots(Words& words) {
    const PolynomialId p = polynomial(words);
    const Variable x = variable(words.take());
    std::map<Variable, std::optional<Number>> point;
    while (words.more()) {
      const Variable y = variable(words.take());
      point[y] = number(words.take());
    }
    words.colon();
    std::vector<mpq_class> separators{parse_rational(std::string(words.take()))};
    std::vector<std::optional<mpq_class>> exact;
    while (words.more()) {
      exact.emplace_back();
      if (!words.accept("?")) exact.back() = parse_rational(std::string(words.take()));
      separators.push_back(parse_rational(std::string(words.take())));
    }
    return facts_.add_roots(
        p, x, [&](Variable y) { return point[y]; }, separators, exact);
  }

  Stack stack_head(Words& words) const {
    Cell* base = words.accept("0") ? nullptr : get<Cell*>(words.take());
    return {base, variable(words.take()), {}, {}};
  }

  Stack stack_body(Stack stack, Words& words) {
    for (words.colon(); words.more();) {
      Piece& piece = stack.pieces.emplace_back();
      if (!words.accept("in")) piece.literal = literal(words.take());
      piece.lower_closed = words.accept("[");
      expect(piece.lower_closed || words.accept("("), "a bracket is missing");
      if (!words.accept("-oo")) piece.lower = indexed_root(words.take());
      if (!words.accept("oo")) piece.upper = indexed_root(words.take());
      piece.upper_closed = words.accept("]");
      expect(piece.upper_closed || words.accept(")"), "a bracket is missing");
    }
    for (words.colon(); words.more();) {
      const PolynomialId p = polynomial(words);
      const PolynomialId q = polynomial(words);
      stack.links.insert({{p, q}, {q, p}});
    }
    return stack;
  }

  const Level* level(Words& words, bool lazard) {
    const Level* base = words.accept("0") ? nullptr : get<const Level*>(words.take());
    Level result{base, variable(words.take()), lazard, {}};
    for (words.colon(); words.more();) result.polynomials.insert(polynomial(words));
    return sectors_.add_level(std::move(result));
  }

  Coordinates coordinates(Words& words) {
    Coordinates sample;
    while (words.more()) sample.push_back(number(words.take()));
    return sample;
  }

  const Cylinder* cylinder(Words& words, bool lazard) {
    Cylinder stack{get<const Level*>(words.take()), coordinates(words), {}, true};
    require(stack.level->lazard == lazard, "the levels are of the other kind");
    std::vector<Slice> slices;
    for (words.colon(); words.more();) {
      Slice& slice = slices.emplace_back();
      slice.value = number(words.take());
      if (words.accept("in")) {
        slice.above = get<const Cylinder*>(words.take());
      } else if (words.accept("by")) {
        slice.elimination = get<const Elimination*>(words.take());
      } else if (!words.accept("true")) {
        slice.literal = literal(words.take());
      }
    }
    std::vector<Literal> statement;
    statement.reserve(assertions_.size());
    for (const TermId assertion : assertions_) statement.push_back(meaning_.literal(assertion));
    return sectors_.add_stack(std::move(stack), slices, statement);
  }

  const Clause& valid_clause(Words& words) const {
    const auto& clause = get<Clause>(words.take());
    require(!contingent_.contains(&clause), "the cited clause rests on the statement");
    return clause;
  }

  const Elimination* elimination(Words& words) {
    Elimination claim{get<const Level*>(words.take()), {}, {}};
    const Clause& refutation = valid_clause(words);
    // Remarks for a reader: the stage, the number of its selection, and the methods.
    name(words.take());
    natural(words.take());
    name(words.take());
    Clause bounds;
    for (words.colon(); words.more();) bounds.insert(literal(words.take()));
    words.colon();
    do claim.samples.insert(coordinates(words));
    while (words.accept("+"));
    return sectors_.add_elimination(std::move(claim), refutation, bounds);
  }

  Witness witness(Words& words) {
    Witness result;
    while (words.more()) {
      const TermId id = get<TermId>(words.take());
      const std::string_view value = words.take();
      if (value == "true" || value == "false") {
        result.booleans[id] = value == "true";
      } else {
        result.reals[id] = number(value);
      }
    }
    return result;
  }

  Terms& terms_;
  int version_;
  const RootsObserver& observer_;
  Facts facts_;
  Meaning meaning_;
  Cells cells_;
  Sectors sectors_;
  std::unordered_map<unsigned long, Object> objects_;
  std::vector<TermId> assertions_;
  /// The clauses that rest on an assertion or a definition. The others hold at every point.
  std::unordered_set<const Clause*> contingent_;
  bool contingent_now_ = false;
};

int read_version(const std::string& line) {
  Words header(line);
  // The reply to get-proof is a certificate in quotes.
  expect(header.accept("realcert") || header.accept("\"realcert"),
         "this is not a realcert certificate");
  int version = kLatestVersion;
  while (version > 0 && !header.accept(std::to_string(version))) --version;
  expect(version > 0 && header.done(), "the format version is not one that this checker knows");
  return version;
}

}  // namespace

std::vector<Verdict> check_certificate(std::istream& in, Terms& terms, const Problem* problem,
                                       const RootsObserver& observer) {
  std::vector<Verdict> verdicts;
  int version = 0;
  std::unique_ptr<Section> section;
  unsigned long step = 0;
  unsigned long line_number = 1;
  try {
    std::string line = read_until(in, '\n');
    // UTF-16 has zero bytes. Only that is read whole.
    const bool wide = line.find('\0') != std::string::npos;
    std::istringstream decoded(wide ? decode(line + read_until(in)) : "");
    std::istream& rest = wide ? decoded : in;
    line = wide ? read_until(rest, '\n') : decode(line);
    version = read_version(line);
    bool ended = false;
    for (++line_number; !(line = read_until(rest, '\n')).empty(); ++line_number) {
      Words words(line);
      if (words.done()) continue;
      expect(!ended, "text follows the end of the certificate");
      if (section && words.accept("forget")) {
        section->forget(words);
      } else if (section) {
        const unsigned long previous = step;
        step = natural(words.take());
        require(step > previous, "step numbers do not increase");
        if (std::optional<Verdict> verdict = section->check(step, words)) {
          verdicts.push_back(std::move(*verdict));
          section.reset();
        }
      } else if (words.accept("section")) {
        section = std::make_unique<Section>(terms, version, observer);
      } else {
        ended = words.accept("end") || words.accept("end\"");
      }
      expect(words.done(), "a word is out of place");
    }
    expect(ended, "the certificate is cut short");
  } catch (const Rejected& error) {
    throw Rejected("step " + std::to_string(step) + ": " + error.what());
  } catch (const Unreadable& error) {
    throw Unreadable("certificate line " + std::to_string(line_number) + ": " + error.what());
  }
  if (problem != nullptr) tie(terms, *problem, version, verdicts);
  return verdicts;
}

}  // namespace realcert::checker
