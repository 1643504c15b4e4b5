// Other potentials and closures. Errors are absolute for values below 1, and relative above.
#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>

#include "support.hpp"
#include "yevick/galerkin/tail.hpp"
#include "yevick/numerics/gauss.hpp"

namespace yevick::tests {
namespace {

using std::numbers::pi;

const std::vector<std::string> closures{"py", "hnc", "ms", "verlet", "ry", "mhnc"};

double scaled_gap(std::vector<double> a, std::vector<double> b) {
  for (int n = 0; n < size_of(a); ++n) {
    const double scale = std::max(1.0, std::abs(b[n]));
    a[n] /= scale;
    b[n] /= scale;
  }
  return largest_gap(a, b);
}

double gap_between_fluids(const Fluid& a, const Fluid& b) {
  const std::vector<double> r = list("0:12:0.025");
  const std::vector<double> q = list("0:200:0.23");
  return std::max({scaled_gap(a.pair_correlation(r), b.pair_correlation(r)),
                   scaled_gap(a.direct_correlation(r), b.direct_correlation(r)),
                   scaled_gap(a.structure_factor(q), b.structure_factor(q)),
                   scaled_gap({a.z_virial(), a.energy()}, {b.z_virial(), b.energy()})});
}

std::string failure(const State& state) {
  try {
    solve(state);
  } catch (const ConvergenceError& error) {
    return error.what();
  }
  return "";
}

}  // namespace

TEST_CASE("Other potentials and closures match the expected values") {
  std::optional<Fluid> fluid;
  std::string solved;
  for (const Row& row : expected("closures.csv")) {
    const std::string state = row.at("potential") + " " + row.at("closure");
    if (std::exchange(solved, state) != state) {
      fluid = solve({.density = row["density"],
                     .potential = row.at("potential"),
                     .closure = row.at("closure")});
    }
    const std::string& quantity = row.at("quantity");
    const double value = quantity == "g"          ? fluid->pair_correlation(row["at"])
                         : quantity == "s"        ? fluid->structure_factor(row["at"])
                         : quantity == "s0"       ? fluid->s0()
                         : quantity == "energy"   ? fluid->energy()
                         : quantity == "z_virial" ? fluid->z_virial()
                                                  : fluid->closure_parameter();
    CAPTURE(state, quantity, row.at("at"));
    CHECK(scaled_gap({value}, {row["value"]}) < fluid->error());
    CHECK(fluid->error() <
          (row.at("closure") == "ry" || row.at("closure") == "mhnc" ? 1e-4 : 1e-6));
  }
}

// A core of half the diameter is no "hard", so this takes the way of any potential.
TEST_CASE("The general solver's claimed error covers its distance from the Laplace solver") {
  const double eta = GENERATE(0.3, 0.65);
  const Fluid exact = solve({.packing_fraction = eta});
  for (const double tolerance : {1e-2, 1e-4, 1e-6}) {
    const Fluid found = solve({.density = exact.density(),
                               .diameter = {2},
                               .potential = [](double r) { return r < 0.5 ? INFINITY : 0.0; },
                               .closure = "py",
                               .tolerance = tolerance});
    CAPTURE(eta, tolerance);
    CHECK(gap_between_fluids(found, exact) < found.error());
    CHECK(found.error() < tolerance);
    CHECK_RELATIVE(found.contact(), exact.contact(), found.error());
    CHECK_RELATIVE(found.z_compressibility(), exact.z_compressibility(), found.error());
    CHECK_RELATIVE(found.f_virial(), exact.f_virial(), found.error());
  }
}

TEST_CASE("The claimed error covers the distance from a far finer solution") {
  const auto state = GENERATE(
      State{.density = 1, .potential = "power:epsilon=5,n=3", .closure = "mhnc"},
      State{.density = 0.01, .potential = "power:epsilon=5,n=3", .closure = "hnc"},
      State{.density = 0.8, .potential = "power:epsilon=1,n=4.5", .closure = "ry"},
      State{.density = 1, .potential = "yukawa:epsilon=30,kappa=0.1", .closure = "hnc"},
      State{.density = 0.3, .potential = "lennard-jones:epsilon=1", .closure = "ms"},
      State{.density = 0.4, .potential = "square-well:epsilon=-1,range=2", .closure = "verlet"},
      State{.density = 50, .potential = "gaussian:epsilon=2", .closure = "hnc"},
      State{.density = 0.7}, State{.density = 0.5, .dimension = 3});
  const auto solver = [&](double tolerance) {
    State given = state;
    given.tolerance = tolerance;
    return solve(given);
  };
  const Fluid fine = solver(1e-7);
  for (const double tolerance : {1e-1, 1e-3, 1e-5}) {
    const Fluid found = solver(tolerance);
    CAPTURE(*state.density, tolerance);
    CHECK(gap_between_fluids(found, fine) < found.error());
    CHECK(found.error() <= tolerance);
  }
}

TEST_CASE("A thin fluid has the Boltzmann factor of its potential, under every closure") {
  const double density = GENERATE(0.0, 1e-9);
  const double x = 1.2;
  const std::map<std::string, double> energies{
      {"hard", 0},
      {"power:epsilon=2,n=3", 2 / (x * x * x)},
      {"yukawa:epsilon=2,kappa=3", 2 * std::exp(-0.6) / x},
      {"hard-yukawa:epsilon=-1,kappa=3", -std::exp(-0.6) / x},
      {"square-well:epsilon=0.5,range=1.5", -0.5},
      {"lennard-jones:epsilon=2", 8 * (std::pow(x, -12) - std::pow(x, -6))},
      {"lennard-jones:epsilon=2,cutoff=1.1", 0},
      {"gaussian:epsilon=3", 3 * std::exp(-x * x)}};
  for (const auto& [potential, u] : energies) {
    for (const std::string& closure : closures) {
      CAPTURE(density, potential, closure);
      const Fluid fluid = solve(
          {.density = density, .potential = potential, .closure = closure, .tolerance = 1e-4});
      CHECK_RELATIVE(fluid.pair_correlation(x), std::exp(-u), 1e-7);  // the first order in density
    }
  }
}

TEST_CASE("Each closure holds between the g and c that it gives") {
  const auto y = [](const std::string& closure, double gamma, double r) {
    const double f = 1 - std::exp(-2 * r);
    return closure == "py"       ? 1 + gamma
           : closure == "ms"     ? std::exp(std::sqrt(1 + 2 * gamma) - 1)
           : closure == "verlet" ? std::exp(gamma - gamma * gamma / (2 + 1.6 * gamma))
           : closure == "hnc"    ? std::exp(gamma)
                                 : 1 + std::expm1(f * gamma) / f;
  };
  const std::string closure = GENERATE("py", "ms", "verlet", "hnc", "ry:alpha=2");
  const Fluid fluid =
      solve({.density = 0.5, .potential = "gaussian:epsilon=4", .closure = closure});
  const double r = 0.8;
  const double g = fluid.pair_correlation(r);
  CHECK_RELATIVE(g * std::exp(4 * std::exp(-r * r)),
                 y(closure, g - 1 - fluid.direct_correlation(r), r), 1e-12);  // rounding
  // And the Ornstein-Zernike relation: S is the transform of that g. Beyond 12, h is below 1e-9.
  const double h = numerics::integrate(
      on_interval(numerics::gauss_legendre(100), 0, 12),
      [&](double at) { return 2 * pi * at * (fluid.pair_correlation(at) - 1) * ::j0(3 * at); });
  CHECK_ABSOLUTE(fluid.structure_factor(3), 1 + 0.5 * h, 1e-6);
}

TEST_CASE("Pressure and energy obey the identities of a power law") {
  const auto at = [](double tolerance) {
    return solve({.density = 1,
                  .potential = "power:epsilon=5,n=3",
                  .closure = "hnc",
                  .tolerance = tolerance});
  };
  // This one holds for any g, so the coarsest grid will do.
  const Fluid coarse = at(1e-1);
  CHECK_RELATIVE(coarse.z_virial() - 1, 1.5 * coarse.energy(), 1e-8);  // the differences for u'
  const Fluid fluid = at(1e-6);
  // The energy by quadrature of g, in 1 / r beyond 8 so as to take in the whole tail.
  const auto rule = numerics::gauss_legendre(200);
  const double near = numerics::integrate(
      on_interval(rule, 0, 8), [&](double r) { return fluid.pair_correlation(r) / (r * r); });
  const double far = numerics::integrate(on_interval(rule, 0, 0.125),
                                         [&](double s) { return fluid.pair_correlation(1 / s); });
  CHECK_RELATIVE(fluid.energy(), 5 * pi * (near + far), 1e-6);
}

TEST_CASE("Under hnc the free energy changes with the strength as the energy does") {
  const auto at = [](const char* potential) {
    return solve({.density = 0.4, .potential = potential, .closure = "hnc"});
  };
  const double rise = at("square-well:epsilon=0.501,range=1.5").f_virial() -
                      at("square-well:epsilon=0.499,range=1.5").f_virial();
  CHECK_RELATIVE(0.5 * rise / 0.002, at("square-well:epsilon=0.5,range=1.5").energy(),
                 1e-5);  // the step's error is 1e-7
}

TEST_CASE("The smooth tail has its transform") {
  const double power = GENERATE(3.0, 4.5, 6.0);
  // A window so smooth leaves the transform at this q alone.
  const double q = 2;
  const double sum =
      numerics::integrate(on_interval(numerics::gauss_legendre(300), 0, 100), [&](double r) {
        return pi * r * ::j0(q * r) * galerkin::smooth_tail(power, r) * std::erfc((r - 65) / 6);
      });
  CHECK_ABSOLUTE(galerkin::smooth_tail_transform(power, std::array{q})[0], sum, 1e-12);  // rounding
  CHECK_RELATIVE(galerkin::smooth_tail(power, 6.9), std::pow(6.9, -power), 1e-13);
}

TEST_CASE("The modified hypernetted chain gives real hard discs") {
  const double eta = 0.5;
  const Fluid fluid = solve({.packing_fraction = eta, .closure = "mhnc"});
  // Henderson's form, which its variational principle aims at: measured 0.3% off, and py 6%.
  CHECK_RELATIVE(fluid.z_virial(), (1 + 0.128 * eta * eta) / 0.25 - 0.043 * 0.5, 5e-3);
  // With its own discs as the reference, it is the Percus-Yevick closure.
  const Fluid own = solve({.packing_fraction = eta, .closure = "mhnc:eta=0.5", .tolerance = 1e-6});
  CHECK(gap_between_fluids(own, solve({.packing_fraction = eta})) < 1e-6);
  CHECK(solve({.density = 1, .potential = "gaussian:epsilon=1"}).closure_parameter() == 0);
}

TEST_CASE("Functions and tables give what the named potential does") {
  const auto same = [](const std::string& name, const Potential& other, double tolerance) {
    CAPTURE(name);
    CHECK(gap_between_fluids(solve({.density = 0.4, .potential = other, .closure = "hnc"}),
                             solve({.density = 0.4, .potential = name, .closure = "hnc"})) <
          tolerance);
  };
  same(
      "square-well:epsilon=0.5,range=1.37",
      [](double r) { return r < 1      ? INFINITY
                            : r < 1.37 ? -0.5
                                       : 0; }, 2e-6);
  same(
      "power:epsilon=2,n=3", [](double r) { return 2 / (r * r * r); }, 2e-6);
  same(
      "lennard-jones:epsilon=1,cutoff=2.5",
      [](double r) { return r < 2.5 ? 4 * (std::pow(r, -12) - std::pow(r, -6)) : 0; }, 2e-6);
  PotentialTable table{{0}, {INFINITY}};
  for (const double r : list("1:12:0.02")) {
    table.r.push_back(r);
    table.u.push_back(2 * std::exp(-2 * (r - 1)) / r);
  }
  same("hard-yukawa:epsilon=2,kappa=2", table, 2e-6);
  table.r.insert(table.r.begin() + 1, 0.98);
  table.u[0] = 1000;
  table.u.insert(table.u.begin(), 1000);
  same("hard-yukawa:epsilon=2,kappa=2", table, 2e-6);

  const auto verlet = [](double, double gamma) { return -gamma * gamma / (2 + 1.6 * gamma); };
  CHECK(gap_between_fluids(solve({.density = 0.6, .closure = verlet}),
                           solve({.density = 0.6, .closure = "verlet"})) < 2e-6);
}

TEST_CASE("A soft fluid does not depend on earlier solves, and is smooth in the density") {
  const auto peak = [](double density) {
    return solve({.density = density, .potential = "power:epsilon=5,n=3"}).structure_factor(6.5);
  };
  const double first = peak(1);
  const double slope = (peak(1.001) - peak(0.999)) / 0.002;
  CHECK_RELATIVE((peak(1 + 1e-5) - peak(1 - 1e-5)) / 2e-5, slope, 1e-2);  // noise of 1e-7
  peak(0.5);
  CHECK_RELATIVE(peak(1), first, 1e-6);  // a hundredth of the tolerance
}

TEST_CASE("A state without a solution says how far it got, and a liquid beyond it is found") {
  const auto fluid = [](double density, const char* closure) {
    return State{.density = density,
                 .potential = "lennard-jones:epsilon=2.2",
                 .closure = closure,
                 .tolerance = 1e-3};
  };
  const std::string message = failure(fluid(0.3, "hnc"));
  CAPTURE(message);
  CHECK(message.find("no solution with S > 0") != std::string::npos);
  CHECK(message.find("% of this density") != std::string::npos);
  CHECK(failure({.density = 1, .potential = "power:epsilon=5,n=3", .closure = "py"})
            .find("% of this density") != std::string::npos);
  const Fluid liquid = solve(fluid(0.78, "hnc"));
  CHECK((liquid.s0() > 0 && liquid.s0() < 1));
  CHECK_THROWS_AS(liquid.f_compressibility(), ConvergenceError);
  CHECK(failure({.density = 0.7, .potential = "lennard-jones:epsilon=1", .closure = "ry"})
            .find("no alpha") != std::string::npos);
}

TEST_CASE("A failure names only causes that can apply") {
  const std::string root = failure({.density = 0.85, .closure = "ms"});
  CAPTURE(root);
  CHECK(root.find("1 + 2 gamma") != std::string::npos);
  CHECK(root.find("spinodal") == std::string::npos);
}

TEST_CASE("Every closure warns of frozen dipoles, and of a negative pressure") {
  const std::string closure = GENERATE("hnc", "verlet", "ry", "mhnc");
  const auto warnings = [&](double density, const char* potential) {
    const State state{
        .density = density, .potential = potential, .closure = closure, .tolerance = 1e-2};
    return solve(state).warnings();
  };
  CAPTURE(closure);
  CHECK(warnings(1, "power:epsilon=10,n=3").empty());
  CHECK(warnings(1, "power:epsilon=13,n=3").size() == 1);
  if (closure == "mhnc")
    CHECK(warnings(0.62, "lennard-jones:epsilon=2").at(0).find("negative") != std::string::npos);
}

TEST_CASE("The integrals over the density keep a loose tolerance, near a critical point too") {
  const auto at = [](double tolerance) {
    return solve({.density = 0.5,
                  .potential = "lennard-jones:epsilon=1.5",
                  .closure = "hnc",
                  .tolerance = tolerance});
  };
  const Fluid rough = at(1e-2);
  CHECK_RELATIVE(rough.f_compressibility(), at(1e-5).f_compressibility(), rough.error());
}

TEST_CASE("Bad potentials and closures are refused by name") {
  const auto with = [](const Potential& potential, const Closure& closure = "hnc") {
    return solve({.density = 0.1, .potential = potential, .closure = closure});
  };
  CHECK_REFUSED(with("morse"), "'morse' is unknown");
  CHECK_REFUSED(with("power:epsilon=1"), "lacks the parameter n");
  CHECK_REFUSED(with("power:eps=1,n=3"), "no parameter 'eps'");
  CHECK_REFUSED(with("power:epsilon=1,n=2"), "n 2");
  CHECK_REFUSED(with("power:epsilon=1,n=3,n=4"), "twice");
  CHECK_REFUSED(with("yukawa:epsilon=1,kappa=0"), "kappa 0");
  CHECK_REFUSED(with("hard", "msa"), "'msa' is unknown");
  CHECK_REFUSED(with("hard", "hnc:alpha=1"), "takes none");
  CHECK_REFUSED(with("hard", "mhnc:eta=0.9"), "eta 0.9");
  CHECK_REFUSED(with([](double r) { return 1 / r; }), "not decayed");
  CHECK_REFUSED(with([](double r) { return std::sqrt(1 - r); }), "nan");
  CHECK_REFUSED(with([](double r) { return r < 130 ? INFINITY : 0; }), "r in diameters");
  CHECK_REFUSED(with("power:epsilon=1,n=1e8"), "too steep");
  CHECK_REFUSED(with("hard", [](double, double) { return NAN; }), "bridge function is nan");
  CHECK_REFUSED(with("gaussian:epsilon=1").contact(), "no core");
  CHECK_REFUSED(with(PotentialTable{list("0,1,3,2,4,5"), list("5,4,3,2,1,0")}), "not sorted");
  CHECK_REFUSED(with(PotentialTable{list("1:1.5:0.1"), list("5,4,3,2,1,0")}), "too short in range");
  CHECK_REFUSED(with(PotentialTable{list("0:5:1"), list("6,5,4,3,2,1")}), "not decayed");
  CHECK_REFUSED(solve({.density = 0.1, .dimension = 3, .closure = "hnc"}),
                "closure hnc is supported in dimension 2");
  CHECK_REFUSED(solve({.density = 0.1, .tolerance = 0}), "tolerance 0");
  CHECK_REFUSED(solve({.packing_fraction = 0.91, .closure = "hnc"}), "close packing");
}

}  // namespace yevick::tests
