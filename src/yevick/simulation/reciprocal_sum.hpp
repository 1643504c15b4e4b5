// The reciprocal-space sum of the Ewald split: the energy and pressure of the smooth part of the
// potential, between all particles and all their periodic images. The Fourier modes of the density
// of each species are stored, and updated after each move.
#pragma once

#include <vector>

#include "yevick/simulation/ewald_split.hpp"
#include "yevick/simulation/sampler.hpp"

namespace yevick::simulation {

struct Point {
  double x;
  double y;

  bool operator==(const Point&) const = default;
};

class ReciprocalSum {
 public:
  /// `smooth` is by `pair_index`, and `species` has an entry for each point.
  ReciprocalSum(const std::vector<SmoothPart>& smooth, double side,
                const std::vector<Point>& points, const std::vector<int>& species);

  /// The change of the energy if a particle of species i moved. `accept` then makes that move.
  double propose(int i, Point from, Point to);
  void accept(int i) { add_change(i, 1); }

  /// The same, if a particle of species j made the opposite move too.
  double propose_swap(int i, int j, Point from, Point to);
  void accept_swap(int i, int j);

  /// What the smooth part adds to Z and to the energy.
  Measurement measure() const;

  /// Moves all particles of a pure fluid at once, each to point_of(its number).
  template <class PointOf>
  void place(PointOf point_of) {
    amplitudes_[0] = ComplexArray(modes_);
    for (int n = 0; n < particles_ && max_index_ > 0; ++n) {
      set_change({0, 0}, point_of(n), 0);
      accept(0);
    }
  }

 private:
  struct ComplexArray {
    std::vector<double> re;
    std::vector<double> im;

    explicit ComplexArray(int size) : re(size), im(size) {}
  };

  /// What each mode adds for a pair of species, per product of their amplitudes.
  struct Weights {
    std::vector<double> energy;
    std::vector<double> virial;
  };

  /// Sets `change_` to the Fourier modes of a particle at `to`, minus `weight` times those at
  /// `from`.
  void set_change(Point from, Point to, double weight);
  void add_change(int i, double sign);

  /// The sum over modes of Re(`change_` times the conjugate of `modes`), weighted for the pair i,
  /// j.
  double coupling(int i, int j, const ComplexArray& modes) const;

  double side_;
  int particles_;
  int max_index_;                 // the modes have 0 <= x <= max_index_ and |y| <= max_index_
  int columns_;                   // the number of values of y, padded for SIMD
  int modes_;                     // with that padding
  Measurement constant_;          // from the mode q = 0 and the self-energy
  std::vector<Weights> weights_;  // by `pair_index`
  std::vector<ComplexArray> amplitudes_;  // by species
  ComplexArray change_;
  ComplexArray phases_;  // along y, of `to` and then of `from`
};

}  // namespace yevick::simulation
