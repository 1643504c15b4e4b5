// A pair potential that the user gives as a plain function u(r). The solvers also need its hard
// core, its jumps and kinks, and its power-law tail, and these are found by sampling the function.
//
// Jumps and kinks are found up to 64 diameters, or with a unit of length up to 64 times the
// potential's own size, if they are at least a thousandth of r apart.
#pragma once

#include "yevick/models/potential.hpp"
#include "yevick/models/truncation.hpp"

namespace yevick::models {

/// How far out a core, a jump or a kink is looked for.
constexpr double max_radius = 64;

/// The function, the core and the cut-off are in the user's units. Throws InputError if the tail
/// decays more slowly than 1 / r^3.
PairPotential potential_from_function(const std::function<double(double)>& function,
                                      const Conversion& conversion, double core = 0,
                                      Truncation truncation = {});

}  // namespace yevick::models
