// The general solver of the Ornstein-Zernike equation. It handles up to four species with any pair
// potentials and closure in the plane, and hard spheres under the Percus-Yevick closure in any
// dimension.
//
// It is a Galerkin method. The direct correlation function c(r) is a polynomial on each of several
// intervals of r, called panels, so that it can jump where the potential does. From its Fourier
// transform, the Ornstein-Zernike equation gives that of the indirect correlation function gamma,
// which is projected back on to the same polynomials. Numerical continuation from the ideal gas
// finds the physical solution on a coarse grid, and the grid is then refined until two solutions
// agree. The error falls as a power of the cut-off in q, so this is good for eight digits, not for
// thirty. The equations are derived in paper/sections/general.tex and numerics.tex.
//
// Start with refinement.cpp, which has the outer loop. From the outside in, the files are:
//
//   problem        the fluid, in the solver's unit of length
//   solver         the result at any r and q; with direct_transform, linear_response and
//                  thermodynamic_integration
//   refinement     solves on finer and finer grids, and estimates the error
//   resolution     chooses the grid of each level; panels chooses the edges of its panels
//   continuation   finds a first solution; with closure_parameter, and failure if there is none
//   reference_sizes  fits hard discs to a mixture, for the modified hypernetted chain
//   newton         solves the discrete equations
//   equations      the closure and the Ornstein-Zernike equation on a grid; with matrix_equation
//   grid           the Fourier transform; made of mesh, panel_rule, panel_transform, wavenumbers
//                  and tail
//   series         the density series of hard spheres, on the same grids
#pragma once

#include <string>

#include "yevick/errors.hpp"
#include "yevick/galerkin/problem.hpp"
#include "yevick/relations/solution.hpp"

namespace yevick::galerkin {

/// The closure has no physical solution in this state, as opposed to one that is too costly to
/// find.
struct NoSolution : ConvergenceError {
  NoSolution(const std::string& message, std::string word)
      : ConvergenceError(message), cause(std::move(word)) {}

  std::string
      cause;  ///< "condensing", "demixing", "sticky", "frozen", "inconsistent" or "unresolved".
};

/// The result is in units of the diameter again.
Solution solve(Problem problem, double tolerance);

}  // namespace yevick::galerkin
