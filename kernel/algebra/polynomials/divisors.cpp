#include "kernel/algebra/polynomials/divisors.hpp"

#include <cmath>
#include <deque>

#include "kernel/algebra/polynomials/packed.hpp"

namespace realcert {

struct Divisors::State {
  State(std::vector<Variable> variables, ordering_t order)
      : context(std::move(variables), order), lexicographic(order == ORD_LEX) {}

  PackedContext context;
  bool lexicographic;
  std::deque<Packed> divisors;
};

Divisors::Divisors(std::vector<Variable> variables, MonomialOrder order, Budget& budget)
    : state_(std::make_unique<State>(
          std::move(variables), order == MonomialOrder::kLexicographic ? ORD_LEX : ORD_DEGREVLEX)),
      budget_(budget) {
  budget.charge(50 + 4 * state_->context.size());
}

Divisors::~Divisors() = default;

Polynomial Divisors::add(const Polynomial& p) {
  const PackedContext& context = state_->context;
  budget_.charge(20 + p.size() * (4 + context.size() / 8));
  Packed lead(context);
  fmpz_mpoly_get_term(lead.raw(), state_->divisors.emplace_back(context, p).raw(), 0,
                      context.raw());
  return lead.read();
}

Division Divisors::divide(const Polynomial& dividend, const std::vector<std::size_t>& positions) {
  if (positions.empty()) return {1, {}, dividend};
  const PackedContext& context = state_->context;
  // Such a division can take a step for each term, and each lengthens all the coefficients.
  if (state_->lexicographic) {
    const std::size_t words = dividend.size() * (1 + dividend.bits() / 64);
    budget_.request(std::pow(static_cast<double>(words), 2));
  }
  std::deque<Packed> quotients;
  std::vector<fmpz_mpoly_struct*> raw_quotients;
  std::vector<fmpz_mpoly_struct*> raw_divisors;
  for (const std::size_t position : positions) {
    raw_quotients.push_back(quotients.emplace_back(context).raw());
    raw_divisors.push_back(state_->divisors[position].raw());
  }
  Division result;
  Packed remainder(context);
  fmpz_mpoly_quasidivrem_ideal(result.scale.raw(), raw_quotients.data(), remainder.raw(),
                               Packed(context, dividend).raw(), raw_divisors.data(),
                               static_cast<slong>(positions.size()), context.raw());
  const Integer sign = result.scale.sign();
  result.scale *= sign;
  result.remainder = remainder.read() * sign;
  Ticks products = 0;
  Ticks terms = dividend.size() + result.remainder.size();
  for (std::size_t i = 0; i < positions.size(); ++i) {
    if (raw_quotients[i]->length == 0) continue;
    result.quotients.emplace_back(positions[i], quotients[i].read() * sign);
    products += static_cast<Ticks>(raw_quotients[i]->length * raw_divisors[i]->length);
    terms += static_cast<Ticks>(raw_quotients[i]->length);
  }
  const Ticks limbs = 1 + std::max(result.scale.bits(), result.remainder.bits()) / 64;
  budget_.charge(30 + 3 * positions.size() + terms * (4 + (context.size() + positions.size()) / 8) +
                 products * limbs * (1 + limbs / 512));
  return result;
}

}  // namespace realcert
