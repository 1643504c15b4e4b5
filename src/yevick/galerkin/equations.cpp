#include "yevick/galerkin/equations.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "yevick/galerkin/tail.hpp"
#include "yevick/numerics/ball.hpp"
#include "yevick/numerics/dot.hpp"
#include "yevick/support/interruption.hpp"
#include "yevick/support/size.hpp"

namespace yevick::galerkin {

Equations::Equations(const Problem& problem, const Grid& grid) : problem_(problem), grid_(grid) {
  constexpr double weight_per_root_volume = 10;  // empirical
  for (const Pair& pair : problem.pairs) {
    const models::PairPotential& u = pair.potential;
    for (int n = 0; n < grid.size(); ++n) {
      const double r = grid.r()[n];
      const bool is_jump = n < grid.first_node();
      u_.push_back(u(is_jump ? models::just_above(r) : r));
      u_inside_.push_back(is_jump ? u(models::just_below(r)) : 0);
      const double weight = weight_per_root_volume * std::sqrt(grid.volume()[n]);
      error_weights_.push_back(is_jump ? 1 : std::min(1.0, weight));
    }
  }
}

Values Equations::sample(const closures::RadialFunction& f) const {
  Values values = grid_.mesh().project(f.at, f.kinks);
  values.insert(values.begin(), grid_.jump_count(), 0);
  for (int a = 0; a < grid_.jump_count(); ++a) values[a] = f.at(grid_.r()[a]);
  return values;
}

PathPoint Equations::path_point(double density, double parameter) const {
  PathPoint point{density, {}};
  for (const closures::RadialFunction& input : problem_.closure_inputs(parameter, density)) {
    const Values values = sample(input);
    point.closure_input.insert(point.closure_input.end(), values.begin(), values.end());
  }
  return point;
}

double Equations::g(const PathPoint& point, int n, double gamma, double u) const {
  const double factor = u < 0 ? point.strength * point.attraction : point.strength;
  const double own = problem_.g(n / grid_.size(), gamma, factor * u, point.closure_input[n]);
  if (point.own_closure == 1) return own;
  return std::lerp((1 + gamma) * std::exp(-factor * u), own, point.own_closure);
}

Values Equations::pair_correlation(const PathPoint& point, const Values& gamma) const {
  Values values(gamma.size());
  for (int n = 0; n < size(); ++n) values[n] = g(point, n, gamma[n], u_[n]);
  return values;
}

// c = g - 1 - gamma. It jumps as g does, because gamma is continuous.
SplitByPair Equations::direct_correlation(const PathPoint& point, const Values& gamma) const {
  SplitByPair all;
  for (const Pair& pair : problem_.pairs) {
    const int first = size_of(all) * grid_.size();
    const double amplitude = grid_.spec().tail_power == pair.tail.power ? pair.tail.amplitude : 0;
    SplitDirectCorrelation c{Values(grid_.size()),
                             {},
                             amplitude * point.strength * (amplitude < 0 ? point.attraction : 1)};
    for (int k = first; k < first + grid_.jump_count(); ++k) {
      c.jump_heights.push_back(g(point, k, gamma[k], u_[k]) - g(point, k, gamma[k], u_inside_[k]));
    }
    const double tail_in_gamma = problem_.is_charged ? 0 : c.tail_amplitude;
    for (int n = grid_.first_node(), k = first + n; n < grid_.size(); ++n, ++k) {
      c.short_range[n] =
          (g(point, k, gamma[k], u_[k]) - 1) - gamma[k] + tail_in_gamma * grid_.smooth_tail()[n];
    }
    all.push_back(std::move(c));
  }
  return all;
}

ByPair Equations::transform(const SplitByPair& c) const {
  ByPair transforms;
  for (const SplitDirectCorrelation& of_pair : c) transforms.push_back(grid_.transform(of_pair));
  return transforms;
}

ByPair Equations::transform_at_zero(const SplitByPair& c) const {
  ByPair values;
  for (const SplitDirectCorrelation& of_pair : c)
    values.push_back({grid_.transform_at_zero(of_pair)});
  return values;
}

// [eq:galerkin] The jumps make the transform of gamma decay slowly. Their part is subtracted before
// the inverse transform, and added back exactly, as overlaps of balls.
Values Equations::indirect_correlation(double density, const SplitByPair& c,
                                       const MatrixEquation& equation) const {
  const std::vector<int>& strong = grid_.spec().strong_jumps;
  ByPair steps(c.size(), Values(grid_.q().size()));
  for (int p = 0; p < size_of(c); ++p) {
    for (int a = 0; a < size_of(strong); ++a) {
      numerics::add_scaled(steps[p], c[p].jump_heights[strong[a]], grid_.ball_transform(a));
    }
  }
  ByPair remainders = equation.indirect();
  Values all;
  for (const Pair& pair : problem_.pairs) {
    Values& remainder = remainders[problem_.pair(pair.i, pair.j)];
    Values overlaps(grid_.size());
    for (int m = 0; m < problem_.species() && !strong.empty(); ++m) {
      const double of_third = density * problem_.fraction[m];
      const auto [left, right] = std::pair(problem_.pair(pair.i, m), problem_.pair(m, pair.j));
      numerics::add_product(remainder, -of_third, steps[left], steps[right]);
      for (int a = 0; a < size_of(strong); ++a) {
        for (int b = 0; b < size_of(strong); ++b) {
          const double heights = c[left].jump_heights[strong[a]] * c[right].jump_heights[strong[b]];
          if (heights != 0) numerics::add_scaled(overlaps, of_third * heights, grid_.overlap(a, b));
        }
      }
    }
    if (problem_.is_charged) {
      numerics::add_scaled(remainder, -c[0].tail_amplitude, grid_.smooth_tail_transform());
    }
    numerics::add_scaled(overlaps, 1, grid_.inverse_transform(std::move(remainder)));
    all.insert(all.end(), overlaps.begin(), overlaps.end());
  }
  return all;
}

std::optional<Evaluation> Equations::evaluate(const PathPoint& point, Values gamma) const {
  interruption_point();
  const SplitByPair c = direct_correlation(point, gamma);
  ByPair c_transform = transform(c);
  const MatrixEquation equation(problem_, point.density, c_transform);
  if (!equation.is_stable()) return std::nullopt;
  Values residual = indirect_correlation(point.density, c, equation);
  numerics::add_scaled(residual, -1, gamma);
  return Evaluation{std::move(gamma), std::move(c_transform), std::move(residual)};
}

// By central differences, which are more accurate than the iterations need.
Values Equations::closure_slope(const PathPoint& point, const Values& gamma, double d_gamma,
                                double d_u) const {
  constexpr double step = 1e-4;
  Values slopes(gamma.size());
  for (int n = 0; n < size(); ++n) {
    if (n % grid_.size() < grid_.first_node()) continue;
    const auto at = [&](double h) { return g(point, n, gamma[n] + h * d_gamma, u_[n] + h * d_u); };
    slopes[n] = (at(step) - at(-step)) / (2 * step) - d_gamma;
  }
  return slopes;
}

Values Equations::dc_dgamma(const PathPoint& point, const Values& gamma) const {
  return closure_slope(point, gamma, 1, 0);
}

Values Equations::dc_du(const PathPoint& point, const Values& gamma) const {
  return closure_slope(point, gamma, 0, 1);
}

// [eq:jacobian] It leaves out the jumps' own part, which is subtracted and added back, and so
// cancels but for the error of the cut-off.
Values Equations::jacobian(const PathPoint& point, const Evaluation& at) const {
  const MatrixEquation equation(problem_, point.density, at.c_transform);
  Values factors = dc_dgamma(point, at.gamma);
  for (double& factor : factors) factor = -factor;
  const std::size_t points = grid_.size();
  const std::size_t unknowns = size();
  Values matrix(unknowns * unknowns);
  for (std::size_t p = 0; p < problem_.pairs.size(); ++p) {
    for (std::size_t other = 0; other < problem_.pairs.size(); ++other) {
      const Values block =
          grid_.convolution_matrix(equation.derivative(problem_.pairs[p], problem_.pairs[other]));
      for (std::size_t n = 0; n < points; ++n) {
        const std::span row(&matrix[(p * points + n) * unknowns + other * points], points);
        numerics::add_product(row, 1, {&block[n * points], points},
                              {&factors[other * points], points});
      }
    }
  }
  for (std::size_t n = 0; n < unknowns; ++n) matrix[n * unknowns + n] += 1;
  return matrix;
}

double Equations::c_at_zero(const PathPoint& point, const Values& gamma) const {
  const ByPair c = transform_at_zero(direct_correlation(point, gamma));
  double mean = 0;
  for (int p = 0; p < size_of(c); ++p) mean += problem_.pairs[p].weight * c[p][0];
  return mean;
}

double Equations::s0(const PathPoint& point, const Values& gamma) const {
  return 1 / (1 - point.density * c_at_zero(point, gamma));
}

double Equations::highest_s(const PathPoint& point, const Values& gamma) const {
  const Values c = effective_c(problem_, transform(direct_correlation(point, gamma)));
  return 1 / (1 - point.density * *std::max_element(c.begin(), c.end()));
}

double Equations::demixing(const PathPoint& point, const Values& gamma) const {
  if (problem_.species() == 1) return 0;
  return galerkin::demixing(problem_, point.density,
                            transform_at_zero(direct_correlation(point, gamma)));
}

double Equations::fluctuation(const PathPoint& point, const Values& gamma) const {
  return std::max(s0(point, gamma), demixing(point, gamma) / 2);
}

Averages Equations::averages(const PathPoint& point, const Values& gamma) const {
  if (problem_.is_charged) return averages_of_charges(point, gamma);
  Averages sums{};
  for (int p = 0; p < size_of(problem_.pairs); ++p) {
    const auto [virial, energy] = averages_of_pair(p, point, gamma);
    sums.virial += problem_.pairs[p].weight * virial;
    sums.energy += problem_.pairs[p].weight * energy;
  }
  return sums;
}

// [eq:averages]
Averages Equations::averages_of_pair(int pair, const PathPoint& point, const Values& gamma) const {
  const int d = problem_.dimension;
  Averages sums{};
  for (int n = 0, k = pair * grid_.size(); n < grid_.size(); ++n, ++k) {
    const double r = grid_.r()[n];
    const double g_here = g(point, k, gamma[k], u_[k]);
    if (n < grid_.first_node()) {
      const double jump = g_here - g(point, k, gamma[k], u_inside_[k]);
      sums.virial += jump * numerics::unit_ball_volume(d) * std::pow(r, d) / 2;
    } else if (g_here != 0) {
      const double width = grid_.mesh().width((n - grid_.first_node()) / grid_.mesh().order());
      const double neighbours = grid_.volume()[n] * g_here / 2;
      sums.virial -= neighbours * problem_.pairs[pair].potential.slope(r, width) * r / d;
      sums.energy += neighbours * u_[k];
    }
  }
  // Beyond the mesh g = 1, and the power-law tail is integrated analytically.
  const auto [amplitude, power] = problem_.pairs[pair].tail;
  const double end = grid_.mesh().edges().back();
  const double beyond = std::numbers::pi * amplitude * std::pow(end, 2 - power) / (power - 2);
  return {sums.virial + beyond * power / 2, sums.energy + beyond};
}

// [eq:charge-energy] The background turns g into h. The near part of u is integrated in r, and the
// smooth tail in q. The pressure follows, because u is a pure power or a logarithm.
Averages Equations::averages_of_charges(const PathPoint& point, const Values& gamma) const {
  const auto [amplitude, power] = problem_.pairs[0].tail;
  const Values g_values = pair_correlation(point, gamma);
  // u is singular at the origin, where g vanishes but h does not. So the 1 of h is taken exactly.
  double near = -amplitude * near_part_integral(power);
  for (int n = 0; n < grid_.size(); ++n) near += grid_.volume()[n] * g_values[n] * u_[n];
  const Values c_transform = transform(direct_correlation(point, gamma))[0];
  double far = -problem_.far_potential(0);
  for (int n = 0; n < size_of(c_transform); ++n) {
    const double s = 1 / (1 - point.density * c_transform[n]);
    far += grid_.q_weights()[n] * s * amplitude * grid_.smooth_tail_transform()[n];
  }
  const double energy = (near + far / point.density) / 2;
  return {power > 0 ? power * energy / 2 : -amplitude / (4 * point.density), energy};
}

}  // namespace yevick::galerkin
