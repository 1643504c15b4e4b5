#include "yevick/closures/reference_discs.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "yevick/laplace/solver.hpp"
#include "yevick/numerics/dot.hpp"
#include "yevick/numerics/interpolation.hpp"
#include "yevick/support/cache.hpp"

namespace yevick::closures {
namespace {

using numerics::Lagrange;

// For discs of one size, the interpolation is good to 1e-7. Beyond the last shell, gamma^2 is below
// that.
constexpr int eta_intervals = 10;
constexpr int eta_points = 8;
constexpr int shells = 60;
constexpr int shell_points = 24;
constexpr double eta_width = ReferenceDiscs::densest / eta_intervals;
constexpr double tolerance_for_mixtures = 1e-6;

constexpr double eta_step = 1e-5;       // relative, for the slope
constexpr double smallest_ratio = 0.1;  // of two diameters, which the Laplace solver can take

// gamma has square roots at the ends of a shell, but is smooth in t.
double shell_distance(double t) { return std::pow(std::sin(std::numbers::pi / 2 * t), 2); }

// Where gamma is not smooth: where the pair touches, and where both just touch a third disc.
std::vector<double> kinks_of(const Composition& discs, int i, int j) {
  std::vector<double> kinks{discs.pair_diameter(i, j), discs.pair_diameter(i, j) + 2};
  for (const double third : discs.diameter) kinks.push_back(discs.pair_diameter(i, j) + third);
  if (i != j) kinks.push_back(std::abs(discs.diameter[i] - discs.diameter[j]) / 2);
  return kinks;
}

void sort_and_merge(std::vector<double>& points) {
  std::sort(points.begin(), points.end());
  const auto coincide = [](double a, double b) { return b - a < 1e-9; };
  points.erase(std::unique(points.begin(), points.end(), coincide), points.end());
}

}  // namespace

// gamma / eta, which keeps its digits in a dilute fluid, for one interval of eta.
class DiscTable {
 public:
  DiscTable(const Composition& discs, int interval)
      : in_eta_(numerics::chebyshev_points(eta_points, interval * eta_width,
                                           (interval + 1) * eta_width)),
        curves_(discs.species() * discs.species(), std::vector<std::vector<double>>(eta_points)) {
    for (int r = 0; r <= shells; ++r) edges_.push_back(r);
    discs.for_each_pair([&](int i, int j, int) {
      for (const double kink : kinks_of(discs, i, j)) edges_.push_back(kink);
    });
    sort_and_merge(edges_);
    const auto tolerance = discs.pure() ? std::nullopt : std::optional(tolerance_for_mixtures);
    for (int n = 0; n < eta_points; ++n) {
      const double eta = in_eta_.nodes()[n];
      const Solution solution = laplace::solve(discs, eta, tolerance);
      for (int shell = 0; shell + 1 < size_of(edges_); ++shell) {
        for (const double t : in_shell_.nodes()) {
          const auto [g, c] =
              solution.correlations(std::lerp(edges_[shell], edges_[shell + 1], shell_distance(t)));
          for (int ij = 0; ij < size_of(g); ++ij)
            curves_[ij][n].push_back((g[ij] - 1 - c[ij]) / eta);
        }
      }
    }
  }

  std::vector<double> curve(int pair, double eta) const {
    std::vector<double> sum(curves_[pair][0].size());
    const std::vector<double> weights = in_eta_(eta);
    for (int n = 0; n < eta_points; ++n) {
      numerics::add_scaled(sum, eta * weights[n], curves_[pair][n]);
    }
    return sum;
  }

  double at(const std::vector<double>& curve, double x) const {
    if (!(x < shells)) return 0;
    const auto shell = std::upper_bound(edges_.begin(), edges_.end(), x) - edges_.begin() - 1;
    const double part = (x - edges_[shell]) / (edges_[shell + 1] - edges_[shell]);
    const double t = 2 / std::numbers::pi * std::asin(std::sqrt(part));
    return numerics::dot(in_shell_(t), std::span(curve).subspan(shell * shell_points));
  }

