#include "python/simulation.hpp"

#include "python/callbacks.hpp"
#include "python/interpreter.hpp"
#include "yevick/simulation/simulation.hpp"

namespace nb = nanobind;

namespace yevick::python {
namespace {

nb::list rows_of(const std::vector<simulation::CurvePoint>& curve) {
  nb::list rows;
  for (const auto& bin : curve) {
    rows.append(nb::make_tuple(bin.coordinate, bin.mean, bin.error, bin.i, bin.j));
  }
  return rows;
}

nb::list blocks_of(const std::vector<simulation::CurvePoint>& curve) {
  nb::list rows;
  for (const auto& bin : curve) rows.append(bin.by_block);
  return rows;
}

// For the refinement of a fit, `given` has a function "progress". The result then has the average
// of each bin over each block too.
nb::dict simulate(const Model& model, const nb::dict& given) {
  const bool refines = given.contains("progress");
  auto options = fields_from<simulation::Options>(given);
  options.structure = nb::cast<bool>(given["structure"]);
  options.is_diameter_given = model.state.diameter != State().diameter;
  const Progress progress = refines ? progress_from(given["progress"]) : Progress();
  const auto [setup, result] = [&] {
    const GilReleased released;
    const simulation::Setup checked = setup_of(model, options);
    return std::pair(checked, simulation::simulate(checked, progress));
  }();
  nb::dict output;
  output["density"] = setup.density;
  output["particles"] = setup.particles();
  output["z"] = result.z.mean;
  output["z_error"] = result.z.error;
  output["energy"] = result.energy.mean;
  output["energy_error"] = result.energy.error;
  output["equilibration_sweeps"] = result.equilibration_sweeps;
  output["g"] = rows_of(result.g);
  output["s"] = rows_of(result.s);
  output["warnings"] = result.warnings;
  if (refines) {
    output["by_block"] = blocks_of(options.structure ? result.s : result.g);
    output["z_by_block"] = result.z_by_block;
  }
  return output;
}

}  // namespace

void bind_simulation(nb::module_& module) { module.def("simulate", &simulate); }

}  // namespace yevick::python
