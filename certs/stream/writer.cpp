#include "certs/stream/writer.hpp"

#include <algorithm>
#include <ostream>
#include <string>
#include <unordered_map>

#include "certs/stream/cad_proof.hpp"
#include "certs/stream/section_lines.hpp"

namespace realcert {
namespace {

// The length of a chain of sections, after which the next stands alone.
constexpr std::size_t kChainBytes = 16'000'000;
constexpr std::size_t kChainBytesPerAssertion = 2000;

/// The text of a line, as words.
class Line {
 public:
  explicit Line(std::string_view rule) : text_(rule) {}
  Line& operator<<(std::string_view word) {
    text_ += ' ';
    text_ += word;
    return *this;
  }
  Line& operator<<(StepNumber number) { return *this << std::to_string(number); }
  const std::string& text() const { return text_; }

 private:
  std::string text_;
};

std::string escaped(const std::string& name) {
  static constexpr std::string_view kDigits = "0123456789ABCDEF";
  std::string result = "|";
  for (const char c : name) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte > ' ' && byte < 127 && c != '%' && c != '|' && c != '"') {
      result += c;
    } else {
      result += {'%', kDigits[byte / 16], kDigits[byte % 16]};
    }
  }
  return result + "|";
}

std::string power(StepNumber base, std::uint32_t exponent) {
  return std::to_string(base) + (exponent == 1 ? "" : "^" + std::to_string(exponent));
}

std::string_view relation(int sign) {
  if (sign == 0) return "=";
  return sign < 0 ? "<" : ">";
}

}  // namespace

/// Each function returns the name of its object, and first writes the lines that define it.
class SectionWriter {
 public:
  SectionWriter(std::ostream& out, StepNumber& steps, Encoding& encoding)
      : lines_(out), steps_(steps), encoding_(encoding), table_(encoding.terms().identity()) {}

  /// Starting afresh now and then lets the checker free what it holds.
  bool can_continue(const Encoding& encoding, const std::vector<TermId>& assertions) const {
    return encoding.terms().identity() == table_ && shared_with(assertions) > 0 &&
           lines_.bytes() < kChainBytes + kChainBytesPerAssertion * assertions.size();
  }

  void begin(const std::vector<TermId>& assertions) {
    names_ = &names_of(encoding_.pool(), encoding_.atoms());
    assertions_.resize(shared_with(assertions));
    continues_ = !assertions_.empty();
    if (continues_) write(Line("continue") << assertions_.size());
    statement_ = assertions;
    for (const TermId assertion : std::span(assertions).subspan(assertions_.size()))
      assertions_.push_back(write_lasting(Line("assert") << term(assertion)));
  }

  /// Each must come before any other that speaks of its constants.
  void choose(const std::vector<Step>& choices) {
    for (const Step& choice : choices) {
      derive(choice);
      chosen_.push_back(std::get<Step::Theory>(choice.reason()).terms[0]);
    }
  }

  void conclude(const Step& refutation) { finish(Line("unsat") << derive(refutation)); }
  void give_up() { finish(Line("unknown")); }

