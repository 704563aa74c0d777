#include "certs/checker/meaning.hpp"

namespace realcert::checker {
namespace {

mpq_class exponent_of(const Terms& terms, TermId power) {
  return mpq_class(terms[terms[power].arguments[1]].text);
}

/// [power] t = a^(p/q) has t^q = a^p, which has one solution if q is odd, and else one that is not
/// negative.
TermId power_equation(Terms& terms, TermId t) {
  const mpq_class exponent = exponent_of(terms, t);
  const TermId left = terms.apply("^", {t, terms.number(exponent.get_den())});
  const TermId size = terms.number(abs(exponent.get_num()));
  const TermId right = terms.apply("^", {terms[t].arguments[0], size});
  const TermId equation =
      exponent > 0 ? terms.apply("=", {left, right})
                   : terms.apply("=", {terms.apply("*", {left, right}), terms.number(1)});
  if (exponent.get_den() % 2 != 0) return equation;
  return terms.apply("and", {terms.apply(">=", {t, terms.number(0)}), equation});
}

/// [root-obj] t is a root of the polynomial, in an interval that has just one.
TermId isolated_root(Terms& terms, TermId t) {
  const std::vector<TermId>& arguments = terms[t].arguments;
  std::vector<Polynomial> coefficients;
  std::vector<TermId> summands;
  for (std::size_t i = 1; i < arguments.size(); ++i) {
    coefficients.emplace_back(mpz_class(terms[arguments[i]].text));
    const TermId monomial = terms.apply("^", {t, terms.number(i - 1)});
    summands.push_back(terms.apply("*", {arguments[i], monomial}));
  }
  const auto [lower, upper] = dyadic_interval(Polynomial(kUnknown, std::move(coefficients)),
                                              mpz_class(terms[arguments[0]].text));
  return terms.apply("and", {terms.apply("=", {terms.apply("+", summands), terms.number(0)}),
                             terms.apply("<", {terms.number(lower), t}),
                             terms.apply("<=", {t, terms.number(upper)})});
}

/// [floor] The remainder a - b·t lies from 0 to below |b|, which one integer t achieves.
TermId quotient_bounds(Terms& terms, TermId t, TermId a, TermId b) {
  const auto make = [&](const char* op, auto... parts) { return terms.apply(op, {parts...}); };
  const TermId product = make("*", b, t);
  const TermId below =
      make("ite", make("<", b, terms.number(0)), make("<", a, make("-", product, b)),
           make("<", a, make("+", product, b)));
  return make("and", make("<=", product, a), below);
}

}  // namespace

TermId definition_of(Terms& terms, TermId id) {
  const Term& term = terms[id];
  const TermId zero = terms.number(0);
  const TermId a = term.arguments.front();
  const TermId b = term.arguments.back();
  const auto make = [&](const char* op, auto... parts) { return terms.apply(op, {parts...}); };
  const auto is = [&](TermId value) { return make("=", id, value); };
  if (term.op == "ite") return make("ite", a, is(term.arguments[1]), is(b));
  if (term.op == "abs") return make("ite", make("<", a, zero), is(make("-", a)), is(a));
  if (term.op == "min") return make("ite", make("<", a, b), is(a), is(b));
  if (term.op == "max") return make("ite", make("<", a, b), is(b), is(a));
  if (term.op == "sqrt") {
    const TermId root = make("and", make(">=", id, zero), make("=", make("*", id, id), a));
    return make("ite", make("<", a, zero), is(zero), root);
  }
  if (term.op == "apply") return make("true");
  if (term.op == "to_int")
    return make("and", make("<=", id, a), make("<", a, make("+", id, terms.number(1))));
  if (term.op == "div0")
    return make("ite", make("=", b, zero), is(zero), quotient_bounds(terms, id, a, b));
  if (term.op == "root-obj") return isolated_root(terms, id);
  const TermId equation =
      term.op == "^" ? power_equation(terms, id) : make("=", make("*", id, b), a);
  if (term.op == "/0") return make("ite", make("=", b, zero), is(zero), equation);
  const std::optional<TermId> unspecified = unspecified_where(terms, id);
  return unspecified ? make("ite", *unspecified, make("true"), equation) : equation;
}

std::optional<TermId> unspecified_where(Terms& terms, TermId id) {
  const Term& term = terms[id];
  if (term.op == "/") return terms.apply("=", {term.arguments[1], terms.number(0)});
  if (term.op == "apply") return terms.apply("true", {});
  if (term.op != "^") return std::nullopt;
  const mpq_class exponent = exponent_of(terms, id);
  std::string relation = exponent.get_den() % 2 == 0 ? "<" : "";
  if (exponent < 0) relation += "=";
  if (relation.empty()) return std::nullopt;
  return terms.apply(relation, {term.arguments[0], terms.number(0)});
}

std::string unknown_function(const Terms& terms, TermId id) {
  const Term& term = terms[id];
  if (term.op == "apply")
    return (term.is_integer ? "int " : "real ") + std::to_string(term.arguments.size()) + " " +
           term.text;
  return term.op == "^" ? exponent_of(terms, id).get_str() : term.op;
}

std::vector<TermId> arguments_of_function(const Terms& terms, TermId id) {
  return terms[id].op == "apply" ? terms[id].arguments : std::vector{terms[id].arguments[0]};
}

TermId congruence(Terms& terms, TermId first, TermId second) {
  const std::optional<TermId> a = unspecified_where(terms, first);
  const std::optional<TermId> b = unspecified_where(terms, second);
  require(a && b && unknown_function(terms, first) == unknown_function(terms, second),
          "congruence is for two values of one function");
  std::vector<TermId> alike{a.value(), b.value()};
  for (std::size_t i = 0; i < arguments_of_function(terms, first).size(); ++i)
    alike.push_back(terms.apply("=", {terms[first].arguments[i], terms[second].arguments[i]}));
  return terms.apply("=>", {terms.apply("and", alike), terms.apply("=", {first, second})});
}

}  // namespace realcert::checker
