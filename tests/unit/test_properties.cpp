// What must hold in every state, tried on seeded random ones. A failure prints its state.
#include <array>
#include <boost/math/special_functions/bessel.hpp>
#include <cmath>
#include <numbers>
#include <numeric>

#include "support.hpp"
#include "yevick/numerics/gauss.hpp"
#include "yevick/numerics/random.hpp"

namespace yevick::tests {
namespace {

// Any unit of length, up to four species, and densities up to the limit.
State random_state(int seed) {
  Random random(seed);
  const int species = seed % 2 == 0 ? 1 : 2 + random.below(3);
  const double unit = std::pow(10, 20 * random.uniform() - 10);
  State state{.packing_fraction = (species == 1 ? 0.9 : 0.8) * std::sqrt(random.uniform()),
              .diameter = {}};
  for (int i = 0; i < species; ++i) {
    state.diameter.push_back(unit * std::pow(10, random.uniform()));
    state.fraction.push_back(std::pow(random.uniform(), 3));
  }
  const double sum = std::accumulate(state.fraction.begin(), state.fraction.end(), 0.0);
  for (double& fraction : state.fraction) fraction /= sum;
  return state;
}

}  // namespace

TEST_CASE("Random states have a positive S and obey the sum rules") {
  for (int seed = 0; seed < 30; ++seed) {
    const State state = random_state(seed);
    CAPTURE(seed, *state.packing_fraction, state.diameter, state.fraction);
    const Fluid fluid = solve(state);
    const int last = fluid.species() - 1;
    const std::vector<double>& w = state.fraction;

    std::vector<double> q = list("0:60:0.07");
    for (double& value : q) value /= state.diameter[0];
    for (const auto shape : {Scatterer::disc, Scatterer::point}) {
      const std::vector<double> s = fluid.measured_structure_factor(q, shape);
      CHECK(std::all_of(s.begin(), s.end(), [](double value) { return value > 0; }));
    }

    double inverse_s0 = 1;
    double z = 1;
    for (int i = 0; i <= last; ++i) {
      for (int j = 0; j <= last; ++j) {
        const double sigma = (state.diameter[i] + state.diameter[j]) / 2;
        const double pairs = fluid.density() * w[i] * w[j];
        inverse_s0 -= pairs * fluid.direct_correlation_transform(0, i, j);
        z -= std::numbers::pi / 2 * pairs * sigma * sigma *
             fluid.direct_correlation(sigma * (1 - 1e-11), i, j);
      }
    }
    // About ten times the measured errors: 6e-13, 2e-10, 5e-9 (4e-10 in the fluid) and 6e-12.
    CHECK_RELATIVE(fluid.s0() * inverse_s0, 1, 6e-12);
    CHECK_RELATIVE(fluid.z_virial(), z, 2e-9);
    if (last > 0) continue;

    CHECK_ABSOLUTE(fluid.direct_correlation(0), -1 / fluid.s0(),
                   fluid.packing_fraction() > 0.7 ? 5e-8 : 5e-9);
    const double sigma = state.diameter[0];
    const double transform = numerics::integrate(numerics::gauss_legendre(60), [&](double x) {
      return 2 * std::numbers::pi * x * boost::math::cyl_bessel_j(0, 3 * x) *
             fluid.direct_correlation(x * sigma);
    });
    CHECK_RELATIVE(fluid.direct_correlation_transform(3 / sigma), transform * sigma * sigma, 6e-11);
  }
}

TEST_CASE("Random states scale with the diameter") {
  for (int seed = 100; seed < 112; ++seed) {
    const State state = random_state(seed);
    CAPTURE(seed, *state.packing_fraction, state.diameter, state.fraction);
    const Fluid fluid = solve(state);
    const double k = 7.3;
    State other{.density = fluid.density() / (k * k),
                .diameter = state.diameter,
                .fraction = state.fraction};
    for (double& diameter : other.diameter) diameter *= k;
    const Fluid scaled = solve(other);
    const double x = 1.37 * state.diameter[0];
    // Only rounding differs, which the solver amplifies to 2e-12 as measured.
    CHECK_RELATIVE(scaled.z_compressibility(), fluid.z_compressibility(), 2e-11);
    CHECK_RELATIVE(scaled.pair_correlation(k * x), fluid.pair_correlation(x), 2e-11);
    CHECK_RELATIVE(scaled.structure_factor(5 / x / k), fluid.structure_factor(5 / x), 2e-11);
    CHECK_RELATIVE(scaled.direct_correlation_transform(1 / x / k),
                   k * k * fluid.direct_correlation_transform(1 / x), 2e-11);
  }
}

TEST_CASE("A fine sweep of the density has no holes and no jumps") {
  std::vector<std::array<double, 3>> rows;
  for (const double eta : list("0:0.9:0.0001")) {
    const Fluid fluid = solve({.packing_fraction = eta});
    rows.push_back(
        {std::log(fluid.z_virial()), std::log(fluid.s0()), std::log(fluid.structure_factor(3))});
  }
  double roughest = 0;
  for (int n = 5; n < size_of(rows); ++n) {
    for (int k = 0; k < 3; ++k) {
      const auto at = [&](int back) { return rows[n - back][k]; };
      const double fifth = at(0) - 5 * at(1) + 10 * at(2) - 10 * at(3) + 5 * at(4) - at(5);
      roughest = std::abs(fifth) <= roughest || std::isnan(roughest) ? roughest : std::abs(fifth);
    }
  }
  CHECK(roughest < 1e-11);  // a jump of 1e-12 would show; the smooth part is below 1e-12
}

TEST_CASE("A sweep of g has no holes and no jumps") {
  std::vector<double> g;
  for (const double eta : list("0.68:0.72:0.0005"))
    g.push_back(solve({.packing_fraction = eta}).pair_correlation(2));
  for (int n = 4; n < size_of(g); ++n) {
    // Measured 6e-10. A jump of 1e-9 would give six times its size.
    CHECK_ABSOLUTE(g[n] - 4 * g[n - 1] + 6 * g[n - 2] - 4 * g[n - 3] + g[n - 4], 0, 6e-9);
  }
}

}  // namespace yevick::tests
