// yevick-series: virial coefficients by both routes.
#include "yevick/grid/series.hpp"

#include <algorithm>

#include "tools/cli/main.hpp"
#include "tools/cli/states.hpp"
#include "tools/io/series_file.hpp"
#include "yevick/relations/thermodynamics.hpp"
#include "yevick/support/text.hpp"

namespace yevick::tools {
namespace {

Table converged_series(Run& run) {
  run.require("save", "step");
  SeriesOptions options{.dimension = run.integer("dimension"), .progress = run.progress()};
  if (run.has("digits")) options.digits = run.integer("digits");
  const VirialCoefficients b = virial_coefficients(run.integer("order"), options);
  Table table(options.dimension == 2 ? "Laplace solver" : "Galerkin solver", {});
  table.columns = {{"order", {b.order.begin(), b.order.end()}},
                   {"virial", b.virial, b.virial_digits},
                   {"compressibility", b.compressibility, b.compressibility_digits},
                   {"virial_error", b.virial_error},
                   {"compressibility_error", b.compressibility_error}};
  for (int n = 0; n < size_of(b.order); ++n) {
    run.note_error(
        std::max(b.virial_error[n] / std::max(1.0, std::abs(b.virial[n])),
                 b.compressibility_error[n] / std::max(1.0, std::abs(b.compressibility[n]))));
  }
  return table;
}

Table grid_scheme(Run& run) {
  run.exclude("step", "digits");
  if (run.integer("dimension") != 2) refuse("--step works in dimension 2 only; leave it out");
  const grid::Series series =
      grid::solve_series(run.integer("order"), run.number("step"), run.progress());
  if (run.has("save")) run.open("save").write(encode_series(series));
  const auto [virial, compressibility] =
      virial_series(grid::density_series(series), second_virial_coefficient(2));
  Table table("grid scheme", {"order", "virial", "compressibility", "step"});
  for (int n = 0; n < size_of(virial); ++n) {
    table.add_row({n + 2.0, virial[n], compressibility[n], 1.0 / series.cells});
  }
  return table;
}

}  // namespace

Command this_tool() {
  return {
      .name = "yevick-series",
      .usage = "[options]",
      .description =
          "The Percus-Yevick virial coefficients B_2 to B_N, by the virial and the\n"
          "compressibility route. B_i is in units of diameter^(dimension (i - 1)).",
      .example = "yevick-series --order 50 --digits 30",
      .flags = flags_for(
          {"series"},
          {{"order", "N", "the order of the last coefficient", "20"},
           {"digits", "D", "compute this many correct digits, up to 100, using all cores"},
           {"step", "H", "use the paper's grid scheme; H is in diameters and divides 1"},
           {"save", "OUT", "write the grid scheme's density series here, for yevick-gr --series"}}),
      .compute = [](Run& run) {
        return run.has("step") ? grid_scheme(run) : converged_series(run);
      }};
}

}  // namespace yevick::tools
