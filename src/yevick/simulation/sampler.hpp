// The interface to a kind of Monte Carlo move: event chains, Metropolis or hybrid.
#pragma once

#include "yevick/simulation/box.hpp"

namespace yevick::simulation {

struct Measurement {
  double z;           ///< The compressibility factor, P / (density kT).
  double energy = 0;  ///< The excess per particle, in kT.
  /// A control variate: its true mean is 0, and over a block it fluctuates with the other two.
  double control = 0;
};

class Sampler {
 public:
  virtual ~Sampler() = default;

  /// Does a fixed amount of work for each particle, and measures Z and the energy.
  virtual Measurement sweep() = 0;

  /// Adapts the size of the moves to the last sweep's acceptance rate. This breaks detailed
  /// balance, so it may only be called during equilibration.
  virtual void tune() {}

  /// The caller may wrap and reorder the discs.
  virtual Box& box() = 0;
};

}  // namespace yevick::simulation
