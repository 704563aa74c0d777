// Polynomials in FLINT's form, with an exponent for every variable. For kernel/algebra only.
#pragma once

#include <algorithm>
#include <initializer_list>
#include <map>

#include "kernel/algebra/numbers/flint.hpp"
#include "kernel/algebra/polynomials/polynomial.hpp"
#include "kernel/support/interruption.hpp"

namespace realcert {

class PackedContext {
 public:
  /// Over the variables of some polynomials, with a term order that agrees with ours.
  PackedContext(std::initializer_list<const Polynomial*> polynomials) {
    for (const Polynomial* p : polynomials) {
      for (const Power& power : p->degrees()) variables_.push_back(power.variable);
    }
    std::ranges::sort(variables_, std::greater{});
    variables_.erase(std::unique(variables_.begin(), variables_.end()), variables_.end());

    initialise(ORD_LEX);
  }
  /// The most significant variable comes first.
  PackedContext(std::vector<Variable> variables, ordering_t order)
      : variables_(std::move(variables)), native_(false) {
    initialise(order);
  }
  PackedContext(const PackedContext&) = delete;
  PackedContext& operator=(const PackedContext&) = delete;
  ~PackedContext() { fmpz_mpoly_ctx_clear(&context_); }

  const fmpz_mpoly_ctx_struct* raw() const { return &context_; }
  std::size_t size() const { return variables_.size(); }
  bool native() const { return native_; }
  slong position(Variable x) const { return positions_.at(x); }

  Polynomial read(const fmpz_mpoly_struct* p) const {
    PolynomialBuilder builder;
    std::vector<ulong> exponents(size());
    std::vector<Power> powers;
    for (slong term = 0; term < p->length; ++term) {
      if (term % 4096 == 4095) cancellation_point();
      fmpz_mpoly_get_term_exp_ui(exponents.data(), p, term, raw());
      powers.clear();
      for (std::size_t i = 0; i < size(); ++i) {
        const auto exponent = static_cast<std::uint32_t>(exponents[i]);
        if (exponent > 0) powers.push_back({variables_[i], exponent});
      }
      if (!native_) std::ranges::sort(powers, std::greater{}, &Power::variable);
      builder.add(Integer(p->coeffs + term), powers);
    }
    return std::move(builder).build();
  }

 private:
  void initialise(ordering_t order) {
    if (variables_.empty()) variables_.emplace_back();
    for (const Variable x : variables_)
      positions_.emplace(x, static_cast<slong>(positions_.size()));
    fmpz_mpoly_ctx_init(&context_, static_cast<slong>(variables_.size()), order);
  }

  std::vector<Variable> variables_;
  std::map<Variable, slong> positions_;
  bool native_ = true;
  fmpz_mpoly_ctx_struct context_{};
};

class Packed {
 public:
  explicit Packed(const PackedContext& context, const Polynomial& p = {}) : context_(context) {
    fmpz_mpoly_init(raw(), context.raw());
    std::vector<ulong> exponents(context.size());
    for (std::size_t term = 0; term < p.size(); ++term) {
      std::ranges::fill(exponents, 0);
      for (const Power& power : p.monomial(term)) {
        exponents[static_cast<std::size_t>(context.position(power.variable))] = power.exponent;
      }
      fmpz_mpoly_push_term_fmpz_ui(raw(), p.coefficient(term).raw(), exponents.data(),
                                   context.raw());
    }
    if (!context.native()) fmpz_mpoly_sort_terms(raw(), context.raw());
  }
  Packed(const Packed&) = delete;
  Packed& operator=(const Packed&) = delete;
  ~Packed() { fmpz_mpoly_clear(raw(), context_.raw()); }

  fmpz_mpoly_struct* raw() { return &value_; }
  Polynomial read() const { return context_.read(&value_); }

 private:
  const PackedContext& context_;
  fmpz_mpoly_struct value_{};
};

}  // namespace realcert
