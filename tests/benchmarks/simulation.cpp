// The simulation, of hard discs at density 0.794 and of dipoles. An item is a collision, or one
// disc in one sample of g(r).
#include "yevick/simulation/simulation.hpp"

#include <benchmark/benchmark.h>

#include "yevick/simulation/event_chain.hpp"
#include "yevick/simulation/initial_configuration.hpp"
#include "yevick/simulation/pair_histogram.hpp"

namespace yevick::benchmarks {
namespace {

simulation::EventChains melted(std::int64_t particles) {
  const auto count = static_cast<int>(particles);
  Random random(1);
  const simulation::Box box =
      simulation::initial_configuration(std::sqrt(count / 0.794), {1}, {count}, random);
  simulation::EventChains chains(box, random);
  for (int sweep = 0; sweep < 5; ++sweep) chains.sweep();
  return chains;
}

void collisions(benchmark::State& state) {
  simulation::EventChains chains = melted(state.range(0));
  const std::int64_t before = chains.collisions();
  while (state.KeepRunning()) chains.sweep();
  state.SetItemsProcessed(chains.collisions() - before);
}
BENCHMARK(collisions)->Arg(1000)->Arg(10'000)->Arg(100'000);

void histogram(benchmark::State& state) {
  simulation::EventChains chains = melted(state.range(0));
  simulation::PairHistogram pairs({1}, {static_cast<int>(state.range(0))}, 0.02, 6);
  while (state.KeepRunning()) pairs.sample(chains.box());
  state.SetItemsProcessed(state.iterations() * state.range(0));
}
BENCHMARK(histogram)->Arg(1000)->Arg(100'000);

void whole_run(benchmark::State& state, const State& fluid, bool structure) {
  while (state.KeepRunning()) {
    const auto z =
        simulation::simulate(simulation::setup_of(resolve(fluid), {.structure = structure})).z;
    state.counters["error"] = z.error / z.mean;
  }
}

void default_simulation(benchmark::State& state) { whole_run(state, {.density = 0.794}, false); }
BENCHMARK(default_simulation)->Iterations(1);

void with_structure(benchmark::State& state) { whole_run(state, {.density = 0.794}, true); }
BENCHMARK(with_structure)->Iterations(1);

void simulated_dipoles(benchmark::State& state) {
  whole_run(state, {.density = 1, .potential = "power:epsilon=5,n=3"}, false);
}
BENCHMARK(simulated_dipoles)->Iterations(1);

void simulated_formula(benchmark::State& state) {
  whole_run(state, {.density = 1, .potential = "formula:5/r^3"}, false);
}
BENCHMARK(simulated_formula)->Iterations(1);

}  // namespace
}  // namespace yevick::benchmarks
