// What the tools and the Python package need of a Fluid beyond its public API.
#pragma once

#include "yevick/fluid/solver_selection.hpp"
#include "yevick/yevick.hpp"

namespace yevick {

struct Internals {
  /// `given` is what Fluid::state returns.
  static Fluid solve(const SolverSelection& selection, const State& given);

  /// Those of its warnings that concern its state, and not the reading of its potentials.
  static std::vector<std::string> doubts(const Fluid& fluid);

  /// The first-order changes of g at r and of S at q, if `change` is added to the potential. Its r
  /// is in the unit of the state's lengths, and its u in kT. It is interpolated linearly, and is 0
  /// beyond its last row. The density and the closure's own parameter are held fixed.
  static Response response(const Fluid& fluid, const PotentialTable& change,
                           std::span<const double> r, std::span<const double> q);
};

}  // namespace yevick
