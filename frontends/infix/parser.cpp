#include "frontends/infix/parser.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "frontends/infix/powers.hpp"
#include "kernel/logic/abbreviations.hpp"
#include "kernel/logic/expansion.hpp"
#include "kernel/support/budget.hpp"

namespace realcert::infix {
namespace {

/// A term, with a place where it has a quantifier that acts as each kind, if it has one.
struct Parsed {
  TermId term;
  std::size_t offset = 0;
  std::optional<std::size_t> universal;
  std::optional<std::size_t> existential;
  /// For root(P, K), where `term` is P: the number K.
  std::optional<TermId> root{};

  Parsed negated_polarity() const { return {term, offset, existential, universal, root}; }
};

const std::map<std::string, Operator> kRelations = {
    {"<", Operator::kLess},          {"<=", Operator::kLessEqual}, {">", Operator::kGreater},
    {">=", Operator::kGreaterEqual}, {"=", Operator::kEqual},      {"!=", Operator::kEqual}};
const std::map<std::string, Operator> kFunctions = {{"abs", Operator::kAbs},
                                                    {"sqrt", Operator::kSqrt},
                                                    {"min", Operator::kMin},
                                                    {"max", Operator::kMax}};

const std::set<std::string> kIntegerFunctions = {"floor", "to_int", "ceil", "is_int", "div", "mod"};

enum class Type : std::uint8_t { kReal, kInteger, kNatural, kBool };

constexpr std::string_view kOnlyReals =
    "a variable ranges over all of Real, Int or Nat; state a condition, as in 'forall x. 0 <= x <= "
    "1 -> ...'";

class Parser {
 public:
  Parser(const std::string& text, TermTable& terms, bool keep_quantifiers)
      : tokens_(tokenize(text)), terms_(terms), keep_quantifiers_(keep_quantifiers) {}

  Goal run(Sort sort = Sort::kBool) && {
    const Parsed goal = equivalence();
    if (peek().kind != Token::Kind::kEnd) fail("an operator");
    check_sort(goal, sort);
    usage_.has_existential = goal.existential.has_value();
    std::vector<Doubt> doubts = find_doubts(usage_);
    // What holds for all reals holds for those that a word would select.
    if (qualifier_ && (keep_quantifiers_ || goal.existential)) throw qualifier_->refusal();
    if (qualifier_) doubts.insert(doubts.begin(), *qualifier_);
    return {goal.term, std::move(variables_), goal.existential.has_value(),
            goal.existential && (goal.universal || !free_.empty()), std::move(doubts)};
  }

 private:
  /// Counts the depth of the recursion for as long as it lives.
  class Nested {
   public:
    explicit Nested(Parser& parser) : depth_(parser.depth_) {
      if (++depth_ > kMaxDepth)
        throw SyntaxError(parser.peek().offset, "the formula nests too deeply");
    }
    Nested(const Nested&) = delete;
    Nested& operator=(const Nested&) = delete;
    ~Nested() { --depth_; }

   private:
    long& depth_;
  };

  const Token& peek() const { return tokens_[at_]; }
  bool accept(std::string_view op) { return peek().is(op) && ++at_ > 0; }
  void expect(std::string_view op) {
    if (!accept(op)) fail("'" + std::string(op) + "'");
  }
  [[noreturn]] void fail(const std::string& wanted) const {
    const std::string found =
        peek().kind == Token::Kind::kEnd ? "the end of the formula" : "'" + peek().text + "'";
    throw SyntaxError(peek().offset, "expected " + wanted + ", found " + found + likely_cause());
  }
  std::string likely_cause() const {
    if (at_ == 0 || peek().kind == Token::Kind::kEnd) return "";
    const Token& last = tokens_[at_ - 1];
    const auto is_number = [](const Token& token) { return token.kind == Token::Kind::kNumber; };
    if (is_number(last) && peek().is(",") && is_number(tokens_[at_ + 1]) &&
        tokens_[at_ + 1].attached)
      return "; a number has a decimal point, and no comma";
    if (is_number(last) && is_number(peek())) return "; a number has no spaces";
    if (last.is("exists") && peek().is("not"))
      return "; for exactly one, write as in 'exists x. x^3 = 1 and forall y. y^3 = 1 -> y = x'";
    const bool after_term = last.kind != Token::Kind::kOperator || last.is(")") || last.is("|");
    const bool before_term = peek().kind != Token::Kind::kOperator || peek().is("(") ||
                             peek().is("sqrt") || peek().is("|");
    return after_term && before_term ? "; for a product, write *" : "";
  }
  void check_sort(const Parsed& parsed, Sort sort) const {
    if (parsed.root)
      throw SyntaxError(parsed.offset, "a root can only be compared with its variable");
    if (terms_[parsed.term].sort == sort) return;
    throw SyntaxError(parsed.offset, sort == Sort::kReal ? "expected a real term, found a formula"
                                                         : "expected a formula, found a real term");
  }

