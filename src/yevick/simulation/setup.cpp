#include "yevick/simulation/setup.hpp"

#include <numeric>

#include "yevick/simulation/density_modes.hpp"
#include "yevick/simulation/pair_histogram.hpp"
#include "yevick/simulation/stratified_sizes.hpp"

namespace yevick::simulation {
namespace {

constexpr int min_particles = 16;
constexpr int max_particles = 1'000'000;
constexpr int max_sweeps = 100'000'000;
constexpr int max_replicas = 256;
constexpr int max_metropolis_species = 4;

// A number fraction that is rounded by more than this, relatively, gets a warning. It is empirical:
// about the statistical accuracy of a default run.
constexpr double fraction_tolerance = 1e-3;

// The whole numbers of discs that come closest to the number fractions.
std::vector<int> species_counts(int particles, const std::vector<double>& fractions) {
  if (particles < min_particles || particles > max_particles) {
    refuse(particles, " particles are not supported; use from ", min_particles, " to ",
           max_particles);
  }
  std::vector<int> counts;
  double cumulative_fraction = 0;
  int placed = 0;
  for (const double fraction : fractions) {
    cumulative_fraction += fraction;
    counts.push_back(static_cast<int>(std::lround(cumulative_fraction * particles)) - placed);
    placed += counts.back();
    if (counts.back() == 0) {
      refuse("fraction ", fraction, " of ", particles,
             " particles is no disc; use more particles, or leave that species out");
    }
  }
  return counts;
}

void require_valid(const Setup& setup) {
  if (setup.sweeps < blocks || setup.sweeps > max_sweeps) {
    refuse(setup.sweeps, " sweeps are not supported; use from ", blocks, " to ", max_sweeps);
  }
  if (setup.replicas < 1 || setup.replicas > max_replicas) {
    refuse(setup.replicas, " replicas are not supported; use from 1 to ", max_replicas);
  }
  if (!setup.interactions.are_additive_hard && size_of(setup.counts) > max_metropolis_species) {
    refuse(setup.counts.size(),
           " species can be simulated only as additive hard discs; give at most ",
           max_metropolis_species);
  }
  // In a far more dilute gas, the box is so large that its coordinates cannot resolve a diameter.
  const double reduced_density = setup.density * setup.diameters[0] * setup.diameters[0];
  if (!(reduced_density >= 1e-9)) {
    refuse("density ", setup.density, " is too low to simulate; use at least 1e-9 per diameter^2");
  }
  // At a far higher density, the table of the potential cannot resolve the particles' spacing.
  if (reduced_density > 1e4) {
    refuse("density ", setup.density, " is too high to simulate; use at most 1e4 per diameter^2");
  }
  // The estimators check their bins when they are constructed.
  const PairHistogram refuses_bad_bins(setup.contacts(), setup.counts, setup.r.width, setup.r.end);
  if (setup.side() < 2 * setup.r.end) {
    refuse("the box, of side ", rounded(setup.side(), 4), ", is too small for r up to ",
           setup.r.end, "; use at least ", std::ceil(4 * setup.r.end * setup.r.end * setup.density),
           " particles or a shorter range");
  }
  if (setup.q) {
    const DensityModes refuses_bad_q(size_of(setup.counts), {setup.side(), setup.side()}, *setup.q);
  }
}

}  // namespace

int Setup::particles() const { return std::accumulate(counts.begin(), counts.end(), 0); }

double Setup::side() const { return std::sqrt(particles() / density); }

double Setup::unit() const { return *std::max_element(diameters.begin(), diameters.end()); }

std::vector<double> Setup::contacts() const {
  if (!sizes.empty()) {
    // Rounding down to a whole number of bins gives the same bin edges for any polydispersity.
    const double closest = diameters[0] * (sizes[0] + sizes[1]) / 2;
    return {r.width > 0 ? rounded(closest - std::fmod(closest, r.width), 15) : closest};
  }
  return list_by_pair(size_of(counts), [&](int i, int j) {
    return interactions.are_additive_hard ? (diameters[i] + diameters[j]) / 2
                                          : unit() * interactions(i, j).core;
  });
}

Setup setup_of(Model model, const Options& options) {
  if (options.seed < 0) refuse("seed ", options.seed, " is negative; use 0 or more");
  const std::vector<std::string> notes = model.notes();
  const std::vector<double> scales = model.scales(options.is_diameter_given);
  double farthest = INFINITY;  // of the default bins
  if (model.pure() && scales[0] != model.unit) {
    farthest = std::sqrt(options.particles / model.density) / 2;
    // The moves and the limits go by the diameter, which then changes nothing else.
    State resized = model.state;
    resized.diameter = scales;
    resized.density = model.density;
    resized.packing_fraction.reset();
    model = resolve(resized);
  }
  const State& state = model.state;
  const double smallest = *std::min_element(state.diameter.begin(), state.diameter.end());
  const double largest = *std::max_element(scales.begin(), scales.end());
  const Binning q{options.q_bin_width.value_or(0.1 / smallest),
                  options.q_max.value_or(30 / smallest)};
  Setup setup{.density = model.density,
              .diameters = state.diameter,
              .counts = species_counts(options.particles, model.fraction),
              .interactions = model.interactions,
              .seed = static_cast<std::uint64_t>(options.seed),
              .sweeps = options.sweeps,
              .replicas = options.replicas,
              .r = {options.bin_width.value_or(0.02 * smallest),
                    options.r_max.value_or(std::min(largest + 5 * smallest, 0.99 * farthest))},
              .q = options.structure ? std::optional(q) : std::nullopt};
  if (model.sizes) setup.sizes = stratified_sizes(*model.sizes, options.particles);
  require_valid(setup);
  setup.warnings = notes;
  for (int i = 0; i < size_of(setup.counts); ++i) {
    const double fraction = 1.0 * setup.counts[i] / options.particles;
    if (std::abs(fraction / model.fraction[i] - 1) > fraction_tolerance) {
      setup.warnings.push_back(concat("whole discs make fraction ", rounded(model.fraction[i], 6),
                                      " into ", rounded(fraction, 6),
                                      "; choose the particles to suit"));
    }
  }
  return setup;
}

}  // namespace yevick::simulation
