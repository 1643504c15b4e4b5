// The cut-off of a potential, with or without the shift that makes u continuous there.
#pragma once

#include <cmath>

#include "yevick/models/potential.hpp"
#include "yevick/models/spec.hpp"

namespace yevick::models {

struct Truncation {
  double cutoff = INFINITY;
  bool is_shifted = false;
};

/// From the parameters `cutoff` and `shift`. The cut-off must lie beyond the core.
Truncation truncation_of(const Spec& spec, double core = 0);

PairPotential truncated(PairPotential potential, Truncation truncation);

}  // namespace yevick::models
