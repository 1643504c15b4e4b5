// The public API, on top of the solvers.
//
// This folder turns a State into a Fluid. It reduces the state to the solvers' units, selects the
// solver that suits it (solver_selection.cpp), and converts the solution back to the user's units
// and order of values. Start here. It also adds what follows from any solver's solution: the
// scattered intensity, and warnings about the physics.
#include <algorithm>
#include <cmath>

#include "yevick/fluid/fingerprint.hpp"
#include "yevick/fluid/internals.hpp"
#include "yevick/fluid/scattering.hpp"
#include "yevick/fluid/solver_selection.hpp"
#include "yevick/relations/ornstein_zernike.hpp"
#include "yevick/support/interruption.hpp"
#include "yevick/support/text.hpp"
#include "yevick/yevick.hpp"

namespace yevick {

struct Fluid::Solved {
  State state;
  SolverSelection selection;
  const Model& model;
  Fingerprint fingerprint;
  Solution solution;

  Solved(SolverSelection selected, State given)
      : state(std::move(given)),
        selection(std::move(selected)),
        model(selection.model()),
        fingerprint(selection),
        solution(selection.solve()) {}

  // For whatever calls the user's functions again.
  const Solution& unchanged_solution() const {
    fingerprint.require_unchanged(selection);
    return solution;
  }

  std::vector<double> reduced_q(std::span<const double> q) const {
    std::vector<double> values(q.begin(), q.end());
    for (double& value : values) {
      require_coordinate("q", value);
      value *= model.unit;
    }
    return values;
  }

  // The solvers store all values of one pair of species together, and the API all pairs at one
  // point.
  std::vector<double> by_point(PairValues values) const {
    if (model.pure()) return values;
    const std::size_t pairs = model.diameter.size() * model.diameter.size();
    const std::size_t points = values.size() / pairs;
    std::vector<double> result(values.size());
    for (std::size_t n = 0; n < values.size(); ++n)
      result[n] = values[n % pairs * points + n / pairs];
    return result;
  }

  std::vector<double> correlation(std::span<const double> r,
                                  std::vector<double> Correlations::*which) const {
    const auto& correlations = unchanged_solution().correlations;
    std::vector<double> values;
    for (const double distance : r) {
      interruption_point();
      require_coordinate("r", distance);
      const std::vector<double> pairs = correlations(distance / model.unit).*which;
      values.insert(values.end(), pairs.begin(), pairs.end());
    }
    return values;
  }

  Scattered scattered(std::span<const double> q, const Amplitude& scatterer,
                      ScatteringGeometry geometry) const {
    return scattered_by(model, solution, reduced_q(q), scatterer, geometry);
  }

  std::vector<double> structure(std::span<const double> q) const {
    return by_point(
        structure_factor_from(model, model.reduced_density(), solution.direct(reduced_q(q))));
  }

  // Divides by what uncorrelated particles scatter at q = 0.
  std::vector<double> over_forward_value(std::vector<double> values, const Amplitude& scatterer,
                                         double size) const {
    const double forward = scattered(std::vector{0.0}, scatterer, {size, 0}).alone[0];
    if (!(forward > 0))
      refuse("the amplitude vanishes at q = 0, so it has no form factor that is 1 there");
    for (double& value : values) value /= forward;
    return values;
  }

  Integrals compressibility_route() const {
    const Integrals integrals = unchanged_solution().integrals();
    if (!std::isnan(integrals.z_compressibility)) return integrals;
    throw ConvergenceError(
        "lower densities have no solution, so this state has no pressure and no free energy by the "
        "compressibility route; use the virial route");
  }

  const Solution& solution_with_contact() const {
    if (solution.contact.empty()) refuse("this potential has no core, and so no contact value");
    return solution;
  }

