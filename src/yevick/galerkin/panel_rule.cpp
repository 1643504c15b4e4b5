#include "yevick/galerkin/panel_rule.hpp"

#include <cmath>
#include <valarray>

#include "yevick/numerics/dot.hpp"
#include "yevick/support/size.hpp"

namespace yevick::galerkin {
namespace {

constexpr int max_power = 7;
constexpr int max_order = 96;

constinit std::array<std::array<Lasting<PanelRule>, max_order + 1>, max_power + 1> panel_rules;

}  // namespace

const PanelRule& PanelRule::of(int power, int order) {
  return panel_rules.at(power).at(order).get([=] { return PanelRule(power, order); });
}

PanelRule::PanelRule(int power, int order)
    : power_(power),
      orthogonal_(power, order),
      quadrature_(orthogonal_.rule()),
      projections_(order) {
  Values nodes;
  for (const auto& [x, weight] : quadrature_) {
    nodes.push_back(x);
    const Values p = orthogonal_(x);
    for (int degree = 0; degree < order; ++degree) {
      projections_[degree].push_back(weight * p[degree] * p[0]);
    }
  }
  lagrange_ = numerics::Lagrange(std::move(nodes));
}

double PanelRule::coefficient(int degree, std::span<const double> values) const {
  return numerics::dot(projections_[degree], values);
}

// It is taken in the weight x^power, which counts the first panel by its share of the volume.
double PanelRule::truncation_error(std::span<const double> values) const {
  const int highest = size_of(projections_) - 1;
  return std::hypot(coefficient(highest, values), coefficient(highest - 1, values)) / (power_ + 1);
}

auto PanelRule::oversampled(int index) const -> const Oversampled& {
  return oversampled_.at(index).get([&] {
    Oversampled rule{numerics::Jacobi(power_, oversampling_sizes.at(index)).rule(), {}};
    for (const auto& node : rule.quadrature) rule.basis.push_back(lagrange_(node.x));
    return rule;
  });
}

// The recurrence of the orthogonal polynomials is run on their Taylor series.
const std::vector<Values>& PanelRule::taylor_coefficients(int end) const {
  return taylor_coefficients_.at(end).get([&] {
    using Taylor = std::valarray<double>;
    const int order = size_of(projections_);
    Taylor one(order);
    one[0] = 1;
    const std::vector<Taylor> p = orthogonal_.from(
        one, [end](const Taylor& f) -> Taylor { return f * (1.0 * end) + f.shift(-1); });
    std::vector coefficients(order, Values(order));
    for (int degree = 0; degree < order; ++degree) {
      for (int k = 0; k <= degree; ++k) {
        numerics::add_scaled(coefficients[k], p[degree][k] / p[0][0], projections_[degree]);
      }
    }
    return coefficients;
  });
}

}  // namespace yevick::galerkin
