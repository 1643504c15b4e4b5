// One Markov chain: it equilibrates, and then samples in blocks.
#pragma once

#include "yevick/simulation/sampler.hpp"
#include "yevick/simulation/simulation.hpp"

namespace yevick::simulation {

/// It never calls the potentials of `setup`, so it may run in any thread. The warnings are those
/// about order and ergodicity.
Result single_run(const Setup& setup, Sampler& sampler, const Progress& progress);

}  // namespace yevick::simulation
