// All constants in this file are empirical. The test "The claimed error covers the distance from a
// far finer solution" checks them. Lengths are in the solver's unit, about one particle spacing.
#include "yevick/galerkin/resolution.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "yevick/galerkin/panels.hpp"
#include "yevick/support/size.hpp"

namespace yevick::galerkin {
namespace {

struct Resolution {
  int order;                 // nodes on each panel
  int graded_panels;         // that shrink towards each point where gamma is singular
  double panel_digits;       // to which a panel's polynomials must follow exp(-u) and g
  double near_range;         // in r, that even the highest q must cover
  double jump_margin;        // and that range is at least twice a jump's radius plus this
  double oscillation_scale;  // multiplies the range of the oscillations of g
  double mesh_scale;         // the mesh ends at so many times the sum of those two ranges
  double range_digits;       // to which the mesh covers u, and the wavenumbers reach down to 0
  double taper_phase;        // q times the width in r over which a transform fades out
  double grading;            // of the wavenumbers towards 0
  double transform_digits;   // to which the Fourier transform of each polynomial is computed
};

// clang-format off
constexpr std::array<Resolution, finest_level + 1> levels{{
//       graded  panel   near   jump    oscillation  mesh   range   taper           transform
// order panels  digits  range  margin  scale        scale  digits  phase  grading  digits
    { 6,   0,     1.00,   2.5,   1.0,    1.0,        0.85,    3.0,    30,     3,      2},
    { 8,   1,     2.05,   2.8,   1.2,    1.2,        1.00,    4.2,    39,     4,      3},
    {10,   1,     3.10,   3.1,   1.4,    1.4,        1.15,    5.4,    48,     5,      4},
    {12,   2,     4.15,   3.4,   1.6,    1.6,        1.30,    6.6,    57,     6,      5},
    {14,   2,     5.20,   3.7,   1.8,    1.8,        1.50,    7.8,    66,     7,      6},
    {15,   3,     6.25,   4.0,   2.0,    2.0,        1.80,    9.0,    75,     8,      7},
    {16,   3,     7.30,   4.3,   2.2,    2.2,        2.30,   10.2,    84,     9,      8},
    {17,   4,     8.35,   4.6,   2.4,    2.4,        3.00,   11.4,    93,    10,      9},
    {18,   4,     9.40,   4.9,   2.6,    2.6,        4.00,   12.6,   102,    11,     10},
    {19,   5,    10.45,   5.2,   2.8,    2.8,        6.00,   13.8,   111,    12,     11}}};
// clang-format on

// The cut-off in q at level 0, and its growth from one level to the next.
constexpr double cut_off_with_jumps = 50;
constexpr double cut_off_growth_with_jumps = 1.6;
constexpr double cut_off_when_smooth = 20;  // for panels of the usual width
constexpr double cut_off_growth_when_smooth = 1.45;

// Jumps of exp(-u). A smaller one than the first is ignored, and with one above the second the
// transform of c decays so slowly that it decides the cut-off.
constexpr double negligible_jump = 2e-3;
constexpr double large_jump = 0.1;

// A power-law tail with this exponent, or more, is negligible within a range that a mesh can cover.
constexpr double steepest_tail = 8;

constexpr double min_oscillation_range = 4;
constexpr double max_oscillation_range = 150;
constexpr double range_ratio = 1.3;  // between the ranges that are used

constexpr double decay_lengths = 3.5;      // of a correlation, that level 0 covers
constexpr double largest_inverse_s = 0.8;  // a lower peak than 1 / this leaves no long correlation
constexpr double small_q = 0.3;            // a peak below it counts as one at q = 0

// Rounds up to a power of `ratio`, so that similar states share a grid.
double round_up(double value, double ratio) {
  return std::pow(ratio, std::ceil(std::log(value) / std::log(ratio) - 1e-9));
}

// The power of the slowest tail, which is split off c, unless all are steep.
std::optional<double> long_tail_power(const Problem& problem) {
  double power = steepest_tail;
  for (const Pair& pair : problem.pairs) {
    if (pair.tail.amplitude != 0) power = std::min(power, pair.tail.power);
  }
  return power < steepest_tail ? std::optional(power) : std::nullopt;
}

// Beyond this r, u (less the tail that is split off) and u^2 add less than `negligible` to the
// transform of c.
double potential_range(const Problem& problem, std::optional<double> power, double negligible) {
  constexpr double ratio = 1.2;
  constexpr double farthest = 1e6;
  double range = 1;
  for (const Pair& pair : problem.pairs) {
    const models::PairPotential& u = pair.potential;
    const double amplitude = power == u.tail.power ? u.tail.amplitude : 0;
    for (double r = 1; r < farthest; r *= ratio) {
      const double rest = std::abs(u(r) - amplitude * std::pow(r, -u.tail.power)) + u(r) * u(r);
      if (rest * r * r > negligible) range = std::max(range, ratio * r);
    }
  }
  return range;
}

std::vector<double> edges_of_all_pairs(const Problem& problem) {
  std::vector<double> edges;
  for (const Pair& pair : problem.pairs) {
    for (const double edge : pair.potential.edges()) edges.push_back(edge);
  }
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end(), is_same_edge), edges.end());
  return edges;
}

