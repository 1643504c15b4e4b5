#include "tools/cli/states.hpp"

#include <algorithm>
#include <cmath>

#include "tools/cli/fields.hpp"
#include "yevick/fluid/internals.hpp"
#include "yevick/support/text.hpp"

namespace yevick::tools {
namespace {

constexpr std::size_t max_states = 1'000'000;

const char* amount_flag(const Arguments& arguments) {
  if (arguments.has("density") == arguments.has("packing-fraction")) {
    refuse("give exactly one of --density and --packing-fraction");
  }
  return arguments.has("density") ? "density" : "packing-fraction";
}

State state_of(Arguments arguments, double amount) {
  arguments.require("distribution", "polydispersity");
  arguments.exclude("polydispersity", "fraction");
  arguments.values[amount_flag(arguments)] = to_text(amount);
  State state;
  read_fields(arguments, state);
  return state;
}

}  // namespace

States::States(Run& run)
    : run_(run), amounts_(run.list(amount_flag(run))), first_(resolve(state_of(run, amounts_[0]))) {
  if (amounts_.size() > max_states) {
    refuse(amounts_.size(), " states are over the limit of ", max_states, "; ask for fewer");
  }
  for (const std::string& path : first_.files.paths) run.protect(path);
  run.warn(first_.notes());
}

SolverSelection States::selection() const {
  // Every limit is on the least or the greatest amount.
  const auto [least, greatest] = std::minmax_element(amounts_.begin(), amounts_.end());
  const SolverSelection refuses_the_least(first_.at(*least));
  return SolverSelection(first_.at(*greatest));
}

void States::for_each_fluid(const std::function<void(const Fluid&)>& use) const {
  const Progress progress = run_.progress();
  for (int n = 0; n < size(); ++n) {
    try {
      const SolverSelection selection((*this)[n]);
      const Fluid fluid = Internals::solve(selection, selection.model().state);
      run_.warn(Internals::doubts(fluid));
      use(fluid);
      run_.note_error(fluid.error());
    } catch (const ConvergenceError& error) {
      if (size() == 1) throw;
      throw ConvergenceError(concat("at ", first_.state.density ? "density " : "packing fraction ",
                                    amounts_[n], ", ", error.what()));
    }
    report(progress, (n + 1.0) / size());
  }
}

std::vector<double> States::coordinates(const std::string& flag, int power) const {
  std::vector<double> values = run_.list(flag);
  if (run_.has(flag)) return values;
  const std::vector<double> scales = first_.scales(run_.has("diameter"));
  const auto [smallest, largest] = std::minmax_element(scales.begin(), scales.end());
  const double unit = power > 0 ? *largest : *smallest;
  for (double& value : values) value = rounded(value * std::pow(unit, power), 15);
  return values;
}

Table pair_table(const Arguments& arguments, const std::string& method,
                 std::vector<std::string> columns) {
  if (arguments.has("fraction")) columns.insert(columns.end(), {"i", "j"});
  return {method, columns};
}

Table tabulate_pairs(
    const Run& run, const States& states, const std::vector<std::string>& columns,
    std::span<const double> coordinates,
    const std::function<PairColumns(const Fluid&, std::span<const double>)>& evaluate) {
  const int species = states[0].species();
  require_rows(0.5 * species * (species + 1) * states.size() * size_of(coordinates));
  Table table = pair_table(run, states.selection().method(), columns);
  states.for_each_fluid([&](const Fluid& fluid) {
    const PairColumns values = evaluate(fluid, coordinates);
    const int common_columns = size_of(values) - 2;
    for (int i = 0; i < species; ++i) {
      for (int j = i; j < species; ++j) {
        for (int n = 0; n < size_of(coordinates); ++n) {
          const int index = (n * species + i) * species + j;
          std::vector row{fluid.density(), coordinates[n], values[0][index], values[1][index]};
          for (int k = 0; k < common_columns; ++k) row.push_back(values[2 + k][n]);
          row.insert(row.end(), {i + 1.0, j + 1.0});
          table.add_row(row);
        }
      }
    }
  });
  return table;
}

}  // namespace yevick::tools
