#include "yevick/models/potential.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "yevick/catalogue/catalogue.hpp"
#include "yevick/models/formula.hpp"
#include "yevick/models/function_potential.hpp"
#include "yevick/models/named_potentials.hpp"
#include "yevick/models/tabulated.hpp"
#include "yevick/numerics/root.hpp"
#include "yevick/reading/units.hpp"
#include "yevick/support/text.hpp"

namespace yevick::models {
namespace {

Conversion conversion_of(const State& state, double diameter) {
  const double energy = units::energy_in_kt(state.energy_unit, state.temperature);
  if (state.length_unit.empty()) return {.energy = energy};
  return {.energy = energy, .length = diameter, .has_length_unit = true};
}

PotentialTable converted(PotentialTable table, const Conversion& conversion) {
  for (double& r : table.r) r /= conversion.length;
  for (double& u : table.u) u *= conversion.energy;
  return table;
}

PairPotential scaled(PairPotential potential, double factor) {
  if (factor == 1 || !potential.outside) return potential;
  potential.outside = [factor, u = std::move(potential.outside)](double r) {
    return factor * u(r);
  };
  potential.tail.amplitude *= factor;
  return potential;
}

PairPotential in_solver_units(const Potential& given, const Conversion& conversion) {
  if (const auto* table = std::get_if<PotentialTable>(&given)) {
    return tabulated(converted(*table, conversion));
  }
  if (const auto* text = std::get_if<std::string>(&given)) {
    if (is_formula(*text)) return formula_potential({"potential", *text}, conversion);
    return scaled(named_potential(*text), conversion.energy);
  }
  return potential_from_function(std::get<2>(given), conversion);
}

}  // namespace

double PairPotential::operator()(double r) const {
  if (r < core) return INFINITY;
  const double u = outside ? outside(r) : 0;
  if (std::isnan(u)) {
    refuse("the potential is nan at r = ", rounded(r, 6),
           " diameters; it must be a number, so correct it, or give it a core or a cutoff");
  }
  if (u <= -700 && !is_charged()) {  // exp(-u) would overflow; for charges it is never formed
    refuse(
        "the potential is ", rounded(u, 4), " kT at r = ", rounded(r, 6),
        " diameters; it must be above -700, so check its units, or give it a core beyond that r");
  }
  return u;
}

double PairPotential::slope(double r, double width) const {
  // A five-point rule. Its step is empirical: small against r and the width, and clear of any edge.
  double step = std::min(1e-4 * r, 1e-3 * width);
  for (const double edge : edges()) step = std::min(step, std::abs(r - edge) / 2.5);
  const auto rise = [&](double h) { return (*this)(r + h) - (*this)(r - h); };
  return (8 * rise(step) - rise(2 * step)) / (12 * step);
}

std::vector<double> PairPotential::edges() const {
  std::vector<double> all = breaks;
  if (core > 0) all.insert(all.begin(), core);
  return all;
}

std::vector<std::string> PairPotential::warnings() const {
  constexpr double harmless_scatter = 1e-4;  // as from rounding to four decimals
  // Empirical: for Lennard-Jones, an estimate of this size goes with some tenths of a percent in Z.
  constexpr double harmless_interpolation_error = 1e-2;
  std::vector<std::string> all = notes;
  if (scatter >= harmless_scatter) {
    all.push_back(concat("the potential's table scatters by ", rounded(scatter, 1),
                         " kT from row to row; the results are for a smooth curve through it"));
  }
  // More rows would not help against an error that is only noise.
  if (interpolation_error > std::max(harmless_interpolation_error, 3 * scatter)) {
    all.push_back(concat("the potential's table is coarse: between its rows u may be off by about ",
                         rounded(interpolation_error, 1),
                         " kT, which the tolerance does not cover; give more rows where u bends"));
  }
  return all;
}

PairPotential in_unit(PairPotential u, double unit) {
  if (unit == 1) return u;
  if (u.outside) u.outside = [outside = u.outside, unit](double r) { return outside(r * unit); };
  u.core /= unit;
  u.size /= unit;
  for (double& r : u.breaks) r /= unit;
  u.tail.amplitude *= std::pow(unit, -u.tail.power);
  return u;
}

void refuse_as_too_steep(double r) {
  refuse("the potential is too steep to follow at r = ", rounded(r, 4), " diameters; check ",
         option("energy_unit"), ", soften it there, or make it a hard core or a true jump",
         r < max_radius ? ""
                        : concat(". A jump is only found within ", max_radius,
                                 " diameters, so if r is a length, give ", option("length_unit")));
}

double size_of_potential(const std::function<double(double)>& u, double level) {
  constexpr double ratio = 1.19;  // between samples; a narrower hump may be missed
  const auto outermost = [&](auto holds) -> std::optional<double> {
    for (double r = 0x1p40; r >= 0x1p-40; r /= ratio) {
      if (holds(r)) return numerics::bisect(r, r * ratio, holds);
    }
    return std::nullopt;
  };
  double strongest = 0;
  const auto wall = outermost([&](double r) {
    const double value = u(r);
    strongest = std::max(strongest, std::abs(value));
    return value >= level;
  });
  if (wall) return *wall;
  return outermost([&](double r) { return std::abs(u(r)) > strongest / 2; }).value_or(1);
}

PairPotential pair_potential(const Potential& given, const State& state, double diameter) {
  const Conversion conversion = conversion_of(state, diameter);
  PairPotential u = in_solver_units(given, conversion);
  const auto* text = std::get_if<std::string>(&given);
  u.has_absolute_lengths = conversion.has_length_unit && (text == nullptr || is_formula(*text));
  if (u.has_contact()) {
    u.size = u.core;
  } else if (u.has_absolute_lengths) {
    u.size = size_of_potential([&](double r) { return r < u.core ? INFINITY : u.outside(r); });
  }
  return u;
}

}  // namespace yevick::models
