// All constants in this file are empirical.
#include "yevick/galerkin/refinement.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "yevick/galerkin/closure_parameter.hpp"
#include "yevick/galerkin/failure.hpp"
#include "yevick/galerkin/resolution.hpp"
#include "yevick/numerics/dot.hpp"
#include "yevick/support/cache.hpp"
#include "yevick/support/size.hpp"

namespace yevick::galerkin {
namespace {

constexpr double half_the_main_peak = 3;  // a wavenumber, in the solver's unit of length

// With a higher S at small q, the state may be close to a fold, where the physical branch of
// solutions meets an unphysical one.
constexpr double s_near_a_fold = 1.2;

// A grid, and what the last solve on it left for the next: a fit solves many similar states.
struct Workspace {
  std::shared_ptr<const Grid> grid;
  int species;
  Preconditioner preconditioner{};
  std::optional<PathSolution> last_solution{};
};

constexpr int cached_grids = 10;
constexpr int max_cached_points = 1000;                  // which bounds the memory of the cache
auto& workspaces = *new Cache<Workspace>(cached_grids);  // support/cache.hpp says why it is `new`

// Calls solve(newton, the last solution on that grid), and completes what that returns.
template <class Solve>
GridSolution solve_on_grid(const Problem& problem, const GridSpec& spec, Newton::Settings settings,
                           Solve solve) {
  auto space = workspaces.take([&](const Workspace& kept) {
    return kept.grid->spec() == spec && kept.species == problem.species();
  });
  if (!space)
    space = std::make_shared<Workspace>(
        Workspace{std::make_shared<const Grid>(spec), problem.species()});
  const Equations equations(problem, *space->grid);
  const PathSolution found =
      solve(Newton(equations, space->preconditioner, settings), space->last_solution);
  const SplitByPair c = equations.direct_correlation(found.point, found.gamma);
  const ByPair c_transform = equations.transform(c);
  GridSolution solution{found,
                        space->grid,
                        equations.pair_correlation(found.point, found.gamma),
                        c,
                        c_transform,
                        effective_c(problem, c_transform),
                        equations.s0(found.point, found.gamma),
                        equations.demixing(found.point, found.gamma),
                        equations.averages(found.point, found.gamma)};
  space->last_solution = found;
  if (equations.size() >= max_cached_points) space->preconditioner = {};
  if (space->grid->size() < max_cached_points) workspaces.keep(std::move(space));
  return solution;
}

// Absolute for values below 1, and relative above.
double scaled_difference(double a, double b) {
  return std::abs(a - b) / std::max(1.0, std::abs(a));
}

// Starts from the previous solution on this grid. Returns nothing if the result is too far from
// that to be sure of its branch, or is near a fold, where it must not depend on what was solved
// before.
std::optional<PathSolution> warm_start(const Newton& newton,
                                       const std::optional<PathSolution>& last) {
  constexpr double max_density_change = 0.2;    // relative
  constexpr double max_parameter_change = 0.3;  // in its logarithm
  constexpr double max_gamma_change = 0.5;
  const Equations& equations = newton.equations();
  const Problem& problem = equations.problem();
  if (!last || !(std::abs(last->point.density / problem.density - 1) < max_density_change)) {
    return std::nullopt;
  }
  const double guess = initial_parameter(problem, problem.density);
  const bool keeps_parameter = problem.closure.free_parameter &&
                               problem.closure.free_parameter->residual &&
                               std::abs(std::log(last->parameter / guess)) < max_parameter_change;
  const double parameter = keeps_parameter ? last->parameter : guess;
  PathSolution solution{parameter, equations.path_point(problem.density, parameter), last->gamma,
                        keeps_parameter ? last->residual_slope : 0};
  if (!newton.solve(solution.point, solution.gamma)) return std::nullopt;
  if (equations.fluctuation(solution.point, solution.gamma) > s_near_a_fold) return std::nullopt;
  for (int n = 0; n < size_of(solution.gamma); ++n) {
    if (scaled_difference(solution.gamma[n], last->gamma[n]) > max_gamma_change)
      return std::nullopt;
  }
  return solution;
}

// The fraction of its path that a continuation has covered.
double progress_of(const Problem& problem, const PathPoint& point) {
  return point.density < problem.density ? point.density / problem.density
                                         : point.strength * point.attraction;
}

void extend_ranges(RefinementHints& hints, const GridSolution& solution) {
  const Values& q = solution.grid->q();
  const double density = solution.point.density;
  hints.oscillation_range =
      std::max(hints.oscillation_range, oscillation_range(q, solution.effective_c, density));
  hints.critical_range =
      std::max(hints.critical_range, critical_range(q, solution.effective_c, density));
}

// Solves from the ideal gas, on a grid that is extended until it covers the oscillations of g. The
// result may fall short of the problem's state.
GridSolution first_solution(const Problem& problem, int level, RefinementHints& hints) {
  constexpr Newton::Settings settings{.tolerance = 1e-7, .verifies_branch = true};
  constexpr ParameterSearch search{.first_step = 0.05, .tolerance = 1e-2};
  constexpr double highest_peak = 15;  // above it, g oscillates further than any grid can follow
  constexpr double frozen_peak = 5;
  constexpr double early_end = 0.8;
  const auto solve = [&](const Newton& newton, const std::optional<PathSolution>& last) {
    std::optional<PathSolution> solution = warm_start(newton, last);
    if (!solution) return from_ideal_gas_with_parameter(newton, search);
    solve_for_parameter(newton, *solution, search);
    return *solution;
  };
  for (bool is_extended = hints.oscillation_range > 0;; is_extended = true) {
    const GridSpec spec = grid_spec(problem, level, hints);
    GridSolution solution = solve_on_grid(problem, spec, settings, solve);
    const double peak = solution.main_peak();
    if (peak > highest_peak && !problem.c_ends_at_contact()) {
      throw peak_too_high(problem, solution, highest_peak);
    }
    extend_ranges(hints, solution);
    const bool is_long_enough = hints.oscillation_range <= 2 * spec.wavenumbers.oscillation_range &&
                                hints.critical_range <= 2 * spec.edges.back();
    // A fluid that freezes so early, even on an extended grid, is not worth a still larger one.
    const bool freezes_early =
        peak > frozen_peak && progress_of(problem, solution.point) < early_end;
    if (is_long_enough || (is_extended && freezes_early)) return solution;
  }
}

// The coarsest grid puts the end of the solutions a little off, so a near miss gets a finer one.
GridSolution coarse_solution(const Problem& problem, RefinementHints& hints) {
  constexpr double near_miss = 0.8;
  constexpr int second_level = 2;
  GridSolution solution = first_solution(problem, 0, hints);
  if (!solution.solves(problem) && progress_of(problem, solution.point) >= near_miss) {
    solution = first_solution(problem, second_level, hints);
  }
  if (!solution.solves(problem)) throw path_ended({problem, *solution.grid}, solution);
  return solution;
}

double gamma_at(const GridSolution& solution, int pair, double r) {
  const Grid& grid = *solution.grid;
  const auto gamma = std::span(solution.gamma).subspan(1L * pair * grid.size(), grid.size());
  const Values& jumps = grid.spec().jump_radii;
  const auto jump = std::find(jumps.begin(), jumps.end(), r);
  return jump == jumps.end() ? grid.interpolate(gamma, r) : gamma[jump - jumps.begin()];
}

// In a mixture, a high S at small q may come from the difference in size alone.
bool may_be_near_a_fold(const Problem& problem, const GridSolution& solution) {
  const double peak = solution.low_q_peak();
  return (problem.species() == 1 ? peak : std::max(solution.s0, solution.demixing / 2)) >
         s_near_a_fold;
}

// The solution at a finer level. It starts so close to the coarser one that it stays on its branch,
// unless a fold is near.
GridSolution refined_solution(const Problem& problem, int level, double tolerance,
                              RefinementHints hints, const GridSolution& coarse) {
  const auto inputs = problem.closure_inputs(coarse.parameter, problem.density);
  hints.g = [&](int pair, double r) {
    return problem.g(pair, gamma_at(coarse, pair, r), problem.pairs[pair].potential(r),
                     inputs[pair].at(r));
  };
  // The closure's parameter is known to about 1% after the first grid, and far better after two.
  const bool is_first = coarse.error == 0;
  const ParameterSearch search{.first_step = is_first ? 1e-2 : 1e-4, .tolerance = tolerance};
  const auto solve = [&](const Newton& newton, const auto& /*last*/) {
    const Equations& equations = newton.equations();
    PathSolution solution{coarse.parameter,
                          equations.path_point(problem.density, coarse.parameter),
                          {},
                          coarse.residual_slope};
    for (int pair = 0; pair < size_of(problem.pairs); ++pair) {
      for (const double r : equations.grid().r())
        solution.gamma.push_back(gamma_at(coarse, pair, r));
    }
    if (!newton.solve(solution.point, solution.gamma)) {
      solution = from_ideal_gas(newton.verifying_branch(), solution.parameter);
      if (!solution.solves(problem)) throw path_ended(equations, solution);
    }
    solve_for_parameter(newton, solution, search);
    return solution;
  };
  const Newton::Settings settings{.tolerance = iteration_tolerance(tolerance),
                                  .verifies_branch = may_be_near_a_fold(problem, coarse)};
  return solve_on_grid(problem, grid_spec(problem, level, hints), settings, solve);
}

// The largest element of (c - other) D A, where A is the inverse in the equation for c. For a pure
// fluid, that is the ratio of the two S, less 1.
double relative_change_of_s(const Problem& problem, const MatrixEquation& equation, ByPair c,
                            const ByPair& other) {
  for (int p = 0; p < size_of(c); ++p) numerics::add_scaled(c[p], -1, other[p]);
  double largest = 0;
  for (const Pair& pair : problem.pairs) {
    Values change(c[0].size());
    for (int m = 0; m < problem.species(); ++m) {
      numerics::add_product(change, problem.density * problem.fraction[m],
                            c[problem.pair(pair.i, m)], equation.inverse(m, pair.j));
    }
    for (const double value : change) largest = std::max(largest, std::abs(value));
  }
  return largest;
}

// The largest difference between two solutions in the thermodynamics, in S, and in gamma. Both
// gammas are computed from c on the fine grid, because the final g(r) is likewise computed from c,
// and so does not suffer from the coarse grid's cut-off in q.
double estimated_error(const Problem& problem, const GridSolution& coarse,
                       const GridSolution& fine) {
  const Grid& grid = *fine.grid;
  const double density = problem.density;
  double largest = std::max(
      scaled_difference(1 + density * fine.averages.virial, 1 + density * coarse.averages.virial),
      scaled_difference(density * fine.averages.energy, density * coarse.averages.energy));

  SplitByPair c = coarse.c;
  for (SplitDirectCorrelation& of_pair : c) {
    const Values given = std::exchange(of_pair.short_range, Values(grid.size()));
    for (int n = grid.first_node(); n < grid.size(); ++n) {
      of_pair.short_range[n] = coarse.grid->interpolate(given, grid.r()[n]);
    }
  }
  const Equations equations(problem, grid);
  const ByPair c_transform = equations.transform(c);
  const MatrixEquation equation(problem, density, c_transform);
  largest =
      std::max(largest, relative_change_of_s(problem, equation, c_transform, fine.c_transform));

  // Where g is this small, an error in gamma shows only in c, which is large there.
  constexpr double negligible_g = 0.1;
  const Values gamma = equations.indirect_correlation(density, c, equation);
  for (int n = 0; n < equations.size(); ++n) {
    const double scale = fine.g[n] < negligible_g ? std::max(1.0, std::abs(fine.gamma[n])) : 1;
    const double gap = std::abs(gamma[n] - fine.gamma[n]);
    largest = std::max(largest, equations.error_weights()[n] * gap / scale);
  }
  return std::max(largest, 1e-300);  // 0 would mean that it has not been estimated
}

// A tight tolerance skips the levels that could not reach it.
int first_refined_level(const Problem& problem, double tolerance) {
  constexpr double digits_of_level_0 = 2.5;
  constexpr int highest_start = 3;
  const double digits = -std::log10(tolerance);
  if (problem.c_ends_at_contact()) return 1;
  return std::clamp(static_cast<int>(digits - digits_of_level_0), 1, highest_start);
}

double highest_s(const GridSolution& solution, bool at_low_q) {
  const Values& q = solution.grid->q();
  const Values& c = solution.effective_c;
  const auto middle =
      c.begin() + (std::lower_bound(q.begin(), q.end(), half_the_main_peak) - q.begin());
  const double highest =
      at_low_q ? *std::max_element(c.begin(), middle) : *std::max_element(middle, c.end());
  return 1 / (1 - solution.point.density * highest);
}

}  // namespace

double GridSolution::main_peak() const { return highest_s(*this, false); }
double GridSolution::low_q_peak() const { return highest_s(*this, true); }

GridSolution solve_to_tolerance(const Problem& problem, double tolerance) {
  RefinementHints hints;
  GridSolution coarse = coarse_solution(problem, hints);
  try {
    for (int level = first_refined_level(problem, tolerance); level <= finest_level; ++level) {
      GridSolution fine = refined_solution(problem, level, tolerance, hints, coarse);
      fine.error = estimated_error(problem, coarse, fine);
      if (fine.error < tolerance && fine.grid->spec() != coarse.grid->spec()) return fine;
      extend_ranges(hints, fine);
      hints.edges = refined_edges(*fine.grid, fine.c, problem.density, tolerance);
      coarse = std::move(fine);
    }
    throw GridTooLarge();
  } catch (GridTooLarge& failure) {
    failure.reached = coarse.error;
    throw;
  }
}

}  // namespace yevick::galerkin
