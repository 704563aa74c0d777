#include "certs/audit/describing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "certs/audit/names.hpp"
#include "certs/checker/printing.hpp"

namespace realcert::audit {
namespace {

using enum Binding;

/// No text is longer.
constexpr std::size_t kWhole = 20'000;

std::string joined(const auto& items, std::string_view separator, const auto& print) {
  std::string text;
  for (const auto& item : items) {
    if (text.size() > kWhole) return text + " …";
    text.append(text.empty() ? "" : separator).append(print(item));
  }
  return text;
}

std::string_view symbol_of(checker::Relation relation) {
  if (relation.sign == 0) return "=";
  return relation.sign < 0 ? "<" : ">";
}

std::string_view opposite(std::string_view relation) {
  static const std::map<std::string_view, std::string_view> kOpposites = {
      {"<", ">="}, {">", "<="}, {"<=", ">"}, {">=", "<"}, {"=", "!="}};
  return kOpposites.contains(relation) ? kOpposites.at(relation) : "";
}

void add_term(std::string& sum, std::string_view coefficient, const std::string& product) {
  const bool negative = coefficient.starts_with('-');
  if (negative) coefficient.remove_prefix(1);
  if (!sum.empty()) sum += negative ? " - " : " + ";
  if (sum.empty() && negative) sum += "-";
  if (coefficient != "1" || product.empty())
    sum.append(coefficient).append(product.empty() ? "" : "*");
  sum += product;
}

/// What is shown for each constant, by whether it is real and by its name.
using ShownNames = std::map<std::pair<bool, std::string>, std::string>;

// A bound variable shows its level. Free ones have the first claim to a name.
ShownNames name_constants(const Reading& reading) {
  ShownNames names;
  for (const auto& [number, step] : reading.steps()) {
    if (const auto* constant = step.as<rule::Constant>())
      names[{!constant->is_formula, constant->name.text}];
  }
  std::vector<std::string> wanted;
  std::vector<std::string*> places;
  for (const bool bound : {false, true}) {
    for (auto& [constant, shown] : names) {
      if ((constant.second.find('|') != std::string::npos) != bound) continue;
      std::ranges::replace(wanted.emplace_back(constant.second), '|', '@');
      places.push_back(&shown);
    }
  }
  const std::vector<std::string> given =
      checker::Names({std::identity(), {}, "#", 2}).give_all(wanted);
  for (std::size_t i = 0; i < given.size(); ++i) *places[i] = shown_name(given[i]);
  return names;
}

/// Describes one step, whose earlier ones have their text. Each `text` is for one kind of step.
class Describer {
 public:
  Describer(const Reading& reading, const ShownNames& names, ReadableStep& step)
      : reading_(reading), names_(names), step_(step) {}

  std::string text(const rule::Constant& step) const {
    const std::string& name = names_.at({!step.is_formula, step.name.text});
    const auto argument = [this](Cited cited) { return quoted(cited); };
    return step.arguments.empty() ? name
                                  : name + "(" + joined(step.arguments, ", ", argument) + ")";
  }
  std::string text(const rule::Numeral& step) {
    if (step.value < 0 || step.value.get_den() != 1) step_.binding = kSum;
    return step.value.get_str();
  }
  std::string text(const rule::Compound& step);
  std::string text(const rule::Poly& step) {
    std::string result = sum(step.monomials);
    const bool name = step.monomials.size() == 1 && result.find_first_of("*^- ") == result.npos;
    step_.binding = name ? kName : kSum;
    return result;
  }
  std::string text(const rule::SignAtom& step) {
    const std::optional<Threshold> line = reading_.threshold(step.polynomial);
    const std::string left = left_side(line ? line->variable : step.polynomial);
    const std::string right = line ? line->root.get_str() : "0";
    const std::string_view relation = symbol_of(step.relation);
    step_.negation = fmt::format("{} {} {}", left, opposite(relation), right);
    step_.binding = kRelation;
    return fmt::format("{} {} {}", left, relation, right);
  }
  std::string text(const rule::RootAtom& step) {
    return without_opposite(fmt::format("{} {} {}", left_side(step.variable),
                                        symbol_of(step.relation), root(step.root)));
  }
  std::string text(const rule::And& step) {
    if (step.inputs.size() == 1) return same_as(step.inputs[0]);
    step_.binding = kConnective;
    if (step.inputs.empty()) return "true";
    step_.negation = "(" + negations(step.inputs, " or ") + ")";
    return literals(step.inputs, " and ");
  }
  std::string text(const rule::Exists& step) {
    step_.binding = kConnective;
    return fmt::format("exists {}. {}", operands(step.bound, " "), reading_.literal(step.body));
  }
  std::string text(const rule::Assert& step) const { return whole(step.formula); }
  std::string text(const rule::Define& step) const { return whole(step.formula); }
  std::string text(const rule::Branch& step) const { return whole(step.formula); }
  std::string text(const rule::Instance& step) const { return whole(step.formula); }