  /// The stack of the first level.
  StepNumber decomposition(const CadProof& cad) {
    if (const auto it = written_.find(&cad); it != written_.end()) return it->second;
    for (const Step& lemma : cad.implied) derive(lemma);
    for (const Step& lemma : cad.nonzero) write(Line("nonzero") << derive(lemma));
    state_facts(cad.factored, cad.projections);
    std::vector<StepNumber> levels;
    for (const CadProof::Level& level : cad.levels) {
      Line line(cad.lazard ? "lazard" : "level");
      line << (levels.empty() ? 0 : levels.back()) << variable(level.variable) << ":";
      for (const PolynomialId p : level.polynomials) line << polynomial(p);
      levels.push_back(write_once(line));
    }
    std::vector<StepNumber> eliminations;
    eliminations.reserve(cad.eliminations.size());
    for (const CadProof::Elimination& elimination : cad.eliminations)
      eliminations.push_back(eliminate(elimination, levels.back()));
    std::vector<StepNumber> stacks;
    for (const CadProof::Stack& stack : cad.stacks) {
      for (const auto& isolation : stack.isolations) roots(*isolation);
      Line line(cad.lazard ? "stack" : "sectors");
      line << levels[stack.sample.size()];
      for (const Real& value : stack.sample) line << number(value);
      line << ":";
      for (const CadProof::Cell& cell : stack.cells) {
        using enum CadProof::Cell::Reason;
        line << number(cell.value);
        if (cell.reason == kFalse) line << literal(cell.literal);
        if (cell.reason == kLifted) line << "in" << stacks[cell.cited];
        if (cell.reason == kEliminated) line << "by" << eliminations[cell.cited];
        if (cell.reason == kTrue) line << "true";
      }
      stacks.push_back(write(line));
    }
    return written_[&cad] = stacks.back();
  }

  void conclude(const Equivalence& claim) {
    Line line("equivalent");
    line << term(claim.formula) << term(claim.assumption) << derive(claim.forward)
         << derive(claim.backward);
    if (claim.coverage) line << ":" << derive(claim.coverage);
    for (const GuardedPoint& answer : claim.answers)
      line << term(answer.guard) << term(answer.point) << derive(answer.lemma);
    finish(line);
  }

  void conclude(std::string_view priority, const std::vector<WordAndTerm>& claims) {
    Line line("optimum");
    line << priority;
    for (const auto& [word, id] : claims) line << word << term(id);
    finish(line);
  }

  void conclude(Model& model, const std::vector<Step>& lemmas = {}) {
    for (const Step& lemma : lemmas) {
      derive(lemma);
      for (const Literal member : lemma.clause()) {
        const Atom& atom = names_->atoms[member];
        if (atom.kind == Atom::Kind::kRoot)
          roots(*model.sample().isolation(atom.polynomial, atom.variable));
      }
    }
    Line line("sat");
    for (const TermId id : named_terms(model)) {
      std::string value = model_value(model, id);
      if (value == values_[id]) continue;
      line << term(id) << value;
      values_[id] = std::move(value);
    }
    for (const TermId quantifier : chosen_) {
      const bool holds = model.holds(encoding_.literal(quantifier));
      if (holds == (encoding_.terms()[quantifier].op == Operator::kExists))
        line << term(quantifier) << (holds ? "true" : "false");
    }
    if (!lemmas.empty()) line << ":";
    for (const Step& lemma : lemmas) line << written_.at(lemma.identity());
    finish(line);
  }

 private:
  /// The lines of the polynomials and atoms of one thread.
  struct Names {
    PolynomialPool& pool;
    AtomTable& atoms;
    IndexMap<PolynomialId, StepNumber> polynomial_steps;
    IndexMap<AtomId, StepNumber> atom_steps;
  };

  std::size_t shared_with(const std::vector<TermId>& assertions) const {
    return std::ranges::mismatch(assertions, statement_).in1 - assertions.begin();
  }

  /// The variables of the model and the Boolean constants, as far as they have been written.
  std::vector<TermId> named_terms(const Model& model) {
    std::vector<TermId> named = model.variables();
    std::erase_if(named, [this](TermId id) { return terms_[id] == 0; });
    named.insert(named.end(), booleans_.begin(), booleans_.end());
    std::ranges::sort(named);
    return named;
  }

  std::string model_value(Model& model, TermId id) {
    if (encoding_.terms()[id].sort == Sort::kReal) return number(model.value(id));
    return model.truth(id) ? "true" : "false";
  }

  Names& names_of(PolynomialPool& pool, AtomTable& atoms) {
    return all_names_.try_emplace(&pool, Names{pool, atoms, {}, {}}).first->second;
  }