 private:
  Lagrange in_eta_;
  Lagrange in_shell_{numerics::chebyshev_points(shell_points, 0, 1)};
  std::vector<double> edges_;                             // of the shells
  std::vector<std::vector<std::vector<double>>> curves_;  // by pair, and by eta
};

struct ReferenceMixture::Tables : std::array<Lazy<DiscTable>, eta_intervals> {};

ReferenceMixture::ReferenceMixture() : distances_{1} {
  static constinit Lasting<std::shared_ptr<Tables>> shared;
  tables_ = shared.get([] { return std::make_shared<Tables>(); });
}

// [eq:reference-mixture]
ReferenceMixture::ReferenceMixture(const std::vector<double>& fraction,
                                   std::vector<double> distances)
    : additive_{fraction, fraction},
      distances_(std::move(distances)),
      tables_(std::make_shared<Tables>()) {
  const int species = additive_.species();
  const double longest = *std::max_element(distances_.begin(), distances_.end());
  double mean_square = 0;
  additive_.for_each_pair([&](int i, int j, int ij) {
    distances_[ij] = longest > 0 ? std::max(distances_[ij] / longest, smallest_ratio) : 1;
    mean_square += fraction[i] * fraction[j] * distances_[ij] * distances_[ij];
  });
  for (double& distance : distances_) distance /= std::sqrt(mean_square);
  for (int i = 0; i < species; ++i) additive_.diameter[i] = distances_[i * species + i];
  const double largest = *std::max_element(additive_.diameter.begin(), additive_.diameter.end());
  for (double& diameter : additive_.diameter) diameter /= largest;
}

double ReferenceMixture::uniformity() const {
  std::vector<double> weighted = additive_.fraction;
  numerics::multiply(weighted, additive_.diameter);
  const double mean = numerics::dot(additive_.fraction, additive_.diameter);
  return mean * mean / numerics::dot(weighted, additive_.diameter);
}

double ReferenceMixture::non_additivity() const {
  const int stride = additive_.species() + 1;
  double largest = 0;
  additive_.for_each_pair([&](int i, int j, int ij) {
    const double mean = (distances_[i * stride] + distances_[j * stride]) / 2;
    const bool occurs = additive_.fraction[i] > 0 && additive_.fraction[j] > 0;
    if (occurs) largest = std::max(largest, std::abs(distances_[ij] / mean - 1));
  });
  return largest;
}

struct ReferenceDiscs::Curves {
  std::shared_ptr<const void> owner;  // of the table
  const DiscTable& table;
  std::vector<double> here;
  std::vector<double> below;
  std::vector<double> above;
};

ReferenceDiscs::ReferenceDiscs(const ReferenceMixture& mixture, int i, int j,
                               double packing_fraction, double density)
    : packing_fraction_(packing_fraction) {
  const Composition& discs = mixture.additive_;
  const double eta = packing_fraction;
  const int pair = i * discs.species() + j;
  diameter_ = mixture.distances_[pair] * std::sqrt(4 * eta / (std::numbers::pi * density));
  stretch_ = diameter_ / discs.pair_diameter(i, j);
  for (const double kink : kinks_of(discs, i, j)) {
    if (kink > 0) kinks_.push_back(kink * stretch_);
  }
  sort_and_merge(kinks_);
  const int interval = std::min(static_cast<int>(eta / eta_width), eta_intervals - 1);
  const DiscTable& table =
      (*mixture.tables_)[interval].get([&] { return DiscTable(discs, interval); });
  curves_ = std::make_shared<const Curves>(Curves{mixture.tables_, table, table.curve(pair, eta),
                                                  table.curve(pair, eta * (1 - eta_step)),
                                                  table.curve(pair, eta * (1 + eta_step))});
}

double ReferenceDiscs::gamma(double r) const {
  return curves_->table.at(curves_->here, r / stretch_);
}

// At a fixed density, the diameter grows as the square root of the packing fraction.
double ReferenceDiscs::gamma_slope(double r) const {
  const auto& [owner, table, here, below, above] = *curves_;
  const double x = r / stretch_;
  return (table.at(above, x / std::sqrt(1 + eta_step)) -
          table.at(below, x / std::sqrt(1 - eta_step))) /
         (2 * eta_step * packing_fraction_);
}

}  // namespace yevick::closures