  std::string text(const rule::Lemma& step) {
    const std::string why = std::visit([this](auto& own) { return reason(own); }, step.reason);
    if (step_.family() != "logic" && step_.family() != "quantifier")
      return "impossible: " + negations(step.clause, ", ") + why;
    return (step.clause.empty() ? "false" : literals(step.clause, " or ")) + why;
  }

  std::string text(const rule::Factored& step) {
    std::vector<Cited> arguments{step.variable, step.first, step.second};
    std::erase_if(arguments, [](Cited cited) { return cited.step == 0; });
    return fmt::format("{}({}) is a multiple of {}", step_.name, operands(arguments, ", "),
                       step.factors.empty() ? "1" : product(step.factors));
  }
  std::string text(const rule::Lowest& step) const {
    return fmt::format(
        "where {} and {} have degrees {} and {} in {}, the conditions for a gcd of degree {}",
        quoted(step.first), quoted(step.second), step.first_degree, step.second_degree,
        quoted(step.variable), step.common_degree);
  }
  std::string text(const rule::Roots& step) const {
    return fmt::format("{} has {} real roots in {} at a sample", quoted(step.polynomial),
                       step.roots.size(), quoted(step.variable));
  }
  std::string text(const rule::Cell& step) {
    cite(step.base);
    return fmt::format("around {} = {}: {}", quoted(step.variable), reading_.value(step.sample),
                       pieces(step.line));
  }
  std::string text(const rule::Level& step) const {
    return fmt::format("the factors in {}: {}", quoted(step.variable),
                       operands(step.polynomials, ", "));
  }
  std::string text(const rule::Stack& step) {
    for (const rule::Slice& slice : step.slices) cite(slice.reason);
    const auto value = [this](const checker::Value& each) { return reading_.value(each); };
    return fmt::format("the cells in {} over ({})",
                       quoted(std::get<rule::Level>(reading_.at(step.level).body).variable),
                       joined(step.sample.values, ", ", value));
  }
  std::string text(const rule::Nonzero& step) { return whole(cite(step.lemma)); }
  std::string text(const rule::Eliminate& step) {
    cite(step.refutation);
    return "no solution where " + literals(step.bounds, ", ");
  }

  std::string text(const rule::Unsat& step) { return whole(cite(step.refutation)); }
  std::string text(const rule::Sat& step) {
    for (const Cited lemma : step.lemmas) cite(lemma);
    return assignment(step.values);
  }
  std::string text(const rule::Equivalent& step) {
    std::string result = whole(step.formula);
    if (whole(step.assumption) != "true") result += "; assuming " + quoted(step.assumption);
    for (const Cited lemma : {step.forward, step.backward, step.coverage}) cite(lemma);
    for (const rule::Answer& answer : step.answers) {
      cite(answer.lemma);
      result += fmt::format("; if {}, take {}", quoted(answer.guard), quoted(answer.point));
    }
    return result;
  }
  std::string text(const rule::Optimum& step) {
    std::string result;
    for (const auto& [word, term] : step.claims)
      result += fmt::format("{}{} {}", result.empty() ? "" : "; ", word, whole(term));
    return result;
  }
  static std::string text(const rule::Continue& step) {
    return fmt::format("the first {} assertions stay", step.assertions);
  }
  static std::string text(const rule::Unknown& /*step*/) { return ""; }
  static std::string text(const rule::Forget& /*step*/) { return ""; }

