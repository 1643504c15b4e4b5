#include "yevick/galerkin/panel_transform.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "yevick/numerics/ball.hpp"
#include "yevick/numerics/dot.hpp"
#include "yevick/support/cache.hpp"
#include "yevick/support/interruption.hpp"
#include "yevick/support/size.hpp"

namespace yevick::galerkin {
namespace {

// The series is used where its terms neither grow nor cancel badly. That needs a large enough
// product of q with the panel's width, and with its distance from the origin. These are empirical.
constexpr double least_phase_across = 16;
constexpr double least_phase_across_for_basis = 56;  // whose series is costly to set up
constexpr double phase_across_per_order_squared = 1.0 / 6;
constexpr double least_phase_from_origin = 40;
constexpr int extra_series_terms = 6;  // beyond those that the polynomial's own degree needs

double log_factorial(int n) {
  static constinit Lasting<std::vector<double>> table;
  return table.get([] {
    std::vector<double> sums(2 * oversampling_sizes.back() + 1);
    for (int k = 2; k < size_of(sums); ++k) sums[k] = sums[k - 1] + std::log(k);
    return sums;
  })[n];
}

// Minus the radial Laplacian, on Taylor coefficients about r. The last two are dropped.
void apply_minus_laplacian(Values& f, double r, int dimension) {
  double slope_over_r = 0;
  for (int n = 0; n + 2 < size_of(f); ++n) {
    slope_over_r = ((n + 1) * f[n + 1] - slope_over_r) / r;
    f[n] = -((n + 1) * (n + 2) * f[n + 2] + (dimension - 1) * slope_over_r);
  }
  f.resize(f.size() - 2);
}

// [eq:green] The coefficients of the series at an edge, from a polynomial's Taylor coefficients
// there. Each power of 1 / q^2 has two: of the transform of a ball, and of the kernel over q^2.
Values edge_coefficients(Values f, double r, int d, double sign) {
  const double surface = sign * numerics::unit_ball_surface(d) * std::pow(r, d - 1);
  Values coefficients;
  coefficients.reserve(f.size());
  for (; !f.empty(); apply_minus_laplacian(f, r, d)) {
    coefficients.push_back(surface * f[0] * r / d);
    coefficients.push_back(surface * f[1]);
  }
  return coefficients;
}

// At the origin, the odd powers of r take the place of an edge, because they are not smooth there.
// The transform of each is a power of q, and there is no second term.
Values origin_coefficients(const Values& f, int d) {
  double factor =
      -std::ldexp(std::pow(std::numbers::pi, (d - 1) / 2.0), d) * std::tgamma((d + 1) / 2.0);
  Values coefficients;
  for (int m = 1; m < size_of(f); factor *= -(m + 2) * (m + d), m += 2) {
    coefficients.push_back(factor * f[m]);
    coefficients.push_back(0);
  }
  return coefficients;
}

void add_to_each(std::span<Values> transforms, int first, const Values& factors,
                 std::span<const double> values) {
  for (int n = 0; n < size_of(transforms); ++n) {
    if (factors[n] == 0) continue;
    numerics::add_scaled({&transforms[n][first], values.size()}, factors[n], values);
  }
}

}  // namespace

PanelTransform::PanelTransform(const Mesh& mesh, int panel, double tolerance)
    : mesh_(&mesh), panel_(panel) {
  choose_rules(Values(mesh.order(), tolerance));
}

PanelTransform::PanelTransform(const Mesh& mesh, int panel, std::span<const double> values,
                               double tolerance)
    : mesh_(&mesh), panel_(panel), values_(values.begin(), values.end()) {
  double volume = 0;
  for (int n = 0; n < mesh.order(); ++n) volume += mesh.volume()[panel * mesh.order() + n];
  Values relative_tolerances;
  for (int degree = 0; degree < mesh.order(); ++degree) {
    const double size = volume * std::abs(mesh.rule(panel).coefficient(degree, values));
    relative_tolerances.push_back(tolerance / size);
  }
  choose_rules(relative_tolerances);
}

// Across the panel the kernel is like cos(phase x) for -1 < x < 1, whose Chebyshev coefficient of
// degree n is at most 2 (phase / 2)^n / n!. A rule of m nodes is exact below the degree 2 m, and so
// its error comes from the n that this leaves after each degree of the polynomial.
void PanelTransform::choose_rules(const Values& relative_tolerances) {
  const bool is_basis = values_.empty();
  const double width = mesh_->width(panel_);
  const double distance = mesh_->edges()[std::max(panel_, 1)];
  const double phase_across =
      std::max(is_basis ? least_phase_across_for_basis : least_phase_across,
               phase_across_per_order_squared * std::pow(mesh_->order(), 2));
  const double series_q = std::max(phase_across / width, least_phase_from_origin / distance);
  const int degree_of_volume = panel_ == 0 ? 0 : 1;  // the first panel's rule has it as its weight
  Values logarithms;
  for (const double tolerance : relative_tolerances) logarithms.push_back(std::log(tolerance));
  int fewest_nodes = is_basis ? mesh_->order() : 0;
  for (const int nodes : oversampling_sizes) {
    // For the whole basis, each rule has such an overhead that it must be well above the last.
    if (nodes < fewest_nodes) {
      highest_q_.push_back(-1);
      continue;
    }
    if (is_basis) fewest_nodes = std::min(3 * nodes / 2, oversampling_sizes.back());
    double log_half_phase = INFINITY;
    for (int degree = 0; degree < size_of(logarithms); ++degree) {
      if (logarithms[degree] >= 0) continue;  // too small to matter
      const int n = 2 * nodes - degree - degree_of_volume;
      const double limit = n > 0 ? (logarithms[degree] + log_factorial(n)) / n : -INFINITY;
      log_half_phase = std::min(log_half_phase, limit);
    }
    const double q = log_half_phase > -INFINITY ? 4 * std::exp(log_half_phase) / width : -1;
    highest_q_.push_back(std::min(q, series_q));
    if (q >= series_q) break;
  }
}

// Any linear function of polynomial n, from its value for each basis polynomial.
double PanelTransform::polynomial(int n, const Values& of_basis) const {
  return values_.empty() ? of_basis[n] : numerics::dot(values_, of_basis);
}

auto PanelTransform::series() const -> Series {
  const int d = mesh_->dimension();
  const int order = mesh_->order();
  const int terms = 2 * (order / 2 + extra_series_terms);
  Series result;
  for (const int end : {0, 1}) {
    std::vector taylor(values_.empty() ? order : 1, Values(terms));
    double scale = 1;
    for (int k = 0; k < order; ++k, scale /= mesh_->width(panel_)) {
      const Values& basis = mesh_->rule(panel_).taylor_coefficients(end)[k];
      for (int n = 0; n < size_of(taylor); ++n) taylor[n][k] = scale * polynomial(n, basis);
    }
    const double r = mesh_->edges()[panel_ + end];
    result[end].assign(terms, Values(taylor.size()));
    for (int n = 0; n < size_of(taylor); ++n) {
      const Values coefficients = r == 0 ? origin_coefficients(taylor[n], d)
                                         : edge_coefficients(taylor[n], r, d, 2 * end - 1);
      for (int term = 0; term < terms; ++term) result[end][term][n] = coefficients[term];
    }
  }
  return result;
}

void PanelTransform::add_by_quadrature(std::span<Values> transforms, const Kernels& kernels,
                                       int rule, int first, int last) const {
  const PanelRule::Oversampled& oversampled = mesh_->rule(panel_).oversampled(rule);
  const numerics::Quadrature nodes = mesh_->on_panel(panel_, oversampled.quadrature);
  std::array<double, Block::longest> buffer;  // NOLINT(*-member-init): written before it is read
  Values factors(transforms.size());
  interruption_point();
  for (int m = 0; m < size_of(nodes); ++m) {
    const Values& basis = oversampled.basis[m];
    for (int n = 0; n < size_of(factors); ++n) {
      factors[n] = nodes[m].weight * polynomial(n, basis);
    }
    for (int start = first; start < last; start += Block::longest) {
      const std::span kernel(buffer.data(), std::min(Block::longest, last - start));
      kernels.radial.evaluate(nodes[m].x, start, kernel);
      add_to_each(transforms, start, factors, kernel);
    }
  }
}

void PanelTransform::add_by_series(std::span<Values> transforms, const Kernels& kernels,
                                   Block block) const {
  const Series& coefficients = series_->get([this] { return series(); });
  const double* q = &kernels.radial.q()[block.first];
  std::array<std::array<double, Block::longest>, 3> buffers;  // NOLINT(*-member-init): as above
  const std::span ball_term(buffers[0].data(), block.count);
  const std::span kernel_term(buffers[1].data(), block.count);
  const std::span inverse_square(buffers[2].data(), block.count);
  for (int n = 0; n < block.count; ++n) inverse_square[n] = 1 / (q[n] * q[n]);
  for (const int end : {0, 1}) {
    const double r = mesh_->edges()[panel_ + end];
    kernels.ball.evaluate(r, block.first, ball_term);
    kernels.radial.evaluate(r, block.first, kernel_term);
    for (int n = 0; r == 0 && n < block.count; ++n) {
      ball_term[n] = std::pow(q[n], -1 - mesh_->dimension());
    }
    for (int term = 0; term < size_of(coefficients[end]); term += 2) {
      add_to_each(transforms, block.first, coefficients[end][term], ball_term);
      numerics::multiply(ball_term, inverse_square);
      numerics::multiply(kernel_term, inverse_square);
      add_to_each(transforms, block.first, coefficients[end][term + 1], kernel_term);
    }
  }
}

void PanelTransform::add_to(std::span<Values> transforms, const Kernels& kernels) const {
  const double* q = kernels.radial.q().data();
  const int size = size_of(transforms[0]);
  int first = 0;
  for (int rule = 0; rule < size_of(highest_q_); ++rule) {
    const int last = static_cast<int>(std::upper_bound(q + first, q + size, highest_q_[rule]) - q);
    if (last > first) add_by_quadrature(transforms, kernels, rule, first, last);
    first = last;
  }
  for (; first < size; first += Block::longest) {
    interruption_point();
    add_by_series(transforms, kernels, {first, std::min(Block::longest, size - first)});
  }
}

}  // namespace yevick::galerkin
