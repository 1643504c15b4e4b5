// With attraction there can be two solutions with S > 0. Only the one that is connected to the
// ideal gas may be returned, whatever was solved before.
#include <algorithm>
#include <cmath>
#include <random>

#include "support.hpp"
#include "yevick/galerkin/closure_parameter.hpp"
#include "yevick/galerkin/resolution.hpp"
#include "yevick/support/text.hpp"

namespace yevick::tests {
namespace {

struct AttractiveFluid {
  std::string family;  // a potential, up to the value of its strength
  double density;
  std::string closure;

  std::string potential(double strength) const { return concat(family, strength); }

  std::optional<double> s0(double strength, double density_factor = 1) const {
    try {
      return solve({.density = density * density_factor,
                    .potential = potential(strength),
                    .closure = closure,
                    .tolerance = 1e-3})
          .s0();
    } catch (const ConvergenceError&) {
      return std::nullopt;
    }
  }
};

constexpr double largest_s0 = 12;  // beyond it, the fixed grid below would be too short

struct CooledState {
  double strength;
  double s0;
};

// Cools the fluid on one fine grid, in steps too short to leave a branch, until its solutions end
// or S(0) is large.
// It does not use the sign of the determinant, which is what is being tested.
std::vector<CooledState> slow_continuation(const AttractiveFluid& fluid) {
  using namespace galerkin;
  const auto problem_at = [&](double strength) {
    return Problem(2, fluid.density, models::pair_potential(fluid.potential(strength)),
                   closures::pair_closure(fluid.closure, false));
  };
  const Grid grid(grid_spec(problem_at(1.5), 2, {.critical_range = 20}));
  Preconditioner preconditioner;
  std::optional<PathSolution> last;
  std::vector<CooledState> states;
  for (double strength = 0.5, step = 0.05;
       step > 1e-4 && (!last || states.back().s0 < largest_s0);) {
    const Problem problem = problem_at(strength + step);
    const Equations equations(problem, grid);
    const Newton newton(equations, preconditioner, {.tolerance = 1e-9, .verifies_branch = false});
    PathSolution next =
        last ? *last : from_ideal_gas(newton, initial_parameter(problem, problem.density));
    bool solved = newton.solve(next.point, next.gamma);
    try {
      if (solved) solve_for_parameter(newton, next, {.first_step = 1e-2, .tolerance = 1e-4});
    } catch (const ConvergenceError&) {
      solved = false;
    }
    const double s0 = solved ? equations.s0(next.point, next.gamma) : NAN;
    if (last && !(std::abs(std::log(s0 / states.back().s0)) < 0.1)) {
      step /= 2;
      continue;
    }
    strength += step;
    states.push_back({strength, s0});
    last = next;
  }
  return states;
}

std::string failure_of(const State& state) {
  try {
    solve(state);
  } catch (const ConvergenceError& error) {
    return error.what();
  }
  return "";
}

}  // namespace

TEST_CASE("Near a fold, the solution is the one that is connected to the ideal gas") {
  const auto s0 = [](double density, const char* closure) {
    return solve(
               {.density = density, .potential = "lennard-jones:epsilon=1.52", .closure = closure})
        .s0();
  };
  // From a separate program that cooled in small steps. The other branch has S(0) = 9.68.
  CHECK_RELATIVE(s0(0.26, "hnc"), 4.194054001, 1e-6);
  const double first = s0(0.26, "mhnc");
  s0(0.28, "mhnc");
  CHECK_RELATIVE(s0(0.26, "mhnc"), first, 1e-4);  // the tolerance
}

TEST_CASE("The determinant of the Jacobian tells the two branches apart") {
  using namespace galerkin;
  const Problem problem(2, 0.26, models::pair_potential("lennard-jones:epsilon=1.52"),
                        closures::pair_closure("hnc", false));
  const Grid grid(grid_spec(problem, 1, {.critical_range = 12}));
  const Equations equations(problem, grid);
  Preconditioner preconditioner;
  const Newton unverified(equations, preconditioner, {.tolerance = 1e-9, .verifies_branch = false});
  const PathSolution physical = from_ideal_gas(unverified.verifying_branch(), 0);
  PathSolution warmer = physical;
  warmer.point.strength = 0.99;
  REQUIRE(unverified.solve(warmer.point, warmer.gamma));
  // Extrapolating far beyond the state leads to the other branch.
  std::optional<Values> other;
  for (double factor = 1; factor < 8 && !other; factor *= 1.1) {
    Values gamma = physical.gamma;
    for (int n = 0; n < size_of(gamma); ++n) gamma[n] += factor * (gamma[n] - warmer.gamma[n]);
    preconditioner = {};
    if (unverified.solve(physical.point, gamma) && equations.s0(physical.point, gamma) > 6)
      other = gamma;
  }
  REQUIRE(other);
  CHECK(equations.s0(physical.point, physical.gamma) < 5);
  CHECK_FALSE(unverified.verifying_branch().solve(physical.point, *other));
}

TEST_CASE(
    "Attractive fluids agree with a slow continuation, or fail with it, after any neighbours") {
  const std::string family = GENERATE("lennard-jones:epsilon=", "square-well:range=1.5,epsilon=",
                                      "hard-yukawa:kappa=1.8,epsilon=-");
  const std::string closure = GENERATE("hnc", "mhnc", "py");
  std::mt19937_64 random(family.size() + 100 * closure.size());
  const auto uniform = [&](double from, double to) {
    return std::lerp(from, to, static_cast<double>(random()) * 0x1p-64);
  };
  const AttractiveFluid fluid{family, uniform(0.1, 0.55), closure};
  const std::vector<CooledState> states = slow_continuation(fluid);
  const double edge = states.back().strength;
  const auto visit_neighbour = [&](double strength) {
    fluid.s0(strength * uniform(0.97, 1.01), uniform(0.9, 1.1));
  };
  CAPTURE(family, closure, fluid.density, edge);

  int compared = 0;
  for (const auto& [strength, s0] : states) {
    // The edge itself moves a little with the grid.
    const double distance = 1 - strength / edge;
    const bool is_far = distance > 0.1 && s0 < 0.45 * largest_s0;
    if (distance < 1e-3 || is_far || s0 > largest_s0 / 2) continue;
    CAPTURE(strength, s0);
    ++compared;
    // The other branch is over 10% away at these distances. Measured: the fixed grid is within
    // 0.3%.
    const double first = fluid.s0(strength).value_or(NAN);
    CHECK_RELATIVE(first, s0, 1e-2);
    visit_neighbour(strength);
    CHECK_RELATIVE(fluid.s0(strength).value_or(NAN), first, 1e-3);  // the tolerance
  }
  CHECK(compared > 0);
  if (states.back().s0 >= largest_s0)
    return;  // Percus-Yevick has no fold: S(0) just goes on rising
  for (const double beyond : {1.003, 1.03}) {
    visit_neighbour(0.98 * edge);
    CAPTURE(beyond);
    CHECK_FALSE(fluid.s0(beyond * edge));
  }
}

TEST_CASE("A gas without a solution is not called frozen, and a closure that solves it is named") {
  const auto state =
      GENERATE(State{.density = 0.3, .potential = "square-well:epsilon=1.4,range=1.5"},
               State{.density = 0.35, .potential = "lennard-jones:epsilon=1.6667"});
  const std::string message = failure_of(state);
  CAPTURE(message);
  CHECK(message.find("gas and liquid") != std::string::npos);
  CHECK(message.find("frozen") == std::string::npos);
  REQUIRE(message.find("closure py does solve") != std::string::npos);
  State other = state;
  other.closure = "py";
  CHECK(solve(other).s0() > 1);
}

TEST_CASE("A narrow well without a solution is not called frozen") {
  const std::string message =
      failure_of({.density = 0.5, .potential = "square-well:epsilon=3,range=1.05"});
  CAPTURE(message);
  CHECK(message.find("attraction is too strong") != std::string::npos);
  CHECK(message.find("frozen") == std::string::npos);
  CHECK(message.find("closure py does solve") != std::string::npos);
}

TEST_CASE("A very deep well is blamed, with its depth") {
  const auto [potential, depth] = GENERATE(table<std::string, int>(
      {{"lennard-jones:epsilon=50", 50}, {"square-well:epsilon=20,range=1.5", 20}}));
  const std::string message = failure_of({.density = 0.5, .potential = potential});
  CAPTURE(message);
  CHECK(message.find(concat("well is ", depth, " kT deep")) != std::string::npos);
  CHECK(message.find("energy_unit") != std::string::npos);
}

TEST_CASE("A large S(0) draws a warning") {
  const auto warnings = [](const char* potential, const char* closure) {
    return solve({.density = 0.26, .potential = potential, .closure = closure, .tolerance = 1e-2})
        .warnings();
  };
  const char* closure = GENERATE("hnc", "mhnc", "py", "verlet");
  CAPTURE(closure);
  CHECK(warnings("lennard-jones:epsilon=1.2", closure).empty());
  CHECK(warnings("lennard-jones:epsilon=1.52", closure).at(0).find("S(0) is above") == 0);
}

}  // namespace yevick::tests
