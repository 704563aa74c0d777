#include "kernel/methods/cones/form.hpp"

#include <algorithm>
#include <cmath>

namespace realcert::cones {

Shape::Shape(std::size_t corners, std::uint32_t degree) : monomials_(1, Exponents(corners)) {
  monomials_[0][0] = degree;
  for (std::size_t corner = 1; corner < corners; ++corner) {
    for (std::size_t i = monomials_.size(); i-- > 0;) {
      for (Exponents next = monomials_[i]; next[0] > 0;) {
        --next[0];
        ++next[corner];
        monomials_.push_back(next);
      }
    }
  }
  std::ranges::sort(monomials_);
  for (const Exponents& monomial : monomials_) positions_.emplace(monomial, positions_.size());
  for (std::size_t corner = 0; corner < corners; ++corner) {
    Exponents pure(corners);
    pure[corner] = degree;
    corners_.push_back(position(pure));
  }
}

const std::vector<Shape::Line>& Shape::lines(Edge edge) {
  std::vector<Line>& all = lines_[edge];
  if (!all.empty()) return all;
  for (Exponents monomial : monomials_) {
    if (monomial[edge.first] > 0) continue;
    Line& line = all.emplace_back(1, position(monomial));
    while (monomial[edge.second] > 0) {
      --monomial[edge.second];
      ++monomial[edge.first];
      line.push_back(position(monomial));
    }
  }
  return all;
}

int Form::sign_at_centre() const {
  Integer sum;
  for (const Integer& coefficient : coefficients) sum += coefficient;
  return sum.sign();
}

// Along each line, this is a Taylor shift.
Form Form::after(const Cut& cut, Budget& budget) const {
  Form result = *this;
  std::vector<Integer>& c = result.coefficients;
  for (const Shape::Line& line : shape->lines({cut.moved, cut.kept})) {
    budget.charge(2 + line.size() * (6 + line.size()) / 4);
    for (std::size_t e = 1; e < line.size() && !cut.own.is_one(); ++e) c[line[e]] *= cut.own.pow(e);
    for (std::size_t end = line.size(); end > 1; --end) {
      for (std::size_t e = 1; e < end; ++e) c[line[e]].add_product(c[line[e - 1]], cut.other);
    }
  }
  return result;
}

std::map<Edge, double> Form::dents(int sign, const std::vector<double>& lengths) const {
  // The logarithms of the Bernstein coefficients, for corners of length 1.
  std::vector<double> sizes(coefficients.size());
  double largest = -HUGE_VAL;
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    if (coefficients[i].sign() != -sign) continue;
    const auto bits = static_cast<double>(coefficients[i].bits());
    sizes[i] = bits < 1000 ? std::log(std::abs(coefficients[i].to_double())) : bits * std::log(2);
    for (std::size_t k = 0; k < lengths.size(); ++k) {
      const std::uint32_t exponent = shape->monomials()[i][k];
      sizes[i] -= exponent * std::log(lengths[k]);
      for (std::uint32_t factor = 2; factor <= exponent; ++factor) sizes[i] += std::log(factor);
    }
    largest = std::max(largest, sizes[i]);
  }
  std::map<Edge, double> result;
  const auto agrees = [&](std::size_t i) { return coefficients[i].sign() == sign; };
  for (Edge edge; edge.first < lengths.size(); ++edge.first) {
    for (edge.second = edge.first + 1; edge.second < lengths.size(); ++edge.second) {
      for (const Shape::Line& line : shape->lines(edge)) {
        const auto end = std::find_if(line.rbegin(), line.rend(), agrees).base();
        for (auto it = std::find_if(line.begin(), end, agrees); it != end; ++it) {
          if (coefficients[*it].sign() == -sign) result[edge] += std::exp(sizes[*it] - largest);
        }
      }
    }
  }
  return result;
}

}  // namespace realcert::cones
