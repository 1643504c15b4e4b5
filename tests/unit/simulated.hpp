// What the tests of the simulation share.
#pragma once

#include "support.hpp"
#include "yevick/simulation/simulation.hpp"

namespace yevick::tests {

inline simulation::Result simulated(const State& state, const simulation::Options& options) {
  return simulation::simulate(simulation::setup_of(resolve(state), options));
}

/// The standard deviation of independent estimates, over the error that they claim.
inline double scatter_over_error(const std::vector<numerics::Estimate>& estimates) {
  const int count = size_of(estimates);
  double mean = 0;
  for (const auto& estimate : estimates) mean += estimate.mean / count;
  double scatter = 0;
  double claimed = 0;
  for (const auto& [value, error] : estimates) {
    scatter += (value - mean) * (value - mean) / (count - 1);
    claimed += error * error / count;
  }
  return std::sqrt(scatter / claimed);
}

}  // namespace yevick::tests
