// All constants in this file are empirical.
#include "yevick/galerkin/solver.hpp"

#include <algorithm>
#include <cmath>

#include "yevick/galerkin/direct_transform.hpp"
#include "yevick/galerkin/linear_response.hpp"
#include "yevick/galerkin/panels.hpp"
#include "yevick/galerkin/reference_sizes.hpp"
#include "yevick/galerkin/tail.hpp"
#include "yevick/galerkin/thermodynamic_integration.hpp"
#include "yevick/numerics/dot.hpp"
#include "yevick/relations/ornstein_zernike.hpp"
#include "yevick/support/cache.hpp"
#include "yevick/support/text.hpp"

namespace yevick::galerkin {
namespace {

// The shares of the tolerance that are left for the inverse transform to g(r), and for each panel's
// part of the transform of c. The second is tiny, so that S stays smooth in q and in the state.
constexpr double inversion_share = 0.2;
constexpr double transform_share = 1e-4;

Values scaled(std::span<const double> values, double factor) {
  Values result(values.size());
  numerics::add_scaled(result, factor, values);
  return result;
}

// Far out, c tends to -u and h to -A u A^T, where A is the inverse of 1 - c D at q = 0. For a pure
// fluid, A is S(0). So the gamma of each pair has this many times the smooth tail.
Values gamma_tails(const Problem& problem, const GridSolution& solution) {
  if (problem.is_charged) return {solution.c[0].tail_amplitude};
  ByPair c_at_zero;
  for (const SplitDirectCorrelation& c : solution.c)
    c_at_zero.push_back({solution.grid->transform_at_zero(c)});
  const MatrixEquation equation(problem, problem.density, c_at_zero);
  Values tails;
  for (const Pair& pair : problem.pairs) {
    double& tail = tails.emplace_back();
    for (int p = 0; p < size_of(problem.pairs); ++p) {
      tail -= equation.derivative(pair, problem.pairs[p])[0] * solution.c[p].tail_amplitude;
    }
  }
  return tails;
}

// The correlation functions of a solution at any r and q, in the solver's unit of length.
class CorrelationFunctions {
 public:
  CorrelationFunctions(Problem problem, GridSolution solution, double tolerance)
      : problem_(std::move(problem)),
        solution_(std::move(solution)),
        tolerance_(tolerance),
        closure_inputs_(problem_.closure_inputs(solution_.parameter, problem_.density)),
        gamma_tails_(gamma_tails(problem_, solution_)) {
    for (const SplitDirectCorrelation& c : solution_.c) {
      c_transforms_.emplace_back(*solution_.grid, c, transform_tolerance());
    }
  }

  const GridSolution& solution() const { return solution_; }

  PairValues c_transform(std::span<const double> q) const {
    ByPair distinct;
    for (const DirectTransform& transform : c_transforms_) distinct.push_back(transform(q));
    PairValues all;
    composition().for_each_pair([&](int i, int j, int) {
      all.insert(all.end(), distinct[problem_.pair(i, j)].begin(),
                 distinct[problem_.pair(i, j)].end());
    });
    return all;
  }

  // gamma is recomputed from c, which is more accurate than interpolating it. The closure gives g.
  Correlations correlations(double r) const {
    const Grid& grid = *solution_.grid;
    const Values& jumps = grid.spec().jump_radii;
    const auto jump = std::find_if(jumps.begin(), jumps.end(),
                                   [r](double edge) { return snapped(r, edge) == edge; });
    const bool is_jump = jump != jumps.end();
    if (is_jump) r = models::just_above(*jump);
    Values gammas(1L * problem_.species() * problem_.species());
    if (!is_jump) gammas = gamma_.get([this] { return inverse_transform(); })(r);
    Correlations values{gammas, gammas};
    for (int ij = 0; ij < size_of(gammas); ++ij) {
      const int pair = problem_.pair(ij / problem_.species(), ij % problem_.species());
      const double gamma = is_jump
                               ? solution_.gamma[1L * pair * grid.size() + (jump - jumps.begin())]
                               : gammas[ij] + tail_in_unknown(pair, r);
      values.g[ij] = closure(pair, r, gamma, 0);
      const bool has_ended = problem_.c_ends_at_contact() && r >= 1;
      values.c[ij] = has_ended ? 0 : (values.g[ij] - 1) - gamma - problem_.far_potential(r);
    }
    return values;
  }