 private:
  // What follows the clause of a lemma.
  static std::string reason(const rule::Gate& /*why*/) { return ""; }
  std::string reason(const rule::Resolve& why) {
    for (const Cited premise : why.premises) cite(premise);
    return "";
  }
  std::string reason(const rule::Psatz& why) {
    return why.products.empty() ? "" : "; since " + sum(why.products) + " = 0";
  }
  std::string reason(const rule::Interval& why) {
    return fmt::format("; by the {} of {}", why.bernstein ? "Bernstein form" : "range",
                       product({{why.polynomial.step}}));
  }
  std::string reason(const rule::Cover& why) {
    cite(why.base);
    return "; in " + whole(why.variable) + ", " + pieces(why.line);
  }
  std::string reason(const rule::Decomposition& why) {
    cite(why.stack);
    return "; no cell of the decomposition is true";
  }
  std::string reason(const rule::Generalise& why) {
    cite(why.premise);
    return "; by taking any witness";
  }
  std::string reason(const rule::Example& why) {
    cite(why.premise);
    return "; by taking " + assignment(why.values);
  }
  std::string reason(const rule::Solve& why) {
    cite(why.premise);
    return fmt::format("; by taking for {} a root of {}", quoted(why.variable),
                       product({{why.polynomial.step}}));
  }
  std::string reason(const rule::Limit& why) {
    cite(why.premise);
    return fmt::format("; by moving {} {} to the {}", quoted(why.variable),
                       why.far ? "far" : "a little", why.side.sign < 0 ? "left" : "right");
  }
  std::string reason(const rule::Project& why) {
    cite(why.premise);
    cite(why.cell);
    return "; by taking a point of the cell";
  }

  Cited cite(Cited cited) {
    if (cited.step != 0) step_.cited.push_back(cited.step);
    return cited;
  }
  const std::string& whole(Cited cited) const { return reading_.at(cited).text; }
  std::string quoted(Cited cited) const { return reading_.operand(cited); }
  /// It is short enough for the relation to survive being quoted.
  std::string left_side(Cited cited) const { return clipped(quoted(cited), kQuoted - 20); }
  std::string operands(std::span<const Cited> all, std::string_view separator) const {
    return joined(all, separator, [this](Cited cited) { return quoted(cited); });
  }
  std::string literals(const checker::CitedClause& all, std::string_view separator) const {
    return joined(all, separator, [this](CitedLiteral each) { return reading_.literal(each); });
  }
  std::string negations(const checker::CitedClause& all, std::string_view separator) const {
    return joined(all, separator, [this](CitedLiteral each) { return reading_.negation(each); });
  }
  std::string root(checker::CitedRoot cited) const {
    return fmt::format("root({}, {})", quoted({cited.step}), cited.index);
  }
  std::string same_as(CitedLiteral literal) {
    step_.negation = reading_.negation(literal);
    step_.binding = kRelation;
    return reading_.literal(literal);
  }
  std::string without_opposite(std::string relation) {
    step_.negation = "not (" + relation + ")";
    step_.binding = kRelation;
    return relation;
  }
  std::string product(const std::vector<checker::CitedPower>& factors);
  std::string sum(const std::vector<rule::Product>& terms);
  std::string root_object(const std::vector<Cited>& arguments) const;
  std::string infix(const rule::Compound& term, Binding binding);
  std::string pieces(const rule::Pieces& line) const;
  std::string assignment(const std::vector<rule::Assignment>& values) const;

