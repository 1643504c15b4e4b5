// The graph of a cluster of discs, which joins two discs if they overlap, and what is counted on
// it.
#pragma once

#include <array>
#include <cstdint>

namespace yevick::clusters {

constexpr int max_order = 10;

/// A set of vertices, with one bit for each.
using Vertices = unsigned;

struct Graph {
  int order = 0;  ///< The number of vertices.
  std::array<Vertices, max_order> neighbours{};

  Vertices all() const { return (1U << order) - 1; }
};

/// Whether the graph falls apart when a set of vertices that are all joined to each other (a
/// clique) is removed. Its biconnected sum is then 0, and this test is far cheaper than that sum.
bool has_clique_separator(const Graph& graph);

/// The edges as bits, after renumbering the vertices. Equal keys of one order mean the same graph.
/// The converse holds for most numberings, which is enough for a cache.
std::uint64_t key_of(const Graph& graph);

/// The sum of (-1)^edges over the biconnected subgraphs that hold every vertex, by the recursion
/// over subsets of R. J. Wheatley, Phys. Rev. Lett. 110, 200601 (2013).
int biconnected_sum(const Graph& graph);

/// The number of trees in the graph that hold every vertex.
int spanning_trees(const Graph& graph);

/// The number of those trees that have no branch: the Hamiltonian paths.
int spanning_chains(const Graph& graph);

}  // namespace yevick::clusters
