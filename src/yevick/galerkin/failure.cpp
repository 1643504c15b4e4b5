#include "yevick/galerkin/failure.hpp"

#include <algorithm>
#include <cmath>

#include "yevick/support/text.hpp"

namespace yevick::galerkin {
namespace {

const char* const condensation =
    "the attraction makes S(0) grow until the solutions end, as it does near the region where gas "
    "and liquid coexist; use a weaker attraction, or a density further from that region";

const char* const stickiness = "the attraction is too strong for this closure, ";

// A fluid that attracts, and is more compressible than the ideal gas, is far from freezing.
bool is_condensing(const Equations& equations, const PathSolution& solution) {
  return equations.s0(solution.point, solution.gamma) > 1 && equations.problem().has_attraction();
}

const char* const separation =
    "the fluctuations of the composition grow until the solutions end, as they do where the "
    "species "
    "demix; use a lower density, or species that differ less";

bool is_demixing(const Equations& equations, const PathSolution& solution) {
  return equations.fluctuation(solution.point, solution.gamma) >
         std::max(1.0, equations.s0(solution.point, solution.gamma));
}

// The highest S at any wavenumber.
double highest_s(const Equations& equations, const PathSolution& solution) {
  const Values c = effective_c(
      equations.problem(),
      equations.transform(equations.direct_correlation(solution.point, solution.gamma)));
  return 1 / (1 - solution.point.density * *std::max_element(c.begin(), c.end()));
}

// A short-ranged attraction may end the solutions while S(0) is still small, and S has no high
// peak.
bool is_too_sticky(const Equations& equations, const PathSolution& solution) {
  const Problem& problem = equations.problem();
  const bool repulsion_fails =
      solution.point.attraction == 0 && solution.point.density < problem.density;
  return problem.has_attraction() && !repulsion_fails &&
         highest_s(equations, solution) < problem.closure.traits.freezing_peak;
}

std::string progress(const Problem& problem, const PathPoint& point) {
  const auto percent = [](double fraction) { return concat(rounded(100 * fraction, 3), "%"); };
  if (point.strength < 1) return percent(point.strength) + " of this potential's strength";
  if (point.density == problem.density && point.attraction < 1) {
    return percent(point.attraction) + " of this attraction";
  }
  return concat(percent(point.density / problem.density), " of this density (",
                rounded(point.density / std::pow(problem.unit, problem.dimension), 3),
                " for unit diameter)");
}

}  // namespace

double well_depth(const Problem& problem) {
  double depth = 0;
  for (const Pair& pair : problem.pairs) {
    const models::PairPotential& u = pair.potential;
    for (const double edge : u.edges()) depth = std::max(depth, -u(models::just_above(edge)));
    for (double r = std::max(models::just_above(u.core), 1e-3); r < 100; r *= 1.005) {
      depth = std::max(depth, -u(r));
    }
  }
  return problem.is_charged ? 0 : depth;
}

NoSolution path_ended(const Equations& equations, const PathSolution& last) {
  const Problem& problem = equations.problem();
  const std::string& hint = problem.closure.failure_hint;
  const bool condensing = is_condensing(equations, last);
  const std::string alternative = hint.empty() ? "" : "or " + hint + ", ";
  const std::string otherwise = is_demixing(equations, last) ? separation
                                : is_too_sticky(equations, last)
                                    ? concat(stickiness, alternative, "so use a weaker one")
                                    : concat("the state may be frozen, ", alternative,
                                             "so use a lower density or a weaker potential");
  return {concat("closure ", problem.closure.name,
                 " has no solution with S > 0 here: from the ideal gas it got to about ",
                 progress(problem, last.point), "; ", condensing ? condensation : otherwise),
          condensing};
}

NoSolution no_parameter(const Equations& equations, const PathSolution& start) {
  const closures::PairClosure& closure = equations.problem().closure;
  const bool condensing = is_condensing(equations, start);
  const std::string no_root = "no value of its parameter meets its condition; ";
  const std::string cause = condensing                      ? no_root + condensation
                            : is_demixing(equations, start) ? no_root + separation
                            : closure.traits.has_reference && is_too_sticky(equations, start)
                                ? concat(no_root, stickiness, "so use a weaker one")
                                : closure.free_parameter->message_if_no_root;
  return {concat("closure ", closure.name, " has no solution: ", cause), condensing};
}

NoSolution peak_too_high(const Problem& problem, const PathSolution& last, double limit) {
  return {concat("closure ", problem.closure.name, " gives no fluid here: at ",
                 progress(problem, last.point), " the peak of S is above ", limit,
                 ", far beyond freezing; use a lower density or a weaker potential"),
          false};
}

}  // namespace yevick::galerkin
