// The pairs and the density waves of measured positions, in an image or in a periodic box.
//
// The sums are kept apart for each block of successive frames, and for each tile of the window. The
// Python package makes g(r), S(q) and their errors from them; see its _positions/resampling.py.
// paper/sections/positions.tex has the equations.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "yevick/simulation/box.hpp"
#include "yevick/support/progress.hpp"

namespace yevick::positions {

using simulation::Binning;
using simulation::Sides;

constexpr int tiles_per_side = 4;
constexpr int tiles = tiles_per_side * tiles_per_side;

/// Positions in the order of their frames, measured from a corner of the window.
struct Film {
  std::span<const double> x;
  std::span<const double> y;
  /// Empty if all pairs count. Otherwise 0 or 1, and only pairs of one with the other count.
  std::span<const std::uint8_t> species;
  std::span<const std::int64_t> starts;  ///< Of each frame, and the end of the last.
  std::span<const double> sides;         ///< The two of each frame. Only a periodic box may vary.
  bool is_periodic;
};

struct Survey {
  /// By block, tile and bin: the density of pairs, rho_i rho_j g, summed over the block's frames.
  /// A pair belongs to the tile of its midpoint.
  std::vector<double> pairs;
  /// By tile, tile and bin: the part of a uniform sample's pairs that has its midpoint in the first
  /// tile, and its first particle in the second.
  std::vector<double> shares;
  /// By block, tile and the two species: the particles over the whole area, summed likewise.
  std::vector<double> densities;

  std::vector<double> q;
  std::vector<double> s;  ///< By block and q.
  std::vector<double> independent_modes;
  double q_resolution = 0;
};

/// Block b has the frames from block_starts[b] up to block_starts[b + 1]. The result does not
/// depend on the number of threads.
Survey survey(const Film& film, const std::vector<int>& block_starts, Binning r,
              std::optional<Binning> q, const Progress& progress = {});

}  // namespace yevick::positions
