#include "frontends/text/interval_text.hpp"

#include <fmt/core.h>

#include "frontends/text/infix_algebra.hpp"
#include "frontends/text/json_values.hpp"

namespace realcert {
namespace {

std::string print_end(const qe::IntervalEnd& end, const std::string& name, Budget& budget) {
  const ClosedForm& form = end.value.value();
  if (form.is_rational() && form.rational().is_integer()) return form.rational().to_string();
  const std::string exact =
      form.is_rational()
          ? form.rational().to_string()
          : fmt::format("root({}, {})", infix::print_minimal(form, name), form.index);
  return fmt::format("{} (~ {})", exact, infix::print_decimal(number_of(form, budget), budget));
}

std::string print_interval(const qe::IntervalEnd& lower, const qe::IntervalEnd& upper,
                           const std::string& name, Budget& budget) {
  const auto end = [&](const qe::IntervalEnd& own) { return print_end(own, name, budget); };
  if (!lower.value && !upper.value) return "true";
  if (lower.value == upper.value) return name + " = " + end(lower);
  if (!upper.value) return name + (lower.closed ? " >= " : " > ") + end(lower);
  const std::string below = name + (upper.closed ? " <= " : " < ") + end(upper);
  return lower.value ? end(lower) + (lower.closed ? " <= " : " < ") + below : below;
}

}  // namespace

std::string print_intervals(const qe::Intervals& intervals, const std::string& name,
                            Budget& budget) {
  std::string text;
  for (const auto& [lower, upper] : intervals.parts)
    text.append(text.empty() ? "" : " or ").append(print_interval(lower, upper, name, budget));
  return text.empty() ? "false" : text;
}

Json describe_intervals(const qe::Intervals& intervals, Budget& budget) {
  const auto value = [&](const qe::IntervalEnd& end) {
    return end.value ? describe_value(number_of(*end.value, budget), budget) : Json();
  };
  Json all = Json::array();
  for (const auto& [lower, upper] : intervals.parts) {
    all.push_back({{"lower", value(lower)},
                   {"lower_closed", lower.closed},
                   {"upper", value(upper)},
                   {"upper_closed", upper.closed}});
  }
  return all;
}

}  // namespace realcert
