#include "tools/cli/states.hpp"

#include <algorithm>
#include <cmath>

#include "tools/cli/fields.hpp"
#include "yevick/fluid/internals.hpp"
#include "yevick/galerkin/solver.hpp"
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

States::States(Run& run, bool sweeps_temperature)
    : run_(run), amounts_(run.list(amount_flag(run))) {
  Arguments first = run;
  std::vector<double> temperatures{NAN};
  if (sweeps_temperature && run.has("temperature")) {
    temperatures = run.list("temperature");
    first.values["temperature"] = to_text(temperatures[0]);
  }
  if (const std::size_t count = amounts_.size() * temperatures.size(); count > max_states) {
    refuse(count, " states are over the limit of ", max_states, "; ask for fewer");
  }
  isotherms_.push_back(resolve(state_of(first, amounts_[0])));
  for (const double temperature : std::span(temperatures).subspan(1)) {
    State state = isotherms_[0].state;  // which holds the tables, so no file is read again
    state.temperature = temperature;
    isotherms_.push_back(resolve(state));
  }
  for (const std::string& path : isotherms_[0].files.paths) run.protect(path);
  for (const Model& model : isotherms_) run.warn(model.notes());
}

SolverSelection States::selection() const {
  // Every limit is on the least or the greatest amount.
  const auto [least, greatest] = std::minmax_element(amounts_.begin(), amounts_.end());
  const SolverSelection refuses_the_least(isotherms_[0].at(*least));
  return SolverSelection(isotherms_[0].at(*greatest));
}

void States::for_each_fluid(
    const std::function<void(const Fluid&)>& use,
    const std::function<void(const Model&, const std::string&)>& skip) const {
  const Progress progress = run_.progress();
  for (int n = 0; n < size(); ++n) {
    SolverSelection selection((*this)[n]);
    selection.gives_advice = !skip;
    const State& state = selection.model().state;
    try {
      const Fluid fluid = Internals::solve(selection, state);
      run_.warn(Internals::doubts(fluid));
      use(fluid);
      run_.note_error(fluid.error());
    } catch (const ConvergenceError& error) {
      if (!skip && size() == 1) throw;
      if (!skip) {
        throw ConvergenceError(concat(
            "at ", state.density ? "density " : "packing fraction ", amounts_[n % amounts_.size()],
            temperatures() > 1 ? concat(" and temperature ", *state.temperature) : "", ", ",
            error.what()));
      }
      const auto* known = dynamic_cast<const galerkin::NoSolution*>(&error);
      skip(selection.model(), known != nullptr ? known->cause : "unresolved");
    }
    report(progress, (n + 1.0) / size());
  }
}

std::vector<double> States::coordinates(const std::string& flag, int power) const {
  std::vector<double> values = run_.list(flag);
  if (run_.has(flag)) return values;
  const std::vector<double> scales = isotherms_[0].scales(run_.has("diameter"));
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
