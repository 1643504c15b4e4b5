// Potentials that the user writes as a formula, and the user's units.
#include <numbers>
#include <thread>

#include "support.hpp"
#include "yevick/models/model.hpp"
#include "yevick/models/potential.hpp"
#include "yevick/models/spec.hpp"
#include "yevick/reading/units.hpp"

namespace yevick::tests {
namespace {

constexpr const char* shifted_lennard_jones = "lennard-jones:epsilon=1,cutoff=2.5,shift=1";

// The van der Waals attraction of two spheres, whose terms cancel far out.
constexpr const char* hamaker = "-(1/(r^2-1) + 1/r^2 + 2*log(1-1/r^2))/12";

models::PairPotential formula(const std::string& text) {
  return models::pair_potential("formula:" + text);
}

}  // namespace

TEST_CASE("A formula gives the results of the named potential that it spells") {
  const auto [name, text] = GENERATE(table<std::string, std::string>(
      {{"gaussian:epsilon=10", "10*exp(-r^2)"},
       {"hertzian:epsilon=50", "50*(1-r)^2.5,cutoff=1"},
       {"power:epsilon=5,n=3", "A/r^n,A=5,n=3"},
       {"lennard-jones:epsilon=1", "4*(r^-12 - r^-6)"},
       {shifted_lennard_jones, "4*(r^-12 - r^-6),cutoff=2.5,shift=1"},
       {"wca:epsilon=1", "r < 2^(1/6) ? 4*(r^-12 - r^-6) + 1 : 0"},
       {"hard-yukawa:epsilon=2,kappa=2", "2*exp(-2*(r - core))/r,core=1"},
       {"square-well:epsilon=1,range=1.5", "r < 1.5 ? -1 : 0,core=1"}}));
  CAPTURE(name);
  const Fluid named = solve({.density = 0.5, .potential = name, .closure = "hnc"});
  const Fluid spelt = solve({.density = 0.5, .potential = "formula:" + text, .closure = "hnc"});
  // A hundredth of the tolerance: the two get the same grids.
  CHECK_RELATIVE(spelt.z_virial(), named.z_virial(), 1e-8);
  CHECK_RELATIVE(spelt.energy(), named.energy(), 1e-8);
  const std::vector<double> r = list("0:4:0.07");
  CHECK(largest_gap(spelt.pair_correlation(r), named.pair_correlation(r)) < 1e-8);
}

TEST_CASE("A shifted potential is lower by its value at the cut-off") {
  const auto full = models::pair_potential("lennard-jones:epsilon=1");
  const auto shifted = models::pair_potential(shifted_lennard_jones);
  const auto wca = models::pair_potential("wca:epsilon=1");
  for (const double r : {0.9, 1.1}) {
    CHECK_ABSOLUTE(shifted(r), full(r) - full(2.5), 1e-12);  // rounding
    CHECK_ABSOLUTE(wca(r), full(r) + 1, 1e-12);
  }
  CHECK(shifted(2.5) == 0);
  CHECK(wca(1.13) == 0);
  CHECK(formula("(1-r)^2.5,cutoff=1,shift=1").breaks == std::vector{1.0});
  CHECK_REFUSED(formula("exp(-r),shift=1"), "needs a cutoff");
  CHECK_REFUSED(formula("exp(-r),cutoff=2,shift=0.5"), "use 0 or 1");
  CHECK_REFUSED(formula("exp(-r),core=2,cutoff=1"), "cutoff 1 is impossible");
}

TEST_CASE("A formula follows the rules of algebra") {
  const auto at_two = [](const std::string& text) { return formula(text + ",cutoff=3")(2); };
  CHECK(at_two("-r^2") == -4);
  CHECK(at_two("r^3^2") == 512);
  CHECK(at_two("max(r, a, 1),a=3") == 3);
  CHECK(at_two("log(r)") == std::log(2));
  CHECK(at_two("pi") == std::numbers::pi);
}

TEST_CASE("A fault in a formula is refused by its place or its name") {
  CHECK_REFUSED(formula("A*/r,A=1"), "character 3, before '/r'");
  CHECK_REFUSED(formula("2r"), "character 2");
  CHECK_REFUSED(formula("A*exp(-r,A=1"), "character 6");
  CHECK_REFUSED(formula("exp(-r"), "character 4");
  CHECK_REFUSED(formula("exp(-r))"), "character 8");
  CHECK_REFUSED(formula("1/r^4+"), "at its end");
  CHECK_REFUSED(formula("1/r**4"), "with ^");
  CHECK_REFUSED(formula("r=1"), "give u alone");
  CHECK_REFUSED(formula("A*exp(-r)"), "'A' is unknown");
  CHECK_REFUSED(formula("exp(-r),B=2"), "'B' is not used");
  CHECK_REFUSED(formula("bessel(r)"), "function 'bessel' is unknown");
  CHECK_REFUSED(formula("exp(-r),r=1"), "r is the distance");
  CHECK_REFUSED(formula(""), "there is none");
  CHECK_REFUSED(formula(std::string(1001, '1')), "the limit is 1000");
  CHECK_REFUSED(formula("(1-r)^2.5"), "nan at r = 1");
  CHECK_REFUSED(formula("1/r"), "coulomb:epsilon=E");
  CHECK_REFUSED(formula("-log(r)"), "log:epsilon=E");
  CHECK_REFUSED(formula("-300*log(r/2)+exp(-r)"), "log:epsilon=E");
  CHECK_REFUSED(formula("1+exp(-r)"), "does not tend to 0");
  CHECK_REFUSED(formula("r<1 ? inf : 0"), "core=D");
  CHECK_REFUSED(formula("r<1 ? A : 0,A=Inf"), "core=D");
  CHECK_REFUSED(formula("r<100 ? 1/0 : 0"), "within 64 diameters");
  CHECK_REFUSED(solve({.density = 3e-5, .potential = "formula:r<100 ? 1 : 0"}),
                "within 64 diameters");
  CHECK_REFUSED(formula("exp(\u2212r)"), "character 5 is not ASCII");
  CHECK_REFUSED(formula("cos(r)/r^3"), "neither vanishes");
}

TEST_CASE("The parameters of a formula can be replaced") {
  const std::string text = "formula:A*max(1-r, b),A=5,b=0";
  CHECK(models::parameters_of(text) == std::map<std::string, double>{{"A", 5}, {"b", 0}});
  CHECK(models::with_parameters(text, {{"A", 2.5}}) == "formula:A*max(1-r, b),A=2.5,b=0");
}

TEST_CASE("A tail that only approaches a power is found") {
  const models::PowerTail tail = formula(concat(hamaker, ",core=1.02")).tail;
  CHECK(tail.power == 6);
  CHECK_RELATIVE(tail.amplitude, -1.0 / 36, 1e-2);  // the next term, where the tail is read
  CHECK(formula("1/(r + 50)^3").tail.power == 3);

  // The same attraction as its series in 1 / r^2, which does not cancel. The screened repulsion may
  // outlast the digits of the formula.
  const double kappa = GENERATE(5.0, 0.3);
  const auto exact = [kappa](double r) {
    double u = r < 1.1 ? INFINITY : 5 * std::exp(-kappa * (r - 1)) / r;
    for (int n = 3; n < 200 && r >= 1.1; ++n) u -= (1 - 2.0 / n) * std::pow(r, -2 * n) / 12;
    return u;
  };
  const std::string dlvo = concat("formula:5*exp(-k*(r-1))/r", hamaker, ",core=1.1,k=", kappa);
  const Fluid ours = solve({.density = 0.3, .potential = dlvo, .closure = "hnc"});
  const Fluid series = solve({.density = 0.3, .potential = exact, .closure = "hnc"});
  CHECK_RELATIVE(ours.z_virial(), series.z_virial(), 1e-6);  // the tolerance
  CHECK_ABSOLUTE(ours.s0(), series.s0(), 1e-6);
}

TEST_CASE("Rounding error is never taken for a tail") {
  for (const double core : list("101:120:0.1")) {
    const std::string text = "formula:-(d^2/(r^2-d^2) + d^2/r^2 + 2*log(1-d^2/r^2))/12,d=100,core=";
    const State state{
        .density = 0, .diameter = {100}, .potential = concat(text, core), .length_unit = "nm"};
    CAPTURE(core);
    CHECK(resolve(state).interactions(0, 0).tail.power == 6);
  }
}

TEST_CASE("Threads may share a formula") {
  const auto u = formula("exp(-r)");
  const auto is_always_right = [&u](double r) {
    bool right = true;
    for (int n = 0; n < 100'000; ++n) right = right && u(r) == std::exp(-r);
    return right;
  };
  bool other = false;
  std::thread thread([&] { other = is_always_right(1); });
  CHECK(is_always_right(2));
  thread.join();
  CHECK(other);
}

TEST_CASE("Each unit of energy has its SI size") {
  // kT at 300 K in each unit, from the constants of scipy.constants.
  const auto [unit, kt] = GENERATE(table<std::string, double>({{"K", 300.0},
                                                               {"reduced", 300.0},
                                                               {"J", 4.141947e-21},
                                                               {"eV", 0.025851999786435535},
                                                               {"meV", 25.851999786435535},
                                                               {"kJ/mol", 2.494338785445972},
                                                               {"kcal/mol", 0.5961612775922496}}));
  CAPTURE(unit);
  CHECK_RELATIVE(units::energy_in_kt(unit, 300) * kt, 1, 1e-14);  // rounding
}

TEST_CASE("Units are recognised as people write them") {
  CHECK(units::energy_name("kJ mol^-1") == "kJ/mol");
  CHECK(units::energy_name("k_B T") == "kT");
  CHECK(units::length_name("Å") == "A");
  CHECK(units::length_name("µm") == "um");
  CHECK_FALSE(units::energy_name("MeV"));
  CHECK_FALSE(units::length_name(""));
  CHECK(units::length_in("A", "nm") == 0.1);
}

TEST_CASE("A fluid is the same in any units") {
  const double sigma = GENERATE(3.4e-10, 0.34, 3400.0);
  const double diameter = GENERATE_COPY(1.0, sigma);
  const auto in_kelvin = [sigma](double r) {
    const double x = std::pow(sigma / r, 6);
    return 4 * 120 * x * (x - 1);
  };
  const Potential potential = GENERATE_COPY(
      Potential(in_kelvin), Potential(concat("formula:480*((s/r)^12 - (s/r)^6),s=", sigma)));
  CAPTURE(sigma, diameter, potential.index());
  const Fluid fluid = solve({.density = 0.6 / (sigma * sigma),
                             .diameter = {diameter},
                             .potential = potential,
                             .closure = "hnc",
                             .energy_unit = "K",
                             .temperature = 150,
                             .length_unit = "m"});
  const Fluid reduced =
      solve({.density = 0.6, .potential = "lennard-jones:epsilon=0.8", .closure = "hnc"});
  // Twice the tolerance, because the grids may differ.
  CHECK_RELATIVE(fluid.z_virial(), reduced.z_virial(), 2e-6);
  CHECK_RELATIVE(fluid.energy(), reduced.energy(), 2e-6);
  CHECK_RELATIVE(fluid.pair_correlation(1.1 * sigma), reduced.pair_correlation(1.1), 2e-6);
  CHECK_RELATIVE(fluid.structure_factor(6 / sigma), reduced.structure_factor(6), 2e-6);
}

TEST_CASE("A named potential takes the unit of energy, and keeps r in diameters") {
  const std::string name = GENERATE("coulomb:epsilon=", "lennard-jones:epsilon=");
  const Fluid fluid = solve({.density = 2.4,
                             .diameter = {0.5},
                             .potential = name + "1.6",
                             .energy_unit = "reduced",
                             .temperature = 2,
                             .length_unit = "nm"});
  CHECK_RELATIVE(fluid.z_virial(), solve({.density = 0.6, .potential = name + "0.8"}).z_virial(),
                 1e-4);  // the tolerance
}

TEST_CASE("Units that are unknown or incomplete are refused by their flag") {
  CHECK_REFUSED(solve({.density = 0.5, .energy_unit = "eV"}), "temperature=");
  CHECK_REFUSED(solve({.density = 0.5, .temperature = 300}), "energy_unit");
  CHECK_REFUSED(solve({.density = 0.5, .energy_unit = "K", .temperature = 0}), "temperature=0");
  CHECK_REFUSED(solve({.density = 0.5, .energy_unit = "btu"}), "energy_unit= takes");
  CHECK_REFUSED(solve({.density = 0.5, .length_unit = "ft"}), "length_unit= takes");
  CHECK_REFUSED(solve({.density = 0.5, .potential_section = "AA"}), "potential_section");
  CHECK_REFUSED(units::length_in("px", "nm"), "pixel");
}

}  // namespace yevick::tests
