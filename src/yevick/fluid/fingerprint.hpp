// A solved fluid calls the user's potential and bridge function again, for g(r) and the free
// energy. If one of them has changed since, as a lambda does with the variable of its loop, the
// result would mix two fluids. Their values at a few dozen distances show that.
#pragma once

#include <vector>

#include "yevick/fluid/solver_selection.hpp"

namespace yevick {

class Fingerprint {
 public:
  explicit Fingerprint(const SolverSelection& selection);

  /// Throws InputError if the functions now give other values.
  void require_unchanged(const SolverSelection& selection) const;

 private:
  std::vector<double> values_;  // empty if the state has no function
};

}  // namespace yevick