  Parsed make(Operator op, Sort sort, const std::vector<Parsed>& parts) {
    Parsed result{{}, parts[0].offset, {}, {}};
    std::vector<TermId> arguments;
    for (const Parsed& part : parts) {
      check_sort(part, sort);
      arguments.push_back(part.term);
      if (!result.universal) result.universal = part.universal;
      if (!result.existential) result.existential = part.existential;
    }
    result.term = terms_.apply(op, std::move(arguments));
    return result;
  }

  Parsed equivalence() {
    const Nested nested(*this);
    const Parsed left = implication();
    if (!accept("<->")) return left;
    Parsed result = make(Operator::kEqual, Sort::kBool, {left, equivalence()});
    if (!result.universal) result.universal = result.existential;
    if (!result.existential) result.existential = result.universal;
    return result;
  }

  Parsed implication() {
    const Nested nested(*this);
    const Parsed left = junction("or");
    return accept("->")
               ? make(Operator::kImplies, Sort::kBool, {left.negated_polarity(), implication()})
               : left;
  }

  Parsed junction(std::string_view word) {
    std::vector<Parsed> parts;
    do {
      parts.push_back(word == "or" ? junction("and") : negation());
    } while (accept(word) || (word == "or" && accept_two_bars()));
    return parts.size() == 1
               ? parts[0]
               : make(word == "or" ? Operator::kOr : Operator::kAnd, Sort::kBool, parts);
  }

  /// Where an operator must come, and no absolute value is open, they are a disjunction.
  bool accept_two_bars() {
    if (!peek().is("|") || !tokens_[at_ + 1].is("|") || !tokens_[at_ + 1].attached) return false;
    at_ += 2;
    return true;
  }

  Parsed negation() {
    const Nested nested(*this);
    if (peek().is("forall") || peek().is("exists")) return quantified();
    return accept("not") ? make(Operator::kNot, Sort::kBool, {negation().negated_polarity()})
                         : chain();
  }

  struct Binder {
    std::string name;
    std::size_t offset = 0;
    Type type = Type::kReal;
    TermId variable{};
  };

  /// The words for types other than Real are free for variables.
  std::optional<Type> accept_type() {
    static const std::map<std::string, Type> kTypes = {
        {"Real", Type::kReal},   {"Int", Type::kInteger}, {"int", Type::kInteger},
        {"Nat", Type::kNatural}, {"nat", Type::kNatural}, {"num", Type::kNatural},
        {"Bool", Type::kBool},   {"bool", Type::kBool},   {"Prop", Type::kBool}};
    if (!kTypes.contains(peek().text)) return std::nullopt;
    return kTypes.at(tokens_[at_++].text);
  }

  /// x y, x y : Real, x y in Real, or (m n : Int) (p : Bool).
  std::vector<Binder> binders() {
    std::vector<Binder> names;
    do {
      std::string_view closer = accept("(") ? ")" : "";
      if (closer.empty() && accept("{")) closer = "}";
      accept("Real");
      if (peek().kind != Token::Kind::kName) fail("a variable");
      const std::size_t first = names.size();
      for (; peek().kind == Token::Kind::kName; ++at_)
        names.push_back({peek().text, peek().offset});
      const bool after_in = names.size() > first + 1 && names.back().name == "in";
      std::optional<Type> type = Type::kReal;
      if (after_in && (peek().is("Real") || peek().is("Int") || peek().is("Nat"))) {
        type = accept_type();
        names.pop_back();
      } else if (accept("∈") || (after_in && peek().is("("))) {
        type = accept_type();
        if (!type) throw SyntaxError(peek().offset, std::string(kOnlyReals));
      } else if (accept(":")) {
        type = accept_type();
        if (!type) fail("the type Real, Int, Nat or Bool");
      }
      for (std::size_t i = first; i < names.size(); ++i) names[i].type = type.value();
      if (!closer.empty()) expect(closer);
    } while (peek().is("(") || peek().is("{") || peek().kind == Token::Kind::kName ||
             accept_listing_comma());
    return names;
  }

