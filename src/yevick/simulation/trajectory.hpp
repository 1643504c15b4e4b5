// Newton's equations for particles of unit mass in a periodic square, by the leapfrog method.
//
// A trajectory only proposes a move (see hybrid.hpp), so its forces need not be exact. They come
// from a coarse table, in single precision. Positions are whole numbers that wrap around by
// themselves, so a pair's nearest image is a plain difference.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "yevick/simulation/box.hpp"
#include "yevick/simulation/energy_table.hpp"

namespace yevick::simulation {

struct Phase {
  std::vector<std::array<std::uint32_t, 2>> positions;  ///< The side is 2^32.
  std::vector<std::array<float, 2>> velocities;
  std::vector<std::array<float, 2>> forces;
};

class Leapfrog {
 public:
  Leapfrog(const EnergyTable& u, double side, int particles);

  double length_of_one() const { return unit_; }  ///< Of a position.

  /// Fills in the forces.
  void start(Phase& phase);
  void advance(Phase& phase, double time_step, int steps);

  /// Calls visit(r^2) for every pair within the range of u, and for some others.
  template <class Visit>
  void for_each_square(const Phase& phase, Visit visit) const {
    for (const auto [i, j] : pairs_) {
      const double dx = difference(phase.positions[i][0], phase.positions[j][0]);
      const double dy = difference(phase.positions[i][1], phase.positions[j][1]);
      visit((dx * dx + dy * dy) * (unit_ * unit_));
    }
  }

 private:
  static std::int32_t difference(std::uint32_t a, std::uint32_t b) {
    return static_cast<std::int32_t>(a - b);
  }

  void list_pairs(const Phase& phase);
  bool has_left_skin(const Phase& phase) const;
  void find_forces(Phase& phase) const;

  double side_;
  double unit_;
  double range_;
  double skin_;                              // the pairs are listed up to this far beyond the range
  std::vector<std::array<float, 2>> table_;  // of the force over r, and its rise to the next row
  std::vector<std::array<std::int32_t, 2>> pairs_;
  std::vector<std::array<std::int32_t, 2>> found_;  // the same, in the order of the search
  std::vector<std::array<std::uint32_t, 2>> listed_at_;
  std::vector<Disc> discs_;
};

}  // namespace yevick::simulation
