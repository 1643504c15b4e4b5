#include "yevick/clusters/graph.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

namespace yevick::clusters {
namespace {

int first_of(Vertices set) { return std::countr_zero(set); }
Vertices only_first(Vertices set) { return set & -set; }
Vertices without_first(Vertices set) { return set & (set - 1); }

// Calls `visit` with each subset of `set`, the empty one included and `set` itself left out.
template <class Visit>
void for_each_proper_subset(Vertices set, Visit visit) {
  for (Vertices subset = set; subset != 0;) visit(subset = (subset - 1) & set);
}

bool is_connected(const Graph& graph, Vertices set) {
  Vertices reached = only_first(set);
  for (Vertices waiting = reached; waiting != 0;) {
    const Vertices found = graph.neighbours[first_of(waiting)] & set & ~reached;
    reached |= found;
    waiting = without_first(waiting) | found;
  }
  return reached == set;
}

bool is_clique(const Graph& graph, Vertices set) {
  for (; set != 0; set = without_first(set)) {
    if ((without_first(set) & ~graph.neighbours[first_of(set)]) != 0) return false;
  }
  return true;
}

// Tries `clique`, and each clique that it grows into with vertices from `candidates`.
// NOLINTNEXTLINE(misc-no-recursion): it is at most max_order calls deep
bool separates(const Graph& graph, Vertices clique, Vertices candidates) {
  if (!is_connected(graph, graph.all() & ~clique)) return true;
  for (; candidates != 0; candidates = without_first(candidates)) {
    const Vertices common = candidates & graph.neighbours[first_of(candidates)];
    if (separates(graph, clique | only_first(candidates), common)) return true;
  }
  return false;
}

// A number for each vertex that does not depend on the numbering: a hash of its degree, then of
// its neighbours' hashes, and so on. The constants only scramble bits.
std::array<std::uint32_t, max_order> colours_of(const Graph& graph) {
  std::array<std::uint32_t, max_order> colours{};
  for (int round = 0; round < 3; ++round) {
    const auto old = colours;
    for (int i = 0; i < graph.order; ++i) {
      for (Vertices rest = graph.neighbours[i]; rest != 0; rest = without_first(rest)) {
        colours[i] += std::rotl((old[first_of(rest)] + 1) * 0x9e37'79b1U, 13);
      }
    }
  }
  return colours;
}

// For each set of vertices, the sum of (-1)^edges over its connected subgraphs. The sum over all
// subgraphs is 1 for a set without edges, and else 0. From that we take away the disconnected ones,
// sorted by the part that holds the first vertex.
std::vector<int> connected_sums(const Graph& graph) {
  std::vector<int> all(graph.all() + 1, 1);
  std::vector<int> connected(graph.all() + 1);
  for (Vertices set = 1; set <= graph.all(); ++set) {
    const Vertices others = without_first(set);
    all[set] = (graph.neighbours[first_of(set)] & set) == 0 ? all[others] : 0;
    connected[set] = all[set];
    for_each_proper_subset(others, [&](Vertices part) {
      connected[set] -= connected[part | only_first(set)] * all[others & ~part];
    });
  }
  return connected;
}

}  // namespace

bool has_clique_separator(const Graph& graph) {
  if (is_clique(graph, graph.all())) return false;
  // The usual case, and quick to see: the neighbours of one vertex cut it off.
  for (int i = 0; i < graph.order; ++i) {
    if (is_clique(graph, graph.neighbours[i])) return true;
  }
  return separates(graph, 0, graph.all());
}

std::uint64_t key_of(const Graph& graph) {
  // Vertices are taken by their edges to those already taken, and then by their colours.
  const auto colours = colours_of(graph);
  std::array<Vertices, max_order> edges_to_taken{};
  std::uint64_t key = 0;
  Vertices left = graph.all();
  for (int taken = 0; taken < graph.order; ++taken) {
    const auto rank = [&](int i) { return std::pair(edges_to_taken[i], colours[i]); };
    int next = first_of(left);
    for (Vertices rest = left; rest != 0; rest = without_first(rest)) {
      if (rank(first_of(rest)) > rank(next)) next = first_of(rest);
    }
    key = key << taken | edges_to_taken[next];
    left &= ~(1U << next);
    for (int i = 0; i < graph.order; ++i) {
      edges_to_taken[i] |= (graph.neighbours[next] >> i & 1U) << taken;
    }
  }
  return key;
}

// For each vertex v in turn, we take away the subgraphs that fall apart when v is removed. They are
// sorted by the piece that holds the first of the other vertices.
int biconnected_sum(const Graph& graph) {
  std::vector<int> sums = connected_sums(graph);
  for (Vertices v = 1; v <= graph.all(); v *= 2) {
    const std::vector<int> before = sums;
    for (Vertices set = v; set <= graph.all(); set = (set + 1) | v) {
      const Vertices held = v | only_first(set & ~v);
      for_each_proper_subset(set & ~held, [&](Vertices part) {
        sums[set] -= sums[held | part] * before[(set & ~held & ~part) | v];
      });
    }
  }
  return sums.back();
}

// Kirchhoff's theorem: the determinant of the graph's Laplacian, without its last row and column.
int spanning_trees(const Graph& graph) {
  Eigen::MatrixXd laplacian(graph.order - 1, graph.order - 1);
  for (int i = 0; i < laplacian.rows(); ++i) {
    for (int j = 0; j < laplacian.cols(); ++j)
      laplacian(i, j) = -1.0 * (graph.neighbours[i] >> j & 1U);
    laplacian(i, i) = std::popcount(graph.neighbours[i]);
  }
  return static_cast<int>(std::lround(laplacian.determinant()));
}

int spanning_chains(const Graph& graph) {
  // The number of paths through each set of vertices, by the vertex at which they end.
  std::vector<std::array<int, max_order>> paths(graph.all() + 1);
  for (int i = 0; i < graph.order; ++i) paths[1U << i][i] = 1;
  for (Vertices set = 1; set < graph.all(); ++set) {
    for (int end = 0; end < graph.order; ++end) {
      if (paths[set][end] == 0) continue;
      for (Vertices next = graph.neighbours[end] & ~set; next != 0; next = without_first(next)) {
        paths[set | only_first(next)][first_of(next)] += paths[set][end];
      }
    }
  }
  return std::reduce(paths.back().begin(), paths.back().end()) / 2;  // each was walked both ways
}

}  // namespace yevick::clusters