  StepNumber derive(const Foreign& foreign) {
    Names* const own =
        std::exchange(names_, &names_of(foreign.tables->pool, foreign.tables->atoms));
    const StepNumber number = derive(foreign.step);
    names_ = own;
    return number;
  }

  StepNumber write(const Line& line) {
    lines_.add(++steps_, line.text());
    return steps_;
  }

  /// For a line that is never forgotten.
  StepNumber write_lasting(const Line& line) {
    lines_.add(++steps_, line.text(), true);
    return steps_;
  }

  // What is known by its address may be gone by the next section.
  void finish(const Line& verdict) {
    write(verdict);
    const bool forgot = lines_.flush();
    written_.clear();
    isolations_.clear();
    std::erase_if(all_names_, [&](const auto& entry) { return forgot || &entry.second != names_; });
    if (forgot) by_text_.clear();
  }

  StepNumber write_once(const Line& line) {
    StepNumber& number = by_text_[line.text()];
    if (number == 0) number = write(line);
    return number;
  }

  StepNumber term(TermId root) {
    if (terms_[root] != 0) return terms_[root];
    const TermTable& table = encoding_.terms();
    std::vector<TermId> pending{root};
    while (!pending.empty()) {
      const TermId id = pending.back();
      const std::size_t height = pending.size();
      const Term& node = table[id];
      for (auto it = node.arguments.rbegin(); it != node.arguments.rend(); ++it) {
        if (terms_[*it] == 0) pending.push_back(*it);
      }
      if (pending.size() > height) continue;
      pending.pop_back();
      if (terms_[id] != 0) continue;
      terms_[id] = write_lasting(describe(node));
      if (node.op == Operator::kConstant && node.sort == Sort::kBool) booleans_.push_back(id);
    }
    return terms_[root];
  }

  Line describe(const Term& node) const {
    if (node.op == Operator::kNumber) return Line("number") << node.value.to_string();
    const bool is_named = node.op == Operator::kConstant || node.op == Operator::kApply;
    const char* sort = node.sort == Sort::kBool ? "bool" : "real";
    Line line = is_named ? Line(node.is_integer ? "int" : sort) << escaped(node.name)
                         : Line("term") << name_of(node.op);
    for (const TermId argument : node.arguments) line << terms_.at(argument);
    return line;
  }

  StepNumber variable(Variable x) { return term(encoding_.term_of(x)); }

  StepNumber polynomial(PolynomialId id) {
    if (names_->polynomial_steps[id] != 0) return names_->polynomial_steps[id];
    const Polynomial& p = names_->pool[id];
    Line line("poly");
    for (std::size_t i = 0; i < p.size(); ++i) {
      if (i > 0) line << "+";
      line << p.coefficient(i).to_string();
      for (const Power& part : p.monomial(i)) line << power(variable(part.variable), part.exponent);
    }
    return names_->polynomial_steps[id] = write(line);
  }

  std::string literal(Literal literal) {
    const AtomId id = literal.atom();
    if (names_->atom_steps[id] == 0) {
      const StepNumber number = atom(id);
      names_->atom_steps[id] = number;
    }
    const Atom& named = names_->atoms[id];
    const bool opposite = named.kind == Atom::Kind::kBetween && named.sign < 0;
    return (literal.negated() != opposite ? "-" : "") + std::to_string(names_->atom_steps[id]);
  }

  StepNumber compound(AtomId id) {
    const Compound& parts = names_->atoms.compound(Literal(id));
    Line line(parts.bound.empty() ? "and" : "exists");
    for (const Unknown x : parts.bound)
      line << (x.is_real() ? variable(x.variable()) : atom(x.atom()));
    if (!parts.bound.empty()) line << ":";
    for (const Literal input : parts.inputs) line << literal(input);
    return write(line);
  }