  /// A name that the body uses is a variable, whatever it is. Of the others, "in R" says nothing,
  /// and a word such as "integer" would be lost.
  void sift_unused(std::vector<Binder>& names) {
    const auto is_unused = [&](std::size_t i, std::initializer_list<std::string_view> words) {
      return i < names.size() && !used_.contains(names[i].variable) &&
             std::ranges::count(words, names[i].name) > 0;
    };
    for (std::size_t i = 1; i < names.size(); ++i) {
      if (!is_unused(i, {"in"}) || !is_unused(i + 1, {"R", "RR", "Reals", "reals"})) continue;
      for (const std::size_t word : {i, i + 1}) std::erase(variables_, names[word].variable);
      const auto first = names.begin() + static_cast<std::ptrdiff_t>(i);
      names.erase(first, first + 2);
    }
    for (const Binder& binder : names) {
      usage_.bound.insert(binder.name);
      if (used_.contains(binder.variable)) continue;
      const std::optional<std::string> reason = refuse_qualifier(binder.name);
      if (!reason || names.size() == 1) {
        usage_.unused.emplace(binder.name, binder.offset);
      } else if (!qualifier_) {
        qualifier_ = {Doubt::Spoils::kRefutation, binder.offset, *reason};
      }
    }
  }

  /// The comma in "forall x, y. ...", as opposed to the one that ends Lean's binder.
  bool accept_listing_comma() {
    std::size_t next = at_;
    while (tokens_[next].is(",") || tokens_[next].kind == Token::Kind::kName) ++next;
    return tokens_[next].is(".") && accept(",");
  }

  Parsed quantified() {
    const Token& quantifier = tokens_[at_++];
    const bool universal = quantifier.is("forall");
    std::vector<Binder> names = binders();
    // Lean's "∀ x > 0, ...".
    const Token relation = peek();
    const std::size_t limit_start = at_;
    const std::optional<Parsed> limit =
        at_relation() && ++at_ > 0 ? std::optional(sum()) : std::nullopt;
    refuse_own_variables(names, limit_start);
    if (!accept(".") && !accept(",")) {
      for (std::size_t i = 1; i < names.size(); ++i) {
        if (const std::optional<std::string> reason = refuse_qualifier(names[i].name))
          throw SyntaxError(names[i].offset, *reason);
      }
      fail("'.' or ',' after the variables");
    }

    for (Binder& binder : names) {
      binder.variable = new_variable(binder.name, binder.type, true);
      bound_[binder.name].push_back(binder.variable);
    }
    Parsed body = equivalence();
    check_sort(body, Sort::kBool);
    for (const Binder& binder : names) bound_[binder.name].pop_back();
    sift_unused(names);
    std::vector<Parsed> guards;
    std::vector<TermId> arguments;
    for (const Binder& binder : names) {
      arguments.push_back(binder.variable);
      const Parsed x{binder.variable, binder.offset, {}, {}};
      const Parsed zero{terms_.number(0), binder.offset, {}, {}};
      if (binder.type == Type::kNatural)
        guards.push_back(make(Operator::kGreaterEqual, Sort::kReal, {x, zero}));
      if (limit)
        guards.push_back(compare({binder.variable, relation.offset, {}, {}}, relation, *limit));
    }
    for (const Parsed& guard : guards)
      body = make(universal ? Operator::kImplies : Operator::kAnd, Sort::kBool, {guard, body});
    body.offset = quantifier.offset;
    arguments.push_back(body.term);
    if (keep_quantifiers_)
      body.term = terms_.apply(universal ? Operator::kForall : Operator::kExists, arguments);
    (universal ? body.universal : body.existential) = quantifier.offset;
    return body;
  }

  /// In "forall x y > x", the last x would not be the one that is bound.
  void refuse_own_variables(const std::vector<Binder>& names, std::size_t limit_start) const {
    for (std::size_t i = limit_start; i < at_; ++i) {
      const Token& token = tokens_[i];
      if (token.kind == Token::Kind::kName &&
          std::ranges::count(names, token.text, &Binder::name) > 0)
        throw SyntaxError(token.offset,
                          "a bound cannot use a variable of its own quantifier; write "
                          "as in 'forall x. forall y > x. ...'");
    }
  }

  bool at_relation() const {
    return peek().kind == Token::Kind::kOperator && kRelations.contains(peek().text);
  }

