#include "yevick/simulation/box.hpp"

#include <numeric>

namespace yevick::simulation {

double Box::largest_diameter() const {
  double radius = 0;
  for (const Disc& disc : discs) radius = std::max(radius, disc.radius);
  return 2 * radius;
}

CellList::CellList(std::vector<Disc>& discs, Sides sides, int rows, int columns)
    : columns_(columns), start_(rows * columns + 1) {
  const auto wrap_to_cell = [](double& coordinate, double side, int count) {
    const double per_side = 1 / side;
    coordinate -= side * std::floor(coordinate * per_side);
    return std::clamp(static_cast<int>(coordinate * per_side * count), 0, count - 1);
  };
  std::vector<int> cell_of;
  cell_of.reserve(discs.size());
  for (Disc& disc : discs) {
    cell_of.push_back(wrap_to_cell(disc.y, sides.y, rows) * columns +
                      wrap_to_cell(disc.x, sides.x, columns));
    ++start_[cell_of.back() + 1];
  }
  std::partial_sum(start_.begin(), start_.end(), start_.begin());

  // A counting sort by cell, with an insertion sort by x within each cell.
  std::vector<Disc> sorted(discs.size());
  std::vector<int> end = start_;
  for (int n = 0; n < size_of(sorted); ++n) {
    const int first = start_[cell_of[n]];
    int slot = end[cell_of[n]]++;
    for (; slot > first && sorted[slot - 1].x > discs[n].x; --slot) {
      sorted[slot] = sorted[slot - 1];
    }
    sorted[slot] = discs[n];
  }
  discs.swap(sorted);
  discs_ = discs;
}

}  // namespace yevick::simulation