  StepNumber atom(AtomId id) {
    const Atom& atom = names_->atoms[id];
    switch (atom.kind) {
      case Atom::Kind::kAnd:
      case Atom::Kind::kExists: return compound(id);
      case Atom::Kind::kTrue: return write(Line("term") << "true");
      case Atom::Kind::kBetween:
      case Atom::Kind::kTerm: return term(atom.term);
      case Atom::Kind::kSign:
        return write(Line("atom") << polynomial(atom.polynomial) << relation(atom.sign));
      default:
        return write(Line("root") << variable(atom.variable) << relation(atom.sign)
                                  << root(IndexedRoot{atom.polynomial, atom.index}));
    }
  }

  std::string root(const IndexedRoot& root) {
    return std::to_string(polynomial(root.polynomial)) + "#" + std::to_string(root.index + 1);
  }

  std::string number(const Real& value) {
    if (value.is_rational()) return value.rational().to_string();
    return std::to_string(roots(value.origin())) + "#" + std::to_string(value.position() + 1);
  }

  StepNumber roots(const Isolation& isolation) {
    if (const auto it = isolations_.find(&isolation); it != isolations_.end()) return it->second;
    Line line("roots");
    line << polynomial(isolation.polynomial) << variable(isolation.variable);
    for (const auto& [x, value] : isolation.point) line << variable(x) << number(value);
    line << ":" << isolation.separators[0].to_string();
    for (std::size_t i = 0; i < isolation.exact.size(); ++i) {
      line << (isolation.exact[i] ? isolation.exact[i].value().to_string() : "?");
      line << isolation.separators[i + 1].to_string();
    }
    return isolations_[&isolation] = write_once(line);
  }

  void add_factors(Line& line, const std::vector<Factor>& factors) {
    for (const Factor& factor : factors)
      line << power(polynomial(factor.polynomial), factor.exponent);
  }

  void state_facts(const std::vector<PolynomialId>& factored,
                   const std::vector<Projection>& projections) {
    for (const PolynomialId p : factored) {
      Line line("factor");
      add_factors(line << polynomial(p) << ":", names_->pool.factors(p));
      write_once(line);
    }
    for (const auto& [p, q, x] : projections) {
      Line line(p == q ? "discriminant" : "resultant");
      line << variable(x) << polynomial(p);
      if (p != q) line << polynomial(q);
      add_factors(line << ":",
                  p == q ? names_->pool.discriminant(p, x) : names_->pool.resultant(p, q, x));
      write_once(line);
    }
  }

  void add_stack(Line& line, const Stack& stack) {
    line << ":";
    for (const Piece& piece : stack.pieces) {
      line << (piece.literal ? literal(*piece.literal) : "in") << (piece.lower_closed ? "[" : "(");
      line << (piece.lower ? root(*piece.lower) : "-oo")
           << (piece.upper ? root(*piece.upper) : "oo");
      line << (piece.upper_closed ? "]" : ")");
    }
    line << ":";
    for (const auto& [p, q] : stack.links) line << polynomial(p) << polynomial(q);
  }

  Line start(std::string_view rule, const Step& step) {
    Line line(rule);
    for (const Literal member : step.clause()) line << literal(member);
    line << ":";
    return line;
  }

  /// The cell of each stack, or 0 for one that is a cover; and last 0, for the base of them all.
  std::vector<StepNumber> cells(const Covering& covering) {
    state_facts(covering.factored, covering.projections);
    for (const auto& [pair, m, n, d] : covering.lowest) {
      write_once(Line("lowest") << variable(pair.variable) << polynomial(pair.first)
                                << polynomial(pair.second) << m << n << d);
    }
    for (const auto& isolation : covering.isolations) roots(*isolation);
    std::vector<StepNumber> numbers(covering.stacks.size() + 1);
    for (std::size_t level = covering.stacks.size(); level-- > 0 && covering.stacks[level].value;) {
      const Stack& stack = covering.stacks[level];
      Line line("cell");
      add_stack(
          line << numbers[level + 1] << variable(stack.variable) << number(stack.value.value()),
          stack);
      numbers[level] = write_once(line);
    }
    return numbers;
  }

