// What the solver is asked: a fluid, in the solver's own unit of length. That unit is about the
// distance between neighbours, so that one set of grids suits every potential and density.
#pragma once

#include <algorithm>
#include <vector>

#include "yevick/closures/closure.hpp"
#include "yevick/models/interactions.hpp"

namespace yevick::galerkin {

constexpr int max_species = 4;

/// Two species, with i <= j.
struct Pair {
  int i;
  int j;
  double weight;                    ///< The fraction of all pairs of particles that are such.
  models::PairPotential potential;  ///< For charges, only its near part; see tail.hpp.
  models::PowerTail tail;           ///< Of the whole potential.
  double effective_diameter;        ///< Of hard discs that repel about as strongly.
  double large_share = 0;  ///< Of the closure for large particles; see reference_sizes.hpp.
};

struct Problem {
  /// From a density and potentials in units of the largest diameter.
  Problem(int d, double given_density, const models::Interactions& u,
          closures::PairClosure given_closure, std::vector<double> given_fraction = {1});

  int dimension;
  double unit;  ///< In diameters.
  double density;
  double shown_density;  ///< The same in the user's unit, for messages.
  std::vector<double> fraction;
  std::vector<Pair> pairs;  ///< By rows of the upper triangle. A pure fluid has one.
  bool is_charged;
  closures::PairClosure closure;
  closures::ReferenceMixture reference{};  ///< For a closure that has one.

  int species() const { return size_of(fraction); }

  /// The index in `pairs` of two species in either order.
  int pair(int i, int j) const {
    const auto [low, high] = std::minmax(i, j);
    return low * species() - low * (low - 1) / 2 + (high - low);
  }

  /// The root mean square of the effective diameters.
  double effective_diameter() const;

  /// Whether c vanishes outside the core, as for hard spheres under Percus-Yevick.
  bool c_ends_at_contact() const {
    return species() == 1 && pairs[0].potential.hard() && closure.traits.c_ends_with_u;
  }

  /// The closure for one pair.
  double g(int pair, double gamma, double u, double input) const {
    return pairs[pair].large_share > 0 ? g_of_large_pair(pair, gamma, u, input)
                                       : closure.g(gamma, u, input);
  }
  double g_of_large_pair(int pair, double gamma, double u, double input) const;

  /// The same fluid at a temperature that is higher by 1 / `factor`.
  Problem weakened(double factor) const;

  /// Whether particles can pass through one another, so that a crystal may melt when compressed.
  bool is_penetrable() const;

  /// What `potential` leaves out of u: the smooth tail of a charge, and otherwise 0.
  double far_potential(double r) const;

  /// Whether any u is negative anywhere, judged from samples.
  bool has_attraction() const;

  /// For each pair, the function of r that the closure takes as an input, in the solver's unit.
  std::vector<closures::RadialFunction> closure_inputs(double parameter, double at_density) const;
  closures::RadialFunction in_solver_unit(const closures::RadialFunction& in_diameters) const;
};

}  // namespace yevick::galerkin
