// The potential of each pair of species, with lengths in units of the largest diameter.
#pragma once

#include <string>
#include <vector>

#include "yevick/models/potential.hpp"

namespace yevick::models {

struct Interactions {
  /// A pure fluid, which is the case of one species.
  Interactions(const PairPotential& u)  // NOLINT(*-explicit-*)
      : by_pair{u}, are_additive_hard(u.hard()) {}

  /// Of a state with valid diameters and no file. Refuses by name what is unknown or impossible.
  explicit Interactions(const State& given);

  int species = 1;
  std::vector<PairPotential> by_pair;  ///< By rows.

  /// Whether there are only hard cores, and two particles touch at the mean of their diameters.
  bool are_additive_hard;

  const PairPotential& operator()(int i, int j) const { return by_pair[i * species + j]; }

  /// Only a pure fluid may be charged.
  bool are_charged() const { return by_pair[0].is_charged(); }
  bool have_contact() const;
  bool have_absolute_lengths() const;
  std::vector<std::string> warnings() const;
};

}  // namespace yevick::models
