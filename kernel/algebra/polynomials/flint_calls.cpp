#include "kernel/algebra/polynomials/flint_calls.hpp"

#include "kernel/algebra/polynomials/packed.hpp"
#include "kernel/support/interruption.hpp"

namespace realcert {
namespace {

std::vector<Polynomial> factors_here(const PackedContext& context, Packed& p) {
  fmpz_mpoly_factor_struct factors;
  fmpz_mpoly_factor_init(&factors, context.raw());
  const auto clear = [&](auto* found) { fmpz_mpoly_factor_clear(found, context.raw()); };
  const std::unique_ptr<fmpz_mpoly_factor_struct, decltype(clear)> owner(&factors, clear);
  if (fmpz_mpoly_factor(&factors, p.raw(), context.raw()) == 0) return {};
  std::vector<Polynomial> result;
  for (slong i = 0; i < factors.num; ++i) {
    result.push_back(context.read(factors.poly + i));
    result.emplace_back(Integer(factors.exp + i));
  }
  return result;
}

std::vector<Polynomial> call_here(FlintCall call, const Polynomial& a, const Polynomial& b,
                                  Variable x) {
  const bool eliminates = call == FlintCall::kResultant || call == FlintCall::kDiscriminant;
  const Polynomial main(x, eliminates ? 1 : 0);
  const PackedContext context{&a, &b, &main};
  const fmpz_mpoly_ctx_struct* ring = context.raw();
  Packed p(context, a);
  Packed q(context, b);
  Packed r(context);
  int done = 1;
  switch (call) {
    case FlintCall::kProduct: fmpz_mpoly_mul(r.raw(), p.raw(), q.raw(), ring); break;
    case FlintCall::kQuotient: done = fmpz_mpoly_divides(r.raw(), p.raw(), q.raw(), ring); break;
    case FlintCall::kDivisor: done = fmpz_mpoly_gcd(r.raw(), p.raw(), q.raw(), ring); break;
    case FlintCall::kFactors: return factors_here(context, p);
    case FlintCall::kResultant:
      done = fmpz_mpoly_resultant(r.raw(), p.raw(), q.raw(), context.position(x), ring);
      break;
    case FlintCall::kDiscriminant:
      done = fmpz_mpoly_discriminant(r.raw(), p.raw(), context.position(x), ring);
  }
  std::vector<Polynomial> result;
  if (done != 0) result.push_back(r.read());
  return result;
}

// A coefficient goes as its number of words and those words, in two's complement.
void put(Channel& channel, const Polynomial& p) {
  channel.put(p.size());
  std::vector<ulong> words;
  for (std::size_t i = 0; i < p.size(); ++i) {
    words.resize(p.coefficient(i).bits() / FLINT_BITS + 1);
    fmpz_get_signed_ui_array(words.data(), std::ssize(words), p.coefficient(i).raw());
    channel.put(words.size() << 32U | p.monomial(i).size());
    for (const ulong word : words) channel.put(word);
    for (const auto& [x, exponent] : p.monomial(i))
      channel.put(std::uint64_t{x.value} << 32U | exponent);
  }
}

Polynomial get(Channel& channel) {
  PolynomialBuilder builder;
  std::vector<ulong> words;
  std::vector<Power> powers;
  for (std::size_t terms = channel.get(); terms > 0; --terms) {
    const std::uint64_t sizes = channel.get();
    words.resize(sizes >> 32U);
    powers.resize(static_cast<std::uint32_t>(sizes));
    for (ulong& word : words) word = channel.get();
    for (Power& power : powers) {
      const std::uint64_t word = channel.get();
      power = {Variable(word >> 32U), static_cast<std::uint32_t>(word)};
    }
    Integer coefficient;
    fmpz_set_signed_ui_array(coefficient.raw(), words.data(), std::ssize(words));
    builder.add(std::move(coefficient), powers);
  }
  return std::move(builder).build();
}

}  // namespace

std::vector<Polynomial> call_flint(FlintCall call, bool may_be_long, const Polynomial& a,
                                   const Polynomial& b, Variable x) {
  std::vector<Polynomial> result;
  const auto exchange = [&](Channel& channel) {
    channel.put(static_cast<std::uint64_t>(call));
    channel.put(x.value);
    put(channel, a);
    put(channel, b);
    channel.flush();
    result.resize(channel.get());
    for (Polynomial& p : result) p = get(channel);
  };
  if (may_be_long && ask_helper(exchange)) return result;
  cancellation_point();
  return call_here(call, a, b, x);
}

void serve_flint_calls() {
  Helper::serve([](Channel& channel) {
    const auto call = static_cast<FlintCall>(channel.get());
    const Variable x(channel.get());
    const Polynomial a = get(channel);
    const Polynomial b = get(channel);
    const std::vector<Polynomial> result = call_here(call, a, b, x);
    channel.put(result.size());
    for (const Polynomial& p : result) put(channel, p);
  });
}

}  // namespace realcert