  Parsed compare_with_root(const Parsed& left, const Token& relation, const Parsed& right) {
    const Parsed& root = right.root ? right : left;
    const Parsed& x = right.root ? left : right;
    check_sort(x, Sort::kReal);
    if (terms_[x.term].op != Operator::kConstant)
      throw SyntaxError(x.offset, "a root can only be compared with its variable");
    std::vector<TermId> cases;
    const auto allow = [&](Operator op) {
      cases.push_back(terms_.apply(op, {x.term, root.term, *root.root}));
    };
    if (relation.is("!=") || relation.text[0] == (right.root ? '<' : '>'))
      allow(Operator::kRootLess);
    if (!relation.is("!=") && relation.text.back() == '=') allow(Operator::kRootEqual);
    if (relation.is("!=") || relation.text[0] == (right.root ? '>' : '<'))
      allow(Operator::kRootGreater);
    return {cases.size() == 1 ? cases[0] : terms_.apply(Operator::kOr, cases), left.offset, {}, {}};
  }

  Parsed root() {
    expect("(");
    Parsed result = sum();
    check_sort(result, Sort::kReal);
    expect(",");
    if (peek().kind != Token::Kind::kNumber) fail("the number of a root, from 1");
    result.root = number(peek());
    if (const Rational& index = terms_[*result.root].value;
        !index.is_integer() || index.sign() == 0)
      fail("the number of a root, from 1");
    ++at_;
    expect(")");
    return result;
  }

  Parsed compare(const Parsed& left, const Token& relation, const Parsed& right) {
    if (left.root || right.root) return compare_with_root(left, relation, right);
    const Parsed atom = make(kRelations.at(relation.text), Sort::kReal, {left, right});
    return relation.is("!=") ? make(Operator::kNot, Sort::kBool, {atom}) : atom;
  }

  Parsed chain() {
    Parsed left = sum();
    std::vector<Parsed> links;
    while (at_relation()) {
      const Token& relation = tokens_[at_++];
      const Parsed right = sum();
      links.push_back(compare(left, relation, right));
      left = right;
    }
    if (links.empty()) return left;
    return links.size() == 1 ? links[0] : make(Operator::kAnd, Sort::kBool, links);
  }

  Parsed sum() {
    Parsed left = product();
    while (peek().is("+") || peek().is("-")) {
      const Operator op = tokens_[at_++].is("+") ? Operator::kAdd : Operator::kSubtract;
      left = make(op, Sort::kReal, {left, product()});
    }
    return left;
  }

  /// 2x and 2(x + 1).
  bool at_juxtaposition() const {
    const Token& last = tokens_[at_ - 1];
    const bool coefficient = last.kind == Token::Kind::kNumber && at_ != exponent_end_;
    return coefficient && peek().attached && (peek().kind == Token::Kind::kName || peek().is("("));
  }

  /// Where an operator must come, these two names are operators.
  bool at_division() const {
    return peek().kind == Token::Kind::kName && (peek().text == "div" || peek().text == "mod");
  }

  Parsed divide(const std::string& name, const Parsed& a, const Parsed& b) {
    for (const Parsed* part : {&a, &b}) {
      check_sort(*part, Sort::kReal);
      if (!terms_[part->term].is_integer)
        throw SyntaxError(part->offset, "'" + name +
                                            "' takes integers; give the variables a type, "
                                            "as in 'forall n : Int. ...', or round with floor");
    }
    Parsed result = make(Operator::kQuotient, Sort::kReal, {a, b});
    if (name == "mod") result.term = remainder_of(terms_, a.term, b.term);
    return result;
  }

  Parsed rounded(const Parsed& x, bool up) {
    const auto negated = [&](const Parsed& y) {
      return up ? make(Operator::kSubtract, Sort::kReal, {y}) : y;
    };
    return negated(make(Operator::kFloor, Sort::kReal, {negated(x)}));
  }

  /// floor(x), ceil(x), is_int(x), div(a, b) and mod(a, b), whose names are free for variables.
  Parsed integer_function() {
    const std::string name = tokens_[at_++].text;
    expect("(");
    Parsed result = sum();
    if (name == "div" || name == "mod") {
      expect(",");
      result = divide(name, result, sum());
    } else if (name == "is_int") {
      check_sort(result, Sort::kReal);
      result.term = is_integral(terms_, result.term);
    } else {
      result = rounded(result, name == "ceil");
    }
    expect(")");
    return result;
  }

