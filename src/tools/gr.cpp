// yevick-gr: the radial distribution function and the direct correlation function.
#include "tools/cli/main.hpp"
#include "tools/cli/states.hpp"
#include "tools/io/series_file.hpp"
#include "yevick/fluid/truncated.hpp"
#include "yevick/fluid/warnings.hpp"

namespace yevick::tools {
namespace {

Table from_solution(Run& run) {
  const States states(run);
  return tabulate_pairs(
      run, states, {"density", "r", "g", "c"}, states.coordinates("r", 1),
      [&](const Fluid& fluid, std::span<const double> r) {
        PairColumns values{fluid.pair_correlation(r), fluid.direct_correlation(r)};
        run.warn(negative_g_warning(values[0]));
        return values;
      });
}

Table from_density_series(Run& run) {
  for (const char* flag : {"potential", "pair-potential", "pair-diameter", "closure", "tolerance"})
    run.exclude("series", flag);
  const States states(run);
  const std::vector<double> r = states.coordinates("r", 1);
  require_rows(1.0 * states.size() * size_of(r));
  const grid::Series series = read_series(run.text("series"));
  Table table = pair_table(run, "grid scheme, truncated series", {"density", "r", "g", "c"});
  for (int state = 0; state < states.size(); ++state) {
    const Model model = states[state];
    const auto [g, c, warnings] = truncated_correlations(series, model, r);
    for (int n = 0; n < size_of(r); ++n) table.add_row({model.density, r[n], g[n], c[n], 1, 1});
    run.warn(warnings);
  }
  return table;
}

}  // namespace

Command this_tool() {
  return {
      .name = "yevick-gr",
      .usage = state_usage,
      .description =
          "The radial distribution function g(r) and the direct correlation function c(r). Both\n"
          "jump at contact, where the limits from outside the core are given. r and the density\n"
          "use the same unit of length as --diameter.",
      .example = "yevick-gr --density 0.794 --r 1:4:0.05",
      .flags = flags_for({"theory"},
                         {{"r", "LIST", "the distances; the default is in diameters", "0:6:0.01"},
                          {"series", "FILE",
                           "sum a density series from yevick-series --save, as the paper does"}}),
      .compute = [](Run& run) {
        return run.has("series") ? from_density_series(run) : from_solution(run);
      }};
}

}  // namespace yevick::tools
