#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "support.hpp"
#include "yevick/fluid/truncated.hpp"
#include "yevick/grid/mesh.hpp"
#include "yevick/grid/step_limit.hpp"
#include "yevick/numerics/ball.hpp"
#include "yevick/numerics/gauss.hpp"

namespace yevick::tests {
namespace {

VirialSeries<double> grid_coefficients(int order, double step) {
  return virial_series(grid::density_series(grid::solve_series(order, step)), std::numbers::pi / 2);
}

}  // namespace

TEST_CASE("Order 0 of the grid scheme is the ideal gas") {
  const grid::Series series = grid::solve_series(2, 0.01);
  const auto result =
      truncated_correlations(series, resolve({.density = 0.0}), list("0,0.5,0.999,1,3"));
  CHECK(result.g == list("0,0,0,1,1"));
  CHECK(largest_gap(result.c, list("-1,-1,-1,0,0")) < 1e-12);  // the quadrature is exact here
}

TEST_CASE("Order 1 of psi matches independent quadrature") {
  const grid::Series series = grid::solve_series(3, 0.001);
  for (const int node : {0, 100, 500, 900, 1000}) {
    // psi(t) is the integral of 8 w(t - u) u / w(u) over t - 1 < u < 1; put u = cos(angle).
    const double t = 1 + node * 0.001;
    const double end = std::acos(t - 1);
    const double psi = numerics::integrate(numerics::gauss_legendre(60), [&](double x) {
      const double u = std::cos(end * (1 - x * x));
      return 16 * end * x * u * std::sqrt(std::max(0.0, 1 - (t - u) * (t - u)));
    });
    CAPTURE(t);
    // Measured 6e-7, except at t = 2, where both square roots meet in one cell: 3e-3.
    CHECK_ABSOLUTE(series.terms[1].psi[node], psi, node < 1000 ? 3e-6 : 5e-3);
  }
}

TEST_CASE("Order 1 of g and c is the overlap of two circles") {
  const double density = 1e-4;
  const std::vector<double> r = list("0.05:2.45:0.05");
  const auto result =
      truncated_correlations(grid::solve_series(3, 0.001), resolve({.density = density}), r);
  for (int n = 0; n < size_of(r); ++n) {
    CAPTURE(r[n]);
    const double first_order = (result.g[n] - result.c[n] - 1) / density;
    CHECK_ABSOLUTE(first_order, numerics::overlap_volume(2, 1, 1, r[n]), 2e-3);  // measured 6e-4
  }
}

TEST_CASE("The weights of the mesh integrate a broken line against w and 1 / w exactly") {
  const grid::Mesh mesh(GENERATE(2, 10, 1000));
  // The integrals over 0 < t < 1 of w u and u / w, for u = 1 + 3 max(0, t - 1/2), by t =
  // sin(angle).
  using std::numbers::sqrt3;
  double with_w = 0;
  double over_w = 0;
  for (int j = 0; j <= mesh.cells(); ++j) {
    const double u = 1 + 3 * std::max(0.0, mesh.t(j) - 0.5);
    with_w += mesh.weight_of_w(j).whole() * u;
    over_w += mesh.weight_of_inverse_w(j).whole() * u;
  }
  CHECK_RELATIVE(with_w, 9 * sqrt3 / 16, 1e-13);  // rounding
  CHECK_RELATIVE(over_w, 3 * sqrt3 / 2, 1e-13);
}

TEST_CASE("The limit of zero step removes the powers 1, 3/2 and 2") {
  const std::vector<double> steps = list("0.01,0.02,0.04,0.08");
  std::vector<double> values;
  for (const double h : steps) values.push_back(3 + h - 5 * std::pow(h, 1.5) + 7 * h * h);
  CHECK_RELATIVE(grid::step_limit(steps, values).value, 3, 1e-13);  // rounding
}

TEST_CASE("The grid scheme is of first order") {
  const double exact = expected("py-virial.csv")[8]["compressibility"];
  const auto error = [&](double step) {
    return grid_coefficients(10, step).compressibility.back() - exact;
  };
  // The term in step^1.5 still moves the order by some hundredths.
  CHECK_ABSOLUTE(std::log2(error(0.0025) / error(0.00125)), 1, 0.1);
}

TEST_CASE("Extrapolated coefficients are within 2e-4, and within their error estimates") {
  const std::vector<double> steps = list("0.000625,0.00125,0.0025,0.005");
  std::vector<VirialSeries<double>> runs;
  for (const double step : steps) runs.push_back(grid_coefficients(20, step));
  for (const Row& row : expected("py-virial.csv")) {
    for (const bool virial : {true, false}) {
      const int n = std::stoi(row.at("order")) - 2;
      std::vector<double> values;
      for (const auto& run : runs) values.push_back((virial ? run.virial : run.compressibility)[n]);
      const grid::StepLimit limit = grid::step_limit(steps, values);
      CAPTURE(n, virial);
      CHECK_ABSOLUTE(limit.value, row[virial ? "virial" : "compressibility"],
                     std::min(limit.error, 2e-4));
    }
  }
}

TEST_CASE("Fifty terms give g within 5e-3") {
  const grid::Series series = grid::solve_series(51, 0.00125);
  for (const Row& row : expected("py-gr.csv")) {
    const auto result =
        truncated_correlations(series, resolve({.density = row["density"]}), std::array{row["r"]});
    CAPTURE(row["density"], row["r"]);
    CHECK_ABSOLUTE(result.g[0], row["g"], 5e-3);
    CHECK_RELATIVE(result.c[0], row["c"], 5e-3);  // c is up to 33
    CHECK(result.warnings.empty());
  }
}

}  // namespace yevick::tests