// Weak charges are screened only far out, over some of Debye and Hueckel's lengths.
double screening_range(const Problem& problem) {
  constexpr double screening_lengths = 5;
  constexpr double farthest = 1e6;
  if (!problem.is_charged) return 0;
  const auto [amplitude, power] = problem.pairs[0].tail;
  const double coupling = 2 * std::numbers::pi * problem.density * amplitude;
  return std::min(screening_lengths * std::pow(coupling, -1 / (2 - power)), farthest);
}

// The largest jump of any exp(-u) at r. A hard core counts as 1, however much u is just outside it.
double jump_height(const Problem& problem, double r) {
  double height = 0;
  for (const Pair& pair : problem.pairs) {
    const models::PairPotential& u = pair.potential;
    const double jump = std::exp(-u(models::just_above(r))) - std::exp(-u(models::just_below(r)));
    height = std::max(height, is_same_edge(r, u.core) && u.has_contact() ? 1 : std::abs(jump));
  }
  return height;
}

// Without jumps, the cut-off must pass the detail that the narrowest panel can hold.
double smooth_cut_off(const std::vector<double>& edges) {
  constexpr double deep_in_core = 0.3;
  double narrowest = inner_panel_width;
  for (int n = 0; n + 1 < size_of(edges); ++n) {
    if (edges[n] > deep_in_core) narrowest = std::min(narrowest, edges[n + 1] - edges[n]);
  }
  const double relative_width = round_up(narrowest / inner_panel_width, 2);
  return std::min(cut_off_when_smooth / std::sqrt(relative_width), cut_off_with_jumps);
}

// A narrow well is nearly a shell, whose transform decays only beyond the inverse of its width.
// This is the factor by which it raises the cut-off.
double narrowness(const Problem& problem, const std::vector<double>& edges) {
  constexpr double widest_narrow_well = 0.06;
  constexpr double largest_factor = 4;
  constexpr int samples = 8;  // in each panel
  double factor = 1;
  for (const Pair& pair : problem.pairs) {
    double area = 0;
    double height = 0;
    for (int n = 0; n + 1 < size_of(edges); ++n) {
      const double step = (edges[n + 1] - edges[n]) / samples;
      for (int k = 0; k < samples; ++k) {
        const double excess = std::expm1(-pair.potential(edges[n] + (k + 0.5) * step));
        area += std::max(0.0, excess) * step;
        height = std::max(height, excess);
      }
    }
    if (height > 1) factor = std::max(factor, widest_narrow_well * height / area);
  }
  return std::min(round_up(factor, 2), largest_factor);
}

}  // namespace