  Parsed product() {
    Parsed left = signed_power();
    for (bool divided = false;
         peek().is("*") || peek().is("/") || at_juxtaposition() || at_division();) {
      if (at_division() && !at_juxtaposition()) {
        const std::string name = tokens_[at_++].text;
        left = divide(name, left, signed_power());
        divided = true;
        continue;
      }
      if (divided && at_juxtaposition())
        throw SyntaxError(peek().offset,
                          "this may multiply the quotient or its divisor; write * or parentheses");
      divided = accept("/");
      if (!divided) accept("*");
      left = make(divided ? Operator::kDivideTotal : Operator::kMultiply, Sort::kReal,
                  {left, signed_power()});
    }
    return left;
  }

  Parsed signed_power() {
    const Nested nested(*this);
    if (accept("-")) return make(Operator::kSubtract, Sort::kReal, {signed_power()});
    if (accept("+")) {
      if (peek().is("-") && peek().attached)
        throw SyntaxError(peek().offset, "there is no plus or minus; write both cases with 'or'");
      return signed_power();
    }
    const Parsed base = primary();
    if (!accept("^")) return base;
    const std::size_t offset = peek().offset;
    Parsed exponent = signed_power();
    exponent.offset = offset;
    exponent_end_ = at_;
    return power(base, exponent);
  }

  Parsed power(Parsed base, const Parsed& exponent) try {
    check_sort(base, Sort::kReal);
    check_sort(exponent, Sort::kReal);
    const std::optional<Rational> value = constant_value(terms_, exponent.term);
    if (!value) throw SyntaxError(exponent.offset, "an exponent must be a rational constant");
    if (Rational(value->denominator()) > kMaxRootDegree)
      throw SyntaxError(exponent.offset, "the denominator of this exponent is above 10000");
    base.term = total_power(terms_, base.term, *value);
    return base;
  } catch (const LimitExceeded& limit) {
    throw SyntaxError(exponent.offset, limit.what());
  }

  /// pow(x, 3) and cbrt(x), whose names are free for variables, or ∛x.
  Parsed power_function() {
    const Token& name = tokens_[at_++];
    const Parsed third{terms_.number(Rational(1) / 3), name.offset, {}, {}};
    if (name.text == "cbrt") return power(primary(), third);
    expect("(");
    const Parsed base = sum();
    expect(",");
    const Parsed exponent = sum();
    expect(")");
    return power(base, exponent);
  }

  Parsed primary() {
    const Nested nested(*this);
    const Token& token = peek();
    Parsed result{{}, token.offset, {}, {}};
    if (token.kind == Token::Kind::kNumber) {
      result.term = number(tokens_[at_++]);
    } else if (token.text == "root" && tokens_[at_ + 1].is("(")) {
      ++at_;
      result = root();
    } else if (token.is("cbrt") || ((token.text == "pow" || token.text == "cbrt") &&
                                    tokens_[at_ + 1].is("(") && tokens_[at_ + 1].attached)) {
      result = power_function();
    } else if (kIntegerFunctions.contains(token.text) && tokens_[at_ + 1].is("(") &&
               tokens_[at_ + 1].attached) {
      result = integer_function();
    } else if (accept("⌊") || accept("⌈")) {
      result = rounded(sum(), token.is("⌈"));
      expect(token.is("⌈") ? "⌉" : "⌋");
    } else if (token.kind == Token::Kind::kName) {
      if (tokens_[++at_].is("(") && peek().attached) {
        throw SyntaxError(
            token.offset,
            "'" + token.text +
                "' is not a function (there are abs, min, max, sqrt, "
                "cbrt, pow, floor, ceil, div, mod and is_int); for a product, write *");
      }
      result.term = variable(at_ - 1);
    } else if (accept("true") || accept("false")) {
      result.term = terms_.apply(token.is("true") ? Operator::kTrue : Operator::kFalse);
    } else if (accept("(")) {
      result = equivalence();
      if (accept(":") && !accept("Real")) fail("the type Real");
      expect(")");
    } else if (accept("|")) {
      result = make(Operator::kAbs, Sort::kReal, {sum()});
      expect("|");
    } else if (kFunctions.contains(token.text)) {
      result = function(kFunctions.at(tokens_[at_++].text));
    } else {
      fail("a number, a variable or '('");
    }
    result.offset = token.offset;
    return result;
  }

