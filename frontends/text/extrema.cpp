#include "frontends/text/extrema.hpp"

#include "frontends/text/json_values.hpp"

namespace realcert {
namespace {

using Kind = optimise::Extremum::Kind;

/// On that side of the value, or equal to it.
std::string rounded_towards(const Real& value, int side, const Rational& precision,
                            Budget& budget) {
  if (compare(value, Rational(0), budget) == 0) return "0";
  const Rational size = Rational::from_decimal(
      to_decimal(value, 3, budget).substr(compare(value, Rational(0), budget) < 0 ? 1 : 0));
  const Rational least_digits = Rational(10).pow(11);
  std::size_t places = 0;
  Rational scale = 1;
  for (; size * scale < least_digits || (precision.sign() > 0 && precision * scale < 1000);
       ++places)
    scale = scale * 10;
  const auto [lower, upper] =
      enclose(value, static_cast<long>(scale.bits() + size.floor().bits()) + 8, budget);
  const Rational whole = side < 0 ? (lower * scale).floor() : -(-upper * scale).floor();
  std::string digits = whole.abs().to_string();
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  digits.insert(digits.size() - places, ".");
  digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.ends_with('.')) digits.pop_back();
  return whole.sign() < 0 ? "-" + digits : digits;
}

}  // namespace

std::string_view answer_of(const optimise::Extremum& extremum) {
  const bool is_known = extremum.kind != Kind::kFeasible && extremum.kind != Kind::kOpen;
  return is_known ? name_of(extremum.kind) : "unknown";
}

std::pair<std::string, std::string> enclosure_of(const optimise::Extremum& extremum,
                                                 const Rational& precision) {
  Budget budget;
  const auto end = [&](int side, const std::optional<Rational>& bound) -> std::string {
    if (extremum.kind == Kind::kUnbounded) return extremum.maximal ? "inf" : "-inf";
    if (extremum.exact)
      return rounded_towards(number_of(*extremum.exact, budget), side, precision, budget);
    if (bound) return rounded_towards(*bound, side, precision, budget);
    return side < 0 ? "-inf" : "inf";
  };
  return {end(-1, extremum.lower), end(1, extremum.upper)};
}

Json describe_extremum(const optimise::Extremum& extremum, const Rational& precision) {
  const auto [lower, upper] = enclosure_of(extremum, precision);
  Json json{{"answer", answer_of(extremum)}, {"lower", lower}, {"upper", upper}};
  if (extremum.exact) {
    Budget budget;
    json["optimum"] = describe_value(number_of(*extremum.exact, budget), budget);
    json["attained"] = extremum.attained;
  }
  if (!extremum.reason.empty()) json["reason"] = extremum.reason;
  return json;
}

}  // namespace realcert
