// The structure factor S(q), as the mean square of the Fourier modes of the density, in bins of
// |q|.
//
// The number of wave vectors that the periodic box allows grows with its area. To bound the cost
// per disc, only a subset is used: a strip along the q_x axis, which includes the smallest |q| in
// every direction, and in a very large box only every n-th wave vector along each axis.
//
// The edges of an image would leak the peak at q = 0 into all small q. There the density, less its
// mean, is first tapered by a Hann window.
#pragma once

#include <vector>

#include "yevick/simulation/box.hpp"

namespace yevick::simulation {

class DensityModes {
 public:
  /// The bins start at 0. Those that hold no wave vector are left out.
  DensityModes(int species, Sides sides, Binning q, bool is_tapered = false);

  /// Ordered by pair of species, then by |q|. The coordinate is the mean |q| of the bin's modes.
  const std::vector<Bin>& bins() const { return bins_; }

  /// For each |q|, how many independent modes its average is worth.
  std::vector<double> independent_modes() const;

  /// The standard deviation by which the taper smears |q|.
  double resolution() const;

  void sample(std::span<const Disc> discs);

  /// The Ashcroft-Langreth S in each bin, averaged over the samples since the last call.
  std::vector<double> take_average();

 private:
  struct Mode {
    int index;  // among the amplitudes
    int bin;
  };

  bool is_tapered_;
  Sides step_{};  // the wave vectors are (step_.x x, step_.y y),
  int max_x_;     // with 0 <= x <= max_x_
  int max_y_;     // and |y| <= max_y_
  std::vector<Mode> modes_;
  std::vector<int> modes_in_bin_;
  std::vector<Bin> bins_;
  std::vector<double> sums_;
  std::vector<double> discs_;  // of each species, summed over the samples
};

}  // namespace yevick::simulation