  const Integrals& integrals() const {
    if (problem_.is_charged) {
      refuse(
          "charges on a neutralising background have no dilute limit to integrate from, and so "
          "no free energy or pressure by the compressibility route here; do without those");
    }
    if (problem_.species() > 1 && problem_.closure.traits.has_reference) {
      refuse(
          "under mhnc a mixture has no free energy or pressure by the compressibility route here; "
          "do without those, or use another closure");
    }
    if (problem_.closure.traits.has_reference && problem_.closure.parameter > 0) {
      refuse(
          "a reference with a fixed eta does not suit the lower densities, so there is no free "
          "energy or pressure by the compressibility route; leave eta out");
    }
    return integrals_.get([this] {
      // The path may pass close to a critical point, where the coarsest grids fail.
      constexpr double loosest = 1e-3;
      return tolerance_ <= loosest ? thermodynamic_integrals(problem_, solution_, tolerance_)
                                   : thermodynamic_integrals(
                                         problem_, solve_to_tolerance(problem_, loosest), loosest);
    });
  }

  // The changes of g at r and of S at q, for a change du of the potential.
  Response response(const std::function<double(double)>& du, std::span<const double> r,
                    std::span<const double> q) const {
    constexpr double step = 1e-4;  // of central differences in the closure
    const Grid& grid = *solution_.grid;
    const auto& linear = response_.get([this] { return LinearResponse(problem_, solution_); });
    const LinearResponse::Change change = linear(du);
    Response result;
    for (const double at : r) {
      const double gamma = grid.interpolate(solution_.gamma, at);
      const double d_gamma = step * grid.interpolate(change.gamma, at);
      const double d_u = step * du(at);
      const double rise =
          closure(0, at, gamma + d_gamma, d_u) - closure(0, at, gamma - d_gamma, -d_u);
      result.g.push_back(rise / (2 * step));
    }
    const Values s = structure_factor_from({}, problem_.density, c_transform(q));
    result.s = scaled(DirectTransform(grid, {change.c, {}, 0}, transform_tolerance())(q),
                      problem_.density);
    numerics::multiply(result.s, s);
    numerics::multiply(result.s, s);
    return result;
  }

 private:
  // An error in the transform of c changes S by the density times S^2 as much, and matters most
  // where S peaks. A dilute fluid must keep the digits of c itself too.
  double transform_tolerance() const {
    const double peak = std::max({1.0, solution_.main_peak(), solution_.s0, solution_.demixing});
    return transform_share * tolerance_ / (peak * std::max(1.0, problem_.density));
  }

  // Only its fractions matter here.
  Composition composition() const { return {problem_.fraction, problem_.fraction}; }

  double closure(int pair, double r, double gamma, double du) const {
    const double u = problem_.pairs[pair].potential(std::max(r, 1e-12));  // a formula may fail at 0
    return problem_.g(pair, gamma, u + du, closure_inputs_[pair].at(r));
  }

  // The tail of gamma at r. For charges, the unknown is gamma without it.
  double tail_in_unknown(int pair, double r) const {
    const std::optional<double> power = solution_.grid->spec().tail_power;
    return power && !problem_.is_charged ? gamma_tails_[pair] * smooth_tail(*power, r) : 0;
  }

  // Of gamma without its tail.
  IndirectCorrelation inverse_transform() const {
    const Grid& grid = *solution_.grid;
    std::vector<std::vector<Jump>> jumps;
    composition().for_each_pair([&](int i, int j, int) {
      const Pair& pair = problem_.pairs[problem_.pair(i, j)];
      const Values edges = pair.potential.edges();
      std::vector<Jump>& of_pair = jumps.emplace_back();
      for (int a = 0; a < grid.jump_count(); ++a) {
        const auto is_here = [&](double edge) { return is_same_edge(edge, grid.r()[a]); };
        if (std::none_of(edges.begin(), edges.end(), is_here)) continue;
        of_pair.push_back({grid.r()[a], solution_.c[problem_.pair(i, j)].jump_heights[a]});
      }
    });
    // An error in gamma is amplified in g, by up to the contact value.
    const double amplification = problem_.c_ends_at_contact() ? 4 : 2;
    const double tolerance = inversion_share * tolerance_ / amplification;
    constexpr double range_margin = 1.2;
    constexpr double max_fineness = 10;  // of the smallest species, whose peak lies at a higher q
    double tail_range = 0;               // beyond it, gamma is its tail
    for (int k = 0; k < size_of(solution_.gamma); ++k) {
      const int pair = k / grid.size();
      const int n = k % grid.size();
      const double tail = problem_.is_charged ? 0 : gamma_tails_[pair] * grid.smooth_tail()[n];
      if (std::abs(solution_.gamma[k] - tail) > tolerance / 4) {
        tail_range = std::max(tail_range, range_margin * grid.r()[n]);
      }
    }
    const auto tail_transform = [this](std::span<const double> q) {
      const std::optional<double> power = solution_.grid->spec().tail_power;
      const Values shape = power ? smooth_tail_transform(*power, q) : Values(q.size());
      PairValues all;
      for (const double tail : gamma_tails_) {
        for (const double value : shape) all.push_back(tail * value);
      }
      return all;
    };
    double smallest = INFINITY;
    for (const Pair& pair : problem_.pairs) smallest = std::min(smallest, pair.effective_diameter);
    const double fineness = std::min(problem_.effective_diameter() / smallest, max_fineness);
    return {{.composition = composition(),
             .density = problem_.density,
             .transform = [this](std::span<const double> q) { return c_transform(q); },
             .jumps = jumps},
            {.dimension = problem_.dimension,
             .first_edge = 20 * fineness,  // well beyond the main peak of S
             .decay = std::min(3.0, (problem_.dimension + 3) / 2.0),  // set by the kinks of gamma
             .tolerance = tolerance,
             .tail_range = tail_range},
            tail_transform};
  }

