// A pair potential that the user writes as a formula in r, with named parameters. The library
// muparser reads and evaluates it.
#pragma once

#include "yevick/models/potential.hpp"
#include "yevick/models/spec.hpp"

namespace yevick::models {

/// Refuses a syntax error by its place, and an unknown or unused name by that name.
PairPotential formula_potential(const Spec& spec, const Conversion& conversion);

}  // namespace yevick::models
