#include "yevick/clusters/cluster.hpp"

#include <algorithm>

namespace yevick::clusters {
namespace {

std::complex<double> in_unit_disc(Random& random) {
  while (true) {
    const auto [x, y] = random.in_square();
    if (x * x + y * y < 1) return {x, y};
  }
}

}  // namespace

Cluster Cluster::chain(int order, Random& random) {
  Cluster cluster;
  for (int i = 1; i < order; ++i) cluster.add_disc(i - 1, random);
  return cluster;
}

// This choice of parents is that of D. Aldous, SIAM J. Discrete Math. 3, 450 (1990).
Cluster Cluster::tree(int order, Random& random) {
  Cluster cluster;
  for (int i = 1; i < order; ++i) cluster.add_disc(std::min(random.below(order), i - 1), random);
  return cluster;
}

void Cluster::advance(Random& random) {
  --graph_.order;
  for (int i = 0; i < graph_.order; ++i) {
    centres_[i] = centres_[i + 1];
    graph_.neighbours[i] = graph_.neighbours[i + 1] >> 1U;
  }
  add_disc(graph_.order - 1, random);
}

void Cluster::add_disc(int parent, Random& random) {
  const int last = graph_.order++;
  const std::complex<double> centre = centres_[parent] + in_unit_disc(random);
  Vertices neighbours = 0;
  for (int i = 0; i < last; ++i) {
    const std::complex<double> gap = centre - centres_[i];
    // A bit in place of a branch, which the processor could not predict.
    const Vertices overlaps = gap.real() * gap.real() + gap.imag() * gap.imag() < 1 ? 1 : 0;
    neighbours |= overlaps << i;
    graph_.neighbours[i] |= overlaps << last;
  }
  centres_[last] = centre;
  graph_.neighbours[last] = neighbours;
}

}  // namespace yevick::clusters
