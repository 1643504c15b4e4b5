// One result from several independent runs of the same length.
#pragma once

#include "yevick/simulation/simulation.hpp"

namespace yevick::simulation {

/// Warns if the runs disagree in Z or in the energy, whose errors then come from their scatter.
Result pooled(const std::vector<Result>& runs);

}  // namespace yevick::simulation
