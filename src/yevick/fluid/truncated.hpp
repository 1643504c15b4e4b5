// The paper's results at one density: sums of a series that the user has cut short.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "yevick/grid/series.hpp"
#include "yevick/models/model.hpp"
#include "yevick/relations/thermodynamics.hpp"

namespace yevick {

struct TruncatedEquationOfState {
  EquationOfState values;
  std::vector<std::string> warnings;
};

/// `series` is for unit diameter.
TruncatedEquationOfState truncated_equation_of_state(const VirialSeries<double>& series,
                                                     const Model& model);

struct TruncatedCorrelations {
  std::vector<double> g;
  std::vector<double> c;
  std::vector<std::string> warnings;
};

TruncatedCorrelations truncated_correlations(const grid::Series& series, const Model& model,
                                             std::span<const double> r);

}  // namespace yevick
