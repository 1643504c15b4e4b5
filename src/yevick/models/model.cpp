#include "yevick/models/model.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "yevick/catalogue/catalogue.hpp"
#include "yevick/numerics/ball.hpp"
#include "yevick/reading/units.hpp"

namespace yevick {
namespace {

constexpr int max_species = 10;
constexpr int max_dimension = 8;

std::vector<double> number_fractions(const State& state) {
  if (state.fraction.empty() && state.diameter.size() == 1) return {1.0};
  if (state.fraction.size() != state.diameter.size()) {
    refuse("the lists of diameters and fractions have different lengths, ", state.diameter.size(),
           " and ", state.fraction.size(), "; give one fraction for each diameter");
  }
  std::vector<double> fractions = state.fraction;
  const double sum = std::accumulate(fractions.begin(), fractions.end(), 0.0);
  for (double& fraction : fractions) {
    if (!(fraction >= 0)) refuse("fraction ", fraction, " is impossible; it must not be negative");
    fraction /= sum;
  }
  // Loose enough for three thirds typed to six digits.
  if (!(std::abs(sum - 1) <= 2e-6)) {
    refuse("the fractions sum to ", rounded(sum, 12), "; they must sum to 1");
  }
  return fractions;
}

models::DiameterDistribution sizes_of(const State& state, const Model& model) {
  const double max_polydispersity = catalogue::limit("polydispersity");
  if (!(state.polydispersity > 0) || clearly_above(state.polydispersity, max_polydispersity)) {
    refuse("polydispersity ", state.polydispersity, " is not supported; use one from 0 to ",
           max_polydispersity);
  }
  require_pure_in_plane(model, "a polydispersity");
  if (!model.interactions.are_additive_hard)
    refuse("a polydispersity is supported for hard discs only; leave out the potential");
  return {state.distribution, state.polydispersity};
}

void set_amount(Model& model, double amount) {
  State& state = model.state;
  const double given = amount + 0.0;  // no -0
  (state.density ? state.density : state.packing_fraction) = given;
  require_coordinate(state.density ? "density" : "packing fraction", given);
  if (given == 0 && model.interactions.are_charged()) {
    refuse("charges need their neutralising background, and so a density above 0");
  }
  const double volume = model.particle_volume() * std::pow(model.unit, state.dimension);
  model.density = state.density ? given : given / volume;
  model.packing_fraction = state.density ? given * volume : given;
}

}  // namespace

// [eq:packing]
double Model::particle_volume() const {
  double moment = 0;
  for (int i = 0; i < size_of(diameter); ++i) {
    moment += fraction[i] * std::pow(diameter[i], dimension);
  }
  if (sizes) moment *= 1 + sizes->polydispersity() * sizes->polydispersity();
  return std::ldexp(moment * numerics::unit_ball_volume(dimension), -dimension);
}

double Model::polydispersity() const {
  if (sizes) return sizes->polydispersity();
  const double mean = std::inner_product(diameter.begin(), diameter.end(), fraction.begin(), 0.0);
  double variance = 0;
  for (int i = 0; i < species(); ++i) variance += fraction[i] * std::pow(diameter[i] - mean, 2);
  return std::sqrt(variance) / mean;
}

Model Model::at(double amount) const {
  Model moved = *this;
  set_amount(moved, amount);
  return moved;
}

std::vector<double> Model::scales(bool is_diameter_given) const {
  if (!is_diameter_given && pure() && interactions.have_absolute_lengths()) {
    return {rounded(interactions(0, 0).size * unit, 2)};
  }
  std::vector<double> lengths = state.diameter;
  for (const auto& [pair, length] : state.pair_diameter) lengths.push_back(length);
  return lengths;
}

std::vector<std::string> Model::notes() const {
  std::vector<std::string> lines = interactions.warnings();
  lines.insert(lines.begin(), files.notes.begin(), files.notes.end());
  return lines;
}

Model resolve(State state) {
  if (state.density.has_value() == state.packing_fraction.has_value()) {
    refuse("give exactly one of the density and the packing fraction");
  }
  require_supported_dimension(state.dimension);
  require_diameters(state.diameter);
  models::PotentialFiles files = models::read_potential_files(state);
  if (!state.length_unit.empty()) units::require_length_name(state.length_unit);
  const double unit = *std::max_element(state.diameter.begin(), state.diameter.end());
  Model model{{state.diameter, number_fractions(state)},
              state.dimension,
              0,
              0,
              unit,
              models::Interactions(state),
              state,
              std::move(files)};
  if (!model.pure() && state.dimension != 2) {
    refuse("mixtures are supported in dimension 2 only; give one diameter");
  }
  if (!model.interactions.are_additive_hard) require_plane(model, "a potential other than hard");
  if (state.polydispersity != 0) model.sizes = sizes_of(state, model);
  for (double& diameter : model.diameter) diameter /= model.unit;
  set_amount(model, state.density.value_or(state.packing_fraction.value_or(0)));
  return model;
}

void require_plane(const Model& model, const std::string& what) {
  if (model.dimension != 2) {
    refuse(what, " is supported in dimension 2 only, not in ", model.dimension, "; leave it out");
  }
}

void require_pure_in_plane(const Model& model, const std::string& what) {
  require_plane(model, what);
  if (!model.pure()) refuse(what, " is supported for a pure fluid only; give one diameter");
}

void require_supported_dimension(int dimension) {
  if (dimension < 1 || dimension > max_dimension) {
    refuse("dimension ", dimension, " is not supported; use one from 1 to ", max_dimension);
  }
}

void require_packing_fraction(const Model& model, double limit, const std::string& what) {
  if (!clearly_above(model.packing_fraction, limit)) return;
  refuse("packing fraction ", rounded(model.packing_fraction, 12), " (density ",
         rounded(model.density, 12), ") is above ", rounded(limit, 6), ", the limit of ", what,
         "; use a lower one",
         model.state.density && model.unit == 1 && model.packing_fraction > 1
             ? concat(", or if it is in your own unit of length, give ", option("diameter"))
             : "");
}

void require_species(int count) {
  if (count < 1 || count > max_species) {
    refuse(count, " species are not supported; give from 1 to ", max_species);
  }
}

void require_diameters(const std::vector<double>& diameters) {
  require_species(size_of(diameters));
  for (const double diameter : diameters) {
    if (!(diameter > 0)) refuse("diameter ", diameter, " is impossible; it must be positive");
    if (diameter < 1e-30 || diameter > 1e30) {
      refuse("diameter ", diameter, " is out of range; use units that put it from 1e-30 to 1e30");
    }
  }
  const auto [smallest, largest] = std::minmax_element(diameters.begin(), diameters.end());
  if (clearly_above(*largest / *smallest, max_size_ratio)) {
    refuse("the size ratio ", rounded(*largest / *smallest, 12),
           " is not supported; keep the diameters within a ratio of ", max_size_ratio);
  }
}

}  // namespace yevick
