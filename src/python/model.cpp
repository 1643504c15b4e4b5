#include "python/model.hpp"

#include <nanobind/stl/string_view.h>

#include "python/callbacks.hpp"
#include "python/interpreter.hpp"
#include "yevick/fluid/internals.hpp"
#include "yevick/models/spec.hpp"

namespace nb = nanobind;

namespace yevick::python {
namespace {

using Values = std::vector<double>;
using WithoutGil = nb::call_guard<GilReleased>;

// The fields of the state that the reading of its files has changed.
nb::dict from_files(const Model& model) {
  nb::dict fields;
  const auto add = [](const nb::dict& to, nb::handle key, const Potential& potential) {
    if (const auto* table = std::get_if<PotentialTable>(&potential))
      to[key] = std::pair(table->r, table->u);
  };
  add(fields, nb::str("potential"), model.state.potential);
  const nb::dict by_pair;
  for (const auto& [pair, potential] : model.state.pair_potential)
    add(by_pair, nb::cast(pair), potential);
  fields["pair_potential"] = by_pair;
  if (!model.state.energy_unit.empty()) fields["energy_unit"] = model.state.energy_unit;
  if (!model.state.length_unit.empty()) fields["length_unit"] = model.state.length_unit;
  return fields;
}

Values energies(const models::PairPotential& u, Values distances) {
  for (double& r : distances) r = u(r);
  return distances;
}

}  // namespace

void bind_model(nb::module_& module) {
  using models::PairPotential;
  nb::class_<PairPotential>(module, "PairPotential")
      .def_ro("size", &PairPotential::size)
      .def_prop_ro("edges", &PairPotential::edges)
      .def_prop_ro("has_contact", &PairPotential::has_contact, WithoutGil())
      .def("energies", &energies, WithoutGil());
  nb::class_<Model>(module, "Model")
      .def_ro("density", &Model::density)
      .def_ro("packing_fraction", &Model::packing_fraction)
      .def_prop_ro("paths", [](const Model& model) { return model.files.paths; })
      .def_prop_ro("file_notes", [](const Model& model) { return model.files.notes; })
      .def_prop_ro("notes", &Model::notes)
      .def_prop_ro("from_files", &from_files)
      .def_prop_ro("is_additive_hard",
                   [](const Model& model) { return model.interactions.are_additive_hard; })
      .def_prop_ro("is_charged",
                   [](const Model& model) { return model.interactions.are_charged(); })
      .def_prop_ro("has_absolute_lengths",
                   [](const Model& model) { return model.interactions.have_absolute_lengths(); })
      .def("pair", [](const Model& model, int i, int j) {  // in the user's unit of length
        return models::in_unit(model.interactions(i, j), 1 / model.unit);
      });
  nb::class_<SolverSelection>(module, "Solver")
      .def(nb::init<Model>())
      .def_prop_ro("is_hard_percus_yevick", &SolverSelection::is_hard_percus_yevick)
      .def_prop_ro("closure", [](const SolverSelection& solver) { return solver.closure().name; })
      .def(
          "solve", [](const SolverSelection& solver) { return Internals::solve(solver, {}); },
          WithoutGil());
  module.def("resolve", [](const nb::dict& given) {
    State state = fields_from<State>(given);
    const GilReleased released;
    return resolve(std::move(state));
  });
  module.def("parameters_of", &models::parameters_of);
  module.def("with_parameters", &models::with_parameters);
}

}  // namespace yevick::python
