#include "yevick/simulation/simulation.hpp"

#include <atomic>
#include <future>
#include <memory>

#include "yevick/simulation/event_chain.hpp"
#include "yevick/simulation/hybrid.hpp"
#include "yevick/simulation/initial_configuration.hpp"
#include "yevick/simulation/metropolis.hpp"
#include "yevick/simulation/pooling.hpp"
#include "yevick/simulation/single_run.hpp"
#include "yevick/support/interruption.hpp"
#include "yevick/support/parallel.hpp"
#include "yevick/support/text.hpp"

namespace yevick::simulation {
namespace {

constexpr int sweeps_to_tune = 32;  // empirical: enough for the window of the Metropolis moves

std::unique_ptr<Sampler> sampler_for(const Setup& setup, int replica) {
  Random random = replica == 0 ? Random(setup.seed) : Random(setup.seed, 2 * replica);
  if (setup.interactions.are_additive_hard) {
    Box box =
        initial_configuration(setup.side(), setup.diameters, setup.counts, random, setup.sizes);
    return std::make_unique<EventChains>(std::move(box), random);
  }
  std::vector<double> diameters = setup.diameters;
  for (double& diameter : diameters) diameter /= setup.unit();
  const Box box = initial_configuration(setup.side() / setup.unit(), setup.interactions, diameters,
                                        setup.counts, random);
  auto metropolis = std::make_unique<Metropolis>(box, setup.interactions, setup.unit(), random);
  if (setup.interactions.species > 1) return metropolis;  // which can swap them
  // A copy takes the trial, so that the Metropolis moves start afresh if they stay.
  Metropolis trial = *metropolis;
  for (int sweep = 0; sweep < sweeps_to_tune; ++sweep) {
    trial.sweep();
    trial.tune();
  }
  if (auto hybrid = Hybrid::if_better(trial.box(), setup.interactions(0, 0), setup.unit(),
                                      trial.window(), Random(setup.seed, 2 * replica + 1))) {
    return hybrid;
  }
  return metropolis;
}

// The caller's thread only waits. It alone may call the user's functions, report and be
// interrupted.
std::vector<Result> side_by_side(const Setup& setup, const Progress& progress) {
  struct Stopped : std::exception {};
  std::vector<std::unique_ptr<Sampler>> samplers(setup.replicas);
  for (int n = 0; n < setup.replicas; ++n) samplers[n] = sampler_for(setup, n);
  std::vector<Result> runs(setup.replicas);
  std::vector<std::atomic<double>> done(setup.replicas);
  std::atomic<bool> stops = false;
  const auto run = [&](int n) {
    runs[n] = single_run(setup, *samplers[n], [&](double part) {
      if (stops) throw Stopped();
      done[n] = part;
    });
  };
  auto work = std::async(std::launch::async,
                         [&] { parallel_for(setup.replicas, available_threads(), run); });
  try {
    while (work.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready) {
      interruption_point();
      double sum = 0;
      for (const double part : done) sum += part;
      report(progress, sum / setup.replicas);
    }
  } catch (...) {
    stops = true;
    throw;
  }
  work.get();
  report(progress, 1);
  return runs;
}

// The potential of charges has no length of its own, so Z follows from scaling. The measured virial
// differs from this only by the Fourier modes that are left out.
numerics::Estimate z_of_charges(const models::PowerTail& tail, const numerics::Estimate& energy) {
  if (tail.power == 0) return {1 - tail.amplitude / 4, 0};
  return {1 + energy.mean / 2, energy.error / 2};
}

std::vector<std::string> warnings_of(const Setup& setup, const Result& result) {
  std::vector<std::string> lines = setup.warnings;
  for (const std::string& line : result.warnings) {
    lines.push_back(concat("at density ", rounded(setup.density, 6), " ", line));
  }
  // Empty bins are normal closer than the mean contact distance, and where u is above kT. For
  // charges only differences of u matter, so it is measured from its value at the particle spacing.
  const models::Interactions& u = setup.interactions;
  const double spacing = 1 / (std::sqrt(setup.density) * setup.unit());
  const double u_zero = u.are_charged() ? u(0, 0)(spacing) : 0;
  const auto unexpectedly_empty = [&](const CurvePoint& bin) {
    return bin.mean == 0 && u(bin.i, bin.j)(bin.coordinate / setup.unit()) - u_zero < 1;
  };
  if (std::any_of(result.g.begin(), result.g.end(), unexpectedly_empty)) {
    lines.emplace_back(
        "some bins are empty, so their g and error are meaningless; use more sweeps or wider bins");
  }
  return lines;
}

}  // namespace

Result simulate(const Setup& setup, const Progress& progress) {
  Result result = setup.replicas == 1 ? single_run(setup, *sampler_for(setup, 0), progress)
                                      : pooled(side_by_side(setup, progress));
  if (setup.interactions.are_charged()) {
    result.z = z_of_charges(setup.interactions(0, 0).tail, result.energy);
  }
  result.warnings = warnings_of(setup, result);
  return result;
}

}  // namespace yevick::simulation
