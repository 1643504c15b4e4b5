// yevick-eos: the equation of state by both routes.
#include <algorithm>

#include "tools/cli/main.hpp"
#include "tools/cli/states.hpp"
#include "tools/io/coefficient_table.hpp"
#include "yevick/fluid/truncated.hpp"
#include "yevick/reading/units.hpp"

namespace yevick::tools {
namespace {

struct Quantity {
  const char* name;
  double (Fluid::*value)() const;
};

// The columns of the table, in order. Hard particles in the Percus-Yevick closure get them all.
// Otherwise those that need an integral over the density are slow, so they need --integrate.
std::vector<Quantity> quantities_of(const Run& run, const SolverSelection& selection) {
  const bool integrate = selection.is_hard_percus_yevick() || run.has("integrate");
  std::vector<Quantity> all{{"density", &Fluid::density},
                            {"packing_fraction", &Fluid::packing_fraction},
                            {"z_virial", &Fluid::z_virial}};
  if (integrate) all.push_back({"z_compressibility", &Fluid::z_compressibility});
  const Quantity contact{"contact", &Fluid::contact};
  if (selection.is_hard_percus_yevick()) all.push_back(contact);
  all.push_back({"s0", &Fluid::s0});
  if (integrate) {
    all.insert(all.end(),
               {{"f_virial", &Fluid::f_virial}, {"f_compressibility", &Fluid::f_compressibility}});
  }
  if (run.has("potential") || run.has("closure") || !selection.is_hard_percus_yevick()) {
    all.insert(all.end(),
               {{"energy", &Fluid::energy}, {"closure_parameter", &Fluid::closure_parameter}});
  }
  if (!selection.is_hard_percus_yevick() && selection.model().interactions.have_contact())
    all.push_back(contact);
  all.push_back({"pressure", &Fluid::pressure});
  if (integrate) all.push_back({"chemical_potential", &Fluid::chemical_potential});
  return all;
}

Table resolved(const States& states) {
  Table table("not solved", {"density", "packing_fraction", "energy_unit"});
  for (int n = 0; n < states.size(); ++n) {
    const Model model = states[n];
    table.add_row({model.density, model.packing_fraction,
                   units::energy_in_kt(model.state.energy_unit, model.state.temperature)});
  }
  return table;
}

// A missing integral leaves its cell empty, with a warning.
double value_of(const Fluid& fluid, const Quantity& quantity, Run& run) {
  try {
    return (fluid.*quantity.value)();
  } catch (const ConvergenceError& error) {
    run.warn({concat("some cells are empty: ", error.what())});
    return NAN;
  }
}

Table from_solution(Run& run) {
  const States states(run, true);
  const SolverSelection selection = states.selection();
  if (run.has("dry-run")) {
    run.typed.erase("output");  // which may hold the result of a real run
    return resolved(states);
  }
  const std::vector<Quantity> quantities = quantities_of(run, selection);
  Table table(selection.method(), {});
  table.has_gaps = true;
  for (const Quantity& quantity : quantities) table.columns.push_back({quantity.name});
  Column status{"status"};
  const auto add_solved = [&](const Fluid& fluid) {
    std::vector<double> row;
    for (const Quantity& quantity : quantities) row.push_back(value_of(fluid, quantity, run));
    table.add_row(row);
    status.digits.emplace_back("ok");
  };
  const auto add_unsolved = [&](const Model& model, const std::string& cause) {
    std::vector<double> row{model.density, model.packing_fraction};
    row.resize(quantities.size(), NAN);
    table.add_row(row);
    status.digits.push_back(cause);
  };
  if (run.has("keep-going")) {
    states.for_each_fluid(add_solved, add_unsolved);
  } else {
    states.for_each_fluid(add_solved);
  }
  if (states.temperatures() > 1) {
    Column& column = table.columns.emplace_back(Column{"temperature"});
    for (int n = 0; n < states.size(); ++n) column.numbers.push_back(*states[n].state.temperature);
  }
  if (run.has("keep-going")) table.columns.push_back(status);
  if (std::count(status.digits.begin(), status.digits.end(), "ok") == 0) {
    run.failure = "no state has a solution; leave out --keep-going to learn more";
  }
  return table;
}

Table from_coefficients(Run& run) {
  for (const char* flag : {"potential", "pair-potential", "pair-diameter", "closure", "tolerance",
                           "dry-run", "keep-going"})
    run.exclude("coefficients", flag);
  const States states(run);
  const VirialSeries<double> series = read_coefficient_table(run.text("coefficients")).series;
  Table table("truncated virial series",
              {"density", "packing_fraction", "z_virial", "z_compressibility", "contact", "s0",
               "f_virial", "f_compressibility", "pressure", "chemical_potential"});
  for (int n = 0; n < states.size(); ++n) {
    const Model model = states[n];
    const auto [sum, warnings] = truncated_equation_of_state(series, model);
    table.add_row({model.density, model.packing_fraction, sum.z_virial, sum.z_compressibility,
                   sum.contact, sum.s0, sum.f_virial, sum.f_compressibility,
                   model.density * sum.z_virial, sum.f_virial + sum.z_virial - 1});
    run.warn(warnings);
  }
  return table;
}

}  // namespace

Command this_tool() {
  return {
      .name = "yevick-eos",
      .usage = state_usage,
      .description =
          "The equation of state: the compressibility factor Z = P / (density kT) and the excess\n"
          "free energy f per particle in kT, each by the virial and the compressibility route.\n"
          "Also gives the contact value of the radial distribution function g(r), the structure\n"
          "factor S(0) and, with --potential, the excess energy per particle in kT. Only the\n"
          "density and the pressure P / kT have a unit, which follows from that of --diameter.\n"
          "--temperature may be a LIST, for several isotherms.",
      .example = "yevick-eos --packing-fraction 0.1:0.7:0.1",
      .flags = flags_for(
          {"theory"},
          {{"dry-run", "", "only check the states, and give the size of the unit of energy in kT"},
           {"keep-going", "",
            "give a state without a solution an empty row, and add the column status"},
           {"integrate", "",
            "with --potential or --closure, add the columns that need an "
            "integral over the density"},
           {"coefficients", "FILE",
            "sum the virial series with these coefficients instead of solving"}}),
      .compute = [](Run& run) {
        return run.has("coefficients") ? from_coefficients(run) : from_solution(run);
      }};
}

}  // namespace yevick::tools
