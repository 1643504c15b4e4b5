// Metropolis simulation of mixtures, with swaps.
#include <array>
#include <cmath>
#include <numbers>

#include "simulated.hpp"
#include "yevick/models/model.hpp"
#include "yevick/numerics/gauss.hpp"
#include "yevick/simulation/initial_configuration.hpp"
#include "yevick/simulation/metropolis.hpp"
#include "yevick/simulation/order_parameters.hpp"

namespace yevick::tests {
namespace {

using std::numbers::pi;

void check_agreement(const numerics::Estimate& a, const numerics::Estimate& b) {
  CHECK_ABSOLUTE(a.mean, b.mean, 4 * std::hypot(a.error, b.error));
}

// The potential 8 m_i m_j / r^3, with the moments 1 and `moment`.
State dipoles(double moment, double strong_fraction) {
  const auto power = [](double product) { return concat("power:n=3,epsilon=", 8 * product); };
  return {.density = 1,
          .diameter = {1, 1},
          .fraction = {strong_fraction, 1 - strong_fraction},
          .potential = power(1),
          .pair_potential = {{{0, 1}, power(moment)}, {{1, 1}, power(moment * moment)}}};
}

// The integral of 2 pi r f(r) over a bin.
template <class Function>
double over_bin(const simulation::Bin& bin, double width, Function f) {
  const auto rule = numerics::on_interval(numerics::gauss_legendre(8), bin.coordinate - width / 2,
                                          bin.coordinate + width / 2);
  return numerics::integrate(rule, [&](double r) { return 2 * pi * r * f(r); });
}

}  // namespace

TEST_CASE("Simulated species that are identical make the pure fluid") {
  State state{.density = 0.5,
              .potential = GENERATE("power:epsilon=3,n=3", "square-well:epsilon=0.5,range=1.5")};
  const simulation::Options options{.particles = 60, .sweeps = 1920, .bin_width = 0.5, .r_max = 3};
  const auto pure = simulated(state, options);
  state.diameter = {1, 1, 1};
  state.fraction = {0.5, 0.3, 0.2};
  const auto mixed = simulated(state, options);
  CHECK(mixed.warnings.empty());
  check_agreement(mixed.z, pure.z);
  check_agreement(mixed.energy, pure.energy);
  REQUIRE(mixed.g.size() == 6 * pure.g.size());
  for (int n = 0; n < size_of(mixed.g); ++n) {
    const simulation::CurvePoint& bin = mixed.g[n];
    const simulation::CurvePoint& same = pure.g[n % pure.g.size()];
    if (same.mean < 0.1) continue;  // too few pairs for a standard error
    // N particles have N (N - 1) / 2 pairs, but g is normalised by N^2 / 2.
    const double share = (bin.i == bin.j ? 1 - 1 / (60 * state.fraction[bin.i]) : 1) * 60 / 59;
    check_agreement(bin, {share * same.mean, share * same.error});
  }
}

TEST_CASE("A dilute simulated mixture has the Boltzmann factor of each pair") {
  const State state{.density = 0.005,
                    .diameter = {1, 2},
                    .fraction = {0.5, 0.5},
                    .potential = "hard",
                    .pair_potential = {{{0, 0}, "gaussian:epsilon=2"},
                                       {{1, 0}, "square-well:epsilon=1,range=1.5"}},
                    .pair_diameter = {{{0, 1}, 1.0}}};
  const auto u = resolve(state).interactions;
  const auto result =
      simulated(state, {.particles = 100, .sweeps = 12800, .bin_width = 0.5, .r_max = 3});
  REQUIRE(result.g.size() == 6 + 4 + 2);  // from 0, from 1 and from 2
  for (const auto& bin : result.g) {
    const double g =
        over_bin(bin, 0.5, [&](double r) { return std::exp(-u(bin.i, bin.j)(r / 2)); }) /
        (pi * bin.coordinate);
    // The next order is up to 5 times the density, and the finite size takes 1 / 50.
    CHECK_ABSOLUTE(bin.mean, g, 4 * bin.error + 0.045 * g);
  }
}

TEST_CASE("The energy and Z of a simulated mixture are the integrals over its partial g") {
  const State state{.density = 0.5,
                    .diameter = {1, 0.7},
                    .fraction = {0.4, 0.6},
                    .potential = "power:epsilon=2,n=3",
                    .pair_potential = {{{0, 1}, "power:epsilon=3,n=4"}, {{1, 1}, "wca:epsilon=1"}}};
  constexpr double width = 0.005;
  constexpr double end = 7;
  const auto u = resolve(state).interactions;
  const auto result =
      simulated(state, {.particles = 100, .sweeps = 1280, .bin_width = width, .r_max = end});
  double energy = 0;
  double z = 1;
  for (const auto& bin : result.g) {
    const models::PairPotential& pair = u(bin.i, bin.j);
    const double weight =
        *state.density * state.fraction[bin.i] * state.fraction[bin.j] * (bin.i == bin.j ? 0.5 : 1);
    if (bin.mean > 0) {
      energy += weight * bin.mean * over_bin(bin, width, pair);
      z -= weight * bin.mean *
           over_bin(bin, width, [&](double r) { return r * pair.slope(r, 1) / 2; });
    }
    if (bin.coordinate + width > end) {  // beyond the last bin, g is 1
      const auto [amplitude, power] = pair.tail;
      const double tail = weight * 2 * pi * amplitude * std::pow(end, 2 - power) / (power - 2);
      energy += tail;
      z += power / 2 * tail;
    }
  }
  // The histogram sees every second configuration, so it differs by about one standard error.
  CHECK_ABSOLUTE(result.energy.mean, energy, 4 * result.energy.error);
  CHECK_ABSOLUTE(result.z.mean, z, 4 * result.z.error);
  CHECK(result.energy.error < 0.005);  // so that the test can fail: the tails add 0.08
}

TEST_CASE("The energy of a mixture with unrelated tails is its sum over all images") {
  State state = dipoles(0.1, 0.6);
  state.pair_potential[{0, 1}] = "power:epsilon=3,n=4";
  const models::Interactions u(state);
  constexpr int count = 60;
  constexpr double side = 8;
  Random random(1);
  simulation::Metropolis sampler(
      simulation::initial_configuration(side, u, {1, 1}, {36, 24}, random), u, 1, random);
  for (int sweep = 0; sweep < 50; ++sweep) sampler.sweep();
  const double found = sampler.measure().energy;

  // Beyond a soft edge at about 30, the images are as good as a uniform sheet.
  const auto share = [](double r) { return std::erfc((r - 30) / 7) / 2; };
  const std::vector<double> sheets = simulation::list_by_pair(2, [&](int i, int j) {
    const auto [amplitude, power] = u(i, j).tail;
    double sum = 2 * pi * amplitude * std::pow(61, 2 - power) / (power - 2);
    for (int n = 1; n < 61; ++n) {
      sum += over_bin({i, j, n + 0.5}, 1, [&](double r) { return (1 - share(r)) * u(i, j)(r); });
    }
    return sum / (side * side);
  });
  double energy = 0;
  for (const simulation::Disc& a : sampler.box().discs) {
    for (const simulation::Disc& b : sampler.box().discs) {
      energy += sheets[simulation::pair_index(a.species, b.species)];
      for (int x = -7; x <= 7; ++x) {
        for (int y = -7; y <= 7; ++y) {
          const double r = std::hypot(std::remainder(a.x - b.x, side) + x * side,
                                      std::remainder(a.y - b.y, side) + y * side);
          if (r > 0) energy += share(r) * u(a.species, b.species)(r);
        }
      }
    }
  }
  CHECK_ABSOLUTE(found, energy / (2 * count), 5e-4);  // the waves that are left out
}

TEST_CASE("Non-additive hard discs have the pressure of their contact values") {
  // Unlike discs that are 0.1 apart interpenetrate, beyond the density at which additive ones jam.
  const auto [density, unlike] = GENERATE(table<double, double>({{0.35, 1.2}, {1.1, 0.1}}));
  const State state{.density = density,
                    .diameter = {1, 1},
                    .fraction = {0.5, 0.5},
                    .pair_diameter = {{{0, 1}, unlike}}};
  const auto result =
      simulated(state, {.particles = 100, .sweeps = 3200, .bin_width = 0.04, .r_max = 1.4});
  double z = 1;
  double variance = result.z.error * result.z.error;
  for (int n = 0; n < size_of(result.g); ++n) {
    const simulation::CurvePoint& first = result.g[n];
    const double contact = first.i == first.j ? 1 : unlike;
    if (first.coordinate > contact + 0.04) continue;
    const simulation::CurvePoint& second = result.g[n + 1];
    const double weight = pi / 2 * density * contact * contact * (first.i == first.j ? 0.25 : 0.5);
    z += weight * (1.5 * first.mean - 0.5 * second.mean);
    variance += std::pow(weight * std::hypot(1.5 * first.error, 0.5 * second.error), 2);
  }
  CHECK_ABSOLUTE(result.z.mean, z, 4 * std::sqrt(variance));
  CHECK(variance < 0.005);  // so that the test can fail
  CHECK(result.energy.mean == 0);
}

TEST_CASE("Swaps do not change the averages") {
  // The narrow Gaussians are mostly summed over neighbours, and the wide ones over waves.
  const double width = GENERATE(1.3, 2.0);
  CAPTURE(width);
  const auto bell = [width](double height) {
    return Potential([=](double r) { return height * std::exp(-r * r / (width * width)); });
  };
  const models::Interactions u(State{.diameter = {1, 1},
                                     .potential = bell(2),
                                     .pair_potential = {{{0, 0}, bell(12)}, {{1, 1}, bell(5)}}});
  const auto averages = [&](double swaps) {
    Random random(1);
    simulation::Metropolis sampler(simulation::initial_configuration(6, u, {1, 1}, {3, 5}, random),
                                   u, 1, random, swaps);
    for (int sweep = 0; sweep < 200; ++sweep) sampler.sweep();
    std::vector<double> energy;
    std::vector<double> z;
    int changed = 0;
    for (int sweep = 0; sweep < 40'000; ++sweep) {
      const simulation::Measurement found = sampler.sweep();
      energy.push_back(found.energy);
      z.push_back(found.z);
      const simulation::Disc& disc = sampler.box().discs[0];
      changed += disc.species != (disc.label < 3 ? 0 : 1) ? 1 : 0;
    }
    CHECK((changed > 0) == (swaps > 0));
    // The modes that were updated move by move are still those of the configuration.
    CHECK_ABSOLUTE(simulation::Metropolis(sampler.box(), u, 1, random).measure().energy,
                   energy.back(), 1e-9);  // rounding
    return std::array{numerics::blocked_mean(energy), numerics::blocked_mean(z)};
  };
  const auto without = averages(0);
  const auto with = averages(2);
  check_agreement(with[0], without[0]);
  check_agreement(with[1], without[1]);
  CHECK(without[0].error < 0.005);  // so that the test can fail
}

TEST_CASE("Mixtures have the energies of a separate simulation") {
  const State soft{.density = 0.52,
                   .diameter = {1, 1.4},
                   .fraction = {0.5, 0.5},
                   .potential = "power:epsilon=1,n=12"};
  // The last number is one unit of the energy's last digit, which stands for that program's error.
  for (const auto& [state, energy, last_digit] :
       {std::tuple(soft, 0.972, 0.001), std::tuple(dipoles(0.4, 0.5), 17.65, 0.01),
        std::tuple(dipoles(0.1, 0.6), 13.37, 0.01)}) {
    const auto result = simulated(state, {.particles = 480, .sweeps = 640, .r_max = 2});
    CHECK_ABSOLUTE(result.energy.mean, energy, 4 * result.energy.error + last_digit);
    CHECK(result.energy.error < 0.006);  // so that the test can fail
  }
}

TEST_CASE("Swaps hide neither a glass nor the crystal of one species") {
  // Every swap of these identical particles succeeds.
  const State glass{.density = 2,
                    .diameter = {1, 1},
                    .fraction = {0.5, 0.5},
                    .potential = "power:epsilon=1,n=12"};
  CHECK(simulated(glass, {.particles = 56, .sweeps = 640, .r_max = 2}).kept_neighbours > 0.8);

  // A lattice of 7 by 8 in an ideal gas.
  simulation::Box box{7, {}};
  Random random(1);
  for (int n = 0; n < 56; ++n) {
    const int row = n / 7;
    box.discs.push_back({n % 7 + 0.5 * (row % 2), row * 7.0 / 8, 0, 1, 2 * n});
    box.discs.push_back({7 * random.uniform(), 7 * random.uniform(), 0, 0, 2 * n + 1});
  }
  const simulation::OrderMonitor order(box);
  CHECK(order.bond_order() < 0.2);
  REQUIRE(order.warnings().size() == 1);
  CHECK(order.warnings()[0].find("crystallised") != std::string::npos);
}

TEST_CASE("Soft particles start even where the cores leave them no room") {
  // Hard discs cover two thirds of the plane, and exclude the centres of the soft particles.
  const models::Interactions u(State{.diameter = {1, 1},
                                     .pair_potential = {{{1, 1}, "gaussian:epsilon=1"}},
                                     .pair_diameter = {{{0, 1}, 0.5}}});
  Random random(1);
  simulation::Metropolis sampler(simulation::initial_configuration(8, u, {1, 1}, {55, 300}, random),
                                 u, 1, random);
  CHECK(std::isfinite(sampler.measure().energy));
}

TEST_CASE("Five species are simulated only as additive hard discs") {
  State state{.density = 0.1, .diameter = std::vector(5, 1.0), .fraction = std::vector(5, 0.2)};
  CHECK(simulation::setup_of(resolve(state), {}).counts.size() == 5);
  state.pair_diameter = {{{0, 1}, 1.1}};
  CHECK_REFUSED(simulation::setup_of(resolve(state), {}), "at most 4");
}

}  // namespace yevick::tests
