#include "frontends/python/terms.hpp"

#include <algorithm>

#include "frontends/api/calls.hpp"
#include "frontends/api/nodes.hpp"
#include "frontends/driver/large_stack.hpp"
#include "frontends/infix/parser.hpp"
#include "frontends/infix/powers.hpp"
#include "frontends/smtlib/term_reader.hpp"

namespace realcert::python {
namespace {

using api::detail::lift, api::detail::lower, api::detail::prepare_thread;
using Terms = std::vector<api::Term>;

/// The coefficients are coprime integers, and the root exists.
api::Term root_object(const Terms& arguments) {
  prepare_thread();
  TermTable table;
  const TermId id = table.apply(Operator::kRootObject, lower(arguments, table));
  return lift(table, id);
}

}  // namespace

api::Term apply_named(const std::string& name, const Terms& arguments) {
  using Unary = api::Term (*)(const api::Term&);
  using Binary = api::Term (*)(const api::Term&, const api::Term&);
  static const std::map<std::string, Unary> kUnary = {
      {"not", api::operator!}, {"abs", api::abs}, {"to_int", api::to_int}, {"-", api::operator- } };
  static const std::map<std::string, Binary> kBinary = {
      {"+", api::operator+ },
       {"-", api::operator- },
        {"*", api::operator* },
         {"/0", api::operator/ }, {"min", api::min}, {"max", api::max},
          {"<", api::operator<},
           {"<=", api::operator<= },
            {">", api::operator> },
             {">=", api::operator>= },
              {"=", api::operator== },
               {"and", api::operator&& }, {"or", api::operator|| }, {"=>", api::implies}};
  if (name == "true" || name == "false") return api::truth(name == "true");
  if (name == "root-obj") return root_object(arguments);
  if (name == "ite") return api::ite(arguments.at(0), arguments.at(1), arguments.at(2));
  if (arguments.size() == 1 && kUnary.contains(name)) return kUnary.at(name)(arguments[0]);
  api::Term result = arguments.at(0);
  for (std::size_t i = 1; i < arguments.size(); ++i)
    result = kBinary.at(name)(result, arguments[i]);
  return result;
}

api::Term rational_power(const api::Term& base, const std::string& exponent) {
  api::detail::expect_sort(base, Sort::kReal, "a power");
  prepare_thread();
  const Rational value = smtlib::read_rational(exponent).value();
  if (Rational(value.denominator()) > infix::kMaxRootDegree)
    throw api::Error("the denominator of the exponent " + exponent + " is above 10000");
  TermTable table;
  const TermId id = infix::total_power(table, lower(base, table), value);
  return lift(table, id);
}

std::vector<Node> nodes_of(const api::Term& term) {
  prepare_thread();
  TermTable table;
  lower(term, table);
  std::vector<Node> nodes;
  for (std::size_t i = 0; i < table.size(); ++i) {
    const Term& own = table[TermId(i)];
    auto& [op, text, arguments] =
        nodes.emplace_back(name_of(own.op), own.name, std::vector<std::size_t>());
    if (own.op == Operator::kNumber) text = own.value.to_string();
    if (own.op == Operator::kConstant) op = own.is_integer ? "int" : "real";
    if (own.op == Operator::kConstant && own.sort == Sort::kBool) op = "bool";
    for (const TermId argument : own.arguments) arguments.push_back(argument.value);
  }
  return nodes;
}

std::tuple<bool, Terms, api::Term> leading_block_of(const api::Term& formula) {
  prepare_thread();
  TermTable table;
  const TermId id = lower(formula, table);
  const qe::LeadingBlock block = qe::leading_block(table, id);
  Terms variables;
  for (const TermId x : block.constants) variables.push_back(lift(table, x));
  return {block.universal, variables, lift(table, block.body)};
}

std::vector<std::pair<int, std::string>> doubts_about(const std::string& formula) {
  std::vector<std::pair<int, std::string>> found;
  on_large_stack([&] {
    prepare_thread();
    TermTable table;
    std::vector<infix::Doubt> doubts;
    infix::parse_formula(formula, table, &doubts);
    for (const infix::Doubt& doubt : doubts)
      found.emplace_back(static_cast<int>(doubt.spoils), doubt.refusal().show(formula));
  });
  return found;
}

}  // namespace realcert::python