  Problem problem_;
  GridSolution solution_;
  double tolerance_;
  std::vector<closures::RadialFunction> closure_inputs_;
  Values gamma_tails_;
  std::vector<DirectTransform> c_transforms_;
  Lazy<IndirectCorrelation> gamma_;
  Lazy<Integrals> integrals_;
  Lazy<LinearResponse> response_;
};

struct Contact {
  Values by_pair;  // by rows; 0 for a pair without a core, and empty if none has one
  double mean;     // weighted as in the virial pressure
};

Contact contact_of(const Problem& problem, const GridSolution& solution, double tolerance) {
  const int species = problem.species();
  const Values& jumps = solution.grid->spec().jump_radii;
  Contact contact{Values(1L * species * species), 0};
  double total_weight = 0;
  bool has_any = false;
  for (const Pair& pair : problem.pairs) {
    const double core = pair.potential.core;
    if (core == 0) continue;
    const auto jump =
        std::find_if(jumps.begin(), jumps.end(), [&](double r) { return is_same_edge(r, core); });
    const double g =
        part_of(solution.g, problem.pair(pair.i, pair.j), *solution.grid)[jump - jumps.begin()];
    if (pair.potential.has_contact()) {
      contact.by_pair[pair.i * species + pair.j] = contact.by_pair[pair.j * species + pair.i] = g;
      contact.mean += pair.weight * core * core * g;
      total_weight += pair.weight * core * core;
      has_any = true;
    } else if (g > tolerance) {
      refuse(
          "the potential's table is too short in range: at this density particles come as close "
          "as its first r; start it at a smaller one");
    }
  }
  if (total_weight > 0) contact.mean /= total_weight;
  return has_any ? contact : Contact{};
}

}  // namespace

Solution solve(Problem problem, double tolerance) {
  if (problem.species() > 1 && problem.closure.traits.has_reference) {
    fit_reference(problem, tolerance);
  }
  const auto functions = std::make_shared<const CorrelationFunctions>(
      problem, solve_to_tolerance(problem, (1 - inversion_share) * tolerance), tolerance);
  const GridSolution& solution = functions->solution();
  const Contact contact = contact_of(problem, solution, tolerance);
  const double unit = problem.unit;
  const double volume = std::pow(unit, problem.dimension);
  const auto direct = [=](std::span<const double> q) {
    return scaled(functions->c_transform(scaled(q, unit)), volume);
  };
  const auto response = [=](const std::function<double(double)>& du, std::span<const double> r,
                            std::span<const double> q) {
    return functions->response([&](double at) { return du(at * unit); }, scaled(r, 1 / unit),
                               scaled(q, unit));
  };
  return {.direct = direct,
          .correlations = [=](double r) { return functions->correlations(r / unit); },
          .thermodynamics = {.z_virial = 1 + problem.density * solution.averages.virial,
                             .s0 = solution.s0,
                             .contact = contact.mean,
                             .energy = problem.density * solution.averages.energy,
                             .closure_parameter = solution.parameter},
          .integrals = [=] { return functions->integrals(); },
          .contact = contact.by_pair,
          .error = solution.error + inversion_share * tolerance,
          .peak = solution.main_peak(),
          .demixing = solution.demixing,
          .non_additivity = problem.reference.non_additivity(),
          .response = problem.species() == 1 ? response : decltype(Solution::response)()};
}

}  // namespace yevick::galerkin
