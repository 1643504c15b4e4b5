// Discs in a periodic box, and the cell list that finds their neighbours.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "yevick/numerics/random.hpp"
#include "yevick/support/size.hpp"

namespace yevick::simulation {

struct Disc {
  double x;
  double y;
  double radius;
  int species;
  int label = 0;  ///< Identifies the disc, counting from 0, however the discs are reordered.
};

/// The sides of a rectangle that has a corner at the origin.
struct Sides {
  double x;
  double y;
};

/// The box of a simulation is a square.
struct Box {
  double side;
  std::vector<Disc> discs;

  Sides sides() const { return {side, side}; }
  double largest_diameter() const;
};

/// The place of a pair of species, in either order, in the list 00, 01, 11, 02, 12, 22, ...
inline int pair_index(int i, int j) {
  const int larger = std::max(i, j);
  return larger * (larger + 1) / 2 + std::min(i, j);
}

/// The list of value(i, j) for all pairs of species, in the order of `pair_index`.
template <class Value>
auto list_by_pair(int species, Value value) {
  std::vector<decltype(value(0, 0))> list;
  for (int j = 0; j < species; ++j) {
    for (int i = 0; i <= j; ++i) list.push_back(value(i, j));
  }
  return list;
}

/// Bins of equal width, up to a last edge.
struct Binning {
  double width;
  double end;
};

/// A bin of g(r) or of S(q).
struct Bin {
  int i;  ///< The species, with i <= j.
  int j;
  double coordinate;  ///< Its r or q.
};

/// Wraps the discs into the box and reorders them: row by row, and by x within a row.
class CellList {
 public:
  CellList(std::vector<Disc>& discs, Sides sides, int rows, int columns);

  /// The discs of a row are those from row_start(row) up to row_start(row + 1).
  int row_start(int row) const { return start_[row * columns_]; }

  /// The discs of `count` adjacent cells of a row, from `column` on.
  std::span<Disc> adjacent_cells(int row, int column, int count) const {
    const int index = row * columns_ + column;
    return discs_.subspan(start_[index], start_[index + count] - start_[index]);
  }

 private:
  std::span<Disc> discs_;
  int columns_;
  std::vector<int> start_;
};

/// A cell index wrapped into 0 <= index < count, and the displacement of the periodic image in
/// which the unwrapped index lies.
struct Image {
  int index;
  double shift = 0;

  // An index is seldom outside, and then by a period or two, so this is faster than a division.
  Image(int unwrapped, int count, double side) : index(unwrapped) {
    for (; index < 0; index += count) shift -= side;
    for (; index >= count; index -= count) shift += side;
  }
};

/// Meets every pair closer than `range` once, and some pairs further apart. The range is at most
/// half the shorter side. It calls visit(a, others, shift) for runs of discs in one image.
template <class Visit>
void for_each_run(std::vector<Disc>& discs, Sides sides, double range, Visit visit) {
  // Cells are half the range wide, or wider if they would then hold fewer than two discs. To meet
  // each pair once, a cell is paired only with itself, the cells to its right and the rows above.
  const auto cells_along = [&](double side, double other) {
    const double most =
        std::min(2 * side / range, std::sqrt(size_of(discs) / 2.0 * (side / other)));
    return std::max(static_cast<int>(most), 1);
  };
  const int columns = cells_along(sides.x, sides.y);
  const int rows = cells_along(sides.y, sides.x);
  const int reach = range * columns <= sides.x && range * rows <= sides.y ? 1 : 2;
  const CellList cells(discs, sides, rows, columns);
  for (int index = 0; index < rows * columns; ++index) {
    const int home_column = index % columns;
    for (int rows_up = 0; rows_up <= reach; ++rows_up) {
      const Image row(index / columns + rows_up, rows, sides.y);
      for (int from = rows_up == 0 ? home_column : home_column - reach;
           from <= home_column + reach;) {
        const Image column(from, columns, sides.x);
        const int length = std::min(home_column + reach + 1 - from, columns - column.index);
        std::span<Disc> others = cells.adjacent_cells(row.index, column.index, length);
        for (Disc& a : cells.adjacent_cells(index / columns, home_column, 1)) {
          if (rows_up == 0 && from == home_column) others = others.subspan(1);
          visit(a, others, Sides{column.shift, row.shift});
        }
        from += length;
      }
    }
  }
}

/// The same, pair by pair: visit(a, b, dx, dy), where (dx, dy) points from a to b. It may move
/// them.
template <class Visit>
void for_each_pair(std::vector<Disc>& discs, Sides sides, double range, Visit visit) {
  for_each_run(discs, sides, range, [&](Disc& a, std::span<Disc> others, Sides shift) {
    for (Disc& b : others) visit(a, b, b.x + shift.x - a.x, b.y + shift.y - a.y);
  });
}

template <class Visit>
void for_each_pair(Box& box, double range, Visit visit) {
  for_each_pair(box.discs, box.sides(), range, visit);
}

}  // namespace yevick::simulation
