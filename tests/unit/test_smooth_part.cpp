// The smooth part of a simulated potential, and its sum over waves.
#include <cmath>
#include <numbers>

#include "support.hpp"
#include "yevick/simulation/ewald_split.hpp"
#include "yevick/simulation/reciprocal_sum.hpp"

namespace yevick::tests {

using std::numbers::pi;

TEST_CASE("The smooth part is the cubic that meets the potential at four points") {
  const auto u = models::pair_potential("power:epsilon=5,n=3");
  const simulation::EwaldSplit parts = simulation::ewald_split(u, 10, 100);
  const auto node = [&](int n) { return (1 + n / 25.0) * parts.range * parts.range; };
  const auto lagrange = [&](double r) {
    double sum = 0;
    for (int n = 0; n < 4; ++n) {
      double term = u(std::sqrt(node(n)));
      for (int m = 0; m < 4; ++m) term *= m == n ? 1 : (r * r - node(m)) / (node(n) - node(m));
      sum += term;
    }
    return sum;
  };
  // Rounding, which extrapolating over 25 spacings of the nodes amplifies 2e4 times.
  CHECK_RELATIVE(parts.smooth.at_origin, lagrange(0), 1e-10);
  for (const double r : {1.0, 2.0, 3.5}) CHECK_RELATIVE(u(r) - parts.near(r), lagrange(r), 1e-10);
}

TEST_CASE("The waves of a Gaussian add up to its sum over all images") {
  constexpr int count = 20;
  constexpr double side = 6;
  // v = exp(-r^2), whose transform is below 1e-10 beyond these waves.
  simulation::SmoothPart smooth{.at_origin = 1, .integral = pi};
  for (int x = 0; x <= 9; ++x) {
    for (int y = -9; y <= 9; ++y) {
      const double exponent = (x * x + y * y) * std::pow(pi / side, 2);  // q^2 / 4
      const double transform = pi * std::exp(-exponent);
      if (exponent > 0) smooth.modes.push_back({x, y, transform, transform * (1 - exponent)});
    }
  }
  Random random(4);
  std::vector<simulation::Point> points(count);
  for (auto& point : points) point = {side * random.uniform(), side * random.uniform()};

  double energy = 0;
  double virial = 0;
  for (int a = 0; a < count; ++a) {
    for (int b = 0; b < a; ++b) {
      for (const double x : {-side, 0.0, side}) {
        for (const double y : {-side, 0.0, side}) {
          const double square = std::pow(points[a].x - points[b].x + x, 2) +
                                std::pow(points[a].y - points[b].y + y, 2);
          energy += std::exp(-square) / count;
          virial += square * std::exp(-square) / count;
        }
      }
    }
  }
  const simulation::Measurement found =
      simulation::ReciprocalSum({smooth}, side, points, std::vector<int>(count)).measure();
  CHECK_ABSOLUTE(found.energy, energy, 1e-8);  // the waves that are left out
  CHECK_ABSOLUTE(found.z, virial, 1e-8);
}

}  // namespace yevick::tests
