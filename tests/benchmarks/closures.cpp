// The general solver, with S at 800 q. A benchmark of one iteration is a cold start.
#include <benchmark/benchmark.h>

#include <array>
#include <cmath>

#include <algorithm>

#include "points.hpp"
#include "yevick/support/text.hpp"
#include "yevick/yevick.hpp"

namespace yevick::benchmarks {
namespace {

// The arguments choose dipoles or a core with a tail, and the closure.
State soft_state(const benchmark::State& state, double density_factor, double strength_factor) {
  const bool dipoles = state.range(0) == 0;
  return {.density = (dipoles ? 1 : 0.6) * density_factor,
          .potential = dipoles ? concat("power:n=3,epsilon=", 5 * strength_factor)
                               : concat("hard-yukawa:kappa=2,epsilon=", 2 * strength_factor),
          .closure = std::array{"hnc", "mhnc", "rhnc"}.at(state.range(1)),
          .tolerance = 1e-6};
}

void solve_once(benchmark::State& state, const State& given) {
  const std::vector<double> q = points(800, 0, 40);
  while (state.KeepRunning()) benchmark::DoNotOptimize(solve(given).structure_factor(q));
}

void soft_first(benchmark::State& state) { solve_once(state, soft_state(state, 1, 1)); }
BENCHMARK(soft_first)->ArgsProduct({{0, 1}, {0, 1, 2}})->Iterations(1);

// Each state is too far from the last to start from it.
void real_discs(benchmark::State& state) {
  const std::vector<double> q = points(800, 0, 40);
  for (double x = 0; state.KeepRunning(); x = std::fmod(x + 0.618034, 1)) {
    const Fluid fluid = solve({.packing_fraction = 0.1 + 0.56 * x, .closure = "rhnc"});
    benchmark::DoNotOptimize(fluid.structure_factor(q));
  }
}
BENCHMARK(real_discs);

void smooth_first(benchmark::State& state) {
  solve_once(state, smooth_state(state.range(0), 1e-4));
}
BENCHMARK(smooth_first)->Arg(0)->Arg(1)->Iterations(1);

void smooth_formula(benchmark::State& state) {
  State given = smooth_state(state.range(0), 1e-4);
  given.potential = state.range(0) == 0 ? "formula:10*exp(-r^2)" : "formula:4*(r^-12 - r^-6)";
  solve_once(state, given);
}
BENCHMARK(smooth_formula)->Arg(0)->Arg(1)->Iterations(1);

void dipole_pair_correlation(benchmark::State& state) {
  const Fluid fluid = solve({.density = 1, .potential = "power:n=3,epsilon=5", .closure = "hnc"});
  const std::vector<double> r = points(500, 0, 6);
  while (state.KeepRunning()) benchmark::DoNotOptimize(fluid.pair_correlation(r));
}
BENCHMARK(dipole_pair_correlation)->Iterations(1);

// Each state is up to 2% from the last, in density and in strength.
double wander() { return 1 + 0.2 * (next_packing_fraction() - 0.75); }

void soft_nearby(benchmark::State& state) {
  const std::vector<double> q = points(800, 0, 40);
  solve(soft_state(state, 1, 1));
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(solve(soft_state(state, wander(), wander())).structure_factor(q));
  }
}
BENCHMARK(soft_nearby)->ArgsProduct({{0, 1}, {0, 1, 2}})->Iterations(40);

// Dipoles with moments 1 and 0.4. The argument chooses the closure.
State binary_dipoles(const benchmark::State& state, double density, double strength) {
  const auto u = [&](double moments) {
    return concat("power:n=3,epsilon=", 8 * moments * strength);
  };
  return {.density = density,
          .diameter = {1, 1},
          .fraction = {0.5, 0.5},
          .potential = u(1),
          .closure = state.range(0) == 0 ? "hnc" : "mhnc",
          .pair_potential = {{{0, 1}, u(0.4)}, {{1, 1}, u(0.16)}}};
}

void mixture_first(benchmark::State& state) { solve_once(state, binary_dipoles(state, 1, 1)); }
BENCHMARK(mixture_first)->Arg(0)->Arg(1)->Iterations(1);

void mixture_nearby(benchmark::State& state) {
  const std::vector<double> q = points(800, 0, 40);
  solve(binary_dipoles(state, 1, 1));
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(solve(binary_dipoles(state, wander(), wander())).structure_factor(q));
  }
}
BENCHMARK(mixture_nearby)->Arg(0)->Iterations(40);

// The argument is the digits of the tolerance.
void hard_hnc(benchmark::State& state) {
  const State given{
      .packing_fraction = 0.5, .closure = "hnc", .tolerance = std::pow(10, -state.range(0))};
  solve_once(state, given);
  const Fluid ours = solve(given);
  const Fluid exact = solve({.packing_fraction = 0.5, .closure = "hnc"});
  double error = 0;
  for (const double q : points(800, 0, 40)) {
    error = std::max(error, std::abs(ours.structure_factor(q) - exact.structure_factor(q)));
  }
  state.counters["error"] = error;
}
BENCHMARK(hard_hnc)->Arg(3)->Arg(4)->Iterations(1);

void other_dimension(benchmark::State& state) {
  const auto d = static_cast<int>(state.range(0));
  solve_once(state, {.packing_fraction = d == 3 ? 0.49 : 0.3, .dimension = d});
}
BENCHMARK(other_dimension)->Arg(3)->Arg(4)->Iterations(1);

}  // namespace
}  // namespace yevick::benchmarks
