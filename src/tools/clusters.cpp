// yevick-clusters: the virial coefficients of real hard discs.
#include <cmath>

#include "tools/cli/main.hpp"
#include "yevick/clusters/cluster_integrals.hpp"
#include "yevick/reading/numbers.hpp"
#include "yevick/support/text.hpp"

namespace yevick::tools {
namespace {

clusters::Options options_of(const Run& run) {
  const auto whole = [&](const std::string& flag) {
    return parse_integer("--" + flag, run.text(flag));
  };
  return {.order = run.integer("order"),
          .samples = run.has("samples") ? std::optional(whole("samples")) : std::nullopt,
          .seed = whole("seed")};
}

Table integrate(Run& run) {
  Table table("Monte Carlo integration", {"order", "coefficient", "coefficient_error"});
  for (const auto& [order, value, error] :
       clusters::virial_coefficients(options_of(run), run.progress())) {
    table.add_row({1.0 * order, value, error});
    if (std::abs(value) <= 2 * error) {
      run.warn({concat("B", order, " is lost in its noise; use more --samples")});
    }
  }
  return table;
}

}  // namespace

Command this_tool() {
  return {
      .name = "yevick-clusters",
      .usage = "[options]",
      .description =
          "The virial coefficients B_2 to B_N of real hard discs of unit diameter, with standard\n"
          "errors, by Monte Carlo integration of the cluster integrals. No closure is used. The\n"
          "work is shared between all cores, and the result does not depend on their number.",
      .example = "yevick-clusters --order 7 --samples 1000000",
      .flags = flags_for({"clusters"}, {{"order", "N", "the last coefficient, from 2 to 10", "10"},
                                        {"samples", "S",
                                         "the number of random clusters for each coefficient, from "
                                         "10000; by default n^2 million for B_n"}}),
      .compute = integrate};
}

}  // namespace yevick::tools
