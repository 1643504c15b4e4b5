// Numerical continuation. The iteration needs a good start, so it is led from a state that is
// solved to one that is not, in steps along a path. Short steps, each of them verified, also keep
// it on the branch of solutions that is connected to the ideal gas.
#pragma once

#include "yevick/galerkin/newton.hpp"

namespace yevick::galerkin {

/// The solution at one point of a path.
struct PathSolution {
  double parameter;  ///< Of the closure.
  PathPoint point;
  Values gamma;
  /// Of the residual of the closure's condition, in the logarithm of the parameter; 0 if unknown.
  double residual_slope = 0;

  /// Whether the path has reached the state of the problem.
  bool solves(const Problem& problem) const {
    return point.density == problem.density && point.strength == 1 && point.attraction == 1 &&
           point.own_closure == 1;
  }
};

/// If no path reaches the problem's state, the result is where the most telling one ended.
PathSolution from_ideal_gas(const Newton& newton, double parameter);

/// Continues a solution towards another point, and says whether it got there. If not, `solution` is
/// left where the path ended. `first_step` is a fraction of the path.
bool follow_path(const Newton& newton, PathSolution& solution, const PathPoint& target,
                 double first_step = 1);

/// Continues a solution to another density and parameter. If that fails, it is left as it was.
bool continue_to(const Newton& newton, PathSolution& solution, double density, double parameter);

}  // namespace yevick::galerkin
