#include "yevick/simulation/simulation.hpp"

#include <memory>
#include <utility>

#include "yevick/simulation/density_modes.hpp"
#include "yevick/simulation/event_chain.hpp"
#include "yevick/simulation/initial_configuration.hpp"
#include "yevick/simulation/metropolis.hpp"
#include "yevick/simulation/order_parameters.hpp"
#include "yevick/simulation/pair_histogram.hpp"
#include "yevick/support/interruption.hpp"
#include "yevick/support/text.hpp"

namespace yevick::simulation {
namespace {

using numerics::blocked_mean;
using Measurements = std::vector<Measurement>;

// The number of sweeps between samples. These are empirical, and keep sampling cheaper than moving:
// a sample of g(r) or of the order parameters costs about one sweep, and one of S(q) about six.
constexpr int histogram_interval = 2;
constexpr int modes_interval = 16;
constexpr int min_order_interval = 32;

std::unique_ptr<Sampler> sampler_for(const Setup& setup) {
  Random random(setup.seed);
  if (setup.interactions.are_additive_hard) {
    Box box =
        initial_configuration(setup.side(), setup.diameters, setup.counts, random, setup.sizes);
    return std::make_unique<EventChains>(std::move(box), random);
  }
  std::vector<double> diameters = setup.diameters;
  for (double& diameter : diameters) diameter /= setup.unit();
  const Box box = initial_configuration(setup.side() / setup.unit(), setup.interactions, diameters,
                                        setup.counts, random);
  return std::make_unique<Metropolis>(box, setup.interactions, setup.unit(), random);
}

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
    }
    report(progress, 0);
    // The first round is never compared: it starts far from equilibrium, so its standard error is
    // large enough to agree with anything.
    if (length > 2 * first_round && consistent(previous, current, 2))
      return 2 * length - first_round;
    previous = std::move(current);
  }
  throw ConvergenceError("the simulated pressure or energy did not settle; use a lower density");
}

void require_no_drift(std::span<const Measurement> measurements) {
  // The two halves are compared at five standard errors: a false-alarm rate of about 1 in 100,000.
  if (!consistent(measurements.first(blocks / 2), measurements.last(blocks / 2), 5)) {
    throw ConvergenceError(
        "the simulated pressure or energy drifted while it was sampled; use more sweeps");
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

// The potential of charges has no length of its own, so Z follows from scaling. The measured virial
// differs from this only by the Fourier modes that are left out.
numerics::Estimate z_of_charges(const models::PowerTail& tail, const numerics::Estimate& energy) {
  if (tail.power == 0) return {1 - tail.amplitude / 4, 0};
  return {1 + energy.mean / 2, energy.error / 2};
}

std::vector<std::string> warnings_of(const Setup& setup, const OrderMonitor& order,
                                     const std::vector<CurvePoint>& g) {
  std::vector<std::string> lines = setup.warnings;
  for (const std::string& line : order.warnings()) {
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
  if (std::any_of(g.begin(), g.end(), unexpectedly_empty)) {
    lines.emplace_back(
        "some bins are empty, so their g and error are meaningless; use more sweeps or wider bins");
  }
  return lines;
}

}  // namespace

Result simulate(const Setup& setup, const Progress& progress) {
  const std::unique_ptr<Sampler> sampler = sampler_for(setup);
  const int equilibration_sweeps = equilibrate(*sampler, progress);

  Box& box = sampler->box();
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
      const Measurement measurement = sampler->sweep();
      measurements[block].z += measurement.z / length;
      measurements[block].energy += measurement.energy / length;
      if (sweep % histogram_interval == 0) histogram.sample(box);
      if (modes && sweep % modes_interval == 0) modes->sample(box.discs);
      report(progress, 1.0 * ++done / setup.sweeps);
      if ((setup.sweeps - done) % order_interval == 0) order.sample(box);
    }
    g.push_back(histogram.take_average(box.side));
    if (modes) s.push_back(modes->take_average());
  }
  require_no_drift(measurements);

  Result result{.z = mean_of(measurements, &Measurement::z),
                .energy = mean_of(measurements, &Measurement::energy),
                .g = curve_of(histogram.bins(), g),
                .s = modes ? curve_of(modes->bins(), s) : std::vector<CurvePoint>(),
                .equilibration_sweeps = equilibration_sweeps,
                .bond_order = order.bond_order(),
                .kept_neighbours = order.kept_neighbours(),
                .warnings = {}};
  if (setup.interactions.are_charged()) {
    result.z = z_of_charges(setup.interactions(0, 0).tail, result.energy);
  }
  result.warnings = warnings_of(setup, order, result.g);
  return result;
}

}  // namespace yevick::simulation
