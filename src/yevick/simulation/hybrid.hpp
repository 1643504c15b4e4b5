// Hybrid Monte Carlo, for a dense, pure fluid with a smooth potential (Duane, Kennedy, Pendleton
// and Roweth, 1987). All particles move together along a short trajectory, which is accepted by the
// change in the total energy. So the Boltzmann distribution is sampled exactly, whatever the time
// step, and it costs less than Metropolis moves that go as far.
//
// The velocities are renewed only in part (Horowitz, 1991). Sound then carries density across the
// box, where single moves would leave that to diffusion. The trajectory feels the near part of the
// potential alone, and the smooth part (ewald_split.hpp) enters the acceptance.
#pragma once

#include <memory>

#include "yevick/simulation/reciprocal_sum.hpp"
#include "yevick/simulation/sampler.hpp"
#include "yevick/simulation/trajectory.hpp"

namespace yevick::simulation {

class Hybrid final : public Sampler {
 public:
  /// Takes over from Metropolis moves that have been tuned to this `window`, if trajectories are
  /// the better moves. Otherwise returns nothing. The lengths of `start` are `unit` times those of
  /// u.
  static std::unique_ptr<Hybrid> if_better(const Box& start, const models::PairPotential& u,
                                           double unit, double window, Random random);

  Hybrid(const Box& start, const EwaldSplit& u, double unit, double window, Random random);

  /// One trajectory.
  Measurement sweep() override;

  /// Moves the time step towards the usual rate of acceptance.
  void tune() override;

  Box& box() override { return box_; }

 private:
  void renew_velocities();
  Measurement measure(const Phase& phase);

  Box box_;
  double unit_;
  Random random_;
  EnergyTable near_;
  Leapfrog leapfrog_;
  ReciprocalSum smooth_;
  Phase phase_;
  Phase trial_;
  Measurement now_{};
  double duration_;
  double time_step_ = 0;
  double last_chance_ = 0;  // of acceptance
  double threshold_ = 0;    // from -1 to 1; a trajectory must have a greater chance than its size
};

}  // namespace yevick::simulation
