// Metropolis Monte Carlo for any pair potentials. A pure fluid is the case of one species.
//
// Each potential is split into a near and a smooth part (ewald_split.hpp). A visit to a particle
// places a small circular window at random over it, and makes several trial moves within that
// window, so that one neighbour search serves them all. The trials are accepted by the near part
// alone. The smooth part, which costs more, then accepts or rejects their combined outcome. Both
// stages obey detailed balance, so the Boltzmann distribution of the whole potential is sampled.
//
// In a mixture, two particles of different species also try to swap places, in the same two stages.
// The labels stay where they were and exchange their species. A glass thus keeps its neighbours
// however many swaps succeed, and is still recognised.
#pragma once

#include <vector>

#include "yevick/simulation/energy_table.hpp"
#include "yevick/simulation/jumps.hpp"
#include "yevick/simulation/reciprocal_sum.hpp"
#include "yevick/simulation/sampler.hpp"

namespace yevick::simulation {

class Metropolis final : public Sampler {
 public:
  /// The pairs drawn for a swap in a sweep, per particle. Empirical; it affects only the
  /// efficiency.
  static constexpr double usual_swaps = 0.25;

  /// The lengths of `start` are those of `u`. Those of `box()` are `unit` times as large.
  Metropolis(const Box& start, const models::Interactions& u, double unit, Random random,
             double swaps = usual_swaps);

  /// Visits each particle once, for four trials, and then tries the swaps.
  Measurement sweep() override;

  /// Moves the size of each species' window towards that at which 40% of the trials succeed.
  void tune() override;

  Box& box() override { return box_; }

  double window() const { return species_[0].window; }  ///< Its radius, for the first species.

  /// Z and the energy of the present configuration.
  Measurement measure();

 private:
  /// The near part of the potential between two species.
  struct Pair {
    EnergyTable near;
    std::vector<Jump> jumps;
  };

  struct Species {
    int count = 0;
    double window = 0;  // its radius
    int accepted = 0;   // in the last sweep
    std::vector<std::vector<Point>> cells;
    std::vector<Point> neighbours;  // those last gathered, relative to the centre of the search
    int neighbour_count = 0;
  };

  Metropolis(const Box& start, const models::Interactions& u, const std::vector<EwaldSplit>& parts,
             double unit, Random random, double swaps);

  std::vector<Point>& cell_of(int label);
  void lift(int label);
  void put_down(int label) { cell_of(label).push_back(points_[label]); }
  Point random_in(double window);
  void gather(Species& others, Point centre, double reach) const;

  /// Finds all that a particle of species i can feel within `window` of the centre.
  void gather_neighbours(int i, Point centre, double window);
  double energy_at(int i, Point offset) const;
  bool accepts(double change) { return change <= 0 || random_.uniform() < std::exp(-change); }
  void visit(int label);
  void try_swap(int a, int b);

  Box box_;
  double unit_;
  Random random_;
  double side_;  // this and all below are in `unit_`
  double spacing_;
  double range_;                 // the longest of the near parts
  std::vector<Point> points_;    // by label
  std::vector<int> species_of_;  // by label
  std::vector<Species> species_;
  std::vector<Pair> pairs_;  // by `pair_index`
  ReciprocalSum smooth_;
  int columns_;
  int swaps_;  // the pairs drawn in a sweep
};

}  // namespace yevick::simulation
