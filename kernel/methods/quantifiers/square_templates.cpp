#include "kernel/methods/quantifiers/square_templates.hpp"

#include <algorithm>

#include "kernel/methods/psatz/interior.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert::quantifiers {
namespace {

/// The span of some polynomials, in reduced echelon form. Each may have a label, which is a
/// parameter that is carried along and is never a pivot.
class Span {
 public:
  using Generator = std::pair<Polynomial, std::optional<Variable>>;

  Span(const std::vector<Generator>& generators, Budget& budget) {
    for (const auto& [p, label] : generators) {
      for (std::size_t i = 0; i < p.size(); ++i) columns_(p.monomial(i));
    }
    unlabelled_ = columns_.size();
    for (const auto& [p, label] : generators) {
      if (label) columns_(Polynomial(*label).monomial(0));
    }
    const std::size_t work = generators.size() * columns_.size() * (4 + generators.size() / 8);
    budget.charge(work);
    IntegerMatrix matrix;
    for (const auto& [p, label] : generators) {
      std::vector<Integer>& row = matrix.emplace_back(columns_.size());
      for (std::size_t i = 0; i < p.size(); ++i) row[columns_(p.monomial(i))] = p.coefficient(i);
      if (label) row[columns_(Polynomial(*label).monomial(0))] = 1;
    }
    for (std::vector<Integer>& row : echelon_form(matrix)) {
      const std::size_t pivot = std::ranges::find_if_not(row, &Integer::is_zero) - row.begin();
      if (pivot < unlabelled_) rows_[pivot] = std::move(row);
    }
  }

  Division reduce(Monomial monomial) const {
    const std::vector<Integer>* row = row_of(monomial);
    if (row == nullptr) return {1, {}, Polynomial(1, monomial)};
    const std::size_t pivot = columns_.find(monomial).value();
    PolynomialBuilder rest;
    for (std::size_t k = pivot + 1; k < unlabelled_; ++k) {
      if (!(*row)[k].is_zero()) rest.add(-(*row)[k], columns_.monomial(k));
    }
    return {(*row)[pivot], {}, std::move(rest).build()};
  }

  /// Over the parts of a member of the span, this adds up the coefficient of each label in it.
  void add_coordinates(const Polynomial& p, const Rational& factor,
                       std::map<Variable, Rational>& sums) const {
    for (std::size_t i = 0; i < p.size(); ++i) {
      const std::vector<Integer>* row = row_of(p.monomial(i));
      if (row == nullptr) continue;
      const Rational share =
          factor * Rational(p.coefficient(i), (*row)[columns_.find(p.monomial(i)).value()]);
      for (std::size_t k = unlabelled_; k < row->size(); ++k) {
        Rational& sum = sums[columns_.monomial(k)[0].variable];
        sum = sum + share * Rational((*row)[k]);
      }
    }
  }

 private:
  const std::vector<Integer>* row_of(Monomial monomial) const {
    const auto it = rows_.find(columns_.find(monomial).value_or(unlabelled_));
    return it == rows_.end() ? nullptr : &it->second;
  }

  MonomialIndex columns_;
  std::size_t unlabelled_ = 0;
  /// By pivot.
  std::map<std::size_t, std::vector<Integer>> rows_;
};

class SquareTemplate {
 public:
  SquareTemplate(const Unknowns& parameters, Budget& budget)
      : parameters_(parameters), budget_(budget) {}

  /// Returns false if its identity would be too large.
  bool add(const Requirement& requirement, std::uint32_t extra) {
    const Polynomial tag{Variable(kFirstTag + tags_++)};
    Polynomial constant = requirement.claim;
    for (const auto& [x, degree] : requirement.claim.degrees()) {
      if (!contains(parameters_, Unknown(x))) continue;
      const Polynomial coefficient = requirement.claim.derivative(x);
      by_parameter_[x] = by_parameter_[x] + coefficient * tag;
      constant = constant - coefficient * Polynomial(x);
    }
    scale_.expanded = scale_.expanded - constant * tag;

    std::uint32_t degree = split_degree(requirement.claim, parameters_).first;
    for (const Polynomial& p : requirement.inequalities)
      degree = std::max(degree, p.total_degree());
    degree += degree % 2 + (degree > 0 ? extra : 0);
    const std::vector<Polynomial> monomials =
        monomials_up_to(states_of(requirement), requirement.equations.empty() ? degree / 2 : degree,
                        tuning::squares::kMaxMonomials, [](Monomial) { return true; });
    if (monomials.size() == tuning::squares::kMaxMonomials) return false;
    for (const Polynomial& weight : weights_of(requirement)) {
      Block block{&weights_.emplace_back(Weight{{}, weight * tag, true, {}}), {}};
      std::ranges::copy_if(monomials.rbegin(), monomials.rend(), std::back_inserter(block.basis),
                           [&](const Polynomial& m) {
                             return 2 * m.total_degree() + weight.total_degree() <= degree;
                           });
      entries_ += block.basis.size() * block.basis.size() / 2;
      blocks_.push_back(std::move(block));
    }
    for (const Polynomial& equation : requirement.equations) {
      for (const Polynomial& m : monomials) {
        if (m.total_degree() + equation.total_degree() <= degree)
          generators_.emplace_back(m * equation * tag, std::nullopt);
      }
    }
    return static_cast<double>(entries_) <= tuning::squares::kMaxEntries &&
           generators_.size() <= tuning::squares::kMaxConstraints;
  }

