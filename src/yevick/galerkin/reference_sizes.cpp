#include "yevick/galerkin/reference_sizes.hpp"

#include <algorithm>
#include <cmath>

#include "yevick/galerkin/refinement.hpp"

namespace yevick::galerkin {
namespace {

// [eq:hole] The radius of a disc with the area of the hole in g, up to the first peak.
double hole_radius(const Problem& problem, const GridSolution& solution, int pair) {
  constexpr int steps_per_panel = 64;  // of the midpoint rule, which is then good to 1e-5
  constexpr double least_peak = 0.1;   // below this g, a maximum may be rounding in the core
  const Grid& grid = *solution.grid;
  const Values gamma = part_of(solution.gamma, pair, grid);
  const Values& edges = grid.mesh().edges();
  double square = 0;
  double last_g = INFINITY;
  bool has_risen = false;
  for (int panel = 0; panel < grid.mesh().panels(); ++panel) {
    const double step = grid.mesh().width(panel) / steps_per_panel;
    for (int n = 0; n < steps_per_panel; ++n) {
      const double r = edges[panel] + (n + 0.5) * step;
      const double g =
          problem.g(pair, grid.interpolate(gamma, r), problem.pairs[pair].potential(r), 0);
      if (g > 1 || (has_risen && g < last_g)) return std::sqrt(square);
      has_risen = g > std::max(last_g, least_peak);
      last_g = g;
      square += 2 * (1 - g) * r * step;
    }
  }
  return std::sqrt(square);
}

double ramp(double x, double from, double to) {
  const double t = std::clamp((x - from) / (to - from), 0.0, 1.0);
  return t * t * (3 - 2 * t);
}

double size_of_pair(const Problem& problem, const Pair& pair) {
  return pair.effective_diameter / problem.effective_diameter();
}

// The limits are empirical. The closure for large pairs is poor for a soft wall.
double steepness(const Pair& pair) {
  return ramp(pair.potential(0.8 * pair.effective_diameter), 2, 6);
}

// Empirical: in the mean size of all pairs.
constexpr double largest_small_pair = 2;
constexpr double smallest_large_pair = 3;

}  // namespace

bool is_beyond_measured_sizes(const Problem& problem, double reference_packing) {
  // docs/accuracy.md has the distances from simulation within these.
  constexpr double largest_size = 4.5;
  constexpr double densest = 0.5;
  return std::any_of(problem.pairs.begin(), problem.pairs.end(), [&](const Pair& pair) {
    const double size = size_of_pair(problem, pair);
    return size > largest_small_pair &&
           (size > largest_size || reference_packing > densest || steepness(pair) < 1);
  });
}

void fit_reference(Problem& problem, double tolerance) {
  for (Pair& pair : problem.pairs) {
    pair.large_share = steepness(pair) *
                       ramp(size_of_pair(problem, pair), largest_small_pair, smallest_large_pair);
  }
  Values radii;
  for (const Pair& pair : problem.pairs) radii.push_back(pair.effective_diameter);
  try {
    Problem without_bridge = problem;
    without_bridge.closure = closures::pair_closure("hnc", false);
    const GridSolution solution = solve_to_tolerance(without_bridge, tolerance);
    for (int pair = 0; pair < size_of(radii); ++pair) {
      radii[pair] = hole_radius(without_bridge, solution, pair);
    }
  } catch (const ConvergenceError&) {
    // The effective diameters remain.
  }
  Values distances;
  for (int i = 0; i < problem.species(); ++i) {
    for (int j = 0; j < problem.species(); ++j) distances.push_back(radii[problem.pair(i, j)]);
  }
  problem.reference = {problem.fraction, distances};
}

}  // namespace yevick::galerkin
