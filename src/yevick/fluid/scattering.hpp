// What a scatterer measures, in the solvers' units.
#pragma once

#include "yevick/models/model.hpp"
#include "yevick/relations/solution.hpp"
#include "yevick/yevick.hpp"

namespace yevick {

/// At q in the solvers' units. The user's function takes the user's units.
Scattered scattered_by(const Model& model, const Solution& solution, std::span<const double> q,
                       const Amplitude& scatterer, ScatteringGeometry geometry);

}  // namespace yevick
