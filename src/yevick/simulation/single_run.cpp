#include "yevick/simulation/single_run.hpp"

#include <utility>

#include "yevick/errors.hpp"
#include "yevick/simulation/density_modes.hpp"
#include "yevick/simulation/order_parameters.hpp"
#include "yevick/simulation/pair_histogram.hpp"
#include "yevick/support/interruption.hpp"

namespace yevick::simulation {
namespace {

using numerics::blocked_mean;
using Measurements = std::vector<Measurement>;

// The number of sweeps between samples. These are empirical, and keep sampling cheaper than moving:
// a sample of g(r) or of the order parameters costs about one sweep, and one of S(q) about six.
constexpr int histogram_interval = 2;
constexpr int modes_interval = 16;
constexpr int min_order_interval = 32;

numerics::Estimate mean_of(std::span<const Measurement> measurements,
                           double Measurement::*quantity) {
  std::vector<double> series;
  for (const Measurement& measurement : measurements) series.push_back(measurement.*quantity);
  return blocked_mean(std::move(series));
}

// Whether two parts of a run agree in Z and in the energy, within so many standard errors.
bool consistent(std::span<const Measurement> first, std::span<const Measurement> second,
                double errors) {
  const auto consistent_in = [&](double Measurement::*quantity) {
    const numerics::Estimate a = mean_of(first, quantity);
    const numerics::Estimate b = mean_of(second, quantity);
    // In a gas so dilute that no pair ever meets, the values differ only by rounding.
    return agree(a, b, errors) || std::abs(a.mean - b.mean) < 1e-10 * std::abs(a.mean);
  };
  return consistent_in(&Measurement::z) && consistent_in(&Measurement::energy);
}

// Runs rounds of doubling length until two in a row agree within two standard errors. Returns the
// number of sweeps that it used.
int equilibrate(Sampler& sampler, const Progress& progress) {
  constexpr int first_round = 64;
  constexpr int last_round = 16384;
  Measurements previous;
  for (int length = first_round; length <= last_round; length *= 2) {
    Measurements current(length);
    for (Measurement& measurement : current) {
      interruption_point();
      measurement = sampler.sweep();
      sampler.tune();
      report(progress, 0);
    }
    // The first round is never compared: it starts far from equilibrium, so its standard error is
    // large enough to agree with anything.
    if (length > 2 * first_round && consistent(previous, current, 2))
      return 2 * length - first_round;
    previous = std::move(current);
  }
  throw ConvergenceError("the simulated pressure or energy did not settle; use a lower density");
}

// The two halves are compared at five standard errors: a false-alarm rate of about 1 in 100,000.
bool drifts(std::span<const Measurement> measurements) {
  return !consistent(measurements.first(blocks / 2), measurements.last(blocks / 2), 5);
}

// [eq:control] Takes from Z and from the energy the part that follows the control variate.
void subtract_control(Measurements& measurements) {
  const double mean = mean_of(measurements, &Measurement::control).mean;
  for (const auto quantity : {&Measurement::z, &Measurement::energy}) {
    double products = 0;
    double squares = 0;
    for (const Measurement& block : measurements) {
      products += (block.control - mean) * block.*quantity;
      squares += (block.control - mean) * (block.control - mean);
    }
    if (squares == 0) return;
    for (Measurement& block : measurements) block.*quantity -= products / squares * block.control;
  }
}

std::vector<CurvePoint> curve_of(const std::vector<Bin>& bins,
                                 const std::vector<std::vector<double>>& by_block) {
  std::vector<CurvePoint> curve;
  for (int n = 0; n < size_of(bins); ++n) {
    std::vector<double> series;
    for (const std::vector<double>& block : by_block) series.push_back(block[n]);
    curve.push_back({bins[n], blocked_mean(series), series});
  }
  return curve;
}

}  // namespace

Result single_run(const Setup& setup, Sampler& sampler, const Progress& progress) {
  const int equilibration_sweeps = equilibrate(sampler, progress);

  Box& box = sampler.box();
  PairHistogram histogram(setup.contacts(), setup.counts, setup.r.width, setup.r.end);
  std::optional<DensityModes> modes;
  if (setup.q) modes.emplace(size_of(setup.counts), box.sides(), *setup.q);
  OrderMonitor order(box);
  // Order changes slowly, so it is sampled at most once in a block. The interval is counted back
  // from the end, so that the last configuration is always among the samples.
  const int order_interval = std::max(min_order_interval, setup.sweeps / blocks);
  Measurements measurements(blocks);
  std::vector<std::vector<double>> g;
  std::vector<std::vector<double>> s;
  for (int block = 0, done = 0; block < blocks; ++block) {
    const int length = (setup.sweeps - done) / (blocks - block);
    for (int sweep = 0; sweep < length; ++sweep) {
      interruption_point();
      const Measurement measurement = sampler.sweep();
      measurements[block].z += measurement.z / length;
      measurements[block].energy += measurement.energy / length;
      measurements[block].control += measurement.control / length;
      if (sweep % histogram_interval == 0) histogram.sample(box);
      if (modes && sweep % modes_interval == 0) modes->sample(box.discs);
      report(progress, 1.0 * ++done / setup.sweeps);
      if ((setup.sweeps - done) % order_interval == 0) order.sample(box);
    }
    g.push_back(histogram.take_average(box.side));
    if (modes) s.push_back(modes->take_average());
  }
  // In a very short run, a slow swing of the control variate can look like a drift.
  const bool seems_to_drift = drifts(measurements);
  subtract_control(measurements);
  if (seems_to_drift && drifts(measurements)) {
    throw ConvergenceError(
        "the simulated pressure or energy drifted while it was sampled; use more sweeps");
  }

  Result result{.z = mean_of(measurements, &Measurement::z),
                .energy = mean_of(measurements, &Measurement::energy),
                .g = curve_of(histogram.bins(), g),
                .s = modes ? curve_of(modes->bins(), s) : std::vector<CurvePoint>(),
                .equilibration_sweeps = equilibration_sweeps,
                .bond_order = order.bond_order(),
                .kept_neighbours = order.kept_neighbours(),
                .warnings = order.warnings()};
  for (const Measurement& block : measurements) result.z_by_block.push_back(block.z);
  return result;
}

}  // namespace yevick::simulation
