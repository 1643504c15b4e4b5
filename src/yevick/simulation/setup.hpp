// The parameters of a simulation, derived from a state and the user's options, and checked.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "yevick/models/model.hpp"
#include "yevick/simulation/box.hpp"

namespace yevick::simulation {

/// The run is divided into this many blocks, whose averages give the standard errors.
constexpr int blocks = 64;

/// The flags of yevick-mc. Lengths that are left out scale with the diameters.
struct Options {
  int particles = 1000;
  int sweeps = 6400;
  long long seed = 1;
  int replicas = 1;
  std::optional<double> bin_width{};
  std::optional<double> r_max{};
  bool structure = false;
  std::optional<double> q_bin_width{};
  std::optional<double> q_max{};
  bool is_diameter_given = true;  ///< See Model::scales.
};

/// Calls visit(name, field) for each option that the catalogue gives to the simulation.
template <class Visit>
void for_each_field(Options& options, Visit visit) {
  visit("particles", options.particles);
  visit("sweeps", options.sweeps);
  visit("seed", options.seed);
  visit("replicas", options.replicas);
  visit("bin_width", options.bin_width);
  visit("r_max", options.r_max);
  visit("q_bin_width", options.q_bin_width);
  visit("q_max", options.q_max);
}

/// All lengths are in one unit, except those of the potentials, which are in `unit()`.
struct Setup {
  double density;
  std::vector<double> diameters;
  std::vector<int> counts;  ///< The number of particles of each species.
  /// For a polydisperse fluid, each disc's diameter over the mean, in ascending order.
  std::vector<double> sizes{};
  models::Interactions interactions;
  std::uint64_t seed;
  int sweeps;
  int replicas = 1;
  Binning r;
  std::optional<Binning> q;
  std::vector<std::string> warnings{};

  int particles() const;
  double side() const;
  double unit() const;  ///< The largest diameter.

  /// By `pair_index`, the distance of closest approach, at which the bins of g(r) start.
  std::vector<double> contacts() const;
};

/// Refuses bad input. Two faults show only in `simulate`: particles that cannot be placed without
/// overlaps, and a box that is too small for the range of the potential.
Setup setup_of(Model model, const Options& options);

}  // namespace yevick::simulation
