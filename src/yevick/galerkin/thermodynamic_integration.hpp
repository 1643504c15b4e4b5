// The free energy, and the pressure by the compressibility route. Both are integrals over the
// density, so the fluid is solved again at each node of a Gauss rule.
#pragma once

#include "yevick/galerkin/refinement.hpp"
#include "yevick/relations/solution.hpp"

namespace yevick::galerkin {

/// Uses the grid of `solution`, which is fine enough for every lower density too.
Integrals thermodynamic_integrals(const Problem& problem, const GridSolution& solution,
                                  double tolerance);

}  // namespace yevick::galerkin
