#include "certs/replay/calculus/rules.hpp"

#include <algorithm>
#include <sstream>

namespace realcert::replay {
namespace {

// In prefix notation, with the conclusion last. p, q and r are formulas.
constexpr const char* kRules = R"(
truth             true
absurd            p   not p   false
both              p   q   and p q
left              and p q   p
right             and p q   q
or_left           p   or p q
or_right          q   or p q
neither           not p   not q   not or p q
nor_left          not or p q   not p
nor_right         not or p q   not q
apply             => p q   p   q
counterexample    p   not q   not => p q
antecedent        not => p q   p
consequent        not => p q   not q
iff               => p q   => q p   iff p q
forward           iff p q   p   q
backward          iff p q   q   p
then              p   iff if p q r q
else              not p   iff if p q r r

less              iff < a b < 0 - b a
at_most           iff <= a b <= 0 - b a
greater           iff > a b < 0 - a b
at_least          iff >= a b <= 0 - a b
equal             iff = a b = - a b 0
not_less          iff not < a b <= 0 - a b
not_at_most       iff not <= a b < 0 - a b
not_greater       iff not > a b <= 0 - b a
not_at_least      iff not >= a b < 0 - b a
not_equal         iff not = a b not = - a b 0

same_pos          < 0 a   = a b   < 0 b
same_nonneg       <= 0 a   = a b   <= 0 b
same_zero         = a 0   = a b   = b 0
same_nonzero      not = a 0   = a b   not = b 0
pos_nonneg        < 0 a   <= 0 a
zero_nonneg       = a 0   <= 0 a
pos_nonzero       < 0 a   not = a 0
strict            <= 0 a   not = a 0   < 0 a
pinch             <= 0 a   <= 0 b   = + a b 0   = a 0
irreflexive       < 0 a   = a 0   false
add_pos_nonneg    < 0 a   <= 0 b   < 0 + a b
add_nonneg_pos    <= 0 a   < 0 b   < 0 + a b
add_nonneg        <= 0 a   <= 0 b   <= 0 + a b
add_zero          = a 0   = b 0   = + a b 0
add_nonzero_zero  not = a 0   = b 0   not = + a b 0
add_zero_nonzero  = a 0   not = b 0   not = + a b 0
mul_pos           < 0 a   < 0 b   < 0 * a b
mul_nonneg        <= 0 a   <= 0 b   <= 0 * a b
mul_nonzero       not = a 0   not = b 0   not = * a b 0
zero_mul          = a 0   = * a b 0
mul_zero          = b 0   = * a b 0
square            <= 0 ^ a 2
square_pos        not = a 0   < 0 ^ a 2
cancel_pos        < 0 a   < 0 * a b   < 0 b
cancel_nonneg     < 0 a   <= 0 * a b   <= 0 b
cancel_zero       not = a 0   = * a b 0   = b 0
left_nonzero      not = * a b 0   not = a 0
right_nonzero     not = * a b 0   not = b 0

define_if         iff = x if p a b  if p = x a = x b
define_abs        iff = x abs a  if < a 0 = x neg a = x a
define_min        iff = x min a b  if < a b = x a = x b
define_max        iff = x max a b  if < a b = x b = x a
define_sqrt       iff = x sqrt a  if < a 0 = x 0 and >= x 0 = * x x a
define_quotient   iff = x / a b  if = b 0 = x 0 = * x b a
linear_root       not = a 0   exists x = + * a x b 0
quadratic_root    not = a 0   <= 0 - ^ b 2 * 4 * a c   exists x and = + * + * a x b x c 0 <= 0 + * 2 * a x b

apart_left        not and = a 0 = c 0   not and = b 0 = c 0   not and = * a b 0 = c 0
apart_right       not and = a 0 = b 0   not and = a 0 = c 0   not and = a 0 = * b c 0
simple_product    not and = a 0 = c 0   not and = b 0 = d 0   not and = a 0 = b 0   not and = * a b 0 = + * c b * a d 0
)";

std::size_t arity(Op op) {
  if (op == Op::kTrue || op == Op::kFalse) return 0;
  if (op == Op::kNegate || op == Op::kAbs || op == Op::kSqrt || op == Op::kNot) return 1;
  return op == Op::kIf ? 3 : 2;
}

class Parser {
 public:
  explicit Parser(Expressions& table) : table_(table) {
    for (const char* name : {"a", "b", "c", "d", "p", "q", "r", "x"})
      variables_[name] = table.variable(name, *name >= 'p' && *name <= 'r' ? Op::kBool : Op::kReal);
  }

  Rule rule(std::istream& line) {
    Rule result;
    line >> result.name;
    while (!(line >> std::ws).eof()) result.premises.push_back(expression(line));
    const Expr all = table_.conjunction(result.premises);
    result.conclusion = result.premises.back();
    result.premises.pop_back();
    result.variables = all->free;
    for (const Expr x : result.variables) {
      if (!table_.conjunction(result.premises).has(x)) result.open.push_back(x);
    }
    if (result.conclusion->is_binder()) result.open.push_back(result.conclusion[0]);
    return result;
  }

 private:
  Expr expression(std::istream& line) {
    std::string word;
    line >> word;
    if (variables_.contains(word)) return variables_.at(word);
    const std::optional<Op> op = op_named(word);
    if (!op) return table_.number(Rational::from_decimal(word));
    std::vector<Expr> arguments;
    while (arguments.size() < arity(*op)) arguments.push_back(expression(line));
    return table_.make(*op, std::move(arguments));
  }

  Expressions& table_;
  std::map<std::string, Expr> variables_;
};

}  // namespace

std::map<std::string, Rule, std::less<>> read_rules(Expressions& table) {
  std::map<std::string, Rule, std::less<>> rules;
  Parser parser(table);
  std::istringstream text(kRules);
  for (std::string line; std::getline(text, line);) {
    if (line.empty()) continue;
    std::istringstream words(line);
    const Rule rule = parser.rule(words);
    rules.emplace(rule.name, rule);
  }
  return rules;
}

}  // namespace realcert::replay
