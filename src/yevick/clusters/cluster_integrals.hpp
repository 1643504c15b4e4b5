// The virial coefficients of real hard discs, by Monte Carlo integration of Mayer's cluster
// integrals. No closure enters.
//
// A sample is a cluster of overlapping discs, grown along a random tree. Open rings carry much of
// the integral, and a general tree rarely closes into one, so most samples grow along a chain. The
// other trees are kept because they can reach every connected cluster. The error grows quickly with
// the order, as terms of both signs cancel.
#pragma once

#include <optional>
#include <vector>

#include "yevick/support/progress.hpp"

namespace yevick::clusters {

struct Coefficient {
  int order;
  double value;  ///< For unit diameter.
  double error;  ///< One standard error.
};

struct Options {
  int order = 10;                    ///< Of the last coefficient.
  std::optional<long long> samples;  ///< For each coefficient. By default, n^2 million for B_n.
  long long seed = 1;
};

/// B_2 to B_order. A coefficient does not depend on the number of threads, nor on how many orders
/// are asked for. `progress` may be called from any thread, but by one at a time.
std::vector<Coefficient> virial_coefficients(const Options& options, const Progress& progress = {});

}  // namespace yevick::clusters
