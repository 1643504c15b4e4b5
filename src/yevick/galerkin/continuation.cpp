// All constants in this file are empirical.
#include "yevick/galerkin/continuation.hpp"

#include <algorithm>
#include <cmath>

#include "yevick/numerics/dot.hpp"

namespace yevick::galerkin {
namespace {

// The control of the step, which is a fraction of the whole path.
constexpr double step_growth = 2;  // after a success
constexpr double step_shrink = 3;  // after a failure
constexpr double longest_grown_step = 0.5;
constexpr double shortest_relative_step = 1e-3;  // over the fraction that is done
constexpr double shortest_step = 1e-9;
constexpr int max_attempts = 300;

// The sign of the determinant cannot tell if a step has crossed two folds. But S(0) rises steeply
// before a fold, so no step may multiply it by more than this, once it is above 1.
constexpr double max_growth_of_s0 = 2;

// Some closures have no fold, but let S(0) diverge. No grid could follow that, so a path ends here.
constexpr double largest_s0 = 1000;

PathPoint interpolate(const PathPoint& from, PathPoint to, double fraction) {
  to.density = std::lerp(from.density, to.density, fraction);
  to.strength = std::lerp(from.strength, to.strength, fraction);
  to.attraction = std::lerp(from.attraction, to.attraction, fraction);
  to.own_closure = std::lerp(from.own_closure, to.own_closure, fraction);
  for (std::size_t n = 0; n < to.closure_input.size(); ++n) {
    to.closure_input[n] = std::lerp(from.closure_input[n], to.closure_input[n], fraction);
  }
  return to;
}

// Compresses the ideal gas to the density of the problem, with the attraction scaled by a factor.
PathSolution compress(const Newton& newton, double parameter, double attraction,
                      double own_closure = 1) {
  constexpr double first_change_of_inverse_s0 = 1;
  const Equations& equations = newton.equations();
  PathPoint target = equations.path_point(equations.problem().density, parameter);
  PathSolution gas{parameter, equations.path_point(0, parameter), Values(equations.size())};
  gas.point.attraction = target.attraction = attraction;
  gas.point.own_closure = target.own_closure = own_closure;
  const double c_at_zero = equations.c_at_zero(gas.point, gas.gamma);
  const double first_step = first_change_of_inverse_s0 / std::abs(target.density * c_at_zero);
  follow_path(newton, gas, target, std::min(1.0, first_step));
  return gas;
}

// Cools the ideal gas at the density of the problem. Charges need their background, and so have no
// dilute limit to start from.
PathSolution cool(const Newton& newton, double parameter) {
  const Equations& equations = newton.equations();
  const Problem& problem = equations.problem();
  PathSolution gas{parameter, equations.path_point(0, parameter), Values(equations.size())};
  gas.point.density = problem.density;
  gas.point.strength = 0;
  const Pair& pair = problem.pairs[0];
  const double first_step =
      1 / std::max(1.0, problem.is_charged ? pair.tail.amplitude : pair.potential(1e-3));
  follow_path(newton, gas, equations.path_point(problem.density, parameter), first_step);
  return gas;
}

}  // namespace

// The path is straight, and each step starts from a secant predictor.
bool follow_path(const Newton& newton, PathSolution& solution, const PathPoint& target,
                 double first_step) {
  const Equations& equations = newton.equations();
  const PathPoint start = solution.point;
  Values slope(solution.gamma.size());
  double s0 = equations.fluctuation(start, solution.gamma);
  double reached = 0;
  double step = first_step;
  for (int attempt = 0; reached < 1 && attempt < max_attempts; ++attempt) {
    if (attempt > 0 && s0 > largest_s0) break;
    if (!(step > std::max(shortest_relative_step * reached, shortest_step))) break;
    constexpr double stretch = 1.2;  // so as not to leave a tiny last step
    const double next = reached + stretch * step >= 1 ? 1 : reached + step;
    PathPoint point = interpolate(start, target, next);
    Values gamma = solution.gamma;
    numerics::add_scaled(gamma, next - reached, slope);
    const bool solved = next == 1 ? newton.solve(point, gamma) : newton.solve_roughly(point, gamma);
    const double next_s0 = solved ? equations.fluctuation(point, gamma) : NAN;
    if (!(next_s0 <= max_growth_of_s0 * std::max(1.0, s0))) {
      step = (next - reached) / step_shrink;
      continue;
    }
    for (std::size_t n = 0; n < gamma.size(); ++n) {
      slope[n] = (gamma[n] - solution.gamma[n]) / (next - reached);
    }
    solution = {solution.parameter, std::move(point), std::move(gamma)};
    step = std::min(step_growth * step, std::max(step, longest_grown_step));
    reached = next;
    s0 = next_s0;
  }
  return reached == 1;
}

PathSolution from_ideal_gas(const Newton& newton, double parameter) {
  const Equations& equations = newton.equations();
  const Problem& problem = equations.problem();
  if (problem.is_charged) return cool(newton, parameter);
  PathSolution isothermal = compress(newton, parameter, 1);
  if (isothermal.solves(problem)) return isothermal;
  // A closure that is made for dense hard discs may fail for dilute ones, unlike Percus-Yevick.
  if (problem.closure.may_suit_one_density && problem.pairs[0].potential.hard()) {
    PathSolution changed = compress(newton, parameter, 1, 0);
    if (changed.point.density == problem.density &&
        follow_path(newton, changed, equations.path_point(problem.density, parameter))) {
      return changed;
    }
  }
  if (problem.is_penetrable()) {  // the fluid may lie behind a crystal
    PathSolution cooled = cool(newton, parameter);
    if (cooled.solves(problem) || !problem.has_attraction()) return cooled;
  }
  if (!problem.has_attraction()) return isothermal;

  // Between gas and liquid lie states without a solution, but there is a path around them: compress
  // the fluid without its attraction, and then switch that on, which is like cooling it.
  constexpr double first_cooling_step = 0.25;
  PathSolution around = compress(newton, parameter, 0);
  if (around.point.density == problem.density &&
      follow_path(newton, around, equations.path_point(problem.density, parameter),
                  first_cooling_step)) {
    return around;
  }
  // This path tells more than the isotherm if it ended for another reason, or nearly got there.
  constexpr double nearly_there = 0.95;
  const bool has_condensed = equations.fluctuation(around.point, around.gamma) > 1;
  return !has_condensed || around.point.attraction > nearly_there ? around : isothermal;
}

bool continue_to(const Newton& newton, PathSolution& solution, double density, double parameter) {
  PathSolution moved = solution;
  if (!follow_path(newton, moved, newton.equations().path_point(density, parameter))) return false;
  solution = std::move(moved);
  solution.parameter = parameter;
  return true;
}

}  // namespace yevick::galerkin
