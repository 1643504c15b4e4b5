#include "yevick/closures/real_discs.hpp"

#include <algorithm>
#include <boost/math/special_functions/chebyshev.hpp>
#include <cmath>
#include <nlohmann/json.hpp>
#include <vector>

#include "yevick/catalogue/embedded.hpp"
#include "yevick/numerics/dot.hpp"
#include "yevick/support/cache.hpp"
#include "yevick/support/size.hpp"

namespace yevick::closures::real_discs {
namespace {

using Coefficients = std::vector<std::vector<double>>;  // by spline, and by power of eta

struct Table {
  double densest;
  double step;
  double cusp_width;
  std::vector<double> powers;
  std::vector<double> lado;
  Coefficients tail;
  Coefficients bridge;
};

const Table& table() {
  static constinit Lasting<Table> stored;
  return stored.get([] {
    const auto json = nlohmann::json::parse(catalogue::real_discs);
    return Table{json.at("densest"), json.at("step"), json.at("cusp_width"), json.at("powers"),
                 json.at("lado"),    json.at("tail"), json.at("bridge")};
  });
}

// [eq:disc-table] Cubic B-splines in the root of r. Spline n is centred at n - 1 steps. The last
// coefficient is that of the cusp at r = 2, where two discs just touch a third.
std::function<double(double)> curve(const Coefficients& coefficients, double eta) {
  std::vector<double> factors;
  for (const double power : table().powers) factors.push_back(std::pow(eta / densest(), power));
  std::vector<double> a;
  for (const std::vector<double>& row : coefficients) a.push_back(numerics::dot(row, factors));
  const double cusp = a.back();
  a.back() = 0;
  a.resize(a.size() + 2);
  return [a, cusp, step = table().step, width = table().cusp_width](double r) {
    const double place = std::sqrt(r) / step;
    if (!(place < size_of(a) - 3)) return 0.0;
    const int n = static_cast<int>(place);
    const double t = place - n;
    const double s = 1 - t;
    const double gap = std::max(2 - r, 0.0) / width;
    return cusp * gap * std::sqrt(gap) * std::exp(-gap * gap) +
           (a[n] * s * s * s + a[n + 1] * (4 - 3 * t * t * (1 + s)) +
            a[n + 2] * (4 - 3 * s * s * (1 + t)) + a[n + 3] * t * t * t) /
               6;
  };
}

}  // namespace

double densest() { return table().densest; }
std::function<double(double)> tail_of_c(double eta) { return curve(table().tail, eta); }
std::function<double(double)> bridge(double eta) { return curve(table().bridge, eta); }

std::vector<double> kinks() {
  std::vector<double> all{2};
  for (int n = 1; n <= size_of(table().tail); ++n) all.push_back(std::pow(n * table().step, 2));
  std::sort(all.begin(), all.end());
  return all;
}

// Boost halves the first coefficient of a Chebyshev series, and the table does not.
double lado_integral(double eta) {
  const std::vector<double>& c = table().lado;
  const double x = 2 * eta / densest() - 1;
  return eta * (c[0] / 2 + boost::math::chebyshev_clenshaw_recurrence(c.data(), c.size(), x));
}

}  // namespace yevick::closures::real_discs