GridSpec grid_spec(const Problem& problem, int level, const RefinementHints& hints) {
  if (problem.c_ends_at_contact()) return core_grid_spec(problem.dimension, level);
  const Resolution& resolution = levels.at(level);
  GridSpec spec{.dimension = 2,
                .order = resolution.order,
                .edges = {},
                .jump_radii = edges_of_all_pairs(problem),
                .strong_jumps = {},
                .tail_power = long_tail_power(problem),
                .wavenumbers = {},
                .transform_tolerance = std::pow(10.0, -resolution.transform_digits)};

  // The jumps that matter. Two of them overlap out to the sum of their distances.
  double near_range = resolution.near_range;
  bool is_smooth = true;
  for (int a = 0; a < size_of(spec.jump_radii); ++a) {
    const double height = jump_height(problem, spec.jump_radii[a]);
    if (height < negligible_jump) continue;
    spec.strong_jumps.push_back(a);
    near_range = std::max(near_range, 2 * spec.jump_radii[a] + resolution.jump_margin);
    is_smooth = is_smooth && height < large_jump;
  }

  // The mesh must cover the potential, the oscillations of g, and the last jump.
  constexpr double end_ratio = 1.2;  // between the ends that are used
  constexpr double beyond_last_jump = 1.5;
  constexpr double oscillating_part = 0.85;  // of the range, where panels must stay narrow
  const double oscillations =
      std::max(hints.oscillation_range, round_up(min_oscillation_range, range_ratio)) *
      resolution.oscillation_scale;
  const double end =
      std::max({potential_range(problem, spec.tail_power, std::pow(10.0, -resolution.range_digits)),
                (near_range + oscillations) * resolution.mesh_scale,
                std::max(screening_range(problem), hints.critical_range) *
                    resolution.oscillation_scale * resolution.mesh_scale,
                spec.jump_radii.empty() ? 0 : beyond_last_jump * spec.jump_radii.back()});
  spec.edges = panel_edges(problem, spec,
                           {.graded_panels = resolution.graded_panels,
                            .tolerance = std::pow(10.0, -resolution.panel_digits),
                            .narrow_until = near_range + oscillating_part * oscillations,
                            .end = round_up(end, end_ratio),
                            .g = hints.g,
                            .given_edges = hints.edges});

  double cut_off = is_smooth
                       ? smooth_cut_off(spec.edges) * std::pow(cut_off_growth_when_smooth, level)
                       : cut_off_with_jumps * std::pow(cut_off_growth_with_jumps, level);
  if (level > 0) cut_off *= narrowness(problem, spec.edges);
  // At small q the taper must leave most of the mesh as it is.
  constexpr double taper_per_excess = 3;
  const double excess = spec.edges.back() - near_range - oscillations;
  const double tail_range = std::max(1.0, taper_per_excess * excess);
  // The integral below the lowest q goes as its square. A longer mesh needs a lower one.
  constexpr double extra_digits = 3;
  constexpr double usual_tail_range = 30;
  const double lowest_q = std::pow(10.0, -(resolution.range_digits + extra_digits) / 2) /
                          std::max(1.0, tail_range / usual_tail_range);
  spec.wavenumbers = {.near_range = near_range,
                      .oscillation_range = oscillations,
                      .taper_phase = resolution.taper_phase,
                      .tail_range = tail_range,
                      .grading = resolution.grading,
                      .lowest_q = lowest_q,
                      .cut_off = cut_off,
                      .extrapolations = is_smooth || level == 0 ? 0 : 1};
  return spec;
}

