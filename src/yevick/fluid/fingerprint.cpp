#include "yevick/fluid/fingerprint.hpp"

#include <algorithm>
#include <cmath>

namespace yevick {
namespace {

bool has_function(const State& state) {
  const auto is_function = [](const auto& pair) { return pair.second.index() == 2; };
  return state.potential.index() == 2 || state.closure.index() == 1 ||
         std::any_of(state.pair_potential.begin(), state.pair_potential.end(), is_function);
}

}  // namespace

Fingerprint::Fingerprint(const SolverSelection& selection) {
  if (!has_function(selection.model().state)) return;
  // Empirical: from deep in a soft core to far out in a tail, and a gamma at which any bridge
  // function has a value, and few vanish.
  constexpr double nearest = 0.05;
  constexpr double farthest = 30;
  const auto ratio_at = [](double r) { return r > 0.3 && r < 6 ? 1.01 : 1.1; };
  constexpr double gamma = 0.1;
  for (const models::PairPotential& u : selection.model().interactions.by_pair) {
    std::vector<double> distances;
    for (double r = nearest; r < farthest; r *= ratio_at(r)) distances.push_back(r * u.size);
    for (const double edge : u.edges()) {  // which may have moved by less than that spacing
      distances.insert(distances.end(), {models::just_below(edge), models::just_above(edge)});
    }
    for (const double r : distances) {
      if (u.outside) values_.push_back(u.outside(r));
      if (r > u.core) values_.push_back(selection.closure().g(gamma, 0, r));
    }
  }
}

void Fingerprint::require_unchanged(const SolverSelection& selection) const {
  const auto is_same = [](double a, double b) {  // but for rounding, as in a sum of another order
    return a == b || std::abs(a / b - 1) < 1e-12 || (std::isnan(a) && std::isnan(b));
  };
  const std::vector<double> now = Fingerprint(selection).values_;
  if (std::equal(now.begin(), now.end(), values_.begin(), is_same)) return;
  refuse(
      "the potential or the bridge function has changed since this fluid was solved; give it its ",
      "own copy of each variable that it reads, as in Python's lambda r, E=E: E * exp(-r * r)");
}

}  // namespace yevick
