#include "yevick/fluid/truncated.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "yevick/fluid/warnings.hpp"
#include "yevick/grid/reconstruction.hpp"
#include "yevick/support/text.hpp"

namespace yevick {
namespace {

void require_summable(const Model& model) {
  if (!model.pure() || model.sizes)
    refuse("a stored series describes a pure fluid; give one diameter");
  if (model.dimension == 2) {
    require_packing_fraction(model, std::numbers::pi / std::sqrt(12), "close packing");
  } else {
    require_packing_fraction(model, 1, "filling all space");
  }
}

std::vector<std::string> warnings(const Model& model, const char* quantity, double last_term,
                                  double scale) {
  std::vector<std::string> lines = freezing_warning(model);
  // The accuracy of the paper's coefficients: a smaller term changes nothing that it reports.
  if (last_term > 1e-4 * scale) {
    lines.push_back(concat("the series has not converged at density ", rounded(model.density, 6),
                           ": its last term changes ", quantity, " by ", rounded(last_term, 2),
                           "; use more terms"));
  }
  return lines;
}

}  // namespace

TruncatedEquationOfState truncated_equation_of_state(const VirialSeries<double>& series,
                                                     const Model& model) {
  require_summable(model);
  const double b2 = second_virial_coefficient(model.dimension);
  if (std::abs(series.virial[0] / b2 - 1) > 0.01) {  // leaves room for a rounded table
    refuse("B2 is ", series.virial[0], ", but is ", rounded(b2, 6), " for unit diameter in ",
           "dimension ", model.dimension, "; give coefficients in those units");
  }
  const double density = model.reduced_density();
  const EquationOfState values = sum_series(series, density);
  const double last_term =
      std::max(std::abs(series.virial.back()), std::abs(series.compressibility.back())) *
      std::pow(density, size_of(series.virial));
  return {values, warnings(model, "Z", last_term, values.z_virial)};
}

TruncatedCorrelations truncated_correlations(const grid::Series& series, const Model& model,
                                             std::span<const double> r) {
  if (model.dimension != 2) refuse("a saved series describes discs; use dimension 2");
  require_summable(model);
  const grid::Reconstruction reconstruction(series, model.reduced_density());
  TruncatedCorrelations result;
  double last_term = std::abs(reconstruction.last_term(1));
  for (const double distance : r) {
    require_coordinate("r", distance);
    const double x = snapped(distance / model.unit, 1);
    result.g.push_back(x < 1 ? 0 : reconstruction.pair_correlation(x));
    result.c.push_back(x < 1 ? reconstruction.direct_correlation(x) : 0);
    if (x >= 1) last_term = std::max(last_term, std::abs(reconstruction.last_term(x)));
  }
  result.warnings = warnings(model, "g", last_term, 1);
  for (const std::string& line : negative_g_warning(result.g)) result.warnings.push_back(line);
  return result;
}

}  // namespace yevick
