// The hard discs from which the modified hypernetted chain takes the bridge functions of a mixture.
#pragma once

#include "yevick/galerkin/problem.hpp"

namespace yevick::galerkin {

/// Sets the problem's reference, with the sizes of the correlation holes under the hypernetted
/// chain.
///
/// Between large particles among small ones, gamma and the bridge function are both large, and
/// nearly cancel. A slight error in the reference's sizes would then change g by a large factor. So
/// such pairs get a closure whose bridge function follows gamma itself.
void fit_reference(Problem& problem, double tolerance);

/// Whether the mixture has larger, softer or denser large particles than were found to be near to
/// simulation.
bool is_beyond_measured_sizes(const Problem& problem, double reference_packing);

}  // namespace yevick::galerkin
