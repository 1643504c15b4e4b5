#include <boost/math/distributions/gamma.hpp>
#include <cmath>
#include <complex>
#include <numbers>

#include "simulated.hpp"
#include "yevick/numerics/ball.hpp"
#include "yevick/simulation/event_chain.hpp"
#include "yevick/simulation/initial_configuration.hpp"
#include "yevick/simulation/order_parameters.hpp"

namespace yevick::tests {
namespace {

simulation::Box ideal_gas(int count, Random& random) {
  simulation::Box box{1, {}};
  for (int n = 0; n < count; ++n)
    box.discs.push_back({random.uniform(), random.uniform(), 0, 0, n});
  return box;
}

// The least distance of any pair over its contact, after a long run.
double closest_after_run(const simulation::Box& start, const Random& random) {
  simulation::EventChains chains(start, random);
  for (int sweep = 0; sweep < 1500; ++sweep) chains.sweep();
  const std::vector<simulation::Disc>& discs = chains.box().discs;
  REQUIRE(discs.size() == start.discs.size());
  double closest = 2;
  for (int a = 0; a < size_of(discs); ++a) {
    for (int b = 0; b < a; ++b) {
      const double r = std::hypot(std::remainder(discs[a].x - discs[b].x, start.side),
                                  std::remainder(discs[a].y - discs[b].y, start.side));
      closest = std::min(closest, r / (discs[a].radius + discs[b].radius));
    }
  }
  return closest;
}

simulation::Box start_of(const State& state, int particles, Random& random) {
  const auto setup = simulation::setup_of(resolve(state), {.particles = particles, .r_max = 1.5});
  return simulation::initial_configuration(setup.side(), setup.diameters, setup.counts, random,
                                           setup.sizes);
}

// 200 discs, of diameters 1 and `ratio` in equal numbers.
simulation::Result small_run(double eta, double ratio, int sweeps) {
  return simulated({.packing_fraction = eta, .diameter = {1, ratio}, .fraction = {0.5, 0.5}},
                   {.particles = 200, .sweeps = sweeps, .bin_width = 0.1, .r_max = 2});
}

}  // namespace

TEST_CASE("No discs overlap after a long run") {
  const std::vector<double> diameters = list(GENERATE("1,1", "1,1.4", "0.3,1.5"));
  const double eta = GENERATE(0.05, 0.7);
  const double side = std::sqrt(std::numbers::pi / 4 * 60 *
                                (diameters[0] * diameters[0] + diameters[1] * diameters[1]) / eta);
  Random random(3);
  const simulation::Box start =
      simulation::initial_configuration(side, diameters, {60, 60}, random);
  CAPTURE(diameters, eta);
  CHECK(closest_after_run(start, random) > 1 - 1e-12);  // rounding
}

TEST_CASE("Discs of the widest spreads start, and never overlap") {
  const auto kind = GENERATE(Distribution::log_normal, Distribution::gaussian);
  const int particles = GENERATE(16, 120);
  Random random(3);
  const State state{.packing_fraction = 0.7, .polydispersity = 0.3, .distribution = kind};
  CAPTURE(kind, particles);
  CHECK(closest_after_run(start_of(state, particles, random), random) > 1 - 1e-12);  // rounding
}

TEST_CASE("Drawn sizes are the quantiles, and cover the area that is asked for") {
  const auto kind =
      GENERATE(Distribution::schulz, Distribution::log_normal, Distribution::gaussian);
  const double spread = GENERATE(1e-6, 0.1, 0.3);
  const State state{
      .packing_fraction = 0.4, .diameter = {0.5}, .polydispersity = spread, .distribution = kind};
  CAPTURE(kind, spread);

  Random random(1);
  const simulation::Box box = start_of(state, 50, random);
  double mean = 0;
  double covered = 0;
  for (const simulation::Disc& disc : box.discs) {
    mean += 2 * disc.radius / 50;
    covered += std::numbers::pi * std::pow(disc.radius / box.side, 2);
  }
  CHECK(std::abs(mean - 0.5) < 1e-14);  // rounding
  CHECK(std::abs(covered - 0.4) < 1e-14);

  const int most = 1'000'000;
  const std::vector<double> sizes = simulation::setup_of(resolve(state), {.particles = most}).sizes;
  REQUIRE(sizes.size() == most);
  CHECK(sizes[0] > 0);
  CHECK(std::adjacent_find(sizes.begin(), sizes.end(), std::greater_equal()) == sizes.end());
  if (kind != Distribution::schulz || spread < 0.1) return;
  const boost::math::gamma_distribution schulz(1 / (spread * spread), spread * spread);
  for (const int n : {1000, 300'000, 999'000}) {
    // Restoring the spread stretches them by about 1 / most.
    CHECK(std::abs(sizes[n] - quantile(schulz, (n + 0.5) / most)) < 3.0 / most);
  }
}

TEST_CASE("At low density g is one plus the overlap of two circles") {
  const double density = 0.06;
  const auto result =
      simulated({.density = density}, {.particles = 500, .bin_width = 0.25, .r_max = 3});
  for (int n = 0; n < size_of(result.g); ++n) {
    const double r = result.g[n].coordinate;
    // The second order is at most 1.3 density^2, at contact; the finite size takes 1/N.
    const double allowance = 1.3 * density * density + 1.0 / 500;
    CAPTURE(r);
    CHECK_ABSOLUTE(result.g[n].mean, 1 + density * numerics::overlap_volume(2, 1, 1, r),
                   4 * result.g[n].error + allowance);
  }
  CHECK(result.g[0].mean - 1 > 10 * result.g[0].error);  // so the test can tell order 1 from 0
}

TEST_CASE("Error bars match the scatter between seeds") {
  constexpr int seeds = 40;
  std::array<std::vector<numerics::Estimate>, 2> runs;
  for (int seed = 0; seed < seeds; ++seed) {
    const auto result =
        simulated({.density = 0.6},
                  {.particles = 64, .sweeps = 1280, .seed = seed, .bin_width = 0.1, .r_max = 2});
    runs[0].push_back(result.z);
    runs[1].push_back(result.g[3]);
  }
  for (const auto& estimates : runs) {
    CHECK_ABSOLUTE(scatter_over_error(estimates), 1, 0.35);  // three standard errors of a scatter
  }
}

TEST_CASE("Bond order equals its definition, summed over all pairs") {
  Random random(5);
  simulation::Box box = ideal_gas(GENERATE(16, 150), random);
  // A cluster leaves the other discs with no neighbour within the range of the cell list.
  const int clustered = GENERATE(0, 1) * (size_of(box.discs) - 8);
  for (int n = 0; n < clustered; ++n) box.discs[n].x /= 20;

  std::vector<std::complex<double>> psi;
  std::vector<std::vector<simulation::Disc>> nearest;
  for (const simulation::Disc& a : box.discs) {
    const auto way = [&](const simulation::Disc& b) {
      return std::complex(std::remainder(b.x - a.x, box.side), std::remainder(b.y - a.y, box.side));
    };
    std::vector<simulation::Disc> all = box.discs;
    std::sort(all.begin(), all.end(),
              [&](const auto& b, const auto& c) { return std::norm(way(b)) < std::norm(way(c)); });
    psi.emplace_back();
    for (const auto& b : nearest.emplace_back(all.begin() + 1, all.begin() + 7)) {
      psi.back() += std::polar(1.0 / 6, 6 * std::arg(way(b)));
    }
  }
  double order = 0;
  for (int i = 0; i < size_of(psi); ++i) {
    for (const auto& b : nearest[i]) order += std::real(psi[i] * std::conj(psi[b.label])) / 6;
  }
  CHECK_ABSOLUTE(simulation::bond_order(simulation::shells_of(box)), order / size_of(psi),
                 1e-12);  // rounding
}

TEST_CASE("Bond order is one on a triangular lattice") {
  simulation::Box box{1, {}};
  // 26 columns and 30 rows fill a square with a strain of 7e-4.
  for (int row = 0; row < 30; ++row) {
    for (int column = 0; column < 26; ++column) {
      box.discs.push_back({(column + 0.5 * row) / 26, row / 30.0, 0, 0, size_of(box.discs)});
    }
  }
  // It turns bonds by 3e-4, which counts six times over and then squared.
  CHECK_ABSOLUTE(simulation::bond_order(simulation::shells_of(box)), 1, 1e-5);
}

TEST_CASE("Neighbours are all kept in a drift, and none beyond chance in a new gas") {
  Random random(5);
  simulation::Box box = ideal_gas(16, random);
  const auto before = simulation::shells_of(box);
  for (simulation::Disc& disc : box.discs) disc.x += 0.37 * box.side;
  CHECK_ABSOLUTE(simulation::kept_neighbours(before, simulation::shells_of(box)), 1, 1e-15);

  constexpr int gases = 400;
  double mean = 0;
  for (int n = 0; n < gases; ++n) {
    mean += simulation::kept_neighbours(before, simulation::shells_of(ideal_gas(16, random)));
  }
  // Four standard errors, since one gas scatters by 0.1. Chance itself is 0.4.
  CHECK_ABSOLUTE(mean / gases, 0, 0.02);
}

TEST_CASE("A run warns when it is a crystal or stuck, whatever its species") {
  const auto [eta, ratio, words] = GENERATE(table<double, double, std::string>(
      {{0.76, 1, "crystallised"}, {0.76, 1.1, "crystallised"}, {0.78, 1.4, "not ergodic"}}));
  CAPTURE(eta, ratio);
  const auto warnings = small_run(eta, ratio, 640).warnings;
  REQUIRE(warnings.size() == 1);
  CHECK(warnings[0].find(words) != std::string::npos);
}

TEST_CASE("A fluid is not taken for a solid, even a mixture above the freezing of equal discs") {
  const auto [eta, ratio] = GENERATE(table<double, double>({{1e-6, 1}, {0.68, 1}, {0.71, 1.4}}));
  CAPTURE(eta, ratio);
  const auto warnings = small_run(eta, ratio, 1920).warnings;
  REQUIRE(size_of(warnings) == (eta < 1e-3 ? 1 : 0));  // so thin a gas leaves bins empty
  for (const std::string& line : warnings) CHECK(line.starts_with("some bins are empty"));
}

}  // namespace yevick::tests
