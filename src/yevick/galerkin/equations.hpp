// The discrete equations of a problem on a grid: the closure, and the Ornstein-Zernike equation.
//
// This is the only class that knows what the unknowns mean. Newton's method and the continuation
// see a plain vector, its residual and its Jacobian, and the grid transforms one function at a
// time.
//
// The unknown is gamma = h - c at the grid's points, for one pair of species after another. For
// charges it is gamma minus the smooth tail of u, and u stands for the near part. The closures that
// they may use depend only on gamma - u.
#pragma once

#include <optional>

#include "yevick/galerkin/grid.hpp"
#include "yevick/galerkin/matrix_equation.hpp"

namespace yevick::galerkin {

/// A point on a path of numerical continuation: all that may change on the way to a state.
struct PathPoint {
  double density;
  Values closure_input;    ///< Laid out as gamma; see closures::PairClosure::input.
  double strength = 1;     ///< Multiplies u.
  double attraction = 1;   ///< Multiplies it again where it is negative.
  double own_closure = 1;  ///< Its share of g. The rest is that of Percus-Yevick.
};

/// One pass through the closure and the Ornstein-Zernike equation.
struct Evaluation {
  Values gamma;
  ByPair c_transform;
  Values residual;  ///< The gamma that comes out, minus the one that went in.
};

/// Each is divided by the density, so that a dilute fluid keeps its digits.
struct Averages {
  double virial;  ///< (Z - 1) / density.
  double energy;  ///< The excess energy per particle, over the density.
};

using SplitByPair = std::vector<SplitDirectCorrelation>;

/// One pair's part of values that are laid out as the unknowns are.
inline Values part_of(const Values& all, int pair, const Grid& grid) {
  const auto part = std::span(all).subspan(1L * pair * grid.size(), grid.size());
  return {part.begin(), part.end()};
}

class Equations {
 public:
  Equations(const Problem& problem, const Grid& grid);

  const Problem& problem() const { return problem_; }
  const Grid& grid() const { return grid_; }
  int size() const { return size_of(u_); }  ///< The number of unknowns.

  /// How much an error in each unknown matters, from 0 to 1. Near the origin the projection
  /// amplifies rounding errors, but in a volume that is too small to do harm.
  const Values& error_weights() const { return error_weights_; }

  /// A function at the grid's points. Near its kinks it is projected on the panel's polynomials, so
  /// that integrals over the grid stay accurate.
  Values sample(const closures::RadialFunction& f) const;
  PathPoint path_point(double density, double parameter) const;

  /// Returns nothing unless S is positive and finite at every q.
  std::optional<Evaluation> evaluate(const PathPoint& point, Values gamma) const;

  /// Minus the derivative of the residual with respect to gamma, by rows.
  Values jacobian(const PathPoint& point, const Evaluation& at) const;

  /// The closure: g and c from gamma. At a jump, g is the limit from outside.
  Values pair_correlation(const PathPoint& point, const Values& gamma) const;
  SplitByPair direct_correlation(const PathPoint& point, const Values& gamma) const;
  ByPair transform(const SplitByPair& c) const;
  ByPair transform_at_zero(const SplitByPair& c) const;

  /// The partial derivatives of the closure at each point; 0 at the jumps.
  Values dc_dgamma(const PathPoint& point, const Values& gamma) const;
  Values dc_du(const PathPoint& point, const Values& gamma) const;

  /// The Ornstein-Zernike equation: gamma from c and its transform.
  Values indirect_correlation(double density, const SplitByPair& c,
                              const MatrixEquation& equation) const;

  /// The transform of c at q = 0, averaged over the pairs, and the kT / (dP / d density) from it.
  double c_at_zero(const PathPoint& point, const Values& gamma) const;
  double s0(const PathPoint& point, const Values& gamma) const;

  /// At any wavenumber.
  double highest_s(const PathPoint& point, const Values& gamma) const;

  /// See matrix_equation.hpp. It is 0 for a pure fluid.
  double demixing(const PathPoint& point, const Values& gamma) const;

  /// S(0), or in a mixture half of `demixing` if that is larger. It grows before a fold.
  double fluctuation(const PathPoint& point, const Values& gamma) const;

  Averages averages(const PathPoint& point, const Values& gamma) const;

 private:
  double g(const PathPoint& point, int n, double gamma, double u) const;
  Values closure_slope(const PathPoint& point, const Values& gamma, double d_gamma,
                       double d_u) const;
  Averages averages_of_pair(int pair, const PathPoint& point, const Values& gamma) const;
  Averages averages_of_charges(const PathPoint& point, const Values& gamma) const;

  const Problem& problem_;
  const Grid& grid_;
  Values u_;
  Values u_inside_;  // just inside each jump, and laid out as gamma
  Values error_weights_;
};

}  // namespace yevick::galerkin
