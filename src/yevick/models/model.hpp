// A state, resolved once: validated, with its files read, and reduced to the solvers' units, in
// which the largest diameter is 1. The solvers, the simulation, the tools and the fitter all take
// this.
#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "yevick/models/composition.hpp"
#include "yevick/models/interactions.hpp"
#include "yevick/models/potential_files.hpp"
#include "yevick/models/sizes.hpp"
#include "yevick/state.hpp"
#include "yevick/support/text.hpp"

namespace yevick {

constexpr double max_size_ratio = 10;

/// Converting units changes a number by less than this, relatively.
constexpr double unit_rounding = 1e-12;

struct Model : Composition {
  int dimension;
  double density;  ///< In the user's units.
  double packing_fraction;
  double unit;  ///< The largest diameter, in the user's units.
  models::Interactions interactions;
  State state;  ///< As it was given, but with a table and its units in place of each file.
  models::PotentialFiles files;
  std::optional<models::DiameterDistribution> sizes{};  ///< For a polydisperse fluid.

  /// The same fluid at another density, or packing fraction if the state was given by that.
  Model at(double amount) const;

  /// The lengths, in the user's unit, that set the default ranges of r and q. These are the
  /// diameters, unless the user gave none and the potential has a size of its own.
  std::vector<double> scales(bool is_diameter_given) const;

  /// What was assumed in reading the potentials. This holds at any density.
  std::vector<std::string> notes() const;

  /// The mean volume of a particle, in `unit`.
  double particle_volume() const;

  /// The number density, in `unit`.
  double reduced_density() const { return packing_fraction / particle_volume(); }
  /// The standard deviation of the diameter over its mean.
  double polydispersity() const;
};

/// Refuses a malformed state. The caller decides how dense it may be.
Model resolve(State state);

/// Calls visit(name, field) for each field, under the name of its option in the catalogue.
template <class Visit>
void for_each_field(State& state, Visit visit) {
  visit("density", state.density);
  visit("packing_fraction", state.packing_fraction);
  visit("diameter", state.diameter);
  visit("fraction", state.fraction);
  visit("dimension", state.dimension);
  visit("potential", state.potential);
  visit("closure", state.closure);
  visit("tolerance", state.tolerance);
  visit("polydispersity", state.polydispersity);
  visit("distribution", state.distribution);
  visit("energy_unit", state.energy_unit);
  visit("temperature", state.temperature);
  visit("length_unit", state.length_unit);
  visit("potential_section", state.potential_section);
  visit("potential_columns", state.potential_columns);
  visit("pair_potential", state.pair_potential);
  visit("pair_diameter", state.pair_diameter);
}

void require_supported_dimension(int dimension);
void require_plane(const Model& model, const std::string& what);
void require_pure_in_plane(const Model& model, const std::string& what);
void require_species(int count);
void require_diameters(const std::vector<double>& diameters);

/// Whether `value` is above `limit` by more than a conversion of units could explain.
inline bool clearly_above(double value, double limit) {
  return value > limit * (1 + unit_rounding);
}

/// Refuses a packing fraction above `limit`, which is the limit of `what`.
void require_packing_fraction(const Model& model, double limit, const std::string& what);

/// Refuses a distance or wavenumber that is negative, NaN or infinite.
inline void require_coordinate(const char* name, double value) {
  if (!(value >= 0 && std::isfinite(value))) {
    refuse(name, " ", value, " is impossible; it must be finite and not negative");
  }
}

}  // namespace yevick
