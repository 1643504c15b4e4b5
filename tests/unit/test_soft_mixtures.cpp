// Mixtures in the general solver.
#include <numbers>

#include "support.hpp"
#include "yevick/galerkin/matrix_equation.hpp"
#include "yevick/galerkin/reference_sizes.hpp"
#include "yevick/galerkin/solver.hpp"
#include "yevick/relations/ornstein_zernike.hpp"

namespace yevick::tests {
namespace {

const char* const soft_discs = "power:epsilon=1,n=12";

State soft_pair(const char* closure) {
  return {.density = 0.45,
          .diameter = {1, 1.4},
          .fraction = {0.6, 0.4},
          .potential = soft_discs,
          .closure = closure};
}

std::vector<double> numbers_in(const std::string& text) {
  std::vector<double> numbers;
  for (const std::string& word : split_cells(text, ' ')) numbers.push_back(std::stod(word));
  return numbers;
}

std::string warnings_of(const State& state) {
  std::string all;
  for (const std::string& line : solve(state).warnings()) all += line;
  return all;
}

}  // namespace

TEST_CASE("Soft and non-additive mixtures agree with a separate program") {
  std::map<std::string, Fluid> solved;
  for (const Row& row : expected("soft-mixtures.csv")) {
    const std::string& key = row.at("diameters");
    if (!solved.contains(key)) {
      const std::vector<std::string> u = split_cells(row.at("potentials"), ' ');
      const std::vector<double> d = numbers_in(key);
      solved.emplace(key, solve({.density = row["density"],
                                 .diameter = {d[0], d[2]},
                                 .fraction = numbers_in(row.at("fractions")),
                                 .potential = u[0],
                                 .closure = "hnc",
                                 .pair_potential = {{{0, 1}, u[1]}, {{1, 1}, u[2]}},
                                 .pair_diameter = {{{1, 0}, d[1]}}}));
    }
    const Fluid& fluid = solved.at(key);
    const std::string& quantity = row.at("quantity");
    double found = quantity == "energy" ? fluid.energy() : fluid.z_virial();
    if (quantity == "g" || quantity == "s") {
      const std::vector<double> at = numbers_in(row.at("at"));
      const auto [i, j] = std::pair(static_cast<int>(at[0]) - 1, static_cast<int>(at[1]) - 1);
      found = quantity == "g" ? fluid.pair_correlation(at[2], i, j)
                              : fluid.structure_factor(at[2], i, j);
    }
    CAPTURE(key, quantity, row.at("at"));
    CHECK_ABSOLUTE(found, row["value"], 1e-6 * std::max(1.0, std::abs(found)));  // the tolerance
  }
}

TEST_CASE("The two solvers agree on additive mixtures of hard discs") {
  const State state = GENERATE(
      State{.density = 0.8, .diameter = {0.7, 1}, .fraction = {0.4, 0.6}, .tolerance = 1e-7},
      State{.density = 1.1,
            .diameter = {1, 0.5, 0.75},
            .fraction = {0.2, 0.5, 0.3},
            .tolerance = 1e-7});
  const Fluid laplace = solve(state);
  const Solution general = galerkin::solve({2, *state.density, models::Interactions(state),
                                            closures::pair_closure("py", true), state.fraction},
                                           1e-6);
  constexpr double tolerance = 1.1e-6;  // the sum of the two
  CHECK_RELATIVE(general.thermodynamics.z_virial, laplace.z_virial(), tolerance);
  CHECK_RELATIVE(general.thermodynamics.s0, laplace.s0(), tolerance);
  CHECK_RELATIVE(general.thermodynamics.contact, laplace.contact(), tolerance);
  for (const double x : {0.3, 0.72, 0.85, 1.0, 1.6, 2.2, 4.0}) {
    CAPTURE(laplace.species(), x);
    const std::vector q{8 * x};
    const PairValues s =
        structure_factor_from({state.diameter, state.fraction}, *state.density, general.direct(q));
    CHECK(largest_gap(s, laplace.structure_factor(q)) < tolerance);
    // g reaches 4, and the tolerance is relative above 1.
    CHECK(largest_gap(general.correlations(x).g, laplace.pair_correlation(std::vector{x})) <
          4 * tolerance);
  }
}

TEST_CASE("Identical or absent species leave the pure fluid, under every closure") {
  const std::string closure = GENERATE("py", "hnc", "ms", "verlet", "ry", "mhnc");
  State state{.density = 0.6, .potential = "power:epsilon=3,n=4", .closure = closure};
  const Fluid pure = solve(state);
  state.diameter = GENERATE(std::vector{1.0, 1.0}, std::vector{1.0, 1.3});
  state.fraction = state.diameter[1] == 1 ? std::vector{0.3, 0.7} : std::vector{1.0, 0.0};
  const Fluid mixed = solve(state);
  CAPTURE(closure, state.diameter);
  const double tolerance = closure == "ry" || closure == "mhnc" ? 1e-4 : 1e-6;
  CHECK_RELATIVE(mixed.z_virial(), pure.z_virial(), tolerance);
  CHECK_RELATIVE(mixed.energy(), pure.energy(), tolerance);
  CHECK_RELATIVE(mixed.measured_structure_factor(std::vector{5.0}, Scatterer::point)[0],
                 pure.structure_factor(5), tolerance);
  for (const double r : {1.2, 2.0, 9.0}) {
    CHECK_RELATIVE(mixed.pair_correlation(r, 0, 0), pure.pair_correlation(r), tolerance);
  }
}

TEST_CASE("The order of soft species does not matter") {
  State state = soft_pair(GENERATE("hnc", "mhnc"));
  const Fluid first = solve(state);
  std::swap(state.diameter[0], state.diameter[1]);
  std::swap(state.fraction[0], state.fraction[1]);
  const Fluid second = solve(state);
  CHECK_RELATIVE(first.z_virial(), second.z_virial(), first.error());
  CHECK_RELATIVE(first.pair_correlation(1.5, 0, 0), second.pair_correlation(1.5, 1, 1),
                 first.error());
  CHECK_RELATIVE(first.structure_factor(4, 0, 1), second.structure_factor(4, 1, 0), first.error());
}

TEST_CASE("A mixture's claimed error covers its distance from a far finer solution") {
  State state = GENERATE(soft_pair("mhnc"),
                         State{.density = 0.4,
                               .diameter = {1, 1},
                               .fraction = {0.5, 0.5},
                               .potential = "power:epsilon=2,n=3",
                               .closure = "hnc",
                               .pair_potential = {{{0, 1}, "lennard-jones:epsilon=0.5"}}},
                         State{.packing_fraction = 0.4,
                               .diameter = {1, 1.2, 1.5, 3},
                               .fraction = {0.4, 0.3, 0.2, 0.1},
                               .potential = soft_discs,
                               .closure = "hnc"});
  state.tolerance = 1e-4;
  const Fluid usual = solve(state);
  state.tolerance = 1e-6;
  const Fluid fine = solve(state);
  const std::vector<double> x = list("0.25:12:0.25");
  CAPTURE(state.diameter);
  CHECK_RELATIVE(usual.z_virial(), fine.z_virial(), usual.error());
  CHECK(largest_gap(usual.structure_factor(x), fine.structure_factor(x)) < usual.error());
  CHECK(largest_gap(usual.pair_correlation(x), fine.pair_correlation(x)) < usual.error());
}

TEST_CASE("The routes of a mixture agree where they must") {
  // Under the hypernetted chain, the virial route follows from the free energy. For a power n,
  // (Z - 1) is n / 2 times the energy.
  State state = soft_pair("hnc");
  const Fluid fluid = solve(state);
  CHECK_RELATIVE(fluid.z_virial() - 1, 6 * fluid.energy(), 2e-6);  // twice the tolerance
  state.density = *state.density * 1.001;
  const double slope = (solve(state).f_virial() - fluid.f_virial()) / std::log(1.001);
  CHECK_RELATIVE(slope, fluid.z_virial() - 1, 3e-3);  // a forward difference
}

TEST_CASE("The correlation hole of hard discs is their core") {
  const State state{
      .diameter = {0.6, 1}, .fraction = {0.5, 0.5}, .pair_diameter = {{{0, 1}, 0.72}}};
  const galerkin::Problem problem(2, 0.6, models::Interactions(state),
                                  closures::pair_closure("mhnc", false), state.fraction);
  galerkin::Problem fitted = problem;
  galerkin::fit_reference(fitted, 1e-3);
  const closures::ReferenceMixture& reference = fitted.reference;
  CHECK_ABSOLUTE(reference.non_additivity(), 0.1, 1e-12);  // the midpoint rule is exact here
  CHECK_RELATIVE(reference.uniformity(), 0.64 / 0.68, 1e-12);
  // The packing fraction is that of the root mean square of the three distances.
  const double mean_square = (0.36 + 2 * 0.72 * 0.72 + 1) / 4;
  const closures::ReferenceDiscs unlike(reference, 0, 1, std::numbers::pi / 4 * 0.6 * mean_square,
                                        0.6);
  CHECK_RELATIVE(unlike.diameter(), 0.72, 1e-12);
  const Fluid additive = solve({.packing_fraction = std::numbers::pi / 4 * 0.6 * mean_square,
                                .diameter = {0.6, 1},
                                .fraction = {0.5, 0.5}});
  CHECK_ABSOLUTE(unlike.gamma(0.9), additive.pair_correlation(1, 0, 1) - 1,
                 2e-6);  // the table's error
}

TEST_CASE("Demixing is Bhatia and Thornton's S of the concentration, and is warned of") {
  State state{.packing_fraction = 0.3,
              .diameter = {1, 1},
              .fraction = {0.3, 0.7},
              .closure = "hnc",
              .tolerance = 1e-3,
              .pair_diameter = {{{0, 1}, 1.1}}};
  const Fluid fluid = solve(state);
  const auto c = [&](int i, int j) {
    return std::vector{fluid.direct_correlation_transform(0, i, j)};
  };
  const galerkin::Problem problem(2, fluid.density(), models::Interactions(state),
                                  closures::pair_closure("hnc", false), state.fraction);
  const double s_cc = 0.7 * fluid.structure_factor(0, 0, 0) +
                      0.3 * fluid.structure_factor(0, 1, 1) -
                      2 * std::sqrt(0.21) * fluid.structure_factor(0, 0, 1);
  CHECK_RELATIVE(galerkin::demixing(problem, fluid.density(), {c(0, 0), c(0, 1), c(1, 1)}), s_cc,
                 1e-12);
  CHECK(fluid.warnings().empty());

  state.pair_diameter = {{{0, 1}, 1.3}};
  state.closure = "py";
  CHECK(warnings_of(state).find("close to demixing") != std::string::npos);
  state.closure = "hnc";
  state.packing_fraction = 0.5;
  try {
    solve(state);
    FAIL("a demixed state was solved");
  } catch (const ConvergenceError& error) {
    CHECK(std::string(error.what()).find("the species demix") != std::string::npos);
  }
}

TEST_CASE("Kob and Andersen's mixture is too far from additive for mhnc") {
  const State state{.density = 0.9,
                    .diameter = {1, 0.88},
                    .fraction = {0.65, 0.35},
                    .potential = "lennard-jones:epsilon=0.5",
                    .pair_potential = {{{0, 1}, "lennard-jones:epsilon=0.75"},
                                       {{1, 1}, "lennard-jones:epsilon=0.25"}},
                    .pair_diameter = {{{0, 1}, 0.8}}};
  CHECK(warnings_of(state).find("from additive") != std::string::npos);
  CHECK(warnings_of(soft_pair("mhnc")).empty());
}

TEST_CASE("What a mixture cannot have is refused by name") {
  const auto changed = [](auto change) {
    State state = soft_pair("mhnc");
    change(state);
    return solve(state);
  };
  CHECK_REFUSED(changed([](State& s) { s.potential = "coulomb:epsilon=1"; }), "pure fluid only");
  CHECK_REFUSED(changed([](State& s) { s.closure = [](double, double) { return 0.0; }; }),
                "a bridge function");
  CHECK_REFUSED(changed([](State& s) { s.pair_diameter[SpeciesPair(0, 2)] = 1; }),
                "not among the 2");
  CHECK_REFUSED(changed([](State& s) { s.pair_diameter[SpeciesPair(0, 1)] = -1; }),
                "pair diameter -1");
  CHECK_REFUSED(changed([](State& s) {
                  s.pair_diameter[SpeciesPair(0, 1)] = s.pair_diameter[SpeciesPair(1, 0)] = 1;
                }),
                "in each order");
  CHECK_REFUSED(changed([](State& s) { s.diameter = s.fraction = std::vector(5, 0.2); }),
                "at most 4");
  CHECK_REFUSED(solve(soft_pair("mhnc")).f_virial(), "no free energy");
}

}  // namespace yevick::tests