  /// max(a, b, c), or as in Lean, max a b.
  Parsed function(Operator op) {
    const bool parenthesised = accept("(");
    Parsed result = parenthesised ? sum() : primary();
    if (op == Operator::kAbs || op == Operator::kSqrt) {
      result = make(op, Sort::kReal, {result});
    } else if (parenthesised && peek().is(",")) {
      while (accept(",")) {
        refuse_thousands();
        result = make(op, Sort::kReal, {result, sum()});
      }
    } else {
      if (parenthesised) expect(")");
      return make(op, Sort::kReal, {result, primary()});
    }
    if (parenthesised) expect(")");
    return result;
  }

  /// After a comma between arguments, as in max(x, 1,000).
  void refuse_thousands() const {
    const Token& next = peek();
    const bool between_digits = tokens_[at_ - 2].kind == Token::Kind::kNumber &&
                                next.kind == Token::Kind::kNumber && next.attached;
    if (between_digits && next.text.size() == 3 && next.text[0] == '0' && next.text[1] != '.')
      throw SyntaxError(next.offset, "a number has no comma; write 1000 or 1_000");
  }

  TermId number(const Token& token) {
    const std::size_t mark = token.text.find_first_of("eE");
    const Rational mantissa = Rational::from_decimal(token.text.substr(0, mark));
    if (mark == std::string::npos) return terms_.number(mantissa);
    if (token.text.size() - mark > 6) throw SyntaxError(token.offset, "this exponent is too large");
    const long exponent = std::stol(token.text.substr(mark + 1));
    const Rational scale(Integer(10).pow(static_cast<unsigned long>(std::labs(exponent))));
    return terms_.number(exponent < 0 ? mantissa / scale : mantissa * scale);
  }

  TermId variable(std::size_t position) {
    const std::string& name = tokens_[position].text;
    if (const std::vector<TermId>& bindings = bound_[name]; !bindings.empty())
      return *used_.insert(bindings.back()).first;
    if (!free_.contains(name)) free_[name] = new_variable(name, Type::kReal, false);
    const Token before = position == 0 ? Token() : tokens_[position - 1];
    if (name.starts_with('_') && before.kind == Token::Kind::kNumber && tokens_[position].attached)
      throw SyntaxError(
          tokens_[position].offset,
          "an underscore stands between two digits, as in 1_000; for a product, write *");
    const bool is_argument =
        before.is("/") || before.is("cbrt") ||
        (before.kind == Token::Kind::kOperator && kFunctions.contains(before.text));
    Usage::Free& use =
        usage_.free.try_emplace(name, Usage::Free{tokens_[position].offset}).first->second;
    use.tight = use.tight || is_argument || tokens_[position + 1].is("^");
    use.after_zero = use.after_zero && before.text == "0" && tokens_[position].attached;
    return free_[name];
  }

  /// The second variable called x becomes x#2.
  TermId new_variable(const std::string& name, Type type, bool bound) {
    const int count = ++uses_[name];
    const Sort sort = type == Type::kBool ? Sort::kBool : Sort::kReal;
    const bool whole = type == Type::kInteger || type == Type::kNatural;
    if (keep_quantifiers_)
      return terms_.constant(bound ? name + "|" + std::to_string(count) : name, sort, whole);
    return variables_.emplace_back(
        terms_.constant(count == 1 ? name : name + "#" + std::to_string(count), sort, whole));
  }

  std::vector<Token> tokens_;
  std::size_t at_ = 0;
  /// Just after the last exponent.
  std::size_t exponent_end_ = 0;
  long depth_ = 0;
  TermTable& terms_;
  bool keep_quantifiers_;
  std::map<std::string, std::vector<TermId>> bound_;
  std::map<std::string, TermId> free_;
  std::map<std::string, int> uses_;
  std::vector<TermId> variables_;
  /// The bound variables that occur in their bodies.
  std::set<TermId> used_;
  Usage usage_;
  /// The first word in a binder that seems to restrict its variables.
  std::optional<Doubt> qualifier_;
};

}  // namespace

Goal parse_goal(const std::string& text, TermTable& terms) {
  return Parser(text, terms, false).run();
}

TermId parse_term(const std::string& text, TermTable& terms) {
  return Parser(text, terms, true).run(Sort::kReal).matrix;
}

TermId parse_formula(const std::string& text, TermTable& terms, std::vector<Doubt>* doubts) {
  Goal goal = Parser(text, terms, true).run();
  if (doubts != nullptr) *doubts = std::move(goal.doubts);
  return goal.matrix;
}

}  // namespace realcert::infix