  std::optional<std::map<Variable, Rational>> solve() && {
    for (const auto& [x, p] : by_parameter_) generators_.emplace_back(p, x);
    const Span span(generators_, budget_);
    const bool is_homogeneous = scale_.expanded.is_zero();
    if (!is_homogeneous) {
      for (Weight& weight : weights_) weight.strict = false;
      blocks_.push_back({&scale_, {Polynomial(Integer(1))}});
    }
    GramSystem system(
        std::move(blocks_), [&](Monomial m) { return span.reduce(m); }, budget_);
    const std::optional<std::vector<Square>> squares = find_squares(system, budget_);
    if (!squares) return std::nullopt;
    std::map<Variable, Rational> values;
    Rational scale;
    for (const auto& [weight, coefficient, root] : *squares) {
      budget_.charge(root.size() * root.size() * (4 + by_parameter_.size()));
      span.add_coordinates(root * root * weight->expanded, coefficient, values);
      if (weight == &scale_) scale = scale + coefficient * Rational((root * root).constant());
    }
    if (is_homogeneous) scale = content_of(values);
    if (scale.sign() == 0) return std::nullopt;
    for (auto& [x, value] : values) value = value / scale;
    return values;
  }

 private:
  /// Above the variables of any problem.
  static constexpr std::size_t kFirstTag = std::size_t{1} << 30U;

  static Rational content_of(const std::map<Variable, Rational>& values) {
    Integer numerator;
    Integer denominator = 1;
    for (const auto& [x, value] : values) {
      numerator = gcd(numerator, value.numerator());
      denominator = lcm(denominator, value.denominator());
    }
    return Rational(numerator, denominator);
  }

  std::vector<Variable> states_of(const Requirement& requirement) const {
    std::set<Variable> states;
    const auto add_states = [&](const Polynomial& p) {
      for (const auto& [x, degree] : p.degrees()) {
        if (!contains(parameters_, Unknown(x))) states.insert(x);
      }
    };
    add_states(requirement.claim);
    std::ranges::for_each(requirement.inequalities, add_states);
    std::ranges::for_each(requirement.equations, add_states);
    return {states.begin(), states.end()};
  }

  /// 1, the hypotheses, and products of two linear ones, without which a box bounds no even power.
  static std::vector<Polynomial> weights_of(const Requirement& requirement) {
    std::vector<Polynomial> all = requirement.inequalities;
    std::vector<Polynomial> linear = all;
    std::erase_if(linear, [](const Polynomial& p) { return p.total_degree() > 1; });
    for (std::size_t i = 0; i < linear.size() && linear.size() <= tuning::synthesis::kMostPaired;
         ++i) {
      for (std::size_t j = 0; j < i; ++j) all.push_back(linear[i] * linear[j]);
    }
    all.emplace_back(Integer(1));
    return all;
  }

  const Unknowns& parameters_;
  Budget& budget_;
  std::size_t tags_ = 0;
  std::size_t entries_ = 0;
  std::deque<Weight> weights_;
  /// Minus the parts of the claims that have no parameter. Its multiple is the scale of a solution.
  Weight scale_{{}, {}, true, {}};
  std::vector<Block> blocks_;
  std::map<Variable, Polynomial> by_parameter_;
  std::vector<Span::Generator> generators_;
};

}  // namespace

std::optional<std::map<Variable, Rational>> fit_squares(
    const std::vector<Requirement>& requirements, const Unknowns& parameters, std::uint32_t extra,
    Budget& budget) {
  SquareTemplate all(parameters, budget);
  for (const Requirement& requirement : requirements) {
    if (!all.add(requirement, extra)) return std::nullopt;
  }
  return requirements.empty() ? std::nullopt : std::move(all).solve();
}

}  // namespace realcert::quantifiers
