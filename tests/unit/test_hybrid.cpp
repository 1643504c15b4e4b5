#include "simulated.hpp"
#include "yevick/simulation/hybrid.hpp"
#include "yevick/simulation/initial_configuration.hpp"
#include "yevick/simulation/metropolis.hpp"
#include "yevick/simulation/single_run.hpp"

namespace yevick::tests {
namespace {

const State dense{.density = 0.75, .potential = "wca:epsilon=1"};

simulation::Setup small_setup(int sweeps) {
  return simulation::setup_of(resolve(dense), {.particles = 100, .sweeps = sweeps, .r_max = 2});
}

simulation::Box first_box(const simulation::Setup& setup) {
  Random random(1);
  return simulation::initial_configuration(setup.side(), {1.0}, setup.counts, random);
}

// Its Z is 2, plus three times the control variate, plus a noise of 0.1.
struct KnownNoise final : simulation::Sampler {
  simulation::Box start;
  Random random{1};

  simulation::Measurement sweep() override {
    const auto [control, noise] = random.normal_pair();
    return {.z = 2 + 3 * control + 0.1 * noise, .control = control};
  }
  simulation::Box& box() override { return start; }
};

}  // namespace

TEST_CASE("A leapfrog trajectory is reversible, and keeps the energy to second order") {
  const simulation::EnergyTable u(models::pair_potential("gaussian:epsilon=5"), 4);
  constexpr int count = 100;
  simulation::Leapfrog leapfrog(u, 12, count);
  simulation::Phase start{{}, {}, decltype(start.forces)(count)};
  Random random(1);
  for (int n = 0; n < count; ++n) {
    const auto place = [&] { return static_cast<std::uint32_t>(random.uniform() * 0x1p32); };
    const auto [x, y] = random.normal_pair();
    start.positions.push_back({place(), place()});
    start.velocities.push_back({static_cast<float>(x), static_cast<float>(y)});
  }
  const auto energy = [&](simulation::Phase& phase) {
    leapfrog.start(phase);
    double sum = 0;
    leapfrog.for_each_square(phase, [&](double s) { sum += u.energy_and_virial(s).first; });
    for (const auto [x, y] : phase.velocities) sum += (x * x + y * y) / 2;
    return sum;
  };
  const double before = energy(start);
  simulation::Phase coarse = start;
  simulation::Phase fine = start;
  leapfrog.advance(coarse, 0.08, 5);
  leapfrog.advance(fine, 0.04, 10);
  // The next order is the square of the step times the frequency, about 0.08 times 4.
  CHECK_RELATIVE((energy(coarse) - before) / (energy(fine) - before), 4, 0.1);

  for (auto& [x, y] : coarse.velocities) std::tie(x, y) = std::pair(-x, -y);
  leapfrog.advance(coarse, 0.08, 5);
  for (int n = 0; n < count; ++n) {
    const auto gap = static_cast<std::int32_t>(coarse.positions[n][0] - start.positions[n][0]);
    CHECK_ABSOLUTE(gap * leapfrog.length_of_one(), 0, 1e-5);  // rounding in single precision
  }
}

TEST_CASE("A control variate keeps the mean and removes its share of the error") {
  const simulation::Setup setup = small_setup(6400);
  KnownNoise sampler;
  sampler.start = first_box(setup);
  const numerics::Estimate z = simulation::single_run(setup, sampler, {}).z;
  const double noise = 0.1 / std::sqrt(setup.sweeps);  // without the control, 30 times this
  CHECK_ABSOLUTE(z.mean, 2, 4 * noise);
  CHECK_RELATIVE(z.error, noise, 0.4);  // 64 blocks fix an error to 9%
}

TEST_CASE("Error bars of hybrid Monte Carlo hold over seeds, around the mean of Metropolis") {
  constexpr int seeds = 48;
  std::vector<numerics::Estimate> zs;
  std::vector<double> means;
  for (int seed = 1; seed <= seeds; ++seed) {
    zs.push_back(simulated(dense, {.particles = 100, .sweeps = 1280, .seed = seed, .r_max = 2}).z);
    means.push_back(zs.back().mean);
  }
  CHECK_ABSOLUTE(scatter_over_error(zs), 1, 0.31);  // 48 seeds fix the ratio to 10%

  const simulation::Setup setup = small_setup(64'000);
  simulation::Metropolis moves(first_box(setup), setup.interactions, 1, Random(1));
  const numerics::Estimate theirs = simulation::single_run(setup, moves, {}).z;
  const numerics::Estimate ours = numerics::blocked_mean(means);
  CHECK_ABSOLUTE(ours.mean, theirs.mean, 4 * std::hypot(ours.error, theirs.error));
  CHECK(std::hypot(ours.error, theirs.error) < 0.002 * theirs.mean);  // so that the test can fail
}

TEST_CASE("Trajectories are left out where a jump of the potential carries pressure") {
  const auto [potential, is_used] =
      GENERATE(table<std::string, bool>({{"wca:epsilon=1", true},
                                         {"lennard-jones:epsilon=1,cutoff=2.5", false},
                                         {"hard-yukawa:epsilon=1,kappa=2", false}}));
  const simulation::Setup setup = small_setup(64);
  simulation::Metropolis moves(first_box(setup), setup.interactions, 1, Random(1));
  for (int sweep = 0; sweep < 50; ++sweep) moves.sweep();
  const auto hybrid = simulation::Hybrid::if_better(moves.box(), models::pair_potential(potential),
                                                    1, 0.2, Random(1));
  CHECK((hybrid != nullptr) == is_used);
}

}  // namespace yevick::tests
