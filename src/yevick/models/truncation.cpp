#include "yevick/models/truncation.hpp"

#include <utility>

namespace yevick::models {

Truncation truncation_of(const Spec& spec, double core) {
  const std::optional<double> cutoff = spec.optional("cutoff", core);
  const double shift = spec.optional("shift").value_or(0);
  if (shift != 0 && shift != 1)
    refuse("the potential's shift ", shift, " is impossible; use 0 or 1");
  if (shift == 1 && !cutoff) refuse("the potential's shift=1 needs a cutoff; give one");
  return {cutoff.value_or(INFINITY), shift == 1};
}

// [eq:truncation]
PairPotential truncated(PairPotential potential, Truncation truncation) {
  const double cutoff = truncation.cutoff;
  if (std::isinf(cutoff)) return potential;
  // A formula such as (1 - r)^2.5 has no value beyond its cut-off.
  const double shift = truncation.is_shifted ? potential.outside(just_below(cutoff)) : 0;
  potential.outside = [=, u = std::move(potential.outside)](double r) {
    return r < cutoff ? u(r) - shift : 0;
  };
  potential.breaks.push_back(cutoff);
  potential.tail = {};
  return potential;
}

}  // namespace yevick::models
