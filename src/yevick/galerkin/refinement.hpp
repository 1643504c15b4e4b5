// Grid refinement: solves a problem on finer and finer grids, until two solutions agree.
#pragma once

#include <memory>

#include "yevick/galerkin/continuation.hpp"

namespace yevick::galerkin {

/// The solution on one grid, with what follows directly from it.
struct GridSolution : PathSolution {
  std::shared_ptr<const Grid> grid;
  Values g;  ///< Laid out as gamma.
  SplitByPair c;
  ByPair c_transform;  ///< At the grid's wavenumbers.
  Values effective_c;  ///< Of those; see matrix_equation.hpp.
  double s0;
  double demixing;
  Averages averages;
  double error = 0;  ///< The difference from the solution on the grid before.

  /// The height of the main peak of S, and the highest S at wavenumbers well below that peak.
  double main_peak() const;
  double low_q_peak() const;
};

GridSolution solve_to_tolerance(const Problem& problem, double tolerance);

}  // namespace yevick::galerkin
