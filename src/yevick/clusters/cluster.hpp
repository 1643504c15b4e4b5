// A connected cluster of overlapping discs of unit diameter, grown at random.
#pragma once

#include <complex>

#include "yevick/clusters/graph.hpp"
#include "yevick/numerics/random.hpp"

namespace yevick::clusters {

/// Each disc but the first is placed uniformly where it overlaps an earlier one, its parent.
class Cluster {
 public:
  /// The parent of each disc is the one before it.
  static Cluster chain(int order, Random& random);

  /// The bonds to the parents form a tree that is uniform among all trees on numbered vertices.
  static Cluster tree(int order, Random& random);

  /// Moves the first disc of a chain to its end. This gives another random chain for the cost of
  /// one disc, although not an independent one.
  void advance(Random& random);

  const Graph& graph() const { return graph_; }

 private:
  void add_disc(int parent, Random& random);

  Graph graph_{.order = 1};
  std::array<std::complex<double>, max_order> centres_{};
};

}  // namespace yevick::clusters