  StepNumber transfer(const Step& step, const Transfer& transfer) {
    static constexpr std::array<std::string_view, 5> kRules = {"generalise", "example", "limit",
                                                               "solve", "project"};
    Line line = start(kRules.at(transfer.rule.index()), step);
    line << written_.at(transfer.premise.identity());
    if (const auto* general = std::get_if<Transfer::Generalisation>(&transfer.rule)) {
      line << literal(general->quantifier);
    } else if (const auto* example = std::get_if<Transfer::Example>(&transfer.rule)) {
      for (const auto& isolation : example->isolations) roots(*isolation);
      for (const auto& [x, value] : example->reals) line << variable(x) << number(value);
      for (const Literal value : example->booleans)
        line << atom(value.atom()) << (value.negated() ? "false" : "true");
    } else if (const auto* limit = std::get_if<Transfer::Limit>(&transfer.rule)) {
      line << variable(limit->x) << relation(limit->side);
      if (limit->far) line << "oo";
    } else if (const auto* root = std::get_if<Transfer::Root>(&transfer.rule)) {
      line << variable(root->x) << relation(root->side) << polynomial(root->polynomial);
    } else {
      const auto& shadow = std::get<Transfer::Shadow>(transfer.rule);
      const std::vector<StepNumber> numbers = cells(shadow.cell);
      line << numbers[0] << numbers[shadow.stacks];
    }
    return write_once(line);
  }

  StepNumber cover(const Step& step, const Covering& covering) {
    const StepNumber cell = cells(covering)[1];
    Line line = start("cover", step);
    add_stack(line << cell << variable(covering.stacks[0].variable), covering.stacks[0]);
    return write_once(line);
  }

  StepNumber eliminate(const CadProof::Elimination& elimination, StepNumber top) {
    Line line("eliminate");
    line << top << derive(elimination.lemma) << escaped(elimination.stage) << elimination.selection
         << escaped(elimination.methods) << ":";
    for (const Literal bound : elimination.bounds) line << literal(bound);
    for (const std::vector<Real>& sample : elimination.samples) {
      line << (&sample == elimination.samples.data() ? ":" : "+");
      for (const Real& value : sample) line << number(value);
    }
    return write(line);
  }

  StepNumber psatz(const Step& step, const Step::Psatz& products) {
    Line line = start("psatz", step);
    for (const Product& product : products) {
      if (&product != products.data()) line << "+";
      add_factors(line << product.coefficient.to_string(), product.factors);
    }
    return write_once(line);
  }

  StepNumber derive(const Step& last) {
    const auto is_new = [this](const Step& step) { return !written_.contains(step.identity()); };
    for (const Step& step : last.ancestry(is_new)) {
      if (!is_new(step)) continue;
      const StepNumber number = justify(step);
      written_[step.identity()] = number;
    }
    return written_.at(last.identity());
  }

  StepNumber justify(const Step& step) {
    const Step::Reason& reason = step.reason();
    if (const auto* input = std::get_if<Step::Assertion>(&reason))
      return assertions_[input->position];
    if (const auto* theory = std::get_if<Step::Theory>(&reason)) {
      static constexpr std::array kRules = {"define", "branch", "instance", "choose"};
      Line line(kRules.at(static_cast<std::size_t>(theory->rule)));
      line << term(theory->formula);
      for (const TermId cited : theory->terms) line << term(cited);
      return write_once(line);
    }
    if (const auto* clause = std::get_if<Step::GateClause>(&reason)) {
      return write_once(start("gate", step) << literal(Literal(clause->gate)));
    }
    if (const auto* premises = std::get_if<Step::Resolution>(&reason)) {
      Line line = start("resolve", step);
      for (const Step& premise : *premises) line << written_.at(premise.identity());
      // A line that cites only clauses which are still there is still there itself.
      return continues_ ? write_once(line) : write(line);
    }
    if (const auto* products = std::get_if<Step::Psatz>(&reason)) return psatz(step, *products);
    if (const auto* enclosure = std::get_if<Step::Enclosure>(&reason)) {
      return write_once(start("interval", step) << (enclosure->bernstein ? "bernstein" : "terms")
                                                << polynomial(enclosure->polynomial));
    }
    if (const auto* cad = std::get_if<std::shared_ptr<const CadProof>>(&reason))
      return write(start((*cad)->lazard ? "cad" : "open", step) << decomposition(**cad));
    if (const auto* moved = std::get_if<std::shared_ptr<const Transfer>>(&reason))
      return transfer(step, **moved);
    if (const auto* foreign = std::get_if<std::shared_ptr<const Foreign>>(&reason))
      return derive(**foreign);
    return cover(step, *std::get<std::unique_ptr<const Covering>>(reason));
  }

