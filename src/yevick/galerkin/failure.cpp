#include "yevick/galerkin/failure.hpp"

#include <algorithm>
#include <cmath>

#include "yevick/support/text.hpp"

namespace yevick::galerkin {
namespace {

// A fluid that attracts, and is more compressible than the ideal gas, is far from freezing.
bool is_condensing(const Equations& equations, const PathSolution& solution) {
  return equations.s0(solution.point, solution.gamma) > 1 && equations.problem().has_attraction();
}

bool is_demixing(const Equations& equations, const PathSolution& solution) {
  return equations.fluctuation(solution.point, solution.gamma) >
         std::max(1.0, equations.s0(solution.point, solution.gamma));
}

// A short-ranged attraction may end the solutions while S(0) is still small, and S has no high
// peak.
bool is_too_sticky(const Equations& equations, const PathSolution& solution) {
  const Problem& problem = equations.problem();
  const bool repulsion_fails =
      solution.point.attraction == 0 && solution.point.density < problem.density;
  return problem.has_attraction() && !repulsion_fails &&
         equations.highest_s(solution.point, solution.gamma) < problem.closure.traits.freezing_peak;
}

std::string cause_of(const Equations& equations, const PathSolution& solution) {
  return is_condensing(equations, solution)   ? "condensing"
         : is_demixing(equations, solution)   ? "demixing"
         : is_too_sticky(equations, solution) ? "sticky"
                                              : "frozen";
}

std::string explanation(const std::string& cause, const std::string& hint) {
  if (cause == "condensing") {
    return "the attraction makes S(0) grow until the solutions end, as it does near the region "
           "where gas and liquid coexist; use a weaker attraction, or a density further from that "
           "region";
  }
  if (cause == "demixing") {
    return "the fluctuations of the composition grow until the solutions end, as they do where the "
           "species demix; use a lower density, or species that differ less";
  }
  const std::string other = hint.empty() ? "" : "or " + hint + ", ";
  return cause == "sticky" ? concat("the attraction is too strong for this closure, ", other,
                                    "so use a weaker one")
                           : concat("the state may be frozen, ", other,
                                    "so use a lower density or a weaker potential");
}

std::string progress(const Problem& problem, const PathPoint& point) {
  const auto percent = [](double fraction) { return concat(rounded(100 * fraction, 3), "%"); };
  if (point.strength < 1) return percent(point.strength) + " of this potential's strength";
  if (point.density == problem.density && point.attraction < 1) {
    return percent(point.attraction) + " of this attraction";
  }
  return concat(percent(point.density / problem.density), " of this density (",
                rounded(point.density / problem.density * problem.shown_density, 3), ")");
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
  const std::string cause = cause_of(equations, last);
  return {
      concat("closure ", problem.closure.name,
             " has no solution with S > 0 here: from the ideal gas it got to about ",
             progress(problem, last.point), "; ", explanation(cause, problem.closure.failure_hint)),
      cause};
}

NoSolution no_parameter(const Equations& equations, const PathSolution& start,
                        bool reached_largest) {
  const closures::PairClosure& closure = equations.problem().closure;
  std::string cause = cause_of(equations, start);
  if (cause == "sticky" && reached_largest) cause = "frozen";
  const bool is_own_fault =
      !closure.traits.has_reference && (cause == "sticky" || cause == "frozen");
  if (is_own_fault) cause = "inconsistent";
  return {concat("closure ", closure.name, " has no solution: ",
                 is_own_fault || cause == "frozen"
                     ? closure.free_parameter->message_if_no_root
                     : "no value of its parameter meets its condition; " + explanation(cause, "")),
          cause};
}

NoSolution peak_too_high(const Problem& problem, const PathSolution& last, double limit) {
  return {concat("closure ", problem.closure.name, " gives no fluid here: at ",
                 progress(problem, last.point), " the peak of S is above ", limit,
                 ", far beyond freezing; use a lower density or a weaker potential"),
          "frozen"};
}

}  // namespace yevick::galerkin