  int pair(int i, int j) const {
    const int species = model.species();
    if (std::min(i, j) < 0 || std::max(i, j) >= species) {
      refuse("there is no pair of species ", i, " and ", j, "; count from 0 to ", species - 1);
    }
    return i * species + j;
  }
};

Fluid solve(const State& state) { return Internals::solve(SolverSelection(resolve(state)), state); }

Fluid Internals::solve(const SolverSelection& selection, const State& given) {
  return Fluid(std::make_shared<const Fluid::Solved>(selection, given));
}

std::vector<std::string> Internals::doubts(const Fluid& fluid) {
  return fluid.solved_->selection.doubts(fluid.solved_->solution);
}

Fluid::Fluid(std::shared_ptr<const Solved> solved) : solved_(std::move(solved)) {}

const State& Fluid::state() const { return solved_->state; }
int Fluid::species() const { return solved_->model.species(); }
double Fluid::density() const { return solved_->model.density; }
double Fluid::packing_fraction() const { return solved_->model.packing_fraction; }
double Fluid::z_virial() const { return solved_->solution.thermodynamics.z_virial; }
double Fluid::z_compressibility() const {
  return solved_->compressibility_route().z_compressibility;
}
double Fluid::f_virial() const { return solved_->unchanged_solution().integrals().f_virial; }
double Fluid::f_compressibility() const {
  return solved_->compressibility_route().f_compressibility;
}
double Fluid::pressure() const { return density() * z_virial(); }
double Fluid::chemical_potential() const { return f_virial() + z_virial() - 1; }
double Fluid::contact() const { return solved_->solution_with_contact().thermodynamics.contact; }
double Fluid::s0() const { return solved_->solution.thermodynamics.s0; }
double Fluid::energy() const { return solved_->solution.thermodynamics.energy; }
double Fluid::closure_parameter() const {
  return solved_->solution.thermodynamics.closure_parameter;
}
double Fluid::error() const { return solved_->solution.error; }
const std::vector<double>& Fluid::contact_values() const {
  return solved_->solution_with_contact().contact;
}
std::vector<std::string> Fluid::warnings() const {
  std::vector<std::string> lines = solved_->model.notes();
  for (const std::string& doubt : Internals::doubts(*this)) lines.push_back(doubt);
  return lines;
}

std::vector<double> Fluid::structure_factor(std::span<const double> q) const {
  return solved_->model.sizes ? measured_structure_factor(q, Scatterer::point)
                              : solved_->structure(q);
}

std::vector<double> Fluid::direct_correlation_transform(std::span<const double> q) const {
  if (solved_->model.interactions.are_charged() && std::find(q.begin(), q.end(), 0) != q.end()) {
    refuse("for charges the transform of c is infinite at q = 0; leave that q out");
  }
  PairValues c = solved_->solution.direct(solved_->reduced_q(q));
  const double volume = std::pow(solved_->model.unit, solved_->model.dimension);
  for (double& value : c) value *= volume;
  return solved_->by_point(std::move(c));
}

std::vector<double> Fluid::pair_correlation(std::span<const double> r) const {
  return solved_->correlation(r, &Correlations::g);
}

std::vector<double> Fluid::direct_correlation(std::span<const double> r) const {
  return solved_->correlation(r, &Correlations::c);
}

double Fluid::structure_factor(double q, int i, int j) const {
  return structure_factor(std::span(&q, 1))[solved_->pair(i, j)];
}

double Fluid::direct_correlation_transform(double q, int i, int j) const {
  return direct_correlation_transform(std::span(&q, 1))[solved_->pair(i, j)];
}

double Fluid::pair_correlation(double r, int i, int j) const {
  return pair_correlation(std::span(&r, 1))[solved_->pair(i, j)];
}

double Fluid::direct_correlation(double r, int i, int j) const {
  return direct_correlation(std::span(&r, 1))[solved_->pair(i, j)];
}

std::vector<double> Fluid::measured_structure_factor(std::span<const double> q,
                                                     const Amplitude& scatterer,
                                                     ScatteringGeometry geometry) const {
  // For particles of one size this is S itself, even where the amplitude vanishes.
  if (species() == 1 && !solved_->model.sizes) return solved_->structure(q);
  auto [alone, values] = solved_->scattered(q, scatterer, geometry);
  for (std::size_t n = 0; n < q.size(); ++n) values[n] = alone[n] > 0 ? values[n] / alone[n] : 1;
  return values;
}

std::vector<double> Fluid::form_factor(std::span<const double> q, const Amplitude& scatterer,
                                       ScatteringGeometry geometry) const {
  return solved_->over_forward_value(solved_->scattered(q, scatterer, geometry).alone, scatterer,
                                     geometry.scatterer_size);
}

std::vector<double> Fluid::intensity(std::span<const double> q, const Amplitude& scatterer,
                                     ScatteringGeometry geometry) const {
  return solved_->over_forward_value(solved_->scattered(q, scatterer, geometry).intensity,
                                     scatterer, geometry.scatterer_size);
}

Response Internals::response(const Fluid& fluid, const PotentialTable& change,
                             std::span<const double> r, std::span<const double> q) {
  const Fluid::Solved& solved = *fluid.solved_;
  if (!solved.solution.response) refuse("this solver has no derivatives");
  const double unit = solved.model.unit;
  const auto du = [&](double reduced_r) {
    const double at = reduced_r * unit;
    const auto row = std::upper_bound(change.r.begin(), change.r.end(), at) - change.r.begin();
    if (row == std::ssize(change.r)) return 0.0;
    if (row == 0) return change.u[0];
    const double fraction = (at - change.r[row - 1]) / (change.r[row] - change.r[row - 1]);
    return std::lerp(change.u[row - 1], change.u[row], fraction);
  };
  std::vector<double> reduced_r(r.begin(), r.end());
  for (double& distance : reduced_r) distance /= unit;
  return solved.solution.response(du, reduced_r, solved.reduced_q(q));
}

}  // namespace yevick
