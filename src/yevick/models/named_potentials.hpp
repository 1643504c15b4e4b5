// The potentials that have a name. A new one is a function in named_potentials.cpp, which gives u
// outside any core, and an entry in the catalogue.
#pragma once

#include <string_view>

#include "yevick/models/potential.hpp"

namespace yevick::models {

PairPotential named_potential(std::string_view text);

}  // namespace yevick::models
