#include "yevick/fluid/scattering.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "yevick/catalogue/catalogue.hpp"
#include "yevick/numerics/radial_kernel.hpp"
#include "yevick/relations/ornstein_zernike.hpp"

namespace yevick {
namespace {

// [eq:scatterers] The Fourier transform of a ball in d dimensions. A point has d = 0.
Amplitudes of_shape(Scatterer shape) {
  const int d = shape == Scatterer::sphere ? 3 : shape == Scatterer::disc ? 2 : 0;
  return [d](std::span<const double> q, double sigma) {
    if (d == 0) return std::vector(q.size(), 1.0);
    std::vector<double> values = numerics::radial_kernel(d + 2, q, sigma / 2);
    const double volume = std::pow(sigma, d);
    for (double& value : values) value *= volume;
    return values;
  };
}

// Formulas such as sin(x) / x fail at 0 itself, so there this takes the limit.
std::vector<double> checked(const Amplitudes& given, std::span<const double> q, double diameter) {
  std::vector<double> values = given(q, diameter);
  if (values.size() != q.size()) refuse("the amplitude must return one value for each q");
  for (std::size_t n = 0; n < q.size(); ++n) {
    if (!std::isfinite(values[n]) && q[n] == 0) {
      const std::vector<double> near =
          given(std::vector{0.01 / diameter, 0.02 / diameter}, diameter);
      values[n] = (4 * near.at(0) - near.at(1)) / 3;
    }
    if (!std::isfinite(values[n])) {
      refuse("the amplitude is ", values[n], " at q = ", rounded(q[n], 6), " and diameter ",
             rounded(diameter, 6), "; it must be finite");
    }
  }
  return values;
}

Amplitudes amplitudes_of(const Amplitude& scatterer, double unit) {
  if (const auto* shape = std::get_if<Scatterer>(&scatterer)) return of_shape(*shape);
  const Amplitudes given = [&scatterer](std::span<const double> q, double diameter) {
    if (const auto* at_many = std::get_if<2>(&scatterer)) return (*at_many)(q, diameter);
    std::vector<double> values;
    for (const double k : q) values.push_back(std::get<1>(scatterer)(k, diameter));
    return values;
  };
  return [given, unit](std::span<const double> q, double sigma) {
    std::vector<double> in_units(q.begin(), q.end());
    for (double& value : in_units) value /= unit;
    return checked(given, in_units, sigma * unit);
  };
}

// [eq:grazing] The structure sees only q in the plane, but the amplitude sees the whole of it.
Amplitudes in_geometry(const Amplitudes& plain, double size, double qz) {
  return [plain, size, qz](std::span<const double> q, double sigma) {
    std::vector<double> whole(q.begin(), q.end());
    for (double& value : whole) value = std::sqrt(value * value + qz * qz);
    return plain(whole, size * sigma);
  };
}

void require_valid(const Amplitude& scatterer, ScatteringGeometry geometry) {
  const auto [size, qz] = geometry;
  if (!(size > 0 && size <= catalogue::limit("scatterer_size"))) {
    refuse(catalogue::option("scatterer_size", concat(size)),
           " is out of range; use above 0, and up to ", catalogue::limit("scatterer_size"));
  }
  if (!std::isfinite(qz)) refuse(catalogue::option("qz"), " must be a finite number");
  const auto* shape = std::get_if<Scatterer>(&scatterer);
  if (qz != 0 && shape != nullptr && *shape != Scatterer::sphere) {
    refuse("a flat disc or a point scatters alike at every ", catalogue::option("qz"), "; give ",
           catalogue::option("scatterer", "sphere"));
  }
}

// [eq:measured]
Scattered by_species(const Model& model, const Solution& solution, std::span<const double> q,
                     const Amplitudes& amplitudes) {
  const PairValues s = structure_factor_from(model, model.reduced_density(), solution.direct(q));
  std::vector<std::vector<double>> b;
  for (const double sigma : model.diameter) b.push_back(amplitudes(q, sigma));
  Scattered sums{std::vector<double>(q.size()), std::vector<double>(q.size())};
  model.for_each_pair([&](int i, int j, int ij) {
    const double weight = std::sqrt(model.fraction[i] * model.fraction[j]);
    for (std::size_t n = 0; n < q.size(); ++n) {
      sums.intensity[n] += weight * b[i][n] * b[j][n] * s[ij * q.size() + n];
      if (i == j) sums.alone[n] += weight * b[i][n] * b[i][n];
    }
  });
  return sums;
}

bool agree(const Scattered& a, const Scattered& b, double tolerance) {
  for (std::size_t n = 0; n < a.alone.size(); ++n) {
    const double gap =
        std::max(std::abs(a.alone[n] - b.alone[n]), std::abs(a.intensity[n] - b.intensity[n]));
    if (gap > tolerance * std::max(b.alone[n], b.intensity[n])) return false;
  }
  return true;
}

// We do not know how fast the user's amplitude changes with the diameter, so the quadrature is
// refined until two rules agree. Their steps are in the golden ratio, so that they cannot alias
// alike.
Scattered by_refined_sizes(const Solution& solution, std::span<const double> q,
                           const Amplitudes& amplitudes) {
  Scattered coarse = solution.scattered(q, amplitudes, 1);
  for (int level = 1; level <= 5; ++level) {
    Scattered fine = solution.scattered(q, amplitudes, std::pow(std::numbers::phi, level));
    if (agree(coarse, fine, solution.error)) return fine;
    coarse = std::move(fine);
  }
  throw ConvergenceError(
      "the amplitude's average over the sizes did not converge; it must change smoothly with the "
      "diameter");
}

}  // namespace

Scattered scattered_by(const Model& model, const Solution& solution, std::span<const double> q,
                       const Amplitude& scatterer, ScatteringGeometry geometry) {
  require_valid(scatterer, geometry);
  const auto [size, qz] = geometry;
  Amplitudes amplitudes = amplitudes_of(scatterer, model.unit);
  if (size != 1 || qz != 0) amplitudes = in_geometry(amplitudes, size, qz * model.unit);
  if (!solution.scattered) return by_species(model, solution, q, amplitudes);
  // The usual quadrature over the sizes suits a shape that changes no faster than the core does.
  if (std::holds_alternative<Scatterer>(scatterer) && size <= 1 && qz == 0) {
    return solution.scattered(q, amplitudes, 1);
  }
  return by_refined_sizes(solution, q, amplitudes);
}

}  // namespace yevick
