#include "yevick/galerkin/grid.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "yevick/galerkin/panel_transform.hpp"
#include "yevick/galerkin/tail.hpp"
#include "yevick/numerics/ball.hpp"
#include "yevick/numerics/dot.hpp"
#include "yevick/support/size.hpp"

namespace yevick::galerkin {
namespace {

// With its Jacobian, a grid then stays below 400 MB.
constexpr int max_points = 2100;
constexpr double max_entries = 4e7;
constexpr double max_range_times_cut_off = 1e6;  // about three times the number of wavenumbers

}  // namespace

GridTooLarge::GridTooLarge()
    : ConvergenceError("the solution needs a finer grid than fits in memory") {}

Grid::Grid(const GridSpec& spec)
    : spec_(spec),
      mesh_(spec.dimension, spec.edges, spec.order),
      r_(spec.jump_radii),
      volume_(r_.size()) {
  const int d = spec.dimension;
  r_.insert(r_.end(), mesh_.r().begin(), mesh_.r().end());
  volume_.insert(volume_.end(), mesh_.volume().begin(), mesh_.volume().end());
  if (size() > max_points ||
      spec.wavenumbers.near_range * spec.wavenumbers.cut_off > max_range_times_cut_off)
    throw GridTooLarge();
  for (const auto& [q, weight] : spec.wavenumbers.rule(d)) {
    q_.push_back(q);
    q_weights_.push_back(weight);
  }
  fill_transforms();

  tail_.resize(r_.size());
  tail_transform_.resize(q_.size());
  if (const std::optional<double> power = spec.tail_power) {
    for (int n = 0; n < size(); ++n) tail_[n] = galerkin::smooth_tail(*power, r_[n]);
    tail_transform_ = galerkin::smooth_tail_transform(*power, q_);
    tail_transform_at_zero_ = galerkin::smooth_tail_transform(*power, Values{0})[0];
  }
  for (const int a : spec.strong_jumps) {
    Values& ball = balls_.emplace_back(numerics::radial_kernel(d + 2, q_, r_[a]));
    const double volume = numerics::unit_ball_volume(d) * std::pow(r_[a], d);
    for (double& value : ball) value *= volume;
    for (const int b : spec.strong_jumps) {
      Values& overlap = overlaps_.emplace_back();
      for (const double r : r_) overlap.push_back(numerics::overlap_volume(d, r_[a], r_[b], r));
    }
  }
}

// Each row is the transform at one q. It ends at the reach of that q (see wavenumbers.hpp),
// which makes it short at high q.
void Grid::fill_transforms() {
  const std::vector<double>& edges = mesh_.edges();
  const bool is_tapered = spec_.wavenumbers.taper_phase > 0;
  Values reaches;
  Values inverse_widths;
  std::vector<int> lengths;
  for (const double q : q_) {
    const double reach = reaches.emplace_back(spec_.wavenumbers.reach(q));
    if (is_tapered) inverse_widths.push_back(1 / spec_.wavenumbers.taper_width(q));
    const auto panels = std::lower_bound(edges.begin(), edges.end() - 1, reach) - edges.begin();
    lengths.push_back(first_node() + static_cast<int>(panels) * mesh_.order());
  }
  if (std::accumulate(lengths.begin(), lengths.end(), 0.0) > max_entries) throw GridTooLarge();
  transforms_ = numerics::Matrix(lengths);
  const auto store = [&](int point, Values column) {
    if (is_tapered) apply_taper(column, r_[point], reaches.data(), inverse_widths.data());
    transforms_.set_column(point, column);
  };
  for (int a = 0; a < jump_count(); ++a)
    store(a, numerics::radial_kernel(spec_.dimension, q_, r_[a]));
  const Kernels kernels(spec_.dimension, q_);
  for (int panel = 0, point = first_node(); panel < mesh_.panels(); ++panel) {
    const auto rows =
        std::count_if(lengths.begin(), lengths.end(), [&](int length) { return length > point; });
    std::vector columns(mesh_.order(), Values(rows));
    PanelTransform(mesh_, panel, spec_.transform_tolerance).add_to(columns, kernels);
    for (Values& column : columns) store(point++, std::move(column));
  }
}

Values Grid::transform(const SplitDirectCorrelation& c) const {
  Values transformed = transforms_ * c.short_range;
  numerics::add_scaled(transformed, -c.tail_amplitude, tail_transform_);
  return transformed;
}

double Grid::transform_at_zero(const SplitDirectCorrelation& c) const {
  // The transform of the tail of a charge is infinite here.
  const double tail = c.tail_amplitude == 0 ? 0 : c.tail_amplitude * tail_transform_at_zero_;
  return numerics::dot(volume_, c.short_range) - tail;
}

Values Grid::inverse_transform(Values transformed) const {
  numerics::multiply(transformed, q_weights_);
  Values values = transforms_.transposed_times(transformed);
  for (int n = first_node(); n < size(); ++n) values[n] /= volume_[n];
  return values;
}

Values Grid::convolution_matrix(Values factor) const {
  numerics::multiply(factor, q_weights_);
  Values matrix = transforms_.gram(factor);
  for (int i = first_node(); i < size(); ++i) {
    const double inverse_volume = 1 / volume_[i];
    for (int j = 0; j < size(); ++j) matrix[i * size() + j] *= inverse_volume;
  }
  return matrix;
}

}  // namespace yevick::galerkin
