#include "simulated.hpp"
#include "yevick/simulation/pooling.hpp"

namespace yevick::tests {
namespace {

simulation::Result run_with(double z) {
  simulation::Result run{};
  run.z = {z, 0.1};
  return run;
}

}  // namespace

TEST_CASE("Replicas that agree pool their errors, and those that disagree warn") {
  const auto agreeing = simulation::pooled({run_with(5), run_with(5.1)});
  CHECK_ABSOLUTE(agreeing.z.mean, 5.05, 1e-14);  // rounding, here and below
  CHECK_ABSOLUTE(agreeing.z.error, 0.1 / std::sqrt(2), 1e-14);
  CHECK(agreeing.warnings.empty());

  const auto apart = simulation::pooled({run_with(5), run_with(6)});
  CHECK_ABSOLUTE(apart.z.error, 0.5, 1e-14);  // the standard error of two values
  REQUIRE(apart.warnings.size() == 1);
  CHECK(apart.warnings[0].find("replicas disagree") != std::string::npos);
}

TEST_CASE("The warning of one replica does not hide that of another") {
  std::vector runs(4, run_with(5));
  runs[0].warnings = {"it is stuck (40%)"};
  runs[2].warnings = {"it is stuck (50%)"};
  runs[3].warnings = {"it has crystallised (0.6)"};
  CHECK(simulation::pooled(runs).warnings ==
        std::vector<std::string>{"in 1 of 4 replicas it has crystallised (0.6)",
                                 "in 2 of 4 replicas it is stuck (40%)"});
}

TEST_CASE("Error bars of replicas hold over seeds, so the replicas are independent") {
  std::vector<numerics::Estimate> zs;
  for (int seed = 1; seed <= 48; ++seed) {
    zs.push_back(
        simulated({.packing_fraction = 0.4},
                  {.particles = 50, .sweeps = 640, .seed = seed, .replicas = 4, .r_max = 2})
            .z);
  }
  // 48 seeds fix the ratio to 10%. Four equal replicas would give 2.
  CHECK_ABSOLUTE(scatter_over_error(zs), 1, 0.31);
}

}  // namespace yevick::tests
