#include "yevick/fluid/solver_selection.hpp"

#include <array>
#include <numbers>

#include "yevick/fluid/warnings.hpp"
#include "yevick/galerkin/failure.hpp"
#include "yevick/galerkin/grid.hpp"
#include "yevick/galerkin/reference_sizes.hpp"
#include "yevick/galerkin/solver.hpp"
#include "yevick/laplace/polydisperse.hpp"
#include "yevick/laplace/solver.hpp"

namespace yevick {
namespace {

// The limits within which the tests hold each solver; docs/accuracy.md has the errors there.
double densest_in(int dimension) {
  return std::array{0.9, catalogue::limit("densest_discs"), 0.65, 0.45, 0.3, 0.2, 0.12, 0.08}.at(
      dimension - 1);
}
constexpr double loosest_tolerance = 0.1;
constexpr double finest_for_mixtures = 1e-7;
constexpr double finest_for_discs = 1e-9;
constexpr double finest_otherwise = 1e-8;

// Polydispersity, or a parameter that is solved for, makes each digit several times as costly.
constexpr double default_tolerance = 1e-6;
constexpr double default_if_costly = 1e-4;

// Empirical. Lennard-Jones condenses once its well is about 2 kT deep, and a narrow well at several
// kT. A failure with a well beyond this many kT more likely comes from a wrong unit.
constexpr double suspicious_depth = 10;
// Empirical too. No fluid has such an energy at one diameter, or is so crowded. A soft tail makes
// the particles seem larger: dipoles at freezing cover the plane about 7 times.
constexpr double suspicious_energy = 1e6;
constexpr double suspicious_coverage = 2;
constexpr double suspicious_soft_coverage = 20;
constexpr double steep_wall = 2;  // in kT, a fifth of the way into a particle

// Empirical; docs/accuracy.md has the distances from simulation on either side of it.
constexpr double largest_trusted_non_additivity = 0.11;
constexpr double dilute_reference = 0.2;  // below this packing fraction, the bridge hardly matters

// The core of a user's potential need not be the diameter, so the limit is given as a density.
void require_room_for_cores(const Model& model) {
  double mean_square = 0;
  for (int i = 0; i < model.species(); ++i) {
    mean_square += model.fraction[i] * std::pow(model.interactions(i, i).core, 2);
  }
  if (mean_square == 0) return;
  const double core = std::sqrt(mean_square);
  const double area = 4 / std::numbers::pi * model.particle_volume();
  const double limit = std::numbers::pi / std::sqrt(12) * area / mean_square;
  const std::string& unit = model.state.length_unit;
  if (std::abs(mean_square / area - 1) < unit_rounding && unit.empty())
    require_packing_fraction(model, limit, "close packing");
  if (!clearly_above(model.packing_fraction, limit)) return;
  const std::string per_area = unit.empty() ? "" : concat(" per ", unit, "^2");
  refuse("density ", rounded(model.density, 12), per_area, " is above ",
         rounded(model.density * limit / model.packing_fraction, 6),
         ", the limit of close packing for the potential's core, whose diameter is ",
         rounded(core * model.unit, 6), unit.empty() ? "" : " ", unit,
         "; use a lower density, or check the unit of length");
}

}  // namespace

SolverSelection::SolverSelection(Model model)
    : model_(std::move(model)),
      closure_(closures::pair_closure(model_.state.closure, model_.interactions.are_additive_hard)),
      tolerance_(model_.state.tolerance) {
  if (!closure_.traits.c_ends_with_u) require_plane(model_, concat("closure ", closure_.name));
  if (model_.state.closure.index() == 1) require_pure_in_plane(model_, "a bridge function");
  if (!closure_.traits.suits_mixtures && !model_.pure()) {
    refuse("closure ", closure_.name, " is not for a mixture; use mhnc, or py for hard discs");
  }
  if (!is_hard_percus_yevick() && model_.species() > galerkin::max_species) {
    refuse(model_.species(), " species are supported only as additive hard discs under the ",
           "closure py; give at most ", galerkin::max_species);
  }
  if (model_.sizes && !is_hard_percus_yevick()) {
    refuse("a polydispersity is supported under the closure py only; leave out the closure");
  }
  const bool mixed = uses_laplace_solver() && (!model_.pure() || model_.sizes);
  const double finest = mixed                   ? finest_for_mixtures
                        : uses_laplace_solver() ? finest_for_discs
                                                : finest_otherwise;
  if (tolerance_ && !(*tolerance_ >= finest && *tolerance_ <= loosest_tolerance)) {
    refuse("tolerance ", *tolerance_, " is not supported; use one from ", finest, " to ",
           loosest_tolerance);
  }
  if (model_.interactions.are_charged() && !closure_.traits.suits_charges) {
    refuse("closure ", closure_.name,
           " does not suit charges, whose gamma has a long range; use hnc or mhnc, or rhnc");
  }
  if (mixed) {
    require_packing_fraction(model_, catalogue::limit("densest_mixture"),
                             "the solver for mixtures");
  } else if (is_hard_percus_yevick()) {
    require_packing_fraction(model_, densest_in(model_.dimension),
                             concat("the solver in dimension ", model_.dimension));
  } else if (closure_.free_parameter && !closure_.free_parameter->residual) {
    require_packing_fraction(
        model_, closure_.free_parameter->largest,
        concat("the table of ", closure_.name, " (mhnc, py and a simulation go further)"));
  } else {
    require_room_for_cores(model_);
  }
}

galerkin::Problem SolverSelection::problem(const closures::PairClosure& closure) const {
  galerkin::Problem result(model_.dimension, model_.reduced_density(), model_.interactions, closure,
                           model_.fraction);
  result.shown_density = model_.density;
  return result;
}

Solution SolverSelection::solve_generally(const closures::PairClosure& closure,
                                          double tolerance) const {
  return galerkin::solve(problem(closure), tolerance);
}

double SolverSelection::well_depth() const { return galerkin::well_depth(problem(closure_)); }

// With attraction, Percus-Yevick has solutions furthest into the condensing states. In a dense
// fluid the two hypernetted chains are the last to fail.
std::string SolverSelection::other_closure(bool is_condensing) const {
  constexpr double quick_tolerance = 1e-2;
  if (model_.dimension != 2) return "";
  std::vector<const char*> names{"mhnc", "hnc"};
  if (is_condensing) names = {"py", "verlet"};
  if (!is_condensing && well_depth() > 0) names.push_back("py");
  for (const char* name : names) {
    if (name == closure_.name) continue;
    try {
      solve_generally(closures::pair_closure(name, false), quick_tolerance);
      return concat("; closure ", name, " does solve this state");
    } catch (const ConvergenceError&) {
      // Then the next one may.
    }
  }
  return "";
}

// A tolerance is named only once it has solved the state.
std::string SolverSelection::looser_tolerance(double failed) const {
  for (const double tolerance : {1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, loosest_tolerance}) {
    if (tolerance <= failed) continue;
    try {
      solve_generally(closure_, tolerance);
      return concat("; give a tolerance of ", tolerance, " or more, or a smoother potential");
    } catch (const ConvergenceError&) {
      // Then the next one may.
    }
  }
  return "; use a lower density or a smoother potential";
}

// A mistake of units explains a failure better than the place where the solver gave up.
std::string SolverSelection::likely_mistake() const {
  const std::string check_energy =
      concat("check ", option("energy_unit"), " and ", option("temperature"));
  if (const double depth = well_depth(); depth >= suspicious_depth) {
    return concat("the potential's well is ", rounded(depth, 2),
                  " kT deep, so the particles would stick together; ", check_energy,
                  ", or use a weaker attraction");
  }
  const models::PairPotential& u = model_.interactions(0, 0);
  const double energy = u.outside && !u.has_absolute_lengths
                            ? u.outside(std::max(1.0, models::just_above(u.core)))
                            : 0;
  if (energy > suspicious_energy) {
    return concat("the potential is ", rounded(energy, 2), " kT at one diameter; ", check_energy);
  }
  const galerkin::Problem solved = problem(closure_);
  const double covered =
      std::numbers::pi / 4 * solved.density * std::pow(solved.effective_diameter(), 2);
  const galerkin::Pair& pair = solved.pairs[0];
  const bool is_steep = pair.potential(0.8 * pair.effective_diameter) > steep_wall;
  if (solved.is_penetrable() || solved.is_charged) return "";
  if (covered < (is_steep ? suspicious_coverage : suspicious_soft_coverage)) return "";
  return concat("particles of size ",
                rounded(solved.effective_diameter() * solved.unit * model_.unit, 2),
                " would cover the plane ", rounded(covered, 2),
                " times, so the state is frozen; check the unit of the density, ",
                option("diameter"), " and ", option("energy_unit"));
}

std::string SolverSelection::method() const {
  if (is_hard_percus_yevick()) return uses_laplace_solver() ? "Laplace solver" : "Galerkin solver";
  return concat("Galerkin solver, closure ", closure_.name);
}

Solution SolverSelection::solve() const {
  if (model_.sizes) {
    return laplace::solve_polydisperse(*model_.sizes, model_.packing_fraction,
                                       tolerance_.value_or(default_if_costly));
  }
  if (uses_laplace_solver()) return laplace::solve(model_, model_.packing_fraction, tolerance_);
  const double usual = closure_.traits.has_reference || closure_.free_parameter ? default_if_costly
                                                                                : default_tolerance;
  try {
    return solve_generally(closure_, tolerance_.value_or(usual));
  } catch (const ConvergenceError& failure) {
    const auto* known = dynamic_cast<const galerkin::NoSolution*>(&failure);
    const std::string cause = known != nullptr ? known->cause : "unresolved";
    std::string message = failure.what();
    const std::string mistake = likely_mistake();
    if (!mistake.empty()) {
      message = concat("closure ", closure_.name, " found no solution: ", mistake);
    } else if (gives_advice && known != nullptr) {
      message += other_closure(cause == "condensing");
    } else if (gives_advice) {
      const auto* coarse = dynamic_cast<const galerkin::GridTooLarge*>(&failure);
      const double reached = coarse != nullptr && coarse->reached > 0 ? coarse->reached : 1e-2;
      message += looser_tolerance(std::max(tolerance_.value_or(usual), reached));
    }
    throw galerkin::NoSolution(message, cause);
  }
}

std::vector<std::string> SolverSelection::doubts(const Solution& solution) const {
  const bool are_hard = model_.interactions.are_additive_hard;
  std::vector<std::string> lines = are_hard ? freezing_warning(model_) : std::vector<std::string>();
  if (!model_.pure() && closure_.traits.has_reference &&
      galerkin::is_beyond_measured_sizes(problem(closure_),
                                         solution.thermodynamics.closure_parameter)) {
    lines.emplace_back(
        "the largest particles are so large, soft or densely surrounded that their g "
        "may be off by 1 or more near contact; check it against a simulation");
  }
  if (are_hard) return lines;
  if (solution.peak > closure_.traits.freezing_peak) {
    lines.push_back(concat("the peak of S is above ", closure_.traits.freezing_peak,
                           ", where under this closure the real fluid may be frozen"));
  }
  if (solution.thermodynamics.s0 > closure_.traits.largest_trusted_s0) {
    lines.push_back(concat("S(0) is above ", closure_.traits.largest_trusted_s0,
                           ", so the fluid is close to condensing, and this closure may be off by "
                           "20% or more at small q; check it against a simulation"));
  }
  if (solution.demixing > closure_.traits.largest_trusted_s0) {
    lines.push_back(concat("the composition fluctuates ", rounded(solution.demixing, 2),
                           " times as much as in an ideal mixture, so the species are close to "
                           "demixing, where any closure is poor; check it against a simulation"));
  }
  if (solution.non_additivity > largest_trusted_non_additivity &&
      solution.thermodynamics.closure_parameter > dilute_reference) {
    lines.push_back(
        concat("the sizes of the pairs are ", rounded(100 * solution.non_additivity, 2),
               "% from additive, so the hard discs of mhnc are a poor reference, and g "
               "may be off by 0.5; try closure verlet, and check it against a simulation"));
  }
  // The background of charges holds them together, and its own pressure is not counted.
  if (solution.thermodynamics.z_virial < 0 && !model_.interactions.are_charged()) {
    lines.emplace_back(
        "the pressure is negative, so the real fluid would separate into gas and liquid");
  }
  return lines;
}

}  // namespace yevick
