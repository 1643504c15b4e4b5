// yevick-mc: Monte Carlo simulation of hard discs, or of any pair potentials.
#include "tools/cli/fields.hpp"
#include "tools/cli/main.hpp"
#include "tools/cli/states.hpp"
#include "yevick/simulation/simulation.hpp"

namespace yevick::tools {
namespace {

simulation::Options options_of(const Run& run) {
  run.require("q-bin-width", "structure");
  run.require("q-max", "structure");
  simulation::Options options{.structure = run.has("structure"),
                              .is_diameter_given = run.has("diameter")};
  read_fields(run, options);
  return options;
}

void add_curve(Table& table, double density, const std::vector<simulation::CurvePoint>& curve) {
  for (const auto& bin : curve) {
    table.add_row({density, bin.coordinate, bin.mean, bin.error, bin.i + 1.0, bin.j + 1.0});
  }
}

Table simulate(Run& run) {
  std::vector<simulation::Setup> setups;
  const States states(run);
  for (int n = 0; n < states.size(); ++n) setups.push_back(setup_of(states[n], options_of(run)));
  const char* method = setups[0].interactions.are_additive_hard
                           ? "event-chain Monte Carlo"
                           : "Metropolis or hybrid Monte Carlo";
  Table table = pair_table(run, method, {"density", "r", "g", "g_error"});
  Table structure = pair_table(run, method, {"density", "q", "s", "s_error"});
  Table summary(method, {"density", "particles", "z", "z_error", "equilibration_sweeps", "energy",
                         "energy_error"});
  for (const simulation::Setup& setup : setups) {
    const simulation::Result result = simulation::simulate(setup, run.progress());
    run.warn(result.warnings);
    require_rows(1.0 * size_of(setups) * std::max(size_of(result.g), size_of(result.s)));
    add_curve(table, setup.density, result.g);
    add_curve(structure, setup.density, result.s);
    summary.add_row({setup.density, 1.0 * setup.particles(), result.z.mean, result.z.error,
                     1.0 * result.equilibration_sweeps, result.energy.mean, result.energy.error});
  }
  if (run.has("summary")) run.write(summary, "summary");
  if (run.has("structure")) run.write(structure, "structure");
  return table;
}

}  // namespace

Command this_tool() {
  return {
      .name = "yevick-mc",
      .usage = state_usage,
      .description =
          "Monte Carlo simulation in a periodic square. Additive hard discs move by event chains,\n"
          "one dense species with a smooth potential by hybrid Monte Carlo, and any other by\n"
          "Metropolis moves, with swaps between up to four species. Gives the radial\n"
          "distribution function g(r) of each pair of species, with standard errors. Its bins\n"
          "start at contact, or at 0 if there is no hard core, and r is the centre of a bin. With\n"
          "--polydispersity every disc has its own diameter, and g(r) and the structure factor\n"
          "S(q) are number averages. Lengths and the density use the same unit of length as\n"
          "--diameter. The potentials coulomb and log get a uniform neutralising background,\n"
          "which the energy and the pressure include.",
      .example = "yevick-mc --density 0.794 --summary pressure.csv --output g.csv",
      .flags = flags_for(
          {"mc"},
          {{"summary", "OUT",
            "write the compressibility factor Z = P / (density kT) and the excess energy per "
            "particle in kT here"},
           {"structure", "OUT",
            "write the structure factor S(q) here; q is the mean over a bin's wave vectors"}}),
      .compute = simulate};
}

}  // namespace yevick::tools
