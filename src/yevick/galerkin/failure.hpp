// Says why a state has no solution.
#pragma once

#include "yevick/galerkin/continuation.hpp"
#include "yevick/galerkin/solver.hpp"

namespace yevick::galerkin {

/// The depth of the potential's well in kT, judged from samples, or 0 if it has none.
double well_depth(const Problem& problem);

/// For a continuation that ended at `last`, short of the problem's state.
NoSolution path_ended(const Equations& equations, const PathSolution& last);

/// For a search for the closure's parameter that started from `start`, and found no root. It may
/// have got as far as the largest value.
NoSolution no_parameter(const Equations& equations, const PathSolution& start,
                        bool reached_largest);

/// For a continuation that was abandoned at `last`, where the main peak of S is above `limit`.
NoSolution peak_too_high(const Problem& problem, const PathSolution& last, double limit);

}  // namespace yevick::galerkin
