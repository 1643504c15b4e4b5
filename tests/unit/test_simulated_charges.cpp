// The simulation of charges on a neutralising background.
#include <boost/math/special_functions/expint.hpp>
#include <cmath>
#include <numbers>

#include "simulated.hpp"
#include "yevick/simulation/initial_configuration.hpp"
#include "yevick/simulation/metropolis.hpp"
#include "yevick/support/text.hpp"

namespace yevick::tests {
namespace {

using std::numbers::egamma;
using std::numbers::pi;

// The energy per particle for epsilon = 1, by the textbook Ewald sum, whose Gaussian split shares
// nothing with the simulation's. Both of its sums are cut off where the terms are below exp(-25).
double textbook_energy(const simulation::Box& box, bool is_logarithm) {
  const double width = box.side / 10;
  const double area = box.side * box.side;
  const int count = size_of(box.discs);
  const double near_integral = is_logarithm ? pi / 2 * width * width : 2 * std::sqrt(pi) * width;
  const double far_at_origin =
      is_logarithm ? egamma / 2 - std::log(width) : 2 / (std::sqrt(pi) * width);
  double energy = -(count / area * near_integral + far_at_origin) / 2;
  for (int a = 0; a < count; ++a) {
    for (int b = 0; b < a; ++b) {
      const double r = std::hypot(std::remainder(box.discs[a].x - box.discs[b].x, box.side),
                                  std::remainder(box.discs[a].y - box.discs[b].y, box.side));
      const double x = r / width;
      energy += (is_logarithm ? -boost::math::expint(-x * x) / 2 : std::erfc(x) / r) / count;
    }
  }
  for (int x = -16; x <= 16; ++x) {
    for (int y = -16; y <= 16; ++y) {
      if (x == 0 && y == 0) continue;
      double re = 0;
      double im = 0;
      for (const simulation::Disc& disc : box.discs) {
        const double phase = 2 * pi * (x * disc.x + y * disc.y) / box.side;
        re += std::cos(phase);
        im += std::sin(phase);
      }
      const double q = 2 * pi * std::hypot(x, y) / box.side;
      const double half = q * width / 2;
      const double far = 2 * pi / q * (is_logarithm ? std::exp(-half * half) / q : std::erfc(half));
      energy += far * (re * re + im * im) / (2 * area * count);
    }
  }
  return energy;
}

}  // namespace

TEST_CASE("The energy of charges equals a textbook Ewald sum") {
  const bool is_logarithm = GENERATE(false, true);
  constexpr int count = 200;
  const double density = GENERATE(1e-6, 0.3, 1e3);
  const double spacing = 1 / std::sqrt(density);
  // The same coupling at every density. At the lowest, exp(-u) overflows for the logarithm.
  const double epsilon = is_logarithm ? 80 : 20 * spacing;
  const auto u =
      models::pair_potential(concat(is_logarithm ? "log" : "coulomb", ":epsilon=", epsilon));
  Random random(2);
  const simulation::Box start = simulation::initial_configuration(spacing * std::sqrt(count),
                                                                  {0.7 * spacing}, {count}, random);
  simulation::Metropolis sampler(start, u, 1, random);
  for (int sweep = 0; sweep < 50; ++sweep) sampler.sweep();
  const simulation::Measurement found = sampler.measure();

  const double energy = epsilon * textbook_energy(sampler.box(), is_logarithm);
  CAPTURE(is_logarithm, density);
  // The Fourier modes that are left out: measured, up to 4e-4 in the energy and 6e-3 in Z. The
  // background alone adds over 30 to each.
  CHECK_ABSOLUTE(found.energy, energy, 3e-3);
  CHECK_ABSOLUTE(found.z, is_logarithm ? 1 - epsilon / 4 : 1 + energy / 2, 3e-2);
}

TEST_CASE("The simulated logarithm at epsilon = 2 has the exact g and energy") {
  const double diameter = GENERATE(1.0, 2.5);
  constexpr double reduced_density = 0.3;
  constexpr double bin = 0.25;
  constexpr int count = 100;
  const simulation::Result result = simulated(
      {.density = reduced_density / (diameter * diameter),
       .diameter = {diameter},
       .potential = "log:epsilon=2"},
      {.particles = count, .sweeps = 3200, .bin_width = bin * diameter, .r_max = 3 * diameter});
  const auto area = [](double r) { return pi * reduced_density * r * r; };
  for (const simulation::CurvePoint& point : result.g) {
    const double inner = area(point.coordinate / diameter - bin / 2);
    const double outer = area(point.coordinate / diameter + bin / 2);
    const double exact = 1 - (std::exp(-inner) - std::exp(-outer)) / (outer - inner);
    CHECK_ABSOLUTE(point.mean, exact, 4 * point.error);
  }
  // The mode q = 0 is missing from the box, and with it kT / 2 of the energy.
  const double exact = -(egamma + std::log(pi * reduced_density)) / 2 - 0.5 / count;
  CHECK_ABSOLUTE(result.energy.mean, exact, 4 * result.energy.error);
  CHECK(result.warnings.empty());
}

TEST_CASE("The pressure of simulated charges may be zero or negative") {
  const simulation::Options options{.particles = 64, .sweeps = 640};
  for (const double epsilon : {4, 40}) {
    const auto result =
        simulated({.density = 0.02, .potential = concat("log:epsilon=", epsilon)}, options);
    CHECK(result.z.mean == 1 - epsilon / 4);
    CHECK(result.z.error == 0);
    CHECK(result.warnings.empty());
  }
  const auto result = simulated({.density = 0.3, .potential = "coulomb:epsilon=10"}, options);
  CHECK(result.z.mean < 0);
  CHECK(result.z.mean == 1 + result.energy.mean / 2);
  CHECK(result.warnings.empty());
}

}  // namespace yevick::tests
