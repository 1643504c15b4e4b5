// Virial coefficients from the solver for that dimension, with their errors.
#include <algorithm>
#include <cmath>

#include "yevick/fluid/multiprecision.hpp"
#include "yevick/galerkin/series.hpp"
#include "yevick/laplace/series.hpp"
#include "yevick/models/model.hpp"
#include "yevick/relations/thermodynamics.hpp"
#include "yevick/support/text.hpp"
#include "yevick/yevick.hpp"

namespace yevick {
namespace {

constexpr int max_digits = 100;

// In one and three dimensions the Galerkin solver's terms cancel more with every order. These
// limits keep its error below 1e-7.
int max_order(int dimension) {
  return dimension == 2 ? 1000 : dimension == 1 ? 70 : dimension == 3 ? 24 : 100;
}

// `relative_error` is a function of the route and the order.
template <class Estimate>
VirialCoefficients with_errors(const VirialSeries<double>& series, Estimate relative_error) {
  VirialCoefficients result;
  result.virial = series.virial;
  result.compressibility = series.compressibility;
  for (int i = 2; i < size_of(series.virial) + 2; ++i) {
    const auto error = [&](auto route) {
      const double relative = relative_error(route, i);
      if (!(relative <= 1e-6)) {
        throw ConvergenceError(concat("B", i, " did not converge; ask for a lower order"));
      }
      return rounded(relative * std::abs((series.*route)[i - 2]), 2);
    };
    result.order.push_back(i);
    result.virial_error.push_back(error(&VirialSeries<double>::virial));
    result.compressibility_error.push_back(error(&VirialSeries<double>::compressibility));
  }
  return result;
}

// One resolution serves every order, and leaves only rounding errors. The tests hold the bound on
// those against multiprecision at every order; it is about twice the worst that has been seen.
VirialCoefficients discs(int terms) {
  const auto series =
      laplace::density_series<double>(terms, laplace::resolution_for(12, 100), 1, {});
  return with_errors(virial_series(series, second_virial_coefficient(2)),
                     [](auto /*route*/, int i) { return 2e-12 + 1.5e-16 * i * (1000 + i); });
}

// The error is estimated from a coarse and a fine run. They share some of it, and may agree by
// chance, so the estimate has empirical margins, measured against the closed forms in one and three
// dimensions. In three, the recursion triples any rounding error at each order. That error differs
// between compilers and processors, and was measured at up to 8e-19 times 3^i.
VirialCoefficients spheres(int terms, int d) {
  const auto run = [&](galerkin::Fineness fineness) {
    return virial_series(galerkin::density_series(d, terms, fineness),
                         second_virial_coefficient(d));
  };
  const VirialSeries<double> coarse = run(galerkin::Fineness::coarse);
  const VirialSeries<double> best = run(galerkin::Fineness::fine);
  return with_errors(best, [&](auto route, int i) {
    const double gap = std::abs(1 - (coarse.*route)[i - 2] / (best.*route)[i - 2]);
    return std::max({3 * gap, 2e-11 * i, d == 3 ? 1.5e-18 * std::pow(3, i) : 0});
  });
}

}  // namespace

VirialCoefficients virial_coefficients(int order, const SeriesOptions& options) {
  const auto& [digits, dimension, progress] = options;
  require_supported_dimension(dimension);
  if (order < 2 || order > max_order(dimension)) {
    refuse("order ", order, " is not supported in dimension ", dimension, "; use one from 2 to ",
           max_order(dimension));
  }
  const int terms = order - 1;
  if (digits) {
    if (dimension != 2) refuse("digits can be chosen in dimension 2 only; leave them out");
    if (*digits < 1 || *digits > max_digits) {
      refuse(*digits, " digits are not supported; ask for 1 to ", max_digits);
    }
    return multiprecision_coefficients(terms, *digits, progress);
  }
  return dimension == 2 ? discs(terms) : spheres(terms, dimension);
}

}  // namespace yevick