  SectionLines lines_;
  StepNumber& steps_;
  /// It lives only as long as a table has that identity.
  Encoding& encoding_;
  TermTable::Identity table_;
  std::unordered_map<const PolynomialPool*, Names> all_names_;
  /// Those of the step that is being written.
  Names* names_ = nullptr;
  bool continues_ = false;
  std::vector<TermId> statement_;
  std::vector<StepNumber> assertions_;
  IndexMap<TermId, StepNumber> terms_;
  std::vector<TermId> booleans_;
  /// The opaque quantifiers whose instances have been chosen.
  std::vector<TermId> chosen_;
  /// As the checker has them from the `sat` steps so far.
  IndexMap<TermId, std::string> values_;
  std::unordered_map<const Isolation*, StepNumber> isolations_;
  std::unordered_map<std::string, StepNumber> by_text_;
  /// Steps and decompositions.
  std::unordered_map<const void*, StepNumber> written_;
};

CertificateWriter::CertificateWriter(std::ostream& out) : out_(out) {}

CertificateWriter::~CertificateWriter() = default;

SectionWriter& CertificateWriter::begin(Encoding& encoding, const std::vector<TermId>& assertions) {
  if (!last_ || !last_->can_continue(encoding, assertions))
    last_ = std::make_unique<SectionWriter>(out_, steps_, encoding);
  last_->begin(assertions);
  return *last_;
}

void CertificateWriter::write_unsat(Encoding& encoding, const std::vector<TermId>& assertions,
                                    const Step& refutation, const std::vector<Step>& choices) {
  SectionWriter& section = begin(encoding, assertions);
  section.choose(choices);
  section.conclude(refutation);
}

void CertificateWriter::write_sat(Encoding& encoding, const std::vector<TermId>& assertions,
                                  Model& model, const std::vector<Step>& lemmas,
                                  const std::vector<Step>& choices) {
  SectionWriter& section = begin(encoding, assertions);
  section.choose(choices);
  section.conclude(model, lemmas);
}

void CertificateWriter::write_equivalent(Encoding& encoding, const std::vector<TermId>& assertions,
                                         const Equivalence& equivalence) {
  begin(encoding, assertions).conclude(equivalence);
}

void CertificateWriter::write_decomposition(Encoding& encoding,
                                            const std::vector<TermId>& assertions,
                                            const CadProof& cad, const Step& refutation,
                                            Model* model) {
  SectionWriter& section = begin(encoding, assertions);
  section.decomposition(cad);
  if (refutation) return section.conclude(refutation);
  if (model != nullptr) return section.conclude(*model);
  section.give_up();
}

void CertificateWriter::write_optimum(Encoding& encoding, const std::vector<TermId>& assertions,
                                      std::string_view priority,
                                      const std::vector<WordAndTerm>& claims) {
  begin(encoding, assertions).conclude(priority, claims);
  last_.reset();
}

void CertificateWriter::write_unknown() {
  last_.reset();
  out_ << "section\n" << ++steps_ << " unknown\n";
}

}  // namespace realcert
