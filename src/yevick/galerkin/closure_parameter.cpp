#include "yevick/galerkin/closure_parameter.hpp"

#include <algorithm>
#include <cmath>

#include "yevick/galerkin/failure.hpp"
#include "yevick/numerics/dot.hpp"
#include "yevick/numerics/root.hpp"

namespace yevick::galerkin {
namespace {

// The derivative of the virial pressure over kT in the density, by central differences.
// That pressure is density + density^2 * virial.
double pressure_slope(const Newton& newton, const PathSolution& solution) {
  constexpr double step = 2e-4;  // relative; empirical
  double rise = 0;
  for (const double sign : {-1, 1}) {
    PathPoint point = solution.point;
    point.density *= 1 + sign * step;
    Values gamma = solution.gamma;
    if (!newton.solve(point, gamma)) return NAN;
    const double virial = newton.equations().averages(point, gamma).virial;
    rise += sign * std::pow(1 + sign * step, 2) * virial;
  }
  return 1 + solution.point.density * rise / (2 * step);
}

// The residual of the closure's condition. The closure works in diameters, not in the solver's
// unit.
std::optional<double> condition_residual(const Newton& newton, const PathSolution& solution) {
  const Equations& equations = newton.equations();
  const Problem& problem = equations.problem();
  const double unit_area = problem.unit * problem.unit;
  const Values g = equations.pair_correlation(solution.point, solution.gamma);
  const auto integral = [&](int pair, const closures::RadialFunction& f, bool weighted_by_g) {
    Values values = equations.sample(problem.in_solver_unit(f));
    if (weighted_by_g) numerics::multiply(values, part_of(g, pair, equations.grid()));
    return problem.pairs[pair].weight * (1 - problem.pairs[pair].large_share) * unit_area *
           numerics::dot(values, equations.grid().volume());
  };
  closures::TrialSolution trial{.inverse_s0 = 1 / equations.s0(solution.point, solution.gamma),
                                .pressure_slope = [&] { return pressure_slope(newton, solution); },
                                .pairs = {}};
  for (const Pair& pair : problem.pairs) {
    const int p = size_of(trial.pairs);
    trial.pairs.push_back({{problem.reference, pair.i, pair.j, solution.point.density / unit_area},
                           [&, p](const auto& f) { return integral(p, f, false); },
                           [&, p](const auto& f) { return integral(p, f, true); }});
  }
  const double value = problem.closure.free_parameter->residual(solution.parameter, trial);
  return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

// Closures differ by terms in gamma^2, so in a dilute fluid any parameter gives the same result.
bool is_dilute(const Values& gamma, double tolerance) {
  constexpr double share_of_tolerance = 1e-2;
  return std::all_of(gamma.begin(), gamma.end(),
                     [&](double value) { return value * value < share_of_tolerance * tolerance; });
}

}  // namespace

double initial_parameter(const Problem& problem, double density) {
  const auto& free = problem.closure.free_parameter;
  if (!free) return problem.closure.parameter;
  return free->guess(density / (problem.unit * problem.unit),
                     problem.effective_diameter() * problem.unit);
}

// The search is in the logarithm of the parameter, which is positive.
void solve_for_parameter(const Newton& newton, PathSolution& solution,
                         const ParameterSearch& search) {
  constexpr double smallest_over_guess = 1e-3;
  constexpr double share_of_tolerance = 1e-3;  // so that the result is smooth in the state
  // These three are empirical. Over a shorter chord, rounding would spoil the slope.
  constexpr int most_secant_steps = 6;
  constexpr double longest_secant_step = 0.05;
  constexpr double shortest_chord = 1e-7;
  const Problem& problem = newton.equations().problem();
  const auto& free = problem.closure.free_parameter;
  if (!free || !free->residual || solution.parameter == 0 ||
      is_dilute(solution.gamma, search.tolerance))
    return;

  const PathSolution start = solution;
  const double density = solution.point.density;
  const double residual = condition_residual(newton, solution).value_or(NAN);
  double highest = start.parameter;  // at which there is a solution
  double slope = start.residual_slope;
  std::pair last(std::log(start.parameter), residual);
  const numerics::PartialFunction residual_at = [&](double logarithm) -> std::optional<double> {
    const double parameter = std::min(std::exp(logarithm), free->largest);
    if (!continue_to(newton, solution, density, parameter)) return std::nullopt;
    highest = std::max(highest, parameter);
    const std::optional<double> value = condition_residual(newton, solution);
    if (value && std::abs(logarithm - last.first) > shortest_chord) {
      slope = (*value - last.second) / (logarithm - last.first);
    }
    last = {logarithm, value.value_or(NAN)};
    solution.residual_slope = slope;
    return value;
  };
  // A coarser grid, or a nearby state, has left a slope with which the secant method can start.
  for (int n = 0; n < most_secant_steps && slope > 0; ++n) {
    const double step = -last.second / slope;
    if (std::abs(step) < share_of_tolerance * search.tolerance) return;
    const bool is_near =
        std::abs(step) < longest_secant_step && last.first + step < std::log(free->largest);
    if (!is_near || !residual_at(last.first + step)) break;
  }
  solution = start;
  last = {std::log(start.parameter), residual};
  const double lowest = std::log(smallest_over_guess * initial_parameter(problem, density));
  // The residual rises through its root, so its sign tells which way to look first.
  for (const bool downwards : {residual > 0, !(residual > 0)}) {
    if (std::isnan(residual)) break;
    if (numerics::first_root(residual_at,
                             {.start = std::log(start.parameter),
                              .value = residual,
                              .step = downwards ? -search.first_step : search.first_step,
                              .limit = downwards ? lowest : std::log(free->largest),
                              .tolerance = share_of_tolerance * search.tolerance})) {
      return;
    }
    if (free->may_vanish && downwards && continue_to(newton, solution, density, 0)) return;
    solution = start;
    if (free->may_vanish) break;  // a root on the other side would be a maximum of the free energy
  }
  if (std::abs(residual) < search.tolerance) return;
  throw no_parameter(newton.equations(), start, residual < 0 && highest > 0.999 * free->largest);
}

PathSolution from_ideal_gas_with_parameter(const Newton& newton, const ParameterSearch& search) {
  const Problem& problem = newton.equations().problem();
  PathSolution solution = from_ideal_gas(newton, initial_parameter(problem, problem.density));
  if (solution.solves(problem)) solve_for_parameter(newton, solution, search);
  return solution;
}

}  // namespace yevick::galerkin