GridSpec core_grid_spec(int dimension, int level) {
  constexpr double growth = 1.45;  // of the range and the cut-off, from one level to the next
  constexpr double near_range = 5;
  constexpr double range_at_level_1 = 150;
  constexpr double cut_off_at_level_1 = 1600;
  // In odd dimensions c is a polynomial of degree d, and many more would only amplify the error of
  // the cut-off. Level 0 differs from the others, so that comparing them tests the order too.
  const int odd_order = dimension + (level > 0 ? 2 : 4);
  const int even_order = level > 0 ? 30 : 24;
  const double scale = std::pow(growth, level - 1);
  return {.dimension = dimension,
          .order = dimension % 2 == 1 ? odd_order : even_order,
          .edges = {0, 1},
          .jump_radii = {1},
          .strong_jumps = {},
          .tail_power = std::nullopt,
          .wavenumbers = {.near_range = near_range,
                          .oscillation_range = range_at_level_1 * scale,
                          .taper_phase = 0,
                          .tail_range = 0,
                          .grading = 12,
                          .lowest_q = std::pow(1e-15, 1.0 / dimension),
                          .cut_off = cut_off_at_level_1 * scale,
                          .extrapolations = 2},
          .transform_tolerance = 1e-15};
}

// Near a peak, 1 / S = curvature * ((q - q_peak)^2 + 1 / length^2), and the oscillation of g that
// belongs to it decays as exp(-r / length).
double oscillation_range(const Values& q, const Values& c_transform, double density) {
  double range = min_oscillation_range;
  for (int n = 1; n + 1 < size_of(q); ++n) {
    const double inverse_s = 1 - density * c_transform[n];
    const bool is_peak = c_transform[n] > c_transform[n - 1] && c_transform[n] > c_transform[n + 1];
    if (!is_peak || q[n] < small_q || inverse_s > largest_inverse_s) continue;
    const double rise = (c_transform[n] - c_transform[n - 1]) / (q[n] - q[n - 1]);
    const double fall = (c_transform[n] - c_transform[n + 1]) / (q[n + 1] - q[n]);
    const double curvature = density * (rise + fall) / (q[n + 1] - q[n - 1]);
    const double length = std::sqrt(curvature / inverse_s);
    range = std::max(range, Wavenumbers::oscillation_range_for(q[n], decay_lengths * length));
  }
  return round_up(std::min(range, max_oscillation_range), range_ratio);
}

// As above, for a peak at q = 0. This is the form of Ornstein and Zernike.
double critical_range(const Values& q, const Values& c_transform, double density) {
  const double inverse_s = 1 - density * c_transform[0];
  if (inverse_s > largest_inverse_s) return 0;
  const auto n = std::lower_bound(q.begin(), q.end(), small_q) - q.begin();
  const double curvature = density * (c_transform[0] - c_transform[n]) / (q[n] * q[n]);
  return curvature > 0 ? round_up(decay_lengths * std::sqrt(curvature / inverse_s), range_ratio)
                       : 0;
}

std::vector<double> refined_edges(const Grid& grid, const std::vector<SplitDirectCorrelation>& c,
                                  double density, double tolerance) {
  constexpr double effect_on_s = 0.03;  // of a panel's truncation error, which largely cancels
  constexpr double widest_inner_panel = 1.4;
  const Mesh& mesh = grid.mesh();
  std::vector<double> edges;
  for (int panel = 0; panel < mesh.panels() && mesh.width(panel) <= widest_inner_panel; ++panel) {
    const double from = mesh.edges()[panel];
    const double to = mesh.edges()[panel + 1];
    double truncation = 0;
    for (const SplitDirectCorrelation& of_pair : c) {
      const std::span nodes = std::span(of_pair.short_range).subspan(grid.first_node());
      truncation = std::max(truncation,
                            mesh.rule(panel).truncation_error(nodes.subspan(panel * mesh.order())));
    }
    const double error = effect_on_s * density * ring_area(from, to) * truncation;
    if (error > tolerance) edges.push_back((from + to) / 2);
    edges.push_back(to);
  }
  return edges;
}

}  // namespace yevick::galerkin
