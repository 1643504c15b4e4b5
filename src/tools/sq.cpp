// yevick-sq: the structure factor and the transform of the direct correlation function.
#include <algorithm>

#include "tools/cli/main.hpp"
#include "tools/cli/states.hpp"
#include "yevick/reading/numbers.hpp"

namespace yevick::tools {
namespace {

Scatterer scatterer_named(const std::string& name) {
  if (name == "disc") return Scatterer::disc;
  if (name == "sphere") return Scatterer::sphere;
  if (name == "point") return Scatterer::point;
  refuse("scatterer ", excerpt(name), " is unknown; use one of disc, sphere, point");
}

Table structure(Run& run) {
  std::vector<std::string> columns{"density", "q", "s", "c_q"};
  std::optional<Scatterer> shape;
  if (run.has("scatterer")) {
    shape = scatterer_named(run.text("scatterer"));
    columns.insert(columns.end(), {"s_measured", "form_factor", "intensity"});
  }
  run.require("scatterer-size", "scatterer");
  run.require("qz", "scatterer");
  const ScatteringGeometry geometry{run.has("scatterer-size") ? run.number("scatterer-size") : 1,
                                    run.has("qz") ? run.number("qz") : 0};
  const States states(run);
  std::vector<double> wavenumbers = states.coordinates("q", -1);
  // For charges, the transform of c is infinite at q = 0, where S is 0.
  const bool is_charged = states[0].interactions.are_charged();
  if (is_charged && !run.has("q")) std::erase(wavenumbers, 0);
  const bool has_c = !is_charged || std::count(wavenumbers.begin(), wavenumbers.end(), 0) == 0;
  const auto evaluate = [&](const Fluid& fluid, std::span<const double> q) {
    PairColumns values{fluid.structure_factor(q), has_c ? fluid.direct_correlation_transform(q)
                                                        : std::vector<double>(q.size())};
    if (shape) {
      values.insert(values.end(),
                    {fluid.measured_structure_factor(q, *shape, geometry),
                     fluid.form_factor(q, *shape, geometry), fluid.intensity(q, *shape, geometry)});
    }
    return values;
  };
  Table table = tabulate_pairs(run, states, columns, wavenumbers, evaluate);
  if (!has_c) {
    std::erase_if(table.columns, [](const Column& column) { return column.name == "c_q"; });
    run.warn(
        {"for charges c_q is infinite at q = 0, so that column is left out; ask for q above 0 to "
         "get it"});
  }
  return table;
}

}  // namespace

Command this_tool() {
  return {
      .name = "yevick-sq",
      .usage = state_usage,
      .description =
          "The structure factor S(q), in column s, and the Fourier transform of the direct\n"
          "correlation function, in column c_q. A mixture has the Ashcroft-Langreth partial\n"
          "structure factors. q, c_q and the density use the same unit of length as --diameter.\n"
          "--scatterer adds the measured structure factor, the form factor and the intensity.",
      .example = "yevick-sq --packing-fraction 0.7 --q 0:20:0.1",
      .flags = flags_for(
          {"theory", "sq"},
          {{"q", "LIST", "the wavenumbers; the default is in inverse diameters", "0:40:0.05"}}),
      .compute = structure};
}

}  // namespace yevick::tools
