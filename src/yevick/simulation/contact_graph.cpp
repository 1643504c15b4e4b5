#include "yevick/simulation/contact_graph.hpp"

#include <cstdint>

namespace yevick::simulation {
namespace {

// The front of a disc is divided into lanes parallel to x. A bit mask records which are blocked.
constexpr int lanes = 32;
constexpr std::uint64_t all_lanes = (std::uint64_t{1} << lanes) - 1;

// The mask of the lanes that lie wholly below `position`, which is in lane widths.
std::uint64_t lanes_below(double position) {
  return (std::uint64_t{1} << std::clamp(static_cast<int>(position), 0, lanes)) - 1;
}

}  // namespace

void ContactGraph::rebuild(Box& box) {
  const int count = size_of(box.discs);
  const int rows = static_cast<int>(std::min<double>(box.side / box.largest_diameter(), count));
  const CellList cells(box.discs, box.sides(), rows, 2 * count / rows);
  arrows_.clear();
  first_.assign(1, 0);
  for (int row = 0; row < rows; ++row) {
    gather_strip(box, cells, row, rows);
    int next = cells.row_start(row);
    for (int position = 0; next < cells.row_start(row + 1); ++position) {
      if (strip_[position].index != next || strip_[position].y != box.discs[next].y) continue;
      add_arrows(position, box.side);
      ++next;
    }
  }
}

void ContactGraph::gather_strip(const Box& box, const CellList& cells, int row, int rows) {
  strip_.clear();
  for (const int offset : {-1, 0, 1}) {
    const Image image(row + offset, rows, box.side);
    row_.clear();
    for (int n = cells.row_start(image.index); n < cells.row_start(image.index + 1); ++n) {
      row_.push_back({box.discs[n].x, box.discs[n].y + image.shift, box.discs[n].radius, n});
    }
    merged_.resize(strip_.size() + row_.size());
    std::merge(strip_.begin(), strip_.end(), row_.begin(), row_.end(), merged_.begin(),
               [](const Neighbour& a, const Neighbour& b) { return a.x < b.x; });
    strip_.swap(merged_);
  }
}

// Goes through the neighbours ahead of a disc, nearest first. Each gets an arrow unless a nearer
// one blocks the whole lane in which the two would touch. The search ends when all lanes are
// blocked.
void ContactGraph::add_arrows(int position, double side) {
  const Neighbour& disc = strip_[position];
  const int count = size_of(strip_);
  const double lanes_per_length = lanes / (2 * disc.radius);
  std::uint64_t blocked = 0;
  for (int ahead = position + 1; ahead < position + count && blocked != all_lanes; ++ahead) {
    const bool wraps = ahead >= count;
    const Neighbour& other = strip_[wraps ? ahead - count : ahead];
    const double dy = other.y - disc.y;
    const double contact = disc.radius + other.radius;
    if (std::abs(dy) >= contact) continue;
    const int lane = static_cast<int>((1 + dy / contact) * (0.5 * lanes));
    if ((blocked >> lane & 1U) == 0) {
      const double along = std::sqrt((contact - dy) * (contact + dy));
      arrows_.push_back({wraps ? along - side : along, other.index});
    }
    const double top = (dy + contact) * lanes_per_length;
    const double bottom = (dy + disc.radius - other.radius) * lanes_per_length;
    blocked |= lanes_below(top) & ~lanes_below(std::max(-1.0, bottom) + 1);
  }
  // Most discs have up to three arrows. Padding shorter lists with arrows that are never hit makes
  // the length of the loop over them predictable, which saves time at every collision.
  constexpr int usual_arrows = 3;
  while (size_of(arrows_) < first_.back() + usual_arrows)
    arrows_.push_back({-INFINITY, disc.index});
  first_.push_back(size_of(arrows_));
}

}  // namespace yevick::simulation
