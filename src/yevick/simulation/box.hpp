// Discs in a periodic square, and the cell list that finds their neighbours.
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

struct Box {
  double side;
  std::vector<Disc> discs;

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

/// A bin of g(r) or of S(q).
struct Bin {
  int i;  ///< The species, with i <= j.
  int j;
  double coordinate;  ///< Its r or q.
};

/// Wraps the discs into the box and reorders them: row by row, and by x within a row.
class CellList {
 public:
  CellList(Box& box, int rows, int columns);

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
  double shift;

  Image(int unwrapped, int count, double side) : index((unwrapped % count + count) % count) {
    const int periods = (unwrapped - index) / count;
    shift = periods * side;
  }
};

/// Calls visit(a, b, dx, dy) once for every pair closer than `range`, which is at most half
/// the side, and for some pairs further apart. (dx, dy) points from a to b.
template <class Visit>
void for_each_pair(Box& box, double range, Visit visit) {
  // Cells are half the range wide, or wider if they would then hold fewer than two discs. To meet
  // each pair once, a cell is paired only with itself, the cells to its right and the rows above.
  const double max_count = std::min(2 * box.side / range, std::sqrt(size_of(box.discs) / 2.0));
  const int count = static_cast<int>(max_count);
  const int reach = range * count <= box.side ? 1 : 2;
  const CellList cells(box, count, count);
  for (int index = 0; index < count * count; ++index) {
    const int home_column = index % count;
    for (int rows_up = 0; rows_up <= reach; ++rows_up) {
      const Image row(index / count + rows_up, count, box.side);
      for (int from = rows_up == 0 ? home_column : home_column - reach;
           from <= home_column + reach;) {
        const Image column(from, count, box.side);
        const int length = std::min(home_column + reach + 1 - from, count - column.index);
        std::span<Disc> others = cells.adjacent_cells(row.index, column.index, length);
        for (Disc& a : cells.adjacent_cells(index / count, home_column, 1)) {
          if (rows_up == 0 && from == home_column) others = others.subspan(1);
          for (Disc& b : others) visit(a, b, b.x + column.shift - a.x, b.y + row.shift - a.y);
        }
        from += length;
      }
    }
  }
}

}  // namespace yevick::simulation
