#include "yevick/galerkin/thermodynamic_integration.hpp"

#include <cmath>

#include "yevick/galerkin/closure_parameter.hpp"
#include "yevick/support/text.hpp"

namespace yevick::galerkin {
namespace {

const char* const gap =
    "neither compressing the gas nor cooling the fluid reaches this state without crossing states "
    "that have no solution, so it has no free energy; do without that";

// A Gauss rule is exact to twice the degree of the polynomial through its nodes, so its error is
// about the square of that polynomial's. An exponent above 1/2 leaves an empirical margin.
constexpr double exponent = 0.7;

struct GaussSum {
  Integrals integrals{.z_compressibility = 1, .f_virial = 0, .f_compressibility = 0};
  double truncation_error = 0;  // of the polynomials through the integrands
};

// Continues to another density. The closure's parameter changes in proportion to its usual guess.
void move_to_density(const Newton& newton, PathSolution& current, double density,
                     double tolerance) {
  constexpr double first_parameter_step = 0.05;  // empirical
  const Problem& problem = newton.equations().problem();
  const double guess = initial_parameter(problem, density);
  const double last_guess = initial_parameter(problem, current.point.density);
  const bool scales = current.parameter > 0 && guess > 0;
  if (!continue_to(newton, current, density,
                   scales ? current.parameter * guess / last_guess : guess)) {
    throw ConvergenceError(gap);
  }
  solve_for_parameter(newton, current, {first_parameter_step, tolerance});
}

// [eq:path] The variable is t, where x = t^2 is the density over that of the state, because the
// pressure of a soft fluid goes as the square root of the density.
GaussSum gauss_sum(const Problem& problem, const GridSolution& solution, double tolerance,
                   int nodes) {
  const Grid& grid = *solution.grid;
  const Equations equations(problem, grid);
  Preconditioner preconditioner;
  const Newton newton(
      equations, preconditioner,
      {iteration_tolerance(tolerance), problem.has_attraction() || problem.species() > 1});
  const PanelRule& rule = PanelRule::of(0, nodes);
  PathSolution current = solution;
  const double highest_s = std::max(problem.closure.traits.freezing_peak / 2,
                                    1.1 * equations.highest_s(solution.point, solution.gamma));
  GaussSum sum;
  Values virial_integrand(nodes);
  Values c_integrand(nodes);
  for (int n = nodes - 1; n >= 0; --n) {  // down from the state, which is solved already
    const auto [t, weight] = rule.quadrature()[n];
    const double x = t * t;
    move_to_density(newton, current, x * problem.density, tolerance);
    // The grid is that of the state, and cannot follow a crystal that has melted again there.
    if (problem.is_penetrable() && equations.highest_s(current.point, current.gamma) > highest_s) {
      throw ConvergenceError(gap);
    }
    const double d_density = 2 * t * weight * problem.density;
    const double virial = d_density * equations.averages(current.point, current.gamma).virial;
    const double c_at_zero = d_density * equations.c_at_zero(current.point, current.gamma);
    sum.integrals.z_compressibility -= x * c_at_zero;
    sum.integrals.f_virial += virial;
    sum.integrals.f_compressibility -= (1 - x) * c_at_zero;
    virial_integrand[n] = virial / weight;
    c_integrand[n] = c_at_zero / weight;
  }
  sum.truncation_error =
      std::hypot(rule.truncation_error(virial_integrand), rule.truncation_error(c_integrand)) /
      std::max(1.0, std::abs(sum.integrals.f_virial));
  return sum;
}

Integrals along_isotherm(const Problem& problem, const GridSolution& solution, double tolerance) {
  if (problem.density == 0) return GaussSum().integrals;
  for (const int nodes : {24, 48, 96}) {
    const auto [integrals, truncation_error] = gauss_sum(problem, solution, tolerance, nodes);
    if (truncation_error < std::pow(tolerance, exponent)) return integrals;
  }
  throw ConvergenceError("the integral over the density did not converge; give a larger tolerance");
}

// [eq:cooling] The change of the free energy as the potential grows from `weakest` to its full
// strength, at the density of the state.
double along_isochore(const Problem& problem, double weakest, double tolerance) {
  for (const int nodes : {8, 16, 32}) {
    const PanelRule& rule = PanelRule::of(0, nodes);
    Values energies;
    double change = 0;
    for (const auto& [t, weight] : rule.quadrature()) {
      const Problem warmer = problem.weakened(std::pow(weakest, 1 - t));
      energies.push_back(problem.density * solve_to_tolerance(warmer, tolerance).averages.energy);
      change -= std::log(weakest) * weight * energies.back();
    }
    const double error = rule.truncation_error(energies) / std::max(1.0, std::abs(change));
    if (error < std::pow(tolerance, exponent)) return change;
  }
  throw ConvergenceError(
      "the integral over the temperature did not converge; give a larger tolerance");
}

}  // namespace

Integrals thermodynamic_integrals(const Problem& problem, const GridSolution& solution,
                                  double tolerance) {
  try {
    return along_isotherm(problem, solution, tolerance);
  } catch (const ConvergenceError&) {
    if (!problem.has_attraction() && !problem.is_penetrable()) throw;
  }
  // Empirical: the first factor takes most liquids above their critical point.
  for (const double weakest : {1. / 3, 1. / 10, 1. / 100, 1. / 1000}) {
    try {
      const Problem hot = problem.weakened(weakest);
      const double f = along_isotherm(hot, solve_to_tolerance(hot, tolerance), tolerance).f_virial;
      return {.z_compressibility = NAN,
              .f_virial = f + along_isochore(problem, weakest, tolerance),
              .f_compressibility = NAN};
    } catch (const ConvergenceError&) {
      // Then a hotter isotherm may pass.
    }
  }
  throw ConvergenceError(gap);
}

}  // namespace yevick::galerkin
