#include "yevick/galerkin/problem.hpp"

#include <algorithm>
#include <cmath>

#include "yevick/galerkin/tail.hpp"

namespace yevick::galerkin {
namespace {

// Barker and Henderson's diameter, the integral of 1 - exp(-u) where u > 0, by a coarse quadrature.
// It is divided by the height of the integrand, because only the width of the repulsion matters.
double barker_henderson_diameter(const models::PairPotential& u) {
  constexpr double ratio = 1.05;
  double integral = 0;
  double height = u.core > 0 ? 1 : 0;
  const double scale = u.has_absolute_lengths ? u.size : 1;
  for (double r = std::max(u.core, 1e-3 * scale); r < 1e4 * scale; r *= ratio) {
    const double repulsion = std::max(0.0, -std::expm1(-u(r * std::sqrt(ratio))));
    integral += repulsion * r * (ratio - 1);
    height = std::max(height, repulsion);
  }
  return height > 0 ? u.core + integral / height : scale;
}

}  // namespace

Problem::Problem(int d, double given_density, const models::Interactions& u,
                 closures::PairClosure given_closure, std::vector<double> given_fraction)
    : dimension(d),
      shown_density(given_density),
      fraction(std::move(given_fraction)),
      is_charged(u.are_charged()),
      closure(std::move(given_closure)) {
  double largest = 0;
  double core = 0;
  for (int i = 0; i < species(); ++i) {
    for (int j = i; j < species(); ++j) {
      const double size = is_charged ? 1e100 : barker_henderson_diameter(u(i, j));
      pairs.push_back({i, j, (i == j ? 1 : 2) * fraction[i] * fraction[j], u(i, j), {}, size});
      largest = std::max(largest, size);
      if (u(i, j).has_contact()) core = std::max(core, u(i, j).core);
    }
  }
  // Soft particles overlap when they are dense, and their spacing is then the length that matters.
  // For charges it always is. In a mixture, the largest species sets the scale.
  constexpr double spacing_at_unit_density = 1.1;  // about that of a triangular lattice
  const double spacing = spacing_at_unit_density / std::sqrt(given_density);
  const double length = std::min(largest, spacing * largest / effective_diameter());
  // The unit is rounded to a power of sqrt(2), so that similar states share a grid.
  const double base = core > 0 ? core : 1;
  unit = u.are_additive_hard ? 1 : base * std::exp2(std::round(2 * std::log2(length / base)) / 2);
  density = given_density * std::pow(unit, d);
  for (Pair& pair : pairs) {
    pair.potential = models::in_unit(pair.potential, unit);
    pair.tail = pair.potential.tail;
    pair.effective_diameter /= unit;
    if (!is_charged) continue;
    pair.potential = {.outside = [tail = pair.tail](double r) {
      return tail.amplitude * near_part_of_tail(tail.power, r);
    }};
    pair.effective_diameter = barker_henderson_diameter(pair.potential);
  }
}

double Problem::effective_diameter() const {
  double square = 0;
  for (const Pair& pair : pairs) square += pair.weight * std::pow(pair.effective_diameter, 2);
  return std::sqrt(square);
}

// A change of the unit adds a constant to a logarithm.
double Problem::far_potential(double r) const {
  if (!is_charged) return 0;
  const auto [amplitude, power] = pairs[0].tail;
  return amplitude * (smooth_tail(power, r) - (power == 0 ? std::log(unit) : 0));
}

// [eq:large-pairs] Martynov and Sarkisov's closure, joined to Percus-Yevick where its root could
// fail.
double Problem::g_of_large_pair(int pair, double gamma, double u, double input) const {
  const double share = pairs[pair].large_share;
  const double cavity = gamma > 0 ? std::exp(std::sqrt(1 + 2 * gamma) - 1) : 1 + gamma;
  return share * cavity * std::exp(-u) + (share < 1 ? (1 - share) * closure.g(gamma, u, input) : 0);
}

Problem Problem::weakened(double factor) const {
  Problem weaker = *this;
  for (Pair& pair : weaker.pairs) {
    models::PairPotential& u = pair.potential;
    if (u.outside) u.outside = [factor, full = u.outside](double r) { return factor * full(r); };
    pair.tail.amplitude = u.tail.amplitude *= factor;
  }
  return weaker;
}

// A logarithm, as between vortices, only doubles from the one distance to the other.
bool Problem::is_penetrable() const {
  return std::all_of(pairs.begin(), pairs.end(), [](const Pair& pair) {
    return pair.potential.core == 0 && pair.potential(1e-6) < 3 * pair.potential(1e-3);
  });
}

bool Problem::has_attraction() const {
  for (const Pair& pair : pairs) {
    const models::PairPotential& u = pair.potential;
    for (double r = std::max(models::just_above(u.core), 1e-3); r < 100; r *= 1.01) {
      if (u(r) < 0) return true;
    }
  }
  return false;
}

// Closures with an input exist in two dimensions only.
std::vector<closures::RadialFunction> Problem::closure_inputs(double parameter,
                                                              double at_density) const {
  std::vector<closures::RadialFunction> inputs;
  for (const Pair& pair : pairs) {
    const closures::PairContext context{reference, pair.i, pair.j, at_density / (unit * unit)};
    inputs.push_back(in_solver_unit(closure.input(parameter, context)));
  }
  return inputs;
}

closures::RadialFunction Problem::in_solver_unit(
    const closures::RadialFunction& in_diameters) const {
  closures::RadialFunction result{
      [at = in_diameters.at, scale = unit](double r) { return at(r * scale); }};
  for (const double kink : in_diameters.kinks) result.kinks.push_back(kink / unit);
  return result;
}

}  // namespace yevick::galerkin