  const Reading& reading_;
  const ShownNames& names_;
  ReadableStep& step_;
};

/// A polynomial that is too long to quote whole is cited.
std::string Describer::product(const std::vector<checker::CitedPower>& factors) {
  return joined(factors, "*", [this](checker::CitedPower power) {
    const Cited base{power.step};
    if (whole(base).size() > kQuoted) cite(base);
    if (power.exponent == 1) return reading_.operand(base, kProduct);
    return fmt::format("{}^{}", reading_.operand(base, kName), power.exponent);
  });
}

std::string Describer::sum(const std::vector<rule::Product>& terms) {
  std::string result;
  for (const rule::Product& term : terms)
    add_term(result, term.coefficient.get_str(), product(term.factors));
  return result;
}

std::string Describer::root_object(const std::vector<Cited>& arguments) const {
  std::string polynomial;
  for (std::size_t i = arguments.size() - 1; i > 0; --i) {
    const std::string power = i == 2 ? "_" : "_^" + std::to_string(i - 1);
    const std::string& coefficient = whole(arguments[i]);
    if (coefficient != "0") add_term(polynomial, coefficient, i == 1 ? "" : power);
  }
  return fmt::format("root({}, {})", polynomial, quoted(arguments[0]));
}

std::string Describer::infix(const rule::Compound& term, Binding binding) {
  const auto operand = [&](const Cited& argument) {
    const bool first = &argument == term.arguments.data();
    const bool associates = term.op == "+" || (first && binding > kRelation && term.op != "^");
    const auto tighter = static_cast<Binding>(static_cast<int>(binding) + 1);
    return reading_.operand(argument, associates ? binding : tighter);
  };
  const auto with = [&](std::string_view sign) {
    const std::string_view space = binding == kProduct ? "" : " ";
    return joined(term.arguments, fmt::format("{0}{1}{0}", space, sign), operand);
  };
  step_.binding = binding;
  if (!opposite(term.op).empty()) step_.negation = with(opposite(term.op));
  return with(term.op == "/0" ? "/" : term.op);
}

std::string Describer::text(const rule::Compound& step) {
  static const std::map<std::string_view, Binding> kInfix = {
      {"and", kConnective}, {"or", kConnective}, {"=>", kConnective}, {"xor", kConnective},
      {"<", kRelation},     {"<=", kRelation},   {">", kRelation},    {">=", kRelation},
      {"=", kRelation},     {"+", kSum},         {"-", kSum},         {"*", kProduct},
      {"/", kProduct},      {"/0", kProduct},    {"^", kProduct}};
  const auto& [op, arguments] = step;
  if (arguments.empty()) return op;
  if (op == "exists" || op == "forall") {
    step_.binding = kConnective;
    const std::span<const Cited> bound(arguments.begin(), arguments.end() - 1);
    if (bound.empty()) return quoted(arguments.back());
    return fmt::format("{} {}. {}", op, operands(bound, " "), quoted(arguments.back()));
  }
  if (op == "root-obj") return root_object(arguments);
  if (op.starts_with("root")) {
    return without_opposite(fmt::format("{} {} root({}, {})", quoted(arguments[0]), op.back(),
                                        quoted(arguments[1]), quoted(arguments[2])));
  }
  if (op == "not") return same_as({arguments[0].step, true});
  if (op == "-" && arguments.size() == 1) {
    step_.binding = kSum;
    return "-" + reading_.operand(arguments[0], kProduct);
  }
  if (kInfix.contains(op)) return infix(step, kInfix.at(op));
  return fmt::format("{}({})", op, operands(arguments, ", "));
}

std::string Describer::pieces(const rule::Pieces& line) const {
  return joined(line.pieces, "; ", [this](const rule::Piece& piece) {
    return fmt::format(
        "{}{}, {}{} {}", piece.lower_closed ? '[' : '(', piece.lower ? root(*piece.lower) : "-oo",
        piece.upper ? root(*piece.upper) : "oo", piece.upper_closed ? ']' : ')',
        piece.literal ? "violates " + reading_.literal(*piece.literal) : "is the cell");
  });
}

std::string Describer::assignment(const std::vector<rule::Assignment>& values) const {
  return joined(values, ", ", [this](const rule::Assignment& each) {
    if (each.is_boolean()) return fmt::format("{} = {}", quoted(each.term), each.is_true);
    return fmt::format("{} = {}", quoted(each.term), reading_.value(each.value));
  });
}

}  // namespace

void describe_steps(Reading& reading) {
  const ShownNames names = name_constants(reading);
  for (auto& [number, step] : reading.steps()) {
    Describer describer(reading, names, step);
    const auto text = [&](const auto& body) { return describer.text(body); };
    step.text = clipped(std::visit(text, step.body), kWhole);
  }
}

}  // namespace realcert::audit
