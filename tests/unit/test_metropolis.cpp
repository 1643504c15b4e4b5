#include <array>
#include <cmath>
#include <complex>
#include <numbers>

#include "simulated.hpp"
#include "yevick/numerics/gauss.hpp"
#include "yevick/simulation/density_modes.hpp"
#include "yevick/simulation/hybrid.hpp"
#include "yevick/simulation/initial_configuration.hpp"
#include "yevick/simulation/metropolis.hpp"

namespace yevick::tests {
namespace {

using std::numbers::pi;

simulation::Box scattered_discs(double side, int count) {
  Random random(2);
  return simulation::initial_configuration(side, {0.7}, {count}, random);
}

// The integral of 2 pi r f(r), in pieces of 0.05.
template <class Function>
double over_ring(double from, double to, Function f) {
  const numerics::Quadrature rule = numerics::gauss_legendre(6);
  const int pieces = static_cast<int>(std::lround((to - from) / 0.05));
  double sum = 0;
  for (int n = 0; n < pieces; ++n) {
    sum += numerics::integrate(numerics::on_interval(rule, from + 0.05 * n, from + 0.05 * (n + 1)),
                               [&](double r) { return 2 * pi * r * f(r); });
  }
  return sum;
}

// Integrating by parts under the weight exp(-U) shows that the mean of |grad U|^2 is that of the
// Laplacian of U. At any other temperature than 1, their ratio is that temperature.
template <class Make>
void check_temperature(int sweeps_per_sample, Make make_sampler) {
  // The narrow Gaussian is mostly summed over neighbours, and the wide one over waves.
  const double width = GENERATE(1.2, 2.0);
  constexpr double height = 20;
  constexpr double side = 6;
  const auto bell = [width](double x) { return std::exp(-x * x / (width * width)); };
  const auto u = models::pair_potential([&](double r) { return height * bell(r); });
  // Its sum over images is a product of two of these. Images beyond the next are below 1e-8.
  const auto with_derivatives = [&](double offset) {
    const double k = 2 / (width * width);
    std::array<double, 3> sums{};
    for (const double image : {-side, 0.0, side}) {
      const double x = std::remainder(offset, side) + image;
      const double value = bell(x);
      sums = {sums[0] + value, sums[1] - k * x * value, sums[2] + k * (k * x * x - 1) * value};
    }
    return sums;
  };

  auto sampler = make_sampler(scattered_discs(side, 4), u);
  for (int sweep = 0; sweep < 100; ++sweep) sampler.sweep();
  std::vector<double> excess;
  double mean_laplacian = 0;
  constexpr int samples = 100'000;
  for (int sample = 0; sample < samples; ++sample) {
    for (int sweep = 0; sweep < sweeps_per_sample; ++sweep) sampler.sweep();
    const auto& discs = sampler.box().discs;
    std::array<std::complex<double>, 4> gradients{};
    double laplacian = 0;
    for (int a = 0; a < 4; ++a) {
      for (int b = 0; b < a; ++b) {
        const auto x = with_derivatives(discs[a].x - discs[b].x);
        const auto y = with_derivatives(discs[a].y - discs[b].y);
        const std::complex gradient(height * x[1] * y[0], height * x[0] * y[1]);
        gradients[a] += gradient;
        gradients[b] -= gradient;
        laplacian += 2 * height * (x[2] * y[0] + x[0] * y[2]);
      }
    }
    excess.push_back(-laplacian);
    for (const auto& gradient : gradients) excess.back() += std::norm(gradient);
    mean_laplacian += laplacian / samples;
  }
  const auto [mean, error] = numerics::blocked_mean(excess);
  CAPTURE(width);
  CHECK_ABSOLUTE(mean / mean_laplacian, 0, 4 * error / mean_laplacian);
  CHECK(error / mean_laplacian < 0.005);  // so that the test can fail
}

}  // namespace

TEST_CASE("The table of a potential keeps its values, slopes and edges") {
  const auto u = models::pair_potential(GENERATE(values<Potential>(
      {"power:epsilon=1,n=48", "lennard-jones:epsilon=2,cutoff=2.5", "gaussian:epsilon=10",
       "square-well:epsilon=1,range=1.003",
       [](double r) { return r < 0.83 ? INFINITY : 1 - std::tanh(100 * (r - 1.3)); }})));
  const simulation::EnergyTable table(u, 3);
  double energy_gap = 0;
  double virial_gap = 0;
  for (int n = 0; n < 3000; ++n) {
    const double r = 0.70005 + 0.0007 * n;
    const auto [energy, virial] = table.energy_and_virial(r * r);
    if (r < u.core) {
      REQUIRE(energy == INFINITY);
      continue;
    }
    energy_gap = std::max(energy_gap, std::abs(energy - u(r)) / (1 + std::abs(u(r))));
    virial_gap =
        std::max(virial_gap, std::abs(virial + r * u.slope(r, 1)) / (100 + std::abs(virial)));
  }
  CHECK(energy_gap < 3e-6);  // 1e-6 is met in the middle of each piece
  CHECK(virial_gap < 1e-3);  // a slope loses a factor of r over the width of a piece
  CHECK(table.energy_and_virial(9.001).first == 0);
}

TEST_CASE("Neighbours and waves add up to the sum over all images") {
  const auto u = models::pair_potential(
      GENERATE(values<Potential>({"power:epsilon=5,n=3", "yukawa:epsilon=3,kappa=0.05",
                                  [](double r) { return 5 / (r * r * r) + (r < 1.2 ? 1 : 0); }})));
  constexpr int count = 100;
  constexpr double side = 10;
  simulation::Metropolis sampler(scattered_discs(side, count), u, 1, Random(1));
  for (int sweep = 0; sweep < 50; ++sweep) sampler.sweep();
  const simulation::Measurement found = sampler.measure();

  // Beyond a soft edge at about 35, the images are as good as a uniform sheet.
  const auto share = [](double r) { return std::erfc((r - 35) / 9) / 2; };
  double energy = over_ring(1, 400, [&](double r) { return (1 - share(r)) * u(r) / 2; });
  double virial =
      over_ring(1, 400, [&](double r) { return (share(r) - 1) * r * u.slope(r, 1) / 4; });
  energy += pi * u.tail.amplitude / 400;
  virial += 1.5 * pi * u.tail.amplitude / 400;
  const simulation::EwaldSplit parts = simulation::ewald_split(u, side, count);
  const auto jumps = simulation::jumps_of(
      parts.near, parts.range, simulation::gap_between_cores(u, {1}, count / (side * side)));
  const auto& discs = sampler.box().discs;
  for (int a = 0; a < count; ++a) {
    for (int b = 0; b <= a; ++b) {
      for (int image = 0; image < 15 * 15; ++image) {
        const int x = image % 15 - 7;
        const int y = image / 15 - 7;
        const double r = std::hypot(std::remainder(discs[a].x - discs[b].x, side) + x * side,
                                    std::remainder(discs[a].y - discs[b].y, side) + y * side);
        if (r == 0 || r > 70) continue;
        const double weight = share(r) / count / (a == b ? 2 : 1);
        energy += weight * u(r);
        virial -= weight * r * u.slope(r, 1) / 2;
        for (const simulation::Jump& jump : jumps) {
          if (jump.covers(r * r)) virial += weight * jump.virial(r * r, parts.near(r)) / 2;
        }
      }
    }
  }
  // The waves that are left out. The tail is 4 of the energy of 23, or more, and its waves 0.3.
  CHECK_ABSOLUTE(found.energy, energy, 5e-4);
  CHECK_ABSOLUTE(found.z, 1 + virial, 1e-3);
}

TEST_CASE("The rings beside the jumps give the jumps of a known g") {
  const auto u = models::pair_potential(GENERATE(
      as<std::string>(), "hard-yukawa:epsilon=-3,kappa=40", "square-well:epsilon=1,range=1.05",
      "square-well:epsilon=-1,range=1.5", "lennard-jones:epsilon=1,cutoff=2.5"));
  const auto g = [&](double r) { return std::exp(-u(r)) * (1 + 3 * std::exp(8 * (1 - r))); };
  const std::vector<simulation::Jump> jumps =
      simulation::jumps_of(u, 3, simulation::gap_between_cores(u, {1}, 0.79));
  REQUIRE(jumps.size() == u.edges().size());
  for (int n = 0; n < size_of(jumps); ++n) {
    const double edge = u.edges()[n];
    const auto on_ring = [&](double r) { return jumps[n].covers(r * r); };
    double width = on_ring(edge + 1e-6) ? 1e-6 : -1e-6;
    while (on_ring(edge + width + std::copysign(1e-6, width))) width += std::copysign(1e-6, width);
    const double sum =
        numerics::integrate(numerics::on_interval(numerics::gauss_legendre(12), edge, edge + width),
                            [&](double r) { return r * g(r) * jumps[n].virial(r * r, u(r)); });
    // This g e^u falls as fast as that of dense hard discs, of which a cubic misses 2e-4.
    CHECK_RELATIVE(width > 0 ? sum : -sum,
                   edge * edge * (g(models::just_above(edge)) - g(models::just_below(edge))), 1e-3);
  }
}

TEST_CASE("Metropolis samples at a configurational temperature of one") {
  check_temperature(3, [](const simulation::Box& box, const models::PairPotential& u) {
    return simulation::Metropolis(box, u, 1, Random(1));
  });
}

TEST_CASE("Trajectories sample at a configurational temperature of one") {
  check_temperature(16, [](const simulation::Box& box, const models::PairPotential& u) {
    return simulation::Hybrid(box, simulation::ewald_split(u, box.side, size_of(box.discs)), 1, 1,
                              Random(1));
  });
}

TEST_CASE("Metropolis gives the energies and pressures of a separate simulation") {
  for (const Row& row : expected("soft-simulation.csv")) {
    CAPTURE(row.at("potential"));
    const auto result = simulated({.density = row["density"], .potential = row.at("potential")},
                                  {.particles = 480, .sweeps = 640, .r_max = 2});
    CHECK(result.warnings.empty());
    CHECK_ABSOLUTE(result.energy.mean, row["energy"],
                   4 * std::hypot(result.energy.error, row["energy_error"]));
    CHECK(result.energy.error < 0.006);  // so that the test can fail
    if (!row.contains("z")) continue;
    CHECK_ABSOLUTE(result.z.mean, row["z"], 4 * std::hypot(result.z.error, row["z_error"]));
  }
}

TEST_CASE("A thin gas has the Boltzmann factor for g, and the second virial coefficient") {
  const std::string name = GENERATE("square-well:epsilon=1,range=1.5", "gaussian:epsilon=2",
                                    "lennard-jones:epsilon=0.5,cutoff=1.3");
  CAPTURE(name);
  const auto u = models::pair_potential(name);
  constexpr double density = 0.01;
  const auto result = simulated({.density = density, .potential = name},
                                {.particles = 100, .sweeps = 6400, .bin_width = 0.25, .r_max = 2});
  const auto boltzmann = [&](double r) { return std::exp(-u(r)); };
  // The next order is up to 5 times the density, and the finite size takes 1/N.
  constexpr double allowance = 0.06;
  CHECK(result.g[0].coordinate == u.core + 0.125);
  for (const auto& bin : result.g) {
    const double g = over_ring(bin.coordinate - 0.125, bin.coordinate + 0.125, boltzmann) /
                     (pi * bin.coordinate / 2);
    CHECK_ABSOLUTE(bin.mean, g, 4 * bin.error + allowance * g + 1e-4);  // too rare to be met
  }
  const double b2 = over_ring(0, 6, [&](double r) { return (1 - boltzmann(r)) / 2; });
  const double energy = over_ring(u.core, 6, [&](double r) { return u(r) * boltzmann(r) / 2; });
  CHECK_ABSOLUTE((result.z.mean - 1) / density, b2,
                 4 * result.z.error / density + allowance * std::abs(b2));
  CHECK_ABSOLUTE(result.energy.mean / density, energy,
                 4 * result.energy.error / density + allowance * std::abs(energy));
  CHECK(result.z.error / density < 0.5);  // the jumps of the well add 4.3 and -6.1
}

TEST_CASE("A core, or a high shoulder, has the pressure of event chains") {
  const auto chains =
      simulated({.packing_fraction = 0.5}, {.particles = 100, .sweeps = 3200, .r_max = 2});
  // Nothing climbs 30 kT, so the shoulder is a core of diameter 1.25.
  const auto [name, diameter] = GENERATE(table<std::string, double>(
      {{"hard-yukawa:epsilon=0,kappa=1", 1}, {"square-well:epsilon=-30,range=1.25", 1.25}}));
  const auto moves = simulated({.packing_fraction = 0.5 / (diameter * diameter), .potential = name},
                               {.particles = 100, .sweeps = 6400, .r_max = 2});
  CHECK_ABSOLUTE(moves.z.mean, chains.z.mean, 4 * std::hypot(moves.z.error, chains.z.error));
  CHECK(moves.z.error < 0.015 * moves.z.mean);
  CHECK(moves.energy.mean == 0);
}

TEST_CASE("Metropolis warns of a crystal, and refuses a box that its potential does not fit") {
  const auto warnings = simulated({.density = 1.1, .potential = "power:epsilon=1,n=12"},
                                  {.particles = 120, .sweeps = 640, .r_max = 2})
                            .warnings;
  REQUIRE(warnings.size() == 1);
  CHECK(warnings[0].find("crystallised") != std::string::npos);
  CHECK_REFUSED(simulated({.density = 0.5, .potential = "square-well:epsilon=0.1,range=6"},
                          {.particles = 50, .r_max = 2}),
                "too small for this potential");
}

TEST_CASE("Metropolis refuses a wall so steep that it would miss its pressure") {
  const auto* const potential = GENERATE("power:epsilon=1,n=1e6", "power:epsilon=7,n=1e5");
  CHECK_REFUSED(simulated({.density = 0.5, .potential = potential}, {.particles = 50, .r_max = 2}),
                "too steep");
}

TEST_CASE("S of one configuration equals its definition") {
  simulation::Box box = scattered_discs(30, 700);
  for (int n = 0; n < 100; ++n) box.discs[n].species = 1;
  simulation::DensityModes waves(2, box.sides(), {0.3, 2});
  waves.sample(box.discs);
  const std::vector<double> s = waves.take_average();
  REQUIRE(s.size() == 3 * 7);
  for (int n = 0; n < size_of(s); ++n) {
    const auto [i, j, mean_q] = waves.bins()[n];
    double sum = 0;
    double sum_q = 0;
    int count = 0;
    for (int x = -10; x <= 10; ++x) {
      for (int y = -10; y <= 10; ++y) {
        const double q = std::hypot(x, y) * 2 * pi / 30;
        if (q == 0 || q >= 2 || static_cast<int>(q / 0.3) != n % 7) continue;
        std::array<std::complex<double>, 2> rho{};
        for (const auto& disc : box.discs) {
          rho[disc.species] += std::polar(std::sqrt(disc.species == 0 ? 1 / 600.0 : 1 / 100.0),
                                          (x * disc.x + y * disc.y) * 2 * pi / 30);
        }
        sum += std::real(rho[i] * std::conj(rho[j]));
        sum_q += q;
        ++count;
      }
    }
    // The waves are in single precision: measured 2e-6 without fused multiply-adds.
    CHECK_ABSOLUTE(s[n], sum / count, 1e-5 * (1 + std::abs(s[n])));
    CHECK_ABSOLUTE(mean_q, sum_q / count, 1e-13);  // rounding
  }
}

TEST_CASE("The simulated S of thin hard discs is that of the theory") {
  const State state{.packing_fraction = 0.15};
  const auto result =
      simulated(state, {.particles = 300, .sweeps = 3200, .r_max = 2, .structure = true});
  const Fluid theory = solve(state);
  double squares = 0;
  for (const auto& bin : result.s) {
    const double gap = bin.mean - theory.structure_factor(std::vector{bin.coordinate})[0];
    squares += gap * gap / (bin.error * bin.error) / size_of(result.s);
  }
  // The theory is exact to the square of the density. 300 bins fix this ratio to 4%.
  CHECK_ABSOLUTE(std::sqrt(squares), 1, 0.16);
  CHECK(result.s.back().error < 0.01);
}

TEST_CASE("Metropolis error bars match the scatter between seeds") {
  std::array<std::vector<numerics::Estimate>, 4> runs;
  for (int seed = 0; seed < 40; ++seed) {
    const auto result = simulated(
        {.density = 0.4, .potential = "square-well:epsilon=0.5,range=1.4"},
        {.particles = 32, .sweeps = 1280, .seed = seed, .r_max = 2, .structure = true, .q_max = 6});
    runs[0].push_back(result.z);
    runs[1].push_back(result.energy);
    runs[2].push_back(result.s.front());
    runs[3].push_back(result.s.back());
  }
  for (const auto& estimates : runs) {
    CHECK_ABSOLUTE(scatter_over_error(estimates), 1, 0.35);  // three standard errors of a scatter
  }
}

}  // namespace yevick::tests
