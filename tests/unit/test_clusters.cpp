// The counts on a cluster's graph against their definitions, and the integrals against closed
// forms.
#include <bit>
#include <numbers>

#include "support.hpp"
#include "yevick/clusters/cluster.hpp"
#include "yevick/clusters/cluster_integrals.hpp"

using namespace yevick;
using clusters::Graph;

namespace {

// The graph whose edges are the bits of `edges`.
Graph graph_of(int order, unsigned edges) {
  Graph graph{.order = order};
  for (int i = 0; i < order; ++i) {
    for (int j = 0; j < i; ++j, edges /= 2) {
      graph.neighbours[i] |= (edges & 1U) << j;
      graph.neighbours[j] |= (edges & 1U) << i;
    }
  }
  return graph;
}

bool hangs_together(const Graph& graph, unsigned vertices) {
  unsigned reached = vertices & -vertices;
  for (int pass = 0; pass < graph.order * graph.order; ++pass) {
    if ((reached >> pass % graph.order & 1U) != 0) {
      reached |= graph.neighbours[pass % graph.order] & vertices;
    }
  }
  return reached == vertices;
}

struct Counts {
  int biconnected = 0;
  int trees = 0;
  int chains = 0;
};

Counts by_listing_subgraphs(int order, unsigned edges) {
  Counts counts;
  for (unsigned kept = edges; kept != 0; kept = (kept - 1) & edges) {
    const Graph part = graph_of(order, kept);
    if (!hangs_together(part, part.all())) continue;
    bool is_biconnected = true;
    bool has_branch = false;
    for (int v = 0; v < order; ++v) {
      is_biconnected = is_biconnected && hangs_together(part, part.all() & ~(1U << v));
      has_branch = has_branch || std::popcount(part.neighbours[v]) > 2;
    }
    if (is_biconnected) counts.biconnected += std::popcount(kept) % 2 == 0 ? 1 : -1;
    if (std::popcount(kept) == order - 1) {
      ++counts.trees;
      counts.chains += has_branch ? 0 : 1;
    }
  }
  return counts;
}

}  // namespace

TEST_CASE("The counts on every graph of five vertices are those of its listed subgraphs") {
  std::map<std::uint64_t, std::array<int, 3>> by_key;
  for (unsigned edges = 0; edges < 1U << 10U; ++edges) {
    CAPTURE(edges);
    const Graph graph = graph_of(5, edges);
    const auto [biconnected, trees, chains] = by_listing_subgraphs(5, edges);
    const std::array counts = {biconnected, trees, chains};
    CHECK(std::array{biconnected_sum(graph), spanning_trees(graph), spanning_chains(graph)} ==
          counts);
    CHECK((biconnected == 0 || !has_clique_separator(graph)));
    CHECK(by_key.emplace(key_of(graph), counts).first->second == counts);
  }
  CHECK(by_key.size() ==
        34);  // the graphs of five vertices that differ by more than their numbering
}

TEST_CASE("A cluster of ten discs with a clique separator adds nothing") {
  Random random(1);
  int separated = 0;
  for (int n = 0; n < 300; ++n) {
    const Graph graph = clusters::Cluster::tree(10, random).graph();
    if (!has_clique_separator(graph)) continue;
    ++separated;
    CHECK(biconnected_sum(graph) == 0);
  }
  CHECK(separated > 0);
}

// One over the density of the draws has the volume that they reach as its mean.
TEST_CASE("Chains and trees are drawn with the densities that their counts give") {
  constexpr int draws = 200'000;
  Random random(1);
  double by_trees = 0;
  double by_chains = 0;
  clusters::Cluster chain = clusters::Cluster::chain(4, random);
  for (int n = 0; n < draws; ++n, chain.advance(random)) {
    // Only graphs that hold a chain can be reached both ways.
    const Graph tree = clusters::Cluster::tree(4, random).graph();
    if (spanning_chains(tree) > 0) by_trees += 16.0 / spanning_trees(tree);
    by_chains += 12.0 / spanning_chains(chain.graph());
  }
  CHECK_RELATIVE(by_trees, by_chains, 0.015);  // four standard errors of about 0.35%
}

TEST_CASE("The cluster integrals give the closed forms of B2, B3 and B4") {
  using std::numbers::pi;
  const double b2 = pi / 2;
  const double root = std::sqrt(3) / pi;
  const auto found = clusters::virial_coefficients({.order = 4, .samples = 2'000'000});
  CHECK_RELATIVE(found[0].value, b2, 1e-15);
  CHECK_ABSOLUTE(found[1].value, b2 * b2 * (4.0 / 3 - root), 4 * found[1].error);
  CHECK_ABSOLUTE(found[2].value, b2 * b2 * b2 * (2 - 4.5 * root + 10 / (pi * pi)),
                 4 * found[2].error);
  CHECK(found[2].error < 0.004);  // so that four errors are under 1% of B4
}
